"""EN 1993-1-1 clauses 6.2.4, 6.3.1 and 6.4.4, and Annex BB: the member in compression."""

import math
import re
from collections import Counter

from calcsheet.engine.bending.stability import euler_force
from calcsheet.engine.buckling.angles import holds_against_turning, is_by_one_leg, is_concentric_by_one_leg
from calcsheet.engine.buckling.figures import figure, radius, sizes
from calcsheet.engine.buckling.lengths import length_for, member_length, system_length
from calcsheet.engine.buckling.pairs import limit_tacks, require_closeness
from calcsheet.engine.buckling.principal import principal_axes
from calcsheet.engine.buckling.profiles import profile_of
from calcsheet.engine.buckling.twisting import coupled, least_root, torsional_stiffness, twist_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import CompressionRules, Formula
from calcsheet.engine.codes.en1993.compression_area import (
    INTERNAL,
    TABLE,
    Loss,
    area_less,
    centroid_shift,
    epsilon_of,
    flats,
    losses,
    stub_area,
)
from calcsheet.engine.codes.en1993.member import strut_slenderness
from calcsheet.engine.codes.en1993.scope import has_cold_formed_grade
from calcsheet.engine.codes.perry import Curve, is_hot_finished
from calcsheet.engine.ends.tubes import slot_width
from calcsheet.engine.findings import Mode, Strut
from calcsheet.engine.geometry.sizes import element_thickness, section_size
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import Bolted, Case, TubeEnd, Welded
from calcsheet.engine.profile import Axis, Profile
from calcsheet.engine.working import PI, Expr, Sym, datum, greatest, least, sqrt, tabled, times, total

BUCKLING, CURVES, TWIST, WEB_ANGLE = "1-1 6.3.1.1", "1-1 6.3.1.2", "1-1 6.3.1.4", "1-1 BB.1.2"


def young(c: Calculation) -> Sym:
    return tabled("E", c.units.mpa(210_000), "Modulus of elasticity", "1-1 3.2.6", "stress")


def shear_modulus(c: Calculation) -> Sym:
    return tabled("G", c.units.mpa(81_000), "Shear modulus", "1-1 3.2.6", "stress")


def curve(letter: str) -> Curve:
    return Curve(letter, "1-1 Table 6.1", CURVES, "Φ")


def crushing(c: Calculation, area: Expr, steel: Steel) -> Formula:
    gamma = max(c.factor("gamma_m0"), c.factor("gamma_m1"), key=lambda factor: factor.value)
    return Formula("Resistance with no buckling", "1-1 6.2.4", "N_c,Rd", area * c.strengths_of(steel)[0] / gamma)


def strut(c: Calculation, profile: Profile) -> Strut:
    lost = losses(c, c.section, c.member.steel, spare_web=_moment_spares_the_web(c))
    area = area_less(c, c.gross, lost)
    if _is_web_angle(c):
        return _web_angle(c, profile, area)
    found = on_area(c, profile, area)
    found.shift = _shifts(c, profile, lost, area)
    return found


def _moment_spares_the_web(c: Calculation) -> bool:
    """Whether an I's web, slender in uniform compression, is class 3 under the stresses of every compressive case."""
    pushed = [case for case in c.cases if case.force < 0]
    if c.section.shape != "i" or not all(case.moment_x for case in pushed):
        return False
    web, epsilon = list(flats(c, c.section))[-1], epsilon_of(c, c.member.steel)
    if web.ratio.value <= INTERNAL * epsilon.value:
        return False

    def stress_ratio(case: Case) -> Expr:
        force = c.unscaled(datum("N_1", -case.force, "Compression in the case that bends the web least", "force"))
        moment = c.unscaled(datum("M_1", abs(case.moment_x), "Moment about x in that case", "moment"))
        axial, bending = force / c.gross, moment * web.width / (2 * figure(c, "ix"))
        return greatest((axial - bending) / (axial + bending), -1)

    ratio = max(map(stress_ratio, pushed), key=lambda each: each.value)
    if web.ratio.value > INTERNAL * epsilon.value / (0.67 + 0.33 * ratio.value):
        return False
    psi = c.step("Ratio of the stresses at the web's edges", TABLE, "ψ", ratio)
    c.step("Width over thickness of the web", TABLE, "(c/t)_w", web.ratio)
    c.step(
        "Its limit under force and moment together, so it is not class 4",
        TABLE,
        "(c/t)_3",
        INTERNAL * epsilon / (0.67 + 0.33 * psi),
    )
    return True


