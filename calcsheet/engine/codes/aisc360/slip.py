"""AISC 360 Table J3.1 and section J3.9: pretension, and the slip resistance that it gives."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.codes.aisc360.editions import Factors, available_name, edition, factored
from calcsheet.engine.codes.common import stress_area
from calcsheet.engine.ends.lengths import bolt_count
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.member import Bolt
from calcsheet.engine.refusal import refuse
from calcsheet.engine.units import SI, US
from calcsheet.engine.working import Sym, datum, figures, tabled

GROUP_200 = ("F3043", "F3111")
_TABLE = "Table J3.1"
_CLASS_B = 0.5
_ULTIMATE_KSI = {"F3148": 144, "F3043": 200, "F3111": 200}

_INCH = ("1/2 in", "5/8 in", "3/4 in", "7/8 in", "1 in", "1-1/8 in", "1-1/4 in", "1-3/8 in", "1-1/2 in")
_METRIC = ("M12", "M16", "M20", "M22", "M24", "M27", "M30", "M36")
_A490_KIP = dict(zip(_INCH, (15, 24, 35, 49, 64, 80, 102, 121, 148), strict=True))
_KIP = {
    "A325": dict(zip(_INCH, (12, 19, 28, 39, 51, 64, 81, 97, 118), strict=True)),
    "A490": _A490_KIP,
    "F3148": _A490_KIP,
    **{grade: {"1 in": 90, "1-1/8 in": 113, "1-1/4 in": 143} for grade in GROUP_200},
}
_KIP_2005 = _KIP | {"A325": dict(zip(_INCH, (12, 19, 28, 39, 51, 56, 71, 85, 103), strict=True))}
# M12 A490 is 0.70 of its strength, as every other entry is. A copy of the table has 72, which is 0.82 of it.
_KILONEWTONS = {
    "A325": dict(zip(_METRIC, (49, 91, 142, 176, 205, 267, 326, 475), strict=True)),
    "A490": dict(zip(_METRIC, (61, 114, 179, 221, 257, 334, 408, 595), strict=True)),
}
_CLOSE, _LOOSE, _LONG = (Factors(*pair, "_s", "slip") for pair in ((1.0, 1.5), (0.85, 1.76), (0.7, 2.14)))


def tabled_pretension(c: Calculation, bolt: Bolt) -> float | None:
    table = _KILONEWTONS if bolt.thread.metric else _KIP_2005 if edition(c).year == 2005 else _KIP
    found = table.get(bolt.grade, {}).get(bolt.thread.name)
    return found and c.units.convert(found, "force", SI if bolt.thread.metric else US)


def _pretension(c: Calculation, bolt: Bolt) -> Sym:
    if found := tabled_pretension(c, bolt):
        return tabled("T_b", found, "Least pretension", _TABLE, "force")
    if bolt.grade not in _ULTIMATE_KSI:
        raise refuse("end.bolt.grade", f"{bolt.grade} bolts cannot be pretensioned against slip.")
    c.gap("pretension", f"{_TABLE} has no pretension for {bolt.thread.name} {bolt.grade}, so slip is only estimated.")
    strength = tabled("F_ub", c.units.ksi(_ULTIMATE_KSI[bolt.grade]), "Tensile strength of the bolt", _TABLE, "stress")
    title = "Pretension, estimated as 0.7 of the bolt's strength"
    return c.force(title, _TABLE, "T_b", 0.7 * strength * stress_area(c, bolt.thread, "A_s"))


def class_a(c: Calculation) -> float:
    return 0.35 if edition(c).year == 2005 else 0.3


def slip_factor(given: float) -> Sym:
    return datum("μ", min(given, _CLASS_B), "Slip factor", "")


def _coefficient(c: Calculation, given: float) -> Sym:
    if given > _CLASS_B:
        c.assume(f"The slip factor of {figures(given)} is cut to 0.5, that of a class B surface.")
    elif given not in (class_a(c), _CLASS_B):
        c.overrides.append(
            f"The slip factor of {figures(given)} is neither class A's {class_a(c)} nor class B's 0.5, "
            f"so it must come from tests ({edition(c).slip})."
        )
    c.assume("Every faying surface, a filler's too, is prepared to give the slip factor.")
    return slip_factor(given)


def _hole_or_filler(c: Calculation, group: BoltGroup, at: str) -> tuple[Sym, Factors]:
    kind, clause = group.holes.kind, edition(c).slip
    if edition(c).year > 2005:
        if group.packing:
            c.assume("The packing is a single filler; two or more would cut the slip resistance to 0.85.")
        factors = _CLOSE if kind in ("standard", "short_slot_across") else _LONG if kind.startswith("long") else _LOOSE
        return tabled("h_f", 1, "Factor for one filler or none", clause), factors
    if at == "service" and not (kind == "standard" or kind.endswith("across")):
        raise refuse("end.bolt.slip.at", "Oversize holes and slots along the force must not slip at the ultimate load.")
    hole = 1 if kind == "standard" else 0.7 if kind.startswith("long") else 0.85
    return tabled("h_sc", hole, "Factor for the type of hole", clause), _CLOSE if at == "service" else _LOOSE


def slip(c: Calculation, group: BoltGroup, at: str) -> Rated:
    bolt, clause = group.bolt, edition(c).slip
    assert bolt.slip
    allowance, factors = _hole_or_filler(c, group, at)
    mean = tabled("D_u", 1.13, "Mean pretension over the least", clause)
    planes = datum("n_s", group.planes, "Slip planes at each bolt", "")
    each = _coefficient(c, bolt.slip.factor) * mean * allowance * _pretension(c, bolt) * planes
    formula = factored(c, bolt_count(group) * each, factors, clause)
    return Rated(clause, c.step("Slip resistance of the group", clause, available_name(c, "R_n,s"), formula, "force"))
