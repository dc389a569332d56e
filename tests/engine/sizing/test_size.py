import json
from copy import deepcopy

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.result import answer
from calcsheet.engine.sizing import families_for, request_from, size, size_answer
from sections.catalogue import SectionIndex
from tests.engine.sizing.requests import BOLTED, CATALOGUE, CODES, M20, WELDED, request


def best(*args, **more):
    return size(request(*args, **more), CATALOGUE, 1).candidates[0]


def five(*args, **more):
    candidates = size(request(*args, **more), CATALOGUE).candidates
    assert len(candidates) == 5
    return candidates


def every_kind(code):
    _, force, length, open_sections, tubes = CODES[code]
    angles, channels = open_sections[:2]
    for end in (BOLTED, WELDED):
        yield from (request(family, force, end, code) for family in open_sections)
        yield request("flats", force, end, code, length=length / 2)
        yield request(channels, 2 * force, end, code, arrangement="back_to_back")
        for arrangement in ("back_to_back", "same_side", "star"):
            yield request(angles, force, end, code, arrangement=arrangement)
    yield from (request(family, force, WELDED, code) for family in tubes)
    yield request(tubes[1], force, {"type": "side_plates"}, code)
    yield request("rods", force, None, code)


@pytest.mark.parametrize("code", CODES)
def test_every_candidate_passes_when_rechecked_from_its_json(code):
    for each in every_kind(code):
        given = deepcopy(each)
        candidates = json.loads(json.dumps(size_answer(each, CATALOGUE, 2)))["candidates"]
        assert each == given
        assert len(candidates) == 2, each
        assert candidates[0]["mass"] <= candidates[1]["mass"]
        for candidate in candidates:
            result = answer(candidate["member"], CATALOGUE)
            assert result["verdict"] == "pass"
            assert (result["utilisation"], result["governs"]) == (candidate["utilisation"], candidate["governs"])


def test_the_reference_tie_takes_the_lightest_angle_that_has_the_area_and_room_for_its_bolts():
    # Yield needs 250 000 × 1.1 / 250 = 1100 mm², or 8.64 kg/m. ISA 60x60x10 has that, but no room for an M20.
    candidates = five()
    assert (candidates[0].name, candidates[0].bolts) == ("ISA 100x65x7", 3)
    assert 8.64 <= candidates[0].mass <= 8.86
    assert candidates[0].connection == "3 bolts, M20 8.8, by the long leg, 12 mm gusset"


def test_thin_covers_limit_the_pitch_and_two_of_them_halve_the_bolts():
    end = {**M20, "covers": {"count": 2, "width": 130, "thickness": 6}}
    found = size_answer(request("plate", 200, end, length=1000), CATALOGUE)["candidates"][0]["member"]["end"]["lines"]
    assert all(line["pitch"] <= 16 * 6 for line in found)
    assert sum(line["count"] for line in found) == 2  # in single shear, 200 / 94 would need three


def test_a_rod_is_the_first_standard_size_with_the_area():
    # At 240 MPa, 95 kN needs 435 mm² to yield, and 322 mm² at the thread. M22 has 380 and 303; M24 has 452 and 353.
    assert best("Rod", 95, None, length=None).document["section"] == {"shape": "rod", "diameter": 24}


def test_mass_and_fasteners_count_both_pieces_of_a_pair():
    for arrangement, sets in (("back_to_back", 1), ("star", 2)):
        found = best(force=600, arrangement=arrangement)
        assert found.mass == pytest.approx(2 * CATALOGUE.find(found.name).mass)
        assert found.bolts == sets * sum(line["count"] for line in found.document["end"]["lines"])
    found = best(force=600, end={**WELDED, "across": False}, arrangement="back_to_back")
    assert found.weld_length == 2 * sum(found.document["end"]["sides"])


@pytest.mark.parametrize(
    "end",
    [
        {"bolt": {"diameter": 16, "grade": "4.6", "punched": True}, "gusset": {"thickness": 9}, "edges": "sheared"},
        {"bolt": {"diameter": 20, "grade": "10.9", "hole_type": "oversize", "slip": {"factor": 0.5}}},
        {"bolt": {"diameter": 20, "grade": "8.8"}, "covers": {"count": 1, "width": 100, "thickness": 16}},
        {"size": 5, "across": False, "site": True, "gusset": {"thickness": 14, "steel": "E350"}},
        {"throat": 4, "on": "short_leg"},
    ],
)
def test_what_the_end_gives_is_kept(end):
    for candidate in five(end=end):
        assert {name: candidate.document["end"][name] for name in end} == end


@pytest.mark.parametrize("given", [{"end": {**M20, "on": "short_leg"}}, {"sizing": {"on": "short_leg"}}])
def test_the_connected_leg_can_be_fixed(given):
    for candidate in five(**given):
        assert candidate.calculation.member.connected == ["short_leg"]


def test_limits_on_the_section_are_kept():
    candidates = five(sizing={"min_thickness": 10, "max_depth": 80})
    assert all(each.calculation.section.web >= 10 and each.calculation.section.depth <= 80 for each in candidates)


def lap(candidate):
    end = candidate.document["end"]
    lines = [*end["lines"], *filter(None, [end.get("lug")])]
    return max(line["end"] + (line["count"] - 1) * line["pitch"] for line in lines) + min(line["end"] for line in lines)


