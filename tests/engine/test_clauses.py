"""Each code's table of clauses holds every clause that a sheet cites, and says what became of it."""

import json
import re
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

from calcsheet import verification
from calcsheet.engine import codes
from calcsheet.engine.checking import check
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.working import Expr, Sym
from calcsheet.engine.working.expression import DATA, SKETCH
from sections.catalogue import packaged
from tests.engine.examples import CASES
from tests.engine.generating import members

FAMILIES = sorted({code.family for code in codes.CODES.values()})
OUTCOMES = {"checked", "gap", "stated", "outside"}
ENGINE = Path(codes.__file__).parent.parent
NEVER_RAISED = {"en1993": {"lines_overlap"}}  # shared gaps that a code does not call for
EXAMPLES = Path(verification.__file__).with_name("examples")


def package(family):
    return Path(codes.__file__).with_name(family)


@cache
def rows(family):
    lines = (package(family) / "clauses.md").read_text(encoding="utf-8").splitlines()
    heads, _, *body = ([cell.strip() for cell in line.strip("| ").split("|")] for line in lines if line[:1] == "|")
    assert heads == ["Clause", "Subject", "Outcome", "Note"]
    return [dict(zip(heads, [*cells, ""], strict=False)) for cells in body]


def each_clause(text):
    return [part.strip() for part in re.split(r"[,;]", text) if part.strip()]


def is_listed(clause, listed):
    """A row for a clause covers its bracketed paragraphs, but not its sub-clauses."""
    return bool({clause, re.sub(r"(\(\w+\))+$", "", clause).strip()} & listed)


def origins(operand):
    if isinstance(operand, Sym):
        return [] if operand.origin in (DATA, SKETCH) else [operand.origin]
    return [each for arg in operand.args for each in origins(arg)] if isinstance(operand, Expr) else []


def citations(c):
    """In the clause column, and as the source of a symbol."""
    for entry in c.entries:
        yield getattr(entry, "clause", "")
        for part in ("formula", "value", "limit"):
            yield from origins(getattr(entry, part, None))


@cache
def cited():
    examples = [each for path in EXAMPLES.glob("*.json") for each in json.loads(path.read_bytes())]
    found = defaultdict(set)
    for document in [*members(), *(each["member"] for each in [*CASES, *examples] if "member" in each)]:
        try:
            c = check(document, packaged())
        except Refusal:
            continue
        found[c.code.family] |= {clause for text in citations(c) for clause in each_clause(text)}
    return found


@pytest.mark.parametrize("family", FAMILIES)
def test_every_cited_clause_is_in_the_table(family):
    listed = {clause for row in rows(family) for clause in each_clause(row["Clause"])}
    assert len(cited()[family]) > 20
    assert sorted(clause for clause in cited()[family] if not is_listed(clause, listed)) == []


@pytest.mark.parametrize("family", FAMILIES)
def test_every_row_has_an_outcome_and_every_gap_its_key(family):
    for row in rows(family):
        assert row["Clause"] and row["Subject"] and row["Outcome"] in OUTCOMES, row
        assert row["Outcome"] != "gap" or re.search(r"`\w+`", row["Note"]), row


@pytest.mark.parametrize("family", FAMILIES)
def test_every_gap_that_a_code_raises_is_in_its_table(family):
    others = {package(each) for each in FAMILIES if each != family}
    paths = (path for path in ENGINE.rglob("*.py") if path.parent not in others)
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    raised = set(re.findall(r'\.gap\(\s*"(\w+)"', source)) - NEVER_RAISED.get(family, set())
    named = {key for row in rows(family) for key in re.findall(r"`(\w+)`", row["Note"])}
    assert raised and sorted(raised - named) == []
