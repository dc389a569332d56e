"""Eurocode 3 worked apart from the engine, in newtons and millimetres."""

from dataclasses import dataclass
from itertools import pairwise
from math import pi, sqrt

from tests.engine.members import assert_forces, calculate

# Yield, the net section, and bolts and welds.
FACTORS = {"recommended": (1, 1.25, 1.25), "uk": (1, 1.1, 1.25), "env": (1.1, 1.25, 1.25)}
S275 = {"fy": 275, "fu": 430}
STRESS_AREAS = {12: 84.3, 16: 157, 20: 245, 24: 353, 30: 561}
GRADES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9")
HOLE_FACTORS = {
    "standard": 1,
    "oversize": 0.85,
    "short_slot_across": 0.85,
    "long_slot_across": 0.7,
    "short_slot_along": 0.76,
    "long_slot_along": 0.63,
}


def member(section, end=None, **keys):
    document = {"code": "en1993-2005", "section": section, "steel": S275, "load": {"design": 10}, **keys}
    return {**document, "end": end} if end else document


def gaps(document):
    return {gap["key"]: gap["message"] for gap in calculate(document)["gaps"]}


def assert_newtons(document, **expected):
    """The tolerance allows for tabulated stress areas, which are rounded to three figures."""
    return assert_forces(document, {check: force / 1000 for check, force in expected.items()}, 2.5e-3)


@dataclass
class Steel:
    fy: float = 275
    fu: float = 430
    annex: str = "recommended"
    tension_share: float = 1

    def yields(self, area):
        return area * self.fy / FACTORS[self.annex][0]

    def ruptures(self, area, factor=0.9):
        return factor * area * self.fu / FACTORS[self.annex][1]

    def block(self, _shear, shear_net, _tension, tension_net):
        return self.ruptures(tension_net, self.tension_share) + self.yields(shear_net) / sqrt(3)


@dataclass
class Bolt:
    diameter: int = 20
    grade: str = "8.8"
    threads: str = "included"

    @property
    def fub(self):
        return 100 * int(self.grade.split(".")[0])

    def lost(self, _direction=""):
        return self.diameter + (1 if self.diameter < 16 else 2 if self.diameter < 27 else 3)

    def shear(self, planes=1, length=0, packing=0):
        d = self.diameter
        threaded = (0.6 if self.grade in ("4.6", "5.6", "8.8") else 0.5) * STRESS_AREAS[d]
        area = threaded if self.threads == "included" else 0.6 * pi * d**2 / 4
        long_joint = min(1, max(0.75, 1 - (length - 15 * d) / (200 * d)))
        return planes * area * self.fub / 1.25 * long_joint * min(1, 9 * d / (8 * d + 3 * packing))

    def bearings(self, holes, edges, thickness, fu, order=1):
        """Every bolt's, in one plate; a facing plate meets them in `order` -1. `edges` is None where not free."""
        d0, gauges, found = self.lost(), sorted(holes), []
        for n, gauge in enumerate(gauges):
            across = [1.4 * (b - a) / d0 - 1.7 for a, b in pairwise(gauges) if gauge in (a, b)]
            sides = [edge for edge, outer in zip(edges, (0, len(gauges) - 1), strict=True) if n == outer]
            across += [2.8 * abs(gauge - edge) / d0 - 1.7 for edge in sides if edge is not None]
            row = holes[gauge]
            along = [row[0] / 3 / d0] + [(b - a) / 3 / d0 - 0.25 for a, b in pairwise(row)]
            k1 = min([*across, 2.5])
            found += [
                k1 * min(alpha, self.fub / fu, 1) * fu * self.diameter * thickness / 1.25 for alpha in along[::order]
            ]
        return found

    def slip(self, factor, planes=1, gamma=1.25):
        return planes * factor * 0.7 * self.fub * STRESS_AREAS[self.diameter] / gamma


def group(shear, *plies):
    """3.7, with each bolt bearing as its weakest ply does. The values add up only if shear is at least every one."""
    bearings = [min(each) for each in zip(*plies, strict=True)]
    return sum(bearings) if shear >= max(bearings) else len(bearings) * min(shear, *bearings)


def beta(count, pitch, hole):
    low = 0.4 if count == 2 else 0.5
    return low + (0.7 - low) * min(max(pitch / hole - 2.5, 0), 2.5) / 2.5


def fillet(throat, fu, correlation):
    return throat * fu / (sqrt(3) * correlation * 1.25)
