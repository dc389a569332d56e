"""Seeded members of every code, shape and end, with the optional keys drawn at random. All are in SI units."""

import random
from functools import cache

from calcsheet.engine.checking import check
from calcsheet.engine.codes import CODES
from calcsheet.engine.document.flat import flatten, nest
from calcsheet.engine.document.keys import BY_PATH, GROUP, generic, keys_for, situation_of
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.units import SI, US
from sections.catalogue import packaged
from tests.engine.members import angle, flanged, plate

SECTIONS = {
    "plate": [plate(200, 12), plate(260, 16)],
    "angle": [angle(150, 100, 10), "ISA 150x150x12", "L6x4x1/2"],
    "channel": [flanged("channel", 250, 90, 8, 14), "ISMC 300"],
    "tee": [flanged("tee", 180, 200, 10, 15), "WT8x25"],
    "i": [flanged("i", 300, 200, 9, 14), "HE 200 B"],
    "round_tube": [{"shape": "round_tube", "diameter": 140, "thickness": 6}, "HSS6.000x0.500"],
    "rect_tube": [{"shape": "rect_tube", "depth": 150, "width": 100, "thickness": 6}],
    "rod": [{"shape": "rod", "diameter": 30}],
    "cable": [{"shape": "cable", "breaking_force": 900}],
}
GAUGES = {
    "plate": {None: [[50, 150], [40, 100, 160], [100]]},
    "angle": {"long_leg": [[60], [50, 110]], "short_leg": [[55]]},
    "channel": {"web": [[-50, 50], [-65, 0, 70]], "flanges": [[50]]},
    "tee": {"flanges": [[-50, 50]], "web": [[20]]},
    "i": {"flanges": [[-55, 55], [-50, 60]], "web": [[-35, 35]]},
}
NUMBERS = {
    "length": [2400, 6000],
    "gap": [10],
    "tack_spacing": [500, 1500],
    "tie_plates.span": [120],
    "tie_plates.length": [100],
    "tie_plates.thickness": [6],
    "tie_plates.pitch": [70],
    "slenderness_limit": [150],
    "load.design": [60, 250, 700],
    "load.service": [40],
    "load.compression": [20, 150],
    "load.service_compression": [15],
    "load.source": ["roof.xlsx, 2026-03-02"],
    "load.moment_x": [2, -6],
    "load.moment_y": [0.5],
    "self_weight.slope": [0, 40],
    "buckling.lateral": [0, 1800],
    "buckling.eccentricity": [6],
    "buckling.moment_factor": [1.3],
    "buckling.cm_x": [0.6],
    "buckling.cm_y": [0.8],
    "buckling.cm_lateral": [0.7],
    "buckling.x": [2000],
    "buckling.y": [1500, 3000],
    "buckling.twist": [2200],
    "end.gusset.free_length": [120],
    "end.gusset.k": [0.65],
    "load.dead": [50, 120],
    "load.live": [80],
    "load.snow": [30],
    "load.wind": [[40, -90], 35],
    "load.seismic": [45],
    "load.psi0": [0.9],
    "load.psi2": [0.6],
    "load.psi0_snow": [0.7],
    "load.psi2_snow": [0.2],
    "load.psi0_wind": [0.75],
    "end.bolt.diameter": [16, 20, 24],
    "end.bolt.hole": [21.5],
    "end.bolt.slip.factor": [0.3, 0.5],
    "end.bolt.countersunk.diameter": [34],
    "end.bolt.countersunk.depth": [5],
    "end.size": [5, 8],
    "end.sides": [[260, 140], [220, 220]],
    "end.length": [180, 300],
    "end.slot": [24],
    "end.packing": [4, 10],
    "end.pitch": [2],
    "end.diameter": [60],
    "end.hole": [60.5],
    "end.beyond": [90],
    "end.head": [420],
    "end.radius": [430],
    "end.proof_force": [700],
    "end.fork.thickness": [12],
    "end.fork.gap": [2],
    "end.gusset.thickness": [10, 16],
    "end.gusset.end": [55],
    "end.gusset.width": [420],
    "end.gusset.free_edge": [300, 900],
    "end.covers.count": [1, 2],
    "end.covers.width": [180],
    "end.covers.thickness": [10],
    "end.covers.gap": [10],
    "end.covers.end": [50],
    "end.joins.width": [280],
    "end.joins.thickness": [16],
    "end.lug.section": ["ISA 100x100x10"],
    "end.lug.gauge": [55],
    "end.lug.end": [45],
    "end.lug.pitch": [70],
    "end.lug.count": [2, 3],
    "factors.gamma_m0": [1.15],
    "factors.gamma_m1": [1.3],
    "factors.gamma_m2": [1.3],
    "factors.gamma_m2_joint": [1.35],
    "description": ["Wind brace"],
    "notes": ["From drawing 12."],
}
USUAL = {"length", "load", "load.design", "load.dead", "end", "end.gusset", "end.size", "end.lug.pitch"}
LIKELY = {"load.compression", "ductile", "end.covers", "end.joins", "end.lug"}
# The last places are kept for whichever of these ends and checks chance has not yet brought.
RARE = ("socket", "swaged", "eyebar", "side_plates", "lug_bolts", "joined_yield", "ductility")
GRADES = {"is800": ["E250", "E350"], "aisc360": ["A36", "A992"], "en1993": ["S275", "S355"]}


