"""What a script gets back. Each draws itself in a notebook, and writes its PDF."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from pathlib import Path
from typing import Any, overload

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.refusal import refuse
from calcsheet.engine.result import result_of
from calcsheet.engine.sizing import Sizing
from calcsheet.engine.structure import kg_of
from calcsheet.engine.structure.parts import Point
from calcsheet.engine.structure.weights import Progress
from calcsheet.scripting.inputs import Location
from calcsheet.scripting.startup import start_django
from calcsheet.sheets.title_block import TitleBlock, paper_for

_WORST_FIRST = ("fail", "incomplete", "pass")


class _Printable:
    def pdf(self) -> bytes:
        """The unsigned sheets, marked as drafts."""
        start_django()
        from calcsheet.sheets.binding import bound_sheets

        members = self._printed()
        if not members:
            raise refuse("member", "There is no member to print.")
        return bound_sheets([(each._calculation, each._document) for each in members])

    def write_pdf(self, path: Location) -> None:
        Path(path).write_bytes(self.pdf())

    def _printed(self) -> Sequence["Checked"]:
        raise NotImplementedError


class Checked(_Printable):
    """One member's result, in its document's units."""

    def __init__(self, calculation: Calculation, document: dict[str, Any]) -> None:
        self._calculation, self._document = calculation, document

    @property
    def mark(self) -> str:
        return self._calculation.member.mark

    @property
    def section(self) -> str:
        """The name of one piece."""
        return self._calculation.section.name

    @property
    def verdict(self) -> str:
        """One of "pass", "fail" and "incomplete"."""
        return self._calculation.verdict

    @property
    def utilisation(self) -> float | None:
        """Of the most used strength check. None if there is no force."""
        return self._calculation.governing.utilisation

    @property
    def governs(self) -> str:
        """That check's key."""
        return self._calculation.governing.key

    @property
    def gaps(self) -> dict[str, str]:
        """What the code requires and nothing has checked, by key."""
        return dict(self._calculation.open_gaps)

    @property
    def document(self) -> dict[str, Any]:
        """A copy of the member document, to change or to store."""
        return deepcopy(self._document)

    def as_dict(self, *, working: bool = False) -> dict[str, Any]:
        """What `calcsheet calc --json` prints."""
        record = {"working": self._calculation.ledger.as_record()} if working else {}
        return deepcopy(result_of(self._calculation)) | record

    def __repr__(self) -> str:
        used = "" if self.utilisation is None else f" at {self.utilisation:.3f}"
        return f"<Checked {self.mark or 'member'}: {self.section}, {self.verdict}{used}>"

    def _repr_html_(self) -> str:
        from calcsheet.scripting.notebook import member_html

        return member_html(self._calculation)

    def _printed(self) -> Sequence["Checked"]:
        return [self]


class Members(_Printable, Sequence[Checked]):
    """Several results, in order."""

    def __init__(self, members: Sequence[Checked]) -> None:
        self._members = tuple(members)

    @property
    def verdict(self) -> str:
        """The worst of them, and "incomplete" if there are none."""
        return min((each.verdict for each in self), key=_WORST_FIRST.index, default="incomplete")

    @property
    def documents(self) -> list[dict[str, Any]]:
        return [each.document for each in self]

    @overload
    def __getitem__(self, index: int) -> Checked: ...
    @overload
    def __getitem__(self, index: slice) -> "Members": ...
    def __getitem__(self, index: int | slice) -> "Checked | Members":
        return Members(self._members[index]) if isinstance(index, slice) else self._members[index]

    def __iter__(self) -> Iterator[Checked]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {list(self._members)}>"

    def _repr_html_(self) -> str:
        from calcsheet.scripting.notebook import members_html

        return members_html(self._calculations(), self._remarks(), self._figure())

    def _printed(self) -> Sequence[Checked]:
        return self._members

    def _calculations(self) -> list[Calculation]:
        return [each._calculation for each in self]

    def _remarks(self) -> list[str]:
        return []

    def _figure(self) -> str:
        return ""


class Sized(Members):
    """The candidates, lightest first."""

    def __init__(self, sizing: Sizing) -> None:
        super().__init__([Checked(each.calculation, each.document) for each in sizing.candidates])
        self.reason: str = sizing.reason  # why there is none
        self.note: str = sizing.note

    def _remarks(self) -> list[str]:
        return [each for each in (self.reason, self.note) if each]


class Design(Members):
    """A structure's groups, each a member with `bars`."""

    def __init__(
        self,
        members: Sequence[Checked],
        unsized: dict[str, str],
        notes: list[str],
        *,
        title: str,
        ends: Mapping[str, tuple[Point, Point]],
    ) -> None:
        super().__init__(members)
        self.unsized = unsized  # by the group's name, why nothing passes
        self.notes = notes  # how the tables were read, and what was assumed
        self._title, self._ends = title, ends

    @property
    def verdict(self) -> str:
        """The worst of the groups', and "fail" if any could not be sized."""
        return "fail" if self.unsized else super().verdict

    @property
    def kg(self) -> float:
        """The mass of the sized bars, without their ends."""
        return sum(map(kg_of, self._calculations()))

    def pdf(self, *, progress: Progress = lambda done, whole: None) -> bytes:
        """The draft pack."""
        from calcsheet.schedules.pack import draft_pack

        members, block = self._calculations(), self._title_block()
        return draft_pack(members, ends=self._ends, unsized=self.unsized, title_block=block, progress=progress)

    def drawings(self) -> bytes:
        """A ZIP of DXF files: the key diagram, and each group's end."""
        from calcsheet.schedules.pack import draft_drawings

        return draft_drawings(self._calculations(), ends=self._ends, title_block=self._title_block())

    def _title_block(self) -> TitleBlock:
        return TitleBlock(job_title=self._title, paper=paper_for(self[0]._calculation.units) if self else "a4")

    def _remarks(self) -> list[str]:
        unsized = [f"{name} is not sized. {reason}" for name, reason in self.unsized.items()]
        return [*unsized, f"The bars weigh {self.kg:,.0f} kg.", *self.notes]

    def _figure(self) -> str:
        from calcsheet.schedules.pack.entries import entry_of
        from calcsheet.schedules.pack.key import bars_of
        from calcsheet.sheets.diagram import diagram_svg

        members = self._calculations()
        bars = bars_of([entry_of(c, c.member.mark) for c in members], self._ends)
        return diagram_svg(bars, "utilisation", units=members[0].units) if bars else ""
