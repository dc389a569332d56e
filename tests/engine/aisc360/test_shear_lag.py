"""Each case of Table D3.1 in each edition."""

from math import asin, pi, sin

import pytest

from tests.engine.aisc360.reference import EDITIONS, assert_kips, bolted, centroid, member
from tests.engine.members import angle, calculate, failures, flanged, line, plate, statuses, welded

pytestmark = pytest.mark.parametrize("edition", EDITIONS)
GUSSET = {"thickness": 0.5}
ROUND = {"shape": "round_tube", "diameter": 6, "thickness": 0.25}
RECTANGLE = {"shape": "rect_tube", "depth": 8, "width": 4, "thickness": 0.25}


def assert_lag(section, end, edition, expected):
    assert calculate(member(section, end, edition))["values"]["shear_lag"] == pytest.approx(expected, rel=1e-3)


def assert_fails_only(document, unmet):
    """`unmet` gives the value and the limit of each check that fails."""
    result = calculate(document)
    assert {key: (each["value"], each["limit"]) for key, each in failures(result).items()} == unmet
    assert result["verdict"] == ("fail" if unmet else "pass")


def both_sides(on, count, gauge=1.75):
    return [line(side * gauge, 1.5, count, 3, on) for side in (-1, 1)]


def floor(edition, share):
    return 0 if edition == "05" else share


def test_every_element_bolted(edition):
    lines = both_sides("flanges", 2) + both_sides("web", 2)
    result = assert_kips(member(flanged("i", 12, 8, 0.25, 0.5), bolted(lines), edition), gross_yield=0.9 * 50 * 10.75)
    assert result["values"]["shear_lag"] == 1
    assert result["values"]["net_area"] == pytest.approx(10.75 - 0.875 * (4 * 0.5 + 2 * 0.25))


@pytest.mark.parametrize("count", [2, 3, 8])
@pytest.mark.parametrize("width", [7.9, 8])
@pytest.mark.parametrize("shape", ["i", "tee"])
def test_flanges_bolted(edition, shape, width, count):
    """The tee is half of the same 12 in section, whose depth sets case 7."""
    case_2 = 1 - centroid([(width, 0, 0.5), (0.5, 0.5, 6)]) / (3 * (count - 1))
    case_7 = 0 if count < 3 else 0.9 if width == 8 else 0.85
    area = 1.0001 * (width + 5.5) / (1 if shape == "i" else 2)  # a tabulated area marks it as rolled
    section = flanged(shape, 12 if shape == "i" else 6, width, 0.5, 0.5) | {"area": area}
    share = floor(edition, width / (width + 5.5))
    assert_lag(section, bolted(both_sides("flanges", count)), edition, max(case_2, case_7, share))


@pytest.mark.parametrize("count", [2, 3, 4, 6])
def test_i_section_bolted_by_its_web(edition, count):
    """The eccentricity is that of half the section, cut through the web."""
    case_2 = 1 - centroid([(2, 0, 6), (12, 0, 0.25)]) / (3 * (count - 1))
    expected = max(case_2, 0.7 if count > 3 else 0, floor(edition, 6 / 30))
    assert_lag(flanged("i", 14, 12, 0.5, 1), bolted(both_sides("web", count)), edition, expected)


@pytest.mark.parametrize("count", [2, 4])
def test_channel_bolted_by_its_web(edition, count):
    case_2 = 1 - centroid([(10, 0, 0.25), (1, 0.25, 4)]) / (3 * (count - 1))
    expected = max(case_2, floor(edition, 2.5 / 6.25))
    assert_lag(flanged("channel", 10, 4, 0.25, 0.5), bolted(both_sides("web", count)), edition, expected)


def test_an_end_weld_alone_counts_only_the_connected_leg(edition):
    end = welded([0, 0], 0.25, on="long_leg", across=True)
    assert_kips(member(angle(6, 4, 0.5), end, edition), net_rupture=0.75 * 65 * 3)


@pytest.mark.parametrize(("length", "stepped"), [(4, 0.75), (5.9, 0.75), (6, 0.87), (7.9, 0.87), (8, 1)])
def test_plate_with_side_welds(edition, length, stepped):
    case_4 = 3 * length**2 / (3 * length**2 + 16) * (1 - 0.25 / length)
    assert_lag(plate(4, 0.5), welded([length, length], 0.25), edition, stepped if edition == "05" else case_4)


def test_side_welds_shorter_than_the_plate_is_wide_need_a_later_edition(edition):
    unmet = {"detail_side_welds": (3, 4)} if edition == "05" else {}
    assert_fails_only(member(plate(4, 0.5), welded([3, 3], 0.25), edition), unmet)


def test_plate_welded_on_three_sides(edition):
    assert_lag(plate(4, 0.5), welded([3, 3], 0.25, across=True), edition, 1)


@pytest.mark.parametrize("across", [False, True])
def test_angle_with_unequal_welds(edition, across):
    expected = 1 - centroid([(6, 0, 0.5), (0.5, 0.5, 4)]) / 9
    if edition != "05" and not across:
        expected *= 243 / (243 + 36)
    assert_lag(angle(6, 4, 0.5), welded([12, 6], 0.25, on="long_leg", across=across), edition, expected)


@pytest.mark.parametrize("length", [6, 7.7, 7.8, 12])
def test_round_tube(edition, length):
    half_angle = pi / 2 - asin(0.5 / 6)
    newest = (1 + ((3 * sin(half_angle) / half_angle - 0.25) / length) ** 3.2) ** -10
    older = 1 if length >= 7.8 else 1 - 6 / pi / length
    end = {"type": "slotted", "size": 0.25, "length": length, "gusset": GUSSET}
    assert_lag(ROUND, end, edition, newest if edition == "22" else older)


def test_rectangular_tube_slotted(edition):
    b = (4 - 0.5) / 2
    newest = b - (2 * b**2 + 0.25 * 8 - 2 * 0.25**2) / (16 + 4 * b - 1)
    end = {"type": "slotted", "size": 0.25, "length": 10, "gusset": GUSSET}
    assert_lag(RECTANGLE, end, edition, 1 - (newest if edition == "22" else (16 + 64) / 48) / 10)


def test_rectangular_tube_between_side_plates(edition):
    newest = (4 * 300 / 316 + 8 * 300 / 364) / 12
    end = {"type": "side_plates", "size": 0.25, "length": 10, "gusset": GUSSET}
    assert_lag(RECTANGLE, end, edition, newest if edition == "22" else 1 - 16 / 48 / 10)


@pytest.mark.parametrize(("section", "length", "depth"), [(ROUND, 5.9, 6), (RECTANGLE, 7.9, 8)])
def test_only_2022_covers_a_weld_shorter_than_the_tube_is_deep(edition, section, length, depth):
    end = {"type": "slotted", "size": 0.25, "length": length, "gusset": GUSSET}
    assert_fails_only(member(section, end, edition), {} if edition == "22" else {"detail_weld_length": (length, depth)})


def test_2005_needs_a_factor_of_0_6_in_a_pair_of_angles(edition):
    end = bolted([line(2.5, 1.5, 2, 3, "short_leg")])
    unmet = statuses(member(angle(8, 4, 0.5), end, edition, arrangement="back_to_back"))
    assert [status for _, status in unmet] == (["fail"] if edition == "05" else [])


def test_one_bolt_in_a_line_gets_no_more_than_the_connected_leg(edition):
    document = member(angle(4, 4, 0.5), bolted([line(2.5, 1.5, 1, on="long_leg")]), edition)
    assert_kips(document, net_rupture=0.75 * 65 * (4 - 0.875) * 0.5)
