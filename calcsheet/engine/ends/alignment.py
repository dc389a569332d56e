"""Fasteners whose centre lies off the member's axis, and the elastic method where they take the moment."""

import math
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.ends.bolt_outline import bolt_outline
from calcsheet.engine.ends.dimensions import element_name
from calcsheet.engine.ends.joints import SIDE_BY_SIDE
from calcsheet.engine.ends.lengths import bolt_count
from calcsheet.engine.ends.weld_outline import weld_outline
from calcsheet.engine.fasteners import BoltGroup, WeldGroup
from calcsheet.engine.findings import Offset
from calcsheet.engine.geometry.outstands import centroid_gauge, weld_gauges
from calcsheet.engine.geometry.sizes import element_width
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.member import Bolted, Welded
from calcsheet.engine.working import Sym, datum, least, size_of, sqrt, times

NEGLIGIBLE_MM = 0.5  # within the precision of setting out
_BALANCED = 0.05  # our own allowance for advice, as a share of the leg
_WORST_SHARE = "worst share"  # where the calculation keeps it, for the checks that follow the fasteners'

Point = tuple[float, float]  # from the member's end, and gauge


class OffCentre(NamedTuple):
    on: str
    centre: float
    axis: float
    share: float  # of all the fasteners


class Run(NamedTuple):
    """A bolt, whose ends coincide, or a straight weld."""

    start: Point
    stop: Point
    weight: float

    @property
    def middle(self) -> Point:
        return (self.start[0] + self.stop[0]) / 2, (self.start[1] + self.stop[1]) / 2


def is_symmetrical(shape: str, on: str) -> bool:
    """The section is, about the middle of this element."""
    return shape in ("plate", "i") or (shape, on) in (("channel", "web"), ("tee", "flanges"))


def _runs(c: Calculation, on: str) -> list[Run]:
    end = c.member.end
    if isinstance(end, Bolted):
        return [Run((x, line.gauge), (x, line.gauge), 1) for line in end.lines if line.on == on for x in line.positions]
    assert isinstance(end, Welded)
    low, high = weld_gauges(c.section, on)
    runs = [Run((0, gauge), (side, gauge), side) for gauge, side in zip((low, high), end.sides, strict=True) if side]
    return [*runs, Run((0, low), (0, high), high - low)] if end.across else runs


def _centre(runs: list[Run]) -> Point:
    whole = sum(run.weight for run in runs)
    x, gauge = (sum(run.weight * run.middle[index] for run in runs) / whole for index in (0, 1))
    return x, gauge


def off_centre(c: Calculation) -> list[OffCentre]:
    end, found = c.member.end, []
    for on in c.member.connected:
        if isinstance(end, Bolted):
            lines = [line for line in end.lines if line.on == on]
            count = sum([line.bolts for line in lines])
            centre = sum([line.bolts * line.gauge for line in lines]) / count
        else:
            count, centre = 1, _centre(_runs(c, on))[1]
        found.append((on, centre, centroid_gauge(c.section, on), count * element(c.section, on).copies))
    every = sum(count for *_, count in found)
    return [
        OffCentre(on, centre, axis, count / every)
        for on, centre, axis, count in found
        if abs(centre - axis) > c.units.mm(NEGLIGIBLE_MM)
    ]


def _axis(c: Calculation, on: str) -> Sym:
    meaning = f"Gauge of the member's centroid on the {element_name(c.member, on)}"
    return datum("g_0", centroid_gauge(c.section, on), meaning, exact=False)


def _centre_gauge(c: Calculation, on: str) -> Sym:
    where = element_name(c.member, on)
    if isinstance(c.member.end, Bolted):
        return bolt_outline(c, on, where).centre
    return weld_outline(c, on).centre_gauge(where)


def line_of_force(c: Calculation, on: str) -> Sym | None:
    """The gauge at which the force enters the plates on this element, where an offset's moment has to go somewhere."""
    if c.member.set_out != "centroid" and not is_symmetrical(c.section.shape, on):
        return None
    if c.member.arrangement in SIDE_BY_SIDE:
        return None
    if fasteners_take_moment(c):
        return _axis(c, on)
    if not is_symmetrical(c.section.shape, on):
        return None
    return _centre_gauge(c, on) if any(each.on == on for each in off_centre(c)) else _axis(c, on)


def written_offset(c: Calculation, offset: OffCentre) -> Sym:
    def write() -> Sym:
        centre, axis = _centre_gauge(c, offset.on), _axis(c, offset.on)
        distance = c.step("Offset of the fasteners from the centroid", "", "e_i", size_of(centre - axis), "length")
        c.offset = c.offset or Offset(offset.on, offset.centre, offset.axis, distance)
        return distance

    return c.once(("offset", offset.on), write)


