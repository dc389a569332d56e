import random
from math import pi

import pytest

from tests.engine.members import angle, bolted, calculate, flanged, line, member, resistance
from tests.engine.reference_paths import block_strength, pattern, span, whitmore, width_lost

from .members import STEELS, assert_resistances
from .reference import Bolt, Steel

ANGLES = [(75, 75, 6), (100, 75, 8), (150, 90, 10), (150, 150, 12), (200, 150, 16)]


def leg_lines(chance, leg, on, t):
    count, pitch = chance.randint(1, 6), chance.randrange(50, 90, 10)
    first = line(chance.randrange(t + 24, min(leg - 25, 70)), chance.randrange(35, 70, 5), count, pitch, on)
    if leg < 150 or chance.random() < 0.4:
        return [first]
    return [first, line(first["gauge"] + 50, first["end"] + chance.choice([0, pitch / 2]), count, pitch, on)]


@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
@pytest.mark.parametrize("arrangement", ["single", "back_to_back", "same_side", "star"])
def test_angles_bolted_by_either_leg(arrangement, code):
    chance = random.Random(11)
    for _ in range(60):
        (a, b, t), on = chance.choice(ANGLES), chance.choice(["long_leg", "short_leg"])
        leg, w = (a, b) if on == "long_leg" else (b, a)
        lines, grade, tg = leg_lines(chance, leg, on, t), chance.choice(STEELS), chance.choice([8, 12, 25])
        holes, steel, bolt = pattern(lines), Steel(**grade, draft=code == "is800-draft"), Bolt()
        (near, far), count, pitch = span(holes), lines[0]["count"], lines[0].get("pitch")
        connected, outstanding = (leg - t / 2 - width_lost(holes, 22)) * t, (w - t / 2) * t
        if steel.draft:
            beta = {1: 0.5, 2: 0.5, 3: 0.75}.get(count, 1)
            rupture = connected * steel.fu / 1.25 + beta * outstanding * steel.yielding
        else:
            rupture = steel.lagged(connected, outstanding, w, t, w + min(holes) - t, far - near)
            if far == near:
                rupture = min(rupture, 0.6 * (connected + outstanding) * steel.fu / 1.25)
        pieces, planes = 1 + (arrangement != "single"), 1 + (arrangement == "back_to_back")
        each = min(
            bolt.shear(planes, far - near, planes * t + tg), bolt.bearing(min(planes * t, tg), steel.fu, near, pitch)
        )
        end = bolted(lines, gusset={"thickness": tg})
        assert_resistances(
            member(angle(a, b, t), end, steel=grade, arrangement=arrangement, code=code),
            gross_yield=pieces * (a + b - t) * t * steel.yielding,
            net_rupture=pieces * rupture,
            block_shear=pieces * block_strength(steel, t, holes, (None, leg), bolt),
            bolts=len(lines) * count * pieces / planes * each,
        )


def test_a_pair_side_by_side_spreads_into_the_gusset_from_both_lines():
    holes = {-50: [40, 100, 160], 50: [40, 100, 160]}
    end = bolted([line(50, on="long_leg")], gusset={"thickness": 12})
    assert_resistances(
        member(angle(100, 75, 8), end, arrangement="same_side"),
        gusset_yield=whitmore(holes) * 12 * 250 / 1.1,
        gusset_block_shear=block_strength(Steel(250, 410), 12, holes, (None, None), Bolt()),
    )


def test_a_chain_crosses_the_heel_of_an_angle_bolted_by_both_legs():
    chance = random.Random(12)
    for _ in range(100):
        (a, b, t), grade = chance.choice(ANGLES), chance.choice(STEELS)
        long_leg, short_leg = leg_lines(chance, a, "long_leg", t), leg_lines(chance, b, "short_leg", t)
        unfolded = pattern(long_leg) | pattern(short_leg, lambda line, t=t: t - line["gauge"])
        assert_resistances(
            member(angle(a, b, t), bolted(long_leg + short_leg), steel=grade),
            net_rupture=(a + b - t - width_lost(unfolded, 22)) * t * Steel(**grade).rupture,
        )


def flanged_case(chance, shape):
    size = chance.choice([(200, 140, 6, 10), (250, 150, 8, 12), (300, 180, 10, 16)])
    rows = {"end": chance.randrange(35, 70, 5), "count": chance.randint(2, 8), "pitch": chance.randrange(50, 90, 10)}
    return flanged(shape, *size), size, rows, chance.choice(STEELS), chance.randrange(35, 50)


def one_plane_block(steel, rows, t, tension, holes):
    """Shear along one line, and tension on a gross area that loses so many holes."""
    shear = rows["end"] + (rows["count"] - 1) * rows["pitch"]
    return steel.block(shear * t, (shear - (rows["count"] - 0.5) * 22) * t, tension, tension - holes * 22 * t)


