"""A member as the checks see it: a valid document with its names resolved. All sizes are in the member's units."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from calcsheet.engine.materials import Steel
from calcsheet.engine.shapes import Section
from calcsheet.engine.threads import Thread
from calcsheet.engine.units import Units

ELEMENT_NAMES = {"": "plate", "long_leg": "long leg", "short_leg": "short leg", "web": "web", "flanges": "flanges"}
# The subscript of each part's own symbols.
SUFFIXES = {"gusset": "g", "covers": "c", "other plate": "j", "lug": "l", "fork": "f", "pin": "p"}


class Case(NamedTuple):
    """A factored force, tension positive, and the moments that act with it."""

    name: str
    force: float
    moment_x: float = 0
    moment_y: float = 0
    cause: str = ""


@dataclass(slots=True)
class Load:
    design: float | None  # None where `actions` or `cases` give the forces
    service: float | None
    compression: float
    cause: str
    actions: dict[str, list[float]]  # unfactored; wind and seismic may have several values
    storage: bool
    service_compression: float | None = None
    moment_x: float = 0
    moment_y: float = 0
    cases: list[Case] = field(default_factory=list)
    pin_ended: bool = False  # the cases' moments are set aside
    source: str = ""
    psi: dict[str, float] = field(default_factory=dict)  # the engineer's combination factors, by key

    @property
    def has_earthquake(self) -> bool:
        causes = (self.cause, *(case.cause for case in self.cases))
        return any(self.actions.get("seismic", ())) or "seismic" in causes


@dataclass(slots=True)
class Buckling:
    """How the member is held. A length that is not given is the member's."""

    x: float | None = None
    y: float | None = None
    twist: float | None = None
    lateral: float | None = None
    loaded: str = "one_leg"
    fixity: str = "hinged"
    truss: str = "planar"
    connectors: str = "snug"
    eccentricity: float | None = None
    amplified: bool = False
    member: str = "web"
    formed: str = ""
    moment_factor: float = 1
    cm_x: float = 1
    cm_y: float = 1
    cm_lateral: float = 1


@dataclass(slots=True)
class Slip:
    factor: float
    at: str


@dataclass(slots=True)
class Countersink:
    diameter: float
    depth: float


@dataclass(slots=True)
class Bolt:
    diameter: float
    thread: Thread
    grade: str
    hole: float | None
    hole_type: str
    punched: bool
    threads_included: bool
    slip: Slip | None
    countersink: Countersink | None
    deformation_limited: bool


class Line(NamedTuple):
    on: str
    gauge: float
    end: float
    pitch: float
    bolts: int

    @property
    def positions(self) -> list[float]:
        return [self.end + index * self.pitch for index in range(self.bolts)]


@dataclass(slots=True)
class Plate:
    """A gusset, a splice's covers, or the plate on the far side of a splice."""

    thickness: float
    steel: Steel
    width: float | None
    end: float | None = None
    count: int = 1
    free_edge: float | None = None
    free_length: float | None = None
    k: float | None = None
    gap: float = 0  # between the ends that covers join


@dataclass(slots=True)
class Lug:
    section: Section
    steel: Steel
    serves: str  # the member's outstanding element
    line: Line  # its bolts to the gusset

    @property
    def upstand(self) -> str:
        """Its leg that lies against the member."""
        return "short_leg" if self.line.on == "long_leg" else "long_leg"


@dataclass(slots=True)
class Bolted:
    bolt: Bolt
    lines: list[Line]
    gusset: Plate | None
    covers: Plate | None
    joins: Plate | None
    lug: Lug | None
    packing: float
    sheared_edges: bool
    exposure: str
    credit_leading_bolts: bool


@dataclass(slots=True)
class Fillet:
    size: float | None
    throat: float | None
    site: bool
    electrode: str


@dataclass(slots=True)
class Welded:
    fillet: Fillet
    on: str
    sides: tuple[float, float]
    across: bool
    gusset: Plate | None
    packing: float


@dataclass(slots=True)
class TubeEnd:
    fillet: Fillet
    length: float
    gusset: Plate
    slotted: bool  # otherwise it lies between two side plates
    slot: float | None
    plane: str = "long"  # the side of a rectangular tube that lies in the gusset's plane

    def outline(self, section: Section) -> tuple[float, float]:
        """The tube's size in the gusset's plane, and across it."""
        return (section.width, section.depth) if self.plane == "short" else (section.depth, section.width)


@dataclass(slots=True)
class Threaded:
    pitch: float | None
    cut: bool


@dataclass(slots=True)
class Fork:
    thickness: float
    gap: float
    pin_steel: Steel
    steel: Steel


@dataclass(slots=True)
class Pinned:
    diameter: float
    hole: float
    beyond: float
    fork: Fork | None
    replaceable: bool


@dataclass(slots=True)
class Eyebar:
    diameter: float
    hole: float
    head: float
    radius: float


@dataclass(slots=True)
class Termination:
    swaged: bool
    proof_force: float | None


End = Bolted | Welded | TubeEnd | Threaded | Pinned | Eyebar | Termination


@dataclass(slots=True)
class TiePlates:
    span: float
    length: float
    thickness: float
    pitch: float


@dataclass(slots=True)
class Member:
    mark: str
    description: str
    notes: str
    code: str
    units: Units
    method: str
    annex: str
    factors: dict[str, float]
    factors_source: str
    section: Section
    arrangement: str
    steel: Steel
    length: float | None
    role: str
    slenderness_limit: float | None
    pretensioned: bool
    gap: float | None
    tack_spacing: float | None
    tie_plates: TiePlates | None
    ductile: bool
    load: Load | None
    end_type: str
    end: End | None
    readings: list[str]  # what was made of the input, for the sheet to state
    buckling: Buckling = field(default_factory=Buckling)
    slope: float | None = None  # in degrees from level, where the member's own weight is to be counted
    set_out: str = "fasteners"  # what the force runs through at the end
    least_force: str = "supplied"  # the member whose strength sets the least force on the end, or "exempt"
    covered_elsewhere: dict[str, str] = field(default_factory=dict)
    bar: str = ""  # its own mark, where it is one of several that share the section and end
    bars: list["Member"] = field(default_factory=list)
    pieces: int = field(init=False)
    gusset: Plate | None = field(init=False)
    connected: list[str] = field(init=False)  # the elements that bolts or welds hold against the gusset or covers

    def __post_init__(self) -> None:
        end = self.end
        self.pieces = 1 if self.arrangement == "single" else 2
        self.gusset = end.gusset if isinstance(end, (Bolted, Welded, TubeEnd)) else None
        if isinstance(end, Bolted):
            served = end.lug.serves if end.lug else None
            self.connected = list({line.on: None for line in end.lines if line.on != served})
        else:
            self.connected = [end.on] if isinstance(end, Welded) else []

    @property
    def steels(self) -> Iterator[tuple[str, Steel]]:
        """Each part, with what it is made of."""
        end = self.end
        yield "member", self.steel
        if self.gusset:
            yield "gusset", self.gusset.steel
        if isinstance(end, Bolted):
            named = (("covers", end.covers), ("other plate", end.joins), ("lug", end.lug))
            yield from ((name, part.steel) for name, part in named if part)
        if isinstance(end, Pinned) and end.fork:
            yield from (("fork", end.fork.steel), ("pin", end.fork.pin_steel))

    @property
    def designation(self) -> str:
        return "2 × " * (self.pieces - 1) + self.section.name

    @property
    def mass(self) -> float:
        return self.pieces * self.section.mass
