"""Generated bolted ends, staggered ones among them, against the reference and against published tables."""

from random import Random

import pytest

from tests.engine.aisc360.reference import centroid
from tests.engine.en1993.reference import (
    FACTORS,
    GRADES,
    HOLE_FACTORS,
    STRESS_AREAS,
    Bolt,
    Steel,
    assert_newtons,
    beta,
    group,
    member,
)
from tests.engine.members import angle, bolted, calculate, flanged, line, plate, resistance, respond
from tests.engine.reference_paths import block_strength, facing, gusset_width, pattern, span, width_lost


def some_bolt(random):
    keys = {
        "diameter": random.choice(list(STRESS_AREAS)),
        "grade": random.choice((*GRADES, "8.8", "10.9", "10.9")),
        "threads": random.choice(("included", "excluded")),
    }
    return keys, Bolt(**keys)


def some_lines(random, hole, staggered):
    """The lines and the plate's width."""
    pitch, end, gauge = (hole * random.uniform(*bounds) for bounds in ((2.2, 6), (1.2, 3.5), (1.2, 2)))
    count, lines = random.randint(2, 5), []
    for n in range(random.randint(1, 4)):
        lines.append(line(gauge, end + staggered * (n % 2) * pitch / 2, count - staggered * (n % 2), pitch))
        gauge += hole * random.uniform(3 if staggered else 2.4, 4)
    return lines, lines[-1]["gauge"] + random.choice((lines[0]["gauge"], hole * random.uniform(1.2, 2)))


def tension_share(holes, width):
    """3.10.2: all of it for a group that is its own mirror image, to a millimetre, and otherwise half."""
    mirrored = (
        any(abs(width - gauge - other) <= 2 and len(row) == len(holes[other]) for other in holes)
        for gauge, row in holes.items()
    )
    return 1 if all(mirrored) else 0.5


@pytest.mark.parametrize("seed", range(60))
def test_plate_on_a_gusset(seed):
    random = Random(seed)
    (keys, bolt), annex = some_bolt(random), random.choice(list(FACTORS))
    staggered = seed % 2
    lines, width = some_lines(random, bolt.lost(), staggered)
    t, gusset_t, packing = random.choice((5, 8, 15)), random.choice((6, 10, 20)), random.choice((0, 0, 4, 15))
    holes = pattern(lines)
    steel, gusset = (Steel(*grade, annex, tension_share(holes, width)) for grade in ((275, 430), (355, 490)))
    theirs, (first, last) = facing(holes, 2 * bolt.lost()), span(holes)
    lost, spread = width_lost(holes, bolt.lost()), gusset_width(holes, width)
    other = {"thickness": gusset_t, "end": 2 * bolt.lost(), "steel": {"fy": 355, "fu": 490}}
    plies = bolt.bearings(holes, (0, width), t, 430), bolt.bearings(theirs, (None, None), gusset_t, 490, -1)
    document = member(plate(width, t), bolted(lines, keys, packing=packing, gusset=other), annex=annex)
    assert_newtons(
        document,
        gross_yield=steel.yields(width * t),
        net_rupture=steel.ruptures((width - lost) * t),
        block_shear=block_strength(steel, t, holes, (0, width), bolt),
        bolts=group(bolt.shear(1, last - first, packing), *plies),
        gusset_block_shear=block_strength(gusset, gusset_t, theirs, (None, None), bolt),
    )
    gross, net = spread * gusset_t, (spread - lost) * gusset_t
    assert_newtons(document, gusset_yield=gusset.yields(gross), gusset_rupture=gusset.ruptures(net))


