"""EN 1993-1-1 clauses 6.2.1 and 6.3.3, with Annex B: bending with axial force."""

from calcsheet.engine.bending import angles
from calcsheet.engine.bending.flexure import bounded_uniform_factor, scaled
from calcsheet.engine.bending.loading import Loading, Moment, Usage
from calcsheet.engine.bending.stability import amplified, euler_force
from calcsheet.engine.buckling.profiles import profile_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import BendingRules
from calcsheet.engine.codes.en1993.bending_resistance import (
    BENDING,
    GENERAL,
    Resistances,
    for_holes,
    lateral_reduction,
    outstand_factor,
    resistances,
)
from calcsheet.engine.codes.en1993.compression import CURVES, crushing, shear_modulus, young
from calcsheet.engine.findings import Strut
from calcsheet.engine.member import Bolted, Welded
from calcsheet.engine.working import Expr, Sym, greatest, least, tabled, total

SECTION, MEMBER, FACTORS = "1-1 6.2.1", "1-1 6.3.3", "1-1 Annex B"
_NO_CREDIT = "The Eurocode has no rule for lateral buckling with tension, so the tension is given no credit."
_IN_TENSION = ("gross_yield", "net_rupture", "net_equivalent", "net_yield", "thread")


def interaction(c: Calculation, loading: Loading) -> Usage:
    if angles.bends_on_principal_axes(c):
        return _angle(c, loading)
    found = resistances(c, loading)
    axial = _share_of_section(c, loading)
    shares = [moment.size / found[axis].section for axis, moment in loading.moments.items()]
    sums = [
        c.step(
            "The section under force and moment",
            SECTION,
            f"{loading.ratio_name},s",
            total([axial, *shares] if axial else shares),
        )
    ]
    of_member = {axis: moment.size / found[axis].member for axis, moment in loading.moments.items()}
    clause = GENERAL
    if loading.is_compression and loading.force and c.strut:
        is_covered = c.member.pieces == 1 and c.section.shape in ("i", "round_tube", "rect_tube")
        sums += (
            _annex_b(c, loading, loading.force, found, of_member)
            if is_covered
            else [_amplified_sum(c, loading.force, found, of_member)]
        )
        clause, axial = MEMBER, loading.force / c.strut.resistance
    elif any(each.member.value < each.section.value for each in found.values()):
        if loading.force:
            c.assume(_NO_CREDIT)
        sums.append(c.step("The member in lateral buckling", GENERAL, "η_t,LT", total(of_member.values())))
    clause = SECTION if sums[0].value >= greatest(*sums).value else clause
    ratio = sums[0] if len(sums) == 1 else c.step("The greatest governs", clause, loading.ratio_name, greatest(*sums))
    return Usage(clause, ratio, axial, max(total(each).value for each in (shares, of_member.values())))


def _share_of_section(c: Calculation, loading: Loading) -> Expr | None:
    if loading.force is None:
        return None
    if not loading.is_compression:
        if "beta" in c.values and c.offset and isinstance(c.member.end, Bolted) and c.section.shape == "angle":
            c.assume(
                "Only a single angle is excused its eccentricity (1-8 2.7), so the offset is a moment here, although "
                "β already allows for some of it. That is the safer reading."
            )
        return loading.force / c.member_strength("tension", _IN_TENSION)
    assert c.strut
    if "crushing" in c.checks:
        return loading.force / c.member_strength("compression", ("crushing",))
    return loading.force / c.write(crushing(c, c.whole(c.strut.area), c.member.steel)).resistance


def _amplified_sum(c: Calculation, force: Sym, found: dict[str, Resistances], shares: dict[str, Expr]) -> Sym:
    assert c.strut
    c.assume(
        "Annex B is for I-sections and tubes. Here each moment is taken as uniform and grown by 1/(1 − N/Ncr), "
        "or by the annex's factor if that is more, and the shares are summed."
    )
    profile, terms = profile_of(c), [force / c.strut.resistance]
    for key, share in shares.items():
        axis = profile.weakest if profile.is_one_angle else profile.axis(key)
        relative, resistance = _about(c.strut, key)
        annex = 1 + _rise(c, key, relative, found[key].is_plastic) * least(force / resistance, 1)
        formula = greatest(amplified(force / euler_force(c, axis, CURVES)), annex)
        terms.append(c.step(f"Growth of the moment about {key}", "", f"k_{key}", formula) * share)
    return c.step("The member under force and moment", MEMBER, "η_c,b", total(terms))


def _about(strut: Strut, axis: str) -> tuple[Sym, Sym]:
    """The slenderness in flexure, and the resistance. About y, twist counts too."""
    relative, resistance = strut.mode(axis).relative, strut.mode(axis, "twist" if axis == "y" else axis).resistance
    assert relative and resistance
    return relative, resistance


