"""Signing many sheets through the pages. A batch's thread is held until the test lets it run."""

import re
from datetime import timedelta
from html import unescape
from threading import Thread

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.db import connections
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.projects import independence, offers
from calcsheet.projects.models import Acceptance, Batch, Comment, Member, Revision
from calcsheet.projects.services import batches, signing
from calcsheet.projects.services.members import member_create, members_create, members_set_archived
from calcsheet.projects.services.review import comment_add, revision_return, sheets_send
from sections.services import section_save
from tests.conftest import PASSWORD
from tests.processes import eventually
from tests.projects.samples import HTMX, assert_whole, change, check, diagonal, make, words
from tests.sections.samples import entry


@pytest.fixture
def run(transactional_db, plain_pages, monkeypatch):
    """Call it to take the batches that have been started to their end."""
    held = []

    class Held(Thread):
        def start(self):
            held.append(self) if self._target.__name__ == "to_the_end" else super().start()

    def run_all():
        while held:
            Thread.start(thread := held.pop(0))
            thread.join()

    monkeypatch.setattr(batches, "Thread", Held)
    return run_all


@pytest.fixture
def members(run, job, engineer):
    return members_create(job=job, user=engineer, documents=[diagonal(f"D{n}", 200 + n) for n in (1, 2, 3)])


@pytest.fixture
def sent(members, job, engineer, checker):
    revisions = [make(member, engineer) for member in members]
    sheets_send(job=job, user=engineer, members=members, checker=checker)
    return revisions


class Page:
    """A page for signing many, with what its form would send as it stands."""

    def __init__(self, client, job, role="sign", query=""):
        self.client, self.address = client, f"/jobs/{job.pk}/members/{role}/{query}"
        response = client.get(self.address)
        self.html, self.words = response.content.decode(), words(response)
        self.form = {"password": PASSWORD, "sheet": self.values("sheet"), "token": self.values("token")}
        self.form |= {"reason": self.values("reason"), "checker": re.findall(r'value="(\d+)" selected', self.html)}

    def values(self, name):
        return [unescape(each) for each in re.findall(rf'name="{name}" value="([^"]*)"', self.html)]

    def post(self, **typed):
        return self.client.post(self.address, self.form | typed)


def accept(client, revision, **typed):
    version = Member.objects.get(pk=revision.member_id).version
    return client.post(f"/revisions/{revision.pk}/accept/", {"version": version} | typed)


def statuses():
    return {str(each): each.status for each in Revision.objects.all()}


def test_one_password_and_one_reason_sign_and_send_them_all(run, office, job, members, checker, engineer_client):
    page = Page(engineer_client, job)
    progress = page.post(reason="For tender").url
    assert "0 of 3 signed" in words(engineer_client.get(progress, headers=HTMX))
    assert "0 of 3 signed so far" in words(engineer_client.get("/inbox/"))
    assert page.post(reason="For tender").url == progress
    run()
    assert page.post(reason="For tender").url == progress and Batch.objects.count() == 1
    assert list(Revision.objects.order_by("mark").values_list("mark", "reason", "status", "checker")) == [
        (mark, "For tender", "sent", checker.pk) for mark in ("D1", "D2", "D3")
    ]
    assert engineer_client.get(progress, headers=HTMX)["HX-Redirect"] == job.get_absolute_url()
    assert "Nothing here needs signing" in Page(engineer_client, job).words
    assert_whole(office)


def test_the_password_is_stored_nowhere_and_nothing_is_queued(run, job, members, engineer_client):
    Page(engineer_client, job).post()
    assert not Batch.objects.get().ended
    stored = [repr(list(model._base_manager.values_list())) for model in apps.get_models()]
    stored += [repr(session.get_decoded()) for session in Session.objects.all()]
    assert not any(PASSWORD in table for table in stored)
    assert not apps.get_model("django_tasks_database", "DBTaskResult").objects.exists()


def test_a_wrong_password_signs_nothing_and_keeps_what_was_typed(run, job, members, engineer_client):
    page = Page(engineer_client, job)
    response = page.post(password="wrong", reason="For tender", sheet=page.form["sheet"][:2])
    assert "That is not your password" in words(response) and b'value="For tender"' in response.content
    assert len(re.findall(r'name="sheet"[^>]* checked', response.content.decode())) == 2
    assert not Batch.objects.exists()


@pytest.mark.parametrize("bad", [{"sheet": []}, {"sheet": ["1:x", "9" * 40, f"999999:1:{'0' * 32}"]}, {"token": "x"}])
def test_a_form_that_names_no_sheet_or_is_not_whole_is_refused(run, job, members, engineer_client, bad):
    assert re.search("Tick at least one sheet|The form was not whole", words(Page(engineer_client, job).post(**bad)))
    assert not Batch.objects.exists()


