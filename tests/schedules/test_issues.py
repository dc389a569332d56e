"""Issuing a pack."""

from io import BytesIO
from uuid import uuid4
from zipfile import ZipFile

import pytest
from django.urls import reverse

from calcsheet.projects.models import Member, Revision
from calcsheet.projects.services.members import member_save, members_create
from calcsheet.schedules.models import Issue, PackFile, Run
from calcsheet.schedules.services import packs
from tests.projects.samples import change, diagonal, make, words
from tests.schedules.packs import checked, fetched, pages_of, parts_of
from tests.schedules.samples import group
from tests.schedules.steps import finish, start

pytestmark = pytest.mark.usefixtures("plain_pages")


def issue(client, job, letter, **fields):
    return finish(start(client, job, "pack", issue=letter, **fields))


def refusal(client, job, letter):
    posted = {"token": uuid4(), "which": "all", "issue": letter, "purpose": "For tender"}
    response = client.post(reverse("schedules:pack", args=[job.pk]), posted)
    assert response.status_code == 200 and 'value="For tender"' in response.text
    return words(response)


def test_an_issue_has_a_letter_and_a_date_on_every_page_and_file(engineer_client, job, member, engineer, checker):
    checked(member, engineer, checker)
    finish(start(engineer_client, job, "pack"))  # a draft takes no letter
    run = issue(engineer_client, job, "A", purpose="For <b>construction</b>")
    day, pages = run.issue.at.date().isoformat(), pages_of(fetched(engineer_client, run, "pdf"))
    assert all(f"Issue A, {day}" in page and "DRAFT" not in page for page in pages)
    assert "For <b>construction</b>" in pages[0] and "Not every" not in pages[0]
    response = engineer_client.get(reverse("schedules:pack-pdf", args=[job.pk, run.pk]))
    assert response.filename == f"J-101_calculation-pack_Issue-A_{day}.pdf"
    drawings = ZipFile(BytesIO(fetched(engineer_client, run, "dxf")))
    assert b"checked by Test Checker" in drawings.read(f"J-101_{member.mark}_end_Issue-A.dxf")
    page = words(engineer_client.get(reverse("schedules:pack", args=[job.pk])))
    assert "Issue as B" in page and "Issue A holds every sheet as it now stands" in page
    assert job.events.latest("pk").detail == "Issue A: For <b>construction</b>"
    change(member, engineer, force=100)
    assert "as it now stands" not in words(engineer_client.get(reverse("schedules:pack", args=[job.pk])))


def test_the_next_issue_says_what_changed_and_the_last_stays_as_it_was(engineer_client, job, engineer):
    kept, heavier, gone = members_create(job=job, user=engineer, documents=[*map(diagonal, ["D1", "D2", "D3"])])
    for member in (kept, heavier, gone):
        make(member, engineer)
    first = issue(engineer_client, job, "A")
    before = fetched(engineer_client, first, "pdf")
    assert "Changes since" not in parts_of(before)[1] and "Not every sheet" in parts_of(before)[0]
    make(change(heavier, engineer, force=240, section="ISA 100x75x10"), engineer, reason="Thicker")
    Member.objects.filter(pk=gone.pk).update(archived=True)
    make(*members_create(job=job, user=engineer, documents=[diagonal("D4")]), engineer)
    front = parts_of(fetched(engineer_client, issue(engineer_client, job, "B"), "pdf"))[1]
    changes = front.partition("Changes since issue A")[2]
    assert "D2 A to B Section: ISA 100x75x10 (was ISA 100x75x8). Tension: 240.0 kN (was 250.0)." in changes
    assert all(
        each in changes
        for each in ("D4 A Added", "D3 A Not in this pack", "Unchanged: D1.", "in D2, D4.", "reason: Thicker")
    )
    assert fetched(engineer_client, first, "pdf") == before


def test_issues_are_never_pruned_and_do_not_count_against_drafts(engineer_client, job, member, engineer, monkeypatch):
    monkeypatch.setattr(packs, "PACKS_KEPT", 1)
    make(member, engineer)
    first = issue(engineer_client, job, "A")
    drafts = [finish(start(engineer_client, job, "pack")) for _ in range(2)]
    second = issue(engineer_client, job, "B")
    assert {file.run for file in PackFile.objects.all()} == {first, drafts[1], second}


def test_only_signed_current_sheets_are_issued(engineer_client, job, engineer):
    given = [diagonal("D1"), diagonal("D2"), diagonal("D3", 300)]
    _, changed, lapsed = members_create(job=job, user=engineer, documents=given)
    make(changed, engineer)
    change(changed, engineer, force=100)
    make(lapsed, engineer, justification="To be replaced")
    Revision.objects.filter(member=lapsed).update(result_digest="of an earlier version")
    said = refusal(engineer_client, job, "A")
    assert "Not signed: D1. Changed since signing: D2. No longer as signed, and not passing: D3." in said
    assert not Run.objects.exists()


def test_a_sheet_that_changes_while_the_issue_waits_stops_it(engineer_client, job, member, engineer):
    make(member, engineer)
    run = start(engineer_client, job, "pack", issue="A")
    make(change(member, engineer, force=100), engineer, reason="Lighter")
    assert f"{member.mark} has changed" in finish(run).error and not Issue.objects.exists()


def test_a_letter_is_given_once(engineer_client, job, member, engineer):
    make(member, engineer)
    token = uuid4()
    first, second = (start(engineer_client, job, "pack", issue="A", token=each) for each in (token, uuid4()))
    finish(first)
    assert "made by another request" in finish(second).error and not second.files.exists()
    assert "The next is B" in refusal(engineer_client, job, "A")
    start(engineer_client, job, "pack", issue="A", token=token)  # a double click
    assert (Run.objects.count(), Issue.objects.get().run) == (2, first)


def test_a_renamed_group_is_neither_added_nor_taken_out(engineer_client, job, engineer):
    [ties] = members_create(job=job, user=engineer, documents=[group("Ties")])
    make(ties, engineer)
    issue(engineer_client, job, "A")
    ties.refresh_from_db()
    make(member_save(member=ties, user=engineer, document=group("Web"), version=ties.version), engineer, reason="Name")
    front = parts_of(fetched(engineer_client, issue(engineer_client, job, "B"), "pdf"))[1]
    assert "Web A to B Renamed: it was Ties." in front and "No section or end has changed" in front
    assert "Added" not in front and "Not in this pack" not in front
