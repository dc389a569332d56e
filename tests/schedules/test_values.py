"""Setting one value for many members."""

import re

import pytest

from calcsheet.engine.document.keys import BY_PATH
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.members import members_create
from calcsheet.schedules.values import settable
from sections.catalogue import packaged
from tests.projects.samples import change, diagonal, make, words
from tests.schedules.samples import group
from tests.schedules.steps import documents, imported

ROD = {"mark": "R1", "code": "is800-2007", "section": {"shape": "rod", "diameter": 20}, "steel": "E250"}
AMERICAN = {"mark": "A1", "code": "aisc360-22", "section": "L4X4X3/8", "steel": "A36", "length": 100}


def chord():
    bars = [
        {"mark": "C1", "length": 2000, "load": {"design": 100, "compression": 20}, "buckling": {"y": 4000, "x": 1800}},
        {"mark": "C2", "length": 2500, "load": {"design": 200}},
    ]
    return group("Chord", bars=bars)


@pytest.fixture
def add(job, engineer):
    return lambda *given: members_create(job=job, user=engineer, documents=given)


@pytest.fixture
def send(job, engineer_client):
    """For every member, from the page as it is now."""

    def post(key, value="", do="set", **fields):
        address, ticks = f"/jobs/{job.pk}/values/", [member.pk for member in job.members.all()]
        shown = engineer_client.get(address, {"member": ticks}).context
        given = {"ticked": shown["ticked"], "seen": shown["seen"], "key": key, "do": do}
        given["section" if key == "section" else "value"] = value
        return engineer_client.post(address, given | fields, follow=True)

    return post


@pytest.mark.parametrize(
    ("key", "typed", "path", "stored"),
    [
        ("section", "isa 100x100x10", ["section"], "ISA 100x100x10"),
        ("steel", "E350", ["steel"], "E350"),
        ("role", "slack_brace", ["role"], "slack_brace"),
        ("length", "3.2 m", ["length"], 3200),
        ("end.bolt.diameter", "22", ["end", "bolt", "diameter"], 22),
        ("end.bolt.punched", "yes", ["end", "bolt", "punched"], True),
        ("end.lines.*.pitch", "70", ["end", "lines", 0, "pitch"], 70),
        ("buckling.y", "5 m", ["buckling", "y"], 5000),
        ("description", "<b>json: 1</b>", ["description"], "<b>json: 1</b>"),
    ],
)
def test_a_value_reaches_every_ticked_member_and_nothing_else_changes(job, add, send, key, typed, path, stored):
    add(diagonal("D1", 100), diagonal("D2", 120))
    expected = documents(job)
    for document in expected.values():
        for name in path[:-1]:
            document = document[name] if isinstance(name, int) else document.setdefault(name, {})
        document[path[-1]] = stored
    assert "set for D1, D2." in words(send(key, typed))
    assert documents(job) == expected


def test_a_preview_shows_the_new_result_and_saves_nothing(job, add, send):
    add(diagonal())
    assert re.search(r"D1 3 Pass 0\.98\d* 2 Fail", words(send("end.lines.*.count", "2", do="preview")))
    assert job.members.get().version == 1
    assert "Now failing: D1." in words(send("end.lines.*.count", "2"))


def test_a_refusal_names_the_member_saves_nothing_and_keeps_what_was_typed(job, add, send):
    add(diagonal(), ROD)
    page = send("end.bolt.diameter", "22 mm")
    assert "R1 cannot take this value" in words(page) and "It has no end yet" in words(page)
    assert b'value="22 mm"' in page.content
    assert {member.version for member in job.members.all()} == {1}
    assert "Left as they were: R1." in words(send("end.bolt.diameter", "22 mm", do="others"))
    assert documents(job)["D1"]["end"]["bolt"]["diameter"] == 22


@pytest.mark.parametrize(
    ("key", "typed", "reason"),
    [
        ("section", "ISA 1x1x1", "D1 cannot take this value"),
        ("section", "ISMC 150", "Line 1, on:"),
        ("length", "long", "“long”"),
        ("length", "0", "Give a value from 1"),
        ("length", "", "Give the new value."),
        ("length", "json: [1]", "Give a number"),
        ("end.lines.*.count", "2; 3", "Give one value"),
        ("role", "post", "Select a valid choice"),
        ("mark", "T9", "Select a valid choice"),
    ],
)
def test_a_bad_value_is_explained(job, add, send, key, typed, reason):
    add(diagonal())
    assert reason in words(send(key, typed))
    assert job.members.get().version == 1


def test_a_group_takes_a_length_in_each_bar_and_a_restraint_in_place_of_its_bars_own(job, add, send):
    add(chord())
    assert "2000 mm, 2500 mm" in words(send("length", "2200", do="preview"))
    send("length", "2200")
    send("buckling.y", "4400")
    stored = documents(job)["Chord"]
    assert [(bar["length"], bar.get("buckling")) for bar in stored["bars"]] == [(2200, {"x": 1800}), (2200, None)]
    assert stored["buckling"] == {"y": 4400}
    assert "removed from Chord" in words(send("buckling.y", remove="on"))
    assert "buckling" not in documents(job)["Chord"]


def test_members_in_different_units_need_the_unit(job, add, send):
    add(diagonal(), AMERICAN)
    assert "differ in their units" in words(send("length", "3000"))
    send("length", "10 ft")
    assert {mark: each["length"] for mark, each in documents(job).items()} == {"D1": 3048, "A1": 120}


@pytest.mark.parametrize(("key", "typed"), [("role", "tie"), ("section", "isa100x75x8"), ("end.bolt.punched", "no")])
def test_the_value_that_a_member_has_leaves_its_sheet_current(plain_pages, job, member, engineer, send, key, typed):
    make(member, engineer)
    assert "Nothing needed changing." in words(send(key, typed))
    assert members_of(job).get().status == "made"


def test_a_member_saved_meanwhile_is_not_overwritten(job, member, engineer, send):
    change(member, engineer, length=2000)
    assert "changed these members meanwhile" in words(send("length", "3000", seen=f"{member.pk}.1"))
    assert documents(job)["D1"]["length"] == 2000


def test_a_member_awaits_sizing_until_it_is_given_a_section(job, engineer_client, send):
    imported(engineer_client, job, "Mark,Tension (kN),Length (m)\nT1,50,2\n")
    send("length", "8 m")
    assert job.members.values_list("awaits_sizing", "verdict").get() == (True, "incomplete")
    send("section", job.members.get().section)
    assert not job.members.get().awaits_sizing


def test_every_key_offered_takes_any_text_without_a_fault(job, add, send):
    members = add(diagonal(), chord(), ROD, AMERICAN)
    offered = [path for paths in settable(members, packaged()).values() for path in paths]
    assert {"section", "steel", "role", "length", "end.bolt.diameter", "self_weight.slope"} <= set(offered)
    for path in offered:
        typed = {"flag": "yes", "number": "2 in" if BY_PATH[path].dimension == "length" else "1"}.get(
            BY_PATH[path].kind, "x"
        )
        assert send(path, typed, do="preview").status_code == 200, path
