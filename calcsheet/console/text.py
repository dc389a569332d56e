"""Results laid out for a terminal."""

from collections.abc import Sequence
from typing import Any

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes import CODES
from calcsheet.engine.sizing import Candidate
from calcsheet.engine.structure import kg_of
from calcsheet.engine.titles import TITLES
from calcsheet.engine.units import UNITS
from calcsheet.engine.working import figures, ratio_text
from calcsheet.sheets.data import subject_of
from calcsheet.sheets.formulas import Notation
from calcsheet.sheets.summary import Row, summary_of


def columns(rows: Sequence[Sequence[str]], alignments: str) -> str:
    """`alignments` has a < or a > for each column."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "".join(f"  {cell:{side}{width}}" for cell, side, width in zip(row, alignments, widths, strict=True)).rstrip()
        for row in cells
    )


def printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return "".join(each if each.isprintable() else " " for each in text)


def calculation_text(c: Calculation, *, working: bool = False) -> str:
    summary = summary_of(c)
    rows = [("Check", "Clause", "Demand", "Capacity", "Used", "")]
    for side in summary.sides:
        rows += [(f"In {side.title.lower()}", "", side.force, side.resistance, "", "")]
        rows += [_cells(row, "  ") for row in side.rows]
    rows += map(_cells, summary.other_rows)
    lists = {
        "Gaps": c.gaps,
        "Overrides": c.overrides,
        "Assumptions": c.assumptions,
        "Outside this sheet": c.not_checked,
    }
    return "\n".join(
        [
            printable(subject_of(c)),
            f"{summary.verdict.upper()}. {summary.headline}",
            *map(printable, summary.notes),
            columns(rows, "<<>>><"),
            *("\n  - ".join([f"{title}:", *map(printable, items)]) for title, items in lists.items() if items),
            *(["Symbols:", _symbols(c)] if working else []),
        ]
    )


def _cells(row: Row, indent: str = "") -> tuple[str, str, str, str, str, str]:
    status = row.status_text + ", governs" * row.governs
    return indent + row.title, row.clause, row.demand, row.capacity, row.ratio_text, status


def _symbols(c: Calculation) -> str:
    shown = Notation(c, pointing=False)
    return columns(
        [(each.name, shown.value(each), each.origin, meaning) for each, meaning in shown.meanings.items()], "<<<<"
    )


def refusal_text(refused: dict[str, Any], position: int) -> str:
    faults = (f"  {fault['field']}: {fault['message']}" for fault in refused["errors"])
    return "\n".join([f"{_name(refused, position)}: REFUSED", *faults])


def sizing_text(answer: dict[str, Any], position: int) -> str:
    lines = [_name(answer, position), answer.get("reason", "")]
    if candidates := answer["candidates"]:
        member = candidates[0]["member"]
        units = UNITS.get(member.get("units"), CODES[member["code"]].units)
        rows = [
            (
                each["section"],
                figures(each["mass"], False),
                ratio_text(each["utilisation"]),
                TITLES[each["governs"]],
                each["connection"],
            )
            for each in candidates
        ]
        lines.append(columns([("Section", units.labels["mass"], "Used", "Governs", "End"), *rows], "<>><<"))
    return "\n".join(filter(None, [*lines, answer.get("note")]))


def design_text(members: Sequence[Calculation]) -> str:
    rows = [
        (
            c.member.mark,
            str(len(c.every_bar)),
            c.member.designation,
            f"{kg_of(c):,.0f}",
            ratio_text(c.governing.utilisation or 0),
            c.verdict,
            Candidate({}, c).connection,
        )
        for c in members
    ]
    total = ("In all", str(sum(len(c.every_bar) for c in members)), "", f"{sum(map(kg_of, members)):,.0f}", "", "", "")
    return columns([("Group", "Bars", "Section", "kg", "Used", "Verdict", "End"), *rows, total], "<><>><<")


def _name(answer: dict[str, Any], position: int) -> str:
    return printable(answer["mark"][:60]) or f"Member {position}"
