import random
from math import hypot, sqrt

import pytest

from tests.engine.members import GUSSET, angle, bolted, calculate, flanged, gaps, line, member, plate

from .reference import combinations, least_radius

END = bolted([line(50), line(150)], gusset=GUSSET)


def test_combinations_give_the_greatest_tension_and_select_the_slenderness_limit():
    chance = random.Random(31)
    for _ in range(300):
        dead, live, snow = chance.randint(5, 80), chance.randint(-90, 90), chance.choice([0, 17])
        wind, seismic = [chance.randint(-90, 90) for _ in range(2)], [chance.randint(-90, 90)]
        load = {"dead": dead, "live": live, "snow": snow, "wind": wind, "seismic": seismic}
        imposed = (max(live, 0) + snow, min(live, 0))
        forces = [force for part in imposed for force in combinations(dead, part, wind + seismic)]
        limit = 180 if dead + live < 0 else 250 if min(forces) < -1e-9 else 400
        result = calculate(member(plate(200, 10), END, load=load, length=400))
        assert result["design_force"] == pytest.approx(max(forces)), load
        assert result["checks"]["slenderness"]["limit"] == limit, load
        assert ("earthquake" in gaps(result)) is any(seismic), load


def test_slip_in_service_takes_the_service_combinations():
    chance = random.Random(32)
    end = bolted(END["lines"], {"slip": {"factor": 0.5, "at": "service"}}, gusset=GUSSET)
    for _ in range(50):
        dead, live, wind = (chance.randint(1, 150) for _ in range(3))
        result = calculate(member(plate(200, 10), end, load={"dead": dead, "live": live, "wind": wind}))
        assert result["checks"]["slip"]["force"] == pytest.approx(max(combinations(dead, live, [wind], service=True)))


@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
@pytest.mark.parametrize(
    ("load", "role", "limit"),
    [
        ({}, "tie", 400),
        ({"compression": 10, "cause": "wind"}, "tie", 250),
        ({"compression": 10, "cause": "seismic"}, "tie", 250),
        ({"compression": 10, "cause": "wind"}, "slack_brace", 350),
        ({"compression": 10}, "tie", 180),
        ({"compression": 10}, "slack_brace", 180),
    ],
)
def test_each_slenderness_limit_holds_just_inside_and_fails_just_outside(code, load, role, limit):
    for excess, status in [(-1, "pass"), (1, "fail")]:
        length = limit * 10 / sqrt(12) + excess
        document = member(plate(200, 10), END, code=code, role=role, length=length, load={"design": 100, **load})
        check = calculate(document)["checks"]["slenderness"]
        assert (check["limit"], check["status"]) == (limit, status)


def test_the_engineer_may_tighten_the_limit():
    check = calculate(member(plate(200, 10), END, length=1000, slenderness_limit=300))["checks"]["slenderness"]
    assert (check["limit"], check["status"]) == (300, "fail")


def test_a_connection_carries_at_least_three_tenths_of_the_member():
    # Yield governs the member: 0.3 x 2000 x 250 / 1.1 = 136.36 kN.
    result = calculate(member(plate(200, 10), END, load={"design": 20}))
    assert result["checks"]["gross_yield"]["force"] == 20
    for check in ("bolts", "gusset_yield", "gusset_rupture", "gusset_block_shear"):
        assert result["checks"][check]["force"] == pytest.approx(136.36, abs=0.01)


def placed_angle(leg, outstand, t, x=0, y=0, along=1, out=1):
    """An angle with its heel at (x, y), its connected leg along x and its outstanding leg along y."""
    return [(x, x + along * leg, y, y + out * t), (x, x + along * t, y + out * t, y + out * outstand)]


@pytest.mark.parametrize("arrangement", ["single", "back_to_back", "same_side", "star"])
@pytest.mark.parametrize("on", ["long_leg", "short_leg"])
def test_the_radius_of_gyration_of_angles_follows_their_arrangement(arrangement, on):
    chance = random.Random(33)
    for _ in range(15):
        (a, b, t), gap = chance.choice([(75, 75, 6), (100, 75, 8), (200, 100, 12)]), chance.randint(6, 20)
        legs = (a, b, t) if on == "long_leg" else (b, a, t)
        second = {
            "single": [],
            "back_to_back": placed_angle(*legs, y=-gap, out=-1),
            "same_side": placed_angle(*legs, x=-gap, along=-1),
            "star": placed_angle(*legs, x=-gap, y=-gap, along=-1, out=-1),
        }[arrangement]
        keys = {"tack_spacing": 600} if second else {}
        if arrangement == "same_side":
            keys["gap"] = gap
        end = bolted([line(40, on=on)], gusset={"thickness": gap})
        result = calculate(member(angle(a, b, t), end, arrangement=arrangement, length=6000, **keys))
        expected = 6000 / least_radius(placed_angle(*legs) + second)
        assert result["checks"]["slenderness"]["value"] == pytest.approx(expected, rel=1e-3), (legs, gap)


CHANNEL = [(0, 6, -89, 89), (0, 75, 89, 100), (0, 75, -100, -89)]


@pytest.mark.parametrize(
    ("section", "keys", "radius"),
    [
        ({"shape": "rod", "diameter": 20}, {}, 5),
        ({"shape": "round_tube", "diameter": 100, "thickness": 5}, {}, hypot(100, 90) / 4),
        (flanged("tee", 100, 150, 8, 10), {}, least_radius([(-75, 75, 0, 10), (-4, 4, 10, 100)])),
        (flanged("i", 300, 140, 8, 13), {}, sqrt((2 * 13 * 140**3 + 274 * 8**3) / 12 / 5832)),
        (flanged("channel", 200, 75, 6, 11), {}, least_radius(CHANNEL)),
        (
            flanged("channel", 200, 75, 6, 11),
            {"arrangement": "back_to_back", "gap": 10, "tack_spacing": 600},
            least_radius(CHANNEL + [(-10 - x0, -10 - x1, y0, y1) for x0, x1, y0, y1 in CHANNEL]),
        ),
    ],
)
def test_the_radius_of_gyration_of_other_shapes(section, keys, radius):
    result = calculate(member(section, length=4000, **keys))
    assert result["checks"]["slenderness"]["value"] == pytest.approx(4000 / radius, rel=1e-3)


def test_only_a_pretensioned_rod_escapes_the_limit():
    rod = member({"shape": "rod", "diameter": 30}, {"type": "threaded"}, length=9000)
    assert calculate(rod)["checks"]["slenderness"]["status"] == "fail"
    assert calculate({**rod, "pretensioned": True})["verdict"] == "pass"


@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
@pytest.mark.parametrize(
    ("role", "load", "limit"),
    [
        ("slack_brace", {"wind": [50, -50]}, None),
        ("tie", {"wind": [50, -50]}, 250),
        ("slack_brace", {"dead": 10, "live": -30}, 180),
    ],
)
def test_a_pretensioned_rod_in_cross_bracing_stays_exempt_when_wind_slackens_it(code, role, load, limit):
    keys = {"code": code, "role": role, "load": load, "length": 6000, "pretensioned": True}
    result = calculate(member({"shape": "rod", "diameter": 24}, {"type": "threaded"}, **keys))
    assert result["checks"].get("slenderness", {}).get("limit") == limit
    assert result["verdict"] == ("fail" if limit else "pass")
