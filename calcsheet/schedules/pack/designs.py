"""What a pack says of a member's design. It is plain data, so that a thousand calculations need not be kept."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.member_keys import ARRANGEMENTS
from calcsheet.engine.loads import CAUSES
from calcsheet.engine.units import SI, Units
from calcsheet.schedules.pack.fastenings import Fastening, fastening_of
from calcsheet.schedules.takeoff import Stock, steel_name
from calcsheet.sheets.bars import Forces, deciding_title, forces_of, restraint_of
from calcsheet.sheets.data import code_words
from calcsheet.sheets.summary import titles_with


class Bar(NamedTuple):
    """In the member's units."""

    mark: str
    length: float | None
    forces: Forces
    utilisation: float | None
    governs: str
    verdict: str


class SteelUse(NamedTuple):
    name: str
    fy: float
    fu: float
    unit: str
    source: str
    part: str


@dataclass(frozen=True)
class Design:
    units: Units
    edition: str
    code: str  # HTML: the edition, and how it is applied
    is_superseded: bool
    section: str
    build: str  # of a pair or a slack brace
    is_group: bool
    bars: list[Bar]
    stock: Stock
    steels: list[SteelUse]
    fastening: Fastening | None
    combinations: list[tuple[str, str]]  # each with what is known of it
    sources: list[str]
    restraints: list[tuple[str, str]]  # each with the bars that it holds for, or nothing if it does for all
    assumptions: list[str]
    requirements: list[str]
    overrides: list[str]
    closed_gaps: list[tuple[str, str]]  # each with its reference
    open_gaps: list[str]
    advice: list[str]  # that is not met
    not_checked: list[str]


def design_of(c: Calculation, mark: str, *, awaits_sizing: bool = False) -> Design:
    member, units, closed = c.member, c.units, tuple(c.closed_gaps.values())
    steel = steel_name(member.steel.name, member.steel.fy, member.steel.fu, units)
    lengths = [bar.member.length and units.to_mm(bar.member.length) for bar in c.every_bar]
    mass = SI.convert(member.mass, "mass", units)
    loads = [bar.member.load for bar in c.every_bar if bar.member.load]
    assumed = [each for each in c.assumptions if each not in c.requirements]
    return Design(
        units=units,
        edition=c.code.edition,
        code=code_words(c, only_given_factors=True),
        is_superseded=c.code.superseded,
        section=member.designation + " (trial)" * awaits_sizing,
        build=", ".join(_build(c)),
        is_group=bool(c.bars),
        bars=[_bar(bar, mark) for bar in c.every_bar],
        stock=Stock(mark, c.section.name, steel, units.name, member.pieces, mass, lengths, awaits_sizing),
        steels=[
            SteelUse(each.name, each.fy, each.fu, units.labels["stress"], each.source, _part(c, part))
            for part, each in member.steels
            if c.section.shape != "cable"
        ],
        fastening=fastening_of(c),
        combinations=list(dict.fromkeys(each for bar in c.every_bar for each in _combinations(bar))),
        sources=list(dict.fromkeys(load.source or "Entered by the engineer" for load in loads)),
        restraints=_restraints(c),
        assumptions=[*_analysis(c), *(c.assumed_by_others.get(each, each) for each in assumed)],
        requirements=[each for each in c.assumptions if each in c.requirements],
        overrides=[each for each in c.overrides if not each.startswith(closed)],
        closed_gaps=[(message, member.covered_elsewhere[key]) for key, message in c.closed_gaps.items()],
        open_gaps=c.gaps,
        advice=[each[0].upper() + each[1:] for each in titles_with(c, "warn")],
        not_checked=c.not_checked,
    )


def _bar(c: Calculation, mark: str) -> Bar:
    used = c.governing.utilisation
    return Bar(c.member.bar or mark, c.member.length, forces_of(c), used, deciding_title(c), c.verdict)


def _part(c: Calculation, part: str) -> str:
    """With the thickness that sets its strengths."""
    if part == "member":
        return c.section.name
    gusset = c.member.gusset
    return f"{c.shown(gusset.thickness)} gussets" if part == "gusset" and gusset else part


def _analysis(c: Calculation) -> Iterator[str]:
    """Moments that are given and set aside are an override, and are listed as one."""
    loads = [bar.member.load for bar in c.every_bar if bar.member.load]
    has_moments = any(case.moment_x or case.moment_y for bar in c.every_bar for case in bar.cases)
    if loads and not has_moments and not any(load.pin_ended for load in loads):
        yield "The bars are taken as pin-ended: the loads give them axial forces and no moments."


def _build(c: Calculation) -> Iterator[str]:
    member = c.member
    if member.pieces > 1:
        yield ARRANGEMENTS[member.arrangement].lower().removeprefix("pair, ")
    if member.pieces > 1 and (spacing := member.tack_spacing or c.tacks):
        yield f"tacked at {c.shown(spacing)}{'' if member.tack_spacing else ' or less'}"
    if member.role != "tie":
        yield "tension only"


def _combinations(c: Calculation) -> Iterator[tuple[str, str]]:
    load = c.member.load
    if load is None:
        return
    if load.actions:
        yield f"Those of {c.code.loads.combinations(c).source}", "Made from unfactored loads, on the member's sheet"
    elif not load.cases:
        yield "Not named", "Design forces are given, already factored"
    for case in load.cases:
        yield case.name, f"Factored; includes {CAUSES[case.cause]}" if case.cause else "Factored"


def _restraints(c: Calculation) -> list[tuple[str, str]]:
    alike: dict[str, list[str]] = {}
    for bar in c.every_bar:
        alike.setdefault(restraint_of(bar), []).append(bar.member.bar)
    # A bar that is never compressed only has less to say.
    held = {
        words: marks for words, marks in alike.items() if words and not any(w.startswith(f"{words};") for w in alike)
    }
    return [(words, marks_listed(marks) if len(held) > 1 else "") for words, marks in held.items()]
