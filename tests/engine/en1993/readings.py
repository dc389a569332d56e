"""The reference with the safer readings that docs/en1993.md states for shapes that Annex B does not cover."""

from dataclasses import dataclass, replace
from math import sqrt

from tests.engine.en1993.reference_bending import Bent, chi_lt, modulus
from tests.engine.en1993.reference_struts import G, effective_area, euler, is_class_4, modes, parts, rho, warping


@dataclass
class AsRead(Bent):
    c1_y: float | None = None  # C1 about y, which a shift about x leaves as it was

    def __post_init__(self):
        self.s = replace(self.s, warping=warping(self.s))
        self.c1_y = self.c1_y or self.c1

    @property
    def section_class(self):
        """A tee stays elastic, and so does a section that the force alone would make class 4."""
        is_elastic = self.s.shape == "tee" or (self.compression and is_class_4(self.s, self.fy))
        return max(super().section_class, 3 if is_elastic else 1)

    @property
    def can_twist(self):
        """A tee can whichever of its axes is the stronger."""
        return bool(self.lengths[3]) if self.s.shape == "tee" else super().can_twist

    @property
    def asymmetry(self):
        """Half the depth against a compressed stem, and no credit for a compressed flange."""
        return -self.s.depth / 2 if self.is_stem_pushed else 0

    def characteristic(self, axis):
        """A class 4 stem keeps ρ² of the modulus."""
        share = 1
        if self.is_stem_pushed and axis == "x":
            stem = parts(self.s)[0]
            share = rho(stem, self.fy) ** 2 if stem.width / stem.thickness > 14 * sqrt(235 / self.fy) else 1
        return share * modulus(self.s, axis, self.section_class) * self.fy

    def member(self, axis):
        """Mb,Rd. A wide tee buckles laterally about y too, since that is its stronger axis."""
        s, length = self.s, self.lengths[3]
        if axis == "x":
            return self.lateral()
        factor = 1
        if length and s.iy > 1.001 * s.ix:
            critical = self.c1_y * sqrt(euler(s.ix, length) * G * s.torsion)
            factor = chi_lt(s, sqrt(self.characteristic("y") / critical))
        return factor * self.characteristic("y") / self.gamma_m1

    def resistance(self, axis):
        return min(self.characteristic(axis) / self.gamma_m0, self.member(axis))

    def with_tension(self, tension, resistance):
        unstable = abs(self.mx) / self.member("x") + abs(self.my) / self.member("y")
        return max(self._section(tension, resistance), unstable)

    def shift(self):
        """6.2.2.5: how far a tee's effective centroid moves towards its flange, or a channel's towards its toes."""
        s = self.s
        if not is_class_4(s, self.fy):
            return 0
        web, flange = parts(s)
        web_lost, flange_lost = ((1 - rho(part, self.fy)) * part.width for part in (web, flange))
        if s.shape == "tee":
            arms = s.depth - web_lost / 2 - s.cy, s.flange / 2 - s.cy
        else:
            arms = s.cx - s.web / 2, s.cx - s.width + flange_lost / 2
        return (web_lost * s.web * arms[0] + 2 * flange_lost * s.flange * arms[1]) / effective_area(s, self.fy)

    def worst(self):
        """With the shift's moment, which is uniform, and neither relieves the moment given nor is relieved by it."""
        added = self.compression * self.shift()
        if not added:
            return self
        if self.s.shape == "channel":
            return replace(self, my=abs(self.my) + abs(added))
        if self.mx * added <= 0:
            return replace(self, mx=self.mx - added, c1=1)
        return max(self, replace(self, mx=-added, c1=1), key=AsRead.with_compression)

    def with_compression(self):
        """Each moment is taken as uniform, and grown by 1/(1 − N/Ncr) or by Table B.1's factor if that is more."""
        s, force, area = self.s, self.compression, effective_area(self.s, self.fy)
        found = modes(s, self.fy, self.lengths[:3], grade=self.grade)
        (slender_x, chi_x), (slender_y, chi_y) = found["x"], found["y"]
        chi_y = min(chi_y, found.get("twist", found["y"])[1])
        nx, ny = (force * self.gamma_m1 / (factor * area * self.fy) for factor in (chi_x, chi_y))
        rise_x, rise_y = self.rises(slender_x, slender_y)
        kx = max(1 + rise_x * min(nx, 1), 1 / (1 - force / euler(s.ix, self.lengths[0])))
        ky = max(1 + rise_y * min(ny, 1), 1 / (1 - force / euler(s.iy, self.lengths[1])))
        mx, my = abs(self.mx) / self.member("x"), abs(self.my) / self.member("y")
        return max(self._section(force, area * self.fy / self.gamma_m0), max(nx, ny) + kx * mx + ky * my)
