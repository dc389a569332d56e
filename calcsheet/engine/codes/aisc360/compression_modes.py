"""AISC 360 sections E3 to E6: the elastic buckling stress of each mode."""

from typing import NamedTuple

from calcsheet.engine.buckling.angles import holds_against_turning, is_by_one_leg
from calcsheet.engine.buckling.figures import figure, radius, sizes
from calcsheet.engine.buckling.lengths import length_for, system_length
from calcsheet.engine.buckling.principal import principal_axes
from calcsheet.engine.buckling.twisting import coupled, least_root, torsional_stiffness, twist_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.aisc360.compression_area import young
from calcsheet.engine.codes.aisc360.editions import edition
from calcsheet.engine.profile import Axis, Profile
from calcsheet.engine.working import PI, Expr, Sym, greatest, sqrt, tabled

_CONNECTOR_FACTORS = {"angle": 0.5, "channel": 0.75}
_PRINCIPAL = {"u": ("w", "about the major axis"), "v": ("z", "about the minor axis")}
_MOST_BY_ONE_LEG, _MOST_LEG_RATIO = 200, 1.7


class Elastic(NamedTuple):
    key: str
    title: str
    length: float
    stress: Sym
    ratio: Sym | None = None  # the slenderness of a flexural mode


def shear_modulus(c: Calculation) -> Sym:
    return tabled("G", c.units.either(si=77_200, us=11_200), "Shear modulus of elasticity", "E4", "stress")


def _euler(c: Calculation, ratio: Expr, tag: str, about: str) -> Sym:
    return c.step(f"Elastic buckling stress {about}", "E3", f"F_e{tag}", PI**2 * young(c) / ratio**2, "stress")


def _ratio_name(c: Calculation) -> str:
    return "(KL/r)" if edition(c).year == 2005 else "(L_c/r)"


def flexural(c: Calculation, profile: Profile, axis: Axis, spacing: Sym | None) -> Elastic:
    """`spacing` is that of a pair's connectors."""
    tag, about = _PRINCIPAL.get(axis.key, (axis.key, f"about {axis.key}"))
    ratio = c.step(f"Slenderness {about}", "E2", f"{_ratio_name(c)}_{tag}", axis.length / axis.radius)
    if spacing and axis.key != "x":
        ratio = _with_connectors(c, profile, ratio, spacing)
    return Elastic(axis.key, f"Flexure {about}", axis.length.value, _euler(c, ratio, tag, about), ratio)


def of_star(c: Calculation, profile: Profile, spacing: Sym | None) -> list[Elastic]:
    """E6 modifies only a mode that shears the connectors."""
    minor = profile.axis("v")
    if c.section.depth != c.section.width:
        c.assume("The star's minor axis misses the centroids of unequal angles, so it takes E6's allowance in full.")
        return [flexural(c, profile, minor, spacing)]
    c.remark("The minor axis runs through both pieces' centroids, so bending about it shears no connector.", "E6")
    found = flexural(c, profile, minor, None)
    assert profile.gap
    formula = sqrt(figure(c, "r_min") ** 2 + 2 * (figure(c, "cx") + profile.gap / 2) ** 2)
    major = c.step(
        "Radius of gyration of the star about its major axis, between the pieces", "", "r_w", formula, "length"
    )
    return [found, flexural(c, profile, Axis("u", minor.length, major), spacing)]


def _with_connectors(c: Calculation, profile: Profile, whole: Sym, spacing: Sym) -> Sym:
    piece = spacing / figure(c, "r_min")
    if c.restraint("connectors") == "snug":
        formula, kind = sqrt(whole**2 + piece**2), "snug bolts"
    elif edition(c).year == 2005:
        formula, kind = _welded_in_2005(c, profile, whole, spacing), "welds or pretensioned bolts"
    elif piece.value <= 40:
        title = "Slenderness of one piece between welded or pretensioned connectors: within 40, so it adds nothing"
        c.step(title, "E6", "λ_i", piece)
        return whole
    else:
        value = 0.86 if profile.arrangement == "star" else _CONNECTOR_FACTORS.get(c.section.shape, 0.86)
        factor = tabled("K_i", value, "Effective length factor of one piece between connectors", "E6")
        formula, kind = sqrt(whole**2 + (factor * piece) ** 2), "welds or pretensioned bolts"
    return c.step(f"The same, modified for connectors of {kind}", "E6", f"{_ratio_name(c)}_m", formula)


