"""The areas of a tear chain or a block, written out from the dimensions in the sketch."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from math import isclose
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.deferred import Deferred
from calcsheet.engine.ends.dimensions import Lettered, Lettering, back_mark, gauge, layout, of_part, stagger
from calcsheet.engine.ends.lengths import from_end
from calcsheet.engine.fasteners import Holes
from calcsheet.engine.geometry.blocks import Areas, Block, Face, Plane
from calcsheet.engine.geometry.chains import Chain, Stagger
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.geometry.strips import Strip
from calcsheet.engine.materials import Steel
from calcsheet.engine.shapes import Section
from calcsheet.engine.working import Expr, Sym, derived, drawn, figures, greatest, least, times, total


class Metal(NamedTuple):
    """A part that can tear: the member, a lug or a flat plate."""

    part: str
    steel: Steel
    shape: Section | Sym  # a plate has only its thickness
    strips: Iterable[Strip] = ()

    def size(self, name: str) -> Sym:
        return self.shape if isinstance(self.shape, Sym) else section_size(self.shape, name, of_lug=self.part == "lug")

    def thickness(self, value: float) -> Expr:
        if isinstance(self.shape, Sym) or value == self.shape.web:
            return self.size("web")
        return self.size("flange") if value == self.shape.flange else (self.size("web") + self.size("flange")) / 2


def across(c: Lettered, metal: Metal, strip: Strip, low: float, high: float) -> Expr:
    """From one gauge of a strip to another, along the middle of the metal."""
    lines = {row.u for row in strip.rows}
    corners = (span.low for span in strip.spans[1:])
    stations = [low, *sorted(u for u in (*lines, *corners) if low + 1e-9 < u < high - 1e-9), high]
    gauges: Counter[float] = Counter()
    others = []
    for first, second in pairwise(stations):
        folded = _folded(c, metal, strip, first, second, lines)
        if folded:
            others.append(folded)
        elif first in lines and second in lines:
            gauges[round(second - first, 9)] += 1
        else:
            others.append(of_part(layout(c).edge, second - first, "Edge distance", metal.part))
    return total([*others, *(times(count, gauge(c, each)) for each, count in gauges.items())])


def _folded(c: Lettered, metal: Metal, strip: Strip, low: float, high: float, lines: set[float]) -> Expr | None:
    """A stretch that meets a corner of the section; None for one that lies flat."""
    section = metal.shape
    if isinstance(section, Sym) or strip.name in ("plate", "flanges"):
        return None
    if section.shape == "angle":
        if low > 0 or high < 0:
            return None
        reaches = ((u, abs(u) + section.web / 2) for u in (low, high))
        first, second = (
            back_mark(c, reach) if u in lines else metal.size("depth" if isclose(reach, section.depth) else "width")
            for u, reach in reaches
        )
        return first + second - metal.size("web")
    h, tf = metal.size("depth"), metal.size("flange")
    half = (h - tf) / 2 if section.shape == "channel" else h / 2 - tf
    corners = [u for u in (low, high) if isclose(abs(u), half.value) and u not in lines]
    if not corners:
        return None
    if len(corners) == 2:
        return h - tf if section.shape == "channel" else h - 2 * tf
    corner, other = (low, high) if corners[0] == low else (high, low)
    if section.shape == "channel" and abs(other) > half.value:
        reach = back_mark(c, high - low + section.web / 2) if other in lines else metal.size("width")
        return reach - metal.size("web") / 2
    if other not in lines:
        return h - tf
    offset = drawn("y", abs(other), "Distance from the middle of the web to a line of bolts")
    return half - offset if other * corner > 0 else half + offset if other else half


def deduction(c: Calculation, metal: Metal, chain: Chain, holes: Holes) -> Expr:
    """The area that a chain takes out, with like terms gathered."""
    cuts = [each.thickness for each in chain.holes]
    lost = total([times(cuts.count(each), holes.cut_across * metal.thickness(each)) for each in dict.fromkeys(cuts)])
    return lost - _gain(c, metal, chain.staggers) if chain.staggers else lost


def _gain(c: Lettered, metal: Metal, staggers: Iterable[Stagger]) -> Expr:
    alike: dict[tuple[float, float, float], list[Stagger]] = {}
    for each in staggers:
        alike.setdefault((round(each.pitch, 9), round(each.gauge, 9), each.thickness), []).append(each)
    return total(
        times(len(links), stagger(c, along) ** 2 * metal.thickness(thickness)) / (4 * _link_gauge(c, metal, links[0]))
        for (along, _, thickness), links in alike.items()
    )


def _link_gauge(c: Lettered, metal: Metal, link: Stagger) -> Sym:
    name, title = c.letters.gauge, "Gauge between two staggered holes, along the middle of the metal"
    first, second = link.ends
    if first.strip != second.strip:
        half = (metal.size("depth") - metal.size("flange")) / 2
        rest = link.gauge - half.value - abs(first.u)
        out = drawn("y_f", abs(first.u), "Distance from the middle of the flange to a line of bolts")
        down = drawn("y", abs(second.u), "Distance from the middle of the web to a line of bolts")
        return derived(name, out + half + down if rest > 0 else out + half - down, title)
    strip = next(each for each in metal.strips if each.name == first.strip)
    formula = across(c, metal, strip, *sorted((first.u, second.u)))
    if isinstance(formula, Sym):
        return formula if formula.name == name else drawn(name, formula.value, "Gauge between two staggered holes")
    return derived(name, formula, title)


def block_areas(c: Calculation, metal: Metal, block: Block, holes: Holes | None) -> Areas:
    """Only those that the code's formula uses, for the block that governs, are ever written."""
    values = block.areas(holes.cut_across.value, holes.cut_along.value) if holes else block.areas(0, 0)
    names, kept = c.letters.block, Lettering(c.letters, c.section)
    return Areas(
        Deferred(names[0], values[0], "area", lambda: ("Gross area in shear", _in_shear(kept, metal, block, None))),
        Deferred(names[1], values[1], "area", lambda: _net_in_shear(kept, metal, block, holes)),
        Deferred(names[2], values[2], "area", lambda: _in_tension(kept, metal, block, None, is_net=False)),
        Deferred(names[3], values[3], "area", lambda: _in_tension(kept, metal, block, holes, is_net=True)),
    )


