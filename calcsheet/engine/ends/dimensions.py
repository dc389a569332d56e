"""The symbols of an end's layout. The working and the sketch both take their names from here."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Layout, Letters
from calcsheet.engine.fasteners import WeldGroup
from calcsheet.engine.geometry.plies import Ply
from calcsheet.engine.geometry.sizes import section_size as section_size
from calcsheet.engine.geometry.sizes import suffixed
from calcsheet.engine.member import ELEMENT_NAMES, SUFFIXES, Bolt, Member, Plate, TubeEnd
from calcsheet.engine.shapes import Section
from calcsheet.engine.working import Sym, datum, drawn


class Lettering(NamedTuple):
    """What deferred working needs of its calculation. Holding the whole would make a cycle, which is slow to free."""

    letters: Letters
    section: Section


Lettered = Calculation | Lettering


def layout(c: Lettered) -> Layout:
    return c.letters.layout


def element_name(member: Member, on: str) -> str:
    """An equal angle has no long leg, so its legs are told apart by what they do."""
    section = member.section
    if section.shape != "angle" or section.depth != section.width:
        return ELEMENT_NAMES[on]
    if len(member.connected) > 1:
        return "first leg" if on == "long_leg" else "second leg"
    return "connected leg" if on in member.connected else "outstanding leg"


def of_part(name: str, value: float, meaning: str, part: str) -> Sym:
    """A dimension in the sketch that each part has for itself."""
    suffix = SUFFIXES.get(part)
    value = round(value, 9)
    return drawn(suffixed(name, suffix), value, f"{meaning} in the {part}") if suffix else drawn(name, value, meaning)


def diameter(bolt: Bolt) -> Sym:
    return datum("d", bolt.diameter, "Diameter of a bolt")


def end_distance(c: Calculation, value: float, ply: Ply | None = None) -> Sym:
    return of_part(layout(c).end, value, "End distance", ply.part if ply else "")


def edge_distance(c: Calculation, value: float, ply: Ply | None = None) -> Sym:
    return of_part(layout(c).edge, value, "Edge distance", ply.part if ply else "")


def pitch(c: Lettered, value: float) -> Sym:
    return drawn(layout(c).pitch, round(value, 9), "Pitch of the bolts along the force")


def stagger(c: Lettered, value: float) -> Sym:
    return drawn(layout(c).stagger, round(value, 9), "Stagger of two holes, along the force")


def gauge(c: Lettered, value: float) -> Sym:
    return drawn(layout(c).gauge, round(value, 9), "Gauge between two lines of bolts")


def back_mark(c: Lettered, value: float) -> Sym:
    start = "the heel" if c.section.shape == "angle" else "the root of the outstand"
    return drawn(layout(c).back_mark, round(value, 9), f"Distance from {start} to a line of bolts")


def thickness(ply: Ply) -> Sym:
    return ply.thickness_symbol


def plate_thickness(plate: Plate, part: str = "gusset") -> Sym:
    return datum(f"t_{SUFFIXES[part]}", plate.thickness, f"Thickness of the {part.removesuffix('s')}")


def plate_width(width: float, part: str = "gusset") -> Sym:
    return datum(f"b_{SUFFIXES[part]}", width, f"Width of the {part.removesuffix('s')}")


def packing(value: float) -> Sym:
    return datum("t_pk", value, "Thickness of the packing")


def splice_gap(covers: Plate) -> Sym:
    return datum("g_s", covers.gap, "Gap between the spliced ends")


def strengths(c: Calculation, ply: Ply) -> tuple[Sym, Sym]:
    return c.strengths_of(ply.steel)


def side_weld(group: WeldGroup, length: float) -> Sym:
    """The run of this overall length; one that is not along a side is the end weld."""
    if length not in group.sides:
        return end_weld(length)
    return one_side(group.sides, length)


def one_side(sides: Sequence[float], length: float) -> Sym:
    if sides[0] == sides[1]:
        return drawn("l_w", length, "Length of each side weld")
    if length == sides[0]:
        return drawn("l_1", length, "Length of the first side weld")
    return drawn("l_2", length, "Length of the second side weld")


def tube_weld(end: TubeEnd) -> Sym:
    return one_side((end.length, end.length), end.length)


def end_weld(length: float) -> Sym:
    return drawn("l_3", length, "Length of the end weld")


def weld_spacing(value: float) -> Sym:
    return drawn("b_w", value, "Distance between the side welds")


def tube_sides(c: Calculation) -> tuple[Sym, Sym]:
    """The side that lies in the gusset's plane, and the side across it. A round tube's diameter is both."""
    end = c.member.end
    assert isinstance(end, TubeEnd)
    if c.section.shape == "round_tube":
        across = section_size(c.section, "depth")
        return across, across
    in_plane, other = end.outline(c.section)
    return (
        drawn("H", in_plane, "Side of the tube in the gusset's plane"),
        drawn("B", other, "Side of the tube across the gusset"),
    )
