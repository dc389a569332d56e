"""What differs between editions of AISC 360, and how a nominal strength becomes an available one."""

from functools import cache
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula
from calcsheet.engine.working import Expr, Sym, tabled


class Edition(NamedTuple):
    year: int
    asce: str
    net_area: str
    effective_area: str
    installation: str
    holes: str
    spacing: str
    edge: str
    maximum: str
    bolt: str
    slip: str
    bearing: str
    bolt_shear: dict[str, tuple[float, float]]  # ksi, with threads in and out of the shear plane


_SHEAR_2016: dict[str, tuple[float, float]] = {
    "A325": (54, 68),
    "A490": (68, 84),
    "A307": (27, 27),
    "F3043": (90, 113),
    "F3111": (90, 113),
}
_2005 = Edition(
    year=2005,
    asce="7-05",
    net_area="D3.2",
    effective_area="D3.3",
    installation="J3.1",
    holes="J3.2",
    spacing="J3.3",
    edge="J3.4",
    maximum="J3.5",
    bolt="J3.6",
    slip="J3.8",
    bearing="J3.10",
    bolt_shear={"A325": (48, 60), "A490": (60, 75), "A307": (24, 24)},
)
_2016 = _2005._replace(year=2016, asce="7-16", net_area="B4.3b", effective_area="D3", bolt_shear=_SHEAR_2016)
_2022 = _2016._replace(
    year=2022,
    asce="7-22",
    installation="J3.2",
    holes="J3.3",
    spacing="J3.4",
    edge="J3.5",
    maximum="J3.6",
    bolt="J3.7",
    slip="J3.9",
    bearing="J3.11",
    bolt_shear={**_SHEAR_2016, "F3148": (65, 81)},
)
EDITIONS = {"aisc360-05": _2005, "aisc360-16": _2016, "aisc360-22": _2022}


class Factors(NamedTuple):
    phi: float
    omega: float
    subscript: str
    purpose: str
    clause: str = ""  # where one clause gives them for every use


YIELD = Factors(0.9, 1.67, "_y", "yield")
SHEAR_YIELD = Factors(1.0, 1.5, "_v", "shear yield")
RUPTURE = Factors(0.75, 2.0, "_u", "rupture")
FASTENER = Factors(0.75, 2.0, "", "bolts, welds and bearing")
COMPRESSION = Factors(0.9, 1.67, "_c", "compression", "E1")
FLEXURE = Factors(0.9, 1.67, "_b", "bending", "F1")


def edition(c: Calculation) -> Edition:
    return EDITIONS[c.code.key]


def code_length(c: Calculation, name: str, meaning: str, clause: str, *, si: float, us: float) -> Sym:
    """A length that the Specification prints in both systems of units."""
    return tabled(name, c.units.either(si=si, us=us), meaning, clause, "length")


@cache
def _factor(factors: Factors, method: str, clause: str) -> Sym:
    if method == "asd":
        return tabled(f"Ω{factors.subscript}", factors.omega, f"Safety factor for {factors.purpose}", clause)
    return tabled(f"φ{factors.subscript}", factors.phi, f"Resistance factor for {factors.purpose}", clause)


def factored(c: Calculation, nominal: Expr, factors: Factors, clause: str = "") -> Expr:
    factor = _factor(factors, c.member.method, factors.clause or clause)
    return nominal / factor if c.member.method == "asd" else factor * nominal


def available_name(c: Calculation, nominal: str) -> str:
    return f"{nominal}/Ω" if c.member.method == "asd" else f"φ{nominal}"


def available(c: Calculation, title: str, clause: str, name: str, nominal: Expr, factors: Factors = RUPTURE) -> Formula:
    return Formula(title, clause, available_name(c, name), factored(c, nominal, factors, clause))
