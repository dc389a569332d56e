"""The rows under a force table's header: which hold forces, in what unit, and what each force is."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import Cell, quoted
from calcsheet.exchange.forces.columns import MOMENTS, SHEARS
from calcsheet.exchange.forces.findings import Findings
from calcsheet.exchange.forces.grid import GREATEST, UNNAMED, Grid
from calcsheet.exchange.forces.units import KN_PER_UNIT, force_unit, settle_unit, unit_in_title
from calcsheet.exchange.numbers import is_number, split_unit
from calcsheet.exchange.tables import CellError, Header, Heading, Row, Table, TableError

_OTHER_NUMBERS = (*SHEARS, *MOMENTS, "t", "station")
_REMARK = re.compile(
    r"#.*|(?:notes?|source|table):.*|page \d+(?: of \d+)?|[-=_*]+|```[a-z]*|[^\d ]+ \D+|.*load (?:comb|case).*",
    re.IGNORECASE,
)
_STARTS_AS_NUMBER = re.compile(r"\W*\d")
_ENDS_ONLY = (
    "The table gives moments at the ends of each bar only. A bar that is loaded between its ends may have more there: "
    "export the forces at several stations."
)


def _is_unit_row(row: Row, column: int, *, first: bool) -> bool:
    texts = [row.text(index) for index in range(len(row.cells))]
    # SAP2000 writes "Text" under a column of names, and ETABS leaves it blank. People add figures beside the units.
    unnamed = texts[0].casefold() in UNNAMED or "Text" in texts
    has_figures = any(map(_STARTS_AS_NUMBER.match, texts))
    if force_unit(row.text(column)):
        return (first and not has_figures) or (unnamed and not any(map(_STARTS_AS_NUMBER.match, texts[:column])))
    return first and unnamed and not has_figures and sum(map(bool, texts)) > 1


class Body(Grid):
    def __init__(self, table: Table, header: Header, findings: Findings, force_columns: list[int]) -> None:
        self.force_columns = force_columns
        # A program's table may have sums beside it, under no heading.
        self.has_margin = False
        self.remarks: dict[int, str] = {}  # the rows that are left out, each with any words to quote
        super().__init__(table, header, findings)
        self.titles = [
            row for row in table.rows[: len(table.rows) - len(header.rows)] if row.number < header.row.number
        ]
        if not self.rows:
            raise TableError(f"There are no forces below the header in row {header.row.number}.")
        for row in self.titles:
            if all(is_number(row.text(column)) for column in force_columns):
                findings.reject(row, "This row may hold a force but is above the header. Move or delete it.")
        if self.numbers.decimal == "comma":
            findings.reading.append("Numbers have a decimal comma.")
        self._forces: dict[int, dict[Cell, float]] = {column: {} for column in force_columns}
        self._units: dict[int, str] = {}
        self._major = self._minor = self.moments(None, str)
        self._station = self.lengths(None)
        self._is_mode: Callable[[str], bool] = cache(findings.is_mode)

    def title(self, column: int) -> str:
        # Bare numbers are given a header, in row 0.
        return super().title(column) if self.header.row.number else f"column {column + 1}"

    def take_moments(self, major: Iterable[str], minor: Iterable[str]) -> None:
        columns = self.column(tuple(major)), self.column(tuple(minor))
        self.describe(columns[0], "the moment about the major axis")
        self.describe(columns[1], "the moment about the minor axis")
        self._major, self._minor = (self.moments(each, lambda: self._unit(self.force_columns[0])) for each in columns)

    def take_stations(self, names: Iterable[str]) -> None:
        column = self.column(tuple(names))
        self.describe(column, "the place along the bar")
        self._station = self.lengths(column, needed=False)

    def warn_of_ends_only(self) -> None:
        """Without shear, nothing loads the bar between its ends."""
        shears = self.header.columns(SHEARS)
        if any(row.text(column).strip("-+0., ") for row in self.rows for column in shears):
            self.findings.warnings.append(_ENDS_ONLY)

    def add(self, row: Row, mark: str, case: str, tension: int, sagging: int = 1, *, column: int | None = None) -> None:
        """A row's forces. `tension` and `sagging` are the signs that it writes them with; 0 is either."""
        if case and self._is_mode(case):
            return
        force = self.force(row, self.force_columns[0] if column is None else column, mark)
        if force is None:
            return
        major, minor = self._major(row) or 0, self._minor(row) or 0
        self.findings.add(mark, (tension or 1) * force, case, (sagging or 1) * major, (sagging or 1) * minor)
        if not (tension and sagging):
            self.findings.add(mark, (tension or -1) * force, case, (sagging or -1) * major)
        if (station := self._station(row)) is not None:
            self.findings.model.facts[mark].add_station(station)

    def describe_rest(self) -> None:
        if self.remarks:
            rows = [f"row {number} {words}".rstrip() for number, words in self.remarks.items()]
            self.findings.reading.append(f"Left out as remarks: {listed(rows)}.")
        headings = enumerate(self.header.headings)
        unused = [quoted(heading.text) for column, heading in headings if heading.text and column not in self._used]
        if unused:
            self.findings.reading.append(f"Not used: {listed(unused)}.")

    def force(self, row: Row, column: int, mark: str) -> float | None:
        """In kN, with the sign as written; or None, when the row is recorded as a problem."""
        try:
            value = self._value(row.cell(column), column)
        except CellError as error:
            fault = f"{error.message} in {self.title(column)}."
        else:
            fault = self._fault(row, column, value, mark)
            if not fault:
                return value
        self.findings.reject(row, f"Member {quoted(mark)}: {fault}" if mark else fault[0].upper() + fault[1:], mark)
        return None

    def _value(self, cell: Cell, column: int) -> float | None:
        known = self._forces[column]
        if cell not in known:
            number, unit = split_unit(cell)
            unit = unit and force_unit(unit)
            scale = KN_PER_UNIT[unit or self._unit(column)] if cell != "" else 1
            value = self.numbers.value(number if unit else cell)
            if value is None:
                return None
            known[cell] = value * scale
        return known[cell]

    def _fault(self, row: Row, column: int, force: float | None, mark: str) -> str:
        width = len(self.header.headings)
        beyond = () if self.has_margin else range(width, len(row.cells))
        if beyond and (self.table.separator == "," or any(is_number(row.text(extra)) for extra in beyond)):
            return f"the row has {len(row.cells)} cells, not {width}, so its columns may have shifted."
        if force is None:
            return f"there is no force in {self.title(column)}."
        if abs(force) > GREATEST:
            return f"{quoted(row.text(column))} is too large to be a force."
        return "" if mark else "the row has a force but names no member."

    def _data_rows(self) -> Iterator[Row]:
        column = self.force_columns[0]
        for index, row in enumerate(self.header.rows):
            cell = row.cell(column)
            if not isinstance(cell, str) or cell[-1:].isdigit():
                yield row
            elif _is_unit_row(row, column, first=index == 0):
                self.unit_rows.append(row)
            elif cell and Heading.parse(cell).key == self.header.headings[column].key:
                raise TableError(f"Row {row.number} starts a second table with another header. Read one at a time.")
            elif len(row.cells) == 1 and _REMARK.fullmatch(row.text(0)):
                self.remarks[row.number] = quoted(row.text(0))
            else:
                yield row

    def _number_columns(self) -> Iterable[int]:
        return sorted({*self.force_columns, *super()._number_columns(), *self.header.columns(_OTHER_NUMBERS)})

    def _unit(self, column: int) -> str:
        if column not in self._units:
            in_titles = [unit_in_title(row.text(index)) for row in self.titles for index in range(len(row.cells))]
            stated = [*self.stated_units(column), *self._units_in_rows]
            stated = stated or list(filter(None, in_titles)) or list(self._file_units[:1])
            self._units[column], source = settle_unit(self.header.headings[column].text, stated, self.options.unit)
            self.findings.reading.append(f"Unit of {self.title(column)}: {self._units[column]}, {source}.")
        return self._units[column]

    @cached_property
    def _units_in_rows(self) -> list[str]:
        column = self.header.column(["unit", "units"])
        self.describe(column, "the unit")
        return (
            []
            if column is None
            else sorted(text for text in {row.text(column) for row in self.rows} if text.strip("-"))
        )
