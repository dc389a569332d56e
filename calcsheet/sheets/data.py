"""The member's data in words. Every input appears here, defaults included, so that nothing is assumed unseen."""

from collections.abc import Iterator
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.en1993.factors import ANNEX_TITLES
from calcsheet.engine.materials import Steel
from calcsheet.engine.units import US
from calcsheet.engine.working import figures
from calcsheet.sheets.bars import other_bars_rows
from calcsheet.sheets.end_data import end_rows, steel_words
from calcsheet.sheets.formulas import symbol_html
from calcsheet.sheets.glossary import uncapitalised
from calcsheet.sheets.load_data import load_rows, restraint_rows
from calcsheet.sheets.section_data import section_rows
from calcsheet.sheets.summary import senses_of

_LONGEST_SUBJECT = 110
_KINDS = {("tension",): "Tie", ("compression",): "Strut", ("tension", "compression"): "Tie and strut"}


def data_rows(c: Calculation) -> list[tuple[str, SafeString]]:
    rows = [("Subject", escape(_whole_subject(c)))] if len(_whole_subject(c)) > _LONGEST_SUBJECT else []
    rows += [("Code", code_words(c)), *section_rows(c)]
    if c.section.shape != "cable":
        rows.append(("Steel", _steel(c, c.member.steel)))
    rows += [("Member", "; ".join(_member(c))), *_of_bar(c), *other_bars_rows(c), *end_rows(c)]
    return [(label, mark_safe(html)) for label, html in rows]


def _of_bar(c: Calculation) -> Iterator[tuple[str, str]]:
    whose = f"In {escape(c.member.bar)}: " if len(c.bars) > 1 else ""
    for label, words in (*restraint_rows(c), *load_rows(c)):
        yield label, whose + uncapitalised(words) if whose and label != "Cases" else words


def subject_of(c: Calculation) -> str:
    """Short enough to be read in the title block. A description that is cut stands whole among the data."""
    whole = _whole_subject(c)
    return whole if len(whole) <= _LONGEST_SUBJECT else f"{whole[: _LONGEST_SUBJECT - 1].rstrip()}…"


def _kind(c: Calculation) -> str:
    loaded = [bar for bar in c.every_bar if bar.thrust or (bar.demand and bar.demand.value)] or [c]
    return _KINDS[tuple(sorted({sense for bar in loaded for sense in senses_of(bar)}, reverse=True))]


def _whole_subject(c: Calculation) -> str:
    member = c.member
    named = f"{_kind(c)} {member.mark}".rstrip()
    if len(c.bars) > 1:
        named = f"{member.mark or _kind(c)} ({len(c.bars):,} bars)"
    return f"{named}: {member.description or member.designation}"


def code_words(c: Calculation, *, only_given_factors: bool = False) -> str:
    member = c.member
    parts = [c.code.edition, member.method.upper(), ANNEX_TITLES.get(member.annex, "")]
    named = member.factors.keys() | (() if only_given_factors else c.factors_used)
    used = (each for name, each in c.factors.items() if name in named)
    parts += [f"{symbol_html(each.name)} = {figures(each.value)}" for each in used]
    return "; ".join(filter(None, parts))


def _steel(c: Calculation, steel: Steel) -> str:
    thickness = (
        f" for {c.shown(c.section.thickest)} thickness, from {escape(steel.source)}" if steel.name else ", as given"
    )
    return steel_words(c, steel) + thickness


def _member(c: Calculation) -> Iterator[str]:
    member = c.member
    yield f"A {_kind(c).lower()}" if member.role == "tie" else "A brace that goes slack"
    length = f"length {c.shown(member.length)}{_in_feet(c, member.length)}" if member.length else "length not given"
    yield f"the bars are tabled, and the sketch shows {escape(member.bar)}, {length}" if c.bars else length
    if member.slope is not None:
        yield f"bends under its own weight, at {figures(member.slope)}° from level"
    if member.pretensioned:
        yield "pretensioned"
    if member.gap is not None:
        yield f"gap {c.shown(member.gap)}"
    if spacing := member.tack_spacing:
        too_far = member.length and spacing >= member.length
        yield (
            f"joined only at its ends ({c.shown(spacing)} was given)" if too_far else f"tacked every {c.shown(spacing)}"
        )
    if plates := member.tie_plates:
        size = f"{figures(plates.length)} × {c.shown(plates.thickness)}"
        yield f"tie plates {size} spanning {c.shown(plates.span)}, fastened at {c.shown(plates.pitch)}"
    if member.slenderness_limit:
        yield f"own slenderness limit {figures(member.slenderness_limit)}"
    if member.ductile:
        yield "must yield before it ruptures"


def _in_feet(c: Calculation, length: float) -> str:
    feet, inches = divmod(length, 12)
    return f" ({feet:.0f}′-{figures(inches)}″)" if c.units is US and feet else ""
