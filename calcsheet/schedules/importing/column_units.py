"""The unit of a column. A force or a member's length is never guessed: 2.8 might be metres or millimetres."""

from collections.abc import Iterable

from calcsheet.engine.document.keys import BY_PATH
from calcsheet.engine.units import Dimension
from calcsheet.exchange.cells import NOTHING, quoted
from calcsheet.exchange.forces.units import settle_unit
from calcsheet.exchange.tables import Header, Row, TableError
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.layout.cells import EXACT
from calcsheet.schedules.layout.columns import BOLT, SIGNED_FORCE
from calcsheet.schedules.layout.measures import LENGTH_UNITS, either_unit, states_unit, unit_named

_READ_ONLY: dict[str, Dimension] = {SIGNED_FORCE: "force", BOLT: "length", "section": "length"}
_OF_THE_MEMBER = ("length", "buckling.x", "buckling.y", "buckling.twist", "buckling.lateral")


def dimension_of(path: str) -> Dimension:
    return _READ_ONLY.get(path) or BY_PATH[path].dimension


def column_unit(path: str, header: Header, column: int, below: str, rows: Iterable[Row], settings: Settings) -> str:
    """Empty for each member's own units. `below` is the units row's cell, and `rows` are those that state no system."""
    heading, dimension = header.headings[column], dimension_of(path)
    stated = heading.unit or below.strip("-")
    if not dimension or stated == either_unit(dimension):
        return ""
    texts = (row.text(column) for row in rows)
    bare = (text for text in texts if not (text in NOTHING or text.startswith(EXACT) or states_unit(text, dimension)))
    if dimension == "force":
        needed = stated or settings.reading.unit or any(bare)
        return settle_unit(heading.text, [stated] if stated else [], settings.reading.unit)[0] if needed else ""
    unit = unit_named(stated, dimension)
    if stated and not unit and path not in _READ_ONLY:
        raise TableError(f"Column {quoted(heading.text)} is in {quoted(stated)}, which is not a unit of {dimension}.")
    if dimension == "moment" and not unit and any(bare):
        raise TableError(f"Give the unit of column {quoted(heading.text)} in its heading, such as (kNm) or (kip-ft).")
    if path not in _OF_THE_MEMBER:
        return unit
    if path == "length" and unit and settings.length_unit not in ("", unit):
        message = f"The unit {settings.length_unit} was chosen, but the file gives {quoted(heading.text)} in {unit}."
        raise TableError(message, "length_unit", {unit: f"{unit}, as the file states"})
    if not (unit or settings.length_unit) and any(bare):
        message = f"The file does not give the unit of column {quoted(heading.text)}. Choose the unit."
        raise TableError(message, "length_unit", LENGTH_UNITS)
    return unit or settings.length_unit


def refuse_length_unit(paths: Iterable[str], settings: Settings) -> None:
    if settings.length_unit and not any(path in _OF_THE_MEMBER for path in paths):
        raise TableError("The table has no column of lengths. Do not choose a unit for them.", "length_unit", {})
