"""The most lines and holes that a document may have, and the search that makes them quick."""

import random
from itertools import combinations, pairwise

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.geometry.blocks import strip_blocks
from calcsheet.engine.geometry.strips import flat_strip
from sections.catalogue import packaged
from tests.engine.members import pattern


def least_net_width(last, edge, size):
    """Of a strip from the low edge that shears along its last row, by trying every choice of holes."""

    def frees_all(path):
        beside_edge = all(x <= path[0][1] for u, x in last if u < path[0][0])
        return beside_edge and all(
            x <= x0 + (x1 - x0) * (u - u0) / (u1 - u0) + 1e-9
            for (u0, x0), (u1, x1) in pairwise(path)
            for u, x in last
            if u0 < u < u1
        )

    paths = ([*some, last[-1]] for count in range(len(last)) for some in combinations(last[:-1], count))
    gross = last[-1][0] - edge
    return min(
        gross
        - (len(path) - 0.5) * size
        + sum((x1 - x0) ** 2 / (4 * (u1 - u0)) for (u0, x0), (u1, x1) in pairwise(path))
        for path in filter(frees_all, paths)
    )


@pytest.mark.parametrize("seed", range(25))
def test_the_outer_strips_tear_along_the_best_of_all_faces(seed):
    chance = random.Random(seed)
    last = [(50 * (row + 1), 100 + 15 * chance.randrange(4)) for row in range(7)]
    strip = flat_strip("plate", 0, 400, 1, {u: [40, x] for u, x in last})
    found = [each for each in strip_blocks(strip, 22) if each.name == "the two outer strips"]
    mirrored = [(-u, x) for u, x in reversed(last)]
    assert [each.areas(22, 22)[3] for each in found] == pytest.approx(
        [least_net_width(last[:split], 0, 22) + least_net_width(mirrored[:-split], -400, 22) for split in range(1, 7)]
    )


def test_500_staggered_lines_tear_through_every_one():
    # 9,519 - 500 x 9 + 499 x 10^2 / (4 x 19) mm of 10 mm plate, at 0.9 x 410 / 1.25 MPa
    rupture = check(pattern(500, stagger=10), packaged()).checks["net_rupture"]
    assert rupture.utilisation == pytest.approx(500e3 / ((9519 - 4500 + 499 * 100 / 76) * 10 * 0.9 * 410 / 1.25))
