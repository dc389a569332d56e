import pytest

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.working import Sym
from calcsheet.projects import reviews
from calcsheet.projects.models import Comment, Member, Revision
from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create, members_set_archived
from calcsheet.projects.services.review import comment_add, revision_return, sheets_send
from tests.conftest import PASSWORD
from tests.processes import eventually
from tests.projects.samples import HTMX, change, check, diagonal, make, over_comments, words


@pytest.fixture
def sent(job, revision, member, engineer, checker):
    sheets_send(job=job, user=engineer, members=[member], checker=checker)
    return revision


def step_of(revision, key):
    return next(index for index, line in enumerate(revision.sheet.content["lines"]) if line["key"] == key)


def test_a_note_typed_before_signing_survives_a_wrong_password_and_becomes_a_comment(sent, checker_client):
    address, note = f"/revisions/{sent.pk}/check/", "Confirm the gusset on site."
    assert note in words(checker_client.post(address, {"password": "not this", "note": note}))
    for _ in range(2):
        checker_client.post(address, {"password": PASSWORD, "note": note})
    assert Revision.objects.get().status == "checked"
    assert [each.text for each in Comment.objects.all()] == [note]


def test_many_are_sent_at_once_and_the_rest_are_explained(plain_pages, job, engineer, engineer_client, checker):
    members = {f"D{n}": member_create(job=job, user=engineer, document=diagonal(f"D{n}")) for n in range(1, 7)}
    members["D6"] = change(members["D6"], checker, force=200)
    revisions = {mark: make(member, engineer) for mark, member in members.items() if mark != "D3"}
    change(members["D4"], engineer, force=200)
    check(revisions["D5"], checker)
    form = {"member": [member.pk for member in members.values()], "checker": checker.pk}
    page = words(engineer_client.post(f"/jobs/{job.pk}/members/send/", form, follow=True))
    for message in (
        "Sent D1, D2 to Test Checker.",
        "not yet signed by the maker: D3.",
        "changed since signing: D4.",
        "already checked: D5.",
        "Test Checker’s own work: D6.",
    ):
        assert message in page
    assert [revision.mark for revision in reviews.to_check(checker)] == ["D1", "D2"]


def test_with_none_ticked_all_of_ones_unsent_sheets_are_offered(
    job, revision, engineer_client, checker, checker_client
):
    address = f"/jobs/{job.pk}/members/send/"
    assert "no signed sheets waiting" in words(checker_client.get(address))
    engineer_client.post(address, {"checker": checker.pk})
    assert list(reviews.to_check(checker)) == [revision]


def test_a_sheet_goes_only_to_a_checker_who_can_open_the_job(job, revision, engineer, engineer_client, checker, viewer):
    job.restricted = True
    job.save()
    job.people.set([engineer, viewer])
    for person in (checker, viewer):
        response = engineer_client.post(f"/jobs/{job.pk}/members/send/", {"checker": person.pk})
        assert "Nobody can check this yet" in words(response)
    assert Revision.objects.get().status == "made"


def test_the_inbox_follows_a_sheet_there_and_back(
    job, sent, member, engineer, checker, engineer_client, checker_client
):
    assert "To check (1)" in words(checker_client.get("/inbox/"))
    assert "Inbox 1" in words(checker_client.get("/"))
    assert "With a checker (1)" in words(engineer_client.get("/inbox/"))
    checker_client.post(f"/revisions/{sent.pk}/return/", {"note": "Which load case?"})
    assert "Nothing is waiting" in words(checker_client.get("/inbox/"))
    assert "Returned to you (1)" in words(engineer_client.get("/inbox/"))
    members_set_archived(job=job, user=engineer, members=[member], archived=True)
    assert reviews.inbox_count(engineer) == 0


def test_returning_needs_a_note_or_an_open_comment(sent, checker, checker_client):
    assert "Say what needs attention" in words(checker_client.post(f"/revisions/{sent.pk}/return/", {"note": " "}))
    comment_add(revision=sent, user=checker, text="Is 45 mm right?", step=step_of(sent, "block_shear"))
    checker_client.post(f"/revisions/{sent.pk}/return/", {"note": ""})
    assert Revision.objects.get().status == "returned"


def test_a_note_that_comes_too_late_is_shown_back(sent, administrator, checker_client):
    check(sent, administrator)
    page = words(checker_client.post(f"/revisions/{sent.pk}/return/", {"note": "Which load case?"}))
    assert "Nothing was returned. Test Administrator has already checked" in page and "Which load case?" in page


def test_only_the_checker_who_returned_a_sheet_may_think_again(sent, checker, administrator_client):
    revision_return(revision=sent, user=checker, note="Which load case?")
    response = administrator_client.post(f"/revisions/{sent.pk}/check/", {"password": PASSWORD})
    assert "Nothing was signed. Test Checker has returned this sheet" in words(response)
    assert check(sent, checker, **over_comments()).status == "checked"


def test_a_returned_sheet_can_be_sent_again_or_reissued_unchanged(job, sent, member, engineer, checker):
    revision_return(revision=sent, user=checker, note="Which load case?")
    assert sheets_send(job=job, user=engineer, members=[member], checker=checker).sent == ["D1"]
    revision_return(revision=sent, user=checker, note="Say so on the sheet")
    assert make(member, engineer, reason="For load case 3", **over_comments()).letter == "B"


