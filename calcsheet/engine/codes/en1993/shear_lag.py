"""The net section of a member that is connected by only part of itself: EN 1993-1-8 3.10.3 and 4.13, and beyond."""

from itertools import pairwise

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula
from calcsheet.engine.codes.common import face_eccentricity, tube_eccentricity
from calcsheet.engine.codes.en1993.bolts import is_category_c
from calcsheet.engine.codes.en1993.ductility import check_ductility
from calcsheet.engine.codes.en1993.member import TENSION, rupture
from calcsheet.engine.ends import dimensions
from calcsheet.engine.ends.lengths import connection_length
from calcsheet.engine.fasteners import NetSection, WeldGroup
from calcsheet.engine.geometry.outstands import outstand
from calcsheet.engine.geometry.sizes import element_thickness, element_width, section_size, suffixed
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.member import TubeEnd, Welded
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, Sym, greatest, least, times

ONE_LEG, BETAS, WELDED_LEG = "1-8 3.10.3", "1-8 Table 3.8", "1-8 4.13"
_LEAST_BETA = 0.4
_NET = "Ultimate resistance of the net section"


def bolted_section(c: Calculation, net: NetSection) -> None:
    area = _equal_angle(c, net.on, net.area, ONE_LEG)
    if area is not net.area:
        c.values["net_area"] = c.member.pieces * area.value
    if net.on is None:
        c.member_check("net_rupture", rupture(c, area, c.gross, c.member.steel, "member"))
    elif c.section.shape == "i" and net.length:
        # Its end is symmetrical, so only shear lag reduces it, and never below the least factor for an angle.
        lag = 1 - face_eccentricity(c, net.on) / connection_length(c, net, "l_c", "")
        _lagging(c, greatest(lag, _LEAST_BETA), net.area)
    else:
        _one_leg(c, net, net.on, area)
    if is_category_c(c):
        formula = area * c.fy / c.factor("gamma_m0")
        c.member_check("net_yield", Formula("Category C: yield of the net section", TENSION, "N_net,Rd", formula))
    check_ductility(c, "net_rupture")


def _equal_angle(c: Calculation, on: str | None, area: Sym, clause: str) -> Sym:
    """An unequal angle by its short leg counts as the equal angle of that size."""
    section = c.section
    if on != "short_leg" or section.depth == section.width:
        return area
    long, short, thickness = (section_size(section, size) for size in ("depth", "width", "web"))
    title = "By the short leg: the same area of an equal angle of that size"
    return c.step(title, clause, suffixed(area.name, "ea"), area - (long - short) * thickness, "area")


def _one_leg(c: Calculation, net: NetSection, on: str, area: Sym) -> None:
    one_line = c.section.shape == "angle" and len(net.rows) == 1
    if one_line and not net.length:
        c.member_check("net_rupture", _one_bolt(c, net, on, area))
    else:
        beta = _beta(c, net)
        c.values["beta"] = beta.value
        c.member_check("net_rupture", Formula(_NET, ONE_LEG, "N_u,Rd", beta * area * c.fu / c.factor("gamma_m2")))
    if one_line and c.member.pieces == 1:
        return
    reading = (
        "Clause 3.10.3 grants its factors to a single angle with one line of bolts. Using them here is our reading"
    )
    if c.member.arrangement == "back_to_back" or c.section.shape == "i":
        c.assume(f"{reading}.")
    else:
        c.assume(f"{reading}, and the Orange Book's equivalent area, which can be the less, is checked too.")
        _equivalent_area(c, net, on)


def _one_bolt(c: Calculation, net: NetSection, on: str, area: Sym) -> Formula:
    edge = dimensions.edge_distance(c, element(c.section, on).width - next(iter(net.rows)))
    formula = 2 * (edge - 0.5 * net.holes.cut_across) * section_size(c.section, "web") * c.fu / c.factor("gamma_m2")
    whole = rupture(c, area, c.gross, c.member.steel, "member").expression
    formula = formula if formula.value <= whole.value else least(formula, whole)
    return Formula("Ultimate resistance with one bolt", ONE_LEG, "N_u,Rd", formula)