@pytest.mark.parametrize("seed", range(20))
def test_slip_resistant_splice(seed):
    random = Random(seed)
    keys = {"diameter": random.choice((16, 20, 24)), "grade": random.choice(("8.8", "10.9"))}
    bolt, annex, count = Bolt(**keys), random.choice(list(FACTORS)), random.randint(1, 2)
    lines, width = some_lines(random, bolt.lost(), staggered=seed % 2)
    holes = pattern(lines)
    steel = Steel(annex=annex, tension_share=tension_share(holes, width))
    theirs, (first, last), net = facing(holes, 50), span(holes), width - width_lost(holes, bolt.lost())
    covers = {"count": count, "width": width, "thickness": 6, "end": 50}
    plies = bolt.bearings(holes, (0, width), 10, 430), bolt.bearings(theirs, (0, width), count * 6, 430, -1)
    result = assert_newtons(
        member(plate(width, 10), bolted(lines, {**keys, "slip": {"factor": 0.4}}, covers=covers), annex=annex),
        net_yield=steel.yields(10 * net),
        slip=sum(map(len, holes.values())) * bolt.slip(0.4, count),
        bolts=group(bolt.shear(count, last - first), *plies),
        cover_block_shear=count * block_strength(steel, 6, theirs, (0, width), bolt),
    )
    least = min(resistance(result, check) for check in ("cover_yield", "cover_rupture"))
    assert least == pytest.approx(6 * count * min(steel.yields(net), steel.ruptures(net)) / 1000)


@pytest.mark.parametrize("seed", range(40))
def test_angles_by_one_leg(seed):
    random = Random(seed)
    annex, on, pieces = random.choice(list(FACTORS)), random.choice(("long_leg", "short_leg")), random.randint(1, 2)
    count, pitch, t = random.randint(1, 5), random.uniform(50, 130), random.choice((6, 10))
    leg = 120 if on == "long_leg" else 80
    gauge, bolt, steel = leg - random.uniform(27, 40), Bolt(), Steel(annex=annex, tension_share=0.5)
    lines = [line(gauge, 45, count, pitch, on)]
    net = (leg + 80 - t - 22) * t
    effective = 2 * (leg - gauge - 11) * t if count == 1 else beta(count, pitch, 22) * net
    bearings = bolt.bearings(pattern(lines), (None, leg), pieces * t, 430)
    if count == pieces == 1:
        bearings = [min(bearings[0], 1.5 * 430 * 20 * t / 1.25)]
    arrangement = "single" if pieces == 1 else "back_to_back"
    assert_newtons(
        member(angle(120, 80, t), bolted(lines), annex=annex, arrangement=arrangement),
        gross_yield=steel.yields(pieces * (200 - t) * t),
        net_rupture=steel.ruptures(pieces * effective, 1),
        block_shear=pieces * block_strength(steel, t, pattern(lines), (None, leg), bolt),
        bolts=group(bolt.shear(pieces, (count - 1) * pitch), bearings),
    )


def test_an_angle_bolted_by_both_legs_is_unfolded():
    lines = [line(70, 40, 3, 80, "long_leg"), line(50, 80, 3, 80, "short_leg")]
    net = 10 * (190 - 2 * 22 + 40**2 / (4 * 110))
    assert_newtons(member(angle(120, 80, 10), bolted(lines)), net_rupture=Steel().ruptures(net))


def test_a_channel_bolted_by_its_web_takes_the_angle_factors_and_says_so():
    lines = [line(side * 40, 40, 3, 66, "web") for side in (-1, 1)]
    result = assert_newtons(
        member(flanged("channel", 200, 75, 6, 10), bolted(lines)), net_rupture=Steel().ruptures(2580 - 264, 0.54)
    )
    assert any("3.10.3" in text for text in result["assumptions"])


@pytest.mark.parametrize(("on", "count"), [("flanges", 2), ("flanges", 5), ("web", 2), ("web", 4)])
def test_an_i_section_loses_only_to_shear_lag(on, count):
    half = [(300, 0, 15), (10, 15, 150)] if on == "flanges" else [(30, 0, 150), (270, 0, 5)]
    factor = min(max(1 - centroid(half) / (70 * (count - 1)), 0.4), 0.9)
    net = 11700 - 22 * (60 if on == "flanges" else 20)
    lines = [line(side * 60, 40, count, 70, on) for side in (-1, 1)]
    assert_newtons(member(flanged("i", 300, 300, 10, 15), bolted(lines)), net_rupture=Steel().ruptures(net, factor))


@pytest.mark.parametrize("annex", FACTORS)
def test_the_sheet_says_which_factor_block_tearing_takes_where_the_two_differ(annex):
    result = calculate(member(plate(100, 10), bolted([line(50)]), annex=annex))
    assert any("γM2" in text for text in result["assumptions"]) == (annex == "uk")


