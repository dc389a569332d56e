"""AISC 360 chapter F: the nominal flexural strength of one piece, as the least of its limit states."""

from collections.abc import Iterator

from calcsheet.engine.bending.flexure import (
    Flexure,
    compressed_modulus,
    elastic_modulus,
    lateral_inertia,
    plastic_modulus,
    scaled,
    stem_and_flange,
)
from calcsheet.engine.buckling.figures import figure, radius, sizes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.aisc360.bending_angles import angle_curve, leg_buckling, root_of_moduli
from calcsheet.engine.codes.aisc360.compression_area import web_coefficient, web_depth, young
from calcsheet.engine.codes.aisc360.compression_modes import shear_modulus
from calcsheet.engine.codes.aisc360.editions import edition
from calcsheet.engine.units import SI
from calcsheet.engine.working import PI, Expr, Sym, least, sqrt
from calcsheet.engine.working.ledger import syms_in

Limits = Iterator[Sym]


def limit_states(c: Calculation, flexure: Flexure) -> tuple[str, list[Sym]]:
    """The section of the chapter, and the nominal strengths."""
    shape = c.section.shape
    if shape in ("plate", "rod"):
        return "F11", list(_bar(c, flexure))
    if shape.endswith("tube"):
        return ("F8", list(_round_tube(c, flexure))) if shape == "round_tube" else ("F7", list(_rect_tube(c, flexure)))
    if shape == "angle" and (c.member.pieces == 1 or flexure.axis == "y"):
        return "F10", list(_held_angle(c, flexure))
    if flexure.is_tee:
        return "F9", list(_tee(c, flexure))
    return ("F2", list(_major(c, flexure))) if flexure.own == "x" else ("F6", list(_minor(c, flexure)))


def _state(c: Calculation, flexure: Flexure, title: str, clause: str, tag: str, formula: Expr) -> Sym:
    title = f"{title} about {flexure.axis}"
    if tag != "p" and any(each.dimension == "moment" for each in syms_in(formula)):
        title += f", with {'kN·m turned to N·mm' if c.units is SI else 'kip·ft turned to kip·in'}"
    return c.moment(title, clause, f"M_{tag},{flexure.axis}", formula)


def _between(at: Expr, start: Expr, stop: Expr, high: Expr, low: Expr) -> Expr:
    return high - (high - low) * (at - start) / (stop - start)


def _ratio(c: Calculation, name: str, formula: Expr, compact: Expr, flexure: Flexure) -> Sym:
    outcome = "compact" if formula.value <= compact.value else "not compact"
    letter = name.split()[-1][0]
    c.step(f"Limit for {name} to be compact in flexure", "B4.1", f"λ_p{letter}", compact)
    return c.step(f"Width over thickness of {name}: {outcome}", "B4.1", f"λ_{letter}{flexure.axis}", formula)


def _bar(c: Calculation, flexure: Flexure) -> Limits:
    cap = 1.5 if c.section.shape == "plate" and edition(c).year >= 2022 else 1.6
    elastic = c.fy * elastic_modulus(c, flexure)
    yield _state(c, flexure, "Yielding", "F11", "p", least(c.fy * plastic_modulus(c, flexure), cap * elastic))
    if flexure.lateral:
        depth, _, t, _ = sizes(c.section)
        reach = c.step(
            "Slenderness in lateral buckling", "F11", "λ_LT", flexure.lateral * depth / t**2 * c.fy / young(c)
        )
        if reach.value > 0.08:
            formula = (1.52 - 0.274 * reach) * elastic if reach.value <= 1.9 else 1.9 * elastic / reach
            yield _state(c, flexure, "Lateral-torsional buckling", "F11", "LT", scaled(flexure.factor, formula))


def _round_tube(c: Calculation, flexure: Flexure) -> Limits:
    (diameter, _, wall, _), basis, modulus = sizes(c.section), young(c) / c.fy, elastic_modulus(c, flexure)
    yield _state(c, flexure, "Yielding", "F8", "p", c.fy * plastic_modulus(c, flexure))
    ratio = _ratio(c, "the wall", diameter / wall, 0.07 * basis, flexure)
    if ratio.value >= 0.45 * basis.value:
        c.gap("slender_tube", "The tube's D/t is 0.45 E/Fy or more, which the specification does not cover (F8).")
    if ratio.value > 0.07 * basis.value:
        stress = 0.021 * young(c) / ratio + c.fy if ratio.value <= 0.31 * basis.value else 0.33 * young(c) / ratio
        yield _state(c, flexure, "Local buckling", "F8", "LB", stress * modulus)


