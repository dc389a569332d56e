"""IS 800 section 6: the member in tension."""

from collections.abc import Collection

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula
from calcsheet.engine.codes.common import skip_rod_fittings, thread_pitch
from calcsheet.engine.codes.is800 import draft
from calcsheet.engine.codes.is800.general import borrow, clause, is_draft
from calcsheet.engine.ends.dimensions import back_mark, side_weld, tube_sides, tube_weld
from calcsheet.engine.ends.gross import check_gross_yield
from calcsheet.engine.ends.lengths import connection_length
from calcsheet.engine.fasteners import NetSection, WeldGroup
from calcsheet.engine.geometry.blocks import Areas
from calcsheet.engine.geometry.outstands import Outstand, outstand, weld_gauges
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import TubeEnd, Welded
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import PI, ROOT3, Expr, Sym, datum, greatest, least, tabled

NET_AREA = "net area"  # where the calculation keeps it, for bending
SLOTTED_AREA = "slotted area"  # and that of a tube, for compression


def first_estimate(c: Calculation, force: Expr) -> None:
    c.step("First estimate of the gross area needed", "", "A_g,req", force * c.factor("gamma_m0") / c.fy, "area")
    c.step("First estimate of the net area needed", "", "A_n,req", force * c.factor("gamma_m1") / (0.9 * c.fu), "area")


def yielding(c: Calculation, area: Expr, steel: Steel, part: str) -> Formula:
    return Formula("Yield strength", clause(c, "6.2"), "T_dg", area * c.strengths_of(steel)[0] / c.factor("gamma_m0"))


def rupture(c: Calculation, net: Expr, gross: Expr, steel: Steel, part: str) -> Formula:
    return Formula(
        "Rupture strength", clause(c, "6.3.1"), "T_dn", 0.9 * net * c.strengths_of(steel)[1] / c.factor("gamma_m1")
    )


def block_shear(c: Calculation, areas: Areas, steel: Steel, eccentric: bool) -> list[Formula]:
    (fy, fu), m0, m1 = c.strengths_of(steel), c.factor("gamma_m0"), c.factor("gamma_m1")
    number = "6.4.1" if c.holes else "6.4.2"
    first = areas.shear_gross * fy / (ROOT3 * m0) + 0.9 * areas.tension_net * fu / m1
    second = 0.9 * areas.shear_net * fu / (ROOT3 * m1) + areas.tension_gross * fy / m0
    return [
        Formula("Shear yield with tension rupture", number, "T_db1", first),
        Formula("Shear rupture with tension yield", number, "T_db2", second),
    ]


def bolted_section(c: Calculation, net: NetSection) -> None:
    c.written[NET_AREA] = net.area
    if net.on is None:
        if c.section.shape != "plate":
            c.remark("Every element is connected, so the whole net section counts.")
        c.member_check("net_rupture", rupture(c, net.area, c.gross, c.member.steel, "member"))
        return
    parts = outstand(c.section, net.on)
    connected, outer = _areas(c, parts, parts.connected_area - net.deduction)
    if is_draft(c):
        c.member_check("net_rupture", draft.lagging_rupture(c, connected, outer, max(map(len, net.rows.values()))))
        return
    if not net.length:
        c.assume("One bolt along the force gives no Lc, so the lesser of β = 0.7 and the α method is taken.")
        by_beta = _lagging(c, connected, outer, c.given("Shear lag factor at its least", _clause(c), "β", 0.7))
        by_alpha = _alpha_method(c, 0.6, "one or two bolts", net.area)
        c.member_check("net_rupture", by_beta._replace(expression=least(by_beta.expression, by_alpha.expression)))
        return
    width = _lag_width(c, parts, back_mark(c, _from_heel(parts, net.rows)))
    beta = _beta(c, parts.width / _thinnest(c), width, connection_length(c, net, "L_c", _clause(c)), _clause(c))
    c.member_check("net_rupture", _lagging(c, connected, outer, beta))


def welded_section(c: Calculation, end: Welded, group: WeldGroup) -> None:
    c.heading("Rupture of the net section")
    if c.section.shape == "plate":
        c.member_check("net_rupture", rupture(c, c.gross, c.gross, c.member.steel, "member"))
        return
    parts = outstand(c.section, end.on)
    if not group.sides:
        c.assume("With an end weld alone, only the connected element is counted in rupture.")
        area = c.step("Area of the connected element", _clause(c), "A_nc", parts.connected_area, "area")
        c.member_check("net_rupture", rupture(c, area, area, c.member.steel, "member"))
        return
    connected, outer = _areas(c, parts, parts.connected_area)
    if is_draft(c):
        c.member_check("net_rupture", draft.lagging_rupture(c, connected, outer, None))
        return
    reach = _from_heel(parts, weld_gauges(c.section, end.on))
    if reach > c.section.thinnest:
        width = _lag_width(c, parts, datum("w_1", reach, "Distance from the root of the outstand to the nearest weld"))
    else:
        width = c.step("Shear lag width, to the weld at the heel", _clause(c), "b_s", parts.width, "length")
    first, second = (side_weld(group, side) for side in end.sides)
    mean = first if first.value == second.value else (first + second) / 2
    length = c.step("Length of the connection: the mean of the side welds", _clause(c), "L_c", mean, "length")
    beta = _beta(c, parts.width / _thinnest(c), width, length, _clause(c))
    c.member_check("net_rupture", _lagging(c, connected, outer, beta))


