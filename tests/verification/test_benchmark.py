"""The benchmark's visitors still fit the pages. What they measure is no test's business."""

import pytest

from calcsheet.verification.benchmarks.office import office_figures
from calcsheet.verification.benchmarks.timing import Figure
from calcsheet.verification.benchmarks.truss import truss_figures


def test_a_small_office_is_loaded_apart_from_the_shells_own(monkeypatch, tmp_path):
    monkeypatch.setenv("CALCSHEET_DATA", str(tmp_path))
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path}/own.sqlite3")
    figures = list(office_figures(members=5, signers=2, packed=1))
    assert sum("slowest save" in each.title for each in figures) == 3
    assert all(each.measured > 0 for each in figures)
    assert list(tmp_path.iterdir()) == []


def test_the_truss_is_designed_by_the_real_command():
    (figure,) = truss_figures({"aisc360-22": "A36"}, runs=1)
    assert "AISC 360-22" in figure.title and figure.measured > 0


@pytest.mark.parametrize(("measured", "row"), [(0.5, ("0.5 s", "1 s", "met")), (1234.5, ("1234 s", "1 s", "not met"))])
def test_a_figure_says_whether_it_meets_its_target(measured, row):
    assert Figure("Work", measured, "s", 1).row[1:] == row
