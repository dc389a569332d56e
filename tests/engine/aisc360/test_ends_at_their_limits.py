"""Welded ends, splices and advice at the edge of their rules. Each value is worked in its docstring."""

import pytest

from tests.engine.aisc360.reference import A36, assert_kips, bolted, gaps, member
from tests.engine.members import calculate

FLAT = {"shape": "plate", "width": 6, "thickness": 1}


def welded(on=None, size=0.25, sides=(8, 8), gusset=0.5, **keys):
    return {"type": "welded", "on": on, "size": size, "sides": list(sides), "gusset": {"thickness": gusset}, **keys}


def test_the_metal_beside_welds_takes_the_moment_that_they_take():
    """Sides of 3 and 10, 4 apart: centre (4.192, 3.077), r² = 11.60, e = 1.947, so the toe's far end has 1.290 times
    the mean and the heel's near end hypot(1.517, 0.704) = 1.672. At 21.6 ksi: 87.75 and 210.6 kip, over 1.672.
    """
    end = welded("long_leg", 0.3125, (3, 10), 0.3125, set_out="centroid")
    document = member("L4X4X3/8", end, steel=A36, arrangement="back_to_back", length=96, load={"design": 70})
    assert assert_kips(document, gusset_base_metal=52.49, weld_base_metal=126.0)["verdict"] == "fail"


def test_under_a_moment_an_end_weld_does_not_spare_the_metal_beside_the_side_welds():
    """Sides of 10 and 4 and an end of 6: centre (2.9, 2.1), r² = 15.71, e = 0.9. The short side's near end has
    hypot(1.223, 0.166) = 1.235 times the mean. 20 in at 21.6 ksi is 432 kip for each inch of thickness.
    """
    end = welded(sides=(10, 4), gusset=0.25, across=True, set_out="centroid")
    assert_kips(member(FLAT, end, steel=A36, length=60), gusset_base_metal=87.47, weld_base_metal=349.9)


def splice(gauge, load, **keys):
    lines = [{"gauge": gauge, "end": 2, "count": 5, "pitch": 3}]
    end = bolted(lines, covers={"count": 2, "width": 6, "thickness": 0.375}, **keys)
    return member(FLAT, end, steel=A36, length=40, load=load)


def test_the_plates_of_a_splice_bend_where_the_force_misses_their_middle():
    """e = 1 on 6 in doubles the stress. The covers yield at 145.8 kip, and the 0.4 in plate at 77.76."""
    document = splice(2, {"design": 60}, joins={"width": 6, "thickness": 0.4}, packing=0.6)
    result = assert_kips(document, cover_offset=72.9, joined_offset=38.88)
    assert result["verdict"] == "fail"


def test_covers_in_compression_bend_too():
    """KL/r = 1.2 x 4/0.1083 = 44.34, Fe = 145.6, Fn = 32.46: 131.5 kip, halved."""
    assert_kips(splice(2, {"compression": 10}), cover_buckling=65.73)


@pytest.mark.parametrize(("gauge", "set_out"), [(3, "fasteners"), (2, "centroid")])
def test_covers_centred_on_the_force_do_not_bend(gauge, set_out):
    assert "cover_offset" not in calculate(splice(gauge, {"design": 60}, set_out=set_out))["checks"]


@pytest.mark.parametrize(
    ("section", "on", "gusset", "most"),
    [
        ("W12X65", "web", 0.25, 0.1875),
        ("WT6X48", "web", 0.3125, 0.25),
        ("C8X11.5", "flanges", 0.5, 0.39 - (2.26 - 0.22) / 12),
        ("S8X18.4", "flanges", 0.5, 0.425 - (4 - 0.271) / 24 - 0.0625),
        ("W8X21", "flanges", 0.25, 0.3375),
    ],
)
def test_a_fillet_is_limited_by_the_edge_that_it_lies_along(section, on, gusset, most):
    check = calculate(member(section, welded(on, 0.375, gusset=gusset), length=96))["checks"]["detail_max_weld_size"]
    assert (check["limit"], check["status"]) == (pytest.approx(most, abs=2e-3), "fail")


def test_a_lopsided_whitmore_width_says_where_it_lies():
    """Sides of 10 and 4 on a 4 in leg: 4 + 14 tan 30° = 12.08, of which 2 + 10 tan 30° = 7.774 is on one side."""
    result = calculate(member("L4X4X3/8", welded("long_leg", sides=(10, 4)), length=96))
    assert any("12.08 in wide, with 7.774 in of that to one side" in each for each in result["assumptions"])


@pytest.mark.parametrize(("head", "verdict"), [(7.03125, "fail"), (7.0625, "pass")])
def test_an_eyebar_needs_more_than_two_thirds_of_its_width_beside_the_hole(head, verdict):
    end = {"type": "eyebar", "diameter": 3, "hole": 3.03125, "head": head, "radius": 8}
    assert calculate(member(FLAT | {"width": 3, "thickness": 0.625}, end, length=40))["verdict"] == verdict


@pytest.mark.parametrize("load", [{"design": 10}, {"compression": 3}])
@pytest.mark.parametrize(("edition", "length", "ratio"), [("22", 480, 381), ("22", 360, None), ("16", 480, None)])
def test_bracing_does_not_shorten_the_fabricated_length(load, edition, length, ratio):
    """ry is 1.26."""
    result = calculate(member("W8X21", None, edition, length=length, load=load, buckling={"y": 120}))
    check = result["checks"].get("detail_slenderness_as_made")
    assert (check and (round(check["value"]), check["status"])) == (ratio and (ratio, "warn"))


@pytest.mark.parametrize(("thickness", "wanted"), [(1, set()), (1.25, {"gusset_steel_thickness"})])
def test_a529_plates_stop_at_one_inch(thickness, wanted):
    end = welded("long_leg", gusset=thickness)
    assert gaps(member("L4X4X3/8", end, steel="A529-50", length=96)) == wanted
