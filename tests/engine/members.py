"""Short ways to write a member document and to read the engine's answer, under any code."""

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.result import answer
from sections.catalogue import packaged

MILD = {"fy": 250, "fu": 410}
GUSSET = {"thickness": 12}


def plate(width, thickness):
    return {"shape": "plate", "width": width, "thickness": thickness}


def angle(long_leg, short_leg, thickness):
    return {"shape": "angle", "long_leg": long_leg, "short_leg": short_leg, "thickness": thickness}


def flanged(shape, depth, width, web, flange):
    return {"shape": shape, "depth": depth, "width": width, "web_thickness": web, "flange_thickness": flange}


def line(gauge, end=40, count=3, pitch=60, on=None):
    keys = {"gauge": gauge, "end": end, "count": count, "pitch": pitch if count > 1 else None, "on": on}
    return {key: value for key, value in keys.items() if value is not None}


def bolted(lines, bolt=(), **keys):
    return {"type": "bolted", "bolt": {"diameter": 20, "grade": "8.8", **dict(bolt)}, "lines": lines, **keys}


def welded(sides, size=6, **keys):
    return {"type": "welded", "size": size, "sides": sides, **keys}


def member(section, end=None, **keys):
    """To IS 800, unless `code` is given."""
    document = {"code": "is800-2007", "section": section, "steel": MILD, "load": {"design": 100}, **keys}
    return {**document, "end": end} if end else document


def respond(document):
    return answer(document, packaged())


def calculate(document):
    result = respond(document)
    assert "errors" not in result, (result["errors"], document)
    return result


def resistance(result, key):
    return result["checks"][key]["resistance"]


def failures(result):
    return {key: each for key, each in result["checks"].items() if each["status"] == "fail"}


def gaps(result):
    return {gap["key"] for gap in result["gaps"]}


def working(document):
    """The value of each step, by its symbol."""
    steps = (entry for entry in check(document, packaged()).entries if hasattr(entry, "result"))
    return {step.result.name: step.result.value for step in steps}


def pattern(lines, stagger=0):
    """Two M8 bolts to a line, with lines 19 mm apart and every other one set back."""
    return {
        "mark": "P1",
        "code": "is800-2007",
        "section": {"shape": "plate", "width": 19 * (lines + 1), "thickness": 10},
        "steel": "E250",
        "length": 3000,
        "load": {"design": 500},
        "end": {
            "type": "bolted",
            "bolt": {"diameter": 8, "grade": "8.8"},
            "lines": [
                {"gauge": 19 * (line + 1), "end": 30 + stagger * (line % 2), "pitch": 60, "count": 2}
                for line in range(lines)
            ],
        },
    }


def assert_forces(document, expected, tolerance):
    result = calculate(document)
    pairs = {check: (resistance(result, check), force) for check, force in expected.items()}
    differing = {check: pair for check, pair in pairs.items() if pair[0] != pytest.approx(pair[1], rel=tolerance)}
    assert not differing, f"(found, expected) {differing} for {document}"
    return result


def statuses(document):
    """Each detailing rule that is not met, as (title, status)."""
    checks = calculate(document)["checks"]
    return [
        (c["title"], c["status"]) for key, c in checks.items() if key.startswith("detail") and c["status"] != "pass"
    ]
