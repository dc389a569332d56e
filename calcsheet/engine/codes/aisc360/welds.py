"""AISC 360 section J2: fillet welds."""

import math

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.aisc360.editions import FASTENER, available, code_length, edition
from calcsheet.engine.codes.common import counted_leg, thinner_welded
from calcsheet.engine.ends.dimensions import end_weld, packing, plate_thickness, side_weld, weld_spacing
from calcsheet.engine.fasteners import WeldGroup
from calcsheet.engine.geometry.sizes import element_thickness, section_size
from calcsheet.engine.materials import Steel
from calcsheet.engine.refusal import refuse
from calcsheet.engine.units import SI
from calcsheet.engine.working import ROOT2, Expr, Sym, datum, derived, greatest, tabled, times, total

ELECTRODES = {"E60": 60, "E70": 70, "E80": 80, "E90": 90, "E100": 100, "E110": 110}
_LEVEL = 10  # ksi from one electrode to the next
_TABLE = "Table J2.5"
_TAPERED = ("C", "MC", "S", "ISMC", "ISMB", "ISWB", "UPN")


def welds(c: Calculation, group: WeldGroup) -> Rated:
    laid = _leg(group)
    size, throat = _counted(c, group, laid)
    stress = c.step("Nominal stress of the weld metal", _TABLE, "F_nw", 0.6 * _electrode(c, group), "stress")
    along = across = None
    if group.sides:
        runs = total(
            times(group.sides.count(side), _area(c, side_weld(group, side), size, throat, laid))
            for side in dict.fromkeys(group.sides)
        )
        along = c.force("Nominal strength of the side welds", "J2.4", "R_nwl", stress * times(group.sets, runs))
    if group.across:
        area = times(group.sets, _area(c, end_weld(group.across), size, throat, None))
        across = c.force("Nominal strength of the end weld", "J2.4", "R_nwt", stress * area)
    title, clause, name, formula = available(
        c, "Available strength of the welds", "J2.4", "R_n,w", _together(c, along, across), FASTENER
    )
    return Rated(clause, c.step(title, clause, name, formula, "force"))


def _leg(group: WeldGroup) -> Sym:
    """As laid."""
    if group.fillet.size:
        return datum("w", group.fillet.size, "Leg of the fillets")
    return derived("w", ROOT2 * _given_throat(group), "Leg of the fillets", clause="J2.2a")


def _given_throat(group: WeldGroup) -> Sym:
    return datum("t_e", group.fillet.throat or 0, "Throat of the fillets")


def _counted(c: Calculation, group: WeldGroup, laid: Sym) -> tuple[Sym, Sym]:
    """The leg and the throat that are left beyond a filler or a gap at the root."""
    if group.packing:
        if group.packing >= min(c.units.either(si=6, us=0.25), laid.value):
            raise refuse("end.packing", "A filler this thick needs welds of its own (J5), which are not checked here.")
        c.assume("The filler is cut flush with the member, and carries no force (J5).")
        size = derived("w_n", laid - packing(group.packing), "Leg that counts, beyond a thin filler", clause="J5")
    elif group.gap:
        size = derived("w_n", counted_leg(group, laid), "Leg that counts, beyond the root gap")
    elif group.fillet.throat:
        return laid, _given_throat(group)
    else:
        return laid, derived("t_e", laid / ROOT2, "Throat of the fillets", clause="J2.2a")
    return size, derived("t_e,n", size / ROOT2, "Throat that counts", clause="J2.2a")


def _together(c: Calculation, along: Sym | None, across: Sym | None) -> Expr:
    """An end weld's extra strength counts only in a group that is loaded through its centre."""
    if not across or c.member.set_out == "centroid":
        return total(each for each in (along, across) if each)
    if along:
        return greatest(along + across, 0.85 * along + 1.5 * across)
    return tabled("k_ds", 1.5, "Increase for a weld across the force", "J2.4") * across


def _matching(c: Calculation, steel: Steel) -> int:
    """The user note to J2.6, in ksi. Above its grades, the first electrode as strong as the steel."""
    ksi = c.units.ksi(1)
    if steel.fy / ksi < 56:
        return 70
    return 80 if steel.fy / ksi < 66 else max(90, _LEVEL * math.ceil(steel.fu / ksi / _LEVEL - 0.02))


def _electrode(c: Calculation, group: WeldGroup) -> Sym:
    name = group.fillet.electrode
    matching = min(_matching(c, steel) for steel in group.steels)
    given = tabled("F_EXX", c.units.ksi(ELECTRODES[name]), f"Strength of the {name} electrode", _TABLE, "stress")
    if ELECTRODES[name] <= matching + _LEVEL:
        return given
    meaning = f"Strength that counts: one level above the matching E{matching}"
    most = tabled("F_EXX,max", c.units.ksi(matching + _LEVEL), meaning, _TABLE, "stress")
    c.at_most("detail_electrode", "Electrode, against the weaker steel", _TABLE, given, most, "stress", advice=True)
    return most


