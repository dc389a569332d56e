import pytest

from tests.engine.members import GUSSET, bolted, calculate, flanged, gaps, line, member, plate

from .members import STEELS

AT_ULTIMATE, IN_SERVICE = {"factor": 0.5}, {"factor": 0.5, "at": "service"}


def joint(bolt, thickness=12, gusset=GUSSET, **keys):
    end = bolted([line(70, 80, 3, 120)], bolt, gusset=gusset)
    load = {"design": 60} | ({"service": 40} if "slip" in bolt else {})
    return calculate(member(plate(140, thickness), end, length=1000, load=load, **keys))


@pytest.mark.parametrize(
    ("kind", "slip", "verdict", "open_gaps"),
    [
        ("oversize", None, "pass", set()),
        ("short_slot_across", None, "fail", set()),
        ("short_slot_along", None, "fail", set()),
        ("long_slot_across", None, "fail", set()),
        ("short_slot_across", IN_SERVICE, "pass", set()),
        ("long_slot_across", IN_SERVICE, "pass", set()),
        ("short_slot_along", AT_ULTIMATE, "pass", set()),
        ("short_slot_along", IN_SERVICE, "incomplete", {"bearing_along_slot"}),
        ("long_slot_along", AT_ULTIMATE, "incomplete", {"long_slot"}),
    ],
)
def test_slots_need_a_joint_that_resists_slip_and_bear_only_across(kind, slip, verdict, open_gaps):
    result = joint({"hole_type": kind} | ({"slip": slip} if slip else {}))
    assert (result["verdict"], gaps(result)) == (verdict, open_gaps)
    assert all(any(words in text for text in result["assumptions"]) for words in ("plate washer", "covered by a plate"))


def test_an_oversize_hole_in_bearing_warns():
    assert joint({"hole": 24})["checks"]["detail_hole_type"]["status"] == "warn"
    assert "detail_hole_type" not in joint({})["checks"]


@pytest.mark.parametrize(("diameter", "needed"), [(24, False), (27, True)])
def test_a_clearance_of_3_mm_needs_a_plate_washer(diameter, needed):
    assert any("plate washer" in text for text in joint({"diameter": diameter})["assumptions"]) is needed


@pytest.mark.parametrize(
    ("thickness", "steel", "gusset", "failed"),
    [
        (22.4, STEELS[0], GUSSET, set()),  # 5600 / 250
        (22.5, STEELS[0], GUSSET, {"detail_punched_thickness"}),
        (16, STEELS[1], GUSSET, set()),  # 5600 / 350
        (12, STEELS[0], {"thickness": 17, "steel": STEELS[1]}, {"detail_punched_thickness"}),
        (12, STEELS[2], GUSSET, {"detail_punched_steel"}),
        (12, STEELS[0], {"thickness": 12, "steel": STEELS[2]}, {"detail_punched_steel"}),
    ],
)
def test_every_ply_must_be_soft_and_thin_enough_to_punch(thickness, steel, gusset, failed):
    checks = joint({"punched": True}, thickness, gusset, steel=steel)["checks"]
    assert {key for key, check in checks.items() if check["status"] == "fail"} == failed


@pytest.mark.parametrize(("role", "most"), [("tie", 12 * 10), ("slack_brace", 16 * 10)])
def test_bolts_stand_closer_in_a_member_that_carries_compression(role, most):
    load = {"design": 100, "compression": 5, "cause": "wind"}
    document = member(plate(100, 10), bolted([line(50)], gusset=GUSSET), length=500, load=load, role=role)
    assert calculate(document)["checks"]["detail_max_pitch"]["limit"] == most


def test_the_pitch_beside_a_covers_edge_is_limited_though_the_web_has_no_edge():
    lines = [line(gauge, pitch=145, on="web") for gauge in (-40, 40)]
    end = bolted(lines, covers={"count": 2, "width": 160, "thickness": 10})
    check = calculate(member(flanged("i", 300, 140, 10, 13), end))["checks"]["detail_edge_pitch"]
    assert (check["limit"], check["status"]) == (100 + 4 * 10, "fail")
