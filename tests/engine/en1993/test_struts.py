"""Generated struts of every shape and arrangement, against the reference."""

from random import Random

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.en1993.generating import GAMMA_M1, some_section, some_steel
from tests.engine.en1993.reference import member
from tests.engine.en1993.reference_struts import (
    buckling_resistance,
    effective_area,
    greatest_tack_spacing,
    is_class_4,
    modes,
)
from tests.engine.members import calculate

ARRANGEMENTS = {
    "angle": ("single", "single", "back_to_back", "same_side", "star"),
    "channel": ("single", "back_to_back"),
    "tee": ("single", "back_to_back"),
    "plate": ("single", "back_to_back"),
}


def some_strut(random):
    """Its document, and what the reference needs besides the section."""
    shape, section = some_section(random)
    (steel, grade, annex), length = some_steel(random, shape), random.uniform(500, 6000)
    arrangement, held = random.choice(ARRANGEMENTS.get(shape, ("single",))), {}
    document = {"code": "en1993-2005", "annex": annex, "section": section, "steel": steel, "length": length}
    keys = {"grade": grade, "gamma_m1": GAMMA_M1[annex]}
    if shape == "angle" and arrangement == "single" and random.random() < 0.5:
        keys["web_member"] = True
    else:
        held = {axis: length * random.uniform(0.3, 1.2) for axis in ("x", "y", "twist") if random.random() < 0.5}
        held |= {"loaded": "concentric"} if shape == "angle" and arrangement in ("single", "same_side") else {}
    if shape.endswith("tube") and not isinstance(section, str):
        held["formed"] = keys["formed"] = random.choice(("hot", "cold"))
    if arrangement != "single":
        on = {"angle": random.choice(("long_leg", "short_leg")), "channel": "web", "tee": "flanges"}.get(shape, "")
        gap = random.choice((8, 12, 20))
        end = {"type": "welded", "throat": 3, "sides": [400, 400], "on": on or None}
        document |= {"arrangement": arrangement, "gap": gap, "end": end}
        keys["paired"] = arrangement, on, gap
    lengths = [held.get(axis, length) for axis in ("x", "y", "twist")]
    return document | {"load": {"compression": 10}, "buckling": held}, lengths, keys


@pytest.mark.parametrize("seed", range(10))
def test_buckling_resistance(seed):
    random = Random(seed)
    for _ in range(50):
        document, lengths, keys = some_strut(random)
        c = check(document, packaged())
        if c.section.shape == "round_tube" and is_class_4(c.section, c.member.steel.fy):
            assert "slender_tube" in c.open_gaps
            continue
        expected = buckling_resistance(c.section, c.member.steel.fy, lengths, **keys) / 1000
        assert c.checks["buckling"].resistance.value == pytest.approx(expected, rel=2e-3), document


@pytest.mark.parametrize("arrangement", ["back_to_back", "star"])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_spacing_of_packs_and_battens(arrangement, share, status):
    spacing = share * greatest_tack_spacing(packaged().find("L 100x100x10"), arrangement)
    document = {"code": "en1993-2005", "section": "L 100x100x10", "steel": "S355", "length": 4000, "gap": 10}
    document |= {"arrangement": arrangement, "tack_spacing": spacing, "load": {"compression": 100}}
    assert calculate(document)["checks"]["detail_tacking"]["status"] == status


def test_a_short_thin_web_angle_twists_before_it_bends():
    s = packaged().find("L 150x150x10")
    found = modes(s, 355, (800,) * 3, grade=355, web_member=True)
    assert max(found, key=lambda mode: found[mode][0]) == "twist"
    result = calculate(member(s.name, steel="S355", length=800, load={"compression": 100}))
    expected = found["twist"][1] * effective_area(s, 355) * 0.355
    assert result["checks"]["buckling"]["resistance"] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("slot", "net_area"), [(None, 1900 - 2 * 5 * 27), (25, 1900 - 2 * 5 * 25)])
def test_a_stocky_tube_crushes_at_the_open_ends_of_its_slots(slot, net_area):
    """The whole 1900 mm² would carry 522 kN. A slot is 2 mm wider than its gusset unless it is given."""
    tube = {"shape": "rect_tube", "depth": 100, "width": 100, "thickness": 5}
    end = {"type": "slotted", "throat": 4, "length": 200, "gusset": {"thickness": 25}, "slot": slot}
    result = calculate(member(tube, end, length=600, load={"compression": 480}))
    assert result["compression_resistance"] == pytest.approx(net_area * 0.275)
    assert (result["verdict"], result["governs"]) == ("fail", "crushing")
