"""Sizing that is shown before it is saved, and that can be built."""

import pytest

from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create, member_save
from calcsheet.schedules import proposal
from calcsheet.schedules.models import Run
from sections.catalogue import packaged
from tests.projects.samples import diagonal, words
from tests.schedules.steps import bring, confirm, documents, imported
from tests.schedules.truss import GroupsPage, accept, grouped, propose

TIES = "Mark,Tension (kN),Length (m)\nA1,250,2.8\nA2,120,2\nV1,60,2\nV2,50,1\nW1,400,3.5"


@pytest.fixture
def ties(engineer_client, job):
    imported(engineer_client, job, TIES)
    GroupsPage(engineer_client, job).move(["A1", "A2"], "new").move(["V1", "V2"], "new").save()
    return job


def live(job):
    return list(job.members.filter(archived=False))


def ends(job):
    found = [each["end"] for each in documents(job).values()]
    lines = [(end, line) for end in found for line in end["lines"]]
    return {(end["bolt"]["diameter"], line["end"], line["pitch"], end["gusset"]["thickness"]) for end, line in lines}


def kg(job):
    return sum(
        packaged().find(each["section"]).mass * (2 if "arrangement" in each else 1) * bar["length"] / 1000
        for each in documents(job).values()
        for bar in each.get("bars", [each])
    )


def weights(run):
    return {title: weight for title, weight, _ in run.report["weights"]["rows"]}


def test_a_truss_is_proposed_to_one_standard_and_saved_only_when_it_is_accepted(engineer_client, job):
    before = documents(grouped(engineer_client, job))
    run = propose(engineer_client, job, distinct=4)
    assert "Nothing is saved yet" in words(engineer_client.get(run.get_absolute_url()))
    assert documents(job) == before
    assert f"{len(before)} sized and saved" in words(accept(engineer_client, run))
    bars = [bar for member in live(job) for bar in member.bars]
    assert [(bar["verdict"], bar["utilisation"] <= 0.9) for bar in bars] == [("pass", True)] * 45
    assert len(ends(job)) == 1 and len({each["section"] for each in documents(job).values()}) <= 4
    assert weights(run)["This proposal"] == pytest.approx(kg(job))
    assert weights(run)["The present design"] is None and weights(run)["Every bar at its lightest"] < kg(job)


def test_the_standards_that_are_given_are_kept_and_offered_again(engineer_client, ties):
    given = {"bolt": "M16", "end_distance": "40 mm", "pitch": "60 mm", "gusset": "16 mm", "utilisation": 0.8}
    accept(engineer_client, propose(engineer_client, ties, **given))
    assert ends(ties) == {(16, 40, 60, 16)} and max(each.utilisation for each in live(ties)) <= 0.8
    form = engineer_client.get(f"/jobs/{ties.pk}/size/").context["form"]
    assert {name: form[name].value() for name in given} == given
    present = kg(ties)
    assert weights(propose(engineer_client, ties))["The present design"] == pytest.approx(present)


def test_the_lightest_weight_of_many_bars_is_an_estimate_and_says_so(engineer_client, ties, monkeypatch):
    exact = weights(propose(engineer_client, ties))["Every bar at its lightest"]
    monkeypatch.setattr(proposal, "MOST_WEIGHED", 4)
    estimate = weights(propose(engineer_client, ties))["Every bar at its lightest, estimated from 4 of 5"]
    assert estimate == pytest.approx(exact, rel=0.2)


def test_a_chord_that_is_sized_as_one_angle_is_not_taken_for_a_web_member(engineer_client, engineer):
    job = job_create(user=engineer, number="J-2", title="Roof", code="en1993-2005")
    imported(engineer_client, job, "Mark,Tension (kN),Compression (kN),Length (m)\nTC1,0,60,2\nTC2,0,50,2")
    GroupsPage(engineer_client, job).fill({"Top chord": {"held": "2 m"}}).save()
    accept(engineer_client, propose(engineer_client, job, arrangement="single"))
    assert documents(job)["Top chord"]["buckling"] == {"y": 2000, "member": "chord"}


@pytest.mark.parametrize("kind", ["", "chord"])
def test_a_eurocode_strut_is_sized_whatever_kind_of_member_it_is_said_to_be(engineer_client, engineer, kind):
    job = job_create(user=engineer, number="J-2", title="Roof", code="en1993-2005")
    imported(engineer_client, job, "Mark,Tension (kN),Compression (kN),Length (m)\nS1,0,60,2")
    name = engineer_client.get(f"/jobs/{job.pk}/size/").context["form"]["member"].html_name
    accept(engineer_client, propose(engineer_client, job, **{name: kind}))
    sized = documents(job)["S1"]
    assert "end" in sized and sized.get("buckling", {}).get("member", "") == kind


