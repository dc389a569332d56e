"""A member that stands for several bars: which of them governs, in all and in each check."""

import math
from collections.abc import Sequence

from calcsheet.engine.calculation import NO_LOAD, Calculation
from calcsheet.engine.wording import listed
from calcsheet.engine.working import Check, Strength, value_of

_SEVERITY = {"pass": 0, "incomplete": 1, "fail": 2}
_MOST_NAMED = 12


def overrun(each: Check) -> float:
    """How many times over a check is used."""
    if isinstance(each, Strength):
        return each.utilisation or 0
    value, limit = each.value.value, value_of(each.limit)
    more, less = (limit, value) if each.is_least else (value, limit)
    return more / less if less > 0 else math.inf


def governing_bar(bars: list[Calculation]) -> Calculation:
    """The worst verdict, then the most used. It takes on every bar's gaps, assumptions and overrides."""
    unloaded = []
    if any(NO_LOAD not in bar.open_gaps for bar in bars):
        unloaded = [bar.member.bar for bar in bars if bar.member.load and bar.open_gaps.pop(NO_LOAD, None)]
    worst = max(bars, key=lambda bar: (_SEVERITY[bar.verdict], bar.governing.utilisation or 0))
    worst.bars = bars
    for bar in bars:
        worst.open_gaps = bar.open_gaps | worst.open_gaps
        worst.closed_gaps = bar.closed_gaps | worst.closed_gaps
        worst.factors_used |= bar.factors_used
    worst.overrides = list(dict.fromkeys(each for bar in (worst, *bars) for each in bar.overrides))
    worst.not_checked = list(dict.fromkeys(each for bar in (worst, *bars) for each in bar.not_checked))
    worst.tacks = min((bar.tacks for bar in bars if bar.tacks), default=None)
    _gather_assumptions(worst)
    if unloaded:
        worst.assume(f"No force acts in {marks_listed(unloaded)}, where only slenderness and detailing matter.")
    return worst


def marks_listed(marks: Sequence[str]) -> str:
    return listed(marks, _MOST_NAMED)


def _gather_assumptions(worst: Calculation) -> None:
    """One end is built for all the bars, so it must meet the most severe of what they require."""
    severest: dict[str, tuple[float, str, str]] = {}
    others: dict[str, list[str]] = {}
    for bar in (worst, *worst.bars):
        for text in bar.assumptions:
            if text in bar.requirements:
                topic, severity = bar.requirements[text]
                if topic not in severest or severity > severest[topic][0]:
                    severest[topic] = severity, text, bar.member.bar
            elif text not in worst.assumptions:
                others.setdefault(text, []).append(bar.member.bar)
    own = [text for text in worst.assumptions if text not in worst.requirements]
    worst.assumed_by_others = {f"In {marks_listed(marks)}: {text}": text for text, marks in others.items()}
    worst.assumptions = [*own, *worst.assumed_by_others]
    worst.requirements = {}
    for topic, (severity, text, mark) in severest.items():
        worst.set_by[topic] = mark
        worst.require(topic, severity, text if mark == worst.member.bar else f"{text} Bar {mark} sets this.")


def leading_bars(c: Calculation) -> dict[str, Calculation]:
    """For each check, the bar that uses it most. The governing bar keeps any that it shares."""
    leading = dict.fromkeys((key for key in c.checks if key not in c.idle), c)
    for bar in c.bars:
        for key, each in bar.checks.items():
            if key not in bar.idle and (
                key not in leading or overrun(each) > overrun(leading[key].checks[key]) * (1 + 1e-9)
            ):
                leading[key] = bar
    return leading
