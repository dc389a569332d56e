"""Proposing groups: from the geometry, else from marks and the model's sections, and then from the forces."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from calcsheet.engine.refusal import refuse
from calcsheet.engine.structure.chords import chords, height, lie, slope
from calcsheet.engine.structure.parts import Group, Link

USUAL_MOST = 8
_WORTH_A_SPLIT = 0.03  # of the whole structure's weight
_ALIKE = 0.08  # two chords share a group if that adds no more than this to their weight
_CHORD_MARKS = re.compile(r"(?i)^(?:[TBUL]C|[TB]CH|[OU]G)$|chord|boom|rafter")
_CHORD_NAMES = {"TC": "Top chord", "UC": "Top chord", "BC": "Bottom chord", "LC": "Bottom chord"}


def need(link: Link) -> float:
    """Roughly the area, in mm², of an angle that would do. It only ranks bars, and never sizes one."""
    push, length = 1000 * link.compression, link.length or 1000
    buckling = math.hypot(push / 200, length * math.sqrt(push / 250_000))
    return max(1000 * link.tension / 180, buckling, (length / (90 if push else 170)) ** 2, 300)


@dataclass(eq=False)
class _Bunch:
    name: str
    links: list[Link]
    is_chord: bool = False

    def __post_init__(self) -> None:
        self.need = max(map(need, self.links))
        self.length = sum(link.length or 1000 for link in self.links)

    @property
    def weight(self) -> float:
        return self.need * self.length

    def added_by(self, other: "_Bunch") -> float:
        return max(self.need, other.need) * (self.length + other.length) - self.weight - other.weight

    def joined(self, other: "_Bunch") -> "_Bunch":
        both = (
            "Chords" if self.is_chord and other.is_chord else "Web" if not (self.is_chord or other.is_chord) else "Bars"
        )
        return _Bunch(
            self.name if self.name == other.name else both, self.links + other.links, self.is_chord or other.is_chord
        )


def propose_groups(links: Sequence[Link], most: int | None = None) -> list[Group]:
    """At most `most` groups, save that bars of different kin are never put together.

    With no limit given, a structure keeps its natural groups, and is split further only up to the usual number.
    """
    if most is not None and (isinstance(most, bool) or not isinstance(most, int) or most < 1):
        raise refuse("sizing.groups", "Give a whole number of groups, at least 1.")
    bunches = _natural(list(links))
    _take_in_the_unloaded(bunches)
    while most and len(bunches) > most and _merge_cheapest(bunches):
        pass
    while len(bunches) < (most or USUAL_MOST) and _split_best(bunches):
        pass
    order = {link.mark: index for index, link in enumerate(links)}
    bunches.sort(key=lambda bunch: (not bunch.is_chord, bunch.name, -bunch.need))
    return _named(bunches, order)


def chord_marks(links: Sequence[Link]) -> set[str]:
    return {link.mark for bunch in _natural(list(links)) if bunch.is_chord for link in bunch.links}


def _natural(links: list[Link]) -> list[_Bunch]:
    found = _chord_bunches(chords(links))
    taken = {link.mark for bunch in found for link in bunch.links}
    rest = [link for link in links if link.mark not in taken]
    prefixes = Counter(map(_prefix, rest))
    by_marks = len(prefixes) <= max(2 * USUAL_MOST, len(rest) // 4)
    alike: dict[tuple[str, ...], list[Link]] = defaultdict(list)
    for link in rest:
        prefix = _prefix(link) if by_marks else ""
        alike[lie(link) if link.ends else prefix, prefix, link.section, link.kin].append(link)
    usual: dict[str, str] = {}  # for each lie, the commonest marks, which take its plain name
    for name, prefix, _, _ in sorted(alike, key=lambda key: -len(alike[key])):
        usual.setdefault(name, prefix)
    for (name, prefix, section, _), each in alike.items():
        is_chord = not each[0].ends and bool(_CHORD_MARKS.search(prefix))
        title = f"{name} {prefix}".strip() if prefix != usual[name] else _CHORD_NAMES.get(name.upper(), name)
        found.append(_Bunch(title or section[:40] or "Bars", each, is_chord))
    return found


def _prefix(link: Link) -> str:
    """A mark without its numbers: TC for TC4."""
    return re.sub(r"[\W\d_]+", " ", link.mark).strip()[:30]


def _chord_bunches(runs: list[list[Link]]) -> list[_Bunch]:
    level = [run for run in runs if slope(run[0]) < math.radians(60)]
    heights = [height(run) for run in level]
    middle, is_stacked = (min(heights) + max(heights)) / 2 if level else 0, len({round(each) for each in heights}) > 1
    found: list[_Bunch] = []
    for run in runs:
        if run not in level:
            name = "Posts"
        elif is_stacked:
            name = "Top chord" if height(run) > middle else "Bottom chord"
        else:
            name = "Chord"
        bunch = _Bunch(name, run, is_chord=True)
        twins = (each for each in found if each.name == name and each.links[0].kin == run[0].kin)
        twin = next((each for each in twins if each.added_by(bunch) <= _ALIKE * (each.weight + bunch.weight)), None)
        found = [*(each for each in found if each is not twin), twin.joined(bunch) if twin else bunch]
    return found


def _take_in_the_unloaded(bunches: list[_Bunch]) -> None:
    """A group with no force at all could never pass."""
    for idle in [each for each in bunches if not _is_loaded(each.links)]:
        hosts = [each for each in bunches if _is_loaded(each.links) and each.links[0].kin == idle.links[0].kin]
        if hosts:
            host = min(hosts, key=lambda each: (each.is_chord != idle.is_chord, each.added_by(idle)))
            bunches.remove(idle)
            bunches[bunches.index(host)] = _Bunch(host.name, host.links + idle.links, host.is_chord)


def _is_loaded(links: list[Link]) -> bool:
    return any(link.tension or link.compression for link in links)


def _merge_cheapest(bunches: list[_Bunch]) -> bool:
    """A chord joins a web member only when nothing else is left. Only neighbours in size need be compared."""
    options = []
    for same_kind in (True, False):
        ranked = sorted(bunches, key=lambda each: (each.links[0].kin, same_kind and each.is_chord, each.need))
        options += [
            (one.is_chord != other.is_chord, one.added_by(other), one, other)
            for one, other in pairwise(ranked)
            if one.links[0].kin == other.links[0].kin
        ]
    if not options:
        return False
    *_, one, other = min(options, key=lambda option: option[:2])
    bunches[:] = [*(each for each in bunches if each is not one and each is not other), one.joined(other)]
    return True


def _split_best(bunches: list[_Bunch]) -> bool:
    """Parts the heavy bars of one web group from its light ones, if that saves enough. A chord stays whole."""
    best: tuple[float, _Bunch, list[Link], list[Link]] | None = None
    for bunch in (each for each in bunches if not each.is_chord):
        ranked = sorted(bunch.links, key=need)
        first_loaded = next((index for index, link in enumerate(ranked) if _is_loaded([link])), len(ranked))
        lengths = accumulate(link.length or 1000 for link in ranked)
        savings = [
            (length * (bunch.need - need(link)), index + 1)
            for index, (link, length) in enumerate(zip(ranked, lengths, strict=True))
        ]
        saving, cut = max(savings[first_loaded:-1], default=(0, 0))
        if saving > (best[0] if best else _WORTH_A_SPLIT * sum(each.weight for each in bunches)) and _is_loaded(
            ranked[cut:]
        ):
            best = saving, bunch, ranked[:cut], ranked[cut:]
    if best is None:
        return False
    _, bunch, *parts = best
    bunches[:] = [*(each for each in bunches if each is not bunch), *(_Bunch(bunch.name, part) for part in parts)]
    return True


def numbered(name: str, number: int, links: Sequence[Link]) -> str:
    """A group that is named after its bars' marks must not read as one of them, as “D 2” would."""
    return f"{name} group {number}" if any(_prefix(link) == name for link in links) else f"{name} {number}"


def _named(bunches: list[_Bunch], order: dict[str, int]) -> list[Group]:
    """Groups of one name are numbered, the heaviest first."""
    counts, seen = Counter(bunch.name for bunch in bunches), Counter[str]()
    groups = []
    for bunch in bunches:
        seen[bunch.name] += 1
        name = numbered(bunch.name, seen[bunch.name], bunch.links) if counts[bunch.name] > 1 else bunch.name
        groups.append(Group(name, sorted((link.mark for link in bunch.links), key=order.__getitem__), bunch.is_chord))
    return groups
