"""HTML to PDF, with the packaged fonts and nothing else from the disk or the network. It needs no Django."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from weasyprint import CSS, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcsheet.sheets.manuscripts import STATIC, Manuscript
from calcsheet.sheets.shortcuts import WithoutNotes, repeat_margins
from calcsheet.sheets.subscripts import name_plain_letters
from calcsheet.sheets.title_block import PAPERS, WIDTH


class PackagedOnly(URLFetcher):  # type: ignore[misc]
    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url.startswith("data:image/png;base64,") or url in _font_urls():
            return super().fetch(url, headers)
        raise ValueError(f"A sheet may not load {url[:80]}")


@cache
def _font_urls() -> frozenset[str]:
    return frozenset(path.as_uri() for path in (STATIC / "fonts").glob("*.ttf"))


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def _stylesheet(name: str) -> CSS:
    path = STATIC / "css" / name
    return CSS(
        string=path.read_text(encoding="utf-8"),
        base_url=path.as_uri(),
        font_config=_fonts(),
        url_fetcher=PackagedOnly(),
    )


@cache
def _page_size(paper: str) -> CSS:
    width, height, left = PAPERS[paper]
    margins = f"margin-left: {left}mm; margin-right: {width - left - WIDTH}mm"
    return CSS(string=f"@page sheet {{ size: {width}mm {height}mm; {margins} }}")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes many thousands of objects, and collecting among them would take a fifth of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def typeset(manuscript: Manuscript) -> bytes:
    """For one thread of a process only: threads that share a font configuration swap fonts without a word."""
    attached = [
        Attachment(string=content, name=name, relationship="Source") for name, content in manuscript.attachments.items()
    ]
    with _collector_paused():
        document = WithoutNotes(string=manuscript.html, url_fetcher=PackagedOnly()).render(
            stylesheets=[_stylesheet("sheet.css"), _page_size(manuscript.paper)], font_config=_fonts()
        )
        repeat_margins(document)
        pdf: bytes = document.write_pdf(attachments=attached, finisher=name_plain_letters)
    return pdf


# CPython keeps frames in 16 kB chunks, and maps and unmaps one each time that layout's recursion crosses an edge:
# thousands of times a sheet. One frame of just over 512 kB opens a chunk of 1 MB, which holds all those beneath it.
typeset.__code__ = typeset.__code__.replace(co_stacksize=66_000)
