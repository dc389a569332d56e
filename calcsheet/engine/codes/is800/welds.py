"""IS 800 clause 10.5: fillet welds."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.common import counted_leg, effective_length, leg_and_throat, thinner_welded
from calcsheet.engine.codes.is800.general import mm
from calcsheet.engine.ends.dimensions import side_weld, weld_spacing
from calcsheet.engine.fasteners import WeldGroup
from calcsheet.engine.geometry.sizes import element_thickness
from calcsheet.engine.working import ROOT3, Expr, Sym, datum, greatest, least, tabled

THROAT_RATIO = 0.7
_SHOP = tabled("γ_mw", 1.25, "Partial factor for a shop weld", "Table 5")
_SITE = tabled("γ_mw", 1.5, "Partial factor for a site weld", "10.5.7.2")
# The long-joint factor reaches nil at 900 throats. A trace is kept, so that the member fails with its working.
_TRACE = 0.01
_NOISE = 1e-9


def welds(c: Calculation, group: WeldGroup) -> Rated:
    size, throat = leg_and_throat(c, group, "s", "t_t", "10.5.3.2", THROAT_RATIO)
    if size.value > min(group.thicknesses) * (1 + _NOISE):
        title = "Effective throat: no more than 0.7 of the thinner part counts"
        throat = c.step(title, "10.5.3.1", "t_te", THROAT_RATIO * thinner_welded(group), "length")
    length = effective_length(c, group, _size(group) if group.gap else size, "L_w", "10.5.4.1")
    weakest = min(steel.fu for steel in group.steels)
    fu = c.fu if weakest == c.fu.value else datum("f_u,g", weakest, "Ultimate strength of the gusset", "stress")
    where, clause, gamma = ("site", "10.5.7.2", _SITE) if group.fillet.site else ("shop", "10.5.7.1.1", _SHOP)
    stress = c.step(f"Design stress of a {where} weld", clause, "f_wd", fu / (ROOT3 * gamma), "stress")
    c.require(
        "electrodes",
        0,
        "The electrodes must be to IS 814, and at least as strong as the weaker part joined (10.5.6). Welds should "
        "be returned round corners for twice their size, which is not counted (10.5.1.1).",
    )
    strength: Expr = length * throat * stress
    if group.sides and max(group.sides) > 150 * throat.value:
        strength = _long_joint(c, side_weld(group, max(group.sides)), throat) * strength
    return Rated("10.5.7", c.force("Strength of the welds", "10.5.7", "P_dw", strength))


def _long_joint(c: Calculation, length: Sym, throat: Sym) -> Sym:
    factor = c.step("Factor for a joint over 150 throats", "10.5.7.3", "β_lw", 1.2 - 0.2 * length / (150 * throat))
    if factor.value >= _TRACE:
        return factor
    c.at_least("detail_long_weld", "Long-joint factor, which leaves no strength", "10.5.7.3", factor, _TRACE, "")
    return c.given("A nominal factor, so that the working can go on", "", "β_lw,0", _TRACE)


def _size(group: WeldGroup) -> Sym:
    return datum("s", group.fillet.size or (group.fillet.throat or 0) / THROAT_RATIO, "Leg of the fillets")


def least_size(thicker_mm: float) -> float:
    return 3 if thicker_mm <= 10 else 5 if thicker_mm <= 20 else 6 if thicker_mm <= 32 else 10


def extra_size(edge_mm: float) -> float | None:
    """Along an edge of about 6 mm, a 4 mm fillet lacks the throat of 3 mm and a 5 mm one does not fit."""
    return 4.5 if 6 <= edge_mm < 6.7 else None


def detailing(c: Calculation, group: WeldGroup) -> None:
    size, own = _size(group), element_thickness(c.section, next(iter(c.member.connected), ""))
    thinner, leg = thinner_welded(group), counted_leg(group, size)
    _least_sizes(c, group, leg, own, thinner)
    limits = [own - mm(c, 1.5, "10.5.8") if edge == "square" else 0.75 * own for edge in group.edges]
    if limits:
        c.at_most("detail_max_weld_size", "Greatest weld size along an edge", "10.5.8", size, least(*limits))
    if leg.value > thinner.value * (1 + _NOISE):
        title = "Greatest throat for the thinner part"
        c.at_most("detail_max_throat", title, "10.5.3.1", THROAT_RATIO * leg, thinner)
    _least_lengths(c, group, size, thinner)


def _least_sizes(c: Calculation, group: WeldGroup, leg: Expr, own: Sym, thinner: Sym) -> None:
    thicker = round(c.units.to_mm(max(group.thicknesses)), 6)
    meaning = f"Least fillet on a part {c.shown(max(group.thicknesses))} thick"
    smallest: Expr = tabled("s_min", c.units.mm(least_size(thicker)), meaning, "Table 21", "length")
    if thinner.value < smallest.value or thicker > 50:
        c.require("preheat", 0, "The thicker part must be preheated for welding (Table 21).")
    if thinner.value < smallest.value:
        smallest = greatest(least(smallest, thinner), mm(c, 3, "10.5.2.3"))
    c.at_least("detail_weld_size", "Least weld size for the thicker part", "10.5.2.3", leg, smallest)
    # Advice, since Table 21 itself allows a 3 mm fillet, whose throat is 2.1 mm.
    c.at_least("detail_weld_throat", "Least throat", "10.5.3.1", THROAT_RATIO * leg, mm(c, 3, "10.5.2.3"), advice=True)
    if group.across:
        c.at_least("detail_end_weld", "Throat of the end weld", "10.5.8.5", THROAT_RATIO * leg, 0.5 * own, advice=True)


def _least_lengths(c: Calculation, group: WeldGroup, size: Sym, thinner: Sym) -> None:
    shortest = side_weld(group, min(group.runs))
    c.at_least("detail_weld_length", "Effective length of the shortest run", "10.5.4.1", shortest - 2 * size, 4 * size)
    if not group.sides:
        c.gap(
            "lone_end_weld",
            "An end weld alone needs a lap that is held against opening, and at least 4 t and 40 mm long (10.5.1.2). "
            "Neither is checked.",
        )
        return
    lap = side_weld(group, max(group.sides))
    c.at_least("detail_lap", "Lap", "10.5.1.2", lap, greatest(4 * thinner, mm(c, 40, "10.5.1.2")))
    if not group.across:
        title = "Side welds alone, against their spacing"
        c.at_least("detail_side_welds", title, "10.5.1.2", shortest, weld_spacing(group.spacing))
