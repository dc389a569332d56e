"""AISC 360 chapter E and section J4.4: members and connecting plates in compression."""

import math

from calcsheet.engine.buckling.angles import is_concentric_by_one_leg
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.buckling.lengths import length_for, member_length
from calcsheet.engine.buckling.pairs import require_closeness, state_tacks, tack_spacing
from calcsheet.engine.buckling.twisting import coupled, twist_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import CompressionRules, Formula, SlendernessRule
from calcsheet.engine.codes.aisc360 import compression_modes as modes
from calcsheet.engine.codes.aisc360.compression_area import (
    Slender,
    effective_area,
    round_factor,
    slender_elements,
    stiffened_area,
    unstiffened_factor,
    young,
)
from calcsheet.engine.codes.aisc360.compression_modes import Elastic
from calcsheet.engine.codes.aisc360.editions import COMPRESSION, available, code_length, edition
from calcsheet.engine.codes.aisc360.member import advised_as_made, tie_plates
from calcsheet.engine.codes.aisc360.slip import class_a, slip_factor
from calcsheet.engine.findings import Mode, Strut
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import Bolt, Bolted
from calcsheet.engine.profile import Profile
from calcsheet.engine.working import PI, Expr, Sym, least, raised, sqrt, tabled

_INELASTIC = 2.25  # Fy over Fe, up to which
_STOCKY_PLATE = 25
_ITERATIONS, _BISECTIONS = 30, 24


def column_curve(slenderness: float) -> float:
    return float(0.658 ** (slenderness**2)) if slenderness**2 <= _INELASTIC else 0.877 / slenderness**2


def _on_curve(strength: Expr, elastic: Sym) -> Expr:
    return (
        raised(0.658, strength / elastic) * strength
        if strength.value / elastic.value <= _INELASTIC
        else 0.877 * elastic
    )


def _nominal(c: Calculation, elastic: Sym, factor: Sym | None = None, *, tag: str = "", clause: str = "E3") -> Sym:
    name = ("F_n" if edition(c).year >= 2022 else "F_cr") + tag
    formula = _on_curve(factor * c.fy if factor else c.fy, elastic)
    strength = (factor.value if factor else 1) * c.fy.value
    kind = (
        "inelastic, since Fy/Fe is within" if strength / elastic.value <= _INELASTIC else "elastic, since Fy/Fe is over"
    )
    return c.step(
        f"Nominal stress: {kind.replace('Fy', 'Q Fy') if factor else kind} 2.25",
        "E7" if factor else clause,
        name,
        formula,
        "stress",
    )


def _available(c: Calculation, nominal: Expr, clause: str) -> Sym:
    return c.write(available(c, "Available compressive strength", clause, "P_n,c", nominal, COMPRESSION)).resistance


def crushing(c: Calculation, area: Expr, steel: Steel) -> Formula:
    return available(
        c, "Available strength with no buckling", "J4.4", "P_n0", c.strengths_of(steel)[0] * area, COMPRESSION
    )


def strut(c: Calculation, profile: Profile) -> Strut:
    if is_concentric_by_one_leg(c):
        c.gap(
            "concentric_by_one_leg",
            "The end holds one leg only, and that eccentricity must be allowed for (E5). The strut is checked "
            "as concentric, and nothing here shows what makes it so.",
        )
    if not profile.is_pair:
        return _strut(c, profile, None)
    if c.member.tack_spacing:
        return _strut(c, profile, tack_spacing(c.member.tack_spacing))
    weakest = profile.weakest
    allowed = least(0.75 * weakest.length / weakest.radius * figure(c, "r_min"), member_length(c) / 2)
    most = _greatest_spacing(c, profile, allowed.value)
    if most == allowed.value:
        spacing = c.step("Greatest spacing of connectors", "E6.2", "a", allowed, "length")
    else:
        spacing = c.found("Greatest spacing of connectors that holds, by trial", "E6", "a", most, "length")
    state_tacks(c, spacing)
    return _strut(c, profile, spacing)


def _greatest_spacing(c: Calculation, profile: Profile, high: float) -> float:
    """The spacing that is allowed, or a closer one if the force needs it."""
    low = high / 4

    def holds(spacing: float) -> bool:
        return _strut(c.scratch(), profile, tack_spacing(spacing)).resistance.value >= c.compression

    if holds(high):
        return high
    for _ in range(_BISECTIONS if holds(low) else 0):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _strut(c: Calculation, profile: Profile, spacing: Sym | None) -> Strut:
    slender = slender_elements(c)
    one_leg, outside = modes.by_one_leg(c)
    found = [one_leg] if one_leg else []
    if outside:
        c.remark(f"The eccentricity of the connected leg cannot be neglected, since {outside}.", "E5")
    elif one_leg and len(c.member.connected) > 1:
        c.assume("E5 is for one leg and both are held, so flexure about the minor axis is checked too.")
    elif one_leg:
        c.assume(
            "The angle is loaded by the same leg at both ends, which are held in position; it is no X-brace, and "
            "any web members beside it are on the same side of the gusset (E5)."
        )
    if profile.arrangement == "star":
        found += modes.of_star(c, profile, spacing)
    elif outside or not one_leg or len(c.member.connected) > 1:
        axes = profile.axes
        if (
            not profile.is_open
            and not profile.is_pair
            and not c.bends
            and c.member.end_type not in ("bolted", "welded")
        ):
            axes = [profile.weakest]
        found += [modes.flexural(c, profile, axis, spacing) for axis in axes]
    ratio = max((mode.ratio for mode in found if mode.ratio), key=lambda each: each.value)
    if edition(c).year == 2005:
        resistance, clause = _strength_in_2005(c, profile, found, slender)
        area = c.gross
    else:
        resistance, clause, area = _strength(c, profile, found, slender)
    drawn = []
    for mode in found:
        relative = math.sqrt(c.fy.value / mode.stress.value)
        drawn.append(Mode(mode.key, mode.title, mode.length, None, relative, column_curve(relative), None, mode.stress))
    is_excused = one_leg is not None and not outside
    return Strut(drawn, column_curve, "Column curve", resistance, clause, ratio, area, is_excused)


