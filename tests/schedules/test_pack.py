from datetime import timedelta
from io import BytesIO
from uuid import uuid4
from zipfile import ZipFile

import pytest
from django.db.models import F
from django.urls import reverse
from django_tasks_db.models import DBTaskResult
from pypdf import PdfReader

from calcsheet.operations.models import Heartbeat
from calcsheet.projects.models import Member, Revision
from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create, members_create
from calcsheet.schedules.models import PackFile, Run
from calcsheet.schedules.services import packs
from tests.processes import ROOT, another_office, calcsheet, eventually, running, this_office
from tests.projects.samples import change, diagonal, make, words
from tests.schedules import stalling
from tests.schedules.packs import checked, fetched, pages_of, parts_of
from tests.schedules.steps import finish, start


def test_a_pack_has_its_front_matter_then_bookmarked_sheets(engineer_client, viewer_client, job, engineer, checker):
    given = [diagonal("D10", 300), diagonal("D2", description="<b>End</b> panel")]
    revision = checked(members_create(job=job, user=engineer, documents=given)[1], engineer, checker)
    run = finish(start(engineer_client, job, "pack"))
    pdf = fetched(viewer_client, run, "pdf")
    reader, (cover, front, sheets) = PdfReader(BytesIO(pdf)), parts_of(pdf)
    second = len(pages_of(stored_pdf(revision))) + 1
    assert "Footbridge" in cover and "1 pass, 1 fail" in cover and "Not every sheet" in cover
    assert "D2 <b>End</b> panel A Checked Test Engineer" in front and f"D10 – Draft – – {second}" in front
    assert "250.0 – 0.98" in front and "Block shear Pass" in front and "Block shear Fail" in front
    assert all("Test Checker" in page for page in sheets[: second - 1]) and "NOT SIGNED" in sheets[second - 1]
    assert all(f"Pack page {number}" in page for number, page in enumerate(sheets, start=1))
    assert all("DRAFT, not issued" in page for page in pages_of(pdf))
    *parts, marks = reader.outline
    assert [each.title for each in parts] == [
        *("Cover", "Design basis", "Member schedule", "Bolt schedule", "Requirements for detailing", "Take-off"),
        *("Index of sheets", "Sheets"),
    ]
    for each in parts[1:-1]:
        place = reader.get_destination_page_number(each)
        assert each.title in pages_of(pdf)[place] and f"{each.title} {reader.page_labels[place]} " in cover
    assert [(each.title, reader.page_labels[reader.get_destination_page_number(each)]) for each in marks] == [
        ("D2: ISA 100x75x8, Rev A", "1"),
        ("D10: ISA 100x75x8, draft", str(second)),
    ]
    assert reader.page_labels[:2] == ["i", "ii"] and b"/ByteRange" not in pdf
    originals = ZipFile(BytesIO(fetched(viewer_client, run, "zip")))
    assert {name: originals.read(name) for name in originals.namelist()} == {"J-101_D2_Rev-A.pdf": stored_pdf(revision)}


def test_the_index_says_where_a_sheet_is_not_today_s(engineer_client, job, engineer, plain_pages):
    changed, differing, broken = members_create(job=job, user=engineer, documents=[*map(diagonal, "ABC")])
    for member in (changed, differing):
        make(member, engineer)
    change(changed, engineer, force=100)
    Revision.objects.filter(member=differing).update(result_digest="of an earlier version")
    Member.objects.filter(pk=broken.pk).update(document=diagonal("C", section="Withdrawn 1"), basis="")
    run = finish(start(engineer_client, job, "pack"))
    cover, front, sheets = parts_of(fetched(engineer_client, run, "pdf"))
    assert "A draft: Rev A is out of date." in front and "No sheet. No section is called" in front
    assert all("now gives another result" in words for words in (cover, front, sheets[-1]))
    assert "100.0 – 0.39" in front and "now gives another result" not in sheets[0]
    assert ZipFile(BytesIO(fetched(engineer_client, run, "zip"))).namelist() == ["J-101_B_Rev-A.pdf"]


