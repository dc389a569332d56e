"""One angle bent about its principal axes."""

from typing import NamedTuple

from calcsheet.engine.bending.flexure import keep_resistance, moment_factor, scaled, unbraced_length
from calcsheet.engine.bending.loading import Loading
from calcsheet.engine.bending.stability import amplified, elastic_moment, euler_force
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.buckling.principal import Principal, principal_axes
from calcsheet.engine.buckling.profiles import profile_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.profile import Axis
from calcsheet.engine.working import Expr, Operand, Sym, derived, size_of, total

_UNEQUAL_TOES = "the long leg's toe", "the short leg's toe"


class Corner(NamedTuple):
    name: str
    tag: str
    major: Sym | None  # its distance from the major axis; none if it lies on it
    minor: Sym


class Resolved(NamedTuple):
    """Each moment is positive if it compresses the corners that lie at a positive distance from its axis."""

    axes: Principal
    corners: list[Corner]
    major: Sym
    minor: Sym

    def inertia(self, c: Calculation, *, major: bool) -> Sym:
        letter, radius = (self.axes.names[0], self.axes.major) if major else (self.axes.names[1], self.axes.minor)
        title = f"Second moment of area about the {'major' if major else 'minor'} axis"
        return c.once(f"I_{letter}", lambda: c.step(title, "", f"I_{letter}", c.gross * radius**2, "inertia"))

    def reach(self, *, major: bool) -> Expr:
        """To the farthest corner."""
        distances = [each for corner in self.corners if (each := corner.major if major else corner.minor)]
        farthest = max(distances, key=lambda distance: abs(distance.value))
        return farthest if farthest.value > 0 else size_of(farthest)

    def buckling_axes(self, c: Calculation) -> tuple[Axis, Axis]:
        length, (major, minor) = profile_of(c).axis("v").length, self.axes.names
        return Axis(major, length, self.axes.major), Axis(minor, length, self.axes.minor)


def bends_on_principal_axes(c: Calculation) -> bool:
    return c.section.shape == "angle" and c.member.pieces == 1 and c.restraint("lateral") != 0


def resolve(c: Calculation, loading: Loading) -> Resolved:
    axes = principal_axes(c)
    corners = c.once("corners", lambda: _corners(c, axes))

    def about(name: str, title: str, x: tuple[int, Sym], y: tuple[int, Sym]) -> Sym:
        terms = [
            (sign * moment.sign, moment.size * share)
            for axis, (sign, share) in (("x", x), ("y", y))
            if (moment := loading.moments.get(axis))
        ]
        terms.sort(key=lambda term: -term[0])
        formula = terms[0][1] if terms[0][0] > 0 else -1 * terms[0][1]
        for sign, term in terms[1:]:
            formula = formula + term if sign > 0 else formula - term
        return c.step(title, "", f"M_{name}", formula, "moment")

    toe = "the upright toe" if c.section.depth == c.section.width else _UNEQUAL_TOES[0]
    major = about(
        axes.names[0], f"Moment about the major axis; positive compresses {toe}", (-1, axes.cos), (1, axes.sin)
    )
    minor = about(
        axes.names[1], "Moment about the minor axis; positive compresses the toes", (-1, axes.sin), (-1, axes.cos)
    )
    return Resolved(axes, corners, major, minor)


