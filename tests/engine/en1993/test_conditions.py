"""Conditions that the standard sets on a rule, at their edges. The figures are worked from the clauses."""

from math import pi, sqrt

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.en1993.reference import assert_newtons, gaps, member
from tests.engine.en1993.reference_bending import angle_stresses
from tests.engine.en1993.reference_struts import chi
from tests.engine.members import angle, bolted, calculate, line, plate, working

SLIP = {"slip": {"factor": 0.5}}
FIT = {"hole": 20, "threads": "excluded"}


def brace(load, bolt=(), count=3, **keys):
    end = bolted([line(55, 40, count, 70, "long_leg")], bolt, gusset={"thickness": 12})
    return member(angle(100, 100, 10), end, length=2000, load=load, **keys)


def cases(*forces):
    """A force in a list is wind's."""
    named = ({"force": each[0], "cause": "wind"} if isinstance(each, list) else {"force": each} for each in forces)
    return {"cases": [{"name": f"C{index}", **case} for index, case in enumerate(named)]}


@pytest.mark.parametrize(
    "load", [{"dead": 20, "live": -60}, {"dead": -20, "snow": 30, "wind": [10]}, cases(50, -40), cases(50, [-60], -10)]
)
def test_bolts_may_not_slip_where_the_force_reverses_without_wind(load):
    assert list(gaps(brace(load))) == ["reversal_slip"]
    assert calculate(brace(load, SLIP))["verdict"] == calculate(brace(load, FIT))["verdict"] == "pass"


@pytest.mark.parametrize(
    "load", [{"dead": 20, "wind": [-60]}, {"dead": -40, "wind": [60]}, cases(50, [-40]), cases(-50, [40], [-60])]
)
def test_they_may_where_wind_alone_reverses_it_in_either_direction(load):
    result = calculate(brace(load))
    assert result["verdict"] == "pass" and "detail_reversal" not in result["checks"]


def test_one_reversing_bar_holds_back_its_group():
    bars = [{"mark": "A", "length": 2000, "load": cases(200)}, {"mark": "B", "length": 900, "load": cases(9, -9)}]
    assert list(gaps(brace(None) | {"length": None, "bars": bars})) == ["reversal_slip"]


def test_a_fit_bolt_keeps_its_thread_out_of_the_shear_plane():
    assert list(gaps(brace({"design": 50}, {"hole": 20}))) == ["fit_bolt_thread"]


@pytest.mark.parametrize(("diameter", "expected"), [(10, ["preload_size"]), (12, []), (36, []), (42, ["preload_size"])])
def test_preloaded_bolts_are_made_in_some_sizes_only(diameter, expected):
    end = bolted([line(100, 90, 3, 150)], {"diameter": diameter, **SLIP})
    assert list(gaps(member(plate(200, 20), end, length=1000))) == expected


@pytest.mark.parametrize(("stagger", "factor"), [(0, 1.5), (5, 1.5), (48, 1.5), (49, 2.5)])
def test_a_slight_stagger_does_not_lift_the_cap_on_a_single_lap(stagger, factor):
    """The least pitch is 48.4 mm."""
    end = bolted([line(45, 70, 1), line(115, 70 + stagger, 1)], {"grade": "10.9", "threads": "excluded"})
    assert_newtons(member(plate(160, 6), end), bolts=2 * factor * 430 * 20 * 6 / 1.25)


@pytest.mark.parametrize(
    ("on_member", "on_gusset", "expected"), [(40, 40, "pass"), (110, 110, "pass"), (111, 40, "fail"), (40, 180, "fail")]
)
def test_a_lug_reaches_the_members_end(on_member, on_gusset, expected):
    lug = {"section": "L 100x100x10", "serves": "short_leg", **line(55, on_gusset, 2, 70, "long_leg")}
    lines = [line(55, 40, 4, 70, "long_leg"), line(55, on_member, 5, 70, "short_leg")]
    document = member("L 100x100x10", bolted(lines, lug=lug, gusset={"thickness": 12}))
    assert calculate(document)["checks"]["detail_lug_end"]["status"] == expected


def test_a_rolled_sections_splice_in_compression_owes_a_moment():
    lines = [line(gauge, 40, 4, 70, "web") for gauge in (-35, 35)]
    document = member("HE 200 B", bolted(lines, covers={"count": 2, "width": 130, "thickness": 8}), length=4000)
    assert gaps(document) == {}
    assert list(gaps(document | {"load": {"compression": 300}})) == ["compression_splice"]


