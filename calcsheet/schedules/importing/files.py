"""Tells a schedule from an analysis's tables, and reads each file that was brought as what it is."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from calcsheet.exchange.finding import Source
from calcsheet.exchange.forces import ForceTable, open_files, read_analysis
from calcsheet.exchange.forces.layouts import find_layout
from calcsheet.exchange.forces.reader import NoHeader, is_from_a_program, naming
from calcsheet.exchange.tables import Header, Table, TableError
from calcsheet.exchange.workbooks import ask_for_sheet
from calcsheet.schedules.importing.rows import Problem, Reading
from calcsheet.schedules.importing.schedule_table import marks_header, own_settings, read_schedule, schedule_header
from calcsheet.schedules.importing.settings import Settings

_FOR_SCHEDULES = " A schedule needs “Mark” and another column, such as “Section” or “Length (m)”."


class File(NamedTuple):
    name: str  # empty for pasted text
    content: bytes | str
    source: str  # its name and date, as a sheet prints them


def source_of(name: str, event: str, day: date) -> str:
    return f"{name or 'A pasted table'}, {event} {day.day} {day:%b %Y}"


def read_files(files: Sequence[File], settings: Settings, confirmed: dict[str, bool]) -> list[Reading]:
    """The analysis comes first, so that a schedule has the last word. `confirmed` is the job's choice of cases."""
    several = len(files) > 1
    tables: list[Source] = []
    readings: list[Reading] = []
    for source in open_files([(file.name, file.content) for file in files], settings.reading):
        with naming(source.name, several):
            if found := _schedule_in(source, settings):
                own = own_settings(found[1], settings) if several else settings
                readings.append(_named(read_schedule(*found, own), source.name if several else ""))
            else:
                tables.append(source)
    if not tables:
        return readings
    analysis = _analysis(tables, settings, confirmed)
    # A unit of length that the analysis has no use for may be a schedule's.
    if (question := analysis.question) and not (readings and question.option == "length_unit" and not question.choices):
        raise question
    layout = {"": "Model", "plain": "Force table"}.get(analysis.layout, f"{analysis.layout} force table")
    problems = [Problem(each.row, "", each.message) for each in (*analysis.problems, *analysis.other_problems)]
    return [Reading(layout, list(analysis.reading), problems=problems, analysis=analysis), *readings]


def _analysis(sources: list[Source], settings: Settings, confirmed: dict[str, bool]) -> ForceTable:
    def read(cases: Sequence[str]) -> ForceTable:
        return read_analysis(sources, replace(settings.reading, cases=tuple(cases)), needs_forces=False)

    try:
        analysis = read(settings.cases)
    except TableError as error:
        if error.option != "case":
            hint = _FOR_SCHEDULES if isinstance(error, NoHeader) else ""
            raise TableError(error.message + hint, error.option, error.choices) from error
        analysis = read(())  # The ticks were for another sheet.
    guessed = {case.name: case.used for case in analysis.cases if case.kind != "mode"}
    if settings.cases or not guessed or not guessed.keys() <= confirmed.keys():
        return analysis
    used = [name for name in guessed if confirmed[name]]
    is_otherwise = analysis.doubt or any(confirmed[name] != is_used for name, is_used in guessed.items())
    return read(used) if used and is_otherwise else analysis


def _schedule_in(source: Source, settings: Settings) -> tuple[Table, Header] | None:
    if settings.only or is_from_a_program(source):
        return None
    chosen = source.options.sheet.strip().casefold()
    parts = [part for part in source.parts if chosen in ("", part.whole.sheet.strip().casefold())]
    kinds: tuple[Callable[[Table], object], ...] = (_holds_members, marks_header)
    found = next(filter(None, ([part for part in parts if holds(part.whole)] for holds in kinds)), [])
    if len(found) > 1:
        raise ask_for_sheet([part.whole.sheet for part in found])
    header = found and (schedule_header(found[0].whole) or marks_header(found[0].whole))
    if found and found[0].fault:
        raise TableError(found[0].fault)
    return (found[0].whole, header) if header else None


def _holds_members(table: Table) -> bool:
    match = find_layout(table)
    return bool((match and match.headed) or schedule_header(table))


def _named(reading: Reading, name: str) -> Reading:
    if name:
        reading.lines = [f"{name}: {line}" for line in reading.lines]
        reading.problems = [each._replace(message=f"In {name}: {each.message}") for each in reading.problems]
    return reading
