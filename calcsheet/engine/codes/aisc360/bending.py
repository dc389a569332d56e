"""AISC 360 chapter H and Appendix 8: flexure with axial force."""

from calcsheet.engine.bending import angles
from calcsheet.engine.bending.flexure import (
    Flexure,
    elastic_modulus,
    flexure_of,
    keep_resistance,
    scaled,
    unbraced_length,
    uniform_factor,
)
from calcsheet.engine.bending.holes import net_share
from calcsheet.engine.bending.loading import Loading, Moment, Usage
from calcsheet.engine.bending.stability import amplified, euler_force
from calcsheet.engine.buckling.figures import figure
from calcsheet.engine.buckling.profiles import pair_of, profile_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import BendingRules
from calcsheet.engine.codes.aisc360.bending_angles import about_geometric_axis, about_principal_axis
from calcsheet.engine.codes.aisc360.bending_corners import worst_corner
from calcsheet.engine.codes.aisc360.bending_strength import limit_states, sideways_about_symmetry
from calcsheet.engine.codes.aisc360.compression_area import young
from calcsheet.engine.codes.aisc360.compression_modes import shear_modulus
from calcsheet.engine.codes.aisc360.editions import FLEXURE, available_name, edition, factored
from calcsheet.engine.member import Bolted
from calcsheet.engine.profile import Axis
from calcsheet.engine.working import PI, Expr, Sym, greatest, least, sqrt, tabled, total

_IN_TENSION = ("gross_yield", "net_rupture", "thread")
_KNEE = 0.2


def interaction(c: Calculation, loading: Loading) -> Usage:
    axial = None
    if loading.force:
        strength = (
            c.member_strength("compression") if loading.is_compression else c.member_strength("tension", _IN_TENSION)
        )
        axial = c.step(
            "Share of the axial strength",
            "H2" if c.section.shape == "angle" and c.member.pieces == 1 else "H1",
            "η_P,c" if loading.is_compression else "η_P,t",
            loading.force / strength,
        )
    if angles.bends_on_principal_axes(c):
        return _free_angle(c, loading, axial)
    flexures = {axis: _with_tension(c, loading, flexure_of(c, loading, axis)) for axis in loading.moments}
    strengths = {axis: _strength(c, loading, flexure) for axis, flexure in flexures.items()}
    bending = total(_second_order(c, loading, axis) / strengths[axis] for axis in flexures)
    if c.section.shape == "angle" and c.member.pieces == 1:
        return _summed(c, loading, axial, bending)
    c.interaction_knee = _KNEE
    formula = bending if axial is None else axial + 8 * bending / 9 if axial.value >= _KNEE else axial / 2 + bending
    title = "Force and moment together" + (
        f", with an axial share {'of at least' if axial.value >= _KNEE else 'under'} 0.2" if axial else ""
    )
    ratio, clause = c.step(title, "H1", loading.ratio_name, formula), "H1"
    if (holed := _holed_flange(c, loading, flexures.get("x"))) and holed.value > ratio.value:
        ratio, clause = holed, "H4"
    return Usage(clause, ratio, axial, bending.value)


def _alpha(c: Calculation, force: Sym, value: float = 1.6) -> Expr:
    return (
        tabled("α", value, "Factor from ASD to ultimate forces", "Appendix 8") * force
        if c.member.method == "asd"
        else force
    )


def _with_tension(c: Calculation, loading: Loading, flexure: Flexure) -> Flexure:
    """H1.2 lets tension raise Cb, for doubly symmetric members."""
    is_symmetric = c.member.pieces == 1 and c.section.shape in ("i", "plate", "rect_tube") and flexure.own == "x"
    if not (is_symmetric and flexure.lateral and loading.force and not loading.is_compression):
        return flexure
    euler = c.force(
        "Euler force sideways, over the unbraced length",
        "H1",
        "P_ey",
        PI**2 * young(c) * figure(c, "iy") / flexure.lateral**2,
    )
    force = _alpha(c, loading.force, 1.5 if edition(c).year == 2005 else 1.6)
    return flexure._replace(
        factor=c.step("Cb, raised by the tension", "H1", "C_b,t", scaled(flexure.factor, sqrt(1 + force / euler)))
    )


