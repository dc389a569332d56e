"""Reads a schedule: which columns it has, in what units, and which of its rows are members."""

from collections.abc import Iterator
from dataclasses import replace

from calcsheet.engine.document.keys import BY_PATH
from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import NEGATIVE, NOTHING, quoted
from calcsheet.exchange.forces.columns import CASE
from calcsheet.exchange.forces.model_tables import has_connectivity
from calcsheet.exchange.forces.signs import chosen_sign, refuse_other_sign, sign_in_words
from calcsheet.exchange.tables import Header, Row, Table, TableError, name_key
from calcsheet.schedules.importing.column_units import column_unit, dimension_of, refuse_length_unit
from calcsheet.schedules.importing.rows import Problem, Reading
from calcsheet.schedules.importing.schedule_row import Layout, ScheduleRow
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.layout.columns import (
    BAR_OF,
    BOLT,
    ENVELOPE_HEADINGS,
    NAMES,
    PATH_BY_NAME,
    RESULT_HEADINGS,
    SIGNED_FORCE,
    heading_of,
)
from calcsheet.schedules.layout.measures import unit_named
from calcsheet.schedules.trial import AWAITS_SIZING

_RESULTS = set(map(name_key, RESULT_HEADINGS + ENVELOPE_HEADINGS))
_SENSES = {"t", "c", "tension", "compression", "tie", "strut"}
_VALUES = [name for path, names in NAMES.items() if path != "mark" for name in names]
_OF_A_MODEL = {"mark", "section", "steel", "length"}
_OF_FORCES = {"mark", "length", "load.design", "load.compression", "load.moment_x", "load.moment_y"}
_SYSTEMS = {"kip": "us", "lb": "us"}


def schedule_header(table: Table) -> Header | None:
    """Of a table that gives whole members. None for a table of forces alone, or of a model's bars."""
    header = table.find_header(NAMES["mark"], (*NAMES["section"], *NAMES["steel"], *NAMES["code"]))
    if header and has_connectivity(header) and _paths(header) <= _OF_A_MODEL:
        return None
    return header


def marks_header(table: Table) -> Header | None:
    """Of a table of marks with only some of a member's values. Forces by themselves have a reader of their own."""
    header = table.find_header(NAMES["mark"], _VALUES)
    paths = _paths(header) if header else set()
    if header is None or has_connectivity(header) or header.has(CASE) or SIGNED_FORCE in paths:
        return None
    if paths & {"load.design", "load.compression"}:
        marks = [row.text(header.columns(NAMES["mark"])[0]).casefold() for row in header.rows]
        return header if paths - _OF_FORCES and len(marks) == len(set(marks)) else None
    return header


def _paths(header: Header) -> set[str]:
    return {PATH_BY_NAME[key] for key in header.keys if key in PATH_BY_NAME}


def own_settings(header: Header, settings: Settings) -> Settings:
    """Among several files, a choice that this one has no column for is another's."""
    paths = _paths(header)
    has_forces = "force" in map(dimension_of, paths)
    has_bare_lengths = any(not header.headings[column].unit for column in header.columns(NAMES["length"]))
    return replace(
        settings,
        sign=settings.sign if SIGNED_FORCE in paths else "",
        unit=settings.unit if has_forces else "",
        length_unit=settings.length_unit if has_bare_lengths else "",
    )


def read_schedule(table: Table, header: Header, settings: Settings) -> Reading:
    reading = Reading("Member schedule" if schedule_header(table) else "Table of marks", list(table.notes))
    columns = _columns(header, reading)
    units_row = _units_row(header, columns)
    rows = list(_member_rows(header, header.rows[bool(units_row.cells) :], columns, reading))
    if not rows and not reading.problems:
        raise TableError(f"There are no members below the header in row {header.row.number}.")
    layout = _layout(table, header, columns, units_row, rows, settings)
    _describe(header, layout, reading)
    for row in rows:
        for column in columns.values():
            table.name(row, column)  # asks for the encoding if any text may be misread
        reading.members.append(ScheduleRow(row, layout))
    forces = [unit for path, unit in layout.units.items() if unit and dimension_of(path) == "force"]
    reading.units = _SYSTEMS.get(forces[0], "si") if forces else ""
    return reading


def _columns(header: Header, reading: Reading) -> dict[str, int]:
    columns = {"mark": header.required(NAMES["mark"])}
    for column, heading in enumerate(header.headings):
        path = PATH_BY_NAME.get(heading.key)
        if heading.key in _RESULTS or column in (columns["mark"], *_states(header)):
            continue
        if path in (None, "mark"):
            if heading.text or any(row.text(column) for row in header.rows):
                reading.unused.append(heading.text[:60] or f"Column {column + 1}")
            _refuse_senses(header, column)
        elif path and columns.setdefault(path, column) != column:
            both = " and ".join(quoted(header.headings[each].text) for each in (columns[path], column))
            raise TableError(f"Row {header.row.number} has two columns for one thing: {both}. Keep one.")
    return columns


