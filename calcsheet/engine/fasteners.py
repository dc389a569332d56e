"""The holes, bolts and welds of an end, as geometry that a code is handed to rate."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcsheet.engine.geometry.plies import Joint, Ply, Rows
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import Bolt, Bolted, Fillet
from calcsheet.engine.working import Expr, Sym


class HoleTable(NamedTuple):
    """For one bolt size, in the member's units."""

    standard: float
    oversize: float
    short_slot: float
    long_slot: float
    damage: float  # added to each hole in net areas
    long_slots_in_one_part: bool = False  # the member has them, and its gusset or covers have standard holes


class Holes(NamedTuple):
    kind: str
    width: float  # a round hole's diameter
    across: float
    along: float
    cut_across: Sym  # as deducted
    cut_along: Sym
    sunk: float  # the thickness that a countersink takes out of bearing
    standard: float
    size: Sym  # the hole itself: its diameter, or a slot's width
    length_across: Sym
    length_along: Sym
    facing: "Holes | None" = None  # those in the gusset or covers, where they differ

    @property
    def longest(self) -> Sym:
        return self.length_across if self.across > self.along else self.length_along

    @property
    def play_across(self) -> float:
        """How far a bolt can slide from the middle of a slot."""
        return (self.across - self.width) / 2

    @property
    def play_along(self) -> float:
        return (self.along - self.width) / 2


@dataclass(slots=True)
class BoltGroup:
    end: Bolted
    holes: Holes
    joints: list[Joint]
    planes: int
    stack: Expr  # the sum of the thicknesses that a bolt passes through
    packing: float
    written: dict[str, Sym] = field(default_factory=dict, init=False)  # steps that several rules share

    def holes_in(self, ply: Ply) -> Holes:
        return self.holes.facing if self.holes.facing and ply.part in ("gusset", "covers") else self.holes

    @property
    def grip(self) -> float:
        return self.stack.value

    @property
    def bolt(self) -> Bolt:
        return self.end.bolt

    @property
    def count(self) -> int:
        return sum([joint.count for joint in self.joints])

    @property
    def plies(self) -> list[Ply]:
        return [ply for joint in self.joints for ply in joint.plies]

    @property
    def length(self) -> float:
        rows = [xs for joint in self.joints for xs in joint.plies[0].rows.values()]
        return max(map(max, rows)) - min(map(min, rows))


@dataclass(slots=True)
class NetSection:
    """One piece at its worst tear chain."""

    on: str | None  # the one element that is bolted; None if all are
    rows: Rows  # that element's holes
    holes: Holes
    deduction: Expr
    area: Sym

    @property
    def length(self) -> float:
        return max(xs[-1] for xs in self.rows.values()) - min(xs[0] for xs in self.rows.values())


@dataclass(slots=True)
class WeldGroup:
    fillet: Fillet
    sides: tuple[float, ...]  # overall lengths of one set of runs along the force
    across: float  # the end weld's length, or zero
    sets: int
    spacing: float
    thickness: float  # of the member where it is welded
    edges: tuple[str, ...]  # "square" or "toe", for each kind of edge that a weld runs along
    other_thickness: float | None
    steels: list[Steel]
    packing: float = 0
    lapped: bool = True
    gap: Sym | None = None  # at the root, where it is wide enough to come off the leg

    @property
    def runs(self) -> list[float]:
        return [*self.sides, self.across] if self.across else list(self.sides)

    @property
    def thicknesses(self) -> list[float]:
        return [self.thickness, self.other_thickness] if self.other_thickness else [self.thickness]
