"""AISC 360 worked apart from the engine, in kip and inches, with short ways to write a member."""

from dataclasses import dataclass, replace
from math import pi

from tests.engine.members import assert_forces, calculate

EDITIONS = ("05", "16", "22")
A36, GRADE_50 = {"fy": 36, "fu": 58}, {"fy": 50, "fu": 65}
SHEAR_STRESS = {"A307": (27, 27), "A325": (54, 68), "A490": (68, 84)}
SHEAR_STRESS_2005 = {"A307": (24, 24), "A325": (48, 60), "A490": (60, 75)}
DIAMETERS = (0.625, 0.75, 0.875, 1, 1.125, 1.25)
PRETENSION = {"A325": (19, 28, 39, 51, 64, 81), "A490": (24, 35, 49, 64, 80, 102)}
A325_PRETENSION_2005 = (19, 28, 39, 51, 56, 71)
OVERSIZE = (13 / 16, 15 / 16, 17 / 16, 1.25, 23 / 16, 25 / 16)
SHORT_SLOT = (0.875, 1, 1.125, 21 / 16, 1.5, 1.625)
SLIP_FACTORS = {
    "standard": (1, 1.5),
    "short_slot_across": (1, 1.5),
    "oversize": (0.85, 1.76),
    "short_slot_along": (0.85, 1.76),
    "long_slot_across": (0.7, 2.14),
    "long_slot_along": (0.7, 2.14),
}


def member(section, end=None, edition="22", **keys):
    document = {"code": f"aisc360-{edition}", "section": section, "steel": GRADE_50, "load": {"design": 10}, **keys}
    return {**document, "end": end} if end else document


def bolted(lines, bolt=(), **keys):
    return {"type": "bolted", "bolt": {"diameter": 0.75, "grade": "A325", **dict(bolt)}, "lines": lines, **keys}


def assert_kips(document, **expected):
    return assert_forces(document, expected, 1e-3)


def gaps(document):
    return {gap["key"] for gap in calculate(document)["gaps"]}


def available(method, nominal, phi=0.75, omega=2):
    return phi * nominal if method == "lrfd" else nominal / omega


@dataclass
class Steel:
    fy: float
    fu: float
    method: str = "lrfd"

    def yields(self, area):
        return available(self.method, self.fy * area, 0.9, 1.67)

    def ruptures(self, area):
        return available(self.method, self.fu * area)

    def block(self, shear, shear_net, _tension, tension_net):
        return available(self.method, 0.6 * min(self.fu * shear_net, self.fy * shear) + self.fu * tension_net)


@dataclass
class Bolt:
    edition: str
    method: str
    diameter: float = 0.75
    grade: str = "A325"
    threads: str = "included"
    hole_type: str = "standard"
    hole_deformation: bool = True

    @property
    def facing(self):
        """The same bolt in the other part, which may not have long slots too."""
        return replace(self, hole_type="standard") if self.hole_type.startswith("long") else self

    def hole(self, direction):
        row = DIAMETERS.index(self.diameter)
        if self.hole_type == "oversize":
            return OVERSIZE[row]
        if self.hole_type.endswith(direction):
            return SHORT_SLOT[row] if self.hole_type.startswith("short") else 2.5 * self.diameter
        return self.diameter + (1 / 8 if self.diameter >= 1 and self.edition != "05" else 1 / 16)

    def lost(self, direction):
        return self.hole(direction) + 1 / 16

    def shear(self, planes, length=0, filler=0, grip=0):
        old = self.edition == "05"
        stress = (SHEAR_STRESS_2005 if old else SHEAR_STRESS)[self.grade][self.threads == "excluded"]
        if length > (50 if old else 38):
            stress *= 0.8 if old else 0.833
        if filler > 0.25:
            stress *= max(1 - 0.4 * (filler - 0.25), 0 if old else 0.85)
        if self.grade == "A307":
            stress *= 1 - 0.16 * max(grip - 5 * self.diameter, 0)
        return available(self.method, planes * stress * pi * self.diameter**2 / 4)

    def bearings(self, row, thickness, fu):
        """For each hole of a line, counted from the plate's own end."""
        factor = 1 if self.hole_type == "long_slot_across" else 1.2 if self.hole_deformation else 1.5
        hole = self.hole("along")
        clear = [row[0] - hole / 2] + [row[n] - row[n - 1] - hole for n in range(1, len(row))]
        return [available(self.method, factor * min(each, 2 * self.diameter) * thickness * fu) for each in clear]

    def slip(self, factor, planes, at="ultimate"):
        old = self.edition == "05"
        table = A325_PRETENSION_2005 if old and self.grade == "A325" else PRETENSION[self.grade]
        nominal = factor * 1.13 * table[DIAMETERS.index(self.diameter)] * planes
        if not old:
            return available(self.method, nominal, *SLIP_FACTORS[self.hole_type])
        hole_factor = {"standard": 1, "long": 0.7}.get(self.hole_type.split("_")[0], 0.85)
        return available(self.method, hole_factor * nominal, *((1, 1.5) if at == "service" else (0.85, 1.76)))


def centroid(parts):
    """Of rectangles, each (width, from, to) measured from the connected face."""
    area = sum(width * (far - near) for width, near, far in parts)
    return sum(width * (far**2 - near**2) / 2 for width, near, far in parts) / area
