"""IS 800 section 7: the member in compression."""

import math

from calcsheet.engine.buckling.angles import holds_against_turning, is_by_one_leg, is_concentric_by_one_leg
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.buckling.lengths import system_length
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import CompressionRules, Formula, Rated, SlendernessRule
from calcsheet.engine.codes.is800.compression_area import effective_area
from calcsheet.engine.codes.is800.general import borrow
from calcsheet.engine.codes.is800.member import SLOTTED_AREA
from calcsheet.engine.codes.is800.tacks import built_up, is_battened
from calcsheet.engine.codes.perry import Curve, is_hot_finished
from calcsheet.engine.findings import Mode, Strut
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import TubeEnd
from calcsheet.engine.profile import Axis, Profile
from calcsheet.engine.working import PI, Expr, Sym, least, sqrt, tabled

# Table 12, by whether the end has two bolts or more, and by the gusset's fixity.
_ONE_LEG = {
    (True, "fixed"): (0.2, 0.35, 20),
    (True, "hinged"): (0.7, 0.6, 5),
    (False, "fixed"): (0.75, 0.35, 20),
    (False, "hinged"): (1.25, 0.5, 60),
}
_ROLLED = {
    "ab": "deeper than 1.2 times its width, with flanges up to 40 mm thick,",
    "bc": "no deeper than 1.2 times its width, or with flanges 40 to 100 mm thick,",
    "dd": "with flanges over 100 mm thick",
}


def young(c: Calculation) -> Sym:
    return tabled("E", c.units.mpa(200_000), "Modulus of elasticity", "2.2.4.1", "stress")


def curve(letter: str) -> Curve:
    return Curve(letter, "Table 7", "7.1.2.1", "φ")


def crushing(c: Calculation, area: Expr, steel: Steel) -> Formula:
    return Formula("Strength with no buckling", "7.1.2", "P_d0", area * c.strengths_of(steel)[0] / c.factor("gamma_m0"))


def _relative(c: Calculation, ratio: Expr, fy: Sym) -> Expr:
    return ratio / PI * sqrt(fy / young(c))


def strut(c: Calculation, profile: Profile) -> Strut:
    borrow(c)
    in_contact = profile.is_tee and c.member.gap == 0
    area = effective_area(c, c.section, c.gross, c.member.steel, in_contact=in_contact)
    if is_by_one_leg(c):
        return _by_one_leg(c, profile, area)
    _note_short_lengths(c)
    if is_concentric_by_one_leg(c):
        c.gap(
            "concentric_by_one_leg",
            "The end holds one leg only, which 7.5.1 counts as an eccentric load. The strut is checked as concentric, "
            "and nothing here shows what makes it so.",
        )
    letters = _curves(c)
    axes = profile.axes
    if len({(axis.slenderness, letters[axis.key]) for axis in axes}) == 1:
        axes = axes[:1]
    ratios = [_ratio(c, profile, axis) for axis in axes]
    modes = [_flexural(c, axis, ratio, letters[axis.key], area) for axis, ratio in zip(axes, ratios, strict=True)]
    strengths = [mode.resistance for mode in modes if mode.resistance]
    resistance = strengths[0]
    if len(strengths) > 1:
        resistance = c.step("Design compressive strength", "7.1.2", "P_d", least(*strengths), "force")
    governing = curve(letters[min(modes, key=lambda mode: mode.reduction).key])
    ratio = max(ratios, key=lambda each: each.value)
    return Strut(modes, governing, f"Curve {governing.letter}", resistance, "7.1.2", ratio, area)


def _ratio(c: Calculation, profile: Profile, axis: Axis) -> Sym:
    title, name, ratio = f"Slenderness about {axis.key}", f"(KL/r)_{axis.key}", axis.length / axis.radius
    if is_battened(c, profile):
        return c.step(f"{title}, and a tenth more for the battens' shear", "7.7.1.4", name, 1.1 * ratio)
    return c.step(title, "7.1.2.1", name, ratio)


def _note_short_lengths(c: Calculation) -> None:
    length, held = c.member.length, c.member.buckling
    if length and min(held.x or length, held.y or length) < length:
        c.assume(
            "In a truss, the joints alone give no less than 0.7 of the length in its plane, and the whole length out "
            "of it (7.2.4). Anything shorter needs a restraint between them."
        )


def _curves(c: Calculation) -> dict[str, str]:
    """Table 10."""
    section, flange = c.section, c.units.to_mm(c.section.flange)
    letters, kind = "cc", "A channel, angle, tee or solid section"
    if section.shape.endswith("tube"):
        letters, kind = ("aa", "A hot finished tube") if is_hot_finished(c) else ("bb", "A cold formed tube")
    elif section.shape == "i" and section.welded:
        c.assume("An I-section given by its dimensions alone is taken as welded.")
        letters = "bc" if flange <= 40 else "cd"
        kind = f"A welded I-section with flanges {'up to' if flange <= 40 else 'over'} 40 mm thick"
    elif section.shape == "i":
        letters = "dd" if flange > 100 else "ab" if section.depth > 1.2 * section.width and flange <= 40 else "bc"
        kind = f"A rolled I-section {_ROLLED[letters]}"
    both = letters[0] if letters[0] == letters[1] else f"{letters[0]} about x, and {letters[1]} about y"
    c.remark(f"{kind} is of buckling class {both}.", "Table 10")
    return {"x": letters[0], "y": letters[1], "v": "c"}


