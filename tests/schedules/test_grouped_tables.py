"""Tables into and out of a job that has groups."""

import pytest

from calcsheet.engine.document.bars import bar_documents
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create
from calcsheet.schedules.takeoff import take_off
from tests.engine.generating import in_us_units
from tests.projects.samples import diagonal
from tests.schedules.samples import BARS, group
from tests.schedules.steps import bring, documents, exported, imported, problems, rows_of
from tests.schedules.truss import designed, files


@pytest.fixture
def ties(job, engineer):
    return member_create(job=job, user=engineer, document=group(buckling={"y": 3000}))


def bars(found):
    return {bar["mark"]: bar for each in found.values() for bar in bar_documents(each)}


def test_new_forces_reach_each_bar_in_its_group(engineer_client, job):
    before = documents(designed(engineer_client, job))
    assert bring(engineer_client, job, files("forces.csv")).plan["unchanged"] == len(before)
    plan = bring(engineer_client, job, files("forces-plus10.csv")).plan
    assert (plan["absent"], plan["unknown"]) == ([], [])
    top = next(each for each in plan["outcomes"] if each["mark"] == "Top chord")
    assert (top["bars"], float(top["compression"].split()[0])) == (10, pytest.approx(1.1 * 376, rel=0.002))
    assert ["Design compression", "376.267 kN", "413.894 kN"] in top["changes"] and len(top["changes"]) == 4
    after = imported(engineer_client, job, files("forces-plus10.csv"))
    assert {name: each | {"bars": 0} for name, each in after.items()} == {
        name: each | {"bars": 0} for name, each in before.items()
    }
    old = bars(before)
    for mark, bar in bars(after).items():
        forces, were = ([case["force"] for case in each["load"]["cases"]] for each in (bar, old[mark]))
        assert forces == pytest.approx([1.1 * force for force in were], abs=0.02)
        assert bar["load"]["source"].startswith("forces-plus10.csv")
        assert bar.get("buckling") == old[mark].get("buckling")


def test_a_bar_that_the_table_lacks_is_named_and_a_new_one_stands_alone(engineer_client, job, ties):
    table = "Mark,Tension (kN)\nd1,210\nD3,50"
    assert bring(engineer_client, job, table).plan["absent"] == ["D2"]
    found = imported(engineer_client, job, table)
    assert found["Ties"]["bars"] == [BARS[0] | {"load": {"design": 210}}, BARS[1]] and set(found) == {"Ties", "D3"}


def test_a_bar_that_grows_is_never_held_closer_than_its_length(engineer_client, job, ties):
    assert imported(engineer_client, job, "Mark,Length (m)\nD1,2.5")["Ties"]["buckling"] == {"y": 3000}
    found = bars(imported(engineer_client, job, "Mark,Length (m)\nD1,3.5\nD2,3.2"))
    assert [found[mark]["buckling"]["y"] for mark in ("D1", "D2")] == [3500, 3500]


def test_one_bar_cannot_be_given_a_section_but_its_group_can(engineer_client, job, ties):
    [(row, message)] = problems(bring(engineer_client, job, "Mark,Section\nD1,ISA 100x100x10"))
    assert row == 2 and message.startswith("Section: The bar is in the group “Ties”")
    found = imported(engineer_client, job, "Mark,Section,Tension (kN)\nTies,ISA 100x100x10,\nD2,,95")["Ties"]
    assert (found["section"], found["bars"][1]["load"]) == ("ISA 100x100x10", {"design": 95})


def test_forces_go_to_the_bar_where_its_group_has_the_same_mark_and_to_every_copy(engineer_client, job, engineer, ties):
    member_create(job=job, user=engineer, document=group("D1"))
    found = imported(engineer_client, job, "Mark,Tension (kN)\nD1,210")
    assert [found[name]["bars"][0]["load"]["design"] for name in ("Ties", "D1")] == [210, 210]


@pytest.mark.parametrize("file", ["csv", "xlsx"])
def test_groups_survive_export_and_import(engineer_client, engineer, job, ties, file):
    cases = {"cases": [{"name": "A", "force": 50}, {"name": "B; C", "force": -5, "cause": "wind"}]}
    member_create(job=job, user=engineer, document=group("=1+1", bars=[BARS[0] | {"load": cases}]))
    member_create(job=job, user=engineer, document=diagonal("D2"))
    customary = in_us_units(diagonal("007"))
    own = {key: customary.pop(key) for key in ("length", "load")}
    member_create(job=job, user=engineer, document=customary | {"bars": [{"mark": "U1"} | own]})
    content, other = exported(engineer_client, job, file), job_create(user=engineer, number="J-2", title="Other")
    assert imported(engineer_client, other, content) == documents(job)
    again = bring(engineer_client, job, content).plan
    assert (again["unchanged"], again["outcomes"], again["unused"]) == (4, [], [])


def test_a_schedule_lists_each_bar_under_its_group_and_the_take_off_counts_them_all(engineer_client, job, ties):
    head, *rows = rows_of(exported(engineer_client, job, "csv"))
    found = [[dict(zip(head, row, strict=False))[name] for name in ("Mark", "Bar of", "Length (mm)")] for row in rows]
    assert found == [["Ties", "", ""], ["D1", "Ties", "2000"], ["D2", "Ties", "2800"]]
    assert take_off([ties]).mass == pytest.approx(4.8 * ties.mass)


def test_a_schedule_can_describe_a_new_group(engineer_client, job):
    head = "Mark,Bar of,Steel,Tension (kN),Length (m)\n"
    found = imported(engineer_client, job, head + "Web,,E350,,\nD1,Web,,100,2\nD2,Web,,80,3")
    assert [bar["mark"] for bar in found["Web"]["bars"]] == ["D1", "D2"] and job.members.get().awaits_sizing
    assert "no such bar in a group “Roof”" in problems(bring(engineer_client, job, head + "D1,Roof,,100,2"))[0][1]
    [(_, message)] = problems(bring(engineer_client, job, head + "Roof,,E350,,\nR1,Roof,E250,100,2"))
    assert message.startswith("Steel: In row 3: Give this in the group's row.")
