"""A welded end for one section, lapped or slotted: a usual weld size, balanced, and as short as will pass."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcsheet.engine.codes import CODES
from calcsheet.engine.geometry.outstands import centroid_gauge, weld_gauges
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.sizing.layouts.fitting import Fitting
from calcsheet.engine.sizing.layouts.obstacles import Stage
from calcsheet.engine.sizing.request import Document
from calcsheet.engine.sizing.trials import Trial, least
from calcsheet.engine.sizing.workshop import nearest, steps, up
from calcsheet.engine.units import SI

# A weld's length, in depths of the section, and in shortest welds for a small section.
_COMFORTABLE, _LONGEST = (2, 5), (6, 12)
_MOST_SIZES_LONG = 250  # the codes' reductions leave a longer weld little stronger
_FEWEST_SIZES_LONG = 8
_NO_SMALLER_WELD_HELPS = {
    "welds",
    "detail_weld_size",
    "gross_yield",
    "net_rupture",
    "block_shear",
    "slenderness",
    "buckling",
    "ductility",
}


@dataclass(frozen=True)
class Seam:
    """All that is fixed while the welds' size and length are sought."""

    fitting: Fitting
    on: str
    across: bool
    gusset: float | None

    @property
    def is_lapped(self) -> bool:
        return self.fitting.bounds.member.end_type == "welded"

    @property
    def sizes(self) -> list[float]:
        """Smallest first. A throat that is given stands for its leg."""
        given, shop, section = self.fitting.request.end, self.fitting.request.shop, self.fitting.section
        if "size" in given or "throat" in given:
            return [given.get("size") or given["throat"] * 2**0.5]
        most = element(section, self.on).thickness if self.is_lapped else max(section.web, shop.least_tube_weld)
        sizes = [each for each in shop.welds if each <= most] or [shop.welds[0]]
        rules = CODES[self.fitting.bounds.member.code].welds
        extra = rules.extra_size(most) if self.is_lapped and shop.units is SI else None
        return sorted([*sizes, extra]) if extra else sizes

    def lengths(self, size: float, span: tuple[float, float] = _LONGEST) -> list[float]:
        fitting, shop = self.fitting, self.fitting.request.shop
        if given := fitting.request.end.get("length"):
            return [given] if given <= fitting.request.limits.max_connection_length else []
        most = max(span[0] * fitting.section.depth, span[1] * shop.shortest_weld)
        return steps(self.shortest(size), min(most, fitting.reach, _MOST_SIZES_LONG * size), shop.weld_step)

    def shortest(self, size: float) -> float:
        shop = self.fitting.request.shop
        return up(max(shop.shortest_weld, _FEWEST_SIZES_LONG * size), shop.weld_step)

    def end(self, size: float, length: float) -> Document:
        given = self.fitting.request.end
        end: Document = {} if "size" in given or "throat" in given else {"size": size}
        if not self.is_lapped:
            return {**end, "length": length}
        return {**end, "on": self.on or None, "sides": [length, self._toe(size, length)], "across": self.across}

    def _toe(self, size: float, heel: float) -> float:
        """The length that puts the welds' centre on the member's axis."""
        fitting = self.fitting
        low, high = weld_gauges(fitting.section, self.on)
        width, arm = high - low, centroid_gauge(fitting.section, self.on) - low
        end_weld = width if self.across else 0
        balanced = (arm * (heel + end_weld) - end_weld * width / 2) / (width - arm)
        return min(max(nearest(balanced, fitting.request.shop.weld_step), self.shortest(size)), heel)


def welded_end(fitting: Fitting) -> Trial | None:
    for seam in seams(fitting):
        if found := _strongest(seam):
            return _without_thin_end_weld(seam, found[0]) or _eased(seam, *found)
    return None


def _without_thin_end_weld(seam: Seam, strongest: Trial) -> Trial | None:
    """Where even the largest fillet is too small for an end weld, side welds alone are better if they pass."""
    if "detail_end_weld" not in strongest.warned or "across" in seam.fitting.request.end:
        return None
    sides_only = replace(seam, across=False)
    found = _strongest(sides_only)
    return _eased(sides_only, *found) if found else None


def seams(fitting: Fitting) -> Iterator[Seam]:
    """The most usual first."""
    request, is_lapped = fitting.request, fitting.bounds.member.end_type == "welded"
    ways = [request.end["across"]] if "across" in request.end else [True, False] if is_lapped else [False]
    for on in fitting.elements:
        usual = fitting.gussets(element(fitting.section, on).thickness if is_lapped else 0)[:1]
        # A thinner gusset allows a smaller weld, and takes less out of a slotted tube.
        thinner = [each for each in request.shop.gussets if usual and request.limits.min_thickness <= each < usual[0]]
        gussets: list[float | None] = [*usual, *thinner]
        for gusset in gussets or [None]:
            yield from (Seam(fitting, on, across, gusset) for across in ways)


def _strongest(seam: Seam) -> tuple[Trial, float] | None:
    """The largest size that passes, at its greatest length."""
    fitting = seam.fitting
    for size in reversed(seam.sizes):
        lengths = seam.lengths(size)
        if not lengths:
            _note_too_long(seam, size)
            continue
        trial = fitting.attempt_thickening(seam.end(size, lengths[-1]), seam.gusset)
        if trial.passes:
            return trial, size
        if _NO_SMALLER_WELD_HELPS & trial.failed.keys():
            return None
    return None


def _note_too_long(seam: Seam, size: float) -> None:
    fitting = seam.fitting
    length = fitting.request.end.get("length") or seam.shortest(size)
    fitting.stop(Stage.FIT, length / fitting.reach, lambda: fitting.too_long("a weld needs", length))


def _eased(seam: Seam, best: Trial, size: float) -> Trial:
    """Takes the smallest size, from the usual one up, that passes at a comfortable length. Then shortens it."""
    fitting, lengths = seam.fitting, seam.lengths(size)
    usual = min(size, fitting.request.shop.usual_weld)
    for smaller in (each for each in seam.sizes if usual <= each <= size):
        if comfortable := seam.lengths(smaller, _COMFORTABLE):
            trial = fitting.attempt_thickening(seam.end(smaller, comfortable[-1]), seam.gusset)
            if trial.is_as_good_as(best):
                best, size, lengths = trial, smaller, comfortable
                break
    return least(lengths[:-1], lambda length: fitting.vary(best, seam.end(size, length)), best)
