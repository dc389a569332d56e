"""The parts of an end that compression can buckle: gussets, covers and lugs."""

import math
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.code import Rated
from calcsheet.engine.ends.dimensions import plate_thickness, splice_gap
from calcsheet.engine.geometry.sizes import suffixed
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import SUFFIXES, Bolted, Lug
from calcsheet.engine.working import ROOT3, Expr, Sym, datum, times

_SWAYING = 1.2  # the effective length factor of a plate held along one edge
_MOST_SLENDER = 180  # our own bound on the free length that is offered
_ONLY_IN_TENSION = ("threaded", "pin", "eyebar")


class PushedPlate(NamedTuple):
    width: Sym
    thickness: float
    steel: Steel
    copies: int
    share: float = 1  # of the end's force, for all the copies

    def for_whole_force(self, area: Expr) -> Expr:
        """From an area of one copy: that of them all, scaled to the end's whole force."""
        area = times(self.copies, area)
        if self.share == 1:
            return area
        return area / datum("k_n", self.share, "The most stressed plate's share of the bolts", "", exact=False)


def check_plates_in_compression(c: Calculation, key: str, plates: list[PushedPlate]) -> None:
    """The plates are alike but for their widths and shares, so the most stressed stands for all."""
    if not c.connection_thrust:
        return
    if key == "joined":
        c.gap("joined_buckling", "The plate beyond the splice is not checked as a strut.")
        return
    plate = min(plates, key=lambda each: each.copies * each.width.value / each.share)
    end = c.member.end
    own = end.covers if key == "cover" and isinstance(end, Bolted) else c.member.gusset
    assert own
    thickness = plate_thickness(own, "covers" if key == "cover" else "gusset")
    formula = c.code.compression.crushing(c, plate.for_whole_force(plate.width * thickness), plate.steel)
    squash = c.write(formula._replace(name=f"{formula.name},{key[0]}" if "/" not in formula.name else formula.name))
    (_cover if key == "cover" else _gusset)(c, squash, thickness, plate.steel)


def _buckled(
    c: Calculation,
    squash: Rated,
    effective: Expr,
    thickness: Sym,
    steel: Steel,
    tag: str,
    title: str = "Strength with buckling",
) -> Rated:
    radius = thickness / (2 * ROOT3)
    ratio = c.step("Slenderness of the plate as a strut", "", f"(KL/r)_{tag}", effective / radius)
    reduction = c.code.compression.plate_reduction(c, ratio, steel, tag)
    return Rated(
        squash.clause,
        c.step(title, squash.clause, f"P_b,{tag}", reduction * squash.resistance, "force"),
    )


def _gusset(c: Calculation, squash: Rated, thickness: Sym, steel: Steel) -> None:
    gusset, force = c.member.gusset, c.connection_thrust
    assert gusset and force
    factor = datum(
        "K_g",
        gusset.k or _SWAYING,
        "Effective length factor of the gusset" + ("" if gusset.k else ", if it can sway"),
        "",
    )
    c.assume("In compression, the gusset's effective width is a strut over its free length, loaded in its own plane.")
    if gusset.free_length:
        length = datum("L_g", gusset.free_length, "Free length of the gusset, from its effective width to its support")
        c.rate(
            "gusset_buckling", _buckled(c, squash, factor * length, thickness, steel, "g"), force, sense="compression"
        )
        return
    c.rate("gusset_crushing", squash, force, sense="compression")
    used = force.value / squash.resistance.value
    if used > 1:
        return
    ratio, grid = (
        min(c.code.compression.plate_slenderness(c, used, steel), _MOST_SLENDER),
        c.units.either(si=1, us=1 / 16),
    )
    most = ratio * thickness.value / (2 * ROOT3.value) / factor.value
    bound = f"within our own bound of {_MOST_SLENDER} on KL/r" if ratio == _MOST_SLENDER else "that holds, by trial"
    length = c.found(f"Greatest free length {bound}", "", "L_g", math.floor(most / grid) * grid or most, "length")
    held = _buckled(
        c, squash, factor * length, thickness, steel, "g", "Strength at that length, which still carries the force"
    )
    c.require(
        "gusset_length",
        -length.value,
        "The gusset's free length, from the end of the fasteners to its support, must be at most "
        f"{c.shown(length.value)}.",
        held.resistance,
    )


def _cover(c: Calculation, squash: Rated, thickness: Sym, steel: Steel) -> None:
    end = c.member.end
    assert isinstance(end, Bolted) and end.covers
    c.assume("The splice lies at a lateral restraint, and its ends do not bear on each other.")
    if end.covers.count == 1:
        c.gap(
            "cover_eccentricity",
            "A single cover is loaded off its own plane in compression; that moment is not checked.",
        )
    first = datum("e_max", max(line.end for line in end.lines), "Greatest end distance of a bolt line")
    span = 2 * first + splice_gap(end.covers) if end.covers.gap else 2 * first
    length = c.step("Free length of a cover, between the bolts beside the joint", "", "L_f", span, "length")
    factor = datum("K_c", _SWAYING, "Effective length factor of a cover, as if it could sway", "")
    rated = _buckled(c, squash, factor * length, thickness, steel, "c")
    c.rate("cover_buckling", rated, c.connection_thrust, sense="compression")


def check_lug_in_compression(c: Calculation, lug: Lug, force: Sym | None, share: float, copies: int) -> None:
    """A lug is held along its length, so only its legs can buckle."""
    rules = c.code.compression
    if not (c.compressed and rules.stub_area):
        return
    gross = datum(
        suffixed(c.letters.gross, SUFFIXES["lug"]), lug.section.area, "Gross area of one lug", "area", exact=False
    )
    rated = c.write(rules.crushing(c, rules.stub_area(c, lug.section, gross, lug.steel), lug.steel), copies)
    c.rate("lug_crushing", rated, force, share=share, sense="compression")


def check_end_in_compression(c: Calculation) -> None:
    if not c.strut:
        return
    if c.member.end_type in _ONLY_IN_TENSION:
        c.gap("end_in_compression", "The rules for this kind of end are for tension; it is not checked in compression.")
    elif c.member.end and not c.is_strut:
        c.assume("Bolts and welds are rated for the greater force.")
    c.code.compression.at_the_end(c)
