"""The calculation sheet, and the stamp that a checker's signature puts on it."""

import json
from base64 import b64encode
from datetime import date
from functools import lru_cache
from typing import Any

from django.conf import settings

from calcsheet import __version__
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document import canonical
from calcsheet.engine.units import POINTS_PER_MM
from calcsheet.sheets.data import data_rows, subject_of
from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.rendering import compose, render, render_pdf
from calcsheet.sheets.sketches import elevation, sketch
from calcsheet.sheets.summary import summary_of
from calcsheet.sheets.title_block import (
    CHECKER_LEFT,
    OFFICE_WIDTH,
    PAPERS,
    ROW,
    TOP,
    WIDTH,
    TitleBlock,
    cells,
    checker_cells,
    fitted_size,
)
from calcsheet.sheets.working import Line, working_lines

TEMPLATE, ATTACHMENT = "sheets/sheet.html", "member.json"
_LEAST_ON_LAST_PAGE = 14  # lines of type


def document_bytes(document: dict[str, Any]) -> bytes:
    return _as_file(canonical(document))


def documents_bytes(documents: list[dict[str, Any]]) -> bytes:
    return _as_file([canonical(document) for document in documents])


def _as_file(content: Any) -> bytes:
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def render_sheet(calculation: Calculation, document: dict[str, Any], title_block: TitleBlock) -> bytes:
    return render(sheet_manuscript(calculation, document, title_block))


def sheet_manuscript(calculation: Calculation, document: dict[str, Any], title_block: TitleBlock) -> Manuscript:
    """For `render_many`."""
    attachments = {ATTACHMENT: document_bytes(document)}
    return compose(TEMPLATE, sheet_context(calculation, title_block), paper=title_block.paper, attachments=attachments)


def sheet_context(calculation: Calculation, title_block: TitleBlock) -> dict[str, Any]:
    subject, logo = subject_of(calculation), title_block.logo
    lines = working_lines(calculation, pointing=False)
    steps = [line for line in lines if line["kind"] not in ("symbols", "bars")]
    closing = _closing(steps)
    return {
        "c": calculation,
        "block": title_block,
        "subject": subject,
        "cells": cells(title_block, subject),
        "logo": b64encode(logo).decode(),
        "office_size": fitted_size(title_block.office, (OFFICE_WIDTH - 4) / 1.1, 10 if logo else 22, 9 if logo else 12),
        "summary": summary_of(calculation),
        "data": data_rows(calculation),
        "sketch": sketch(calculation),
        "elevation": elevation(calculation),
        "symbols": [line for line in lines if line["kind"] == "symbols"],
        "bars": [line for line in lines if line["kind"] == "bars"],
        "lines": steps[:closing],
        "closing": steps[closing:],
        "verify_at": f"{settings.PUBLIC_URL}/verify/" if settings.PUBLIC_URL else "/verify/ on the office's server",
        "version": __version__,
    }


def _closing(lines: list[Line]) -> int:
    """Where the lines begin that stay together on the last page, so that it is never nearly empty."""
    start, height = len(lines), 0
    while start and height < _LEAST_ON_LAST_PAGE:
        start -= 1
        height += (
            1 + sum(map(lines[start]["working"].count, ('class="formula"', "<br>", "<tr>"))) + lines[start]["tall"]
        )
    return start - 1 if start and lines[start - 1]["kind"] == "heading" else start


def checker_box(paper: str) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, in points from the page's bottom left corner."""
    _, height, margin = PAPERS[paper]
    left, bottom, right, top = margin + CHECKER_LEFT, height - TOP - 4 * ROW, margin + WIDTH, height - TOP - 3 * ROW
    return left * POINTS_PER_MM, bottom * POINTS_PER_MM, right * POINTS_PER_MM, top * POINTS_PER_MM


@lru_cache(maxsize=16)
def checker_stamp(paper: str, name: str = "", on: date | None = None) -> bytes:
    """A page the size of `checker_box`. With no name it reads NOT CHECKED."""
    return render_pdf("sheets/stamp.html", {"cells": checker_cells(name, on)}, paper=paper)