def on_area(c: Calculation, profile: Profile, area: Sym) -> Strut:
    letters, axes = _curves(c), profile.axes
    if not profile.is_open and len({(axis.slenderness, letters[axis.key]) for axis in axes}) == 1:
        axes = axes[:1]
    if profile.arrangement == "star" and c.section.depth != c.section.width:
        title = "Radius of gyration that counts for a star of unequal angles"
        axes = [axes[0]._replace(radius=c.step(title, "1-1 6.4.4", "i_v,eff", axes[0].radius / 1.15, "length"))]
    critical: dict[str, Sym] = {}
    modes = []
    for axis in axes:
        critical[axis.key] = euler_force(c, axis, CURVES)
        about = f"Flexure about {axis.key}"
        modes.append(_mode(c, axis.key, about, axis.length, critical[axis.key], area, letters[axis.key]))
    if profile.is_one_angle:
        critical["u"] = euler_force(c, Axis("u", axes[0].length, principal_axes(c).major), CURVES)
    if profile.is_open:
        title, force = _twisting(c, profile, critical)
        modes.append(_mode(c, "twist", title, length_for(c, "twist"), force, area, letters["twist"]))
    strengths = [mode.resistance for mode in modes if mode.resistance]
    resistance = strengths[0]
    if len(strengths) > 1:
        resistance = c.step("Buckling resistance", BUCKLING, "N_b,Rd", least(*strengths), "force")
    governing, weakest = curve(letters[min(modes, key=lambda mode: mode.reduction).key]), profile.weakest
    return Strut(
        modes, governing, f"Curve {governing.letter}", resistance, BUCKLING, weakest.length / weakest.radius, area
    )


def _curves(c: Calculation) -> dict[str, str]:
    """Table 6.2."""
    section, flange = c.section, c.units.to_mm(c.section.flange)
    is_s460, letters = bool(re.match(r"S460", c.member.steel.name)), ("c", "c")
    if section.shape == "angle":
        letters = ("b", "b")
    elif section.shape.endswith("tube") and is_hot_finished(c) and not has_cold_formed_grade(c):
        letters = ("a0", "a0") if is_s460 else ("a", "a")
    elif section.shape == "i" and section.welded:
        c.assume("An I-section given by its dimensions alone is taken as welded.")
        letters = ("b", "c") if flange <= 40 else ("c", "d")
    elif section.shape == "i" and flange > 100:
        letters = ("c", "c") if is_s460 else ("d", "d")
    elif section.shape == "i" and section.depth > 1.2 * section.width and flange <= 40:
        letters = ("a0", "a0") if is_s460 else ("a", "b")
    elif section.shape == "i":
        letters = ("a", "a") if is_s460 else ("b", "c")
    both = letters[0] if letters[0] == letters[1] else f"{letters[0]} about x, and {letters[1]} about y and in twist"
    c.remark(f"The section's buckling curve is {both}. Our axes x and y are the Eurocode's y and z.", "1-1 Table 6.2")
    return {"x": letters[0], "y": letters[1], "v": letters[1], "twist": letters[1]}


