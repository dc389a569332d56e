"""What a design code must supply, subject by subject. Each rule writes its steps into the calculation, `C`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from calcsheet.engine.bending.loading import Loading, Usage
from calcsheet.engine.fasteners import BoltGroup, HoleTable, NetSection, WeldGroup
from calcsheet.engine.findings import Strut
from calcsheet.engine.geometry.blocks import Areas
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import Bolt, Member, TubeEnd, Welded
from calcsheet.engine.profile import Profile
from calcsheet.engine.shapes import Section
from calcsheet.engine.units import Units
from calcsheet.engine.working import Expr, Sym

C = TypeVar("C")


class Rated(NamedTuple):
    clause: str
    resistance: Sym


class Formula(NamedTuple):
    """A resistance not yet written down, in stress times area."""

    title: str
    clause: str
    name: str
    expression: Expr


class Layout(NamedTuple):
    """A code's symbols for where the bolts stand."""

    end: str
    edge: str
    pitch: str
    gauge: str
    back_mark: str
    stagger: str


class Properties(NamedTuple):
    """A code's symbols for a section's properties, by their names in `Section`."""

    elastic_x: str
    elastic_y: str
    plastic_x: str
    plastic_y: str
    torsion: str
    warping: str
    r_min: str
    root_radius: str
    monosymmetry: str
    ix: str = "I_x"
    iy: str = "I_y"
    cx: str = "c_x"
    cy: str = "c_y"


class Letters(NamedTuple):
    """A code's own symbols for the quantities that every code has."""

    fy: str
    fu: str
    gross: str
    net: str
    hole: str
    layout: Layout
    gauge: str  # between two staggered holes
    radius: str
    force: str
    thrust: str  # the design compression
    block: tuple[str, str, str, str]  # gross and net in shear, then in tension
    properties: Properties
    principal_axes: tuple[str, str]  # the major, then the minor
    euler: str  # the elastic critical force
    moment_factor: str  # on lateral buckling, for the moment diagram's shape


class Clauses(NamedTuple):
    net_area: str
    holes: str
    whitmore: str


class Combinations(NamedTuple):
    source: str
    clause: str
    ultimate: list[dict[str, float]]
    service: list[dict[str, float]]


class SlendernessRule(NamedTuple):
    clause: str
    limit: float | None  # None where the member is exempt
    reason: str
    advice: bool
    as_made: float | None = None  # advice for handling, on the whole length whatever holds it in place


@dataclass(frozen=True)
class LoadRules(Generic[C]):
    factors: Callable[[Member], dict[str, Sym]]
    combinations: Callable[[C], Combinations]
    # The force on an end, from the force in the member and its strength that way; "tension" or "compression".
    least_connection: Callable[[C, Sym, Sym, str], Sym] | None = None


@dataclass(frozen=True)
class TensionRules(Generic[C]):
    first_estimate: Callable[[C, Expr], None]
    slenderness: Callable[[C], SlendernessRule]
    built_up: Callable[[C], None]
    yielding: Callable[[C, Expr, Steel, str], Formula]
    rupture: Callable[[C, Expr, Expr, Steel, str], Formula]  # net and gross area of a plate, and its part
    block_shear: Callable[[C, Areas, Steel, bool], list[Formula]]  # the least of these; is it eccentric?
    bolted_section: Callable[[C, NetSection], None]
    welded_section: Callable[[C, Welded, WeldGroup], None]
    slotted_section: Callable[[C, TubeEnd, Sym], None]
    welded_area: Callable[[C, Welded], Expr | None] = lambda c, end: None  # where less than the gross area yields


@dataclass(frozen=True)
class CompressionRules(Generic[C]):
    strut: Callable[[C, Profile], Strut]
    slenderness: Callable[[C], SlendernessRule]
    built_up: Callable[[C, Profile], None]
    crushing: Callable[[C, Expr, Steel], Formula]  # of an area that cannot buckle
    stub_area: Callable[[C, Section, Sym, Steel], Sym] | None  # a lug's effective area, from its gross
    plate_reduction: Callable[[C, Sym, Steel, str], Sym]  # for a flat strut's slenderness; the subscript to use
    plate_slenderness: Callable[[C, float, Steel], float]  # the inverse of that
    deducts_wide_holes: bool  # oversize holes and slots weaken the plates and lugs of a compressed end
    at_the_end: Callable[[C], None] = lambda c: None
    connectors_weaken_pairs: bool = False  # so closer ones may make a pair pass
    one_angle_may_beat_its_length: bool = False  # its effective slenderness can be less than L/r


@dataclass(frozen=True)
class BendingRules(Generic[C]):
    interaction: Callable[[C, Loading], Usage]
    moduli: Callable[[C], tuple[Sym, Sym]]  # E and G
    dead_factor: Callable[[C], Sym]
    excuse: Callable[[C], str]  # the clause, if any, that excuses an angle or its like an offset in the gusset's plane
    excuses_uneven_bolts: bool  # in tension, that clause also covers bolts not shared between elements as the areas are
    toes_at_mid_thickness: bool = False  # an angle's toe is one point, rather than its two corners


@dataclass(frozen=True)
class BoltRules(Generic[C]):
    grades: tuple[str, ...]
    usual_grade: str  # of those, the one that sizing takes if none is given
    nearest_grade: Callable[[str], str]  # of those, to a grade that the code does not have
    exposures: tuple[str, ...]  # the choices of `end.exposure` that its detailing has rules for
    hole_table: Callable[[C, Bolt], HoleTable]
    strength: Callable[[C, BoltGroup], Rated]
    slip: Callable[[C, BoltGroup, str], Rated]
    detailing: Callable[[C, BoltGroup], None]
    slip_levels: tuple[str, ...] = ("ultimate", "service")  # the loads at which a joint may be designed not to slip
    slip_takes_service_force: bool = True
    weakest: Callable[[C, BoltGroup], Sym] | None = None  # one bolt, pushed in any direction


@dataclass(frozen=True)
class WeldRules(Generic[C]):
    strength: Callable[[C, WeldGroup], Rated]
    detailing: Callable[[C, WeldGroup], None]
    checks_base_metal: bool = False
    advises_balance: bool = False  # warns of an angle's welds that are not centred on its axis
    # A leg that sizing should try beside the workshop's usual ones, along an edge of this thickness. Both are in mm.
    extra_size: Callable[[float], float | None] = lambda edge: None


@dataclass(frozen=True)
class LugRules:
    clause: str
    lead_mm: float  # how far beyond the member's own last bolt the lug must be held
    lead_is_advice: bool


@dataclass(frozen=True, eq=False)
class Code(Generic[C]):
    key: str
    family: str
    title: str
    edition: str
    units: Units
    letters: Letters
    clauses: Clauses
    loads: LoadRules[C]
    tension: TensionRules[C]
    compression: CompressionRules[C]
    bending: BendingRules[C]
    bolts: BoltRules[C]
    welds: WeldRules[C]
    lugs: LugRules | None  # none where the code has no rules for lug angles
    own_ends: Mapping[str, Callable[[C], None]]  # ends whose rules share nothing with other codes
    scope: Callable[[C], None] = lambda c: None  # names the gaps of a member that the code does not cover
    designed_section: Callable[[Section, Steel], Section] = lambda section, steel: section  # a tube's design wall
    plate_advice: Callable[[C], None] = lambda c: None
    advised_gusset_mm: float = 0  # thinner ones get a warning, so sizing starts here
    superseded: bool = False

    @property
    def bolt_grades(self) -> tuple[str, ...]:
        """Release 1.0.0 offered this name."""
        return self.bolts.grades
