import json
import random
from copy import deepcopy

import pytest

from calcsheet.engine.document import read_member
from calcsheet.engine.result import answer
from calcsheet.engine.sizing import request_from, size_answer
from calcsheet.engine.sizing.families import family_of
from calcsheet.engine.sizing.trials import AVOIDABLE_GAPS
from tests.engine.generating import members
from tests.engine.sizing.requests import CATALOGUE, M20, WELDED, request


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ([], "member"),
        ({}, "code"),
        (request(section="ISA 100x75x8"), "section"),
        (request("ISX"), "section.family"),
        (request(7), "section.family"),
        (request("stock"), "section.family"),
        (request(section={"family": "ISA", "depth": 90}), "section.depth"),
        (request(steel="mild"), "steel"),
        (request(load=None), "load"),
        (request(force=0), "load"),
        (request(lenght=2), "lenght"),
        (request(end=3), "end"),
        (request(end={**M20, "lines": []}), "end.lines"),
        (request(end={**WELDED, "sides": [90, 90]}), "end.sides"),
        (request(end={**M20, "size": 6}), "end.size"),
        (request(end={**M20, "on": "web"}), "end.on"),
        (request(end={"bolt": {"diameter": 21}}), "end.bolt.diameter"),
        (request(end={"bolt": {"hole": 22}}), "end.bolt.diameter"),
        (request(end={"bolt": {"diameter": 20, "hole": 18}}), "end.bolt.hole"),
        (request(end={"bolt": {"grade": "4.6", "slip": {"factor": 0.5}}}), "end.bolt.grade"),
        (request(end={"bolt": {"slip": {"factor": 0.5, "at": "service"}}}), "load.service"),
        (request("IS1161"), "end.type"),
        (request("ISMB", arrangement="star"), "arrangement"),
        (request(sizing=[]), "sizing"),
        (request(sizing={"max_width": 5}), "sizing.max_width"),
        (request(sizing={"max_depth": -5}), "sizing.max_depth"),
        (request(sizing={"lugs": "yes"}), "sizing.lugs"),
        (request(end=WELDED, sizing={"lugs": True}), "sizing.lugs"),
        (request("flats", sizing={"on": "web"}), "sizing.on"),
        (request(end={**M20, "on": "long_leg"}, sizing={"on": "short_leg"}), "sizing.on"),
        (request("rods", end=None, sizing={"max_connection_length": 90}), "sizing.max_connection_length"),
    ],
)
def test_a_bad_request_is_refused_by_field(given, field):
    assert size_answer(given, CATALOGUE)["errors"][0]["field"] == field


def sound_answer(given):
    found = json.loads(json.dumps(size_answer(given, CATALOGUE, 1), allow_nan=False))
    assert found.get("errors") or found["candidates"] or found["reason"].strip() != "Nothing passes.", given
    for candidate in found.get("candidates", []):
        result = answer(candidate["member"], CATALOGUE)
        assert result["verdict"] == candidate["verdict"] != "fail"
        assert all(gap["message"] in found["note"] and gap["key"] not in AVOIDABLE_GAPS for gap in result["gaps"])
    return found


JUNK = [
    None,
    True,
    False,
    0,
    -1,
    0.6,
    7,
    9999,
    1e308,
    10**400,
    float("nan"),
    "",
    "x",
    "\ud800",
    [],
    [1, 2],
    {},
    {"a": 1},
]


def places(group):
    for name, value in group.items():
        yield group, name
        if isinstance(value, dict):
            yield from places(value)


def spoilt(chance):
    gusset = {"thickness": 12, "width": 300}
    ends = [
        {**M20, "on": "long_leg", "gusset": {**gusset, "end": 40}},
        {**WELDED, "size": 6, "across": True, "gusset": gusset},
        {"type": "slotted", "throat": 4, "length": 200, "gusset": gusset},
    ]
    end, limits = (
        chance.choice(ends),
        {"max_connection_length": 400, "min_thickness": 5, "max_depth": 80, "lugs": False},
    )
    given = deepcopy(request("IS1161" if "length" in end else "ISA", end=end, sizing=limits, units="si"))
    group, name = chance.choice(list(places(given)))
    group[name] = chance.choice(JUNK)
    return given


def test_junk_in_any_place_gets_an_answer():
    chance = random.Random(5)
    found = [sound_answer(spoilt(chance)) for _ in range(300)]
    assert any(each.get("errors") for each in found) and any(each.get("candidates") for each in found)


def resized(document):
    return request_from(document, family_of(read_member(document, CATALOGUE).section))


def test_members_with_every_option_can_be_sized_again():
    found = [sound_answer(resized(document)) for document in members()[:40]]
    assert sum(bool(each.get("candidates")) for each in found) > 20
