"""The engine never runs while the database is locked, and what was prepared meets whatever happened meanwhile."""

import pytest

from calcsheet.projects.models import Member
from calcsheet.projects.services import rows
from calcsheet.projects.services.locking import changing
from calcsheet.projects.services.members import (
    Edit,
    EditConflict,
    MembersRefused,
    Prepared,
    member_create,
    members_create,
    members_set_archived,
    summaries_refresh,
)
from tests.projects.samples import change, diagonal
from tests.schedules.steps import imported


def forces(job):
    return {member.mark: member.document["load"]["design"] for member in job.members.all()}


def store(prepared, job, user, **options):
    with changing(job, user):
        return prepared.store(**options)


def test_imports_saves_and_refreshes_calculate_before_they_lock(locked_checks, engineer_client, engineer, job, member):
    assert set(imported(engineer_client, job, "Mark,Tension (kN),Length (m)\nD1,200,2.8\nD2,90,3")) == {"D1", "D2"}
    change(Member.objects.get(pk=member.pk), engineer, force=100)
    job.members.update(basis="", utilisation=None)
    summaries_refresh(job=job)
    assert job.members.get(pk=member.pk).utilisation == pytest.approx(100 / 254.5, rel=1e-3)
    assert len(locked_checks) > 6 and not any(locked_checks)


def test_each_new_member_gets_its_own_id_and_history(job, member, engineer, monkeypatch):
    monkeypatch.setattr(rows, "BATCH", 2)
    added = members_create(job=job, user=engineer, documents=[diagonal(f"T{n}") for n in range(5)])
    assert [Member.objects.get(pk=each.pk).mark for each in added] == ["T0", "T1", "T2", "T3", "T4"]
    assert [each.events.get().action for each in added] == ["added"] * 5


@pytest.fixture
def prepared(job, member, engineer):
    edits = [Edit(member, diagonal(force=100), member.version)]
    return Prepared(job=job, user=engineer, edits=edits, documents=[diagonal("D2", 50)])


def test_a_save_made_meanwhile_is_not_overwritten(prepared, job, member, engineer, checker):
    change(member, checker, force=200)
    with pytest.raises(EditConflict) as conflict:
        store(prepared, job, engineer)
    assert (conflict.value.saved_by, forces(job)) == (checker, {"D1": 200})
    saved, added = store(prepared, job, engineer, skipping={member.pk})
    assert (saved, [each.mark for each in added], forces(job)) == ([], ["D2"], {"D1": 200, "D2": 50})


def test_the_same_save_made_meanwhile_is_no_conflict(prepared, job, member, engineer, checker):
    change(member, checker, force=100)
    [saved], _ = store(prepared, job, engineer)
    assert (saved.version, saved.saved_by, member.events.count()) == (2, checker, 2)


def test_a_mark_taken_meanwhile_stops_everything(prepared, job, engineer):
    member_create(job=job, user=engineer, document=diagonal("d2", 70))
    with pytest.raises(MembersRefused) as refused:
        store(prepared, job, engineer)
    assert (list(refused.value.refusals), forces(job)) == ([1], {"D1": 250, "d2": 70})


def test_a_member_archived_meanwhile_stops_everything(prepared, job, member, engineer):
    members_set_archived(job=job, user=engineer, members=[member], archived=True)
    with pytest.raises(MembersRefused) as refused:
        store(prepared, job, engineer)
    assert (list(refused.value.refusals), forces(job)) == ([0], {"D1": 250})
