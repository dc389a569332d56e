"""Cancelling the wait for a table, from the page that waits."""

from threading import Event

import pytest
from playwright.sync_api import expect

from calcsheet.projects.services.jobs import job_create
from calcsheet.schedules.services import imports

TABLE = "Mark,Section,Length (m),Tension (kN)\nD1,ISA 75x75x6,2,50"
# Playwright cannot look at a page that waits for its answer, so the page presses the button itself once it is offered.
PRESS_WHEN_OFFERED = """() => {
  const bar = document.getElementById("cancelling");
  new MutationObserver(() => {
    if (bar.hidden) return;
    sessionStorage.offered = bar.innerText;
    bar.querySelector("button").click();
  }).observe(bar, { attributeFilter: ["hidden"] });
}"""


@pytest.fixture
def cancelled(monkeypatch):
    """Presses a button, and holds the step that it starts until the page has cancelled it. Gives the page's offer."""

    def press(page, button, step):
        answered, ended, work = Event(), Event(), getattr(imports, step)

        def held(*arguments):
            try:
                assert answered.wait(60)
                return work(*arguments)
            finally:
                ended.set()

        with monkeypatch.context() as patch:
            patch.setattr(imports, step, held)
            page.evaluate(PRESS_WHEN_OFFERED)
            page.get_by_role("button", name=button).click()
            expect(page.get_by_text("Cancelled. Nothing was imported.")).to_be_visible()
            answered.set()
            assert ended.wait(60)
        return page.evaluate("sessionStorage.offered").split()

    return press


def test_cancel_the_reading_and_then_the_import(new_page, engineer, cancelled, assert_accessible):
    job, page = job_create(user=engineer, number="J-7", title="Roof truss"), new_page(engineer)
    page.goto(f"{job.get_absolute_url()}import/")
    expect(page.get_by_role("button", name="Cancel it")).to_be_hidden()
    page.get_by_label("Or paste the table").fill(TABLE)
    assert cancelled(page, "Preview", "_plan") == ["Reading", "the", "table…", "Cancel", "it"]
    assert_accessible(page)

    page.get_by_role("button", name="Read it").click()
    expect(page.get_by_role("button", name="Import 1 member")).to_be_visible()
    assert cancelled(page, "Import 1 member", "_import") == ["Importing…", "Cancel", "it"]
    assert not job.members.exists()

    page.get_by_role("button", name="Import 1 member").click()
    expect(page.get_by_text("1 added, 0 changed.")).to_be_visible()
