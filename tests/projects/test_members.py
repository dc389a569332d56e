import pytest
from django.core.exceptions import PermissionDenied

from calcsheet.engine.refusal import Refusal
from calcsheet.engine.result import answer
from calcsheet.projects.changes import document_changes, result_changes
from calcsheet.projects.models import Member, Revision
from calcsheet.projects.selectors import free_mark, members_of
from calcsheet.projects.services.jobs import job_create, job_set_archived
from calcsheet.projects.services.members import (
    Edit,
    EditConflict,
    MembersRefused,
    member_create,
    member_save,
    members_create,
    members_save,
    members_set_archived,
)
from sections.catalogue import packaged
from tests.projects.samples import diagonal
from tests.schedules.samples import BARS, group


def test_a_member_is_stored_in_canonical_order_with_its_summary(job, engineer):
    member_create(job=job, user=engineer, document=dict(reversed(diagonal(" D1 ").items())))
    stored = members_of(job).get()
    assert list(stored.document)[:3] == ["format", "mark", "code"]
    assert (stored.mark, stored.document["mark"], stored.status, stored.differs) == ("D1", "D1", "draft", False)
    assert (stored.verdict, stored.governs, stored.length) == ("pass", "Block shear", 2800)
    assert stored.utilisation == pytest.approx(250 / 254.53, abs=1e-3)


def test_a_member_failing_on_a_detail_names_that_check(job, engineer):
    member = member_create(job=job, user=engineer, document=diagonal(force=50, length=20000))
    assert (member.verdict, member.utilisation < 1) == ("fail", True)
    assert "slender" in member.governs.lower()


@pytest.mark.parametrize("mark", ["", "  ", "D1", "d1 "])
def test_an_empty_or_taken_mark_is_refused_by_name(job, member, engineer, mark):
    with pytest.raises(Refusal) as refusal:
        member_create(job=job, user=engineer, document=diagonal(mark))
    assert refusal.value.faults[0].field == "mark"


def test_saving_the_same_values_makes_no_version(member, engineer):
    assert member_save(member=member, user=engineer, document=diagonal(force=250.0), version=1).version == 1
    assert member.events.count() == 1


def test_the_second_to_save_is_told_who_was_first(member, engineer, checker):
    member_save(member=member, user=checker, document=diagonal(force=200), version=1)
    with pytest.raises(EditConflict) as conflict:
        member_save(member=member, user=engineer, document=diagonal(force=220), version=1)
    assert (conflict.value.saved_by, conflict.value.member.version) == (checker, 2)
    assert Member.objects.get().document["load"] == {"design": 200}


def test_many_members_are_added_all_or_none(job, engineer):
    documents = [diagonal("A"), diagonal("B", length=-1), diagonal("a"), 7]
    with pytest.raises(MembersRefused) as refused:
        members_create(job=job, user=engineer, documents=documents)
    fields = {index: each.faults[0].field for index, each in refused.value.refusals.items()}
    assert fields == {1: "length", 2: "mark", 3: "member"}
    assert not Member.objects.exists()


def test_many_members_are_saved_in_few_queries(job, engineer, django_assert_max_num_queries):
    with django_assert_max_num_queries(40):
        members = members_create(job=job, user=engineer, documents=[diagonal(f"D{n}") for n in range(200)])
        members_save(job=job, user=engineer, edits=[Edit(each, diagonal(each.mark, 300), 1) for each in members])
    assert set(job.members.values_list("version", "verdict")) == {(2, "fail")}
    assert [each.mark for each in members_of(job)] == [f"D{n}" for n in range(200)]


def test_archiving_frees_the_mark_and_can_be_undone(job, member, engineer):
    members_set_archived(job=job, user=engineer, members=[member], archived=True)
    with pytest.raises(Refusal, match="archived"):
        member_save(member=member, user=engineer, document=diagonal(force=1), version=1)
    other = member_create(job=job, user=engineer, document=diagonal())
    with pytest.raises(Refusal, match="Another member is now marked"):
        members_set_archived(job=job, user=engineer, members=[member], archived=False)
    member_save(member=other, user=engineer, document=diagonal("D2"), version=1)
    members_set_archived(job=job, user=engineer, members=[member], archived=False)
    assert [each.mark for each in members_of(job)] == ["D1", "D2"]


def test_only_those_who_may_edit_an_open_job_can_add_to_it(job, engineer, checker, viewer):
    private = job_create(user=engineer, number="P", title="Private", restricted=True)
    for target, person in ((private, checker), (job, viewer)):
        with pytest.raises(PermissionDenied):
            member_create(job=target, user=person, document=diagonal())
    job_set_archived(job=job, user=engineer, archived=True)
    with pytest.raises(Refusal, match="archived"):
        member_create(job=job, user=engineer, document=diagonal())


def test_a_free_mark_counts_on(job, engineer):
    members_create(job=job, user=engineer, documents=[diagonal(mark) for mark in ("D09", "D10", "Tie")])
    assert [free_mark(job, mark) for mark in ("D09", "Tie", "X")] == ["D11", "Tie-2", "X"]


def test_revisions_are_lettered_like_spreadsheet_columns():
    assert [Revision.letter_for(number) for number in (1, 26, 27, 53)] == ["A", "Z", "AA", "BA"]


def test_changes_to_bars_are_told_bar_by_bar():
    def loaded(*forces):
        return {"cases": [{"name": name, "force": force} for name, force in zip("AB", forces, strict=True)]}

    old = group(bars=[bar | {"load": loaded(10, -5)} for bar in BARS])
    new = group(bars=[BARS[0] | {"length": 2100, "load": loaded(11, -6)}, BARS[1] | {"mark": "D3"}])
    assert document_changes(old, new) == [
        ("Bars taken out", "D2", ""),
        ("Bars added", "", "D3"),
        ("D1: forces of the cases", "10 kN; -5 kN", "11 kN; -6 kN"),
        ("D1: length", "2000 mm", "2100 mm"),
    ]


def test_changes_are_labelled_and_carry_units():
    new = diagonal(force=300)
    new["end"]["lines"][0]["on"] = "short_leg"
    new["end"]["gusset"]["thickness"] = 12.5
    del new["length"]
    assert [change[1:] for change in document_changes(diagonal(), new)] == [
        ("2800 mm", ""),
        ("250 kN", "300 kN"),
        ("Long leg", "Short leg"),
        ("16 mm", "12.5 mm"),
    ]
    assert "gusset" in document_changes(diagonal(), new)[-1].label.lower()
    changes = result_changes(answer(diagonal(), packaged()), answer(diagonal(force=300), packaged()))
    assert changes[0] == ("Verdict", "Pass", "Fail")
    assert ("Block shear", "254.5 kN", "254.5 kN, fails") in changes
