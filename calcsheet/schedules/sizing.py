"""Sizing many members at once. Nothing here writes."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.checking import check
from calcsheet.engine.document import canonical
from calcsheet.engine.document.pair_names import pair_named
from calcsheet.engine.quantities import read_quantity
from calcsheet.engine.refusal import Refusal, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.sizing import Sizing, request_from, size
from calcsheet.engine.sizing.families import choices_in, family_of
from calcsheet.engine.structure import propose_design
from calcsheet.engine.structure.restraint import restraints_for
from calcsheet.engine.structure.weights import Progress
from calcsheet.engine.units import Units
from calcsheet.projects.models import Member
from calcsheet.schedules.outcomes import Outcome, outcome_of
from calcsheet.schedules.parts import Parts, designs_of, parts_of
from calcsheet.schedules.trial import without_label

LIMITS = ("max_connection_length", "min_thickness", "max_depth")
SPACINGS = ("end_distance", "pitch")
RESTRAINTS = ("fixity", "truss", "connectors", "member")
_PAIR_KEYS = ("gap", "tack_spacing", "tie_plates")


@dataclass(frozen=True, kw_only=True)
class Wishes:
    """An empty one leaves each member as it is, or to the search. Lengths are as typed, with their units."""

    family: str = ""
    arrangement: str = ""
    connection: str = ""
    bolt: str = ""
    grade: str = ""
    standard: bool = False  # one bolt size, spacing and gusset for the job
    end_distance: str = ""
    pitch: str = ""
    gusset: str = ""
    max_connection_length: str = ""
    min_thickness: str = ""
    max_depth: str = ""
    distinct: int | None = None
    utilisation: float | None = None
    on: str = ""
    # Keys of `buckling`, each for the members that it applies to.
    fixity: str = ""
    truss: str = ""
    connectors: str = ""
    member: str = ""

    @property
    def are_together(self) -> bool:
        """Whether one member's answer depends on the others'."""
        return bool(self.distinct or self.standard)


class Sized(NamedTuple):
    document: dict[str, Any]
    outcome: Outcome
    request: dict[str, Any]  # that it answers
    parts: Parts


def size_members(
    members: list[Member], others: list[Member], wishes: Wishes, catalogue: Catalogue, progress: Progress
) -> dict[int, Sized | str]:
    """By member: its new document, or why there is none. The job's `others` stay as they are."""
    answers: dict[int, Sized | str] = {}
    requests: dict[Member, dict[str, Any]] = {}
    frees_bolts = wishes.standard and len({_bolt(each) for each in (*members, *others)} - {None}) > 1
    for member in members:
        try:
            request = _request(check(member.document, catalogue), member.document, wishes, frees_bolts, catalogue)
            if wishes.are_together:
                requests[member] = request
            else:
                progress(len(answers), len(members))
                answers[member.pk] = _adopted(size(request, catalogue, count=1), member, request, catalogue)
        except Refusal as refusal:
            answers[member.pk] = " ".join(fault.message for fault in refusal.faults[:3])
    if requests:
        kept = list(designs_of([*others, *(each for each in members if each not in requests)], catalogue))
        proposal = propose_design(
            list(requests.values()),
            catalogue,
            distinct=wishes.distinct,
            kept=kept,
            standardised=wishes.standard,
            progress=progress,
        )
        for (member, request), sizing in zip(requests.items(), proposal.sizings, strict=True):
            answers[member.pk] = _adopted(sizing, member, request, catalogue)
    return answers


def _bolt(member: Member) -> tuple[str, float] | None:
    bolt = member.document.get("end", {}).get("bolt")
    return (member.units, bolt["diameter"]) if bolt else None


def _request(
    c: Calculation, document: dict[str, Any], wishes: Wishes, frees_bolts: bool, catalogue: Catalogue
) -> dict[str, Any]:
    if c.section.shape == "cable":
        raise refuse("section", "A cable is not sized: choose it from its maker's list.")
    family = wishes.family or family_of(c.section)
    limits: dict[str, Any] = {
        name: read_quantity(text, "length", c.units) for name in (*LIMITS, *SPACINGS) if (text := getattr(wishes, name))
    }
    shape = choices_in(family, c.member.code, c.units, catalogue)[0].section.shape
    pair = pair_named(document["section"], catalogue) if isinstance(document["section"], str) else None
    on = wishes.on or (pair.together if pair and not wishes.arrangement else "")
    limits |= {"utilisation": wishes.utilisation or 1, "on": on if shape == "angle" else ""}
    request = request_from(without_label(document), family, limits)
    if wishes.arrangement or c.member.arrangement != "single":
        request["arrangement"] = wishes.arrangement or c.member.arrangement
    if wishes.arrangement == "single":
        request = {key: value for key, value in request.items() if key not in ("arrangement", *_PAIR_KEYS)}
    end = _end(request.get("end", {}), shape, c.units, wishes, frees_bolts)
    return _restrained(request | {"end": end}, shape, wishes)


def _end(end: dict[str, Any], shape: str, units: Units, wishes: Wishes, frees_bolts: bool) -> dict[str, Any]:
    if (wanted := wishes.connection or ("threaded" if shape == "rod" else "")) not in ("", end.get("type")):
        steel = end.get("gusset", {}).get("steel") if wanted != "threaded" else None
        end = {"type": wanted} | ({"gusset": {"steel": steel}} if steel else {})
    kind = end.get("type") or ("threaded" if shape == "rod" else "welded" if shape.endswith("tube") else "bolted")
    if wishes.gusset and kind in ("bolted", "welded"):
        end["gusset"] = end.get("gusset", {}) | {"thickness": read_quantity(wishes.gusset, "length", units)}
    if kind != "bolted":
        return end
    bolt, diameter = end.get("bolt", {}), wishes.bolt and read_quantity(wishes.bolt, "length", units)
    if (diameter or frees_bolts) and diameter != bolt.get("diameter"):
        bolt = {key: value for key, value in bolt.items() if key not in ("diameter", "hole", "countersunk")}
    bolt |= {name: value for name, value in (("diameter", diameter), ("grade", wishes.grade)) if value}
    return end | {"bolt": bolt} if bolt or "bolt" in end else end


def _restrained(request: dict[str, Any], shape: str, wishes: Wishes) -> dict[str, Any]:
    """With the restraints that were asked for, and without those that went with another shape or arrangement."""
    applying = restraints_for(request, shape)
    given = request.pop("buckling", {}) | {name: value for name in RESTRAINTS if (value := getattr(wishes, name))}
    if "bars" in request and "y" in given:  # a chord, which as a pair had no need to say so
        given.setdefault("member", "chord")
    buckling = {name: value for name, value in given.items() if name in applying}
    return request | ({"buckling": buckling} if buckling else {})


def _adopted(sizing: Sizing, member: Member, request: dict[str, Any], catalogue: Catalogue) -> Sized | str:
    if not sizing.candidates:
        return sizing.reason
    candidate = sizing.candidates[0]
    document = canonical(candidate.document)
    c = check(document, catalogue)
    outcome = outcome_of(c, document, member, filter(None, [sizing.note]))
    is_other = member.section != outcome["section"] and not member.awaits_sizing
    outcome["changes"] = [["Section", member.section, outcome["section"]]] if is_other else []
    outcome["changes"].append(["Connection", "", candidate.connection])
    return Sized(document, outcome, request, parts_of(c))
