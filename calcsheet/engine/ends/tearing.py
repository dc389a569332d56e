"""Block shear of any part: the weakest of its blocks, written out."""

from operator import itemgetter

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula, Rated
from calcsheet.engine.ends.areas import Metal, block_areas
from calcsheet.engine.fasteners import Holes
from calcsheet.engine.geometry.blocks import Block
from calcsheet.engine.geometry.plies import Rows
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import least, times

_MOST_LISTED = 4
# Our own allowance for gauges that were rounded, in mm.
_CENTRED = 1


def lines_are_symmetrical(c: Calculation, rows: Rows, axis: float) -> bool:
    """Whether each line has its like on the other side of this gauge."""
    lines, near = list(rows.items()), 2 * c.units.mm(_CENTRED)
    pairs = zip(lines, reversed(lines), strict=True)
    return all(abs(low + high - 2 * axis) <= near and len(xs) == len(others) for (low, xs), (high, others) in pairs)


def weakest_block(
    c: Calculation, blocks: list[Block], metal: Metal, holes: Holes | None, *, copies: int = 1, eccentric: bool = False
) -> tuple[Rated, Block]:
    rated = []
    for block in blocks:
        areas = block_areas(c, metal, block, holes)
        if areas.shear_net.value <= 0:
            raise refuse("end.lines", "The holes leave no metal along a shear plane.")
        formulas = c.code.tension.block_shear(c, areas, metal.steel, eccentric)
        rated.append((min([each.expression.value for each in formulas]), block, formulas))
    rated.sort(key=itemgetter(0))
    _, block, formulas = rated[0]
    _compare(c, rated, copies)
    if len(formulas) == 1:
        return c.write(formulas[0], copies), block
    options = least(*(c.write(formula).resistance for formula in formulas))
    clause, name = formulas[0].clause, formulas[0].name[:-1]  # T_db1 and T_db2 give T_db
    return Rated(clause, c.step("Block shear strength", clause, name, times(copies, options), "force")), block


def _compare(c: Calculation, rated: list[tuple[float, Block, list[Formula]]], copies: int) -> None:
    if len(rated) == 1:
        if name := rated[0][1].name:
            c.remark(f"The block: {name}.")
        return
    scale = copies / c.units.force_scale

    def rows() -> list[tuple[str, float]]:
        weakest: dict[str, float] = {}  # of the blocks that one name describes
        for strength, block, _ in rated:
            weakest.setdefault(block.name.capitalize(), strength * scale)
        return list(weakest.items())[:_MOST_LISTED]

    are_all = len(rated) <= _MOST_LISTED and len({block.name for _, block, _ in rated}) == len(rated)
    compared = "Blocks compared" if are_all else f"The weakest of the {len(rated)} blocks compared"
    c.table(f"{compared}; the first is worked below", ("Block", ("Strength", "force")), rows)
