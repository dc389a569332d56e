"""AISC 360 chapter E, worked from the Specification apart from the engine, in kip and inches.

A `piece` is one section's tabulated properties, drawn with its web or long leg upright on the left and a flange on top.
"""

from dataclasses import dataclass
from math import hypot, inf, pi, sqrt

E, G = 29000, 11200


@dataclass
class Bar:
    piece: object
    fy: float
    year: int = 2022
    method: str = "lrfd"
    length: float = 0
    x: float = 0
    y: float = 0
    twist: float = 0
    arrangement: str = "single"
    on: str = "long_leg"
    gap: float = 0
    tack_spacing: float = 0
    connectors: str = "snug"
    loaded: str = "concentric"
    truss: str = "planar"
    as_read: bool = False  # with the safer readings that docs/aisc360.md states

    @property
    def k(self):
        return sqrt(E / self.fy)

    @property
    def pieces(self):
        return 1 if self.arrangement == "single" else 2

    def available(self, nominal):
        return 0.9 * nominal if self.method == "lrfd" else nominal / 1.67


@dataclass
class Whole:
    """The member's section. A pair's y axis lies between its pieces."""

    area: float
    ix: float
    iy: float
    torsion: float
    warping: float
    x0: float = 0
    y0: float = 0

    @property
    def polar(self):
        return self.x0**2 + self.y0**2 + (self.ix + self.iy) / self.area


def paired_angle(bar):
    """One angle with the leg that faces its twin upright: that leg, the other, Ix, Iy, and the centroid's x and y."""
    s = bar.piece
    if (bar.on == "long_leg") == (bar.arrangement == "back_to_back"):
        return s.depth, s.width, s.ix, s.iy, s.cx, s.cy
    return s.width, s.depth, s.iy, s.ix, s.cy, s.cx


def principal(s):
    """An angle's Iw and Iz."""
    minor = s.area * s.r_min**2
    return s.ix + s.iy - minor, minor


def on_principal_axes(s, right, down):
    """A point, given from an angle's heel, as (along w, along z): w runs towards the toes, z towards the long one."""
    cos = 1 / hypot(1, s.tan_alpha)
    sin, across, along = s.tan_alpha * cos, right - s.cx, down - s.cy
    return across * cos + along * sin, along * cos - across * sin


def whole(bar):
    s = bar.piece
    if bar.pieces == 1 and s.shape == "angle":
        return Whole(s.area, *principal(s), s.torsion, s.warping, *on_principal_axes(s, s.web / 2, s.web / 2))
    if bar.pieces == 1:
        x0 = s.cx - s.shear_x if s.shape == "channel" else 0
        y0 = s.cy - s.flange / 2 if s.shape == "tee" else 0
        return Whole(s.area, s.ix, s.iy, s.torsion, s.warping, x0, y0)
    if bar.arrangement == "star":
        return starred(s, bar.gap)
    if s.shape == "angle":
        _, _, ix, iy, x, y = paired_angle(bar)
        return Whole(2 * s.area, 2 * ix, 2 * (iy + s.area * (x + bar.gap / 2) ** 2), 2 * s.torsion, 0, 0, y - s.web / 2)
    ix, iy, x = facing_piece(bar)
    return Whole(2 * s.area, 2 * ix, 2 * (iy + s.area * (x + bar.gap / 2) ** 2), 2 * s.torsion, 2 * s.warping)


def facing_piece(bar):
    """One of a pair, with the face that meets its twin upright: Ix, Iy, and its centroid from that face."""
    s = bar.piece
    if s.shape == "angle":
        return paired_angle(bar)[2:5]
    return (s.iy, s.ix, s.cy) if s.shape == "tee" else (s.ix, s.iy, s.cx)


def starred(s, gap):
    """On its principal axes: x, the weaker, runs by both centroids, so that only y shears the connectors."""
    dx, dy = s.cx + gap / 2, s.cy + gap / 2
    major, minor = principal(s)
    own = sqrt(max(s.ix * s.iy - major * minor, 0))
    ix, iy, product = s.ix + s.area * dy**2, s.iy + s.area * dx**2, s.area * dx * dy - own
    spread = hypot((ix - iy) / 2, product)
    return Whole(2 * s.area, ix + iy - 2 * spread, ix + iy + 2 * spread, 2 * s.torsion, 0)


def euler(slenderness):
    return pi**2 * E / slenderness**2


def column_curve(fy, fe):
    return fy * 0.658 ** (fy / fe) if fy / fe <= 2.25 else 0.877 * fe


