"""A hollow section welded to plates: slotted over one, or lying between two."""

from calcsheet.engine.calculation import Calculation, Tear
from calcsheet.engine.ends.dimensions import plate_thickness, tube_sides
from calcsheet.engine.ends.gross import check_gross_yield
from calcsheet.engine.ends.plates import gusset_count
from calcsheet.engine.ends.welded import check_base_metal
from calcsheet.engine.ends.welded_gusset import Footprint, check_welded_gusset, laid_leg
from calcsheet.engine.fasteners import WeldGroup
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.member import TubeEnd
from calcsheet.engine.refusal import refuse
from calcsheet.engine.units import US
from calcsheet.engine.working import Expr, Sym, datum, drawn

_SMALLEST_LEG = 3  # in mm; no code allows less


def check_tube_end(c: Calculation) -> None:
    end, section = c.member.end, c.section
    assert isinstance(end, TubeEnd)
    if c.member.length and end.length >= c.member.length:
        raise refuse("length", "The member is shorter than its welds. Check the unit.")
    check_gross_yield(c)
    depth = tube_sides(c)[0]
    half = depth.value / 2
    with c.in_tension():
        c.heading("Rupture of the net section")
        net = _slotted_area(c, end) if end.slotted else c.gross
        c.values["net_area"] = net.value
        c.code.tension.slotted_section(c, end, net)
        c.tears["net_rupture"] = Tear((("tube", ((end.length, -half), (end.length, half))),))

    c.begin_connection("Welds")
    sides, steels, gap = (end.length, end.length), [c.member.steel, end.gusset.steel], _root_gap(c, end)
    group = WeldGroup(
        end.fillet, sides, 0, 2, depth.value, section.web, (), end.gusset.thickness, steels, lapped=False, gap=gap
    )
    if gap and (left := laid_leg(end.fillet) - gap).value <= 1e-9:
        c.at_least("detail_slot_leg", "Leg that is left beyond the root gap", "", left, c.units.mm(_SMALLEST_LEG))
    else:
        c.fastener_check("welds", c.code.welds.strength(c, group))
    check_base_metal(c, group, section_size(section, "web"))
    check_welded_gusset(c, end.gusset, group, Footprint("tube", -half, half, depth, sides), gusset_count(c.member))
    c.heading("Detailing")
    c.code.welds.detailing(c, group)
    c.code.plate_advice(c)
    if section.shape == "rect_tube" and section.depth != section.width:
        c.assume(f"The tube's {end.plane} side, {c.shown(depth.value)}, lies in the gusset's plane.")
    if not end.slotted:
        c.assume(
            "The flare at each of the tube's rounded corners is first welded flush, and the fillet is laid on top: "
            "a weld in the flare alone has less throat than is used here."
        )


def _typed_slot(width: float) -> Sym:
    return drawn("w_s", width, "Width of the slot")


def _root_gap(c: Calculation, end: TubeEnd) -> Sym | None:
    """A slot's slack on each face of the gusset, where it is enough to come off the leg. The limits are AWS D1.1's."""
    if end.slot is None:
        return None
    formula = (_typed_slot(end.slot) - plate_thickness(end.gusset)) / 2
    if formula.value < c.units.mm(1.5) - 1e-9:
        return None
    c.assume("A root gap of 1.5 mm (1/16 in) or more comes off the weld's leg, and its limit is AWS D1.1's.")
    gap = c.step("Root gap on each face of the gusset", "", "g_r", formula, "length")
    c.at_most("detail_slot_gap", "Root gap that a fillet may bridge", "", gap, _rounded_length(c, si=5, us=3 / 16))
    return gap


def _rounded_length(c: Calculation, *, si: float, us: float) -> float:
    """Only a code that is written in inches has rounded figures of its own in them."""
    return c.units.either(si=si, us=us) if c.code.units is US else c.units.mm(si)


def slot_width(c: Calculation, end: TubeEnd) -> Expr:
    if end.slot is not None:
        return _typed_slot(end.slot)
    clearance = datum("c_s", _rounded_length(c, si=2, us=1 / 16), "Clearance taken for the gusset in its slot")
    return plate_thickness(end.gusset) + clearance


def _slotted_area(c: Calculation, end: TubeEnd) -> Sym:
    plate, wall = plate_thickness(end.gusset), section_size(c.section, "web")
    slot = slot_width(c, end)
    if end.slot is None:
        slot = c.step("Width of the slot", "", "w_s", slot, "length")
    if slot.value < plate.value:
        raise refuse("end.slot", "The slot is narrower than the gusset.")
    if slot.value >= end.outline(c.section)[1] - 2 * wall.value:
        raise refuse(
            "end.slot" if end.slot else "end.gusset.thickness", "The slot would be wider than the inside of the tube."
        )
    title = "Net area at the end of the two slots"
    return c.step(title, c.code.clauses.net_area, c.letters.net, c.gross - 2 * wall * slot, "area")
