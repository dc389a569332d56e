"""A plate of known width whose middle lies off the line of force, so that it bends in its own plane."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.ends.alignment import NEGLIGIBLE_MM, fasteners_take_moment, line_of_force, off_centre
from calcsheet.engine.ends.dimensions import plate_width
from calcsheet.engine.member import SUFFIXES
from calcsheet.engine.working import Sym, datum, least, size_of


def width_under_offset(c: Calculation, part: str, on: str, edges: tuple[float, ...]) -> Sym | None:
    """The width that, evenly stressed, is as stressed as the plate's worse edge. None if the plate is not bent."""
    if len(edges) < 2:
        if fasteners_take_moment(c) and off_centre(c):
            text = "The gusset must reach as far on each side of the member's axis, or be checked for its offset."
            c.require("gusset_centred", 0, text)
        return None
    line = line_of_force(c, on)
    if line is None or abs(line.value - sum(edges) / 2) <= c.units.mm(NEGLIGIBLE_MM):
        return None
    tag, name = SUFFIXES[part], part.removesuffix("s")
    width = plate_width(round(edges[1] - edges[0], 9), part)
    middle = datum(f"g_m,{tag}", round(sum(edges) / 2, 9), f"Gauge of the middle of the {name}")
    offset = c.step(
        f"Offset of the force from the middle of the {name}", "", f"e_i,{tag}", size_of(line - middle), "length"
    )
    title = "Width that the offset's moment leaves for the force, by elastic stresses"
    return c.step(title, "", f"b_i,{tag}", width / (1 + 6 * offset / width), "length")


def strength_under_offset(c: Calculation, part: str, left: Sym, width: Sym, rated: dict[str, Rated]) -> Rated:
    """`rated` holds the plate's strengths over `width`."""
    across = [rated[mode] for mode in ("yield", "rupture") if mode in rated]
    formula = least(*(each.resistance for each in across)) * left / width
    clause = min(across, key=lambda each: each.resistance.value).clause
    return Rated(clause, c.step("Strength with the offset's moment", clause, f"R_i,{SUFFIXES[part]}", formula, "force"))


def narrower(width: Sym, left: Sym | None) -> Sym:
    return left if left and left.value < width.value else width
