"""AISC 360 sections B4.1 and E7: slender elements, by effective widths or, in 2005, by the factor Q."""

from collections.abc import Iterator
from typing import NamedTuple

from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.shapes import Section
from calcsheet.engine.working import Expr, Sym, figures, greatest, least, sqrt, tabled, times, total

# Table E7.1: c1 and c2.
_ADJUSTMENTS = {"web": (0.18, 1.31), "wall": (0.2, 1.38)}
_OTHER_ADJUSTMENTS = (0.22, 1.49)
# 2005's Qs: the line's two constants, where it ends, and the constant beyond.
_UNSTIFFENED = {
    "flange": (1.415, 0.74, 1.03, 0.69),
    "welded": (1.415, 0.65, 1.17, 0.9),
    "leg": (1.34, 0.76, 0.91, 0.53),
    "stem": (1.908, 1.22, 1.03, 0.69),
}


class Flat(NamedTuple):
    name: str
    tag: str
    kind: str
    width: Expr
    thickness: Sym
    limit: float  # λr, in multiples of the root of E over Fy
    copies: int = 1

    @property
    def ratio(self) -> Expr:
        return self.width / self.thickness


class Slender(NamedTuple):
    flat: Flat
    ratio: Sym
    limit: Sym


def young(c: Calculation) -> Sym:
    return tabled("E", c.units.either(si=200_000, us=29_000), "Modulus of elasticity", "E3", "stress")


def web_depth(c: Calculation) -> Expr:
    h, _, _, tf = sizes(c.section)
    return h - 2 * (tf + figure(c, "root_radius")) if c.section.root_radius else h - 2 * tf


def web_coefficient(c: Calculation) -> Sym:
    formula = least(greatest(4 / sqrt(web_depth(c) / sizes(c.section).web), 0.35), 0.76)
    return c.once("k_c", lambda: c.step("The web's restraint of the flanges", "B4.1", "k_c", formula))


def _flats(c: Calculation, section: Section) -> Iterator[Flat]:
    h, b, tw, tf = sizes(section)
    if section.shape == "angle" and section.depth == section.width:
        yield Flat("each leg", "l", "leg", h, tw, 0.45, 2)
    elif section.shape == "angle":
        yield from (Flat("the long leg", "l", "leg", h, tw, 0.45), Flat("the short leg", "s", "leg", b, tw, 0.45))
    elif section.shape == "rect_tube" and section.depth == section.width:
        yield Flat("each wall", "h", "wall", h - 3 * tw, tw, 1.4, 4)
    elif section.shape == "rect_tube":
        yield Flat("the long walls", "h", "wall", h - 3 * tw, tw, 1.4, 2)
        yield Flat("the short walls", "b", "wall", b - 3 * tw, tw, 1.4, 2)
    elif section.shape == "tee":
        yield from (Flat("the flange", "f", "flange", b / 2, tf, 0.56, 2), Flat("the stem", "w", "stem", h, tw, 0.75))
    elif section.shape in ("i", "channel"):
        if section.shape == "channel":
            yield Flat("the flanges", "f", "flange", b, tf, 0.56, 2)
        elif section.welded:
            c.assume("An I-section given by its dimensions alone is taken as welded.")
            yield Flat("the flanges", "f", "welded", b / 2, tf, 0.64 * web_coefficient(c).value ** 0.5, 4)
        else:
            yield Flat("the flanges", "f", "flange", b / 2, tf, 0.56, 4)
        yield Flat("the web", "w", "web", web_depth(c), tw, 1.49)


def slender_elements(c: Calculation) -> list[Slender]:
    root, flats = sqrt(young(c) / c.fy), list(_flats(c, c.section))
    over = [flat for flat in flats if flat.ratio.value > flat.limit * root.value]
    found = []
    for flat in over or sorted(flats, key=lambda flat: -flat.ratio.value / flat.limit)[:1]:
        ratio = c.step(f"Width over thickness of {flat.name}", "B4.1", f"λ_{flat.tag}", flat.ratio)
        formula = 0.64 * sqrt(web_coefficient(c) * young(c) / c.fy) if flat.kind == "welded" else flat.limit * root
        title = f"Limit for {flat.name}: " + ("exceeded, so slender" if over else "no element is slender")
        found.append(Slender(flat, ratio, c.step(title, "B4.1", f"λ_r,{flat.tag}", formula)))
    return found if over else []


