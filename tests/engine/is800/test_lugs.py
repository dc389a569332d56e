import random

import pytest

from tests.engine.members import angle, bolted, calculate, flanged, line, member

from .members import assert_resistances
from .reference import Bolt, Steel

STEEL, GUSSET = Steel(250, 410), 14


def lug(count, end=40, pitch=60, **keys):
    return {"section": "ISA 75x75x8", "on": "long_leg", **line(40, end, count, pitch), **keys}


def group(bolt, row, planes, grip, *thicknesses):
    """One line of bolts, whose parts all have the line's own end distance."""
    length = (row["count"] - 1) * row["pitch"]
    bearing = bolt.bearing(min(thicknesses), STEEL.fu, row["end"], row["pitch"])
    return row["count"] * min(bolt.shear(planes, length, grip), bearing)


def assert_forces(result, **kilonewtons):
    assert {check: result["checks"][check]["force"] for check in kilonewtons} == pytest.approx(kilonewtons)


@pytest.mark.parametrize(("arrangement", "pieces"), [("single", 1), ("back_to_back", 2)])
def test_an_angles_lug_takes_a_fifth_more_than_the_outstand_and_is_held_for_two_fifths_more(arrangement, pieces):
    chance = random.Random(41)
    for _ in range(60):
        a, b, t = chance.choice([(75, 75, 6), (100, 75, 8), (150, 75, 10)])
        bolt, force = Bolt(chance.choice([16, 20]), chance.choice(["4.6", "8.8"])), chance.randint(300, 600)
        own, held = (line(40, 40, chance.randint(2, 8), 60, on) for on in ("long_leg", "short_leg"))
        keys = lug(chance.randint(2, 6), serves="short_leg")
        end = bolted([own, held], vars(bolt), gusset={"thickness": GUSSET}, lug=keys)
        result = assert_resistances(
            member(angle(a, b, t), end, arrangement=arrangement, load={"design": force}),
            net_rupture=pieces * (a + b - t - 2 * bolt.hole) * t * STEEL.rupture,
            bolts=group(bolt, own, pieces, pieces * t + GUSSET, pieces * t, GUSSET),
            lug_bolts=group(bolt, keys, pieces, pieces * 8 + GUSSET, pieces * 8, GUSSET),
            lug_member_bolts=pieces * group(bolt, held, 1, t + 8, t, 8),
            lug_yield=pieces * 1140 * STEEL.yielding,
            lug_rupture=pieces * (1140 - 2 * bolt.hole * 8) * STEEL.rupture,
        )
        outstand = force * (b - t / 2) / (a + b - t)
        assert_forces(
            result,
            bolts=force - outstand,
            lug_yield=1.2 * outstand,
            lug_bolts=1.2 * outstand,
            lug_member_bolts=1.4 * outstand,
            gusset_yield=force,
        )


def test_a_channel_has_a_lug_on_each_flange_with_a_tenth_and_a_fifth_more():
    web, held, keys = [line(-40, on="web"), line(40, on="web")], line(40, count=4, on="flanges"), lug(2)
    end = bolted([*web, held], gusset={"thickness": GUSSET}, lug=keys)
    result = assert_resistances(
        member(flanged("channel", 200, 75, 6, 11), end, load={"design": 400}),
        net_rupture=(2718 - 2 * 22 * 11 - 2 * 22 * 6) * STEEL.rupture,
        bolts=2 * group(Bolt(), web[0], 1, 6 + GUSSET, 6),
        lug_bolts=2 * group(Bolt(), keys, 1, 8 + GUSSET, 8),
        lug_member_bolts=2 * group(Bolt(), held, 1, 19, 8),
    )
    flanges = 400 * 2 * 72 * 11 / 2718
    assert_forces(result, bolts=400 - flanges, lug_bolts=1.1 * flanges, lug_member_bolts=1.2 * flanges)


@pytest.mark.parametrize(("to_gusset", "held", "bolts", "lead"), [(2, 4, "pass", "pass"), (1, 2, "fail", "warn")])
def test_a_lug_needs_two_bolts_and_should_be_held_ahead_of_the_members_own(to_gusset, held, bolts, lead):
    lines = [line(50, on="long_leg"), line(40, count=held, on="short_leg")]
    end = bolted(lines, gusset={"thickness": GUSSET}, lug=lug(to_gusset, serves="short_leg"))
    checks = calculate(member(angle(100, 75, 8), end))["checks"]
    assert (checks["detail_lug_bolts"]["status"], checks["detail_lug_lead"]["status"]) == (bolts, lead)
