"""AISC 360 chapters F and H and Appendix 8, worked from the Specification apart from the engine, in kip and inches.

A positive moment about x compresses the top. A strength is None where the Specification's sections used here give none.
A bar that is `as_read` takes the safer readings of docs/aisc360.md too.
"""

from dataclasses import dataclass, replace
from math import hypot, inf, pi, sqrt

from tests.engine.aisc360.reference_struts import E, G, kc, modified, on_principal_axes, paired_angle, principal, whole


@dataclass
class Bent:
    lateral: float
    cb: float = 1
    cm_x: float = 1
    cm_y: float = 1
    amplified: bool = False


def line(x, start, high, stop, low):
    return high if x <= start else high - (high - low) * (x - start) / (stop - start)


def alpha(bar):
    return 1 if bar.method == "lrfd" else 1.6


def flanged_major(bar, lb, cb):
    """F2 and F3."""
    s, fy, k = bar.piece, bar.fy, bar.k
    flange = s.width / s.flange / (2 if s.shape == "i" else 1)
    if (s.depth - 2 * (s.flange + s.root_radius)) / s.web > 3.76 * k or (s.shape == "channel" and flange > 0.38 * k):
        return None
    mp, mr, ho = fy * s.plastic_x, 0.7 * fy * s.elastic_x, s.depth - s.flange
    rts = sqrt(sqrt(s.iy * s.warping) / s.elastic_x)
    j = s.torsion * (1 if s.shape == "i" else ho / 2 * sqrt(s.iy / s.warping)) / (s.elastic_x * ho)
    lp = 1.76 * sqrt(s.iy / s.area) * k
    lr = 1.95 * rts * E / (0.7 * fy) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * fy / E) ** 2))
    if lb <= lr:
        lateral = mp if lb <= lp else cb * line(lb, lp, mp, lr, mr)
    else:
        lateral = cb * s.elastic_x * pi**2 * E / (lb / rts) ** 2 * sqrt(1 + 0.078 * j * (lb / rts) ** 2)
    limit = 0.95 * sqrt(kc(s) * E / (0.7 * fy)) if s.welded else k
    local = line(flange, 0.38 * k, mp, limit, mr) if flange <= limit else 0.9 * E * kc(s) * s.elastic_x / flange**2
    return min(mp, lateral, local)


def flanged_minor(bar, ratio, elastic, plastic):
    """F6."""
    mp = bar.fy * min(plastic, 1.6 * elastic)
    if ratio <= bar.k:
        return line(ratio, 0.38 * bar.k, mp, bar.k, 0.7 * bar.fy * elastic)
    return (0.70 if bar.year == 2022 else 0.69) * E * elastic / ratio**2


def box(bar, axis, lb, cb):
    """F7. A slender compression flange alone is trimmed, so the neutral axis moves."""
    s, fy, k, t = bar.piece, bar.fy, bar.k, bar.piece.web
    depth, width = (s.depth, s.width) if axis == "x" else (s.width, s.depth)
    inertia, elastic, plastic = (s.ix, s.elastic_x, s.plastic_x) if axis == "x" else (s.iy, s.elastic_y, s.plastic_y)
    mp, my, flange, web = fy * plastic, fy * elastic, width / t - 3, depth / t - 3
    if web > 5.70 * k:
        return None
    found = [mp]
    if flange > 1.40 * k:
        lost, arm = t * max(flange * t - 1.92 * t * k * (1 - 0.38 * k / flange), 0), (depth - t) / 2
        shift = lost * arm / (s.area - lost)
        found.append(fy * (inertia - lost * (arm**2 + t**2 / 12) - (s.area - lost) * shift**2) / (depth / 2 + shift))
        if bar.as_read:  # both flanges are trimmed
            found.append(fy * (inertia - 2 * lost * (arm**2 + t**2 / 12)) / (depth / 2))
    elif flange > 1.12 * k:
        found.append(
            line(flange, 1.12 * k, mp, 1.40 * k, my) if bar.year == 2022 else mp - (mp - my) * (3.57 * flange / k - 4)
        )
    if web > 2.42 * k:
        found.append(
            line(web, 2.42 * k, mp, 5.70 * k, my) if bar.year == 2022 else mp - (mp - my) * (0.305 * web / k - 0.738)
        )
    if depth > width and bar.year > 2005:
        n = E * sqrt(s.iy / s.area) * sqrt(s.torsion * s.area)
        lp, lr = 0.13 * n / mp, 2 * n / (0.7 * my)
        found.append(mp if lb <= lp else cb * line(lb, lp, mp, lr, 0.7 * my) if lb <= lr else 2 * cb * n / lb)
    return min(found)


