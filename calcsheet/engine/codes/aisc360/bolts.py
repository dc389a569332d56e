"""AISC 360 sections J3 and J5: bolts in shear, bearing and tear-out."""

from collections import Counter

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.aisc360.editions import FASTENER, available, available_name, code_length, edition
from calcsheet.engine.codes.common import bearing_thickness, shank_area, shear_title
from calcsheet.engine.ends.dimensions import diameter, edge_distance, end_distance, packing, pitch, strengths
from calcsheet.engine.ends.lengths import grip
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.geometry.plies import Joint, Ply
from calcsheet.engine.member import SUFFIXES
from calcsheet.engine.units import SI
from calcsheet.engine.working import Expr, Strength, Sym, datum, derived, greatest, least, product, tabled, times, total

_TABLE = "Table J3.2"
# The 2022 edition prints these rounded values for metric work.
_MPA_2022 = {27: 190, 54: 370, 68: 470, 84: 580, 65: 450, 81: 560, 90: 620, 113: 780}
_NEAREST_ASTM = {"8.8": "A325", "F3148": "A325", "10.9": "A490", "F3043": "A490", "F3111": "A490"}

# What lies ahead of a bolt in one ply: how far it is, and whether it is the ply's end rather than a hole.
_Lead = tuple[float, bool]


def nearest_grade(grade: str) -> str:
    """The weakest stands for a grade that has no like."""
    return _NEAREST_ASTM.get(grade, "A307")


def bolts(c: Calculation, group: BoltGroup) -> Rated:
    """The sum, bolt by bolt, of the least of shear, bearing and tear-out."""
    clause, shear = f"{edition(c).bolt}, {edition(c).bearing}", _shear(c, group)
    if c.is_strut:
        with c.in_tension():
            pulled = _summed(c, group, shear, clause, pushed=False)
            c.record(Strength("bolts_in_tension", "Bolts, if in tension", clause, pulled, c.demand, False, 1))
        c.remark("In compression each bolt bears away from a ply's end, so it can tear out only to the next hole.")
    elif c.compressed:
        c.remark("The bolts are rated in tension, where the end bolts can tear out; in compression they are no weaker.")
    return Rated(clause, _summed(c, group, shear, clause, pushed=c.is_strut))


def _summed(c: Calculation, group: BoltGroup, shear: Sym, clause: str, *, pushed: bool) -> Sym:
    kinds = []
    for joint in group.joints:
        alike = _alike(joint, pushed)
        bearings = [_bearing(c, group, ply) for ply in joint.plies]
        tear_outs = [
            _tear_outs(c, group, ply, {lead for leads in alike if (lead := leads[place])})
            for place, ply in enumerate(joint.plies)
        ]
        for leads, count in alike.items():
            own = (found[lead] for found, lead in zip(tear_outs, leads, strict=True) if lead)
            kinds.append((count, least(shear, *bearings, *own)))
    terms = []
    for number, (count, weakest) in enumerate(kinds, 1):
        title = f"Least of the values for {'one bolt' if count == 1 else f'{count} bolts alike'}"
        terms.append(times(count, c.step(title, clause, f"r_{number}", weakest, "force")))
    title = "The group: its one bolt" if group.count == 1 else f"The group: the sum for its {group.count} bolts"
    return c.step(title, clause, available_name(c, "R_n,b"), total(terms), "force")


def _alike(joint: Joint, pushed: bool) -> Counter[tuple[_Lead | None, ...]]:
    """How many bolts have each set of leads, one lead for each ply."""
    found: Counter[tuple[_Lead | None, ...]] = Counter()
    for gauge in joint.plies[0].rows:
        for leads in zip(*(_leads(ply, gauge, pushed) for ply in joint.plies), strict=True):
            found[leads] += joint.copies
    return found


def _leads(ply: Ply, gauge: float, pushed: bool) -> list[_Lead | None]:
    """Of one line, in order from the member's end."""
    xs = ply.rows[gauge]
    inner: list[_Lead | None] = [(round(xs[place] - xs[place - 1], 9), False) for place in range(1, len(xs))]
    leads = [*inner, None] if pushed else [(xs[0], True), *inner]
    return leads[::-1] if ply.reversed else leads


def weakest(c: Calculation, group: BoltGroup) -> Sym:
    """One bolt, pushed in any direction: towards the nearest end, edge or hole of each ply."""
    rules, found = edition(c), [_shear(c, group)]
    if "slot" in group.holes.kind and not group.bolt.slip:
        c.gap(
            "bearing_along_slot",
            f"The moment pushes bolts along their slots, so slip must be prevented ({rules.holes}).",
        )
    for ply in group.plies:
        holes = group.holes_in(ply)
        clear = [end_distance(c, ply.end, ply) - holes.length_along / 2]
        if ply.edges:
            clear.append(edge_distance(c, min(ply.edge_distances), ply) - holes.length_across / 2)
        if between := ply.clear(holes.width, holes.play_along, holes.play_across):
            clear.append(datum("s_c", between, "Least distance between the edges of two holes"))
        is_slot, part = holes.kind.startswith("long"), _subscript(ply)
        nearest = derived(f"l_c,{part}0", least(*clear), f"Least clear distance in the {ply.part}, any way")
        title = f"Tear-out in the {ply.part}, any way"
        found += [_bearing(c, group, ply, is_slot), _tear_out(c, group, ply, nearest, title, f"r_t,{part}0", is_slot)]
    return c.step("The weakest bolt, pushed any way", f"{rules.bolt}, {rules.bearing}", "r_any", least(*found), "force")


