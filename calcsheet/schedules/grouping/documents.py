"""From a group as it was arranged to its member document."""

from dataclasses import replace
from typing import NamedTuple

from calcsheet.engine.checking import check
from calcsheet.engine.document.flat import label_of
from calcsheet.engine.quantities import read_quantity
from calcsheet.engine.refusal import Refusal, quoted, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.sizing.families import choices_in
from calcsheet.engine.structure import held_sideways
from calcsheet.engine.structure.members import BAR_RESTRAINTS, DESIGN_KEYS, basis_of, joined, units_of
from calcsheet.engine.structure.restraint import Document, restraints_for, with_restraint
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.grouping.bars import Bar
from calcsheet.schedules.grouping.choices import RESTRAINTS, Choices, choices_of
from calcsheet.schedules.grouping.draft import Draft, DraftGroup
from calcsheet.schedules.trial import with_trial_section

_NOT_FOR_THIS = "This does not apply to the family and arrangement chosen. Leave it as usual."


class Made(NamedTuple):
    document: Document
    awaits_sizing: bool


def group_document(group: DraftGroup, draft: Draft) -> Made:
    """Raises Refusal. A fault's field is that of `Choices`, where it concerns one."""
    choices, model, catalogue = group.choices, group.model, draft.catalogue
    has_same_bars = group.member is not None and _ids(group.bars) == _ids(draft.stored[group.member])
    document = group.member.document if group.member and has_same_bars else _of_bars(group)
    was = choices_of(document if has_same_bars else model.document, catalogue)
    if has_same_bars and replace(was, name=choices.name) == choices:
        return Made(document | {"mark": choices.name}, model.member.awaits_sizing)
    document = _with(document | {"mark": choices.name}, "role", choices.role, usual="tie")
    if (choices.held or "y" in document.get("buckling", {})) and not (has_same_bars and choices.held == was.held):
        document = _held(document, choices.held)
    if choices.is_chord and not all("y" in each for each in _restraints(document)):
        raise refuse(
            "held", "Say how far apart this chord is held sideways. If that is at every joint, give a bar's length."
        )
    is_new_design = (choices.family, choices.arrangement) != (was.family, was.arrangement)
    awaits_sizing = is_new_design or model.member.awaits_sizing
    if awaits_sizing:
        undesigned = {key: value for key, value in document.items() if key not in DESIGN_KEYS}
        document = _with(undesigned, "arrangement", choices.arrangement, usual="single")
    document = _restrained(document, choices, was, _shape(choices, document, catalogue))
    if awaits_sizing:
        document = with_trial_section(document, catalogue, choices.family)
    try:
        check(document, catalogue)
    except Refusal as refusal:
        fault = refusal.faults[0]
        own = fault.field in ("arrangement", "role")
        raise refuse(fault.field, fault.message if own else f"{label_of(fault.field)}: {fault.message}") from None
    return Made(document, awaits_sizing)


def loose_document(bar: Bar) -> Document:
    """A bar that leaves its group keeps the group's section and end, but not what was said of the whole."""
    return {key: value for key, value in bar.document.items() if key != "description"}


def _ids(bars: list[Bar]) -> set[str]:
    return {bar.id for bar in bars}


def _of_bars(group: DraftGroup) -> Document:
    _refuse_unlike(group)
    model = group.model.document
    of_design = {key: value for key, value in model.get("buckling", {}).items() if key not in BAR_RESTRAINTS}
    documents = [
        with_restraint(each, **{key: None for key in each.get("buckling", {}) if key not in BAR_RESTRAINTS} | of_design)
        for each in (bar.document for bar in group.bars)
    ]
    whole = joined(group.choices.name, documents)
    shared = {key: value for key, value in model.items() if key not in ("length", "load", "buckling")}
    descriptions = {each.get("description", "") for each in documents}
    described = group.member.description if group.member else descriptions.pop() if len(descriptions) == 1 else ""
    notes = "\n".join(dict.fromkeys(each["notes"] for each in documents if each.get("notes")))
    document = shared | {key: whole[key] for key in ("bars", "buckling") if key in whole}
    return _with(_with(document, "description", described, usual=""), "notes", notes, usual="")


def _refuse_unlike(group: DraftGroup) -> None:
    model, seen = group.model, set()
    wanted = basis_of(model.document)
    for bar in group.bars:
        mark, own = bar.link.mark, basis_of(bar.document)
        if differing := sorted(key for key in wanted | own if key != "role" and wanted.get(key) != own.get(key)):
            labels = ", ".join(label_of(key).lower() for key in differing)
            raise refuse(
                "bars",
                f"{quoted(mark)} and {quoted(model.link.mark)} cannot share a sheet, since they differ in: {labels}.",
            )
        if mark_key(mark) in seen:
            raise refuse("bars", f"Two of its bars are marked {quoted(mark)}.")
        seen.add(mark_key(mark))


def _with(document: Document, key: str, value: str, *, usual: str) -> Document:
    if document.get(key, usual) == value:
        return document
    return {name: each for name, each in document.items() if name != key} | ({} if value == usual else {key: value})


def _held(document: Document, typed: str) -> Document:
    return held_sideways(document, read_quantity(typed, "length", units_of(document)) if typed else None)


def _restraints(document: Document) -> list[Document]:
    return [document.get("buckling", {}) | bar.get("buckling", {}) for bar in document["bars"]]


def _shape(choices: Choices, document: Document, catalogue: Catalogue) -> str:
    if choices.family:
        return choices_in(choices.family, document["code"], units_of(document), catalogue)[0].section.shape
    if "section" not in document:
        raise refuse("family", "Choose a family.")
    return ""


def _restrained(document: Document, choices: Choices, was: Choices, shape: str) -> Document:
    """What went with another shape or arrangement is dropped. What has just been chosen must apply."""
    if not shape:
        return document
    applying = restraints_for(document, shape)
    for name in RESTRAINTS:
        if getattr(choices, name) not in ("", getattr(was, name)) and name not in applying:
            raise refuse(name, _NOT_FOR_THIS)
    wanted = {name: getattr(choices, name) or None for name in RESTRAINTS}
    wanted["member"] = "chord" if choices.is_chord else "web" if "y" in document.get("buckling", {}) else None

    def fitted(each: Document, values: Document) -> Document:
        given = each.get("buckling", {}) | values
        return with_restraint(each, **{key: given[key] if key in applying else None for key in given})

    return fitted(document, wanted) | {"bars": [fitted(bar, dict.fromkeys(wanted)) for bar in document["bars"]]}
