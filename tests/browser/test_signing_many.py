from playwright.sync_api import expect

from calcsheet.projects.models import Revision
from calcsheet.projects.services.members import members_create
from tests.browser.actions import follow, press
from tests.conftest import PASSWORD
from tests.projects.samples import assert_whole, change, diagonal

PATIENCE = 180_000


def test_sheets_are_signed_together_read_in_turn_and_checked_together(
    new_page, office, engineer, checker, job, assert_accessible
):
    documents = [diagonal("D1", 200), diagonal("D2", 210), diagonal("D3", 900)]
    members = members_create(job=job, user=engineer, documents=documents)
    makers, checkers = new_page(engineer), new_page(checker)

    makers.goto(job.get_absolute_url())
    press(makers, "Sign and send…")
    justification = makers.get_by_label("Why you are signing D3")
    makers.get_by_label("Tick all").click()
    expect(justification).to_have_js_property("required", False)
    makers.get_by_label("Tick all").click()
    expect(justification).to_have_js_property("required", True)
    justification.fill("An assessment of what is built")
    makers.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(makers)
    makers.get_by_role("button", name="Sign as maker").dblclick()
    expect(makers.get_by_role("progressbar")).to_be_visible()
    expect(makers.get_by_text("signed 3 sheets as maker, for Test Checker to check")).to_be_visible(timeout=PATIENCE)

    follow(checkers, "Inbox")
    assert_accessible(checkers)
    follow(checkers, "Check 3 sheets")
    press(checkers, "Accept")
    expect(checkers.get_by_role("heading", level=1)).to_contain_text("D2 Rev A")
    checkers.get_by_role("button", name="Accept", exact=True).dispatch_event("click", {"detail": 2})
    checkers.reload()
    expect(checkers.get_by_text("Sheet 2 of 3 · 1 accepted")).to_be_visible()
    assert_accessible(checkers)
    checkers.get_by_label("Note to the maker").fill("The analysis gives 220 kN.")
    press(checkers, "Return")
    expect(checkers.get_by_role("heading", level=1)).to_contain_text("D3 Rev A")
    press(checkers, "Accept")
    checkers.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(checkers)
    press(checkers, "Sign as checker")
    expect(checkers.get_by_text("You have signed 2 sheets as checker.")).to_be_visible(timeout=PATIENCE)

    makers.goto(change(members[1], engineer, force=220).get_absolute_url())
    expect(makers.get_by_role("region", name="Open comments")).to_contain_text("The analysis gives 220 kN.")
    assert_accessible(makers)
    makers.goto(job.get_absolute_url())
    press(makers, "Sign and send…")
    makers.get_by_label("Reason for these revisions").fill("New analysis")
    makers.get_by_label("Sign although 1 comment is open").check()
    makers.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(makers)
    press(makers, "Sign as maker")
    expect(makers.get_by_text("signed 1 sheet as maker, for Test Checker to check")).to_be_visible(timeout=PATIENCE)

    assert {str(each): each.status for each in Revision.objects.all()} == {
        "D1 Rev A": "checked",
        "D2 Rev A": "returned",
        "D2 Rev B": "sent",
        "D3 Rev A": "checked",
    }
    assert_whole(office)
