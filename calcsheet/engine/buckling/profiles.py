"""A member's profile: the area and radii of gyration of one piece, or of a pair as it is arranged."""

from typing import NamedTuple

from calcsheet.engine.buckling.figures import figure, radius
from calcsheet.engine.buckling.lengths import has_lengths, length_for, longer_length
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.member import Bolted, Welded
from calcsheet.engine.profile import Axis, Profile
from calcsheet.engine.working import Expr, Sym, datum, sqrt


class Pair(NamedTuple):
    gap: Sym
    turned: bool
    radii: tuple[Sym, Sym]  # about x and y


def pair_of(c: Calculation) -> Pair:
    """Of two pieces that are not a star."""
    return c.once("pair", lambda: _side_by_side(c))


def profile_of(c: Calculation) -> Profile:
    """The member must have its lengths."""
    return c.once("profile", lambda: _single(c) if c.member.pieces == 1 else _pair(c))


def _single(c: Calculation) -> Profile:
    if c.section.shape == "angle":
        axes = [Axis("v", longer_length(c), figure(c, "r_min"))]
    else:
        axes = [Axis(key, length_for(c, key), radius(c, key)) for key in "xy"]
    return Profile(c.section, "single", False, None, axes)


def _pair(c: Calculation) -> Profile:
    if c.member.arrangement == "star":
        gap = gap_between(c)
        name = f"{c.letters.radius}_{c.letters.principal_axes[1]}"
        least = c.step("Least radius of gyration of the star", "", name, _star_radius(c, gap), "length")
        return Profile(c.section, "star", False, gap, [Axis("v", longer_length(c), least)])
    gap, turned, radii = pair_of(c)
    axes = [Axis(key, length_for(c, key), each) for key, each in zip("xy", radii, strict=True)]
    return Profile(c.section, c.member.arrangement, turned, gap, axes)


def _side_by_side(c: Calculation) -> Pair:
    gap, r = gap_between(c), c.letters.radius
    turned = _is_turned(c, gap)
    unchanged, widened = _pair_radii(c, turned, gap)
    radii = (
        c.step("Radius of gyration of the pair about x, as of one piece", "", f"{r}_x", unchanged, "length"),
        c.step("Radius of gyration of the pair about y, between the pieces", "", f"{r}_y", widened, "length"),
    )
    return Pair(gap, turned, radii)


def gap_between(c: Calculation) -> Sym:
    member = c.member
    if member.gap is not None:
        return datum("g_p", member.gap, "Gap between the pieces")
    if member.gusset and member.arrangement != "same_side":
        packing = member.end.packing if isinstance(member.end, Bolted | Welded) else 0
        if member.arrangement == "star":
            c.assume("The heels are the gusset's thickness apart both ways; the gusset is checked as if they met.")
        meaning = "Gap between the pieces: the gusset" + (" and its packings" if packing else "")
        return datum("g_p", member.gusset.thickness + 2 * packing, meaning)
    c.assume("No gap between the pieces is given, so they are taken as touching.")
    return datum("g_p", 0, "Gap between the pieces")


def _is_turned(c: Calculation, gap: Sym) -> bool:
    member, section = c.member, c.section
    if member.connected:
        # On the same side of a gusset it is the outstanding legs that face each other.
        return (member.connected[0] in ("short_leg", "flanges")) != (member.arrangement == "same_side")
    if section.shape != "angle" or section.depth == section.width:
        return section.shape == "tee"
    lengths = [length_for(c, key).value if has_lengths(c) else 1 for key in "xy"]

    def slenderness(turned: bool) -> float:
        return max(length / each.value for length, each in zip(lengths, _pair_radii(c, turned, gap), strict=True))

    turned = slenderness(True) > slenderness(False)
    legs = "short" if turned else "long"
    c.assume(f"With no end given, the pair is taken with its {legs} legs together, which is the more slender way.")
    return turned


def _pair_radii(c: Calculation, turned: bool, gap: Sym) -> tuple[Expr, Expr]:
    unchanged, own, offset = ("y", "x", "cy") if turned else ("x", "y", "cx")
    return radius(c, unchanged), sqrt(radius(c, own) ** 2 + (figure(c, offset) + gap / 2) ** 2)


def _star_radius(c: Calculation, gap: Sym) -> Expr:
    """The lesser principal radius of two angles heel to heel."""
    rx, ry, r = radius(c, "x"), radius(c, "y"), c.letters.radius
    dx = c.step("From the star's centre to a piece's centroid, level", "", "a_x", figure(c, "cx") + gap / 2, "length")
    dy = c.step("The same, upright", "", "a_y", figure(c, "cy") + gap / 2, "length")
    mean, half_difference = (rx.value**2 + ry.value**2) / 2, (rx.value**2 - ry.value**2) / 2
    value = max((mean - c.section.r_min**2) ** 2 - half_difference**2, 0) ** 0.5
    own_product = datum(f"{r}²_xy", value, "Product of area of one piece, over its area", "area", exact=False)
    about_x, about_y = rx**2 + dy**2, ry**2 + dx**2
    return sqrt((about_x + about_y) / 2 - sqrt(((about_x - about_y) / 2) ** 2 + (dx * dy - own_product) ** 2))
