"""IS 800 clause 9.3: bending with axial force."""

from calcsheet.engine.bending import angles
from calcsheet.engine.bending.classes import ELASTIC
from calcsheet.engine.bending.flexure import (
    Flexure,
    bounded_uniform_factor,
    compressed_modulus,
    elastic_modulus,
    flexure_of,
    scaled,
    uniform_factor,
)
from calcsheet.engine.bending.holes import net_share
from calcsheet.engine.bending.loading import Loading, Usage
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import BendingRules
from calcsheet.engine.codes.is800.bending_class import class_in_bending
from calcsheet.engine.codes.is800.bending_strength import Strengths, for_holes, lateral_reduction, strengths_in_bending
from calcsheet.engine.codes.is800.compression import young
from calcsheet.engine.codes.is800.general import borrow
from calcsheet.engine.codes.is800.lateral import PSI, limit_compression_flange
from calcsheet.engine.codes.is800.member import NET_AREA
from calcsheet.engine.findings import Mode
from calcsheet.engine.member import Bolted
from calcsheet.engine.working import Expr, Sym, derived, greatest, least, size_of, sqrt, tabled, total

_UNIFORM = tabled("C_mLT", 1, "Equivalent moment factor, for a uniform moment", "9.3.2.2")


def _moduli(c: Calculation) -> tuple[Sym, Sym]:
    return young(c), tabled("G", c.units.mpa(76_900), "Modulus of rigidity", "2.2.4.1", "stress")


def interaction(c: Calculation, loading: Loading) -> Usage:
    borrow(c)
    if angles.bends_on_principal_axes(c):
        return _angle(c, loading)
    if loading.is_compression and c.member.pieces > 1 and "y" in loading.moments and c.bends:
        c.gap("pair_bent_across", "A tacked strut may carry no load square to its joined faces (7.8.4.1).")
    flexures = {axis: flexure_of(c, loading, axis) for axis in loading.moments}
    strengths = {axis: strengths_in_bending(c, loading, flexure) for axis, flexure in flexures.items()}
    axial = _share_of_section(c, loading)
    shares = [moment.size / strengths[axis].held for axis, moment in loading.moments.items()]
    name, parts = f"{loading.ratio_name},s", total([axial, *shares] if axial else shares)
    sums = [("9.3.1.1", c.step("The section under force and moment", "9.3.1.1", name, parts))]
    if _is_holed(c, loading) and any(each.is_semi_compact for each in strengths.values()):
        sums.append(("9.3.1.3", _peak_stress(c, loading, flexures)))
    if loading.is_compression:
        assert c.strut and loading.force
        sums += [("9.3.2.2", each) for each in _buckling_sums(c, loading, loading.force, strengths)]
        axial = loading.force / c.strut.resistance
    else:
        for axis, each in strengths.items():
            if each.unheld is not each.held:
                moment, modulus = loading.moments[axis].size, compressed_modulus(c, flexures[axis])
                across = [other.size / strengths[key].held for key, other in loading.moments.items() if key != axis]
                sums.append(("9.3.2.1", _lateral_sum(c, loading.force, moment, modulus, each.unheld, *across)))
    clause, ratio = _governing(c, loading, sums)
    c.once("flange_slenderness", lambda: limit_compression_flange(c))
    bending = sum(moment.size.value / strengths[axis].unheld.value for axis, moment in loading.moments.items())
    return Usage(clause, ratio, axial, bending)


def _governing(c: Calculation, loading: Loading, sums: list[tuple[str, Sym]]) -> tuple[str, Sym]:
    """Of the sums, each with its clause."""
    clause, ratio = max(sums, key=lambda each: each[1].value)
    if len(sums) > 1:
        ratio = c.step("The greatest governs", clause, f"{loading.ratio_name},g", greatest(*(each for _, each in sums)))
    return clause, ratio


def _is_holed(c: Calculation, loading: Loading) -> bool:
    """In compression the bolts fill their holes (3.6.1)."""
    return NET_AREA in c.written and loading.force is not None and not loading.is_compression


