"""Rows of cells, and how a cell's text is tidied and kept from becoming a formula."""

import re
import unicodedata
from dataclasses import dataclass

# Only a workbook has float cells: in a text file a number stays text until the decimal mark is known.
Cell = str | float

NOTHING = ("", "-", "–", "—")
NEGATIVE = re.compile(r"[-−–‐‑‒－][ 0.,]*[1-9]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SPACE_LIKE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\xa0\u2000-\u200a\u2028\u2029\u202f\ud800-\udfff\ufffe\uffff]")
# A spreadsheet set up for another separator starts a new cell after a semicolon, a tab or a line break.
_CELL_START = r"(?:^|(?<=[;\t\n]))"
_FORMULA_SIGN = r"(?=[=+\-@'＝＋－＠])"
_NEEDS_GUARD = re.compile(_CELL_START + _FORMULA_SIGN)
_GUARD = re.compile(f"{_CELL_START}'{_FORMULA_SIGN}")


@dataclass(frozen=True, slots=True)
class Row:
    """`number` counts from 1 and includes blank rows, as a spreadsheet shows it. Columns count from 0."""

    number: int
    cells: tuple[Cell, ...]

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def text(self, column: int | None) -> str:
        cell = self.cell(column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"


def trimmed_row(number: int, cells: list[Cell]) -> Row:
    while cells and cells[-1] == "":
        cells.pop()
    return Row(number, tuple(cells))


def tidy(text: str) -> str:
    """Trims text, and turns control characters and odd spaces into plain spaces. Tabs and line breaks inside stay."""
    if not (text.isascii() and text.isprintable()):
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        text = unicodedata.normalize("NFC", _SPACE_LIKE.sub(" ", _INVISIBLE.sub("", text)))
    return text.strip()


def one_line(text: str) -> str:
    """A name that was wrapped in its cell is the same name."""
    return " ".join(text.split()) if "\n" in text or "\t" in text else text


def guard_formula(text: str) -> str:
    return _NEEDS_GUARD.sub("'", text)


def unguard_formula(text: str) -> str:
    return _GUARD.sub("", text) if "'" in text else text


def quoted(text: str) -> str:
    """A cell's text, short enough for a message."""
    return f"“{one_line(text[:40])}…”" if len(text) > 40 else f"“{one_line(text)}”"
