"""The boxed title block: what it says, and where each cell lies. Sizes are in mm."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from calcsheet.engine.units import POINTS_PER_MM, US, Units


@dataclass(frozen=True)
class TitleBlock:
    """Without a maker, the sheet is marked as a draft."""

    office: str = ""
    logo: bytes = b""  # PNG
    job_number: str = ""
    job_title: str = ""
    client: str = ""
    revision: str = ""
    reason: str = ""
    made_by: str = ""
    made_on: date | None = None
    justification: str = ""
    paper: str = "a4"


class Paper(NamedTuple):
    width: float
    height: float
    left: float


PAPERS = {"a4": Paper(210, 297, 18), "letter": Paper(215.9, 279.4, 21)}
TOP, WIDTH, ROW, OFFICE_WIDTH = 10, 182, 8.5, 46
NAME_WIDTH, DATE_WIDTH = 47, 21
CHECKER_LEFT = OFFICE_WIDTH + NAME_WIDTH + DATE_WIDTH


def paper_for(units: Units) -> str:
    """Where no job says."""
    return "letter" if units is US else "a4"


class Cell(NamedTuple):
    label: str
    text: str
    left: float
    top: float
    width: float
    style: str = ""

    @property
    def font_size(self) -> float:
        return fitted_size(self.text, self.width - 2.5, ROW - 3)


def fitted_size(text: str, width: float, height: float, largest: float = 9) -> float:
    """The largest type, in points, at which the text should fit the space, wrapping if it must."""
    words = [[_advance(each) for each in word] for word in re.split(r"(?<=[ -])", text)]
    size = largest
    across, down = width * POINTS_PER_MM, height * POINTS_PER_MM
    while size > 3 and _lines(words, across / size) > max(1, int(down / (1.1 * size))):
        size -= 0.25
    return size


def _lines(words: list[list[float]], room: float) -> int:
    """A word that does not fit begins a new line, and is broken there if it must be."""
    count, used = 1, 0.0
    for word in words:
        if used and used + sum(word) > room:
            count, used = count + 1, 0
        for advance in word:
            count, used = (count + 1, advance) if used + advance > room else (count, used + advance)
    return count


def _advance(character: str) -> float:
    """In ems, and seldom too little."""
    if unicodedata.combining(character):
        return 0
    if not character.isascii():
        return 0.72 if character.islower() or unicodedata.bidirectional(character) == "AL" else 1.05
    if character in "WMmw@%&":
        return 0.94
    return 0.3 if character in " .,:;'ilj" else 0.76 if character.isupper() else 0.6


def cells(block: TitleBlock, subject: str) -> list[Cell]:
    left, signed = OFFICE_WIDTH, bool(block.made_by)
    made_on = block.made_on.isoformat() if block.made_on else ""
    return [
        Cell("Job No", block.job_number, left, 0, 47),
        Cell("Client", block.client, left + 47, 0, 56),
        Cell("Sheet", "", left + 103, 0, 21),  # sheet.css writes each page's number here
        Cell("Rev", block.revision if signed else "Draft", left + 124, 0, 12),
        Cell("Job Title", block.job_title, left, ROW, WIDTH - left),
        Cell("Subject", subject, left, 2 * ROW, WIDTH - left),
        Cell("Made by", block.made_by or "NOT SIGNED", left, 3 * ROW, NAME_WIDTH, "" if signed else "missing"),
        Cell("Date", made_on, left + NAME_WIDTH, 3 * ROW, DATE_WIDTH),
        # On a signed sheet these two are covered by a form field, which the checker's signature fills.
        *([] if signed else checker_cells("", None, CHECKER_LEFT, 3 * ROW)),
    ]


def checker_cells(name: str, on: date | None, left: float = 0, top: float = 0) -> list[Cell]:
    return [
        Cell("Checked by", name or "NOT CHECKED", left, top, NAME_WIDTH, "" if name else "missing"),
        Cell("Date", on.isoformat() if on else "", left + NAME_WIDTH, top, DATE_WIDTH),
    ]
