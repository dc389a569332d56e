"""Small pieces that the codes share: they differ in their limits, not in how the worst case is found."""

from collections.abc import Callable, Iterable
from operator import itemgetter

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.dimensions import edge_distance, end_distance, end_weld, side_weld, thickness, tube_sides
from calcsheet.engine.fasteners import BoltGroup, HoleTable, WeldGroup
from calcsheet.engine.geometry.outstands import outstand
from calcsheet.engine.geometry.plies import Ply
from calcsheet.engine.geometry.sizes import section_size, suffixed
from calcsheet.engine.member import Bolt, Threaded, TubeEnd
from calcsheet.engine.refusal import refuse
from calcsheet.engine.threads import Thread, find_thread, next_coarse_pitch
from calcsheet.engine.working import PI, ROOT2, Expr, Sym, datum, times, total

_FIRST = itemgetter(0)
_NEAREST_CLASS = {"A307": "4.6", "A325": "8.8", "F3148": "8.8", "A490": "10.9", "F3043": "10.9", "F3111": "10.9"}


def nearest_metric_class(grade: str) -> str:
    """The weakest stands for a grade that has no like."""
    return _NEAREST_CLASS.get(grade, "4.6")


def metric_holes(c: Calculation, bolt: Bolt, oversize: float, short_slot: float, long_slot: float) -> HoleTable:
    """IS 800 and EN 1090-2 share their normal clearances. The others are given in mm over the bolt's diameter."""
    d = bolt.thread.diameter
    normal = 1 if d < 15 else 2 if d <= 24 else 3
    sizes = (bolt.diameter + c.units.mm(clearance) for clearance in (normal, oversize, short_slot, long_slot))
    standard, large, short, long = sizes
    return HoleTable(standard, large, short, long, c.units.mm(2) if bolt.punched else 0)


def stress_area(c: Calculation, thread: Thread, name: str) -> Sym:
    area, meaning = thread.stress_area / c.units.in_si["area"], f"Stress area of the {thread.name} thread"
    return datum(name, area, meaning, "area", exact=thread.metric)


def shank_area(diameter: Sym) -> Expr:
    return PI * diameter**2 / 4


def shear_title(group: BoltGroup) -> str:
    through = "thread" if group.bolt.threads_included else "shank"
    return f"One bolt in {'single' if group.planes == 1 else 'double'} shear, through its {through}"


def bearing_thickness(ply: Ply, group: BoltGroup) -> Expr:
    if not group.holes.sunk:
        return times(ply.leaves, thickness(ply))
    return times(ply.leaves, thickness(ply) - datum("h_cs", 2 * group.holes.sunk, "Depth of the countersink") / 2)


def worst(
    plies: Iterable[Ply], measure: Callable[[Ply], Iterable[float]], *, greatest: bool = False
) -> tuple[float, Ply] | None:
    """The least, or greatest, of a distance over all plies, and the ply that has it."""
    found = [(distance, ply) for ply in plies for distance in measure(ply)]
    return (max if greatest else min)(found, key=_FIRST) if found else None


def own_plies(group: BoltGroup) -> list[Ply]:
    return [joint.plies[0] for joint in group.joints]


def thinnest(group: BoltGroup) -> Sym:
    return datum("t_min", min(ply.thickness for ply in group.plies), "Thickness of the thinnest part joined")


def edged_plies(group: BoltGroup) -> list[Ply]:
    """The plies whose edges could lift. A gusset runs on beyond the member, so its edges are exempt from maxima."""
    return [ply for ply in group.plies if ply.part != "gusset"]


def furthest_edge(
    c: Calculation, group: BoltGroup, limit: Callable[[Ply], Expr], *, ends: bool
) -> tuple[Sym, Expr, Ply] | None:
    """Of each ply's greatest edge distance (or end distance too), the one that uses most of that ply's own limit."""
    found = []
    for ply in edged_plies(group):
        edge, end = max(ply.edge_distances, default=0), ply.end if ends else 0
        if edge or end:
            found.append((edge_distance(c, edge, ply) if edge >= end else end_distance(c, end, ply), limit(ply), ply))
    return max(found, key=lambda each: each[0].value / each[1].value, default=None)