def round_tube(bar):
    """F8."""
    s, fy = bar.piece, bar.fy
    ratio = s.depth / s.web
    if ratio >= 0.45 * E / fy:
        return None
    local = (0.021 * E / ratio + fy if ratio <= 0.31 * E / fy else 0.33 * E / ratio) * s.elastic_x
    return fy * s.plastic_x if ratio <= 0.07 * E / fy else min(fy * s.plastic_x, local)


def solid(bar, axis, lb, cb):
    """F11."""
    s, fy = bar.piece, bar.fy
    elastic, plastic = (s.elastic_x, s.plastic_x) if axis == "x" else (s.elastic_y, s.plastic_y)
    mp = fy * min(plastic, (1.5 if s.shape == "plate" and bar.year == 2022 else 1.6) * elastic)
    y = lb * s.depth / s.web**2 * fy / E
    if s.shape == "rod" or axis == "y" or y <= 0.08:
        return mp
    return min(mp, cb * fy * elastic * (1.52 - 0.274 * y if y <= 1.9 else 1.9 / y))


def angle_curve(my, mcr):
    return min(1.92 - 1.17 * sqrt(my / mcr), 1.5) * my if my <= mcr else (0.92 - 0.17 * mcr / my) * mcr


def compressed_leg(bar, leg, modulus):
    """F10.3."""
    ratio = leg / bar.piece.web
    if ratio <= 0.54 * bar.k:
        return inf
    return modulus * (bar.fy * (2.43 - 1.72 * ratio / bar.k) if ratio <= 0.91 * bar.k else 0.71 * E / ratio**2)


def tee_or_double_angle(bar, stem_in_tension, lb):
    """F9."""
    s, w, fy, k, is_tee = bar.piece, whole(bar), bar.fy, bar.k, bar.piece.shape == "tee"
    if is_tee:
        depth, top, elastic, plastic = s.depth, s.cy, s.elastic_x, s.plastic_x
    else:
        depth, other, _, _, _, top = paired_angle(bar)
        elastic, plastic = (
            (2 * s.elastic_x, 2 * s.plastic_x) if depth == s.depth else (2 * s.elastic_y, 2 * s.plastic_y)
        )
    my, at_flange, mcr = fy * elastic, w.ix / top, inf
    if lb:
        b = (2.3 if stem_in_tension else -2.3) * depth / lb * sqrt(w.iy / w.torsion)
        mcr = 1.95 * E / lb * sqrt(w.iy * w.torsion) * (b + sqrt(1 + b**2))
    if is_tee:
        u = depth / s.web / k
        stem = my * (1 if u <= 0.84 else 1.43 - 0.515 * u if u <= 1.52 else 1.52 / u**2)
        stem_or_leg = inf if stem_in_tension else stem
    else:
        stem_or_leg = compressed_leg(bar, other, at_flange) if stem_in_tension else compressed_leg(bar, depth, elastic)
    if bar.year == 2005:
        u = s.width / (2 * s.flange) / k
        local = fy * at_flange * (1.19 - 0.5 * u if u <= 1 else 0.69 / u**2) if is_tee and u > 0.38 else inf
        found = min(mcr, fy * plastic, 1.6 * my, local) if stem_in_tension else min(mcr, my)
        return min(found, stem_or_leg) if bar.as_read else found  # 2016's rule is added
    if not stem_in_tension:
        return min(stem_or_leg, min(my, mcr) if is_tee else angle_curve(my, mcr))
    mp = min(fy * plastic, 1.6 * my)
    lr = 1.95 * k**2 * sqrt(w.iy * w.torsion) / elastic * sqrt(2.36 * depth * elastic / (k**2 * w.torsion) + 1)
    lateral = line(lb, 1.76 * sqrt(w.iy / w.area) * k, mp, lr, my) if lb <= lr else mcr
    if not is_tee:
        return min(mp, lateral, stem_or_leg)
    ratio = s.width / (2 * s.flange)
    local = line(ratio, 0.38 * k, mp, k, 0.7 * fy * at_flange) if ratio <= k else 0.7 * E * at_flange / ratio**2
    return min(mp, lateral, local)


def tee_sideways(bar, lb):
    """The Commentary to F9."""
    s = bar.piece
    mcr = pi / lb * sqrt(E * s.ix * G * s.torsion) if lb else inf
    local = flanged_minor(bar, s.width / (2 * s.flange), s.elastic_y, s.plastic_y)
    return min(local, angle_curve(bar.fy * s.elastic_y, mcr)) if lb and s.iy > s.ix else local


