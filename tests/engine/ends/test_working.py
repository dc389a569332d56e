"""An end's lengths and areas, as a checker reads them."""

import math
import random
from itertools import combinations

import pytest

from calcsheet.engine.checking import check
from calcsheet.engine.ends.deferred import Deferred
from calcsheet.engine.geometry.plies import Ply
from calcsheet.engine.materials import Steel
from calcsheet.engine.working import Expr, Step, Table, datum
from calcsheet.engine.working.ledger import Ledger
from calcsheet.engine.working.printing import Printer
from sections.catalogue import packaged
from tests.engine.generating import GAUGES, SECTIONS
from tests.engine.members import GUSSET, angle, bolted, line, member, plate, welded


def entries(document):
    c = check(document, packaged())
    return [each.entry for each in Ledger(c.entries, c.units).shown]


def sums(document):
    """The first step of each name, in symbols and in figures."""
    steps = [entry for entry in entries(document) if isinstance(entry, Step) and entry.formula]
    printers = Printer(numbers=False), Printer(numbers=True)
    return {
        step.result.name: " = ".join(write(step.formula) for write in printers).replace("\u00a0", " ")
        for step in reversed(steps)
    }


def test_each_length_shows_its_sum():
    end = bolted([line(50, 45, 3, 65, "long_leg")], gusset=GUSSET)
    written = sums(member(angle(100, 75, 8), end))
    assert written["L_v"] == "e + 2 p = 45 + 2 × 65"
    assert written["L_c"] == written["l_W"] == "2 p = 2 × 65"
    assert written["A_tn"] == "(e_2 − 0.5 d_h) t = (50 − 0.5 × 22) × 8"


def test_a_gauge_round_the_heel_shows_its_sum():
    lines = [line(55, 45, 3, 80, "long_leg"), line(45, 85, 3, 80, "short_leg")]
    assert sums(member(angle(100, 75, 8), bolted(lines)))["g"].endswith("= 45 + 55 − 8")


def test_unequal_welds_have_a_name_each_and_a_net_area_keeps_its_own():
    written = sums(member(angle(75, 75, 8), welded([200, 100], on="long_leg", gusset=GUSSET)))
    assert written["L_w"] == "l_1 + l_2 − 4 s = 200 + 100 − 4 × 6"
    assert "A_tn" in written["T_db1"]
    assert "A_vn" in written["T_db2"]


def test_covers_have_a_length_that_takes_in_their_gap():
    covers = {"count": 2, "width": 100, "thickness": 8, "end": 35, "gap": 10}
    assert sums(member(plate(100, 10), bolted([line(50)], covers=covers)))["L_cov"].endswith(
        "= 2 × (40 + 2 × 60 + 35) + 10"
    )


def test_rival_chains_are_listed_with_the_worst_first():
    lines = [line(40, 45, 3, 90), line(100, 90, 2, 90), line(160, 45, 3, 90)]
    chains = next(entry for entry in entries(member(plate(200, 10), bolted(lines))) if isinstance(entry, Table))
    gain = 45**2 * 10 / (4 * 60)
    assert [row[-1] for row in chains.rows()] == pytest.approx([2000 - 660 + 2 * gain, 2000 - 440, 2000 - 440 + gain])
    assert [row[0] for row in chains.rows()][:2] == ["1, 2, 3", "1, 3"]


def scattered(chance):
    """Lines that differ in their ends, pitches and counts, on one element or on all."""
    shape = chance.choice(list(GAUGES))
    elements = chance.choice([list(GAUGES[shape]), [chance.choice(list(GAUGES[shape]))]])
    lines = [
        line(gauge, chance.choice([40, 55, 75]), chance.randint(1, 4), chance.choice([70, 70, 100]), on)
        for on in elements
        for gauge in chance.choice(GAUGES[shape][on])
    ]
    gusset = {**GUSSET, "width": chance.choice([None, 220, 400])}
    return member(SECTIONS[shape][0], bolted(lines, gusset=gusset))


def summed(formula):
    return sum(map(summed, formula.args)) if isinstance(formula, Expr) and formula.op == "+" else formula.value


def test_what_is_written_for_a_sheet_comes_to_the_figure_that_was_used():
    chance, compared = random.Random(12), 0
    for _ in range(400):
        document = scattered(chance)
        for step in entries(document):
            if isinstance(step, Step) and isinstance(step.result, Deferred):
                compared += 1
                assert (summed(step.formula) if step.formula else 0) == pytest.approx(step.result.value), document
    assert compared > 3000


def test_the_clear_distance_between_slots_is_that_between_their_outlines():
    chance = random.Random(3)
    for _ in range(40):
        rows = {30.0 * n: [chance.uniform(40, 90) + 110 * m for m in range(2)] for n in range(chance.randint(1, 3))}
        along, across = chance.choice([(0, 0), (14, 0), (0, 3)])
        # A slot is every round hole whose centre lies on its middle line.
        slots = [
            [(x + along * k / 20, u + across * k / 20) for k in range(-20, 21)] for u, xs in rows.items() for x in xs
        ]
        least = min(math.dist(a, b) for first, second in combinations(slots, 2) for a in first for b in second)
        ply = Ply("member", datum("t", 10, "Thickness"), 1, Steel("", 250, 410), rows, ())
        assert ply.clear(22, along, across) == pytest.approx(least - 22, abs=0.01)