def _flexural(c: Calculation, axis: Axis, ratio: Sym, letter: str, area: Sym) -> Mode:
    relative = c.step("Non-dimensional slenderness", "7.1.2.1", f"λ_{axis.key}", _relative(c, ratio, c.fy))
    reduction = curve(letter).reduction(c, relative, axis.key)
    strength = _strength(c, f"Strength in buckling about {axis.key}", f"P_d{axis.key}", area, reduction)
    title = f"Flexure about {axis.key}"
    return Mode(axis.key, title, axis.length.value, relative, relative.value, reduction.value, strength)


def _strength(c: Calculation, title: str, name: str, area: Sym, reduction: Sym) -> Sym:
    return c.force(title, "7.1.2", name, c.whole(area) * reduction * c.fy / c.factor("gamma_m0"))


def _by_one_leg(c: Calculation, profile: Profile, area: Sym) -> Strut:
    two_bolts, fixity = holds_against_turning(c), c.restraint("fixity")
    end = f"{'two bolts or more, or welds,' if two_bolts else 'one bolt'} and a {fixity} gusset"
    c.assume(
        f"In compression the angle is loaded by one leg, with {end} at each end, both held in position (7.5.1.2 as "
        "printed in 2007; Amendment 2 was not seen)."
    )
    if profile.is_pair:
        c.assume("Two angles on one face of the gusset are taken at twice the strength of one (7.5.2.2).")
    k1, k2, k3 = (
        tabled(f"k_{number}", value, "Constant for the ends' bolts and fixity", "Table 12")
        for number, value in enumerate(_ONE_LEG[two_bolts, fixity], 1)
    )
    length, (b1, b2, t, _) = system_length(c), sizes(c.section)
    ratio = c.step("Slenderness about the minor axis, v", "7.5.1.2", "(KL/r)_v", length / figure(c, "r_min"))
    flexural = c.step("Non-dimensional slenderness", "7.5.1.2", "λ_vv", _relative(c, ratio, c.fy))
    local = c.step("Non-dimensional slenderness of the legs", "7.5.1.2", "λ_φ", _relative(c, (b1 + b2) / (2 * t), c.fy))
    relative = c.step("Equivalent slenderness", "7.5.1.2", "λ_e", sqrt(k1 + k2 * flexural**2 + k3 * local**2))
    reduction = curve("c").reduction(c, relative, "e")
    strength = _strength(c, "Design compressive strength", "P_d", area, reduction)
    mode = Mode(
        "one_leg", "Flexure and twist, by one leg", length.value, relative, relative.value, reduction.value, strength
    )
    return Strut([mode], curve("c"), "Curve c", strength, "7.5.1.2", ratio, area, allows_for_eccentricity=True)


def slenderness(c: Calculation) -> SlendernessRule:
    borrow(c)
    if c.reversal == "wind":
        c.assume("The member's bowing under wind or earthquake harms no other part of the structure (Table 3).")
        return SlendernessRule("Table 3", 250, "compressed only with wind or earthquake", advice=False)
    return SlendernessRule("Table 3", 180, "compressed by loads other than wind or earthquake", advice=False)


def plate_reduction(c: Calculation, ratio: Sym, steel: Steel, tag: str) -> Sym:
    relative = c.step(
        "Non-dimensional slenderness", "7.1.2.1", f"λ_{tag}", _relative(c, ratio, c.strengths_of(steel)[0])
    )
    return curve("c").reduction(c, relative, tag)


def plate_slenderness(c: Calculation, reduction: float, steel: Steel) -> float:
    return curve("c").slenderness_at(reduction) * math.pi * math.sqrt(young(c).value / steel.fy)


def at_the_end(c: Calculation) -> None:
    """Beyond the gusset, a slot is a hole that nothing fills."""
    end = c.member.end
    if not (isinstance(end, TubeEnd) and end.slotted):
        return
    assert c.strut
    c.heading("The slots in compression")
    area: Expr = c.written[SLOTTED_AREA]
    if c.strut.area is not c.gross:
        area = area * c.strut.area / c.gross
    formula = area * c.fy / c.factor("gamma_m0")
    strength = c.force("Strength of the section, less its unfilled slots", "7.3.2", "P_dn", formula)
    c.rate("crushing", Rated("7.3.2", strength), c.thrust, sense="compression")


RULES = CompressionRules(
    strut=strut,
    slenderness=slenderness,
    built_up=built_up,
    crushing=crushing,
    stub_area=effective_area,
    plate_reduction=plate_reduction,
    plate_slenderness=plate_slenderness,
    deducts_wide_holes=False,
    at_the_end=at_the_end,
)