def _mode(c: Calculation, key: str, title: str, length: Sym, critical: Sym, area: Sym, letter: str) -> Mode:
    tag = "T" if key == "twist" else key
    formula = sqrt(c.whole(area) * c.fy / c.unscaled(critical))
    relative = c.step("Non-dimensional slenderness", CURVES, f"λ_{tag}", formula)
    reduction = curve(letter).reduction(c, relative, tag)
    resistance = _resistance(c, f"Resistance: {title.lower()}", f"N_b,{tag},Rd", area, reduction)
    return Mode(key, title, length.value, relative, relative.value, reduction.value, resistance)


def _resistance(c: Calculation, title: str, name: str, area: Sym, reduction: Sym) -> Sym:
    return c.force(title, BUCKLING, name, reduction * c.whole(area) * c.fy / c.factor("gamma_m1"))


def _twisting(c: Calculation, profile: Profile, flexure: dict[str, Sym]) -> tuple[str, Sym]:
    twist = twist_of(c, profile, "1-3 6.2.3")
    formula = torsional_stiffness(c, young(c), shear_modulus(c)) / twist.polar**2
    torsional = c.force("Elastic critical force in twist", "1-3 6.2.3", "N_cr,T", formula)
    if not twist.offsets:
        return "Twist", torsional
    title = "Elastic critical force in flexure and twist together"
    if len(twist.offsets) > 1:
        words, root = least_root(flexure["u"], flexure["v"], torsional, twist)
        return "Flexure and twist", c.found(f"{title}: {words}", TWIST, "N_cr,TF", root, "force")
    coupling = c.step("Coupling of flexure with twist", "1-3 6.2.3", "β_T", twist.coupling)
    formula = coupled(flexure[next(iter(twist.offsets))], torsional, coupling)
    return "Flexure and twist", c.step(title, "1-3 6.2.3", "N_cr,TF", formula, "force")


def _is_web_angle(c: Calculation) -> bool:
    if c.member.pieces > 1 or not is_by_one_leg(c):
        return False
    end = c.member.end
    if c.restraint("member") == "chord":
        reason = "it is a chord"
    elif not holds_against_turning(c):
        reason = "the end has neither side welds nor two bolts in line"
    elif isinstance(end, Bolted) and end.bolt.hole_type.endswith("across") and not end.bolt.slip:
        reason = "bolts that can slide across their slots do not fix the end"
    else:
        return True
    c.remark(f"The eccentricity of the connected leg cannot be neglected, since {reason}.", WEB_ANGLE)
    return False


def _web_angle(c: Calculation, profile: Profile, area: Sym) -> Strut:
    c.assume("In compression the angle is a web member, whose ends the chords hold in position and restrain (BB.1.2).")
    length, least_radius = system_length(c), figure(c, "r_min")
    basis = c.step(
        "Slenderness at which Euler's stress is the yield strength", "1-1 6.3.1.3", "λ_1", PI * sqrt(young(c) / c.fy)
    )
    options: list[Expr] = []
    # About x, the stronger of the legs' two axes, it is never the more slender.
    for key, start, about in (("v", 0.35, least_radius), ("y", 0.5, radius(c, "y"))):
        plain = length / (about * basis)
        formula = plain if area is c.gross else plain * sqrt(area / c.gross)
        own = c.step(f"Non-dimensional slenderness about {key}", "1-1 6.3.1.3", f"λ_{key}", formula)
        options.append(start + 0.7 * own)
        if key == "v" and length.value > member_length(c).value:
            c.assume("An effective length over the member's own allows for its ends, so BB.1.2 may not shorten it.")
            options.append(own)
    relative = c.step(
        "Effective slenderness, which allows for the eccentricity", WEB_ANGLE, "λ_eff", greatest(*options)
    )
    relative = _with_twist(c, profile, area, length, relative)
    reduction = curve("b").reduction(c, relative, "eff")
    resistance = _resistance(c, "Buckling resistance", "N_b,Rd", area, reduction)
    modes = [
        Mode("one_leg", "Flexure, by one leg", length.value, relative, relative.value, reduction.value, resistance)
    ]
    return Strut(
        modes, curve("b"), "Curve b", resistance, WEB_ANGLE, length / least_radius, area, allows_for_eccentricity=True
    )


