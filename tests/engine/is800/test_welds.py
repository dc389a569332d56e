import random
from math import pi

import pytest

from tests.engine.members import GUSSET, angle, calculate, flanged, gaps, member, plate, welded
from tests.engine.reference_paths import SPREAD

from .members import STEELS, assert_resistances
from .reference import ROOT3, Steel, fillets


def gusset_strengths(steel, thickness, width, sides):
    spread, shear, tension = width + sum(sides) * SPREAD, sum(sides) * thickness, width * thickness
    return {
        "gusset_yield": spread * thickness * steel.yielding,
        "gusset_rupture": spread * thickness * steel.rupture,
        "gusset_block_shear": steel.block(shear, shear, tension, tension),
    }


def test_flats_welded_in_the_shop_or_on_site_with_short_or_long_runs():
    chance = random.Random(21)
    for _ in range(100):
        width, size, run = chance.randrange(50, 200, 10), chance.randint(3, 8), chance.randrange(100, 900, 20)
        site, across, grade, other = chance.random() < 0.5, chance.random() < 0.5, *chance.choices(STEELS, k=2)
        end = welded([run, run], size, site=site, across=across, gusset={"thickness": 12, "steel": other})
        assert_resistances(
            member(plate(width, 10), end, steel=grade),
            net_rupture=width * 10 * Steel(**grade).rupture,
            welds=fillets(size, [run, run] + [width] * across, min(grade["fu"], other["fu"]), site, run),
            **gusset_strengths(Steel(**other), 12, width, [run, run]),
        )


@pytest.mark.parametrize(("arrangement", "pieces"), [("single", 1), ("back_to_back", 2)])
@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
def test_angles_welded_by_either_leg(code, arrangement, pieces):
    chance = random.Random(22)
    for _ in range(40):
        (a, b, t), on = chance.choice([(75, 50, 6), (100, 75, 8), (150, 90, 12)]), chance.choice(["long", "short"])
        leg, w = (a, b) if on == "long" else (b, a)
        sides, grade = [chance.randrange(120, 400, 10), chance.randrange(60, 200, 10)], chance.choice(STEELS)
        steel, connected, outstanding = Steel(**grade, draft=code == "is800-draft"), (leg - t / 2) * t, (w - t / 2) * t
        rupture = steel.lagged(connected, outstanding, w, t, w, sum(sides) / 2)
        if steel.draft:
            rupture = connected * steel.fu / 1.25 + outstanding * steel.yielding
        end = welded(sides, 4, on=f"{on}_leg", gusset={"thickness": 10})
        assert_resistances(
            member(angle(a, b, t), end, steel=grade, arrangement=arrangement, code=code),
            net_rupture=pieces * rupture,
            welds=pieces * fillets(4, sides, steel.fu),
            **gusset_strengths(steel, 10, leg, sides),
        )


def test_a_channel_welded_by_its_web():
    # beta = 1.4 - 0.076 (75/6)(250/410)(75/200) = 1.183; Anc = 189 x 6; Ago = 2 x 72 x 11.
    assert_resistances(
        member(flanged("channel", 200, 75, 6, 11), welded([200, 200], on="web")),
        net_rupture=1134 * 295.2 + 1.183 * 1584 * 250 / 1.1,
        welds=fillets(6, [200, 200], 410),
    )


def test_a_welded_flange_can_tear_off_along_the_web():
    assert_resistances(
        member(flanged("i", 300, 140, 8, 13), welded([200, 200], on="flanges")),
        block_shear=2 * Steel(250, 410).block(200 * 8, 200 * 8, 140 * 13, 140 * 13),
        welds=fillets(6, [200] * 4, 410),
    )


