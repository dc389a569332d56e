"""What holds for a strut and its end under every code. The figures were worked apart from the engine."""

import math
from itertools import pairwise

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.members import bolted, calculate, gaps, line, member, plate, resistance, respond
from tests.engine.struts import struts

CODES = [("is800-2007", "E250", "8.8"), ("aisc360-22", "A36", "A325"), ("en1993-2005", "S275", "8.8")]


def diagonal(load, code="is800-2007", steel="E250", grade="8.8", gusset=(), **keys):
    end = bolted([line(55, 45, 3, 65, "long_leg")], {"grade": grade}, gusset={"thickness": 12, **dict(gusset)})
    return member("ISA 100x100x10", end, code=code, units="si", steel=steel, length=2000, load=load) | keys


def test_a_longer_strut_is_never_stronger():
    for strut in struts(150, 1):
        lengths = (strut["length"] * factor for factor in (1, 1.02, 1.5, 2.2, 3, 5))
        found = [resistance(calculate(strut | {"length": length}), "buckling") for length in lengths]
        assert all(longer <= shorter * (1 + 1e-6) for shorter, longer in pairwise(found)), strut


def test_no_strut_is_credited_beyond_its_squash_load():
    for strut in struts(300, 2):
        for length in (400, strut["length"]):
            c = check(strut | {"length": length}, packaged())
            squash = c.member.pieces * c.section.area * c.member.steel.fy / 1000
            assert 0 < c.compression_resistance <= c.checks["buckling"].resistance.value <= squash * (1 + 1e-9), strut


def test_the_top_chord_of_the_warehouse_truss():
    # TC4: two ISA 100x75x8, long legs on a 12 mm gusset. One has A 1336, Ix 131.6e4, Iy 63.3e4 and cx 18.7.
    radius = min(math.sqrt(131.6e4 / 1336), math.sqrt(63.3e4 / 1336 + (18.7 + 6) ** 2))
    relative = 2412 / radius / math.pi * math.sqrt(250 / 200_000)
    phi = 0.5 * (1 + 0.49 * (relative - 0.2) + relative**2)
    strength = 2 * 1336 * 250 / 1.1 / (phi + math.sqrt(phi**2 - relative**2)) / 1000
    keys = {"section": "ISA 100x75x8", "arrangement": "back_to_back", "length": 2412, "tack_spacing": 600}
    result = calculate(diagonal({"design": 172, "compression": 376}, **keys))
    assert resistance(result, "buckling") == pytest.approx(strength, rel=0.004)
    assert (result["compression_force"], result["checks"]["slenderness"]["limit"]) == (376, 180)


@pytest.mark.parametrize(("code", "steel", "grade"), CODES)
def test_the_fasteners_take_the_greater_force_and_tension_keeps_its_figures(code, steel, grade):
    tie = calculate(diagonal({"design": 60}, code, steel, grade))
    reversing = calculate(diagonal({"design": 60, "compression": 170}, code, steel, grade))
    assert reversing["checks"]["bolts"]["force"] == reversing["values"]["connection_force"] == 170
    assert reversing["checks"]["net_rupture"] == tie["checks"]["net_rupture"]
    assert (reversing["design_force"], reversing["member_resistance"]) == (60, tie["member_resistance"])
    assert (tie["compression_force"], tie["compression_resistance"]) == (0, None)


@pytest.mark.parametrize(("code", "steel", "grade"), CODES)
def test_a_plain_strut_passes_and_its_sheet_has_no_tension(code, steel, grade):
    c = check(diagonal({"compression": 100}, code, steel, grade), packaged())
    assert (c.verdict, c.governing.key in ("buckling", "bolts")) == ("pass", True)
    assert not {"gross_yield", "net_rupture", "block_shear"} & {each.key for each in c.strengths}
    assert c.member_resistance > 0


def test_a_gusset_is_a_strut_over_its_free_length():
    # Whitmore 2 x 130 x tan 30 = 150.1; KL/r = 1.2 x 200 x 3.464/12 = 69.28, so chi is 0.6749 on curve c.
    result = calculate(diagonal({"compression": 100}, gusset={"free_length": 200}))
    assert resistance(result, "gusset_buckling") == pytest.approx(150.1 * 12 * 0.6749 * 250 / 1100, rel=1e-3)