def _with_twist(c: Calculation, profile: Profile, area: Sym, length: Sym, flexural: Sym) -> Sym:
    """BB.1.2 speaks of flexure alone, and a short, thin angle twists first. Its ends' fixity is worth 0.7 L."""
    s, squash = c.section, area.value * c.fy.value
    spread = (s.ix + s.iy) / s.area
    polar = spread + (s.cx - s.web / 2) ** 2 + (s.cy - s.web / 2) ** 2
    bending = (0.7 * length.value / math.pi) ** 2 / (young(c).value * s.area)
    # Dunkerley's sum of the three modes, which the coupled mode cannot exceed.
    flexibility = polar / (shear_modulus(c).value * s.torsion) + bending * (1 / s.r_min**2 + 1 / (spread - s.r_min**2))
    if squash * flexibility <= flexural.value**2:
        _bound_twist(c, area, length)
        return flexural
    axes, critical = principal_axes(c), {}
    for key, about in (("u", axes.major), ("v", axes.minor))[: 1 + (s.depth != s.width)]:
        formula = PI**2 * young(c) * c.gross * about**2 / (0.7 * length) ** 2
        title = f"Elastic critical force about {key}, with the ends' fixity"
        critical[key] = c.force(title, WEB_ANGLE, f"N_cr,{key},r", formula)
    formula = sqrt(area * c.fy / c.unscaled(_twisting(c, profile, critical)[1]))
    twisting = c.step("Non-dimensional slenderness in flexure and twist", TWIST, "λ_T", formula)
    return c.step("The greater slenderness governs", TWIST, "λ_max", greatest(flexural, twisting))


def _bound_twist(c: Calculation, area: Sym, length: Sym) -> None:
    axes, half = principal_axes(c), sizes(c.section).web / 2
    squares = axes.major**2 + axes.minor**2 + (figure(c, "cx") - half) ** 2 + (figure(c, "cy") - half) ** 2
    polar = c.step("Polar radius of gyration about the shear centre", "1-3 6.2.3", "i_0", sqrt(squares), "length")
    twist = polar**2 / (shear_modulus(c) * figure(c, "torsion"))
    flexure = (0.7 * length / PI) ** 2 / (young(c) * c.gross) * (1 / axes.major**2 + 1 / axes.minor**2)
    title = "Upper bound on the slenderness in flexure and twist, by Dunkerley's sum: it does not govern"
    c.step(title, TWIST, "λ_T,max", sqrt(area * c.fy * (twist + flexure)))


def _shifts(c: Calculation, profile: Profile, lost: list[Loss], area: Sym) -> dict[str, Sym]:
    """A pair is symmetrical about y, and a star about its centre."""
    found = {}
    for axis in "" if profile.arrangement == "star" else "x" if profile.is_pair else "xy":
        own = axis if not profile.turned else "y"
        if formula := centroid_shift(c, lost, area, own):
            title = f"Shift of the effective area's centroid from the {axis} axis"
            found[axis] = c.step(title, "1-1 6.2.2.5", f"e_N,{axis}", formula, "length")
    return found


