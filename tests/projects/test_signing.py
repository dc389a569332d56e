import json
from io import BytesIO

import pytest
from django.utils import timezone
from pypdf import PdfReader

from calcsheet import __version__, signing
from calcsheet.engine.refusal import Refusal
from calcsheet.projects.models import Event, Revision, Sheet
from calcsheet.projects.selectors import members_of, stored_pdf
from calcsheet.projects.services import signing as signing_service
from calcsheet.projects.services.jobs import job_set_archived
from calcsheet.projects.services.members import member_create, members_set_archived
from tests.conftest import PASSWORD
from tests.projects.samples import change, check, diagonal, make, words


def pages(pdf):
    flat = BytesIO()
    signing.flatten(pdf).write(flat)
    return [" ".join(page.extract_text().split()) for page in PdfReader(flat).pages]


def refused_fields(action, *arguments, **options):
    with pytest.raises(Refusal) as refusal:
        action(*arguments, **options)
    return [fault.field for fault in refusal.value.faults]


def sign_form(client, member, **fields):
    shown = client.get(f"/members/{member.pk}/sign/").context
    return {
        "version": shown["member"].version,
        "fingerprint": shown["draft"].fingerprint,
        "password": PASSWORD,
    } | fields


def test_a_checked_sheet_has_both_names_and_dates_on_every_page(office, member, engineer, checker):
    revision = make(member, engineer)
    made = stored_pdf(revision)
    assert all("Test Engineer" in page and "NOT CHECKED" in page and "DRAFT" not in page for page in pages(made))

    checked = stored_pdf(check(revision, checker))
    assert checked.startswith(made)
    for page in pages(checked):
        assert "Test Engineer" in page and "Test Checker" in page and "NOT CHECKED" not in page
        assert page.count(timezone.localdate().isoformat()) == 2
    verification = signing.verify(checked, bytes(office.certificate))
    assert verification.ok
    assert [signature.username for signature in verification.signatures] == ["engineer", "checker"]
    assert json.loads(signing.attachment(checked, "member.json")) == member.document


def test_a_draft_cannot_be_mistaken_for_a_signed_sheet(member, viewer_client):
    response = viewer_client.get(f"/members/{member.pk}/draft.pdf")
    assert response["Content-Disposition"] == 'inline; filename="J-101_D1_draft.pdf"'
    assert all("NOT SIGNED" in page and "NOT CHECKED" in page and "J-101" in page for page in pages(response.content))


def test_a_failing_sheet_needs_a_reason_which_is_printed(job, engineer):
    member = member_create(job=job, user=engineer, document=diagonal(force=300))
    assert refused_fields(make, member, engineer, justification=" ") == ["justification"]
    revision = make(member, engineer, justification="Record of the <b>existing</b> tie")
    assert "failing, because: Record of the <b>existing</b> tie" in pages(stored_pdf(revision))[0]


def test_an_incomplete_sheet_needs_a_reason_and_a_passing_one_takes_none(job, member, engineer):
    endless = member_create(job=job, user=engineer, document=diagonal("D2", end=None))
    assert refused_fields(make, endless, engineer) == ["justification"]
    assert refused_fields(make, member, engineer, justification="Why not") == ["justification"]


def test_a_revision_freezes_what_was_signed(revision, member):
    revision = Revision.objects.get(pk=revision.pk)
    assert (revision.letter, revision.reason, revision.engine_version) == ("A", "First issue", __version__)
    assert revision.document == member.document
    assert revision.sections[0]["name"] == "ISA 100x75x8"
    assert revision.result["resistance"] == pytest.approx(254.5, abs=0.05)


def test_editing_starts_a_new_revision_and_the_old_file_stays(job, revision, member, engineer, checker, viewer_client):
    first = stored_pdf(check(revision, checker))
    member = change(member, engineer, force=240)
    assert members_of(job).get().status == "changed"
    assert refused_fields(make, member, engineer) == ["reason"]
    assert make(member, engineer, reason="Lighter deck").letter == "B"
    assert (members_of(job).get().letter, members_of(job).get().status) == ("B", "made")
    assert viewer_client.get(f"/revisions/{revision.pk}/sheet.pdf").content == first
    page = words(viewer_client.get(revision.get_absolute_url()))
    assert "This revision is superseded" in page and "against 250" in page


