import json
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calcsheet.exchange import limits
from calcsheet.exchange.tables import Heading, name_key
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import members_create
from calcsheet.schedules.layout.columns import NAMES, PATH_BY_NAME, RESULT_HEADINGS
from tests.engine.examples import CASES
from tests.engine.generating import in_us_units, members
from tests.projects.samples import diagonal, words
from tests.schedules.steps import bring, documents, exported, imported, rows_of

TEXTS = ["=1+1", "+A1", "@SUM(A1)", "-2", "'=x", "007", "1.50", "-", "Total", "json: 1", "a\u00a0b", "a;=b", "तनाव"]


def awkward():
    found = [diagonal(text, description=f" {text}", notes=f"{text}\n\n{text}") for text in TEXTS]
    found += [diagonal("A", load={"dead": 0.1 + 0.2, "wind": [50]}, factors={}, description="")]
    found += [diagonal("B", load={"design": 0, "compression": 20, "cause": ""})]
    names = ["1.5 (DL; LL)", "[W]", "[W]", "-", "007", "=A1", *(f"[{number}]" for number in range(12))]
    cases = [{"name": name, "force": 10 * at - 25.5, "moment_x": at / 3} for at, name in enumerate(names)]
    cases[0] |= {"cause": "wind", "moment_y": -2}
    found += [
        diagonal("C", load={"cases": cases, "service": 80, "pin_ended": True, "source": "a.csv, saved 1 Jan 2026"})
    ]
    found += [diagonal("D", load={"cases": [{"name": "A", "force": 5, "cause": ""}] * 2}, self_weight={"slope": 0})]
    found += [diagonal("E", covered_elsewhere={"earthquake": "Report 3; page 4", "no_fork": "Sheet: 2"})]
    found += [
        diagonal("F", load={"compression": 20, "moment_x": 1.25}, buckling={"x": 2000, "lateral": 0, "fixity": "fixed"})
    ]
    found[0]["end"]["bolt"]["grade"] = 8.8
    return found


def every_kind():
    examples = [case["member"] | {"mark": case["id"][:60]} for case in CASES if "expect" in case]
    in_inches = [in_us_units(each) | {"mark": f"US-{each['mark']}"} for each in members(120)[:20]]
    return [*examples, *members(120), *in_inches]


@pytest.mark.parametrize("file", ["csv", "xlsx"])
@pytest.mark.parametrize("source", [awkward, every_kind])
def test_what_is_exported_imports_again_to_the_same_documents(engineer_client, engineer, job, file, source):
    members_create(job=job, user=engineer, documents=json.loads(json.dumps(source())))
    content = exported(engineer_client, job, file)
    other = job_create(user=engineer, number="J-2", title="Other", code="en1993-2005")
    assert imported(engineer_client, other, content) == documents(job)
    again = bring(engineer_client, job, content).plan
    assert (again["outcomes"], again["unused"], again["unchanged"]) == ([], [], len(documents(job)))


def test_an_ordinary_member_is_written_plainly(viewer_client, job, member):
    row = dict(zip(*rows_of(exported(viewer_client, job, "csv")), strict=True))
    expected = {"Mark": "D1", "Length (mm)": "2800", "Tension (kN)": "250", "Bolt grade": "8.8", "Gauge (mm)": "50"}
    assert row.items() >= (expected | {"Verdict": "Pass", "Bolted by": "long leg", "Sheet status": "Draft"}).items()


def test_named_cases_are_written_as_lists_beside_their_greatest_forces(engineer_client, engineer, job):
    cases = [{"name": "U1", "force": 90, "moment_x": 1.5}, {"name": "U2", "force": -20, "cause": "wind"}]
    members_create(
        job=job, user=engineer, documents=[diagonal(load={"cases": cases}, covered_elsewhere={"no_fork": "S4"})]
    )
    row = dict(zip(*rows_of(exported(engineer_client, job, "csv")), strict=True))
    expected = {"Case names": "U1; U2", "Case causes": "'-; wind", "Covered elsewhere": "no_fork: S4"}
    assert row.items() >= (expected | {"Greatest tension (kN)": "90.0", "Greatest compression (kN)": "20.0"}).items()


def test_a_cell_cleared_in_an_export_is_removed_from_the_member(engineer_client, job, member):
    content = exported(engineer_client, job, "csv").replace(b",2800,", b",,")
    assert "length" not in imported(engineer_client, job, content)["D1"]


def test_text_never_becomes_a_formula(engineer_client, engineer, job):
    members_create(job=job, user=engineer, documents=awkward())
    workbook = load_workbook(BytesIO(exported(engineer_client, job, "xlsx")))
    assert workbook.sheetnames == ["Schedule", "Take-off"]
    assert {cell.data_type for sheet in workbook for row in sheet.rows for cell in row} == {"s", "n"}
    cells = [cell for row in rows_of(exported(engineer_client, job, "csv")) for cell in row]
    assert "'=1+1" in cells and not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


def test_every_heading_names_one_column():
    for path, names in NAMES.items():
        assert {PATH_BY_NAME[Heading.parse(name).key] for name in names} == {path}
    assert not PATH_BY_NAME.keys() & set(map(name_key, RESULT_HEADINGS))
    assert len(NAMES) + len(RESULT_HEADINGS) <= limits.MAX_COLUMNS


def test_the_take_off_counts_pieces_and_says_what_it_leaves_out(engineer_client, engineer, job):
    flat = {"code": "is800-2007", "section": {"shape": "plate", "width": 100, "thickness": 10}, "steel": "E250"}
    given = [
        flat | {"mark": "F1", "length": 2000},
        flat | {"mark": "F2", "length": 3000, "arrangement": "back_to_back", "steel": "e 250"},
        flat | {"mark": "F3", "length": 1000, "steel": "E350"},
        flat | {"mark": "F4"},
    ]
    first, *_ = members_create(job=job, user=engineer, documents=given)
    imported(engineer_client, job, "Mark,Tension (kN),Length (m)\nT1,100,3")
    # 0.1 m × 0.01 m × 7850 kg/m³ is 7.85 kg/m.
    assert rows_of(exported(engineer_client, job, "take-off"))[1:4] == [
        ["Plate 100×10", "E250", "2", "3", "8.0", "7.85", "62.8"],
        ["Plate 100×10", "E350", "1", "1", "1.0", "7.85", "7.8"],
        ["Total", "", "", "", "", "", "70.6"],
    ]
    page = words(engineer_client.get(reverse("schedules:export", args=[job.pk])))
    assert "No length given (1): F4" in page and "Awaiting sizing (1): T1" in page
    assert [row[0] for row in rows_of(exported(engineer_client, job, "csv", member=first.pk))] == ["Mark", "F1"]


def test_an_american_job_is_taken_off_in_feet_and_pounds(engineer_client, engineer, job):
    beam = {"mark": "W1", "code": "aisc360-22", "section": "W8x21", "steel": "A992", "length": 300}
    members_create(job=job, user=engineer, documents=[beam])
    header, row, *_ = rows_of(exported(engineer_client, job, "take-off"))
    assert (header[-1], row[-3:]) == ("Mass (lb)", ["25.0", "21.0", "525.0"])
