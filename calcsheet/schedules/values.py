"""Giving many members one value: which keys can be set, and what each member's document becomes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcsheet.engine.checking import check
from calcsheet.engine.document.bars import OWN_KEYS, bar_documents
from calcsheet.engine.document.flat import flatten, label_of
from calcsheet.engine.document.key import CASE, LINE, Key, Situation
from calcsheet.engine.document.keys import BY_PATH, KEYS, generic, keys_for, situation_of
from calcsheet.engine.materials import GRADES, find_grade
from calcsheet.engine.refusal import Refusal, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.units import UNITS
from calcsheet.exchange.tables import CellError
from calcsheet.projects.changes import document_values, field_label
from calcsheet.projects.models import Member
from calcsheet.schedules.layout.cells import read_cell
from calcsheet.schedules.layout.leaves import document_of, leaves_of, list_of, within, without
from calcsheet.schedules.layout.measures import Measures
from calcsheet.schedules.trial import with_trial_section

Document = dict[str, Any]

_KINDS = ("section", "steel", "choice", "flag", "text", "number", "integer", "numbers", "pair")
# Each is one member's alone, or cannot change without much else changing too.
_NEVER = ("format", "mark", "code", "units", "end.type", CASE)
_OPENED_BY_A_VALUE = frozenset({"load", "buckling", "self_weight", "factors", "end.gusset", "end.bolt.slip"})
_RIVALS = {"end.size": "end.throat", "end.throat": "end.size"}
_HEADINGS = {"end.bolt": "Bolts", "end.lines": "Bolts", "end.gusset": "Gusset", "end": "End", "load": "Load"}
_HEADINGS |= {"buckling": "Restraint against buckling"}


class Result(NamedTuple):
    verdict: str
    utilisation: float | None


@dataclass
class Setting:
    """What a value does to one member."""

    member: Member
    document: Document | None = None  # none if it is refused, or has that value already
    refusal: str = ""
    result: Result | None = None


def label_for(path: str) -> str:
    return f"{BY_PATH[path].label}, in every line" if within(path, LINE) else field_label(path)


def settable(members: Sequence[Member], catalogue: Catalogue) -> dict[str, dict[str, str]]:
    """Labels by path, under headings: every key that applies to at least one of the members."""
    applying = {path for situation in _situations(members, catalogue) for path in keys_for(situation)}
    found: dict[str, dict[str, str]] = {}
    for key in KEYS:
        is_part_of_a_name = key.parent == "section" or key.parent.endswith("steel")
        is_barred = is_part_of_a_name or any(within(key.path, each) for each in _NEVER)
        if key.path in applying and key.kind in _KINDS and not is_barred:
            heading = next((words for group, words in _HEADINGS.items() if within(key.path, group)), "Member")
            found.setdefault(heading, {})[key.path] = label_for(key.path)
    return found


def choices_for(key: Key, members: Sequence[Member], catalogue: Catalogue) -> dict[str, str]:
    """Empty for a value that is typed."""
    situations = _situations(members, catalogue)
    if key.kind == "flag":
        return {"yes": "Yes", "no": "No"}
    if key.kind == "steel":
        families = {situation.family for situation in situations}
        return {name: name for name, grade in GRADES.items() if grade.family in families}
    offered = (key.choices(situation) for situation in situations if key.choices and key.path in keys_for(situation))
    return {name: title for choices in offered for name, title in choices.items() if name}


def value_in(document: Document, path: str) -> str:
    """In words. Where a group's bars or an end's lines differ, the first few."""
    shown: dict[str, None] = {}
    for each in _each_bar(document) if _is_a_bars_own(path) else [document]:
        values = document_values({name: each[name] for name in ("code", "units", path.split(".")[0]) if name in each})
        shown |= dict.fromkeys(text for at, text in values.items() if within(generic(at), path))
    return ", ".join(list(shown)[:3]) + (" and others" if len(shown) > 3 else "")


def settings_for(members: Sequence[Member], path: str, text: str | None, catalogue: Catalogue) -> list[Setting]:
    """With no text, the value is removed. The engine has not yet judged these: see `try_settings`."""
    settings = [Setting(member) for member in members]
    for setting in settings:
        member = setting.member
        try:
            value = None if text is None else _read(path, text, member, catalogue)
            document = _with_value(member.document, path, value, catalogue)
            if member.awaits_sizing and path != "section" and document != member.document:
                document = with_trial_section(document, catalogue)
        except Refusal as refusal:
            setting.refusal = in_words(refusal, path)
        else:
            is_news = document != member.document or (member.awaits_sizing and path == "section")
            setting.document = document if is_news else None
    return settings


def try_settings(settings: Sequence[Setting], path: str, catalogue: Catalogue) -> None:
    for setting in settings:
        if not setting.document or setting.result:
            continue
        try:
            calculation = check(setting.document, catalogue)
        except Refusal as refusal:
            setting.document, setting.refusal = None, in_words(refusal, path)
        else:
            setting.result = Result(calculation.verdict, calculation.governing.utilisation)


def in_words(refusal: Refusal, path: str) -> str:
    """A fault in another field than the one being set is led by that field's name."""
    faults = refusal.faults[:3]
    return " ".join(text if field in (path, "") else f"{label_of(field)}: {text}" for field, text in faults)