def test_members_with_different_bolts_are_brought_to_one(engineer_client, job, engineer):
    for mark, diameter in (("D1", 16), ("D2", 20)):
        document = diagonal(mark, 150)
        document["end"]["bolt"]["diameter"] = diameter
        member_create(job=job, user=engineer, document=document)
    accept(engineer_client, propose(engineer_client, job))
    assert len(ends(job)) == 1


def test_the_limit_on_sections_counts_those_that_stay(engineer_client, ties, member):
    accept(engineer_client, run := propose(engineer_client, ties, which="unsized", distinct=2))
    sections = {each["section"] for each in documents(ties).values()}
    assert (
        len(sections) == 2
        and "ISA 100x75x8" in sections
        and sorted(run.report["job_parts"]["section"]) == sorted(sections)
    )
    assert ends(ties) == {(20, 45, 65, 16)}  # those of the member that stays


def test_after_new_forces_only_what_no_longer_passes_is_changed(engineer_client, ties):
    accept(engineer_client, propose(engineer_client, ties))
    standard = ends(ties)
    before = imported(engineer_client, ties, "Mark,Tension (kN)\nA1,260\nV1,240")
    [failing] = [each.mark for each in live(ties) if each.verdict == "fail"]
    which = engineer_client.get(f"/jobs/{ties.pk}/size/").context["form"]["which"].value()
    accept(engineer_client, propose(engineer_client, ties, which=which))
    assert [mark for mark, each in documents(ties).items() if each != before[mark]] == [failing]
    assert {each.verdict for each in live(ties)} == {"pass"} and ends(ties) == standard


def test_an_edit_made_after_the_proposal_is_kept_and_a_second_click_saves_nothing(engineer_client, ties, checker):
    run, edited = propose(engineer_client, ties), live(ties)[0]
    member_save(member=edited, user=checker, document=edited.document | {"steel": "E350"}, version=edited.version)
    for _ in range(2):
        assert f"edited or archived them meanwhile (1): {edited.mark}" in words(accept(engineer_client, run))
    assert {each.mark for each in live(ties) if each.awaits_sizing} == {edited.mark}
    assert {each.version for each in live(ties)} == {2}


def test_only_its_proposer_saves_a_proposal_and_not_once_the_catalogue_has_changed(
    engineer_client, ties, engineer, checker
):
    run = propose(engineer_client, ties)
    engineer_client.force_login(checker)
    assert "Make one of your own" in words(accept(engineer_client, run))
    engineer_client.force_login(engineer)
    Run.objects.update(report=run.report | {"basis": "another"})
    assert "Propose again." in words(accept(engineer_client, run))
    assert all(each.awaits_sizing for each in live(ties))


def test_grouping_and_sizing_calculate_before_they_lock(locked_checks, engineer_client, ties):
    accept(engineer_client, propose(engineer_client, ties))
    assert {each.verdict for each in live(ties)} == {"pass"}
    assert locked_checks and not any(locked_checks)


def test_the_page_says_that_sizing_is_no_cure_for_a_gap(engineer_client, job, engineer):
    member_create(job=job, user=engineer, document=diagonal("D1") | {"load": {"design": 50, "moment_x": 0.1}})
    page = words(engineer_client.get(f"/jobs/{job.pk}/size/"))
    assert "have a section and an end (1): D1" in page and "none needs to change" not in page


def test_a_new_trial_section_is_not_shown_as_a_change(engineer_client, job):
    imported(engineer_client, job, "Mark,Tension (kN),Compression (kN)\nA1,50,40\nA2,60,90")
    GroupsPage(engineer_client, job).move(["A1", "A2"], "new").save()
    [trial] = [each["section"] for each in documents(job).values()]
    upload = bring(engineer_client, job, "Mark,Length (m)\nA1,4\nA2,4")
    assert trial not in words(engineer_client.get(upload.get_absolute_url()))
    confirm(engineer_client, upload)
    assert [each["section"] for each in documents(job).values()] != [trial]


def test_a_groups_name_does_not_read_as_a_bars_mark(engineer_client, job):
    imported(engineer_client, job, "Mark,Tension (kN),Length (m)\nD1,900,3\nD2,900,3\nD3,20,3\nD4,20,3")
    GroupsPage(engineer_client, job).save()
    assert set(documents(job)) == {"D group 1", "D group 2"}
