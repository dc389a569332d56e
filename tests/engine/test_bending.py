"""What holds in bending under every code. The figures were worked from the clauses, apart from the engine."""

import math
from itertools import pairwise

import pytest

from calcsheet.engine.checking import check
from sections.catalogue import packaged
from tests.engine.members import GUSSET, bolted, calculate, gaps, line, member, plate, resistance, respond, welded
from tests.engine.struts import struts

KEYS = ("tension_bending", "compression_bending")


def bent(strut, **moments):
    return strut | {"load": strut["load"] | {"design": 60} | moments}


def usage(result):
    return [result["checks"][key]["utilisation"] for key in KEYS if key in result["checks"]]


def test_a_zero_moment_gives_the_axial_result():
    for strut in struts(120, 3):
        assert calculate(bent(strut, moment_x=0, moment_y=0)) == calculate(bent(strut)), strut


@pytest.mark.parametrize(("axis", "sign"), [("x", 1), ("x", -1), ("y", 1), ("y", -1)])
def test_more_moment_never_turns_a_fail_into_a_pass(axis, sign):
    for strut in struts(100, 4):
        results = [calculate(bent(strut, **{f"moment_{axis}": sign * size})) for size in (0, 0.05, 1, 4, 30)]
        failing = [each["verdict"] == "fail" for each in results]
        assert failing == sorted(failing), strut
        # A moment can lift a Eurocode web out of class 4, which the code allows.
        if not (strut["code"].startswith("en") and "IPE" in str(strut["section"])):
            for less, more in pairwise(map(usage, results[1:])):
                assert all(high >= low * (1 - 1e-9) for low, high in zip(less, more, strict=True)), strut


def test_a_mirrored_member_gives_the_same_answer():
    compared = 0
    for strut in struts(250, 5):
        section, is_pair = check(strut, packaged()).section, strut["arrangement"] != "single"
        plain = calculate(bent(strut, moment_x=3, moment_y=1))
        if section.shape != "angle" or is_pair:
            assert usage(calculate(bent(strut, moment_x=3, moment_y=-1))) == usage(plain), strut
        if section.shape not in ("angle", "tee"):
            assert usage(calculate(bent(strut, moment_x=-3, moment_y=1))) == usage(plain), strut
        if section.shape == "angle" and section.depth == section.width and not is_pair and "end" not in strut:
            centred = strut | {"buckling": {"loaded": "concentric"}}
            first, second = (usage(calculate(bent(centred, moment_x=x, moment_y=y))) for x, y in ((3, -1), (-1, 3)))
            assert first == pytest.approx(second), strut
            compared += 1
    assert compared


def test_a_members_own_weight_bends_it_and_makes_it_sag():
    # 7.85 kg/m x 9.81 x cos 60 = 0.03850 N/mm, over 4 m; I = 833,333.
    result = calculate(member(plate(100, 10), length=4000, self_weight={"slope": 60}, buckling={"lateral": 0}))
    assert result["values"]["self_weight_moment"] == pytest.approx(1.5 * 0.0385 * 2, rel=1e-3)
    assert result["values"]["sag"] == pytest.approx(0.770, abs=0.001)
    assert usage(result) == [pytest.approx(100 / 227.27 + 0.1155 / 4.545, rel=1e-3)]
    assert "end_moment" not in gaps(result)


def test_the_force_and_moments_of_one_case_act_together():
    # Nd = 227.3 kN and Md = 4.545 kN m. The envelope of the two cases would come to 1.76.
    cases = [{"name": "Pull", "force": 200, "moment_x": 0.2}, {"name": "Bend", "force": 10, "moment_x": 4}]
    c = check(member(plate(100, 10), length=900, load={"cases": cases}, buckling={"lateral": 0}), packaged())
    assert {each.case.name: each.utilisation for each in c.bent} == pytest.approx(
        {"Pull": 0.924, "Bend": 0.924}, abs=1e-3
    )
    cases[1]["moment_x"] = 4.2
    c = check(member(plate(100, 10), length=900, load={"cases": cases}, buckling={"lateral": 0}), packaged())
    assert c.governing.utilisation == pytest.approx(0.968, abs=1e-3)
    assert any("“Bend”" in getattr(entry, "text", "") for entry in c.entries)


def test_a_pin_ended_bar_states_the_moments_that_it_sets_aside():
    load = {"cases": [{"name": "A", "force": 100, "moment_x": -40}], "pin_ended": True}
    result = calculate(member(plate(100, 10), welded([150, 150], gusset=GUSSET), length=900, load=load))
    assert result["verdict"] == "pass"
    assert "40 kN·m about x" in result["overrides"][0]


