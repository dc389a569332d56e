"""The key diagram: where each bar is, which member stands for it, and how hard it works."""

from collections.abc import Sequence

from django.utils.safestring import mark_safe

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.units import SI, Units
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.pack.blocks import Block, part
from calcsheet.schedules.pack.entries import Ends, Entry
from calcsheet.sheets.diagram import Bar, diagram_svg


def bars_of(entries: Sequence[Entry], ends: Ends) -> list[Bar]:
    """The whole structure. Bars that the pack does not hold are there too, as not checked."""
    unclaimed = {mark_key(mark): (mark, points) for mark, points in ends.items()}
    bars = []
    for entry in entries:
        design = entry.design
        for bar in design.bars if design else ():
            if design and (found := unclaimed.pop(mark_key(bar.mark), None)):
                forces = (SI.convert(each or 0, "force", design.units) for each in bar.forces[:2])
                group = entry.mark if design.is_group else ""
                bars.append(Bar(bar.mark, *found[1], group, bar.verdict, bar.utilisation, *forces))
    return bars + [Bar(mark, *points) for mark, points in unclaimed.values()] if bars else []


def key_diagram(entries: Sequence[Entry], bars: Sequence[Bar], units: Units) -> list[Block]:
    if not bars:
        return []
    drawn = {mark_key(bar.mark) for bar in bars}
    every = (bar.mark for entry in entries if entry.design for bar in entry.design.bars)
    missing = [mark for mark in every if mark_key(mark) not in drawn]
    colourings = ["group"] * any(bar.group for bar in bars) + ["utilisation"]
    figures = [Block(figure=mark_safe(diagram_svg(bars, each, units=units, height=380))) for each in colourings]
    notes = [f"Not drawn, since their joints are not known: {marks_listed(missing)}."] if missing else []
    if absent := [bar.mark for bar in bars if not bar.verdict]:
        notes.append(f"Drawn, but with no calculation in this pack: {marks_listed(absent)}.")
    return part("Key diagram", *figures, Block(text=" ".join(notes)))
