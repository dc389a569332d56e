"""The editor in a real browser: typing, focus, and what must not be lost."""

import re
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from calcsheet.projects.services.jobs import job_create
from tests.projects.samples import change, make


@pytest.fixture
def editor(new_page, engineer, member):
    page = new_page(engineer)
    page.goto(member.get_absolute_url())
    return page


def field(page, label):
    return page.locator("#member-form").get_by_label(label)


def test_results_follow_the_typing_and_the_focus_stays(editor, assert_accessible):
    verdict, force, gauge = editor.locator("#verdict"), field(editor, "Design tension"), field(editor, "Line 1, gauge")
    assert_accessible(editor)
    force.fill("")
    force.press_sequentially("262.5", delay=70)
    expect(verdict).to_contain_text("against 262.5 kN")
    expect(force).to_be_focused()
    assert_accessible(editor)

    gauge.fill("97")
    expect(gauge).to_have_accessible_description(
        "These holes do not lie within the long leg, whose gauge runs from 0 mm to 100 mm."
    )
    expect(verdict).to_contain_text("Not calculated")
    expect(editor.locator(".checks")).to_have_count(0)
    expect(gauge).to_be_focused()
    gauge.fill("50")
    expect(gauge).not_to_have_attribute("aria-invalid", "true")

    editor.locator(".cures button").first.click()
    expect(verdict).to_contain_text("Pass")
    editor.keyboard.press("Control+s")
    expect(editor.locator("#save-state")).to_have_text("Saved")
    editor.reload()
    expect(force).to_have_value("262.5")


def test_the_form_changes_shape_under_the_typist_without_losing_a_key(editor):
    section = field(editor, "Section").last
    section.fill("")
    section.press_sequentially("ismc 200", delay=110)
    expect(field(editor, "Line 1, on")).to_have_value("web")
    expect(section).to_have_value("ismc 200")
    expect(section).to_be_focused()

    editor.get_by_role("button", name="Add a line").click()
    expect(field(editor, "Line 2, gauge")).to_be_focused()
    editor.keyboard.type("-50")
    expect(editor.locator("#verdict")).to_contain_text("governs")
    expect(editor.locator(".lines tbody")).to_have_count(2)

    editor.get_by_text("Bolt and hole options").click()
    field(editor, "Preloaded against slip").check()
    expect(field(editor, "Slip factor")).to_be_visible()
    expect(field(editor, "Preloaded against slip")).to_be_focused()


def test_the_focus_stays_in_the_form_when_its_field_is_taken_away(editor):
    end = field(editor, "End connection")
    end.evaluate("""list => {
        list.value = "welded";
        list.dispatchEvent(new Event("input", {bubbles: true}));
        document.getElementById("id_end.bolt.diameter").focus();
    }""")
    expect(field(editor, "Bolt diameter")).to_have_count(0)
    expect(end).to_be_focused()


def test_sizing_and_comparing_work_on_what_is_typed(editor, assert_accessible):
    field(editor, "Design tension").fill("400")
    editor.get_by_role("button", name="Find the lightest").click()
    dialog = editor.get_by_role("dialog")
    dialog.get_by_label("Family").select_option("ISMC")
    expect(dialog.get_by_role("rowheader").first).to_contain_text("ISMC")
    assert_accessible(editor)
    dialog.get_by_role("button", name="Adopt").first.click()
    expect(editor.locator("#verdict")).to_contain_text("Pass")
    expect(editor.locator("#verdict")).to_contain_text("against 400.0 kN")

    editor.get_by_role("button", name="Compare codes").click()
    expect(dialog).to_contain_text("taken as A325")
    assert_accessible(editor)
    dialog.get_by_role("button", name="Change to Eurocode").click()
    expect(field(editor, "National annex")).to_be_visible()


def test_the_second_to_save_chooses_between_the_versions(editor, member, checker):
    change(member, checker, force=100)
    field(editor, "Description").fill("Mine")
    editor.get_by_role("button", name="Save", exact=True).click()
    expect(editor.locator(".conflict")).to_contain_text("100 kN")
    editor.get_by_role("button", name="Save mine over theirs").click()
    expect(editor.locator("#save-state")).to_have_text("Saved")
    member.refresh_from_db()
    assert (member.version, member.description, member.force) == (3, "Mine", 250)


def test_signing_takes_what_is_in_the_form(editor):
    field(editor, "Design tension").fill("123")
    editor.get_by_role("link", name="Sign…").click()
    expect(editor.get_by_role("article")).to_contain_text("against 123.0 kN")


