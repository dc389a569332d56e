"""A member's end: its plan, its section, and all that the calculation asks of whoever details it."""

import re
from collections.abc import Iterator, Sequence
from html import unescape

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.member_keys import ARRANGEMENTS
from calcsheet.engine.member import Bolted, Eyebar, Pinned, Threaded
from calcsheet.engine.units import US
from calcsheet.sheets.bars import restraint_of
from calcsheet.sheets.dxf.board import Board, Layer
from calcsheet.sheets.dxf.pins import draw_cable, draw_eyebar, draw_pin_plate, draw_thread
from calcsheet.sheets.dxf.plans import draw_plans, joint_length
from calcsheet.sheets.end_data import end_rows, steel_words
from calcsheet.sheets.sketches.assembly import assembly
from calcsheet.sheets.sketches.cross_section import is_turned
from calcsheet.sheets.sketches.pens import Pen
from calcsheet.sheets.sketches.views import main_element, upright_and_across, views_of

_LETTER_MM, _SCALES, _JOINT_ON_PAPER = 2.5, (1, 2, 2.5, 4, 5, 10, 20), 110
_MOST_BARS_LISTED = 200
_LAYERS = {
    Pen.SECTION: Layer.MEMBER,
    Pen.LUG: Layer.LUG,
    Pen.PACKING: Layer.PACKING,
    Pen.WELD: Layer.WELDS,
    Pen.GOVERNING_WELD: Layer.WELDS,
    Pen.BOLT: Layer.BOLTS,
    Pen.HOLE: Layer.BOLTS,
    Pen.SLOT: Layer.HOLES,
}
_VERDICTS = {"fail": "THIS MEMBER FAILS ITS CHECKS", "incomplete": "THIS MEMBER'S CHECKS ARE INCOMPLETE"}


def end_drawing(c: Calculation, mark: str, title: Sequence[str]) -> bytes:
    """In the member's own units. `title` says whose drawing it is, and how its sheet stands."""
    end, scale = c.member.end, _scale(c)
    board = Board(c.units, c.units.mm(_LETTER_MM * scale))
    if c.section.shape == "cable":
        draw_cable(board, c)
    else:
        if isinstance(end, Threaded):
            draw_thread(board, c)
        elif isinstance(end, Pinned):
            draw_pin_plate(board, c, end)
        elif isinstance(end, Eyebar):
            draw_eyebar(board, c, end)
        else:
            draw_plans(board, c)
        _section(board, c)
    unit = "inches" if c.units is US else "millimetres"
    general = [
        f"Drawn at full size in {unit}, and lettered for plotting at 1:{scale:g}. A broken edge runs on.",
        *_member(c),
        *(f"{label}: {_plain(words)}." for label, words in end_rows(c)),
    ]
    board.notes(
        [
            ("Notes", general),
            ("The detail must meet these", [each for each in c.assumptions if each in c.requirements]),
            ("Required by the code, and not checked", c.gaps),
            ("The calculation assumes", [each for each in c.assumptions if each not in c.requirements] + c.overrides),
            ("Not checked", c.not_checked),
        ]
    )
    return board.finish(f"End of {mark}: {c.member.designation}", [*title, _VERDICTS.get(c.verdict, "")])


def _scale(c: Calculation) -> float:
    """One that shows the joint in a hand's breadth, unless the figures between its holes would then not fit."""
    end, units = c.member.end, c.units
    if c.section.shape == "cable":
        return 5
    size = max(c.section.depth, c.section.width) * (8 if c.section.shape == "rod" else 1.5)
    if isinstance(end, Pinned | Eyebar):
        size = 2 * max(c.section.depth, end.head if isinstance(end, Eyebar) else 0)
    elif not isinstance(end, Threaded):
        size = max(size, joint_length(c))
    wanted = units.to_mm(size) / _JOINT_ON_PAPER
    if isinstance(end, Bolted):
        wanted = min(wanted, units.to_mm(end.bolt.diameter) / 4)
    return next((each for each in _SCALES if each >= wanted), _SCALES[-1])


def _section(board: Board, c: Calculation) -> None:
    shapes, (depth, width) = assembly(c), upright_and_across(c)
    if is_turned(c):
        shapes, width, depth = [(pen, [(y, x) for x, y in points]) for pen, points in shapes], depth, width
    xs, ys = zip(*(point for _, points in shapes for point in points), strict=True)
    end = c.member.end
    # It stands level with the plan, as far as one gauge can make it.
    first = views_of(c)[0].panels
    middle = sum(next((each for each in first if each.on == main_element(c.member)), first[0]).extent) / 2
    level = 0 if isinstance(end, Pinned | Eyebar) else middle
    board.begin_view(board.box[2] + 8 * board.letter - min(xs), level - depth / 2)
    plates = Layer.COVERS if isinstance(end, Bolted) and end.covers else Layer.GUSSET
    is_round = c.section.shape in ("rod", "round_tube")
    for pen, points in shapes:
        if is_round and pen is Pen.SECTION:
            diameter = 2 * max(x for x, _ in points) - width
            board.hole(Layer.MEMBER, (width / 2, width / 2), diameter, diameter)
        else:
            board.line(_LAYERS.get(pen, plates), *points, closed=True)
    if not is_round:
        board.chain("above", [0, width], 0)
    board.chain("left", [0, depth], width / 2 * is_round, "Ø<>" if is_round else "<>")
    thicknesses = {
        (min(x for x, _ in points), max(x for x, _ in points)) for pen, points in shapes if pen not in _LAYERS
    }
    plate = c.member.gusset or (end.covers if isinstance(end, Bolted) else None)
    for left, stop in sorted(thicknesses)[:1] if plate else ():
        if plate and abs(stop - left - plate.thickness) < 1e-6:
            board.chain("below", [left, stop], max(ys))
    board.caption("Section", board.left)


def _member(c: Calculation) -> Iterator[str]:
    member = c.member
    parts = [c.member.designation]
    if member.pieces > 1:
        parts.append(
            ARRANGEMENTS[member.arrangement].lower() + (f", {c.shown(member.gap)} apart" if member.gap else "")
        )
    if member.pieces > 1 and member.tack_spacing:
        parts.append(f"tacked every {c.shown(member.tack_spacing)}")
    if member.pieces > 1 and member.end:
        parts.append("both pieces are fastened alike")
    if c.section.shape != "cable":
        parts.append(_plain(steel_words(c, member.steel)))
    yield f"Member: {'; '.join(parts)}."
    alike: dict[float, list[str]] = {}
    for bar in c.every_bar[:_MOST_BARS_LISTED]:
        if bar.member.length:
            alike.setdefault(round(bar.member.length, 3 if c.units is US else 0), []).append(bar.member.bar)
    lengths = "; ".join(c.shown(length) + f" for {', '.join(marks)}" * bool(c.bars) for length, marks in alike.items())
    more = "; the rest are in the member schedule" * (len(c.bars) > _MOST_BARS_LISTED)
    if lengths:
        yield f"Length as calculated, which is not a cutting length: {lengths}{more}."
    if restraint := restraint_of(c):
        yield f"Restraint{f' of {member.bar}' * bool(c.bars)}: {_plain(restraint)}."
    if c.holes and c.holes.facing:
        yield f"The slots are in the member only. The plates have {c.shown(c.holes.facing.width)} round holes."
    if member.notes:
        yield f"The engineer's notes: {member.notes}"


def _plain(html: str) -> str:
    return unescape(re.sub("<[^>]+>", "", html))
