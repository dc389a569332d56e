"""What has changed since the last issue. Each issue keeps a record, which every later release must be able to read."""

from collections.abc import Iterator, Sequence
from typing import Any

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.units import KG_PER_POUND, M_PER_FOOT, SI, Dimension, Units
from calcsheet.engine.working import figures, ratio_text
from calcsheet.engine.working.numbers import fixed
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.pack.blocks import Block, Cell, Column, Row, lines, part
from calcsheet.schedules.pack.entries import VERDICTS, Entry, Title
from calcsheet.schedules.takeoff import TakeOff

Record = dict[str, Any]
_WORDS = {
    "section": "Section",
    "steel": "Steel",
    "code": "Code",
    "build": "Make-up",
    "fasteners": "Fasteners",
    "making": "Their making",
    "layout": "Setting out",
    "plates": "Plates",
    "verdict": "Verdict",
    "checked_by": "Checked by",
}
_BUILT = ("section", "steel", "build", "fasteners", "making", "layout", "plates")
_FIGURES: tuple[tuple[str, Dimension], ...] = (("length", "length"), ("tension", "force"), ("compression", "force"))


def record_of(entries: Sequence[Entry], whole: TakeOff) -> Record:
    """Figures are in mm, kN and kg."""
    sources = dict.fromkeys(source for entry in entries if entry.design for source in entry.design.sources)
    kg = sum(SI.convert(item.mass_per_length, "mass", whole.units) * item.length for item in whole.items)
    return {
        "members": [_member(entry) for entry in entries],
        "sources": list(sources),
        "kg": kg * whole.units.either(si=1, us=M_PER_FOOT),
    }


def _member(entry: Entry) -> Record:
    record: Record = {"mark": entry.mark, "letter": entry.letter, "section": entry.section}
    record |= {"verdict": VERDICTS[entry.verdict], "checked_by": entry.checked_by}
    if design := entry.design:
        record |= {"steel": design.stock.steel, "code": design.edition, "build": design.build}
        record["utilisation"] = max(bar.utilisation or 0 for bar in design.bars)
        record["restraints"] = [words for words, _ in design.restraints]
        record["requirements"] = design.requirements
        record["overrides"] = [*design.overrides, *(f"{gap} Covered by: {its}" for gap, its in design.closed_gaps)]
        record["bars"] = {
            bar.mark: [
                SI.convert(value or 0, dimension, design.units)
                for value, (_, dimension) in zip((bar.length, *bar.forces[:2]), _FIGURES, strict=True)
            ]
            for bar in design.bars
        }
        end = design.fastening
        record |= dict(zip(_BUILT[3:], end[1:5] if end else ("",) * 4, strict=True))
    return record


def changes(title: Title, entries: Sequence[Entry], record: Record, units: Units) -> list[Block]:
    if not title.earlier:
        return []
    last, letter = title.last_record, title.earlier[-1].letter
    before = _by_present_mark(last["members"], record["members"])
    rows, unchanged, rebuilt, redetailed = [], [], [], []
    for entry, new in zip(entries, record["members"], strict=True):
        old = before.pop(mark_key(entry.mark), None)
        said = (
            list(_differences(old, new, units)) if old else [f"Added: {entry.section}. It was not in issue {letter}."]
        )
        if old and not said and old["letter"] == new["letter"] != "":
            unchanged.append(entry.mark)
            continue
        if not old or any(old.get(name) != new.get(name) for name in _BUILT):
            rebuilt.append(entry.mark)
        elif set(new.get("requirements", ())) - set(old.get("requirements", ())):
            redetailed.append(entry.mark)
        revision = " to ".join(dict.fromkeys(each["letter"] or "draft" for each in (old, new) if each))
        words = lines(said or ["Nothing that is scheduled."])
        reason = f"The maker's reason: {entry.reason}" if entry.reason and old and old["letter"] != entry.letter else ""
        rows.append(Row([entry.mark, revision, Cell(words, reason)]))
    rows += [
        Row([old["mark"], old["letter"], f"Not in this pack. It was {old['section']}."]) for old in before.values()
    ]
    columns = [Column("Mark", 25), Column("Revision", 18), Column("What changed")]
    opening = " ".join(_in_all(last, record, rebuilt, redetailed, units)) if rows else "Nothing has changed."
    note = f"Unchanged: {', '.join(unchanged)}." if unchanged else ""
    return part(f"Changes since issue {letter}", Block(text=opening), Block(columns=columns, rows=rows, note=note))