def _shear(c: Calculation, group: BoltGroup) -> Sym:
    bolt, rules, d = group.bolt, edition(c), diameter(group.bolt)
    ksi = rules.bolt_shear[bolt.grade][0 if bolt.threads_included else 1]
    value = _MPA_2022[int(ksi)] if c.units is SI and rules.year >= 2022 else c.units.ksi(ksi)
    stress = tabled("F_nv", value, f"Nominal shear stress of {bolt.grade} bolts", _TABLE, "stress")
    area = c.step("Unthreaded area of one bolt", "", "A_b", shank_area(d), "area")
    reductions = filter(None, (_long_joint(c, group), _long_grip(c, group, d), _filler(c, group)))
    nominal = product(times(group.planes, stress * area), *reductions)
    return c.write(available(c, shear_title(group), rules.bolt, "r_v", nominal, FASTENER)).resistance


def _long_joint(c: Calculation, group: BoltGroup) -> Sym | None:
    old = edition(c).year == 2005
    longest = c.units.either(si=1270, us=50) if old else c.units.either(si=950, us=38)
    if group.length <= longest:
        return None
    title = f"Factor for a joint {c.shown(group.length)} long, which is over {c.shown(longest)}"
    return c.given(title, _TABLE, "k_l", 0.8 if old else 0.833)


def _long_grip(c: Calculation, group: BoltGroup, d: Sym) -> Sym | None:
    if group.bolt.grade != "A307" or group.grip <= 5 * d.value:
        return None
    each = code_length(c, "l_1%", "Extra grip that costs 1% of the strength", _TABLE, si=2, us=1 / 16)
    loss = 0.01 * (grip(group, "l_g", _TABLE) - 5 * d) / each
    return c.step("Factor for an A307 bolt with a grip over 5 d", _TABLE, "k_g", greatest(1 - loss, 0))


def _filler(c: Calculation, group: BoltGroup) -> Sym | None:
    either = c.units.either
    if group.packing <= either(si=6, us=0.25):
        return None
    free = code_length(c, "t_0", "Thickest filler that costs nothing", "J5", si=6, us=0.25)
    falling = 1 - either(si=0.0154, us=0.4) * (packing(group.packing) - free)
    if edition(c).year > 2005:
        return c.step("Factor for an undeveloped filler", "J5", "k_f", greatest(falling, 0.85))
    if group.packing > either(si=19, us=0.75):
        c.gap("developed_filler", "This edition has a filler over 3/4 in (19 mm) developed (J5), which is not checked.")
        return c.given("Factor for the thickest filler that may be left undeveloped", "J5", "k_f", 0.8)
    return c.step("Factor for an undeveloped filler", "J5", "k_f", falling)


def _subscript(ply: Ply) -> str:
    return SUFFIXES.get(ply.part, "m")


def _tear_out_coefficient(group: BoltGroup, ply: Ply, across_slot: bool) -> float:
    """That for bearing is twice as much."""
    if across_slot or group.holes_in(ply).kind == "long_slot_across":
        return 1.0
    return 1.2 if group.bolt.deformation_limited else 1.5


def _bearing(c: Calculation, group: BoltGroup, ply: Ply, across_slot: bool = False) -> Sym:
    coefficient = 2 * _tear_out_coefficient(group, ply, across_slot)
    nominal = coefficient * diameter(group.bolt) * bearing_thickness(ply, group) * strengths(c, ply)[1]
    title, name = f"Bearing on the {ply.part}", f"r_b,{_subscript(ply)}"
    return c.write(available(c, title, edition(c).bearing, name, nominal, FASTENER)).resistance


def _tear_out(
    c: Calculation, group: BoltGroup, ply: Ply, clear: Expr, title: str, name: str, across_slot: bool = False
) -> Sym:
    coefficient = _tear_out_coefficient(group, ply, across_slot)
    nominal = coefficient * clear * bearing_thickness(ply, group) * strengths(c, ply)[1]
    return c.write(available(c, title, edition(c).bearing, name, nominal, FASTENER)).resistance


def _tear_outs(c: Calculation, group: BoltGroup, ply: Ply, leads: set[_Lead]) -> dict[_Lead, Sym]:
    found, hole, part = {}, group.holes_in(ply).length_along, _subscript(ply)
    for number, lead in enumerate(sorted(leads, key=lambda each: (not each[1], each[0])), 1):
        distance, at_end = lead
        if at_end:
            formula = end_distance(c, distance, ply) - hole / 2
            clear = derived(f"l_ce,{part}", formula, f"Clear distance to the end of the {ply.part}")
        else:
            clear = derived("l_c", pitch(c, distance) - hole, "Clear distance to the next hole")
        title = f"Tear-out in the {ply.part}, to {'its end' if at_end else 'the next hole'}"
        found[lead] = _tear_out(c, group, ply, clear, title, f"r_t,{part}{number}")
    return found
