"""Generated members under force and moments, against the reference."""

from random import Random

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.en1993.generating import GAMMA_M1, some_section, some_steel
from tests.engine.en1993.readings import AsRead
from tests.engine.en1993.reference import FACTORS, member
from tests.engine.en1993.reference_bending import Bent, angle_stresses
from tests.engine.en1993.reference_struts import effective_area, is_class_4
from tests.engine.members import bolted, calculate, line, plate

SHAPES = ("i", "channel", "tee", "round_tube", "rect_tube", "plate", "rod")


def some_bent(random, sign, shapes=SHAPES):
    """Its calculation, the reference and its document. Each action is a modest share of what the section can carry."""
    shape, section = some_section(random, shapes)
    (steel, grade, annex), length = some_steel(random, shape), random.uniform(600, 7000)
    document = {"code": "en1993-2005", "annex": annex, "section": section, "steel": steel, "length": length}
    bare = check(document, packaged())
    s, fy = bare.section, bare.member.steel.fy
    held = {key: length * random.uniform(0.3, 1) for key in ("x", "y", "twist", "lateral") if random.random() < 0.4}
    held |= {"lateral": 0} if random.random() < 0.15 else {}
    held |= {key: random.uniform(0.4, 1) for key in ("cm_x", "cm_y", "cm_lateral") if random.random() < 0.5}
    held |= {"moment_factor": random.uniform(1, 2.5)} if random.random() < 0.5 else {}
    held |= {"formed": random.choice(("hot", "cold"))} if shape.endswith("tube") and not s.formed else {}
    axes = random.choice(("x", "x", "y", "xy"))
    mx, my = (
        (axis in axes) * random.choice((-1, 1)) * random.uniform(0.05, 0.3) * getattr(s, f"elastic_{axis}") * fy
        for axis in "xy"
    )
    force = random.uniform(0.05, 0.5) * min(s.area * fy, 2e6 * s.area * (s.r_min / length) ** 2)
    load = {"design" if sign > 0 else "compression": force / 1e3, "moment_x": mx / 1e6, "moment_y": my / 1e6}
    document |= {"load": load, "buckling": held}
    bent = Bent(
        s,
        fy,
        tuple(held.get(key, length) for key in ("x", "y", "twist", "lateral")),
        mx,
        my,
        compression=force if sign < 0 else 0,
        grade=grade,
        annex=annex,
        formed=held.get("formed", "cold"),
        c1=held.get("moment_factor", 1),
        cm=tuple(held.get(key, 1) for key in ("cm_x", "cm_y", "cm_lateral")),
        gamma_m0=FACTORS[annex][0],
        gamma_m1=GAMMA_M1[annex],
    )
    return check(document, packaged()), bent, document


def over_reference(c, bent, document):
    """The engine's strength over the reference's, in each thing that both give."""
    axes = [axis for axis, moment in (("x", bent.mx), ("y", bent.my)) if moment]
    ratios = [1e6 * c.values[f"moment_resistance_{axis}"] / bent.resistance(axis) for axis in axes]
    if bent.compression:
        return [*ratios, bent.with_compression() / c.checks["compression_bending"].utilisation]
    used = bent.with_tension(1e3 * document["load"]["design"], bent.s.area * bent.fy / bent.gamma_m0)
    return [*ratios, used / c.checks["tension_bending"].utilisation]


def comparable(seed, sign, shapes):
    """Those of 30 members that are not too slender to be checked."""
    random, found = Random(seed), []
    for c, bent, document in (some_bent(random, sign, shapes) for _ in range(30)):
        if c.open_gaps.keys() & {"slender_in_bending", "slender_tube"}:
            assert is_class_4(bent.s, bent.fy), document
        else:
            found.append((c, bent, document))
    assert len(found) >= 20
    return found


@pytest.mark.parametrize("seed", range(4))
def test_tension_with_bending(seed):
    for c, bent, document in comparable(seed, 1, [shape for shape in SHAPES if shape != "tee"]):
        ratios = over_reference(c, bent, document)
        assert ratios == pytest.approx([1] * len(ratios), rel=2e-3), document


@pytest.mark.parametrize("seed", range(6))
def test_annex_b(seed):
    """A web that is slender in uniform compression may be given no credit for the moment that relieves it."""
    for c, bent, document in comparable(seed, -1, ("i", "round_tube", "rect_tube")):
        ratios = over_reference(c, bent, document)
        s, lowest = bent.s, 0.998
        if is_class_4(s, bent.fy):  # that can cost the plastic modulus, and the area that is not effective
            lowest *= min(s.elastic_x / s.plastic_x, effective_area(s, bent.fy) / s.area)
        assert all(lowest <= ratio <= 1.002 for ratio in ratios), (ratios, document)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("sign", "shapes"), [(-1, ("channel", "plate", "rod")), (-1, ("tee",)), (1, ("tee",))])
def test_a_reading_is_never_bolder_than_the_nearest_rule(seed, sign, shapes):
    """Nor safer than what is stated of it."""
    for c, bent, document in comparable(seed, sign, shapes):
        assert max(over_reference(c, bent, document)) <= 1.002, document
        ratios = over_reference(c, AsRead(**vars(bent)).worst(), document)
        assert ratios == pytest.approx([1] * len(ratios), rel=2e-3), document


@pytest.mark.parametrize("seed", range(20))
def test_a_short_angle_is_used_up_when_a_corner_yields(seed):
    random = Random(seed)
    s = packaged().find(random.choice(("L 100x100x12", "L 100x65x10", "L 150x90x15", "L 60x60x8")))
    force, mx, my = random.uniform(1e3, 1e5), random.uniform(-1e6, 1e6), random.uniform(-1e6, 1e6)
    load = {"design": force / 1e3, "moment_x": mx / 1e6, "moment_y": my / 1e6}
    worst = max(abs(force / s.area - stress) for stress in angle_stresses(s, mx, my))
    found = calculate(member(s.name, length=200, load=load))["checks"]["tension_bending"]["utilisation"]
    assert found == pytest.approx(worst / 275, rel=2e-3)


def test_a_pair_bends_elastically_about_its_level_axis():
    document = member("L 100x100x10", arrangement="back_to_back", gap=10, length=2000, buckling={"lateral": 0})
    found = calculate({**document, "load": {"moment_x": 5}})["values"]["moment_resistance_x"]
    assert found == pytest.approx(2 * packaged().find("L 100x100x10").elastic_x * 275 / 1e6)


def test_one_class_serves_both_axes():
    """Its long walls are class 3 about y, so with that moment the modulus about x is elastic too."""
    s, document = packaged().find("RHS 250x150x8"), {"steel": {"fy": 460, "fu": 560}, "buckling": {"lateral": 0}}
    for moment_y, modulus in ((0, s.plastic_x), (5, s.elastic_x)):
        result = calculate(member(s.name, **document, load={"moment_x": 40, "moment_y": moment_y}))
        assert result["values"]["moment_resistance_x"] == pytest.approx(modulus * 460 / 1e6)


def test_holes_near_a_flats_edges_take_their_share_of_the_modulus():
    document = member(plate(200, 10), bolted([line(27), line(173)]), buckling={"lateral": 0}, load={"moment_x": 5})
    net = 10 * (200**2 / 4 - 2 * 22 * 73)
    assert calculate(document)["values"]["moment_resistance_x"] == pytest.approx(0.9 * net * 430 / 1.25e6)
