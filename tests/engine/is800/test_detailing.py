import random
from itertools import combinations
from math import dist, sqrt

import pytest

from tests.engine.members import GUSSET, angle, bolted, calculate, flanged, line, member, plate, welded
from tests.engine.reference_paths import pattern

from .members import STEELS
from .reference import CLEARANCES, Bolt


def statuses(document):
    return {key: check["status"] for key, check in calculate(document)["checks"].items()}


def limit(document, check):
    return calculate(document)["checks"][check]["limit"]


def test_spacing_and_edge_rules_fail_exactly_when_a_distance_breaks_them():
    chance = random.Random(51)
    for _ in range(400):
        bolt, grade = Bolt(chance.choice(list(CLEARANCES))), chance.choice(STEELS)
        t, tg, d = chance.choice([5, 8, 16, 30]), chance.choice([6, 12, 20]), bolt.diameter
        near, far, end, gusset_end = (round(d * chance.uniform(1.4, chance.choice([2.5, 6]))) for _ in range(4))
        gauge, pitch = (round(d * chance.uniform(2.2, chance.choice([4, 14]))) for _ in range(2))
        sheared, exposed = chance.random() < 0.5, chance.random() < 0.3
        keys = {"edges": "sheared" if sheared else "rolled", "exposure": "exposed" if exposed else "sheltered"}
        lines = [line(near, end, 3, pitch), line(near + gauge, end, 3, pitch)]
        joint = bolted(lines, vars(bolt), gusset={"thickness": tg, "end": gusset_end}, **keys)
        thinner, least = min(t, tg), bolt.hole * (1.7 if sheared else 1.5)
        widest = min(12 * thinner * sqrt(250 / grade["fy"]), 40 + 4 * thinner if exposed else 1e9)
        holds = {
            "detail_spacing": min(gauge, pitch) >= 2.5 * d,
            "detail_max_gauge": gauge <= min(32 * thinner, 300),
            "detail_max_pitch": pitch <= min(16 * thinner, 200),
            "detail_edge_pitch": pitch <= min(100 + 4 * thinner, 200),
            "detail_end": min(end, gusset_end) >= least,
            "detail_edge": min(near, far) >= least,
            "detail_max_edge": max(near, far) <= widest,
        }
        document = member(plate(near + gauge + far, t), joint, steel=grade)
        found = statuses(document)
        assert {key: found[key] for key in holds} == {k: "pass" if v else "fail" for k, v in holds.items()}, document


def test_the_least_spacing_of_staggered_holes_is_between_the_nearest_two():
    chance = random.Random(52)
    for _ in range(100):
        gauges = [40, 40 + chance.randint(25, 60), 130]
        lines = [line(g, chance.randint(35, 120), chance.randint(1, 3), chance.randint(45, 120)) for g in gauges]
        holes = [(gauge, x) for gauge, row in pattern(lines).items() for x in row]
        found = calculate(member(plate(170, 10), bolted(lines)))["checks"]["detail_spacing"]["value"]
        assert found == pytest.approx(min(dist(*pair) for pair in combinations(holes, 2))), lines


@pytest.mark.parametrize(("gusset", "size"), [(10, 3), (10.5, 5), (20, 5), (21, 6), (32, 6), (33, 10)])
def test_the_least_weld_follows_the_thicker_part_but_never_exceeds_the_thinner(gusset, size):
    for t in (4, 10):
        document = member(plate(80, t), welded([100, 100], 3, gusset={"thickness": gusset}))
        assert limit(document, "detail_weld_size") == min(size, t)


@pytest.mark.parametrize(
    ("section", "keys", "size"),
    [
        (plate(100, 10), {}, 8.5),
        (angle(100, 75, 10), {"on": "long_leg"}, 7.5),
        (angle(50, 50, 5), {"on": "long_leg"}, 3.75),
        (angle(50, 50, 5), {"on": "long_leg", "across": True}, 3.5),
        (flanged("tee", 100, 150, 8, 12), {"on": "flanges"}, 9),
        (flanged("channel", 200, 75, 6, 11), {"on": "web", "across": True}, 4.5),
    ],
)
def test_the_greatest_weld_depends_on_the_edge_it_lies_against(section, keys, size):
    assert limit(member(section, welded([200, 200], 3, **keys)), "detail_max_weld_size") == size


@pytest.mark.parametrize(
    ("check", "section", "holds", "breaks"),
    [
        ("detail_weld_length", plate(30, 10), [60, 36], [60, 35]),
        ("detail_lap", plate(30, 8), [40, 40], [39, 39]),
        ("detail_lap", plate(30, 16), [48, 48], [47, 47]),
        ("detail_side_welds", plate(100, 10), [150, 100], [150, 99]),
    ],
)
def test_least_lengths_of_weld(check, section, holds, breaks):
    found = [statuses(member(section, welded(sides, gusset=GUSSET)))[check] for sides in (holds, breaks)]
    assert found == ["pass", "fail"]