def _pair_unbraced(c: Calculation, loading: Loading, flexure: Flexure) -> Sym | None:
    """A pair bent about y can buckle laterally as a whole, where y is its stronger axis."""
    if c.member.pieces == 1 or flexure.axis != "y":
        return None
    about_x, about_y = pair_of(c).radii
    return unbraced_length(c, loading) if about_y.value > about_x.value else None


def _strength(c: Calculation, loading: Loading, flexure: Flexure) -> Sym:
    whole = _pair_unbraced(c, loading, flexure)

    def write() -> Sym:
        clause, states = limit_states(c, flexure)
        states += [sideways_about_symmetry(c, flexure, whole)] if whole else []
        return _available(c, flexure.axis, clause, [*states, *_at_stretched_holes(c, flexure)])

    strength = c.once(("M_c", flexure.key, whole is None, flexure.factor and flexure.factor.value), write)
    keep_resistance(c, flexure.axis, strength.value)
    return strength


def _available(c: Calculation, axis: str, clause: str, states: list[Sym]) -> Sym:
    formula = factored(c, c.whole(least(*states)), FLEXURE)
    return c.step(
        f"Available flexural strength about {axis}", clause, available_name(c, f"M_n{axis}"), formula, "moment"
    )


def _at_stretched_holes(c: Calculation, flexure: Flexure) -> list[Sym]:
    if _compresses_every_hole(c, flexure):
        c.remark("The holes are all in the flange, which this moment compresses, so they cost it nothing.", "F13.1")
        return []
    return _at_holes(c, flexure.own, elastic_modulus(c, flexure))


def _compresses_every_hole(c: Calculation, flexure: Flexure) -> bool:
    is_one_tee = c.section.shape == "tee" and c.member.pieces == 1 and isinstance(c.member.end, Bolted)
    return is_one_tee and flexure.is_tee and not flexure.toe_compressed and list(c.member.connected) == ["flanges"]


def _at_holes(c: Calculation, own: str, modulus: Expr) -> list[Sym]:
    share = net_share(c, own)
    if share is None:
        return []
    least_share = (c.fy if c.fy.value <= 0.8 * c.fu.value else 1.1 * c.fy) / c.fu
    if share.value >= least_share.value:
        c.step("Least net share at which holes are ignored in flexure: it is met", "F13.1", "k_net,min", least_share)
        return []
    formula = c.fu * share * modulus
    return [c.once(("M_u", formula.value), lambda: c.moment("Rupture at the holes", "F13.1", "M_u", formula))]


def _holed_flange(c: Calculation, loading: Loading, flexure: Flexure | None) -> Sym | None:
    end = c.member.end
    is_holed = isinstance(end, Bolted) and any(line.on == "flanges" for line in end.lines)
    if not (is_holed and flexure and flexure.own == "x" and loading.force and not loading.is_compression):
        return None
    if _compresses_every_hole(c, flexure):
        return None
    states = _at_holes(c, "x", elastic_modulus(c, flexure)) or [
        c.moment("Plastic moment", "H4", "M_p", c.fy * figure(c, "plastic_x"))
    ]
    bending = loading.moments["x"].size / factored(c, c.whole(states[0]), FLEXURE)
    return c.step(
        "The flange at its holes",
        "H4",
        "η_t,h",
        loading.force / c.member_strength("tension", ("net_rupture",)) + bending,
    )


