import json

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from calcsheet.console import files
from tests.engine.members import calculate
from tests.exchange.samples import DATA
from tests.processes import another_office, calcsheet
from tests.projects.samples import diagonal

PASSES, FAILS, REFUSED, INCOMPLETE = (
    diagonal(),
    diagonal("D2", 300),
    diagonal("D3", steel="cheese"),
    diagonal("D4", end=None),
)
TO_SIZE = diagonal(section={"family": "ISA"}, end={"type": "bolted", "bolt": {"diameter": 20, "grade": "8.8"}})


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Gives the exit code and what was printed."""
    monkeypatch.setattr(files, "office_exists", lambda: False)

    def command(name, content, *options):
        (tmp_path / "input").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        try:
            call_command(name, tmp_path / "input", *options)
        except SystemExit as end:
            return end.code, capsys.readouterr().out
        except CommandError as error:
            return error.returncode, str(error)
        return 0, capsys.readouterr().out

    return command


def test_calc_gives_the_working_only_when_asked(run):
    assert "working" not in json.loads(run("calc", PASSES, "--json")[1])
    checked, refused = json.loads(run("calc", [PASSES, REFUSED], "--json", "--working")[1])
    [yielding] = [each for each in checked["working"] if each["symbol"] == "T_dg"]
    assert yielding["uses"] == pytest.approx({"A_g": 1338, "f_y": 250, "γ_m0": 1.1}, rel=1e-3)
    assert yielding["value"] == pytest.approx(1338 * 250 / 1.1 / 1000, rel=1e-3)
    assert "working" not in refused
    assert "Yield strength" in run("calc", PASSES, "--working")[1].partition("Symbols:")[2]


def test_calc_prints_each_direction_of_a_reversing_tie_and_lists_its_gaps(run):
    code, text = run("calc", INCOMPLETE | {"load": {"design": 100, "compression": 20, "cause": "wind"}})
    order = [text.index(each) for each in ("Tie and strut D4", "In tension", "In compression", "  Buckling", "Gaps:")]
    assert (code, order) == (3, sorted(order))


def test_calc_needs_no_set_up_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "member.json").write_text(json.dumps(PASSES))
    done = calcsheet("calc", tmp_path / "member.json", **another_office(tmp_path / "data"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "PASS. Resistance 254.5" in done.stdout
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("members", "code"), [([PASSES], 0), ([PASSES, INCOMPLETE], 3), ([INCOMPLETE, FAILS], 1), ([FAILS, REFUSED, 7], 2)]
)
def test_the_exit_code_tells_the_worst_and_the_answer_keeps_the_order(run, members, code):
    status, printed = run("calc", members, "--json")
    assert status == code
    assert [each["mark"] for each in json.loads(printed)] == [each["mark"] if each != 7 else "" for each in members]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_one_member_gives_one_result_however_the_file_was_saved(run, encoding):
    assert json.loads(run("calc", json.dumps(PASSES).encode(encoding), "--json")[1])["governs"] == "block_shear"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"{", "line 1"),
        (b"", "not JSON"),
        (b"[]", "no members"),
        (b'"\xe9"', "UTF-8"),
        (b"[" * 10**5, "nested"),
        (b'{"a": 1, "a": 2}', "twice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(run, content, cause):
    status, printed = run("calc", content)
    assert status == 2
    assert cause in printed


def test_several_sheets_go_in_one_pdf_with_their_documents(run, tmp_path):
    assert run("calc", [PASSES, REFUSED, INCOMPLETE], "--pdf", tmp_path / "out.pdf")[0] == 2
    pdf = PdfReader(tmp_path / "out.pdf")
    assert [item.title for item in pdf.outline] == ["D1", "D4"]
    assert [each["mark"] for each in json.loads(pdf.attachments["member.json"][0])] == ["D1", "D4"]


def test_size_gives_five_passing_documents_lightest_first(run):
    status, printed = run("size", TO_SIZE, "--json")
    candidates = json.loads(printed)["candidates"]
    masses = [each["mass"] for each in candidates]
    assert (status, len(masses), masses) == (0, 5, sorted(masses))
    assert 8.64 <= masses[0] <= 8.86  # yield alone needs 250 000 × 1.1 / 250 = 1100 mm², or 8.64 kg/m
    assert {calculate(each["member"])["verdict"] for each in candidates} == {"pass"}


def test_size_prints_for_a_person_and_exits_with_one_if_nothing_passes(run):
    status, printed = run("size", [TO_SIZE, TO_SIZE | {"load": {"design": 90_000}}])
    assert status == 1
    assert "M20 8.8" in printed


@pytest.mark.parametrize("table", sorted(DATA.iterdir()), ids=lambda path: path.name)
def test_forces_reads_each_programs_table(run, table):
    members = json.JSONDecoder().raw_decode(run("forces", table.read_bytes(), "--json")[1])[0]
    assert [{key: member[key] for key in ("mark", "tension", "compression")} for member in members] == [
        {"mark": "1", "tension": 182.4, "compression": 36.5},
        {"mark": "2", "tension": 12.3, "compression": 240.8},
    ]


def test_forces_asks_for_what_the_file_leaves_in_doubt_and_converts(run):
    table = b"Mark,Force (kN)\nT1,-44.482216\n"
    assert "--sign" in run("forces", table)[1]
    printed = run("forces", table, "--sign", "tension-negative", "--units", "us", "--json")[1]
    assert json.loads(printed)[0]["tension"] == pytest.approx(10)
    assert "Row 3" in run("forces", table + b"T2,much\n", "--sign", "tension-negative")[1]
