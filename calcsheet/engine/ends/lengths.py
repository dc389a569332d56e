"""Lengths and counts that follow from the layout, each written as its sum."""

from collections import Counter
from itertools import pairwise

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.deferred import Deferred
from calcsheet.engine.ends.dimensions import Lettered, Lettering, layout, of_part, pitch, stagger
from calcsheet.engine.fasteners import BoltGroup, NetSection
from calcsheet.engine.working import Expr, Sym, datum, derived, drawn, times, total

_SAME = 1e-6
# A lug's two groups, by their first ply.
_GROUPS = {"lug": ("n_l", "from lug to gusset"), "member's outstand": ("n_m", "from lug to member")}


def _terms(c: Lettered, rows: list[list[float]], start: float, stop: float) -> list[Expr]:
    """From one hole to another: the pitches of the line that has most between them, and any stagger left over."""
    within = max(([x for x in xs if start - _SAME <= x <= stop + _SAME] for xs in rows), key=len)
    pitches = Counter(round(second - first, 9) for first, second in pairwise(within))
    terms = [times(count, pitch(c, each)) for each, count in pitches.items()]
    return terms + [stagger(c, rest) for rest in (within[0] - start, stop - within[-1]) if rest > _SAME]


def _first_to_last(c: Lettered, rows: list[list[float]], first: float) -> Expr:
    last = max(xs[-1] for xs in rows)
    terms = _terms(c, rows, first, last)
    return total(terms) if terms else drawn("l_0", 0, "Length of a connection that has one bolt along the force")


def from_end(c: Lettered, rows: list[list[float]], x: float, part: str) -> Expr:
    """From a part's end to the hole at `x`."""
    first = min(xs[0] for xs in rows)
    if not any(abs(each - x) < _SAME for xs in rows for each in xs):
        return drawn("x_t", x, "Distance from the end to where the tear crosses the web")
    return total([of_part(layout(c).end, first, "End distance", part), *_terms(c, rows, first, x)])


def span(c: Calculation, lines: list[list[float]], name: str, title: str, clause: str = "", start: float = 0) -> Sym:
    """Along the force, from the first hole of these lines (or the hole at `start`) to the last."""
    first = start or min([xs[0] for xs in lines])
    length = max([xs[-1] for xs in lines]) - first
    kept = Lettering(c.letters, c.section)
    return Deferred(name, length, "length", lambda: (title, _first_to_last(kept, lines, first)), clause)


def connection_length(c: Calculation, net: NetSection, name: str, clause: str) -> Sym:
    return span(c, list(net.rows.values()), name, "Length of the connection, from first bolt to last", clause)


def joint_length(c: Calculation, group: BoltGroup, name: str, clause: str) -> Sym:
    rows = [xs for joint in group.joints for xs in joint.plies[0].rows.values()]
    return span(c, rows, name, "Length of the joint, from first bolt to last", clause)


def grip(group: BoltGroup, name: str, clause: str) -> Sym:
    return derived(name, group.stack, "Grip: all that a bolt passes through", clause=clause)


def bolt_count(group: BoltGroup) -> Sym:
    """A step only where it is not simply the bolts of the lines given."""
    name, where = _GROUPS.get(group.joints[0].plies[0].part, ("n", "in the group"))
    if len(group.joints) == 1 and group.joints[0].copies == 1:
        return datum(name, group.count, f"Number of bolts {where}", "")
    parts = []
    for joint in group.joints:
        part = joint.plies[0].part
        symbol = "n_1" if part == "member" else f"n_{part[0]}1"
        in_lines = datum(symbol, joint.count // joint.copies, f"Bolts in the lines on the {part}", "")
        parts.append(times(joint.copies, in_lines))
    return derived(name, total(parts), f"Number of bolts {where}, counting every flange and piece", "")
