"""Importing an analysis: its cases, moments, lengths, sections and joints."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calcsheet.engine.document.key import MOST_NAMED_CASES
from calcsheet.projects.services.members import member_create
from calcsheet.schedules.models import Structure, Upload
from tests.exchange.samples import EXPORTS, sample
from tests.projects.samples import diagonal, words
from tests.schedules.steps import bring, choose, confirm, documents, imported, problems
from tests.schedules.truss import files


def sap(*rows):
    return "Frame,Station,OutputCase,CaseType,P,M3\nText,m,Text,Text,KN,KN-m\n" + "".join(f"{row}\n" for row in rows)


def ticks(*used, **causes):
    return (
        {"cases-shown": "True"} | {f"cases-use{at}": "on" for at in used} | {f"cases-{k}": v for k, v in causes.items()}
    )


@pytest.mark.parametrize("companion", [[], ["geometry.csv"], ["lengths.csv"]])
def test_the_truss_needs_no_editing(engineer_client, job, companion):
    found = imported(engineer_client, job, files(*companion, "forces.csv"))
    assert (len(found), found["BC2"]["length"]) == (45, 2400)
    assert found["WB1"]["length"] == pytest.approx(9219.5, abs=0.6)
    # The top chord is compressed by gravity and the bottom chord by wind.
    causes = {mark: {case.get("cause") for case in found[mark]["load"]["cases"] if case["force"] < 0} for mark in found}
    assert None in causes["TC4"] and causes["BC4"] == {"wind"}
    assert found["TC4"]["load"]["source"].startswith("forces.csv, imported ")
    assert len(job.structure.bars) == (45 if companion == ["geometry.csv"] else 0)


def test_the_day_that_a_file_was_saved_is_printed_if_the_browser_gives_it(engineer_client, job):
    file = SimpleUploadedFile("roof.csv", sap("T1,0,U,Combination,50,0").encode())
    engineer_client.post(reverse("schedules:import", args=[job.pk]), {"file": file, "dates": "2026-03-09"})
    confirm(engineer_client, Upload.objects.get())
    assert documents(job)["T1"]["load"]["source"] == "roof.csv, saved 9 Mar 2026"


def test_the_same_forces_from_another_file_change_nothing(engineer_client, job):
    table = sap("T1,0,U,Combination,50,0", "T1,2.80004,U,Combination,50,0").encode()
    imported(engineer_client, job, {"a.csv": table, "lengths.csv": b"Mark,Length (m)\nT1,2.8"})
    assert bring(engineer_client, job, table, name="b.csv").plan["unchanged"] == 1


def test_geometry_may_come_afterwards_and_in_pieces(engineer_client, job, member):
    joints = "Joint,X (m),Y (m),Z (m)\nA,0,0,0\nB,3,0,{}"
    assert "Keep the geometry" in words(
        engineer_client.get(bring(engineer_client, job, joints.format(4)).get_absolute_url())
    )
    imported(engineer_client, job, joints.format(4))
    assert imported(engineer_client, job, "Frame,JointI,JointJ\nd1,A,B")["D1"]["length"] == 5000
    assert imported(engineer_client, job, joints.format(0))["D1"]["length"] == 3000
    assert Structure.objects.values_list("joints", "bars").get() == (
        {"A": [0, 0, 0], "B": [3000, 0, 0]},
        {"d1": ["A", "B"]},
    )


def test_stations_cut_short_by_end_offsets_do_not_shorten_a_member(engineer_client, job, member):
    found = imported(engineer_client, job, sap("D1,0.15,U,Combination,50,0", "D1,2.65,U,Combination,50,0"))
    assert found["D1"]["length"] == 2800


@pytest.mark.parametrize(
    ("table", "change"),
    [
        ("Mark,Length (m)\nD1,3.1\nX9,2", {"length": 3100}),
        ("Mark,Steel\nD1,E350\nX9,E350", {"steel": "E350"}),
        (
            "Mark,Effective length y,Role\n,m,\nD1,1.4,slack brace\nX9,1,",
            {"buckling": {"y": 1400}, "role": "slack_brace"},
        ),
        ('Mark,Description\nD1,"End\ndiagonal"\nX9,other', {"description": "End diagonal"}),
        ("Mark,Moment x\nD1,1500 Nm\nX9,1 kNm", {"load": {"design": 250, "moment_x": 1.5}}),
    ],
)
def test_a_table_of_marks_changes_only_its_columns_and_lists_strangers(engineer_client, job, member, table, change):
    page = words(confirm(engineer_client, bring(engineer_client, job, table)))
    assert documents(job) == {"D1": member.document | change}
    assert "to add them by (1): X9" in page


def test_cases_in_doubt_must_be_ticked_and_the_job_remembers_them(engineer_client, job):
    table = sap("T1,0,DEAD,LinStatic,10,0", "T1,0,PUSH,LinStatic,90,0")
    upload = bring(engineer_client, job, table)
    page = engineer_client.get(upload.get_absolute_url())
    assert "Tick the cases" in words(page) and b'name="import"' not in page.content and b" checked" not in page.content
    confirm(engineer_client, upload)
    assert "Tick at least one" in words(engineer_client.post(upload.get_absolute_url(), upload.options | ticks()))
    assert documents(job) == {}
    confirm(engineer_client, choose(engineer_client, upload, **ticks(0)))
    assert documents(job)["T1"]["load"]["cases"] == [{"name": "DEAD", "force": 10}]
    assert imported(engineer_client, job, table.replace(",10,", ",11,"))["T1"]["load"]["cases"][0]["force"] == 11


def test_a_cause_is_guessed_shown_and_confirmed_once_for_the_job(engineer_client, job):
    table = sap("T1,0,0.9D+1.5W,Combination,-10,0", "T1,0,COMB2,Combination,-5,0")
    upload = bring(engineer_client, job, table)
    assert [(case["cause"], case["confirmed"]) for case in upload.plan["cases"]] == [("wind", False), ("", False)]
    changed = ticks(0, 1, cause0="wind", cause1="seismic")
    assert "You have changed a choice" in words(confirm(engineer_client, upload, **changed))
    confirm(engineer_client, Upload.objects.get(), **changed)
    assert [case["cause"] for case in documents(job)["T1"]["load"]["cases"]] == ["wind", "seismic"]
    again = bring(engineer_client, job, table.replace("-5", "-6"))
    assert [(case["cause"], case["confirmed"]) for case in again.plan["cases"]] == [("wind", True), ("seismic", True)]


def test_moments_are_checked_unless_the_bars_are_taken_as_pin_ended(engineer_client, job, member):
    table = sap("D1,0,U,Combination,200,9")
    load = imported(engineer_client, job, table)["D1"]["load"]
    assert (load["cases"], job.members.get().verdict) == ([{"name": "U", "force": 200, "moment_x": 9}], "fail")
    assert imported(engineer_client, job, table, moments="pin")["D1"]["load"] == load | {"pin_ended": True}
    assert imported(engineer_client, job, table.replace("200", "210"))["D1"]["load"]["pin_ended"]
    assert job.members.get().verdict == "pass"
    assert not imported(engineer_client, job, table, moments="taken")["D1"]["load"].get("pin_ended")


def test_moments_are_converted_to_the_member_s_units(engineer_client, job):
    [case] = imported(engineer_client, job, sap("T1,0,U,Combination,200,13.55818"), units="us")["T1"]["load"]["cases"]
    assert case["moment_x"] == pytest.approx(10)


def test_service_combinations_give_the_force_in_service(engineer_client, job, engineer):
    document = diagonal(load={"design": 100, "service": 70})
    document["end"]["bolt"]["slip"] = {"factor": 0.5, "at": "service"}
    member_create(job=job, user=engineer, document=document)
    rows = ["D1,0,ULS,Combination,120,0", "D1,0,SLS,Combination,80,0"]
    assert imported(engineer_client, job, sap(*rows))["D1"]["load"]["service"] == 80
    assert imported(engineer_client, job, sap("D1,0,ULS,Combination,130,0"))["D1"]["load"]["service"] == 130


def test_plain_forces_replace_cases_and_their_source(engineer_client, job, member):
    imported(engineer_client, job, sap("D1,0,U,Combination,200,0", "D1,0,1.5W,Combination,-20,0"))
    page = words(confirm(engineer_client, bring(engineer_client, job, "Mark,Section,Tension (kN)\nD1,,210")))
    assert documents(job)["D1"]["load"] == {"design": 210, "compression": 20, "cause": "wind"}
    assert "Design tension: 200 kN → 210 kN" in page


def test_more_cases_than_a_member_holds_are_cut_to_those_that_can_govern(engineer_client, job):
    rows = [f"T1,0,U{at},Combination,{at},0" for at in range(MOST_NAMED_CASES + 1)] + ["T1,0,M,Combination,1,2"]
    cases = imported(engineer_client, job, sap(*rows))["T1"]["load"]["cases"]
    assert [case["name"] for case in cases] == [f"U{MOST_NAMED_CASES}", "M"]


def test_new_members_take_the_model_s_sections_and_designed_ones_keep_theirs(engineer_client, job, member):
    model = "TABLE:  Frame Section Assignments\nFrame,AnalSect,MatProp\nD1,ISA75X75X6,Default\n"
    model += "T1,SD ISA100X75X8,E 350\nT2,FSEC1,Default\nT3,ISA75X75X6,A992Fy50\n"
    forces = sap(*(f"{mark},0,U,Combination,50,0" for mark in ("D1", "T1", "T2", "T3")))
    upload = bring(engineer_client, job, {"f.csv": forces.encode(), "m.csv": model.encode()})
    page = words(engineer_client.get(upload.get_absolute_url()))
    assert "not the model's (1): D1" in page and "“FSEC1” is not in the catalogues (1): T2" in page
    assert "“A992Fy50” is no grade of IS 800" in page
    confirm(engineer_client, upload)
    rows = {each.mark: (each.section, each.document["steel"]) for each in job.members.filter(awaits_sizing=False)}
    assert rows == {"D1": ("ISA 100x75x8", "E250"), "T1": ("2 × ISA 100x75x8", "E350"), "T3": ("ISA 75x75x6", "E250")}


def test_a_saf_workbook_brings_everything(engineer_client, job):
    found = imported(engineer_client, job, (EXPORTS / "programs/saf.xlsx").read_bytes(), code="en1993-2005 recommended")
    assert [found["B8"][key] for key in ("section", "steel", "length")] == ["SHS 80x80x5", "S275", 2500]


def test_a_schedule_and_forces_may_come_together_but_only_one_gives_the_forces(engineer_client, job):
    forces = {"f.csv": sap("T1,0,U,Combination,50,0").encode()}
    upload = bring(engineer_client, job, forces | {"s.csv": b"Mark,Section,Tension (kN)\nT1,Rod 20,5"})
    assert "More than one of the tables" in problems(upload)[0][1]
    found = imported(engineer_client, job, forces | {"s.csv": b"Mark,Section\nt1,Rod 20"})["T1"]
    assert (found["section"]["diameter"], found["load"]["cases"][0]["force"]) == (20, 50)


def test_a_summary_is_refused_by_name(engineer_client, job):
    question = bring(engineer_client, job, sample("programs/staad-summary.txt")).plan["question"]
    assert "Summary" in question["message"] and not question["option"]
