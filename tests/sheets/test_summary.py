"""The verdict and the table of checks that open a sheet."""

import re

import pytest

from calcsheet.sheets.summary import summary_of
from tests.projects.samples import diagonal
from tests.sheets.printing import REVERSING, STRUT, html_of, plain
from tests.sheets.sketches.samples import SAMPLES, calculated


def test_a_failed_limit_leads_the_verdict_when_every_strength_is_enough():
    summary = summary_of(calculated(diagonal(length=9000)))
    assert summary.headline == "Fails: slenderness."
    assert "Block shear governs" in summary.reasons[0]


def test_the_verdict_says_when_the_connection_is_checked_for_more_than_the_tension():
    # 10.7 asks for 0.3 of the member's strength: 0.3 x 1000 x 250 / 1.1 = 68.18 kN.
    end = {"type": "welded", "size": 6, "sides": [150, 150]}
    flat = diagonal(force=20, length=800, section={"shape": "plate", "width": 100, "thickness": 10}, end=end)
    summary = summary_of(calculated(flat))
    assert "against 68.2\u00a0kN. Fillet welds govern," in summary.headline
    assert summary.reasons == ["The tension is 20.0\u00a0kN, but the code asks the connection to carry 68.2\u00a0kN."]


@pytest.mark.parametrize("code", ["is800-2007", "en1993-2005"])
def test_the_verdict_names_a_missing_length(code):
    reasons = summary_of(calculated(diagonal(length=None, code=code, steel={"fy": 275, "fu": 430}))).reasons
    assert len([each for each in reasons if "no length is given" in each.lower()]) == 1


def test_only_a_member_with_both_forces_has_them_side_by_side():
    summary = summary_of(calculated(REVERSING))
    tension, compression = ({row.key for row in side.rows} for side in summary.sides)
    assert [plain(side.force) for side in summary.sides] == ["250.00 kN", "60.00 kN"]
    assert "block_shear" in tension and "buckling" in compression and "bolts" in {row.key for row in summary.other_rows}
    assert len(tension) + len(compression) + len(summary.other_rows) == len(summary.rows)
    assert summary_of(calculated(diagonal())).sides == summary_of(calculated(STRUT)).sides == []


def test_a_gap_and_one_closed_by_reference_stand_under_the_verdict():
    bare = SAMPLES["bare rod"] | {"length": 1000}
    assert ">GAP<" in html_of(bare) and ">OVERRIDE<" not in html_of(bare)
    closed = html_of(bare | {"covered_elsewhere": {"no_end": "Sheet <7>"}})
    assert re.search(">OVERRIDE<.*Sheet &lt;7&gt;", closed) and ">GAP<" not in closed
    assert "one gap is closed by the engineer" in closed
