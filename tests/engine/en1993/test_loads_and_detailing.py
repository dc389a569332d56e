from random import Random

import pytest

from tests.engine.en1993.reference import member
from tests.engine.members import bolted, calculate, line, plate, resistance, respond, statuses


@pytest.mark.parametrize(("annex", "wind_factor"), [("recommended", 0.6), ("uk", 0.5)])
def test_expression_6_10(annex, wind_factor):
    random = Random(annex)
    for _ in range(60):
        dead, storage = random.uniform(-20, 100), random.random() < 0.3
        others = {name: random.choice((0, 1, 1, -1)) * random.uniform(30, 90) for name in ("live", "snow")}
        others["wind"] = random.uniform(30, 90)
        psi = {"live": 1 if storage else 0.7, "snow": 0.5, "wind": wind_factor}
        adverse = {name: force for name, force in others.items() if force > 0}
        variable = max(sum(q * (1 if name == lead else psi[name]) for name, q in adverse.items()) for lead in adverse)
        load = {"dead": dead, "storage": storage, **others}
        result = calculate(member(plate(100, 10), annex=annex, load=load))
        assert result["design_force"] == pytest.approx(max(1.35 * dead, dead) + 1.5 * variable), load


@pytest.mark.parametrize(("storage", "quasi_permanent"), [(False, 0.3), (True, 0.8)])
def test_earthquake_combination(storage, quasi_permanent):
    load = {"dead": 10, "live": 10, "seismic": 200, "storage": storage}
    assert calculate(member(plate(100, 10), load=load))["design_force"] == pytest.approx(210 + 10 * quasi_permanent)


@pytest.mark.parametrize(
    ("load", "force"),
    [
        ({"dead": 10, "live": 100, "seismic": 200, "psi2": 0.6}, 270),
        ({"dead": 10, "snow": 100, "seismic": 200, "psi2_snow": 0.2}, 230),
        ({"live": 50, "wind": 200, "psi0": 0.9}, 1.5 * 245),
        ({"live": 200, "snow": 50, "psi0_snow": 0.7}, 1.5 * 235),
        ({"live": 200, "wind": 50, "psi0_wind": 0.3}, 1.5 * 215),
    ],
)
def test_the_engineers_own_psi_is_used_and_flagged(load, force):
    result = calculate(member(plate(100, 10), load=load))
    assert result["design_force"] == pytest.approx(force)
    assert [text for text in result["overrides"] if text.startswith("ψ") and "no combination" not in text]


def test_a_psi_with_nothing_to_act_on_is_not_ignored():
    assert respond(member(plate(100, 10), load={"dead": 10, "psi0": 0.9}))["errors"][0]["field"] == "load.psi0"
    assert "no combination" in calculate(member(plate(100, 10), load={"live": 10, "psi2": 0.6}))["overrides"][0]


@pytest.mark.parametrize(("wind", "verdict"), [(-19, "pass"), (-21, "incomplete")])
def test_uplift_beyond_the_dead_load_leaves_a_tie_incomplete(wind, verdict):
    assert calculate(member(plate(100, 10), bolted([line(50)]), load={"dead": 30, "wind": wind}))["verdict"] == verdict


@pytest.mark.parametrize(
    ("annex", "grade", "thickness", "fy", "fu"),
    [
        ("recommended", "S275", 40, 275, 430),
        ("recommended", "S275", 41, 255, 410),
        ("recommended", "S355", 20, 355, 490),
        ("recommended", "S460M", 50, 430, 530),
        ("uk", "S275", 16, 275, 410),
        ("uk", "S275", 17, 265, 410),
        ("uk", "S355", 50, 335, 470),
        ("uk", "S355", 90, 315, 470),
    ],
)
def test_strength_by_thickness(annex, grade, thickness, fy, fu):
    result = calculate(member(plate(122, thickness), bolted([line(61)]), annex=annex, steel=grade))
    assert resistance(result, "gross_yield") == pytest.approx(0.122 * thickness * fy)
    assert resistance(result, "net_rupture") == pytest.approx(0.09 * thickness * fu / (1.1 if annex == "uk" else 1.25))


def test_another_annex_is_entered_as_factors_and_flagged():
    factors = {"gamma_m0": 1.05, "gamma_m2": 1.3, "gamma_m2_joint": 1.35}
    result = calculate(member(plate(122, 20), bolted([line(61)]), factors=factors))
    found = [resistance(result, check) for check in ("gross_yield", "net_rupture", "bolts")]
    assert found == pytest.approx([671 / 1.05, 774 / 1.3, 3 * 117.6 / 1.35])
    assert len(result["overrides"]) >= 3


@pytest.mark.parametrize(("keys", "status"), [({}, "warn"), ({"slenderness_limit": 400}, "pass")])
def test_slenderness_is_advice(keys, status):
    result = calculate(member(plate(100, 10), bolted([line(50)]), length=1000, **keys))
    assert (result["checks"]["slenderness"]["status"], result["verdict"]) == (status, "pass")
    assert result["checks"]["slenderness"]["clause"] == ""


def flat(lines, **keys):
    return member(plate(lines[0]["gauge"] + lines[-1]["gauge"], 8), bolted(lines, **keys))


def fillets(length, throat):
    return member(plate(30, 12), {"type": "welded", "throat": throat, "sides": [length, length]})


# Each rule: a member that just meets it, and one that just does not. The holes are 22 mm.
LIMITS = {
    "end": [flat([line(50, end)]) for end in (26.4, 26.3)],
    "edge": [flat([line(edge)]) for edge in (26.4, 26.3)],
    "pitch": [flat([line(50, pitch=pitch)]) for pitch in (48.4, 48.3)],
    "gauge": [flat([line(50), line(50 + gauge)]) for gauge in (52.8, 52.7)],
    "staggered gauge": [flat([line(50, 40, 2, 120), line(50 + gauge, 100, 2, 120)]) for gauge in (26.4, 26.3)],
    "diagonal": [flat([line(50, 40, 2, 80), line(50 + gauge, 80, 2, 80)]) for gauge in (34.5, 34.4)],
    "exposed edge": [flat([line(edge)], exposure="exposed") for edge in (72, 73)],
    "exposed pitch": [flat([line(50, pitch=pitch)], exposure="exposed") for pitch in (112, 113)],
    "weathering edge": [flat([line(edge)], exposure="weathering") for edge in (125, 126)],
    "throat": [fillets(100, throat) for throat in (3, 2.9)],
    "weld length": [fillets(length, 4) for length in (38, 37)],
    "weld length by throat": [fillets(length, 6) for length in (48, 47)],
}


@pytest.mark.parametrize("rule", LIMITS)
def test_detailing_limit(rule):
    within, beyond = LIMITS[rule]
    assert statuses(within) == []
    assert {status for _, status in statuses(beyond)} == {"fail"}
