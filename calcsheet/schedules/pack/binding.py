"""Putting a pack together. Each sheet is laid out alone, which keeps memory small, and then merged."""

import gc
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import DictionaryObject, NameObject

from calcsheet import __version__
from calcsheet.engine.units import POINTS_PER_MM
from calcsheet.schedules.pack.blocks import in_runs
from calcsheet.schedules.pack.entries import Ends, Entry, Title
from calcsheet.schedules.pack.front import Front
from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.rendering import render, render_many
from calcsheet.sheets.title_block import PAPERS, WIDTH
from calcsheet.signing.flattening import draw_over, flatten

Sheet = Manuscript | bytes | None  # to be typeset, as signed, or not to be had

_FONT = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
_FOOT, _ABOVE_TITLE_BLOCK, _TYPE, _NUMBER_WIDTH = 24, 24, 8, 56  # points
_SHEETS_BETWEEN_COLLECTIONS = 20
_ROMAN = (("m", 1000), ("cm", 900), ("d", 500), ("cd", 400), ("c", 100), ("xc", 90), ("l", 50), ("xl", 40))
_ROMAN_UNITS = (("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))


@dataclass(frozen=True)
class Pack:
    pdf: bytes
    pages: int
    front: Front
    scope: str


def bind(
    title: Title,
    sheets: Iterable[tuple[Entry, Sheet]],
    ends: Ends,
    *,
    scope: Callable[[int], str] = lambda members: "",
    progress: Callable[[int], object] = lambda done: None,
) -> Pack:
    """`scope` says how much of its job so many members are. `progress` is told how many sheets are in."""
    binder = _Binder(title, ends)
    for entry, pdf in render_many(binder.manuscripts(sheets)):
        if entry is None:
            binder.add_front(pdf)
        else:
            binder.add_sheet(entry, pdf)
            progress(binder.bound)
    return binder.finish(scope(binder.bound))


class _Binder:
    def __init__(self, title: Title, ends: Ends) -> None:
        self.title, self.ends, self.bound = title, ends, 0
        self._writer = PdfWriter()
        self._front_pages = self._sheet_pages = 0
        self._parts: list[tuple[str, int]] = []  # each heading, and its place among the pages after the cover

    def manuscripts(self, sheets: Iterable[tuple[Entry, Sheet]]) -> Iterator[tuple[Entry | None, Sheet]]:
        """The front follows the sheets to the typesetters, so that none stands idle."""
        entries = []
        for entry, sheet in sheets:
            entries.append(entry)
            yield entry, sheet
        self.front = Front(self.title, entries, self.ends)
        yield from ((None, self.front.pages(run)) for run in in_runs(self.front.opening()))

    def add_sheet(self, entry: Entry, pdf: bytes | None) -> None:
        self.bound += 1
        if pdf is None:
            return
        entry.page = self._sheet_pages + 1
        warning = ". Calcsheet now gives another result: see the index" * entry.differs
        for page in (flatten(pdf) if entry.letter else PdfReader(BytesIO(pdf))).pages:
            self._sheet_pages += 1
            level = float(page.mediabox.height) - _ABOVE_TITLE_BLOCK  # its own footer leaves no room
            self._number(self._writer.add_page(page), f"Pack page {self._sheet_pages}", level, warning)
        self._writer.reset_translation()  # or the writer would keep every sheet's source alive
        if self.bound % _SHEETS_BETWEEN_COLLECTIONS == 0:
            gc.collect()  # a PDF's objects are full of cycles

    def add_front(self, pdf: bytes | None) -> None:
        reader = PdfReader(BytesIO(pdf or b""))
        headings: list[Any] = reader.outline
        for each in headings:
            self._parts.append((each.title, self._front_pages + (reader.get_destination_page_number(each) or 0)))
        for page in reader.pages:
            self._writer.insert_page(page, self._front_pages)
            self._front_pages += 1
        self._writer.reset_translation()

    def finish(self, scope: str) -> Pack:
        writer, front = self._writer, self.front
        for _, pdf in render_many((None, front.pages(run)) for run in in_runs(front.closing())):
            self.add_front(pdf)
        cover = self._cover(scope)
        for place, page in enumerate(cover):
            writer.insert_page(page, place)
        before_sheets = len(cover) + self._front_pages
        for place in range(len(cover), before_sheets):
            self._number(writer.pages[place], f"Pack page {_roman(place + 1)}", _FOOT)
        self._add_bookmarks(len(cover), before_sheets)
        block = self.title.block
        name = f"{block.job_number} {block.job_title}".strip()
        words = f"{name}: calculation pack" if name else "Calculation pack"
        writer.add_metadata({"/Title": f"{words}. {self.title.issue}", "/Producer": f"Calcsheet {__version__}"})
        output = BytesIO()
        writer.write(output)
        return Pack(output.getvalue(), len(writer.pages), front, scope)

    def _cover(self, scope: str, length: int = 1) -> list[PageObject]:
        contents = [(heading, _roman(length + place + 1)) for heading, place in self._parts]
        if count := self._sheet_pages:
            contents.append(("Calculation sheets", f"1 to {count}" if count > 1 else "1"))
        pages = list(PdfReader(BytesIO(render(self.front.cover(scope, contents)))).pages)
        return pages if len(pages) <= length else self._cover(scope, len(pages))

    def _add_bookmarks(self, after_cover: int, before_sheets: int) -> None:
        writer = self._writer
        writer.page_mode = "/UseOutlines"
        writer.add_outline_item(title="Cover", page_number=0)
        for heading, place in self._parts:
            writer.add_outline_item(title=heading, page_number=after_cover + place)
        writer.set_page_label(0, before_sheets - 1, PageLabelStyle.LOWERCASE_ROMAN)
        if not self._sheet_pages:
            return
        writer.set_page_label(before_sheets, len(writer.pages) - 1, PageLabelStyle.DECIMAL, start=1)
        sheets = writer.add_outline_item(title="Sheets", page_number=before_sheets)
        for entry in self.front.entries:
            if entry.page:
                revision = f"Rev {entry.letter}" if entry.letter else "draft"
                title = f"{entry.mark}: {entry.section}, {revision}"
                writer.add_outline_item(title=title, page_number=before_sheets + entry.page - 1, parent=sheets)

    def _number(self, page: Any, number: str, level: float, warning: str = "") -> None:
        """So that a loose page says which pack it is from."""
        margin = PAPERS[self.title.block.paper].left
        left, right = margin * POINTS_PER_MM, (margin + WIDTH) * POINTS_PER_MM - _NUMBER_WIDTH
        words = (
            f"{left:.1f} {level:.1f} Td ({self.title.issue}{warning}) Tj",
            f"{right:.1f} {level:.1f} Td ({number}) Tj",
        )
        text = "".join(f"BT 0 g /PackNumber {_TYPE} Tf {each} ET\n" for each in words)
        font = DictionaryObject({NameObject(key): NameObject(value) for key, value in _FONT.items()})
        resources = page.setdefault(NameObject("/Resources"), DictionaryObject()).get_object()
        resources.setdefault(NameObject("/Font"), DictionaryObject()).get_object()[NameObject("/PackNumber")] = font
        draw_over(page, text.encode())


def _roman(number: int) -> str:
    letters = ""
    for numeral, value in (*_ROMAN, *_ROMAN_UNITS):
        count, number = divmod(number, value)
        letters += numeral * count
    return letters
