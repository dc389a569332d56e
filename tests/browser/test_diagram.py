"""The job's diagram under a mouse and a keyboard, and setting a value for what it selects."""

import re

import pytest
from playwright.sync_api import expect

from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import members_create
from calcsheet.projects.views import common
from calcsheet.schedules.models import Structure
from tests.browser.actions import follow, press
from tests.projects.samples import diagonal
from tests.schedules.samples import chord

JOINTS = {"A": [0, 0, 0], "B": [2000, 0, 0], "C": [4500, 0, 0], "D": [2000, 0, 1200], "E": [0, 3000, -3000]}
BARS = {"c1": ["A", "B"], "c2": ["B", "C"], "d1": ["A", "D"], "d2": ["D", "C"], "v1": ["B", "D"], "w1": ["A", "E"]}


@pytest.fixture
def page(new_page, engineer):
    job = job_create(user=engineer, number="J-1", title="King post")
    Structure.objects.create(job=job, joints=JOINTS, bars=BARS)
    members_create(job=job, user=engineer, documents=[chord(), *map(diagonal, ("D1", "D2", "V1", "W1"))])
    opened = new_page(engineer)
    opened.goto(job.get_absolute_url())
    return opened


def bar(page, mark):
    return page.get_by_role("region", name="Diagram").get_by_role("link", name=re.compile(f"^{mark}[ ,]"))


def middle(page, mark):
    box = bar(page, mark).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def ticked(page):
    return [tick.get_attribute("aria-label")[5:] for tick in page.locator("[name=member]:checked").all()]


def highlighted(page):
    return page.locator(".beneath .ticked").get_attribute("d").count("M")


def drag(page, start, stop):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*stop, steps=3)
    page.mouse.up()


def test_bars_and_rows_are_ticked_together_and_given_a_value(page, assert_accessible):
    expect(page.locator(".labels")).to_contain_text("C2 1.20 fails")
    assert_accessible(page)
    bar(page, "D1").click(modifiers=["Shift"])
    page.get_by_label("Tick Chord").check()
    assert (ticked(page), highlighted(page)) == (["Chord", "D1"], 3)
    press(page, "2 bars")
    expect(page.get_by_role("row", name="C2 2.500 m 305.4 kN 1.200")).to_be_visible()
    page.get_by_role("navigation", name="Colour by").get_by_role("link", name="Group").click()
    expect(page.get_by_role("list", name="Legend")).to_contain_text("(1) Chord")
    assert highlighted(page) == 3 and "colour=group" in page.url
    assert_accessible(page)

    press(page, "Untick")
    press(page, "Select")
    (left, top), (right, _) = middle(page, "V1"), middle(page, "D2")
    drag(page, (left - 30, top - 20), (right + 30, top + 20))
    assert ticked(page) == ["D2", "V1"]
    press(page, "Set a value…")
    page.get_by_label("What to set").select_option(label="Bolt diameter")
    expect(page.get_by_role("table", name="Bolt diameter")).to_contain_text("20 mm")
    page.get_by_label("New value").fill("wide")
    press(page, "Set and save")
    expect(page.get_by_role("alert")).to_contain_text("D2, V1 cannot take this value")
    assert_accessible(page)
    page.get_by_label("New value").fill("M22")
    press(page, "Set and save")
    expect(page.get_by_text("Bolt diameter: set for D2, V1.")).to_be_visible()
    bar(page, "C2").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Chord")


def test_it_zooms_and_pans_and_all_works_from_the_keyboard(page):
    def width():
        return bar(page, "C1").bounding_box()["width"]

    fitted = width()
    press(page, "Zoom in")
    assert width() == pytest.approx(1.5 * fitted, rel=0.03)
    x, y = middle(page, "V1")
    drag(page, (x, y), (x + 40, y))
    assert middle(page, "V1")[0] == pytest.approx(x + 40, abs=2) and "/jobs/" in page.url
    press(page, "Fit")
    page.keyboard.press("Tab")
    expect(bar(page, "V1")).to_be_focused()
    page.keyboard.press("ArrowLeft")
    expect(bar(page, "D1")).to_be_focused()
    expect(page.locator("[data-readout]")).to_have_text("D1 · ISA 100x75x8 · Pass at 0.982 · 250 kN tension")
    for key in ("Space", "+", "ArrowRight", "Space", "0"):
        page.keyboard.press(key)
    assert ticked(page) == ["D1", "V1"] and width() == pytest.approx(fitted)
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_contain_text("V1")


def test_a_bar_whose_row_is_on_another_page_can_be_ticked(page, monkeypatch):
    monkeypatch.setattr(common, "PAGE_SIZE", 2)
    page.reload()
    page.get_by_role("button", name="0.9 to 1").click()
    expect(page.get_by_text("4 ticked, 3 not on this page")).to_be_visible()
    press(page, "List only these")
    follow(page, "Next")
    expect(page.get_by_text("4 ticked, 2 not on this page")).to_be_visible()
    assert ticked(page) == ["V1", "W1"]
    press(page, "Copy…")
    expect(page.get_by_role("heading", name="Copy D1, D2, V1, W1")).to_be_visible()
