"""The conditions under which AISC's formulas for bolts, welds and pins hold."""

from math import pi, sqrt

import pytest

from tests.engine.aisc360.reference import assert_kips, bolted, gaps, member
from tests.engine.members import calculate, line, plate, respond, statuses, welded

GUSSET = {"thickness": 0.5}
SLIP = {"slip": {"factor": 0.3}}
REVERSING = {"design": 10, "compression": 5}
EYEBAR = {"type": "eyebar", "diameter": 3, "hole": 3.03, "head": 7.5, "radius": 8}


def flat(bolt=(), edition="22", lines=None, end=(), **keys):
    joint = bolted(lines or [line(3, 2, 2, 4)], bolt, **{"gusset": GUSSET, **dict(end)})
    return member(plate(6, 0.5), joint, edition, length=20, **keys)


@pytest.mark.parametrize(
    ("steel", "gusset", "electrode", "counted"),
    [
        ("A36", "A36", 80, 80),
        ("A36", "A36", 110, 80),
        ("A992", "A572-50", 90, 80),
        ("A572-65", "A572-65", 100, 90),
        ("A572-65", "A36", 90, 80),
        ("A913-70", {"fy": 70, "fu": 90}, 110, 100),
        ({"fy": 100, "fu": 110}, {"fy": 100, "fu": 110}, 110, 110),
    ],
)
def test_an_electrode_counts_to_one_level_above_matching(steel, gusset, electrode, counted):
    end = welded([6, 6], 0.25, electrode=f"E{electrode}", gusset={**GUSSET, "steel": gusset})
    document = member(plate(4, 0.5), end, steel=steel)
    assert_kips(document, welds=0.75 * 0.6 * counted * 0.25 / sqrt(2) * 12)
    assert [status for _, status in statuses(document)] == ["warn"] * (counted < electrode)


def test_a_lone_end_weld_is_a_gap():
    assert gaps(member(plate(6, 0.5), welded([0, 0], 0.25, across=True, gusset=GUSSET))) == {"lone_end_weld"}


@pytest.mark.parametrize(("method", "kips"), [("lrfd", 0.75 * 110 * 2.25), ("asd", 110 * 2.25 / 2)])
def test_an_eyebar_ruptures(method, kips):
    assert_kips(member(plate(3, 0.75), EYEBAR, steel={"fy": 100, "fu": 110}, method=method), net_rupture=kips)


@pytest.mark.parametrize(("thickness", "found"), [(0.5, set()), (0.4375, {"eyebar_nuts"})])
def test_a_thin_eyebar_needs_nuts(thickness, found):
    assert gaps(member(plate(3, thickness), EYEBAR)) == found


@pytest.mark.parametrize(
    ("edition", "diameter", "clearance", "verdict"),
    [
        ("22", 2, 1 / 32, "pass"),
        ("22", 2, 1 / 16, "incomplete"),
        ("22", 3, 1 / 16, "pass"),
        ("16", 3, 1 / 16, "incomplete"),
        ("22", 3, 1 / 8, "fail"),
    ],
)
def test_a_pin_s_clearance(edition, diameter, clearance, verdict):
    end = {"type": "pin", "diameter": diameter, "hole": diameter + clearance, "beyond": 3}
    assert calculate(member(plate(7, 0.5), end, edition))["verdict"] == verdict


@pytest.mark.parametrize(
    ("section", "end"),
    [
        (plate(3, 0.75), EYEBAR),
        (plate(7, 0.75), {"type": "pin", "diameter": 2, "hole": 2.03, "beyond": 3}),
        ({"shape": "rod", "diameter": 2}, {"type": "threaded"}),
    ],
)
@pytest.mark.parametrize("load", [REVERSING, {"compression": 5}])
def test_ends_made_for_tension_are_a_gap_in_compression(section, end, load):
    assert gaps(member(section, end, length=20, load=load)) == {"end_in_compression"}


@pytest.mark.parametrize(
    ("grade", "diameter", "pretension"),
    [("F3148", 0.75, 35), ("F3148", 1.25, 102), ("F3043", 1, 90), ("F3111", 1.125, 113), ("F3111", 1.25, 143)],
)
def test_pretension_in_inches(grade, diameter, pretension):
    assert_kips(flat({"grade": grade, "diameter": diameter, **SLIP}), slip=2 * 0.3 * 1.13 * pretension)


@pytest.mark.parametrize(
    ("grade", "diameter", "pretension"),
    [("A325", 12, 49), ("A325", 20, 142), ("A325", 36, 475), ("A490", 12, 61), ("A490", 16, 114), ("A490", 30, 408)],
)
def test_metric_pretension(grade, diameter, pretension):
    end = bolted([line(75, 60, 2, 120)], {"grade": grade, "diameter": diameter, **SLIP})
    assert_kips(member(plate(150, 20), end, units="si", steel="A36"), slip=2 * 0.3 * 1.13 * pretension)