def test_a_wrong_password_signs_nothing_and_keeps_the_form(member, engineer_client):
    form = sign_form(engineer_client, member, password="wrong", reason="For tender")
    response = engineer_client.post(f"/members/{member.pk}/sign/", form)
    assert "That is not your password." in words(response)
    assert b'value="For tender"' in response.content
    assert not Revision.objects.exists()


def test_signing_is_for_the_version_on_the_screen(plain_pages, member, engineer_client, checker):
    form = sign_form(engineer_client, member)
    change(member, checker, force=200)
    response = engineer_client.post(f"/members/{member.pk}/sign/", form)
    assert "has changed since you opened it" in words(response) and "against 200" in words(response)
    assert b'name="version" value="2"' in response.content
    assert not Revision.objects.exists()
    assert "Test Checker has saved this member" in words(engineer_client.get(f"/members/{member.pk}/sign/?version=1"))


def test_signing_is_for_the_title_block_on_the_screen(job, member, engineer_client):
    form = sign_form(engineer_client, member)
    job.title = "Another bridge"
    job.save()
    assert "has changed since you opened it" in words(engineer_client.post(f"/members/{member.pk}/sign/", form))


def test_a_save_made_while_the_sheet_is_typeset_stops_the_signing(plain_pages, member, engineer, checker, monkeypatch):
    typeset = signing_service.render
    monkeypatch.setattr(
        signing_service, "render", lambda *given: change(member, checker, force=200) and typeset(*given)
    )
    assert refused_fields(make, member, engineer) == ["version"]
    assert not Revision.objects.exists()


def test_a_double_click_issues_one_revision(plain_pages, member, engineer_client, checker, checker_client):
    form = sign_form(engineer_client, member, checker=checker.pk)
    [address] = {engineer_client.post(f"/members/{member.pk}/sign/", form).url for _ in range(2)}
    assert {checker_client.post(f"{address}check/", {"password": PASSWORD}).url for _ in range(2)} == {address}
    assert list(member.events.order_by("pk").values_list("action", flat=True)) == ["added", "made", "sent", "checked"]


def test_an_unchanged_sheet_is_not_issued_again_by_someone_else(revision, member, checker, checker_client):
    assert refused_fields(make, member, checker, reason="Mine too") == ["member"]
    assert checker_client.get(f"/members/{member.pk}/sign/").url == revision.get_absolute_url()


def test_a_failure_at_the_last_write_leaves_nothing(revision, member, engineer, monkeypatch):
    member = change(member, engineer, force=240)
    monkeypatch.setattr(signing_service, "record", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        make(member, engineer, reason="Lighter deck")
    assert list(Revision.objects.values_list("letter", "superseded")) == [("A", False)]
    assert (Sheet.objects.count(), Event.objects.filter(action="made").count()) == (1, 1)


def test_nobody_checks_their_own_work(plain_pages, member, engineer, checker, administrator):
    revision = make(change(member, checker, force=240), administrator)
    for author in (administrator, checker, engineer):
        assert refused_fields(check, revision, author) == ["revision"]


def test_work_that_someone_else_has_checked_no_longer_bars_its_author(
    plain_pages, member, engineer, checker, administrator
):
    member = change(member, checker, force=240)
    check(make(member, engineer), administrator)
    second = make(change(member, engineer, force=230), engineer, reason="Lighter deck")
    assert check(second, checker).checked_by == "Test Checker"


def test_a_superseded_or_checked_revision_takes_no_signature(revision, member, engineer, checker, administrator):
    second = make(change(member, engineer, force=240), engineer, reason="Lighter deck")
    assert refused_fields(check, revision, checker) == ["revision"]
    check(second, checker)
    assert refused_fields(check, second, administrator) == ["revision"]


def test_what_is_archived_cannot_be_signed(plain_pages, job, member, engineer):
    members_set_archived(job=job, user=engineer, members=[member], archived=True)
    assert refused_fields(make, member, engineer) == ["member"]
    job_set_archived(job=job, user=engineer, archived=True)
    assert refused_fields(make, member, engineer) == ["job"]