def double_angle_sideways(bar, lb):
    """The Commentary to F9 again, for the pair acting as one."""
    w, modulus = whole(bar), whole(bar).iy / (paired_angle(bar)[1] + bar.gap / 2)
    mcr = pi / lb * sqrt(E * w.ix * G * w.torsion) if lb and w.iy > w.ix else inf
    return angle_curve(bar.fy * modulus, mcr)


def pieces_sideways(bar, lb):
    """A pair about y as read: each piece bends by itself, and they buckle laterally together if y is the stronger."""
    s, w = bar.piece, whole(bar)
    is_turned = s.shape == "tee" or (s.shape == "angle" and paired_angle(bar)[0] != s.depth)
    modulus = s.elastic_x if is_turned else s.elastic_y
    if s.shape == "angle":
        each = bar.available(min(1.5 * bar.fy * modulus, compressed_leg(bar, paired_angle(bar)[1], modulus)))
    else:
        each = moment_strength(replace(bar, arrangement="single"), "x" if is_turned else "y", -1, 0, 1)
    if lb and w.iy > w.ix:
        mcr = pi / lb * sqrt(E * w.ix * G * w.torsion)
        return min(2 * each, bar.available(angle_curve(2 * bar.fy * modulus, mcr)))
    return 2 * each


def equal_angle_geometric(bar, toe_compressed, lb, cb):
    """F10.2(2), with no restraint between the supports."""
    s = bar.piece
    b, t, modulus = s.depth, s.web, 0.8 * s.elastic_x
    first, second = (0.66, 0.78) if bar.year == 2005 else (0.58, 0.88)
    root = sqrt(1 + second * (lb * t / b**2) ** 2)
    mcr = first * E * b**4 * t * min(cb, 1.5) / lb**2 * (root + (-1 if toe_compressed else 1))
    return min(angle_curve(bar.fy * modulus, mcr), compressed_leg(bar, b, modulus) if toe_compressed else inf)


def corners(s):
    """The heel, and the long and the short toe at mid-thickness as the Manual takes them, on the principal axes."""
    return [on_principal_axes(s, *at) for at in ((0, 0), (s.web / 2, s.depth), (s.width, s.web / 2))]


def angle_principal(bar, long_toe_compressed, toes_compressed, lb, cb):
    """F10: nominal strengths about w and z."""
    s, fy, points = bar.piece, bar.fy, corners(bar.piece)
    iw, iz = principal(s)
    my = fy * iw / max(abs(z) for _, z in points)
    about_w = [1.5 * my]
    if lb:
        z = 4.4 * (-1 if long_toe_compressed else 1) * s.monosymmetry * s.r_min / (lb * s.web)
        about_w.append(angle_curve(my, 9 * E * s.area * s.r_min * s.web * min(cb, 1.5) / (8 * lb) * (hypot(1, z) + z)))
    toes = ((s.depth, points[1:2]), (s.width, points[2:]))
    leg, toe = toes[0 if long_toe_compressed else 1]
    about_w.append(compressed_leg(bar, leg, iw / max(abs(z) for _, z in toe)))
    about_z = [1.5 * fy * iz / max(abs(w) for w, _ in points)]
    if toes_compressed:
        about_z += [compressed_leg(bar, leg, iz / max(w for w, _ in toe)) for leg, toe in toes]
    return min(about_w), min(about_z)


def moment_strength(bar, axis, sign, lb, cb):
    """The available strength of any section but a single angle."""
    s = bar.piece
    if bar.pieces == 2 and axis == "y" and bar.as_read:
        return pieces_sideways(bar, lb)
    if bar.pieces == 2 and s.shape != "angle":
        # Each piece by itself: tees meet by their flanges, so that their axes change places.
        own = {"x": "y", "y": "x"}[axis] if s.shape == "tee" else axis
        each = moment_strength(replace(bar, arrangement="single"), own, -1, lb if axis == "x" else 0, cb)
        return each and 2 * each
    if s.shape in ("tee", "angle") and axis == "x":
        nominal = tee_or_double_angle(bar, sign > 0, lb)
    elif s.shape in ("tee", "angle"):
        nominal = tee_sideways(bar, lb) if s.shape == "tee" else double_angle_sideways(bar, lb)
    elif s.shape in ("i", "channel") and axis == "x":
        nominal = flanged_major(bar, lb, cb)
    elif s.shape in ("i", "channel"):
        nominal = flanged_minor(bar, s.width / s.flange / (2 if s.shape == "i" else 1), s.elastic_y, s.plastic_y)
    elif s.shape == "rect_tube":
        nominal = box(bar, axis, lb, cb)
    else:
        nominal = round_tube(bar) if s.shape == "round_tube" else solid(bar, axis, lb, cb)
    return nominal and bar.available(nominal)