def test_welds_balanced_about_the_centroid_draw_no_warning():
    # The centroid of a square-cornered 100 x 75 x 8 angle lies 31.54 mm from the heel.
    for sides, status in [([217, 106], "pass"), ([160, 160], "warn")]:
        assert statuses(member(angle(100, 75, 8), welded(sides, on="long_leg")))["detail_centring"] == status


@pytest.mark.parametrize(("spacing", "status"), [(1000, "pass"), (1001, "fail")])
def test_a_pair_is_tacked_at_least_every_metre(spacing, status):
    pair = member(angle(100, 75, 8), arrangement="back_to_back", gap=10, tack_spacing=spacing, length=3000)
    assert statuses(pair)["detail_tacking"] == status


def test_the_textbooks_advice_warns_but_never_fails():
    # 42 x 10 x sqrt(250/350) = 355 mm.
    lines, gusset = [line(50), line(150)], {"thickness": 10, "free_edge": 356, "steel": STEELS[1]}
    lapped = member(plate(200, 10), bolted(lines, gusset=gusset), length=900)
    spliced = member(plate(200, 14), bolted(lines, covers={"count": 2, "width": 200, "thickness": 6}), length=900)
    assert limit(lapped, "detail_gusset_edge") == pytest.approx(354.96, abs=0.01)
    assert statuses(lapped)["detail_gusset_edge"] == statuses(lapped)["detail_gusset_thickness"] == "warn"
    assert statuses(spliced)["detail_cover_thickness"] == "warn"
    assert calculate(lapped)["verdict"] == calculate(spliced)["verdict"] == "pass"


@pytest.mark.parametrize(("gusset", "status"), [(56, "pass"), (57, "fail")])
def test_a_grip_is_at_most_eight_diameters(gusset, status):
    end = bolted([line(40, count=5)], {"diameter": 12}, gusset={"thickness": gusset})
    assert statuses(member(plate(80, 40), end))["detail_grip"] == status


def test_staggered_lines_may_not_lie_far_apart_along_the_force():
    lines = [line(35, 40, 1), line(85, 340, 1)]
    check = calculate(member(plate(120, 10), bolted(lines)))["checks"]["detail_max_gauge"]
    assert (check["value"], check["status"]) == (pytest.approx(304.14, abs=0.01), "fail")


def test_a_stronger_cover_can_break_the_greatest_edge_distance_with_a_narrower_edge():
    # The member's 70 mm is within 12 x 6 = 72; the cover's 65 is over 72 x sqrt(250/450) = 53.7.
    covers = {"count": 2, "width": 130, "thickness": 6, "steel": STEELS[2]}
    check = calculate(member(plate(140, 10), bolted([line(70)], covers=covers)))["checks"]["detail_max_edge"]
    assert (check["value"], check["limit"], check["status"]) == (65, pytest.approx(53.67, abs=0.01), "fail")


def test_an_exposed_edge_is_limited_by_the_thinnest_ply_even_an_inner_one():
    end = bolted([line(60)], gusset={"thickness": 6}, exposure="exposed")
    assert limit(member(plate(120, 10), end, arrangement="back_to_back"), "detail_max_edge") == 40 + 4 * 6


def test_a_thin_flat_is_advised_closer_tacks():
    # One 6 mm flat has r = 1.732, and 400 r = 693 mm.
    pair = member(plate(60, 6), arrangement="back_to_back", gap=12, length=3000)
    assert statuses({**pair, "tack_spacing": 700})["detail_piece_slenderness"] == "warn"
    assert "detail_piece_slenderness" not in statuses({**pair, "tack_spacing": 690})


@pytest.mark.parametrize(("gap", "listed"), [(16, False), (17, True)])
def test_battens_are_listed_as_unchecked_once_the_gap_exceeds_both_thicknesses(gap, listed):
    result = calculate(member(angle(100, 75, 8), arrangement="back_to_back", gap=gap, tack_spacing=600, length=3000))
    assert any("battens" in text for text in result["not_checked"]) is listed


@pytest.mark.parametrize(
    ("bolt", "listed"),
    [
        ({}, False),
        ({"hole_type": "short_slot_along"}, True),
        ({"hole": 24}, True),
        ({"hole": 24, "slip": {"factor": 0.5}}, False),
    ],
)
def test_the_sheet_says_when_a_joint_can_slide(bolt, listed):
    result = calculate(member(plate(100, 10), bolted([line(50)], bolt)))
    assert any("movement" in text for text in result["not_checked"]) is listed
