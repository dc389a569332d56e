"""Seeded struts of every code, shape and arrangement, in SI units."""

import random

from calcsheet.engine.codes import CODES
from tests.engine.members import angle, bolted, flanged, line, plate, welded

STEELS = {"is800": "E250", "aisc360": "A572-50", "en1993": "S355"}
# Each with the arrangements that it takes and a bolted end that fits it.
SHAPES = [
    (plate(120, 16), 2, [line(60)]),
    ("ISA 100x100x6", 4, [line(55, on="long_leg")]),
    ("ISA 125x75x8", 4, [line(45, on="short_leg")]),
    (angle(160, 80, 8), 4, [line(80, on="long_leg")]),
    ("L4X4X1/2", 4, [line(60, on="long_leg", count=1)]),
    ("UPE 200", 2, [line(-40, on="web"), line(40, on="web")]),
    ("WT7X34", 2, [line(-60, on="flanges"), line(60, on="flanges")]),
    ("IPE 330", 1, [line(-45, on="flanges"), line(45, on="flanges")]),
    (flanged("i", 400, 300, 6, 10), 1, [line(-70, on="flanges"), line(70, on="flanges")]),
    ("HSS12X8X3/16", 1, None),
    ("SHS 100x100x5", 1, None),
    ("CHS 168.3x5", 1, None),
    ({"shape": "rod", "diameter": 50}, 1, None),
]
ARRANGEMENTS = ["single", "back_to_back", "same_side", "star"]


def struts(count, seed):
    chance = random.Random(seed)
    for _ in range(count):
        code, (section, arrangements, lines) = chance.choice(list(CODES)), chance.choice(SHAPES)
        strut = {
            "code": code,
            "units": "si",
            "section": section,
            "steel": STEELS[CODES[code].family],
            "arrangement": chance.choice(ARRANGEMENTS[:arrangements]),
            "length": chance.randrange(900, 3000, 50),
            "load": {"compression": chance.choice([20, 80, 300])},
        }
        if strut["arrangement"] != "single" and chance.random() < 0.7:
            strut["tack_spacing"] = chance.choice([200, 450])
        if lines and chance.random() < 0.7:
            gusset, grade = {"thickness": 12}, {"grade": CODES[code].bolts.grades[0]}
            by_welds = welded([150, 150], gusset=gusset, on=lines[0].get("on"))
            strut["end"] = chance.choice([bolted(lines, grade, gusset=gusset), by_welds])
        yield strut
