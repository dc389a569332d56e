"""Buckling by twist, alone or with flexure: elastic theory, which the codes that use it share."""

from typing import NamedTuple

from calcsheet.engine.buckling.figures import figure, radius, sizes
from calcsheet.engine.buckling.lengths import length_for
from calcsheet.engine.buckling.principal import principal_axes
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.profile import Profile
from calcsheet.engine.working import PI, Expr, Sym, datum, sqrt, times

_BISECTIONS = 50


class Twist(NamedTuple):
    polar: Sym  # radius of gyration about the shear centre
    offsets: dict[str, Sym]  # of the shear centre from the centroid, by the axis whose flexure it couples with twist

    @property
    def coupling(self) -> Expr:
        """For a profile with one axis of symmetry."""
        (offset,) = self.offsets.values()
        return 1 - offset**2 / self.polar**2


def twist_of(c: Calculation, profile: Profile, clause: str) -> Twist:
    offsets = _offsets(c, profile)
    if profile.is_one_angle:
        axes = principal_axes(c)
        squares = axes.major**2 + axes.minor**2
    elif profile.arrangement == "star":
        assert profile.gap
        level, upright = (figure(c, name) + profile.gap / 2 for name in ("cx", "cy"))
        squares = radius(c, "x") ** 2 + radius(c, "y") ** 2 + level**2 + upright**2
    else:
        squares = profile.axis("x").radius ** 2 + profile.axis("y").radius ** 2
    for offset in offsets.values():
        squares = squares + offset**2
    title = "Polar radius of gyration about the shear centre"
    return Twist(c.step(title, clause, f"{c.letters.radius}_0", sqrt(squares), "length"), offsets)


def _offsets(c: Calculation, profile: Profile) -> dict[str, Sym]:
    section, title = c.section, "Shear centre from the centroid"
    flange = sizes(section).flange
    if profile.is_tee:
        formula = figure(c, "cx" if profile.turned else "cy") - flange / 2
        return {"y": c.step(title, "", "y_0", formula, "length")}
    if profile.is_one_angle:
        axes, right, down = principal_axes(c), figure(c, "cx") - flange / 2, figure(c, "cy") - flange / 2
        major, minor = axes.names
        found = {
            "u": c.step(f"{title}, along the major axis", "", f"{major}_0", axes.from_minor(right, down), "length")
        }
        if section.depth != section.width:
            found["v"] = c.step(
                f"{title}, along the minor axis", "", f"{minor}_0", axes.from_major(right, down), "length"
            )
        return found
    if section.shape == "channel" and not profile.is_pair:
        behind = datum("e_0", -section.shear_x, "Shear centre, behind the back of the web", exact=False)
        return {"x": c.step(title, "", "x_0", figure(c, "cx") + behind, "length")}
    return {}


def torsional_stiffness(c: Calculation, young: Sym, shear: Sym) -> Expr:
    """A pair is credited with its two pieces' own stiffness alone, and tees and angles with none from warping."""
    stiffness = shear * figure(c, "torsion")
    if c.section.shape in ("i", "channel"):
        stiffness = PI**2 * young * figure(c, "warping") / length_for(c, "twist") ** 2 + stiffness
    elif c.member.buckling.twist is not None:
        c.restraint("twist")
        c.assume("This shape's warping is neglected, so its length in twist plays no part in its stiffness.")
    return times(c.member.pieces, stiffness)


def coupled(flexural: Sym, torsional: Sym, coupling: Sym) -> Expr:
    """The critical stress, or force, of a profile with one axis of symmetry."""
    both = flexural + torsional
    return both / (2 * coupling) * (1 - sqrt(1 - 4 * flexural * torsional * coupling / both**2))


def least_root(major: Sym, minor: Sym, torsional: Sym, twist: Twist) -> tuple[str, float]:
    """For an unequal angle: its cubic in words, and the critical stress or force."""
    along_major, along_minor = twist.offsets["u"], twist.offsets["v"]
    first, second = ((each.value / twist.polar.value) ** 2 for each in (along_major, along_minor))
    low, high = 0.0, min(major.value, minor.value, torsional.value)
    for _ in range(_BISECTIONS):
        at = (low + high) / 2
        from_major, from_minor = at - major.value, at - minor.value
        excess = from_major * from_minor * (at - torsional.value) - at**2 * (from_minor * first + from_major * second)
        low, high = (at, high) if excess < 0 else (low, at)
    a, b, t, u, v, r = (
        each.name.replace("_", "") for each in (major, minor, torsional, along_major, along_minor, twist.polar)
    )
    return f"the least X for which (X − {a})(X − {b})(X − {t}) = X² [(X − {b}) {u}² + (X − {a}) {v}²]/{r}²", low
