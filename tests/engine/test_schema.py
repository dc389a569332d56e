import json

import pytest
from jsonschema import Draft202012Validator

from calcsheet.engine.document.keys import KEYS
from calcsheet.engine.document.schema import member_schema
from tests.engine.examples import CASES
from tests.engine.generating import in_us_units, members
from tests.projects.samples import diagonal

SCHEMA = json.loads(json.dumps(member_schema(), allow_nan=False))
VALIDATOR = Draft202012Validator(SCHEMA)
BARS = [{"mark": "A", "length": 2000, "load": {"design": 10}, "buckling": {"y": 4000}}]


def faults(document):
    return [".".join(map(str, error.absolute_path)) for error in VALIDATOR.iter_errors(document)]


def test_it_is_a_schema_and_has_every_key():
    Draft202012Validator.check_schema(SCHEMA)
    for key in KEYS:
        found = SCHEMA
        for name in key.path.split("."):
            found = found["items"] if name == "*" else found["properties"][name]
            found = SCHEMA["$defs"][name] if "$ref" in found else found
        assert found["title"]


def test_whatever_the_engine_accepts_is_valid():
    documents = list(members())
    documents += [in_us_units(document) for document in documents[:50]]
    documents += [case["member"] for case in CASES if "expect" in case and "sizing" not in case["member"]]
    documents += [diagonal(length=None, load=None, bars=BARS)]
    assert [fault for document in documents for fault in faults(document)] == []


@pytest.mark.parametrize(
    ("change", "where"),
    [
        ({"lenght": 2800}, ""),
        ({"code": "bs5950"}, "code"),
        ({"length": "2.8 m"}, "length"),
        ({"load": {"design": -1}}, "load.design"),
        ({"load": {"cases": [{"name": "Wind"}]}}, "load.cases.0"),
        ({"steel": {"fy": 250}}, "steel"),
        ({"end": {"type": "welded", "sides": [100]}}, "end.sides"),
        ({"bars": [{"mark": "A", "steel": "E250"}]}, "bars.0"),
    ],
)
def test_a_mistake_is_found_where_it_is(change, where):
    assert faults(diagonal() | change) == [where]
