"""The plies that an end's bolts pass through: the member, and its gusset or covers."""

import math

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.dimensions import element_name, packing, plate_thickness, plate_width, thickness
from calcsheet.engine.fasteners import BoltGroup, Holes
from calcsheet.engine.geometry.plies import Joint, Ply, Rows, from_other_end
from calcsheet.engine.geometry.sizes import element_thickness
from calcsheet.engine.geometry.strips import between_flanges, element
from calcsheet.engine.member import Bolted, Member, Plate
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, drawn, times, total

SIDE_BY_SIDE = ("same_side", "star")


def bolt_group(c: Calculation, end: Bolted, rows: dict[str, Rows], holes: Holes) -> BoltGroup:
    """The bolts that join the member to its gusset or covers."""
    member = c.member
    leaves = 2 if member.arrangement == "back_to_back" else 1
    joints = []
    for name in member.connected:
        part = element(c.section, name)
        label = "member" if len(member.connected) == 1 else element_name(member, name)
        plies = [Ply(label, element_thickness(c.section, name), leaves, member.steel, rows[name], part.free_edges)]
        plies += _facing_plies(c, end, name, rows[name], holes)
        joints.append(Joint(plies, part.copies * member.pieces // leaves))
    if end.joins:
        _require_packing(c, end, end.joins)
    thickest = max(joints, key=lambda joint: joint.plies[0].thickness)
    planes = end.covers.count if end.covers else leaves
    group = BoltGroup(end, holes, joints, planes, stack(thickest, end.packing), end.packing)
    if end.bolt.countersink and end.bolt.countersink.depth > min(ply.thickness for ply in group.plies):
        raise refuse("end.bolt.countersunk.depth", "The countersink is deeper than the thinnest ply.")
    return group


def stack(joint: Joint, filler: float) -> Expr:
    """All that one bolt passes through. At a splice, the thinner plate and its packing make up the thicker."""
    own, *facing = joint.plies
    if facing and facing[-1].part == "other plate":
        own, filler = max(own, facing.pop(), key=lambda ply: ply.thickness), 0
    layers = [times(ply.leaves, thickness(ply)) for ply in (own, *facing)]
    return total([*layers, times(own.leaves, packing(filler))] if filler else layers)


def _facing_plies(c: Calculation, end: Bolted, name: str, rows: Rows, holes: Holes) -> list[Ply]:
    plies = []
    if end.gusset:
        seen = from_other_end(_gusset_rows(c.member, end, rows), end.gusset.end)
        ply = _plate_ply("gusset", "end.gusset", end.gusset, seen, (min(seen) + max(seen)) / 2, holes)
        (low, high), (start, stop) = ply.edges or (-math.inf, math.inf), between_flanges(c.section, name)
        ply.edges = tuple(filter(math.isfinite, (max(low, start), min(high, stop))))
        plies.append(ply)
    centre = c.section.depth / 2 if name == "" else (min(rows) + max(rows)) / 2
    if end.covers:
        plies.append(
            _plate_ply("covers", "end.covers", end.covers, from_other_end(rows, end.covers.end), centre, holes)
        )
        _require_room_inside(c, end.covers, name, centre)
    if end.joins:
        plies.append(_plate_ply("other plate", "end.joins", end.joins, rows, centre, holes))
    return plies


def _require_room_inside(c: Calculation, covers: Plate, name: str, centre: float) -> None:
    half = (covers.width or 0) / 2
    obstacles = element(c.section, name).obstacles
    if covers.count == 2 and any(centre - half < stop and centre + half > start for start, stop in obstacles):
        raise refuse(
            "end.covers.width",
            f"The inner cover on the {element_name(c.member, name)} would run through the rest of the section. "
            "Make the covers narrower, or use one: a cover split into strips is not checked.",
        )


def check_cover_fit(c: Calculation, group: BoltGroup) -> None:
    """A web's lone cover lies between the flanges, whichever face it is on."""
    covers = group.end.covers
    if not (covers and covers.width):
        return
    for name, joint in zip(c.member.connected, group.joints, strict=False):
        (low, high), centre = between_flanges(c.section, name), sum(joint.plies[1].edges) / 2
        nearest = min(centre - low, high - centre)
        if covers.width / 2 > nearest:
            room = drawn("a_c", round(nearest, 9), "Distance from the middle of the cover to the nearer flange")
            title = "Cover's width, within the flanges"
            c.at_most("detail_cover_fit", title, "", plate_width(covers.width, "covers"), 2 * room)


def _gusset_rows(member: Member, end: Bolted, rows: Rows) -> Rows:
    """Every hole in the gusset, in the gauges of the first piece."""
    beside: Rows = {}
    if member.arrangement in SIDE_BY_SIDE:
        beside = {-gauge - (member.gap or 0): xs for gauge, xs in rows.items()}
    elif end.lug:
        beside = dict.fromkeys(lug_gauges(member, end.lug.line.gauge), end.lug.line.positions)
    return dict(sorted({**rows, **beside}.items()))


def lug_gauges(member: Member, from_heel: float) -> tuple[float, ...]:
    """Where a distance from the lug's heel falls in the gauges of the member's connected element."""
    if member.section.shape == "angle":
        return (-from_heel,)
    reach = member.section.depth / 2 + from_heel
    return (-reach, reach)


def _plate_ply(part: str, path: str, plate: Plate, rows: Rows, centre: float, holes: Holes) -> Ply:
    edges: tuple[float, ...] = ()
    holes = holes if part == "other plate" else holes.facing or holes
    if plate.width:
        edges = (centre - plate.width / 2, centre + plate.width / 2)
        if min(min(rows) - edges[0], edges[1] - max(rows)) <= holes.cut_across.value / 2:
            raise refuse(f"{path}.width", "The holes do not lie within this width.")
    if plate.end is not None and plate.end <= holes.cut_along.value / 2:
        raise refuse(f"{path}.end", "The first hole breaks through the end.")
    return Ply(
        part, plate_thickness(plate, part), plate.count, plate.steel, rows, edges, reversed=part != "other plate"
    )


def _require_packing(c: Calculation, end: Bolted, other: Plate) -> None:
    step = abs(other.thickness - c.section.web)
    if abs(end.packing - step) > 0.01 * max(step, c.units.mm(1)):
        raise refuse("end.packing", f"The plates differ by {c.shown(step)}, so the packing must be that thick.")
