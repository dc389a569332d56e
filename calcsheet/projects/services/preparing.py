"""Saving members in two steps: all the thought with no lock held, and then a short write."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.engine.checking import check
from calcsheet.engine.document import canonical
from calcsheet.engine.refusal import Refusal, quoted, refuse
from calcsheet.projects.authorship import authors_behind, authors_of_works, work_digest
from calcsheet.projects.changes import document_changes, in_brief, sizing_changes
from calcsheet.projects.models import Action, Event, Job, Member
from calcsheet.projects.services.rows import Row, batches, row_of, rows_insert, rows_update
from calcsheet.projects.summaries import DOCUMENT_COLUMNS, RESULT_COLUMNS, basis_of, document_columns, result_columns
from sections.selectors import office_catalogue

Columns = dict[str, Any]
_SAVED = [*DOCUMENT_COLUMNS, *RESULT_COLUMNS, "basis", "awaits_sizing", "version", "saved_by", "saved_at"]


class EditConflict(Exception):
    """Someone saved first. `member` is as they left it."""

    def __init__(self, member: Member) -> None:
        super().__init__(f"{member.saved_by} has saved {member.mark} since you opened it.")
        self.member = member
        self.saved_by = member.saved_by


class MembersRefused(Exception):
    """Nothing was saved. `refusals` is by position in the list given: the edits, and then the new documents."""

    def __init__(self, refusals: Mapping[int, Refusal]) -> None:
        super().__init__(f"{len(refusals)} members were refused")
        self.refusals = dict(sorted(refusals.items()))


class Edit(NamedTuple):
    member: Member
    document: Any
    version: int  # the one that the new document was made from
    awaits_sizing: bool | None = None  # unless said, it waits until it is given another section or an end


class _Before(NamedTuple):
    """Not the member itself, since thousands of old documents would be kept for nothing."""

    pk: int
    version: int
    mark: str
    mark_key: str
    archived: bool


class _Write(NamedTuple):
    before: _Before | None
    after: Member
    row: Row | None  # none if nothing changes
    events: list[Row]


class Prepared:
    """Edits and new members, checked and ready to store. Make it with no lock held, and store it once."""

    def __init__(
        self,
        *,
        job: Job,
        user: User,
        edits: Sequence[Edit] = (),
        documents: Sequence[Any] = (),
        note: str = "",
        awaiting: Container[int] = (),
        from_file: bool = False,
        originals: Sequence[Member] = (),
        tick: Callable[[], None] = lambda: None,
    ) -> None:
        """`awaiting` holds the positions of the documents that await sizing. Authorship comes along with whatever is
        `from_file`, and with documents that are copies of `originals`, one for one. `tick` is called as the work goes
        on, and may end it by raising.
        """
        self._job, self._user, self._edits, self._note = job, user, edits, note
        self._checked, self._refusals = _check_all([*(edit.document for edit in edits), *documents], tick)
        self._works = {index: work_digest(columns["document"]) for index, columns in self._checked.items()}
        bare = {index for index, edit in enumerate(edits) if edit.awaits_sizing}
        bare |= {len(edits) + index for index in range(len(documents)) if index in awaiting}
        self._authors = _traced(self._works, bare) if from_file else _copied(originals, first=len(edits))
        self._writes: dict[int, _Write] = {}
        for batch in batches([index for index in self._checked if index < len(edits)]):
            tick()
            stored = job.members.in_bulk([edits[index].member.pk for index in batch])
            self._writes |= {index: self._edited(index, stored[edits[index].member.pk]) for index in batch}
        self._writes |= {index: self._added(index, index in bare) for index in self._checked if index >= len(edits)}

    def store(self, skipping: Container[int] = ()) -> tuple[list[Member], list[Member]]:
        """Call it inside `changing`. Gives the edited members as they now are, but for those whose ids it is
        `skipping`, and the new ones. All or none: it raises MembersRefused or EditConflict before it writes.
        """
        skipped = {index for index, edit in enumerate(self._edits) if edit.member.pk in skipping}
        writes = self._up_to_date({index: write for index, write in self._writes.items() if index not in skipped})
        refusals = {index: refusal for index, refusal in self._refusals.items() if index not in skipped}
        if refusals := refusals | self._obstacles(writes):
            raise MembersRefused(refusals)
        for index, write in writes.items():
            if write.before and write.row and write.before.version != self._edits[index].version:
                raise EditConflict(Member.objects.get(pk=write.before.pk))
        edited = [write for write in writes.values() if write.before]
        added = [write for write in writes.values() if not write.before]
        rows_update(Member, [write.row for write in edited if write.row], _SAVED)
        for write, pk in zip(added, rows_insert(Member, [write.row for write in added if write.row]), strict=True):
            write.after.pk, write.after._state.adding, write.after._state.db = pk, False, DEFAULT_DB_ALIAS
            for event in write.events:
                event["member_id"] = pk
        rows_insert(Event, [event for write in writes.values() for event in write.events])
        return [write.after for write in edited], [write.after for write in added]

    def _up_to_date(self, writes: dict[int, _Write]) -> dict[int, _Write]:
        seen = {index: write.before for index, write in writes.items() if write.before}
        moved = members_moved(self._job, {each.pk: each.version for each in seen.values()})
        now = self._job.members.in_bulk(moved | {each.pk for each in seen.values() if each.archived})
        return writes | {index: self._edited(index, now[each.pk]) for index, each in seen.items() if each.pk in now}

    def _obstacles(self, writes: Mapping[int, _Write]) -> dict[int, Refusal]:
        arriving = [w.after.mark_key for w in writes.values() if not w.before or w.before.mark_key != w.after.mark_key]
        taken, refusals, seen = marks_taken(self._job, arriving), {}, set()
        for index, (before, after, _, _) in writes.items():
            key = after.mark_key
            if before and before.archived:
                refusals[index] = refuse("member", f"{before.mark} is archived. Restore it first.")
            elif key in taken and not (before and before.mark_key == key):
                message = f"Job {self._job.number} already has a member marked {quoted(after.mark)}."
                refusals[index] = refuse("mark", message)
            elif key in seen:
                refusals[index] = refuse("mark", f"The mark {quoted(after.mark)} is given more than once.")
            seen.add(key)
        return refusals

    def _added(self, index: int, awaits_sizing: bool) -> _Write:
        member = Member(job=self._job, saved_by=self._user, awaits_sizing=awaits_sizing, **self._checked[index])
        events = self._events(index, member, Action.ADDED, self._note, self._authors.get(index, set()))
        return _Write(None, member, row_of(member), events)

    def _edited(self, index: int, before: Member) -> _Write:
        columns, awaits_sizing = self._checked[index], _awaits_sizing(before, self._edits[index])
        seen = _Before(before.pk, before.version, before.mark, before.mark_key, before.archived)
        if (before.document_digest, before.awaits_sizing) == (columns["document_digest"], awaits_sizing):
            return _Write(seen, before, None, [])
        after = copy(before)
        assign(after, columns | {"awaits_sizing": awaits_sizing, "version": before.version + 1})
        after.saved_by, after.saved_at = self._user, timezone.now()
        changes = document_changes(before.document, after.document)
        detail = in_brief(changes or sizing_changes(before.awaits_sizing, awaits_sizing))
        relabelled = self._works[index] == work_digest(before.document)
        authors = set() if relabelled else self._authors.get(index, set())
        events = self._events(index, after, Action.SAVED, f"{self._note}: {detail}" if self._note else detail, authors)
        return _Write(seen, after, row_of(after), events)

    def _events(self, index: int, member: Member, action: Action, detail: str, authors: set[int]) -> list[Row]:
        """The event that made a version, led by one for each other person whose work came with it."""
        place = {"job_id": self._job.pk, "member_id": member.pk, "version": member.version}
        credits = [Event(**place, person_id=pk, action=Action.CREDITED) for pk in sorted(authors - {self._user.pk})]
        made = Event(**place, person_id=self._user.pk, action=action, detail=detail, work=self._works[index])
        return [row_of(event) for event in (*credits, made)]


def members_moved(job: Job, versions: Mapping[int, int], *, archived_too: bool = True) -> set[int]:
    """Of the members whose versions are given by id, those since saved or archived. Quick enough for a lock."""
    at_version = defaultdict(list)
    for pk, version in versions.items():
        at_version[version].append(pk)
    moved: set[int] = set()
    live = {"archived": False} if archived_too else {}
    for version, ids in at_version.items():
        for batch in batches(ids):
            found = Member.objects.filter(pk__in=batch).exclude(job=job, version=version, **live)
            moved.update(found.values_list("pk", flat=True))
    return moved


def marks_taken(job: Job, keys: Sequence[str]) -> set[str]:
    live = job.members.filter(archived=False).values_list("mark_key", flat=True)
    return {key for batch in batches(keys) for key in live.filter(mark_key__in=batch)}


def assign(member: Member, columns: Columns) -> None:
    for name, value in columns.items():
        setattr(member, name, value)


def _traced(works: Mapping[int, str], awaiting: Container[int]) -> dict[int, set[int]]:
    # Bare forces are the analysis program's, and two people may each import the same ones.
    designed = {index: work for index, work in works.items() if index not in awaiting}
    authors = authors_of_works(set(designed.values()))
    return {index: authors[work] for index, work in designed.items() if work in authors}


def _copied(originals: Sequence[Member], first: int) -> dict[int, set[int]]:
    authors = authors_behind({(each.pk, each.version) for each in originals})
    return {index: authors[each.pk, each.version] for index, each in enumerate(originals, first)}


def _awaits_sizing(member: Member, edit: Edit) -> bool:
    if edit.awaits_sizing is not None:
        return edit.awaits_sizing
    same_section = edit.document["section"] == member.document["section"]
    return member.awaits_sizing and same_section and not edit.document.get("end")


def _check_all(documents: Sequence[Any], tick: Callable[[], None]) -> tuple[dict[int, Columns], dict[int, Refusal]]:
    catalogue = office_catalogue()
    checked, refusals = {}, {}
    for index, document in enumerate(documents):
        tick()
        try:
            calculation = check(document, catalogue)
            if not (mark := calculation.member.mark.strip()):
                raise refuse("mark", "Give the member a mark.")
        except Refusal as refusal:
            refusals[index] = refusal
        else:
            columns = document_columns(canonical(document | {"mark": mark})) | result_columns(calculation)
            checked[index] = columns | {"basis": basis_of(catalogue)}
    return checked, refusals
