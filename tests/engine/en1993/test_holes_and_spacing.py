"""Holes other than normal ones, Table 3.3's maxima, and bolts under a force that reverses."""

from math import pi, sqrt

import pytest

from tests.engine.en1993.reference import assert_newtons, gaps, member
from tests.engine.en1993.reference_struts import chi
from tests.engine.members import angle, bolted, calculate, line, plate

SLIP = {"slip": {"factor": 0.5}}
PUSHED = {"length": 400, "load": {"compression": 10}}


def status(document, key):
    return calculate(document)["checks"].get(key, {}).get("status")


def covered(lines, width, bolt=(), thickness=16):
    return bolted(lines, bolt, covers={"count": 2, "width": width, "thickness": thickness})


@pytest.mark.parametrize(("thickness", "expected"), [(3, "pass"), (4, "fail")])
def test_a_small_bolt_in_2_mm_of_clearance_must_bear_before_it_shears(thickness, expected):
    """Two bolts shear at 55.0 kN, and bear at 17.2 kN for each mm of plate."""
    end = bolted([line(30, 30, 2, 50)], {"diameter": 12, "hole": 14})
    checks = calculate(member(plate(60, thickness), end))["checks"]
    bearing = 2.5 * (30 / 42 + 50 / 42 - 0.25) * 430 * 12 * thickness / 1250
    assert checks["detail_small_bolts"]["value"] == pytest.approx(bearing)
    assert checks["detail_small_bolts"]["limit"] == pytest.approx(55.0, abs=0.1)
    assert checks["detail_small_bolts"]["status"] == expected


@pytest.mark.parametrize("bolt", [{"hole": 13}, {"hole": 14, **SLIP}])
def test_that_condition_spares_normal_holes_and_bolts_that_never_slip(bolt):
    document = member(plate(60, 10), bolted([line(30, 30, 2, 50)], {"diameter": 12, **bolt}))
    assert status(document, "detail_small_bolts") is None


def test_a_small_bolt_in_2_mm_of_clearance_bears_in_full():
    end = covered([line(25, 40, 1), line(70, 40, 1)], 95, {"diameter": 12, "hole": 14})
    assert_newtons(member(plate(95, 5), end), bolts=2 * 2.5 * 40 / 42 * 430 * 12 * 5 / 1.25)


def test_an_oversize_hole_bears_a_share_of_what_a_normal_one_does():
    document = member(plate(120, 10), covered([line(30, 40, 1), line(90, 40, 1)], 120, {"hole_type": "oversize"}))
    assert_newtons(document, bolts=2 * 0.8 * (2.8 * 30 / 22 - 1.7) * 40 / 66 * 430 * 20 * 10 / 1.25)


@pytest.mark.parametrize(
    ("bolt", "expected"),
    [({}, None), ({"hole": 24}, "warn"), ({"hole_type": "short_slot_across"}, "warn"), ({"hole": 24, **SLIP}, None)],
)
def test_the_shear_value_is_for_normal_holes(bolt, expected):
    assert status(member(plate(120, 10), bolted([line(60)], bolt)), "detail_hole_size") == expected


def test_a_bolt_bears_at_the_end_of_a_slot_along_the_force():
    """The slot is 22 by 50 mm, so a bolt slides 14 mm, and 28 mm comes off the pitch."""
    end = bolted([line(75, 60, 2, 90)], {"hole_type": "long_slot_along", **SLIP})
    assert_newtons(member(plate(150, 5), end), bolts=0.6 * 2.5 * (46 / 66 + 62 / 66 - 0.25) * 430 * 20 * 5 / 1.25)


@pytest.mark.parametrize(("more", "expected"), [(0, "pass"), (-0.1, "fail")])
def test_slots_are_spaced_from_the_centres_of_their_ends(more, expected):
    along = bolted([line(75, 60, 2, 48.4 + 28 + more)], {"hole_type": "long_slot_along", **SLIP})
    across = bolted([line(60), line(60 + 52.8 + 28 + more)], {"hole_type": "long_slot_across"})
    assert status(member(plate(150, 8), along), "detail_spacing") == expected
    assert status(member(plate(200, 8), across), "detail_gauge") == expected