def test_the_cause_of_compression_belongs_to_each_case():
    cases = [{"name": "Uplift", "force": -40, "cause": "wind"}, {"name": "Gravity", "force": 90}]
    limits = []
    for more in ([], [{"name": "Crane", "force": -5}]):
        strut = member("ISA 100x100x10", length=2000, load={"cases": cases + more})
        limits.append(calculate(strut)["checks"]["slenderness"]["limit"])
    assert limits == [250, 180]


def test_an_end_beside_a_given_moment_is_a_gap_until_it_is_covered():
    tie = member(plate(100, 10), welded([150, 150], gusset=GUSSET), length=900, load={"design": 100, "moment_x": 0.5})
    assert (calculate(tie)["verdict"], gaps(calculate(tie))) == ("incomplete", {"end_moment"})
    assert (
        calculate(tie | {"covered_elsewhere": {"end_moment": "Pinned; the moment is at mid-span"}})["verdict"] == "pass"
    )


def test_welds_set_out_on_the_centroid_take_the_moment_by_the_elastic_method():
    # Runs of 200 and 100, 100 apart: their centre is 16.67 off, Ip is 1,583,333,
    # and the worst point takes 1.2388 of the mean.
    ends = (welded([200, 100], gusset=GUSSET, set_out=way) for way in ("fasteners", "centroid"))
    through_welds, through_centroid = (calculate(member(plate(100, 10), end, length=900)) for end in ends)
    assert resistance(through_welds, "welds") / resistance(through_centroid, "welds") == pytest.approx(1.2388, abs=1e-3)
    assert usage(through_welds) == [pytest.approx(100 / 227.27 + 1.6667 / 4.545, rel=1e-3)]
    assert usage(through_centroid) == []


def test_the_worst_bolt_of_two_lines_is_found():
    # Four bolts 60 x 60 apart, 20 off the axis: the worst takes hypot(1/4 + 20 x 30/7200, 20 x 30/7200).
    end = bolted([line(50, count=2), line(110, count=2)], gusset=GUSSET, set_out="centroid")
    offset = check(member(plate(200, 12), end, length=900, load={"design": 200}), packaged()).offset
    assert offset.worst.value == pytest.approx(200 * math.hypot(1 / 4 + 1 / 12, 1 / 12))
    assert offset.at[1] == 110


@pytest.mark.parametrize(
    ("code", "grade", "arrangement", "gauges", "is_excused"),
    [
        ("is800-2007", "8.8", "back_to_back", [80], True),
        ("aisc360-22", "A325", "single", [55, 110], True),
        ("en1993-2005", "8.8", "single", [80], True),
        ("en1993-2005", "8.8", "single", [55, 110], False),
        ("en1993-2005", "8.8", "back_to_back", [80], False),
    ],
)
def test_only_what_the_code_excuses_is_excused(code, grade, arrangement, gauges, is_excused):
    end = bolted([line(gauge, on="long_leg") for gauge in gauges], {"grade": grade}, gusset=GUSSET)
    tie = member("ISA 150x150x12", end, code=code, units="si", arrangement=arrangement, length=2000)
    assert ("tension_bending" not in calculate(tie)["checks"]) == is_excused


def test_a_strut_on_one_face_of_its_gusset_is_bent_by_it():
    # A 100 x 20 flat on a 12 mm gusset: e = 16 mm. Pd is 454.5 x 0.7962 and Mdy 1.818; Ky = 1 + 0.3847 ny.
    strut = member(plate(100, 20), welded([100, 100], gusset=GUSSET), length=300, load={"compression": 50})
    axial = 50 / 361.9
    assert usage(calculate(strut)) == [pytest.approx(axial + (1 + 0.3847 * axial) * 0.8 / 1.818, rel=3e-3)]


@pytest.mark.parametrize(
    ("load", "field"),
    [
        ({"cases": []}, "load.cases"),
        ({"cases": [{"force": 5}]}, "load.cases.0.name"),
        ({"cases": [{"name": "A", "force": 5}, {"name": "B", "force": "much"}]}, "load.cases.1.force"),
        ({"cases": [{"name": "A", "force": 5}], "design": 5}, "load.design"),
        ({"cases": [{"name": "A", "force": 5}], "moment_x": 5}, "load.moment_x"),
        ({"design": 5, "pin_ended": True}, "load.pin_ended"),
        ({}, "load.design"),
    ],
)
def test_a_bad_load_is_refused_by_field(load, field):
    assert respond(member(plate(100, 10), load=load))["errors"][0]["field"] == field
