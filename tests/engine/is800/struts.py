"""Seeded struts of every shape and arrangement, each as a document and as the references describe it."""

from functools import cache

from calcsheet.engine.document import read_member
from sections.catalogue import packaged
from tests.engine.members import angle, bolted, flanged, line, plate, welded

from .members import STEELS
from .reference_struts import Strut

FAMILIES = ["ISA", "ISA", "ISA", "ISMB", "ISWB", "ISMC", "IS1161", "IS4923", "UC", "W", "WT", "CFRHS", "SHS"]
DESCRIBED = [
    plate(120, 25),
    angle(150, 90, 6),
    flanged("i", 600, 300, 8, 10),
    flanged("i", 400, 300, 20, 45),
    flanged("tee", 200, 200, 8, 12),
    flanged("channel", 300, 100, 5, 6),
    {"shape": "rod", "diameter": 50},
    {"shape": "rect_tube", "depth": 300, "width": 200, "thickness": 4},
    {"shape": "round_tube", "diameter": 300, "thickness": 3},
]
PAIRS = {shape: ["back_to_back"] for shape in ("plate", "channel", "tee")}
PAIRS["angle"] = ["back_to_back", "back_to_back", "same_side", "star"]


@cache
def _confirmed(family):
    return [each for each in packaged().family(family) if not each.unconfirmed]


def draw(chance):
    """A document that still needs its load, and its strut."""
    sound = _confirmed(chance.choice(FAMILIES))
    given = chance.choice(DESCRIBED) if chance.random() < 0.2 else chance.choice(sound).name
    steel, code = chance.choice(STEELS), chance.choice(["is800-2007", "is800-2007", "is800-draft"])
    document = {"code": code, "section": given, "steel": steel}
    section = read_member(document, packaged()).section
    length = round(section.r_min * chance.uniform(30, 220)) + 300
    arrangement = chance.choice(["single"] * 2 + PAIRS.get(section.shape, []))
    keys = {"x": round(length * chance.choice([1, 0.85, 0.7, 2])), "y": round(length * chance.choice([1, 1, 0.5]))}
    facts = {"on": {"angle": "long_leg", "tee": "flanges"}.get(section.shape, "web")}
    if arrangement != "single":
        document["gap"] = facts["gap"] = chance.choice([8, 12])
    if section.shape.endswith("tube"):
        facts["formed"] = section.formed or chance.choice(["hot", "cold"])
        keys |= {} if section.formed else {"formed": facts["formed"]}
    if section.shape == "angle":
        if arrangement == "single":
            keys["loaded"] = chance.choice(["one_leg", "concentric"])
        if keys.get("loaded") == "one_leg" or arrangement == "same_side":
            keys["fixity"] = chance.choice(["hinged", "fixed"])
        if keys.get("loaded") != "concentric":
            document["end"], facts = _angle_end(chance, section, facts, may_have_one="fixity" in keys)
    document |= {"length": length, "arrangement": arrangement, "buckling": keys}
    gamma = 1.15 if code == "is800-draft" else 1.1
    return document, Strut(section, steel["fy"], length, arrangement=arrangement, gamma=gamma, **keys | facts)


def _angle_end(chance, section, facts, may_have_one):
    on = chance.choice(["long_leg", "short_leg"])
    if section.width < 45 or chance.random() < 0.3:
        return welded([80, 80], 3, on=on), facts | {"on": on}
    bolts = chance.choice([1, 2, 3] if may_have_one else [2, 3])
    gauge = round(0.6 * (section.depth if on == "long_leg" else section.width))
    return bolted([line(gauge, count=bolts, on=on)], {"diameter": 12}), facts | {"on": on, "bolts": bolts}
