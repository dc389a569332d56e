"""Sizing and curing for compression, bending and several bars."""

import random

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.result import answer
from calcsheet.engine.sizing import cures, request_from, size, size_answer
from tests.engine.sizing.requests import BOLTED, CATALOGUE, CODES, M20, WELDED, request

CURRENT = ["is800-2007", "aisc360-22", "en1993-2005"]


def strut(code, family=0, end=BOLTED, **more):
    _, force, _, families, tubes = CODES[code]
    load = {"design": force / 4, "compression": force / 2}
    return request([*families, *tubes][family], end=end, code=code, **{"load": load, **more})


def lightest(given):
    (found,) = size(given, CATALOGUE, 1).candidates
    return found


@pytest.mark.parametrize("code", CURRENT)
@pytest.mark.parametrize(
    ("family", "end", "arrangement"),
    [
        (0, BOLTED, "single"),
        (0, BOLTED, "back_to_back"),
        (0, WELDED, "star"),
        (1, BOLTED, "single"),
        (3, BOLTED, "single"),
        (5, WELDED, "single"),
    ],
)
def test_a_reversing_member_is_sized_for_both_forces(code, family, end, arrangement):
    found = lightest(strut(code, family, end, arrangement=arrangement))
    result = answer(found.document, CATALOGUE)
    assert result["verdict"] == "pass"
    assert {"buckling", "gross_yield"} <= result["checks"].keys()
    assert ("tack_spacing" in found.document) == (arrangement != "single")


@pytest.mark.parametrize("code", CURRENT)
def test_no_lighter_angle_carries_the_compression_with_any_end(code):
    given = strut(code)
    found = lightest(given)
    lighter = [each for each in CATALOGUE.family(given["section"]["family"]) if each.mass < found.mass]
    assert lighter
    sides = [found.calculation.units.mm(400)] * 2
    for section, on in ((section, on) for section in lighter for on in ("long_leg", "short_leg")):
        end = {"type": "welded", "on": on, "size": found.calculation.units.mm(3), "sides": sides}
        result = answer(given | {"section": section.name, "end": end}, CATALOGUE)
        own = (
            result["checks"].get(key, {}).get("status", "pass")
            for key in ("buckling", "compression_bending", "slenderness")
        )
        assert set(own) != {"pass"} or result["gaps"], section.name


@pytest.mark.parametrize("code", CURRENT)
def test_every_strength_keeps_to_the_utilisation_that_is_asked_for(code):
    full, eased = (lightest(strut(code, sizing={"utilisation": most})) for most in (1, 0.7))
    assert eased.utilisation <= 0.7 < full.utilisation
    assert "sizing" not in eased.document


@pytest.mark.parametrize("value", [0, 1.01, "half", True])
def test_a_bad_utilisation_is_refused(value):
    assert size_answer(request(sizing={"utilisation": value}), CATALOGUE)["errors"][0]["field"] == "sizing.utilisation"


@pytest.mark.parametrize("code", CURRENT)
def test_a_moment_is_sized_for_and_the_ends_gap_is_named(code):
    plain = strut(code, 3)
    sizing = size(plain | {"load": plain["load"] | {"moment_x": 40}}, CATALOGUE, 1)
    c = sizing.candidates[0].calculation
    assert c.member.mass > lightest(plain).mass
    assert (c.verdict, list(c.open_gaps)) == ("incomplete", ["end_moment"])
    assert c.gaps[0] in sizing.note


def test_a_eurocode_pair_is_set_out_on_its_centroid_unless_the_engineer_says_otherwise():
    given = request("EN-L", 500, M20, "en1993-2005", arrangement="back_to_back")
    chosen, told = lightest(given), lightest(given | {"end": M20 | {"set_out": "fasteners"}})
    assert (chosen.document["end"]["set_out"], told.document["end"]["set_out"]) == ("centroid", "fasteners")
    assert chosen.mass < told.mass


@pytest.mark.parametrize("code", CURRENT)
def test_one_section_and_end_serve_every_bar(code):
    chance, (_, force, length, *_) = random.Random(15), CODES[code]
    loads = ({"design": force * chance.random(), "compression": force * chance.random() / 2} for _ in range(14))
    bars = [
        {"mark": f"B{index}", "length": length * chance.uniform(0.5, 1.3), "load": load}
        for index, load in enumerate(loads)
    ]
    given = strut(code, arrangement="back_to_back", load=None, length=None, sizing={"utilisation": 0.9})
    found = lightest(given | {"bars": bars})
    result = answer(found.document, CATALOGUE)
    assert [(bar["verdict"], bar["utilisation"] <= 0.9) for bar in result["bars"]] == [("pass", True)] * 14
    assert found.mass >= max(lightest(given | bar).mass for bar in bars[:4])


def test_sizing_again_frees_a_struts_tacks_but_not_a_ties():
    pair = request(arrangement="back_to_back", tack_spacing=900)
    assert request_from(pair, "ISA")["tack_spacing"] == 900
    assert "tack_spacing" not in request_from(pair | {"load": {"dead": 50, "wind": [20, -90]}}, "ISA")


def cured(document):
    found = cures(document, CATALOGUE)
    assert found and all(each.complete and check(each.document, CATALOGUE).verdict != "fail" for each in found)
    return [each.text for each in found]


def test_a_strut_is_cured_by_its_section_its_tacks_or_its_gusset():
    pair = lightest(strut("is800-2007", arrangement="back_to_back")).document
    assert cured(pair | {"tack_spacing": 900})[0].startswith("Tack the pieces every")
    assert cured(pair | {"length": 3300})[0].startswith("Change the section to")
    long_gusset = pair | {"load": {"compression": 110}}
    long_gusset["end"] = pair["end"] | {"gusset": pair["end"]["gusset"] | {"free_length": 450}}
    assert any(each.startswith("Shorten the gusset's free length") for each in cured(long_gusset))


def test_bolts_off_the_axis_are_cured_by_centring_them():
    end = M20 | {"lines": [{"gauge": 50, "end": 50, "pitch": 70, "count": 4}], "gusset": {"thickness": 16}}
    flat = request(force=270, end=end, section={"shape": "plate", "width": 150, "thickness": 12}, length=1000)
    assert "Centre the bolts on the member's axis" in cured(flat)


def test_a_cure_names_each_thing_once():
    end = {"type": "bolted", "bolt": {"diameter": 0.75, "grade": "A325"}, "gusset": {"thickness": 0.5}}
    end["lines"] = [{"on": "flanges", "gauge": gauge, "end": 1.5, "pitch": 3, "count": 2} for gauge in (-1.5, 1.5)]
    for force in (220, 290, 340):
        found = cures(request(force=force, end=end, code="aisc360-22", section="W8X21"), CATALOGUE)
        assert found, force
        for cure in found:
            openings = [" ".join(step.lower().replace("one", "1").split()[:3]) for step in cure.text.split("; ")]
            assert len(openings) == len(set(openings)) and cure.text.lower().count("add ") <= 1, cure.text