@pytest.mark.parametrize("shape", ["round_tube", "rect_tube"])
def test_slotted_tubes_take_the_lesser_of_the_alpha_method_and_shear_lag(shape):
    chance = random.Random(23)
    for _ in range(30):
        d, t, run, slot = chance.randrange(80, 200, 10), chance.randint(4, 8), chance.randrange(100, 400, 10), 14
        sizes = {"diameter": d} if shape == "round_tube" else {"depth": d, "width": 60}
        gross = pi * (d - t) * t if shape == "round_tube" else 2 * (d + 60 - 2 * t) * t
        grade = chance.choice(STEELS)
        steel, end = Steel(**grade), {"type": "slotted", "size": 4, "length": run, "slot": slot}
        depth, width = (pi * (d - t) / 4 + t,) * 2 if shape == "round_tube" else (d, 60)
        reach = depth / 2 + (width - slot) / 2 - t
        lagged = steel.lagged(2 * (width - t - slot) * t, 2 * (depth - t) * t, depth / 2, t, reach, run)
        result = assert_resistances(
            member({"shape": shape, "thickness": t, **sizes}, {**end, "gusset": {"thickness": 12}}, steel=grade),
            gross_yield=gross * steel.yielding,
            net_rupture=min(lagged, 0.8 * (gross - 2 * slot * t) * steel.fu / 1.25),
            welds=fillets(4, [run] * 4, steel.fu),
            weld_base_metal=4 * run * t * min(steel.yielding, steel.rupture) / ROOT3,
            **gusset_strengths(steel, 12, d, [run, run]),
        )
        assert any("α method" in assumption for assumption in result["assumptions"])


def test_a_very_long_weld_has_no_floor_under_its_factor():
    # 1.2 - 0.2 x 1200 / (150 x 2.1) = 0.438.
    end = welded([1200, 1200], 3)
    assert_resistances(member(plate(100, 10), end), welds=0.4381 * fillets(3, [1200, 1200], 410))


@pytest.mark.parametrize("run", [1890, 2500])
def test_a_weld_of_900_throats_fails_but_keeps_its_working(run):
    result = calculate(member(plate(100, 10), welded([run, run], 3), load={"design": 1}))
    assert (result["verdict"], result["checks"]["detail_long_weld"]["status"]) == ("fail", "fail")


@pytest.mark.parametrize(
    ("section", "on", "w", "bs"),
    [
        (flanged("tee", 100, 120, 10, 12), "flanges", 100, 100 + 60 - 10),
        (flanged("i", 200, 120, 10, 12), "flanges", 100, 100 + 60 - 10),
        (flanged("i", 200, 160, 10, 16), "web", 80, 80 + 16 - 10),
        (flanged("channel", 200, 80, 10, 12), "flanges", 100, 100),
    ],
)
def test_shear_lag_runs_to_the_nearest_weld(section, on, w, bs):
    result = calculate(member(section, welded([200, 200], on=on)))
    assert result["values"]["beta"] == pytest.approx(1.4 - 0.076 * (w / 10) * (250 / 410) * (bs / 200))


def test_an_end_weld_alone_is_a_gap():
    result = calculate(member(plate(200, 10), welded([0, 0], 8, across=True, gusset=GUSSET), length=1000))
    assert (gaps(result), result["verdict"]) == ({"lone_end_weld"}, "incomplete")


@pytest.mark.parametrize(("size", "status"), [(7, "warn"), (8, "pass")])
def test_an_end_weld_is_advised_a_throat_of_half_the_part(size, status):
    result = calculate(member(plate(100, 10), welded([150, 150], size, across=True, gusset=GUSSET), length=1000))
    assert (result["checks"]["detail_end_weld"]["status"], result["verdict"]) == (status, "pass")


def test_no_fillet_is_under_3_mm_however_thin_the_part():
    tube = {"shape": "round_tube", "diameter": 60, "thickness": 2}
    end = {"type": "slotted", "size": 2.5, "length": 100, "gusset": {"thickness": 8}}
    check = calculate(member(tube, end))["checks"]["detail_weld_size"]
    assert (check["limit"], check["status"]) == (3, "fail")