def _growth(c: Calculation, loading: Loading, moments: list[Moment], axis: Axis, uniform: Sym | None) -> Sym | None:
    if not (loading.is_compression and loading.force and c.strut):
        return None
    if c.restraint("amplified"):
        if all(moment.is_as_given for moment in moments):
            c.assume("The moments given already include second-order effects.")
            return None
        c.assume("A moment that includes the member's weight or an eccentricity is amplified as a whole.")
    c.assume(
        "The member's ends do not sway, or any sway effect (B2) is in the moments given. B1 takes the full EI, as the "
        "effective length method does."
    )
    stress = c.strut.mode(axis.key).stress if c.member.pieces > 1 else None
    if stress:
        critical = c.force(
            f"Elastic critical force about {axis.key}", "Appendix 8", f"P_e1,{axis.key}", stress * c.whole(c.gross)
        )
    else:
        critical = euler_force(c, axis, "Appendix 8")
    formula = amplified(_alpha(c, loading.force) / critical, uniform)
    return c.step(
        f"Second-order factor about {axis.key}",
        "Appendix 8",
        f"B_1{axis.key}",
        greatest(formula, 1) if uniform else formula,
    )


def _second_order(c: Calculation, loading: Loading, key: str) -> Expr:
    moment = loading.moments[key]
    if not loading.is_compression:
        return moment.size
    profile = profile_of(c)
    axis = profile.weakest._replace(key="z") if profile.is_one_angle else profile.axis(key)
    uniform = None if c.restraint("amplified") else uniform_factor(c, moment, key)
    return scaled(_growth(c, loading, [moment], axis, uniform), moment.size)


def _summed(c: Calculation, loading: Loading, axial: Sym | None, bending: Expr) -> Usage:
    ratio = c.step(
        "Stresses from force and moment, summed", "H2", loading.ratio_name, axial + bending if axial else bending
    )
    return Usage("H2", ratio, axial, bending.value)


def _free_angle(c: Calculation, loading: Loading, axial: Sym | None) -> Usage:
    if c.section.depth == c.section.width and len(loading.moments) == 1 and not loading.is_compression:
        ((axis, moment),) = loading.moments.items()
        states = [*about_geometric_axis(c, loading, axis), *_at_holes(c, axis, 0.8 * figure(c, f"elastic_{axis}"))]
        strength = _available(c, axis, "F10", states)
        keep_resistance(c, axis, strength.value)
        return _summed(c, loading, axial, moment.size / strength)
    resolved, strengths = angles.resolve(c, loading), []
    own = min("xy", key=lambda each: share.value if (share := net_share(c.scratch(), each)) else 1)
    for letter, major in (("w", True), ("z", False)):
        modulus = resolved.inertia(c, major=major) / resolved.reach(major=major)
        states = [*about_principal_axis(c, loading, resolved, major=major), *_at_holes(c, own, modulus)]
        strengths.append(_available(c, letter, "F10", states))
    angles.keep_geometric_resistances(c, resolved.axes, *strengths)
    shares = []
    for index, (moment_about, strength) in enumerate(zip((resolved.major, resolved.minor), strengths, strict=True)):
        growth = (
            _growth(c, loading, list(loading.moments.values()), resolved.buckling_axes(c)[index], None)
            if loading.is_compression
            else None
        )
        title = f"Share of the flexural strength about {'wz'[index]}"
        shares.append(c.step(title, "H2", f"η_{'wz'[index]}", scaled(growth, moment_about) / strength))
    ratio = worst_corner(c, loading, resolved, axial, shares)
    return Usage("H2", ratio, axial, max(ratio.value - (axial.value if axial else 0), 0))


def _dead_factor(c: Calculation) -> Sym:
    return tabled("γ_D", 1 if c.member.method == "asd" else 1.4, "Greatest factor on dead load", "B2")


RULES = BendingRules(
    interaction=interaction,
    moduli=lambda c: (young(c), shear_modulus(c)),
    dead_factor=_dead_factor,
    excuse=lambda c: "J1.7",
    excuses_uneven_bolts=True,
    toes_at_mid_thickness=True,  # as the Manual takes them
)