def clear_distance(group: BoltGroup) -> float | None:
    """The least metal between two holes in any ply."""
    holed = ((ply, group.holes_in(ply)) for ply in group.plies)
    found = (ply.clear(holes.width, holes.play_along, holes.play_across) for ply, holes in holed)
    return min((each for each in found if each is not None), default=None)


def thinner_welded(group: WeldGroup) -> Sym:
    return datum("t_min", min(group.thicknesses), "Thickness of the thinnest part joined")


def counted_leg(group: WeldGroup, leg: Sym) -> Expr:
    return leg - group.gap if group.gap else leg


def leg_and_throat(
    c: Calculation, group: WeldGroup, leg: str, throat: str, clause: str, ratio: float | None = None
) -> tuple[Sym, Sym]:
    """Those that count, of an equal-legged fillet between square faces. `ratio` is a code's own for 1/√2."""
    if group.fillet.throat:
        given = datum(throat, group.fillet.throat, "Throat of the fillets")
        size = c.step("Leg of the fillets", clause, leg, given / ratio if ratio else ROOT2 * given, "length")
        if not group.gap:
            return size, given
    else:
        size = datum(leg, group.fillet.size or 0, "Leg of the fillets")
    title = "Throat of the fillets"
    if group.gap:
        size = c.step("Leg that counts, beyond the root gap", "", suffixed(leg, "n"), size - group.gap, "length")
        title, throat = "Throat that counts", suffixed(throat, "n")
    return size, c.step(title, clause, throat, ratio * size if ratio else size / ROOT2, "length")


def effective_length(c: Calculation, group: WeldGroup, lost_at_each_end: Sym, name: str, clause: str) -> Sym:
    if min(group.runs) <= 2 * lost_at_each_end.value:
        raise refuse("end.sides" if group.lapped else "end.length", "A weld is too short to have any effective length.")
    runs = [times(group.sides.count(side), side_weld(group, side)) for side in dict.fromkeys(group.sides)]
    runs += [end_weld(group.across)] if group.across else []
    count = len(group.runs)
    title = f"Effective length of the {count * group.sets} runs" if count * group.sets > 1 else "Effective length"
    formula = times(group.sets, total(runs) - 2 * count * lost_at_each_end)
    return c.step(f"{title}, less what is lost at every end", clause, name, formula, "length")


def thread_pitch(c: Calculation) -> Sym:
    """Of a threaded rod."""
    end, diameter = c.member.end, c.section.depth
    assert isinstance(end, Threaded)
    pitch = end.pitch
    if pitch is None:
        thread = find_thread(c.units.to_mm(diameter))
        pitch = c.units.mm(thread.pitch if thread else next_coarse_pitch(c.units.to_mm(diameter)))
        size = thread.name if thread else "the next standard size up"
        c.assume(f"The thread is coarse, with the {c.shown(round(pitch, 4))} pitch of {size}.")
    if pitch >= diameter / 2:
        raise refuse("end.pitch" if end.pitch else "section.diameter", "The thread is too coarse for this rod.")
    return datum("p", pitch, "Pitch of the thread")


def thread_area(c: Calculation, clause: str, name: str) -> Sym:
    """The tensile stress area of a rod's thread."""
    formula = PI * (section_size(c.section, "depth") - 0.9382 * thread_pitch(c)) ** 2 / 4
    area = c.step("Stress area of the thread", clause, name, formula, "area")
    c.values["net_area"] = area.value
    return area


def skip_rod_fittings(c: Calculation) -> None:
    c.skip("Nuts, washers, couplers and whatever the rod is anchored to.")


def face_eccentricity(c: Calculation, on: str) -> Sym:
    meaning = "Distance from the connected face to the centroid of what it holds"
    return datum("x̄", outstand(c.section, on).eccentricity, meaning, exact=False)


def tube_eccentricity(c: Calculation, end: TubeEnd) -> Expr:
    """From the plate to the centroid of half a thin-walled tube."""
    depth, width = tube_sides(c)
    if c.section.shape == "round_tube":
        return depth / PI
    return (width**2 + 2 * width * depth if end.slotted else width**2) / (4 * (width + depth))
