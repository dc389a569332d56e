"""A member that stands for several bars."""

import pytest

from calcsheet.engine.bars import leading_bars
from calcsheet.engine.checking import check
from calcsheet.engine.document import canonical
from sections.catalogue import packaged
from tests.engine.members import GUSSET, bolted, calculate, gaps, line, member, respond

SHARED = member("ISA 100x100x10", bolted([line(55, 45, 3, 65, "long_leg")], gusset=GUSSET), mark="Web", load=None)
BARS = [
    {"mark": "D1", "length": 2000, "load": {"design": 200}},
    {"mark": "D2", "length": 2600, "load": {"design": 20, "compression": 130}},
    {"mark": "D3", "length": 3000, "load": {"design": 0}},
]


def alone(bar):
    return calculate(SHARED | bar)


def test_every_bar_is_checked_and_the_governing_one_stands_for_the_member():
    result, each = calculate(SHARED | {"bars": BARS}), [alone(bar) for bar in BARS]
    assert [bar["utilisation"] for bar in result["bars"]] == [bar["utilisation"] for bar in each]
    assert [(bar["mark"], bar["verdict"]) for bar in result["bars"]] == [("D1", "pass"), ("D2", "pass"), ("D3", "pass")]
    assert (result["mark"], result["checks"]) == ("Web", max(each, key=lambda bar: bar["utilisation"])["checks"])


def test_each_check_has_its_leading_bar():
    leading = leading_bars(check(SHARED | {"bars": BARS}, packaged()))
    assert [leading[key].member.bar for key in ("net_rupture", "buckling")] == ["D1", "D2"]


def test_an_unloaded_bar_can_fail_on_slenderness_and_then_governs():
    result = calculate(SHARED | {"bars": [*BARS, {"mark": "D4", "length": 9000, "load": {"design": 0}}]})
    assert (result["verdict"], result["checks"]["slenderness"]["status"]) == ("fail", "fail")


def test_bars_with_no_force_at_all_or_no_length_stay_incomplete():
    assert gaps(calculate(SHARED | {"bars": BARS[2:]})) == {"no_load"}
    assert gaps(calculate(SHARED | {"bars": [BARS[0], {"mark": "D9", "length": 900}]})) == {"no_load"}
    assert gaps(calculate(SHARED | {"bars": [BARS[0], {"mark": "D9", "load": {"design": 1}}]})) == {"no_length"}


def test_a_bars_restraint_is_laid_over_the_members():
    bars = [BARS[1] | {"buckling": {"x": 3000}}]
    result = calculate(SHARED | {"bars": bars, "buckling": {"fixity": "fixed", "x": 100}})
    assert result["checks"] == alone(BARS[1] | {"buckling": {"fixity": "fixed", "x": 3000}})["checks"]


def test_bars_are_written_in_standard_order():
    written = canonical(SHARED | {"bars": [{"load": {"compression": 1, "design": 2}, "buckling": None, "mark": "A"}]})
    assert str(written["bars"]) == "[{'mark': 'A', 'load': {'design': 2, 'compression': 1}}]"


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"bars": []}, "bars"),
        ({"bars": BARS, "length": 900}, "length"),
        ({"bars": BARS, "mark": 7}, "mark"),
        ({"bars": BARS, "steel": "tin"}, "steel"),
        ({"bars": [BARS[0], BARS[0]]}, "bars.1.mark"),
        ({"bars": [{"length": 900}]}, "bars.0.mark"),
        ({"bars": [BARS[0] | {"section": "ISA 50x50x6"}]}, "bars.0.section"),
        ({"bars": [BARS[0], BARS[1] | {"load": {"design": -1}}]}, "bars.1.load.design"),
        ({"bars": [BARS[0], BARS[1] | {"length": 100}]}, "bars.1.length"),
        ({"bars": [BARS[0] | {"buckling": {"x": 0}}]}, "bars.0.buckling.x"),
    ],
)
def test_a_fault_names_its_bar(keys, field):
    assert respond(SHARED | keys)["errors"][0]["field"] == field


def test_the_shared_end_must_meet_the_most_severe_of_its_bars_requirements():
    short = {"mark": "S", "length": 900, "load": {"compression": 130}}
    long = {"mark": "L", "length": 3000, "load": {"compression": 125}}

    def free_lengths(result):
        return [each for each in result["assumptions"] if "gusset's free length" in each]

    result = calculate(SHARED | {"bars": [short, long]})
    assert result["checks"] == alone(long)["checks"] and free_lengths(alone(short)) != free_lengths(alone(long))
    assert free_lengths(result) == [f"{free_lengths(alone(short))[0]} Bar S sets this."]


def test_what_only_some_bars_assume_is_stated_with_their_marks():
    assumed = calculate(SHARED | {"bars": [BARS[0], BARS[1] | {"load": {"compression": 5}}, BARS[2]]})["assumptions"]
    assert any(each.startswith("In D2: In compression, the gusset's effective width") for each in assumed)
    assert assumed[-1].startswith("No force acts in D3,")


def test_moments_that_are_set_aside_are_flagged_once_at_their_greatest():
    def pinned(mark, force, moment):
        cases = [{"name": "U1", "force": force, "moment_x": moment}]
        return {"mark": mark, "length": 2000, "load": {"cases": cases, "pin_ended": True}}

    [flag] = calculate(SHARED | {"bars": [pinned("A", 200, 0.5), pinned("B", 50, -2)]})["overrides"]
    assert flag.startswith("The bars are treated as pin-ended") and "up to 2 kN·m about x" in flag
