"""The table of the bars that one member stands for."""

from collections.abc import Iterator
from dataclasses import replace
from html import escape
from typing import NamedTuple

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.working import Limit, figures, ratio_text, value_of
from calcsheet.sheets.formulas import Figures
from calcsheet.sheets.load_data import restraint_rows
from calcsheet.sheets.sketches.lettering import printable

_MOST_ROWS = 30  # under one row of heads
_MOST_IN_CELLS = 120  # bars: a row of cells takes the typesetter several times the memory of a line
_LONGEST_WORD = 18  # that is never broken
_RESULTS = {"pass": "OK", "fail": "FAILS", "incomplete": "Incomplete"}
_LENGTHS = ("x", "y", "twist", "lateral")


class Forces(NamedTuple):
    """A bar's greatest, with the names of the cases that give them."""

    tension: float | None
    compression: float
    tension_case: str = ""
    compression_case: str = ""


def forces_of(c: Calculation) -> Forces:
    cases = c.member.load.cases if c.member.load else []
    tension = c.demand.value if c.demand else None
    if not cases:
        return Forces(tension, c.compression)
    most, least = (pick(cases, key=lambda case: case.force) for pick in (max, min))
    return Forces(tension, c.compression, most.name * (most.force > 0), least.name * (least.force < 0))


def deciding_title(c: Calculation) -> str:
    """A member can fail on a detail while every strength check has room."""
    governing = c.governing
    failed = next((check for check in (governing, *c.checks.values()) if check.status == "fail"), None)
    return failed.title if failed else governing.title if governing.utilisation else "No force"


def restraint_of(c: Calculation) -> str:
    return dict(restraint_rows(c)).get("Restraint", "")


def bar_tables(c: Calculation, *, on_paper: bool) -> Iterator[str]:
    """HTML. A column that is empty for every bar is left out."""
    shown = Figures(c)
    rows = [_cells(bar, shown) for bar in c.bars]
    heads = [head for head in rows[0] if any(row[head] for row in rows)] if rows else []
    if rows and len({row[_EFFECTIVE] for row in rows}) == 1:  # the data state them
        heads = [head for head in heads if head != _EFFECTIVE]
    if on_paper and len(rows) > _MOST_IN_CELLS:
        yield from _listings(c, heads, rows)
        return
    for start in range(0, len(rows), _MOST_ROWS):
        some = zip(c.bars[start : start + _MOST_ROWS], rows[start : start + _MOST_ROWS], strict=True)
        body = "".join(
            f'<tr class="{bar.verdict}{" governs" * (bar is c)}">'
            f"{''.join(_cell('td', head, row[head] or '–' * head.numeric) for head in heads)}</tr>"
            for bar, row in some
        )
        top = "".join(_cell("th", head, head.title) for head in heads)
        yield f'<div class="wide" tabindex="0"><table><tr>{top}</tr>{body}</table></div>'


class _Head(NamedTuple):
    title: str
    numeric: bool = False
    key: str = ""  # tells apart two of one title


_EFFECTIVE = _Head("Effective lengths")


def _listings(c: Calculation, heads: list[_Head], rows: list[dict[_Head, str]]) -> Iterator[str]:
    """A line of text for each bar, its figures on tab stops and its words after them."""
    columns = [head for head in heads if head.numeric or head.title in ("Bar", "Result")]
    words = [head for head in heads if head not in columns]
    names = ("\t".join(head.title.partition(" ")[part] for head in columns) for part in (0, 2))
    top = "\n".join(names) + "\t" + ", ".join(f"{head.key} {head.title}".strip().lower() for head in words)
    for start in range(0, len(rows), 2 * _MOST_ROWS):
        lines = []
        for bar, row in zip(c.bars[start : start + 2 * _MOST_ROWS], rows[start:], strict=False):
            said = ", ".join(row[head] or "–" for head in words)
            text = escape("\t".join(printable(each) for each in (*(row[head] or "–" for head in columns), said)))
            lines.append(f'<div class="{bar.verdict}{" governs" * (bar is c)}">{text}</div>')
        yield f'<div class="listing"><div class="top">{top}</div>{"".join(lines)}</div>'


def _cell(tag: str, head: _Head, text: str) -> str:
    is_long = any(len(word) > _LONGEST_WORD for word in text.split())
    opening = f'{tag} class="n"' if head.numeric else f'{tag} class="long"' if is_long else tag
    return f"<{opening}>{escape(text)}</{tag}>"


def _cells(bar: Calculation, shown: Figures) -> dict[_Head, str]:
    labels, forces, member = shown.labels, forces_of(bar), bar.member
    own = ((name, getattr(member.buckling, name)) for name in _LENGTHS)
    moments = {axis: max((abs(getattr(case, f"moment_{axis}")) for case in bar.cases), default=0) for axis in "xy"}
    slenderness, used = bar.checks.get("slenderness"), bar.governing.utilisation

    def force(value: float | None) -> str:
        return shown.number(value, "force") if value else ""

    return {
        _Head("Bar"): member.bar,
        _Head(f"Length ({labels['length']})", True): figures(member.length) if member.length else "",
        _EFFECTIVE: ", ".join(f"{name} {figures(size)}" for name, size in own if size is not None),
        _Head(f"Tension ({labels['force']})", True): force(forces.tension),
        _Head("Case", key="tension"): forces.tension_case,
        _Head(f"Compression ({labels['force']})", True): force(forces.compression),
        _Head("Case", key="compression"): forces.compression_case,
        **{
            _Head(f"Moment, {axis} ({labels['moment']})", True): figures(value, False) if value else ""
            for axis, value in moments.items()
        },
        _Head("Slenderness", True): _slenderness(slenderness) if isinstance(slenderness, Limit) else "",
        _Head("Used", True): ratio_text(used) if used else "",
        _Head("Governed by"): deciding_title(bar),
        _Head("Result"): _RESULTS[bar.verdict],
    }


def _slenderness(check: Limit) -> str:
    sign = "≤" if check.status == "pass" else ">"
    return f"{check.value.value:.1f}\u00a0{sign}\u00a0{figures(value_of(check.limit))}"


def other_bars_rows(c: Calculation) -> Iterator[tuple[str, str]]:
    """For the data, which are the governing bar's: what differs in the others and has no column in the table."""

    def choices(bar: Calculation) -> object:
        return replace(bar.member.buckling, x=None, y=None, twist=None, lateral=None)

    def source(bar: Calculation) -> str:
        return bar.member.load.source if bar.member.load else ""

    restraints: dict[str, list[str]] = {}
    sources: dict[str, list[str]] = {}
    for bar in c.bars:
        if choices(bar) != choices(c):
            restraints.setdefault(restraint_of(bar), []).append(bar.member.bar)
        if source(bar) != source(c):
            sources.setdefault(escape(source(bar)) or "not stated", []).append(bar.member.bar)
    for label, found in (("Restraint", restraints), ("Source", sources)):
        yield from ((label, f"In {escape(marks_listed(marks))}: {words}") for words, marks in found.items() if words)
