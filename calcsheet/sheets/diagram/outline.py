"""A structure's bare lines, by which to see that its geometry was read aright. It can be stored as JSON."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

from calcsheet.engine.wording import counted
from calcsheet.sheets.diagram.bars import Bar, placed
from calcsheet.sheets.diagram.views import lay_out, overall_size

_WIDTH, _HEIGHT, _MARGIN = 900, 260, 6


class Outline(TypedDict):
    path: str
    box: str
    caption: str


def outline_of(joints: Mapping[str, Sequence[float]], ends: Mapping[str, Sequence[str]], up: str) -> Outline | None:
    """Face on if it is flat, and otherwise oblique, with every bar in its place. None if no bar has both its joints."""
    bars = [Bar(mark, *points) for mark, points in placed(joints, ends, up).items()]
    if not bars:
        return None
    layout = lay_out(bars, "oblique")
    left, bottom, right, top = layout.box
    scale = layout.scale_within(_WIDTH, _HEIGHT)
    lines = (
        "L".join(f"{(x - left) * scale:.1f} {(top - y) * scale:.1f}" for x, y in (line.start, line.end))
        for line in layout.lines
    )
    width, height = (size * scale + 2 * _MARGIN for size in (right - left, top - bottom))
    sizes = " × ".join(f"{span / 1000:.4g}" for span in overall_size(bars))
    count = counted(len(bars), "bar")
    used = {joint for bar in bars for joint in ends[bar.mark]}
    return Outline(
        path="M" + "M".join(lines),
        box=f"{-_MARGIN} {-_MARGIN} {width:.0f} {height:.0f}",
        caption=f"{layout.title}, to scale: {count} and {len(used):,} joints, {sizes} m overall",
    )