def _beta(c: Calculation, net: NetSection) -> Sym:
    pitches = [second - first for xs in net.rows.values() for first, second in pairwise(xs)]
    if not pitches:
        return c.given("Factor for one bolt in each line: the least in the table", BETAS, "β", _LEAST_BETA)
    is_long = min(map(len, net.rows.values())) >= 3
    low, rise, name, words = (0.5, 0.2, "β_3", "three or more") if is_long else (0.4, 0.3, "β_2", "two")
    rising = low + rise * (dimensions.pitch(c, min(pitches)) / net.holes.size - 2.5) / 2.5
    title = f"Factor for {words} bolts in a line: {low} at a pitch of 2.5 d0, rising to 0.7 at 5 d0"
    return c.step(title, BETAS, name, least(greatest(rising, low), 0.7))


def _equivalent_area(c: Calculation, net: NetSection, on: str) -> None:
    """The rule of BS 5950 that the Orange Book and the Blue Book tabulate, since the clause is silent."""
    section = c.section
    whole = times(element(section, on).copies, element_width(section, on) * element_thickness(section, on))
    connected = c.step("Gross area of the connected part", "", "a_1", whole, "area")
    hardens = c.fu.value >= 1.32 * c.fy.value
    title = "Factor on its net area: 1.1 where fu/fy is at least that of S355, otherwise 1"
    hardening = c.given(title, "", "K_e", 1.1 if hardens else 1)
    formula = least(hardening * (connected - net.deduction), connected) + 0.5 * (c.gross - connected)
    area = c.step("Equivalent area: that part, and half of the rest", "", "A_eq", formula, "area")
    resistance = area * c.fy / c.factor("gamma_m0")
    c.member_check("net_equivalent", Formula("Resistance of the equivalent area", ONE_LEG, "N_eq,Rd", resistance))


def welded_area(c: Calculation, end: Welded) -> Expr | None:
    if c.section.shape != "angle":
        return None
    c.remark("An angle welded by one leg is taken as loaded on its axis, on an effective area.", WELDED_LEG)
    return _equal_angle(c, end.on, c.gross, WELDED_LEG)


def welded_section(c: Calculation, end: Welded, group: WeldGroup) -> None:
    if c.section.shape == "plate" or (c.section.shape == "angle" and group.sides):
        return
    c.heading("Rupture of the net section")
    if not group.sides:
        c.assume("With an end weld alone, only the connected element is counted in rupture.")
        area = c.step("Area of the connected element", "", "A_net", outstand(c.section, end.on).connected_area, "area")
        c.member_check("net_rupture", rupture(c, area, area, c.member.steel, "member"))
        return
    length, other = (dimensions.side_weld(group, side) for side in group.sides)
    if other.value != length.value:
        length = c.step("Mean length of the side welds", "", "l_c", (length + other) / 2, "length")
    _welded_lag(c, face_eccentricity(c, end.on), length, c.gross, "end.sides")


def slotted_section(c: Calculation, end: TubeEnd, net: Sym) -> None:
    offset = c.step(
        "Distance from the plate to the centroid of half the tube", "", "x̄", tube_eccentricity(c, end), "length"
    )
    _welded_lag(c, offset, dimensions.tube_weld(end), net, "end.length")
    check_ductility(c, "net_rupture")


def _welded_lag(c: Calculation, offset: Sym, length: Sym, area: Sym, field: str) -> None:
    if offset.value >= length.value:
        raise refuse(
            field, f"The welds must be longer than the connection's eccentricity, {c.shown(round(offset.value, 2))}."
        )
    _lagging(c, 1 - offset / length, area)


def _lagging(c: Calculation, factor: Expr, area: Sym) -> None:
    c.assume("The Eurocode has no shear lag rule for this end. The lesser of its 0.9 and AISC's 1 − x̄/l is taken.")
    beta = c.step("Shear lag factor", "", "β", least(0.9, factor))
    c.values["beta"] = beta.value
    c.member_check("net_rupture", Formula(_NET, TENSION, "N_u,Rd", beta * area * c.fu / c.factor("gamma_m2")))
