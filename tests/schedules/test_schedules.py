"""Importing a schedule that an engineer has typed."""

import random

import pytest
from django.urls import reverse

from calcsheet.engine.document import canonical
from calcsheet.exchange.spreadsheets import write_csv, write_xlsx
from calcsheet.projects.services.members import members_create
from calcsheet.schedules.forms.importing import first_options
from calcsheet.schedules.importing.files import File
from calcsheet.schedules.importing.plan import plan_import
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.layout.columns import NAMES
from tests.projects.samples import diagonal, words
from tests.schedules.steps import bring, choose, imported, problems

HEADER = "Mark,Section,Steel,Length (m),Force (kN),Bolt,Connected leg,Bolts,Gauge,End distance,Pitch,Gusset"
ROW = "D1,ISA 100x75x8,E250,2.8,250,M20 8.8,Long leg,3,50,45,65,16"
GERMAN = f"Tender schedule\n\n{HEADER.upper()}\n\nBottom chord\n{ROW}\nTotal,,,2.8".replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "table",
    [
        f"{HEADER}\n{ROW}",
        GERMAN.encode("utf-16"),
        write_xlsx({"Notes": [["Nothing"]], "Ties": [HEADER.split(","), ROW.replace("2.8", "280 cm").split(",")]}),
        "Member\tSize\tGrade\tL\tTension\tBolt\tBolted by\tGage\tEnd distance\tPitch\tGusset\n\t\t\tm\tkN\n"
        "D1\tISA 100x75x8\tE250\t2.8\t250\t3-M20 Gr 8.8\tlong-leg\t5 cm\t45\t65\t16 mm",
    ],
)
def test_plain_headings_give_the_manual_s_example(engineer_client, job, table):
    assert imported(engineer_client, job, table) == {"D1": canonical(diagonal())}


def test_an_american_schedule_in_feet_and_fractions(engineer_client, job):
    table = "Mark\tCode\tSection\tSteel\tLength\tForce (kips)\tBolt\tBolts in line\tGauge\tEnd distance\tPitch\n"
    table += 'H1\tAISC 360-22\tPL 6x1/2\tA36\t12\'-6"\t45\t3/4" A325\t2\t1-1/2; 4 1/2\t1.5\t3'
    member = imported(engineer_client, job, table)["H1"]
    assert (member["section"], member["length"]) == ({"shape": "plate", "width": 6, "thickness": 0.5}, 150)
    assert member["end"]["bolt"] == {"diameter": 0.75, "grade": "A325"}
    assert member["end"]["lines"] == [{"gauge": gauge, "end": 1.5, "pitch": 3, "count": 2} for gauge in (1.5, 4.5)]


def test_a_table_in_kilonewtons_makes_si_members_under_any_code(engineer_client, job):
    member = imported(engineer_client, job, "Mark,Section,Force (kN)\nR1,Rod 20,40", code="aisc360-22 lrfd")["R1"]
    assert (member["units"], member["section"]["diameter"], member["load"]) == ("si", 20, {"design": 40})


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_template_imports(engineer_client, job, suffix):
    found = imported(engineer_client, job, engineer_client.get(reverse(f"schedules:template-{suffix}")).getvalue())
    verdicts = dict(job.members.values_list("mark", "verdict"))
    assert verdicts == dict.fromkeys(["D1", "D2", "D3", "H1"], "pass") | {"T1": "incomplete"}
    assert job.members.get(awaits_sizing=True).document == found["T1"]


def test_a_bolt_alone_is_laid_out_on_the_given_section_and_said_to_be(engineer_client, job):
    table = "Mark,Section,Length (m),Force (kN),Bolt\nD1,ISA 100x75x8,2.8,200,M16 4.6\nD2,ISA 50x50x5,1,200,M16"
    found, [first, second] = imported(engineer_client, job, table), job.uploads.get().plan["outcomes"]
    assert (found["D1"]["section"], found["D1"]["end"]["bolt"]) == ("ISA 100x75x8", {"diameter": 16, "grade": "4.6"})
    assert first["verdict"] == "pass" and "so proposed" in first["notes"][0]
    assert second["verdict"] == "fail" and "No layout" in second["notes"][0]  # 480 mm² yields at 109 kN


def test_too_few_bolts_are_kept_and_fail(engineer_client, job):
    found = imported(engineer_client, job, "Mark,Section,Force (kN),Bolt\nD1,ISA 100x75x8,220,2 M20 8.8")
    assert [line["count"] for line in found["D1"]["end"]["lines"]] == [2]
    assert job.members.get().verdict == "fail"  # a bolt carries 94 kN in single shear


def test_a_row_changes_only_what_it_gives(engineer_client, job, member):
    found = imported(engineer_client, job, "Mark,Section,Steel,Bolts\nd1,isa 100 X 75 x 8,,4")
    expected = diagonal()
    expected["end"]["lines"][0]["count"] = 4
    assert found == {"D1": canonical(expected)}


def test_only_the_forces_can_be_taken_from_a_schedule(engineer_client, job, member):
    found = imported(engineer_client, job, "Mark,Section,Tension (kN)\nD1,ISA 50x50x5,200", only="forces")
    assert found == {"D1": canonical(diagonal(force=200))}


def test_members_to_be_sized_keep_their_own_steel(engineer_client, job):
    found = imported(engineer_client, job, "Mark,Steel,Description,Force (kN)\nT1,E350,Hanger,90")["T1"]
    assert (found["steel"], found["description"]) == ("E350", "Hanger")


def test_welds_take_the_place_of_bolts(engineer_client, job, member):
    found = imported(engineer_client, job, "Mark,Section,Welded by,Weld,Side welds\nD1,,long leg,6,250; 120")
    assert found["D1"]["end"] == {"type": "welded", "on": "long_leg", "size": 6, "sides": [250, 120]}