def at_the_end(c: Calculation) -> None:
    """The section's own resistance, where it can be less than the member's."""
    assert c.strut
    end, (h, b, t, _) = c.member.end, sizes(c.section)
    area: Expr = c.strut.area
    if isinstance(end, Bolted) and c.holes and c.holes.kind != "standard":
        lines = Counter(on for on, _ in {(line.on, line.gauge) for line in end.lines})
        area = area - total(
            times(count * element(c.section, on).copies, c.holes.cut_across * element_thickness(c.section, on))
            for on, count in sorted(lines.items())
        )
        c.assume("Oversize holes and slots are deducted in compression, one from every line.")
    if isinstance(end, Welded) and is_concentric_by_one_leg(c):
        c.assume(
            "The angle is welded by one leg and taken as concentric, as 1-8 4.13 allows. Its buckling then has no "
            "allowance for the eccentricity; taken as loaded by one leg (BB.1.2), it may be weaker."
        )
    if isinstance(end, Welded) and end.on == "short_leg" and h.value != b.value:
        area = least(area, c.gross - (h - b) * t)
        c.assume("An angle welded by its short leg counts at its end as the equal angle of that size (1-8 4.13).")
    if isinstance(end, TubeEnd) and end.slotted:
        area = area - 2 * section_size(c.section, "web") * slot_width(c, end)
        c.assume("Nothing fills the tube's slots beyond the gusset, so they are deducted in compression (1-1 6.2.4).")
    if isinstance(end, Bolted):
        _name_what_bolts_leave(c, end)
    if area is not c.strut.area or c.factor("gamma_m0").value > c.factor("gamma_m1").value:
        c.heading("The section in compression")
        area = greatest(area, 0.01 * c.gross) if area.value <= 0 else area
        rated = c.write(crushing(c, area, c.member.steel), c.member.pieces)
        c.rate("crushing", rated, c.thrust, of_member=True, sense="compression")


def _name_what_bolts_leave(c: Calculation, end: Bolted) -> None:
    if end.covers and c.section.shape != "plate":
        c.gap(
            "compression_splice",
            "A splice in compression must also carry 25% of the section's moment resistance and a shear of 2.5% of its "
            "axial resistance, about both axes (1-8 6.2.7.1(13)). That is not checked.",
        )
    if is_concentric_by_one_leg(c):
        c.gap(
            "concentric_by_one_leg",
            "The bolts hold one leg only, and that eccentricity must be allowed for (1-8 2.7). The strut is checked "
            "as concentric, and nothing here shows what makes it so.",
        )
    if c.member.length and sum(line.bolts for line in end.lines) == 1:
        # Half the length or less can only come from a restraint along the member.
        shares = (axis.length.value / c.member.length for axis in profile_of(c).axes)
        if any(0.5 < share < 1 - 1e-6 for share in shares):
            c.gap(
                "end_fixity",
                "One bolt gives the end no fixity, so the buckling length is the system length (1-1 BB.1.1, BB.1.2). "
                "The restraint that gives the shorter one is not checked.",
            )


def built_up(c: Calculation, profile: Profile) -> None:
    require_closeness(c, "1-1 6.4.3")
    is_star = profile.arrangement == "star"
    limit_tacks(c, least((70 if is_star else 15) * figure(c, "r_min"), member_length(c) / 2), "1-1 6.4.4")
    joined = "pairs of battens at right angles" if is_star else "solid packs, bolted or welded"
    text = f"The pieces are joined by {joined}, at least once between the ends, and able to pass the shear (1-1 6.4.4)."
    c.require("packs", 0, text)


def plate_reduction(c: Calculation, ratio: Sym, steel: Steel, tag: str) -> Sym:
    formula = ratio / PI * sqrt(c.strengths_of(steel)[0] / young(c))
    return curve("c").reduction(c, c.step("Non-dimensional slenderness", "1-1 6.3.1.3", f"λ_{tag}", formula), tag)


def plate_slenderness(c: Calculation, reduction: float, steel: Steel) -> float:
    return curve("c").slenderness_at(reduction) * math.pi * math.sqrt(young(c).value / steel.fy)


RULES = CompressionRules(
    strut=strut,
    slenderness=strut_slenderness,
    built_up=built_up,
    crushing=crushing,
    stub_area=stub_area,
    plate_reduction=plate_reduction,
    plate_slenderness=plate_slenderness,
    deducts_wide_holes=True,  # 1-1 6.2.4(3)
    at_the_end=at_the_end,
)