def _corners(c: Calculation, axes: Principal) -> list[Corner]:
    """The points at which the stress can be greatest, the toes first."""
    (h, b, t, _), cx, cy = sizes(c.section), figure(c, "cx"), figure(c, "cy")
    is_equal = c.section.depth == c.section.width
    upright, level = ("the upright toe", "the level toe") if is_equal else _UNEQUAL_TOES
    places: list[tuple[str, str, Expr, Expr]]
    if c.code.bending.toes_at_mid_thickness:
        places = [(upright, "C", t / 2 - cx, h - cy), (level, "A", b - cx, t / 2 - cy)]
    else:
        places = [
            (f"the back of {upright}", "C", 0 - cx, h - cy),
            (f"the inside of {upright}", "D", t - cx, h - cy),
            (f"the back of {level}", "A", b - cx, 0 - cy),
            (f"the inside of {level}", "E", b - cx, t - cy),
        ]
    corners = []
    for name, tag, right, down in [*places, ("the heel", "B", 0 - cx, 0 - cy)]:
        major = derived(f"d_{axes.names[0]}{tag}", axes.from_major(right, down), f"From the major axis to {name}")
        minor = derived(f"d_{axes.names[1]}{tag}", axes.from_minor(right, down), f"From the minor axis to {name}")
        corners.append(Corner(name, tag, None if is_equal and tag == "B" else major, minor))
    return corners


def keep_geometric_resistances(c: Calculation, axes: Principal, major: Sym, minor: Sym) -> None:
    """The moment about x or y alone that would use the angle up, if both its components acted at one corner."""
    for axis, (first, second) in (("x", (axes.cos, axes.sin)), ("y", (axes.sin, axes.cos))):
        keep_resistance(c, axis, 1 / (first.value / major.value + second.value / minor.value))


def angle_critical_moment(c: Calculation, loading: Loading, resolved: Resolved, clause: str) -> Sym | None:
    """By elastic theory, with no credit for a short leg in compression."""
    length = unbraced_length(c, loading)
    if length is None:
        return None
    arm = None
    if resolved.major.value > 0 and c.section.monosymmetry:
        title = "Monosymmetry by elastic theory, with the long leg in compression"
        arm = c.step(title, "", "y_j", -0.5 * figure(c, "monosymmetry"), "length")
    return elastic_moment(c, resolved.inertia(c, major=False), length, angle_factor(c, loading), arm, clause)


def angle_factor(c: Calculation, loading: Loading) -> Sym | None:
    factors = [moment_factor(c, moment) for moment in loading.moments.values()]
    return factors[0] if all(factors) else None


def elastic_sum(
    c: Calculation,
    loading: Loading,
    resolved: Resolved,
    axial: Expr | None,
    strengths: tuple[Sym, Sym],
    relief: Operand | None = None,
) -> Sym:
    """The worst corner's stresses, each over its strength. `strengths` are the two axes' moments of resistance.

    At a corner whose bending the force opposes, any `relief` stands for its share.
    """
    c.assume(
        "The code has no rule for bending in one angle, so its elastic stresses are summed at each corner, on the "
        "principal axes."
    )
    keep_geometric_resistances(c, resolved.axes, *strengths)
    shares = [resolved.major / strengths[0], resolved.minor / strengths[1]]
    if loading.is_compression and loading.force:
        for index, axis in enumerate(resolved.buckling_axes(c)):
            formula = amplified(loading.force / euler_force(c, axis, ""))
            shares[index] = scaled(
                c.step(f"Growth of the moment about {axis.key}", "", f"k_{axis.key}", formula), shares[index]
            )
    sums: list[tuple[Corner, Expr, bool]] = []
    for corner in resolved.corners:
        terms = [shares[0] * corner.major / resolved.reach(major=True)] if corner.major else []
        bending = total([*terms, shares[1] * corner.minor / resolved.reach(major=False)])
        is_opposed = (bending.value < 0) == loading.is_compression
        force = relief if relief is not None and is_opposed else axial
        formula = (force + bending if loading.is_compression else force - bending) if force else bending
        sums.append((corner, size_of(formula), is_opposed))
    sums.sort(key=lambda each: -each[1].value)
    rows = [(corner.name.capitalize(), formula.value) for corner, formula, _ in sums]
    c.table("Corners compared; the first is worked below", ("Corner", ("Sum", "")), lambda: rows)
    worst, formula, is_opposed = sums[0]
    if is_opposed and axial:
        c.remark(f"The force opposes the bending there, and counts for {'its mean stress' if relief else 'nothing'}.")
    return c.step(f"Sum at {worst.name}", "", loading.ratio_name, formula)
