"""How far the force at the end lies from the member's centroid, where the code asks for the moment."""

from typing import NamedTuple

from calcsheet.engine.buckling.angles import is_by_one_leg, is_on_one_face
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.alignment import (
    NEGLIGIBLE_MM,
    OffCentre,
    fasteners_take_moment,
    is_symmetrical,
    off_centre,
    written_offset,
)
from calcsheet.engine.ends.dimensions import packing, plate_thickness
from calcsheet.engine.ends.joints import SIDE_BY_SIDE
from calcsheet.engine.geometry.outstands import outstand
from calcsheet.engine.geometry.strips import UPRIGHT, element
from calcsheet.engine.member import Bolted, Welded
from calcsheet.engine.working import Expr, Step, Sym, datum, derived, size_of


class Arm(NamedTuple):
    axis: str  # that it bends the member about
    length: Expr
    sign: int  # positive where the force lies below the centroid, or to its right


def arms(c: Calculation, *, pushed: bool) -> list[Arm]:
    """Their steps are taken back, so that each is written only where a moment uses it."""
    mark = len(c.entries)
    found = _arms(c, pushed=pushed)
    c.entries[mark:] = [entry for entry in c.entries[mark:] if not isinstance(entry, Step)]
    return found


def _arms(c: Calculation, *, pushed: bool) -> list[Arm]:
    if not pushed:
        return [_in_plane(c, each) for each in _counted(c, pushed=False)] + _between_elements(c, pushed=False)
    assert c.strut
    found = [Arm(axis, size_of(shift), -1 if shift.value > 0 else 1) for axis, shift in c.strut.shift.items()]
    if _is_concentric(c):
        return found
    found += [_in_plane(c, each) for each in _counted(c, pushed=True)]
    return found + _between_elements(c, pushed=True) + _out_of_plane(c)


def _is_concentric(c: Calculation) -> bool:
    """By the code's rule for angles, or by the engineer's word."""
    assert c.strut
    return c.strut.allows_for_eccentricity or (is_on_one_face(c) and not is_by_one_leg(c))


def _counted(c: Calculation, *, pushed: bool) -> list[OffCentre]:
    member, shape = c.member, c.section.shape
    if member.arrangement in SIDE_BY_SIDE or fasteners_take_moment(c):
        return []
    found = []
    for each in off_centre(c):
        if is_symmetrical(shape, each.on):
            found.append(each)
        elif each.share < 1 or (isinstance(member.end, Bolted) and member.end.lug):
            continue  # with every element held, each takes its force along its own middle
        elif pushed and (shape != "angle" or member.pieces == 1):
            found.append(each)
        elif clause := c.code.bending.excuse(c):
            c.assume(f"The code excuses the fasteners' offset from the centroid of such a member ({clause}).")
        else:
            found.append(each)
    return found


def _in_plane(c: Calculation, offset: OffCentre) -> Arm:
    length: Expr = written_offset(c, offset)
    if offset.share < 1:
        length = datum("k_n", offset.share, "Those bolts' share of all", "", exact=False) * length
    axis = "x" if offset.on in UPRIGHT or c.member.pieces > 1 else "y"
    return Arm(axis, length, 1 if offset.centre > offset.axis else -1)


def _between_elements(c: Calculation, *, pushed: bool) -> list[Arm]:
    """Bolts that are not shared as the elements' areas are draw the force towards the element that has more."""
    end, shape = c.member.end, c.section.shape
    if not isinstance(end, Bolted) or len(c.member.connected) < 2 or shape == "i":
        return []
    if not pushed and c.code.bending.excuses_uneven_bolts and c.code.bending.excuse(c):
        return []
    on = "long_leg" if shape == "angle" else "web"
    bolts = [(line.on, line.bolts * element(c.section, line.on).copies) for line in end.lines]
    upright = datum("n_u", sum(count for where, count in bolts if where == on), "Bolts in the upright element", "")
    every = datum("n", sum(count for _, count in bolts), "Number of bolts in the group", "")
    parts, (h, b, _, _) = outstand(c.section, on), sizes(c.section)
    formula = upright / every - parts.connected_area / (parts.connected_area + parts.area)
    surplus = derived("k_u", formula, "The upright element's share of the bolts, less its share of the area", "")
    c.assume(
        "With every element bolted, each takes its share of the force along its own middle. Where the bolts are not "
        "shared as the areas are, the difference bends the member."
    )
    sign = 1 if surplus.value > 0 else -1
    return [
        Arm(axis, derived(f"e_{axis}", size_of(surplus) * size / 2, f"Offset of the force from the {axis} axis"), side)
        for axis, size, side, shapes in (("x", h, sign, ("angle", "tee")), ("y", b, -sign, ("angle", "channel")))
        if shape in shapes and abs(surplus.value) * size.value / 2 > c.units.mm(NEGLIGIBLE_MM)
    ]


def _out_of_plane(c: Calculation) -> list[Arm]:
    """A member that lies on one face of its gusset."""
    member, section, end = c.member, c.section, c.member.end
    if end is None and is_on_one_face(c):
        return _with_no_end(c)
    if (
        not isinstance(end, Bolted | Welded)
        or len(member.connected) > 1
        or member.arrangement in ("back_to_back", "star")
    ):
        return []
    on = member.connected[0]
    is_central = section.shape == "plate" or (on == "web" and section.shape != "channel")
    is_spliced = isinstance(end, Bolted) and end.covers is not None
    if (on == "flanges" and section.shape != "tee") or (is_central and is_spliced):
        return []
    face = sizes(section).web / 2 if is_central else figure(c, "cx" if on in UPRIGHT else "cy")
    arm = c.step("From the centroid to the force, square to the gusset", "", "e_o", _beyond(c, end, face), "length")
    c.assume(
        "In compression the member takes the whole moment from lying on one face of its gusset, along all its length."
    )
    return [Arm("y" if on in UPRIGHT and member.pieces == 1 else "x", arm, -1)]


def _beyond(c: Calculation, end: Bolted | Welded, face: Expr) -> Expr:
    if (given := c.restraint("eccentricity")) is not None:
        return face + datum("e_f", given, "Distance of the force outside the connected face")
    if not end.gusset:
        c.assume("With no gusset given, the compression is taken to act at the connected face.")
        return face
    outside = face + plate_thickness(end.gusset) / 2
    return outside + packing(end.packing) if end.packing else outside


def _with_no_end(c: Calculation) -> list[Arm]:
    c.assume("With no end given, the compression is taken to act at the middle of the back of the upright leg.")
    given, face = c.restraint("eccentricity"), figure(c, "cx")
    outside = face + datum("e_f", given, "Distance of the force outside the connected face") if given else face
    if c.member.pieces > 1:
        return [Arm("x", max(face, figure(c, "cy"), key=lambda each: each.value), -1)]
    along: Sym = c.step(
        "From the centroid to the middle of that leg", "", "e_i", sizes(c.section).depth / 2 - figure(c, "cy"), "length"
    )
    return [Arm("x", along, 1), Arm("y", outside, -1)]
