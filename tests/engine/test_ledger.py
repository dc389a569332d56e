"""Every symbol has a meaning, an origin and one value."""

import ast
from functools import cache
from itertools import takewhile
from pathlib import Path

import pytest

from calcsheet import engine
from calcsheet.engine.checking import check
from calcsheet.engine.codes import CODES
from calcsheet.engine.document.end_keys import END_NAMES
from calcsheet.engine.shapes import SHAPE_NAMES
from calcsheet.engine.units import SI
from calcsheet.engine.working import Step, Sym, Table, Working, datum, derived, drawn, tabled
from calcsheet.engine.working.numbers import fixed, told_apart
from calcsheet.engine.working.printing import Printer
from sections.catalogue import packaged
from tests.engine.arithmetic import evaluated
from tests.engine.generating import in_us_units, members
from tests.sheets.sketches.samples import SAMPLES


def thickness(value=8):
    return datum("t", value, "Thickness")


def names(working):
    return [each.name for each in working.ledger.symbols]


def titles(working):
    return [entry.title for entry, _ in working.ledger.shown if isinstance(entry, Step | Table)]


def test_the_record_lists_the_data_first_and_keeps_forces_in_kilonewtons():
    c = Working(SI)
    area = c.step("Area", "", "A", drawn("b", 100, "Width") * thickness(), "area")
    force = c.force("Strength", "6.2", "T", area * tabled("f", 250, "Stress", "Table 1", "stress"))
    c.step("Stress again", "", "s", c.unscaled(force) / area, "stress")
    assert [tuple(each.values()) for each in c.ledger.as_record()] == [
        ("t", "Thickness", 8, "mm", "data", {}),
        ("b", "Width", 100, "mm", "sketch", {}),
        ("A", "Area", 800, "mm²", "step", {"b": 100, "t": 8}),
        ("f", "Stress", 250, "MPa", "Table 1", {}),
        ("T", "Strength", 200, "kN", "step", {"A": 800, "f": 250}),
        ("s", "Stress again", 250, "MPa", "step", {"T": 200, "A": 800}),
    ]


def test_a_name_that_recurs_takes_its_parts_suffix_and_then_a_number():
    c = Working(SI)
    c.step("Area", "", "A_g", 2 * thickness())
    c.heading("Gusset", part="g")
    c.step("Its area", "", "A_g", 2 * thickness(16))
    c.step("Width", "", "b", 2 * thickness(20))
    c.step("Width", "", "b", 3 * thickness(16))
    assert names(c) == ["t", "t_g", "t_g,2", "A_g", "A_g,g", "b", "b_2"]


def test_the_same_value_with_another_meaning_is_another_symbol_and_never_takes_a_declared_name():
    c = Working(SI)
    c.step("Sum", "", "s", drawn("e", 45, "End") + drawn("e", 45, "Edge") + drawn("e_2", 50, "Side"))
    assert {each.name: each.meaning for each in c.ledger.symbols[:3]} == {"e": "End", "e_3": "Edge", "e_2": "Side"}


def test_a_quantity_met_twice_is_one_symbol_and_one_line():
    c = Working(SI)
    first, second = (c.step("Double", "", "d", 2 * thickness()) for _ in range(2))
    c.step("Sum", "", "s", first + second)
    assert (names(c), titles(c)) == (["t", "d", "s"], ["Double", "Sum"])


def test_a_derived_length_is_written_before_its_first_use_and_only_if_it_is_used():
    c = Working(SI)
    used, _ = (derived(name, 2 * thickness(), meaning) for name, meaning in (("L", "Used"), ("M", "Idle")))
    c.step("Area", "", "A", used * thickness(), "area")
    assert titles(c) == ["Used", "Area"]


def test_a_table_is_filled_only_when_shown_and_left_out_if_empty():
    c, calls = Working(SI), []
    c.table("Blocks", ["Block", ("Strength", "force")], lambda: calls.append(1) or [("L-shaped", 300.0)])
    c.table("Chains", ["Chain"], list)
    assert not calls
    assert (titles(c), calls) == (["Blocks"], [1])


def test_a_symbol_with_no_meaning_is_found_out():
    c = Working(SI)
    c.at_most("limit", "Limit", "", Sym("x", 1), thickness())
    assert [each.name for each in c.ledger.undeclared] == ["x"]


def test_forces_round_as_on_paper_and_unequal_sides_never_read_alike():
    assert [fixed(each, 1) for each in (250, 0.04, -12.25, 1.15, 0)] == ["250.0", "0.04", "−12.3", "1.2", "0.0"]
    assert told_apart(4.8, 4.79996, ("4.8", "4.8")) == ("4.80000", "4.79996")
    assert told_apart(175.14, 175.12, ("175.1", "175.12")) == ("175.140", "175.120")
    assert told_apart(45, 50, ("45", "50")) == ("45", "50")


def test_no_engine_file_makes_a_symbol_without_declaring_it():
    root = Path(engine.__file__).parent
    bare = [
        f"{path.relative_to(root)}:{node.lineno}"
        for path in root.rglob("*.py")
        if path.parent != root / "working"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] in ("Sym", "Result", "Constant")
    ]
    assert bare == []


@cache
def calculations():
    documents = [*members(), *map(in_us_units, members()[:60]), *SAMPLES.values()]
    return [check(document, packaged()) for document in documents]


def test_these_members_cover_every_code_shape_and_end_in_tension_and_compression():
    found = calculations()
    assert {c.code.key for c in found} == {c.code.key for c in found if c.strut} == set(CODES)
    assert {c.section.shape for c in found} == set(SHAPE_NAMES)
    assert {c.member.end_type for c in found} == {"", *END_NAMES}


def test_every_symbol_is_declared():
    assert {(c.code.family, each.declared_as) for c in calculations() for each in c.ledger.undeclared} == set()


def test_each_symbol_is_listed_once_after_all_that_it_uses_and_with_the_same_values():
    for c in calculations():
        record, values = c.ledger.as_record(), {}
        for each in record:
            assert each["symbol"] not in values, (c.member.mark, each)
            assert each["meaning"] and each["origin"], (c.member.mark, each)
            assert each["uses"].items() <= values.items(), (c.member.mark, each)
            values[each["symbol"]] = each["value"]
        data = [each for each in record if each["origin"] in ("data", "sketch")]
        assert data == list(takewhile(lambda each: each["origin"] in ("data", "sketch"), record))


class FromRecord(Printer):
    """Substitutes only what the record says that a step uses."""

    def __init__(self, ledger, uses):
        super().__init__(numbers=True)
        self.ledger, self.uses = ledger, uses

    def number(self, sym):
        return f"{self.uses[self.ledger[sym].name]:.14f}"


def test_each_step_follows_from_the_listed_values_of_its_symbols():
    steps = 0
    for c in calculations()[::3]:
        record = {each["symbol"]: each for each in c.ledger.as_record()}
        for step, _ in c.ledger.shown:
            if isinstance(step, Step) and step.formula:
                steps += 1
                listed = record[c.ledger[step.result].name]
                worked = evaluated(FromRecord(c.ledger, listed["uses"])(step.formula)) / step.scale
                assert worked == pytest.approx(listed["value"], rel=1e-3, abs=1e-6), (c.member.mark, listed)
    assert steps > 1000


def test_a_check_makes_no_ledger_until_its_working_is_shown():
    assert "ledger" not in vars(check(SAMPLES["angle"], packaged()))
