"""Nobody checks their own work, by whatever way it reached the sheet, nor a pass that no longer holds."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calcsheet.engine.refusal import Refusal
from calcsheet.projects.authorship import authors_of
from calcsheet.projects.models import Member, Revision
from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import Edit, member_create, members_create, members_save
from calcsheet.projects.services.review import revision_return, sheets_send
from sections.services import section_remove, section_save
from tests.conftest import PASSWORD
from tests.projects.samples import change, check, diagonal, make, words
from tests.sections.samples import entry

OWN = "Mill 100x75"


@pytest.fixture
def other_job(engineer):
    return job_create(user=engineer, number="J-2", title="Another")


@pytest.fixture
def checkers_own(job, checker):
    return member_create(job=job, user=checker, document=diagonal())


def copied(client, member, job):
    client.post(f"/jobs/{member.job_id}/members/copy/", {"member": member.pk, "job": job.pk})
    return Member.objects.exclude(pk=member.pk).latest("pk")


def brought_in(client, content, job):
    client.post(f"/jobs/{job.pk}/members/bring-in/", {"file": SimpleUploadedFile("member", content)})
    return job.members.latest("pk")


def angle(thickness, name=OWN, **options):
    return entry(name, depth=100, width=75, web=thickness, **options)


def test_a_copy_of_a_copy_is_still_the_first_persons_work(
    plain_pages, job, checkers_own, other_job, engineer, engineer_client, checker, administrator
):
    first = change(copied(engineer_client, checkers_own, job), engineer, force=200)
    second = copied(engineer_client, first, other_job)
    revision = make(second, engineer)
    assert "Test Checker Worked on the original" in words(engineer_client.get(f"/members/{second.pk}/history/"))
    assert not sheets_send(job=other_job, user=engineer, members=[second], checker=checker).sent
    with pytest.raises(Refusal, match="the one it was copied from"):
        check(revision, checker)
    assert check(revision, administrator).status == "checked"


def test_a_signed_sheet_brings_those_who_had_worked_on_it_by_then(
    checkers_own, other_job, engineer, engineer_client, checker, administrator
):
    pdf = stored_pdf(check(make(checkers_own, engineer), administrator))
    change(checkers_own, administrator, force=100)
    assert authors_of(brought_in(engineer_client, pdf, other_job)) == {checker.pk, engineer.pk}


def test_a_document_is_known_under_another_mark(checkers_own, other_job, engineer, engineer_client, checker):
    document = json.loads(engineer_client.get(f"/members/{checkers_own.pk}/member.json").getvalue())
    renamed = json.dumps(document | {"mark": "X9", "description": "Mine", "length": 2800.0}).encode()
    assert authors_of(brought_in(engineer_client, renamed, other_job)) == {checker.pk, engineer.pk}


def test_a_file_that_overwrites_a_member_brings_its_authors(checkers_own, other_job, engineer, checker):
    member = member_create(job=other_job, user=engineer, document=diagonal(force=10))
    members_save(job=other_job, user=engineer, edits=[Edit(member, diagonal(), 1)], from_file=True)
    assert authors_of(member) == {checker.pk, engineer.pk}


def test_the_same_inputs_typed_apart_or_bare_forces_are_not_shared_work(job, checkers_own, other_job, engineer):
    typed = member_create(job=job, user=engineer, document=diagonal("D2"))
    [bare] = members_create(job=other_job, user=engineer, documents=[diagonal()], awaiting={0}, from_file=True)
    assert authors_of(typed) == authors_of(bare) == {engineer.pk}


def test_editing_a_section_is_recorded_and_is_work_on_its_members(
    plain_pages, job, engineer, checker, checker_client, administrator
):
    row = section_save(entry=angle(6), user=engineer)
    member = member_create(job=job, user=engineer, document=diagonal(section=OWN.lower()))
    assert member.verdict == "fail"
    figures = {"name": OWN, "family": "ISA", "depth": 100, "width": 75, "web": 10}
    assert checker_client.post(f"/sections/{row.pk}/edit/", figures).status_code == 302
    revision = make(member, engineer)
    pages = ["/sections/changes/", f"/members/{member.pk}/history/", row.get_absolute_url()]
    for address in (*pages, revision.get_absolute_url()):
        assert "Thickness: 6 mm → 10 mm" in words(checker_client.get(address)), address
    with pytest.raises(Refusal, match=f"You changed the section {OWN}"):
        check(revision, checker)
    check(revision, administrator)
    assert authors_of(change(member, engineer, section=OWN, force=200)) == {engineer.pk}


def test_a_check_covers_only_the_sections_that_were_on_the_sheet(plain_pages, member, engineer, checker, administrator):
    section_save(entry=angle(10), user=checker)
    check(make(member, engineer), administrator)
    assert checker.pk in authors_of(change(member, engineer, section=OWN))


def test_a_sections_authors_stay_through_a_new_name_and_end_with_it(job, engineer, checker, administrator):
    row = section_save(entry=angle(10, "First name"), user=checker)
    row = section_save(entry=angle(10), row=row, user=engineer)
    section_save(entry=angle(10, stocked=True), row=row, user=administrator)
    member = member_create(job=job, user=engineer, document=diagonal(section=OWN))
    assert authors_of(member) == {engineer.pk, checker.pk}
    section_remove(row=row, user=administrator)
    assert authors_of(member) == {engineer.pk, administrator.pk}
    section_save(entry=angle(10), user=engineer)
    assert authors_of(member) == {engineer.pk}


def test_editing_the_section_after_signing_counts_too(plain_pages, job, engineer, checker):
    row = section_save(entry=angle(10), user=engineer)
    revision = make(member_create(job=job, user=engineer, document=diagonal(section=OWN)), engineer)
    section_save(entry=angle(11), row=row, user=checker)
    with pytest.raises(Refusal, match="You changed the section"):
        check(revision, checker)


@pytest.mark.parametrize(
    ("cause", "now"), [("load", "fails"), ("section", "fails"), ("end", "is incomplete"), ("gone", "cannot be")]
)
def test_a_pass_that_no_longer_holds_can_only_be_returned(
    plain_pages, job, engineer, checker, checker_client, cause, now
):
    row = section_save(entry=angle(10), user=engineer)
    member = member_create(job=job, user=engineer, document=diagonal(section=OWN))
    revision = make(member, engineer)
    {
        "load": lambda: change(member, engineer, section=OWN, force=900),
        "section": lambda: section_save(entry=angle(6), row=row, user=engineer),
        "end": lambda: change(member, engineer, section=OWN, end=None),
        "gone": lambda: section_remove(row=row, user=engineer),
    }[cause]()
    page = words(checker_client.post(f"/revisions/{revision.pk}/check/", {"password": PASSWORD}))
    assert f"Nothing was signed. This sheet says PASS, but the member now {now}" in page
    assert "Sign as checker" not in page and Revision.objects.get().status == "made"
    assert not sheets_send(job=job, user=engineer, members=[member], checker=checker).sent
    assert revision_return(revision=revision, user=checker, note="Sign it again").status == "returned"


def test_a_sheet_that_owns_to_failing_can_be_checked(plain_pages, job, engineer, checker):
    member = member_create(job=job, user=engineer, document=diagonal(force=900))
    assert check(make(member, engineer, justification="An assessment"), checker).status == "checked"