def slotted_section(c: Calculation, end: TubeEnd, net: Sym) -> None:
    c.written[SLOTTED_AREA] = net
    borrow(c)
    c.assume(
        "IS 800 names no shear lag rule for a tube. The lesser is taken of the α method for welds (0.8) and of 6.3.4, "
        "with the welded walls connected and the other two as outstands; a round tube counts as a square of its area."
    )
    t, (in_plane, across) = section_size(c.section, "web"), tube_sides(c)
    if c.section.shape == "round_tube":
        in_plane = across = c.step("Side of a square tube of the same area", "", "B", c.gross / (4 * t) + t, "length")
    lagging = in_plane if end.slotted else across
    outer = c.step("Gross area of the two walls that are not welded", "6.3.4", "A_go", 2 * (lagging - t) * t, "area")
    connected = c.step("Net area of the two welded walls", "6.3.4", "A_nc", greatest(net - outer, 0), "area")
    width = c.step("Width of each outstand: half a wall", "6.3.4", "w", lagging / 2, "length")
    # Round the corner, what is left of a slotted wall lies in four strips.
    reach = width + connected / (4 * t) - t / 2 if end.slotted else width
    lag = c.step("Shear lag width, from the middle of that wall to the nearest weld", "6.3.4", "b_s", reach, "length")
    beta = _beta(c, width / t, lag, tube_weld(end), "6.3.4")
    by_beta, by_alpha = _lagging(c, connected, outer, beta), _alpha_method(c, 0.8, "welds", net)
    c.member_check(
        "net_rupture", by_beta._replace(clause="6.3.4", expression=least(by_beta.expression, by_alpha.expression))
    )


def threaded(c: Calculation) -> None:
    with c.in_tension():
        check_gross_yield(c)
        c.heading("Rupture at the thread")
        number = clause(c, "6.3.2")
        root = section_size(c.section, "depth") - 1.2269 * thread_pitch(c)
        diameter = c.step("Diameter at the root of an ISO thread", "", "d_r", root, "length")
        area = c.step("Root area of the thread", number, "A_n", PI * diameter**2 / 4, "area")
        c.values["net_area"] = area.value
        c.member_check("thread", rupture(c, area, c.gross, c.member.steel, "member")._replace(clause=number))
    skip_rod_fittings(c)


def _from_heel(parts: Outstand, gauges: Collection[float]) -> float:
    """To the nearest line of bolts or welds, from whichever outstand has the farthest to go."""
    return max(min(abs(gauge - heel) for gauge in gauges) for heel in parts.heels)


def _thinnest(c: Calculation) -> Sym:
    return section_size(c.section, "web" if c.section.web <= c.section.flange else "flange")


def _lag_width(c: Calculation, parts: Outstand, from_heel: Sym) -> Sym:
    title = "Shear lag width, from the outstand's far edge to the nearest fasteners"
    return c.step(title, _clause(c), "b_s", parts.width + from_heel - _thinnest(c), "length")


def _clause(c: Calculation) -> str:
    return clause(c, "6.3.3" if c.section.shape == "angle" and c.member.pieces == 1 else "6.3.4")


def _areas(c: Calculation, parts: Outstand, connected: Expr) -> tuple[Sym, Sym]:
    if connected.value <= 0:
        raise refuse("end.lines", "The holes leave no net area in the connected element.")
    if c.section.shape != "angle":
        c.assume("The angle rule is applied on centre-line areas, with t as the thinner of web and flange.")
    return (
        c.step("Net area of the connected part", _clause(c), "A_nc", connected, "area"),
        c.step("Gross area of the outstand", _clause(c), "A_go", parts.area, "area"),
    )


def _beta(c: Calculation, width_to_thickness: Expr, lag_width: Sym, length: Sym, number: str) -> Sym:
    unlimited = 1.4 - 0.076 * width_to_thickness * (c.fy / c.fu) * (lag_width / length)
    free = c.step("Shear lag factor, before its limits", number, "β_0", unlimited)
    cap = 0.9 * c.fu * c.factor("gamma_m0") / (c.fy * c.factor("gamma_m1"))
    return c.step("Shear lag factor, within the limits of Amendment 1", number, "β", least(greatest(free, 0.7), cap))


def _lagging(c: Calculation, connected: Sym, outer: Sym, beta: Sym) -> Formula:
    c.values["beta"] = beta.value
    strength = 0.9 * connected * c.fu / c.factor("gamma_m1") + beta * outer * c.fy / c.factor("gamma_m0")
    return Formula("Rupture strength", _clause(c), "T_dn", strength)


def _alpha_method(c: Calculation, value: float, fasteners: str, net: Sym) -> Formula:
    alpha = tabled("α", value, f"Share of the net section that counts, for {fasteners}", "6.3.3")
    return Formula("Rupture strength", "6.3.3", "T_dn", alpha * net * c.fu / c.factor("gamma_m1"))
