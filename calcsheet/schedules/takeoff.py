"""The mass of steel in a schedule, by section and grade."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from calcsheet.engine.materials import find_grade
from calcsheet.engine.units import MM_PER_FOOT, SI, UNITS, US, Units
from calcsheet.engine.working import figures
from calcsheet.projects.summaries import sort_key

if TYPE_CHECKING:
    from calcsheet.projects.models import Member

SCOPE = "Members only, at their given lengths: no gussets, covers, lugs, bolts, welds or waste."


class Stock(NamedTuple):
    """The steel of one member."""

    mark: str
    section: str  # of one piece
    steel: str
    units: str
    pieces: int  # in each bar
    mass: float | None  # kg/m, of them all
    lengths: list[float | None]  # mm, one for each bar
    awaits_sizing: bool = False

    @property
    def why_not_counted(self) -> str:
        if self.awaits_sizing:
            return "Awaiting sizing"
        if not self.mass:
            return "Mass not known"
        return "" if all(self.lengths) else "No length given"


@dataclass
class Item:
    section: str
    steel: str
    mass_per_length: float  # of one piece
    members: int = 0
    pieces: int = 0
    length: float = 0

    @property
    def mass(self) -> float:
        return self.mass_per_length * self.length


@dataclass
class TakeOff:
    """In metres and kilograms, or in feet and pounds if every member is in US units."""

    units: Units
    items: list[Item] = field(default_factory=list)
    left_out: dict[str, list[str]] = field(default_factory=dict)  # marks, by the reason
    measured: dict[str, tuple[float, float]] = field(default_factory=dict)  # by mark: mass per length, and all its bars

    @property
    def mass(self) -> float:
        return sum(item.mass for item in self.items)

    @property
    def length_unit(self) -> str:
        return self.units.labels["mass"].partition("/")[2]

    @property
    def mass_unit(self) -> str:
        return self.units.labels["mass"].partition("/")[0]

    def measure(self, member: "Member") -> tuple[float, float] | None:
        """Its mass per length, all pieces together, and the length of all its bars."""
        return self.measured.get(member.mark)


def take_off(members: Sequence["Member"]) -> TakeOff:
    return take_off_of([_stock_of(member) for member in members])


def take_off_of(stocks: Sequence[Stock]) -> TakeOff:
    whole = TakeOff(US if {stock.units for stock in stocks} == {"us"} else SI)
    mm_per_unit = whole.units.either(si=1000, us=MM_PER_FOOT)
    items: dict[tuple[str, str, float], Item] = {}
    for stock in stocks:
        if reason := stock.why_not_counted:
            whole.left_out.setdefault(reason, []).append(stock.mark)
            continue
        mass, length = whole.units.convert(stock.mass or 0, "mass", SI), sum(filter(None, stock.lengths)) / mm_per_unit
        whole.measured[stock.mark] = mass, length
        # The mass tells apart two sections of one name, such as a plate in inches and one in millimetres.
        key = stock.section, stock.steel, round(mass / stock.pieces, 6)
        item = items.setdefault(key, Item(*key))
        item.members += 1
        item.pieces += stock.pieces * len(stock.lengths)
        item.length += stock.pieces * length
    whole.items = sorted(items.values(), key=lambda item: (sort_key(item.section), item.steel))
    return whole


def steel_name(name: str, fy: float, fu: float, units: Units) -> str:
    """Empty for a cable, which has none."""
    return name or (f"fy {figures(fy)}, fu {figures(fu)} {units.labels['stress']}" if fy else "")


def _stock_of(member: "Member") -> Stock:
    document, units = member.document, UNITS.get(member.units, SI)
    pieces = 1 if document.get("arrangement", "single") == "single" else 2
    lengths = [bar.get("length") and units.to_mm(bar["length"]) for bar in document.get("bars") or ()]
    steel = document.get("steel") or ""
    if isinstance(steel, dict):
        steel = steel_name("", steel["fy"], steel["fu"], units)
    elif grade := find_grade(steel):
        steel = grade.name
    lengths = lengths or [member.length]
    return Stock(member.mark, member.piece, steel, member.units, pieces, member.mass, lengths, member.awaits_sizing)