@pytest.mark.parametrize("shape", ["channel", "i"])
def test_sections_bolted_by_the_web(shape):
    chance = random.Random(13)
    for _ in range(40):
        section, (d, b, tw, tf), rows, grade, g = flanged_case(chance, shape)
        lines, steel = [line(-g, on="web", **rows), line(g, on="web", **rows)], Steel(**grade)
        gross = 2 * b * tf + (d - 2 * tf) * tw
        web, w = ((d - tf) * tw, b) if shape == "channel" else ((d - 2 * tf) * tw, b / 2)
        length = (rows["count"] - 1) * rows["pitch"]
        to_one_side = one_plane_block(steel, rows, tw, gross / 2 + g * tw, holes=1.5)
        assert_resistances(
            member(section, bolted(lines), steel=grade),
            gross_yield=gross * steel.yielding,
            net_rupture=steel.lagged(web - 44 * tw, gross - web, w, tw, w + d / 2 - g - tw, length),
            block_shear=min(block_strength(steel, tw, pattern(lines), (None, None), Bolt()), to_one_side),
        )


def test_channels_bolted_by_the_flanges():
    chance = random.Random(14)
    for _ in range(40):
        section, (d, b, tw, tf), rows, grade, g = flanged_case(chance, "channel")
        lines, steel, length = [line(g, on="flanges", **rows)], Steel(**grade), (rows["count"] - 1) * rows["pitch"]
        to_one_side = one_plane_block(steel, rows, tf, (b + g) * tf + (d - 2 * tf) * tw, holes=1.5)
        to_both_toes = 2 * one_plane_block(steel, rows, tf, (b - g) * tf, holes=0.5)
        inwards = 2 * one_plane_block(steel, rows, tf, g * tf + (d / 2 - tf) * tw, holes=0.5)
        assert_resistances(
            member(section, bolted(lines), steel=grade),
            net_rupture=steel.lagged(2 * (b - tw / 2 - 22) * tf, (d - tf) * tw, d / 2, tw, d / 2 + g - tw, length),
            block_shear=min(to_one_side, to_both_toes, inwards),
        )


@pytest.mark.parametrize(("shape", "flanges"), [("tee", 1), ("i", 2)])
def test_a_bolted_flange_loses_its_outer_strips_or_tears_off_along_the_web(shape, flanges):
    chance = random.Random(15)
    for _ in range(40):
        section, (d, b, tw, tf), rows, grade, g = flanged_case(chance, shape)
        lines, steel = [line(-g, on="flanges", **rows), line(g, on="flanges", **rows)], Steel(**grade)
        (near, far), w, net = span(pattern(lines)), d / flanges, (b - 44) * tf
        strips = 2 * tf * steel.block(far, far - (rows["count"] - 0.5) * 22, b / 2 - g, b / 2 - g - 11)
        torn_off = steel.block(far * tw, far * tw, b * tf, net)
        assert_resistances(
            member(section, bolted(lines), steel=grade),
            net_rupture=flanges * steel.lagged(net, (w - tf) * tw, w, tw, w + g - tw, far - near),
            block_shear=flanges * min(strips, torn_off),
        )


def test_an_i_section_bolted_by_every_element_has_no_shear_lag():
    # Ag = 2 x 140 x 13 + 274 x 8 = 5832; An = 5832 - 4 x 22 x 13 - 22 x 8 = 4512.
    lines = [line(-35, on="flanges"), line(35, on="flanges"), line(0, on="web")]
    assert_resistances(member(flanged("i", 300, 140, 8, 13), bolted(lines)), net_rupture=4512 * 295.2)


def test_channels_back_to_back_are_twice_one():
    section, end = flanged("channel", 200, 75, 6, 11), bolted([line(-40, on="web"), line(40, on="web")])
    one, pair = (calculate(member(section, end, arrangement=name)) for name in ("single", "back_to_back"))
    for check in ("gross_yield", "net_rupture", "block_shear"):
        assert resistance(pair, check) == pytest.approx(2 * resistance(one, check))


@pytest.mark.parametrize(
    ("d", "pitch", "fy"), [(12, 1.75, 250), (16, 2, 250), (24, 3, 240), (36, 4, 240), (48, 5, 230)]
)
def test_threaded_rods(d, pitch, fy):
    assert_resistances(
        member({"shape": "rod", "diameter": d}, {"type": "threaded"}, steel="E250"),
        gross_yield=pi / 4 * d * d * fy / 1.1,
        thread=pi / 4 * (d - 1.2269 * pitch) ** 2 * 0.9 * 410 / 1.25,
    )


@pytest.mark.parametrize(
    ("grade", "yields", "fu"),
    [
        ("E250", (250, 240, 230), 410),
        ("E300", (300, 290, 280), 440),
        ("E350", (350, 330, 320), 490),
        ("E410", (410, 390, 380), 540),
        ("E450", (450, 430, 420), 570),
    ],
)
def test_a_grade_weakens_at_20_and_above_40_mm(grade, yields, fu):
    for t, fy in [(19.9, yields[0]), (20, yields[1]), (40, yields[1]), (40.1, yields[2])]:
        assert_resistances(
            member({"shape": "plate", "width": 100, "thickness": t}, bolted([line(50)]), steel=grade),
            gross_yield=100 * t * fy / 1.1,
            net_rupture=78 * t * 0.9 * fu / 1.25,
        )
