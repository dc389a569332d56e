import pytest

from tests.engine.en1993.reference import member
from tests.engine.members import angle, bolted, calculate, flanged, line

LUG = {"section": "L 90x90x8", "on": "long_leg", "gauge": 50, "end": 40, "pitch": 60, "count": 2}
ANGLE_LINES = [line(80, 40, 3, 60, "long_leg"), line(45, 40, 5, 60, "short_leg")]
CHANNEL_LINES = [line(-40, 40, 3, 60, "web"), line(40, 40, 3, 60, "web"), line(45, 40, 5, 60, "flanges")]


def lugged(section, lines, force, **lug):
    end = bolted(lines, lug={**LUG, **lug}, gusset={"thickness": 12})
    return calculate(member(section, end, load={"design": force}))["checks"]


def forces(checks):
    return [checks[name]["force"] for name in ("bolts", "lug_bolts", "lug_member_bolts")]


def test_an_angle_raises_its_outstands_force_by_20_and_40_percent():
    """The legs are 145 and 70 mm along their centre lines."""
    checks = lugged(angle(150, 75, 10), ANGLE_LINES, 215, serves="short_leg")
    assert forces(checks) == pytest.approx([145, 1.2 * 70, 1.4 * 70])


def test_a_channel_raises_its_flanges_force_by_10_and_20_percent():
    """The web is 190 mm and each flange 75 mm along their centre lines."""
    checks = lugged(flanged("channel", 200, 80, 10, 10), CHANNEL_LINES, 340)
    assert forces(checks) == pytest.approx([190, 1.1 * 150, 1.2 * 150])


def test_a_lug_needs_two_bolts_to_the_gusset():
    end = bolted(ANGLE_LINES, lug={**line(50, 40, 1, on="long_leg"), "section": "L 90x90x8", "serves": "short_leg"})
    assert calculate(member(angle(150, 75, 10), end))["checks"]["detail_lug_bolts"]["status"] == "fail"


@pytest.mark.parametrize(("first", "expected"), [(40, "fail"), (41, "pass")])
def test_a_lug_is_held_beyond_the_members_own_bolts(first, expected):
    """The member's last bolt is 40 + 2 × 60 = 160 mm from its end."""
    lines = [line(80, 40, 3, 60, "long_leg"), line(45, first, 3, 60, "short_leg")]
    assert lugged(angle(150, 75, 10), lines, 100, serves="short_leg")["detail_lug_lead"]["status"] == expected
