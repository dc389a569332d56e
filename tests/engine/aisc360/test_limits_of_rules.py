"""Members at the edge of a rule's scope. Each value is worked from the 2022 text in its docstring."""

import pytest

from tests.engine.aisc360.reference import A36, assert_kips, bolted, gaps, member
from tests.engine.members import calculate

GUSSET = {"thickness": 0.5}


def line(on="long_leg", gauge=2.5, count=3):
    return {"on": on, "gauge": gauge, "end": 1.5, "count": count, "pitch": 3}


def angle(end=None, **keys):
    return member("L4X4X3/8", end or bolted([line()], gusset=GUSSET), **{"steel": A36, "length": 96} | keys)


def status(document, key):
    return calculate(document)["checks"].get(key, {}).get("status")


@pytest.mark.parametrize(("edition", "factor", "wanted"), [("22", 0.2, "fail"), ("22", 0.3, None), ("05", 0.3, "fail")])
def test_a_pair_in_compression_needs_class_a_faces(edition, factor, wanted):
    end = bolted([line()], {"slip": {"factor": factor}}, gusset=GUSSET)
    document = angle(end, edition=edition, arrangement="back_to_back", load={"compression": 10})
    assert status(document, "detail_pair_faces") == wanted


@pytest.mark.parametrize(("spacing", "strength"), [(32, 151.6), (36, 148.4)])
def test_connectors_weaken_an_equal_star_only_about_its_major_axis(spacing, strength):
    """Minor: 96/1.554 = 61.8. Major: 96/2.101 = 45.7, which a/0.779 raises to 61.4 and 65.0. Fn is 29.45 and 28.82."""
    assert_kips(angle(arrangement="star", tack_spacing=spacing, load={"compression": 40}), buckling=strength)


def test_an_angle_held_by_both_legs_gains_nothing_from_e5():
    """160/0.779 = 205.4, where E5 would give 194.7; 0.9 x 0.877 x 6.785 x 2.86 = 15.32."""
    end = bolted([line(), line("short_leg")], gusset=GUSSET)
    assert_kips(angle(end, length=160, load={"compression": 10}), buckling=15.32)


def test_a_flat_that_is_held_sideways_but_not_in_twist_can_twist():
    """J = 0.0617, so Fe = 11200 x 0.0617/36.02 = 19.18 and Fn = 16.41; 0.9 x 16.41 x 3 = 44.3."""
    flat = {"shape": "plate", "width": 12, "thickness": 0.25}
    assert_kips(member(flat, steel=A36, length=30, buckling={"y": 3}, load={"compression": 60}), buckling=44.3)


def test_case_7_is_not_for_a_welded_section():
    """Half of it has its centroid (2.4 x 0.15 + 5.7 x 3.15)/8.1 = 2.261 from the face, so U = 1 - 2.261/6."""
    section = {"shape": "i", "depth": 12, "width": 8, "web_thickness": 1, "flange_thickness": 0.3}
    result = calculate(member(section, bolted([line("flanges", gauge) for gauge in (-2.5, 2.5)])))
    assert result["values"]["shear_lag"] == pytest.approx(0.6231, abs=1e-4)


@pytest.mark.parametrize(("spacing", "wanted"), [(94, "pass"), (96, "fail")])
def test_a_pair_that_bends_is_connected_like_a_strut(spacing, wanted):
    """0.75 x 200/1.229 x 0.779 = 95.1, though D4 advises only 300 x 0.779 = 234."""
    load = {"design": 20, "moment_x": 3}
    document = angle(arrangement="back_to_back", length=200, tack_spacing=spacing, load=load)
    assert status(document, "detail_tacking") == wanted


def test_a_pair_that_bends_states_its_greatest_spacing():
    result = calculate(angle(arrangement="back_to_back", length=200, self_weight={"slope": 0}))
    assert "No spacing of tacks is given. They must be at most 95 in apart." in result["assumptions"]