def test_an_aisc_member_typed_in_feet_and_fractions_reaches_its_pdf(new_page, engineer):
    """AISC Design Example D.2: 122 kip in yield and 125 kip in rupture."""
    american = job_create(user=engineer, number="US-1", title="Warehouse", code="aisc360-22", paper="letter")
    page = new_page(engineer)
    page.goto(f"/jobs/{american.pk}/members/new/")
    field(page, "Section").last.fill("L4 x 4 x 1/2")
    typed = {
        re.compile("^Length"): "19'-4\"",
        "Bolt diameter": "3/4",
        "Line 1, gauge": '2 1/2"',
        "Line 1, end distance": "1-1/2",
    }
    for label, text in (typed | {"Line 1, pitch": "3", "Line 1, bolts": "4", "Gusset thickness": "5/8"}).items():
        field(page, label).fill(text)
    expect(page.locator(".checks")).to_contain_text("121.50 kip")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(field(page, re.compile("^Length"))).to_have_value("19'-4\"")
    address = page.get_by_role("link", name="Draft PDF").get_attribute("href")

    sheet = PdfReader(BytesIO(page.request.get(address).body())).pages[0]
    text = " ".join(sheet.extract_text().split())
    assert all(words in text for words in ("AISC 360-22", "121.50 kip", "125.2", "232 in"))
    assert (round(sheet.mediabox.width), round(sheet.mediabox.height)) == (612, 792)


def test_a_reversing_tie_shows_both_forces_its_curve_and_its_cases(editor, assert_accessible):
    expect(field(editor, "Effective length about x")).to_have_count(0)
    expect(field(editor, "Moment about x")).to_be_hidden()
    field(editor, "Design compression").press_sequentially("60", delay=150)
    expect(editor.locator(".sides caption")).to_contain_text(["Tension 250", "Compression 60"])
    expect(editor.get_by_role("img", name="Buckling curve")).to_be_visible()
    expect(field(editor, "Effective length about x")).to_be_visible()
    expect(editor.locator(".working abbr").first).to_have_attribute("title", re.compile(r"\w+"))

    field(editor, "Load given as").select_option("Named cases")
    editor.get_by_role("button", name="Add a case").click()
    expect(field(editor, "Case 3, force")).to_be_focused()
    editor.keyboard.type("-500")
    expect(editor.locator("#verdict")).to_contain_text("Fail")
    field(editor, "Case 3, moment about x").fill("0.5")
    expect(editor.get_by_role("img", name="Interaction. Case 3")).to_be_visible()
    assert_accessible(editor)


def test_a_gap_is_closed_beside_its_words_and_the_checker_is_shown_it(editor, member, engineer, assert_accessible):
    make(member, engineer)
    editor.reload()
    field(editor, "End connection").select_option("None")
    expect(editor.locator("#member-bar")).not_to_contain_text("Signed by maker", use_inner_text=True)
    reference = editor.get_by_label("Covered elsewhere by")
    reference.press_sequentially("Sheet <C4>", delay=250)
    expect(editor.locator("#verdict")).to_contain_text("Pass")
    expect(reference).to_have_value("Sheet <C4>")
    expect(reference).to_be_focused()
    assert_accessible(editor)
    editor.keyboard.press("Enter")
    expect(editor.locator("#save-state")).to_have_text("Saved")

    member.refresh_from_db()
    editor.goto(make(member, engineer, reason="By others").get_absolute_url())
    expect(editor.locator("section", has_text="The verdict rests on")).to_contain_text("Sheet <C4>")
    expect(editor.get_by_role("row", name="Covered elsewhere: no end")).to_contain_text("Sheet <C4>")


def test_back_shows_what_was_saved_and_no_option_is_cut_off(editor, job):
    field(editor, "Design code").select_option("en1993-2005")
    field(editor, "Description").fill("Kept")
    editor.get_by_role("button", name="Save", exact=True).click()
    expect(editor.locator("#save-state")).to_have_text("Saved")
    editor.goto(job.get_absolute_url())
    editor.go_back()
    expect(field(editor, "Description")).to_have_value("Kept")

    cut_off = """() => [...document.querySelectorAll("#fields select")].filter((list) => {
        list.closest("details")?.setAttribute("open", "");
        const shown = list.offsetWidth;
        Object.assign(list.style, {width: "auto", minWidth: 0});
        return list.offsetWidth > shown;
    }).map((list) => list.name)"""
    assert editor.evaluate(cut_off) == []
