"""IS 800: its scope, partial factors, load combinations, and the slenderness and tacking of a tie."""

from calcsheet.engine.buckling.figures import figure
from calcsheet.engine.buckling.pairs import tack_spacing
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Combinations, SlendernessRule
from calcsheet.engine.codes.is800 import draft
from calcsheet.engine.codes.is800.lateral import add_least_tension
from calcsheet.engine.member import Bolted, Member
from calcsheet.engine.units import SI
from calcsheet.engine.working import Expr, Operand, Sym, datum, sqrt, tabled

_STRONGEST = 450  # MPa: the yield strength of the highest grade of IS 2062 in Table 1


def is_draft(c: Calculation) -> bool:
    return c.code.key == draft.KEY


def clause(c: Calculation, number: str) -> str:
    """The draft's clause numbers are not known, so none is cited for the rules that it has."""
    return draft.CLAUSE if is_draft(c) else number


def borrow(c: Calculation) -> None:
    """Called for each rule that the draft lacks."""
    if is_draft(c):
        c.assume("Where the draft gives no rule, that of IS 800:2007 is used, under its clause number.")


def scope(c: Calculation) -> None:
    member = c.member
    add_least_tension(c)
    if member.load and member.load.has_earthquake:
        borrow(c)
        c.gap(
            "earthquake",
            "The member carries earthquake load, and the rules of section 12 for its slenderness, fasteners and end "
            "force are not checked. 12.1 excuses a frame that is there for gravity load alone.",
        )
    if c.compressed and isinstance(member.end, Bolted) and member.end.covers:
        borrow(c)
        c.gap(
            "compression_splice",
            "A splice in compression must hold the parts in line and, away from a lateral support, carry a moment of "
            "the force times a thousandth of the supports' spacing (10.7). Unless its ends are faced to bear, it "
            "needs friction grip bolts (F-3.4). None of this is checked.",
        )
    end = member.end
    plates = (end.gusset, end.covers, end.joins) if isinstance(end, Bolted) else (member.gusset,)
    strongest = max(part.steel.fy for part in (member, *plates) if part)
    if strongest > c.units.mpa(_STRONGEST) * 1.001:
        c.gap(
            "high_strength_steel",
            f"A yield strength of {c.shown(strongest, 'stress')} is beyond grade E{_STRONGEST}. 2.2.3 allows other "
            "steels only with the rules adapted to them, which is not done here.",
        )


def factors(member: Member, gamma_m0: float, source: str) -> dict[str, Sym]:
    found = {}
    for key, name, value, meaning in (
        ("gamma_m0", "γ_m0", gamma_m0, "Partial factor for yield and buckling"),
        ("gamma_m1", "γ_m1", 1.25, "Partial factor for rupture"),
    ):
        own = member.factors.get(key)
        found[key] = datum(name, own, meaning, "") if own else tabled(name, value, meaning, source)
    return found


def _with(dead: float, imposed: float, passing: float) -> list[dict[str, float]]:
    return [{"dead": dead, "live": imposed, "snow": imposed, name: passing} for name in ("wind", "seismic")]


_COMBINATIONS = Combinations(
    "IS 800",
    "Table 4",
    [*_with(1.5, 1.5, 0), *_with(1.2, 1.2, 1.2), *_with(1.2, 1.2, 0.6), *_with(1.5, 0, 1.5), *_with(0.9, 0, 1.5)],
    [*_with(1, 1, 0), *_with(1, 0.8, 0.8), *_with(1, 0, 1)],
)


def combinations(c: Calculation) -> Combinations:
    borrow(c)
    if c.member.load and "snow" in c.member.load.actions:
        c.assume("Snow is an imposed load, and acts together with any live load.")
    return _COMBINATIONS


def slenderness(c: Calculation) -> SlendernessRule:
    # The exemption is meant for rods in cross bracing, one of which goes slack under each direction of wind.
    goes_slack = c.member.role == "slack_brace" and c.reversal == "wind"
    if c.member.pretensioned and (goes_slack or not c.compression):
        return SlendernessRule(clause(c, "Table 3"), None, "the rod is pretensioned", advice=False)
    if c.member.pretensioned:
        c.assume(
            "The rod's pretension is not known to outlast the compression, so it earns no exemption from slenderness."
        )
    if c.reversal == "other":
        borrow(c)
        reason = "the force reverses, and not through wind or earthquake alone"
        return SlendernessRule("Table 3", 180, reason, advice=False)
    if c.member.role == "slack_brace":
        limit, reason = 350, "a brace that is not counted on when wind or earthquake reverses it"
    elif c.reversal:
        limit, reason = 250, "compressed only with wind or earthquake, if its deformation harms no other part"
    else:
        limit, reason = 400, "always in tension"
    return SlendernessRule(clause(c, "Table 3"), limit, reason, advice=False)


def built_up(c: Calculation) -> None:
    borrow(c)
    member, most = c.member, c.units.mm(1000)
    between = member.gusset.thickness if member.gusset and member.arrangement != "same_side" else 0
    if (member.gap or between) > 2 * c.section.thickest:
        c.skip(
            "The size of the battens or spacers: 10.2.5.4 covers pieces no further apart than their two thicknesses."
        )
    if member.tack_spacing is None:
        if member.length and member.length <= most:
            c.assume("The pair is short enough for its two ends to tack it (10.2.5.4).")
        else:
            text = f"The pieces must be tacked through solid packs at most {c.shown(round(most, 2))} apart (10.2.5.4)."
            c.require("tack_spacing", -most, text)
        return
    spacing = tack_spacing(member.tack_spacing)
    c.at_most("detail_tacking", "Spacing of tacking fasteners", "10.2.5.4", spacing, mm(c, 1000, "10.2.5.4"))
    # Our own advice: a thin flat can meet the spacing rule and still be more slender than the pair is allowed to be.
    limit = slenderness(c).limit
    if limit and member.tack_spacing > limit * c.section.r_min:
        title = "Slenderness of one piece between tacks, against the pair's limit"
        c.at_most("detail_piece_slenderness", title, "", spacing / figure(c, "r_min"), limit, "", advice=True)


def metric(c: Calculation, number: float, unit: str, value: float, clause: str) -> Operand:
    """One of the code's plain figures. On a sheet in inches its value would puzzle, so there it keeps its name."""
    if c.units is SI:
        return number
    return tabled(f"{number:g} {unit}", value, "The code's figure, in this sheet's units", clause, exact=False)


def mm(c: Calculation, number: float, clause: str) -> Operand:
    return metric(c, number, "mm", c.units.mm(number), clause)


def epsilon(c: Calculation, fy: Sym) -> Expr:
    return sqrt(metric(c, 250, "MPa", c.units.mpa(250), "Table 2") / fy)
