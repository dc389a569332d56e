"""The key beneath the views: what governs, the failure path, and the parts that carry no figures of their own."""

from collections.abc import Iterator
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.dimensions import element_name
from calcsheet.engine.ends.plates import gusset_count
from calcsheet.engine.member import Bolted, Eyebar, Pinned, Plate, TubeEnd, Welded
from calcsheet.engine.wording import counted
from calcsheet.engine.working.expression import SKETCH
from calcsheet.sheets.end_data import cover_count
from calcsheet.sheets.sketches.bolts import bolts_govern
from calcsheet.sheets.sketches.canvas import Canvas
from calcsheet.sheets.sketches.failure import Failure
from calcsheet.sheets.sketches.lettering import LINE_HEIGHT, printable, size_text, symbol_text, text_width, wrapped
from calcsheet.sheets.sketches.naming import Naming, failing_distances
from calcsheet.sheets.sketches.offset import offset_shown
from calcsheet.sheets.sketches.pens import Pen
from calcsheet.sheets.sketches.pins import PIN_CHECKS
from calcsheet.sheets.sketches.symbols import draw_yield_band, holes_path, rectangle
from calcsheet.sheets.sketches.welds import weld_pen

_SAMPLE, _BETWEEN = 23, 14
_FAILS = " (fails)"
_SWATCHES = (Pen.BLOCK, Pen.NEXT_BLOCK, Pen.GUSSET, Pen.PACKING, Pen.LUG)


class Entry(NamedTuple):
    sample: Pen | None
    text: str
    bold: bool = False
    failing: bool = False


def legend(c: Calculation, failure: Failure | None, room: float, labels: list[str]) -> Canvas:
    """`labels` are those that the views have already."""
    canvas, y, parts = Canvas(), 0.0, list(_parts(c))
    parts += _other_sizes(c, [*labels, *(part.text for part in parts)])
    for entries in ([*_failures(c, failure), *_distances(c)], parts):
        x = 0.0
        for sample, text, bold, failing in entries:
            indent = _SAMPLE if sample else 0
            for line in wrapped(text, room - indent, bold):
                width = indent + text_width(line, bold)
                if x + width > room:
                    x, y = 0, y + LINE_HEIGHT + 1
                if sample:
                    _draw_sample(canvas, sample, x, y)
                canvas.write(line, x + indent, y, bold=bold, failing=failing)
                x += width + _BETWEEN
        y += LINE_HEIGHT + 1
    return canvas


def _draw_sample(canvas: Canvas, pen: Pen, x: float, y: float) -> None:
    canvas.include(x, y, x, y)
    if pen is Pen.YIELD:
        draw_yield_band(canvas, x + 8, y - 5, y + 5)
    elif pen in (Pen.HOLE, Pen.GOVERNING_BOLT):
        canvas.path(pen, holes_path([(x + 8, y)], 9, 9))
    elif pen in _SWATCHES:
        canvas.polygon(pen, rectangle(x, y - 4.5, x + 16, y + 4.5))
    elif pen is Pen.GOVERNING_WELD:
        canvas.polygon(pen, rectangle(x, y - 3, x + 16, y + 3))
    else:
        canvas.line(pen, [(x, y), (x + 18, y)])


def _failures(c: Calculation, failure: Failure | None) -> Iterator[Entry]:
    if not (failure and failure.governs):
        yield Entry(
            _governing_mark(c), f"Governs – {c.governing.title}{_FAILS * (c.governing.status == 'fail')}", bold=True
        )
    if not failure:
        return
    block, tension, shear = failure.pens
    text = f"{'Governs' if failure.governs else 'Also shown'} – {failure.title}{_FAILS * failure.fails}"
    faces = failure.faces
    if not failure.is_block or len(faces) == 1:
        yield Entry(tension if "tension" in faces else shear, text, failure.governs)
        return
    yield Entry(block, text, failure.governs)
    yield Entry(tension, "tension")
    yield Entry(shear, "shear")


