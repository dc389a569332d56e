"""Welds, pins, rods and ropes."""

from math import hypot, pi, sqrt

import pytest

from tests.engine.en1993.reference import FACTORS, STRESS_AREAS, Steel, assert_newtons, fillet, member
from tests.engine.members import angle, calculate, plate, resistance

PIN = {"type": "pin", "diameter": 50, "hole": 52, "beyond": 80}
FORK = {"thickness": 12, "gap": 2, "pin_steel": {"fy": 340, "fu": 600}}
ROPE = {"shape": "cable", "breaking_force": 900}


def welded(sides, throat=4, **keys):
    return {"type": "welded", "throat": throat, "sides": sides, **keys}


@pytest.mark.parametrize(
    ("grade", "fu", "correlation"), [("S235", 360, 0.8), ("S275", 430, 0.85), ("S355", 490, 0.9), ("S460N", 540, 1)]
)
@pytest.mark.parametrize("length", [100, 600, 900])
def test_side_welds(grade, fu, correlation, length):
    long_lap = min(1, 1.2 - 0.2 * length / 600)
    expected = 2 * (length - 8) * long_lap * fillet(4, fu, correlation)
    assert_newtons(member(plate(100, 10), welded([length, length]), steel=grade), welds=expected)


@pytest.mark.parametrize(
    ("fy", "fu", "kilonewtons"),
    [
        (235, 360, 394.9),
        (235, 410, 423.3),
        (275, 430, 443.9),
        (275, 450, 438.8),
        (355, 510, 497.3),
        (355, 520, 456.3),
        (390, 500, 438.8),
    ],
)
def test_a_typed_steel_takes_the_safer_correlation_of_its_two_strengths(fy, fu, kilonewtons):
    """1900 mm² of throat at fu / (√3 βw 1.25). S275 over 80 mm is 235/410, and keeps its 0.85."""
    document = member(plate(100, 10), welded([200, 200], throat=5), steel={"fy": fy, "fu": fu})
    assert resistance(calculate(document), "welds") == pytest.approx(kilonewtons, abs=0.06)


def test_the_weaker_part_sets_the_weld():
    end = welded([150, 150], gusset={"thickness": 12, "steel": "S235"})
    assert_newtons(member(plate(100, 10), end, steel="S355"), welds=2 * 142 * fillet(4, 360, 0.8))


def test_an_end_weld_adds_its_length():
    found = resistance(calculate(member(plate(100, 10), welded([150, 150], across=True), steel="S275")), "welds")
    assert found == pytest.approx((2 * 142 + 92) * fillet(4, 430, 0.85) / 1000)


@pytest.mark.parametrize(("on", "area"), [("long_leg", 1900), ("short_leg", 1500)])
def test_welded_angle_by_its_short_leg_counts_as_an_equal_angle(on, area):
    result = calculate(member(angle(120, 80, 10), welded([300, 200], on=on)))
    assert result["member_resistance"] == pytest.approx(area * 0.275)


@pytest.mark.parametrize("annex", FACTORS)
def test_slotted_tube(annex):
    tube = {"shape": "round_tube", "diameter": 100, "thickness": 5}
    end = {"type": "slotted", "throat": 4, "length": 200, "slot": 14, "gusset": {"thickness": 12}}
    lag = 1 - 100 / pi / 200  # AISC's 1 − x̄/l, which is under 0.9
    assert_newtons(
        member(tube, end, annex=annex),
        welds=4 * 192 * fillet(4, 430, 0.85),
        net_rupture=Steel(annex=annex).ruptures(pi * 95 * 5 - 140, lag),
    )


def test_pin_and_fork():
    shear, moment = 0.6 * pi * 50**2 / 4 * 600 / 1.25, 1.5 * pi * 50**3 / 32 * 340
    assert_newtons(
        member(plate(180, 20), {**PIN, "fork": FORK}),
        pin_bearing=1.5 * 20 * 50 * 275,
        fork_bearing=1.5 * 24 * 50 * 275,
        pin_shear=2 * 20 * 275 * (80 - 2 * 52 / 3),
        net_rupture=2 * 20 * 275 * (64 - 52 / 3),
        pin=1 / hypot((20 + 8 + 24) / 8 / moment, 0.5 / shear),
    )


def test_a_weaker_pin_sets_the_bearing():
    fork = {**FORK, "pin_steel": {"fy": 235, "fu": 360}}
    assert_newtons(member(plate(180, 20), {**PIN, "fork": fork}), pin_bearing=1.5 * 20 * 50 * 235)


@pytest.mark.parametrize("hole", [50.2, 52])
def test_replaceable_pin_in_service(hole):
    contact = (2.5 * 275 / 0.591) ** 2 * 50**2 * 20 / (210_000 * (hole - 50))
    end = {**PIN, "hole": hole, "replaceable": True}
    document = member(plate(180, 20), end, load={"design": 100, "service": 70})
    assert_newtons(document, pin_service=min(0.6 * 20 * 50 * 275, contact))


@pytest.mark.parametrize("diameter", STRESS_AREAS)
@pytest.mark.parametrize("cut", [False, True])
@pytest.mark.parametrize("annex", FACTORS)
def test_threaded_rod(diameter, cut, annex):
    rod = member({"shape": "rod", "diameter": diameter}, {"type": "threaded", "cut": cut}, annex=annex, length=9000)
    result = assert_newtons(
        rod,
        gross_yield=Steel(annex=annex).yields(pi * diameter**2 / 4),
        thread=(0.85 if cut else 1) * 0.9 * 430 * STRESS_AREAS[diameter] / 1.25,
    )
    assert "slenderness" not in result["checks"]


@pytest.mark.parametrize(
    ("end", "design", "in_service"),
    [
        ({"type": "socket"}, 600, 405),
        ({"type": "swaged"}, 540, 364.5),
        ({"type": "socket", "proof_force": 500}, 500, 405),
    ],
)
def test_rope(end, design, in_service):
    document = {"code": "en1993-2005", "section": ROPE, "load": {"design": 300, "service": 200}, "end": end}
    assert_newtons(document, cable=1000 * design, cable_service=1000 * in_service)


def test_block_round_the_welds_of_a_gusset():
    end = welded([150, 150], gusset={"thickness": 8})
    assert_newtons(member(plate(100, 10), end), gusset_block_shear=8 * (100 * 430 / 1.25 + 300 * 275 / sqrt(3)))
