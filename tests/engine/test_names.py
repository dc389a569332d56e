"""Steels and sections as engineers name them."""

import pytest

from calcsheet.engine.materials import find_grade
from tests.engine.members import member, respond


@pytest.mark.parametrize(
    ("typed", "grade"),
    [
        ("S275JR", "S275"),
        ("s355 j2", "S355"),
        ("S355J2H", "S355H"),
        ("S355NL", "S355N"),
        ("ASTM A36", "A36"),
        ("A572 Gr. 50", "A572-50"),
        ("E250BR", "E250"),
        ("Fe 410", "Fe410"),
        ("YST310", "YSt 310"),
    ],
)
def test_a_grade_is_found_however_it_is_spelt(typed, grade):
    assert find_grade(typed).name == grade


def test_a_name_that_is_not_the_catalogues_says_how_to_give_it():
    assert "with its dimensions" in respond(member("PL1/2X5"))["errors"][0]["message"]
