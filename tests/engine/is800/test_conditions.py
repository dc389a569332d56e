"""Conditions of the text that a formula alone would miss. Each value is worked here from its clause."""

from math import pi, sqrt

import pytest

from calcsheet.engine.sizing import size
from sections.catalogue import packaged
from tests.engine.members import (
    GUSSET,
    angle,
    bolted,
    calculate,
    flanged,
    gaps,
    line,
    member,
    plate,
    resistance,
    welded,
)

from .reference_struts import reduction, relative

FWD = 410 / (sqrt(3) * 1.25)
STRESS = 250 / 1.1
# ISMB 200, in kN m: Mcr = 24.21 by 8.2.2.1 over 6 m, so λLT = 1.574 and χLT = 0.350; about y, 1.2 Ze governs.
UNHELD_6M, MINOR = 240_000 * 0.3504 * STRESS / 1e6, 1.2 * 27_300 * STRESS / 1e6


def tube(wall):
    return {"shape": "round_tube", "diameter": 88.9, "thickness": wall}


def slotted(leg):
    return {"type": "slotted", "size": leg, "length": 120, "gusset": GUSSET}


def beam(load, length=6000, **keys):
    return calculate(member("ISMB 200", length=length, load=load, **keys))


def bending(result):
    return result["checks"]["tension_bending"]["utilisation"]


@pytest.mark.parametrize(("leg", "verdict"), [(4, "pass"), (5, "pass"), (6, "fail")])
def test_a_throat_counts_to_seven_tenths_of_the_wall_and_fails_beyond_the_wall(leg, verdict):
    result = calculate(member(tube(4), slotted(leg), length=2000))
    assert resistance(result, "welds") == pytest.approx(4 * (120 - 2 * leg) * 0.7 * 4 * FWD / 1000)
    assert result["verdict"] == verdict


def test_a_thin_gusset_limits_the_throat_too():
    result = calculate(member(plate(100, 20), welded([150, 150], 12, gusset={"thickness": 6}), length=2000))
    assert resistance(result, "welds") == pytest.approx(2 * 126 * 0.7 * 6 * FWD / 1000)
    assert result["checks"]["detail_max_throat"]["status"] == "fail"


def test_a_stocky_tube_is_crushed_at_its_slots():
    result = calculate(member(tube(4), slotted(4), length=500, load={"compression": 230}))
    assert result["checks"]["buckling"]["status"] == "pass"
    assert resistance(result, "crushing") == pytest.approx((pi * 84.9 * 4 - 2 * 4 * 14) * STRESS / 1000, rel=1e-3)
    assert result["verdict"] == "fail"


@pytest.mark.parametrize("tension", [0, 1])
def test_a_moment_about_y_adds_to_lateral_buckling(tension):
    result = beam({"design": tension, "moment_x": 18, "moment_y": 3.5})
    relief = 0.8 * tension * 211_000 / 3080 / 1000
    assert bending(result) == pytest.approx((18 - relief) / UNHELD_6M + 3.5 / MINOR, rel=2e-3)


@pytest.mark.parametrize(
    ("load", "keys", "least"),
    [
        ({"dead": 1, "wind": 100}, {}, 0.9),
        ({"wind": 100}, {}, 0),
        ({"design": 150, "compression": 10, "cause": "wind"}, {"role": "slack_brace"}, 0),
    ],
)
def test_only_the_least_tension_relieves_lateral_buckling(load, keys, least):
    result = beam({**load, "moment_x": 22}, **keys)
    assert bending(result) == pytest.approx((22 - 0.8 * least * 211 / 3080) / UNHELD_6M, rel=2e-3)


def test_the_greatest_tension_does_not_relieve_the_members_weight():
    weight = 1.5 * 24.17 * 9.81 / 1000 * 6**2 / 8
    assert bending(beam({"design": 10}, self_weight={"slope": 0})) == pytest.approx(weight / UNHELD_6M, rel=2e-3)


def test_lateral_buckling_runs_between_the_restraints_against_twist():
    result = beam({"design": 1, "moment_x": 30}, 2000, buckling={"twist": 6000})
    assert result["values"]["moment_resistance_x"] == pytest.approx(UNHELD_6M, rel=2e-3)


@pytest.mark.parametrize(
    ("moment", "length", "status"), [(10, 6300, "pass"), (10, 6310, "fail"), (5.4, 6310, None), (5.6, 6310, "fail")]
)
def test_a_compressed_flange_is_no_more_slender_than_300(moment, length, status):
    """ry is 21.01, and 0.8 of the tension offsets 5.48 kN m."""
    checks = beam({"design": 100, "moment_x": moment}, length)["checks"]
    assert checks.get("detail_flange_slenderness", {}).get("status") == status