def test_a_comment_is_open_until_the_other_side_answers(sent, member, checker_client, engineer_client):
    address = f"/revisions/{sent.pk}/comment/"
    for _ in range(2):
        posted = checker_client.post(f"{address}?step={step_of(sent, 'block_shear')}", {"text": "<i>45?"}, headers=HTMX)
    assert b"&lt;i&gt;45?" in posted.content
    [comment] = reviews.open_comments(member)
    assert comment.step_title == "Block shear"
    checker_client.post(f"{address}?parent={comment.pk}", {"text": "The drawing has 40"})
    assert reviews.open_comments(member).count() == 1
    answered = engineer_client.post(f"{address}?parent={comment.pk}", {"text": "It is being changed"}, headers=HTMX)
    assert reviews.open_comments(member).count() == 0
    assert answered["HX-Trigger"] == "comments-answered"


@pytest.mark.parametrize("place", ["step=9999", "step=-1", "step=x", "parent=9999", f"parent={10**30}"])
def test_a_comment_needs_a_place_on_the_sheet(sent, checker_client, place):
    response = checker_client.post(f"/revisions/{sent.pk}/comment/?{place}", {"text": "Here"})
    assert response.status_code == 404 or "no such step" in words(response)
    assert not Comment.objects.exists()


def test_review_compares_with_the_last_checked_revision(revision, member, engineer, checker, checker_client):
    comment_add(revision=revision, user=checker, text="Settled long ago")
    check(revision, checker, **over_comments())
    member = change(member, engineer, force=200)
    revision_return(revision=make(member, engineer, reason="Lighter deck"), user=checker, note="Wind is missing")
    third = make(change(member, engineer, force=225), engineer, reason="Wind added", **over_comments())
    page = words(checker_client.get(third.get_absolute_url()))
    since_checked, since_returned = page.split("Changes since Rev A, the last checked")[1].split("Changes since Rev B")
    assert "250 kN 225 kN" in since_checked and "Utilisation 0.98" in since_checked  # 250 / 254.5
    assert "200 kN 225 kN" in since_returned
    assert "Wind is missing" in page and "Settled long ago" not in page


def test_each_turn_is_mailed(
    job, revision, member, engineer, checker, settings, mailoutbox, django_capture_on_commit_callbacks
):
    settings.EMAIL_HOST, settings.PUBLIC_URL = "localhost", "https://calc.example.com"
    for person in (engineer, checker):
        person.email = f"{person.username}@example.com"
        person.save()
    with django_capture_on_commit_callbacks(execute=True):
        for _ in range(2):
            sheets_send(job=job, user=engineer, members=[member], checker=checker)
        revision_return(revision=revision, user=checker, note="Which load case?")
        check(revision, checker, **over_comments())
    eventually(lambda: len(mailoutbox) >= 3)
    assert sorted((mail.to[0], mail.subject) for mail in mailoutbox) == [
        ("checker@example.com", "J-101: 1 sheet to check"),
        ("engineer@example.com", "J-101: Test Checker has checked D1 Rev A"),
        ("engineer@example.com", "J-101: Test Checker has returned D1 Rev A"),
    ]
    assert all("https://calc.example.com/" in mail.body for mail in mailoutbox)


def test_the_job_says_when_a_newer_engine_differs(job, revision, member, engineer, engineer_client, monkeypatch):
    signed = stored_pdf(revision)
    assert "different result" not in words(engineer_client.get(job.get_absolute_url()))

    monkeypatch.setattr(Calculation, "factor", lambda c, name: Sym(name, 1.5))
    Member.objects.update(basis="an older engine")
    assert "different result for 1 signed member" in words(engineer_client.get(job.get_absolute_url()))
    page = words(engineer_client.get(revision.get_absolute_url()))
    assert "Verdict Pass Fail" in page and "Resistance 254.5 kN against 250" in page
    assert stored_pdf(revision) == signed

    make(member, engineer, reason="Recalculated", justification="To be resized")
    assert "different result" not in words(engineer_client.get(job.get_absolute_url()))


def test_what_people_type_stays_text_on_every_page(plain_pages, make_person, client_for):
    markup = '"><img src=x>'
    maker, checker = (make_person(role, role, full_name=markup) for role in ("engineer", "checker"))
    job = job_create(user=maker, number=markup, title=markup, client=markup)
    member = member_create(job=job, user=maker, document=diagonal(markup, 300, description=markup, notes=markup))
    first = make(member, maker, reason=markup, justification=markup)
    revision_return(revision=first, user=checker, note=markup)
    member = change(member, maker, notes=markup * 2)
    second = make(member, maker, reason=markup, **over_comments())
    revision_return(revision=second, user=checker, note=markup)
    in_job = (
        "",
        "edit/",
        f"members/sign/?member={member.pk}",
        "history/",
        f"members/send/?member={member.pk}",
        f"members/copy/?member={member.pk}",
    )
    addresses = ["/", "/inbox/", f"/search/?q={markup}", *(job.get_absolute_url() + each for each in in_job)]
    addresses += [f"/members/{member.pk}/{each}/" for each in ("sign", "history")]
    for address in (*addresses, first.get_absolute_url(), second.get_absolute_url()):
        response = client_for(maker).get(address)
        assert response.status_code == 200 and b"<img src=x" not in response.content, address