def _net_yield(c: Calculation) -> Sym:
    formula = c.whole(c.written[NET_AREA]) * c.fy / c.factor("gamma_m0")
    return c.force("Tension at which the net section yields", "9.3.1.3", "T_dy", formula)


def _peak_stress(c: Calculation, loading: Loading, flexures: dict[str, Flexure]) -> Sym:
    """A semi-compact section may not yield at its holes, so they earn no credit from the ultimate strength."""
    assert loading.force
    stress = c.unscaled(loading.force) / c.whole(c.written[NET_AREA])
    for axis, flexure in flexures.items():
        modulus = scaled(net_share(c, flexure.own), c.whole(elastic_modulus(c, flexure)))
        stress = stress + c.unscaled(loading.moments[axis].size) / modulus
    peak = c.step("Greatest stress at the holes of a semi-compact section", "9.3.1.3", "f_x", stress, "stress")
    return c.step("Stress at the holes, over the design stress", "9.3.1.3", "η_t,n", peak * c.factor("gamma_m0") / c.fy)


def _share_of_section(c: Calculation, loading: Loading) -> Expr | None:
    if loading.force is None:
        return None
    if not loading.is_compression:
        return loading.force / c.member_strength("tension")
    assert c.strut
    return loading.force / c.write(c.code.compression.crushing(c, c.whole(c.strut.area), c.member.steel)).resistance


def _lateral_sum(c: Calculation, force: Sym | None, moment: Sym, modulus: Expr, unheld: Sym, *across: Expr) -> Sym:
    """`modulus` is one piece's, to the fibre in compression. `across` is the other axis's share, if it has one."""
    if force:
        c.assume("The tension and the moment are taken as able to vary apart, so ψ is 0.8 (9.3.2.1).")
        whole = c.unscaled(moment) if moment.value >= 0 else size_of(c.unscaled(moment))
        relieved = greatest(whole - PSI * c.unscaled(force) * modulus / c.gross, 0)
        moment = c.moment("Moment less the tension's relief", "9.3.2.1", "M_eff", relieved)
    return c.step("The member in lateral buckling", "9.3.2.1", "η_t,LT", total([moment / unheld, *across]))


def _buckling_sums(c: Calculation, loading: Loading, force: Sym, strengths: dict[str, Strengths]) -> list[Sym]:
    assert c.strut
    used = {axis: _axial_share(c, force, axis, c.strut.mode(axis)) for axis in "xy"}
    about_y: Expr = used["y"]
    about_x: Expr = used["x"]
    for axis, moment in loading.moments.items():
        relative = c.strut.mode(axis).relative
        assert relative
        growth = c.step(
            f"Factor on the moment about {axis}",
            "9.3.2.2",
            f"K_{axis}",
            1 + least(relative - 0.2, 0.8) * _within_one(used[axis]),
        )
        share = moment.size / strengths[axis].unheld
        grown = growth * scaled(bounded_uniform_factor(c, moment, axis, "Table 18"), share)
        if axis == "y":
            about_y, about_x = about_y + grown, about_x + 0.6 * grown
        else:
            about_y, about_x = (
                about_y + scaled(_lateral_factor(c, loading, strengths[axis], used["y"]), share),
                about_x + grown,
            )
    return [
        c.step("The member buckling about y", "9.3.2.2", "η_c,y", about_y),
        c.step("The member buckling about x", "9.3.2.2", "η_c,x", about_x),
    ]


def _within_one(used: Sym) -> Expr:
    """Beyond one the strut has failed already, and the factors would lose their meaning."""
    return least(used, 1) if used.value > 1 else used


def _axial_share(c: Calculation, force: Sym, axis: str, mode: Mode) -> Sym:
    assert mode.resistance
    return c.step(f"Share of the strength in buckling about {axis}", "9.3.2.2", f"n_{axis}", force / mode.resistance)


def _lateral_factor(c: Calculation, loading: Loading, strengths: Strengths, used: Sym) -> Sym | None:
    if strengths.slenderness is None:
        return None
    uniform = uniform_factor(c, loading.moments["x"], "lateral") or _UNIFORM
    formula = 1 - 0.1 * least(strengths.slenderness, 1) * _within_one(used) / (uniform - 0.25)
    return c.step("Factor for lateral buckling", "9.3.2.2", "K_LT", formula)


