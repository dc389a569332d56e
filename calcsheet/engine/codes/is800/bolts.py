"""IS 800 clauses 10.3 and 10.4: the strength of bolts."""

from collections.abc import Iterator

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.common import bearing_thickness, shank_area, shear_title, stress_area
from calcsheet.engine.codes.is800.holes import along_slot_gap, towards_slot_end
from calcsheet.engine.codes.is800.spacing import least_spacing
from calcsheet.engine.ends.dimensions import diameter, edge_distance, end_distance, packing, pitch, strengths
from calcsheet.engine.ends.lengths import bolt_count, grip, joint_length
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.geometry.plies import Ply
from calcsheet.engine.refusal import refuse
from calcsheet.engine.threads import Thread
from calcsheet.engine.units import SI
from calcsheet.engine.working import ROOT3, Expr, Sym, datum, greatest, least, product, tabled

STRENGTHS = {"4.6": 400, "4.8": 420, "5.6": 500, "5.8": 520, "6.8": 600, "8.8": 830, "10.9": 1040}
MOST_SLIP_FACTOR = 0.55
GAMMA_MB = tabled("γ_mb", 1.25, "Partial factor for bolts in shear and bearing", "Table 5")
_GAMMA_MF = {
    "ultimate": tabled("γ_mf", 1.25, "Partial factor for slip at ultimate load", "10.4.3"),
    "service": tabled("γ_mf,s", 1.1, "Partial factor for slip at service load", "10.4.3"),
}
_NOISE = 1 + 1e-9


def ultimate(c: Calculation, grade: str, thread: Thread) -> Sym:
    strength = 800 if grade == "8.8" and thread.diameter <= 16 else STRENGTHS[grade]
    return tabled("f_ub", c.units.mpa(strength), f"Ultimate strength of a grade {grade} bolt", "Table 1", "stress")


def in_packing(c: Calculation, thickness: Sym, name: str) -> list[Sym]:
    if c.units.to_mm(thickness.value) <= 6:
        return []
    in_mm = thickness if c.units is SI else c.units.to_mm(1) * thickness
    return [c.step("Factor for packing over 6 mm, in mm", "10.3.3.3", name, 1 - 0.0125 * in_mm)]


def bolts(c: Calculation, group: BoltGroup) -> Rated:
    shear = _shear(c, group)
    bearings = []
    for ply, where, initials in _named_plies(group):
        spacing = pitch(c, min(ply.pitches)) if ply.pitches else None
        end = end_distance(c, ply.end, ply)
        bearings.append(_bearing(c, group, ply, where, initials, end, spacing, group.holes.length_along))
    count = bolt_count(group)
    return Rated("10.3.2", c.step("Strength of the group", "10.3.2", "V_db", count * least(shear, *bearings), "force"))


def weakest(c: Calculation, group: BoltGroup) -> Sym:
    """Of one bolt, whichever way it is pushed."""
    holes, found = group.holes, [_shear(c, group)]
    if "slot" in holes.kind:
        along_slot_gap(c)
    for ply, where, initials in _named_plies(group):
        edge, closest = min(ply.edge_distances, default=ply.end), ply.closest()
        nearest = edge_distance(c, edge, ply) if edge < ply.end else end_distance(c, ply.end, ply)
        spacing = least_spacing(closest) if closest else None
        found.append(
            _bearing(c, group, ply, f"{where}, in any direction", f"{initials}*", nearest, spacing, holes.longest)
        )
    return c.step("Strength of one bolt in any direction", "10.3.2", "V_db,1", least(*found), "force")


def _shear(c: Calculation, group: BoltGroup) -> Sym:
    if "V_dsb" in group.written:
        return group.written["V_dsb"]
    bolt = group.bolt
    if bolt.threads_included:
        planes, area = "n_n", stress_area(c, bolt.thread, "A_nb")
    else:
        planes, area = "n_s", c.step("Area of the shank", "10.3.1.2", "A_sb", shank_area(diameter(bolt)), "area")
        text = "The bolts must be specified so that no thread or run-out lies in a shear plane (17.3.2)."
        c.require("threads_excluded", 0, text)
    sheared = datum(planes, group.planes, "Shear planes in each bolt", "") * area
    strength = product(ultimate(c, bolt.grade, bolt.thread) * sheared / (ROOT3 * GAMMA_MB), *_reductions(c, group))
    group.written["V_dsb"] = c.force(shear_title(group), "10.3.3", "V_dsb", strength)
    return group.written["V_dsb"]


