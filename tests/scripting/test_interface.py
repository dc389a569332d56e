import json
import os
import re
import subprocess
import sys
from decimal import Decimal
from io import BytesIO
from types import MappingProxyType

import pytest
from pypdf import PdfReader

import calcsheet
from tests.processes import ROOT, another_office
from tests.projects.samples import diagonal
from tests.scripting.samples import GEOMETRY, REQUEST, TRUSS

TO_SIZE = diagonal(section={"family": "ISA"}, end={"type": "bolted"})


def test_a_member_is_checked_from_a_dictionary_or_a_file(tmp_path):
    (path := tmp_path / "d1.json").write_text(json.dumps(diagonal()))
    for given in (diagonal(), MappingProxyType(diagonal(length=Decimal(2800))), path, str(path)):
        tie = calcsheet.check(given)
        assert (tie.mark, tie.section, tie.verdict, tie.governs) == ("D1", "ISA 100x75x8", "pass", "block_shear")
        assert tie.utilisation == pytest.approx(250 / 254.5, rel=1e-3)
    assert "working" not in tie.as_dict() and tie.as_dict(working=True)["working"]


def test_a_result_does_not_change_with_what_went_in_or_came_out():
    given = diagonal()
    tie = calcsheet.check(given)
    given["load"]["design"] = tie.document["load"]["design"] = 1
    tie.as_dict()["assumptions"].clear()
    assert tie.document["load"] == {"design": 250} and tie.as_dict()["assumptions"]


def test_several_members_take_the_worst_verdict_and_a_refusal_names_its_member(tmp_path):
    assert calcsheet.check_all([diagonal(), diagonal(end=None)]).verdict == "incomplete"
    assert list(calcsheet.check(diagonal(end=None)).gaps) == ["no_end"]
    assert calcsheet.check_all([diagonal(force=300), diagonal(end=None)]).verdict == "fail"
    assert calcsheet.check_all([]).verdict == "incomplete"
    with pytest.raises(calcsheet.Refusal) as raised:
        calcsheet.check_all([diagonal(), diagonal(steel="cheese")])
    assert [fault.field for fault in raised.value.faults] == ["1.steel"]
    (path := tmp_path / "two.json").write_text(json.dumps([diagonal(), diagonal("D2")]))
    assert [each.mark for each in calcsheet.check_all(path)] == ["D1", "D2"]
    with pytest.raises(calcsheet.Refusal, match="holds 2 members"):
        calcsheet.check(path)


def test_sizing_gives_members_that_pass_or_the_reason_for_none():
    found = calcsheet.size(TO_SIZE, count=3)
    assert [calcsheet.check(each.document).verdict for each in found] == ["pass"] * 3
    nothing = calcsheet.size(TO_SIZE | {"load": {"design": 90_000}})
    assert not nothing and "yield" in nothing.reason
    assert nothing.reason in nothing._repr_html_().replace("&#x27;", "'")
    with pytest.raises(calcsheet.Refusal, match="no member to print"):
        nothing.pdf()


def test_results_draw_themselves_and_keep_text_as_text():
    marked = diagonal("<b>D1</b>", load={"design": 100, "compression": 20})
    one, several = calcsheet.check(marked)._repr_html_(), calcsheet.check_all([marked])._repr_html_()
    assert one.count("<svg") == 2 and "Block shear" in one
    assert all("&lt;b&gt;D1" in html and "<b>D1" not in html for html in (one, several))


def test_a_structure_draws_itself_and_prints_its_pack():
    truss = calcsheet.design([TRUSS, GEOMETRY], REQUEST | {"mark": "Warehouse", "sizing": {"groups": 2}})
    assert truss.verdict == "pass" and "TC4" in truss._repr_html_().partition("</svg>")[0]
    text = "".join(page.extract_text() for page in PdfReader(BytesIO(truss.pdf())).pages)
    assert all(words in text for words in ("Warehouse", "Key diagram", "forces.csv, saved", "NOT SIGNED"))


def test_the_manuals_script_runs_with_no_set_up_and_leaves_only_its_pdfs(tmp_path):
    script = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S))
    for path in (TRUSS, GEOMETRY):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    variables = another_office(tmp_path / "data") | {"PYTHONPATH": str(ROOT), "DJANGO_SETTINGS_MODULE": "another.site"}
    command = [sys.executable, "-c", script]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | variables, capture_output=True, text=True, timeout=600
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("pass block_shear 0.982")
    assert sorted(path.name for path in tmp_path.iterdir() if path.suffix != ".csv") == ["D1.pdf", "pack.pdf"]


def test_importing_the_package_loads_nothing_else():
    script = "import calcsheet, sys; print([name for name in sys.modules if name.startswith(('calcsheet.', 'django'))])"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True) == "[]\n"
    assert all(getattr(calcsheet, name).__doc__ for name in calcsheet.__all__)
