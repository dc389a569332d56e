"""How much of the metal that a moment stretches is left by the end's holes."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.geometry.outstands import centroid_gauge
from calcsheet.engine.geometry.sizes import element_thickness, element_width
from calcsheet.engine.geometry.strips import UPRIGHT, element
from calcsheet.engine.member import Bolted, Line
from calcsheet.engine.working import Expr, Sym, greatest, least, times, total

_LEAST_SHARE = 0.05


def net_share(c: Calculation, own: str) -> Sym | None:
    """Net over gross area, on the worse side of the piece's axis `own`: of a bolted flange, or of half the section."""
    end = c.member.end
    if not (isinstance(end, Bolted) and c.holes):
        return None
    lines = list({(line.on, line.gauge): line for line in end.lines}.values())
    half = max((_lost(c, lines, own, side) for side in (-1, 1)), key=lambda lost: lost.value if lost else 0)
    options = [1 - half / (c.gross / 2)] if half else []
    if in_flange := sum(line.on == "flanges" for line in lines):
        options.append(1 - times(in_flange, c.holes.cut_across) / element_width(c.section, "flanges"))
    if not options:
        return None
    formula = least(*options) if least(*options).value > _LEAST_SHARE else greatest(least(*options), _LEAST_SHARE)
    c.assume("The end's holes are taken to lie where the moment is greatest, on the side that it stretches.")
    title = "Net over gross area of the part that bending stretches"
    return c.once(("k_net", formula.value), lambda: c.step(title, "", "k_net", formula))


def _lost(c: Calculation, lines: list[Line], own: str, side: int) -> Expr | None:
    assert c.holes
    counts: dict[str, float] = {}
    for line in lines:
        if count := element(c.section, line.on).copies * _share_on(c, line, own, side):
            counts[line.on] = counts.get(line.on, 0) + count
    lost = [times(count, c.holes.cut_across * element_thickness(c.section, on)) for on, count in counts.items()]
    return total(lost) if lost else None


def _share_on(c: Calculation, line: Line, own: str, side: int) -> float:
    """Of a line's holes, the share on one side of the axis: -1 is above it, or to its left."""
    section = c.section
    if (line.on in UPRIGHT) == (own == "x"):
        offset = line.gauge - centroid_gauge(section, line.on)
        return 0.5 if abs(offset) < 1e-9 else float(offset * side > 0)
    is_lopsided = section.shape == "angle" or (section.shape, line.on) in (("tee", "flanges"), ("channel", "web"))
    return float(side < 0) if is_lopsided else 0.5