def _long_joint(c: Calculation, group: BoltGroup) -> list[Sym]:
    if group.length <= 15 * group.bolt.diameter * _NOISE:
        return []
    if "β_lj" not in group.written:
        factor = greatest(1.075 - joint_length(c, group, "l_j", "10.3.3.1") / (200 * diameter(group.bolt)), 0.75)
        group.written["β_lj"] = c.step("Factor for a joint over 15 d long", "10.3.3.1", "β_lj", factor)
    return [group.written["β_lj"]]


def _reductions(c: Calculation, group: BoltGroup) -> list[Sym]:
    long_joint, d = _long_joint(c, group), diameter(group.bolt)
    found = list(long_joint)
    if group.grip > 5 * d.value * _NOISE:
        factor = least(8 * d / (3 * d + grip(group, "l_g", "10.3.3.2")), *long_joint)
        found.append(c.step("Factor for a grip over 5 d", "10.3.3.2", "β_lg", factor))
    if c.units.to_mm(group.packing) >= 80:
        raise refuse("end.packing", "Packing this thick leaves the bolts no shear strength.")
    if group.packing:
        found += in_packing(c, packing(group.packing), "β_pk")
    if not found:
        c.remark("No reduction for a joint over 15 d, a grip over 5 d or packing over 6 mm applies.", "10.3.3")
    return found


def _named_plies(group: BoltGroup) -> Iterator[tuple[Ply, str, str]]:
    """Where several elements are bolted, each has a gusset or covers of its own, and their names must differ."""
    for joint in group.joints:
        own = joint.plies[0]
        for ply in joint.plies:
            if ply is own or len(group.joints) == 1:
                yield ply, ply.part, ply.part[0]
            else:
                yield ply, f"{ply.part} on the {own.part}", ply.part[0] + own.part[0]


def _bearing(
    c: Calculation, group: BoltGroup, ply: Ply, where: str, initials: str, end: Sym, spacing: Sym | None, slot: Sym
) -> Sym:
    """`slot` is the hole's length in the direction of bearing."""
    holes, fu = group.holes, strengths(c, ply)[1]
    three_holes = 3 * holes.size
    options: list[Expr] = [towards_slot_end(end, slot, holes) / three_holes]
    if spacing:
        between = spacing if slot is holes.size else spacing - (slot - holes.size)
        options.append(between / three_holes - 0.25)
    factor = least(*options, ultimate(c, group.bolt.grade, group.bolt.thread) / fu, 1)
    kb = c.step(f"Bearing factor in the {where}", "10.3.4", f"k_b,{initials}", factor)
    strength = 2.5 * kb * diameter(group.bolt) * bearing_thickness(ply, group) * fu / GAMMA_MB
    if holes.kind.startswith("long"):
        strength = tabled("k_h", 0.5, "Bearing factor for a long slot", "10.3.4") * strength
    elif holes.kind != "standard":
        strength = tabled("k_h", 0.7, "Bearing factor for an oversize hole or a short slot", "10.3.4") * strength
    return c.force(f"One bolt bearing on the {where}", "10.3.4", f"V_dpb,{initials}", strength)


def slip(c: Calculation, group: BoltGroup, at: str) -> Rated:
    bolt, kind = group.bolt, group.holes.kind
    assert bolt.slip
    if bolt.grade not in ("8.8", "10.9"):
        raise refuse("end.bolt.grade", "Only grades 8.8 and 10.9 can be preloaded against slip.")
    c.require(
        "preload",
        0,
        "The bolts must be to IS 3757, tightened to IS 4000 on hardened washers, and the faces must be treated to "
        "give the slip factor (10.4.1, 17.3.4, Table 20).",
    )
    if bolt.slip.factor > MOST_SLIP_FACTOR:
        c.assume(f"The slip factor of {bolt.slip.factor:g} is cut to the code's greatest, {MOST_SLIP_FACTOR}.")
        friction = tabled("μ_f", MOST_SLIP_FACTOR, "Slip factor, at its greatest", "10.4.3")
    else:
        friction = datum("μ_f", bolt.slip.factor, "Slip factor", "")
    if "F_0" not in group.written:
        proof = 0.7 * ultimate(c, bolt.grade, bolt.thread) * stress_area(c, bolt.thread, "A_nb")
        group.written["F_0"] = c.force("Preload in one bolt", "10.4.3", "F_0", proof)
    hole = 1 if kind == "standard" else 0.7 if kind == "long_slot_along" else 0.85
    each = (
        friction
        * datum("n_e", group.planes, "Faces that resist slip at each bolt", "")
        * tabled("K_h", hole, "Slip factor for the type of hole", "10.4.3")
        * group.written["F_0"]
    )
    whole = product(bolt_count(group) * each / _GAMMA_MF[at], *_long_joint(c, group))
    name = "V_dsf,s" if at == "service" else "V_dsf"
    return Rated("10.4.3", c.step(f"Slip resistance of the group at {at} load", "10.4.3", name, whole, "force"))