def _area(c: Calculation, length: Sym, size: Sym, throat: Sym, laid: Sym | None) -> Expr:
    """A run along the force is shortened by its length over the leg as `laid`."""
    run = length.value
    if run < 4 * size.value:
        c.remark(
            f"The {c.shown(run)} run is under four times its size, so its size counts as a quarter of its length.",
            "J2.2b",
        )
        return length / (4 * ROOT2) * length
    if not laid or run <= 100 * laid.value:
        return throat * length
    if run > 300 * laid.value:
        sizes, formula = 300, 0.6 * length if edition(c).year == 2005 else 180 * laid
    else:
        sizes, formula = 100, (1.2 - 0.002 * length / laid) * length
    title = f"Effective length of a run over {sizes} times its size"
    return throat * c.step(title, "J2.2b", f"{length.name},e", formula, "length")


def least_size(thinner: float, metric: bool) -> float:
    bands = (
        ((6, 3), (13, 5), (19, 6), (math.inf, 8))
        if metric
        else ((0.25, 2 / 16), (0.5, 3 / 16), (0.75, 4 / 16), (math.inf, 5 / 16))
    )
    return next(size for up_to, size in bands if thinner <= up_to + 1e-9)


def detailing(c: Calculation, group: WeldGroup) -> None:
    size = _leg(group)
    _check_size(c, group, size)
    c.assume("The welds are laid to AWS D1.1, and end without notching the steel (J2.2b).")
    if not group.sides:
        c.gap(
            "lone_end_weld",
            "A lap with an end weld alone needs a weld at the end of the other part too, or restraint against opening, "
            "and a lap of five thicknesses (J2.2b). These are not checked.",
        )
        return
    thinner = thinner_welded(group)
    lap = greatest(5 * thinner, code_length(c, "l_lap", "Least lap in any thickness", "J2.2b", si=25, us=1))
    c.at_least("detail_lap", "Lap", "J2.2b", side_weld(group, max(group.sides)), lap)
    if group.across or not group.lapped or c.is_strut:
        return
    shortest = side_weld(group, min(group.sides))
    if edition(c).year > 2005:
        c.at_least("detail_weld_length", "Shortest side weld, for case 4", "Table D3.1", shortest, 4 * size)
    elif c.section.shape == "plate":
        title = "Side welds alone, against their spacing"
        c.at_least("detail_side_welds", title, "J2.2b", shortest, weld_spacing(group.spacing))


def _check_size(c: Calculation, group: WeldGroup, size: Sym) -> None:
    thinner = min(group.thicknesses)
    counted = _counted(c, group, size)[0]
    meaning = f"Least leg where the thinner part is {c.shown(thinner)}"
    smallest = tabled("w_min", least_size(thinner, c.units is SI), meaning, "Table J2.4", "length")
    c.at_least("detail_weld_size", "Least weld size for the thinner part", "Table J2.4", counted, smallest)
    if edges := _edges(c, group):
        most = min(edges, key=lambda edge: edge.value)
        if most.value >= c.units.either(si=6, us=0.25):
            most -= code_length(c, "t_0", "Edge left unmelted", "J2.2b", si=2, us=1 / 16)
        c.at_most("detail_max_weld_size", "Greatest weld size along an edge", "J2.2b", counted, most)


def _edges(c: Calculation, group: WeldGroup) -> list[Expr]:
    """The thickness of each edge that a fillet is laid along."""
    if not group.lapped:
        return []
    section, on, gusset = c.section, c.member.connected[0], c.member.gusset
    edges: list[Expr] = []
    if group.edges:
        edges.append(
            _flange_tip(c) if on == "flanges" and section.family in _TAPERED else element_thickness(section, on)
        )
    if gusset and group.sides and on == "web" and section.shape in ("i", "tee"):
        # Beside a flange it is the gusset that ends on the web.
        edges.append(plate_thickness(gusset))
    return edges


def _flange_tip(c: Calculation) -> Sym:
    """The tabled thickness is that halfway out (B4.1). The slope is ASTM A6's for C and S shapes."""
    c.assume("The flange is taken to taper at 1 in 6, so its tip limits the size of the fillet.")
    outstand = section_size(c.section, "width") - section_size(c.section, "web")
    halfway = outstand / (4 if c.section.shape == "i" else 2)
    return derived("t_tip", section_size(c.section, "flange") - halfway / 6, "Thickness at the flange's tip")
