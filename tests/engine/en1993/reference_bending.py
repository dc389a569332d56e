"""EN 1993-1-1 6.2.5, 6.2.1(7), 6.3.2, 6.3.3 and Annex B worked apart from the engine, in newtons and millimetres."""

from dataclasses import dataclass
from math import inf, sqrt

from tests.engine.en1993.reference_struts import IMPERFECTIONS, G, effective_area, euler, modes, parts


def _within(ratio, limits):
    return 1 + sum(ratio > limit for limit in limits)


def _web_limits(part, s, fy, compression):
    """An internal part that is bent, with the compression taken by the webs' middle."""
    alpha = min(1, 0.5 * (1 + compression / (part.count * part.width * part.thickness * fy)))
    psi = min(1, 2 * compression / (s.area * fy) - 1)
    if not compression:
        return 72, 83, 124
    return 396 / (13 * alpha - 1), 456 / (13 * alpha - 1), 42 / (0.67 + 0.33 * psi)


def section_class(s, fy, axis, compression=0, bent_about_x=False):
    """Table 5.2, under a moment about one axis. An outstand with any compression is held to the uniform limits."""
    epsilon = sqrt(235 / fy)
    if s.shape in ("plate", "rod"):
        return 1
    if s.shape == "round_tube":
        return _within(s.depth / s.web / epsilon**2, (50, 70, 90))
    if s.shape == "angle":
        return 3 if s.depth / s.web <= 15 * epsilon and (s.depth + s.width) / (2 * s.web) <= 11.5 * epsilon else 4
    found = []
    for part, bent_about in zip(parts(s), "xy", strict=True):
        if not part.internal:
            limits = 9, 10, 14
        elif bent_about == axis:
            limits = _web_limits(part, s, fy, compression)
        elif s.shape == "i" and (bent_about_x or not compression):
            continue
        else:
            limits = 33, 38, 42
        found.append(_within(part.width / part.thickness / epsilon, limits))
    return max(found)


def modulus(s, axis, section_class):
    return getattr(s, f"{'plastic' if section_class <= 2 else 'elastic'}_{axis}")


def critical_moment(s, length, c1=1, asymmetry=0):
    """Loaded at the shear centre. `asymmetry` is zj, positive where the greater flange is compressed."""
    lateral = euler(s.iy, length)
    return c1 * lateral * (sqrt(s.warping / s.iy + G * s.torsion / lateral + asymmetry**2) + asymmetry)


def tee_asymmetry(s):
    """zj of two rectangles, with the flange in compression."""
    h, b, tw, tf = s.depth, s.width, s.web, s.flange
    area = b * tf + (h - tf) * tw
    centre = (b * tf**2 + tw * (h**2 - tf**2)) / (2 * area)
    slabs = ((b, centre - tf, centre), (tw, centre - h, centre - tf))
    inertia = sum(w * (top**3 - low**3) / 3 for w, low, top in slabs)
    wagner = sum(w * (top**4 - low**4) / 4 + w**3 * (top**2 - low**2) / 24 for w, low, top in slabs)
    return centre - tf / 2 - wagner / (2 * inertia)


def chi_lt(s, slenderness, c1=1, annex="recommended"):
    """6.3.2.3 for an I-section, otherwise 6.3.2.2 on curve d. Only the UK annex gives kc from C1."""
    plateau, beta, tall, uk = 0.4, 0.75, s.depth / s.width, annex == "uk"
    if slenderness <= 0.4 and not (uk and s.welded):
        return 1
    if s.shape != "i":
        curve, plateau, beta, c1 = "d", 0.2, 1, 1
    elif s.welded:
        curve = "c" if tall <= 2 else "d"
        plateau, beta, c1 = (0.2, 1, 1) if uk else (plateau, beta, 1)
    else:
        curve, c1 = "b" if tall <= 2 else "d" if uk and tall > 3.1 else "c", c1 if uk else 1
    phi = 0.5 * (1 + IMPERFECTIONS[curve] * (slenderness - plateau) + beta * slenderness**2)
    f = min(1, 1 - 0.5 * (1 - 1 / sqrt(c1)) * (1 - 2 * (slenderness - 0.8) ** 2))
    return min(1, 1 / slenderness**2, 1 / (phi + sqrt(phi**2 - beta * slenderness**2)) / f)


def effective_tee_share(s, fy):
    """Of the elastic modulus, once a class 4 stem has lost its tip as an outstand with ψ = 0."""
    stem = parts(s)[0]
    slenderness = stem.width / stem.thickness / (28.4 * sqrt(235 / fy) * sqrt(0.57))
    lost = stem.width * (1 - min(1, (slenderness - 0.188) / slenderness**2)) if slenderness > 0.748 else 0

    def to_the_tip(h):
        area = s.width * s.flange + (h - s.flange) * s.web
        centre = (s.width * s.flange**2 + s.web * (h**2 - s.flange**2)) / (2 * area)
        return ((s.width * s.flange**3 + s.web * (h**3 - s.flange**3)) / 3 - area * centre**2) / (h - centre)

    return to_the_tip(s.depth - lost) / to_the_tip(s.depth)