def _least_stress(c: Calculation, found: list[Elastic]) -> tuple[Sym, str]:
    weakest = min(found, key=lambda mode: mode.stress.value)
    clause = {"twist": "E4", "one_leg": "E5"}.get(weakest.key, "E3")
    if len(found) == 1:
        return weakest.stress, clause
    title = f"The least governs: {weakest.title.lower()}"
    return c.step(title, clause, "F_e,min", least(*(mode.stress for mode in found)), "stress"), clause


def _strength(c: Calculation, profile: Profile, found: list[Elastic], slender: list[Slender]) -> tuple[Sym, str, Sym]:
    """Adds the twisting mode to `found`."""
    flexure = list(found)
    if modes.must_twist(c, profile):
        found.append(modes.twisting(c, profile, {mode.key: mode.stress for mode in flexure}))
    # A single angle's effective area goes with its flexural stress alone.
    elastic, clause = _least_stress(c, flexure if profile.is_one_angle else found)
    stress = _nominal(c, elastic, clause=clause)
    area = effective_area(c, slender, stress)
    if c.section.shape == "round_tube" and (factor := round_factor(c)):
        area = c.step("Effective area in compression", "E7", "A_e,c", factor * c.gross, "area")
    nominal, clause = stress * c.whole(area), clause if area is c.gross else "E7"
    if profile.is_one_angle and len(found) > len(flexure):
        c.assume(
            "The angle takes the lesser of flexural buckling on its effective area and twisting on its gross area."
        )
        twisted = _nominal(c, found[-1].stress, tag=",ft", clause="E4") * c.gross
        nominal, clause = least(nominal, twisted), "E4" if twisted.value < nominal.value else clause
    return _available(c, nominal, clause), clause, area


def _strength_in_2005(
    c: Calculation, profile: Profile, found: list[Elastic], slender: list[Slender]
) -> tuple[Sym, str]:
    """Adds the twisting mode to `found`."""
    if profile.is_tee and not slender:
        return _stocky_tee_in_2005(c, profile, found)
    if modes.must_twist(c, profile):
        found.append(modes.twisting(c, profile, {mode.key: mode.stress for mode in found}))
    elastic, clause = _least_stress(c, found)
    factor = _form_factor(c, slender, elastic)
    clause = "E7" if factor else clause
    return _available(c, _nominal(c, elastic, factor, clause=clause) * c.whole(c.gross), clause), clause


def _stocky_tee_in_2005(c: Calculation, profile: Profile, found: list[Elastic]) -> tuple[Sym, str]:
    about_x, about_y = (_nominal(c, mode.stress, tag=mode.key) for mode in found)
    twist = twist_of(c, profile, "E4")
    torsional, coupling = (
        modes.torsional_stress(c, profile, twist.polar),
        c.step("Flexural constant", "E4", "H_f", twist.coupling),
    )
    title = "Critical stress in flexure and twist together"
    stress = c.step(title, "E4", "F_cr,ft", coupled(about_y, torsional, coupling), "stress")
    # The elastic stress that would give the same strength places this mode on the curve.
    equivalent = c.fy.value / _slenderness_at(stress.value / c.fy.value) ** 2
    found.append(
        Elastic(
            "twist", "Flexure and twist", length_for(c, "twist").value, c.scratch().found("", "", "F_e", equivalent)
        )
    )
    clause = "E4" if stress.value < about_x.value else "E3"
    return _available(c, least(about_x, stress) * c.whole(c.gross), clause), clause


def _form_factor(c: Calculation, slender: list[Slender], elastic: Sym) -> Sym | None:
    """2005's Q."""
    if c.section.shape == "round_tube":
        share = round_factor(c)
        return c.step("Reduction for the slender wall", "E7", "Q", share) if share else None
    unstiffened = unstiffened_factor(c, slender)
    if not any(each.flat.kind in ("web", "wall") for each in slender):
        return unstiffened
    if c.section.shape == "rect_tube":
        title = "Stress on the effective area, Pn/Aeff, by iteration"
        stress = c.found(title, "E7", "f", _wall_stress(c, slender, elastic), "stress")
    else:
        stress = c.step(
            "Stress in the web, as if no element were slender", "E7", "f", _on_curve(c.fy, elastic), "stress"
        )
    area = stiffened_area(c, slender, stress)
    if area is c.gross:
        c.remark("At this stress no stiffened element loses any width.", "E7")
        return unstiffened
    return c.step(
        "Reduction for slender elements", "E7", "Q", unstiffened * area / c.gross if unstiffened else area / c.gross
    )


