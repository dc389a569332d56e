"""A bolted end for one section: the fewest bolts that pass, then the most usual layout for them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from calcsheet.engine.geometry.strips import element
from calcsheet.engine.member import ELEMENT_NAMES
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.sizing.layouts.bolt_rules import BoltRules, RuleBook
from calcsheet.engine.sizing.layouts.fitting import Fitting
from calcsheet.engine.sizing.layouts.gauges import Gauges, Pattern, patterns
from calcsheet.engine.sizing.layouts.obstacles import Stage
from calcsheet.engine.sizing.layouts.spacings import Spacing, Spacings
from calcsheet.engine.sizing.request import Document
from calcsheet.engine.sizing.trials import REFUSED, Trial, least

FEWEST_IN_LINE = 2
_COMFORTABLE_IN_LINE = 5
_MOST_IN_LINE, _MOST_OF_A_GIVEN_BOLT, _MOST_IN_A_GIVEN_LENGTH = 8, 12, 30
_LONG_JOINT = 15  # bolt diameters; beyond it a shorter joint can be the stronger
_NO_BOLTS_HELP = {"gross_yield", "buckling"}
_FASTENERS = {"bolts", "slip", "slip_service"}


@dataclass(frozen=True)
class Layout:
    """All that is fixed while the number of bolts and their spacing are sought."""

    fitting: Fitting
    on: str
    rules: BoltRules
    pattern: Pattern
    spacings: Spacings

    @property
    def thickness(self) -> float:
        return element(self.fitting.section, self.on).thickness

    @property
    def fewest(self) -> int:
        """No fewer bolts in a line can carry the force."""
        lines = len(self.pattern.strongest) * element(self.fitting.section, self.on).copies
        return max(math.ceil(self.rules.needed / (lines * self.fitting.bounds.member.pieces) - 1e-6), FEWEST_IN_LINE)

    @property
    def most(self) -> int:
        request = self.fitting.request
        if "diameter" not in request.end.get("bolt", {}):
            return _MOST_IN_LINE
        return _MOST_IN_A_GIVEN_LENGTH if request.limits.max_connection_length < math.inf else _MOST_OF_A_GIVEN_BOLT

    @property
    def gusset(self) -> float | None:
        return next(iter(self.fitting.gussets(self.fitting.least_gusset(self.on))), None)

    def end(self, gauges: Gauges, count: int, spacing: Spacing) -> Document:
        lines = [line(self.on, gauge, count, spacing) for gauge in gauges]
        return {"bolt": self.fitting.request.bolt(self.rules.diameter), "lines": lines}

    def widest(self, count: int) -> Document:
        return self.end(self.pattern.strongest, count, self.spacings.widest)

    def may_be_widest(self, count: int) -> bool:
        return self.spacings.widest in self.spacings.strongest(count - 1)


def line(on: str, gauge: float, count: int, spacing: Spacing) -> Document:
    return {"on": on or None, "gauge": gauge, "end": spacing.end, "pitch": spacing.pitch, "count": count}


def bolted_end(fitting: Fitting, book: RuleBook) -> Trial | None:
    for layout in layouts(fitting, book):
        if found := _fewest_bolts(layout):
            return _eased(layout, *found)
    return None


def layouts(fitting: Fitting, book: RuleBook) -> list[Layout]:
    """The most usual first, but those that need a long line of bolts last."""
    found = [layout for on in fitting.elements for layout in _layouts_on(fitting, book, on)]
    return sorted(found, key=lambda layout: max(layout.fewest, _COMFORTABLE_IN_LINE))


def _layouts_on(fitting: Fitting, book: RuleBook, on: str) -> Iterator[Layout]:
    shop, given = fitting.request.shop, fitting.request.end
    far_end = (given.get("covers") or given.get("gusset", {})).get("end")
    for diameter in book.diameters:
        rules = book.rules(fitting.bounds, diameter, element(fitting.section, on).thickness)
        if isinstance(rules, Refusal):
            fitting.obstacles.note_refusal(fitting.section.name, rules)
            continue
        spacings = Spacings(rules, shop.pitch_step, fitting.reach, far_end, fitting.request.limits)
        found = patterns(fitting.section, on, rules, shop.gauge_step)
        yield from (Layout(fitting, on, rules, pattern, spacings) for pattern in found)
        if not found:
            _note_no_room(fitting, on, diameter)


def _note_no_room(fitting: Fitting, on: str, diameter: float) -> None:
    fitting.stop(
        Stage.FIT,
        diameter / element(fitting.section, on).width,
        lambda: f"its {ELEMENT_NAMES[on]}, where {fitting.request.shop.bolt_name(diameter)} bolts cannot be placed",
    )


def _fewest_bolts(layout: Layout) -> tuple[Trial, int, Spacing] | None:
    fitting, spacings, gusset = layout.fitting, layout.spacings, layout.gusset
    counts = [count for count in range(layout.fewest, layout.most + 1) if spacings.strongest(count - 1)]
    if not counts:
        _note_too_long(layout)
        return None
    if layout.may_be_widest(counts[-1]) and fitting.tears_one_bar(layout.widest(counts[-1]), gusset):
        return None

    def attempt(count: int, spacing: Spacing) -> Trial:
        return fitting.attempt_thickening(layout.end(layout.pattern.strongest, count, spacing), gusset)

    for count in counts:
        for spacing in spacings.strongest(count - 1):
            trial = attempt(count, spacing)
            if trial.passes:
                return trial, count, spacing
            if trial.failed.keys() & _NO_BOLTS_HELP or fitting.obstacles.is_final:
                return None
            is_long = (count - 1) * spacing.pitch > _LONG_JOINT * layout.rules.diameter
            if trial.failed.keys() <= {*(_FASTENERS if is_long else ()), "between_bolts"}:
                for tighter in (*reversed(spacings.up_to(spacing)), spacings.tightest):
                    if (shorter := attempt(count, tighter)).passes:
                        return shorter, count, tighter
        if count == counts[0] < counts[-1] and _is_hopeless(layout, trial, counts[-1]):
            return None
    return None


def _is_hopeless(layout: Layout, first: Trial, most: int) -> bool:
    """Whether a check that length never harms still fails at the greatest length, the limit on it aside."""
    suspects = first.failed.keys() - {*_FASTENERS, REFUSED, "between_bolts"}
    if layout.gusset:
        suspects = {key for key in suspects if not key.startswith("gusset_")}
    if not suspects:
        return False
    longest = layout.fitting.attempt(layout.widest(most), layout.gusset, noted=layout.may_be_widest(most))
    return bool(suspects & longest.failed.keys())


def _note_too_long(layout: Layout) -> None:
    fitting, count, shop = layout.fitting, layout.fewest, layout.fitting.request.shop
    lap = layout.spacings.lap(layout.spacings.tightest, count - 1)

    def cause() -> str:
        bolts = f"at least {count} {shop.bolt_name(layout.rules.diameter)} bolts in a line"
        if lap > fitting.reach:
            return fitting.too_long(f"{bolts} need", lap)
        return f"its bolts: it needs {bolts}, and no more than {layout.most} are offered"

    fitting.stop(Stage.END, max(lap / fitting.reach, count / layout.most), cause)


def _eased(layout: Layout, best: Trial, count: int, spacing: Spacing) -> Trial:
    fitting, (gauges, usual) = layout.fitting, layout.pattern
    if usual != gauges and (moved := fitting.vary(best, layout.end(usual, count, spacing))).is_as_good_as(best):
        best, gauges = moved, usual
    if layout.gusset:
        best = fitting.thinned(best, layout.thickness)
    return least(layout.spacings.up_to(spacing), lambda each: fitting.vary(best, layout.end(gauges, count, each)), best)
