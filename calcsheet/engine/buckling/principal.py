"""The principal axes of one angle: u is the major and v the minor."""

import math
from typing import NamedTuple

from calcsheet.engine.buckling.figures import figure, radius
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.working import Expr, Sym, datum, sqrt


class Principal(NamedTuple):
    cos: Sym
    sin: Sym
    major: Sym  # radii of gyration
    minor: Sym
    names: tuple[str, str]  # the code's letters for the major and the minor axis

    def from_major(self, right: Expr, down: Expr) -> Expr:
        """A point's distance from the major axis, from its place by the centroid. The long leg's toe is positive."""
        return down * self.cos - right * self.sin

    def from_minor(self, right: Expr, down: Expr) -> Expr:
        """The heel is negative."""
        return right * self.cos + down * self.sin


def principal_axes(c: Calculation) -> Principal:
    return c.once("principal", lambda: _principal(c))


def _principal(c: Calculation) -> Principal:
    slope, minor = math.atan(c.section.tan_alpha), figure(c, "r_min")
    names = c.letters.principal_axes
    formula = sqrt(radius(c, "x") ** 2 + radius(c, "y") ** 2 - minor**2)
    major = c.step("Radius of gyration about the major axis", "", f"{c.letters.radius}_{names[0]}", formula, "length")
    cos = datum("cos α", math.cos(slope), "α is the angle from x to the major axis", "", exact=False)
    sin = datum("sin α", math.sin(slope), "α is the angle from x to the major axis", "", exact=False)
    return Principal(cos, sin, major, minor, names)
