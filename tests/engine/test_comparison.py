import pytest

from calcsheet.engine.codes import CODES
from calcsheet.engine.comparison import compare_codes, nearest_bolt_grade
from calcsheet.engine.selection import selection_table
from sections.catalogue import packaged
from tests.engine.generating import members
from tests.engine.members import bolted, line, member, plate

FLAT = member(plate(200, 10), bolted([line(50), line(150)], {"punched": True}), factors={"gamma_m0": 1.1})


def test_each_code_checks_the_same_steel_by_its_own_factor():
    carried = compare_codes(FLAT, packaged())
    assert [each.code.key for each in carried] == ["is800-2007", "aisc360-22", "en1993-2005"]
    yields = [each.calculation.checks["gross_yield"].resistance.value for each in carried]
    assert yields == pytest.approx([500 / 1.1, 0.9 * 500, 500])


def test_what_is_not_carried_over_is_named():
    own, american, european = (" ".join(each.notes) for each in compare_codes(FLAT, packaged()))
    assert own == ""
    assert all(words in american for words in ("partial factors", "8.8 are taken as A325", "Holes are punched"))
    assert "partial factors" in european
    assert "punched" not in european


@pytest.mark.parametrize(
    ("grade", "code", "nearest"),
    [
        ("F3043", "is800-2007", "10.9"),
        ("F3111", "en1993-2005", "10.9"),
        ("F3043", "aisc360-05", "A490"),
        ("F3148", "aisc360-16", "A325"),
        ("5.6", "aisc360-22", "A307"),
    ],
)
def test_a_bolt_grade_that_a_code_lacks_becomes_the_nearest_in_strength(grade, code, nearest):
    assert nearest_bolt_grade(grade, CODES[code]) == nearest


def test_an_allowable_force_is_not_taken_for_a_factored_one():
    document = member(
        plate(200, 10), bolted([line(100)], {"grade": "A325"}), code="aisc360-16", method="asd", units="si"
    )
    indian, own, european = compare_codes(document, packaged())
    assert (own.code.key, own.calculation.verdict) == ("aisc360-16", "pass")
    assert indian.calculation.verdict == european.calculation.verdict == "incomplete"


def test_any_member_is_either_checked_or_explained_under_every_code():
    for document in members():
        carried = compare_codes(document, packaged())
        assert len(carried) == 3
        assert all(each.calculation or each.notes for each in carried), document


@pytest.mark.parametrize(
    ("family", "steel", "pair", "name", "strengths"),
    [
        # AISC Design Examples D.1 and D.6 quote these from Tables 5-1 and 5-8 of the Manual.
        ("W", "A992", False, "W8X21", (277, 184, 225, 150)),
        ("L", "A36", True, "2L4X4X1/2", (243, 162, 245, 163)),
    ],
)
def test_selection_tables_agree_with_the_manual(family, steel, pair, name, strengths):
    table = selection_table(packaged(), code="aisc360-22", family=family, steel=steel, units="us", pair=pair)
    entry = next(each for each in table.entries if each.name.upper() == name)
    assert (*entry.yielding, *entry.rupture) == pytest.approx(strengths, rel=0.004)
