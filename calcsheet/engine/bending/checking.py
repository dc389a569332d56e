"""Force and moment together: every case is tried, and the worst in tension and in compression are written out."""

from itertools import product
from typing import NamedTuple

from calcsheet.engine.bending.eccentricity import Arm, arms
from calcsheet.engine.bending.loading import Loading, Moment, Usage
from calcsheet.engine.bending.own_weight import own_weight_moment
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.findings import Bent
from calcsheet.engine.member import Bolted, Case
from calcsheet.engine.titles import TITLES
from calcsheet.engine.working import Expr, Interaction, Sym, datum, tabled, total

_SIDES = {
    ("x", 1): "the top",
    ("x", -1): "the bottom",
    ("y", 1): "the back of the web or upright leg",
    ("y", -1): "the toes",
}


class Share(NamedTuple):
    """The moments about one axis that act the same way."""

    axis: str
    sign: int
    given: float
    weight: Sym | None
    arms: tuple[Arm, ...]


Variant = tuple[Case, tuple[Share, ...]]


def check_bending(c: Calculation) -> None:
    if c.section.shape == "cable":
        return
    weight = own_weight_moment(c)
    pulled, pushed = [case for case in c.cases if case.force >= 0], [case for case in c.cases if case.force < 0]
    if weight and not c.cases:
        pulled = [Case("", 0)]
    for key, cases in (("tension_bending", pulled), ("compression_bending", pushed if c.strut else [])):
        if cases:
            _check(c, key, cases, weight)
    if c.bends:
        _name_what_is_left(c)


def _check(c: Calculation, key: str, cases: list[Case], weight: Sym | None) -> None:
    mark = len(c.entries)
    levers = arms(c, pushed=cases[0].force < 0) if any(case.force for case in cases) else []
    if not (levers or c.bends):
        return
    variants = [(case, shares) for case in _worth_trying(cases) for shares in _ways(c, case, weight, levers)]
    if not variants:
        return
    c.heading(TITLES[key] if any(case.force for case in cases) else "Bending")
    c.entries.insert(mark, c.entries.pop())  # the heading goes above whatever `arms` wrote
    if c.member.arrangement == "star":
        c.gap("bending_shape", "The bending of two angles in a star is not checked.")
        return
    if c.section.unconfirmed:
        c.gap("unconfirmed_section", f"No table confirms the properties of {c.section.name} that bending needs.")
    worst = variants[0] if len(variants) == 1 else _worst(c, variants)
    if worst[0].name:
        among = f", the worst of {len(cases)}" if len(cases) > 1 else ""
        c.remark(f"Case “{worst[0].name}”{among}. Its force and moments act together.")
    if worst[0].force and sum(len(share.arms) for share in worst[1]) < len(levers):
        c.remark("An offset whose moment would relieve is left out here. Alone, it is no worse.")
    usage = _usage(c, worst)
    if len(variants) == 1:
        c.bent.append(_bent(worst[0], usage))
    limit = tabled("η_max", 1, "Limit on the sum of the shares", usage.clause)
    c.record(Interaction(key, TITLES[key], usage.clause, limit, usage.ratio, False, 0, key.removesuffix("_bending")))
    _keep_other_resistance(c, worst)


def _worth_trying(cases: list[Case]) -> list[Case]:
    """Of the cases with no moment of their own, only the greatest and the least force can govern."""
    plain = sorted((case for case in cases if not (case.moment_x or case.moment_y)), key=lambda case: case.force)
    return [case for case in cases if case.moment_x or case.moment_y or case in (plain[0], plain[-1])]


def _ways(c: Calculation, case: Case, weight: Sym | None, levers: list[Arm]) -> list[tuple[Share, ...]]:
    """Moments that oppose each other peak in different places, so neither is let to relieve the other."""
    levers = levers if case.force else []
    by_axis = [
        _shares(c, axis, given, case, weight if axis == "x" else None, levers)
        for axis, given in (("x", case.moment_x), ("y", case.moment_y))
    ]
    ways = [way for way in product(*filter(None, by_axis)) if way]
    if c.section.shape == "angle" and levers and (case.moment_x or case.moment_y or weight):
        ways += _ways(c, case._replace(moment_x=0, moment_y=0), None, levers)
    return ways


def _shares(c: Calculation, axis: str, given: float, case: Case, weight: Sym | None, levers: list[Arm]) -> list[Share]:
    own, pull = tuple(arm for arm in levers if arm.axis == axis), 1 if case.force > 0 else -1
    if not (given or weight or own):
        return []
    if not _is_lopsided(c, axis):
        return [Share(axis, 1, abs(given), weight, own)]
    shares = (
        Share(
            axis,
            sign,
            max(sign * given, 0),
            weight if sign > 0 or given < 0 else None,
            tuple(arm for arm in own if arm.sign * pull == sign),
        )
        for sign in (1, -1)
    )
    return [share for share in shares if share.given or share.weight or share.arms]


