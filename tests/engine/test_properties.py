"""What must hold for every member, whatever its code."""

import json
import math
import random
from copy import deepcopy

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.codes import CODES
from calcsheet.engine.document.end_keys import END_NAMES
from calcsheet.engine.document.flat import flatten
from calcsheet.engine.document.keys import BY_PATH
from calcsheet.engine.units import KN_PER_KIP
from calcsheet.engine.working import Step, figures
from calcsheet.engine.working.printing import Printer
from sections.catalogue import packaged
from tests.engine.arithmetic import evaluated
from tests.engine.generating import SECTIONS, in_us_units, members
from tests.engine.members import calculate, respond

ODDITIES = [
    None,
    True,
    "",
    "x" * 300,
    "NaN",
    -1,
    0,
    1e-7,
    0.6,
    1,
    7,
    999,
    1e4,
    1e308,
    10**400,
    math.nan,
    [],
    [1],
    {},
    [{}],
]


def resistances(result, scale=1):
    return {key: scale * each["resistance"] for key, each in result["checks"].items() if "resistance" in each}


def test_the_generated_members_cover_every_code_shape_and_end():
    calculations = [check(document, packaged()) for document in members()]
    assert {c.code.key for c in calculations} == set(CODES)
    assert {c.section.shape for c in calculations} == set(SECTIONS)
    assert {c.member.end_type for c in calculations} == {"", *END_NAMES}
    assert {c.verdict for c in calculations} == {"pass", "fail", "incomplete"}
    assert {"lug_bolts", "cover_yield", "joined_yield", "slip", "ductility"} <= {
        k for c in calculations for k in c.checks
    }


def test_the_verdict_follows_the_rows():
    for document in members():
        result = calculate(document)
        failed = any(each["status"] == "fail" for each in result["checks"].values())
        assert failed == (result["verdict"] == "fail"), document
        if result["verdict"] == "pass":
            assert "end" in document
            assert 0 < result["utilisation"] <= 1 + 1e-9


def test_more_force_never_turns_a_fail_into_a_pass():
    for document in members():
        if "design" in document.get("load", {}):
            forces = [document["load"]["design"] * factor for factor in (1, 1.3, 2, 5)]
            results = [calculate(document | {"load": document["load"] | {"design": force}}) for force in forces]
            failing, used = [each["verdict"] == "fail" for each in results], [each["utilisation"] for each in results]
            assert (failing, used) == (sorted(failing), sorted(used)), document


def mirrored(document):
    """None where the section is not symmetrical about the middle of the connected elements."""
    section, end = check(document, packaged()).section, deepcopy(document.get("end", {}))
    symmetrical = {"plate": [None], "i": ["web", "flanges"], "channel": ["web"], "tee": ["flanges"]}.get(section.shape)
    if symmetrical and "lines" in end:
        for line in end["lines"]:
            if line.get("on") in symmetrical:
                line["gauge"] = (section.depth if section.shape == "plate" else 0) - line["gauge"]
    elif symmetrical and "sides" in end and end.get("on") in symmetrical:
        end["sides"].reverse()
    else:
        return None
    return document | {"end": end}


def test_a_mirrored_layout_gives_the_same_answer():
    pairs = [(document, image) for document in members() if (image := mirrored(document))]
    assert len(pairs) > 100
    for document, image in pairs:
        result, reflected = calculate(document), calculate(image)
        assert resistances(reflected) == pytest.approx(resistances(result)), document
        assert reflected["verdict"] == result["verdict"], document


def test_the_other_unit_system_gives_the_same_answer():
    for document in members():
        metric, customary = calculate(document), respond(in_us_units(document))
        # AISC prints rounded metric values of its own, such as 2 mm of damage for 1/16 in.
        is_exact = not document["code"].startswith("aisc")
        leaves_slivers = "long_slot" in str(document)  # between holes, where that difference is magnified
        if is_exact or not ("errors" in customary or leaves_slivers):
            expected = pytest.approx(resistances(metric), rel=1e-7 if is_exact else 0.04)
            assert resistances(customary, KN_PER_KIP) == expected, document
        assert not is_exact or customary["verdict"] == metric["verdict"], document


def test_every_printed_substitution_evaluates_to_its_printed_result():
    steps = 0
    for document in [*members(), *map(in_us_units, members()[:100])]:
        if "errors" in respond(document):
            continue
        c = check(document, packaged())
        for step in (entry for entry in c.entries if isinstance(entry, Step) and entry.formula):
            steps += 1
            printed = evaluated(Printer(numbers=True)(step.formula)) / step.scale
            # Operands are printed to four figures, and a difference of two can magnify that rounding.
            result = evaluated(figures(step.result.value, step.result.exact))
            assert printed == pytest.approx(result, rel=4e-3, abs=1e-3), (step.title, document)
    assert steps > 5000


def spoiled(document, chance):
    """With a value somewhere replaced, removed or added."""
    paths, document = [*flatten(document)[0]] * 20 + [*BY_PATH], deepcopy(document)
    for _ in range(chance.randint(1, 3)):
        *parents, name = chance.choice(paths).split(".")
        group = document
        for parent in parents:
            group = (
                group[0]
                if isinstance(group, list) and group
                else group.get(parent)
                if isinstance(group, dict)
                else None
            )
        if isinstance(group, dict):
            held = group.get(name)
            near = (
                [held * chance.choice([0.1, 0.5, 0.9, 2, 20])] * 30
                if type(held) in (int, float) and abs(held) < 1e9
                else []
            )
            group[name] = deepcopy(chance.choice([*ODDITIES, *near]))
    return document


def test_any_json_gives_a_result_or_a_named_refusal():
    chance, refused = random.Random(7), 0
    documents = [*ODDITIES, *(spoiled(document, chance) for document in members() * 10)]
    for document in documents:
        result = respond(document)
        json.dumps(result, allow_nan=False)
        refused += "errors" in result
        assert "verdict" in result or all(error["field"] and error["message"] for error in result["errors"]), document
    assert 0.2 < refused / len(documents) < 0.9
