import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.working import Step
from sections.catalogue import packaged
from tests.engine.members import angle, bolted, calculate, line, member, plate


@pytest.mark.parametrize(
    ("keys", "borrows"),
    [
        ({}, False),
        ({"end": bolted([line(50, on="long_leg")])}, True),
        ({"load": {"dead": 50}}, True),
        ({"load": {"design": 100, "compression": 10}}, True),
        ({"arrangement": "back_to_back"}, True),
    ],
)
def test_the_draft_says_whenever_it_borrows_a_rule(keys, borrows):
    result = calculate(member(angle(100, 75, 8), code="is800-draft", length=2000, **keys))
    assert any("IS 800:2007" in text for text in result["assumptions"]) is borrows


@pytest.mark.parametrize(("code", "gross", "net"), [("is800-2007", 462, 355.69), ("is800-draft", 483, 320.12)])
def test_each_edition_has_its_own_first_estimate(code, gross, net):
    # The textbook's example 4.7; and the draft's 105 000 x 1.15 / 250 and 105 000 x 1.25 / 410, with no 0.9.
    entries = check(member(plate(60, 10), code=code, load={"design": 105}), packaged()).entries
    found = {entry.result.name: entry.result.value for entry in entries if isinstance(entry, Step)}
    assert (found["A_g,req"], found["A_n,req"]) == pytest.approx((gross, net), abs=0.01)
