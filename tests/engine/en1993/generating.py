"""Seeded sections and steels, from the catalogue and by dimensions, slender ones among them."""

from sections.catalogue import packaged
from tests.engine.members import angle, flanged, plate

GAMMA_M1 = {"recommended": 1, "uk": 1, "env": 1.1}
FAMILIES = ("IPE", "HE", "UB", "UC", "UPE", "PFC", "UKT", "EN-L", "EN-L", "EN-L", "CHS", "RHS", "SHS", "CFRHS", "CFCHS")


def some_section(random, shapes=None):
    """Its shape, and the section as a document gives it."""
    while True:
        if random.random() < 0.7:
            listed = random.choice(packaged().family(random.choice(FAMILIES)))
            shape, given, thickest = listed.shape, listed.name, listed.thickest
        else:
            given = _described(random)
            shape, thickest = given["shape"], 0
        if thickest <= 65 and shape in (shapes or (shape,)):
            return shape, given


def _described(random):
    depth, thickness = random.choice((120, 200, 320)), random.choice((4, 6, 10, 16))
    width = depth * random.choice((0.5, 0.75, 1))
    return random.choice(
        [
            plate(depth, 2 * thickness),
            {"shape": "rod", "diameter": depth / 4},
            angle(depth, width, thickness + 4),
            *(flanged(shape, depth, width, thickness, 1.5 * thickness) for shape in ("i", "channel", "tee")),
            {"shape": "round_tube", "diameter": depth, "thickness": thickness},
            {"shape": "rect_tube", "depth": depth, "width": width, "thickness": thickness},
        ]
    )


def some_steel(random, shape):
    """Its name, its nominal yield strength, and an annex that has it."""
    grade, is_tube = random.choice((235, 275, 355, 355, 460)), shape.endswith("tube")
    if grade == 460:
        return "S460NH" if is_tube else "S460M", grade, random.choice(("recommended", "env"))
    return f"S{grade}{'H' if is_tube else ''}", grade, random.choice(list(GAMMA_M1))
