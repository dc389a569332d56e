"""Members for a sheet, and the sheet as a PDF, as HTML and as plain text."""

from datetime import date
from html import unescape
from io import BytesIO

from django.template.loader import render_to_string
from django.utils.html import strip_tags
from pypdf import PdfReader

from calcsheet.sheets.pdf import TEMPLATE, render_sheet, sheet_context
from calcsheet.sheets.title_block import TitleBlock
from tests.projects.samples import diagonal
from tests.sheets.sketches.samples import calculated

SIGNED = TitleBlock("Test Office", b"", "J-101", "Footbridge", "Council", "A", "", "Test Maker", date(2026, 3, 1))
REVERSING = diagonal(load={"design": 250, "compression": 60, "cause": "wind"})
STRUT = diagonal(load={"compression": 60})


def printed(document, block):
    return PdfReader(BytesIO(render_sheet(calculated(document), document, block)))


def text_of(page):
    return " ".join(page.extract_text().split())


def html_of(document):
    return render_to_string(TEMPLATE, sheet_context(calculated(document), SIGNED))


def plain(html):
    return " ".join(unescape(strip_tags(html)).split())
