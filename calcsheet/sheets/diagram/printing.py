"""The diagram as one SVG that needs no stylesheet or script, with its labels, scale and legend."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from html import escape

from calcsheet.engine.units import MM_PER_FOOT, SI, US, Units
from calcsheet.engine.wording import counted
from calcsheet.sheets.diagram.bars import Bar
from calcsheet.sheets.diagram.colouring import Colouring, Pen, colouring_of
from calcsheet.sheets.diagram.labels import labels_of
from calcsheet.sheets.diagram.views import Flat, Layout, lay_out
from calcsheet.sheets.sketches.lettering import FONT_SIZE, FONTS, printable, text_width
from calcsheet.sheets.sketches.pens import INK

_LETTERS, _MARGIN, _ROW, _SWATCH = 8.5, 18, 15, 30
_MOST_IN_LEGEND, _MOST_JOINTS_DRAWN = 48, 400


def diagram_svg(
    bars: Sequence[Bar],
    colouring: str = "group",
    view: str = "",
    *,
    units: Units = SI,
    width: float = 700,
    height: float = 420,
) -> str:
    """Needs a bar. The structure fits `width` by `height`, in pixels, and the legend adds to the height."""
    layout, colours = lay_out(bars, view), colouring_of(bars, colouring, units)
    left, bottom, right, top = layout.box
    scale = layout.scale_within(width - 2 * _MARGIN, height - 2 * _MARGIN)

    def on_page(point: Flat) -> Flat:
        return width / 2 + (point[0] - (left + right) / 2) * scale, _MARGIN + (top - point[1]) * scale

    labels = labels_of(layout, _LETTERS / scale, colours.value)
    words = [_text(label.text, *on_page(label.at), "middle", label.angle) for label in labels]
    for caption in layout.captions:
        x, y = on_page(caption.at)
        words.append(_text(caption.text, x, y + _ROW, "middle"))
    foot = (top - bottom) * scale + 2 * _MARGIN + _ROW * (1.5 if layout.captions else 0.5)
    title = f"{layout.title}, to scale. Each label is a bar's mark and its {colours.note}."
    if missing := len(bars) - len(labels):
        title += f" {missing:,} of {len(bars):,} have no room."
    legend, whole_height = _legend(colours, width, foot + 1.3 * _ROW)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {whole_height:.0f}" role="img">'
        f"<title>{escape(title)}</title>{_bars(layout, colours, on_page, weight_at(layout, scale) * 0.7)}"
        f'<g fill="{INK}" font-family="{FONTS}" font-size="{_LETTERS}">{"".join(words)}{_text(title, _MARGIN, foot)}'
        f"{_scale_bar(scale, width - _MARGIN, foot, units)}{legend}</g></svg>"
    )


def weight_at(layout: Layout, scale: float) -> float:
    """Pens are thinned where bars are short, so that they do not run together."""
    lengths = sorted(math.dist(line.start, line.end) for line in layout.lines)
    return min(1, max(0.2, lengths[len(lengths) // 2] * scale / 60))


def _bars(layout: Layout, colours: Colouring, on_page: Callable[[Flat], Flat], weight: float) -> str:
    paths: defaultdict[Pen, str] = defaultdict(str)
    joints = set()
    for line in layout.lines:
        start, end = on_page(line.start), on_page(line.end)
        paths[colours.pen(line.bar)] += f"M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}"
        joints |= {start, end}
    drawn = "".join(f'<path fill="none" {pen.attributes(weight)} d="{paths[pen]}"/>' for pen in colours.legend)
    if len(joints) > _MOST_JOINTS_DRAWN:
        return drawn
    circles = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{3 * weight:.1f}"/>' for x, y in sorted(joints))
    return f'{drawn}<g fill="#fff" stroke="{INK}" stroke-width="{weight:.2f}">{circles}</g>'


def _legend(colours: Colouring, width: float, y: float) -> tuple[str, float]:
    x, drawn = float(_MARGIN), []
    for pen, count in list(colours.legend.items())[:_MOST_IN_LEGEND]:
        words = f"{pen.meaning}: {counted(count, 'bar')}"
        room = _SWATCH + 22 + text_width(words) * _LETTERS / FONT_SIZE
        if x > _MARGIN and x + room > width:
            x, y = _MARGIN, y + _ROW
        drawn += [f'<path {pen.attributes(0.7)} d="M{x:.1f} {y:.1f}h{_SWATCH}"/>', _text(words, x + _SWATCH + 6, y)]
        x += room
    if (more := len(colours.legend) - _MOST_IN_LEGEND) > 0:
        y += _ROW
        drawn.append(_text(f"and {more:,} more", _MARGIN, y))
    return "".join(drawn), y + _ROW


def _scale_bar(scale: float, right: float, y: float, units: Units) -> str:
    unit, name = (MM_PER_FOOT, "ft") if units is US else (1000, "m")
    most = 90 / (scale * unit)
    power = 10 ** math.floor(math.log10(most))
    length = max(step * power for step in (1, 2, 5) if step == 1 or step * power <= most)
    left = right - length * unit * scale
    rule = f'<path fill="none" stroke="{INK}" stroke-width=".7" d="M{left:.1f} {y - 3:.1f}v5H{right:.1f}v-5"/>'
    return rule + _text(f"{length:g} {name}", left - 5, y, "end")


def _text(words: str, x: float, y: float, anchor: str = "start", angle: float = 0) -> str:
    place = f"translate({x:.1f} {y:.1f}) rotate({-angle:.1f})"
    return f'<text transform="{place}" y="3" text-anchor="{anchor}">{escape(printable(words))}</text>'