@pytest.mark.parametrize(("family", "force"), [("ISA", 400), ("ISMC", 700)])
def test_lugs_are_offered_where_the_length_limit_demands_them(family, force):
    def sized(**limits):
        return size(request(family, force, sizing=limits), CATALOGUE, 3).candidates

    short = sized(max_connection_length=250)
    assert any("lug" in each.document["end"] for each in short)
    assert all(lap(each) <= 250 for each in short)
    for others in (sized(max_connection_length=250, lugs=False), sized(max_connection_length=1200), sized()):
        assert others
        assert not any("lug" in each.document["end"] for each in others)


def test_welds_keep_to_the_length_limit_and_are_balanced():
    for candidate in five(end=WELDED, sizing={"max_connection_length": 160}):
        heel, toe = candidate.document["end"]["sides"]
        assert toe < heel <= 160
    found = best(end={**WELDED, "across": False})
    (heel, toe), section = found.document["end"]["sides"], found.calculation.section
    assert toe / (heel + toe) == pytest.approx(section.cy / section.depth, abs=0.02)


@pytest.mark.parametrize(("code", "family", "step"), [("is800-2007", "ISA", 5), ("aisc360-22", "L", 1 / 8)])
def test_dimensions_are_round(code, family, step):
    for end in (BOLTED, WELDED):
        for candidate in five(family, CODES[code][1], end, code):
            chosen = candidate.document["end"]
            lengths = [line[name] for line in chosen.get("lines", []) for name in ("gauge", "end", "pitch")]
            assert {length % step for length in lengths or chosen["sides"]} == {0}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"force": 40_000}, "ISA 200x200x25, is stopped by yield of the gross section"),
        ({"length": 30_000}, "is stopped by slenderness"),
        ({"force": 400, "sizing": {"max_connection_length": 100}}, "need 120 mm, and there is room for 100 mm"),
        ({"force": 50, "sizing": {"max_depth": 50}}, "M20 bolts cannot be placed"),
        ({"sizing": {"min_thickness": 90}}, "No section in the family is within the limits"),
        ({"end": {**M20, "gusset": {"thickness": 5, "width": 90}}, "sizing": {"max_depth": 90}}, "stopped by gusset"),
        ({"arrangement": "star", "tack_spacing": 1500}, "spacing of tacking fasteners"),
        ({"load": {"compression": 20}, "length": None}, "no length is given"),
        ({"load": {"compression": 450}, "sizing": {"max_depth": 120}}, "stopped by buckling"),
    ],
)
def test_when_nothing_passes_it_says_what_stops_the_nearest(given, words):
    found = size_answer(request(**given), CATALOGUE)
    assert found["candidates"] == []
    assert words in found["reason"]


def test_advice_on_slenderness_is_heeded_while_it_can_be():
    def sized(family="L", **more):
        return size(request(family, 20, BOLTED, "aisc360-22", length=240, **more), CATALOGUE, 1)

    heeded, relaxed, impossible = sized(), sized(slenderness_limit=500), sized(sizing={"max_depth": 3})
    assert heeded.candidates[0].calculation.section.r_min >= 240 / 300
    assert "Lighter sections exceed" in heeded.note
    assert relaxed.candidates[0].mass < heeded.candidates[0].mass
    assert impossible.candidates[0].calculation.checks["slenderness"].status == "warn"
    assert "No section that passes keeps" in impossible.note


def test_the_stock_list_offers_each_of_its_shapes_that_suits_the_end():
    stocked = ["ISA 100x100x10", "ISMC 150", "IS CHS 127x4.8"]
    office = SectionIndex(CATALOGUE, stocked)

    def names(end):
        return {each.name for each in size(request("Stock", end=end), office).candidates}

    assert names(M20) == set(stocked[:2])
    assert names(WELDED) == set(stocked)
    assert "stock" in dict(families_for("is800-2007", office))


def test_a_form_offers_the_codes_own_families_first_and_each_can_be_sized():
    assert [families_for(code, CATALOGUE)[0][0] for code in ("is800-2007", "aisc360-16", "en1993-2005")] == [
        "ISA",
        "L",
        "EN-L",
    ]
    for key, _ in families_for("is800-2007", CATALOGUE):
        assert best(key.swapcase(), end=None, length=1500).calculation.verdict == "pass"


def test_a_member_becomes_a_request_that_frees_its_layout_and_keeps_its_bolts():
    member = best(end={**M20, "gusset": {"thickness": 20, "steel": "E350"}}, notes="As built").document
    before = deepcopy(member)
    made = request_from(member, "ISMC", {"max_depth": 200, "on": "", "lugs": None})
    assert member == before
    assert made == {
        **member,
        "section": {"family": "ISMC"},
        "end": {**M20, "gusset": {"steel": "E350"}},
        "sizing": {"max_depth": 200},
    }
    assert check(size(made, CATALOGUE).candidates[0].document, CATALOGUE).verdict == "pass"


def test_slenderness_is_not_blamed_where_lighter_sections_buckle_in_another_bar():
    bars = [
        {"mark": "idle", "length": 2400, "load": {"design": 0}},
        {"mark": "strut", "length": 2400, "load": {"design": 100, "compression": 174}},
    ]
    chord = {"code": "en1993-2005", "steel": "S355", "section": {"family": "EN-L"}, "buckling": {"y": 4800}}
    found = size(chord | {"arrangement": "back_to_back", "bars": bars, "end": BOLTED}, CATALOGUE, 1)
    assert found.candidates and not found.note


def test_an_end_is_told_in_the_words_for_its_shape():
    equal = next(
        each
        for each in size(request("ISA", 150, WELDED), CATALOGUE, 10).candidates
        if each.calculation.section.depth == each.calculation.section.width
    )
    assert "by one leg" in equal.connection
    assert "by the stem" in best("WT", 60, BOLTED, "aisc360-22", sizing={"on": "web"}).connection