@cache
def members(count=400):
    """The same documents every time, each of which the engine accepts. Do not change them in place."""
    chance, found, missing = random.Random(800), [], set(RARE)
    while len(found) < count:
        document = _draw(chance, f"G{len(found)}")
        try:
            c = check(document, packaged())
        except Refusal:
            continue
        brought = missing & {c.member.end_type, *c.checks}
        if brought or count - len(found) > len(missing):
            found.append(document)
            missing -= brought
    return found


def _draw(chance, mark):
    shape = chance.choice([*SECTIONS, "plate", "plate", "angle", "angle", "channel"])
    start = {"mark": mark, "code": chance.choice([*CODES, "en1993-2005"]), "units": "si"}
    flat = flatten(start | {"section": chance.choice(SECTIONS[shape])})[0]
    factored = chance.random() < 0.7
    for path in [*reversed(BY_PATH), "ductile"]:  # which depends on the end
        situation = situation_of(flat, shape)._replace(factored=factored)
        key = keys_for(situation).get(path)
        if key is None or path in flat or path.startswith(("section.", "end.lines.")):
            continue
        if key.required or chance.random() < (0.93 if path in USUAL else 0.5 if path in LIKELY else 0.2):
            flat |= _value(chance, key, situation)
    if "end.covers" in flat:
        flat = {path: value for path, value in flat.items() if not path.startswith("end.gusset")}
    if "end.joins" in flat:
        flat["end.packing"] = 16 - flat["section.thickness"]
    if flat.get("end.type") == "bolted":
        flat |= _lines(chance, shape, "end.lug" in flat)
    return nest(flat)


def _value(chance, key, situation):
    if key.kind == "steel":
        given = {key.path: GROUP, f"{key.path}.fy": 300, f"{key.path}.fu": 440}
        return given if chance.random() < 0.3 else {key.path: chance.choice(GRADES[situation.family])}
    if key.kind == "choice":
        options = list(key.choices(situation))
        return {key.path: chance.choice(options)} if options else {}
    if key.kind in ("group", "flag"):
        return {key.path: GROUP if key.kind == "group" else not key.default}
    return {key.path: chance.choice(NUMBERS[key.path])} if key.path in NUMBERS else {}


def _lines(chance, shape, lugged):
    elements = list(GAUGES[shape])
    chosen = elements if lugged or chance.random() < 0.2 else [chance.choice(elements)]
    pitch, count, stagger = chance.choice([65, 90]), chance.randint(1, 6), chance.choice([0, 0, 35])
    lines = [
        {
            "on": on,
            "gauge": gauge,
            "end": 45 + stagger * (index % 2),
            "count": count,
            "pitch": (count > 1 and pitch) or None,
        }
        for on in chosen
        for index, gauge in enumerate(chance.choice(GAUGES[shape][on]))
    ]
    return {path: value for path, value in flatten({"end": {"lines": lines}})[0].items() if path != "end"}


def in_us_units(document):
    flat = flatten(document)[0] | {"units": "us"}
    for path, value in flat.items():
        if dimension := BY_PATH[generic(path)].dimension:
            converted = [US.convert(each, dimension, SI) for each in (value if isinstance(value, list) else [value])]
            flat[path] = converted if isinstance(value, list) else converted[0]
    return nest(flat)
