"""One member under each family of codes, with an account of what had to change on the way."""

from typing import Any, NamedTuple

from calcsheet.engine.calculation import Calculation, DesignCode
from calcsheet.engine.checking import check
from calcsheet.engine.codes import CODES
from calcsheet.engine.document.end_keys import end_types
from calcsheet.engine.document.flat import flatten, label_of, nest
from calcsheet.engine.document.keys import BY_PATH, Flat, generic, keys_for, situation_of
from calcsheet.engine.document.values import out_of_scope
from calcsheet.engine.member import Bolted
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.shapes import Catalogue


class Carried(NamedTuple):
    code: DesignCode
    document: dict[str, Any]
    calculation: Calculation | None  # none where this code cannot check the member at all
    notes: list[str]


def compare_codes(document: dict[str, Any], catalogue: Catalogue) -> list[Carried]:
    """The member's own edition, and the current one of each other family. Raises Refusal as `check` does."""
    own = check(document, catalogue)
    newest = {code.family: code for code in reversed(CODES.values())} | {own.code.family: own.code}
    return [
        Carried(code, document, own, []) if code is own.code else _carry(document, own, code, catalogue)
        for code in CODES.values()
        if code in newest.values()
    ]


def nearest_bolt_grade(grade: str, code: DesignCode) -> str:
    return grade if grade in code.bolts.grades else code.bolts.nearest_grade(grade)


def _carry(document: dict[str, Any], own: Calculation, code: DesignCode, catalogue: Catalogue) -> Carried:
    flat = flatten(document)[0] | {"code": code.key, "units": own.units.name}
    notes = _leave_behind(flat, own, code)
    if "end" in flat and isinstance(own.member.end, Bolted):
        held = own.member.end.bolt.grade
        flat["end.bolt.grade"] = nearest = nearest_bolt_grade(held, code)
        notes += [f"Bolts of grade {held} are taken as {nearest}, the nearest."] if nearest != held else []
    while True:
        try:
            return Carried(code, nest(flat), check(nest(flat), catalogue), notes)
        except Refusal as refusal:
            path, message = refusal.faults[0]
            key = BY_PATH.get(generic(path))
            if path not in flat or key is None or key.required:
                return Carried(code, nest(flat), None, [f"{label_of(path)}: {message}"])
            reason = f"it applies only {key.scope.words}." if message == out_of_scope(key) else message
            notes += [] if path == "method" else [f"“{label_of(path)}” is left out: {reason}"]
            _drop(flat, path)


def _leave_behind(flat: Flat, own: Calculation, code: DesignCode) -> list[str]:
    """Drops what the other code would accept but would take in another sense."""
    notes, situation = [], situation_of(flat, own.section.shape)
    if "factors" in flat:
        notes.append("The overridden partial factors are left out: they belong to one code.")
        _drop(flat, "factors")
    if own.member.method == "asd" and "load.design" in flat:
        notes.append("The force is left out: an ASD force is not factored. Give unfactored loads to compare.")
        _drop(flat, "load")
    lost_lug = "end.lug" in flat and "end.lug" not in keys_for(situation)
    if lost_lug or (situation.end and situation.end not in end_types(situation)):
        notes.append(f"The end connection is left out: there are no rules here for it under {code.title}.")
        _drop(flat, "end")
    return notes


def _drop(flat: Flat, path: str) -> None:
    for each in [each for each in flat if each == path or each.startswith(f"{path}.")]:
        del flat[each]
