"""IS 800's steels, and comparing its resistances."""

import pytest

from tests.engine.members import MILD, calculate, resistance

STEELS = [MILD, {"fy": 350, "fu": 490}, {"fy": 450, "fu": 570}]


def assert_resistances(document, **newtons):
    """The tolerance allows for tabulated stress areas, which are rounded to three figures."""
    result = calculate(document)
    found = {check: resistance(result, check) for check in newtons}
    expected = {check: force / 1000 for check, force in newtons.items()}
    assert found == pytest.approx(expected, rel=2e-3), (found, expected, document)
    return result
