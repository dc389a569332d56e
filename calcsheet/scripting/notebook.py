"""Results as HTML that carries its own style, for a notebook's cell."""

from collections.abc import Iterable, Sequence

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.working import figures, ratio_text
from calcsheet.sheets.data import subject_of
from calcsheet.sheets.sketches import elevation, sketch
from calcsheet.sheets.summary import summary_of

# White whatever the notebook's theme, since the sketches are drawn in dark ink.
_FRAME = "background:#fff;color:#1b2430;font:14px/1.4 sans-serif;max-width:720px;padding:12px"
_COLOURS = {"pass": "#1b6e3c", "fail": "#b3261e", "incomplete": "#8a5a00", "warn": "#8a5a00"}
_CELL = "background:#fff;border-bottom:1px solid #d5d9e0;padding:2px 8px"


def member_html(c: Calculation) -> str:
    summary = summary_of(c)
    rows = [
        (row.title + " (governs)" * row.governs, row.clause, row.demand, row.capacity, row.ratio_text, status)
        for row in summary.rows
        for status in [_status(row.status, row.status_text)]
    ]
    parts = [
        format_html("<p><b>{}</b><br>{} {}</p>", subject_of(c), _verdict(c), summary.headline),
        _items([*summary.reasons, *c.overrides]),
        _table(("Check", "Clause", "Demand", "Capacity", "Used", "Result"), rows, numbers=range(2, 5)),
        _table(("Bar", "Governs", "Used", "Result"), [(bar.member.bar, *_outcome(bar)) for bar in c.bars], numbers=[2]),
        sketch(c),
        elevation(c) or "",
        _folded("Assumptions and readings", c.assumptions),
        _folded("Outside this sheet", c.not_checked),
    ]
    return _framed(parts)


def members_html(members: Sequence[Calculation], remarks: Sequence[str], figure: str) -> str:
    first = 0 if any(c.member.mark for c in members) else 1
    heads = ("Mark", "Section", "Mass", "Governs", "Used", "Result")[first:]
    rows = [(c.member.mark, c.member.designation, _mass(c), *_outcome(c))[first:] for c in members]
    table = _table(heads, rows, numbers=(2 - first, 4 - first))
    return _framed([SafeString(figure), table, _items(remarks)])


def _mass(c: Calculation) -> str:
    return f"{figures(c.member.mass, False)} {c.units.labels['mass']}"


def _outcome(c: Calculation) -> tuple[str, str, str]:
    used = c.governing.utilisation
    return c.governing.title, "" if used is None else ratio_text(used), _verdict(c)


def _verdict(c: Calculation) -> str:
    return _status(c.verdict, c.verdict.upper())


def _status(status: str, words: str) -> str:
    return format_html('<b style="color:{}">{}</b>', _COLOURS.get(status, "inherit"), words)


def _table(heads: Sequence[str], rows: Sequence[Sequence[str]], numbers: Sequence[int]) -> str:
    def line(tag: str, cells: Sequence[str]) -> tuple[str]:
        placed = ((tag, _CELL, "right" if at in numbers else "left", cell) for at, cell in enumerate(cells))
        return (format_html_join("", '<{0} style="{1};text-align:{2}">{3}</{0}>', placed),)

    lines = format_html_join("", "<tr>{}</tr>", [line("th", heads), *(line("td", row) for row in rows)])
    style = "border-collapse:collapse;color:inherit;font:inherit;margin-bottom:12px;table-layout:auto;width:100%"
    return format_html('<table style="{}">{}</table>', style, lines) if rows else ""


def _items(sentences: Sequence[str]) -> str:
    items = format_html_join("", "<li>{}</li>", ((each,) for each in sentences))
    return format_html("<ul>{}</ul>", items) if sentences else ""


def _folded(title: str, sentences: Sequence[str]) -> str:
    return format_html("<details><summary>{}</summary>{}</details>", title, _items(sentences)) if sentences else ""


def _framed(parts: Iterable[str]) -> str:
    return format_html('<div style="{}">{}</div>', _FRAME, format_html_join("", "{}", ((each,) for each in parts)))
