from math import pi, sqrt
from random import Random

import pytest

from tests.engine.aisc360.reference import A36, EDITIONS, Steel, assert_kips, available, member
from tests.engine.members import angle, plate, welded
from tests.engine.reference_paths import SPREAD


def effective(length, size, edition="22"):
    if length > 300 * size:
        return 0.6 * length if edition == "05" else 180 * size
    return length * min(1, 1.2 - 0.002 * length / size)


@pytest.mark.parametrize("seed", range(40))
def test_welded_angles_and_their_gusset(seed):
    random = Random(seed)
    edition, method = random.choice(EDITIONS), random.choice(("lrfd", "asd"))
    size, length = random.choice((0.1875, 0.25, 0.375)), random.choice((4, 6, 12, 30, 80))
    across, pieces, electrode = random.random() < 0.5, random.randint(1, 2), random.choice((60, 70, 80))
    along, end_weld = 2 * effective(length, size, edition), 4 * across
    metal = 0.6 * electrode * size / sqrt(2) * max(along + end_weld, 0.85 * along + 1.5 * end_weld)
    gusset, spread = Steel(**A36, method=method), 4 + 2 * length * SPREAD
    keys = {"on": "long_leg", "across": across, "electrode": f"E{electrode}"}
    end = welded([length, length], size, **keys, gusset={"thickness": 0.625, "steel": A36})
    arrangement = "single" if pieces == 1 else "back_to_back"
    assert_kips(
        member(angle(4, 3, 0.5), end, edition, method=method, arrangement=arrangement),
        welds=available(method, pieces * metal),
        gusset_yield=gusset.yields(spread * 0.625),
        gusset_rupture=gusset.ruptures(spread * 0.625),
        gusset_block_shear=0.625 * gusset.block(2 * length, 2 * length, 4, 4),
    )


@pytest.mark.parametrize("method", ["lrfd", "asd"])
@pytest.mark.parametrize(("fy", "fu"), [(36, 58), (50, 62)])
def test_metal_beside_side_welds_is_in_plain_shear(method, fy, fu):
    area = 2 * 8 * 0.5
    expected = min(available(method, 0.6 * fy * area, 1, 1.5), available(method, 0.6 * fu * area))
    document = member(plate(4, 0.5), welded([8, 8], 0.25), method=method, steel={"fy": fy, "fu": fu})
    assert_kips(document, weld_base_metal=expected)


def test_an_end_weld_alone_is_half_as_strong_again():
    assert_kips(member(plate(6, 0.5), welded([0, 0], 0.25, across=True)), welds=1.392 * 4 * 6 * 1.5)


def test_a_thin_filler_takes_its_thickness_from_the_weld():
    assert_kips(member(plate(4, 0.5), welded([8, 8], 0.375, packing=0.125)), welds=1.392 * 4 * 16)


def test_metric_welds():
    document = member(plate(100, 12), welded([200, 200], 6), units="si", steel="A36")
    assert_kips(document, welds=0.75 * 0.6 * 0.4826 * 6 / sqrt(2) * 400)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("method", ["lrfd", "asd"])
@pytest.mark.parametrize(("width", "clearance"), [(7, 1 / 32), (10, 1 / 16)])
def test_pin_connected_plate(edition, method, width, clearance):
    side = min(2 * 0.75 + 0.63, (width - 3 - clearance) / 2)
    loose = 0.95 if edition == "22" and clearance > 1 / 32 else 1
    end = {"type": "pin", "diameter": 3, "hole": 3 + clearance, "beyond": 3}
    assert_kips(
        member(plate(width, 0.75), end, edition, method=method),
        net_rupture=available(method, 65 * 1.5 * side),
        pin_shear=available(method, 0.6 * loose * 65 * 1.5 * 4.5),
        pin_bearing=available(method, 1.8 * 50 * 3 * 0.75),
    )


def test_an_eyebar_counts_a_width_of_eight_thicknesses_at_most():
    end = {"type": "eyebar", "diameter": 5, "hole": 5.03, "head": 12.5, "radius": 13}
    assert_kips(member(plate(5, 0.5), end), gross_yield=0.9 * 50 * 4 * 0.5)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_threaded_rod(edition, method):
    rod = member({"shape": "rod", "diameter": 1}, {"type": "threaded"}, edition, method=method, length=600)
    result = assert_kips(
        {**rod, "steel": "F1554-55"},
        gross_yield=available(method, 55 * pi / 4, 0.9, 1.67),
        thread=available(method, 0.75 * 75 * pi / 4),
    )
    assert "slenderness" not in result["checks"]