def test_a_sheet_that_changes_meanwhile_is_skipped_and_named(run, job, members, engineer, engineer_client, checker):
    page = Page(engineer_client, job)
    change(members[0], engineer, force=100)
    progress = page.post().url
    members_set_archived(job=job, user=engineer, members=[members[1]], archived=True)
    run()
    assert engineer_client.get(progress, headers=HTMX)["HX-Refresh"] == "true"
    outcome = words(engineer_client.get(progress))
    assert "D1 Skipped It has changed since it was shown" in outcome and "D2 Skipped D2 is archived" in outcome
    assert statuses() == {"D3 Rev A": "sent"}


def test_a_changed_sheet_is_not_ticked_unseen_after_a_wrong_password(run, job, members, engineer, engineer_client):
    page = Page(engineer_client, job)
    change(members[0], engineer, force=100)
    html = page.post(password="wrong").content.decode()
    assert re.findall(r'aria-label="Sign (\w+)" checked', html) == ["D2", "D3"]
    assert "Changed since you ticked it" in html


def test_a_new_title_or_section_counts_as_a_change(run, job, engineer, engineer_client):
    row = section_save(entry=entry("Mill", depth=100, width=75, web=10), user=engineer)
    member_create(job=job, user=engineer, document=diagonal(section="Mill"))
    Page(engineer_client, job).post()
    section_save(entry=entry("Mill", depth=100, width=75, web=11), row=row, user=engineer)
    run()
    Page(engineer_client, job).post()
    job.title = "Another bridge"
    job.save()
    run()
    assert Batch.objects.count() == 2 and not Revision.objects.exists()


def test_each_sheet_that_does_not_pass_needs_its_own_justification(run, job, members, engineer, engineer_client):
    failing = change(members[1], engineer, force=900)
    page = Page(engineer_client, job)
    assert "See the note under D2" in words(page.post())
    page.post(**{f"justification-{failing.pk}": "An assessment"})
    run()
    assert dict(Revision.objects.values_list("mark", "justification")) == {"D1": "", "D2": "An assessment", "D3": ""}


def test_a_reissue_offers_what_has_changed_and_needs_a_reason(run, job, sent, engineer, checker, engineer_client):
    change(sent[0].member, engineer, force=150)
    revision_return(revision=sent[1], user=checker, note="Which load case?")
    members_create(job=job, user=engineer, documents=[diagonal("D4")], awaiting={0})
    page = Page(engineer_client, job)
    for said in ("201 kN → 150 kN", "returned and not changed since): D2", "since): D3", "not yet sized): D4"):
        assert said in page.words
    assert "Say why you are issuing D1 again" in words(page.post())
    page.post(reason="Lighter deck")
    run()
    assert statuses() == {"D1 Rev A": "sent", "D1 Rev B": "sent", "D2 Rev A": "returned", "D3 Rev A": "sent"}


def test_only_the_ticked_members_are_offered_up_to_the_limit(run, job, members, engineer_client, monkeypatch):
    monkeypatch.setattr(offers, "MOST_SHEETS", 1)
    page = Page(engineer_client, job, query=f"?member={members[1].pk}&member={members[2].pk}")
    assert "beyond the 1 that are signed at a time): D3" in page.words
    page.post(checker="")
    run()
    assert statuses() == {"D2 Rev A": "made"}


def test_a_group_is_one_sheet_with_one_pair_of_signatures(run, office, job, engineer, engineer_client, checker_client):
    bars = [{"mark": f"B{n}", "length": 2000 + n, "load": {"design": 200 + n}} for n in range(4)]
    chord = {key: value for key, value in diagonal("Chord").items() if key not in ("length", "load")} | {"bars": bars}
    member_create(job=job, user=engineer, document=chord)
    page = Page(engineer_client, job)
    assert "Chord Rev A4 bars" in page.words
    page.post()
    run()
    accept(checker_client, Revision.objects.get())
    page = Page(checker_client, job, "check")
    assert "Chord Rev A 203 kN" in page.words
    page.post()
    run()
    assert statuses() == {"Chord Rev A": "checked"}
    assert_whole(office)


def test_a_stopped_batch_can_be_gone_on_with(run, job, members, engineer, engineer_client, checker, checker_client):
    make(members[0], engineer)
    failing = change(members[1], engineer, force=900)
    typed = {"reason": "For tender", f"justification-{failing.pk}": "An assessment"}
    progress = Page(engineer_client, job).post(**typed).url
    assert checker_client.post(progress).status_code == 403
    engineer_client.post(progress)
    run()
    assert "D3 Not reached" in words(engineer_client.get(progress))
    again = Page(engineer_client, job, query=f"?after={Batch.objects.get().pk}")
    assert again.form["reason"] == ["For tender"] and "An assessment" in again.words
    again.post(**typed)
    run()
    assert statuses() == {f"D{n} Rev A": "sent" for n in (1, 2, 3)}


