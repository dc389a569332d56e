import pytest

from tests.engine.members import GUSSET, bolted, calculate, gaps, line, member, plate, welded

END = bolted([line(50), line(150)], gusset=GUSSET)
TUBE = {"shape": "round_tube", "diameter": 140, "thickness": 6}


def flat(end=END, length=1000, **keys):
    return member(plate(200, 10), end, length=length, **keys)


@pytest.mark.parametrize("code", ["is800-2007", "is800-draft"])
@pytest.mark.parametrize(
    ("load", "shaken"),
    [
        ({"dead": 50, "seismic": 20}, True),
        ({"dead": 50, "seismic": 0, "wind": 20}, False),
        ({"design": 100, "compression": 10, "cause": "seismic"}, True),
        ({"design": 100, "compression": 10, "cause": "wind"}, False),
        ({"cases": [{"name": "EQ", "force": 80, "cause": "seismic"}]}, True),
    ],
)
def test_earthquake_load_leaves_section_12_as_a_gap(code, load, shaken):
    result = calculate(flat(code=code, load=load, role="slack_brace"))
    assert (gaps(result), result["verdict"]) == (({"earthquake"}, "incomplete") if shaken else (set(), "pass"))


def test_the_engineer_can_record_that_a_frame_carries_gravity_alone():
    result = calculate(flat(load={"dead": 50, "seismic": 20}, covered_elsewhere={"earthquake": "Gravity frame, 12.1"}))
    assert result["verdict"] == "pass"
    assert any("Gravity frame" in text for text in result["overrides"])


def test_a_splice_in_compression_is_a_gap():
    splice = bolted(END["lines"], covers={"count": 2, "width": 200, "thickness": 8})
    assert "compression_splice" in gaps(calculate(flat(splice, load={"design": 100, "compression": 5})))
    assert not gaps(calculate(flat(splice)))


@pytest.mark.parametrize(("basis", "flagged"), [("supplied", False), ("required", True), ("exempt", True)])
@pytest.mark.parametrize(
    ("section", "end", "check", "least"),
    [
        (plate(200, 10), END, "bolts", 136.36),  # 0.3 x 2000 x 250 / 1.1
        (plate(200, 10), welded([200, 200], gusset=GUSSET), "welds", 136.36),
        # 0.3 x 2525.8 x 250 / 1.1
        (TUBE, {"type": "slotted", "size": 5, "length": 200, "gusset": GUSSET}, "welds", 172.22),
    ],
)
def test_the_engineer_chooses_whose_strength_sets_the_least_force(section, end, check, least, basis, flagged):
    result = calculate(member(section, {**end, "least_force": basis}, load={"design": 20}))
    assert result["checks"][check]["force"] == pytest.approx(20 if flagged else least, abs=0.01)
    assert any("10.7" in text for text in result["overrides"]) is flagged


def test_a_bent_member_keeps_the_least_force_of_the_section_supplied():
    result = calculate(flat({**END, "least_force": "required"}, load={"design": 20, "moment_x": 1}))
    assert result["checks"]["bolts"]["force"] == pytest.approx(136.36, abs=0.01)


@pytest.mark.parametrize(("fy", "beyond"), [(450, False), (460, True)])
def test_steel_stronger_than_the_codes_grades_is_a_gap_in_any_part(fy, beyond):
    steel = {"fy": fy, "fu": 570}
    for document in (flat(steel=steel), flat({**END, "gusset": {**GUSSET, "steel": steel}})):
        assert ("high_strength_steel" in gaps(calculate(document))) is beyond
