"""What an import or a sizing does to a member, in the form in which it is stored and shown."""

from collections.abc import Iterable
from typing import Any, NotRequired, TypedDict

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.wording import listed
from calcsheet.engine.working.numbers import ratio_text
from calcsheet.projects.changes import Change, document_changes, sizing_changes
from calcsheet.projects.models import Job, Member, Status, Verdict
from calcsheet.projects.selectors import members_of
from calcsheet.projects.summaries import mark_key, result_columns
from calcsheet.schedules.layout.envelope import enveloped
from calcsheet.schedules.layout.leaves import document_of, leaves_of


class Outcome(TypedDict):
    mark: str
    member: int | None  # none until a new member is saved
    bars: NotRequired[int]  # how many, if it is a group. Its forces and length are then the greatest of theirs
    section: str
    force: str
    compression: str
    cases: list[str]  # those that give the tension and the compression
    moments: list[str]  # the greatest about each axis, where there is one
    length: str
    awaits_sizing: bool
    verdict: str
    was: str  # the verdict before; empty for a new member
    utilisation: str
    reason: str  # what governs, or why it is incomplete
    changes: list[list[str]]  # label, before, after
    notes: list[str]
    outdates: str  # the letter of the signed revision that no longer matches


def outcome_of(
    c: Calculation,
    document: dict[str, Any],
    old: Member | None,
    notes: Iterable[str] = (),
    *,
    awaits_sizing: bool = False,
) -> Outcome:
    columns, bars = result_columns(c), c.every_bar
    force = max(bar.demand.value if bar.demand else 0 for bar in bars)
    compression, length = max(bar.compression or 0 for bar in bars), max(bar.member.length or 0 for bar in bars)
    loads = [each.get("load", {}) for each in document.get("bars", [document])]
    # A trial section follows the forces, and is nobody's choice.
    compared = (
        document | {"section": old.document["section"]} if old and old.awaits_sizing and awaits_sizing else document
    )
    changes = old and (_changes(old.document, compared) or sizing_changes(old.awaits_sizing, awaits_sizing))
    return Outcome(
        mark=document["mark"],
        member=old.pk if old else None,
        bars=len(c.bars),
        section=columns["section"],
        force=c.shown(force, "force") if force else "",
        compression=c.shown(compression, "force") if compression else "",
        cases=_governing_cases(loads),
        moments=_moments(c, loads),
        length=c.shown(length, "length") if length else "",
        awaits_sizing=awaits_sizing,
        verdict=c.verdict,
        was=old.verdict if old else "",
        utilisation="" if columns["utilisation"] is None else ratio_text(columns["utilisation"]),
        reason=" ".join(c.gaps) if c.verdict == Verdict.INCOMPLETE else columns["governs"],
        changes=[list(change) for change in changes or []],
        notes=list(notes),
        outdates="",
    )


def _changes(old: dict[str, Any], new: dict[str, Any]) -> list[Change]:
    """Named cases are compared by their greatest forces, since a list of each would bury the rest."""
    cases = [_cases(each) for each in (old, new)]
    if cases[0] == cases[1]:
        return document_changes(old, new)
    changes = document_changes(_enveloped(old), _enveloped(new))
    if "bars" in old and "bars" in new:
        loads = {bar["mark"]: bar.get("load") for bar in old["bars"]}
        loaded = [bar["mark"] for bar in new["bars"] if loads.get(bar["mark"], bar.get("load")) != bar.get("load")]
        changes.append(Change("Bars with new loads", "", listed(loaded, 12)))
    before, after = ({(bar, case["name"], frozenset(case.items())) for bar, case in each} for each in cases)
    differing = {name for _, name, _ in before ^ after}
    return [*changes, Change("Cases that differ", "", listed(sorted(differing), 4) or "their order")]


def _cases(document: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    bars = document.get("bars", [document])
    return [(bar["mark"].casefold(), case) for bar in bars for case in bar.get("load", {}).get("cases", [])]


def _enveloped(document: dict[str, Any]) -> dict[str, Any]:
    """A group's are the greatest of all its bars', as if they were its own."""
    if "bars" not in document:
        return document_of(enveloped(leaves_of(document)))
    loads = [_enveloped(bar).get("load", {}) for bar in document["bars"]]
    greatest = {name: max(load.get(name, 0) for load in loads) for name in ("design", "compression")}
    bars = [{key: value for key, value in bar.items() if key != "load"} for bar in document["bars"]]
    return document | {"load": greatest, "bars": bars}


def _governing_cases(loads: list[dict[str, Any]]) -> list[str]:
    cases = sorted((case for load in loads for case in load.get("cases", [])), key=lambda case: case["force"])
    return [cases[-1]["name"], cases[0]["name"]] if cases else []


def _moments(c: Calculation, loads: list[dict[str, Any]]) -> list[str]:
    cases = [case for load in loads for case in load.get("cases", [load])]
    greatest = {axis: max(abs(case.get(f"moment_{axis}", 0)) for case in cases) for axis in "xy"}
    shown = [f"{c.shown(value, 'moment')} about {axis}" for axis, value in greatest.items() if value]
    return [*shown, "set aside"] if shown and all(load.get("pin_ended") for load in loads) else shown


def note_saved(outcomes: Iterable[Outcome], job: Job) -> None:
    """Once the members are saved, fills in which they are and which signed sheets they have left behind."""
    names: list[str] = ["mark_key", "pk", "status", "letter"]
    now = {key: rest for key, *rest in members_of(job).values_list(*names)}
    for outcome in outcomes:
        outcome["member"], status, letter = now[mark_key(outcome["mark"])]
        outcome["outdates"] = letter if status == Status.CHANGED else ""


def newly_failing(outcomes: Iterable[Outcome]) -> list[Outcome]:
    return [each for each in outcomes if each["verdict"] == Verdict.FAIL != each["was"]]


def worst_first(outcomes: Iterable[Outcome]) -> list[Outcome]:
    def rank(each: Outcome) -> tuple[bool, bool, bool]:
        stopped_passing = each["was"] == Verdict.PASS != each["verdict"]
        return each["verdict"] != Verdict.FAIL, not stopped_passing, not each["outdates"]

    return sorted(outcomes, key=rank)