def _length(title: str, name: str, place: int, kinds: int, formula: Expr) -> Sym:
    """One that is a dimension of the sketch needs no step."""
    return formula if isinstance(formula, Sym) else derived(f"{name}{place}" if kinds > 1 else name, formula, title)


def _less(holes: float) -> str:
    if holes <= 1:
        return {0: "with no holes", 0.5: "less half a hole", 1: "less one hole"}[holes]
    return f"less {figures(holes)} holes"


def _net_in_shear(c: Lettered, metal: Metal, block: Block, holes: Holes | None) -> tuple[str, Expr]:
    return f"Net area in shear, {_less(sum(plane.holes for plane in block.planes))}", _in_shear(c, metal, block, holes)


def _in_shear(c: Lettered, metal: Metal, block: Block, holes: Holes | None) -> Expr:
    alike: dict[tuple[float, float, float], list[Plane]] = {}
    for plane in block.planes:
        alike.setdefault((round(plane.length, 9), plane.holes if holes else 0, plane.thickness), []).append(plane)
    rows = [row.xs for strip in metal.strips for row in strip.rows]
    lengths = list(dict.fromkeys(length for length, _, _ in alike))
    terms = []
    for (length, cut, thickness), planes in alike.items():
        formula = planes[0].run or from_end(c, rows, length, metal.part)
        run: Expr = _length("Length in shear", "L_v", lengths.index(length) + 1, len(lengths), formula)
        if holes and cut:
            run -= times(cut, holes.cut_along)
        terms.append(times(len(planes), run * metal.thickness(thickness)))
    return total(terms)


def _in_tension(
    c: Lettered, metal: Metal, block: Block, holes: Holes | None, *, is_net: bool
) -> tuple[str, Expr | None]:
    if not block.faces:
        return f"{'Net' if is_net else 'Gross'} area in tension: this block has no such face", None
    by_thickness: dict[float, dict[float, list[Face]]] = {}
    for face in block.faces:
        by_thickness.setdefault(face.thickness, {}).setdefault(round(face.width, 9), []).append(face)
    cut = block.cuts_by_thickness
    gross, net = [], []
    for place, (thickness, alike) in enumerate(by_thickness.items(), 1):
        formula = total(times(len(faces), _width(c, metal, faces[0])) for faces in alike.values())
        run, t = _length("Length in tension", "L_t", place, len(by_thickness), formula), metal.thickness(thickness)
        gross.append(run * t)
        net.append((run - times(cut[thickness], holes.cut_across)) * t if holes and thickness in cut else gross[-1])
    if not is_net:
        return "Gross area in tension", total(gross)
    left = least(total(net) + _gain(c, metal, block.staggers), total(gross)) if block.staggers else total(net)
    # Holes on close, staggered lines can overlap when seen along the member.
    return f"Net area in tension, {_less(sum(cut.values()))}", greatest(left, 0) if left.value < 0 else left


def _width(c: Lettered, metal: Metal, face: Face) -> Expr:
    if face.run:
        return face.run
    assert face.strip
    return across(c, metal, face.strip, face.low, face.high)
