"""EN 1993-1-8 section 3: bolts in shear and slip, and as a group."""

from collections import Counter

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.common import shank_area, shear_title, stress_area
from calcsheet.engine.codes.en1993.bearing import (
    TABLE,
    bearings,
    is_loose_small_bolt,
    is_one_row_lap,
    sideways_bearing,
    ultimate,
)
from calcsheet.engine.ends import dimensions
from calcsheet.engine.ends.lengths import bolt_count, joint_length
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.member import Bolted
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, Sym, datum, greatest, least, product, tabled, times, total

GROUP, SLIP, SMALL_BOLTS = "1-8 3.7", "1-8 3.9.1", "1-8 3.6.1(5)"
_SLIP_HOLES = {
    "standard": 1,
    "oversize": 0.85,
    "short_slot_across": 0.85,
    "long_slot_across": 0.7,
    "short_slot_along": 0.76,
    "long_slot_along": 0.63,
}
_SLIP_FACTORS = {
    "service": tabled("γ_M3,ser", 1.1, "Partial factor for slip in service", "1-8 Table 2.1"),
    "ultimate": tabled("γ_M3", 1.25, "Partial factor for slip at ultimate load", "1-8 Table 2.1"),
}
_PRELOADED = (12, 36)
_LOOSE = tabled("k_d", 0.85, "Factor on an M12 or M14 with more than 1 mm of clearance", SMALL_BOLTS)


def bolts(c: Calculation, group: BoltGroup) -> Rated:
    _state_conditions(c, group)
    shear, count = _shear(c, group), bolt_count(group)
    seated: Counter[tuple[Sym, ...]] = Counter()  # each bolt's bearing in each of its plies
    for joint in group.joints:
        alike = joint.alike()
        by_ply = [bearings(c, group, ply, {seats[place] for seats in alike}) for place, ply in enumerate(joint.plies)]
        for seats, many in alike.items():
            seated[tuple(found[seat] for found, seat in zip(by_ply, seats, strict=True))] += many
    each_bolt = [(many, least(*plies)) for plies, many in seated.items()]
    summed = total(times(many, bearing) for many, bearing in each_bolt)
    every = [shear, *dict.fromkeys(bearing for plies in seated for bearing in plies)]
    group.written["weakest"] = min(every, key=lambda each: each.value)
    if is_loose_small_bolt(group) and not is_category_c(c):
        _require_bearing_first(c, summed, count * shear)
    if all(shear.value >= bearing.value for _, bearing in each_bolt):
        title, formula = "No bolt shears before it bears, so their bearing is summed", summed
    else:
        title, formula = "A bolt shears before it bears, so every bolt takes the least", count * least(*every)
    return Rated(GROUP, c.step(title, GROUP, "F_Rd", formula, "force"))


def weakest_bolt(c: Calculation, group: BoltGroup) -> Sym:
    """Pushed in any direction. The group must have been rated along the force."""
    formula = least(group.written["weakest"], sideways_bearing(c, group))
    return c.step("The weakest bolt, in whichever direction", TABLE, "F_1,Rd", formula, "force")


def is_category_c(c: Calculation) -> bool:
    end = c.member.end
    return isinstance(end, Bolted) and end.bolt.slip is not None and end.bolt.slip.at == "ultimate"


def _state_conditions(c: Calculation, group: BoltGroup) -> None:
    if group.holes.kind.endswith("along"):
        if not group.bolt.slip:
            raise refuse("end.bolt.hole_type", "Slots along the force need bolts that are preloaded against slip.")
        c.assume(
            "Table 3.4 gives no bearing for slots along the force. "
            "The 0.6 of slots across it is taken, with each bolt at the end of its slot."
        )
    if is_one_row_lap(group):
        washers = "hardened washers" if group.bolt.grade in ("8.8", "10.9") else "washers"
        staggered = " Bolts less than 2.2 d0 apart along the force are taken as one row." if group.length else ""
        c.remark(f"In a single lap with one row of bolts, k1 αb counts up to 1.5.{staggered}", "1-8 3.6.1(10)")
        c.require(
            "washers", 0, f"A single lap with one row of bolts needs {washers} under both head and nut (1-8 3.6.1)."
        )


