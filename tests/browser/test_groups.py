"""Arranging groups by hand, and editing one."""

from playwright.sync_api import expect

from calcsheet.projects.services.members import members_create
from tests.browser.actions import follow, press
from tests.projects.samples import diagonal
from tests.schedules.steps import documents


def test_stored_members_are_grouped_by_hand_and_the_group_is_edited(new_page, engineer, job, assert_accessible):
    forces = {"D1": 200, "D2": 195, "V1": 90, "V2": 0, "<b>X": 50}
    members_create(job=job, user=engineer, documents=[diagonal(mark, force) for mark, force in forces.items()])
    page = new_page(engineer)
    page.goto(job.get_absolute_url())
    press(page, "Group…")

    def move(to):
        page.get_by_label("Move the ticked bars to").select_option(label=to)
        press(page, "Move")

    page.get_by_role("group", name="Bars in V", exact=True).get_by_label("All").check()
    move("D")
    page.get_by_label("<b>X").last.check()
    move("No group")
    group = page.get_by_role("region", name="D", exact=True)
    group.get_by_label("Name").fill("Ties")
    group.get_by_label("It is a chord").check()
    press(page, "Save groups")
    expect(page.get_by_text("Say how far apart this chord is held sideways")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Held sideways every").fill("3 m")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Saved 1 group, with 4 bars.")).to_be_visible()
    before = documents(job)["Ties"]
    assert ([bar["mark"] for bar in before["bars"]], before["buckling"]) == (["D1", "D2", "V1", "V2"], {"y": 3000})

    follow(page, "Ties")
    expect(page.get_by_role("row", name="V2").first).to_be_visible()
    page.locator("[name='end.gusset.thickness']").fill("20")
    assert_accessible(page)
    press(page, "Save")
    expect(page.get_by_text("Saved").first).to_be_visible()
    page.reload()
    assert documents(job)["Ties"] == before | {"end": before["end"] | {"gusset": {"thickness": 20}}}
