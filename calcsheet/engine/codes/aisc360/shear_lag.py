"""AISC 360 Table D3.1: the shear lag factor U, with the case chosen from the geometry."""

import math

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.aisc360.editions import edition
from calcsheet.engine.codes.aisc360.member import rupture
from calcsheet.engine.codes.common import face_eccentricity, tube_eccentricity
from calcsheet.engine.ends.dimensions import plate_thickness, side_weld, tube_sides, tube_weld, weld_spacing
from calcsheet.engine.ends.lengths import connection_length
from calcsheet.engine.fasteners import NetSection, WeldGroup
from calcsheet.engine.geometry.outstands import outstand
from calcsheet.engine.geometry.sizes import element_thickness, element_width, section_size
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.member import TubeEnd, Welded
from calcsheet.engine.refusal import refuse
from calcsheet.engine.shapes import Section
from calcsheet.engine.working import PI, Expr, Sym, arcsine, greatest, least, sine, tabled, times

TABLE = "Table D3.1"


def bolted_section(c: Calculation, net: NetSection) -> None:
    if net.on is None:
        _rupture(c, c.given("Case 1: every element is connected", TABLE, "U", 1), net.area)
        return
    if not net.length:
        _one_row(c, net, net.on)
        return
    general = 1 - face_eccentricity(c, net.on) / connection_length(c, net, "l", TABLE)
    options = [c.step("Case 2: only some elements are connected", TABLE, "U_2", general)]
    options += _by_bolt_count(c, net.on, min(map(len, net.rows.values())))
    _rupture(c, _greatest(c, net.on, options, "end.lines"), net.area)


def _by_bolt_count(c: Calculation, on: str, count: int) -> list[Sym]:
    section, in_line = c.section, f"{count} bolts in a line"
    if section.shape == "angle":
        old = edition(c).year == 2005
        if count >= (2 if old else 3) and not (old and c.member.pieces > 1):
            return [c.given(f"Case 8: an angle with {in_line}", TABLE, "U_8", 0.8 if count >= 4 else 0.6)]
    elif section.shape in ("i", "tee") and not _is_rolled(section):
        c.remark("Case 7 is for rolled shapes, and this one has neither fillets nor a tabulated area.", TABLE)
    elif section.shape in ("i", "tee"):
        if on == "web" and count >= 4:
            return [c.given(f"Case 7: by the web, with {in_line}", TABLE, "U_7", 0.7)]
        if on == "flanges" and count >= 3:
            wide = section.width >= 2 / 3 * section.depth * (2 if section.shape == "tee" else 1)
            depth = "its parent's depth" if section.shape == "tee" else "the depth"
            title = f"Case 7: by a flange {'at least' if wide else 'under'} 2/3 of {depth} wide, with {in_line}"
            return [c.given(title, TABLE, "U_7", 0.9 if wide else 0.85)]
    return []


def _is_rolled(section: Section) -> bool:
    flanges = 2 if section.shape == "i" else 1
    plates = flanges * section.width * section.flange + (section.depth - flanges * section.flange) * section.web
    return bool(section.root_radius) or not math.isclose(section.area, plates)


def _one_row(c: Calculation, net: NetSection, on: str) -> None:
    c.assume("With one bolt along the force, at most the connected element's net area counts (Commentary to D3).")
    factor = _floor(c, on)
    connected = _connected_area(c, on) - net.deduction
    c.values["shear_lag"] = factor.value
    area = c.step("Effective net area", edition(c).effective_area, "A_e", least(factor * net.area, connected), "area")
    c.member_check("net_rupture", rupture(c, area, c.gross, c.member.steel, "member"))
    _require_old_minimum(c, factor)


def welded_section(c: Calculation, end: Welded, group: WeldGroup) -> None:
    c.heading("Rupture of the net section")
    is_plate = c.section.shape == "plate"
    if is_plate and end.across:
        _rupture(c, c.given("Case 1: the whole plate is connected", TABLE, "U", 1), c.gross)
        return
    if not group.sides:
        area = c.step(
            "Case 3: end welds alone, so only the connected element counts",
            TABLE,
            "A_n",
            _connected_area(c, end.on),
            "area",
        )
        c.values["net_area"] = c.member.pieces * area.value
        _rupture(c, tabled("U", 1, "Shear lag factor of case 3", TABLE), area)
        return
    first, second = (side_weld(group, side) for side in group.sides)
    length = first
    if first.value != second.value:
        length = c.step("Mean length of the side welds", TABLE, "l", (first + second) / 2, "length")
    spacing, old = weld_spacing(group.spacing), edition(c).year == 2005
    if is_plate and old:
        _rupture(c, _old_plate(c, length.value / spacing.value), c.gross)
        return
    lag = 1 - (section_size(c.section, "web") / 2 if is_plate else face_eccentricity(c, end.on)) / length
    if end.across or old:
        factor = c.step("Case 2: only some elements are connected", TABLE, "U_2", lag)
    else:
        factor = c.step("Case 4: side welds alone", TABLE, "U_4", _in_plane(length, spacing) * lag)
    _rupture(c, _greatest(c, end.on, [factor], "end.sides"), c.gross)


