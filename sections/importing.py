"""Reads an office's sections from a table. Every figure has a unit: in its heading, a units row or its cell."""

import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from calcsheet.engine.refusal import Fault, Refusal
from calcsheet.engine.shapes.section import DIMENSIONS
from calcsheet.engine.units import KG_M_PER_LB_FT, MM_PER_INCH, SI
from calcsheet.exchange.cells import quoted
from calcsheet.exchange.numbers import split_unit
from calcsheet.exchange.tables import CellError, Header, ReadOptions, Row, Table, TableError, read_table
from sections.families import FAMILIES
from sections.own import FORMINGS, OwnSection

MOST_ROWS = 2000
# For each field, the template's heading and then the others that are understood.
HEADINGS = {
    "name": ("Name", "Section", "Designation"),
    "family": ("Family",),
    "depth": ("Depth", "Long leg", "Long side", "Outside diameter", "Diameter"),
    "width": ("Width", "Short leg", "Short side", "Flange width"),
    "web": ("Thickness", "Web thickness", "Web", "Wall", "Design wall"),
    "flange": ("Flange thickness", "Flange"),
    "root_radius": ("Root radius", "Inner corner radius"),
    "toe_radius": ("Toe radius", "Outer corner radius"),
    "flange_slope": ("Flange slope",),
    "area": ("Area",),
    "mass": ("Mass", "Weight"),
    "ix": ("Ix",),
    "iy": ("Iy",),
    "r_min": ("r min", "Least radius of gyration"),
    "cx": ("Cx",),
    "cy": ("Cy",),
    "stocked": ("Stocked", "Stock"),
    "source": ("Source",),
    "formed": ("Forming", "Formed", "Finish"),
}
_LENGTHS = {"mm": 1.0, "cm": 10.0, "in": MM_PER_INCH}
# For each kind of figure, its units and their sizes in SI. The template uses the first.
_UNITS = {
    "length": _LENGTHS,
    "area": {f"{unit}2": size**2 for unit, size in _LENGTHS.items()},
    "inertia": {f"{unit}4": size**4 for unit, size in _LENGTHS.items()},
    "mass": {"kg/m": 1.0, "lb/ft": KG_M_PER_LB_FT},
}
_FIELD_UNITS = {field: _UNITS[DIMENSIONS[field]] for field in HEADINGS if field in DIMENSIONS}
_FIELD_UNITS["flange_slope"] = {"degrees": 1.0, "deg": 1.0, "°": 1.0}
_FORMINGS = {words.lower(): key for key, words in FORMINGS.items()}
_TICKS = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0", ""), False)


class Problem(NamedTuple):
    row: int
    name: str
    column: str
    message: str


def template_headings() -> list[str]:
    return [
        f"{names[0]} ({next(iter(_FIELD_UNITS[field]))})" if field in _FIELD_UNITS else names[0]
        for field, names in HEADINGS.items()
    ]


