"""Gathers what the readers find in every table of every file, and makes the answer from it."""

from collections import defaultdict
from collections.abc import Mapping

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import Row, quoted
from calcsheet.exchange.forces.cases import Definitions, choose_cases, describe_cases
from calcsheet.exchange.forces.extremes import LEAST_FORCE, Extremes
from calcsheet.exchange.forces.model import Model
from calcsheet.exchange.forces.results import Bar, ForceOptions, ForceTable, LoadCase, MemberForces, Problem
from calcsheet.exchange.options import TableError

_OFFSET = 1  # mm


class Findings:
    def __init__(self, options: ForceOptions) -> None:
        self.options = options
        self.reading: list[str] = []
        self.warnings: list[str] = []
        # What the files seem to be, should none of them hold forces.
        self.refusals: list[str] = []
        self.model = Model()
        self.definitions = Definitions()
        self.question: TableError | None = None
        self.takes_length_unit = False
        # The file being read; how to name the table in a problem; and the units of tables that give none.
        self.source = self.place = ""
        self.file_units: dict[str, tuple[str, str]] = {}
        self._extremes: dict[str, defaultdict[str, Extremes]] = {}
        self._sources: dict[str, str] = {}
        self._cases: dict[str, None] = {}
        self._problems: dict[tuple[str, int], str] = {}
        self._other_problems: dict[tuple[str, int], str] = {}
        self._incomplete: set[str] = set()

    def add(self, mark: str, force: float, case: str = "", major: float = 0, minor: float = 0) -> None:
        """`force` is in kN, tension positive, and the moments are in kN m."""
        if mark not in self._extremes:
            self._extremes[mark], self._sources[mark] = defaultdict(Extremes), self.source
        self._extremes[mark][case].add(force, major, minor)
        self._cases[case] = None

    def is_mode(self, case: str) -> bool:
        """A mode's rows are passed over unread, but it is listed."""
        self._cases[case] = None
        return self.definitions.load_case(case).kind == "mode"

    def reject(self, row: Row, message: str, mark: str = "") -> None:
        self._problems.setdefault((self.place, row.number), message)
        self._incomplete.add(mark)

    def query(self, row: Row, message: str) -> None:
        """A fault in something other than the axial force."""
        self._other_problems.setdefault((self.place, row.number), message)

    def ask(self, question: TableError) -> None:
        self.question = self.question or question

    def table(self, layout: str) -> ForceTable:
        keys = [key for key in self._cases if key]
        cases, doubt = choose_cases(list(map(self.definitions.load_case, keys)), self.options.cases)
        by_key = dict(zip(keys, cases, strict=True))
        found = {mark: self._member(mark, by_key) for mark in self._extremes if mark not in self._incomplete}
        if idle := [quoted(mark) for mark, member in found.items() if member is None]:
            self.warnings.append(f"Left out, since they have forces in none of the cases used: {listed(idle)}.")
        for mark in found:
            self.model.adopt_alias(mark)
        bars = self.model.bars()
        self._describe(cases, bars)
        if self.options.length_unit and not self.takes_length_unit:
            self.ask(TableError("No column needs a unit of length. Do not choose one.", "length_unit", {}))
        return ForceTable(
            layout,
            tuple(dict.fromkeys(self.reading)),
            tuple(filter(None, found.values())),
            _in_order(self._problems),
            tuple(dict.fromkeys(filter(None, [doubt, *self.warnings]))),
            tuple(cases),
            doubt,
            bars,
            self.model.joints,
            self.model.up,
            self.question,
            _in_order(self._other_problems),
        )

    def _member(self, mark: str, cases: Mapping[str, LoadCase]) -> MemberForces | None:
        found = self._extremes[mark]
        names = {key: cases[key].name if key else "" for key in found if not key or cases[key].used}
        used = [each for key, name in names.items() for each in found[key].cases(name)]
        if not used:
            return None
        in_service = (found[key] for key in found if key and cases[key].kind == "service")
        services = [each.force for extremes in in_service for each in extremes.cases("")]
        most, least = max(used, key=lambda each: each.force), min(used, key=lambda each: each.force)
        has_cases = any(each.name or each.moment_x or each.moment_y for each in used)
        return MemberForces(
            mark,
            max(0.0, most.force),
            max(0.0, -least.force),
            tuple(used) if has_cases else (),
            most.name if most.force > 0 else "",
            least.name if least.force < 0 else "",
            max(0.0, *services) if services else None,
            max(0.0, -min(services)) if services else None,
            self._sources[mark],
        )

    def _describe(self, cases: list[LoadCase], bars: Mapping[str, Bar]) -> None:
        if cases:
            self.reading += describe_cases(cases, bool(self.options.cases))
        if self._extremes:
            self.reading.append(f"No load factors are applied. A force under {LEAST_FORCE} kN is taken as zero.")
        if any(bar.from_stations for bar in bars.values()):
            self.reading.append("Where nothing else gives a bar's length, it is the last station.")
        if short := [quoted(mark) for mark, bar in bars.items() if bar.start_offset > _OFFSET]:
            self.warnings.append(
                f"The stations of {listed(short)} do not start at 0, so end offsets may shorten their lengths. "
                "Give the connectivity too, or a table of lengths."
            )


def _in_order(problems: dict[tuple[str, int], str]) -> tuple[Problem, ...]:
    return tuple(Problem(row, f"{place}{message}") for (place, row), message in sorted(problems.items()))
