"""The working of one calculation: its steps and checks, in the order a checker reads them."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from calcsheet.engine.refusal import refuse
from calcsheet.engine.units import Dimension, Units
from calcsheet.engine.working.entries import Cells, Check, Entry, Head, Heading, Limit, Remark, Step, Strength, Table
from calcsheet.engine.working.expression import Expr, Operand, Result, Sym, times
from calcsheet.engine.working.ledger import Ledger
from calcsheet.engine.working.numbers import figures


class Working:
    __slots__ = (
        "__dict__", "assumptions", "checks", "entries", "not_checked", "overrides", "proofs", "requirements", "set_by",
        "units",
    )  # fmt: skip

    def __init__(self, units: Units) -> None:
        self.units = units
        self.entries: list[Entry] = []
        self.checks: dict[str, Check] = {}
        self.assumptions: list[str] = []
        self.requirements: dict[str, tuple[str, float]] = {}  # by assumption: its topic, and how onerous it is
        self.proofs: dict[str, Sym] = {}  # by topic: the step that bears out a requirement's figure
        self.set_by: dict[str, str] = {}  # by topic, in a group: the bar whose requirement is the most severe
        self.overrides: list[str] = []
        self.not_checked: list[str] = []

    @cached_property
    def ledger(self) -> Ledger:
        """For a finished calculation. It is made when first asked for, so that sizing never pays for it."""
        return Ledger(self.entries, self.units)

    def heading(self, text: str, part: str = "") -> None:
        self.entries.append(Heading(text, part))

    def remark(self, text: str, clause: str = "") -> None:
        self.entries.append(Remark(text, clause))

    def table(self, title: str, heads: Sequence[Head], rows: Callable[[], Iterable[Cells]], clause: str = "") -> None:
        """One with no rows is left out."""
        self.entries.append(Table(title, clause, heads, rows))

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)

    def require(self, topic: str, severity: float, text: str, proof: Sym | None = None) -> None:
        """An assumption that the rest of the design must meet. A group keeps the most severe on each topic."""
        self.assume(text)
        self.requirements[text] = topic, severity
        if proof:
            self.proofs[topic] = proof

    def skip(self, text: str) -> None:
        if text not in self.not_checked:
            self.not_checked.append(text)

    def shown(self, value: float, dimension: Dimension = "length") -> str:
        return f"{figures(value)} {self.units.labels[dimension]}"

    def given(self, title: str, clause: str, name: str, value: float, dimension: Dimension = "") -> Sym:
        """A value read from a table or from the layout."""
        result = Result(name, value, True, title, dimension, clause, None)
        self.entries.append(Step(title, clause, result, None, dimension))
        return result

    def step(self, title: str, clause: str, name: str, formula: Expr, dimension: Dimension = "") -> Sym:
        result = Result(name, formula.value, dimension == "length", title, dimension, clause, formula)
        self.entries.append(Step(title, clause, result, formula, dimension))
        return result

    def force(self, title: str, clause: str, name: str, stress_by_area: Expr) -> Sym:
        scale = self.units.force_scale
        result = Result(name, stress_by_area.value / scale, False, title, "force", clause, stress_by_area)
        self.entries.append(Step(title, clause, result, stress_by_area, "force", scale != 1, scale))
        return result

    def moment(self, title: str, clause: str, name: str, stress_by_modulus: Expr) -> Sym:
        scale = self.units.moment_scale
        result = Result(name, stress_by_modulus.value / scale, False, title, "moment", clause, stress_by_modulus)
        self.entries.append(Step(title, clause, result, stress_by_modulus, "moment", scale=scale))
        return result

    def unscaled(self, force: Sym) -> Expr:
        """A force or a moment in the units that stresses and sizes multiply to: N rather than kN."""
        scale = self.units.moment_scale if force.dimension == "moment" else self.units.force_scale
        return times(scale, force)

    def at_least(
        self,
        key: str,
        title: str,
        clause: str,
        value: Expr,
        limit: Operand,
        dimension: Dimension = "length",
        *,
        advice: bool = False,
    ) -> None:
        self.record(Limit(key, title, clause, value, limit, dimension, True, advice))

    def at_most(
        self,
        key: str,
        title: str,
        clause: str,
        value: Expr,
        limit: Operand,
        dimension: Dimension = "length",
        *,
        advice: bool = False,
    ) -> None:
        self.record(Limit(key, title, clause, value, limit, dimension, False, advice))

    def record(self, check: Check) -> None:
        if check.key in self.checks:
            raise ValueError(f"a second {check.key} check would hide the first")
        if isinstance(check, Strength) and check.resistance.value <= 0:
            raise refuse("end", f"{check.title}: the code's formula gives no resistance for this geometry.")
        self.checks[check.key] = check
        self.entries.append(check)
