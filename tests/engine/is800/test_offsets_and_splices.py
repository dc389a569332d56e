"""Plates that the force meets off their middle, and what a splice must also meet. Each value is worked here."""

from math import sqrt

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.ends.twins import meanings
from sections.catalogue import packaged
from tests.engine.members import bolted, calculate, flanged, gaps, line, member, plate, resistance, welded

YIELD, RUPTURE = 250 / 1.1 / 1000, 0.9 * 410 / 1.25 / 1000
OFF_CENTRE, CENTRED = [line(40), line(110)], [line(50), line(150)]  # on 200 mm, the first are 25 mm off
COVERS = {"count": 2, "width": 200, "thickness": 8}


def flat(end, thickness=16, force=300, **keys):
    return member(plate(200, thickness), end, **{"length": 1100, "load": {"design": force}, **keys})


def test_covers_and_the_far_plate_are_bent_by_bolts_off_their_middle():
    end = bolted(OFF_CENTRE, covers={**COVERS, "thickness": 14}, joins={"width": 200, "thickness": 10}, packing=15)
    result = calculate(flat(end, thickness=25, force=400))
    assert resistance(result, "cover_offset") == pytest.approx(2 * 200 * 14 * YIELD / (1 + 6 * 25 / 200))
    assert resistance(result, "joined_offset") == pytest.approx(200 * 10 * YIELD / (1 + 6 * 25 / 200))
    assert (result["verdict"], result["governs"]) == ("fail", "joined_offset")


def test_set_out_on_the_centroid_the_offset_bends_a_gusset_centred_on_the_bolts_but_not_the_covers():
    result = calculate(flat(bolted(OFF_CENTRE, gusset={"thickness": 12, "width": 150}, set_out="centroid")))
    assert resistance(result, "gusset_offset") == pytest.approx((150 - 44) * 12 * RUPTURE / (1 + 6 * 25 / 150))
    assert result["verdict"] == "fail"
    assert "cover_offset" not in calculate(flat(bolted(OFF_CENTRE, covers=COVERS, set_out="centroid")))["checks"]


def test_a_gusset_of_no_stated_width_must_be_centred_on_the_force():
    result = calculate(flat(bolted(OFF_CENTRE, gusset={"thickness": 12}, set_out="centroid")))
    assert any("as far on each side of the member's axis" in each for each in result["assumptions"])


def test_bolts_centred_on_the_member_can_still_lie_off_the_middle_of_their_gusset():
    lines = [line(70, count=4), line(160, count=2)]  # their centre is at 100, and the gusset's at 115
    result = calculate(flat(bolted(lines, gusset={"thickness": 12, "width": 156})))
    assert resistance(result, "gusset_offset") == pytest.approx((156 - 44) * 12 * RUPTURE / (1 + 6 * 15 / 156))


def test_uneven_welds_bend_a_narrow_gusset_in_tension_and_in_compression():
    end = welded([200, 100], gusset={"thickness": 8, "width": 120})
    result = calculate(member(plate(100, 12), end, length=600, load={"design": 100, "compression": 10}))
    expected = 120 * 8 * YIELD / (1 + 6 * (50 - 100 / 3) / 120)
    assert [resistance(result, key) for key in ("gusset_offset", "gusset_crushing")] == pytest.approx([expected] * 2)


@pytest.mark.parametrize(("slope", "open_gaps"), [(0, {"end_moment"}), (90, set())])
def test_the_moment_of_a_members_weight_on_its_splice_is_a_gap(slope, open_gaps):
    assert gaps(calculate(flat(bolted(CENTRED, covers=COVERS), self_weight={"slope": slope}))) == open_gaps


@pytest.mark.parametrize(("gap", "verdict"), [(48, "pass"), (50, "fail")])
def test_the_pitch_across_a_splices_joint_keeps_to_sixteen_thicknesses(gap, verdict):
    result = calculate(flat(bolted(CENTRED, covers={**COVERS, "gap": gap})))
    found = result["checks"]["detail_joint_pitch"]
    assert (found["value"], found["limit"], result["verdict"]) == (2 * 40 + gap, 16 * 8, verdict)


def test_a_packing_too_thick_to_punch_must_be_drilled():
    def notes(packing):
        end = bolted(CENTRED, {"punched": True}, gusset={"thickness": 12}, packing=packing)
        return [each for each in calculate(flat(end))["assumptions"] if "must be drilled" in each]

    assert (len(notes(22)), len(notes(23))) == (0, 1)  # 5600/250 is 22.4


def test_cm_counts_for_no_less_than_four_tenths():
    def used(factor):
        load = {"compression": 250, "moment_y": 10}
        document = member(flanged("i", 300, 150, 8, 12), length=5000, load=load, buckling={"cm_y": factor})
        return calculate(document)["checks"]["compression_bending"]["utilisation"]

    assert used(0.2) == used(0.4) < used(0.5)


def test_a_bolt_groups_centre_and_polar_radius_are_summed_from_its_lines():
    end = bolted([line(40), line(110, end=70, count=2)], gusset={"thickness": 16}, set_out="centroid")
    record = {each["symbol"]: each for each in check(flat(end), packaged()).ledger.as_record()}
    bolts = [(40, 40), (100, 40), (160, 40), (70, 110), (130, 110)]
    radius = sqrt(sum((x - 100) ** 2 + (y - 68) ** 2 for x, y in bolts) / 5)
    expected = {"g_f": 68, "x_c": 100, "r_p": radius, "x_w": 30, "y_w": 42}
    assert {name: record[name]["value"] for name in expected} == pytest.approx(expected)
    assert all(record[name]["uses"] for name in expected)


def test_dimensions_with_one_meaning_say_where_they_lie():
    lug = {"section": "ISA 75x75x8", "serves": "short_leg", **line(40, count=2, on="long_leg")}
    end = bolted([line(55, on="long_leg"), line(40, on="short_leg")], gusset={"thickness": 12}, lug=lug)
    found = {words: each.value for each, words in meanings(check(member("ISA 100x75x8", end), packaged())).items()}
    assert (found["Edge distance (long leg)"], found["Edge distance (short leg)"]) == (45, 35)
    assert found["Distance from the heel to a line of bolts (long leg)"] == 55
    assert "End distance" in found
