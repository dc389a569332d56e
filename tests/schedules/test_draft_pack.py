"""A pack made with no database."""

from functools import cache
from io import BytesIO
from zipfile import ZipFile

import pytest

from calcsheet.engine.refusal import Refusal
from calcsheet.schedules.pack import draft_drawings, draft_pack
from calcsheet.sheets.title_block import TitleBlock
from tests.schedules.packs import parts_of
from tests.sheets.sketches.samples import ANGLE, GUSSET, LEG, ROD, bolted, calculated, member, welded


def bar(mark, length, dead, wind):
    cases = [{"name": "1.5DL", "force": dead}, {"name": "DL+WL", "force": wind, "cause": "wind"}]
    return {"mark": mark, "length": length, "load": {"cases": cases, "source": "roof.csv"}}


RAFTERS = member(
    ANGLE,
    bolted(LEG, gusset=GUSSET),
    mark="<i>Rafters</i>",
    load=None,
    arrangement="back_to_back",
    bars=[bar("R1", 2500, -100, 40), bar("R2", 2000, -60, 70) | {"buckling": {"y": 4000}}],
)
TIE = member(ANGLE, welded(220, 110, on="long_leg", gusset=GUSSET), mark="T1", length=4000, load={"design": 900})
HANGER = member(ROD, {"type": "threaded"}, mark="H1", load={"design": 20}, covered_elsewhere={"no_length": "Calc 7"})
ENDS = {"r1": ((0, 0, 0), (2000, 0, 1500)), "r2": ((2000, 0, 1500), (4000, 0, 1500)), "x9": ((0, 0, 0), (4000, 0, 0))}


@cache
def made():
    steps, block = [], TitleBlock("An office", job_number="J-1", made_by="Nobody", revision="C")
    members = [RAFTERS, calculated(TIE), HANGER]
    return *parts_of(
        draft_pack(members, ends=ENDS, title_block=block, progress=lambda *step: steps.append(step))
    ), steps


def test_nothing_in_a_draft_looks_signed_or_passing_that_is_not():
    cover, front, sheets, steps = made()
    assert "DRAFT, not issued" in cover and "2 pass, 1 fail" in cover and "0 of 3 by a maker" in cover
    assert "3 members, standing for 4 bars" in cover and "1 member relies on checks that were made elsewhere" in cover
    assert all("NOT SIGNED" in page and "Nobody" not in page for page in sheets)
    assert "Not drawn, since their joints are not known: T1, H1" in front and "no calculation in this pack: x9" in front
    assert steps == [(1, 3), (2, 3), (3, 3)]


def test_the_basis_gathers_what_the_sheets_rest_on():
    basis = made()[1].partition("Key diagram")[0]
    for words in ("IS 800:2007", "E250 250 MPa 410 MPa", "DL+WL Factored; includes wind", "roof.csv <i>Rafters</i>"):
        assert words in basis
    assert "4000 mm about y" in basis and "Calc 7 H1" in basis


def test_the_schedules_count_every_bar():
    front = made()[1]
    assert "R1 2500 40.0 100.0" in front and "R2 2000 70.0 60.0" in front
    assert " 3 4 12 Total M20 grade 8.8" in front  # three bolts through both angles, at four ends
    assert " 330 2 660 Total Fillet, 6 mm leg" in front
    assert "ISA 100x75x8 E250 5 13.00" in front  # 2 × (2.5 + 2) + 4 m


def test_a_draft_has_drawings():
    archive = ZipFile(BytesIO(draft_drawings([RAFTERS, TIE], ends=ENDS, title_block=TitleBlock(job_number="J-1"))))
    assert archive.namelist() == ["J-1_-i-Rafters-i_end_draft.dxf", "J-1_T1_end_draft.dxf", "J-1_key-diagram_draft.dxf"]
    assert all(b"DRAFT, not issued" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize(("members", "words"), [([], "at least one member"), ([TIE | {"steel": "tin"}], "“tin”")])
def test_what_cannot_be_checked_is_refused(members, words):
    with pytest.raises(Refusal, match=words):
        draft_pack(members)
