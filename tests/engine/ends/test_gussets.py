"""How much of a gusset counts, and what it is made of."""

import pytest

from tests.engine.ends.gussets import CODES, TAN, YIELD
from tests.engine.members import angle, bolted, calculate, flanged, gaps, line, member, plate, resistance, welded

GUSSET = {"thickness": 10}
BEAM, TEE = flanged("i", 200, 200, 8, 12), flanged("tee", 150, 150, 8, 12)


def checked(code, section, end, **keys):
    if code.startswith("aisc") and end["type"] == "bolted":
        end = {**end, "bolt": {**end["bolt"], "grade": "A325"}}
    return calculate(member(section, end, code=code, units="si", length=2000, **keys))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("section", "end", "width"),
    [
        (angle(200, 100, 12), bolted([line(110, count=2, on="long_leg")]), 2 * 60 * TAN),
        (angle(200, 100, 12), bolted([line(110, count=1, on="long_leg")]), 200),
        (BEAM, bolted([line(-40, count=5, on="web"), line(40, count=5, on="web")]), 176),
        (BEAM, bolted([line(0, count=1, on="web")]), 176),
        (BEAM, bolted([line(0, count=3, on="web")]), 2 * 120 * TAN),
        (BEAM, welded([200, 200], on="web"), 176),
        (TEE, bolted([line(10, count=5, on="web")]), 73 + 240 * TAN),
        (TEE, welded([200, 150], on="web"), 138 + 150 * TAN),
        (plate(100, 10), welded([260, 100], gusset={**GUSSET, "width": 260}), 80 + 100 + 100 * TAN),
    ],
    ids=["short", "one bolt", "web", "web, one bolt", "web, clear", "web welded", "stem", "stem welded", "one edge"],
)
def test_the_width_is_the_spread_as_far_as_there_is_plate(code, section, end, width):
    result = checked(code, section, {"gusset": GUSSET, **end})
    assert resistance(result, "gusset_yield") == pytest.approx(width * 10 * YIELD[code] / 1000)


def test_one_bolt_along_the_force_is_said_to_have_no_spread():
    result = checked("is800-2007", plate(80, 10), bolted([line(40, count=1)], gusset=GUSSET))
    assert any("no Whitmore spread" in each for each in result["assumptions"])


def test_a_gusset_between_flanges_has_its_edges_there():
    end = bolted([line(-62, on="web"), line(62, on="web")], gusset=GUSSET)
    edge = checked("is800-2007", BEAM, end)["checks"]["detail_edge"]
    assert (edge["value"], edge["limit"], edge["status"]) == (100 - 12 - 62, 1.5 * 22, "fail")


def test_holes_that_take_the_whole_spread_leave_a_gap_and_not_a_refusal():
    bolt = {"hole_type": "long_slot_across", "slip": {"factor": 0.5}}
    result = checked("is800-2007", plate(200, 10), bolted([line(100, count=2, pitch=55)], bolt, gusset=GUSSET))
    assert "gusset_rupture" in gaps(result)
    assert "gusset_rupture" not in result["checks"]


@pytest.mark.parametrize(
    ("section", "end", "keys", "length"),
    [
        (angle(75, 75, 8), welded([150, 100], on="long_leg"), {"arrangement": "back_to_back"}, 250),
        (angle(75, 75, 8), welded([150, 100], on="long_leg"), {"arrangement": "star"}, 350),
        (angle(75, 75, 8), welded([150, 100], on="long_leg"), {"arrangement": "same_side", "gap": 20}, 500),
        (BEAM, welded([200, 200], on="flanges"), {}, 800),
        (
            {"shape": "round_tube", "diameter": 100, "thickness": 6},
            {"type": "slotted", "size": 5, "length": 150},
            {},
            300,
        ),
    ],
)
def test_aisc_shears_the_gusset_along_its_welds(section, end, keys, length):
    result = checked("aisc360-22", section, {**end, "gusset": GUSSET}, **keys)
    expected = min(0.6 * 250, 0.75 * 0.6 * 410) * length * 10 / 1000
    assert resistance(result, "gusset_base_metal") == pytest.approx(expected)


def test_a_strut_shears_its_gusset_too():
    end = welded([100, 100], on="long_leg", gusset={"thickness": 5})
    result = checked("aisc360-22", angle(100, 100, 10), end, load={"compression": 160})
    assert result["checks"]["gusset_base_metal"]["utilisation"] == pytest.approx(160 / 150)


@pytest.mark.parametrize(
    ("code", "section", "steel", "taken", "fy"),
    [
        ("is800-2007", {"shape": "round_tube", "diameter": 100, "thickness": 6}, "YSt 310", "E250", 250),
        ("aisc360-22", {"shape": "round_tube", "diameter": 100, "thickness": 6}, "A53-B", "A36", 248.21),
        ("en1993-2005", {"shape": "round_tube", "diameter": 100, "thickness": 6}, "S275J2H", "S275", 275),
    ],
)
def test_a_tubes_gusset_is_of_plate_and_the_sheet_says_which(code, section, steel, taken, fy):
    result = checked(code, section, {"type": "slotted", "size": 5, "length": 150, "gusset": GUSSET}, steel=steel)
    area = (100 + 300 * TAN) * 10
    assert resistance(result, "gusset_yield") == pytest.approx(area * fy * YIELD[code] / 250 / 1000, rel=1e-4)
    assert any(f"so {taken} is taken" in each for each in result["assumptions"])


def test_a_beams_covers_are_of_plate():
    covers = {"count": 1, "width": 200, "thickness": 12}
    end = bolted([line(-50, on="flanges"), line(50, on="flanges")], covers=covers)
    result = checked("aisc360-22", BEAM, end, steel="A913-65")
    assert resistance(result, "cover_yield") == pytest.approx(2 * 200 * 12 * 0.9 * 344.74 / 1000, rel=1e-4)


def test_a_part_thicker_than_its_grade_is_made_is_a_gap_of_its_own():
    end = bolted([line(50)], gusset={"thickness": 40})
    assert gaps(checked("aisc360-22", plate(100, 20), end, steel="A572-65")) == {"gusset_steel_thickness"}
    end = bolted([line(50)], gusset={"thickness": 20})
    assert gaps(checked("aisc360-22", plate(100, 40), end, steel="A572-65")) == {"member_steel_thickness"}


@pytest.mark.parametrize(
    ("section", "end", "keys", "check"),
    [
        (plate(100, 10), welded([200, 200], gusset={**GUSSET, "width": 108}), {}, "detail_gusset_ledge"),
        (
            angle(75, 75, 8),
            welded([150, 100], on="long_leg"),
            {"arrangement": "same_side", "gap": 10},
            "detail_heel_gap",
        ),
        (
            BEAM,
            bolted([line(-40, on="web"), line(40, on="web")], covers={"count": 1, "width": 180, "thickness": 10}),
            {},
            "detail_cover_fit",
        ),
    ],
)
def test_what_cannot_be_built_fails(section, end, keys, check):
    assert checked("is800-2007", section, end, **keys)["checks"][check]["status"] == "fail"