def test_a_negative_force_asks_for_the_sign(engineer_client, job):
    upload = bring(engineer_client, job, "Mark,Section,Force (kN)\nD1,ISA 75x75x6,-90\nS1,ISA 75x75x6,40")
    assert upload.plan["question"]["option"] == "sign"
    plan = choose(engineer_client, upload, sign="tension-negative").plan
    assert [each["load"] for each in plan["documents"]] == [{"design": 90}, {"design": 0, "compression": 40}]


@pytest.mark.parametrize(
    ("table", "option", "message"),
    [
        ("Mark,Section,Length\nD1,ISA 75x75x6,2.8", "length_unit", "does not give the unit of column “Length”"),
        ("Mark,Section,Force\nD1,ISA 75x75x6,90", "unit", "does not give the unit of column “Force”"),
        ("Mark,Section,Length (kN)\nD1,ISA 75x75x6,2.8", "", "not a unit of length"),
        ("Mark,Section,Steel,Grade\nD1,ISA 75x75x6,E250,8.8", "", "two columns for one thing"),
        ("Mark,Section,Force (kN),T/C\nD1,ISA 75x75x6,90,C", "", "which forces are compression"),
        ("Mark,Section\nРаскос,ISA 75x75x6".encode("cp1251"), "encoding", "may be misread"),
        (write_xlsx({name: [["Mark", "Section"], ["D1", "Rod 20"]] for name in "AB"}), "sheet", "sheet"),
        ("Mark,Section", "", "no members below the header"),
        ("Dear Sir,\nPlease find attached", "", "No header row"),
    ],
)
def test_a_table_in_doubt_names_the_cause(engineer_client, job, table, option, message):
    upload = bring(engineer_client, job, table)
    assert upload.plan["question"]["option"] == option
    assert message in words(engineer_client.get(upload.get_absolute_url()))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ISA 100x75x8", "ISA 100x75x88", "Section: No section is called"),
        ("ISA 100x75x8", "Plate 100", "Section: After “Plate”, give width x thickness."),
        ("ISA 100x75x8", "", "Section: Give the section that this connection is for"),
        (",250,", ",much,", "Force: “much” is not a number."),
        (",250,", ",1e30,", "Tension: Give a value from"),
        ("M20 8.8", "big", "Bolt: “big” is not a bolt."),
        ("M20 8.8", "M20", "Bolt grade: Bolt grade is needed."),
        ("M20 8.8", "4 M20 8.8", "Bolts: Two columns give different values"),
        (",50,", ",99,", "Gauge: "),
        (",50,45,", ",35; 75,45;45;45,", "Gauge: Give one value for all 3 bolt lines"),
        (",50,", ",30; 75,", "Bolts: This end has more than one line of bolts."),
        ("E250", "json: [", "Steel: What follows"),
        ("D1", "", "The row has no mark."),
        (",16", ",16,5", "its columns may have shifted"),
    ],
)
def test_a_bad_row_is_named_with_its_column(engineer_client, job, old, new, message):
    [(row, found)] = problems(bring(engineer_client, job, f"{HEADER}\n{ROW.replace(old, new)}"))
    assert row == 2 and message in found


def test_unknown_columns_are_shown_as_unused(engineer_client, job):
    upload = bring(engineer_client, job, "Mark,Section,Paint\nD1,ISA 75x75x6,Red")
    assert "Not recognised, so not used: Paint." in words(engineer_client.get(upload.get_absolute_url()))


def test_any_cell_gives_a_preview_and_never_a_crash(engineer, job):
    junk = [
        "",
        "-",
        "0",
        "-1",
        "2.5",
        "1e308",
        "9" * 70,
        "x",
        "1;2",
        ";",
        "1/0",
        "M0",
        "0 M20",
        "us",
        "pin",
        "Cable",
        "yes",
    ]
    junk += ["Rod 0", "welded", "flanges", "aisc360-22", "a\nb", "5 kN"]
    junk += [f"json: {value}" for value in ("[]", "{}", '""', "NaN", "true", '[{"a": 1}]', '{"shape": []}', "9" * 400)]
    chance, headings = random.Random(5), [names[0] for names in NAMES.values()]
    members_create(job=job, user=engineer, documents=[diagonal(), diagonal("D2", load={"dead": 50, "wind": [5, -90]})])
    settings, read = Settings(**first_options(job) | {"unit": "kN", "length_unit": "m"}), 0
    for _ in range(150):
        own = dict(zip(HEADER.split(","), ROW.split(","), strict=True))
        kept = [
            name for name in own if name in ("Mark", "Section", "Length (m)", "Force (kN)") or chance.random() < 0.8
        ]
        added = [name for name in chance.sample(headings, 2) if not HEADER.count(name)]
        rows = [[*kept, *added]]
        for mark in ("D1", "D2", "N1", "N2"):
            rows.append([mark, *(own[name] for name in kept[1:]), *[""] * len(added)])
            for column in chance.sample(range(len(rows[0])), chance.choice([1, 2])):
                rows[-1][column] = chance.choice(junk)
        read += "question" not in plan_import([File("a.csv", write_csv(rows), "")], settings, job)
    assert read > 100


def test_a_line_break_in_a_cell_is_a_space(engineer_client, job):
    table = 'Mark,Description,Section,Steel,"Force\n(kN)"\nD1,"End diagonal\nnorth truss",LD ISA75X75X6,E250,95'
    found = imported(engineer_client, job, table)["D1"]
    assert (found["description"], found["section"], found["arrangement"]) == (
        "End diagonal north truss",
        "ISA 75x75x6",
        "back_to_back",
    )
