"""EN 1993-1-1 clauses 5.5, 6.2.5 and 6.3.2: resistance in bending, and to lateral-torsional buckling."""

from typing import NamedTuple

from calcsheet.engine.bending.classes import ELASTIC, PLASTIC, SLENDER, Part, classify
from calcsheet.engine.bending.flexure import (
    Flexure,
    elastic_modulus,
    flexure_of,
    keep_resistance,
    plastic_modulus,
    scaled,
)
from calcsheet.engine.bending.holes import net_share
from calcsheet.engine.bending.loading import Loading
from calcsheet.engine.bending.stability import critical_moment
from calcsheet.engine.buckling.figures import sizes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.en1993.compression_area import INTERNAL, TABLE, Flat, epsilon_of, flats, width_factor
from calcsheet.engine.codes.perry import Curve
from calcsheet.engine.member import Bolted
from calcsheet.engine.working import Expr, Sym, drawn, greatest, least, sqrt

BENDING, GENERAL, ROLLED = "1-1 6.2.5", "1-1 6.3.2.2", "1-1 6.3.2.3"
_CLASSES = ("class 1 or 2", "class 3", "class 4")
_PLATEAU = 0.4
_LEAST_SHARE = 0.05


class Resistances(NamedTuple):
    section: Sym
    member: Sym  # with lateral buckling, and γM1
    is_plastic: bool
    can_twist: bool


def _parts(c: Calculation, loading: Loading, flexure: Flexure) -> list[Part]:
    """Those that have no effective width here: class 4 in any of them is a gap."""
    section, (h, _, t, _) = c.section, sizes(c.section)
    if section.shape == "round_tube":
        return [Part("the wall", h / t, 70, 90)]
    if section.shape == "rect_tube":
        web, flange = list(flats(c, section))[:: 1 if flexure.own == "x" else -1]
        return [Part(flange.name, flange.ratio, 38, 42), _web(c, loading, web)]
    flange, web = flats(c, section)
    parts = [Part(flange.name, flange.ratio, 10, 14)]
    if section.shape == "tee":
        return parts
    if flexure.own == "x" or (section.shape == "i" and "x" in loading.moments):
        return [*parts, _web(c, loading, web)]
    if section.shape == "channel":
        return [*parts, Part(web.name, web.ratio, 38, 42)]
    # An I's web lies on this axis, so only the force can slenderise it, and the effective area allows for that.
    return [*parts, Part(web.name, web.ratio, 38, 124)] if loading.is_compression else parts


def _web(c: Calculation, loading: Loading, web: Flat) -> Part:
    """Past class 2 it is class 3 up to the limit for bending alone, since the effective area covers the force."""
    if not (loading.is_compression and loading.force):
        return Part(web.name, web.ratio, 83, 124)
    if web.ratio.value <= 38 * epsilon_of(c, c.member.steel).value:
        return Part(web.name, web.ratio, 38, INTERNAL)
    webs = web.copies * c.member.pieces
    squash = (webs * web.width if webs > 1 else web.width) * web.thickness * c.fy
    share = c.step(
        "Share of the web in compression", TABLE, "α", least(0.5 * (1 + c.unscaled(loading.force) / squash), 1)
    )
    limit = c.step("Limit of class 2 for the web, over ε", TABLE, "(c/t)_2", 456 / (13 * share - 1))
    return Part(web.name, web.ratio, limit.value, 124)


def outstand_factor(c: Calculation, *, toe_compressed: bool) -> Expr | None:
    """On the elastic modulus of an angle, or of a tee whose stem is compressed, where those are class 4."""
    if c.section.shape not in ("angle", "tee") or not toe_compressed:
        return None
    epsilon, found = epsilon_of(c, c.member.steel), list(flats(c, c.section))
    flat = found[0] if c.section.shape == "angle" else found[1]
    factor = (
        width_factor(c, flat, epsilon) if c.section.shape == "angle" or flat.ratio.value > 14 * epsilon.value else None
    )
    if factor:
        c.assume(
            "A class 4 leg or stem is taken to lose its tip as in uniform compression, and the modulus goes with ρ²."
        )
    return factor**2 if factor else None


def _class(c: Calculation, loading: Loading, flexure: Flexure) -> int:
    shape = c.section.shape
    if shape in ("plate", "rod"):
        return PLASTIC
    if shape in ("angle", "tee"):
        c.assume("Angles and tees are kept elastic in bending.")
    if shape == "angle":
        return ELASTIC
    epsilon = epsilon_of(c, c.member.steel)
    unit = epsilon**2 if shape == "round_tube" else epsilon
    found = classify(c, _parts(c, loading, flexure), unit, flexure.axis, TABLE, _CLASSES)
    if found == SLENDER:
        c.gap("slender_in_bending", "The section is class 4 in bending, and its effective modulus is not worked out.")
    is_reduced = loading.is_compression and c.strut is not None and c.strut.area is not c.gross
    return ELASTIC if shape == "tee" or is_reduced else found


def for_holes(c: Calculation, own: str) -> Sym | None:
    share = net_share(c, own)
    if share is None:
        return None
    hardening = 0.9 * c.fu * c.factor("gamma_m0") / (c.fy * c.factor("gamma_m2"))
    formula = share * hardening
    if formula.value >= 1:
        c.remark("The holes are small enough to be ignored in bending.", BENDING)
        return None
    if c.section.shape == "plate" and own == "x":
        formula = least(share, _net_plastic_share(c)) * hardening
    return c.once(("k_h", formula.value), lambda: c.step("Reduction for the holes", BENDING, "k_hole", formula))