def _rise(c: Calculation, axis: str, relative: Sym, is_plastic: bool) -> Expr:
    """Table B.1: how fast a moment's own factor grows with the force."""
    if not is_plastic:
        return 0.6 * least(relative, 1)
    if axis == "y" and c.section.shape in ("i", "channel"):
        return least(2 * relative - 0.6, 1.4)
    return least(relative - 0.2, 0.8)


def _annex_b(
    c: Calculation, loading: Loading, force: Sym, found: dict[str, Resistances], shares: dict[str, Expr]
) -> list[Sym]:
    assert c.strut
    is_plastic = all(each.is_plastic for each in found.values())
    used, relative = {}, {}
    for axis in "xy":
        relative[axis], resistance = _about(c.strut, axis)
        title = f"Share of the resistance to buckling about {axis}"
        used[axis] = c.step(title, MEMBER, f"n_{axis}", force / resistance)
    sums: dict[str, Expr] = dict(used)
    for axis, moment in loading.moments.items():
        rise = _rise(c, axis, relative[axis], is_plastic)
        formula = _uniform_factor(c, moment, axis) * (1 + rise * least(used[axis], 1))
        own = c.step(f"Interaction factor for the moment about {axis}", FACTORS, f"k_{axis}{axis}", formula)
        other = "y" if axis == "x" else "x"
        if axis == "x" and found[axis].can_twist:
            formula = _twisting_factor(c, loading, relative["y"], used["y"], is_plastic)
        else:
            formula = 0.6 * own if is_plastic else 0.8 * own if axis == "x" else own
        crossed = c.step(f"The same, for buckling about {other}", FACTORS, f"k_{other}{axis}", formula)
        sums[axis], sums[other] = sums[axis] + own * shares[axis], sums[other] + crossed * shares[axis]
    return [c.step(f"The member buckling about {axis}", MEMBER, f"η_c,{axis}", each) for axis, each in sums.items()]


def _uniform_factor(c: Calculation, moment: Moment, key: str) -> Expr:
    name = "C_mLT" if key == "lateral" else f"C_m{key}"
    uniform = tabled(name, 1, "Equivalent uniform moment factor, for a uniform moment", "1-1 Table B.3")
    return bounded_uniform_factor(c, moment, key, "Table B.3") or uniform


def _twisting_factor(c: Calculation, loading: Loading, relative: Sym, used: Sym, is_plastic: bool) -> Expr:
    uniform = _uniform_factor(c, loading.moments["x"], "lateral")
    formula = 1 - (0.1 if is_plastic else 0.05) * least(relative, 1) * least(used, 1) / (uniform - 0.25)
    return least(formula, 0.6 + relative) if is_plastic and relative.value < 0.4 else formula


def _angle(c: Calculation, loading: Loading) -> Usage:
    resolved = angles.resolve(c, loading)
    holes = min(filter(None, (for_holes(c, own) for own in "xy")), key=lambda each: each.value, default=None)
    local = outstand_factor(c, toe_compressed=True)
    gamma = max(c.factor("gamma_m0"), c.factor("gamma_m1"), key=lambda factor: factor.value)
    strengths, lateral = [], None
    for letter, major in zip(resolved.axes.names, (True, False), strict=True):
        modulus = scaled(local, resolved.inertia(c, major=major) / resolved.reach(major=major))
        formula = scaled(holes, modulus * c.fy / gamma)
        if major and (critical := angles.angle_critical_moment(c, loading, resolved, GENERAL)):
            lateral = lateral_reduction(c, modulus, critical, None)
            formula = scaled(lateral, formula)
        strengths.append(c.moment(f"Elastic resistance in bending about {letter}", BENDING, f"M_{letter},Rd", formula))
    strength = c.member_strength("compression") if loading.is_compression else c.member_strength("tension", _IN_TENSION)
    axial = loading.force / strength if loading.force else None
    # Buckling and shear lag raise the force's share, but not the stress with which it relieves a corner.
    relief = c.unscaled(loading.force) / (c.gross * c.fy / gamma) if loading.force else 0
    if lateral and relief and not loading.is_compression:
        c.assume(_NO_CREDIT)
        relief = 0
    ratio = angles.elastic_sum(c, loading, resolved, axial, (strengths[0], strengths[1]), relief)
    return Usage(SECTION, ratio, axial, max(ratio.value - (axial.value if axial else 0), 0))


def excuse(c: Calculation) -> str:
    end = c.member.end
    if c.section.shape != "angle":
        return ""
    if isinstance(end, Welded):
        return "1-8 4.13"
    on_one_line = isinstance(end, Bolted) and len({line.gauge for line in end.lines}) == 1
    return "1-8 3.10.3" if on_one_line and c.member.pieces == 1 else ""


RULES = BendingRules(
    interaction=interaction,
    moduli=lambda c: (young(c), shear_modulus(c)),
    dead_factor=lambda c: tabled("γ_G", 1.35, "Partial factor on an unfavourable permanent action", "EN 1990"),
    excuse=excuse,
    excuses_uneven_bolts=False,
)
