"""An analysis's files as one document for each bar, read as an import into an empty job would read them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from calcsheet.engine.refusal import Fault, Refusal, quoted, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.units import Units
from calcsheet.engine.wording import listed
from calcsheet.exchange.forces import OPTION_CHOICES, ForceTable, TableError
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.importing.bars import Bars
from calcsheet.schedules.importing.files import File, read_files, source_of
from calcsheet.schedules.importing.rows import Given, Reading, Together
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.importing.structure import shown_cases, with_stored_geometry
from calcsheet.schedules.layout.columns import heading_of
from calcsheet.schedules.layout.leaves import document_of
from calcsheet.schedules.models import Structure
from calcsheet.scripting.inputs import Location, bytes_at
from calcsheet.sheets.diagram import Point, placed

CAUSES = {"wind": "wind", "seismic": "earthquake", "": "other loads"}
_TAKEN = ("length", "load", "role", "buckling", "self_weight")
_MOST_PROBLEMS = 20


class Choices(NamedTuple):
    """What the import's preview would ask."""

    cases: tuple[str, ...]
    causes: Mapping[str, str]
    pin_ended: bool
    reading: Mapping[str, str]


@dataclass
class Analysis:
    bars: list[dict[str, Any]] = field(default_factory=list)  # each has a mark and a load
    ends: dict[str, tuple[Point, Point]] = field(default_factory=dict)  # by the key of a mark
    sections: dict[str, str] = field(default_factory=dict)  # the model's, likewise
    notes: list[str] = field(default_factory=list)


def file_at(location: Location) -> File:
    path = Path(location)
    content = bytes_at(path)
    return File(path.name, content, source_of(path.name, "saved", date.fromtimestamp(path.stat().st_mtime)))


def read_analysis(files: Sequence[File], choices: Choices, code: str, units: Units, catalogue: Catalogue) -> Analysis:
    """Raises Refusal. Its field is the option that would settle the matter, if there is one."""
    for name in choices.reading.keys() - OPTION_CHOICES.keys():
        raise refuse("reading", f"There is no option {quoted(name)}. Choose from: {', '.join(OPTION_CHOICES)}.")
    options = {**choices.reading, "cases": choices.cases, "code": code, "steel": "", "sections": "none"}
    settings = Settings.of(options | {"moments": "pin" if choices.pin_ended else ""})
    found = Analysis()
    try:
        readings = read_files(files, settings, {})
        table = readings[0].analysis if readings else None
        causes = _causes(table, settings, choices.causes, found.notes)
    except TableError as error:
        among = f" Choose from: {', '.join(error.choices)}." if error.choices else ""
        raise refuse(error.option or "files", error.message + among) from None
    if table:
        table = with_stored_geometry(table, Structure())
        sources = {file.name: file.source for file in files}
        readings[0].members += Bars(settings, {}, catalogue).of(table, causes, sources)
        _keep_model(table, found)
    _require_every_row(readings)
    found.bars = _bars(readings, units, found.notes)
    return found


def _causes(table: ForceTable | None, settings: Settings, given: Mapping[str, str], notes: list[str]) -> dict[str, str]:
    cases = shown_cases(table, settings, Structure()) if table else []
    names = [case["name"] for case in cases]
    if table and table.doubt:
        raise refuse("case", f"{table.doubt} Name those to design for, from: {listed(names)}.")
    for name, cause in given.items():
        if name not in names or cause not in CAUSES:
            wanted = "wind, seismic or nothing" if name in names else f"one of the cases: {listed(names)}"
            raise refuse("cause", f"{quoted(name)} is given as {quoted(cause)}. Give {wanted}.")
    causes = {case["name"]: case["cause"] for case in cases} | dict(given)
    by_cause = defaultdict(list)
    for case in cases:
        if case["used"] and case["pushed"]:
            by_cause[causes[case["name"]]].append(case["name"])
    notes += [
        f"Compression is taken to come from {CAUSES[cause]} in {listed(each)}." for cause, each in by_cause.items()
    ]
    return causes


def _keep_model(table: ForceTable, found: Analysis) -> None:
    bars = {mark_key(mark): bar for mark, bar in table.bars.items()}
    found.ends = placed(table.joints, {key: [bar.start, bar.end] for key, bar in bars.items()}, table.up)
    found.sections = {key: bar.section for key, bar in bars.items()}
    found.notes[:0] = [*table.warnings, " ".join(table.reading)]


def _require_every_row(readings: list[Reading]) -> None:
    problems = [problem for reading in readings for problem in reading.problems]
    for reading in readings:
        rows: dict[str, int | None] = {}
        for given in reading.members:
            if (first := rows.setdefault(mark_key(given.mark), given.row)) != given.row:
                raise refuse("files", f"Row {given.row}: {quoted(given.mark)} is also in row {first}.")
    if problems:
        raise Refusal(*(Fault("files", f"Row {each.row}: {each.message}") for each in problems[:_MOST_PROBLEMS]))


def _bars(readings: list[Reading], units: Units, notes: list[str]) -> list[dict[str, Any]]:
    by_mark: dict[str, list[Given]] = defaultdict(list)
    for given in (each for reading in readings for each in reading.members):
        by_mark[mark_key(given.mark)].append(given)
    bars, unloaded, unused = [], [], [heading for reading in readings for heading in reading.unused]
    for given in map(Together, by_mark.values()):
        try:
            leaves = given.leaves(units)
            taken = {path: value for path, value in leaves.items() if path.partition(".")[0] in ("mark", *_TAKEN)}
            bar = document_of(taken)
        except Refusal as refusal:
            field, message = refusal.faults[0]
            raise refuse("files", f"Bar {quoted(given.mark)}, {heading_of(field)}: {message}") from None
        unused += [heading_of(path) for path in leaves if path not in taken]
        if "load" in bar:
            bars.append(bar)
        else:
            unloaded.append(given.mark)
    if not bars:
        raise refuse("files", "The tables give no bar's forces.")
    if unloaded:
        notes.append(f"The tables give no forces for these, so they are not designed: {listed(unloaded)}.")
    if unused:
        notes.append(f"These columns are not used: {listed(list(dict.fromkeys(unused)))}.")
    return bars