def _refuse_senses(header: Header, column: int) -> None:
    """Left unread, a column of T and C would turn struts into ties."""
    words = {name_key(row.text(column)) for row in header.rows} - {""}
    if header.columns(NAMES[SIGNED_FORCE]) and words & {"c", "compression", "strut"} and words <= _SENSES:
        raise TableError(
            f"Column {column + 1} seems to say which forces are compression. "
            "In a schedule, give the columns “Tension” and “Compression” in its place."
        )


def _units_row(header: Header, columns: dict[str, int]) -> Row:
    first = header.rows[0] if header.rows else Row(0, ())
    names_units = any(unit_named(first.text(column), dimension_of(path)) for path, column in columns.items())
    return first if names_units and first.text(columns["mark"]) in (*NOTHING, "Text") else Row(0, ())


def _member_rows(header: Header, rows: tuple[Row, ...], columns: dict[str, int], reading: Reading) -> Iterator[Row]:
    remarks, width = [], len(header.headings)
    for row in rows:
        mark = row.text(columns["mark"])
        is_total = row is rows[-1] and name_key(mark) in ("total", "totals") and not row.text(columns.get("section"))
        if is_total or sum(cell != "" for cell in row.cells) == 1:
            remarks.append(f"row {row.number} {quoted(next(filter(None, map(row.text, range(len(row.cells))))))}")
        elif len(row.cells) > width:
            message = f"The row has {len(row.cells)} cells, not {width}, so its columns may have shifted."
            reading.problems.append(Problem(row.number, mark, message))
        elif mark in NOTHING:
            reading.problems.append(Problem(row.number, "", "The row has no mark."))
        else:
            yield row
    if remarks:
        reading.lines.append(f"Left out as remarks or totals: {listed(remarks)}.")


def _layout(
    table: Table, header: Header, columns: dict[str, int], units_row: Row, rows: list[Row], settings: Settings
) -> Layout:
    refuse_length_unit(columns, settings)
    if settings.reading.unit and "force" not in map(dimension_of, columns):
        raise TableError("The table has no column of forces. Do not choose a unit for them.", "unit", {})
    unstated = [row for row in rows if not row.text(columns.get("units"))]
    units = {
        path: column_unit(path, header, column, units_row.text(column), unstated, settings)
        for path, column in columns.items()
    }
    numeric = [column for path, column in columns.items() if _holds_numbers(path)]
    sign = _sign(columns, rows, settings.reading.sign)
    return Layout(columns, units, table.numbers(rows, numeric).decimal, sign, *_states(header))


def _states(header: Header) -> tuple[int | None, int | None]:
    """The columns that are no key of a document."""
    return header.column([AWAITS_SIZING]), header.column([BAR_OF])


def _holds_numbers(path: str) -> bool:
    return path == SIGNED_FORCE or (path in BY_PATH and BY_PATH[path].kind in ("number", "numbers"))


def _sign(columns: dict[str, int], rows: list[Row], chosen: str) -> int:
    if SIGNED_FORCE not in columns:
        refuse_other_sign(chosen, "the headings already say which forces are tension")
    elif chosen or any(NEGATIVE.match(row.text(columns[SIGNED_FORCE])) for row in rows):
        return chosen_sign(chosen, "The table does not say which sign of force is tension.")
    return 1


def _describe(header: Header, layout: Layout, reading: Reading) -> None:
    for path, column in layout.columns.items():
        meaning, unit = heading_of(path).lower(), layout.units[path]
        if path == SIGNED_FORCE:
            meaning = f"design force ({sign_in_words(layout.sign)})"
        if unit or (dimension_of(path) and path not in ("section", BOLT)):
            meaning += f", in {unit}" if unit else ", in the cell's unit or else the member's"
        reading.lines.append(f"{quoted(header.headings[column].text)}: {meaning}.")
    if layout.awaiting is not None:
        reading.lines.append(f"{quoted(AWAITS_SIZING)}: where it says yes, the section is only a trial.")
    if layout.bar_of is not None:
        reading.lines.append(f"{quoted(BAR_OF)}: the row is one bar of the group that it names.")
    if results := [quoted(heading.text) for heading in header.headings if heading.key in _RESULTS]:
        reading.lines.append(f"Worked out afresh, so not read: {listed(results)}.")
    if layout.decimal == "comma":
        reading.lines.append("Numbers have a decimal comma.")
    if "format" in layout.columns:
        reading.lines.append("A row with a format is the whole member: what it leaves blank is removed.")
    else:
        reading.lines.append("For a member already in the job, a blank cell keeps what the member has.")