@pytest.mark.parametrize("lost", [{"is_active": False}, {"password": "reset"}, {"role": "viewer"}])
def test_an_open_key_stops_signing_with_its_account(run, job, members, engineer, engineer_client, lost):
    Page(engineer_client, job).post()
    User.objects.filter(pk=engineer.pk).update(**lost)
    run()
    assert Batch.objects.get().ended and not Revision.objects.exists()


def test_a_batch_that_has_fallen_silent_is_shown_as_stopped(run, job, members, engineer_client):
    progress = Page(engineer_client, job).post().url
    Batch.objects.update(alive_at=timezone.now() - timedelta(minutes=1))
    assert "The server stopped before the end" in words(engineer_client.get(progress))
    assert "0 of 3 signed" in words(engineer_client.get("/inbox/"))
    make(members[0], members[0].saved_by)
    assert "0 of 3 signed" not in words(engineer_client.get("/inbox/"))


def test_one_sheet_that_cannot_be_set_does_not_stop_the_rest(run, job, members, engineer_client, monkeypatch):
    typeset = signing.render
    monkeypatch.setattr(signing, "render", lambda sheet: 1 / 0 if "202" in repr(sheet.attachments) else typeset(sheet))
    progress = Page(engineer_client, job).post().url
    run()
    assert "D2 Skipped The server could not sign it" in words(engineer_client.get(progress))
    assert statuses().keys() == {"D1 Rev A", "D3 Rev A"}


def test_neither_the_engine_nor_a_pdf_holds_the_lock(run, job, members, engineer_client, checker_client, monkeypatch):
    locked = []

    def watched(action):
        return lambda *given: locked.append(connections["default"].in_atomic_block) or action(*given)

    for module, name in ((independence, "answer"), (signing, "draft_of"), (signing, "checker_stamp")):
        monkeypatch.setattr(module, name, watched(getattr(module, name)))
    Page(engineer_client, job, query=f"?member={members[0].pk}").post(checker=User.objects.get(role="checker").pk)
    run()
    accept(checker_client, Revision.objects.get())
    Page(checker_client, job, "check").post()
    run()
    assert statuses() == {"D1 Rev A": "checked"} and locked and not any(locked)


def test_the_checker_is_led_from_sheet_to_sheet_and_signs_those_accepted(run, office, job, sent, checker_client):
    first, second, third = sent
    assert "Check 3 sheets" in words(checker_client.get("/inbox/"))
    assert accept(checker_client, second).url == accept(checker_client, second).url == third.get_absolute_url()
    returned = checker_client.post(f"/revisions/{third.pk}/return/", {"note": "Which load case?", "onward": ""})
    assert returned.url == first.get_absolute_url()
    assert accept(checker_client, first).url == f"/jobs/{job.pk}/members/check/"
    assert "checked" not in statuses().values()
    page = Page(checker_client, job, "check")
    progress = page.post(sheet=[each.pk for each in sent]).url
    run()
    assert page.post().url == progress
    assert "D3 Skipped You have not accepted this sheet" in words(checker_client.get(progress))
    assert statuses() == {"D1 Rev A": "checked", "D2 Rev A": "checked", "D3 Rev A": "returned"}
    assert not Acceptance.objects.exists()
    assert_whole(office)


def test_an_acceptance_is_of_that_revision_and_that_version_only(run, job, sent, engineer, checker, checker_client):
    for revision in sent:
        accept(checker_client, revision)
    page = Page(checker_client, job, "check")
    reissued = make(change(sent[0].member, engineer, force=100), engineer, reason="Lighter deck")
    sheets_send(job=job, user=engineer, members=[reissued.member], checker=checker)
    change(sent[1].member, engineer, force=100)
    now = Page(checker_client, job, "check").words
    assert "D1 Rev A is skipped. A later revision" in now and "D2 Rev A is skipped. Test Engineer has changed" in now
    assert "2 to read, 1 accepted" in words(checker_client.get("/inbox/"))
    outcome = page.post(sheet=[*page.form["sheet"], reissued.pk]).url
    run()
    assert "signed 1 of 4 sheets. 3 were skipped" in words(checker_client.get(outcome))
    assert [name for name, status in statuses().items() if status == "checked"] == ["D3 Rev A"]


def test_a_page_that_is_out_of_date_accepts_nothing(run, sent, engineer, checker_client):
    change(sent[0].member, engineer, force=100)
    page = words(accept(checker_client, sent[0], version=1, note="Agreed"))
    assert "changed since you opened this page" in page and "Agreed" in page
    assert not Acceptance.objects.exists()