def coupled(flexural, torsional, h):
    total = flexural + torsional
    return total / (2 * h) * (1 - sqrt(1 - 4 * flexural * torsional * h / total**2))


def least_root(fex, fey, fez, w):
    def cubic(f):
        return (f - fex) * (f - fey) * (f - fez) - f**2 * ((f - fey) * w.x0**2 + (f - fex) * w.y0**2) / w.polar

    low, high = 0, min(fex, fey, fez)
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if cubic(middle) < 0 else (low, middle)
    return low


def modified(bar, slenderness):
    """E6: about the axis that shears the connectors."""
    s = bar.piece
    between = bar.tack_spacing / s.r_min
    if bar.connectors == "snug":
        return hypot(slenderness, between)
    if bar.year == 2005 and bar.as_read and bar.arrangement == "star":  # no credit for the pieces' separation
        return sqrt(slenderness**2 + 0.82 * between**2)
    if bar.year == 2005:
        own, x = facing_piece(bar)[1:]
        rib = sqrt(own / s.area)
        alpha = (2 * x + bar.gap) / (2 * rib)
        return sqrt(slenderness**2 + 0.82 * alpha**2 / (1 + alpha**2) * (bar.tack_spacing / rib) ** 2)
    ki = 0.86 if bar.arrangement == "star" else {"angle": 0.5, "channel": 0.75}.get(s.shape, 0.86)
    return slenderness if between <= 40 else hypot(slenderness, ki * between)


def one_leg_slenderness(bar):
    """E5, or None where it does not apply."""
    s, short = bar.piece, bar.on == "short_leg" and bar.piece.depth > bar.piece.width
    ratio, plain = s.depth / s.width, bar.length / sqrt((s.ix if bar.on == "short_leg" else s.iy) / s.area)
    if bar.truss == "planar":
        found, extra, floor = 72 + 0.75 * plain if plain <= 80 else 32 + 1.25 * plain, 4, 0.95
    else:
        found, extra, floor = 60 + 0.8 * plain if plain <= 75 else 45 + plain, 6, 0.82
    if short:
        found = max(found + extra * (ratio**2 - 1), floor * bar.length / s.r_min)
    return found if ratio < 1.7 and (found <= 200 or bar.as_read) else None


def elements(bar):
    """Table B4.1a: how many, b, t, the limit over k, and the kind."""
    s = bar.piece
    if s.shape == "angle":
        touching = bar.pieces == 2 and not bar.gap and bar.arrangement != "star"
        upright, other = paired_angle(bar)[:2]
        return [
            (bar.pieces, upright, s.web, 0.45, "leg"),
            (bar.pieces, other, s.web, 0.56 if touching else 0.45, "leg"),
        ]
    if s.shape == "rect_tube":
        return [(2, side - 3 * s.web, s.web, 1.40, "wall") for side in (s.depth, s.width)]
    if s.shape == "tee":
        return [(2 * bar.pieces, s.width / 2, s.flange, 0.56, "flange"), (bar.pieces, s.depth, s.web, 0.75, "stem")]
    if s.shape not in ("i", "channel"):
        return []
    web = (bar.pieces, s.depth - 2 * (s.flange + s.root_radius), s.web, 1.49, "web")
    if s.shape == "channel":
        return [(2 * bar.pieces, s.width, s.flange, 0.56, "flange"), web]
    if s.welded:
        return [(4, s.width / 2, s.flange, 0.64 * sqrt(kc(s)), "welded flange"), web]
    return [(4, s.width / 2, s.flange, 0.56, "flange"), web]


def kc(s):
    return min(max(4 / sqrt((s.depth - 2 * (s.flange + s.root_radius)) / s.web), 0.35), 0.76)


def round_share(bar):
    ratio = bar.piece.depth / bar.piece.web
    return 1 if ratio <= 0.11 * bar.k**2 else min(0.038 * bar.k**2 / ratio + 2 / 3, 1)


def effective_area(bar, stress):
    area = bar.pieces * bar.piece.area
    if bar.piece.shape == "round_tube":
        return area * round_share(bar)
    for count, b, t, limit, kind in elements(bar):
        if b / t > limit * bar.k * sqrt(bar.fy / stress):
            c1, c2 = {"web": (0.18, 1.31), "wall": (0.20, 1.38)}.get(kind, (0.22, 1.49))
            root = sqrt((c2 * limit * bar.k * t / b) ** 2 * bar.fy / stress)
            area -= count * t * (b - min(b, b * (1 - c1 * root) * root))
    return area


