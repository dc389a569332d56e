"""Arithmetic that remembers how it was done, so that one formula gives the number, the symbols and the substitution."""

from __future__ import annotations

import math
from collections.abc import Iterable

from calcsheet.engine.units import Dimension

DATA, SKETCH = "data", "sketch"


class Expr:
    __slots__ = ("args", "op", "value")

    def __init__(self, value: float, op: str, args: tuple[Operand, ...]) -> None:
        self.value = value
        self.op = op
        self.args = args

    def __add__(self, other: Operand) -> Expr:
        return Expr(self.value + (other.value if isinstance(other, Expr) else other), "+", (self, other))

    def __radd__(self, other: float) -> Expr:
        return Expr(other + self.value, "+", (other, self))

    def __sub__(self, other: Operand) -> Expr:
        return Expr(self.value - (other.value if isinstance(other, Expr) else other), "-", (self, other))

    def __rsub__(self, other: float) -> Expr:
        return Expr(other - self.value, "-", (other, self))

    def __mul__(self, other: Operand) -> Expr:
        made: Expr = _Blank()
        made.value = self.value * (other.value if isinstance(other, Expr) else other)
        made.op, made.args = "*", (self, other)
        return made

    def __rmul__(self, other: float) -> Expr:
        made: Expr = _Blank()
        made.value, made.op, made.args = other * self.value, "*", (other, self)
        return made

    def __truediv__(self, other: Operand) -> Expr:
        made: Expr = _Blank()
        made.value = self.value / (other.value if isinstance(other, Expr) else other)
        made.op, made.args = "/", (self, other)
        return made

    def __rtruediv__(self, other: float) -> Expr:
        return Expr(other / self.value, "/", (other, self))

    def __pow__(self, exponent: float) -> Expr:
        return Expr(self.value**exponent, "^", (self, exponent))


class _Blank(Expr):
    """Products and quotients are most of a check's objects, so they are filled in without a call to `__init__`."""

    __slots__ = ()
    __init__ = object.__init__


Operand = Expr | float


class Sym(Expr):
    """A named quantity. What follows an underscore is a subscript; an exact one prints all of its few figures.

    `datum`, `drawn`, `tabled`, `derived` and a calculation's steps make one, with its meaning and where it comes from.
    """

    __slots__ = ("dimension", "exact", "meaning", "name", "origin")

    def __init__(
        self,
        name: str,
        value: float,
        exact: bool = True,
        meaning: str = "",
        dimension: Dimension = "",
        origin: str = "",
    ) -> None:
        self.value = value
        self.op = "symbol"
        self.name = name
        self.exact = exact
        self.meaning = meaning
        self.dimension = dimension
        self.origin = origin


class Result(Sym):
    """What a step gives. It keeps the formula, so that a step which is used but not written can still be shown."""

    __slots__ = ("formula",)

    def __init__(
        self,
        name: str,
        value: float,
        exact: bool,
        meaning: str,
        dimension: Dimension,
        clause: str,
        formula: Expr | None,
    ) -> None:
        self.value = value
        self.op = "symbol"
        self.name = name
        self.exact = exact
        self.meaning = meaning
        self.dimension = dimension
        self.origin = clause
        self.formula = formula


def derived(name: str, formula: Expr, meaning: str, dimension: Dimension = "length", clause: str = "") -> Sym:
    """A step that is written just before its first use, and not at all if nothing uses it."""
    return Result(name, formula.value, dimension == "length", meaning, dimension, clause, formula)


def datum(name: str, value: float, meaning: str, dimension: Dimension = "length", *, exact: bool = True) -> Sym:
    """From the member's data, its section's properties included."""
    return Sym(name, value, exact, meaning, dimension, DATA)


def drawn(name: str, value: float, meaning: str) -> Sym:
    """A dimension in the sketch."""
    return Sym(name, value, True, meaning, "length", SKETCH)


def tabled(name: str, value: float, meaning: str, clause: str, dimension: Dimension = "", *, exact: bool = True) -> Sym:
    """A value that the code gives, in this clause or table."""
    return Sym(name, value, exact, meaning, dimension, clause)


class Constant(Sym):
    """Keeps its name in the substitution too."""

    __slots__ = ()


PI = Constant("π", math.pi)
ROOT2 = Constant("√2", math.sqrt(2))
ROOT3 = Constant("√3", math.sqrt(3))
TAN30 = Constant("tan 30°", math.tan(math.radians(30)))


def value_of(operand: Operand) -> float:
    return operand.value if isinstance(operand, Expr) else operand


def least(*options: Operand) -> Expr:
    if len(options) == 1 and isinstance(options[0], Expr):
        return options[0]
    return Expr(min([each.value if isinstance(each, Expr) else each for each in options]), "min", options)


def greatest(*options: Operand) -> Expr:
    if len(options) == 1 and isinstance(options[0], Expr):
        return options[0]
    return Expr(max([each.value if isinstance(each, Expr) else each for each in options]), "max", options)


def sqrt(operand: Expr) -> Expr:
    return Expr(math.sqrt(operand.value), "√", (operand,))


def raised(base: float, exponent: Expr) -> Expr:
    return Expr(base**exponent.value, "^", (base, exponent))


def size_of(operand: Expr) -> Expr:
    return Expr(abs(operand.value), "abs", (operand,))


def cosine(radians: Expr) -> Expr:
    return Expr(math.cos(radians.value), "cos", (radians,))


def sine(radians: Expr) -> Expr:
    return Expr(math.sin(radians.value), "sin", (radians,))


def arcsine(operand: Expr) -> Expr:
    return Expr(math.asin(operand.value), "asin", (operand,))


def times(count: float, operand: Expr) -> Expr:
    """A count of one is left unwritten."""
    return operand if count == 1 else count * operand


def total(terms: Iterable[Expr]) -> Expr:
    """One flat sum, so that hundreds of terms need no deep recursion to print."""
    parts = tuple(terms)
    return parts[0] if len(parts) == 1 else Expr(sum(part.value for part in parts), "+", parts)


def product(first: Expr, *others: Expr) -> Expr:
    for other in others:
        first = first * other
    return first
