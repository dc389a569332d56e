"""Generated bolted ends, staggered ones among them, against the reference."""

from math import pi
from random import Random

import pytest

from tests.engine.aisc360.reference import (
    A36,
    DIAMETERS,
    EDITIONS,
    GRADE_50,
    SLIP_FACTORS,
    Bolt,
    Steel,
    assert_kips,
    bolted,
    centroid,
    member,
)
from tests.engine.members import angle, calculate, failures, line, plate, resistance, respond
from tests.engine.reference_paths import block_strength, facing, gusset_width, pattern, span, width_lost


def some_bolt(random, hole_types=("standard",)):
    keys = {
        "diameter": random.choice(DIAMETERS),
        "grade": random.choice(("A325", "A490")),
        "threads": random.choice(("included", "excluded")),
        "hole_type": random.choice(hole_types),
        "hole_deformation": random.random() < 0.7,
    }
    return keys, Bolt(random.choice(EDITIONS), random.choice(("lrfd", "asd")), **keys)


def some_lines(random, bolt, staggered):
    """The lines and the plate's width."""
    across, along = bolt.hole("across"), bolt.hole("along")
    pitch, end = along + random.uniform(1.5, 4), along / 2 + random.uniform(0.6, 2)
    gauge, lines = across / 2 + random.uniform(0.6, 2), []
    count = random.randint(1, 4)
    for n in range(random.randint(1, 4)):
        shift = n % 2 * pitch / 2 if staggered else 0
        lines.append(line(gauge, end + shift, random.randint(2, 4) if staggered else count, pitch))
        gauge += across + random.uniform(1, 3)
    return lines, lines[-1]["gauge"] + across / 2 + random.uniform(0.6, 2)


def group(bolt, shear, holes, ply, other_holes, other):
    """Each bolt at its least value. The other plate's end bolt is the member's last."""
    return sum(
        min(shear, own, theirs)
        for gauge, row in holes.items()
        for own, theirs in zip(
            bolt.bearings(row, *ply), bolt.facing.bearings(other_holes[gauge], *other)[::-1], strict=True
        )
    )


@pytest.mark.parametrize("seed", range(60))
def test_plate_on_a_gusset(seed):
    random = Random(seed)
    keys, bolt = some_bolt(random, ("standard", "standard", *SLIP_FACTORS))
    staggered = seed % 2
    lines, width = some_lines(random, bolt, staggered)
    t, gusset_t, gusset_end = random.choice((0.25, 0.5, 0.75)), random.choice((0.375, 0.75)), random.uniform(2, 3)
    filler = random.choice((0, 0.25, 0.5, 0.75))
    may_slip = bolt.edition == "05" and bolt.hole_type.endswith(("standard", "across"))
    at = "service" if may_slip and seed % 3 else "ultimate"
    steel, gusset = Steel(**GRADE_50, method=bolt.method), Steel(**A36, method=bolt.method)
    holes = pattern(lines)
    theirs = facing(holes, gusset_end)
    lost, spread = width_lost(holes, bolt.lost("across")), gusset_width(holes, width)
    end = bolted(
        lines,
        {**keys, "slip": {"factor": 0.3, "at": at}},
        packing=filler,
        gusset={"thickness": gusset_t, "end": gusset_end, "steel": A36},
    )
    document = member(plate(width, t), end, bolt.edition, method=bolt.method)
    assert_kips(
        document,
        gross_yield=steel.yields(width * t),
        net_rupture=steel.ruptures((width - lost) * t),
        block_shear=block_strength(steel, t, holes, (0, width), bolt),
        bolts=group(bolt, bolt.shear(1, filler=filler), holes, (t, 65), theirs, (gusset_t, 58)),
        slip=sum(map(len, holes.values())) * bolt.slip(0.3, 1, at),
        gusset_block_shear=block_strength(gusset, gusset_t, theirs, (None, None), bolt.facing),
    )
    gross, net = spread * gusset_t, (spread - width_lost(holes, bolt.facing.lost("across"))) * gusset_t
    assert_kips(document, gusset_yield=gusset.yields(gross), gusset_rupture=gusset.ruptures(net))


@pytest.mark.parametrize("seed", range(30))
def test_splice(seed):
    random = Random(seed)
    keys, bolt = some_bolt(random)
    lines, width = some_lines(random, bolt, staggered=seed % 2)
    count, t = random.randint(1, 2), random.choice((0.25, 0.5))
    steel, holes = Steel(**GRADE_50, method=bolt.method), pattern(lines)
    theirs = facing(holes, 2)
    net = width - width_lost(holes, bolt.lost("across"))
    end = bolted(lines, keys, covers={"count": count, "width": width, "thickness": t, "end": 2})
    assert_kips(
        member(plate(width, 0.625), end, bolt.edition, method=bolt.method),
        bolts=group(bolt, bolt.shear(count), holes, (0.625, 65), theirs, (count * t, 65)),
        cover_yield=steel.yields(count * width * t),
        cover_rupture=steel.ruptures(count * t * (net if bolt.edition == "22" else min(net, 0.85 * width))),
        cover_block_shear=count * block_strength(steel, t, theirs, (0, width), bolt),
    )


