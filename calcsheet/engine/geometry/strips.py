"""A section unfolded into flat strips, with its holes on them.

x runs along the member from its end; u runs across a strip, along the middle of its thickness.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from calcsheet.engine.member import Line
from calcsheet.engine.shapes import Section

ELEMENTS = {
    "plate": ("",),
    "angle": ("long_leg", "short_leg"),
    "channel": ("web", "flanges"),
    "tee": ("flanges", "web"),
    "i": ("flanges", "web"),
}
UPRIGHT = ("", "web", "long_leg")  # the elements that stand upright as a section is drawn


class Element(NamedTuple):
    """A flat part of a section, in gauge coordinates."""

    thickness: float
    copies: int
    low: float
    high: float
    free_edges: tuple[float, ...]
    obstacles: tuple[tuple[float, float], ...]  # where other elements meet it

    @property
    def width(self) -> float:
        return self.high - self.low


def element(section: Section, name: str) -> Element:
    h, b, tw, tf = section.depth, section.width, section.web, section.flange
    if section.shape == "plate":
        return Element(tw, 1, 0, h, (0, h), ())
    if section.shape == "angle":
        leg = h if name == "long_leg" else b
        return Element(tw, 1, 0, leg, (leg,), ((0, tw),))
    if name == "web":
        top, bottom = (-h / 2, tf - h / 2), (h / 2 - tf, h / 2)
        if section.shape == "tee":
            return Element(tw, 1, -h / 2, h / 2, (h / 2,), (top,))
        return Element(tw, 1, -h / 2, h / 2, (), (top, bottom))
    if section.shape == "channel":
        return Element(tf, 2, 0, b, (b,), ((0, tw),))
    return Element(tf, 2 if section.shape == "i" else 1, -b / 2, b / 2, (-b / 2, b / 2), ((-tw / 2, tw / 2),))


def between_flanges(section: Section, name: str) -> tuple[float, float]:
    """The gauges that a plate on this element cannot pass. Only a tee's or an I's web has flanges on both its faces."""
    if name != "web" or section.shape not in ("tee", "i"):
        return -math.inf, math.inf
    reach = section.depth / 2 - section.flange
    return -reach, reach if section.shape == "i" else math.inf


class Row(NamedTuple):
    """All the holes at one gauge."""

    u: float
    xs: list[float]
    thickness: float


class Span(NamedTuple):
    low: float
    high: float
    thickness: float


@dataclass(slots=True)
class Strip:
    name: str
    spans: list[Span]
    rows: list[Row] = field(default_factory=list)

    @property
    def low(self) -> float:
        return self.spans[0].low

    @property
    def high(self) -> float:
        return self.spans[-1].high

    def stretches(self, low: float, high: float) -> list[Span]:
        """The part of each span that lies between two gauges."""
        return [
            Span(low if low > start else start, high if high < stop else stop, thickness)
            for start, stop, thickness in self.spans
            if low < high and low < stop and start < high and start < stop
        ]


def rows_by_gauge(lines: list[Line]) -> dict[str, dict[float, list[float]]]:
    """For each element, the holes at each of its gauges, in order."""
    found: dict[str, dict[float, list[float]]] = {}
    for line in sorted(lines, key=lambda line: line.gauge):
        found.setdefault(line.on, {}).setdefault(line.gauge, []).extend(line.positions)
    for gauges in found.values():
        for xs in gauges.values():
            xs.sort()
    return found


def flat_strip(name: str, low: float, high: float, thickness: float, rows: dict[float, list[float]]) -> Strip:
    return Strip(name, [Span(low, high, thickness)], [Row(u, xs, thickness) for u, xs in sorted(rows.items())])


def unfold(section: Section, holes: dict[str, dict[float, list[float]]], main: str) -> list[Strip]:
    """One strip, or a flange and a web for a tee or an I. An angle's `main` leg lies at positive u."""
    h, b, tw, tf = section.depth, section.width, section.web, section.flange
    if section.shape == "plate":
        return [flat_strip("plate", 0, h, tw, holes[""])]
    if section.shape in ("tee", "i"):
        toe = h / 2 if section.shape == "tee" else h / 2 - tf
        return [
            flat_strip("flanges", -b / 2, b / 2, tf, holes.get("flanges", {})),
            flat_strip("web", tf - h / 2, toe, tw, holes.get("web", {})),
        ]
    if section.shape == "angle":
        near, far = (h, b) if main == "long_leg" else (b, h)
        spans = [Span(tw / 2 - far, near - tw / 2, tw)]
    else:
        heel, toe = (h - tf) / 2, (h - tf) / 2 + b - tw / 2
        spans = [Span(-toe, -heel, tf), Span(-heel, heel, tw), Span(heel, toe, tf)]
    rows = [
        Row(u, xs, tf if name == "flanges" else tw)
        for name, gauges in holes.items()
        for gauge, xs in gauges.items()
        for u in unfolded(section, name, gauge, main)
    ]
    return [Strip(section.shape, spans, sorted(rows))]


def unfolded(section: Section, name: str, gauge: float, main: str) -> tuple[float, ...]:
    """Where a gauge falls on its strip: in two places for a channel's flanges."""
    if section.shape == "angle":
        return (gauge - section.web / 2 if name == main else section.web / 2 - gauge,)
    if section.shape == "channel" and name == "flanges":
        u = (section.depth - section.flange) / 2 + gauge - section.web / 2
        return (-u, u)
    return (gauge,)
