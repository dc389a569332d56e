"""The engine and the sheet, with no server."""

import statistics
from collections.abc import Callable, Iterator
from io import BytesIO

from pypdf import PdfReader

from calcsheet.engine.checking import check
from calcsheet.engine.result import result_of
from calcsheet.engine.sizing import size
from calcsheet.sheets.pdf import render_sheet, sheet_manuscript
from calcsheet.sheets.rendering import pool, render_many
from calcsheet.sheets.title_block import TitleBlock
from calcsheet.verification.benchmarks.samples import ANGLE, PLATE, REVERSING, TO_SIZE
from calcsheet.verification.benchmarks.timing import Figure, in_yardsticks, waited
from sections.catalogue import packaged

SHEETS = 20


def engine_figures() -> Iterator[Figure]:
    sections = packaged()
    works: list[tuple[str, Callable[[], object], int, float]] = [
        ("Check one bolted angle", lambda: result_of(check(ANGLE, sections)), 100, 0.0135),
        ("Size it over all Indian angles", lambda: size(TO_SIZE, sections), 2, 0.57),
        ("Size it if it reverses", lambda: size(REVERSING, sections), 2, 1),
        ("Check a plate with 400 holes", lambda: result_of(check(PLATE, sections)), 2, 1),
    ]
    return (Figure(title, in_yardsticks(work, repeats), "Y", target) for title, work, repeats, target in works)


def sheet_figures() -> Iterator[Figure]:
    def one() -> bytes:
        return render_sheet(check(ANGLE, packaged()), ANGLE, TitleBlock())

    pages, taken = len(PdfReader(BytesIO(one())).pages), in_yardsticks(one)
    yield Figure(f"Print the angle's sheet, of {pages} pages", taken, "Y")
    yield Figure("  for each page", taken / pages, "Y", 3.2)
    first, *later = [_wait() for _ in range(6)]
    pool().rest()
    yield Figure(f"Wait for each of {SHEETS} sheets", statistics.median(later), "Y", 5.4)
    yield Figure("  if the pool must start first", first, "Y")


def _wait() -> float:
    """None is taken from the store of drafts."""
    documents = [ANGLE | {"mark": f"D{number}", "load": {"design": 100 + number}} for number in range(SHEETS)]
    sheets = ((None, sheet_manuscript(check(each, packaged()), each, TitleBlock())) for each in documents)
    return waited(lambda: list(render_many(sheets))) / SHEETS
