"""A tube's slot, and which way the tube is turned."""

from math import sqrt

import pytest

from tests.engine.ends.gussets import CODES, TAN, YIELD
from tests.engine.members import calculate, member, resistance

TUBE = {"shape": "rect_tube", "depth": 150, "width": 100, "thickness": 8}


def slotted(code, section=TUBE, **keys):
    end = {"type": "slotted", "size": 8, "length": 200, "gusset": {"thickness": 12}, **keys}
    return calculate(member(section, end, code=code, units="si", length=2000))


# For each mm² of leg and length. IS 800 and the Eurocode lose a little length at the ends of each run.
@pytest.mark.parametrize(
    ("code", "strength"),
    [
        ("is800-2007", 0.7 * 410 / sqrt(3) / 1.25),
        ("aisc360-22", 0.75 * 0.6 * 482.63 / sqrt(2)),
        ("en1993-2005", 410 / sqrt(3) / 0.85 / 1.25 / sqrt(2)),
    ],
)
@pytest.mark.parametrize(("slot", "leg"), [(12, 8), (14.9, 8), (15, 6.5), (20, 4)])
def test_a_root_gap_comes_off_the_leg(code, strength, slot, leg):
    found = resistance(slotted(code, slot=slot), "welds")
    lost = {"is800-2007": 16, "aisc360-22": 0, "en1993-2005": 2 * leg / sqrt(2)}[code]
    assert found == pytest.approx(4 * (200 - lost) * leg * strength / 1000, rel=1e-3)


@pytest.mark.parametrize("code", CODES)
def test_a_gap_too_wide_to_weld_fails_and_is_not_refused(code):
    assert slotted(code, slot=22)["checks"]["detail_slot_gap"]["status"] == "pass"
    assert slotted(code, slot=23)["checks"]["detail_slot_gap"]["status"] == "fail"
    swallowed = slotted(code, slot=20, size=4)
    assert (swallowed["verdict"], swallowed["checks"]["detail_slot_leg"]["status"]) == ("fail", "fail")


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("plane", "side"), [(None, 150), ("long", 150), ("short", 100)])
def test_the_plane_and_not_the_order_of_the_sides_turns_a_tube(code, plane, side):
    for section in (TUBE, {**TUBE, "depth": 100, "width": 150}):
        result = slotted(code, section, plane=plane)
        assert resistance(result, "gusset_yield") == pytest.approx((side + 400 * TAN) * 12 * YIELD[code] / 1000)
        assert f"The tube's {plane or 'long'} side, {side} mm, lies in the gusset's plane." in result["assumptions"]
