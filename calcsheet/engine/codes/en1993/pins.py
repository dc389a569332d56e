"""EN 1993-1-8 clause 3.13: pin connections."""

import math
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Formula, Rated
from calcsheet.engine.codes.common import shank_area
from calcsheet.engine.codes.en1993.compression import young
from calcsheet.engine.codes.en1993.member import rupture
from calcsheet.engine.ends.gross import check_gross_yield
from calcsheet.engine.ends.pinned import keep_pin_tears
from calcsheet.engine.member import Fork, Pinned
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import PI, Expr, Sym, datum, drawn, greatest, least, sqrt, tabled

SHAPE, PIN, CLAUSE = "1-8 Table 3.9", "1-8 Table 3.10", "1-8 3.13.2"
GAMMA_SERVICE = tabled("γ_M6,ser", 1, "Partial factor for pins in service", "1-8 Table 2.1")


class _Eye(NamedTuple):
    pin: Sym
    hole: Sym
    thickness: Sym
    play: Sym | None = None  # of a replaceable pin that does not fill its hole


def pin(c: Calculation) -> None:
    end = c.member.end
    assert isinstance(end, Pinned)
    eye = _Eye(
        datum("d", end.diameter, "Diameter of the pin"),
        datum("d_0", end.hole, "Diameter of the pin's hole"),
        datum("t", c.section.web, "Thickness of the plate"),
    )
    check_gross_yield(c)
    with c.in_tension():
        _plate(c, end, eye)

    c.begin_connection("The pin and its fork" if end.fork else "The pin")
    fy = least(c.fy, _pin_yield(end.fork)) if end.fork else c.fy
    bearing = Formula(
        "Bearing of plate and pin", PIN, "F_b,Rd", 1.5 * eye.thickness * eye.pin * fy / c.factor("gamma_m0")
    )
    c.rate("pin_bearing", c.write(bearing), c.fastener_demand, of_member=True, sense="both")
    if end.replaceable and end.hole > end.diameter:
        eye = eye._replace(play=c.step("Clearance of the pin", "", "Δd", eye.hole - eye.pin, "length"))
    in_service = _service_bearing(c, eye, eye.thickness, fy, "plate") if end.replaceable else []
    if end.fork:
        in_service += _fork(c, end.fork, eye, end.replaceable)
    else:
        c.gap("no_fork", f"The pin's shear and bending are not checked ({PIN}): give its fork and its steel.")
        c.assume("The pin's steel is at least as strong as the plate's.")
    if end.replaceable:
        most = c.step("Greatest force in service", CLAUSE, "F_Rd,ser", least(*in_service), "force")
        c.rate("pin_service", Rated(CLAUSE, most), c.service, share=c.service_share(), sense="both")
    c.require("pin_secured", 0, "The pin is secured against working loose (1-8 3.13.1).")


def _plate(c: Calculation, end: Pinned, eye: _Eye) -> None:
    d0, t, m0 = eye.hole, eye.thickness, c.factor("gamma_m0")
    c.heading("The plate at the pin")
    c.remark("The table's least distances beside and beyond the hole, solved for the force that they allow.", SHAPE)
    width = datum("b", c.section.depth, "Width of the plate")
    side = c.step("Width beside the hole", SHAPE, "c", (width - d0) / 2, "length")
    if side.value <= d0.value / 3:
        raise refuse("end.hole", "Table 3.9 needs more than a third of the hole's diameter on each side of it.")
    if end.beyond <= 2 * d0.value / 3:
        raise refuse("end.beyond", "Table 3.9 needs more than two thirds of the hole's diameter beyond it.")
    c.values["net_area"] = 2 * side.value * t.value
    torn = rupture(c, 2 * side * t, c.gross, c.member.steel, "member").expression
    beside = least(2 * t * c.fy * (side - d0 / 3) / m0, torn)
    c.member_check("net_rupture", Formula("Resistance beside the hole, at yield or rupture", SHAPE, "F_c,Rd", beside))
    beyond = 2 * t * c.fy * (drawn("a", end.beyond, "Length of plate beyond the hole's edge") - 2 * d0 / 3) / m0
    c.member_check("pin_shear", Formula("Resistance beyond the hole", SHAPE, "F_a,Rd", beyond))
    keep_pin_tears(c, end)