def test_close_staggered_lines_bear_as_lines_at_the_least_gauge_do():
    lines = [line(50, 70, 2, 90), line(78, 115, 2, 90)]
    k1 = 1.4 * 2.4 - 1.7
    result = assert_newtons(member(plate(128, 6), bolted(lines)), bolts=4 * k1 * 430 * 20 * 6 / 1.25)
    assert result["verdict"] == "pass"


@pytest.mark.parametrize("hole_type", HOLE_FACTORS)
@pytest.mark.parametrize(("at", "gamma"), [("ultimate", 1.25), ("service", 1.1)])
def test_slip_by_hole_and_limit_state(hole_type, at, gamma):
    end = bolted([line(75, 80, 3, 120)], {"hole_type": hole_type, "slip": {"factor": 0.3, "at": at}})
    load = {"design": 100, "service": 70} if at == "service" else {"design": 100}
    checks = calculate(member(plate(150, 12), end, load=load))["checks"]
    slip = checks.get("slip") or checks["slip_service"]
    assert slip["resistance"] == pytest.approx(3 * HOLE_FACTORS[hole_type] * Bolt().slip(0.3, 1, gamma) / 1000)
    assert slip["force"] == (70 if at == "service" else 100)
    assert ("net_yield" in checks) == (at == "ultimate")


def test_only_high_strength_bolts_are_preloaded():
    result = respond(member(plate(150, 12), bolted([line(75)], {"grade": "6.8", "slip": {"factor": 0.3}})))
    assert result["errors"][0]["field"].startswith("end.bolt")


@pytest.mark.parametrize(("hole_type", "factor"), [("oversize", 0.8), ("long_slot_across", 0.6)])
def test_bearing_in_larger_holes(hole_type, factor):
    end = bolted([line(75, 100, 2, 140)], {"hole_type": hole_type})
    assert_newtons(member(plate(150, 5), end), bolts=2 * factor * 2.5 * 430 * 20 * 5 / 1.25)


def test_a_single_lap_with_one_row_limits_bearing():
    assert_newtons(member(plate(200, 6), bolted([line(50, 70, 1), line(150, 70, 1)])), bolts=2 * 1.5 * 430 * 120 / 1.25)


@pytest.mark.parametrize(
    ("keys", "lost"), [({"punched": True}, 24), ({"countersunk": {"diameter": 36, "depth": 9}}, 36)]
)
def test_punched_and_countersunk_holes_take_more(keys, lost):
    assert_newtons(member(plate(150, 12), bolted([line(75)], keys)), net_rupture=Steel().ruptures(12 * (150 - lost)))


def test_a_countersink_takes_half_its_depth_from_bearing():
    end = bolted([line(75, 70, 2, 90)], {"countersunk": {"diameter": 36, "depth": 8}})
    assert_newtons(member(plate(150, 9), end), bolts=2 * 2.5 * 430 * 20 * 5 / 1.25)


@pytest.mark.parametrize(("grade", "hole", "published"), [("8.8", 14, 27.5), ("10.9", 14, 28.7), ("4.6", 14, 16.2)])
def test_m12_in_a_2_mm_clearance_hole(grade, hole, published):
    """Single shear in ArcelorMittal's Orange Book."""
    end = bolted([line(50, 50, 2, 60)], {"diameter": 12, "grade": grade, "hole": hole})
    assert_newtons(member(plate(100, 20), end), bolts=2000 * published)


@pytest.mark.parametrize(("width", "status"), [(198, "pass"), (196, "fail")])
def test_ductility(width, status):
    """With one 22 mm hole in S275, the net section is the stronger from a width of 196.9 mm."""
    result = calculate(member(plate(width, 10), bolted([line(width / 2)]), ductile=True))
    assert result["checks"]["ductility"]["status"] == status


def test_the_same_member_in_us_units():
    def inches(scale, stress):
        end = bolted([line(50 / scale, 40 / scale, 3, 70 / scale)], {"diameter": 20 / scale, "hole": 22 / scale})
        steel = {"fy": 275 / stress, "fu": 430 / stress}
        return calculate(member(plate(100 / scale, 8 / scale), end, steel=steel, units="si" if scale == 1 else "us"))

    si, us = inches(1, 1), inches(25.4, 6.894757)
    for check in ("gross_yield", "net_rupture", "block_shear", "bolts"):
        assert 4.448222 * resistance(us, check) == pytest.approx(resistance(si, check), rel=1e-3)