def test_only_checked_sheets_under_names_that_are_safe_and_distinct(
    engineer_client, job, engineer, checker, plain_pages
):
    *signed, _ = members_create(job=job, user=engineer, documents=[*map(diagonal, ["../D/1", "../d:1", "D3"])])
    for member in signed:
        checked(member, engineer, checker)
    run = finish(start(engineer_client, job, "pack", which="checked"))
    cover = pages_of(fetched(engineer_client, run, "pdf"))[0]
    assert "2 of the job's 3 members" in cover and "Not every" not in cover
    names = ZipFile(BytesIO(fetched(engineer_client, run, "zip"))).namelist()
    assert len({name.casefold() for name in names}) == 2 and "/" not in "".join(names)


def test_a_viewer_cannot_make_a_pack_and_none_is_reached_through_another_job(viewer_client, engineer, job, member):
    address = reverse("schedules:pack", args=[job.pk])
    assert viewer_client.post(address, {"token": uuid4(), "which": "all"}).status_code == 403
    closed = job_create(user=engineer, number="J-2", title="Closed", restricted=True)
    run = Run.objects.create(job=closed, person=engineer, kind="pack", token=uuid4(), request={}, total=1)
    PackFile.objects.create(run=run, suffix="pdf", content=b"%PDF")
    for name in ("run", "pack-pdf"):
        assert viewer_client.get(reverse(f"schedules:{name}", args=[job.pk, run.pk])).status_code == 404


def test_a_job_keeps_its_latest_packs(engineer_client, job, member, plain_pages, monkeypatch):
    monkeypatch.setattr(packs, "PACKS_KEPT", 2)
    runs = [start(engineer_client, job, "pack") for _ in range(3)]
    for run in reversed(runs):
        finish(run)
    assert {file.run for file in PackFile.objects.all()} == {runs[0], runs[1]}  # the last two to be made


def test_a_fault_while_storing_leaves_no_file(engineer_client, job, member, plain_pages, monkeypatch):
    run = start(engineer_client, job, "pack")
    monkeypatch.setattr(Run, "save", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        finish(run)
    assert not PackFile.objects.exists() and Run.objects.get().finished_at is None


def test_the_page_says_when_no_worker_runs_and_when_the_task_is_lost(engineer_client, job, member):
    address = start(engineer_client, job, "pack").get_absolute_url()
    assert words(engineer_client.get(address, headers={"HX-Request": "true"})) == "Waiting for its turn"
    Run.objects.update(at=F("at") - timedelta(minutes=1))
    assert "No worker is running" in words(engineer_client.get(address))
    DBTaskResult.objects.all().delete()
    assert engineer_client.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "stopped before it was finished" in words(engineer_client.get(address))


def test_a_killed_worker_leaves_nothing_and_the_next_makes_the_pack(transactional_db, engineer_client, job, engineer):
    members_create(job=job, user=engineer, documents=[diagonal(f"D{number}") for number in range(4)])
    run = start(engineer_client, job, "pack")
    with running("worker", program=stalling.PROGRAM, PYTHONPATH=str(ROOT), **this_office()) as worker:
        assert eventually(lambda: Run.objects.get().done) == 1
        worker.kill()
        worker.wait()
    assert not PackFile.objects.exists() and Run.objects.values_list("report", "finished_at").get() == (None, None)
    Heartbeat.objects.update(at=F("at") - timedelta(minutes=1))  # to spare the wait
    with running("worker", **this_office()):
        eventually(lambda: Run.objects.get().finished_at)
    assert len(PdfReader(BytesIO(fetched(engineer_client, run, "pdf"))).outline[-1]) == 4


def test_a_pack_comes_back_from_a_backup(transactional_db, engineer_client, job, engineer, plain_pages, tmp_path):
    make(member_create(job=job, user=engineer, document=diagonal()), engineer)
    finish(start(engineer_client, job, "pack", issue="A"))
    first, second, restored = tmp_path / "first.zip", tmp_path / "second.zip", another_office(tmp_path / "office")
    for step, office in (
        (("backup", first), this_office()),
        (("restore", first), restored),
        (("backup", second), restored),
    ):
        assert calcsheet(*step, **office).returncode == 0
    for table, rows in (("packfile", 3), ("issue", 1)):
        before, after = (ZipFile(each).read(f"tables/schedules.{table}.jsonl") for each in (first, second))
        assert before == after and len(after.splitlines()) == rows