def fasteners_take_moment(c: Calculation) -> bool:
    member, end = c.member, c.member.end
    if member.set_out != "centroid":
        return False
    if member.arrangement == "same_side":
        c.assume("The two pieces' offsets cancel, so the fasteners take no moment however the end is set out.")
        return False
    if len(member.connected) > 1 or (isinstance(end, Bolted) and (end.lug or len(_runs(c, member.connected[0])) == 1)):
        c.assume(
            "The moment from an offset is given to the fasteners only where two or more hold one element; here the "
            "force is taken through the fasteners."
        )
        return False
    if isinstance(end, Bolted) and end.bolt.hole_type.endswith("across") and _is_long(end):
        c.assume("A moment would slide the bolts along their slots, so the force is taken through the fasteners.")
        return False
    return True


def _is_long(end: Bolted) -> bool:
    return len({x for line in end.lines for x in line.positions}) > 1


def _worst_share(c: Calculation, offset: OffCentre, noun: str) -> tuple[Sym, Point]:
    """The force on the worst fastener, as a multiple of the mean."""
    runs, distance = _runs(c, offset.on), written_offset(c, offset)
    (x0, u0), whole = _centre(runs), sum(run.weight for run in runs)
    polar = sum(
        run.weight * (math.dist(run.middle, (x0, u0)) ** 2 + math.dist(run.start, run.stop) ** 2 / 12) for run in runs
    )
    turn = (offset.axis - offset.centre) * whole / polar
    at = max(
        (point for run in runs for point in (run.start, run.stop)),
        key=lambda point: math.hypot(1 + turn * (point[1] - u0), turn * (point[0] - x0)),
    )
    if noun == "weld":
        radius, along, across = weld_outline(c, offset.on).lever(at, towards_second=turn > 0)
    else:
        outline = bolt_outline(c, offset.on, element_name(c.member, offset.on))
        radius, along, across = outline.lever(at, towards_higher=turn > 0)
    formula = sqrt((1 + distance * across / radius**2) ** 2 + (distance * along / radius**2) ** 2)
    c.assume(
        "The force runs through the member's centroid, so the fasteners take the moment of their offset, by the "
        "elastic method."
    )
    return c.step(f"Force on the worst {noun}, over the mean", "", "k_w", formula), at


def _keep_worst(c: Calculation, offset: OffCentre, worst: Sym | None, at: Point) -> None:
    c.offset = Offset(offset.on, offset.centre, offset.axis, written_offset(c, offset), worst, at)


def off_centre_bolts(c: Calculation, group: BoltGroup, concentric: Rated) -> Rated:
    offsets = off_centre(c) if fasteners_take_moment(c) else []
    if not offsets:
        return concentric
    share, at = c.once(_WORST_SHARE, lambda: _worst_share(c, offsets[0], "bolt"))
    count, force = bolt_count(group), c.fastener_demand
    worst = c.step("Force in the worst bolt", "", "F_w", share * force / count, "force") if force else None
    _keep_worst(c, offsets[0], worst, at)
    weakest = c.code.bolts.weakest
    whole = least(concentric.resistance, count * weakest(c, group)) if weakest else concentric.resistance
    title = "Force at which the worst bolt is fully used"
    return Rated(concentric.clause, c.step(title, concentric.clause, "R_e", whole / share, "force"))


def has_worst_fastener(c: Calculation) -> bool:
    """Once the fasteners are rated: whether a moment loads one of them above the mean."""
    return _WORST_SHARE in c.written


def at_worst_fastener(c: Calculation, concentric: Rated, what_happens: str, name: str) -> Rated:
    if not has_worst_fastener(c):
        return concentric
    title, formula = f"Force at which {what_happens}", concentric.resistance / c.written[_WORST_SHARE][0]
    return Rated(concentric.clause, c.step(title, concentric.clause, name, formula, "force"))


def off_centre_slip(c: Calculation, concentric: Rated) -> Rated:
    return at_worst_fastener(c, concentric, "the worst bolt slips", "R_e,s")


def off_centre_welds(c: Calculation, group: WeldGroup, concentric: Rated) -> Rated:
    offsets = off_centre(c) if fasteners_take_moment(c) else []
    if not offsets:
        _advise_on_balance(c, group)
        return concentric
    share, at = c.once(_WORST_SHARE, lambda: _worst_share(c, offsets[0], "weld"))
    worst = None
    if c.fastener_demand:
        formula = share * c.unscaled(c.fastener_demand) / times(group.sets, weld_outline(c, offsets[0].on).whole)
        title = "Force on the worst length of weld, with the runs at their overall lengths"
        worst = c.step(title, "", "q_w", formula, "line_load")
    _keep_worst(c, offsets[0], worst, at)
    title = "Force at which the worst length of weld is fully used"
    return Rated(concentric.clause, c.step(title, concentric.clause, "R_e", concentric.resistance / share, "force"))


def _advise_on_balance(c: Calculation, group: WeldGroup) -> None:
    if not (c.code.welds.advises_balance and c.section.shape == "angle" and group.sides):
        return
    if c.member.arrangement in ("single", "back_to_back"):
        on = c.member.connected[0]
        offset = written_offset(c, OffCentre(on, weld_outline(c, on).centre.value, centroid_gauge(c.section, on), 1))
        most = _BALANCED * element_width(c.section, on)
        c.at_most("detail_centring", "Balance of the welds about the centroid", "", offset, most, advice=True)