def _wall_stress(c: Calculation, slender: list[Slender], elastic: Sym) -> float:
    stress = c.fy.value
    for _ in range(_ITERATIONS):
        scratch = c.scratch()
        share = stiffened_area(scratch, slender, scratch.found("", "", "f", stress)).value / c.gross.value
        stress, last = min(_on_curve(share * c.fy, elastic).value / share, c.fy.value), stress
        if abs(stress - last) < 1e-7 * stress:
            break
    return stress


def slenderness(c: Calculation) -> SlendernessRule:
    reason = "advice for a member in compression, not a requirement"
    return SlendernessRule("E2", 200, reason, advice=True, as_made=advised_as_made(c))


def built_up(c: Calculation, profile: Profile) -> None:
    assert c.strut
    member = c.member
    require_closeness(c, "E6.2")
    if member.tack_spacing:
        piece = tack_spacing(member.tack_spacing) / figure(c, "r_min")
        # The whole member's slenderness before E6 modifies it, or wider connectors would raise their own limit.
        weakest = profile.weakest
        most = 0.75 * weakest.length / weakest.radius
        c.at_most("detail_tacking", "Slenderness of one piece between connectors", "E6.2", piece, most, "")
    if c.section.shape == "plate":
        cap = code_length(c, "a_max", "Greatest spacing in any thickness", "E6.2", si=300, us=12)
        most = least(0.75 * sizes(c.section).web * sqrt(young(c) / c.fy), cap)
        if member.tack_spacing:
            c.at_most(
                "detail_plate_tacking",
                "Spacing of connectors in an outside plate",
                "E6",
                tack_spacing(member.tack_spacing),
                most,
            )
        else:
            c.tacks = min(c.tacks or math.inf, most.value)
            c.require(
                "outside_connectors",
                -most.value,
                f"In an outside plate, connectors must also be at most {c.shown(round(most.value, 2))} apart (E6).",
            )
    tie_plates(c)
    snug = c.restraint("connectors") == "snug"
    c.assume(f"The connectors have solid packs, and are {'snug bolts' if snug else 'welded or pretensioned'}.")
    if isinstance(member.end, Bolted):
        _require_grip(c, member.end.bolt)


def _require_grip(c: Calculation, bolt: Bolt) -> None:
    """The pieces must not slip on each other at the ends."""
    if bolt.grade == "A307":
        c.gap(
            "pair_end_slip",
            "A pair in compression needs welds or pretensioned bolts at its ends (E6), which A307 cannot be.",
        )
    elif not bolt.slip:
        c.require(
            "end_faces",
            0,
            "The end's bolts must be pretensioned, on class A or B faces, although they are rated in bearing (E6).",
        )
    elif bolt.slip.factor < class_a(c):
        lowest = tabled("μ_A", class_a(c), "Slip factor of a class A surface", edition(c).slip)
        title = "Faces at the ends of a pair in compression"
        c.at_least("detail_pair_faces", title, "E6.1", slip_factor(bolt.slip.factor), lowest, "")


def plate_reduction(c: Calculation, ratio: Sym, steel: Steel, tag: str) -> Sym:
    if ratio.value <= _STOCKY_PLATE * (1 + 1e-9):
        return c.given("No buckling up to a slenderness of 25", "J4.4", f"χ_{tag}", 1)
    elastic = c.step("Elastic buckling stress", "E3", f"F_e,{tag}", PI**2 * young(c) / ratio**2, "stress")
    share = c.strengths_of(steel)[0] / elastic
    formula = raised(0.658, share) if share.value <= _INELASTIC else 0.877 / share
    return c.step("Nominal stress over the yield strength", "E3", f"χ_{tag}", formula)


def _slenderness_at(reduction: float) -> float:
    if reduction < column_curve(math.sqrt(_INELASTIC)):
        return max(math.sqrt(0.877 / reduction), math.sqrt(_INELASTIC))
    return math.sqrt(max(math.log(reduction) / math.log(0.658), 1e-12))


def plate_slenderness(c: Calculation, reduction: float, steel: Steel) -> float:
    return max(_slenderness_at(reduction) * math.pi * math.sqrt(young(c).value / steel.fy), _STOCKY_PLATE)


RULES = CompressionRules(
    strut=strut,
    slenderness=slenderness,
    built_up=built_up,
    crushing=crushing,
    stub_area=None,
    plate_reduction=plate_reduction,
    plate_slenderness=plate_slenderness,
    deducts_wide_holes=False,
    connectors_weaken_pairs=True,  # E6
    one_angle_may_beat_its_length=True,  # E5
)
