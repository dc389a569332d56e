"""Worked examples with their right answers, and inputs that must be refused."""

from functools import reduce

import pytest

from tests.engine.examples import CASES
from tests.engine.members import calculate, failures, gaps, respond


def cases_with(key):
    return [pytest.param(case, id=case["id"]) for case in CASES if key in case]


@pytest.mark.parametrize("case", cases_with("expect"))
def test_example_agrees(case):
    result = calculate(case["member"])
    for path, wanted in case["expect"].items():
        near = pytest.approx(wanted, rel=case.get("tolerance", 0.005)) if isinstance(wanted, int | float) else wanted
        assert reduce(dict.get, path.split("."), result) == near, path


@pytest.mark.parametrize("case", cases_with("must_not_pass"))
def test_what_the_code_rules_out_opens_with_its_working_and_does_not_pass(case):
    result = calculate(case["member"])
    assert result["verdict"] in ("fail", "incomplete")
    assert case["stopped_by"] in {*failures(result), *gaps(result)}


@pytest.mark.parametrize("case", cases_with("refused"))
def test_bad_input_is_refused_by_field(case):
    assert any(case["refused"] in error["field"] and error["message"] for error in respond(case["member"])["errors"])
