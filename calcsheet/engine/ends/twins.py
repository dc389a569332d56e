"""Where a dimension of the sketch lies, for those that share their meaning with another."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.dimensions import back_mark, element_name, gauge, layout, of_part, pitch
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.member import Bolted, Line, Lug
from calcsheet.engine.working import Sym, figures
from calcsheet.engine.working.ledger import Symbol


def meanings(c: Calculation) -> dict[Symbol, str]:
    """Of every symbol in the working."""
    symbols = c.ledger.symbols
    places: dict[Symbol, list[str]] = defaultdict(list)
    shared = Counter(each.meaning for each in symbols)
    for sym, place in _placed(c):
        if (symbol := c.ledger.get(sym)) and shared[symbol.meaning] > 1 and place not in ("", *places[symbol]):
            places[symbol].append(place)
    return {each: f"{each.meaning} ({', '.join(places[each])})" if places[each] else each.meaning for each in symbols}


def _edge(c: Calculation, distance: float, part: str = "") -> Sym:
    return of_part(layout(c).edge, abs(distance), "Edge distance", part)


def _placed(c: Calculation) -> Iterator[tuple[Sym, str]]:
    end = c.member.end
    if not isinstance(end, Bolted):
        return
    elements = dict.fromkeys(line.on for line in end.lines)
    for on in elements:
        lines = sorted((line for line in end.lines if line.on == on), key=lambda line: line.gauge)
        yield from _on_element(c, end, lines, element_name(c.member, on) if len(elements) > 1 else "")
    if end.lug:
        yield from _on_lug(c, end, end.lug)


def _on_element(c: Calculation, end: Bolted, lines: list[Line], name: str) -> Iterator[tuple[Sym, str]]:
    def place(line: Line) -> str:
        return f"{name} at gauge {figures(line.gauge)}".strip() if len(lines) > 1 else name

    for line in lines:
        own = of_part(layout(c).end, line.end, "End distance", ""), pitch(c, line.pitch), back_mark(c, line.gauge)
        yield from ((sym, place(line)) for sym in own)
    for first, second in pairwise(lines):
        yield gauge(c, second.gauge - first.gauge), f"{place(first)} to {figures(second.gauge)}"
    edges = [(edge, "") for edge in element(c.section, lines[0].on).free_edges]
    for part, plate in (("covers", end.covers), ("other plate", end.joins)):
        if plate and plate.width and c.section.shape == "plate":
            edges += [((c.section.depth + side * plate.width) / 2, part) for side in (-1, 1)]
    for edge, part in edges:
        nearest = lines[0] if edge < lines[0].gauge else lines[-1]
        yield _edge(c, edge - nearest.gauge, part), place(nearest)


def _on_lug(c: Calculation, end: Bolted, lug: Lug) -> Iterator[tuple[Sym, str]]:
    yield _edge(c, element(lug.section, lug.line.on).width - lug.line.gauge, "lug"), "on the gusset"
    yield pitch(c, lug.line.pitch), "lug to gusset"
    for line in end.lines:
        if line.on == lug.serves:
            yield _edge(c, element(lug.section, lug.upstand).width - line.gauge, "lug"), "on the member"
