"""Generated struts against the reference."""

from dataclasses import replace

import pytest

from tests.engine.aisc360.generated import some_bar
from tests.engine.aisc360.reference import gaps, member
from tests.engine.aisc360.reference_struts import compressive_strength
from tests.engine.members import calculate, resistance


@pytest.mark.parametrize("seed", range(400))
def test_buckling(seed):
    """Never bolder than the Specification, and safer only by the stated readings."""
    document, bar = some_bar(seed)
    found = resistance(calculate(document | {"load": {"compression": 1}}), "buckling")
    assert found <= 1.004 * compressive_strength(bar), document
    bar.as_read = True
    if bar.piece.shape in ("tee", "angle"):  # they are given no strength from warping
        bar.piece = replace(bar.piece, warping=0)
    assert found == pytest.approx(compressive_strength(bar), rel=0.004), document


@pytest.mark.parametrize(("spacing", "status"), [(58, "pass"), (60, "fail")])
def test_connectors_are_held_to_the_slenderness_before_they_modify_it(spacing, status):
    """Short legs together and held about x: ry = 2.44 and ri = 0.652, so 0.75 x 292/2.44 x 0.652 = 58.5."""
    end = {"type": "welded", "on": "short_leg", "size": 0.1875, "sides": [8, 8], "gusset": {"thickness": 0.375}}
    keys = {"arrangement": "back_to_back", "length": 292, "buckling": {"x": 60}, "tack_spacing": spacing}
    result = calculate(member("L5X3X1/4", end, load={"compression": 10}, **keys))
    assert result["checks"]["detail_tacking"]["status"] == status


@pytest.mark.parametrize("edition", ["22", "16", "05"])
def test_an_angle_held_by_one_leg_is_not_concentric_on_the_engineers_word_alone(edition):
    """E5: Lc/r = 72 + 0.75 x 40/1.23 = 96.4, so Fn = 22.07 ksi and 0.9 x 22.07 x 2.86 = 56.8 kips, under the 75."""
    end = {"type": "welded", "on": "long_leg", "size": 0.25, "sides": [8, 8], "gusset": {"thickness": 0.5}}
    by_one_leg = member("L4X4X3/8", end, edition, steel="A36", length=40, load={"compression": 75})
    assert resistance(calculate(by_one_leg), "buckling") == pytest.approx(56.8, rel=0.002)
    centred = by_one_leg | {"buckling": {"loaded": "concentric"}}
    assert gaps(centred) == {"concentric_by_one_leg"}
    assert gaps(centred | {"arrangement": "same_side", "gap": 0.5}) == {"concentric_by_one_leg"}
    assert calculate(centred | {"covered_elsewhere": {"concentric_by_one_leg": "C-12"}})["verdict"] == "pass"
