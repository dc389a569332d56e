"""The cross-section beside the plan, turned so that its gauges run down the page as the plan's do."""

from collections.abc import Iterator

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.member_keys import ARRANGEMENTS
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.geometry.strips import ELEMENTS
from calcsheet.sheets.sketches.assembly import assembly, faces_of
from calcsheet.sheets.sketches.canvas import Canvas, Point
from calcsheet.sheets.sketches.dimensions import Dimensioner, named
from calcsheet.sheets.sketches.lettering import LINE_HEIGHT, printable, size_text, wrapped
from calcsheet.sheets.sketches.naming import Named, Naming
from calcsheet.sheets.sketches.projection import Projection
from calcsheet.sheets.sketches.views import main_element, upright_and_across

WIDTH = 164
_STEEL_WIDTH, _LEAST_HEIGHT, _MOST_HEIGHT, _ROD = 94, 90, 190, 44
_ABOVE = 30  # for its width's dimension


def cross_section(c: Calculation, room: float) -> Canvas:
    """`room` is the height that the plan takes anyway."""
    canvas, lines = Canvas(), [line for words in _description(c) for line in wrapped(words, WIDTH)]
    if c.section.shape == "cable":
        canvas.include(0, 0, 0, 0)
    else:
        _draw(canvas, c, min(max(room - _ABOVE - LINE_HEIGHT * (len(lines) + 0.5), _LEAST_HEIGHT), _MOST_HEIGHT))
    middle, top = (canvas.left + canvas.right) / 2, canvas.bottom + LINE_HEIGHT
    for index, line in enumerate(lines):
        canvas.write(line, middle, top + index * LINE_HEIGHT, "middle")
    return canvas


def is_turned(c: Calculation) -> bool:
    return c.section.shape in ELEMENTS and not faces_of(c.section, main_element(c.member))[0].upright


def _draw(canvas: Canvas, c: Calculation, height: float) -> None:
    section, shapes = c.section, assembly(c)
    depth, width = upright_and_across(c)
    down: tuple[Named, ...] = ("H", section_size(section, "depth" if depth == section.depth else "width"))
    across: tuple[Named, ...] = ("B", section_size(section, "width" if depth == section.depth else "depth"))
    if is_turned(c):
        shapes, width, depth = [(pen, [(y, x) for x, y in points]) for pen, points in shapes], depth, width
        down, across = across, down
    xs, ys = zip(*(point for _, points in shapes for point in points), strict=True)
    scale = min(_STEEL_WIDTH / (max(xs) - min(xs)), (_ROD if section.shape == "rod" else height) / (max(ys) - min(ys)))
    for pen, points in shapes:
        canvas.polygon(pen, [(x * scale, y * scale) for x, y in points])
    outer, chains = shapes[0][1], Dimensioner(canvas, Naming(c), Projection(scale).y)
    if section.shape not in ("rod", "round_tube"):
        chains.chain("above", [named(0, width, *across)], 0, _nearest_corners(outer, width, scale))
    chains.chain("left", [named(0, depth, *down)], 0, _nearest_corners([(y, x) for x, y in outer], depth, scale))


def _nearest_corners(outline: list[Point], size: float, scale: float) -> dict[float, float]:
    """For x = 0 and x = size, the page's y just above where the outline first reaches it."""
    return {at: scale * min((y for x, y in outline if abs(x - at) < size / 500), default=0) - 2 for at in (0, size)}


def _description(c: Calculation) -> Iterator[str]:
    member, section = c.member, c.section
    yield printable(member.designation)
    web, flange = (Naming(c).text(getattr(section, size), section_size(section, size)) for size in ("web", "flange"))
    if section.shape in ("channel", "tee", "i"):
        yield f"web {web}, flange {flange}"
    elif section.shape.endswith("tube"):
        yield f"design wall {web}"
    elif section.shape == "angle":
        yield f"thickness {web}"
    elif section.shape == "cable":
        yield "breaking force"
    if member.pieces > 1:
        apart = f", {size_text(member.gap, c.units)} apart" if member.gap else ""
        yield ARRANGEMENTS[member.arrangement].lower() + apart