def _pin_yield(fork: Fork) -> Sym:
    return datum("f_yp", fork.pin_steel.fy, "Yield strength of the pin", "stress")


def _service_bearing(c: Calculation, eye: _Eye, t: Expr, fy: Expr, part: str) -> list[Sym]:
    d, suffix = eye.pin, ",f" if part == "fork" else ""
    title = f"Bearing of a replaceable pin in the {part}"
    found = [c.force(title, PIN, f"F_b,Rd,ser{suffix}", 0.6 * t * d * fy / GAMMA_SERVICE)]
    if play := eye.play:
        formula = (2.5 * fy / (0.591 * GAMMA_SERVICE)) ** 2 * d**2 * t / (young(c) * play)
        title = f"Force at which the contact stress in the {part} reaches 2.5 fy"
        found.append(c.force(title, CLAUSE, f"F_h,ser{suffix}", formula))
    return found


def _fork(c: Calculation, fork: Fork, eye: _Eye, replaceable: bool) -> list[Sym]:
    """Checks the pin and the fork's bearing. Returns their resistances in service, if the pin is replaceable."""
    d, t, m0, fyp = eye.pin, eye.thickness, c.factor("gamma_m0"), _pin_yield(fork)
    outer = datum("t_f", fork.thickness, "Thickness of each plate of the fork")
    ultimate = datum("f_up", fork.pin_steel.fu, "Ultimate strength of the pin", "stress")
    formula = 2 * (0.6 * shank_area(d) * ultimate) / c.factor("gamma_m2_joint")
    shear = c.force("Force that shears both planes", PIN, "F_V", formula)
    lever = (t + 4 * datum("g", fork.gap, "Gap on each side, between plate and fork") + 2 * outer) / 8
    arm = c.step("Moment in the pin for each unit of force", CLAUSE, "z", lever, "length")
    modulus = c.step("Elastic modulus of the pin", "", "W_el,p", PI * d**3 / 32, "modulus")
    bending = c.force("Force that bends the pin", PIN, "F_M", 1.5 * modulus * fyp / (m0 * arm))
    together = c.step("Shear and bending together", PIN, "F_Rd", shear * bending / sqrt(shear**2 + bending**2), "force")
    c.fastener_check("pin", Rated(PIN, together))
    fy = least(c.strengths_of(fork.steel)[0], fyp)
    bearing = Formula("Bearing in both plates of the fork", PIN, "F_b,Rd,f", 1.5 * (2 * outer) * d * fy / m0)
    c.fastener_check("fork_bearing", c.write(bearing))
    _state_outline(c, fork, outer, eye.hole)
    if not replaceable:
        return []
    flexed = c.force("Bending of a replaceable pin", PIN, "F_M,ser", 0.8 * modulus * fyp / (GAMMA_SERVICE * arm))
    return [*_service_bearing(c, eye, 2 * outer, fy, "fork"), flexed]


def _state_outline(c: Calculation, fork: Fork, thickness: Sym, hole: Sym) -> None:
    """The fork's outline is not given, so the sheet says what Table 3.9 and the net section ask of it."""
    c.skip("The fork's own fixing.")
    if not (c.demand and c.demand.value):
        return
    force, (fy, fu) = c.unscaled(c.demand), c.strengths_of(fork.steel)
    yielding = force * c.factor("gamma_m0") / (4 * thickness * fy)
    beyond = c.step("Least length of the fork beyond the hole", SHAPE, "a_f", yielding + 2 * hole / 3, "length")
    formula = greatest(yielding + hole / 3, force * c.factor("gamma_m2") / (4 * thickness * 0.9 * fu))
    beside = c.step("Least width of the fork beside the hole, at yield or rupture", SHAPE, "c_f", formula, "length")
    step = c.units.either(si=1, us=1 / 16)
    a, side = (c.shown(math.ceil(length.value / step) * step) for length in (beyond, beside))
    text = f"Each plate of the fork must have at least {a} of steel beyond the hole and {side} beside it ({SHAPE})."
    c.require("fork_outline", beyond.value, text)