def _angle(c: Calculation, loading: Loading) -> Usage:
    resolved = angles.resolve(c, loading)
    on_net = class_in_bending(c, loading, "u", "x", toe_compressed=True) == ELASTIC and _is_holed(c, loading)
    found = (net_share(c, own) if on_net else for_holes(c, own) for own in "xy")
    holes = min(filter(None, found), key=lambda each: each.value, default=None)
    (major, buckles), (minor, _) = (_angle_strength(c, loading, resolved, holes, major=each) for each in (True, False))
    strength: Expr = c.member_strength("compression" if loading.is_compression else "tension")
    if on_net:
        strength = least(strength, _net_yield(c))
    axial = loading.force / strength if loading.force else None
    sums = {"9.3.1.3": angles.elastic_sum(c, loading, resolved, axial, (major, minor), _relief(c, loading))}
    if loading.is_compression and axial:
        sums["9.3.2.2"] = _angle_buckling(c, axial, size_of(resolved.major) / major, size_of(resolved.minor) / minor)
    elif buckles and loading.force:
        modulus = resolved.inertia(c, major=True) / resolved.reach(major=True)
        sums["9.3.2.1"] = _lateral_sum(c, loading.force, resolved.major, modulus, major)
    clause, ratio = _governing(c, loading, list(sums.items()))
    return Usage(clause, ratio, axial, max(ratio.value - (axial.value if axial else 0), 0))


def _relief(c: Calculation, loading: Loading) -> Expr | None:
    """Where the force opposes the bending it counts for its mean stress only, and a tension for ψ of that."""
    if loading.force is None:
        return None
    share = c.unscaled(loading.force) * c.factor("gamma_m0") / (c.gross * c.fy)
    title = "Relief at a corner where the force opposes the bending"
    if loading.is_compression:
        return derived("n_r", share, title, "", "9.3.1.3")
    return derived("n_r", PSI * share, title, "", "9.3.2.1")


def _angle_strength(
    c: Calculation, loading: Loading, resolved: angles.Resolved, holes: Sym | None, *, major: bool
) -> tuple[Sym, bool]:
    """And whether lateral buckling lowers it."""
    letter, modulus = resolved.axes.names[not major], resolved.inertia(c, major=major) / resolved.reach(major=major)
    reduction = None
    if major and (critical := angles.angle_critical_moment(c, loading, resolved, "E-1.2")):
        relative = sqrt(modulus * c.fy / c.unscaled(critical))
        reduction = lateral_reduction(c, c.step("Slenderness in lateral buckling", "8.2.2", "λ_LT", relative))
    formula = scaled(reduction, scaled(holes, modulus * c.fy / c.factor("gamma_m0")))
    return c.moment(f"Elastic strength in bending about {letter}", "8.2.1.2", f"M_d{letter}", formula), bool(reduction)


def _angle_buckling(c: Calculation, axial: Expr, major: Expr, minor: Expr) -> Sym:
    """7.5.4 sends a bent angle strut to 9.3. It has one strength in buckling, which stands for both axes."""
    assert c.strut
    relative = c.strut.governing.relative
    assert relative
    used = c.step("Share of the strength in buckling", "9.3.2.2", "n_c", axial)
    growth = c.step("Factor on the moments", "9.3.2.2", "K_v", 1 + least(relative - 0.2, 0.8) * _within_one(used))
    formula = used + greatest(growth * minor + major, growth * (0.6 * minor + major))
    return c.step("The member buckling about either axis", "9.3.2.2", "η_c,b", formula)


def _excuse(c: Calculation) -> str:
    """10.8 excuses the welds of angles and their like, but the bolts of angles alone."""
    return "" if isinstance(c.member.end, Bolted) and c.section.shape != "angle" else "10.8"


RULES = BendingRules(
    interaction=interaction,
    moduli=_moduli,
    dead_factor=lambda c: tabled("γ_f", 1.5, "Greatest partial factor on dead load", "Table 4"),
    excuse=_excuse,
    excuses_uneven_bolts=True,
)
