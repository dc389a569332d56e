"""From an analysis's files and one request to a structure's groups, sized to be built together."""

from collections.abc import Sequence
from typing import Any

from calcsheet.engine.document.key import LONGEST
from calcsheet.engine.refusal import Fault, Refusal, quoted, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.sizing.request import Document, read_request
from calcsheet.engine.sizing.search.family import Search
from calcsheet.engine.structure import Grouped, group_documents, held_sideways, propose_design
from calcsheet.engine.structure.restraint import restraints_for, with_restraint
from calcsheet.engine.structure.weights import Progress
from calcsheet.engine.units import Units
from calcsheet.engine.wording import listed
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.importing.files import File
from calcsheet.scripting.analysis import Analysis, Choices, read_analysis
from calcsheet.scripting.results import Checked, Design

_FROM_THE_FILES = ("load", "length", "bars")
_OF_THE_WHOLE = ("groups", "sections", "held_sideways")


def design_structure(
    files: Sequence[File], request: Any, choices: Choices, catalogue: Catalogue, progress: Progress
) -> Design:
    """Raises Refusal for a bad request or table. A group that nothing serves is named in the answer."""
    shared, whole = _split(request)
    read = read_request(shared, catalogue)
    units, are_angles = read.shop.units, all(choice.section.shape == "angle" for choice in read.choices)
    analysis = read_analysis(files, choices, shared["code"], units, catalogue)
    notes, title = analysis.notes, shared.pop("mark", None) or ""
    groups = _groups(analysis, shared, whole.get("groups"))
    requests = _held(groups, whole.get("held_sideways"), units, notes)
    requests = [
        _as_angle_chord(each, notes) if group.is_chord and are_angles else each
        for group, each in zip(groups, requests, strict=True)
    ]
    for each in requests:
        _require_valid(each, catalogue)
    proposal = propose_design(requests, catalogue, distinct=_distinct(whole.get("sections")), progress=progress)
    members, unsized = [], {}
    for each, sizing in zip(requests, proposal.sizings, strict=True):
        if sizing.candidates:
            members.append(Checked(sizing.candidates[0].calculation, sizing.candidates[0].document))
            notes += [f"{each['mark']}: {sizing.note}"] if sizing.note else []
        else:
            unsized[each["mark"]] = f"{sizing.reason} Its bars: {listed([bar['mark'] for bar in each['bars']])}."
    return Design(members, unsized, notes, title=str(title), ends=analysis.ends)


def _split(request: Any) -> tuple[Document, Document]:
    """What every group is sized to, and what is asked of them all together."""
    if not isinstance(request, dict):
        raise refuse("request", f"The request is one JSON object, not {quoted(request)}.")
    shared = {name: value for name, value in request.items() if value is not None}
    for name in _FROM_THE_FILES:
        if name in shared:
            raise refuse(name, "This would be ignored: each bar's length and forces come from the tables.")
    if not isinstance(shared.get("buckling", {}), dict):
        raise refuse("buckling", f"Give an object, not {quoted(shared['buckling'])}.")
    limits = shared.get("sizing")
    if not isinstance(limits, dict):
        return shared, {}
    shared["sizing"] = {name: value for name, value in limits.items() if name not in _OF_THE_WHOLE}
    return shared, limits


def _groups(analysis: Analysis, shared: Document, most: Any) -> list[Grouped]:
    bars = [
        with_restraint(shared | bar, **shared.get("buckling", {}) | bar.get("buckling", {})) for bar in analysis.bars
    ]
    keys = {bar["mark"]: mark_key(bar["mark"]) for bar in bars}
    groups = group_documents(
        bars,
        ends={mark: analysis.ends[key] for mark, key in keys.items() if key in analysis.ends},
        sections={mark: analysis.sections.get(key, "") for mark, key in keys.items()},
        most=most,
    )
    if most and len(groups) > most:
        analysis.notes.append(f"There are {len(groups)} groups, because bars that differ in role cannot share one.")
    return groups


def _held(groups: list[Grouped], given: Any, units: Units, notes: list[str]) -> list[Document]:
    chords = [group.document["mark"] for group in groups if group.is_chord]
    spacings = given if isinstance(given, dict) else dict.fromkeys(chords if given is not None else (), given)
    names = [group.document["mark"] for group in groups]
    if given is not None and not (isinstance(given, dict) or chords):
        raise refuse("sizing.held_sideways", f"No chord was found. Give it by group, for any of: {listed(names)}.")
    for name, spacing in spacings.items():
        if name not in names:
            raise refuse("sizing.held_sideways", f"There is no group {quoted(name)}. The groups are: {listed(names)}.")
        if isinstance(spacing, bool) or not isinstance(spacing, int | float) or not 0 < spacing <= units.mm(LONGEST):
            raise refuse("sizing.held_sideways", f"Give a length in {units.labels['length']}, not {quoted(spacing)}.")
    members = [group.document for group in groups]
    if assumed := [
        each["mark"]
        for each in members
        if each["mark"] in chords and each["mark"] not in spacings and "y" not in each.get("buckling", {})
    ]:
        notes.append(f"{listed(assumed)}: taken as held sideways at every joint. If not, give sizing.held_sideways.")
    return [held_sideways(each, spacings[each["mark"]]) if each["mark"] in spacings else each for each in members]


def _as_angle_chord(request: Document, notes: list[str]) -> Document:
    """The codes' rules for one angle by one leg are written for web members."""
    if "arrangement" not in request:
        notes.append(f"{request['mark']}: a pair back to back, since the request gives no arrangement.")
        pair = request | {"arrangement": "back_to_back"}
        return with_restraint(pair, **dict.fromkeys(restraints_for(request, "angle") - restraints_for(pair, "angle")))
    return with_restraint(request, member="chord") if "member" in restraints_for(request, "angle") else request


def _distinct(given: Any) -> int | None:
    if given is not None and (isinstance(given, bool) or not isinstance(given, int) or given < 1):
        raise refuse("sizing.sections", f"Give a whole number of sections, not {quoted(given)}.")
    return given


def _require_valid(request: Document, catalogue: Catalogue) -> None:
    try:
        Search(request, catalogue)
    except Refusal as refusal:
        faults = (Fault("files" if field.startswith("bars.") else field, message) for field, message in refusal.faults)
        raise Refusal(*faults) from None
