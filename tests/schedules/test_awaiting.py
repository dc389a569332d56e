"""A member's wait for sizing, through edits, copies and files."""

import pytest
from django.urls import reverse

from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_save
from tests.projects.samples import DIAGONAL
from tests.schedules.steps import bring, documents, exported, imported, problems

TABLE = "Mark,Section,Description,Force (kN)\nT1,,Hanger,90\nD1,ISA 75x75x6,,90"


@pytest.fixture
def waiting(engineer_client, job):
    imported(engineer_client, job, TABLE)
    return job.members.get(awaits_sizing=True)


@pytest.fixture
def other(engineer):
    return job_create(user=engineer, number="J-2", title="Other")


def awaiting(job):
    return list(job.members.filter(awaits_sizing=True).values_list("mark", "description"))


@pytest.mark.parametrize("file", ["csv", "xlsx"])
def test_it_survives_export_and_import(engineer_client, job, waiting, other, file):
    content = exported(engineer_client, job, file)
    assert imported(engineer_client, other, content) == documents(job)
    assert awaiting(other) == [("T1", "Hanger")]
    again = bring(engineer_client, job, content).plan
    assert (again["unchanged"], again["unused"]) == (2, [])


def test_a_schedule_exported_by_1_0_0_still_says_it(engineer_client, job):
    head = "Mark,Description,Section,Steel,Tension (kN),Code,Format\n"
    imported(engineer_client, job, head + "T1,Awaits sizing: Hanger,ISA 75x75x6,E250,90,is800-2007,1")
    assert awaiting(job) == [("T1", "Hanger")]


def test_a_schedule_that_names_the_trial_section_chooses_it(engineer_client, job, waiting):
    imported(engineer_client, job, f"Mark,Section\nT1,{waiting.section}")
    assert awaiting(job) == []
    assert job.events.latest("pk").detail.endswith("Awaits sizing Yes → No")


def test_the_column_takes_only_yes_or_no(engineer_client, job):
    upload = bring(engineer_client, job, "Mark,Section,Awaits sizing\nT1,ISA 75x75x6,perhaps")
    assert problems(upload) == [(2, "Awaits sizing: Give yes or no, not “perhaps”.")]


@pytest.mark.parametrize(
    ("changes", "waits"),
    [
        ({"description": "Post", "length": 900}, True),
        ({"section": "ISA 100x75x8"}, False),
        ({"end": {"type": "welded", "on": "long_leg", "size": 3, "sides": [200, 100]}}, False),
    ],
)
def test_only_a_section_or_an_end_ends_the_wait(waiting, engineer, changes, waits):
    assert waiting.section != DIAGONAL["section"]
    member_save(member=waiting, user=engineer, document=waiting.document | changes, version=1)
    waiting.refresh_from_db()
    assert waiting.awaits_sizing == waits


def test_a_copy_waits_too(engineer_client, job, waiting, other):
    ticked = list(job.members.values_list("pk", flat=True))
    engineer_client.post(
        reverse("projects:copy", args=[job.pk], query={"member": ticked}), {"job": other.pk, "member": ticked}
    )
    assert other.members.count() == 2 and awaiting(other) == [("T1", "Hanger")]
