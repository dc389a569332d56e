"""One row of a schedule, read into a member's values."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from calcsheet.engine.document.key import LINE
from calcsheet.engine.document.load_keys import ACTIONS
from calcsheet.engine.refusal import Fault, Refusal, refuse
from calcsheet.engine.units import SI, Units
from calcsheet.exchange.cells import NOTHING
from calcsheet.exchange.numbers import is_number
from calcsheet.exchange.tables import CellError, Row
from calcsheet.schedules.layout.cells import read_bolt, read_cell, read_flag
from calcsheet.schedules.layout.columns import (
    ALL_BOLTS,
    BOLT,
    SIGNED_FORCE,
)
from calcsheet.schedules.layout.leaves import Leaves, list_of
from calcsheet.schedules.layout.measures import Measures
from calcsheet.schedules.trial import AWAITS_SIZING

_SYSTEM = ("format", "code", "units")
_LOADS = (SIGNED_FORCE, "load.design", "load.compression", *(f"load.{name}" for name in ACTIONS))


class Layout(NamedTuple):
    columns: dict[str, int]  # by path
    units: dict[str, str]
    decimal: str
    sign: int
    awaiting: int | None  # the column that says who awaits sizing
    bar_of: int | None


@dataclass(frozen=True)
class ScheduleRow:
    cells: Row
    layout: Layout

    @property
    def mark(self) -> str:
        with suppress(Refusal):  # which reading the whole row reports
            return str(self._read(["mark"], SI)["mark"])
        return self.cells.text(self.layout.columns["mark"])

    @property
    def row(self) -> int:
        return self.cells.number

    @property
    def awaits_sizing(self) -> bool:
        text = self.cells.text(self.layout.awaiting)
        try:
            return text not in NOTHING and read_flag(text)
        except CellError as error:
            raise refuse(AWAITS_SIZING, error.message) from None

    @property
    def bar_of(self) -> str:
        text = self.cells.text(self.layout.bar_of)
        with suppress(CellError):
            return "" if text in NOTHING else str(read_cell("mark", text, Measures(self.layout.decimal, SI)))
        return text

    @property
    def is_whole(self) -> bool:
        return self.cells.text(self.layout.columns.get("format")) not in NOTHING

    @property
    def adds(self) -> bool:
        return any(path == "section" or path in _LOADS or list_of(path) == "load.cases" for path in self.layout.columns)

    def system(self) -> Leaves:
        return self._read((path for path in _SYSTEM if path in self.layout.columns), SI)

    def leaves(self, units: Units) -> Leaves:
        return self._read(self.layout.columns, units)

    def _read(self, paths: Iterable[str], units: Units) -> Leaves:
        leaves: Leaves = {}
        faults = []
        for path in paths:
            try:
                values = self._values(path, Measures(self.layout.decimal, units))
            except CellError as error:
                faults.append(Fault(path, error.message))
                continue
            twice = [key for key, value in values.items() if leaves.setdefault(key, value) != value]
            faults += [Fault(key, "Two columns give different values for this.") for key in twice]
        if ALL_BOLTS in leaves and f"{LINE}.count" in leaves:
            faults.append(Fault(ALL_BOLTS, "Give the bolts in all or the bolts in a line, but not both."))
        if faults:
            raise Refusal(*faults)
        return leaves

    def _values(self, path: str, measures: Measures) -> Leaves:
        column, unit = self.layout.columns[path], self.layout.units[path]
        cell = self.cells.cell(column)
        if cell in NOTHING:
            return {}
        if path == ALL_BOLTS and is_number(self.cells.text(column)):
            return {path: measures.read(cell, "")}
        if path in (BOLT, ALL_BOLTS):
            return read_bolt(self.cells.text(column), measures, unit)
        if path == SIGNED_FORCE:
            force = self.layout.sign * measures.read(cell, "force", unit)
            return {"load.design": force} if force >= 0 else {"load.design": 0, "load.compression": -force}
        return {path: read_cell(path, cell, measures, unit)}
