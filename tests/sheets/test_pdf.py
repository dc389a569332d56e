"""The printed sheet: its pages, title block and fonts."""

import json
import re
from dataclasses import replace

import pytest

from calcsheet import __version__
from calcsheet.sheets.pdf import checker_box
from calcsheet.sheets.title_block import TitleBlock
from calcsheet.sheets.typesetting import PackagedOnly
from tests.projects.samples import diagonal
from tests.sheets.printing import REVERSING, SIGNED, html_of, printed, text_of
from tests.sheets.sketches.samples import SAMPLES


def test_the_example_takes_four_pages_at_most_each_with_its_title_block():
    pdf = printed(diagonal(), SIGNED)
    pages = [text_of(page) for page in pdf.pages]
    assert 2 <= len(pages) <= 4
    for number, page in enumerate(pages, 1):
        for words in ("Test Office", "J-101", "Test Maker", "2026-03-01", f"{number} of {len(pages)}", __version__):
            assert words in page
        assert "DRAFT" not in page
    assert all(words in pages[0] for words in ("PASS", "254.5 kN", "Block shear (governs)", "Outside this sheet"))
    assert json.loads(pdf.attachments["member.json"][0]) == {"format": 1} | diagonal()


def test_an_unsigned_sheet_says_so_on_every_page_and_may_be_on_letter_paper():
    for page in printed(diagonal(code="is800-draft"), TitleBlock(paper="letter")).pages:
        assert all(words in text_of(page) for words in ("NOT SIGNED", "NOT CHECKED", "SUPERSEDED"))
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (612, 792)


def test_peoples_text_stays_text():
    typed = "<b>&amp;</b><img src=x>"
    document = diagonal(typed, description=typed, notes=typed, factors={"gamma_m0": 1.2, "source": typed})
    assert "<img" not in html_of(document)
    first = text_of(printed(document, TitleBlock(job_title=typed, made_by="Ελένη")).pages[0])
    assert first.count(typed) >= 4
    assert "Ελένη" in first


def test_a_sheet_loads_nothing_but_its_fonts():
    with pytest.raises(ValueError, match="may not load"):
        PackagedOnly().fetch(f"file://{__file__}")


def test_a_reversing_tie_takes_five_pages_at_most_with_heads_and_a_signed_footer_on_each(settings):
    settings.PUBLIC_URL = "https://calc.example.com"
    pages = [text_of(page) for page in printed(REVERSING, SIGNED).pages]
    first = next(index for index, page in enumerate(pages) if "Design forces" in page)
    assert len(pages) <= 5
    assert [page.count("nothing is rounded") for page in pages] == [0] * first + [1] * (len(pages) - first)
    assert all("Digitally signed" in page and "https://calc.example.com/verify/" in page for page in pages)
    assert "Tdg = 304.00 kN" in " ".join(pages)


@pytest.mark.parametrize("notes", range(14, 30, 3))
def test_the_heads_print_once_on_a_page_that_the_working_opens(notes):
    pages = [text_of(page) for page in printed(SAMPLES["bare rod"] | {"notes": "Note\n" * notes}, TitleBlock()).pages]
    assert max(page.count("nothing is rounded") for page in pages) == 1


def test_a_draft_does_not_claim_a_signature():
    assert "Digitally signed" not in text_of(printed(SAMPLES["bare rod"], TitleBlock()).pages[0])


@pytest.mark.parametrize("notes", [0, 12, 24, 36, 48])
def test_the_last_page_is_never_nearly_empty(notes):
    last = printed(SAMPLES["threaded"] | {"notes": "Note\n" * notes}, SIGNED).pages[-1]
    assert "Conclusion" in text_of(last) and "Rupture at the thread" in text_of(last)


def test_arabic_is_set_in_its_own_font_with_joined_letters():
    page = printed(SAMPLES["bare rod"], replace(SIGNED, job_title="ببب")).pages[0]
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    [arabic] = [font for font in fonts if "Arabic" in font["/BaseFont"]]
    # One letter three times over takes its first, middle and last forms.
    assert len(re.findall(rb"^<\w+> <0628>", arabic["/ToUnicode"].get_data(), re.MULTILINE)) == 3


@pytest.mark.parametrize("letter", ["W", "Ш", "x-"])
def test_a_long_mark_stays_above_the_signers(letter):
    document, levels = SAMPLES["bare rod"] | {"mark": (letter * 60)[:60], "description": letter * 100}, []

    def note(text, matrix, text_matrix, *_):
        if letter * 2 in text:
            levels.append(text_matrix[5] * matrix[3] + matrix[5])

    printed(document, SIGNED).pages[0].extract_text(visitor_text=note)
    _, bottom, _, top = checker_box("a4")
    assert any(level > top for level in levels)
    assert not [level for level in levels if bottom < level < top + 1]