def test_only_the_latest_edition_has_m12():
    end = bolted([line(30, 25, 2, 40)], {"diameter": 12})
    assert (
        respond(member(plate(60, 8), end, "16", units="si", steel="A36"))["errors"][0]["field"] == "end.bolt.diameter"
    )


@pytest.mark.parametrize(
    ("document", "found"),
    [
        (flat({"grade": "F3111", **SLIP}), {"pretension"}),
        (flat({"grade": "F3111", "diameter": 1}, end={"exposure": "weathering"}), {"bolt_exposure"}),
        (flat({"grade": "A307", "hole_type": "short_slot_across"}), {"hole_type"}),
        (flat({"grade": "A307"}, load=REVERSING), {"reversal_pretension"}),
        (flat({"grade": "A307"}, load=REVERSING, role="slack_brace"), set()),
        (flat({"grade": "A307"}, load={"compression": 5}), set()),
        (flat(load=REVERSING), set()),
        (flat(edition="05", end={"packing": 0.875}), {"developed_filler"}),
        (flat(edition="05", end={"packing": 0.75}), set()),
    ],
)
def test_gaps_of_bolts(document, found):
    assert gaps(document) == found


@pytest.mark.parametrize(
    ("document", "words", "is_said"),
    [
        (flat(load=REVERSING), "must be pretensioned", True),
        (flat(), "must be pretensioned", False),
        (flat({"hole_type": "oversize", **SLIP}), "must approve", True),
        (flat({"hole_type": "long_slot_across"}), "must approve", True),
        (flat({"hole_type": "short_slot_across"}), "must approve", False),
    ],
)
def test_what_the_drawings_must_say(document, words, is_said):
    assert any(words in each for each in calculate(document)["assumptions"]) == is_said


@pytest.mark.parametrize(
    ("edition", "factor", "is_flagged"),
    [("22", 0.3, False), ("22", 0.5, False), ("22", 0.35, True), ("16", 0.4, True), ("05", 0.35, False)],
)
def test_a_slip_factor_of_no_class_needs_tests(edition, factor, is_flagged):
    assert bool(calculate(flat({"slip": {"factor": factor}}, edition))["overrides"]) == is_flagged


@pytest.mark.parametrize(("end", "status"), [(0.875, "warn"), (0.87, "fail")])
def test_a_slot_keeps_its_extra_edge_distance_below_the_table(end, status):
    document = flat({"hole_type": "short_slot_along", **SLIP}, lines=[line(3, end, 2, 4)])
    assert calculate(document)["checks"]["detail_end"]["status"] == status


def test_a_gusset_beside_long_slots_needs_only_the_standard_end_distance():
    document = flat({"hole_type": "long_slot_along", **SLIP}, end={"gusset": {**GUSSET, "end": 1}})
    assert statuses(document) == []


def test_a_strut_s_bolts_cannot_tear_out_to_the_end():
    def joint(load):
        end = bolted([line(2, 1, 3, 2)], {"grade": "A490"}, gusset={"thickness": 0.375})
        return calculate(member(plate(4, 0.25), end, length=8, load=load))

    shear, tear_out = 0.75 * 68 * pi * 0.75**2 / 4, 0.75 * 1.2 * 65
    to_end, to_hole, bearing = 1 - 13 / 32, 2 - 13 / 16, 0.75 * 2.4 * 0.75 * 0.25 * 65
    pulled = tear_out * (0.25 * (to_end + to_hole) + min(0.25 * to_hole, 0.375 * to_end))
    pushed = 2 * tear_out * 0.25 * to_hole + min(shear, bearing, tear_out * 0.375 * to_hole)
    strut, tie = joint({"compression": 5}), joint(REVERSING)
    assert strut["checks"]["bolts"]["resistance"] == pytest.approx(pushed)
    assert tie["checks"]["bolts"]["resistance"] == pytest.approx(pulled)
    assert strut["resistance"] == pytest.approx(tie["resistance"])


@pytest.mark.parametrize(("spacing", "found"), [(9, []), (9.1, ["fail"])])
def test_flats_that_touch_are_stitched(spacing, found):
    document = member(plate(4, 0.375), arrangement="back_to_back", gap=0, tack_spacing=spacing)
    assert [status for _, status in statuses(document)] == found


@pytest.mark.parametrize(("load", "verdict"), [({"design": 10}, "fail"), ({"compression": 10}, "pass")])
def test_a_tube_s_least_weld_length_is_for_tension(load, verdict):
    end = {"type": "slotted", "size": 0.25, "length": 5, "gusset": GUSSET}
    assert calculate(member("HSS6X6X1/2", end, "16", length=60, load=load))["verdict"] == verdict