@pytest.mark.parametrize(("code", "steel", "grade"), CODES)
def test_the_free_length_that_the_sheet_states_is_the_greatest_that_holds(code, steel, grade):
    load = {"compression": 180}
    (stated,) = (
        each for each in calculate(diagonal(load, code, steel, grade))["assumptions"] if "must be at most" in each
    )
    most = float(stated.split()[-2])
    found = (calculate(diagonal(load, code, steel, grade, {"free_length": each})) for each in (most, most + 1.01))
    assert [each["checks"]["gusset_buckling"]["status"] for each in found] == ["pass", "fail"]


@pytest.mark.parametrize(("code", "steel", "grade"), CODES)
@pytest.mark.parametrize("force", [100, 560])
def test_the_tack_spacing_that_the_sheet_states_holds(code, steel, grade, force):
    pair = diagonal({"compression": force}, code, steel, grade, arrangement="back_to_back", buckling={"x": 1000})
    most = check(pair, packaged()).tacks
    near, far = (calculate(pair | {"tack_spacing": each})["checks"] for each in (most, most * 1.6))
    assert (near["detail_tacking"]["status"], near["buckling"]["status"]) == ("pass", "pass")
    assert "fail" in (far["detail_tacking"]["status"], far["buckling"]["status"])


def test_covers_buckle_between_the_bolts_beside_the_joint():
    # 1.2 x (2 x 60) x 3.464/6 = 83.14, so lambda is 0.9356 and chi 0.5782.
    end = bolted([line(60, end=60)], covers={"count": 2, "width": 120, "thickness": 6})
    result = calculate(member(plate(120, 12), end, length=600, load={"compression": 50}))
    assert resistance(result, "cover_buckling") == pytest.approx(2 * 720 * 0.5782 * 250 / 1100, rel=1e-3)


def test_a_member_that_is_not_held_sideways_is_not_held_against_twist():
    chord = member("UPE 200", code="en1993-2005", steel="S275", length=2000, load={"compression": 50})
    assert check(chord | {"buckling": {"y": 4000}}, packaged()).strut.lengths == {"x": 2000, "y": 4000, "twist": 4000}
    assert check(chord | {"buckling": {"y": 1000}}, packaged()).strut.lengths["twist"] == 2000


@pytest.mark.parametrize(("code", "steel", "grade"), CODES[1:])
def test_a_single_angle_in_a_chord_takes_the_moment_of_its_leg(code, steel, grade):
    web, chord = (
        diagonal({"compression": 50}, code, steel, grade, buckling={"member": each}) for each in ("web", "chord")
    )
    assert ["compression_bending" in calculate(each)["checks"] for each in (web, chord)] == [False, True]


def test_a_cable_cannot_take_compression_unless_it_goes_slack():
    cable = {"code": "en1993-2005", "section": {"shape": "cable", "breaking_force": 900}, "end": {"type": "socket"}}
    cable["load"] = {"design": 100, "service": 70, "compression": 5}
    assert calculate(cable)["checks"]["cable_compression"]["status"] == "fail"
    assert calculate(cable | {"role": "slack_brace"})["verdict"] == "pass"


@pytest.mark.parametrize(
    ("document", "gap"),
    [
        (diagonal({"compression": 50}, length=None), "no_length"),
        (
            member({"shape": "rod", "diameter": 60}, {"type": "threaded"}, length=900, load={"compression": 9}),
            "end_in_compression",
        ),
        (
            member({"shape": "round_tube", "diameter": 400, "thickness": 3}, length=900, load={"compression": 9}),
            "slender_tube",
        ),
        (member("ISNT 150", length=900, load={"compression": 9}), "unconfirmed_section"),
        (member("ISMC 200", arrangement="back_to_back", gap=150, length=900, load={"compression": 9}), "battens"),
    ],
)
def test_what_lies_outside_a_rule_is_a_named_gap(document, gap):
    result = calculate(document)
    assert gap in gaps(result)
    assert result["verdict"] != "pass"


def test_slip_in_service_is_checked_for_the_compression_too():
    document = diagonal({"design": 60, "service": 40, "compression": 150})
    document["end"]["bolt"]["slip"] = {"factor": 0.5, "at": "service"}
    assert calculate(document)["checks"]["slip"]["force"] == 150
    document["load"]["service_compression"] = 100
    assert calculate(document)["checks"]["slip"]["force"] == 100


def test_a_restraint_that_no_check_uses_is_named():
    result = calculate(diagonal({"design": 60}, buckling={"fixity": "fixed"}, gusset={"free_length": 90}))
    assert any("gusset's restraint" in each and "free length" in each for each in result["assumptions"])
    assert respond(diagonal({"compression": 60}, buckling={"truss": "space"}))["errors"][0]["field"] == "buckling.truss"
