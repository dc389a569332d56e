"""The diagram and the steps on a job's page, as the server writes them."""

import re
from html import unescape

import pytest

from calcsheet.projects.services import members as member_services
from calcsheet.projects.services.members import members_create, members_set_archived
from calcsheet.projects.services.review import sheets_send
from calcsheet.schedules.models import Structure
from tests.projects.samples import change, check, diagonal, make, words
from tests.schedules.samples import chord
from tests.schedules.steps import finish, imported, start

JOINTS = {"A": [0, 0, 0], "B": [2000, 0, 0], "C": [4500, 0, 0], "D": [2000, 0, 2000]}
BARS = {"c1": ["A", "B"], "c2": ["B", "C"], "d1": ["A", "D"], "v1": ["B", "D"]}
TABLES = "Mark,Tension (kN),Length (m)\nC1,50,2\nC2,60,2.5\n"


@pytest.fixture
def structure(job):
    return Structure.objects.create(job=job, joints=JOINTS, bars=BARS)


@pytest.fixture
def drawn(job, engineer, structure):
    return members_create(job=job, user=engineer, documents=[chord(), diagonal("D1"), diagonal("X9")])


def bars_on(page):
    """By mark: its link, whether it is faint, and its label's value."""
    found = re.findall(r'<a (?:href="([^"]*)")?([^>]*) data-mark="([^"]*)" data-value="([^"]*)"', page.content.decode())
    return {unescape(mark): (link, "faint" in rest, unescape(value)) for link, rest, mark, value in found}


def next_step(page):
    step = page.context["steps"].next
    return step and (step.title, step.state)


def test_each_bar_of_a_group_shows_its_own_result_without_the_engine(job, drawn, viewer_client, monkeypatch):
    monkeypatch.delattr(member_services, "check")
    group, single, _ = (member.get_absolute_url() for member in drawn)
    page = viewer_client.get(job.get_absolute_url())
    assert bars_on(page) == {
        "C1": (group, False, "0.50"),
        "C2": (group, False, "1.20 fails"),
        "D1": (single, False, "0.98"),
        "V1": ("", False, ""),
    }
    assert "Not drawn, for want of joints: X9." in words(page)
    assert "Chord 2 bars ISA 100x75x8 2.000–2.500 m 305.4 kN 1.200 Fail" in words(page)
    rows = words(viewer_client.get(f"/members/{drawn[0].pk}/bars/"))
    assert re.fullmatch(r"C1 2\.000 m 127\.\d kN 0\.500 Pass .* C2 2\.500 m 305\.4 kN 1\.200 Fail .*", rows)


def test_a_filter_makes_the_other_bars_faint_and_an_archived_member_checks_nothing(job, drawn, engineer, viewer_client):
    page = viewer_client.get(job.get_absolute_url(), {"verdict": "fail", "colour": "force", "view": "<"})
    assert {mark: value for mark, (_, faint, value) in bars_on(page).items() if not faint} == {
        "C1": "+127",
        "C2": "+305",
    }
    members_set_archived(job=job, user=engineer, members=drawn[:1], archived=True)
    assert bars_on(viewer_client.get(job.get_absolute_url()))["C1"] == ("", False, "")


def test_a_group_that_can_no_longer_be_calculated_shows_none_of_its_old_results(job, drawn, viewer_client):
    job.members.filter(mark="Chord").update(document=chord() | {"section": "Gone"}, basis="older")
    page = viewer_client.get(job.get_absolute_url())
    assert bars_on(page)["C1"][2] == "" and "Cannot be calculated 2 bars" in words(page)


def test_names_stay_text_in_the_diagram(job, engineer, structure, viewer_client):
    Structure.objects.update(bars=BARS | {'"><i>': ["C", "D"]})
    members_create(job=job, user=engineer, documents=[chord("<i>&"), diagonal('"><i>')])
    page = viewer_client.get(job.get_absolute_url(), {"colour": "group"})
    assert '"><i>' in bars_on(page) and b"<i>" not in page.content.replace(b"<i></i>", b"")


def test_a_single_tie_has_no_diagram_and_no_steps(job, member, engineer_client):
    page = engineer_client.get(job.get_absolute_url())
    assert not any(part in page.content for part in (b'id="diagram"', b'class="flow"', b"Group", b"Set a value"))


def test_bars_that_await_sizing_show_their_forces_and_no_trial_utilisation(job, structure, engineer_client):
    imported(engineer_client, job, TABLES)
    page = engineer_client.get(job.get_absolute_url())
    assert (bars_on(page)["C1"][2], next_step(page)) == ("+50", ("Size", "2 to size"))
    assert bars_on(engineer_client.get(job.get_absolute_url(), {"colour": "utilisation"}))["C1"][2] == ""


def test_the_next_step_follows_the_work_and_goes_back_after_a_change(
    plain_pages, job, structure, engineer, checker, engineer_client
):
    def now():
        return next_step(engineer_client.get(job.get_absolute_url()))

    members = members_create(job=job, user=engineer, documents=[diagonal("C1"), diagonal("C2")])
    assert now() == ("Sign and send", "2 to sign")
    revisions = [make(member, engineer) for member in members]
    assert now() == ("Sign and send", "2 to send")
    sheets_send(job=job, user=engineer, members=members, checker=checker)
    check(revisions[0], checker)
    assert now() == ("Check", "1 of 2 checked")
    check(revisions[1], checker)
    assert now() == ("Issue", "not issued")
    assert finish(start(engineer_client, job, "pack", issue="A")).report and now() is None
    change(members[0], engineer, force=300)
    assert now() == ("Size", "1 does not pass")


def test_the_next_step_moves_on_once_an_incomplete_sheet_is_signed(
    plain_pages, job, structure, engineer, engineer_client
):
    bent = {"load": {"design": 50, "moment_x": 0.1}}
    members = members_create(job=job, user=engineer, documents=[diagonal("C1") | bent, diagonal("C2") | bent])
    assert next_step(engineer_client.get(job.get_absolute_url())) == ("Size", "2 do not pass")
    for member in members:
        make(member, engineer, justification="Joints by others")
    assert next_step(engineer_client.get(job.get_absolute_url())) == ("Sign and send", "2 to send")
