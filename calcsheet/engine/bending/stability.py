"""Elastic stability, for the codes that leave it to theory: critical moments, and the growth of a moment with force."""

from calcsheet.engine.bending.flexure import Flexure, lateral_inertia, scaled, stem_and_flange
from calcsheet.engine.buckling.figures import figure
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.profile import Axis
from calcsheet.engine.working import PI, Expr, Sym, least, sqrt

# So near its critical force a strut has failed already; the bound keeps the ratio finite.
_NEAREST_TO_CRITICAL = 0.99


def critical_moment(c: Calculation, flexure: Flexure, clause: str) -> Sym:
    """Of one piece, with no credit for a tee's flange in compression."""
    arm = None
    if flexure.is_tee and flexure.toe_compressed:
        title = "Stem compressed: monosymmetry at its elastic bound, half the depth"
        arm = c.step(title, "", "y_j", -0.5 * stem_and_flange(c, flexure)[0], "length")
    warps = c.section.shape in ("i", "channel") and flexure.own == "x"
    assert flexure.lateral
    return elastic_moment(c, lateral_inertia(c, flexure), flexure.lateral, flexure.factor, arm, clause, warps=warps)


def elastic_moment(
    c: Calculation, inertia: Expr, length: Sym, factor: Sym | None, arm: Sym | None, clause: str, *, warps: bool = False
) -> Sym:
    young, shear = c.code.bending.moduli(c)
    euler = c.unscaled(c.force("Euler force, sideways", clause, "P_LT", PI**2 * young * inertia / length**2))
    square = shear * figure(c, "torsion") / euler
    square = figure(c, "warping") / inertia + square if warps else square
    formula = euler * (sqrt(square + arm**2) + arm if arm else sqrt(square))
    whose = " of one piece" if c.member.pieces > 1 else ""
    return c.moment(f"Elastic critical moment{whose}", clause, "M_cr", scaled(factor, formula))


def euler_force(c: Calculation, axis: Axis, clause: str) -> Sym:
    formula = PI**2 * c.code.bending.moduli(c)[0] * c.whole(c.gross) * axis.radius**2 / axis.length**2
    name = f"{c.letters.euler},{axis.key}"
    return c.once(
        ("N_cr", axis.key), lambda: c.force(f"Elastic critical force about {axis.key}", clause, name, formula)
    )


def amplified(share: Expr, factor: Sym | None = None) -> Expr:
    """`share` is the force over its critical value."""
    return (factor or 1) / (1 - (least(share, _NEAREST_TO_CRITICAL) if share.value > _NEAREST_TO_CRITICAL else share))
