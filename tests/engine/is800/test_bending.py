import random

import pytest

from tests.engine.members import GUSSET, bolted, calculate, flanged, gaps, line, member, welded

from .reference_bending import (
    SLENDER,
    Beam,
    compression_bending,
    lone_angle,
    moduli,
    section_class,
    tension_bending,
    unheld,
)
from .reference_struts import buckling
from .struts import draw

FACTORS = {"moment_factor": 1.3, "cm_x": 0.6, "cm_y": 0.7, "cm_lateral": 0.6}


def beams(seed, count, wanted):
    """Each as its document and as the reference describes it. Only a pair keeps an end, to say how it lies."""
    chance = random.Random(seed)
    while count:
        document, strut = draw(chance)
        if not (buckling(strut) and wanted(strut)):
            continue
        if document.pop("end", None) and strut.pieces > 1:
            document["end"] = welded([100, 100], 3, on=strut.on)
        force = chance.choice([-1, 1]) * chance.uniform(0.05, 0.7) * buckling(strut)
        signs = chance.choice([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1)])
        x, y = (chance.uniform(0.05, 0.4) * moduli(strut, axis)[0] * strut.fy for axis in "xy")
        x, y = signs[0] * x, signs[1] * y
        held = {"lateral": chance.choice([0, strut.length, strut.length // 2])}
        held |= {key: chance.choice([1, other]) for key, other in FACTORS.items()}
        document["buckling"] |= held
        document["load"] = {"cases": [{"name": "A", "force": force / 1e3, "moment_x": x / 1e6, "moment_y": y / 1e6}]}
        count -= 1
        swaying = [axis for axis in "xy" if document["buckling"].get(axis, 0) > document["length"]]
        held |= {f"cm_{axis}": max(held[f"cm_{axis}"], 0.9) for axis in swaying}
        yield document, Beam(strut, force, x, y, **held)


def utilisation(result, beam):
    return result["checks"]["tension_bending" if beam.force > 0 else "compression_bending"]["utilisation"]


def test_strengths_and_interactions_agree_with_the_reference():
    compared = 0
    for document, beam in beams(81, 600, lambda strut: strut.arrangement != "star" and strut.bolts > 1):
        if beam.strut.section.shape == "angle" and beam.strut.pieces == 1 and beam.lateral:
            continue  # it bends on its principal axes
        result = calculate(document)
        axes = [axis for axis in "xy" if getattr(beam, f"moment_{axis}")]
        is_slender = any(section_class(beam, axis) == SLENDER for axis in axes)
        assert ("slender_in_bending" in gaps(result)) is is_slender, document
        if is_slender:
            continue
        for axis in axes:
            found = result["values"][f"moment_resistance_{axis}"]
            assert found == pytest.approx(unheld(beam, axis) / 1e6, rel=1e-4), document
        pulled = beam.force > 0
        expected = tension_bending(beam, 1e3 * result["member_resistance"]) if pulled else compression_bending(beam)
        assert utilisation(result, beam) == pytest.approx(expected, rel=1e-4), document
        compared += 1
    assert compared > 300


def test_one_equal_angle_agrees_with_the_reference():
    def is_lone(strut):
        section = strut.section
        return (section.shape, section.width, strut.pieces, strut.bolts) == ("angle", section.depth, 1, 2)

    free = [(document, beam) for document, beam in beams(82, 100, is_lone) if beam.lateral]
    assert len(free) > 50
    for document, beam in free:
        result = calculate(document)
        expected = lone_angle(beam, 1e3 * result["member_resistance"] if beam.force > 0 else buckling(beam.strut))
        assert utilisation(result, beam) == pytest.approx(expected, rel=2e-3), document


def test_a_semi_compact_section_may_not_yield_at_its_holes():
    # b / 2 tf = 12.5. A = 6208, less four holes of 22 x 10; each flange keeps 206 of its 250 mm.
    # I = (250 x 171^3 - 242 x 151^3) / 12, so Ze = 406 297.
    end = bolted([line(gauge, 60, 6, 70, "flanges") for gauge in (-70, 70)], gusset=GUSSET)
    document = member(flanged("i", 171, 250, 8, 10), end, length=3000, load={"design": 500, "moment_x": 20})
    check = calculate(document | {"buckling": {"lateral": 0}})["checks"]["tension_bending"]
    stress = 500e3 / (6208 - 880) + 20e6 / (206 / 250 * 406_297)
    assert (check["clause"], check["utilisation"]) == ("9.3.1.3", pytest.approx(stress * 1.1 / 250, rel=1e-4))


@pytest.mark.parametrize(("length", "lags"), [(2499, True), (2500, False)])
def test_a_flange_that_stands_out_over_a_twentieth_of_the_span_is_a_gap(length, lags):
    document = member(flanged("i", 250, 250, 10, 16), length=length, load={"design": 100, "moment_x": 20})
    assert ("flange_shear_lag" in gaps(calculate(document))) is lags
