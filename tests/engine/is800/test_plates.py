import random
from dataclasses import asdict

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.geometry.chains import worst_chain
from sections.catalogue import packaged
from tests.engine.members import bolted, calculate, line, member, plate, resistance
from tests.engine.reference_paths import block_strength, credited_width, facing, gusset_width, pattern, span, width_lost

from .members import STEELS, assert_resistances
from .reference import BOLT_STRENGTHS, CLEARANCES, Bolt, Steel

HOLE_TYPES = ["oversize", "short_slot_across", "short_slot_along", "long_slot_across", "long_slot_along"]


def staggered(chance):
    lines, gauge = [], chance.randrange(35, 80, 5)
    for _ in range(chance.randint(1, 4)):
        lines.append(line(gauge, chance.randrange(35, 130, 5), chance.randint(1, 3), chance.randrange(50, 110, 10)))
        gauge += chance.randrange(30, 90, 5)
    return lines, gauge + 5


def grid(chance, bolt, longest=5):
    """Lines of equal bolts, centred on the width that is returned with them."""
    d = bolt.diameter
    room = bolt.slot - bolt.hole if "slot" in bolt.hole_type else 0
    edge, gauge, end, pitch = (room + round(d * chance.uniform(low, low + 1.5)) for low in (1.7, 2.5, 1.6, 2.5))
    count, rows = chance.randint(1, longest), chance.randint(1, 3)
    return [line(edge + n * gauge, end, count, pitch) for n in range(rows)], 2 * edge + (rows - 1) * gauge


def test_of_equal_chains_the_one_through_the_leading_holes_is_drawn():
    lines = [line(40, 45, 3, 65), line(100, 77.5, 2, 65), line(160, 45, 3, 65)]
    [strip] = check(member(plate(200, 10), bolted(lines)), packaged()).strips
    assert [hole.x for hole in worst_chain(strip, 22).holes] == [175, 142.5, 175]


@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
def test_staggered_plates_tear_along_the_worst_chain(code):
    chance = random.Random(1)
    for _ in range(150):
        (lines, width), t, grade = staggered(chance), chance.choice([6, 10, 16]), chance.choice(STEELS)
        bolt, steel = Bolt(punched=chance.random() < 0.3), Steel(**grade, draft=code == "is800-draft")
        assert_resistances(
            member(plate(width, t), bolted(lines, asdict(bolt)), steel=grade, code=code),
            gross_yield=width * t * steel.yielding,
            net_rupture=(width - width_lost(pattern(lines), bolt.lost("across"))) * t * steel.rupture,
        )


def test_staggered_plates_and_their_gussets_lose_the_weakest_block():
    chance = random.Random(2)
    for _ in range(200):
        (lines, width), grade = staggered(chance), chance.choice(STEELS)
        holes, steel = pattern(lines), Steel(**grade)
        assert_resistances(
            member(plate(width, 10), bolted(lines, gusset={"thickness": 14, "end": 50}), steel=grade),
            block_shear=block_strength(steel, 10, holes, (0, width), Bolt()),
            gusset_block_shear=block_strength(steel, 14, facing(holes, 50), (None, None), Bolt()),
        )


def test_leading_bolts_are_credited_only_with_what_they_take_out():
    chance = random.Random(3)
    for _ in range(150):
        lines, width = staggered(chance)
        assert_resistances(
            member(plate(width, 10), bolted(lines, credit_leading_bolts=True)),
            net_rupture=credited_width(pattern(lines), width, 22) * 10 * Steel(250, 410).rupture,
        )


def test_a_diamond_is_weakest_at_its_second_row_once_credited():
    # Rows of 1, 2 and 3: (200 - 22) = 178; (200 - 44) x 6/5 = 187.2; (200 - 66) x 6/3 = 268; uncredited, 134.
    lines = [line(40, 40, 1), line(70, 120, 1), line(100, 40, 2, 160), line(130, 120, 1), line(160, 40, 1)]
    credited = calculate(member(plate(200, 10), bolted(lines, credit_leading_bolts=True)))
    assert resistance(credited, "net_rupture") == pytest.approx(1780 * 0.2952)
    assert any("credited" in override for override in credited["overrides"])
    assert resistance(calculate(member(plate(200, 10), bolted(lines))), "net_rupture") == pytest.approx(1340 * 0.2952)


def test_lapped_plates_with_every_kind_of_bolt_and_hole():
    chance = random.Random(4)
    for _ in range(300):
        bolt = Bolt(
            chance.choice(list(CLEARANCES)),
            chance.choice(list(BOLT_STRENGTHS)),
            chance.choice(["included", "excluded"]),
            chance.choice(["standard"] * 3 + HOLE_TYPES),
            chance.random() < 0.2,
        )
        lines, width = grid(chance, bolt, longest=9)
        t, tg, packing = chance.choice([6, 12, 32]), chance.choice([8, 16, 36]), chance.choice([0, 6, 8, 20])
        grade, gusset_grade, gusset_end = chance.choice(STEELS), chance.choice(STEELS), lines[0]["end"] + 5
        gusset = {"thickness": tg, "steel": gusset_grade, "end": gusset_end}
        holes, steel, gusset_steel = pattern(lines), Steel(**grade), Steel(**gusset_grade)
        (end, furthest), pitch = span(holes), lines[0].get("pitch")
        spread, lost = gusset_width(holes, width), len(lines) * bolt.lost("across")
        each = min(
            bolt.shear(1, furthest - end, t + tg + packing, packing),
            bolt.bearing(t, steel.fu, end, pitch),
            bolt.bearing(tg, gusset_steel.fu, gusset_end, pitch),
        )
        assert_resistances(
            member(plate(width, t), bolted(lines, asdict(bolt), gusset=gusset, packing=packing), steel=grade),
            net_rupture=(width - lost) * t * steel.rupture,
            block_shear=block_strength(steel, t, holes, (0, width), bolt),
            bolts=len(lines) * lines[0]["count"] * each,
            gusset_yield=spread * tg * gusset_steel.yielding,
            gusset_rupture=(spread - lost) * tg * gusset_steel.rupture,
            gusset_block_shear=block_strength(gusset_steel, tg, facing(holes, gusset_end), (None, None), bolt),
        )