def _is_lopsided(c: Calculation, axis: str) -> bool:
    """Whether the moment's sign matters."""
    shape, is_single = c.section.shape, c.member.pieces == 1
    return (shape == "angle" and (is_single or axis == "x")) or (shape == "tee" and is_single and axis == "x")


def _worst(c: Calculation, variants: list[Variant]) -> Variant:
    tried: dict[Case, tuple[Usage, Variant]] = {}
    for variant in variants:
        scratch = c.scratch()
        usage = _usage(scratch, variant)
        for key, message in (scratch.open_gaps | scratch.closed_gaps).items():
            c.gap(key, message)
        c.restraints_used |= scratch.restraints_used
        if variant[0] not in tried or usage.ratio.value > tried[variant[0]][0].ratio.value:
            tried[variant[0]] = usage, variant
    c.bent += [_bent(case, usage) for case, (usage, _) in tried.items()]
    return max(tried.values(), key=lambda each: each[0].ratio.value)[1]


def _bent(case: Case, usage: Usage) -> Bent:
    axial = usage.axial.value if usage.axial else 0
    return Bent(case, axial if case.force > 0 else -axial, usage.bending, usage.ratio.value)


def _usage(c: Calculation, variant: Variant) -> Usage:
    return c.code.bending.interaction(c, _loading(c, *variant))


def _loading(c: Calculation, case: Case, shares: tuple[Share, ...]) -> Loading:
    force, tag = _force(c, case), "c" if case.force < 0 else "t"
    moments = {share.axis: _moment(c, share, force, tag) for share in shares}
    for share in shares:
        if not share.given and (case.moment_x if share.axis == "x" else case.moment_y):
            c.remark(f"The moment given about {share.axis} is left out here: it would relieve, and is no worse alone.")
    from_the_ends = not any(share.given or share.weight for share in shares)
    reach = sum(arm.length.value for share in shares for arm in share.arms)
    is_steadied = case.force > 0 and from_the_ends and reach**2 * c.section.area <= c.section.ix + c.section.iy
    return Loading(force, case.force < 0, moments, is_steadied)


def _force(c: Calculation, case: Case) -> Sym | None:
    greatest = c.thrust if case.force < 0 else c.demand
    if not (case.force and greatest):
        return None
    if abs(case.force) == greatest.value:
        return greatest
    title = f"{'Compression' if case.force < 0 else 'Tension'} in this case"
    return c.given(title, "", f"{greatest.name}′", abs(case.force), "force")


def _moment(c: Calculation, share: Share, force: Sym | None, tag: str) -> Moment:
    axis = share.axis
    parts: list[Expr] = (
        [datum(f"M_{axis}", share.given, f"Size of the moment about {axis}, as given", "moment")] if share.given else []
    )
    parts += [share.weight] if share.weight else []
    if share.arms and force:
        formula = c.unscaled(force) * total(arm.length for arm in share.arms)
        parts.append(c.moment(f"Moment about {axis} from the eccentricity", "", f"M_e{axis},{tag}", formula))
    size = parts[0]
    if len(parts) > 1 or not isinstance(size, Sym):
        size = c.step(f"Moment about {axis}, in all", "", f"M_{axis},{tag}", total(parts), "moment")
    if _is_lopsided(c, axis):
        c.remark(f"The moment about {axis} compresses {_SIDES[axis, share.sign]}.")
    return Moment(size, share.sign, not (share.weight or share.arms))


def _keep_other_resistance(c: Calculation, worst: Variant) -> None:
    """The result gives both moments of resistance, though the sheet needs only one."""
    for axis in "xy":
        if c.bends and f"moment_resistance_{axis}" not in c.values:
            scratch = c.scratch()
            _usage(scratch, (worst[0], (Share(axis, 1, 1e-6, None, ()),)))
            if not scratch.open_gaps:
                c.values = scratch.values | c.values


def _name_what_is_left(c: Calculation) -> None:
    c.skip("Shear, and deflection under load: this is a check of an axial member, not of a beam.")
    if c.member.end and any(case.moment_x or case.moment_y for case in c.cases):
        c.gap(
            "end_moment",
            "The end is checked for axial force alone. Any of the given moment that it carries is not checked.",
        )
    elif isinstance(c.member.end, Bolted) and c.member.end.covers:
        c.gap(
            "end_moment",
            "The splice is checked for axial force alone. The moment of the member's weight on it is not checked.",
        )
