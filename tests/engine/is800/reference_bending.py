"""IS 800 clauses 8.2 and 9.3 in N and mm, written from the clauses without sight of the engine's.

Where the code is silent on pairs and tees, it follows the manual's readings. The member is a `Strut` of the other
reference. Forces are positive in tension. Where the standard gives no strength, the answer is None.
"""

from dataclasses import dataclass
from math import inf, pi, sqrt

from .reference_struts import E, Strut, clear_web, effective_area, is_turned, radii, reduction, slendernesses, strengths

G = 76_900
PLASTIC, COMPACT, SEMI_COMPACT, SLENDER = range(4)
ROLLED, WELDED, INTERNAL, STEM = (9.4, 10.5, 15.7), (8.4, 9.4, 13.6), (29.3, 33.5, 42), (8.4, 9.4, 18.9)


@dataclass(frozen=True)
class Beam:
    strut: Strut
    force: float
    moment_x: float  # positive compresses the top
    moment_y: float
    lateral: float
    moment_factor: float = 1
    cm_x: float = 1
    cm_y: float = 1
    cm_lateral: float = 1


def web_limits(beam, depth, webs):
    """Table 2 for a web under bending and compression. Tension is given no credit."""
    s, stress = beam.strut.section, beam.strut.fy / beam.strut.gamma
    push = max(-beam.force, 0)
    r1, r2 = min(push / (webs * depth * s.web * stress), 1), push / (s.area * stress)
    # Beyond 67 a web can buckle in shear, and 8.2.1.2 no longer applies.
    return tuple(min(67, max(42, limit)) for limit in (84 / (1 + r1), 105 / (1 + 1.5 * r1), 126 / (1 + 2 * r2)))


def section_class(beam, axis):
    s, eps = beam.strut.section, beam.strut.epsilon
    outstand = WELDED if s.welded else ROLLED
    if s.shape == "round_tube":
        elements = [(s.depth / s.web / eps, (42, 52, 146))]
    elif s.shape == "rect_tube":
        web, flange = (side - 2 * s.web for side in ((s.depth, s.width) if axis == "x" else (s.width, s.depth)))
        elements = [(flange / s.web, INTERNAL), (web / s.web, web_limits(beam, web, 2))]
    elif s.shape == "i":
        web = web_limits(beam, clear_web(s), 1) if beam.moment_x else (42 if beam.force < 0 else inf,) * 3
        elements = [(s.width / 2 / s.flange, outstand), (clear_web(s) / s.web, web)]
    elif s.shape == "channel":
        elements = [(s.width / s.flange, outstand), (clear_web(s) / s.web, (42, 42, 42))]
    elif s.shape == "tee":
        # 3.7.1 limits only the elements that are compressed.
        in_its_plane = own_axis(beam.strut, axis) == "x"
        pushed = beam.force < 0 or (in_its_plane and (beam.strut.pieces > 1 or beam.moment_x < 0))
        elements = [(s.width / 2 / s.flange, outstand), (s.depth / s.web if pushed else 0, STEM)]
    elif s.shape == "angle":
        elements = [(s.depth / s.web, ROLLED)]
    else:
        return PLASTIC
    return max(sum(ratio > limit * eps for limit in limits) for ratio, limits in elements)


def own_axis(strut, axis):
    """The axis of one piece that the member's is parallel to."""
    return {"x": "y", "y": "x"}[axis] if strut.pieces > 1 and is_turned(strut) else axis


def moduli(strut, axis):
    """The least elastic modulus, and the plastic one. Tacks are not trusted to make a pair bend as one."""
    s, own = strut.section, own_axis(strut, axis)
    elastic, plastic = (s.elastic_x, s.plastic_x) if own == "x" else (s.elastic_y, s.plastic_y)
    lone_angle = s.shape == "angle" and (strut.pieces == 1 or axis == "y")
    return strut.pieces * elastic, strut.pieces * (elastic if lone_angle else plastic)


def modulus(beam, axis):
    """βb Zp."""
    kind, (elastic, plastic) = section_class(beam, axis), moduli(beam.strut, axis)
    return None if kind == SLENDER else elastic if kind == SEMI_COMPACT else plastic


def held(beam, axis):
    """8.2.1.2."""
    z = modulus(beam, axis)
    return z and min(z, 1.2 * moduli(beam.strut, axis)[0]) * beam.strut.fy / beam.strut.gamma


def critical_moment(beam, axis):
    """8.2.2.1, and E-1.2 for a section with one flange. Two angles sway as a tee, and other pieces each alone."""
    strut, s, length = beam.strut, beam.strut.section, beam.lateral
    own = own_axis(strut, axis)
    inertia, sideways = (s.ix, s.iy) if own == "x" else (s.iy, s.ix)
    one_flange = axis == "x" and (s.shape == "angle" or (s.shape == "tee" and own == "x"))
    braced_by_its_twin = strut.pieces > 1 and axis == "y"
    if not length or s.shape.endswith("tube") or braced_by_its_twin or not (one_flange or inertia > 1.00001 * sideways):
        return inf
    if s.shape == "angle":
        sideways = s.area * radii(strut)[1] ** 2
    euler = pi**2 * E * sideways / length**2
    if s.shape == "i" and own == "x":
        between = s.depth - s.flange
        uniform = euler * between / 2 * sqrt(1 + (length / radii(strut)[1] / (between / s.flange)) ** 2 / 20)
    elif one_flange:
        yj = (0.4 if beam.moment_x >= 0 else -0.5) * ((s.depth if own == "x" else s.width) - s.flange / 2)
        uniform = euler * (sqrt(G * s.torsion / euler + yj**2) + yj)
    else:
        warping = s.warping if s.shape == "channel" and own == "x" else 0
        uniform = sqrt(euler * (G * s.torsion + pi**2 * E * warping / length**2))
    return strut.pieces * beam.moment_factor * uniform