def round_factor(c: Calculation) -> Expr | None:
    """The share of a round tube's area that counts, if it is not the whole."""
    diameter, _, wall, _ = sizes(c.section)
    basis, formula = young(c).value / c.fy.value, diameter / wall
    outcome = "slender, over" if formula.value > 0.11 * basis else "not slender, within"
    ratio = c.step(f"Diameter over wall: {outcome} 0.11 E/Fy = {figures(0.11 * basis, False)}", "B4.1", "λ", formula)
    if ratio.value >= 0.45 * basis:
        c.gap("slender_tube", "The tube's D/t is 0.45 E/Fy or more, which the specification does not cover (E7.2).")
    factor = 0.038 * young(c) / (c.fy * ratio) + 2 / 3
    return factor if ratio.value > 0.11 * basis and factor.value < 1 else None


def effective_area(c: Calculation, slender: list[Slender], stress: Sym) -> Sym:
    """Of one piece, since 2016."""
    lost = []
    for flat, ratio, limit in slender:
        eased = limit * sqrt(c.fy / stress)
        if ratio.value <= eased.value:
            c.step(f"Limit for {flat.name} at this stress: met, so no width is lost", "E7", f"λ_e,{flat.tag}", eased)
            continue
        c1, c2 = (
            tabled(f"c_{number}", value, "Adjustment of the effective width for imperfection", "Table E7.1")
            for number, value in enumerate(_ADJUSTMENTS.get(flat.kind, _OTHER_ADJUSTMENTS), 1)
        )
        title = f"Elastic local buckling stress of {flat.name}"
        local = c.step(title, "E7", f"F_el,{flat.tag}", (c2 * limit / ratio) ** 2 * c.fy, "stress")
        share = (1 - c1 * sqrt(local / stress)) * sqrt(local / stress)
        formula = flat.width * (least(share, 1) if share.value > 1 else share)
        width = c.step("Effective width", "E7", f"b_e,{flat.tag}", formula, "length")
        lost.append(times(flat.copies, (flat.width - width) * flat.thickness))
    return _less(c, lost) if lost else c.gross


def _less(c: Calculation, lost: list[Expr]) -> Sym:
    formula = c.gross - total(lost)
    title = "Effective area in compression"
    return c.step(title, "E7", "A_e,c", greatest(formula, 0.1 * c.gross) if formula.value <= 0 else formula, "area")


def unstiffened_factor(c: Calculation, slender: list[Slender]) -> Sym | None:
    """2005's Qs."""
    options = []
    for flat, ratio, _ in slender:
        if flat.kind not in _UNSTIFFENED or flat.tag == "s":
            continue
        start, slope, end, beyond = _UNSTIFFENED[flat.kind]
        modulus = web_coefficient(c) * young(c) if flat.kind == "welded" else young(c)
        reach = ratio * sqrt(c.fy / modulus)
        options.append(start - slope * reach if reach.value <= end else beyond * modulus / (c.fy * ratio**2))
    return c.step("Reduction for unstiffened elements", "E7", "Q_s", least(*options, 1)) if options else None


def stiffened_area(c: Calculation, slender: list[Slender], stress: Sym) -> Sym:
    """2005's effective area, at this stress."""
    lost, root = [], sqrt(young(c) / stress)
    for flat, ratio, _ in slender:
        if flat.kind in _ADJUSTMENTS and ratio.value >= flat.limit * root.value:
            formula = 1.92 * flat.thickness * root * (1 - (0.38 if flat.kind == "wall" else 0.34) / ratio * root)
            width = c.step(
                f"Effective width of {flat.name}", "E7", f"b_e,{flat.tag}", least(formula, flat.width), "length"
            )
            lost.append(times(flat.copies, (flat.width - width) * flat.thickness))
    return _less(c, lost) if lost else c.gross
