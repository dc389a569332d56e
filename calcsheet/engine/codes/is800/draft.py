"""Where the draft code differs from IS 800:2007."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula
from calcsheet.engine.geometry.blocks import Areas
from calcsheet.engine.materials import Steel
from calcsheet.engine.working import Expr

KEY = "is800-draft"
CLAUSE = "Draft"


def first_estimate(c: Calculation, force: Expr) -> None:
    c.step("First estimate of the gross area needed", CLAUSE, "A_g,req", force * c.factor("gamma_m0") / c.fy, "area")
    c.step("First estimate of the net area needed", CLAUSE, "A_n,req", force * c.factor("gamma_m1") / c.fu, "area")


def lagging_rupture(c: Calculation, connected: Expr, outstand: Expr, fasteners: int | None) -> Formula:
    """`fasteners` is the number in a line, or None for welds."""
    value = 1.0 if fasteners is None or fasteners >= 4 else 0.75 if fasteners == 3 else 0.5
    beta = c.given(
        f"Shear lag factor for {'welds' if fasteners is None else f'{fasteners} in a line'}", CLAUSE, "β", value
    )
    c.values["beta"] = value
    strength = connected * c.fu / c.factor("gamma_m1") + beta * outstand * c.fy / c.factor("gamma_m0")
    return Formula("Rupture strength", CLAUSE, "T_dn", strength)


def block_shear(c: Calculation, areas: Areas, steel: Steel, eccentric: bool) -> list[Formula]:
    (fy, fu), m0, m1 = c.strengths_of(steel), c.factor("gamma_m0"), c.factor("gamma_m1")
    return [
        Formula(
            "Shear yield with tension rupture",
            CLAUSE,
            "T_db1",
            0.62 * areas.shear_gross * fy / m0 + areas.tension_net * fu / m1,
        ),
        Formula(
            "Shear rupture with tension yield",
            CLAUSE,
            "T_db2",
            0.62 * areas.shear_net * fu / m1 + areas.tension_gross * fy / m0,
        ),
    ]