def _rect_tube(c: Calculation, flexure: Flexure) -> Limits:
    (depth, width), t, root = stem_and_flange(c, flexure), sizes(c.section).web, root_of_moduli(c)
    yielding = _state(c, flexure, "Yielding", "F7", "p", c.fy * plastic_modulus(c, flexure))
    yield yielding
    plastic, elastic, is_2022 = c.unscaled(yielding), c.fy * elastic_modulus(c, flexure), edition(c).year >= 2022

    def noncompact(ratio: Sym, limits: tuple[float, float], earlier: tuple[float, float]) -> Expr:
        if is_2022:
            return _between(ratio, limits[0] * root, limits[1] * root, plastic, elastic)
        return plastic - (plastic - elastic) * (earlier[0] * ratio / root - earlier[1])

    flange = _ratio(c, "the flange", (width - 3 * t) / t, 1.12 * root, flexure)
    if flange.value > 1.4 * root.value:
        kept = c.step(
            "Effective width of the flange",
            "F7",
            "b_e",
            least(1.92 * t * root * (1 - 0.38 * root / flange), flange * t),
            "length",
        )
        c.assume("The slender flange's lost width is taken off both flanges, which keeps the neutral axis in place.")
        inertia = figure(c, f"i{flexure.own}") - 2 * (flange * t - kept) * t * (((depth - t) / 2) ** 2 + t**2 / 12)
        yield _state(c, flexure, "Flange local buckling", "F7", "FLB", c.fy * inertia / (depth / 2))
    elif flange.value > 1.12 * root.value:
        yield _state(c, flexure, "Flange local buckling", "F7", "FLB", noncompact(flange, (1.12, 1.4), (3.57, 4)))
    web = (depth - 3 * t) / t
    if web.value > 2.42 * root.value:
        web = _ratio(c, "the web", web, 2.42 * root, flexure)
        if web.value > 5.7 * root.value:
            c.gap("slender_in_bending", "The tube's webs are slender in flexure, which is not checked (F7).")
        formula = noncompact(web, (2.42, 5.7), (0.305, 0.738)) if web.value <= 5.7 * root.value else elastic
        yield _state(c, flexure, "Web local buckling", "F7", "WLB", formula)
    if flexure.lateral and edition(c).year > 2005:
        yield from _tube_sideways(c, flexure, flexure.lateral, plastic, elastic)


def _tube_sideways(c: Calculation, flexure: Flexure, length: Sym, plastic: Expr, elastic: Expr) -> Limits:
    stiffness = young(c) * radius(c, "y") * sqrt(figure(c, "torsion") * c.gross)
    short = c.step("Unbraced length up to which it yields", "F7", "L_p", 0.13 * stiffness / plastic, "length")
    if length.value <= short.value:
        return
    long = c.step(
        "Unbraced length beyond which it buckles elastically", "F7", "L_r", 2 * stiffness / (0.7 * elastic), "length"
    )
    formula = (
        _between(length, short, long, plastic, 0.7 * elastic) if length.value <= long.value else 2 * stiffness / length
    )
    yield _state(c, flexure, "Lateral-torsional buckling", "F7", "LT", scaled(flexure.factor, formula))


def _flange_ratio(c: Calculation, flexure: Flexure) -> Sym:
    _, b, _, tf = sizes(c.section)
    return _ratio(
        c, "the flange", b / tf if c.section.shape == "channel" else b / (2 * tf), 0.38 * root_of_moduli(c), flexure
    )


def _major(c: Calculation, flexure: Flexure) -> Limits:
    """F2 and F3: I-sections and channels."""
    root, modulus = root_of_moduli(c), elastic_modulus(c, flexure)
    yielding = _state(c, flexure, "Yielding", "F2", "p", c.fy * plastic_modulus(c, flexure))
    yield yielding
    if web_depth(c).value / c.section.web > 3.76 * root.value:
        c.gap("slender_in_bending", "The web is not compact in flexure, and sections F4 and F5 are not checked.")
    ratio = _flange_ratio(c, flexure)
    if ratio.value > 0.38 * root.value:
        if c.section.shape == "channel":
            c.gap("slender_in_bending", "The channel's flanges are not compact, which chapter F does not cover.")
        limit = 0.95 * sqrt(web_coefficient(c) * young(c) / (0.7 * c.fy)) if c.section.welded else root
        if ratio.value <= limit.value:
            formula = _between(ratio, 0.38 * root, limit, c.unscaled(yielding), 0.7 * c.fy * modulus)
        else:
            formula = 0.9 * young(c) * web_coefficient(c) * modulus / ratio**2
        yield _state(c, flexure, "Flange local buckling", "F3", "FLB", formula)
    if flexure.lateral:
        yield from _flanged_sideways(c, flexure, flexure.lateral, c.unscaled(yielding))


