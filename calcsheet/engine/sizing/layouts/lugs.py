"""A bolted end with lug angles, which shorten it by taking the outstand's share to the gusset."""

from dataclasses import dataclass
from typing import NamedTuple

from calcsheet.engine.codes import CODES
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.sizing.families import Choice, choices_in
from calcsheet.engine.sizing.layouts.bolt_rules import RuleBook
from calcsheet.engine.sizing.layouts.bolting import FEWEST_IN_LINE, Layout, layouts, line
from calcsheet.engine.sizing.layouts.fitting import Fitting
from calcsheet.engine.sizing.layouts.gauges import window
from calcsheet.engine.sizing.layouts.spacings import Spacing
from calcsheet.engine.sizing.request import Document
from calcsheet.engine.sizing.trials import Trial, least
from calcsheet.engine.sizing.workshop import down

_OUTSTANDS = {"long_leg": "short_leg", "short_leg": "long_leg", "web": "flanges"}
# Nearer the corner than this many diameters, bolts in the two legs would foul each other unless staggered.
_HEAD_ROOM = 2
# A channel's lug against one flange, in area: enough for its raised force once two holes are drilled.
_LUG_AREA = 1.5


class Counts(NamedTuple):
    own: int
    lug: int
    outstand: int


@dataclass(frozen=True)
class Lugged:
    layout: Layout
    lug: Choice
    lug_on: str
    lug_gauge: float
    outstand_gauge: float

    @property
    def stagger(self) -> float:
        """In pitches. It is always needed where the code holds the lug beyond the member's own bolts."""
        layout, section = self.layout, self.layout.fitting.section
        rules = CODES[layout.fitting.bounds.member.code].lugs
        if rules and rules.lead_mm:
            return 0.5
        room = self.outstand_gauge - max(section.web, self.lug.section.web)
        return 0.5 if room < _HEAD_ROOM * layout.rules.diameter else 0

    def end(self, counts: Counts, spacing: Spacing) -> Document:
        layout, serves = self.layout, _OUTSTANDS[self.layout.on]
        end = layout.end(layout.pattern.strongest, counts.own, spacing)
        shift = down(self.stagger * spacing.pitch, layout.fitting.request.shop.pitch_step)
        end["lines"].append(
            line(serves, self.outstand_gauge, counts.outstand, spacing._replace(end=spacing.end + shift))
        )
        lug = {"section": self.lug.given, "serves": None if serves == "flanges" else serves}
        return {**end, "lug": {**lug, **line(self.lug_on, self.lug_gauge, counts.lug, spacing)}}


def lugged_end(fitting: Fitting, book: RuleBook) -> Trial | None:
    for layout in layouts(fitting, book):
        lugged = _with_lug(layout, book) if layout.on in _OUTSTANDS else None
        if lugged and (found := _fewest_bolts(lugged)):
            return found
    return None


def _with_lug(layout: Layout, book: RuleBook) -> Lugged | None:
    """An angle's lug is an offcut of itself. A channel's is the lightest angle that suits its flange."""
    fitting, step, serves = layout.fitting, layout.fitting.request.shop.gauge_step, _OUTSTANDS[layout.on]
    is_angle = fitting.section.shape == "angle"
    lug_on, upstand = (layout.on, serves) if is_angle else ("long_leg", "short_leg")
    for lug in [fitting.choice] if is_angle else _angles_for_channel(fitting):
        thinner = min(lug.section.web, element(fitting.section, serves).thickness)
        rules = book.rules(fitting.bounds, layout.rules.diameter, thinner)
        if isinstance(rules, Refusal):
            return None
        own, held = window(fitting.section, serves, rules, step), window(lug.section, upstand, rules, step)
        low, high = max(own[0], held[0]), min(own[1], held[1])
        nearest, furthest = window(lug.section, lug_on, rules, step)
        if low <= high and nearest <= furthest:
            return Lugged(layout, lug, lug_on, down((nearest + furthest) / 2, step), high)
        if own[0] > own[1]:
            return None
    return None


def _angles_for_channel(fitting: Fitting) -> list[Choice]:
    request, section = fitting.request, fitting.section
    try:
        angles = choices_in("angles", fitting.bounds.member.code, request.shop.units, request.catalogue)
    except Refusal:
        return []
    area, thickness = _LUG_AREA * section.width * section.flange, max(section.web, request.limits.min_thickness)
    return [each for each in angles if each.section.area >= area and each.section.web >= thickness]


def _fewest_bolts(lugged: Lugged) -> Trial | None:
    layout = lugged.layout
    for count in range(FEWEST_IN_LINE, layout.most + 1):
        for spacing in layout.spacings.strongest(count - 1 + lugged.stagger):
            counts = Counts(count, count, count)
            trial = layout.fitting.attempt_thickening(lugged.end(counts, spacing), layout.gusset)
            if trial.passes:
                return _eased(lugged, trial, counts, spacing)
            if trial.failed.keys() & {"gross_yield", "slenderness", "buckling"}:
                return None
    return None


def _eased(lugged: Lugged, best: Trial, counts: Counts, spacing: Spacing) -> Trial:
    layout, fitting = lugged.layout, lugged.layout.fitting
    for name in Counts._fields:
        while getattr(counts, name) > FEWEST_IN_LINE:
            fewer = counts._replace(**{name: getattr(counts, name) - 1})
            trial = fitting.vary(best, lugged.end(fewer, spacing))
            if not trial.is_as_good_as(best):
                break
            best, counts = trial, fewer
    if layout.gusset:
        best = fitting.thinned(best, layout.thickness)
    return least(layout.spacings.up_to(spacing), lambda each: fitting.vary(best, lugged.end(counts, each)), best)
