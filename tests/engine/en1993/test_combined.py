"""Features that are safe apart, and need more together. The figures are worked from the clauses."""

from math import pi, sqrt

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.en1993.reference import assert_newtons, gaps, member
from tests.engine.en1993.reference_bending import angle_stresses
from tests.engine.en1993.reference_struts import chi
from tests.engine.members import GUSSET, bolted, calculate, failures, line, plate, working

PRELOADED = {"slip": {"factor": 0.5}}
OVERSIZE = {"hole_type": "oversize", **PRELOADED}
ON_ONE_LINE = [line(55, 45, 3, 70, "long_leg")]


def used(document, key):
    return calculate(document)["checks"][key]["utilisation"]


def test_an_angles_toe_is_stressed_at_its_corner_not_its_middle():
    s = packaged().find("L 100x50x10")
    document = member(s.name, length=150, load={"moment_x": -2})
    assert used(document, "tension_bending") == pytest.approx(max(angle_stresses(s, -2e6, 0)) / 275, rel=2e-3)


def by_both_legs(long, short):
    lines = [line(55, 45, long, 70, "long_leg"), line(55, 45, short, 70, "short_leg")]
    return member("L 150x150x12", bolted(lines, gusset=GUSSET), length=2000, load={"design": 450})


@pytest.mark.parametrize("counts", [(6, 1), (1, 6)])
def test_one_bolt_in_the_other_leg_does_not_centre_the_force(counts):
    s, document = packaged().find("L 150x150x12"), by_both_legs(*counts)
    moment = 450e3 * (6 / 7 - 1 / 2) * 150 / 2
    holed = (1 - 22 * 12 / (s.area / 2)) * 0.9 * 430 / 1.25  # 6.2.5(4), with one hole in the half that is stretched
    bending = -min(angle_stresses(s, moment, -moment)) / holed
    axial = 450e3 / (0.9 * (s.area - 2 * 22 * 12) * 430 / 1.25)
    assert used(document, "tension_bending") == pytest.approx(axial + bending, rel=2e-3)
    assert calculate(document)["verdict"] == "fail"


def test_bolts_shared_as_the_legs_areas_bend_nothing():
    assert "tension_bending" not in calculate(by_both_legs(4, 4))["checks"]


def test_a_channel_bolted_mostly_by_its_web_bends_about_y():
    lines = [line(-40, 45, 6, 70, "web"), line(40, 45, 6, 70, "web"), line(42, 45, 1, on="flanges")]
    document = member("PFC 200x75x23", bolted(lines, gusset=GUSSET), length=2000, load={"design": 200})
    web, flanges = (200 - 12.5) * 6, 2 * (75 - 3) * 12.5
    assert working(document)["M_ey,t"] == pytest.approx(0.2 * (12 / 14 - web / (web + flanges)) * 75 / 2)


def web_angle(bolt=(), **keys):
    end = bolted(ON_ONE_LINE, bolt, gusset=GUSSET)
    return member("L 100x100x10", end, length=2000, load={"compression": 50}, **keys)


def test_the_rule_for_web_angles_does_not_shorten_a_longer_effective_length():
    s = packaged().find("L 100x100x10")
    relative = 4000 / s.r_min / (pi * sqrt(210_000 / 275))
    assert_newtons(web_angle(buckling={"x": 4000, "y": 4000}), buckling=chi(relative, "b") * s.area * 275)


@pytest.mark.parametrize(("bolt", "is_fixed"), [({}, False), (PRELOADED, True)])
def test_bolts_that_can_slide_across_their_slots_do_not_fix_a_web_angle(bolt, is_fixed):
    checks = calculate(web_angle({"hole_type": "short_slot_across", **bolt}))["checks"]
    assert ("compression_bending" not in checks) == is_fixed


def test_bolts_in_slots_across_the_force_leave_an_offsets_moment_to_the_member():
    def tie(set_out):
        end = bolted([line(50, 45, 3, 70)], {"hole_type": "short_slot_across"}, gusset=GUSSET, set_out=set_out)
        return member(plate(160, 12), end, length=800, load={"design": 100})

    assert working(tie("centroid"))["M_ex,t"] == pytest.approx(100 * 0.030)
    assert used(tie("centroid"), "tension_bending") == used(tie("fasteners"), "tension_bending")


def test_oversize_holes_are_deducted_from_covers_in_compression():
    covers = {"count": 2, "width": 160, "thickness": 8}
    end = bolted([line(40, 45, 3, 70), line(120, 45, 3, 70)], OVERSIZE, covers=covers)
    document = member(plate(160, 40), end, length=700, load={"compression": 520})
    assert_newtons(document, cover_net_crushing=2 * (160 - 2 * 24) * 8 * 275)
    assert calculate(document)["verdict"] == "fail"


def test_oversize_holes_are_deducted_from_a_gusset_in_compression():
    assert_newtons(web_angle(OVERSIZE), gusset_net_crushing=(2 * 140 / sqrt(3) - 24) * 12 * 275)
    assert "gusset_net_crushing" not in calculate(web_angle())["checks"]


def test_oversize_holes_are_deducted_from_a_lug_in_compression():
    lug = {"section": "L 100x100x10", "serves": "short_leg", **line(55, 45, 4, 70, "long_leg")}
    lines = [line(55, 45, 4, 70, "long_leg"), line(55, 45, 5, 70, "short_leg")]
    end = bolted(lines, OVERSIZE, gusset=GUSSET, lug=lug)
    document = member("L 150x150x12", end, length=2000, load={"compression": 100})
    assert_newtons(document, lug_net_crushing=(packaged().find("L 100x100x10").area - 2 * 24 * 10) * 275)


def test_covers_take_the_moment_of_bolts_off_their_middle():
    """Even fully plastic, they are used 0.74² + 0.74."""
    end = bolted([line(40, 45, 5, 70)], covers={"count": 2, "width": 160, "thickness": 4})
    assert list(failures(calculate(member(plate(160, 25), end, length=2000, load={"design": 260})))) == ["cover_offset"]


@pytest.mark.parametrize(("spacing", "is_gap"), [(3000, False), (6000, True)])
def test_two_angles_bend_as_a_pair_only_if_they_are_tacked(spacing, is_gap):
    pair = {"arrangement": "back_to_back", "tack_spacing": spacing, "length": 6000}
    assert ("bending_shape" in gaps(member("L 100x100x10", load={"moment_x": 5}, **pair))) == is_gap


@pytest.mark.parametrize(("fy", "is_gap"), [(460, False), (500, True)])
def test_a_rod_above_s460_is_not_counted_on_to_yield_first(fy, is_gap):
    rod = {"shape": "rod", "diameter": 30}
    document = member(rod, {"type": "threaded"}, steel={"fy": fy, "fu": 900}, length=3000, ductile=True)
    assert ("high_strength_steel" in gaps(document)) == is_gap


def test_an_offset_is_written_only_where_the_worst_case_uses_it():
    def names(moment):
        load = {"compression": 20, "moment_x": moment}
        end = bolted(ON_ONE_LINE, gusset=GUSSET)
        result = check(member("L 100x100x10", end, length=2000, load=load, buckling={"member": "chord"}), packaged())
        return {symbol.name for symbol in result.ledger.symbols}

    assert "e_i" in names(-3)
    assert "e_i" not in names(3)
