"""The keys that describe the end connection."""

from calcsheet.engine.codes.aisc360.welds import ELECTRODES
from calcsheet.engine.document.key import (
    LARGEST,
    LINE,
    MOST_HOLES,
    Key,
    Scope,
    Situation,
    choice,
    end,
    family,
    flag,
    force,
    shape,
    size,
    steel,
    without,
)
from calcsheet.engine.geometry.strips import ELEMENTS
from calcsheet.engine.member import ELEMENT_NAMES

END_NAMES = {
    "bolted": "Bolted",
    "welded": "Fillet welded",
    "slotted": "Slotted over a gusset",
    "side_plates": "Between two side plates",
    "threaded": "Threaded",
    "pin": "Pin",
    "eyebar": "Eyebar",
    "socket": "Metal or resin socket",
    "swaged": "Swaged socket",
}
HOLE_TYPES = {
    "standard": "Standard",
    "oversize": "Oversize",
    "short_slot_across": "Short slot across the force",
    "short_slot_along": "Short slot along the force",
    "long_slot_across": "Long slot across the force",
    "long_slot_along": "Long slot along the force",
}
EXPOSURES = {
    "sheltered": "Sheltered or painted",
    "exposed": "Exposed to corrosion",
    "weathering": "Bare weathering steel",
}
PLANES = {"long": "The long side", "short": "The short side"}
SET_OUT = {"fasteners": "The fasteners", "centroid": "The member's centroid"}
LEAST_FORCES = {
    "supplied": "0.3 of this member",
    "required": "0.3 of the least needed",
    "exempt": "None: lacing, sag rod, purlin, girt",
}
_SLIP_LEVELS = {"ultimate": "Ultimate load", "service": "Service load"}
_SHARED_ENDS = {"round_tube": ("slotted",), "rect_tube": ("slotted", "side_plates"), "rod": (), "cable": ()}
_OWN_ENDS = {"plate": ("pin", "eyebar"), "rod": ("threaded",), "cable": ("socket", "swaged")}

_BOLTED, _WELDED = end("bolted"), end("welded")
_FILLETS = end("welded", "slotted", "side_plates")
_FASTENED = end("bolted", "welded", "slotted", "side_plates")
_TUBE = end("slotted", "side_plates")
_PINNED = end("pin", "eyebar")
_EN_PIN = end("pin") & family("en1993")
_SINGLE = Scope(lambda s: s.arrangement == "single", "to a single member")
_HAS_ELEMENTS = Scope(lambda s: s.shape != "plate", "to a section with legs, a web or flanges")
_SPLICE = Scope(lambda s: "end.covers" in s.groups, "to a splice with covers")
_LUGGED = Scope(
    lambda s: s.shape in ("angle", "channel") and s.arrangement in ("single", "back_to_back"),
    "to angles and channels, single or back to back",
)
_SHEARED = Scope(lambda s: s.family == "is800" or s.code.key == "aisc360-05", "under IS 800 or AISC 360-05")
_PACKED = Scope(
    lambda s: s.end == "bolted" or (s.end == "welded" and s.family == "aisc360"), "to bolts, or to welds under AISC 360"
)


def end_types(s: Situation) -> dict[str, str]:
    own = [name for name in _OWN_ENDS.get(s.shape, ()) if name in s.code.own_ends and s.arrangement == "single"]
    return {name: END_NAMES[name] for name in (*_SHARED_ENDS.get(s.shape, ("bolted", "welded")), *own)}


def _elements(s: Situation) -> dict[str, str]:
    names = ELEMENTS.get(s.shape, ())
    if s.arrangement != "single" and s.shape != "angle" and "end.lug" not in s.groups:
        names = names[:1]
    return {name: ELEMENT_NAMES[name].capitalize() for name in names}


def _exposures(s: Situation) -> dict[str, str]:
    return {name: EXPOSURES[name] for name in s.code.bolts.exposures}


def _slip_levels(s: Situation) -> dict[str, str]:
    return {name: _SLIP_LEVELS[name] for name in s.code.bolts.slip_levels}


def _line(path: str) -> list[Key]:
    return [
        size(f"{path}.gauge", "Gauge", low=-LARGEST),
        size(f"{path}.end", "End distance"),
        size(f"{path}.pitch", "Pitch", required=False),
        Key(f"{path}.count", "Bolts", "integer", required=True, low=1, high=MOST_HOLES),
    ]


