from random import Random

import pytest

from tests.engine.aisc360.reference import EDITIONS, bolted, member
from tests.engine.members import angle, calculate, line, plate, statuses, welded

PIN = {"type": "pin", "diameter": 2, "hole": 2.03, "beyond": 3}
EYEBAR = {"type": "eyebar", "diameter": 3, "hole": 3.03, "head": 7.5, "radius": 8}
TIE_PLATES = {"span": 12, "length": 8, "thickness": 0.25, "pitch": 6}


def combinations(edition, method, d, live, s, w, e):
    """ASCE 7-05, 7-16 and 7-22, which the three editions refer to."""
    if method == "lrfd":
        wind = 1.6 if edition == "05" else 1
        main, companion, with_quake = (1, 0.3, 0.15) if edition == "22" else (1.6, 0.5, 0.2)
        return [
            1.4 * d,
            1.2 * d + 1.6 * live + companion * s,
            1.2 * d + main * s + max(live, wind / 2 * w),
            1.2 * d + wind * w + live + companion * s,
            0.9 * d + max(wind * w, e),
            1.2 * d + e + live + with_quake * s,
        ]
    wind = 1 if edition == "05" else 0.6
    snow, with_quake = (0.7, 0.1) if edition == "22" else (1, 0.75)
    return [
        d + max(live, snow * s, wind * w, 0.7 * e),
        d + 0.75 * (live + snow * s + wind * w),
        d + 0.525 * e + 0.75 * live + with_quake * s,
        0.6 * d + max(wind * w, 0.7 * e),
    ]


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_asce_7_combinations(edition, method):
    random = Random(edition + method)
    for _ in range(60):
        dead = random.uniform(-10, 100)
        others = {name: random.choice((0, 1, 1, -1)) * random.uniform(20, 90) for name in ("live", "snow", "seismic")}
        load = {"dead": dead, "wind": [random.uniform(20, 90), -50], **others}
        adverse = [max(value, 0) for value in (load["live"], load["snow"], load["wind"][0], load["seismic"])]
        result = calculate(member(plate(6, 1), None, edition, method=method, load=load))
        assert result["design_force"] == pytest.approx(max(combinations(edition, method, dead, *adverse))), load


@pytest.mark.parametrize(("wind", "verdict"), [(-8.9, "pass"), (-9.1, "incomplete")])
def test_uplift_beyond_the_relieving_dead_load_leaves_a_tie_incomplete(wind, verdict):
    assert calculate(member(plate(4, 0.5), welded([8, 8], 0.25), load={"dead": 10, "wind": wind}))["verdict"] == verdict


def test_slenderness_is_advice():
    result = calculate(member(plate(4, 0.5), welded([8, 8], 0.25), length=44))
    assert (result["checks"]["slenderness"]["status"], result["verdict"]) == ("warn", "pass")


def flat(lines, bolt=(), width=6, edition="22", **keys):
    return member(plate(width, 0.375), bolted(lines, bolt, **keys), edition)


def pair(**keys):
    end = bolted([line(2.5, 1.5, 4, 3, "long_leg")])
    return member(angle(4, 4, 0.5), end, arrangement="back_to_back", gap=0.5, **keys)


SLIP = {"slip": {"factor": 0.3}}
# Each rule: a member that just meets it, one that just does not, and what that earns.
LIMITS = {
    "least pitch": (*(flat([line(3, 1.5, 2, pitch)]) for pitch in (2, 1.99)), "fail"),
    "least gauge": (*(flat([line(2, 1.5, 2, 3), line(gauge, 1.5, 2, 3)]) for gauge in (4, 3.99)), "fail"),
    "diagonal": (*(flat([line(2.4, 1.5, 2, 3.2), line(g, 3.1, 2, 3.2)]) for g in (3.6, 3.59)), "fail"),
    "tabled end": (*(flat([line(3, end, 2, 3)]) for end in (1, 0.99)), "warn"),
    "tabled edge": (*(flat([line(gauge, 2, 2, 3)], width=2) for gauge in (1, 0.99)), "warn"),
    "2005 sheared": (*(flat([line(3, end, 2, 3)], edition="05", edges="sheared") for end in (1.25, 1.24)), "warn"),
    "oversize end": (*(flat([line(3, e, 2, 3)], {"hole_type": "oversize", **SLIP}) for e in (1.0625, 1.06)), "warn"),
    "greatest edge": (*(flat([line(width / 2, 2, 2, 3)], width=width) for width in (9, 9.1)), "fail"),
    "greatest pitch": (*(flat([line(3, 2, 2, pitch)]) for pitch in (9, 9.1)), "fail"),
    "weathering": (*(flat([line(3, 2, 2, pitch)], exposure="weathering") for pitch in (5.25, 5.3)), "fail"),
    "least weld": (*(member(plate(4, 0.625), welded([8, 8], size)) for size in (0.25, 0.24)), "fail"),
    "greatest weld": (*(member(plate(4, 0.375), welded([8, 8], size)) for size in (0.3125, 0.32)), "fail"),
    "thin edge": (*(member(plate(4, 0.1875), welded([8, 8], size)) for size in (0.1875, 0.19)), "fail"),
    "lap": (*(member(plate(2, 0.5), welded([lap, lap], 0.25)) for lap in (2.5, 2.4)), "fail"),
    "beyond a pin": (*(member(plate(6, 0.5), {**PIN, "beyond": a}) for a in (2.17, 2.16)), "fail"),
    "eyebar radius": (*(member(plate(3, 0.625), {**EYEBAR, "radius": r}) for r in (7.5, 7.4)), "fail"),
    "eyebar head": (*(member(plate(3, 0.625), {**EYEBAR, "head": head}) for head in (7.04, 7.02)), "fail"),
    "eyebar hole": (*(member(plate(3, 0.625), {**EYEBAR, "hole": hole}) for hole in (3.03125, 3.04)), "fail"),
    "eyebar pin": (*(member(plate(3, 0.625), {**EYEBAR, "diameter": d, "hole": 2.63}) for d in (2.625, 2.62)), "fail"),
    "strong eyebar": (*(member(plate(3, t), EYEBAR, steel={"fy": 90, "fu": 100}) for t in (0.61, 0.6)), "fail"),
    "connectors": (*(pair(tack_spacing=spacing) for spacing in (230, 240)), "warn"),
    "tie plate length": (*(pair(tie_plates={**TIE_PLATES, "length": length}) for length in (8, 7.9)), "fail"),
    "tie plate thickness": (*(pair(tie_plates={**TIE_PLATES, "thickness": t}) for t in (0.24, 0.23)), "fail"),
    "tie plate pitch": (*(pair(tie_plates={**TIE_PLATES, "pitch": pitch}) for pitch in (6, 6.1)), "fail"),
}


@pytest.mark.parametrize("rule", LIMITS)
def test_detailing_limit(rule):
    within, beyond, status = LIMITS[rule]
    assert statuses(within) == []
    assert {found for _, found in statuses(beyond)} == {status}
