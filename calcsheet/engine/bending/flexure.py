"""What a moment about one of the member's axes does to each piece."""

from typing import NamedTuple

from calcsheet.engine.bending.loading import Loading, Moment
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.buckling.lengths import has_lengths, length_for, member_length
from calcsheet.engine.buckling.profiles import pair_of
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.working import Expr, Sym, datum, greatest

_LEAST_UNIFORM, _SWAYING = 0.4, 0.9


class Flexure(NamedTuple):
    axis: str  # the member's
    own: str  # the piece's
    is_tee: bool  # a tee, an angle or two of them, bent in the plane of the stem or upright leg
    toe_compressed: bool  # the tip of that stem or leg
    lateral: Sym | None  # the unbraced length, where it can buckle laterally
    factor: Sym | None  # for the moment diagram's shape, where that is not one

    @property
    def key(self) -> tuple[object, ...]:
        return self.axis, self.toe_compressed, self.lateral is None, self.factor is None


def flexure_of(c: Calculation, loading: Loading, axis: str) -> Flexure:
    section, moment, is_pair = c.section, loading.moments[axis], c.member.pieces > 1
    own = axis if not (is_pair and pair_of(c).turned) else "y" if axis == "x" else "x"
    is_tee = section.shape == "angle" or (section.shape == "tee" and own == "x")
    if is_pair and axis == "y":
        c.assume("About y, each piece of the pair is taken to bend by itself, with no help from the tacks.")
        return Flexure(axis, own, is_tee, True, None, None)
    if is_pair and not is_tee:
        c.assume("About x, each piece of the pair carries half the moment, and buckles laterally by itself.")
    is_strong = section.ix > section.iy * (1 + 1e-6) if own == "x" else section.iy > section.ix * (1 + 1e-6)
    lateral = unbraced_length(c, loading) if is_tee or is_strong else None
    return Flexure(axis, own, is_tee, is_tee and moment.sign < 0, lateral, lateral and moment_factor(c, moment))


def unbraced_length(c: Calculation, loading: Loading) -> Sym | None:
    given = c.restraint("lateral")
    if given == 0:
        c.assume("The member is held against lateral buckling throughout its length.")
        return None
    if loading.is_steadied:
        c.assume("A tension within the polar radius of gyration cannot make the member buckle laterally.")
        return None
    if given is None and not has_lengths(c):
        c.gap("no_length", "Lateral buckling is not checked: no length is given.")
        return None
    c.assume(
        "In bending, the member is held sideways and against twist at the ends of its unbraced length, and any "
        "load along it acts through its shear centre."
    )
    return length_for(c, "lateral")


def moment_factor(c: Calculation, moment: Moment) -> Sym | None:
    meaning = "Factor on lateral buckling for the moment diagram's shape"
    return _for_diagram(c, moment, "moment_factor", c.letters.moment_factor, meaning)


def uniform_factor(c: Calculation, moment: Moment, key: str) -> Sym | None:
    """`key` is "x", "y" or "lateral"."""
    name, about = ("C_mLT", "lateral buckling") if key == "lateral" else (f"C_m{key}", f"bending about {key}")
    return _for_diagram(c, moment, f"cm_{key}", name, f"Equivalent uniform moment factor for {about}")


def bounded_uniform_factor(c: Calculation, moment: Moment, key: str, table: str) -> Expr | None:
    """The codes' tables go no lower than 0.4, and give 0.9 to a member that sways."""
    given = uniform_factor(c, moment, key)
    if given is None:
        return None
    if key != "lateral" and given.value < _SWAYING and length_for(c, key).value > member_length(c).value:
        c.assume(f"The effective length about {key} exceeds the member's, so it may sway, and Cm is at least 0.9.")
        return greatest(given, _SWAYING)
    if given.value < _LEAST_UNIFORM:
        c.assume(f"{table} allows no Cm under 0.4, so that is taken about {key}.")
        return greatest(given, _LEAST_UNIFORM)
    return given


def _for_diagram(c: Calculation, moment: Moment, key: str, name: str, meaning: str) -> Sym | None:
    value = c.restraint(key)
    if value == 1:
        return None
    if not moment.is_as_given:
        c.assume(
            "A moment that includes the member's weight or an eccentricity is taken as uniform, so its factors are 1."
        )
        return None
    return datum(name, value, meaning, "")


def scaled(factor: Expr | None, quantity: Expr) -> Expr:
    return factor * quantity if factor else quantity


def elastic_modulus(c: Calculation, flexure: Flexure) -> Sym:
    return figure(c, f"elastic_{flexure.own}")


def plastic_modulus(c: Calculation, flexure: Flexure) -> Sym:
    return figure(c, f"plastic_{flexure.own}")


def compressed_modulus(c: Calculation, flexure: Flexure) -> Expr:
    """Elastic, to the fibre in compression."""
    if flexure.is_tee and not flexure.toe_compressed:
        return figure(c, f"i{flexure.own}") / figure(c, "cy" if flexure.own == "x" else "cx")
    return elastic_modulus(c, flexure)


def lateral_inertia(c: Calculation, flexure: Flexure) -> Sym:
    """Each piece's share of the stiffness against bending sideways."""
    if c.section.shape != "angle" or c.member.pieces == 1:
        return figure(c, "iy" if flexure.own == "x" else "ix")
    title, formula = "Each piece's half of the pair's second moment about y", c.gross * pair_of(c).radii[1] ** 2
    return c.once("I_y,half", lambda: c.step(title, "", "I_y,h", formula, "inertia"))


def stem_and_flange(c: Calculation, flexure: Flexure) -> tuple[Sym, Sym]:
    """The depth in the plane of bending, and the width across it."""
    depth, width, _, _ = sizes(c.section)
    return (depth, width) if flexure.own == "x" else (width, depth)


def keep_resistance(c: Calculation, axis: str, resistance: float) -> None:
    """Where the cases differ, the result gives the least."""
    name = f"moment_resistance_{axis}"
    c.values[name] = min(c.values.get(name, resistance), resistance)
