"""AISC 360 section F10: the nominal flexural strength of one angle that is free to buckle laterally."""

from calcsheet.engine.bending.angles import Resolved, angle_factor
from calcsheet.engine.bending.flexure import scaled, unbraced_length
from calcsheet.engine.bending.loading import Loading
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.aisc360.compression_area import young
from calcsheet.engine.codes.aisc360.editions import edition
from calcsheet.engine.working import Expr, Sym, least, size_of, sqrt

_MOST_CB = 1.5


def root_of_moduli(c: Calculation) -> Sym:
    return c.once("k_E", lambda: c.step("The root of E over Fy", "B4.1", "k_E", sqrt(young(c) / c.fy)))


def angle_curve(elastic: Expr, critical: Expr) -> Expr:
    if elastic.value <= critical.value:
        return (1.92 - 1.17 * sqrt(elastic / critical)) * elastic
    return (0.92 - 0.17 * critical / elastic) * critical


def leg_buckling(c: Calculation, leg: Sym, modulus: Expr) -> Expr | None:
    """`modulus` is to the toe in compression."""
    ratio, root = leg / sizes(c.section).web, root_of_moduli(c)
    if ratio.value <= 0.54 * root.value:
        c.step("Width over thickness of the compressed leg: compact, within 0.54 kE", "B4.1", "λ_leg", ratio)
        return None
    return (
        c.fy * modulus * (2.43 - 1.72 * ratio / root)
        if ratio.value <= 0.91 * root.value
        else 0.71 * young(c) * modulus / ratio**2
    )


def _factor(c: Calculation, loading: Loading) -> Expr | None:
    factor = angle_factor(c, loading)
    return least(factor, _MOST_CB) if factor and factor.value > _MOST_CB else factor


def about_geometric_axis(c: Calculation, loading: Loading, axis: str) -> list[Sym]:
    """Equal legs, with no compression."""
    (leg, _, t, _), toe_compressed = sizes(c.section), loading.moments[axis].sign < 0
    modulus = 0.8 * figure(c, f"elastic_{axis}")
    elastic = c.moment("Yield moment, at 0.8 of the geometric modulus", "F10", "M_yg", c.fy * modulus)
    states = [c.step(f"Yielding about {axis}", "F10", f"M_p,{axis}", 1.5 * elastic, "moment")]
    if length := unbraced_length(c, loading):
        first, second = (0.66, 0.78) if edition(c).year == 2005 else (0.58, 0.88)
        root = sqrt(1 + second * (length * t / leg**2) ** 2)
        formula = first * young(c) * leg**4 * t / length**2 * (root - 1 if toe_compressed else root + 1)
        critical = c.moment("Elastic critical moment", "F10", "M_cr", scaled(_factor(c, loading), formula))
        states.append(
            c.step("Lateral-torsional buckling", "F10", f"M_LT,{axis}", angle_curve(elastic, critical), "moment")
        )
    if toe_compressed and (local := leg_buckling(c, leg, modulus)):
        states.append(c.moment("Leg local buckling", "F10", f"M_LB,{axis}", local))
    return states


def about_principal_axis(c: Calculation, loading: Loading, resolved: Resolved, *, major: bool) -> list[Sym]:
    letter, moment = ("w", resolved.major) if major else ("z", resolved.minor)
    inertia = resolved.inertia(c, major=major)
    elastic = c.moment(
        f"Yield moment about {letter}", "F10", f"M_y{letter}", c.fy * inertia / resolved.reach(major=major)
    )
    states = [c.step(f"Yielding about {letter}", "F10", f"M_p,{letter}", 1.5 * elastic, "moment")]
    if major and (length := unbraced_length(c, loading)):
        critical = _critical(c, length, _factor(c, loading), long_leg_compressed=moment.value > 0)
        states.append(c.step("Lateral-torsional buckling", "F10", "M_LT,w", angle_curve(elastic, critical), "moment"))
    for toe, leg in zip(resolved.corners, sizes(c.section)[:2], strict=False):
        distance = toe.major if major else toe.minor
        if (
            distance
            and distance.value * moment.value > 0
            and (local := leg_buckling(c, leg, inertia / size_of(distance)))
        ):
            states.append(c.moment(f"Leg local buckling at {toe.name}", "F10", f"M_LB,{letter}{toe.tag}", local))
    return states


def _critical(c: Calculation, length: Sym, factor: Expr | None, *, long_leg_compressed: bool) -> Sym:
    t, minor = sizes(c.section).web, figure(c, "r_min")
    formula = 9 * young(c) * c.gross * minor * t / (8 * length)
    if c.section.monosymmetry:
        size = 4.4 * figure(c, "monosymmetry") * minor / (length * t)
        term = c.step(
            f"Monosymmetry term, with the {'long' if long_leg_compressed else 'short'} leg in compression",
            "F10",
            "B_m",
            -1 * size if long_leg_compressed else size,
        )
        formula = formula * (sqrt(1 + term**2) + term)
    return c.moment("Elastic critical moment", "F10", "M_cr", scaled(factor, formula))