@pytest.mark.parametrize(("hole", "share"), [("standard", 1), ("oversize", 1 - 2 * 24 / 300)])
def test_enlarged_holes_are_always_deducted_in_bending(hole, share):
    lines = [line(gauge, 50, 4, 70, "flanges") for gauge in (-70, 70)]
    end = bolted(lines, {"hole_type": hole, "slip": {"factor": 0.5}})
    document = member(flanged("i", 300, 300, 10, 16), end, length=4000, load={"design": 5, "moment_x": 30})
    plastic = 300 * 16 * 284 + 10 * 268**2 / 4
    found = calculate({**document, "buckling": {"lateral": 0}})["values"]["moment_resistance_x"]
    assert found == pytest.approx(share * plastic * STRESS / 1e6, rel=1e-3)


def test_an_angle_held_by_one_leg_is_not_concentric_on_the_engineers_word_alone():
    end = bolted([line(55, 50, 4, 70, "long_leg")], gusset=GUSSET)
    document = member("ISA 100x75x8", end, length=600, load={"compression": 230}, buckling={"loaded": "concentric"})
    assert gaps(calculate(document)) == {"concentric_by_one_leg"}
    assert calculate({**document, "covered_elsewhere": {"concentric_by_one_leg": "C-12"}})["verdict"] == "pass"


def test_a_lug_holds_the_second_leg_so_the_engineer_may_take_the_load_as_concentric():
    lug = {"section": "ISA 75x75x8", "serves": "short_leg", **line(40, 50, 3, 70, "long_leg")}
    end = bolted([line(55, 50, 4, 70, "long_leg"), line(40, 50, 4, 70, "short_leg")], gusset=GUSSET, lug=lug)
    document = member("ISA 100x75x8", end, length=2000, load={"compression": 100}, buckling={"loaded": "concentric"})
    assert calculate(document)["verdict"] == "pass"


def test_a_star_of_angles_is_a_battened_strut():
    """With no gap, the star's weaker axis is each angle's major axis."""
    area, centroid = 1136, (75 * 8 * 37.5 + 67 * 8 * 4) / 1136
    inertia = (8 * 75**3 + 67 * 8**3) / 3 - area * centroid**2
    product = 2 * 75**2 * 8**2 / 4 - 8**4 / 4 - area * centroid**2
    radius = sqrt((inertia + abs(product)) / area)
    keys = {"arrangement": "star", "gap": 0, "tack_spacing": 90, "length": 2000, "load": {"compression": 200}}
    result = calculate(member(angle(75, 75, 8), **keys))
    chi = reduction(relative(1.1 * 2000 / radius, 250), 0.49)
    assert resistance(result, "buckling") == pytest.approx(2 * area * chi * STRESS / 1000, rel=1e-3)
    assert any("batten in each of two planes, at least 150 mm deep" in each for each in result["assumptions"])


@pytest.mark.parametrize(
    ("end", "bends"), [(bolted([line(10, 50, 5, 70, "web")]), True), (welded([220, 220], on="web"), False)]
)
def test_a_tee_is_excused_the_offset_of_its_welds_but_not_of_its_bolts(end, bends):
    result = calculate(member(flanged("tee", 150, 150, 10, 10), end, length=2000, load={"design": 300}))
    assert ("tension_bending" in result["checks"]) == bends
    assert result["verdict"] == ("fail" if bends else "pass")


@pytest.mark.parametrize(("diameter", "too_long"), [(16, True), (20, False), (27, True), (36, False)])
def test_no_force_passes_along_a_short_slot_over_its_length(diameter, too_long):
    """Table 19 gives 22, 26, 37 and 46 mm, and 1.33 d is 21.3, 26.6, 35.9 and 47.9."""
    bolt = {"diameter": diameter, "hole_type": "short_slot_along", "slip": {"factor": 0.5}}
    result = calculate(member(angle(150, 150, 12), bolted([line(80, 80, 6, 110, "long_leg")], bolt), length=3000))
    assert ("long_slot" in gaps(result)) == too_long


@pytest.mark.parametrize(
    ("family", "load"),
    [("ISA", {"compression": 60}), ("ISA", {"design": 400, "compression": 150}), ("tubes", {"design": 30})],
)
def test_sizing_keeps_to_the_limits_on_throats_where_it_can(family, load):
    request = member({"family": family}, {"type": "welded"}, length=2500, load=load)
    candidates = size(request, packaged(), 2).candidates
    assert len(candidates) == 2
    for candidate in candidates:
        checks = calculate(candidate.document)["checks"]
        broken = {key for key, each in checks.items() if each["status"] in ("warn", "fail")}
        assert broken <= {"detail_gusset_thickness"} | ({"detail_weld_throat"} if family == "tubes" else set())