def _flanged_sideways(c: Calculation, flexure: Flexure, length: Sym, plastic: Expr) -> Limits:
    short = c.step(
        "Unbraced length up to which it yields", "F2", "L_p", 1.76 * radius(c, "y") * root_of_moduli(c), "length"
    )
    if length.value <= short.value:
        return
    (h, _, _, tf), modulus, inertia, warping = (
        sizes(c.section),
        elastic_modulus(c, flexure),
        figure(c, "iy"),
        figure(c, "warping"),
    )
    effective = c.step("Effective radius of gyration", "F2", "r_ts", sqrt(sqrt(inertia * warping) / modulus), "length")
    if c.section.shape == "channel":
        formula = figure(c, "torsion") * sqrt(inertia / warping) / (2 * modulus)
    else:
        formula = figure(c, "torsion") / (modulus * (h - tf))
    torsion = c.step("The term Jc/(Sx ho)", "F2", "j", formula)
    strain = 0.7 * c.fy / young(c)
    formula = 1.95 * effective / strain * sqrt(torsion + sqrt(torsion**2 + 6.76 * strain**2))
    long = c.step("Unbraced length beyond which it buckles elastically", "F2", "L_r", formula, "length")
    if length.value <= long.value:
        formula = _between(length, short, long, plastic, 0.7 * c.fy * modulus)
    else:
        formula = (
            modulus
            * PI**2
            * young(c)
            / (length / effective) ** 2
            * sqrt(1 + 0.078 * torsion * (length / effective) ** 2)
        )
    yield _state(c, flexure, "Lateral-torsional buckling", "F2", "LT", scaled(flexure.factor, formula))


def _minor(c: Calculation, flexure: Flexure) -> Limits:
    """F6, and a tee about its axis of symmetry."""
    root, modulus = root_of_moduli(c), elastic_modulus(c, flexure)
    yielding = _state(
        c, flexure, "Yielding", "F6", "p", least(c.fy * plastic_modulus(c, flexure), 1.6 * c.fy * modulus)
    )
    yield yielding
    ratio = _flange_ratio(c, flexure)
    if ratio.value > root.value:
        formula = (0.7 if edition(c).year >= 2022 else 0.69) * young(c) * modulus / ratio**2
        yield _state(c, flexure, "Flange local buckling", "F6", "FLB", formula)
    elif ratio.value > 0.38 * root.value:
        formula = _between(ratio, 0.38 * root, root, c.unscaled(yielding), 0.7 * c.fy * modulus)
        yield _state(c, flexure, "Flange local buckling", "F6", "FLB", formula)
    if c.section.shape == "tee":
        c.assume("A tee bent about its axis of symmetry is checked by F6, as the Commentary to F9 advises.")
    if flexure.lateral:
        yield sideways_about_symmetry(c, flexure, flexure.lateral)


def sideways_about_symmetry(c: Calculation, flexure: Flexure, length: Sym) -> Sym:
    """The Commentary to F9, for a tee or each piece of a pair whose axis of symmetry is the stronger."""
    inertia = figure(c, "iy" if flexure.own == "x" else "ix")
    formula = PI / length * sqrt(young(c) * inertia * shear_modulus(c) * figure(c, "torsion"))
    critical = _state(c, flexure, "Elastic critical moment", "F9", "cr", formula)
    elastic = c.fy * elastic_modulus(c, flexure)
    formula = least(angle_curve(elastic, c.unscaled(critical)), 1.5 * elastic)
    return _state(c, flexure, "Lateral-torsional buckling", "F10", "LT", formula)


def _held_angle(c: Calculation, flexure: Flexure) -> Limits:
    modulus = elastic_modulus(c, flexure)
    yield _state(c, flexure, "Yielding", "F10", "p", 1.5 * c.fy * modulus)
    yield from _legs(c, flexure)


