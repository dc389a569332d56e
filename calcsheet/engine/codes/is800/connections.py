"""IS 800: the least force on any connection, and the textbook's advice on its plates."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.is800.general import borrow, epsilon
from calcsheet.engine.ends.dimensions import plate_thickness
from calcsheet.engine.member import Bolted
from calcsheet.engine.working import Expr, Sym, datum, greatest, least, sqrt, times

USUAL_GUSSET_MM = 12


def least_connection(c: Calculation, force: Sym, strength: Sym, sense: str) -> Sym:
    borrow(c)
    if c.member.least_force == "exempt":
        c.override("The member is lacing, a sag rod, a purlin or a girt, so 10.7 sets no least force on its end.")
        return force
    whose, scaled = "the member's strength", 0.3 * strength
    if c.member.least_force == "required" and _is_bent(c):
        c.assume("The member is bent, so the least force on its end (10.7) is taken from the section supplied.")
    elif c.member.least_force == "required":
        c.override("The least force on the end (10.7) is taken from the smallest member that strength needs.")
        if c.is_strut or not c.compressed:
            c.remark("The smallest member is just as strong as the force, so the force itself governs the end.", "10.7")
            return force
        title = f"Strength in {sense} of the smallest member that carries both forces, as a share of this one's"
        share = c.step(title, "10.7", f"k_{force.name}", _share_needed(c, sense))
        whose, scaled = "the smallest member's strength", 0.3 * share * strength
    title = f"{sense.capitalize()} on the connection: at least 0.3 of {whose}"
    return c.step(title, "10.7", f"{force.name}_c", greatest(force, scaled), "force")


def _is_bent(c: Calculation) -> bool:
    return c.member.slope is not None or any(case.moment_x or case.moment_y for case in c.cases)


def _share_needed(c: Calculation, sense: str) -> Expr:
    """A slender strut's area falls only as the root of its strength, and the strength in tension follows the area."""
    pulled, pushed = (_used(c, way) for way in ("tension", "compression"))
    return least(greatest(pulled, sqrt(pushed) if sense == "tension" else pushed), 1)


def _used(c: Calculation, sense: str) -> Expr:
    own = (each for each in c.strengths if each.of_member and each.share and each.sense == sense)
    return max((each.demand / each.resistance for each in own if each.demand), key=lambda ratio: ratio.value)


def plate_advice(c: Calculation) -> None:
    """Textbook practice, not the code's."""
    end, gusset = c.member.end, c.member.gusset
    if gusset:
        thickness = plate_thickness(gusset)
        title = f"Gusset thickness, against the textbooks' usual {USUAL_GUSSET_MM} mm"
        c.at_least("detail_gusset_thickness", title, "", thickness, c.units.mm(USUAL_GUSSET_MM), advice=True)
        if gusset.free_edge:
            edge = datum("l_e", gusset.free_edge, "The gusset's longest free edge")
            fy = datum("f_y,g", gusset.steel.fy, "Yield strength of the gusset", "stress")
            most = 42 * thickness * epsilon(c, c.fy if fy.value == c.fy.value else fy)
            title = "Gusset's free edge, against the textbooks' 42 t ε unstiffened"
            c.at_most("detail_gusset_edge", title, "", edge, most, advice=True)
    if isinstance(end, Bolted) and end.covers and c.section.shape == "plate":
        thicker = max(c.section.web, end.joins.thickness if end.joins else 0)
        together = times(end.covers.count, plate_thickness(end.covers, "covers"))
        plate = datum("t_max", thicker, "Thickness of the thicker plate spliced")
        c.at_least("detail_cover_thickness", "Thickness of the covers together", "", together, plate, advice=True)
