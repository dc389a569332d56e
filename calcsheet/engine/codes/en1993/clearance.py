"""EN 1993-1-8 clauses 2.6 and 3.6.1: what a bolt's room to move means in shear, and under a reversing force."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.en1993.bearing import bears_as_normal, normal_hole
from calcsheet.engine.codes.en1993.bolts import is_category_c
from calcsheet.engine.ends import dimensions
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.member import Load

_ROUNDING = 1.001


def check_clearance(c: Calculation, group: BoltGroup) -> None:
    holes = group.holes
    if not (bears_as_normal(c, group) or is_category_c(c)):
        title = "Hole size: the table's shear value is meant for normal holes"
        c.at_most("detail_hole_size", title, "1-8 3.6.1(4)", holes.longest, normal_hole(c, group), advice=True)
    if holes.kind == "standard" and holes.width <= group.bolt.diameter * _ROUNDING:
        _fit_bolts(c, group)
    elif c.compressed and not (c.is_strut or group.bolt.slip):
        _reversal(c, group)


def _fit_bolts(c: Calculation, group: BoltGroup) -> None:
    c.require(
        "fit_bolts",
        0,
        "The holes have no clearance, so the bolts are fit bolts, in holes to EN 1090-2. "
        "Their thread must stop within a third of a plate's thickness (1-8 3.6.1).",
    )
    if group.bolt.threads_included:
        c.gap("fit_bolt_thread", "A fit bolt may not have its thread in a shear plane (1-8 3.6.1(7)): exclude it.")


def _pulls_without_wind(load: Load) -> bool:
    """False for a bare tension, whose cause is unknown. Unfactored loads are all taken in full, on the safe side."""
    if load.cases:
        return any(case.force > 0 and not case.cause for case in load.cases)
    dead = max(load.actions.get("dead", [0]))
    variable = sum(max(0, *load.actions.get(name, [0])) for name in ("live", "snow"))
    return max(dead, 1.35 * dead) + 1.5 * variable > 0


def _reversal(c: Calculation, group: BoltGroup) -> None:
    load = c.member.load
    assert load
    if group.holes.kind == "oversize" and not bears_as_normal(c, group):
        c.gap("reversal_slip", "The force reverses on bolts that can slip in oversize holes (1-8 2.6): preload them.")
    elif load.has_earthquake or (c.reversal == "other" and _pulls_without_wind(load)):
        c.gap(
            "reversal_slip",
            "The force reverses, and not from wind alone, on bolts that can slip (1-8 2.6). Preload or fit them, or "
            "weld; only bracing for wind or stability is excused.",
        )
    elif c.reversal == "wind" or load.cases or load.actions:
        c.assume("The force reverses only under wind, so the bolts may slip, as in wind bracing (1-8 2.6).")
    else:
        # In a roof's top chord it is the tension that comes from wind, and only a named case can say so.
        title = "Slip at each reversal: unless wind reverses the force, preload or fit the bolts"
        play = group.holes.size - dimensions.diameter(group.bolt)
        c.at_most("detail_reversal", title, "1-8 2.6", play, 0, advice=True)
        c.require(
            "reversal",
            0,
            "What reverses the force is not given. Bolts that can slip hold only if it is wind, or if the member is "
            "bracing for stability (1-8 2.6).",
        )