def _distances(c: Calculation) -> Iterator[Entry]:
    return (Entry(Pen.FAILING, f"Fails – {check.title}", bold=True) for check in failing_distances(c))


def _other_sizes(c: Calculation, labels: list[str]) -> Iterator[Entry]:
    """The working's dimensions that no view has a line for, such as a diagonal."""
    naming, words = Naming(c), {word for label in labels for word in label.split()}
    for symbol in c.ledger.symbols:
        if symbol.origin == SKETCH and (name := symbol_text(symbol.name)) not in words:
            fails = naming.fails(symbol)
            yield Entry(None, f"{name} = {size_text(symbol.value, c.units)}", fails, fails)


def _governing_mark(c: Calculation) -> Pen | None:
    key = c.governing.key
    if key in PIN_CHECKS or any(bolts_govern(c, group) for group in ("", "lug_", "lug_member_")):
        return Pen.GOVERNING_BOLT
    if weld_pen(c) is Pen.GOVERNING_WELD:
        return Pen.GOVERNING_WELD
    return {"gross_yield": Pen.YIELD, "thread": Pen.TENSION, "pin_bearing": Pen.TENSION}.get(key)


def _parts(c: Calculation) -> Iterator[Entry]:
    end, gusset = c.member.end, c.member.gusset

    def size(length: float) -> str:
        return size_text(length, c.units)

    def plate(part: Plate) -> str:
        return f"{size(part.width)} × {size(part.thickness)}" if part.width else f"{size(part.thickness)} thick"

    if isinstance(end, Bolted):
        yield Entry(Pen.HOLE, holes_words(c, end))
        if end.lug:
            yield Entry(Pen.LUG, f"Lug {printable(end.lug.section.name)}")
        if end.covers:
            yield Entry(Pen.GUSSET, f"{counted(cover_count(c, end.covers), 'cover')} {plate(end.covers)}")
        if end.joins:
            yield Entry(None, f"Other plate {plate(end.joins)}")
    if gusset:
        yield Entry(Pen.GUSSET, f"{counted(gusset_count(c.member), 'gusset')} {plate(gusset)}")
        yield Entry(Pen.WHITMORE, f"Whitmore section {_whitmore_widths(c)}")
    if isinstance(end, Bolted | Welded) and end.packing:
        yield Entry(Pen.PACKING, f"Packing {size(end.packing)}")
    if isinstance(end, TubeEnd) and end.slot:
        yield Entry(None, f"Slot {Naming(c).text(end.slot, 'w_s')} wide")
    if isinstance(end, Pinned | Eyebar):
        yield Entry(Pen.HOLE, f"Pin {Naming(c).text(end.diameter, 'd')} in a Ø{size(end.hole)} hole")
    if isinstance(end, Pinned) and end.fork:
        yield Entry(Pen.GUSSET, f"Fork plates {size(end.fork.thickness)} thick, gaps {size(end.fork.gap)}")
    if offset_shown(c):
        yield Entry(Pen.AXIS, "The member's centroid")
    if end is None:
        yield Entry(None, "No end connection is given")


def _whitmore_widths(c: Calculation) -> str:
    widths = {on: Naming(c).text(abs(far[1] - near[1]), "b_e") for on, (near, far) in c.tears["gusset_yield"].paths}
    if len(distinct := set(widths.values())) == 1:
        return distinct.pop()
    return ", ".join(f"{width} at the {element_name(c.member, on)}" for on, width in widths.items())


def holes_words(c: Calculation, end: Bolted) -> str:
    holes = c.holes
    assert holes
    width, length = size_text(holes.width, c.units), size_text(max(holes.along, holes.across), c.units)
    opening = f"Ø{width} holes" if holes.along == holes.across else f"{width} × {length} slots"
    sunk = f", countersunk Ø{size_text(end.bolt.countersink.diameter, c.units)}" if end.bolt.countersink else ""
    return f"{end.bolt.thread.name} bolts, {opening}{sunk}"
