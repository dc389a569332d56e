"""A sheet states all that it was calculated from."""

import re

from calcsheet.engine.document.flat import flatten, nest
from calcsheet.engine.document.keys import GROUP, generic, keys_for, situation_of
from calcsheet.engine.refusal import Refusal
from calcsheet.sheets.data import data_rows, subject_of
from tests.engine.generating import members
from tests.projects.samples import diagonal
from tests.sheets.printing import REVERSING, STRUT, html_of, plain
from tests.sheets.sketches.samples import COVERS, GUSSET, SAMPLES, US, bolted, calculated, line, member, plate, welded


def data_of(document):
    rows = {}
    for label, html in data_rows(calculated(document)):
        rows[label] = f"{rows.get(label, '')} {plain(html)}".strip()
    return rows


def test_the_subject_says_tie_strut_or_both():
    subjects = [subject_of(calculated(each)).partition(" D1")[0] for each in (diagonal(), STRUT, REVERSING)]
    assert subjects == ["Tie", "Strut", "Tie and strut"]


def test_an_equal_angle_has_no_long_leg():
    equal = [each for each in members() if each["section"] == "ISA 150x150x12"]
    assert len(equal) > 10
    for document in equal:
        assert not re.search("(?i)(long|short) leg", html_of(document)), document["mark"]


def test_the_data_are_enough_to_fabricate_from():
    splice = member(plate(200, 12), bolted(line(50), line(150), covers={**COVERS, "gap": 6}))
    # Twice 45 + 2 x 65 + 45, and the gap.
    assert re.search("2 plates on both faces, 446 mm long.*gap between the ends 6 mm", data_of(splice)["Covers"])
    assert data_of(SAMPLES["beam flanges"])["Gusset"].startswith("2 plates")
    assert "ultimate strength at least 410 MPa" in data_of(SAMPLES["welded angle"])["Welds"]
    american = member(plate(4, 0.5), welded(6, 6, size=0.25, electrode="E80"), **US)
    assert "electrode E80" in data_of(american)["Welds"]
    turned = {**SAMPLES["side plates"]["end"], "plane": "short", "gusset": GUSSET}
    assert "the 100 mm side (short) lies in" in data_of(SAMPLES["side plates"] | {"end": turned})["Welds"]


def test_a_plain_tie_says_nothing_of_buckling_or_bending():
    assert {"Restraint", "Properties", "Cases"}.isdisjoint(data_of(diagonal()))
    strut = data_of(STRUT | {"buckling": {"y": 1400, "fixity": "fixed"}})
    assert "1400 mm about y" in strut["Restraint"] and "fixed at the gusset" in strut["Restraint"]
    assert "second moments" in strut["Properties"] and "torsion" not in strut["Properties"]
    assert "torsion constant" in data_of(STRUT | {"self_weight": {"slope": 0}})["Properties"]


def test_of_many_cases_the_data_list_those_that_govern_and_their_source():
    cases = [{"name": f"C{index}", "force": 10 * index - 30} for index in range(10)]
    cases[5]["moment_x"] = 20
    data = data_of(member("ISMB 300", length=2000, load={"cases": cases, "source": "roof.csv"}))
    assert re.findall(r"C\d", data["Cases"]) == ["C9", "C0", "C5"]
    assert "10 factored cases" in data["Load"] and "roof.csv" in data["Load"] and "20 kN·m about x" in data["Cases"]


def variations(document):
    """The document with each of its values changed in turn, and with each choice and flag that it leaves out."""
    flat = flatten(document)[0]
    situation = situation_of(flat, calculated(document).section.shape)
    keys = keys_for(situation)
    for path in [*flat, *(path for path, key in keys.items() if key.default is not None and path not in flat)]:
        key = keys[generic(path)]
        value = flat.get(path, key.default)
        if value is GROUP or path in ("format", "end.lines", "units"):
            continue
        if key.kind == "choice":
            others = [option for option in key.choices(situation) if option != value]
        elif isinstance(value, list):
            others = [[*value[:-1], value[-1] + 1]]
        else:
            others = [not value if key.kind == "flag" else f"{value}N" if isinstance(value, str) else value + 1]
        yield from ((path, nest(flat | {path: other})) for other in others)


def test_changing_any_input_changes_the_sheet():
    tried, ignored = set(), set()
    for document in members():
        before = None
        for path, changed in variations(document):
            context = (generic(path), document["code"][:2], document.get("end", {}).get("type"))
            if context in tried:
                continue
            try:
                after = html_of(changed)
            except Refusal:
                continue
            tried.add(context)
            before = before or html_of(document)
            ignored |= {context} if after == before else set()
    assert len({path for path, *_ in tried}) > 75
    assert ignored == set()