def _require_bearing_first(c: Calculation, bearing: Expr, shear: Expr) -> None:
    """With lugs there are three groups, each with its own check."""
    earlier = sum(key.startswith("detail_small_bolts") for key in c.checks)
    key = f"detail_small_bolts_{earlier + 1}" if earlier else "detail_small_bolts"
    c.at_most(key, "M12 or M14 in a wider hole: bearing must govern the group", SMALL_BOLTS, bearing, shear, "force")


def _shear(c: Calculation, group: BoltGroup) -> Sym:
    bolt, d = group.bolt, dimensions.diameter(group.bolt)
    if bolt.threads_included:
        area, through = stress_area(c, bolt.thread, "A_s"), f"the thread of a class {bolt.grade} bolt"
    else:
        area, through = c.step("Area of a bolt's shank", "", "A_b", shank_area(d), "area"), "the shank"
    brittle = bolt.threads_included and bolt.grade in ("4.8", "5.8", "6.8", "10.9")
    alpha = tabled("α_v", 0.5 if brittle else 0.6, f"Factor for shear through {through}", TABLE)
    plain = times(group.planes, alpha * ultimate(c, group) * area) / c.factor("gamma_m2_joint")
    reductions = []
    if group.length > 15 * d.value * (1 + 1e-9):
        formula = greatest(1 - (joint_length(c, group, "L_j", "1-8 3.8") - 15 * d) / (200 * d), 0.75)
        reductions.append(c.step("Factor for a joint longer than 15 d", "1-8 3.8", "β_Lf", formula))
    if group.packing > d.value / 3:
        formula = 9 * d / (8 * d + 3 * dimensions.packing(group.packing))
        reductions.append(c.step("Factor for packing thicker than d/3", "1-8 3.6.1(12)", "β_p", formula))
    if is_loose_small_bolt(group) and bolt.grade not in ("4.6", "5.6"):
        reductions.append(_LOOSE)
    return c.force(shear_title(group), TABLE, "F_v,Rd", product(plain, *reductions))


def slip(c: Calculation, group: BoltGroup, at: str) -> Rated:
    bolt, kind = group.bolt, group.holes.kind
    assert bolt.slip
    if bolt.grade not in ("8.8", "10.9"):
        raise refuse("end.bolt.grade", "Only grades 8.8 and 10.9 can be preloaded against slip.")
    if not _PRELOADED[0] <= bolt.thread.diameter <= _PRELOADED[1]:
        c.gap("preload_size", "Preloaded bolts must conform to EN 14399 (1-8 3.1.2), whose sizes run from M12 to M36.")
    c.require("preload", 0, "The bolts are preloaded assemblies to EN 14399, tightened to EN 1090-2 (1-8 3.1.2).")
    friction: Expr = datum("μ", bolt.slip.factor, "Slip factor of the surfaces", "")
    if friction.value > 0.5:
        c.assume(f"The slip factor of {bolt.slip.factor:g} is cut to 0.5, that of a class A surface.")
        friction = least(friction, 0.5)
    if "preload" not in group.written:
        preload = 0.7 * ultimate(c, group) * stress_area(c, bolt.thread, "A_s")
        group.written["preload"] = c.force("Preload in one bolt", SLIP, "F_p,C", preload)
    holes = tabled("k_s", _SLIP_HOLES[kind], f"Factor on slip for the holes: {kind.replace('_', ' ')}", "1-8 Table 3.6")
    each = holes * datum("n_s", group.planes, "Number of friction planes", "") * friction * group.written["preload"]
    category, name = ("B", "F_s,Rd,ser") if at == "service" else ("C", "F_s,Rd")
    title = f"Slip resistance of the group at {at} load (category {category})"
    return Rated(SLIP, c.step(title, SLIP, name, bolt_count(group) * each / _SLIP_FACTORS[at], "force"))