def _old_plate(c: Calculation, ratio: float) -> Sym:
    for least_ratio, factor in ((2, 1), (1.5, 0.87), (1, 0.75)):
        if ratio >= least_ratio - 1e-9:
            return c.given(f"Case 4: a plate's side welds, at least {least_ratio} times its width", TABLE, "U", factor)
    # So short a weld fails J2.2b as well.
    return c.given("Case 4 stops at welds as long as the plate is wide; its last factor stands in", TABLE, "U", 0.75)


def slotted_section(c: Calculation, end: TubeEnd, net: Sym) -> None:
    length = tube_weld(end)
    factor = _tube_2022(c, end, length) if edition(c).year >= 2022 else _tube_before_2022(c, end, length)
    if factor.value <= 0:
        raise refuse("end.length", "The welds are too short for Table D3.1 to give a factor.")
    _rupture(c, factor, net)


def _tube_before_2022(c: Calculation, end: TubeEnd, length: Sym) -> Sym:
    depth, case = tube_sides(c)[0], 5 if c.section.shape == "round_tube" else 6
    c.at_least("detail_weld_length", f"Length of the welds, for case {case}", TABLE, length, depth)
    if case == 5 and length.value >= 1.3 * depth.value * (1 - 1e-9):
        return c.given("Case 5: a round tube with welds of at least 1.3 D", TABLE, "U", 1)
    offset = c.step("Eccentricity of half the tube", TABLE, "x̄", tube_eccentricity(c, end), "length")
    return c.step(
        f"Case {case}: a tube {'slotted over one gusset' if end.slotted else 'between side plates'}",
        TABLE,
        "U",
        1 - offset / length,
    )


def _tube_2022(c: Calculation, end: TubeEnd, length: Sym) -> Sym:
    plate, wall, (depth, width) = plate_thickness(end.gusset), section_size(c.section, "web"), tube_sides(c)
    if c.section.shape == "round_tube":
        angle = c.step("Half the arc on each side, in radians", TABLE, "θ", PI / 2 - arcsine(plate / depth))
        formula = depth * sine(angle) / (2 * angle) - plate / 2
        offset = c.step("Eccentricity of half the tube", TABLE, "x̄", formula, "length")
        return c.step(
            "Case 5: a round tube slotted over one gusset", TABLE, "U", 1 / (1 + (offset / length) ** 3.2) ** 10
        )
    if not end.slotted:
        formula = (width * _in_plane(length, width) + depth * _in_plane(length, depth)) / (width + depth)
        return c.step("Case 6: a rectangular tube between side plates", TABLE, "U", formula)
    half = c.step("Width on each side of the gusset", TABLE, "b_s", (width - plate) / 2, "length")
    formula = half - (2 * half**2 + wall * depth - 2 * wall**2) / (2 * depth + 4 * half - 4 * wall)
    offset = c.step("Eccentricity of half the tube", TABLE, "x̄", formula, "length")
    return c.step("Case 5: a rectangular tube slotted over one gusset", TABLE, "U", 1 - offset / length)


def _in_plane(length: Sym, width: Sym) -> Expr:
    return 3 * length**2 / (3 * length**2 + width**2)


def _connected_area(c: Calculation, on: str) -> Expr:
    if on == "web" and c.section.shape != "channel":
        return outstand(c.section, on).connected_area
    return times(element(c.section, on).copies, element_width(c.section, on) * element_thickness(c.section, on))


def _floor(c: Calculation, on: str) -> Sym:
    return c.step(
        "The connected element's share of the gross area",
        edition(c).effective_area,
        "U_min",
        least(_connected_area(c, on) / c.gross, 1),
    )


def _greatest(c: Calculation, on: str, options: list[Sym], field: str) -> Sym:
    if edition(c).year > 2005 and c.section.shape != "plate":
        options = [*options, _floor(c, on)]
    factor = options[0] if len(options) == 1 else c.step("The greatest may be used", TABLE, "U", greatest(*options))
    if factor.value <= 0:
        raise refuse(field, "The connection is too short for Table D3.1 to give a factor.")
    _require_old_minimum(c, factor)
    return factor


def _require_old_minimum(c: Calculation, factor: Sym) -> None:
    if edition(c).year == 2005 and c.section.shape in ("angle", "tee"):
        lowest = tabled("U_low", 0.6, "Least factor at which the moment may be ignored", "D3.3")
        c.at_least("detail_shear_lag", "Shear lag factor, with no design for the moment", "D3.3", factor, lowest, "")


def _rupture(c: Calculation, factor: Sym, net: Sym) -> None:
    c.values["shear_lag"] = factor.value
    area = c.step("Effective net area", edition(c).effective_area, "A_e", factor * net, "area")
    c.member_check("net_rupture", rupture(c, area, c.gross, c.member.steel, "member"))
