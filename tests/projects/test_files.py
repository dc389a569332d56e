"""Files of members: how much one may hold, and what it may be called."""

import json

import pytest

from calcsheet.engine.refusal import Refusal
from calcsheet.projects.files import MOST_MEMBERS, documents_in, safe_stem
from tests.memory import MB, memory_below
from tests.projects.samples import diagonal


@pytest.mark.parametrize("unit", [b"{},", b"[],", b'"ab",', b"[["])
def test_json_of_too_many_values_is_refused_unparsed(unit):
    content = b"[" + unit * (24 * MB // len(unit)) + b"0]"
    with memory_below(1), pytest.raises(Refusal, match="more than 1,000,000 values"):
        documents_in(content)


def test_the_most_members_fit_with_a_dozen_cases_each():
    cases = [{"name": f"C{number}", "force": 100, "moment_x": 1, "moment_y": 1} for number in range(12)]
    assert len(documents_in(json.dumps([diagonal(load={"cases": cases})] * MOST_MEMBERS).encode())) == MOST_MEMBERS


@pytest.mark.parametrize(("job_number", "stem"), [("CON.1", "_CON.1_D1"), ('.a"b;', "a-b-_D1"), ("24/7", "24-7_D1")])
def test_names_are_safe_on_windows_and_in_headers(job_number, stem):
    assert safe_stem(job_number, "D1") == stem
