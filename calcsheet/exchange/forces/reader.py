"""From an analysis's files to each member's design forces, with its length, section and joints."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import quoted
from calcsheet.exchange.finding import Part, Source
from calcsheet.exchange.forces.body import Body
from calcsheet.exchange.forces.findings import Findings
from calcsheet.exchange.forces.layouts import Match, find_layout, find_program, refusal
from calcsheet.exchange.forces.model_tables import read_model
from calcsheet.exchange.forces.plain import plain_force_columns, read_plain
from calcsheet.exchange.forces.programs import PROGRAMS
from calcsheet.exchange.forces.results import ForceOptions, ForceTable
from calcsheet.exchange.numbers import parse_number
from calcsheet.exchange.tables import Table, TableError
from calcsheet.exchange.workbooks import ask_for_sheet, is_workbook

File = tuple[str, bytes | str]  # its name, and what it holds

_SAF_SHEET = re.compile(r"Structural(?:[A-Z][a-z]+){1,5}")
_NO_OPTIONS = ForceOptions()
_NO_HEADER = (
    "No header row of a force table was found. Use the member forces from "
    f"{', '.join(sorted((program.name for program in PROGRAMS), key=str.casefold))}; "
    "or the columns “Mark”, “Tension (kN)” and “Compression (kN)”."
)
_MODEL_ONLY = (
    "This has the model's joints, lengths or sections, but no forces. Give the table of member forces with it."
)


class NoHeader(TableError):
    """Nothing in the file looks like a table of forces, or like any other table of an analysis."""


@dataclass(frozen=True)
class _Forces:
    source: str
    table: Table
    match: Match


def read_forces(data: bytes | str, options: ForceOptions = _NO_OPTIONS) -> ForceTable:
    return read_analysis(open_files([("", data)], options), options)


def forces_from_table(table: Table, options: ForceOptions = _NO_OPTIONS) -> ForceTable:
    """For a table that has been read already, with the same options."""
    match = find_layout(table)
    if match is None:
        raise TableError(refusal(table) or _NO_HEADER)
    findings = Findings(options)
    _read_table(table, match, findings)
    return _answer(findings, [match])


def open_files(files: Sequence[File], options: ForceOptions) -> list[Source]:
    """Among several files, the encoding is that of the texts, and the sheet is in whichever workbook has it."""
    sources = []
    for name, data in files:
        own = options
        if len(files) > 1:
            own = replace(options, encoding="") if is_workbook(data) else replace(options, sheet="")
        with naming(name, len(files) > 1):
            source = Source.open(data, own, name)
        if len(files) > 1 and own.sheet and not source.has_sheet(own.sheet):
            source = replace(source, options=replace(own, sheet=""))
        sources.append(source)
    return sources


def read_analysis(
    sources: Sequence[Source], options: ForceOptions = _NO_OPTIONS, *, needs_forces: bool = True
) -> ForceTable:
    """The model is read from every file first, since it may say how to read the forces."""
    findings, several = Findings(options), len(sources) > 1
    found: list[_Forces] = []
    for source in sources:
        findings.source = source.name
        with naming(source.name, several):
            found += _survey(source, findings, several)
    if not found and (needs_forces or not (findings.model.facts or findings.model.joints)):
        raise TableError(next(iter(findings.refusals), _MODEL_ONLY))
    for each in found:
        findings.source, findings.place = each.source, _place(each.source, each.table, several, len(found) > 1)
        with naming(each.source, several):
            _read_table(each.table, each.match, findings)
    return _answer(findings, [each.match for each in found])


def is_from_a_program(source: Source) -> bool:
    """As against a table that someone has made, which may be a schedule."""
    if any(program.read_text(source, Findings(_NO_OPTIONS)) is not None for program in PROGRAMS):
        return True
    tables = [table for part in source.parts for table in part.tables]
    return any(find_program(table) or refusal(table) or _is_named_by_a_program(table) for table in tables)


def _is_named_by_a_program(table: Table) -> bool:
    is_titled = bool(table.title) and table.rows[0].text(0).startswith(("TABLE:", "Table:  "))
    return is_titled or bool(_SAF_SHEET.fullmatch(table.sheet))


def _survey(source: Source, findings: Findings, several: bool) -> list[_Forces]:
    """Reads a file's model, and gives its tables of forces."""
    findings.place = f"{source.name}: " if several else ""
    for program in PROGRAMS:
        if (tables := program.read_text(source, findings)) is not None:
            return [_Forces(source.name, table, match) for table in tables if (match := find_program(table))]
    by_part = [(part, _force_tables(part, alone=len(source.parts) == 1)) for part in source.parts]
    others = [table for part, own in by_part for table in _other_tables(part, own)]
    # Units and definitions come first.
    rest = [table for table in others if not any(program.read_other(table, findings) for program in PROGRAMS)]
    unread = []
    for table in rest:
        findings.place = _place(source.name, table, several, True)
        if not read_model(table, findings):
            unread.append(table)
    found = [_Forces(source.name, table, match) for table, match in _wanted(by_part, source.options.sheet)]
    refusals = [reason for table in others if (reason := refusal(table))]
    if not found and len(unread) == len(others):
        reasons = [*refusals, *(part.fault for part in source.parts if part.fault)]
        raise TableError(reasons[0]) if reasons else NoHeader(_NO_HEADER)
    findings.refusals += refusals
    _note_unread(unread, found, findings)
    unusable = (part for part, own in by_part if part.fault and not own)
    findings.warnings += [f"Sheet {quoted(part.whole.sheet)} is not used. {part.fault}" for part in unusable]
    return found