def _by_present_mark(old: list[Record], new: list[Record]) -> dict[str, Record]:
    """A group that has only been renamed is known by its bars."""
    before, present = ({mark_key(each["mark"]): each for each in side} for side in (old, new))
    gone = {frozenset(each.get("bars", ())): key for key, each in before.items() if key not in present}
    for key, each in present.items():
        bars = frozenset(each.get("bars", ()))
        if key not in before and len(bars) > 1 and bars in gone:
            before[key] = before.pop(gone.pop(bars))
    return before


def _in_all(last: Record, record: Record, rebuilt: list[str], redetailed: list[str], units: Units) -> Iterator[str]:
    yield (
        f"A section or an end is new or changed in {marks_listed(rebuilt)}."
        if rebuilt
        else "No section or end has changed."
    )
    if redetailed:
        marks = marks_listed(redetailed)
        yield f"The requirements for detailing have changed in {marks}, so check those details again."
    if set(last["sources"]) != set(record["sources"]):
        old, new = ("; ".join(each["sources"]) or "none" for each in (last, record))
        yield f"The source of the forces was: {old}. It is now: {new}."
    per_kg, unit = (1, "kg") if units is SI else (1 / KG_PER_POUND, "lb")
    old, new = (f"{each['kg'] * per_kg:,.0f} {unit}" for each in (last, record))
    if old != new:
        yield f"The take-off was {old}, and is now {new}."


def _differences(old: Record, new: Record, units: Units) -> Iterator[str]:
    if mark_key(old["mark"]) != mark_key(new["mark"]):
        yield f"Renamed: it was {old['mark']}."
    for name, label in _WORDS.items():
        if name in old and name in new and old[name] != new[name]:
            yield f"{label}: {new[name] or 'none'} (was {old[name] or 'none'})."
    if "bars" not in old or "bars" not in new:
        return
    if added := [mark for mark in new["bars"] if mark not in old["bars"]]:
        yield f"Bars added: {marks_listed(added)}."
    if removed := [mark for mark in old["bars"] if mark not in new["bars"]]:
        yield f"Bars taken out: {marks_listed(removed)}."
    yield from _figures(old["bars"], new["bars"], units)
    if old["restraints"] != new["restraints"]:
        yield "The restraint has changed: see the design basis."
    yield from (f"Now: {each}" for each in new["requirements"] if each not in old["requirements"])
    yield from (f"New override: {each}" for each in new["overrides"] if each not in old["overrides"])
    yield from (f"No longer: {each}" for each in old["overrides"] if each not in new["overrides"])
    used, was = (ratio_text(each["utilisation"]) for each in (new, old))
    if used != was:
        yield f"Used: {used} (was {was})."


def _figures(old: dict[str, list[float]], new: dict[str, list[float]], units: Units) -> Iterator[str]:
    for place, (name, dimension) in enumerate(_FIGURES):

        def text(value: float, dimension: Dimension = dimension) -> str:
            shown = units.convert(value, dimension, SI)
            return fixed(shown, 1) if dimension == "force" else figures(shown)

        moved = [mark for mark in new if mark in old and text(old[mark][place]) != text(new[mark][place])]
        if not moved:
            continue
        mark = max(moved, key=lambda each: abs(new[each][place] - old[each][place]))
        figure = f"{text(new[mark][place])} {units.labels[dimension]} (was {text(old[mark][place])})"
        where = "" if len(new) == 1 else f" in {mark}" if len(moved) == 1 else f" in {len(moved)} bars, most in {mark}"
        yield f"{name.capitalize()}{where and ' changed'}{where}: {figure}."
