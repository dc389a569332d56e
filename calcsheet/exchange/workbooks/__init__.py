"""A workbook's sheets as rows: XLSX, XLS, XLSB or ODS."""

import marshal
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calcsheet.children import child_command, child_environment
from calcsheet.engine.wording import listed
from calcsheet.exchange import limits
from calcsheet.exchange.cells import Row, quoted, trimmed_row
from calcsheet.exchange.options import TableError
from calcsheet.exchange.workbooks.archive import DAMAGED, Oddities, inspect_archive

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PARSER = "calcsheet.exchange.workbooks.parser"
_FORMULAS_NAMED = 5
_REFUSALS = {
    "password": "The workbook has a password. Save it without one, as XLSX or CSV.",
    "damaged": DAMAGED,
    "damaged old": "This is a damaged .xls workbook, or another kind of Office file. Save the table as XLSX or CSV.",
}

Suits = Callable[[tuple[Row, ...]], bool]


@dataclass(frozen=True)
class Sheet:
    name: str
    visible: bool
    rows: tuple[Row, ...]
    # Why the sheet cannot be used. Its first rows are still here, to tell whether it is wanted.
    fault: str = ""
    # Only in XLSX can a cell that holds an error be told from an empty one.
    hides_errors: bool = False


def is_workbook(data: bytes | str) -> bool:
    return isinstance(data, bytes) and data.startswith((_ZIP, _OLD_OFFICE))


def read_sheets(data: bytes) -> list[Sheet]:
    oddities = inspect_archive(data) if data.startswith(_ZIP) else {}
    answer = _parsed(data)
    if isinstance(answer, str):
        raise TableError(_REFUSALS["damaged old" if answer == "damaged" and not data.startswith(_ZIP) else answer])
    return [_sheet(name, visible, rows, fault, oddities.get(name)) for name, visible, rows, fault in answer]


def choose_sheet(sheets: Sequence[Sheet], chosen: str, suits: Suits) -> Sheet:
    if chosen:
        found = [named_sheet(sheets, chosen)]
    else:
        found = filled_sheets(sheets)
        if len(found) > 1:
            found = [sheet for sheet in found if suits(sheet.rows[: limits.HEADER_SEARCH_ROWS])] or found
    if len(found) > 1:
        raise ask_for_sheet([sheet.name for sheet in found])
    if found[0].fault:
        raise TableError(found[0].fault)
    return found[0]


def filled_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    filled = [sheet for sheet in sheets if sheet.visible and (sheet.rows or sheet.fault)]
    if not filled:
        raise TableError("The workbook's visible sheets are empty.")
    return filled


def named_sheet(sheets: Sequence[Sheet], chosen: str) -> Sheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == chosen.strip().casefold():
            return sheet
    raise ask_for_sheet([sheet.name for sheet in sheets], f"The workbook has no sheet {quoted(chosen)}")


def ask_for_sheet(names: Sequence[str], reason: str = "More than one sheet could hold the table") -> TableError:
    return TableError(f"{reason}. Choose a sheet: {', '.join(map(quoted, names))}.", "sheet", {n: n for n in names})


def _parsed(data: bytes) -> Any:
    """In a process of its own: calamine lays a sheet out as a full grid, and aborts if there is no room for it."""
    try:
        done = subprocess.run(
            child_command(_PARSER),
            input=data,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            env=child_environment(),
        )
    except subprocess.TimeoutExpired:
        raise limits.too_large(f"The workbook takes more than {limits.MAX_WORKBOOK_SECONDS} s to read") from None
    if done.returncode:
        most = limits.MAX_WORKBOOK_MEMORY // limits.MEGABYTE
        cause = "It may have a stray cell far from its table"
        raise TableError(f"The workbook cannot be read within {most:,} MB of memory. {cause}. Save the table as CSV.")
    return marshal.loads(done.stdout)


def _sheet(name: str, visible: bool, numbered: list[Any], fault: str, oddities: Oddities | None) -> Sheet:
    if oddities and oddities.errors:
        numbered = _with_errors(dict(numbered), oddities.errors)
    if oddities and (unsaved := oddities.unsaved):
        fault = fault or (
            f"Sheet {quoted(name)} has formulas with no saved result: {listed(unsaved, _FORMULAS_NAMED)}. "
            "Open the workbook in a spreadsheet and save it again."
        )
    return Sheet(name, visible, tuple(Row(number, cells) for number, cells in numbered), fault, oddities is None)


def _with_errors(rows: dict[int, Any], errors: dict[tuple[int, int], str]) -> list[Any]:
    """Calamine leaves #REF! and its like blank, and a blank may mean zero."""
    for (number, column), text in errors.items():
        if column <= limits.MAX_COLUMNS:
            cells = [*rows.get(number, ()), *[""] * (column + 1)]
            cells[column] = text
            rows[number] = trimmed_row(number, cells).cells
    return sorted(rows.items())