def lateral_slenderness(beam, axis):
    return sqrt(held(beam, axis) * beam.strut.gamma / critical_moment(beam, axis))


def unheld(beam, axis):
    """8.2.2."""
    most = held(beam, axis)
    if most is None or lateral_slenderness(beam, axis) < 0.4:
        return most
    strut = beam.strut
    chi = reduction(lateral_slenderness(beam, axis), 0.49 if strut.section.welded else 0.21)
    return min(most, chi * modulus(beam, axis) * strut.fy / strut.gamma)


def section_ratio(beam, axial_strength):
    """9.3.1, in its linear form."""
    moments = {"x": beam.moment_x, "y": beam.moment_y}
    return abs(beam.force) / axial_strength + sum(abs(m) / held(beam, axis) for axis, m in moments.items() if m)


def compressed_modulus(beam, axis):
    """Zec, of one piece."""
    strut, s = beam.strut, beam.strut.section
    own = own_axis(strut, axis)
    if axis == "x" and beam.moment_x > 0 and (s.shape == "angle" or (s.shape == "tee" and own == "x")):
        return s.ix / s.cy if own == "x" else s.iy / s.cx
    return s.elastic_x if own == "x" else s.elastic_y


def tension_bending(beam, tension_strength):
    """9.3.1 and 9.3.2.1."""
    relief = 0.8 * beam.force / beam.strut.section.area
    moments = {"x": abs(beam.moment_x), "y": abs(beam.moment_y)}
    member = [
        max(m - relief * compressed_modulus(beam, axis), 0) / unheld(beam, axis)
        + sum(moments[other] / held(beam, other) for other in moments if other != axis and moments[other])
        for axis, m in moments.items()
        if m
    ]
    return max(section_ratio(beam, tension_strength), *member)


def compression_bending(beam):
    """9.3.1 and 9.3.2.2."""
    strut = beam.strut
    nx, ny = (-beam.force / each for each in strengths(strut))
    kx, ky = (1 + min(each - 0.2, 0.8) * n for each, n in zip(slendernesses(strut), (nx, ny), strict=True))
    about_x = about_y = k_lateral = 0
    if beam.moment_x:
        about_x = abs(beam.moment_x) / unheld(beam, "x")
        k_lateral = 1 - 0.1 * min(lateral_slenderness(beam, "x"), 1) * ny / (beam.cm_lateral - 0.25)
    if beam.moment_y:
        about_y = ky * beam.cm_y * abs(beam.moment_y) / unheld(beam, "y")
    return max(
        section_ratio(beam, strut.pieces * effective_area(strut) * strut.fy / strut.gamma),
        ny + about_y + k_lateral * about_x,
        nx + 0.6 * about_y + kx * beam.cm_x * about_x,
    )


def lone_angle(beam, axial_strength):
    """One equal angle that is free to sway: 9.3.1.3 at its toes and heel, and 9.3.2 on its principal axes."""
    strut, s, root2 = beam.strut, beam.strut.section, sqrt(2)
    minor = s.area * s.r_min**2
    major, stress = s.ix + s.iy - minor, strut.fy / strut.gamma
    # From the centroid, to the right and upwards: the heel is at the top left, and the major axis runs through it.
    outline = [(0, 0), (s.width, 0), (s.width, s.web), (0, s.depth), (s.web, s.depth)]
    corners = [(right - s.cx, s.cy - down) for right, down in outline]
    places = [((right + up) / root2, (up - right) / root2) for right, up in corners]
    mu, mv = (beam.moment_x - beam.moment_y) / root2, (beam.moment_x + beam.moment_y) / root2
    reach_u, reach_v = (max(abs(place[index]) for place in places) for index in (0, 1))
    critical = beam.moment_factor * pi / beam.lateral * sqrt(E * minor * G * s.torsion)
    slenderness = sqrt(major / reach_u * strut.fy / critical)
    chi = reduction(slenderness, 0.21) if slenderness >= 0.4 else 1
    u, v, n = mu / (chi * major / reach_u * stress), mv / (minor / reach_v * stress), abs(beam.force) / axial_strength
    if beam.force > 0:
        lateral = (abs(mu) - 0.8 * beam.force * major / reach_u / s.area) / (chi * major / reach_u * stress)
        relief = 0.8 * beam.force / (s.area * stress)
        bending = [u * du / reach_u + v * dv / reach_v for du, dv in places]  # compression positive
        return max(lateral, *(abs(each - (relief if each >= 0 else n)) for each in bending))
    growth = 1 + min(slendernesses(strut)[0] - 0.2, 0.8) * n
    buckled = n + max(growth * abs(v) + abs(u), growth * (0.6 * abs(v) + abs(u)))
    # The code is silent here, so this follows the engine's reading: at the corners, moments grow as an elastic strut's.
    ku, kv = (1 / (1 + beam.force * max(strut.x, strut.y) ** 2 / (pi**2 * E * inertia)) for inertia in (major, minor))
    relief = -beam.force / (s.area * stress)
    bending = [ku * u * du / reach_u + kv * v * dv / reach_v for du, dv in places]
    return max(buckled, *(abs(each + (n if each >= 0 else relief)) for each in bending))
