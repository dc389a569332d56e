"""The shared checks learn all that they need of a code from its fields."""

from dataclasses import replace

from calcsheet.engine.checking import calculate, check
from calcsheet.engine.codes import CODES
from calcsheet.engine.document import read_member
from calcsheet.engine.document.keys import GROUP, keys_for, situation_of
from calcsheet.engine.result import result_of
from sections.catalogue import packaged
from tests.engine.generating import members


def outcome(c):
    return result_of(c), c.ledger.as_record()


def test_no_check_depends_on_the_name_of_a_codes_family(monkeypatch):
    read = [read_member(document, packaged()) for document in members()]
    expected = [outcome(calculate(member)) for member in read]
    for key, code in CODES.items():
        monkeypatch.setitem(CODES, key, replace(code, family="another"))
    assert [outcome(calculate(member)) for member in read] == expected


def test_lugs_are_offered_under_just_the_codes_that_have_rules_for_them():
    for key, code in CODES.items():
        situation = situation_of({"code": key, "end": GROUP, "end.type": "bolted"}, "angle")
        assert ("end.lug" in keys_for(situation)) == (code.lugs is not None), key


def test_what_a_trial_requires_does_not_come_back():
    c = check({"code": "is800-2007", "steel": "E250", "section": "ISA 100x75x8"}, packaged())
    c.scratch().require("tacks", 0, "The pieces must be tacked.", c.gross)
    assert (c.requirements, c.proofs) == ({}, {})
