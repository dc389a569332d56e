"""EN 1993-1-8 Table 3.4: one bolt in bearing."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.common import bearing_thickness
from calcsheet.engine.ends import dimensions
from calcsheet.engine.fasteners import BoltGroup
from calcsheet.engine.geometry.plies import Ply, Seat
from calcsheet.engine.geometry.sizes import suffixed
from calcsheet.engine.member import SUFFIXES
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, Operand, Sym, drawn, least, tabled

TABLE = "1-8 Table 3.4"
STRENGTHS = {"4.6": 400, "4.8": 400, "5.6": 500, "5.8": 500, "6.8": 600, "8.8": 800, "10.9": 1000}
_OVERSIZE = tabled("k_h", 0.8, "Factor on bearing for an oversize hole", TABLE)
_SLOTTED = tabled("k_h", 0.6, "Factor on bearing for a slot", TABLE)
_CLEAR = tabled("k_1,max", 2.5, "Factor across the force where no edge or other line is near", TABLE)


def ultimate(c: Calculation, group: BoltGroup) -> Sym:
    grade = group.bolt.grade
    meaning = f"Ultimate strength of a class {grade} bolt"
    return tabled("f_ub", c.units.mpa(STRENGTHS[grade]), meaning, "1-8 Table 3.1", "stress")


def is_loose_small_bolt(group: BoltGroup) -> bool:
    """An M12 or M14 in more than its normal 1 mm of clearance."""
    return group.bolt.thread.diameter < 15 and group.holes.kind == "oversize"


def bears_as_normal(c: Calculation, group: BoltGroup) -> bool:
    """3.6.1(5) admits those two sizes to holes with 2 mm of clearance."""
    clearance = c.units.to_mm(group.holes.width - group.bolt.diameter)
    return group.holes.kind == "standard" or (is_loose_small_bolt(group) and clearance < 2.01)


def is_one_row_lap(group: BoltGroup) -> bool:
    """Bolts staggered by less than the least pitch tilt with the lap as one row does."""
    return group.planes == 1 and group.length < 2.2 * group.holes.width * (1 - 1e-9)


def bearings(c: Calculation, group: BoltGroup, ply: Ply, seats: set[Seat]) -> dict[Seat, Sym]:
    """Seats that come to the same factors share one written value."""
    d0, suffix = _hole(c, group), SUFFIXES.get(ply.part, "")
    found: dict[Seat, Sym] = {}
    written: dict[tuple[float, float], Sym] = {}
    k1_steps: dict[float, Expr] = {}
    shown: set[bool] = set()  # whether an end bolt has been accounted for, and an inner one
    for seat in sorted(
        seats, key=lambda seat: (not seat.at_end, seat.lead, seat.edge or 0, seat.gauge or 0, seat.diagonal or 0)
    ):
        along = _alpha_b(c, group, ply, [_alpha_d(c, group, ply, seat, d0)])
        edge = None if seat.edge is None else dimensions.edge_distance(c, seat.edge, ply)
        across = _k1(edge, _gauge(c, seat.gauge, seat.diagonal, d0), d0)
        same = (round(along.value, 9), round(across.value, 9))
        if same not in written:
            if same[1] not in k1_steps:
                title = f"Factor across the force, in the {ply.part}"
                k1_steps[same[1]] = (
                    across if across is _CLEAR else c.step(title, TABLE, suffixed("k_1", suffix), across)
                )
            place, tag = ("an end", "e") if seat.at_end else ("an inner", "i")
            bolt = f"{place} bolt in the {ply.part}"
            alpha = c.step(f"Factor along the force, for {bolt}", TABLE, suffixed(f"α_b,{tag}", suffix), along)
            formula = _bearing(c, group, ply, k1_steps[same[1]] * alpha)
            written[same] = c.force(f"Bearing of {bolt}", TABLE, suffixed(f"F_b,Rd,{tag}", suffix), formula)
        elif seat.at_end not in shown:
            title = f"An inner bolt in the {ply.part} bears as an end one does, with the same factor"
            c.step(title, TABLE, suffixed("α_b,i", suffix), along)
        shown.add(seat.at_end)
        found[seat] = written[same]
    return found


def sideways_bearing(c: Calculation, group: BoltGroup) -> Sym:
    """The weakest bolt pushed across the member, so that ends and edges change places."""
    d0, options = _hole(c, group), []
    for ply in group.plies:
        reach: list[Expr] = []
        if ply.edges:
            reach.append(dimensions.edge_distance(c, min(ply.edge_distances), ply) / (3 * d0))
        if ply.gaps:
            apart = _gauge(c, min(gap[0] for gap in ply.gaps), min(gap[1] for gap in ply.gaps), d0)
            reach += [apart / (3 * d0) - 0.25] if apart else []
        pitch = dimensions.pitch(c, min(ply.pitches)) if ply.pitches else None
        factors = _k1(dimensions.end_distance(c, ply.end, ply), pitch, d0), _alpha_b(c, group, ply, reach)
        options.append((_bearing(c, group, ply, factors[0] * factors[1]).value, factors, ply))
    _, (across, along), ply = min(options, key=lambda option: option[0])
    k1 = c.step(f"Factor k1 for a bolt pushed sideways, in the {ply.part}", TABLE, "k_1,s", across)
    alpha = c.step("Factor αb for that bolt", TABLE, "α_b,s", along)
    return c.force("Least bearing of a bolt pushed sideways", TABLE, "F_b,Rd,s", _bearing(c, group, ply, k1 * alpha))


def _hole(c: Calculation, group: BoltGroup) -> Sym:
    """A larger hole bears a share of what a normal one would."""
    holes = group.holes
    if holes.width <= holes.standard or bears_as_normal(c, group):
        return holes.size
    return normal_hole(c, group)


def normal_hole(c: Calculation, group: BoltGroup) -> Sym:
    meaning = "Diameter of a normal hole for this bolt"
    return tabled("d_0,N", group.holes.standard, meaning, c.code.clauses.holes, "length")


def _alpha_d(c: Calculation, group: BoltGroup, ply: Ply, seat: Seat, d0: Sym) -> Expr:
    """In a slot along the force, the bolt has slid to the end."""
    holes = group.holes
    slide = holes.length_along - holes.size if holes.play_along else None
    if seat.at_end:
        end = dimensions.end_distance(c, seat.lead, ply)
        return (end - slide / 2 if slide else end) / (3 * d0)
    pitch = dimensions.pitch(c, seat.lead)
    return (pitch - slide if slide else pitch) / (3 * d0) - 0.25


def _alpha_b(c: Calculation, group: BoltGroup, ply: Ply, reach: list[Expr]) -> Expr:
    return least(*reach, ultimate(c, group) / dimensions.strengths(c, ply)[1], 1)


def _gauge(c: Calculation, gauge: float | None, diagonal: float | None, d0: Sym) -> Expr | None:
    if gauge is None or diagonal is None:
        return None
    if gauge >= min(diagonal, 2.4 * d0.value):
        return dimensions.gauge(c, gauge)
    c.assume("For staggered lines closer than 2.4 d0, bearing takes the diagonal spacing as p2, up to 2.4 d0.")
    return least(diagonal_spacing(diagonal), 2.4 * d0)


def diagonal_spacing(value: float) -> Sym:
    return drawn("L_d", round(value, 3), "Distance between the nearest holes of two staggered lines")


def _k1(edge: Expr | None, gauge: Expr | None, d0: Sym) -> Expr:
    options: list[Operand] = [2.8 * edge / d0 - 1.7] if edge else []
    options += [1.4 * gauge / d0 - 1.7] if gauge else []
    factor = least(*options, 2.5) if options else _CLEAR
    if factor.value <= 0:
        raise refuse(
            "end.lines", "The holes are too near an edge or each other for Table 3.4 to give any bearing resistance."
        )
    return factor


def _bearing(c: Calculation, group: BoltGroup, ply: Ply, factor: Expr) -> Expr:
    factor = least(factor, 1.5) if is_one_row_lap(group) else factor
    if not bears_as_normal(c, group):
        factor = (_OVERSIZE if group.holes.kind == "oversize" else _SLOTTED) * factor
    fu, d = dimensions.strengths(c, ply)[1], dimensions.diameter(group.bolt)
    return factor * fu * d * bearing_thickness(ply, group) / c.factor("gamma_m2_joint")
