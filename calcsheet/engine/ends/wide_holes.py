"""Oversize holes and slots in the compressed parts of an end, for a code that deducts them."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.compression import PushedPlate
from calcsheet.engine.fasteners import Holes
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import Lug
from calcsheet.engine.working import Expr, Sym, greatest, times

_LEAST_SHARE = 0.01  # keeps a part that its holes have severed from having no resistance to divide by


def are_deducted(c: Calculation, holes: Holes) -> bool:
    return c.code.compression.deducts_wide_holes and c.compressed and holes.kind != "standard"


def _less(whole: Expr, lost: Expr) -> Expr:
    left = whole - lost
    return left if left.value > 0 else greatest(left, _LEAST_SHARE * whole)


def net_plate_area(plate: PushedPlate, thickness: Sym, lines: int, holes: Holes) -> Expr:
    return plate.for_whole_force(_less(plate.width, times(lines, holes.cut_across)) * thickness)


def check_net_plates(c: Calculation, key: str, areas: list[Expr], steel: Steel) -> None:
    if areas and c.connection_thrust:
        _rate(c, key, min(areas, key=lambda area: area.value), steel, c.connection_thrust, 1)


def check_net_lug(
    c: Calculation, lug: Lug, gross: Sym, lines: int, holes: Holes, copies: int, force: Sym | None, share: float
) -> None:
    effective = c.code.compression.stub_area
    if effective and are_deducted(c, holes):
        lost = times(lines, holes.cut_across * section_size(lug.section, "web", of_lug=True))
        area = times(copies, _less(effective(c, lug.section, gross, lug.steel), lost))
        _rate(c, "lug", area, lug.steel, force, share)


def _rate(c: Calculation, part: str, area: Expr, steel: Steel, force: Sym | None, share: float) -> None:
    formula = c.code.compression.crushing(c, area, steel)
    title = "Resistance in compression, less one hole from every line"
    rated = c.write(formula._replace(title=title, name=f"{formula.name},net,{part[0]}"))
    c.rate(f"{part}_net_crushing", rated, force, share=share, sense="compression")
