"""Everything that importing a table would do to a job."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from typing import Any, TypedDict

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.checking import check
from calcsheet.engine.document import canonical
from calcsheet.engine.refusal import Refusal, quoted
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.wording import listed
from calcsheet.exchange.forces import ForceTable, TableError
from calcsheet.projects.models import Job, Member
from calcsheet.projects.selectors import members_of
from calcsheet.projects.summaries import document_columns, mark_key
from calcsheet.schedules.importing.bars import Bars
from calcsheet.schedules.importing.documents import Drafting
from calcsheet.schedules.importing.files import File, read_files
from calcsheet.schedules.importing.groups import GroupRow, Groups, with_bars_gathered
from calcsheet.schedules.importing.rows import Given, Problem, Reading, Together
from calcsheet.schedules.importing.schedule_row import ScheduleRow
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.importing.structure import (
    Learnt,
    ShownCase,
    learnt_from,
    shape_after,
    shown_cases,
    with_stored_geometry,
)
from calcsheet.schedules.layout.columns import heading_of
from calcsheet.schedules.models import Structure
from calcsheet.schedules.outcomes import Outcome, outcome_of
from calcsheet.schedules.selectors import structure_of
from calcsheet.schedules.trial import with_trial_section, without_label
from calcsheet.sheets.diagram import Outline
from sections.selectors import office_catalogue

MOST_MEMBERS = 10_000
MOST_PROBLEMS = 200
_MOST_REMARKS = 20
_FOR_LOAD_CASES = "If the rows are load cases, take only the forces, under “Read it differently”."


class Question(TypedDict):
    """Why the table cannot be read, and the option that would settle it, if there is one."""

    message: str
    option: str
    choices: dict[str, str]


class Plan(TypedDict, total=False):
    """It is unread; or it has a question; or a doubt, with the cases to tick; or all the rest."""

    unread: bool
    question: Question
    doubt: str
    cases: list[ShownCase]
    layout: str
    reading: list[str]
    unused: list[str]
    warnings: list[str]
    problems: list[Problem]
    outcomes: list[Outcome]
    documents: list[dict[str, Any]]  # one for each outcome
    versions: list[tuple[int, int]]  # each member that the table names, and its version when it was compared
    unchanged: int
    absent: list[str]  # the job's members that a table of forces does not name
    unknown: list[str]  # marks that are not in the job, and of which too little is said to add them
    takes_defaults: bool
    has_moments: bool
    has_sections: bool
    learnt: Learnt  # what the job's structure gains, if anything
    shape: Outline | None


def plan_import(files: Sequence[File], settings: Settings, job: Job, tick: Callable[[], None] = lambda: None) -> Plan:
    """`tick` is called before each member, and may end the work by raising."""
    structure = structure_of(job)
    planner = _Planner(settings, job, office_catalogue(), tick)
    try:
        readings = read_files(files, settings, {name: case["used"] for name, case in structure.cases.items()})
        if analysis := readings[0].analysis:
            planner.plan["cases"] = shown_cases(analysis, settings, structure)
            if analysis.doubt:
                return Plan(doubt=analysis.doubt, cases=planner.plan["cases"], problems=[])
            readings[0].members += planner.analysed(analysis, structure, {file.name: file.source for file in files})
        if (count := max(len(reading.members) for reading in readings)) > MOST_MEMBERS:
            raise TableError(f"The table has {count:,} members, and the limit is {MOST_MEMBERS:,}.")
    except TableError as error:
        return Plan(question=Question(message=error.message, option=error.option, choices=error.choices))
    return planner.finished(readings)


class _Planner:
    def __init__(self, settings: Settings, job: Job, catalogue: Catalogue, tick: Callable[[], None]) -> None:
        self.settings, self.catalogue, self.tick = settings, catalogue, tick
        self.existing = {member.mark_key: member for member in members_of(job)}
        self.groups = Groups(self.existing.values())
        self.problems: list[Problem] = []
        self.units = ""
        self.plan = Plan(
            outcomes=[], documents=[], versions=[], unchanged=0, unknown=[], warnings=[], takes_defaults=False
        )

    def analysed(self, analysis: ForceTable, structure: Structure, sources: dict[str, str]) -> list[Given]:
        plan, bars = self.plan, Bars(self.settings, self._bars(), self.catalogue)
        analysis = with_stored_geometry(analysis, structure)
        causes = {"": self.settings.cause} | {case["name"]: case["cause"] for case in plan["cases"]}
        found = list[Given](bars.of(analysis, causes, sources))
        remarks = (f"{remark} ({len(marks)}): {listed(marks)}." for remark, marks in bars.remarks.items())
        plan["warnings"] = [*analysis.warnings, *islice(remarks, _MOST_REMARKS)]
        plan["has_moments"] = any(any(case[2:]) for member in analysis.members for case in member.cases)
        plan["has_sections"] = not self.settings.only and any(bar.section for bar in analysis.bars.values())
        plan["shape"] = shape_after(analysis, structure)
        if learnt := learnt_from(analysis, plan["cases"], structure):
            plan["learnt"] = learnt
        return found

    def finished(self, readings: list[Reading]) -> Plan:
        plan, analysis = self.plan, readings[0].analysis
        for reading in readings:
            reading.members = list(with_bars_gathered(reading, self.existing, self.groups))
        self.problems = [problem for reading in readings for problem in reading.problems]
        self.units = next((reading.units for reading in readings if reading.units), "")
        # A group's own row comes after its bars, and builds on what they have changed.
        for given in sorted(self._by_mark(readings), key=self._is_a_group):
            self._try(given.row, given.mark, partial(self._add, given))
        for member in list(self.groups.named):
            self._try(None, member.mark, partial(self._add_group, member))
        named = {mark_key(each.mark) for each in analysis.members} if analysis and not self.problems else set()
        plan["absent"] = [each.document["mark"] for key, each in self._bars().items() if named and key not in named]
        plan["problems"] = sorted(self.problems, key=lambda problem: problem.row or 0)[: MOST_PROBLEMS + 1]
        layouts = list(dict.fromkeys(reading.layout for reading in readings))
        plan["layout"] = " and ".join([layouts[0], *map(str.lower, layouts[1:])])
        plan["reading"] = [line for reading in readings for line in reading.lines]
        plan["unused"] = [heading for reading in readings for heading in reading.unused]
        return plan

    def _bars(self) -> dict[str, Member]:
        """Whatever has forces of its own."""
        return self.groups.as_members() | {key: each for key, each in self.existing.items() if not each.bars}

    def _is_a_group(self, given: Given) -> bool:
        """Where a group has the mark of one of its bars, the bar is meant."""
        key = mark_key(given.mark)
        is_named = key in self.existing and bool(self.existing[key].bars) and key not in self.groups.places
        return is_named or isinstance(given, GroupRow)

    def _by_mark(self, readings: list[Reading]) -> list[Given]:
        found: dict[str, list[Given]] = defaultdict(list)
        for reading in readings:
            rows: dict[str, int | None] = {}
            for given in reading.members:
                key = mark_key(given.mark)
                if key in rows:
                    message = f"Mark: {quoted(given.mark)} is also in row {rows[key]}. {_FOR_LOAD_CASES}"
                    self.problems.append(Problem(given.row, given.mark[:60], message))
                else:
                    rows[key] = given.row
                    found[key].append(given)
        return [parts[0] if len(parts) == 1 else Together(parts) for parts in found.values()]

    def _try(self, row: int | None, mark: str, add: Callable[[], None]) -> None:
        self.tick()
        try:
            if len(self.problems) <= MOST_PROBLEMS:
                add()
        except Refusal as refusal:
            message = " ".join(f"{heading_of(fault.field)}: {fault.message}" for fault in refusal.faults[:5])
            self.problems.append(Problem(row, mark[:60], message))

    def _add(self, given: Given) -> None:
        key = mark_key(given.mark)
        old = self.existing.get(key)
        is_exported = old is not None and not old.bars and isinstance(given, ScheduleRow) and given.is_whole
        if key in self.groups.places and not (is_exported or self._is_a_group(given)):
            within = given.bar_of if isinstance(given, ScheduleRow) else ""
            self.groups.update(Drafting(given, self.settings, self.catalogue), within)
            if within or old is None or old.bars:
                return
        if old is None and not given.adds:
            self.plan["unknown"].append(given.mark[:60])
            return
        drafting = Drafting(given, self.settings, self.catalogue)
        if old:
            drafting.awaits_sizing, drafting.notes = old.awaits_sizing, self.groups.notes.pop(old, [])
        document = self._document(drafting, old)
        awaits = drafting.awaits_sizing or given.awaits_sizing
        self._record(document, drafting.checked(document), old, drafting.notes, awaits)

    def _add_group(self, old: Member) -> None:
        document = self.groups.take(old)
        if old.awaits_sizing and document != old.document:
            document = with_trial_section(document, self.catalogue)
        self._record(document, check(document, self.catalogue), old, self.groups.notes[old], old.awaits_sizing)

    def _record(
        self, document: dict[str, Any], calculation: Calculation, old: Member | None, notes: list[str], awaits: bool
    ) -> None:
        if old:
            self.plan["versions"].append((old.pk, old.version))
        unlabelled = without_label(document)
        awaits = (awaits or unlabelled != document) and "end" not in document
        digests = (
            {document_columns(canonical(each))["document_digest"] for each in (document, unlabelled)} if old else ()
        )
        document = canonical(unlabelled)
        if old and old.document_digest in digests and old.awaits_sizing == awaits:
            self.plan["unchanged"] += 1
            return
        outcome = outcome_of(calculation, document, old, notes, awaits_sizing=awaits)
        outcome["outdates"] = getattr(old, "letter", None) or ""
        self.plan["outcomes"].append(outcome)
        self.plan["documents"].append(document)

    def _document(self, drafting: Drafting, old: Member | None) -> dict[str, Any]:
        before = self.groups.take(old) if old else {}
        if drafting.is_whole():
            whole = drafting.whole()
            keeps_bars = "bars" in before and not whole.keys() & {"bars", "length", "load"}
            return whole | {"bars": before["bars"]} if keeps_bars else whole
        if old:
            return drafting.updated(before)
        self.plan["takes_defaults"] = True
        return drafting.new(self.units)