def _legs(c: Calculation, flexure: Flexure) -> Limits:
    upright, level = stem_and_flange(c, flexure)
    if formula := leg_buckling(c, upright if flexure.toe_compressed else level, compressed_modulus(c, flexure)):
        yield _state(c, flexure, "Leg local buckling", "F10", "LB", formula)


def _tee(c: Calculation, flexure: Flexure) -> Limits:
    is_old = edition(c).year == 2005
    if is_old and (c.section.shape == "angle" or flexure.toe_compressed):
        c.assume("F9 of 2005 has no rule for the local buckling of a stem or a leg, so that of 2016 is added.")
    elastic, is_angles = c.fy * elastic_modulus(c, flexure), c.section.shape == "angle"
    if flexure.toe_compressed:
        formula = 1.5 * elastic if is_angles and not is_old else elastic
    else:
        formula = least(c.fy * plastic_modulus(c, flexure), 1.6 * elastic)
    yielding = _state(c, flexure, "Yielding", "F9", "p", formula)
    yield yielding
    yield from _legs(c, flexure) if is_angles else _tee_locally(c, flexure, c.unscaled(yielding))
    if flexure.lateral:
        yield from _tee_sideways(c, flexure, flexure.lateral, c.unscaled(yielding), elastic)


def _tee_locally(c: Calculation, flexure: Flexure, plastic: Expr) -> Limits:
    root, modulus, (h, _, tw, _) = root_of_moduli(c), compressed_modulus(c, flexure), sizes(c.section)
    if flexure.toe_compressed:
        ratio = _ratio(c, "the stem", h / tw, 0.84 * root, flexure)
        if ratio.value > 0.84 * root.value:
            stress = (
                (1.43 - 0.515 * ratio / root) * c.fy if ratio.value <= 1.52 * root.value else 1.52 * young(c) / ratio**2
            )
            yield _state(c, flexure, "Stem local buckling", "F9", "LB", stress * modulus)
        return
    ratio = _flange_ratio(c, flexure)
    if ratio.value <= 0.38 * root.value:
        return
    is_old = edition(c).year == 2005
    if ratio.value > root.value:
        formula = (0.69 if is_old else 0.7) * young(c) * modulus / ratio**2
    elif is_old:
        formula = (1.19 - 0.5 * ratio / root) * c.fy * modulus
    else:
        formula = _between(ratio, 0.38 * root, root, plastic, 0.7 * c.fy * modulus)
    yield _state(c, flexure, "Flange local buckling", "F9", "FLB", formula)


def _tee_sideways(c: Calculation, flexure: Flexure, length: Sym, plastic: Expr, elastic: Expr) -> Limits:
    inertia, torsion, depth = lateral_inertia(c, flexure), figure(c, "torsion"), stem_and_flange(c, flexure)[0]
    if flexure.factor:
        c.assume("Section F9 has no Cb, so the moment factor plays no part.")
    is_old = edition(c).year == 2005
    if not flexure.toe_compressed and not is_old:
        formula = 1.76 * sqrt(inertia / c.gross) * root_of_moduli(c)
        short = c.step("Unbraced length up to which it yields", "F9", "L_p", formula, "length")
        if length.value <= short.value:
            return
        formula = (
            1.95
            * young(c)
            * sqrt(inertia * torsion)
            / elastic
            * sqrt(2.36 * depth * elastic / (young(c) * torsion) + 1)
        )
        long = c.step("Unbraced length beyond which it buckles elastically", "F9", "L_r", formula, "length")
        if length.value <= long.value:
            yield _state(
                c, flexure, "Lateral-torsional buckling", "F9", "LT", _between(length, short, long, plastic, elastic)
            )
            return
    term = c.step(
        "Monosymmetry term",
        "F9",
        "B_m",
        (-2.3 if flexure.toe_compressed else 2.3) * depth / length * sqrt(inertia / torsion),
    )
    critical = _state(
        c,
        flexure,
        "Elastic critical moment",
        "F9",
        "cr",
        1.95 * young(c) / length * sqrt(inertia * torsion) * (term + sqrt(1 + term**2)),
    )
    if c.section.shape == "angle" and flexure.toe_compressed and not is_old:
        yield _state(c, flexure, "Lateral-torsional buckling", "F10", "LT", angle_curve(elastic, c.unscaled(critical)))
    else:
        yield critical
