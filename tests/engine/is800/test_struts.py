import random

import pytest

from tests.engine.members import GUSSET, angle, bolted, calculate, gaps, line, member

from .reference_struts import buckling, greatest_tack_spacing
from .struts import draw


def test_struts_of_every_shape_agree_with_the_reference():
    chance = random.Random(71)
    for _ in range(400):
        document, strut = draw(chance)
        result = calculate({**document, "load": {"compression": 10}})
        if expected := buckling(strut):
            assert result["checks"]["buckling"]["resistance"] == pytest.approx(expected / 1000, rel=1e-4), document
        else:
            assert "slender_tube" in gaps(result), document


def test_the_tacks_of_a_pair_hold_just_inside_the_greatest_spacing_and_fail_just_outside():
    chance = random.Random(72)
    pairs = [(document, strut) for document, strut in (draw(chance) for _ in range(300)) if strut.pieces > 1]
    assert len(pairs) > 50
    for document, strut in pairs:
        for share, holds in [(0.99, True), (1.01, False)]:
            spacing = share * greatest_tack_spacing(strut)
            checks = calculate({**document, "load": {"compression": 10}, "tack_spacing": spacing})["checks"]
            tacks = [check["status"] for key, check in checks.items() if "tack" in key or "piece" in key]
            assert ("fail" not in tacks) is holds, (spacing, document)


def test_a_reversing_tie_takes_its_least_force_from_the_smallest_member_that_carries_both():
    end = bolted([line(55, on="long_leg")], gusset=GUSSET, least_force="required")
    checks = calculate(member("ISA 100x75x8", end, length=2500, load={"design": 10, "compression": 20}))["checks"]
    tension = min(checks[key]["resistance"] for key in ("gross_yield", "net_rupture", "block_shear"))
    # A slender strut's area goes as the root of its strength.
    expected = 0.3 * tension * (20 / checks["buckling"]["resistance"]) ** 0.5
    assert expected > 20
    assert checks["bolts"]["force"] == pytest.approx(expected)


@pytest.mark.parametrize(("force", "words"), [(100, "1 M16 grade 8.8 bolt,"), (300, "2 M16 grade 8.8 bolts,")])
def test_the_sheet_says_how_many_bolts_a_tack_needs(force, words):
    # cx = 21.6, so a tack takes 0.025 P x 500 / 55.2 = 0.226 P. An M16 through 12 mm of pack holds 49.3 kN.
    pair = member("ISA 75x75x8", arrangement="back_to_back", gap=12, tack_spacing=500, length=2000)
    assert any(words in text for text in calculate(pair | {"load": {"compression": force}})["assumptions"])


def test_only_angles_known_to_touch_are_spared_the_limit_on_both_legs_together():
    # (90 + 90) / 6 = 30, so 30 mm of leg is lost from each unless they touch. The strut is too short to buckle.
    pair = member(angle(90, 90, 6), arrangement="back_to_back", length=300, load={"compression": 10})
    found = [calculate(pair | keys)["checks"]["buckling"]["resistance"] for keys in ({"gap": 0}, {})]
    assert found == pytest.approx([2 * area * 250 / 1100 for area in (1044, 1044 - 180)])
