"""One member's calculation: its working, and the verdict that follows from its checks."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from copy import copy
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from calcsheet.engine.code import Code, Formula, Rated
from calcsheet.engine.fasteners import Holes
from calcsheet.engine.findings import Bent, Offset, Strut
from calcsheet.engine.geometry.blocks import Polyline
from calcsheet.engine.geometry.sizes import suffixed
from calcsheet.engine.geometry.strips import Strip
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import SUFFIXES, Case, Member
from calcsheet.engine.titles import TITLES
from calcsheet.engine.units import Dimension
from calcsheet.engine.working import Expr, Strength, Sym, Working, datum, times

T = TypeVar("T")
NO_LOAD = "no_load"  # the one gap that no reference can close
_AS_USUAL, _VALUE = nullcontext(), attrgetter("value")


class Tear(NamedTuple):
    """A failure path, x from the member's end.

    In the member, a path names its strip and u runs across it. In a gusset or cover, it names the element that the
    plate lies against, and u is that element's gauge.
    """

    paths: tuple[Polyline, ...]
    in_member: bool = True


class Calculation(Working):
    # Beyond 30 attributes in its dictionary, CPython finds each of them, and every method, more slowly.
    __slots__ = (
        "assumed_by_others", "bars", "bent", "cases", "closed_gaps", "code", "compression", "connection_demand",
        "connection_thrust", "demand", "factors", "factors_used", "fu", "fy", "gross", "holes", "idle",
        "interaction_knee", "letters", "member", "offset", "open_gaps", "restraints_used", "reversal", "section",
        "service", "strips", "strut", "tacks", "tears", "thrust", "values", "written",
    )  # fmt: skip

    def __init__(self, member: Member, code: "DesignCode") -> None:
        super().__init__(member.units)
        self.member = member
        self.section = member.section
        self.code = code
        self.letters = code.letters
        self.factors = code.loads.factors(member)
        self.factors_used: set[str] = set()
        self.fy = datum(code.letters.fy, member.steel.fy, "Yield strength", "stress")
        self.fu = datum(code.letters.fu, member.steel.fu, "Ultimate strength", "stress")
        whose = "of one piece" if member.pieces > 1 else "of the section"
        self.gross = datum(
            code.letters.gross, self.section.area, f"Gross area {whose}", "area", exact=not self.section.computed
        )
        self.demand: Sym | None = None  # the design tension
        self.compression = 0.0
        self.thrust: Sym | None = None  # that compression, unless the member goes slack under it
        self.reversal = ""  # what causes it: "wind" (or earthquake) or "other"
        self.cases: list[Case] = []  # each force with its moments
        self.service: Sym | None = None  # the greater force in service
        self.connection_demand: Sym | None = None
        self.connection_thrust: Sym | None = None
        self.open_gaps: dict[str, str] = {}  # what the code requires and nothing has checked, by key
        self.closed_gaps: dict[str, str] = {}  # those that the engineer has covered elsewhere
        self.idle: set[str] = set()  # a strut's checks in tension, which only the result gives
        self.strut: Strut | None = None
        self.tacks: float | None = None  # the greatest spacing that holds, where none is given
        self.bent: list[Bent] = []
        self.interaction_knee: float | None = None  # the axial share at which the code's interaction line bends
        self.offset: Offset | None = None
        self.restraints_used: set[str] = set()
        self.bars: list[Calculation] = []  # where the member stands for several, and this one governs
        self.assumed_by_others: dict[str, str] = {}  # those bars' assumptions, by their wording among its own
        self.written: dict[Hashable, Any] = {}
        self.values: dict[str, float] = {}
        self.holes: Holes | None = None
        self.strips: list[Strip] = []
        self.tears: dict[str, Tear] = {}

    def factor(self, name: str) -> Sym:
        self.factors_used.add(name)
        return self.factors[name]

    def restraint(self, name: str) -> Any:
        """One of the document's `buckling` values."""
        self.restraints_used.add(name)
        return getattr(self.member.buckling, name)

    def once(self, key: Hashable, write: Callable[[], T]) -> T:
        """Steps that several checks need are written for the first of them."""
        if key not in self.written:
            self.written[key] = write()
        found: T = self.written[key]
        return found

    def scratch(self) -> "Calculation":
        """A copy to try something on. Nothing that is written in it comes back."""
        spare = copy(self)
        spare.entries, spare.assumptions, spare.not_checked, spare.overrides = [], [], [], []
        spare.open_gaps, spare.closed_gaps, spare.values = {}, {}, {}
        spare.requirements, spare.proofs = {}, {}
        spare.checks, spare.written = dict(self.checks), dict(self.written)
        spare.factors_used, spare.restraints_used = set(), set()
        return spare

    def found(self, title: str, clause: str, name: str, value: float, dimension: Dimension = "") -> Sym:
        """A value that no formula gives: the title says how it was found, or the steps after it bear it out."""
        result = self.given(title, clause, name, value, dimension)
        result.exact = dimension == "length"
        return result

    def override(self, text: str) -> None:
        if text not in self.overrides:
            self.overrides.append(text)

    def strengths_of(self, steel: Steel) -> tuple[Sym, Sym]:
        """The member's own symbols, unless this part's steel differs."""
        fy, fu = self.fy, self.fu
        if steel.fy == fy.value and steel.fu == fu.value:
            return fy, fu
        part = next(name for name, each in self.member.steels if each == steel)
        if steel.fy != fy.value:
            fy = datum(suffixed(fy.name, SUFFIXES[part]), steel.fy, f"Yield strength of the {part}", "stress")
        if steel.fu != fu.value:
            fu = datum(suffixed(fu.name, SUFFIXES[part]), steel.fu, f"Ultimate strength of the {part}", "stress")
        return fy, fu

    def gap(self, key: str, message: str) -> None:
        """Something that the code requires and that is not checked here. A key has one message, its first."""
        is_closed = key in self.member.covered_elsewhere and key != NO_LOAD
        (self.closed_gaps if is_closed else self.open_gaps).setdefault(key, message)

    @property
    def compressed(self) -> bool:
        return self.thrust is not None

    @property
    def bends(self) -> bool:
        """Under a moment that is given, or its own weight."""
        slope = self.member.slope
        return (slope is not None and slope < 90) or any(case.moment_x or case.moment_y for case in self.cases)

    @property
    def is_strut(self) -> bool:
        """Compressed, and never in tension."""
        return self.thrust is not None and not (self.demand and self.demand.value)

    def in_tension(self) -> AbstractContextManager[None]:
        """Of the working done within, a strut keeps only the resistances and their paths."""
        return self._unwritten() if self.is_strut else _AS_USUAL

    @contextmanager
    def _unwritten(self) -> Iterator[None]:
        lists: list[list[Any]] = [self.entries, self.assumptions, self.not_checked]
        lengths, earlier = [len(each) for each in lists], set(self.checks)
        kept = dict(self.open_gaps), dict(self.closed_gaps)
        yield
        for each, length in zip(lists, lengths, strict=True):
            del each[length:]
        self.open_gaps, self.closed_gaps = kept
        self.checks = {key: each for key, each in self.checks.items() if key in earlier or isinstance(each, Strength)}
        self.idle |= self.checks.keys() - earlier

    def whole(self, of_one_piece: Expr) -> Expr:
        return times(self.member.pieces, of_one_piece)

    def write(self, formula: Formula, copies: int = 1) -> Rated:
        title, clause, name, expression = formula
        return Rated(clause, self.force(title, clause, name, times(copies, expression)))

    def member_check(self, key: str, formula: Formula) -> Sym:
        """A check of the member itself in tension, from the formula for one piece."""
        rated = self.write(formula, self.member.pieces)
        self.rate(key, rated, self.demand, of_member=True)
        return rated.resistance

    def connection_check(self, key: str, rated: Rated) -> None:
        """Of a part of the end that only tension can fail."""
        self.rate(key, rated, self.connection_demand)

    def fastener_check(self, key: str, rated: Rated) -> None:
        """Of a part that is as strong in either direction."""
        self.rate(key, rated, self.fastener_demand, sense="both")

    @property
    def fastener_demand(self) -> Sym | None:
        """The greater of the forces on the end."""
        pull, push = self.connection_demand, self.connection_thrust
        return push if push and (not pull or push.value > pull.value) else pull

    def service_share(self) -> float:
        """The service force for each unit of design force. Where either is unknown, the safe answer is one."""
        design = max(force.value if force else 0 for force in (self.demand, self.thrust))
        return self.service.value / design if self.service and design else 1

    def rate(
        self,
        key: str,
        rated: Rated,
        demand: Sym | None,
        *,
        of_member: bool = False,
        share: float = 1,
        sense: str = "tension",
    ) -> None:
        self.record(Strength(key, TITLES[key], rated.clause, rated.resistance, demand, of_member, share, sense))

    def begin_connection(self, title: str) -> None:
        """The member's own checks are done, so the least forces for its connection are known."""
        self.heading(title)
        self.connection_demand, self.connection_thrust = self.demand, self.thrust
        if least := self.code.loads.least_connection:
            if self.demand and not self.is_strut:
                self.connection_demand = least(self, self.demand, self.member_strength("tension"), "tension")
            if self.thrust and self.section.shape != "cable":
                self.connection_thrust = least(self, self.thrust, self.member_strength("compression"), "compression")

    def _resisting(self, sense: str) -> list[Strength]:
        senses = (sense, "both")
        return [
            each for each in self.checks.values() if isinstance(each, Strength) and each.share and each.sense in senses
        ]

    def member_strength(self, sense: str, among: tuple[str, ...] = ()) -> Sym:
        """The least of the member's own strengths that way, or of those with these keys."""
        own = [
            each.resistance for each in self._resisting(sense) if each.of_member and (not among or each.key in among)
        ]
        return min(own, key=_VALUE)

    @property
    def strengths(self) -> list[Strength]:
        return [check for key, check in self.checks.items() if isinstance(check, Strength) and key not in self.idle]

    @property
    def member_resistance(self) -> float:
        return self.member_strength("tension").value

    @property
    def resistance(self) -> float:
        """The design tension at which the first strength check is fully used."""
        return min([check.resistance.value / check.share for check in self._resisting("tension")])

    @property
    def compression_resistance(self) -> float | None:
        if not self.compressed:
            return None
        return min((check.resistance.value / check.share for check in self._resisting("compression")), default=None)

    @property
    def governing(self) -> Strength:
        strengths = self.strengths or self._resisting("tension")
        return max(strengths, key=lambda check: (check.utilisation or 0, check.share / check.resistance.value))

    @property
    def every_bar(self) -> list["Calculation"]:
        return self.bars or [self]

    @property
    def gaps(self) -> list[str]:
        """Why a member with no failed check still cannot pass."""
        return list(self.open_gaps.values())

    @property
    def verdict(self) -> str:
        if "fail" in [check.status for check in self.checks.values()]:
            return "fail"
        return "incomplete" if self.open_gaps else "pass"


DesignCode = Code[Calculation]