@pytest.mark.parametrize("seed", range(40))
def test_angles_by_one_leg(seed):
    random = Random(seed)
    _, bolt = some_bolt(random)
    bolt = Bolt(bolt.edition, bolt.method)
    on, pieces, t = random.choice(("long_leg", "short_leg")), random.randint(1, 2), random.choice((0.375, 0.625))
    leg, outstand = (8, 6) if on == "long_leg" else (6, 8)
    count, pitch = random.randint(2, 6), random.choice((2.5, 3, 4))
    lines = [line(2.25, 1.5, count, pitch, on), line(4.75, 1.5 + seed % 2 * pitch / 2, count, pitch, on)]
    holes = pattern(lines[: 1 + (seed % 4 < 2)])
    area, (first, last) = (14 - t) * t, span(holes)
    options = [1 - centroid([(leg, 0, t), (t, t, outstand)]) / (last - first)]
    if bolt.edition != "05":
        options += [leg * t / area, 0.8 if count > 3 else 0.6 if count == 3 else 0]
    elif pieces == 1:
        options.append(0.8 if count > 3 else 0.6)
    steel = Steel(**GRADE_50, method=bolt.method)
    end = bolted(lines[: len(holes)], gusset={"thickness": 0.5})
    arrangement = "single" if pieces == 1 else "back_to_back"
    assert_kips(
        member(angle(8, 6, t), end, bolt.edition, method=bolt.method, arrangement=arrangement),
        gross_yield=steel.yields(pieces * area),
        net_rupture=steel.ruptures(pieces * max(options) * (area - t * width_lost(holes, 0.875))),
        block_shear=pieces * block_strength(steel, t, holes, (None, leg), bolt),
        bolts=group(bolt, bolt.shear(pieces), holes, (pieces * t, 65), facing(holes, 1.5), (0.5, 65)),
    )


def test_a_chain_round_the_heel_takes_the_gauges_less_the_thickness():
    lines = [line(3, 1.5, 3, 3, "long_leg"), line(2.5, 3, 3, 3, "short_leg")]
    net = 4.75 - 0.5 * (2 * 0.875 - 1.5**2 / (4 * 5))
    assert_kips(member(angle(6, 4, 0.5), bolted(lines)), net_rupture=0.75 * 65 * net)


@pytest.mark.parametrize(("edition", "count"), [("22", 13), ("22", 14), ("16", 14), ("05", 17), ("05", 18)])
def test_long_joint(edition, count):
    one = Bolt(edition, "lrfd").shear(1, length=3 * (count - 1))
    assert_kips(member(plate(6, 1), bolted([line(3, 2, count, 3)]), edition), bolts=count * one)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("gusset", [1, 2.5])
def test_a307_loses_strength_in_a_long_grip(edition, gusset):
    end = bolted([line(3, 2, 3, 3)], {"grade": "A307"}, gusset={"thickness": gusset})
    one = Bolt(edition, "lrfd", grade="A307").shear(1, grip=2 + gusset)
    assert_kips(member(plate(6, 2), end, edition), bolts=3 * one)


@pytest.mark.parametrize(("grade", "stresses"), [("F3148", (65, 81)), ("F3043", (90, 113)), ("F3111", (90, 113))])
def test_newer_bolt_grades(grade, stresses):
    for threads, stress in zip(("included", "excluded"), stresses, strict=True):
        end = bolted([line(3, 3, 2, 4)], {"diameter": 1, "grade": grade, "threads": threads})
        assert_kips(member(plate(6, 1.5), end), bolts=2 * 0.75 * stress * pi / 4)


@pytest.mark.parametrize(
    ("diameter", "hole", "pretension"), [(16, 18, 91), (20, 22, 142), (24, 27, 205), (36, 39, 475)]
)
def test_metric_bolts(diameter, hole, pretension):
    end = bolted([line(75, 100, 3, 140)], {"diameter": diameter, "slip": {"factor": 0.3}}, packing=12)
    result = assert_kips(
        member(plate(150, 25), end, units="si", steel={"fy": 345, "fu": 450}),
        net_rupture=0.75 * 0.45 * 25 * (150 - hole - 2),
        bolts=3 * 0.75 * 0.37 * pi * diameter**2 / 4 * (1 - 0.0154 * 6),
    )
    assert resistance(result, "slip") == pytest.approx(3 * 0.3 * 1.13 * pretension, rel=5e-3)


def test_2005_lets_only_tight_holes_slip_beyond_the_service_load():
    end = bolted([line(3, 2, 2, 3)], {"hole_type": "oversize", "slip": {"factor": 0.35, "at": "service"}})
    assert respond(member(plate(6, 0.5), end, "05"))["errors"][0]["field"] == "end.bolt.slip.at"


def test_an_oversize_hole_needs_a_slip_critical_joint():
    end = bolted([line(3, 2, 2, 3)], {"hole_type": "oversize"})
    assert list(failures(calculate(member(plate(6, 0.5), end)))) == ["detail_hole"]