def test_another_checkers_return_or_signature_ends_an_acceptance(run, job, sent, administrator, checker_client):
    for revision in sent[:2]:
        accept(checker_client, revision)
    revision_return(revision=sent[0], user=administrator, note="Which load case?")
    check(sent[1], administrator)
    assert "No accepted sheet waits" in Page(checker_client, job, "check").words


def test_own_work_is_neither_sent_accepted_nor_signed_in_a_batch(
    run, job, members, checker, engineer_client, checker_client
):
    change(members[0], checker, force=150)
    page = Page(engineer_client, job)
    assert "Test Checker worked on D1, and so cannot check it" in page.words
    progress = page.post(checker=checker.pk).url
    run()
    assert "D1 Signed Not sent: Test Checker’s own work" in words(engineer_client.get(progress))
    own = Revision.objects.get(mark="D1")
    assert "You entered or changed this member" in words(accept(checker_client, own))
    accept(checker_client, Revision.objects.get(mark="D2"))
    outcome = Page(checker_client, job, "check").post(sheet=own.pk).url
    run()
    assert "D1 Skipped" in words(checker_client.get(outcome))
    assert "checked" not in statuses().values()


@pytest.mark.parametrize(
    ("editor", "web", "why"),
    [("checker", 11, "You changed the section"), ("engineer", 6, "has been changed since you accepted")],
)
def test_a_section_edited_after_accepting_stops_the_signature(run, job, engineer, checker_client, editor, web, why):
    row = section_save(entry=entry("Mill", depth=100, width=75, web=10), user=engineer)
    accept(checker_client, make(member_create(job=job, user=engineer, document=diagonal(section="Mill")), engineer))
    progress = Page(checker_client, job, "check").post().url
    section_save(entry=entry("Mill", depth=100, width=75, web=web), row=row, user=User.objects.get(username=editor))
    run()
    assert why in words(checker_client.get(progress)) and statuses() == {"D1 Rev A": "made"}


def test_the_maker_hears_once_of_a_checked_batch(run, job, sent, engineer, checker_client, settings, mailoutbox):
    settings.EMAIL_HOST = "localhost"
    User.objects.filter(pk=engineer.pk).update(email="engineer@example.com")
    for revision in sent:
        accept(checker_client, revision)
    Page(checker_client, job, "check").post()
    run()
    [mail] = eventually(lambda: mailoutbox)
    assert mail.subject == "J-101: Test Checker has checked 3 sheets" and "D1 Rev A, D2 Rev A, D3 Rev A" in mail.body


def test_signing_many_over_open_comments_needs_a_tick_that_covers_no_later_one(
    run, job, sent, engineer, checker, engineer_client
):
    for revision in sent:
        change(revision.member, engineer, force=150)
    comment_add(revision=sent[0], user=checker, text="<b>Which load case?")
    page = Page(engineer_client, job)
    assert "&lt;b&gt;Which load case?" in page.html
    assert "Agree to sign over the open comments, or untick D1" in words(page.post(reason="Lighter deck"))
    progress = page.post(reason="Lighter deck", over_comments=page.values("over_comments")).url
    comment_add(revision=sent[1], user=checker, text="And this one?")
    run()
    assert "D2 Skipped D2 has an open comment" in words(engineer_client.get(progress))
    assert {"D1 Rev B", "D2 Rev B", "D3 Rev B"} - statuses().keys() == {"D2 Rev B"}


def test_a_note_left_while_accepting_is_confirmed_and_closed_by_the_signature(run, job, sent, checker_client):
    accept(checker_client, sent[0], note="Gusset is generous")
    page = Page(checker_client, job, "check")
    assert "Agree to sign over" in words(page.post())
    page.post(over_comments=page.values("over_comments"))
    run()
    assert statuses()["D1 Rev A"] == "checked"
    assert "Open comment" not in words(checker_client.get(sent[0].member.get_absolute_url()))


def test_the_editor_shows_an_open_comment_and_one_sheet_needs_the_tick_too(
    revision, member, engineer, checker, engineer_client, checker_client
):
    comment_add(revision=revision, user=checker, text="Which load case?")
    change(member, engineer, force=200)
    assert "Which load case?" in words(engineer_client.get(member.get_absolute_url()))
    address, agreed = f"/members/{member.pk}/sign/", {"over_comments": Comment.objects.get().pk}
    shown = dict(re.findall(r'name="(version|fingerprint)" value="(\w+)"', engineer_client.get(address).text))
    form = shown | {"reason": "Lighter deck", "password": PASSWORD}
    assert "Sign although 1 comment is open D1 has an open comment" in words(engineer_client.post(address, form))
    checking = engineer_client.post(address, form | agreed).url + "check/"
    assert "D1 has an open comment" in words(checker_client.post(checking, {"password": PASSWORD}))
    checker_client.post(checking, {"password": PASSWORD} | agreed)
    assert statuses() == {"D1 Rev A": "made", "D1 Rev B": "checked"}
