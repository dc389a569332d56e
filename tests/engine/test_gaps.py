"""Closing a gap with a written reference."""

import pytest

from tests.engine.members import calculate, gaps, member, plate, respond

BARE = member(plate(100, 10), length=900)


def test_a_reference_closes_its_gap_and_is_flagged():
    assert (calculate(BARE)["verdict"], gaps(calculate(BARE))) == ("incomplete", {"no_end"})
    result = calculate(BARE | {"covered_elsewhere": {"no_end": "Sheet C-12"}})
    assert (result["verdict"], result["gaps"]) == ("pass", [])
    assert result["overrides"][0].startswith("No end connection") and result["overrides"][0].endswith("Sheet C-12")


def test_a_reference_hides_neither_a_failure_nor_the_lack_of_a_load():
    references = {"no_end": "C-12", "gross_yield": "C-13", "no_load": "C-14"}
    overloaded = calculate(BARE | {"load": {"design": 900}, "covered_elsewhere": references})
    assert overloaded["verdict"] == "fail"
    assert sum("closes no gap" in each for each in overloaded["overrides"]) == 2
    assert gaps(calculate(BARE | {"load": {"design": 0}, "covered_elsewhere": references})) == {"no_load"}


@pytest.mark.parametrize("references", ["C-12", {"no_end": ""}, {"no_end": " - "}, {"no_end": 12}, {"no end": "C-12"}])
def test_a_reference_must_say_something(references):
    assert respond(BARE | {"covered_elsewhere": references})["errors"][0]["field"] == "covered_elsewhere"
