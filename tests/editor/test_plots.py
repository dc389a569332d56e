"""What is drawn agrees with what was checked."""

from itertools import pairwise

import pytest

from calcsheet.editor.plots import plots_of
from calcsheet.engine.checking import check
from calcsheet.verification.report import examples
from sections.catalogue import packaged
from tests.engine.generating import members


def plotted(title):
    documents = [*members(), *(example["member"] for example in examples())]
    found = [plot for each in documents for plot in plots_of(check(each, packaged())) if plot.title == title]
    assert len(found) > 10
    return found


def corners(plot):
    return [tuple(map(float, corner.split(","))) for corner in plot.line.split()]


def test_a_strut_lies_on_its_curve():
    for plot in plotted("Buckling curve"):
        [point] = plot.points
        (x0, y0), (x1, y1) = next(pair for pair in pairwise(corners(plot)) if pair[1][0] >= point.x)
        assert point.y == pytest.approx(y0 + (y1 - y0) * (point.x - x0) / (x1 - x0), abs=3), plot.caption


def test_a_case_lies_outside_the_envelope_if_it_fails_and_inside_if_not():
    for plot in plotted("Interaction"):
        edges = [(a, b) for a, b in pairwise(corners(plot)) if a[1] != b[1]]
        assert plot.points, plot.caption
        for point in plot.points:
            crossed = [(a, b) for a, b in edges if min(a[1], b[1]) <= point.y <= max(a[1], b[1])]
            reach = max((a[0] + (b[0] - a[0]) * (point.y - a[1]) / (b[1] - a[1]) for a, b in crossed), default=0)
            assert point.x >= reach - 1 if point.tone == "fail" else point.x <= reach + 1, point.title
