"""What a sizing would do to a job, in the form in which it is stored and shown."""

from collections.abc import Mapping
from random import Random
from typing import Any, TypedDict

from calcsheet.engine.checking import check
from calcsheet.engine.document.bars import bar_documents
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.structure import bars_at_their_lightest, kg_of
from calcsheet.engine.structure.weights import Progress
from calcsheet.engine.units import KG_PER_POUND, US
from calcsheet.projects.models import Member
from calcsheet.projects.summaries import sort_key
from calcsheet.schedules.outcomes import Outcome
from calcsheet.schedules.parts import designs_of, parts_of
from calcsheet.schedules.sizing import Sized, Wishes

MOST_WEIGHED = 200  # bars
_LIGHTEST = "Every bar at its lightest"


class Weights(TypedDict):
    """Of the members that were sized, and without their ends."""

    unit: str
    rows: list[
        tuple[str, float | None, str]
    ]  # a design, its weight if it has one, and how that differs from the proposal
    without_length: int  # how many members therefore count for nothing


class Report(TypedDict, total=False):
    """A sizing by 1.0.0 has only the first five."""

    outcomes: list[Outcome]  # of the members that change
    unchanged: int
    unsized: list[tuple[int, str, str]]  # each member, its mark, and why
    edited: list[str]  # the marks of those that someone changed meanwhile
    sections: list[str]  # of the members that were sized
    job_parts: dict[str, list[str]]  # by field of `Parts`, all that the whole job then has
    weights: Weights
    target: float
    distinct: int | None
    basis: str
    documents: list[tuple[dict[str, Any], int]]  # until it is saved: for each outcome, and the version that it replaces


def report_of(
    members: list[Member], others: list[Member], answers: Mapping[int, Sized | str], catalogue: Catalogue
) -> Report:
    """A member with no answer was changed before its turn came."""
    sized = {each: answer for each in members if isinstance(answer := answers.get(each.pk), Sized)}
    changed = {each: new for each, new in sized.items() if each.awaits_sizing or each.document != new.document}
    for member, new in changed.items():
        new.outcome["outdates"] = getattr(member, "letter", None) or ""
    staying = designs_of([*others, *(each for each in members if each not in sized)], catalogue)
    parts = [*(each.parts for each in sized.values()), *map(parts_of, {id(c): c for c in staying}.values())]
    return Report(
        outcomes=[each.outcome for each in changed.values()],
        unchanged=len(sized) - len(changed),
        unsized=[(each.pk, each.mark, why) for each in members if isinstance(why := answers.get(each.pk), str)],
        edited=[each.mark for each in members if each.pk not in answers],
        sections=sorted({each.parts.section for each in sized.values()}),
        job_parts={
            name: sorted({getattr(each, name) for each in parts} - {""}, key=sort_key)
            for name in ("section", "bolt", "spacing", "gusset")
        },
        documents=[(new.document, member.version) for member, new in changed.items()],
    )


def weights_of(
    members: list[Member], answers: Mapping[int, Sized | str], wishes: Wishes, catalogue: Catalogue, progress: Progress
) -> Weights:
    sized = {each: answer for each in members if isinstance(answer := answers.get(each.pk), Sized)}
    is_us = {each.units for each in sized} == {US.name}
    kg_in_a_unit = KG_PER_POUND if is_us else 1
    has_present = not any(each.awaits_sizing for each in sized)
    present = sum(kg_of(check(each.document, catalogue)) for each in sized) if has_present else None
    proposed = sum(each.parts.kg for each in sized.values())
    is_lightest = not (wishes.are_together or any(each.bars for each in sized))
    heading, lightest = (_LIGHTEST, proposed) if is_lightest else _lightest(list(sized.values()), catalogue, progress)
    others = {"The present design": present, heading: lightest}
    return Weights(
        unit="lb" if is_us else "kg",
        rows=[
            ("This proposal", proposed / kg_in_a_unit, ""),
            *((title, kg and kg / kg_in_a_unit, _against(kg, proposed)) for title, kg in others.items()),
        ],
        without_length=sum(not each.parts.kg for each in sized.values()),
    )


def _lightest(sized: list[Sized], catalogue: Catalogue, progress: Progress) -> tuple[str, float]:
    """Its title and its kg. Sizing thousands of bars one by one would take minutes, so a sample stands for them."""
    bars: list[tuple[dict[str, Any], float]] = []  # each one's request, and its kg as proposed
    for each in sized:
        requests = bar_documents(each.request) if "bars" in each.request else [each.request]
        length = sum(request.get("length", 0) for request in requests) or 1
        bars += [(request, each.parts.kg * request.get("length", 0) / length) for request in requests]
    if len(bars) <= MOST_WEIGHED:
        return _LIGHTEST, bars_at_their_lightest([request for request, _ in bars], catalogue, progress)
    requests_drawn, kgs = zip(*Random(0).sample(bars, MOST_WEIGHED), strict=True)
    share = bars_at_their_lightest(requests_drawn, catalogue, progress) / (sum(kgs) or 1)
    return f"{_LIGHTEST}, estimated from {MOST_WEIGHED} of {len(bars):,}", share * sum(kg for _, kg in bars)


def _against(kg: float | None, proposed: float) -> str:
    if not (kg and proposed):
        return ""
    more = round(100 * (kg / proposed - 1))
    return f"{abs(more)}% {'heavier' if more > 0 else 'lighter'}" if more else "The same"
