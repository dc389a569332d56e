"""The design basis: all that the sheets rest on, each thing once, with the members that it holds for."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from django.utils.safestring import mark_safe

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.working import figures
from calcsheet.projects.summaries import sort_key
from calcsheet.schedules.pack.blocks import Block, Cell, Column, Row, part
from calcsheet.schedules.pack.designs import Design

Thing = TypeVar("Thing", bound=Hashable)
_MEMBERS = Column("Members", 46)
_AXES = (
    "x is a section's major axis. For a tee or a pair, y is its axis of symmetry: a pair that is back to back buckles "
    "about y out of its gusset's plane."
)


def basis(designs: Sequence[Design]) -> list[Block]:
    def gathered(things: Callable[[Design], Iterable[Thing]], *, whole: bool = False) -> list[tuple[Thing, str]]:
        """`whole` names every member, however many."""
        marks: dict[Thing, dict[str, None]] = {}
        for design in designs:
            for thing in things(design):
                marks.setdefault(thing, {})[design.stock.mark] = None
        return [(thing, _which(list(its), designs, whole)) for thing, its in marks.items()]

    def statements(title: str, things: Callable[[Design], Iterable[str]], style: str = "") -> Block:
        rows = [Row(each, style) for each in gathered(things, whole=bool(style))]
        return Block(columns=[Column(title), _MEMBERS], rows=rows)

    codes = gathered(lambda each: [each.code + " (SUPERSEDED)" * each.is_superseded])
    combinations = sorted(gathered(lambda each: each.combinations), key=lambda each: sort_key(each[0][0]))
    restraints = gathered(lambda each: each.restraints)
    closed = gathered(lambda each: each.closed_gaps, whole=True)
    return part(
        "Design basis",
        Block(columns=[Column("Code"), _MEMBERS], rows=[Row([mark_safe(code), which]) for code, which in codes]),
        _steels(designs),
        Block(
            columns=[Column("Load combinations", 66), Column(""), _MEMBERS],
            rows=[Row([name, words, which]) for (name, words), which in combinations],
        ),
        statements("Source of the forces", lambda each: each.sources),
        Block(
            columns=[Column("Restraint"), _MEMBERS],
            rows=[Row([mark_safe(words), Cell(which, bars)]) for (words, bars), which in restraints],
            note=_AXES * any("about y" in words for (words, _), _ in restraints),
        ),
        statements("Assumptions", lambda each: each.assumptions),
        statements("The engineer's overrides", lambda each: each.overrides, "flagged"),
        Block(
            columns=[Column("Gaps closed by reference, and not checked here"), Column("Reference", 46), _MEMBERS],
            rows=[Row([message, reference, which], "flagged") for (message, reference), which in closed],
        ),
        statements("Gaps that remain: required by the code, and not checked", lambda each: each.open_gaps, "open"),
        statements("Advice that is not met, though the code allows a pass", lambda each: each.advice, "flagged"),
        statements("Outside this pack", lambda each: each.not_checked),
    )


def _which(marks: list[str], designs: Sequence[Design], whole: bool) -> str:
    if len(marks) == len(designs) > 1:
        return "All"
    others = [design.stock.mark for design in designs if design.stock.mark not in marks] if len(marks) > 3 else []
    if 0 < len(others) <= 2:
        return f"All but {' and '.join(others)}"
    return ", ".join(marks) if whole else marks_listed(marks)


def _steels(designs: Sequence[Design]) -> Block:
    uses: dict[tuple[str, ...], dict[str, None]] = {}
    for design in designs:
        for each in design.steels:
            strengths = (f"{figures(value)} {each.unit}" for value in (each.fy, each.fu))
            key = each.name or "Not named", *strengths, each.source or "As given"
            uses.setdefault(key, {})[each.part] = None
    heads = [Column("Steel", 30), Column("Yield", 18), Column("Ultimate", 18), Column("From", 40), Column("Used in")]
    rows = [Row([*key, marks_listed(sorted(parts, key=sort_key))]) for key, parts in uses.items()]
    return Block(columns=heads, rows=rows)