def stiffened_cb(bar, bent, tension):
    """H1.2, for doubly symmetric members."""
    if tension <= 0 or not bent.lateral or bar.pieces == 2 or bar.piece.shape not in ("i", "rect_tube", "plate"):
        return bent.cb
    factor = 1.5 if bar.year == 2005 and bar.method == "asd" else alpha(bar)
    return bent.cb * sqrt(1 + factor * tension / (pi**2 * E * bar.piece.iy / bent.lateral**2))


def b1(bar, bent, force, cm, inertia, length):
    if force >= 0 or bent.amplified:
        return 1
    spare = 1 + alpha(bar) * force / (pi**2 * E * inertia / length**2)
    return max(cm / spare, 1) if spare > 0 else inf


def interaction(bar, bent, force, axial_strength, mx, my):
    """H1, with tension positive."""
    w, cb, bending = whole(bar), stiffened_cb(bar, bent, force), 0
    iy = w.iy
    if bar.pieces == 2 and bar.as_read:  # B1 feels the connectors' slip, as E6 does
        iy = w.area * (bar.y / modified(bar, bar.y / sqrt(w.iy / w.area))) ** 2
    for axis, moment, cm, inertia, length in (("x", mx, bent.cm_x, w.ix, bar.x), ("y", my, bent.cm_y, iy, bar.y)):
        if moment:
            strength = moment_strength(bar, axis, moment, bent.lateral, cb)
            if strength is None:
                return None
            bending += b1(bar, bent, force, cm, inertia, length) * abs(moment) / strength
    axial = abs(force) / axial_strength
    return axial + 8 / 9 * bending if axial >= 0.2 else axial / 2 + bending


def angle_interaction(bar, bent, force, axial_strength, mx, my):
    """H2 at the heel and toes. A positive `my` compresses the left face."""
    s, points = bar.piece, corners(bar.piece)
    if not bent.lateral:
        return held_angle_interaction(bar, bent, force, axial_strength, mx, my)
    if s.depth == s.width and force >= 0 and not (mx and my):
        strength = equal_angle_geometric(bar, mx + my < 0, bent.lateral, bent.cb)
        return force / axial_strength + abs(mx + my) / bar.available(strength)
    cos = 1 / hypot(1, s.tan_alpha)
    sin = s.tan_alpha * cos
    # Each is positive where it stretches the side that its coordinate counts positive.
    mw, mz = mx * cos - my * sin, mx * sin + my * cos
    strengths = angle_principal(bar, mw < 0, mz < 0, bent.lateral, bent.cb)
    length, cm = max(bar.x, bar.y), 1 if bar.as_read else max(bent.cm_x, bent.cm_y)
    about_w, about_z = (
        b1(bar, bent, force, cm, inertia, length) * moment / bar.available(strength)
        for moment, strength, inertia in zip((mw, mz), strengths, principal(s), strict=True)
    )
    far_w, far_z = (max(abs(point[index]) for point in points) for index in (0, 1))
    sums = []
    for index, (w, z) in enumerate(points):
        part = abs(z) / far_z
        if index == 0:  # the heel, on its way to the full relief of Design Example E.14B
            part = max(part, min(7.5 * part - 2.6, 1))
        by_w, by_z = about_w * sign(z), about_z * sign(w)
        sums += [force / axial_strength + a + b for a in (by_w, by_w * part) for b in (by_z, by_z * abs(w) / far_w)]
    return max(map(abs, sums))


def held_angle_interaction(bar, bent, force, axial_strength, mx, my):
    """On the geometric axes, with every term taken to add."""
    s, found = bar.piece, abs(force) / axial_strength
    for moment, leg, modulus, cm, level, at_heel in (
        (mx, s.depth, s.elastic_x, bent.cm_x, s.width, s.ix / s.cy),
        (my, s.width, s.elastic_y, bent.cm_y, s.depth, s.iy / s.cx),
    ):
        strength = min(1.5 * bar.fy * modulus, compressed_leg(bar, leg, modulus) if moment < 0 else inf)
        if bar.as_read and moment > 0:  # the leg that is compressed all across can buckle too
            strength = min(strength, compressed_leg(bar, level, at_heel))
        found += b1(bar, bent, force, cm, principal(s)[1], max(bar.x, bar.y)) * abs(moment) / bar.available(strength)
    return found


def sign(value):
    return 0 if abs(value) < 1e-6 else 1 if value > 0 else -1
