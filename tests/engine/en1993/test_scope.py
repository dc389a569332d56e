"""What lies beyond the Eurocode's rules is a gap, in whichever part it is found."""

import pytest

import calcsheet
from tests.engine.en1993.reference import gaps, member
from tests.engine.members import angle, bolted, calculate, line, plate

S690, BRITTLE = {"fy": 690, "fu": 770}, {"fy": 450, "fu": 494}
PIN = {"type": "pin", "diameter": 50, "hole": 52, "beyond": 80}
FORK = {"thickness": 12, "gap": 2, "pin_steel": {"fy": 640, "fu": 800}}
ROPE = {"code": "en1993-2005", "section": {"shape": "cable", "breaking_force": 900}, "end": {"type": "socket"}}


def welded(sides=(100, 100), **keys):
    return {"type": "welded", "throat": 3, "sides": list(sides), **keys}


def slotted(gusset=10, **keys):
    return {"type": "slotted", "throat": 3, "length": 300, "gusset": {"thickness": gusset}, **keys}


def tube(thickness, side=60):
    return {"shape": "rect_tube", "depth": side, "width": side, "thickness": thickness}


def with_steel_in(part, steel):
    covers = {"count": 2, "width": 100, "thickness": 8}
    ends = {
        "member": bolted([line(50)]),
        "gusset": bolted([line(50)], gusset={"thickness": 10, "steel": steel}),
        "covers": bolted([line(50)], covers={**covers, "steel": steel}),
        "other plate": bolted([line(50)], covers=covers, joins={"width": 100, "thickness": 10, "steel": steel}),
        "fork": {**PIN, "fork": {**FORK, "steel": steel}},
    }
    return member(plate(100, 10), ends[part], **({"steel": steel} if part == "member" else {}))


@pytest.mark.parametrize("part", ["member", "gusset", "covers", "other plate", "fork"])
@pytest.mark.parametrize(("steel", "key"), [(S690, "high_strength_steel"), (BRITTLE, "steel_ductility")])
def test_a_steel_beyond_the_rules(part, steel, key):
    found = gaps(with_steel_in(part, steel))
    assert list(found) == [key] and f"the {part}" in found[key]


@pytest.mark.parametrize("steel", ["S460M", {"fy": 460, "fu": 506}])
def test_s460_is_within_them(steel):
    assert gaps(with_steel_in("member", steel)) == {}


def test_a_rod_may_be_of_a_bolts_steel_but_not_a_brittle_one():
    rod = {"shape": "rod", "diameter": 24}
    assert gaps(member(rod, {"type": "threaded"}, steel={"fy": 900, "fu": 1000})) == {}
    assert list(gaps(member(rod, {"type": "threaded"}, steel={"fy": 850, "fu": 900}))) == ["steel_ductility"]
    assert list(gaps(member(rod, {"type": "threaded"}, steel={"fy": 1080, "fu": 1230}))) == ["high_strength_steel"]


THICKNESSES = {
    "bolted member": (3, lambda t: member(plate(100, t), bolted([line(50)]))),
    "bolted gusset": (3, lambda t: member(plate(100, 8), bolted([line(50)], gusset={"thickness": t}))),
    "welded member": (4, lambda t: member(angle(50, 50, t), welded(on="long_leg"))),
    "welded gusset": (4, lambda t: member(plate(50, 8), welded(gusset={"thickness": t}))),
    "tube": (2.5, lambda t: member(tube(t), slotted())),
    "tube's gusset": (4, lambda t: member(tube(4), slotted(t))),
}


@pytest.mark.parametrize("part", THICKNESSES)
def test_least_thickness(part):
    least, described = THICKNESSES[part]
    assert "thin_steel" not in gaps(described(least))
    assert "thin_steel" in gaps(described(least - 0.1))


def test_a_lone_end_weld_is_a_gap_that_a_reference_closes():
    document = member(plate(150, 10), welded((0, 0), across=True))
    assert list(gaps(document)) == ["lone_end_weld"]
    assert calculate({**document, "covered_elsewhere": {"lone_end_weld": "Sheet 12"}})["verdict"] == "pass"
    assert gaps(member(plate(150, 10), welded(across=True))) == {}