def _net_plastic_share(c: Calculation) -> Sym:
    """A hole near a flat's edge takes more of its modulus than of its area."""
    end, width = c.member.end, sizes(c.section).depth
    assert isinstance(end, Bolted) and c.holes
    offsets = [gauge - width.value / 2 for gauge in {line.gauge for line in end.lines}]
    most = max(sum(max(side * offset, 0) for offset in offsets) for side in (-1, 1))
    levers = drawn("Σy_h", most, "Sum of the bolt lines' distances from the middle, on one side of it")
    formula = greatest(1 - 8 * c.holes.cut_across * levers / width**2, _LEAST_SHARE)
    title = "Net over gross plastic modulus of the half that bending stretches"
    return c.once("k_net,W", lambda: c.step(title, "", "k_net,W", formula))


def resistances(c: Calculation, loading: Loading) -> dict[str, Resistances]:
    """About each axis that is bent. The section has one class, the worse of the two."""
    flexures = [flexure_of(c, loading, axis) for axis in loading.moments]
    if c.section.shape == "angle" and c.member.pieces > 1 and not (c.compressed or loading.is_steadied):
        _require_a_tack(c)
    is_plastic = max(_class(c, loading, flexure) for flexure in flexures) == PLASTIC
    buckles = loading.is_compression or any(flexure.lateral for flexure in flexures)
    return {flexure.axis: _about(c, flexure, is_plastic, buckles) for flexure in flexures}


def _require_a_tack(c: Calculation) -> None:
    """An angle alone bends sideways too, and is stressed more than its modulus about a leg's axis shows."""
    spacing, length = c.member.tack_spacing, c.member.length
    if spacing and length and spacing > length / 2:
        c.gap("bending_shape", "With no tack by mid-length, each angle bends on its own axes. That is not checked.")
    elif not spacing:
        c.require("tacks", 0, "To bend as a pair, the angles must be tacked together, at mid-length at least.")


def _about(c: Calculation, flexure: Flexure, is_plastic: bool, buckles: bool) -> Resistances:
    is_pushed = (flexure.is_tee and flexure.toe_compressed) or c.section.shape == "angle"
    how = is_plastic, is_pushed, buckles
    found = c.once(("M_Rd", flexure.key, *how), lambda: _written(c, flexure, *how))
    keep_resistance(c, flexure.axis, min(found.section.value, found.member.value))
    return found


def _written(c: Calculation, flexure: Flexure, is_plastic: bool, is_pushed: bool, buckles: bool) -> Resistances:
    axis = flexure.axis
    modulus = plastic_modulus(c, flexure) if is_plastic else elastic_modulus(c, flexure)
    effective = scaled(outstand_factor(c, toe_compressed=is_pushed), modulus)
    formula = scaled(for_holes(c, flexure.own), c.whole(effective) * c.fy / c.factor("gamma_m0"))
    section = c.moment(f"Resistance of the section in bending about {axis}", BENDING, f"M_{axis},Rd", formula)
    reduction = None
    if flexure.lateral:
        reduction = lateral_reduction(c, effective, critical_moment(c, flexure, GENERAL), flexure.factor)
    formula = scaled(reduction, c.whole(effective) * c.fy / c.factor("gamma_m1"))
    # A tube counts as prone to twist only where lateral buckling takes something off.
    can_twist = (reduction if c.section.shape.endswith("tube") else flexure.lateral) is not None
    if not buckles or abs(formula.value - c.unscaled(section).value) <= 1e-9 * formula.value:
        return Resistances(section, section, is_plastic, can_twist)
    member = c.moment(f"Resistance of the member in bending about {axis}", "1-1 6.3.2.1", f"M_b,{axis},Rd", formula)
    return Resistances(section, member, is_plastic, can_twist)


def _curve(letter: str) -> Curve:
    return Curve(letter, "1-1 Table 6.3", GENERAL, "Φ")


def lateral_reduction(c: Calculation, modulus: Expr, critical: Sym, factor: Sym | None) -> Sym | None:
    relative = c.step("Slenderness in lateral buckling", GENERAL, "λ_LT", sqrt(modulus * c.fy / c.unscaled(critical)))
    section, is_uk = c.section, c.member.annex == "uk"
    is_welded_in_uk = section.welded and is_uk
    if relative.value <= _PLATEAU and not is_welded_in_uk:
        c.remark("Up to 0.4, lateral buckling takes nothing off.", GENERAL)
        return None
    proportion = section.depth / section.width
    if section.shape != "i" or is_welded_in_uk:
        return _curve("c" if is_welded_in_uk and proportion <= 2 else "d").reduction(c, relative, "LT")
    letter = "bcd"[section.welded + (proportion > 2) + (is_uk and proportion > 3.1)]
    imperfection = _curve(letter).imperfection
    phi = c.step(
        f"On curve {letter}, for rolled sections and their like",
        ROLLED,
        "Φ_LT",
        0.5 * (1 + imperfection * (relative - _PLATEAU) + 0.75 * relative**2),
    )
    formula = 1 / (phi + sqrt(phi**2 - 0.75 * relative**2))
    if factor and is_uk:
        formula = least(formula, 1 / relative**2) / c.step(
            "Allowance for the moment diagram's shape",
            ROLLED,
            "f",
            least(1 - 0.5 * (1 - 1 / sqrt(factor)) * (1 - 2 * (relative - 0.8) ** 2), 1),
        )
    return c.step("Reduction for lateral buckling", ROLLED, "χ_LT", least(formula, 1, 1 / relative**2))