def _welded_in_2005(c: Calculation, profile: Profile, whole: Sym, spacing: Sym) -> Expr:
    assert profile.gap
    if profile.arrangement == "star":
        return sqrt(whole**2 + 0.82 * (spacing / figure(c, "r_min")) ** 2)
    own, arm = radius(c, "x" if profile.turned else "y"), figure(c, "cy" if profile.turned else "cx") + profile.gap / 2
    separation = c.step("Separation ratio of the pieces", "E6", "α_s", arm / own)
    return sqrt(whole**2 + 0.82 * separation**2 / (1 + separation**2) * (spacing / own) ** 2)


def by_one_leg(c: Calculation) -> tuple[Elastic | None, str]:
    """E5's mode, and why the eccentricity may not be neglected, if it may not."""
    section = c.section
    if c.member.pieces > 1 or not is_by_one_leg(c):
        return None, ""
    if c.restraint("member") == "chord":
        return None, "it is a chord"
    if section.depth >= _MOST_LEG_RATIO * section.width:
        return None, "one leg is 1.7 times the other, or more"
    if not holds_against_turning(c):
        return None, "the end has neither side welds nor two bolts in line"
    if c.bends:
        return None, "the member carries a moment too"
    legs = c.member.connected or ["long_leg", "short_leg"]
    leg = legs[0] if len(legs) == 1 else max(legs, key=lambda leg: _effective_slenderness(c.scratch(), leg).value)
    if len(legs) > 1 and section.depth != section.width:
        c.assume(f"E5 is worked for the {leg.replace('_', ' ')}, which is the weaker way to load the angle by one.")
    ratio = _effective_slenderness(c, leg)
    stress = _euler(c, ratio, "", "at that slenderness")
    mode = Elastic("one_leg", "Flexure, by one leg", system_length(c).value, stress, ratio)
    return mode, "its effective slenderness is over 200" if ratio.value > _MOST_BY_ONE_LEG else ""


def _effective_slenderness(c: Calculation, leg: str) -> Sym:
    section, length, is_planar = c.section, system_length(c), c.restraint("truss") == "planar"
    about = radius(c, "y" if leg == "long_leg" else "x")
    own = c.step("Slenderness about the axis parallel to the connected leg", "E5", "(L/r)_a", length / about)
    knee = 80 if is_planar else 75
    if own.value <= knee:
        formula = 72 + 0.75 * own if is_planar else 60 + 0.8 * own
    else:
        formula = 32 + 1.25 * own if is_planar else 45 + own
    if leg == "short_leg" and section.depth != section.width:
        long, short, _, _ = sizes(section)
        added, floor = (4, 0.95) if is_planar else (6, 0.82)
        formula = greatest(formula + added * ((long / short) ** 2 - 1), floor * length / figure(c, "r_min"))
    title = (
        f"Effective slenderness {'alone or in a planar' if is_planar else 'in a box or space'} truss, "
        f"where that is {'within' if own.value <= knee else 'over'} {knee}"
    )
    return c.step(title, "E5", _ratio_name(c), formula)


def must_twist(c: Calculation, profile: Profile) -> bool:
    section = c.section
    if profile.is_one_angle:
        return edition(c).year > 2005 and section.depth / section.web > 0.71 * (young(c).value / c.fy.value) ** 0.5
    if section.shape == "plate" or (section.shape == "i" and not section.welded):
        return length_for(c, "twist").value > length_for(c, "y").value
    return profile.is_open


def torsional_stress(c: Calculation, profile: Profile, polar: Sym) -> Sym:
    formula = torsional_stiffness(c, young(c), shear_modulus(c)) / (c.whole(c.gross) * polar**2)
    name = "F_et" if profile.is_one_angle or profile.arrangement == "star" else "F_ez"
    return c.step("Elastic buckling stress in twist", "E4", name, formula, "stress")


def twisting(c: Calculation, profile: Profile, flexure: dict[str, Sym]) -> Elastic:
    twist, length = twist_of(c, profile, "E4"), length_for(c, "twist").value
    torsional = torsional_stress(c, profile, twist.polar)
    if not twist.offsets:
        return Elastic("twist", "Twist", length, torsional)
    if profile.is_one_angle:
        weakest = profile.axis("v")
        major = _euler(c, weakest.length / principal_axes(c).major, "w", "about the major axis")
        flexure = {"u": major, "v": flexure.get("v") or flexural(c, profile, weakest, None).stress}
    title = "Elastic stress in flexure and twist together"
    if len(twist.offsets) > 1:
        words, root = least_root(flexure["u"], flexure["v"], torsional, twist)
        stress = c.found(f"{title}: {words}", "E4", "F_e,ft", root, "stress")
    else:
        coupling = c.step("Flexural constant", "E4", "H_f", twist.coupling)
        stress = c.step(
            title, "E4", "F_e,ft", coupled(flexure[next(iter(twist.offsets))], torsional, coupling), "stress"
        )
    return Elastic("twist", "Flexure and twist", length, stress)
