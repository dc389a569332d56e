"""What an upgrade does to the rows of 1.0.0, which reach it through a backup of that version."""

import json
from zipfile import ZipFile

import pytest
from django.core.management import call_command

from calcsheet.accounts.models import User
from calcsheet.engine.refusal import Refusal
from calcsheet.projects.authorship import authors_of_works, work_digest
from calcsheet.projects.independence import why_not_check
from calcsheet.projects.models import Job, Member, Revision, Status
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.jobs import job_create, job_update
from calcsheet.projects.services.members import summaries_refresh
from calcsheet.projects.summaries import document_columns
from tests.conftest import PASSWORD
from tests.operations.archives import stored_rows
from tests.operations.store_office import OFFICES
from tests.projects.samples import words

RELEASED = OFFICES / "1.0.0.zip"


def restore_with(rows, folder):
    with ZipFile(RELEASED) as source, ZipFile(folder / "office.zip", "w") as copy:
        for name in source.namelist():
            table = rows.get(name.removeprefix("tables/").removesuffix(".jsonl"))
            lines = table and "".join(json.dumps(list(row.values())) + "\n" for row in table)
            copy.writestr(name, lines or source.read(name))
    call_command("restore", folder / "office.zip")


def describe(row, description, *, end=False, **changes):
    document = {key: value for key, value in row["document"].items() if end or key != "end"}
    columns = document_columns(document | {"description": description} | changes)
    row.update({name: value for name, value in columns.items() if name in row})


def test_awaiting_sizing_moves_out_of_descriptions_and_signed_work_stays(transactional_db, tmp_path):
    rows = stored_rows(RELEASED)
    members = {row["mark"]: row for row in rows["projects.member"]}
    describe(members["US-D1"], "Awaits sizing")
    describe(members["US-D2"], "Awaits sizing: Hanger: east")
    describe(members["US-D3"], "Awaits sizing by the client")
    describe(members["US-D4"], "Awaits sizing", end=True)
    describe(members["US-D5"], "awaits sizing")
    describe(members["D3"], "Reverses", end=True, load={"design": 250, "compression": 30})
    [signed] = [row for row in rows["projects.revision"] if row["mark"] == "D2"]
    for row in (members["D2"], signed):
        describe(row, "Awaits sizing")
    restore_with(rows, tmp_path)

    waiting = Member.objects.filter(awaits_sizing=True)
    assert {each.mark: each.document.get("description") for each in waiting} == {
        "US-D1": None,
        "US-D2": "Hanger: east",
        "US-D3": "Awaits sizing by the client",
        "D2": "Awaits sizing",
    }
    for member in Member.objects.all():
        assert all(getattr(member, name) == value for name, value in document_columns(member.document).items())
    job = Job.objects.get(number="J-2")
    assert members_of(job).get(mark="D2").status == Status.SENT
    for row in rows["projects.revision"]:
        revision = Revision.objects.get(pk=row["id"])
        assert (revision.document, revision.result) == (row["document"], row["result"])
    summaries_refresh(job=job)
    assert job.members.values_list("force", "compression").get(mark="D3") == (250, 30)


def test_a_sheet_that_only_1_0_0_passed_is_listed_with_its_gap(transactional_db, client, tmp_path):
    rows = stored_rows(RELEASED)
    [signed] = [row for row in rows["projects.revision"] if row["mark"] == "D2"]
    del signed["document"]["length"]  # IS 800 limits slenderness, which 1.0.0 then left out beside a pass
    restore_with(rows, tmp_path)
    client.post("/sign-in/", {"username": "checker", "password": PASSWORD})
    assert "signed sheets are being calculated again" in words(client.get("/"))
    page = words(client.get("/no-longer-passing/"))
    assert "D2 Rev A" in page and "Incomplete" in page and "length" in page and "D1 Rev" not in page
    assert "1 signed sheet no longer passes" in words(client.get("/"))


def test_numbers_that_only_sqlite_told_apart_move_to_any_database(transactional_db, tmp_path):
    rows = stored_rows(RELEASED)
    for row, number in zip(rows["projects.job"], ("É-1", "é-1"), strict=False):
        row["number"] = number
    restore_with(rows, tmp_path)
    user, job = User.objects.get(username="administrator"), Job.objects.get(number="é-1")
    details = {"title": "Renamed", "client": "", "code": job.code, "paper": job.paper, "restricted": False}
    assert job_update(job=job, user=user, number=job.number, people=[], **details).title == "Renamed"
    call_command("export", "é-1", tmp_path / "out")
    assert {each.name[:3] for each in (tmp_path / "out").glob("*.json")} == {"é-1"}
    job_create(user=user, number="Ü-1", title="First")
    for taken in ("É-1", "ü-1", "U\u0308-1"):
        with pytest.raises(Refusal, match="already a job"):
            job_create(user=user, number=taken, title="Second")


def test_a_copy_made_before_the_upgrade_gains_its_originals_author(transactional_db, tmp_path):
    rows = stored_rows(RELEASED)
    members = {row["mark"]: row for row in rows["projects.member"]}
    added = {row["member_id"]: row for row in rows["projects.event"] if row["action"] == "added"}
    [checker] = [row["id"] for row in rows["accounts.user"] if row["username"] == "checker"]
    members["US-D1"]["document"] = members["D2"]["document"] | {"mark": "US-D1"}
    added[members["US-D1"]["id"]]["person_id"] = checker
    added[members["D2"]["id"]]["detail"] = "Copied from job J-1"
    restore_with(rows, tmp_path)
    assert "copied from" in why_not_check(Revision.objects.get(mark="D2"), User.objects.get(pk=checker))
    member = Member.objects.get(mark="D2")
    assert checker in authors_of_works({work := work_digest(member.document)})[work]
