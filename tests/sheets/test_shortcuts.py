"""The shortcuts change no page, and still take effect."""

from io import BytesIO

from pypdf import PdfReader
from weasyprint.html import UA_STYLESHEET

from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.rendering import render
from calcsheet.sheets.shortcuts import WithoutNotes

THREE_PAGES = '<p>One<p style="break-before: page">Two<p style="break-before: page">Three'


def pages(style):
    pdf = render(Manuscript(f"<style>{style}</style>{THREE_PAGES}"))
    return [sorted(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def test_the_first_pages_head_and_foot_are_on_every_page():
    found = pages("@page :first { @top-left { content: 'Head' } @bottom-left { content: 'Foot' } }")
    assert found == [["Foot", "Head", body] for body in ("One", "Two", "Three")]


def test_a_page_with_its_own_head_keeps_only_that():
    assert pages("@page { @top-left { content: counter(page) } }") == [["1", "One"], ["2", "Two"], ["3", "Three"]]


def test_notes_are_not_styled_but_other_users_of_weasyprint_keep_them():
    def styled(sheet):
        return {rule[3] for rule in sheet.matcher.other_selectors} - {None}

    (ours,) = WithoutNotes(string="")._ua_stylesheets()
    assert styled(ours) == {"marker"}
    assert "footnote-call" in styled(UA_STYLESHEET)
