import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from calcsheet.accounts.models import Office
from calcsheet.accounts.services import setup_token
from tests.browser.actions import fill, press
from tests.conftest import PASSWORD
from tests.processes import eventually


def make_live(page):
    """Send the page's form through htmx, as the member editor does."""
    page.locator("main form").evaluate(
        """form => {
            for (const [name, value] of Object.entries({post: "", select: "main", target: "main", swap: "outerHTML"}))
                form.setAttribute("hx-" + name, value);
            htmx.process(form);
        }"""
    )


def test_first_visit_to_a_second_person_on_accessible_pages(page, new_page, assert_accessible):
    page.goto(f"/setup/?token={setup_token()}")
    assert_accessible(page)
    fill(page, name="Tie Works", full_name="First Person", username="first")
    fill(page, new_password=PASSWORD, password_again=PASSWORD)
    press(page, "Create the office")
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Office").click()
    page.get_by_role("link", name="Invite someone").click()
    fill(page, full_name="Second Person", username="first")
    press(page, "Create the invitation")
    expect(page.get_by_label("Username")).to_have_accessible_description(re.compile("already has"))
    assert_accessible(page)
    fill(page, username="second")
    press(page, "Create the invitation")

    second = new_page()
    second.goto(page.get_by_label("One-time link").input_value())
    for each in (page, second):
        assert_accessible(each)
    fill(second, new_password=PASSWORD, password_again=PASSWORD)
    press(second, "Set password and sign in")
    expect(second.locator(".account-menu summary")).to_have_text("Second Person")

    page.set_viewport_size({"width": 820, "height": 900})
    for address in ("/office/", "/office/details/", "/account/", "/verify/", "/nowhere/"):
        page.goto(address)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 820


def test_form_sent_after_the_cookies_have_gone_is_carried_on(new_page, administrator, assert_accessible):
    page = new_page(administrator)
    page.goto("/office/details/")
    fill(page, name="Typed Late")
    page.context.clear_cookies()
    press(page, "Save")
    expect(page.get_by_text("What you typed has been kept")).to_be_visible()
    assert_accessible(page)
    fill(page, username="administrator", password=PASSWORD)
    press(page, "Sign in")
    press(page, "Send it now")
    expect(page.get_by_role("heading", name="Typed Late")).to_be_visible()


def test_live_form_signs_in_again_in_a_dialog_and_stays_as_typed(new_page, administrator, assert_accessible):
    page = new_page(administrator)
    page.goto("/office/details/")
    make_live(page)
    fill(page, name="Typed Late")
    Session.objects.all().delete()
    press(page, "Save")
    press(page, "Sign in again")
    dialog = page.get_by_role("dialog")
    fill(dialog, username="administrator", password="not this")
    press(dialog, "Sign in")
    expect(dialog).to_contain_text("wrong")
    assert_accessible(page)
    fill(dialog, password=PASSWORD)
    press(dialog, "Sign in")
    expect(dialog).to_be_hidden()
    expect(page.get_by_label("Office name")).to_have_value("Typed Late")
    press(page, "Save")
    expect(page.get_by_role("heading", name="Typed Late")).to_be_visible()
    assert Office.objects.get().name == "Typed Late"


@pytest.mark.parametrize("live", [False, True])
def test_double_submit_is_sent_once(new_page, administrator, live):
    page, sent = new_page(administrator), []
    page.goto("/office/details/")
    if live:
        make_live(page)
    page.route("**/office/details/", lambda route: sent.append(route))
    twice = """form => {
        form.requestSubmit();
        setTimeout(() => { form.requestSubmit(); console.log("submitted again") }, 300);
    }"""
    with page.expect_console_message(lambda line: line.text == "submitted again"):
        page.locator("main form").evaluate(twice)
    # Playwright hands over a request only while it is itself waiting.
    eventually(lambda: page.wait_for_timeout(10) or sent)
    sent[0].fulfill(status=204)
    page.wait_for_timeout(800)  # no event says that a second request is not coming
    assert len(sent) == 1