@pytest.mark.parametrize(
    ("count", "effective", "expected"), [(1, 1400, ["end_fixity"]), (1, 2000, []), (1, 1000, []), (2, 1400, [])]
)
def test_one_bolt_earns_no_shorter_buckling_length(count, effective, expected):
    for arrangement in ("single", "back_to_back"):
        held = {"buckling": {"x": effective, "y": effective}, "arrangement": arrangement}
        assert list(gaps(brace({"compression": 20}, count=count, **held))) == expected


def test_a_strut_bolted_by_one_leg_cannot_be_called_concentric():
    document = brace({"compression": 20}, buckling={"loaded": "concentric"})
    assert list(gaps(document)) == ["concentric_by_one_leg"]
    welded = {"type": "welded", "on": "long_leg", "throat": 4, "sides": [100, 60]}
    assert gaps(document | {"end": welded}) == {}  # clause 4.13 allows it
    assert "no allowance for the eccentricity" in " ".join(check(document | {"end": welded}, packaged()).assumptions)


@pytest.mark.parametrize(("length", "given", "taken"), [(4000, 0.2, 0.4), (4000, 0.6, 0.6), (8000, 0.4, 0.9)])
def test_cm_is_held_to_table_b3(length, given, taken):
    s, held = packaged().find("HE 200 B"), {"x": length, "cm_x": given}
    relative = length / sqrt(s.ix / s.area) / (pi * sqrt(210_000 / 275))
    used = 500e3 / (chi(relative, "b") * s.area * 275)
    document = member(s.name, length=4000, load={"compression": 500, "moment_x": 50}, buckling=held)
    assert working(document)["k_xx"] == pytest.approx(taken * (1 + min(relative - 0.2, 0.8) * used))


def long_toe(document):
    """The sum at its worse corner, from the sheet's table."""
    (table,) = (entry for entry in check(document, packaged()).entries if "Corners" in getattr(entry, "title", ""))
    return max(share for corner, share in table.rows() if "long leg" in corner)


def test_shear_lag_does_not_swell_the_relief_at_an_angles_compressed_toe():
    """The force's share of the net section is 0.17, but it takes only 0.09 fy off the toe."""
    s = packaged().find("L 150x90x15")
    end = bolted([line(50, 40, 2, 60, "long_leg")], gusset={"thickness": 12})
    document = member(s.name, end, length=200, load={"design": 80, "moment_x": -10})
    for_the_hole = (1 - 22 * 15 / (s.area / 2)) * 0.9 * 430 / (275 * 1.25)  # 6.2.5(4), on half the section
    toe = max(angle_stresses(s, -10e6, 0)) / 275 / for_the_hole
    assert long_toe(document) == pytest.approx(toe - 80e3 / (s.area * 275), rel=2e-3)


def test_tension_earns_a_long_angle_no_credit_against_lateral_buckling():
    def toe(force):
        return long_toe(member("L 150x90x10", length=6000, load={"design": force, "moment_x": -5}))

    assert toe(100) == pytest.approx(toe(1))


def test_the_bound_on_a_web_angles_twist_is_written_out():
    s = packaged().find("L 100x100x10")
    polar = (s.ix + s.iy) / s.area + 2 * (s.cx - 5) ** 2
    inertias = (s.area * s.r_min**2, s.ix + s.iy - s.area * s.r_min**2)
    critical = [81_000 * s.torsion / polar, *(pi**2 * 210_000 * each / 1400**2 for each in inertias)]
    found = working(brace({"compression": 50}) | {"section": s.name, "length": 2000})
    assert found["λ_T,max"] == pytest.approx(sqrt(s.area * 275 * sum(1 / each for each in critical)))
    assert found["λ_T,max"] <= found["λ_eff"]


def test_a_length_worked_from_a_rounded_radius_is_rounded_too():
    document = member("L 100x75x8", arrangement="back_to_back", gap=10, length=3000, load={"compression": 10})
    symbols = {each.name: each for each in check(document, packaged()).ledger.symbols}
    assert symbols["a_max"].value == pytest.approx(15 * 16.04, rel=1e-3) and not symbols["a_max"].exact


def test_the_forks_least_outline_is_worked():
    """Each of its 12 mm plates carries 125 kN."""
    fork = {"thickness": 12, "gap": 2, "pin_steel": "S355"}
    end = {"type": "pin", "diameter": 50, "hole": 52, "beyond": 70, "fork": fork}
    found, strip = working(member(plate(160, 20), end, load={"design": 250})), 125e3 / (2 * 12 * 275)
    assert (found["a_f"], found["c_f"]) == pytest.approx((strip + 2 * 52 / 3, strip + 52 / 3))
