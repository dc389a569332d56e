"""Ends that pass every formula but could not be built, or would fail by a path that no formula names."""

import pytest

from tests.engine.members import angle, bolted, calculate, flanged, line, member, resistance, respond


def test_with_a_lug_the_connected_leg_can_tear_out_by_itself():
    lines = [line(110, on="long_leg"), line(165, on="long_leg"), line(65, count=4, pitch=90, on="short_leg")]
    lug = {"section": "ISA 100x100x8", "serves": "short_leg", "on": "long_leg", **line(55, 45, 3, 80)}
    end = bolted(lines, {"grade": "10.9"}, gusset={"thickness": 20}, lug=lug)
    result = calculate(member(angle(200, 100, 10), end, load={"design": 655}))
    # Shear yield along 160 mm, and rupture from the inner line to the toe less one and a half holes.
    block = 1600 * 250 / (3**0.5 * 1.1) + 0.9 * (90 - 1.5 * 22) * 10 * 410 / 1.25
    assert resistance(result, "connected_block_shear") == pytest.approx(block / 1000)
    assert result["checks"]["connected_block_shear"]["status"] == "fail"


@pytest.mark.parametrize(
    ("section", "lines", "width"),
    [
        (flanged("i", 300, 140, 8, 13), [line(-35, on="flanges"), line(35, on="flanges")], 140),
        (flanged("channel", 200, 75, 6, 11), [line(-60, on="web"), line(60, on="web")], 260),
        (angle(100, 75, 8), [line(35, on="long_leg")], 140),
    ],
)
def test_an_inner_cover_may_not_run_through_the_section(section, lines, width):
    one, two = (member(section, bolted(lines, covers={"count": n, "width": width, "thickness": 6})) for n in (1, 2))
    assert "cover_yield" in calculate(one)["checks"]
    assert respond(two)["errors"][0]["field"] == "end.covers.width"


def test_a_bolt_in_the_corner_of_an_angle_is_warned_of():
    tight, clear = (calculate(member(angle(100, 75, 8), bolted([line(g, on="long_leg")]))) for g in (20, 50))
    assert tight["checks"]["detail_nut_room"]["status"] == "warn"
    assert "detail_nut_room" not in clear["checks"]
