"""What an analysis says of each bar, as a member's values."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.key import CASE, MOST_NAMED_CASES
from calcsheet.engine.document.pair_names import pair_named
from calcsheet.engine.materials import find_grade
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.units import SI, Dimension, Units
from calcsheet.exchange.forces import Bar, CaseForces, ForceTable, MemberForces
from calcsheet.projects.models import Member
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.layout.leaves import Leaves

_LONGEST_NAME = 100
_SAME_LENGTH = 1  # mm: programs round lengths and stations differently


@dataclass
class Analysed:
    mark: str
    forces: MemberForces | None = None
    causes: Mapping[str, str] = field(default_factory=dict)
    length: float | None = None  # mm
    values: Leaves = field(default_factory=dict)  # those without a unit
    row: int | None = None
    awaits_sizing: bool = False

    @property
    def adds(self) -> bool:
        return self.forces is not None

    def system(self) -> Leaves:
        return {}

    def leaves(self, units: Units) -> Leaves:
        def amount(value: float, dimension: Dimension) -> float:
            rounded = float(f"{units.convert(value, dimension, SI):.7g}")
            return int(rounded) if rounded.is_integer() else rounded

        leaves = self.values | ({"length": amount(self.length, "length")} if self.length else {})
        forces = self.forces
        if forces is None:
            return leaves
        if not forces.cases:
            sizes = {"load.design": forces.tension, "load.compression": forces.compression}
            return leaves | {path: amount(size, "force") for path, size in sizes.items()}
        cases = _within_limit(forces.cases, self.causes)
        columns: Leaves = {
            "name": [case.name[:_LONGEST_NAME].strip() or "Design" for case in cases],
            "force": [amount(case.force, "force") for case in cases],
            "moment_x": [amount(case.moment_x, "moment") or None for case in cases],
            "moment_y": [amount(case.moment_y, "moment") or None for case in cases],
            "cause": [self.causes.get(case.name) or None for case in cases],
        }
        leaves |= {f"{CASE}.{name}": values for name, values in columns.items() if name == "force" or any(values)}
        if forces.service is not None:
            leaves["load.service"] = amount(forces.service, "force")
        if forces.service_compression is not None and forces.compression:
            leaves["load.service_compression"] = amount(forces.service_compression, "force")
        return leaves


class Bars:
    """Weighs the model's lengths, sections and steels against what the job's members have."""

    def __init__(self, settings: Settings, existing: Mapping[str, Member], catalogue: Catalogue) -> None:
        self.settings, self.existing, self.catalogue = settings, existing, catalogue
        # For the preview: the marks under each remark.
        self.remarks: dict[str, list[str]] = defaultdict(list)

    def of(self, analysis: ForceTable, causes: Mapping[str, str], sources: Mapping[str, str]) -> Iterator[Analysed]:
        forces: dict[str, MemberForces] = {}
        for each in analysis.members:
            key = mark_key(each.mark)  # "d1" is the job's "D1"
            forces[key] = _together(forces[key], each) if key in forces else each
        bars = {mark_key(mark): bar for mark, bar in analysis.bars.items()}
        for key in forces | bars:
            own, bar, old = forces.get(key), bars.get(key, Bar("")), self.existing.get(key)
            found = Analysed(own.mark if own else bar.mark, own, causes, _length(bar, old))
            if own or old:
                found.values = self._section(found.mark, bar, old) | self._steel(found.mark, bar, old)
            if own and bar.tension_only and not old:
                found.values["role"] = "slack_brace"
            if own and own.cases:
                found.values |= {"load.source": sources[own.source], **self._moments(own, old)}
            yield found

    def _takes_section(self, old: Member | None) -> bool:
        if self.settings.only or self.settings.sections == "none":
            return False
        return self.settings.sections == "all" or old is None or old.awaits_sizing

    def _section(self, mark: str, bar: Bar, old: Member | None) -> Leaves:
        if not bar.section or self.settings.only or self.settings.sections == "none":
            return {}
        single, pair = self.catalogue.find(bar.section[:80]), pair_named(bar.section, self.catalogue)
        piece = single or (pair.piece if pair and pair.arrangement else None)
        if piece is None:
            if self._takes_section(old):
                self.remarks[f"The model's section “{bar.section[:60]}” is not in the catalogues"].append(mark)
            return {}
        if self._takes_section(old):
            was_a_pair = old is not None and old.document.get("arrangement", "single") != "single"
            alone = {"arrangement": "single"} if single and was_a_pair else {}
            return {"section": single.name if single else bar.section} | alone
        if old and old.piece != piece.name:
            self.remarks["These keep their sections, which are not the model's"].append(mark)
        return {}

    def _steel(self, mark: str, bar: Bar, old: Member | None) -> Leaves:
        if not (bar.steel and self._takes_section(old)):
            return {}
        grade, code = find_grade(bar.steel), CODES[old.code if old else self.settings.code.partition(" ")[0]]
        if grade and grade.family == code.family:
            return {"steel": grade.name}
        self.remarks[f"The model's steel “{bar.steel[:60]}” is no grade of {code.title}, so is not taken"].append(mark)
        return {}

    def _moments(self, forces: MemberForces, old: Member | None) -> Leaves:
        if self.settings.moments == "pin" and any(case.moment_x or case.moment_y for case in forces.cases):
            return {"load.pin_ended": True}
        is_pinned = old is not None and old.document.get("load", {}).get("pin_ended")
        return {"load.pin_ended": False} if self.settings.moments == "taken" and is_pinned else {}


def _length(bar: Bar, old: Member | None) -> float | None:
    """None where the member's own length stands."""
    if not (bar.length and old and old.length):
        return bar.length
    is_short = bar.start_offset and bar.length < old.length <= bar.length + 2 * bar.start_offset + _SAME_LENGTH
    return None if is_short or abs(bar.length - old.length) < _SAME_LENGTH else bar.length


def _together(one: MemberForces, other: MemberForces) -> MemberForces:
    tension, compression = max(one.tension, other.tension), max(one.compression, other.compression)
    return replace(one, tension=tension, compression=compression, cases=one.cases + other.cases)


def _within_limit(cases: Sequence[CaseForces], causes: Mapping[str, str]) -> Sequence[CaseForces]:
    """Past the most that a member holds, a case that another of its cause exceeds in every way is dropped."""
    if len(cases) <= MOST_NAMED_CASES:
        return cases
    kept: list[CaseForces] = []
    for case in sorted(cases, key=lambda case: [-abs(value) for value in case[1:]]):
        if not any(_exceeds(other, case) and causes.get(other.name) == causes.get(case.name) for other in kept):
            kept.append(case)
    return kept


def _exceeds(one: CaseForces, other: CaseForces) -> bool:
    pairs = zip(one[1:], other[1:], strict=True)
    return all(ours * theirs >= 0 and abs(ours) >= abs(theirs) for ours, theirs in pairs)
