"""The lines of a sheet's working: their numbers, symbols and conclusion."""

import re
from html import escape, unescape

import pytest
from django.template.loader import render_to_string

from calcsheet.engine.working import Step
from calcsheet.sheets.formulas import HtmlPrinter, Notation, symbol_html
from calcsheet.sheets.summary import summary_of
from calcsheet.sheets.working import working_lines
from tests.engine.arithmetic import evaluated
from tests.engine.generating import members
from tests.projects.samples import diagonal
from tests.sheets.printing import STRUT, html_of, plain
from tests.sheets.sketches.samples import calculated, member, plate


def findings(document):
    lines = working_lines(calculated(document))
    return [(plain(line["working"]), plain(line["result"])) for line in lines if line["kind"] == "finding"]


def read_back(html):
    flat = re.sub(r'<span class="over"><span class="above">(.*?)</span>(.*?)</span>', r"((\1)/(\2))", html)
    return evaluated(unescape(re.sub(r"<sup>(.*?)</sup>", r"^(\1)", flat).replace("²", "^2").replace("³", "^3")))


def test_the_working_ends_with_the_design_strength_the_efficiency_and_the_verdict():
    # 254.5 of the 1338 x 250 / 1.1 = 304 kN that the gross section yields at.
    assert [result for _, result in findings(diagonal())] == ["254.5 kN", "83.7 %", "0.982", "PASS"]
    assert [result for words, result in findings(diagonal(force=260)) if "fails in block shear" in words] == ["FAIL"]
    assert findings(STRUT)[0][0].startswith("Design strength of the member in compression")


def test_a_strength_that_leaves_out_the_moment_says_so():
    """Design Example E.14B: 168 kips if concentric, but 85.9 with the moment of its end."""
    end = {"type": "welded", "on": "long_leg", "size": 0.3125, "sides": [10, 10], "gusset": {"thickness": 0.75}}
    angle = {"code": "aisc360-22", "section": "L8X4X1/2", "steel": "A572-50", "length": 60, "end": end}
    strengths = [words for words, _ in findings(angle | {"load": {"compression": 80}}) if "Design strength" in words]
    assert ["in compression without the moment" in words for words in strengths] == [True, True]
    assert "moment" not in findings(diagonal())[0][0]
    sides = summary_of(calculated(angle | {"load": {"design": 20, "compression": 80}})).sides
    assert [side.resistance.endswith(" without the moment") for side in sides] == [False, True]


def test_a_force_just_over_its_resistance_never_reads_as_equal():
    flat = member(plate(110, 10), load={"design": 250.004})  # yields at 110 x 10 x 250 / 1.1 = 250 kN
    c = calculated(flat)
    [row] = [row for row in summary_of(c).rows if row.key == "gross_yield"]
    [shown] = [plain(line["working"]) for line in working_lines(c) if line["key"] == "gross_yield"]
    assert (plain(row.demand), plain(row.capacity)) == ("250.004 kN", "250.000 kN")
    assert "250.004 > Tdg = 250.000 kN" in shown


def test_generated_sheets_keep_one_precision_and_explain_every_symbol():
    for document in members()[:120]:
        c = calculated(document)
        lines = working_lines(c, pointing=False)
        forces = [re.search(r"\d+\.(\d+)\xa0kN$", line["result"]) for line in lines]
        assert len({len(found[1]) for found in forces if found and float(found[0][:-3]) >= 0.5}) == 1, document["mark"]
        for row in summary_of(c).rows:
            assert row.status != "fail" or row.demand != row.capacity.lstrip("≤≥\xa0"), document["mark"]
        results = [line["result"].partition(" = ")[0] for line in lines if line["kind"] == "step"]
        steps = {c.ledger[entry.result] for entry, _ in c.ledger.shown if isinstance(entry, Step)}
        assert sorted(results) == sorted(symbol_html(each.name) for each in steps)
        explained = "".join(re.findall('(?:"column">|"explained">).*', "\n".join(line["working"] for line in lines)))
        for symbol in set(c.ledger.symbols) - steps:
            assert f"{symbol_html(symbol.name)} = " in explained.replace("\xa0", " "), (document["mark"], symbol)
            assert escape(symbol.meaning[1:]) in explained, (document["mark"], symbol)


def test_on_a_page_each_symbol_carries_its_meaning_and_peoples_text_stays_text():
    cases = [{"name": '"><img src=x>', "force": 250}]
    html = "".join(line["working"] for line in working_lines(calculated(diagonal(load={"cases": cases}))))
    assert '<abbr title="Yield strength: 250\xa0MPa (from the data)">f<sub>y</sub></abbr>' in html
    assert "&lt;img" in html and "<img" not in html
    assert "<abbr" not in html_of(diagonal())


def test_a_line_that_an_earlier_version_stored_still_shows():
    stored = {"kind": "step", "title": "Gross area", "clause": "6.2", "key": "", "status": ""}
    stored |= {"working": "Gross area:\u2002A<sub>g</sub> = b\xa0t", "result": "A<sub>g</sub> = 800\xa0mm²"}
    assert plain(render_to_string("sheets/line.html", {"line": stored})) == "6.2Ag = 800 mm²Gross area: Ag = b t"


def test_stacked_fractions_mean_what_the_plain_formula_does():
    fractions = 0
    for document in members()[:150]:
        c = calculated(document)
        stacked, inline = (
            HtmlPrinter(Notation(c, pointing=False), numbers=True, stacked=each) for each in (True, False)
        )
        for step, _ in c.ledger.shown:
            if isinstance(step, Step) and step.formula:
                assert read_back(stacked(step.formula)) == pytest.approx(read_back(inline(step.formula)))
                fractions += 'class="over"' in stacked(step.formula)
    assert fractions > 150