def _note_unread(unread: list[Table], found: list[_Forces], findings: Findings) -> None:
    if names := [quoted(name) for table in unread if (name := table.title or table.sheet)]:
        findings.reading.append(f"Tables not used: {listed(names)}.")
    for table in unread:
        first, last = table.rows[0].number, table.rows[-1].number
        follows = any(each.table.sheet == table.sheet and each.match.header.row.number < first for each in found)
        if follows and not table.title:
            findings.warnings.append(f"Rows {first} to {last} seem to be another table, and are not read.")


def _force_tables(part: Part, *, alone: bool) -> list[tuple[Table, Match]]:
    """A table made by hand is taken whole, so that no row of it is passed over."""
    if found := [(table, match) for table in part.tables if (match := find_program(table))]:
        return found
    if _SAF_SHEET.fullmatch(part.whole.sheet) or sum(map(_is_named_by_a_program, part.tables)) > 1:
        return []
    match = find_layout(part.whole)
    return [(part.whole, match)] if match and (match.headed or alone) else []


def _other_tables(part: Part, own: list[tuple[Table, Match]]) -> list[Table]:
    if part.fault or any(match.program is None for _, match in own):
        return []
    return [table for table in part.tables if not any(table is taken for taken, _ in own)]


def _wanted(by_part: list[tuple[Part, list[tuple[Table, Match]]]], sheet: str) -> list[tuple[Table, Match]]:
    """Several sheets are read together only if they are different tables of one program."""
    chosen = sheet.strip().casefold()
    parts = [(part, own) for part, own in by_part if own and chosen in ("", part.whole.sheet.strip().casefold())]
    if any(match.program for _, own in parts for _, match in own):
        # Another of the program's tables may chance to have a plain table's headings.
        parts = [(part, own) for part, own in parts if own[0][1].program or not part.tables[0].title]
    found = [each for _, own in parts for each in own]
    titles = {table.title for table, _ in found} - {""}
    if len(parts) > 1 and (len(titles) < len(found) or len({match.layout for _, match in found}) > 1):
        raise ask_for_sheet([part.whole.sheet for part, _ in parts])
    for part, _ in parts:
        if part.fault:
            raise TableError(part.fault)
    return found


def _read_table(table: Table, match: Match, findings: Findings) -> None:
    findings.reading += table.notes
    if match.program:
        columns = [found[0] for name in match.program.axial if (found := match.header.columns([name]))]
        body = Body(table, match.header, findings, columns)
        body.has_margin = bool(table.sheet) or table.separator == "\t"
        match.program.read(body)
    else:
        _refuse_split_decimals(table, match)
        columns = plain_force_columns(match.header)
        body = Body(table, match.header, findings, columns)
        read_plain(body, *columns)
    body.describe_rest()


def _answer(findings: Findings, matches: list[Match]) -> ForceTable:
    forces = findings.table(" and ".join(dict.fromkeys(match.layout for match in matches)))
    if matches and not forces.members and not forces.problems:
        raise TableError(f"There are no forces below the header in row {matches[0].header.row.number}.")
    return forces


def _place(name: str, table: Table, several_files: bool, several_tables: bool) -> str:
    """What a row's number needs beside it."""
    parts = [name if several_files else "", f"sheet {quoted(table.sheet)}" if several_tables and table.sheet else ""]
    return f"In {', '.join(filter(None, parts))}: " if any(parts) else ""


@contextmanager
def naming(name: str, several: bool) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        if not several:
            raise
        raise type(error)(f"{name}: {error.message}", error.option, error.choices) from error


def _refuse_split_decimals(table: Table, match: Match) -> None:
    if match.headed or table.separator != "," or table.chosen_decimal:
        return
    lines = [",".join(map(str, row.cells)) for row in table.rows]
    if any("," in line for line in lines) and all(parse_number(line, "comma") is not None for line in lines):
        raise TableError(
            "Each line could be one number with a decimal comma, or a mark and a force. Choose the decimal mark.",
            "decimal",
        )