@pytest.mark.parametrize(
    ("side", "wall", "formed", "is_gap"),
    [
        (150, 16, "cold", True),
        (150, 16, "", True),
        (150, 16, "hot", False),
        (150, 12.5, "cold", False),
        (300, 16, "cold", False),
    ],
)
def test_welds_near_the_bends_of_a_cold_formed_tube(side, wall, formed, is_gap):
    document = member(tube(wall, side), slotted(), buckling={"formed": formed})
    assert ("cold_formed_zone" in gaps(document)) == is_gap


@pytest.mark.parametrize(("throat", "is_gap"), [(4, False), (6, True)])
def test_the_distance_from_a_cold_bend_is_to_the_fillets_toe(throat, is_gap):
    """The bend starts 150 − 48 − 15 = 87 mm from the gusset's face. 5 t is 80, which leaves 7 mm for the leg."""
    document = member("CFSHS 300x300x16", slotted(30, throat=throat))
    assert ("cold_formed_zone" in gaps(document)) == is_gap


@pytest.mark.parametrize(
    "load", [{"dead": 10, "seismic": 20}, {"cases": [{"name": "E", "force": 20, "cause": "seismic"}]}]
)
def test_an_earthquake_needs_en_1998(load):
    assert list(gaps(member(plate(100, 10), bolted([line(50)]), load=load))) == ["seismic"]


def test_a_pin_is_unchecked_without_its_fork():
    assert list(gaps(member(plate(180, 20), PIN))) == ["no_fork"]


def test_the_sheet_gives_the_least_outline_of_a_fork():
    """Each side of each plate takes 75 kN: 22.7 mm at yield, with two thirds or a third of the 52 mm hole."""
    result = calculate(member(plate(180, 20), {**PIN, "fork": FORK}, load={"design": 300}))
    assert result["verdict"] == "pass"
    assert any("58 mm of steel beyond the hole and 41 mm beside" in text for text in result["assumptions"])


@pytest.mark.parametrize(
    ("load", "expected"),
    [({"design": 405}, []), ({"design": 406}, ["cable_service"]), ({"design": 500, "service": 350}, [])],
)
def test_a_rope_needs_its_service_force_unless_the_design_force_is_within_the_limit(load, expected):
    assert list(gaps({**ROPE, "load": load})) == expected


@pytest.mark.parametrize(("steel", "kilonewtons"), [("S355H", 292.8), ("S355MH", 243.3)])
def test_an_mh_grade_makes_a_tube_cold_formed(steel, kilonewtons):
    """A = 1873 mm² and I = 279 cm⁴ over 4 m give λ = 1.356: χ is 0.440 on curve a, and 0.366 on curve c."""
    strut = {"code": "en1993-2005", "section": "SHS 100x100x5", "steel": steel, "length": 4000}
    result = calcsheet.check(strut | {"load": {"compression": 270}}).as_dict()
    assert result["checks"]["buckling"]["resistance"] == pytest.approx(kilonewtons, rel=0.003)
    assert any("taken as cold formed" in each for each in result["assumptions"]) == (steel == "S355MH")


@pytest.mark.parametrize(("steel", "expected"), [("S355H", []), ("S355MH", ["cold_formed_zone"])])
def test_an_mh_grade_limits_welding_near_a_tubes_corners(steel, expected):
    end = slotted(type="side_plates")
    assert list(gaps(member("SHS 200x200x16", end, steel=steel))) == expected


@pytest.mark.parametrize(
    ("steel", "wall", "formed", "is_gap"),
    [
        ("S355H", 40, "cold", False),
        ("S355H", 41, "cold", True),
        ("S355H", 41, None, True),
        ("S355H", 41, "hot", False),
        ("S420NH", 20, "cold", True),
        ("S420NH", 20, "hot", False),
        ("S420MH", 20, "cold", False),
        ({"fy": 335, "fu": 470}, 41, "cold", False),
    ],
)
def test_a_cold_formed_tube_needs_a_strength_in_table_3_1(steel, wall, formed, is_gap):
    section = {"shape": "round_tube", "diameter": 1000, "thickness": wall}
    document = member(section, slotted(length=1200), steel=steel, length=8000, buckling={"formed": formed})
    assert list(gaps(document)) == ["cold_formed_grade"] * is_gap
