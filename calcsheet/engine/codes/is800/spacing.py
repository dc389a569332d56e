"""IS 800 clause 10.2: where bolts may be placed."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.common import edged_plies, furthest_edge, own_plies, thinnest, worst
from calcsheet.engine.codes.is800.general import epsilon, mm
from calcsheet.engine.codes.is800.holes import check_holes, towards_slot_end
from calcsheet.engine.codes.lines import check_lines_apart
from calcsheet.engine.ends.dimensions import (
    diameter,
    edge_distance,
    end_distance,
    pitch,
    splice_gap,
    strengths,
    thickness,
)
from calcsheet.engine.ends.lengths import grip
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.geometry.plies import Ply
from calcsheet.engine.working import Expr, Sym, datum, derived, least


def least_spacing(distance: float) -> Sym:
    return datum("p_min", distance, "Least distance between the centres of two bolts", exact=False)


def detailing(c: Calculation, group: BoltGroup) -> None:
    d, t = diameter(group.bolt), thinnest(group)
    if found := worst(group.plies, lambda ply: filter(None, [ply.closest()])):
        distance, ply = found
        spacing = pitch(c, distance) if distance in ply.pitches else least_spacing(distance)
        c.at_least("detail_spacing", "Least spacing", "10.2.2", spacing, 2.5 * d)
    _greatest_spacings(c, group, t)
    _least_edges(c, group)
    _greatest_edge(c, group, t)
    if group.grip > 5 * d.value:
        c.at_most("detail_grip", "Grip", "10.3.3.2", grip(group, "l_g", "10.3.3.2"), 8 * d)
    check_holes(c, group)
    check_lines_apart(c, group, "10.3.4", "6.4.1")


def _greatest_spacings(c: Calculation, group: BoltGroup, t: Sym) -> None:
    own = own_plies(group)
    # The clause limits the distance between adjacent bolts, which for staggered lines is more than their gauge.
    if found := worst(own, lambda ply: (nearest for _, nearest in ply.gaps), greatest=True):
        apart = datum("g_max", found[0], "Greatest distance from a line of bolts to the next line's nearest bolt")
        most = least(32 * t, mm(c, 300, "10.2.3.1"))
        c.at_most("detail_max_gauge", "Greatest spacing from line to line", "10.2.3.1", apart, most)
    title, ratio = ("Greatest pitch in compression", 12) if c.compressed else ("Greatest pitch", 16)
    if found := worst(own, lambda ply: ply.pitches, greatest=True):
        c.at_most("detail_max_pitch", title, "10.2.3.2", pitch(c, found[0]), least(ratio * t, mm(c, 200, "10.2.3.2")))
    # A cover has edges even where the web that it lies on has none.
    if found := worst(edged_plies(group), lambda ply: ply.edge_line_pitches, greatest=True):
        most = least(mm(c, 100, "10.2.3.3") + 4 * t, mm(c, 200, "10.2.3.2"))
        c.at_most("detail_edge_pitch", "Pitch beside an edge", "10.2.3.3", pitch(c, found[0]), most)
    if covers := group.end.covers:
        # In a cover, the first bolts on each side of the joint are neighbours.
        between = 2 * end_distance(c, max(ply.end for ply in own))
        between = between + splice_gap(covers) if covers.gap else between
        across = derived("p_j", between, "Distance between the first bolts on each side of the joint")
        most = least(ratio * t, mm(c, 100, "10.2.3.3") + 4 * t, mm(c, 200, "10.2.3.2"))
        c.at_most("detail_joint_pitch", "Pitch across the joint", "10.2.3.2", across, most)


def _least_edges(c: Calculation, group: BoltGroup) -> None:
    holes = group.holes
    nearest = (1.7 if group.end.sheared_edges else 1.5) * holes.size
    ply = min(group.plies, key=lambda each: each.end)
    end = towards_slot_end(end_distance(c, ply.end, ply), holes.length_along, holes)
    c.at_least("detail_end", f"End distance, {ply.part}", "10.2.4.2", end, nearest)
    if found := worst(group.plies, lambda each: each.edge_distances):
        edge = towards_slot_end(edge_distance(c, *found), holes.length_across, holes)
        c.at_least("detail_edge", f"Edge distance, {found[1].part}", "10.2.4.2", edge, nearest)


def _greatest_edge(c: Calculation, group: BoltGroup, thinnest_ply: Sym) -> None:
    outer = thickness(min(group.plies if group.planes == 1 else edged_plies(group), key=lambda ply: ply.thickness))

    def furthest(ply: Ply) -> Expr:
        sheltered = 12 * outer * epsilon(c, strengths(c, ply)[0])
        if group.end.exposure != "exposed":
            return sheltered
        return least(sheltered, mm(c, 40, "10.2.4.3") + 4 * thinnest_ply)

    if found := furthest_edge(c, group, furthest, ends=False):
        edge, most, ply = found
        c.at_most("detail_max_edge", f"Greatest edge distance, {ply.part}", "10.2.4.3", edge, most)
