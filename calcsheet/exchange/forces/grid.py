"""A table under its header: its units rows, its numbers, and its lengths and moments in whatever unit it gives."""

from collections.abc import Callable, Collection, Iterable
from functools import cache, cached_property

from calcsheet.engine.quantities import read_quantity
from calcsheet.engine.units import SI
from calcsheet.exchange.cells import NOTHING, Cell, quoted
from calcsheet.exchange.forces.findings import Findings
from calcsheet.exchange.forces.units import KN_PER_UNIT, MM_PER_UNIT, length_unit, moment_scale, settle_length_unit
from calcsheet.exchange.numbers import is_number, split_unit
from calcsheet.exchange.tables import CellError, Header, Numbers, Row, Table, TableError

# What stands in a units row under a column of names.
UNNAMED = ("", "-", "[-]", "text")
# Beyond anything real, and far enough from overflow that later arithmetic is safe.
GREATEST = 1e9

Gauge = Callable[[Row], float | None]


class Grid:
    def __init__(self, table: Table, header: Header, findings: Findings) -> None:
        self.table, self.header, self.findings, self.options = table, header, findings, findings.options
        self.unit_rows: list[Row] = []
        self.rows = list(self._data_rows())
        self._used: set[int] = set()

    def column(self, names: Collection[str]) -> int | None:
        """The leftmost with the first name that is there: columns that people add stand to the right."""
        return next((column for name in names for column in self.header.columns([name])), None)

    def required(self, names: Collection[str]) -> int:
        column = self.column(names)
        return self.header.required(names) if column is None else column

    def name(self, row: Row, column: int | None) -> str:
        return self.table.name(row, column)

    def title(self, column: int) -> str:
        return quoted(self.header.headings[column].text)

    def describe(self, column: int | None, meaning: str) -> None:
        if column is not None:
            self._used.add(column)
            title = self.title(column)
            self.findings.reading.append(f"{title[0].upper()}{title[1:]}: {meaning}.")

    def stated_units(self, column: int) -> list[str]:
        stated = [self.header.headings[column].unit, *(row.text(column) for row in self.unit_rows)]
        return [text for text in dict.fromkeys(stated) if text.strip("-")]

    def lengths(self, column: int | None, *, needed: bool = True) -> Gauge:
        """In mm. Where the unit is in doubt the question is noted, unless the column can be done without."""
        if column is None:
            return lambda row: None

        @cache
        def scale() -> float | None:
            stated = self.stated_units(column) or list(self._file_units[1:])
            try:
                unit = settle_length_unit(self.header.headings[column].text, stated, self.options.length_unit)
                self.findings.takes_length_unit |= unit == self.options.length_unit
                return MM_PER_UNIT[unit]
            except TableError as question:
                if needed:
                    self.findings.ask(question)
                return None

        def length(cell: Cell) -> float | None:
            number, unit = split_unit(cell)
            if length_unit(unit):
                return (self.numbers.value(number) or 0) * MM_PER_UNIT[length_unit(unit)]
            if isinstance(cell, str) and any(sign in cell for sign in ("'", '"', "’", "″", "”", "ft", "in")):
                return _in_feet_and_inches(cell)
            value = self.numbers.value(cell)
            return value and (None if (factor := scale()) is None else value * factor)

        return self._gauge(column, length, needed)

    def moments(self, column: int | None, force_unit: Callable[[], str]) -> Gauge:
        """In kN m. With no unit of its own, a moment is in the unit of force times that of length."""
        if column is None:
            return lambda row: None

        @cache
        def scale() -> float | None:
            stated = self.stated_units(column)
            scales = set(map(moment_scale, stated))
            arm = length_unit("".join(self._file_units[1:])) or self.options.length_unit
            if not stated and arm:
                self.findings.takes_length_unit |= arm == self.options.length_unit
                return KN_PER_UNIT[force_unit()] * MM_PER_UNIT[arm] / 1000
            if not stated:
                message = f"The file does not give the unit of {self.title(column)}. Choose the unit of length."
                self.findings.ask(TableError(message, "length_unit"))
            elif len(scales) > 1 or None in scales:
                units = " and ".join(map(quoted, stated))
                self.findings.ask(TableError(f"{self.title(column)} is in {units}. Give one unit, such as kN-m."))
            return scales.pop() if len(scales) == 1 else None

        def moment(cell: Cell) -> float | None:
            number, unit = split_unit(cell)
            own = moment_scale(unit)
            value = self.numbers.value(number if own else cell)
            return value and (None if (factor := own or scale()) is None else value * factor)

        return self._gauge(column, moment, True)

    @cached_property
    def numbers(self) -> Numbers:
        return self.table.numbers(self.rows, self._number_columns())

    @property
    def _file_units(self) -> tuple[str, ...]:
        """Of force and of length, where the file states them once for all its tables."""
        return self.findings.file_units.get(self.findings.source, ())

    def _number_columns(self) -> Iterable[int]:
        measured = self.header.columns(("x", "y", "z", "xorr", "globalx", "globaly", "globalz", "length"))
        return {*measured, *(column for column, heading in enumerate(self.header.headings) if heading.unit)}

    def _data_rows(self) -> Iterable[Row]:
        for row in self.header.rows:
            texts = list(map(row.text, range(len(row.cells))))
            has_unit = any(map(length_unit, texts)) and not any(map(is_number, texts))
            if texts[0].casefold() == "text" or (has_unit and texts[0] in UNNAMED):
                self.unit_rows.append(row)
            elif len(row.cells) > 1:
                yield row

    def _gauge(self, column: int, read: Callable[[Cell], float | None], needed: bool) -> Gauge:
        known: dict[Cell, float | None] = dict.fromkeys(NOTHING)

        def gauge(row: Row) -> float | None:
            cell = row.cell(column)
            if cell not in known:
                try:
                    value = read(cell)
                    if value and abs(value) > GREATEST:
                        raise CellError(f"{quoted(row.text(column))} is too large")
                except CellError as error:
                    if needed:
                        self.findings.query(row, f"{error.message} in {self.title(column)}.")
                    return None
                known[cell] = value
            return known[cell]

        return gauge


def _in_feet_and_inches(text: str) -> float:
    try:
        return read_quantity(text, "length", SI)
    except ValueError:
        raise CellError(f"{quoted(text)} is not a length") from None
