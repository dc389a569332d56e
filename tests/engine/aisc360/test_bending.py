"""Generated bars with force and moment, against the reference."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from sections.catalogue import packaged
from tests.engine.aisc360.generated import some_bar
from tests.engine.aisc360.reference import A36, gaps, member
from tests.engine.aisc360.reference_bending import (
    Bent,
    angle_interaction,
    double_angle_sideways,
    interaction,
    moment_strength,
    stiffened_cb,
)
from tests.engine.aisc360.reference_struts import Bar, compressive_strength
from tests.engine.members import calculate, resistance

CLOSE = 0.005


def some_case(seed):
    document, bar = some_bar(seed)
    random, s = Random(-seed - 1), bar.piece
    lateral = random.choice((0, bar.length / 2, bar.length, bar.length))
    bent = Bent(lateral, random.choice((1, 1, 1.3)), random.choice((1, 0.85)), random.choice((1, 0.6)), seed % 5 == 0)
    held = {"lateral": lateral, "moment_factor": bent.cb, "cm_x": bent.cm_x, "cm_y": bent.cm_y}
    document["buckling"] |= held | {"amplified": bent.amplified}
    if s.shape == "angle" and bar.arrangement in ("single", "same_side"):
        bar.loaded = document["buckling"]["loaded"] = "concentric"
        document["buckling"].pop("truss", None)
    pull, push = 0.6 * bar.fy * bar.pieces * s.area, -compressive_strength(bar)
    force = random.choice((0.1, 0.35)) * random.choice((0, pull, push, push))
    mx = random.choice((0, 1, -1, 1, -1)) * 0.15 * bar.fy * s.elastic_x
    my = (random.choice((0, 0, 1, -1)) or (0 if mx else 1)) * 0.1 * bar.fy * s.elastic_y
    document["load"] = {"cases": [{"name": "A", "force": force, "moment_x": mx / 12, "moment_y": my / 12}]}
    return document, bar, bent, force, {"x": mx, "y": my}


def over_reference(result, bar, bent, force, moments):
    """The engine's strength over the reference's, in each thing that both give. None if the reference has none."""
    ratios, is_one_angle = [], bar.piece.shape == "angle" and bar.pieces == 1
    for axis in [] if is_one_angle else filter(moments.get, "xy"):
        wanted = moment_strength(bar, axis, moments[axis], bent.lateral, stiffened_cb(bar, bent, force))
        if wanted is None:
            return None
        ratios.append(12 * result["values"][f"moment_resistance_{axis}"] / wanted)
    keys = ["buckling"] if force < 0 else {"gross_yield", "net_rupture"} & result["checks"].keys()
    axial = min(resistance(result, key) for key in keys)
    used = (angle_interaction if is_one_angle else interaction)(bar, bent, force, axial, *moments.values())
    return [*ratios, used / result["checks"]["compression_bending" if force < 0 else "tension_bending"]["utilisation"]]


@pytest.mark.parametrize("seed", range(500))
def test_force_with_moment(seed):
    """Never bolder than the Specification, and safer only by the stated readings."""
    document, bar, bent, force, moments = some_case(seed)
    result = calculate(document)
    if bar.arrangement == "star":
        assert "bending_shape" in gaps(document)
        return
    ratios = over_reference(result, bar, bent, force, moments)
    if ratios is None:
        assert gaps(document) & {"slender_in_bending", "slender_tube"}
        return
    assert max(ratios) <= 1 + CLOSE, document
    as_read = over_reference(result, replace(bar, as_read=True), bent, force, moments)
    assert as_read == pytest.approx([1] * len(ratios), abs=CLOSE), document


def test_a_long_pair_bent_about_y_buckles_as_a_whole():
    keys = {"arrangement": "back_to_back", "gap": 0.375, "length": 360}
    document = member("L4X4X1/4", load={"moment_y": 1}, **keys)
    found = 12 * calculate(document)["values"]["moment_resistance_y"]
    whole = double_angle_sideways(Bar(packaged().find("L4X4X1/4"), 50, **keys), 360)
    assert 0.8 * 0.9 * whole < found <= 0.9 * whole


def welded_angle_ratio(long_leg, short_leg, force):
    section = {"shape": "angle", "long_leg": long_leg, "short_leg": short_leg, "thickness": 0.375}
    end = {"type": "welded", "on": "long_leg", "size": 0.25, "sides": [6, 4], "gusset": {"thickness": 0.5}}
    document = member(section, end, steel=A36, length=96, load={"compression": force}, buckling={"member": "chord"})
    return calculate(document)["checks"]["compression_bending"]["utilisation"]


@pytest.mark.parametrize(
    ("short_leg", "force", "at_heel"),
    [
        (4, 20, 0.4720 + 0.3843),
        (3.99, 20, 0.4735 + 0.3872 - 0.2753 * 0.0078 / 2.696),
        (3.5, 21, 0.6080 + 0.6337 - 0.2825 * 0.3864 / 2.693),
    ],
)
def test_a_heel_is_relieved_by_its_distance_from_the_major_axis(short_leg, force, at_heel):
    """Worked from two rectangles, with the force 1.6 in from the heel and 0.25 in outside the leg.

    The terms are the shares of the force, of Mz and of Mw, the last by the heel's distance over the long toe's.
    """
    assert welded_angle_ratio(4, short_leg, force) == pytest.approx(at_heel, rel=CLOSE)


def test_the_ratio_has_no_step_from_equal_legs_to_legs_of_two_to_one():
    ratios = [welded_angle_ratio(6, 6 - step / 20, 15) for step in range(61)]
    assert all(after == pytest.approx(before, rel=0.06) for before, after in pairwise(ratios)), ratios