_LEGS = {"long_leg": "Long leg", "short_leg": "Short leg"}
END_KEYS = [
    Key("end", "End", "group"),
    choice("end.type", "End connection", end_types),
    Key("end.bolt", "Bolts", "group", _BOLTED, required=True),
    size("end.bolt.diameter", "Bolt diameter"),
    choice("end.bolt.grade", "Bolt grade", lambda s: {grade: grade for grade in s.code.bolts.grades}),
    choice(
        "end.bolt.threads",
        "Threads",
        {"included": "In the shear planes", "excluded": "Clear of the shear planes"},
        default="included",
    ),
    choice("end.bolt.hole_type", "Hole type", HOLE_TYPES, default="standard"),
    size("end.bolt.hole", "Hole diameter", required=False, hint="The code's"),
    flag("end.bolt.punched", "Holes are punched", family("is800", "en1993")),
    flag("end.bolt.hole_deformation", "Limit hole deformation in service", family("aisc360"), default=True),
    Key("end.bolt.slip", "Preloaded against slip", "group"),
    Key("end.bolt.slip.factor", "Slip factor", "number", required=True, low=0.05, high=1),
    choice("end.bolt.slip.at", "No slip at", _slip_levels, default="ultimate"),
    Key("end.bolt.countersunk", "Countersunk heads", "group"),
    size("end.bolt.countersunk.diameter", "Countersink diameter"),
    size("end.bolt.countersunk.depth", "Countersink depth"),
    Key("end.lines", "Bolt lines", "lines", _BOLTED, required=True),
    choice(f"{LINE}.on", "On", _elements, _HAS_ELEMENTS),
    *_line(LINE),
    choice("end.on", "Welded by", _elements, _WELDED & _HAS_ELEMENTS),
    size("end.size", "Weld size (leg)", _FILLETS, required=False),
    size("end.throat", "or throat", _FILLETS, required=False),
    Key("end.sides", "Side weld lengths", "pair", _WELDED, True, dimension="length", low=0, high=LARGEST),
    size("end.length", "Length of each weld", _TUBE),
    size("end.slot", "Slot width", end("slotted"), required=False, hint="To fit the gusset"),
    choice("end.plane", "In the gusset's plane", PLANES, _TUBE & shape("rect_tube"), "long"),
    flag("end.across", "Welded across the end too", _WELDED),
    flag("end.site", "Welded on site", _FILLETS & family("is800")),
    choice("end.electrode", "Electrode", {name: name for name in ELECTRODES}, _FILLETS & family("aisc360"), "E70"),
    choice("end.least_force", "Least force on the end", LEAST_FORCES, _FASTENED & family("is800"), "supplied"),
    choice("end.set_out", "The force runs through", SET_OUT, end("bolted", "welded"), "fasteners"),
    size("end.packing", "Packing", _PACKED, required=False, low=0),
    choice(
        "end.edges",
        "Edges",
        {"rolled": "Rolled or machine cut", "sheared": "Sheared or hand cut"},
        _BOLTED & _SHEARED,
        "rolled",
    ),
    choice("end.exposure", "Exposure", _exposures, _BOLTED, "sheltered"),
    flag("end.credit_leading_bolts", "Credit the force that leading bolts take out", _BOLTED & shape("plate")),
    Key(
        "end.pitch",
        "Thread pitch",
        "number",
        end("threaded") & family("is800", "en1993"),
        dimension="length",
        low=0.2,
        high=20,
        hint="Coarse",
    ),
    flag("end.cut", "Cut thread, not to EN 1090", end("threaded") & family("en1993")),
    size("end.diameter", "Pin diameter", _PINNED),
    size("end.hole", "Hole diameter", _PINNED),
    size("end.beyond", "Hole edge to end", end("pin")),
    size("end.head", "Head diameter", end("eyebar")),
    size("end.radius", "Transition radius", end("eyebar")),
    flag("end.replaceable", "The pin is replaceable", _EN_PIN),
    force("end.proof_force", "Proof force", end("socket", "swaged"), low=0.1),
    Key("end.fork", "Check the pin in its fork", "group", _EN_PIN),
    size("end.fork.thickness", "Each outer plate"),
    size("end.fork.gap", "Gap on each side", low=0),
    *steel("end.fork.steel", "Fork steel"),
    *steel("end.fork.pin_steel", "Pin steel", required=True),
    Key("end.gusset", "Gusset", "group", end("bolted", "welded") & without("end.covers")),
    Key("end.gusset", "Gusset", "group", _TUBE, required=True),
    size("end.gusset.thickness", "Gusset thickness"),
    *steel("end.gusset.steel", "Gusset steel"),
    size("end.gusset.end", "Gusset end distance", _BOLTED, required=False, hint="The member's"),
    size("end.gusset.width", "Gusset width", required=False, hint="Wide enough"),
    size("end.gusset.free_edge", "Longest free edge", family("is800"), required=False),
    size("end.gusset.free_length", "Free length, for buckling", required=False, hint="The greatest that holds"),
    Key("end.gusset.k", "Its effective length factor", "number", low=0.5, high=3, hint="1.2"),
    Key("end.covers", "Splice with covers", "group", _BOLTED & _SINGLE),
    Key("end.covers.count", "Covers", "integer", required=True, low=1, high=2),
    size("end.covers.width", "Cover width"),
    size("end.covers.thickness", "Cover thickness"),
    *steel("end.covers.steel", "Cover steel"),
    size("end.covers.end", "Cover end distance", required=False, hint="The member's"),
    size("end.covers.gap", "Gap between the ends", required=False, low=0, hint="They butt"),
    Key("end.joins", "Joins a different plate", "group", _SPLICE & shape("plate")),
    size("end.joins.width", "Other plate's width"),
    size("end.joins.thickness", "Other plate's thickness"),
    *steel("end.joins.steel", "Other plate's steel"),
    Key("end.lug", "Lug angles", "group", _BOLTED & family("is800", "en1993") & _LUGGED & without("end.covers")),
    Key("end.lug.section", "Lug section", "text", required=True, high=80),
    choice("end.lug.serves", "Bolted to the member's", _LEGS, shape("angle")),
    choice("end.lug.on", "Lug's leg on the gusset", _LEGS),
    *_line("end.lug"),
]