def _read(path: str, text: str, member: Member, catalogue: Catalogue) -> Any:
    if BY_PATH[path].kind in ("choice", "text", "steel"):
        return [text] if list_of(path) else text
    try:
        value = read_cell(path, text, Measures("point", UNITS[member.units]))
    except CellError as error:
        raise refuse(path, str(error)) from None
    if list_of(path) and len(value) > 1:
        raise refuse(path, "Give one value, which every line then takes.")
    named = catalogue.find(value[:80]) if path == "section" and isinstance(value, str) else None
    return named.name if named else value


def _with_value(document: Document, path: str, value: Any, catalogue: Catalogue) -> Document:
    if within(path, "end") and not document.get("end"):
        if value is None:
            return document
        raise refuse(path, "It has no end yet. Size it, or give it one in the editor.")
    if not (document.get("bars") and _is_a_bars_own(path)):
        return _with_leaf(document, path, value, catalogue)
    # A restraint is the group's, once no bar has another. A length or a load can only be each bar's.
    is_shared = within(path, "buckling")
    bars = [_with_leaf(bar, path, None if is_shared else value, catalogue) for bar in document["bars"]]
    return (_with_leaf(document, path, value, catalogue) if is_shared else document) | {"bars": bars}


def _with_leaf(document: Document, path: str, value: Any, catalogue: Catalogue) -> Document:
    leaves = leaves_of(document)
    others = without(leaves, path)
    if value is None:
        return document if others == leaves else document_of(others)
    # Another spelling, or a default spelt out, must not outdate a signed sheet.
    if _meaning(path, leaves.get(path, BY_PATH[path].default), catalogue) == _meaning(path, value, catalogue):
        return document
    return document_of(without(others, _RIVALS.get(path, path)) | {path: value})


def _meaning(path: str, value: Any, catalogue: Catalogue) -> Any:
    kind = BY_PATH[path].kind if isinstance(value, str) else ""
    return (catalogue.find(value[:80]) if kind == "section" else kind == "steel" and find_grade(value)) or value


def _is_a_bars_own(path: str) -> bool:
    return path.partition(".")[0] in OWN_KEYS


def _each_bar(document: Document) -> list[Document]:
    return bar_documents(document) if document.get("bars") else [document]


def _situations(members: Sequence[Member], catalogue: Catalogue) -> list[Situation]:
    found: dict[Situation, None] = {}
    for member in members:
        flat = flatten(_each_bar(member.document)[0])[0]
        section = catalogue.find(member.piece[:80])
        situation = situation_of(flat, flat.get("section.shape") or (section.shape if section else "angle"))
        found[situation._replace(groups=situation.groups | _OPENED_BY_A_VALUE)] = None
    return list(found)