def angle_stresses(s, mx, my):
    """Compression at the heel and at both corners of each toe, by unsymmetrical bending about the legs' axes."""
    least = s.area * s.r_min**2
    product = -sqrt((s.ix - least) * (s.iy - least))  # with the legs running right and down from the heel
    determinant = s.ix * s.iy - product**2
    down, right = (-mx * s.iy + my * product) / determinant, (-my * s.ix + mx * product) / determinant
    corners = ((0, 0), (s.width, 0), (s.width, s.web), (0, s.depth), (s.web, s.depth))
    return [right * (x - s.cx) + down * (y - s.cy) for x, y in corners]


@dataclass
class Bent:
    """One piece without holes, under a force and moments that act together."""

    s: object
    fy: float
    lengths: tuple  # x, y, twist and lateral
    mx: float = 0
    my: float = 0
    compression: float = 0
    grade: float = 355
    annex: str = "recommended"
    formed: str = "cold"
    c1: float = 1
    cm: tuple = (1, 1, 1)  # x, y and lateral
    gamma_m0: float = 1
    gamma_m1: float = 1

    @property
    def section_class(self):
        axes = [axis for axis, moment in (("x", self.mx), ("y", self.my)) if moment]
        return max(section_class(self.s, self.fy, axis, self.compression, bool(self.mx)) for axis in axes)

    @property
    def can_twist(self):
        return bool(self.lengths[3]) and self.s.shape not in ("round_tube", "rod") and self.s.ix > 1.001 * self.s.iy

    @property
    def is_stem_pushed(self):
        return self.s.shape == "tee" and self.mx < 0

    @property
    def asymmetry(self):
        return tee_asymmetry(self.s) * (1 if self.mx > 0 else -1) if self.s.shape == "tee" else 0

    def characteristic(self, axis):
        """A class 4 section whose web only the force makes so keeps its elastic modulus, by 6.2.9.3(2)."""
        is_trimmed = self.is_stem_pushed and axis == "x" and self.section_class == 4
        share = effective_tee_share(self.s, self.fy) if is_trimmed else 1
        return share * modulus(self.s, axis, self.section_class) * self.fy

    def lateral(self):
        """Mb,Rd."""
        critical = critical_moment(self.s, self.lengths[3], self.c1, self.asymmetry) if self.can_twist else inf
        slenderness = sqrt(self.characteristic("x") / critical)
        factor = chi_lt(self.s, slenderness, self.c1, self.annex) if slenderness else 1
        return factor * self.characteristic("x") / self.gamma_m1

    def resistance(self, axis):
        return min(self.characteristic(axis) / self.gamma_m0, self.lateral() if axis == "x" else inf)

    def _section(self, force, resistance):
        bending = abs(self.mx) / self.characteristic("x") + abs(self.my) / self.characteristic("y")
        return force / resistance + bending * self.gamma_m0

    def with_tension(self, tension, resistance):
        """The linear sum, and lateral buckling with no credit for the tension."""
        unstable = abs(self.mx) / self.lateral() + abs(self.my) * self.gamma_m1 / self.characteristic("y")
        return max(self._section(tension, resistance), unstable if self.mx and self.can_twist else 0)

    def rises(self, slender_x, slender_y):
        """Table B.1: how fast kxx and kyy grow with the share of the buckling resistance that is used."""
        if self.section_class > 2:
            return 0.6 * min(slender_x, 1), 0.6 * min(slender_y, 1)
        is_open = self.s.shape in ("i", "channel")
        return min(slender_x - 0.2, 0.8), min(2 * slender_y - 0.6, 1.4) if is_open else min(slender_y - 0.2, 0.8)

    def with_compression(self):
        """The greatest of (6.2), (6.61) and (6.62)."""
        s, force, plastic = self.s, self.compression, self.section_class <= 2
        area = s.area if self.section_class < 4 else effective_area(s, self.fy)
        found = modes(s, self.fy, self.lengths[:3], grade=self.grade, area=area, formed=self.formed)
        (slender_x, chi_x), (slender_y, chi_y) = found["x"], found["y"]
        chi_y = min(chi_y, found.get("twist", found["y"])[1])
        nx, ny = (force * self.gamma_m1 / (factor * area * self.fy) for factor in (chi_x, chi_y))
        (cm_x, cm_y, cm_lateral), (rise_x, rise_y) = self.cm, self.rises(slender_x, slender_y)
        kxx, kyy = cm_x * (1 + rise_x * nx), cm_y * (1 + rise_y * ny)
        kxy, kyx = (0.6 * kyy, 0.6 * kxx) if plastic else (kyy, 0.8 * kxx)
        is_reduced = self.lateral() * self.gamma_m1 < 0.9999 * self.characteristic("x")
        if self.can_twist and (is_reduced or s.shape != "rect_tube"):
            kyx = 1 - (0.1 if plastic else 0.05) * min(slender_y, 1) * ny / (cm_lateral - 0.25)
            kyx = min(kyx, 0.6 + slender_y) if plastic and slender_y < 0.4 else kyx
        mx, my = abs(self.mx) / self.lateral(), abs(self.my) * self.gamma_m1 / self.characteristic("y")
        in_section = self._section(force, area * self.fy / self.gamma_m0)
        return max(in_section, nx + kxx * mx + kxy * my, ny + kyx * mx + kyy * my)
