from playwright.sync_api import expect

from calcsheet import signing
from calcsheet.projects.models import Revision
from calcsheet.projects.services.members import members_create
from tests.browser.actions import follow, press
from tests.conftest import PASSWORD
from tests.projects.samples import diagonal


def test_a_sheet_is_returned_revised_and_signed(new_page, office, engineer, checker, member, assert_accessible):
    makers, checkers = new_page(engineer), new_page(checker)

    makers.goto(member.get_absolute_url())
    follow(makers, "Sign…")
    makers.get_by_label("Then send to").select_option(label="Test Checker")
    makers.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(makers)
    makers.get_by_role("button", name="Sign as maker").dblclick()
    expect(makers.get_by_text("Sent D1 to Test Checker.")).to_be_visible()

    follow(checkers, "Inbox")
    expect(checkers.get_by_role("heading", name="To check")).to_be_visible()
    assert_accessible(checkers)
    follow(checkers, "D1 Rev A")
    press(checkers, "Comment on: Block shear")
    checkers.get_by_label("Comment", exact=True).fill("The analysis now gives 240 kN.")
    press(checkers, "Post")
    expect(checkers.get_by_text("Open", exact=True)).to_be_visible()
    expect(checkers.locator(".thread-place")).to_contain_text("Block shear: The analysis")
    assert_accessible(checkers)
    press(checkers, "Return to the maker")
    expect(checkers.get_by_text("You have returned D1 Rev A")).to_be_visible()

    makers.goto(member.get_absolute_url())
    follow(makers, "1 open comment")
    press(makers, "Answer")
    makers.get_by_label("Answer").fill("Changed in Rev B.")
    press(makers, "Post")
    expect(makers.get_by_text("Open", exact=True)).to_have_count(0)
    follow(makers, "Edit the member")
    makers.locator("[name='load.design']").fill("240")
    press(makers, "Save")
    expect(makers.get_by_text("Changed since signing")).to_be_visible()
    follow(makers, "Sign…")
    makers.get_by_label("Reason for this revision").fill("Force from the new analysis")
    makers.get_by_label("Your password").fill(PASSWORD)
    press(makers, "Sign as maker")
    expect(makers.get_by_text("Sent D1 to Test Checker.")).to_be_visible()

    follow(checkers, "Inbox")
    follow(checkers, "D1 Rev B")
    expect(checkers.get_by_role("row", name="250 kN 240 kN").first).to_be_visible()
    expect(checkers.get_by_text("Changed in Rev B.")).to_be_visible()
    checkers.get_by_label("Your password").fill(PASSWORD)
    press(checkers, "Sign as checker")
    expect(checkers.get_by_text("You have signed D1 Rev B as its checker.")).to_be_visible()
    assert_accessible(checkers)
    with checkers.expect_download() as download:
        follow(checkers, "Download PDF")

    verification = signing.verify(download.value.path().read_bytes(), bytes(office.certificate))
    assert verification.ok
    assert [signature.username for signature in verification.signatures] == ["engineer", "checker"]
    assert list(Revision.objects.order_by("number").values_list("status", flat=True)) == ["returned", "checked"]
    follow(checkers, "History")
    expect(checkers.get_by_text("Superseded")).to_be_visible()
    assert_accessible(checkers)


def test_members_are_ticked_archived_and_brought_back(new_page, engineer, job, assert_accessible):
    members_create(job=job, user=engineer, documents=[diagonal(f"D{n}", 100 * n) for n in range(1, 5)])
    page = new_page(engineer)
    follow(page, "J-101")
    expect(page.get_by_role("button", name="Archive")).to_be_disabled()
    page.get_by_label("Tick D1").click()
    page.get_by_label("Tick D3").click(modifiers=["Shift"])
    expect(page.get_by_text("3 ticked")).to_be_visible()
    press(page, "Archive")
    expect(page.get_by_text("Archived D1, D2, D3.")).to_be_visible()
    assert_accessible(page)
    press(page, "Undo")
    expect(page.get_by_text("Restored D1, D2, D3.")).to_be_visible()
    page.get_by_label("Tick all on this page").click()
    press(page, "Copy…")
    expect(page.get_by_role("heading", name="Copy D1, D2, D3, D4")).to_be_visible()
    assert "csrf" not in page.url
    assert_accessible(page)

    page.set_viewport_size({"width": 768, "height": 1024})
    in_job = ("edit/", "history/", "members/bring-in/", f"members/send/?member={job.members.first().pk}")
    for address in ("/", "/jobs/new/", "/search/?q=j-101", *(job.get_absolute_url() + each for each in in_job)):
        page.goto(address)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, address
