"""Seeded AISC bars of every shape and arrangement, each as a document and as the references' `Bar`."""

from random import Random

from calcsheet.engine.document import read_member
from sections.catalogue import packaged
from tests.engine.aisc360.reference_struts import Bar
from tests.engine.members import angle, flanged, plate

FAMILIES = ("W", "M", "HP", "WT", "C", "MC", "L", "L", "L", "L", "HSS", "HSS-ROUND")
DESCRIBED = (
    plate(6, 0.75),
    plate(4, 1),
    {"shape": "rod", "diameter": 2},
    angle(6, 6, 0.1875),
    angle(6, 4, 0.1875),
    flanged("i", 16, 14, 0.3125, 0.375),
    flanged("i", 12, 12, 0.25, 0.1875),
    flanged("tee", 8, 10, 0.1875, 0.1875),
    {"shape": "round_tube", "diameter": 20, "thickness": 0.125},
    {"shape": "rect_tube", "depth": 12, "width": 4, "thickness": 0.125},
)
PAIRS = {"angle": ("back_to_back", "back_to_back", "same_side", "star"), "channel": ("back_to_back",)}
PAIRS |= {"tee": ("back_to_back",), "plate": ("back_to_back",)}


def some_bar(seed):
    """The document has no load."""
    random, catalogue = Random(seed), packaged()
    is_described = random.random() < 0.25
    section = (
        random.choice(DESCRIBED) if is_described else random.choice(catalogue.family(random.choice(FAMILIES))).name
    )
    edition, method, fy = random.choice(("05", "16", "22")), random.choice(("lrfd", "asd")), random.choice((36, 50, 65))
    document = {"code": f"aisc360-{edition}", "method": method, "section": section, "steel": {"fy": fy, "fu": fy + 20}}
    piece = read_member(document, catalogue).section
    length = round(max(piece.r_min * random.uniform(30, 190), 24))
    bar = Bar(piece, fy, 2000 + int(edition), method, length, length, length, length)
    buckling = {}
    if piece.shape in PAIRS and random.random() < (0.5 if piece.shape == "angle" else 0.3):
        bar.arrangement, bar.gap = random.choice(PAIRS[piece.shape]), random.choice((0.375, 0.75))
        bar.tack_spacing = length / random.randint(2, 4)
        bar.connectors = buckling["connectors"] = random.choice(("snug", "welded"))
        document |= {"arrangement": bar.arrangement, "tack_spacing": bar.tack_spacing}
    if piece.shape == "angle":
        bar.on = random.choice(("long_leg", "short_leg"))
        gusset = {"thickness": bar.gap or 0.5}
        document["end"] = {"type": "welded", "on": bar.on, "size": 0.125, "sides": [12, 12], "gusset": gusset}
    if bar.pieces == 2 and (piece.shape != "angle" or bar.arrangement == "same_side"):
        document["gap"] = bar.gap
    if piece.shape == "angle" and bar.pieces == 1:
        bar.loaded, bar.truss = random.choice(("one_leg", "concentric")), random.choice(("planar", "space"))
        buckling = {"loaded": bar.loaded} | ({"truss": bar.truss} if bar.loaded == "one_leg" else {})
    elif bar.arrangement != "star" and piece.shape not in ("rod", "round_tube") and random.random() < 0.5:
        bar.x, bar.y = buckling["x"], buckling["y"] = length, length * random.choice((0.5, 0.75))
    return document | {"length": length, "buckling": buckling}, bar
