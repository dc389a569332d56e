"""IS 800 clause 7.8: the tacks of two pieces in compression."""

import math

from calcsheet.engine.buckling.angles import holds_against_turning
from calcsheet.engine.buckling.figures import figure, sizes
from calcsheet.engine.buckling.lengths import member_length
from calcsheet.engine.buckling.pairs import are_close, limit_tacks, require_closeness, tack_spacing
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.common import stress_area
from calcsheet.engine.codes.is800.bolts import GAMMA_MB, in_packing, ultimate
from calcsheet.engine.codes.is800.general import mm
from calcsheet.engine.geometry.sizes import section_size
from calcsheet.engine.member import Bolted
from calcsheet.engine.profile import Profile
from calcsheet.engine.threads import METRIC, Thread
from calcsheet.engine.working import ROOT3, Operand, Sym, datum, figures, least, product, tabled

_GRADE = "8.8"  # unless the end has bolts of its own
_LEAST_BEARING = (
    "Bearing factor at the least pitch of 2.5 diameters, for the worst size: an M16 in its 18 mm hole, "
    "40/(3 × 18) − 0.25"
)
_MOST_PACKING_MM = 80  # at which 10.3.3.3 leaves a bolt no strength


def is_battened(c: Calculation, profile: Profile) -> bool:
    """7.8 is for pieces back to back. Those of a star have no faces that meet, so only battens can join them."""
    return profile.is_pair and (profile.arrangement == "star" or not are_close(c))


def built_up(c: Calculation, profile: Profile) -> None:
    assert profile.gap
    require_closeness(c, "7.6, 7.7")
    whole, joined = profile.weakest, section_size(c.section, "flange" if profile.turned else "web")
    limits: list[Operand] = [
        least(40, 0.6 * whole.length / whole.radius) * figure(c, "r_min"),
        member_length(c) / 3,
        mm(c, 600, "10.2.5.5"),
    ]
    if not profile.gap.value:
        limits += [12 * joined, mm(c, 200, "10.2.3.2")]
    c.remark(
        "Between tacks, a piece's slenderness is at most 40, and 0.6 of the strut's. There are at least two, at most "
        "600 mm apart; pieces in contact keep the pitch of bolts in compression.",
        "7.8",
    )
    limit_tacks(c, least(*limits), "7.8")
    if profile.arrangement == "same_side":
        text = "At each end the two angles must be joined to each other by two bolts, or equal welds (7.8.2)."
        c.require("end_tacks", 0, text)
    elif isinstance(c.member.end, Bolted) and not holds_against_turning(c):
        bolts = datum("n_l", 1, "Bolts in line along the force", "")
        c.at_least("detail_end_bolts", "Bolts in line at each end of a double strut", "7.8.2", bolts, 2, "")
    if c.units.to_mm(profile.gap.value) < _MOST_PACKING_MM:
        _specify(c, profile, profile.gap, joined)


def _specify(c: Calculation, profile: Profile, gap: Sym, joined: Sym) -> None:
    """The tacks are not among the data, so the sheet designs them and states what they must be."""
    assert c.thrust
    section, (thread, grade) = c.section, _bolt(c)
    if c.member.tack_spacing is not None:
        spacing = tack_spacing(c.member.tack_spacing)
    else:
        spacing = c.given("Spacing of the tacks, rounded down", "", "a", c.tacks or 0, "length")
    apart = 2 * figure(c, "cy" if profile.turned else "cx") + gap
    title = "Force along one tack, from a shear of 2.5% of the compression"
    force = c.step(title, "7.8.4", "V_b", 0.025 * c.thrust * spacing / apart, "force")
    if profile.arrangement == "star":
        _specify_battens(c, c.thrust, spacing, force)
        return
    width = c.units.to_mm(section.width if profile.turned else section.depth)
    fewest = 2 if width >= (150 if section.shape == "channel" else 125) else 1
    title = "Bolts that this force needs" + (", though a face so wide takes two at least" if fewest > 1 else "")
    needed = c.step(title, "7.8.4", "n_t", force / _strength(c, thread, grade, gap, joined))
    count = max(fewest, math.ceil(needed.value - 1e-9))
    c.require(
        "tack_strength",
        force.value,
        f"Each tack must have a solid pack and at least {count} {thread.name} grade {grade} "
        f"bolt{'s' if count > 1 else ''}, or welds that carry {c.shown(round(force.value, 1), 'force')} "
        "along the member (7.8.2 to 7.8.4).",
    )


def _specify_battens(c: Calculation, thrust: Sym, spacing: Sym, force: Sym) -> None:
    formula = 0.025 * c.unscaled(thrust) * spacing / 2
    moment = c.moment("Moment at each end of a batten, from that shear", "7.7.2.1", "M_b", formula)
    depth = c.step("Least depth of a batten, along the member", "7.7.2.3", "d_b", 2 * sizes(c.section).depth, "length")
    c.require(
        "tack_strength",
        force.value,
        f"Each tack, and each end, must have a batten in each of two planes, at least {c.shown(depth.value)} deep and "
        "a fiftieth of its span thick. The plate and its fastenings must carry "
        f"{c.shown(round(force.value, 1), 'force')} along the member with {figures(moment.value, False)} "
        f"{c.units.labels['moment']} (7.7.2).",
    )


def _bolt(c: Calculation) -> tuple[Thread, str]:
    """The end's own, if 7.8.4 allows one so small."""
    thickness, end = round(c.units.to_mm(c.section.thickest), 6), c.member.end
    size = 16 if thickness <= 10 else 20 if thickness <= 16 else 22
    if isinstance(end, Bolted) and end.bolt.thread.diameter >= size:
        return end.bolt.thread, end.bolt.grade
    return next(each for each in METRIC if each.diameter == size), _GRADE


def _strength(c: Calculation, thread: Thread, grade: str, gap: Sym, joined: Sym) -> Sym:
    d = tabled("d_t", c.units.mm(thread.diameter), "Diameter of a tack's bolt", "7.8.4", "length")
    area = stress_area(c, thread, "A_nb")
    kb = tabled("k_b,t", 0.49, _LEAST_BEARING, "10.3.4")
    shear = product(ultimate(c, grade, thread) * area / ROOT3, *in_packing(c, gap, "β_pk,t"))
    formula = least(shear, 2.5 * kb * d * joined * c.fu) / GAMMA_MB
    return c.force("One bolt of a tack, in shear or bearing", "10.3.2", "V_db,t", formula)