@pytest.mark.parametrize(("moment", "strength"), [(3, 0.9 * 265.8), (-3, 0.9 * 150.35)])
def test_holes_in_a_tees_flange_count_only_where_it_is_stretched(moment, strength):
    """Compressed: F9-6 gives 284 - 106.5 x 80.9/473.7 = 265.8. Stretched: 65 x (1 - 0.77/2.21) x 3.55."""
    end = bolted([line("flanges", gauge) for gauge in (-1.75, 1.75)], {"diameter": 0.875})
    held = {"lateral": 144 if moment > 0 else 0}
    result = calculate(member("WT7X15", end, length=144, buckling=held, load={"design": 80, "moment_x": moment}))
    assert 12 * result["values"]["moment_resistance_x"] == pytest.approx(strength, rel=1e-3)


@pytest.mark.parametrize(("end", "wanted"), [(3, "pass"), (3.25, "fail")])
def test_a_gussets_end_is_within_twelve_thicknesses(end, wanted):
    assert status(angle(bolted([line()], gusset={"thickness": 0.25, "end": end})), "detail_max_edge") == wanted


@pytest.mark.parametrize(("diameter", "is_gap"), [(0.75, True), (1, False)])
def test_group_200_bolts_come_in_three_sizes(diameter, is_gap):
    assert ("bolt_size" in gaps(angle(bolted([line()], {"grade": "F3111", "diameter": diameter})))) == is_gap


@pytest.mark.parametrize("code", ["aisc360-22", "is800-2007", "en1993-2005"])
@pytest.mark.parametrize(("length", "is_gap"), [(39, True), (40, False)])
def test_two_such_ends_must_fit_on_the_member(code, length, is_gap):
    end = {"type": "welded", "on": "long_leg", "size": 0.25, "sides": [20, 8]}
    assert ("ends_overlap" in gaps(angle(end, length=length) | {"code": code, "units": "us"})) == is_gap


def test_a_steel_stronger_than_any_listed_needs_acceptance():
    assert any("A3 lists no steel" in each for each in calculate(angle(steel={"fy": 120, "fu": 130}))["assumptions"])


def test_side_plates_are_welded_on_flush_flares():
    end = {"type": "side_plates", "size": 0.3125, "length": 6, "gusset": GUSSET}
    assert any("first welded flush" in each for each in calculate(member("HSS4X4X1/8", end))["assumptions"])


def flat(lines, bolt=()):
    plate = {"shape": "plate", "width": 5, "thickness": 0.25}
    return member(plate, bolted(lines, bolt, gusset=GUSSET), length=96)


@pytest.mark.parametrize(
    ("count", "end", "spacing", "wanted"),
    [(2, 20, 15.5, "fail"), (2, 10.5, 6, "pass"), (2, 3, 3, "pass"), (1, 8, 6.5, "fail")],
)
def test_the_greatest_pitch_holds_from_one_line_to_the_next(count, end, spacing, wanted):
    """J3.6(a): 24 x 0.25 = 6 in. The first line's holes are at 1.5 in and, if it has two, at 4.5 in."""
    holes = {"count": count, "pitch": 3} if count > 1 else {"count": 1}
    document = flat([{"gauge": 1.5, "end": 1.5} | holes, {"gauge": 3.5, "end": end} | holes])
    check = calculate(document)["checks"]["detail_max_pitch"]
    assert (check["value"], check["limit"], check["status"]) == (spacing, 6, wanted)


@pytest.mark.parametrize(
    ("hole", "apart", "is_gap"),
    [
        ("standard", 0, False),
        ("standard", 0.1, True),
        ("standard", 0.75, True),
        ("standard", 0.8, False),
        ("long_slot_across", 1.25, True),
        ("long_slot_across", 1.375, False),
    ],
)
def test_a_hole_in_the_path_of_another_lines_bolts_is_a_gap(hole, apart, is_gap):
    """A 3/4 in bolt's path meets a 13/16 in hole within 0.781 in, and a 1-7/8 in slot within 1.3125 in."""
    lines = [{"gauge": 2 + shift, "end": end, "count": 2, "pitch": 4} for shift, end in ((0, 1.5), (apart, 3.5))]
    assert ("lines_overlap" in gaps(flat(lines, {"hole_type": hole}))) == is_gap