@pytest.mark.parametrize(("grade", "is_hardened"), [("4.6", False), ("8.8", True), ("10.9", True)])
def test_washers_in_a_single_lap_with_one_row(grade, is_hardened):
    notes = calculate(member(plate(100, 6), bolted([line(50, 50, 1)], {"grade": grade})))["assumptions"]
    assert [("hardened" in text) for text in notes if "washers" in text] == [is_hardened]


def test_the_greatest_edge_goes_by_the_outer_plies():
    """Covers of 6 mm allow 64 mm, however thick or thin the member between them is."""
    for thickness, width, expected in ((20, 128, "pass"), (20, 130, "fail"), (4, 128, "pass")):
        end = {**covered([line(width / 2)], width, thickness=6), "exposure": "exposed"}
        assert status(member(plate(width, thickness), end), "detail_max_edge") == expected


@pytest.mark.parametrize(("end", "expected"), [(72, "pass"), (73, "fail")])
def test_an_exposed_gussets_end_distance(end, expected):
    joint = bolted([line(50)], exposure="exposed", gusset={"thickness": 12, "end": end})
    assert status(member(plate(100, 8), joint), "detail_max_gusset_end") == expected


@pytest.mark.parametrize(("pitch", "expected"), [(112, "pass"), (113, "fail")])
def test_compression_limits_the_pitch_indoors_too(pitch, expected):
    document = member(plate(100, 8), bolted([line(50, pitch=pitch)]))
    assert status(document, "detail_max_pitch") is None
    assert status({**document, **PUSHED}, "detail_max_pitch") == expected


@pytest.mark.parametrize(("edge", "expected"), [(103, "pass"), (104, "fail")])
def test_a_compressed_edge_is_an_outstand_and_the_end_is_free(edge, expected):
    """14 ε t is 103.5 mm."""
    assert status(member(plate(2 * edge, 8), bolted([line(edge, 150)]), **PUSHED), "detail_max_edge") == expected


def strip(pitch, thickness):
    return chi(0.6 * pitch * sqrt(12) / thickness / (pi * sqrt(210_000 / 275)), "c") * 275


def test_a_ply_buckles_between_bolts_from_nine_epsilon():
    """9 ε t is 66.6 mm."""
    assert status(member(plate(100, 8), bolted([line(50, pitch=66)]), **PUSHED), "between_bolts") is None
    assert_newtons(member(plate(100, 8), bolted([line(50, pitch=110)]), **PUSHED), between_bolts=800 * strip(110, 8))


def test_only_outer_plies_buckle_between_bolts():
    document = member(plate(100, 5), covered([line(50, pitch=80)], 100, thickness=6), **PUSHED)
    assert_newtons(document, between_bolts=1200 * strip(80, 6))


def reversing(bolt=(), **load):
    end = bolted([line(45, on="long_leg")], {"diameter": 16, **dict(bolt)}, gusset={"thickness": 10})
    return member(angle(80, 80, 8), end, length=1500, load={"design": 50, "compression": 20, **load})


def test_bolts_that_slip_under_a_reversing_force():
    assert calculate(reversing())["verdict"] == "pass"
    assert status(reversing(), "detail_reversal") == "warn"
    assert status(reversing(cause="wind"), "detail_reversal") is None
    assert status(reversing(design=0), "detail_reversal") is None
    assert status(reversing(SLIP), "detail_reversal") is None
    assert list(gaps(reversing({"hole_type": "oversize"}, cause="wind"))) == ["reversal_slip"]


@pytest.mark.parametrize(("count", "expected"), [(3, "warn"), (7, "pass")])
def test_a_ductile_tie_is_told_when_its_bolts_come_first(count, expected):
    """It yields at 550 kN, and each bolt shears at 94 kN."""
    document = member(plate(200, 10), bolted([line(100, 70, count, 85)]), ductile=True)
    assert (status(document, "ductility"), status(document, "ductility_end")) == ("pass", expected)


def test_two_lines_in_an_angle_take_the_orange_books_value_where_it_is_less():
    """By its formula: (1.1 × 2368 + 0.5 × 2980) × 355."""
    lines = [line(gauge, 60, 3, 130, "long_leg") for gauge in (75, 150)]
    document = member("L 200x200x16", bolted(lines, {"diameter": 24}), annex="uk", steel="S355")
    assert_newtons(document, net_rupture=1_599_000, net_equivalent=1_454_000)
    document["end"]["lines"] = lines[:1]
    assert status(document, "net_equivalent") is None