def unstiffened_share(bar):
    """Qs of 2005."""
    lines = {
        "flange": (0.56, 1.03, 1.415, 0.74, 0.69),
        "welded flange": (0.64, 1.17, 1.415, 0.65, 0.90),
        "leg": (0.45, 0.91, 1.34, 0.76, 0.53),
        "stem": (0.75, 1.03, 1.908, 1.22, 0.69),
    }
    found = 1
    for _, b, t, limit, kind in elements(bar):
        if kind in lines:
            start, stop, top, slope, elastic = lines["flange" if limit == 0.56 else kind]
            u = b / t / bar.k / (sqrt(kc(bar.piece)) if kind == "welded flange" else 1)
            found = min(found, 1 if u <= start else top - slope * u if u <= stop else elastic / u**2)
    return found


def stiffened_share(bar, stress):
    """Qa of 2005."""
    if bar.piece.shape == "round_tube":
        return round_share(bar)
    lost, g = 0, sqrt(E / stress)
    for count, b, t, limit, kind in elements(bar):
        if kind in ("web", "wall") and b / t >= limit * g:
            lost += count * t * (b - min(b, 1.92 * t * g * (1 - (0.34 if kind == "web" else 0.38) * g * t / b)))
    return 1 - lost / (bar.pieces * bar.piece.area)


def elastic_stresses(bar):
    """Fe about x, about y, in twist alone, and in the mode that twists (infinite where E4 does not ask for it)."""
    s, w = bar.piece, whole(bar)
    about_x, about_y = bar.x / sqrt(w.ix / w.area), bar.y / sqrt(w.iy / w.area)
    if s.shape == "angle" and bar.pieces == 1:
        longest = max(bar.x, bar.y)
        about_x, about_y = longest / sqrt(w.ix / w.area), longest / s.r_min
    if bar.as_read and bar.arrangement == "star" and s.depth != s.width:  # its minor axis misses the centroids
        about_x = modified(bar, about_x)
    fex, fey = euler(about_x), euler(modified(bar, about_y) if bar.pieces == 2 else about_y)
    if s.shape not in ("angle", "tee", "channel", "i") and bar.pieces == 1:
        return fex, fey, inf, inf
    fez = (pi**2 * E * w.warping / bar.twist**2 + G * w.torsion) / (w.area * w.polar)
    if s.shape == "angle" and bar.pieces == 1:
        if bar.year == 2005 or s.depth / s.web <= 0.71 * bar.k:
            return fex, fey, fez, inf
        if s.depth == s.width:
            return fex, fey, fez, coupled(fex, fez, 1 - w.x0**2 / w.polar)
        return fex, fey, fez, least_root(fex, fey, fez, w)
    if w.x0 or w.y0:
        return fex, fey, fez, coupled(fex if w.x0 else fey, fez, 1 - (w.x0**2 + w.y0**2) / w.polar)
    return fex, fey, fez, fez if bar.twist > bar.y or bar.pieces == 2 else inf


def compressive_strength(bar):
    s, area = bar.piece, bar.pieces * bar.piece.area
    fex, fey, _, twisting = elastic_stresses(bar)
    lone_angle = s.shape == "angle" and bar.pieces == 1
    flexural = min(fex, fey)
    if lone_angle and bar.loaded == "one_leg" and one_leg_slenderness(bar):
        flexural = euler(one_leg_slenderness(bar))
    if bar.year == 2005:
        return bar.available(area * stress_2005(bar, min(flexural, twisting)))
    if lone_angle:
        stress = column_curve(bar.fy, flexural)
        return bar.available(min(stress * effective_area(bar, stress), area * column_curve(bar.fy, twisting)))
    stress = column_curve(bar.fy, min(flexural, twisting))
    return bar.available(stress * effective_area(bar, stress))


def stress_2005(bar, fe):
    s, fy, qs = bar.piece, bar.fy, unstiffened_share(bar)
    if qs == 1 and whole(bar).y0 and (s.shape, bar.pieces) in (("tee", 1), ("angle", 2)):
        w, (fex, fey, _, _) = whole(bar), elastic_stresses(bar)
        twisting = coupled(column_curve(fy, fey), G * w.torsion / (w.area * w.polar), 1 - w.y0**2 / w.polar)
        return min(twisting, column_curve(fy, fex))
    qa = stiffened_share(bar, column_curve(fy, fe))
    for _ in range(100 if s.shape == "rect_tube" else 0):
        qa = stiffened_share(bar, column_curve(qa * fy, fe) / qa)
    return column_curve(qs * qa * fy, fe)