def test_a_gusset_of_stated_width_can_tear_to_its_edges():
    chance = random.Random(5)
    for _ in range(80):
        lines, width = grid(chance, Bolt())
        wider, holes, steel = width + chance.randrange(-20, 200, 10), pattern(lines), Steel(250, 410)
        spread, margin = min(wider, gusset_width(holes, width)), (wider - width) / 2
        assert_resistances(
            member(plate(width, 10), bolted(lines, gusset={"thickness": 12, "width": wider})),
            gusset_yield=spread * 12 * steel.yielding,
            gusset_rupture=(spread - 22 * len(lines)) * 12 * steel.rupture,
            gusset_block_shear=block_strength(steel, 12, holes, (-margin, width + margin), Bolt()),
        )


@pytest.mark.parametrize("at", ["service", "ultimate"])
def test_slip_follows_the_hole_the_planes_and_the_joint_length(at):
    chance = random.Random(6)
    for _ in range(80):
        kind = chance.choice(["standard", *HOLE_TYPES])
        bolt = Bolt(chance.choice([16, 20, 24]), chance.choice(["8.8", "10.9"]), hole_type=kind)
        (lines, width), friction, covers = grid(chance, bolt, 9), chance.choice([0.2, 0.48, 0.55]), chance.randint(1, 2)
        end = bolted(
            lines,
            {**asdict(bolt), "slip": {"factor": friction, "at": at}},
            covers={"count": covers, "width": width, "thickness": 10},
        )
        load = {"design": 3000, "service": 2000} if at == "service" else {"design": 3000}
        near, far = span(pattern(lines))
        result = assert_resistances(
            member(plate(width, 10), end, load=load),
            slip=len(lines) * lines[0]["count"] * bolt.slip(friction, covers, at, far - near),
        )
        assert result["checks"]["slip"]["force"] == load.get("service", 3000)


def test_a_countersink_costs_its_width_in_tension_and_half_its_depth_in_bearing():
    # An = (200 - 2 x 36) x 10; bearing = 2.5 x 40/66 x 20 x (10 - 6/2) x 410 / 1.25 for each of six.
    end = bolted([line(50), line(150)], {"countersunk": {"diameter": 36, "depth": 6}}, gusset={"thickness": 12})
    assert_resistances(member(plate(200, 10), end), net_rupture=1280 * 295.2, bolts=6 * 69576)


def test_splices_between_unequal_plates():
    chance = random.Random(7)
    for _ in range(150):
        bolt = Bolt(chance.choice([16, 20, 24]), chance.choice(["4.6", "8.8"]))
        (lines, width), count, t, tc = grid(chance, bolt, 8), chance.randint(1, 2), 12, chance.choice([6, 10, 16])
        cover_width, other_width = width + chance.choice([-10, 0, 30]), width + chance.choice([-10, 0, 80])
        other_t, cover_end = chance.choice([8, 12, 16, 25]), chance.randrange(35, 70, 5)
        grades, packing = [chance.choice(STEELS) for _ in range(3)], abs(other_t - t)
        own, cover, other = (Steel(**grade) for grade in grades)
        end = bolted(
            lines,
            asdict(bolt),
            covers={"count": count, "width": cover_width, "thickness": tc, "steel": grades[1], "end": cover_end},
            joins={"width": other_width, "thickness": other_t, "steel": grades[2]},
            packing=packing,
        )
        holes, pitch, lost = pattern(lines), lines[0].get("pitch"), len(lines) * bolt.hole
        near, far = span(holes)
        each = min(
            bolt.shear(count, far - near, max(t, other_t) + count * tc, packing),
            bolt.bearing(t, own.fu, near, pitch),
            bolt.bearing(other_t, other.fu, near, pitch),
            bolt.bearing(count * tc, cover.fu, cover_end, pitch),
        )
        in_cover, margin = facing(holes, cover_end, (cover_width - width) / 2), (other_width - width) / 2
        assert_resistances(
            member(plate(width, t), end, steel=grades[0]),
            bolts=len(lines) * lines[0]["count"] * each,
            cover_yield=count * cover_width * tc * cover.yielding,
            cover_rupture=count * (cover_width - lost) * tc * cover.rupture,
            cover_block_shear=block_strength(cover, count * tc, in_cover, (0, cover_width), bolt),
            joined_yield=other_width * other_t * other.yielding,
            joined_rupture=(other_width - lost) * other_t * other.rupture,
            joined_block_shear=block_strength(other, other_t, holes, (-margin, width + margin), bolt),
        )