class SectionTable:
    """Raises TableError if the table as a whole cannot be read; a row that cannot be is put in `unread`."""

    def __init__(self, data: bytes, options: ReadOptions) -> None:
        required = HEADINGS["name"], HEADINGS["family"]
        self._table: Table = read_table(data, options, suits=lambda top: top.find_header(*required) is not None)
        self._header = _with_units_row(self._table.header(*required))
        rows = self._header.rows
        if not rows:
            raise TableError("The table has headings but no sections below them.")
        if len(rows) > MOST_ROWS:
            raise TableError(f"The table has more than {MOST_ROWS:,} rows. Import it in parts.")
        self._columns = _columns(self._header)
        self._scales = {
            field: _column_scale(self._header, column, _FIELD_UNITS[field])
            for field, column in self._columns.items()
            if field in _FIELD_UNITS
        }
        self._numbers = self._table.numbers(rows, [self._columns[field] for field in self._scales])
        self.entries: dict[int, OwnSection] = {}
        self.unread: dict[int, Refusal] = {}
        for row in rows:
            try:
                self.entries[row.number] = self._entry(row)
            except Refusal as refusal:
                self.unread[row.number] = refusal

    def problems(self, refusals: Mapping[int, Refusal]) -> list[Problem]:
        names = {row.number: row.text(self._columns["name"]) for row in self._header.rows}
        return [
            Problem(number, names[number], self._heading(field), message)
            for number, refusal in refusals.items()
            for field, message in refusal.faults
        ]

    def _heading(self, field: str) -> str:
        """A field as the file calls it, or as the template does if the file has no such column."""
        column = self._columns.get(field)
        return HEADINGS[field][0] if column is None else self._header.headings[column].text

    def _entry(self, row: Row) -> OwnSection:
        faults, figures = [], {}
        family_key, tick = row.text(self._columns["family"]), row.text(self._columns.get("stocked"))
        family = FAMILIES.get(family_key.upper())
        if family is None:
            found = f"{quoted(family_key)} is not a family." if family_key else "This is required."
            faults.append(Fault("family", f"{found} Use one of {', '.join(FAMILIES)}."))
        if tick.lower() not in _TICKS:
            faults.append(Fault("stocked", f"{quoted(tick)} is neither yes nor no."))
        for field, scale in self._scales.items():
            cell = row.cell(self._columns[field])
            number, unit = split_unit(cell)
            if own := _scale(unit, _FIELD_UNITS[field]):
                cell, scale = number, own
            try:
                value = self._numbers.value(cell)
            except CellError as error:
                faults.append(Fault(field, f"{error.message}."))
                continue
            if family and value is not None:
                figures[field] = float(f"{family.units.convert(value * scale, DIMENSIONS.get(field, ''), SI):.10g}")
        if faults or family is None:
            raise Refusal(*faults)
        formed = row.text(self._columns.get("formed")).lower().replace("-", " ")
        return OwnSection(
            name=self._table.name(row, self._columns["name"]),
            family=family,
            figures=figures,
            source=self._table.name(row, self._columns.get("source")),
            stocked=_TICKS[tick.lower()],
            formed=_FORMINGS.get(formed, formed),
        )


def _columns(header: Header) -> dict[str, int]:
    """Refuses a column that would otherwise be ignored."""
    columns = {}
    for field, names in HEADINGS.items():
        found = header.columns(names)
        if len(found) > 1:
            first, second = (quoted(header.headings[column].text) for column in found[:2])
            raise TableError(f"The columns {first} and {second} give the same thing. Keep one.")
        if found:
            columns[field] = found[0]
    for row in header.rows:
        for column, cell in enumerate(row.cells):
            if cell != "" and column not in columns.values():
                if heading := header.row.text(column):
                    raise TableError(f"The column {quoted(heading)} is not one of the template's. Rename or remove it.")
                raise TableError(f"Row {row.number} has {quoted(row.text(column))} in a column without a heading.")
    return columns


def _with_units_row(header: Header) -> Header:
    """A row of units under the headings, which names no section, becomes part of them."""
    first = header.rows[0] if header.rows else Row(0, ())
    texts = [first.text(column).strip("()[]-") for column in range(len(header.headings))]
    known = {unit: 1.0 for units in _FIELD_UNITS.values() for unit in units}
    if not any(texts) or not all(_scale(text, known) for text in texts if text):
        return header
    headings = zip(header.headings, texts, strict=True)
    cells = tuple(f"{each.text} ({unit})" if unit and unit != each.unit else each.text for each, unit in headings)
    return Header(Row(header.row.number, cells), header.rows[1:])


def _column_scale(header: Header, column: int, units: Mapping[str, float]) -> float:
    """0 where the heading has no unit, and needs none because every cell has its own."""
    heading, cells = header.headings[column], (row.cell(column) for row in header.rows)
    scale = _scale(heading.unit, units)
    if not scale and (heading.unit or any(cell != "" and not _scale(split_unit(cell)[1], units) for cell in cells)):
        raise TableError(f"Give the heading {quoted(heading.text)} its unit in brackets: {' or '.join(units)}.")
    return scale


def _scale(unit: str, units: Mapping[str, float]) -> float:
    return units.get(unicodedata.normalize("NFKC", unit).lower().replace("^", "").replace(" ", ""), 0)
