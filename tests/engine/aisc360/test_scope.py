from math import pi

import pytest

from tests.engine.aisc360.reference import gaps, member
from tests.engine.members import assert_forces, calculate, plate, welded


@pytest.mark.parametrize(
    ("edition", "steel", "fy", "wall"),
    [("22", "A1085", 50, 0.5), ("16", "A1085", 50, 0.5), ("05", "A1085", 50, 0.465), ("22", "A500-C", 50, 0.465)],
)
def test_only_a1085_keeps_its_nominal_wall(edition, steel, fy, wall):
    document = member("HSS6.000X0.500", None, edition, steel=steel)
    assert_forces(document, {"gross_yield": 0.9 * fy * pi * (6 - wall) * wall}, 0.002)


def test_a_tube_of_another_family_loses_the_same_share():
    document = member("CHS 114.3x5", units="si", steel={"fy": 300, "fu": 400})
    assert_forces(document, {"gross_yield": 0.9 * 0.3 * pi * (114.3 - 4.65) * 4.65}, 0.002)


def test_a_wall_that_is_typed_is_the_design_wall():
    document = member({"shape": "round_tube", "diameter": 6, "thickness": 0.5}, steel="A500-C")
    assert_forces(document, {"gross_yield": 0.9 * 50 * pi * 5.5 * 0.5}, 0.002)


@pytest.mark.parametrize(
    ("load", "found"),
    [
        ({"dead": 5, "seismic": 4}, {"seismic"}),
        ({"cases": [{"name": "E", "force": 9, "cause": "seismic"}]}, {"seismic"}),
        ({"dead": 5, "wind": 4, "seismic": 0}, set()),
    ],
)
def test_an_earthquake_calls_for_the_seismic_provisions(load, found):
    assert gaps(member(plate(4, 0.5), welded([8, 8], 0.25, gusset={"thickness": 0.5}), load=load)) == found


@pytest.mark.parametrize(
    ("section", "steel", "is_listed"),
    [("W8X31", "A992", True), ("W8X31", "A500-C", False), ("HSS6X6X1/2", "A36", False), (plate(4, 1), "A992", False)],
)
def test_a_steel_that_is_not_listed_for_the_shape_needs_acceptance(section, steel, is_listed):
    assumptions = calculate(member(section, steel=steel))["assumptions"]
    assert any("must accept" in each for each in assumptions) != is_listed
