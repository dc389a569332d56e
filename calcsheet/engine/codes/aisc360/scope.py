"""AISC 360 chapters A and B: what the Specification covers, and the wall that a tube is designed with."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.materials import Steel
from calcsheet.engine.shapes import Section, with_wall

_DESIGN_WALL = 0.93
_FULL_WALL = "A1085"
# Table A3.1 and section A3.4: the standards that are listed for each product.
_PLATES = ("A36", "A529", "A572", "A588")
_TUBES = ("A53", "A500", "A1085")
_LISTED = {"plate": _PLATES, "rod": (*_PLATES, "A193", "F1554"), "round_tube": _TUBES, "rect_tube": _TUBES}
_ROLLED = (*_PLATES, "A913", "A992")


def designed_section(year: int, section: Section, steel: Steel) -> Section:
    """B4.2. A tube with no nominal wall already has its design wall."""
    if not section.nominal_wall:
        return section
    return with_wall(section, section.nominal_wall * (1 if _keeps_its_wall(year, steel) else _DESIGN_WALL))


def _keeps_its_wall(year: int, steel: Steel) -> bool:
    return steel.name == _FULL_WALL and year >= 2016


def scope(year: int, c: Calculation) -> None:
    if c.section.shape.endswith("tube"):
        _state_wall(year, c)
    steel = c.member.steel.name
    if steel and not steel.startswith(_LISTED.get(c.section.shape, _ROLLED)):
        c.assume(f"A3 does not list {steel} for this shape, so the engineer of record must accept it.")
    elif not steel and c.member.steel.fy > c.units.either(si=690, us=100) and c.section.shape != "rod":
        c.assume("A3 lists no steel of this yield strength, so the engineer of record must accept it.")
    if c.member.load and c.member.load.has_earthquake:
        c.gap(
            "seismic",
            "An earthquake load is given, so AISC 341 applies unless the building code exempts the system (A1.1). "
            "Its rules are not checked.",
        )


def _state_wall(year: int, c: Calculation) -> None:
    section = c.section
    if not section.nominal_wall:
        c.assume("The tube's thickness is taken as its design wall (B4.2).")
        return
    share = "all" if _keeps_its_wall(year, c.member.steel) else _DESIGN_WALL
    c.assume(
        f"The tube's design wall is {share} of its nominal {c.shown(section.nominal_wall)} (B4.2); "
        "its properties follow that wall."
    )
