"""What a table says of bars that are in groups."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcsheet.engine.document import canonical
from calcsheet.engine.document.bars import OWN_KEYS, bar_documents
from calcsheet.engine.refusal import Fault, Refusal, quoted, refuse
from calcsheet.engine.structure.members import WORDING_KEYS, units_of
from calcsheet.engine.structure.restraint import with_restraint
from calcsheet.engine.units import Units
from calcsheet.projects.models import Member
from calcsheet.projects.summaries import mark_key
from calcsheet.schedules.importing.documents import Drafting
from calcsheet.schedules.importing.rows import Given, Problem, Reading
from calcsheet.schedules.importing.schedule_row import ScheduleRow
from calcsheet.schedules.layout.columns import BAR_OF
from calcsheet.schedules.layout.leaves import Leaves, document_of, leaves_of

Document = dict[str, Any]


class _Place(NamedTuple):
    member: Member
    position: int
    document: Document  # the bar's, as if it were a member


class Groups:
    """A job's groups, and the changes that a table has made to their bars so far."""

    def __init__(self, members: Iterable[Member]) -> None:
        self.places: dict[str, list[_Place]] = defaultdict(list)  # by mark; a copied group has its original's
        for member in members:
            for position, bar in enumerate(bar_documents(member.document) if "bars" in member.document else ()):
                self.places[mark_key(bar["mark"])].append(_Place(member, position, bar))
        self.named: dict[Member, Document] = {}
        self._sources: dict[Member, dict[int, str]] = defaultdict(dict)  # by position, of the forces just read
        self.notes: dict[Member, list[str]] = defaultdict(list)

    def as_members(self) -> dict[str, Member]:
        """Each bar as an unsaved member that has a section of its own."""
        return {key: _stand_in(places[0]) for key, places in self.places.items()}

    def update(self, drafting: Drafting, within: str = "") -> None:
        """Changes the bar in each group that holds it, or only in the one named. Raises Refusal."""
        for member, position, old in self.places[mark_key(drafting.given.mark)]:
            if within and mark_key(within) != member.mark_key:
                continue
            new = drafting.whole() if drafting.is_whole() else drafting.updated(old)
            _refuse_shared(old, new, member)
            document = self.named.setdefault(member, member.document | {"bars": list(member.document["bars"])})
            document["bars"][position] = _bar(member.document, document["bars"][position], new)
            if "y" not in document["bars"][position].get("buckling", {}) and _outgrows(old, new, document):
                document["buckling"] = document["buckling"] | {"y": new["length"]}
                drafting.notes.append(
                    "A bar has outgrown the length about y, which is raised to it. Check the restraint."
                )
            if source := drafting.given.leaves(units_of(old)).get("load.source"):
                self._sources[member][position] = source
            if any(new.get(key, old.get(key)) != old.get(key) for key in WORDING_KEYS):
                drafting.notes.append("A bar has no description or notes of its own, so the table's are not taken.")
            self.notes[member] += [note for note in drafting.notes if note not in self.notes[member]]

    def take(self, member: Member) -> Document:
        """Its document as it now is. If it changes at all, bars whose forces do not are said to have the new source."""
        document = self.named.pop(member, member.document)
        for position, source in self._sources[member].items() if document != member.document else ():
            bar = document["bars"][position]
            document["bars"][position] = bar | {"load": bar["load"] | {"source": source}}
        return document


def _stand_in(place: _Place) -> Member:
    member, _, document = place
    length = units_of(document).to_mm(document.get("length", 0)) or None
    return Member(document=document, code=member.code, section=member.section, length=length)


def _refuse_shared(old: Document, new: Document, member: Member) -> None:
    before, after = leaves_of(old), leaves_of(new)
    for path in before | after:
        if path.partition(".")[0] not in (*OWN_KEYS, *WORDING_KEYS) and before.get(path) != after.get(path):
            raise refuse(
                path,
                f"The bar is in the group {quoted(member.mark)}, which has one for all its bars. "
                "Change the group, or take only the forces and lengths, under “Read it differently”.",
            )


def _outgrows(old: Document, new: Document, group: Document) -> bool:
    """As in `held_sideways`, a chord's length about y is no less than that of its longest bar."""
    was_held = old.get("buckling", {}).get("y", -1) >= old.get("length", 0)
    return bool(was_held and new.get("length", 0) > group["buckling"]["y"])


def _bar(group: Document, old: Document, new: Document) -> Document:
    shared, had = group.get("buckling", {}), old.get("buckling", {})
    own = {key: value for key, value in new.get("buckling", {}).items() if key in had or value != shared.get(key)}
    bar = with_restraint({"mark": old["mark"]} | {key: new[key] for key in ("length", "load") if key in new}, **own)
    return {key: value for key, value in canonical(bar).items() if key != "format"}


@dataclass(frozen=True)
class GroupRow:
    """A group's row in a schedule, with the rows of all its bars."""

    own: ScheduleRow
    bars: list[ScheduleRow]
    adds = True

    @property
    def mark(self) -> str:
        return self.own.mark

    @property
    def row(self) -> int:
        return self.own.row

    @property
    def awaits_sizing(self) -> bool:
        return self.own.awaits_sizing

    def system(self) -> Leaves:
        return self.own.system()

    def leaves(self, units: Units) -> Leaves:
        return self.own.leaves(units) | {"bars": [_read_bar(bar, units) for bar in self.bars]}


def _read_bar(row: ScheduleRow, units: Units) -> Document:
    try:
        leaves = row.leaves(units)
        for path in leaves:
            if path.partition(".")[0] not in OWN_KEYS:
                raise refuse(path, "Give this in the group's row. A bar has only its length, loads and restraint.")
        return document_of(leaves)
    except Refusal as refusal:
        raise Refusal(*(Fault(each.field, f"In row {row.row}: {each.message}") for each in refusal.faults)) from None


def with_bars_gathered(reading: Reading, existing: Mapping[str, Member], groups: Groups) -> Iterator[Given]:
    """A group that is new, or whose row is whole, takes the rows of its bars. Any other bar must be in its group."""
    rows = {mark_key(each.mark): each for each in reading.members if isinstance(each, ScheduleRow) and not each.bar_of}
    gathered = {key: GroupRow(row, []) for key, row in rows.items() if row.is_whole or key not in existing}
    rest = []
    for each in reading.members:
        name = each.bar_of if isinstance(each, ScheduleRow) else ""
        if name and isinstance(each, ScheduleRow) and mark_key(name) in gathered:
            gathered[mark_key(name)].bars.append(each)
        elif name and mark_key(name) not in {
            place.member.mark_key for place in groups.places.get(mark_key(each.mark), ())
        }:
            message = (
                f"{BAR_OF}: The job has no such bar in a group {quoted(name)}. Move it there on the page of groups."
            )
            reading.problems.append(Problem(each.row, each.mark[:60], message))
        else:
            rest.append(each)
    for each in rest:
        group = gathered.get(mark_key(each.mark))
        yield group if group and group.own is each and group.bars else each
