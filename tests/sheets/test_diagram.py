"""The diagram of a whole structure, without a page or a database."""

import math
from io import BytesIO
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from weasyprint import HTML

from calcsheet.engine.units import US
from calcsheet.sheets.diagram import (
    UNSIZED,
    Bar,
    colouring_of,
    diagram_svg,
    labels_of,
    lay_out,
    outline_of,
    placed,
    views_of,
)


def truss(turn=0.0, y=0):
    """Four panels of 3 by 4 m, turned about the vertical."""

    def at(panel, z):
        return 3000 * panel * math.cos(turn), y + 3000 * panel * math.sin(turn), z

    kinds = {"B": (0, 1, 0), "T": (4000, 1, 4000), "D": (4000, 1, 0), "V": (0, 0, 4000)}
    return [
        Bar(f"{kind}{panel + y}", at(panel, first), at(panel + run, last), kind)
        for kind, (first, run, last) in kinds.items()
        for panel in range(4)
    ]


BRACES = [Bar("W1", (0, 0, 0), (0, 6000, -8000)), Bar("W2", (0, 6000, 0), (0, 0, -8000))]


def lengths(layout):
    return {line.bar.mark: round(math.dist(line.start, line.end)) for line in layout.lines}


@pytest.mark.parametrize("turn", [0, 0.6, math.pi / 2, 2.5])
def test_a_flat_truss_is_seen_face_on_whichever_way_it_runs(turn):
    assert views_of(truss(turn)) == {"front": "Elevation"}
    assert [lengths(lay_out(truss(turn), "plan"))[mark] for mark in ("B0", "V0", "D0")] == [3000, 4000, 5000]


def test_level_bracing_is_seen_in_plan():
    bars = [Bar("A", (0, 0, 9), (3000, 4000, 9)), Bar("B", (3000, 0, 9), (0, 4000, 9))]
    assert (lay_out(bars).title, lengths(lay_out(bars))) == ("Plan", {"A": 5000, "B": 5000})


def test_a_truss_with_braces_out_of_its_plane_is_still_seen_as_a_truss():
    layout = lay_out(truss() + BRACES)
    assert [caption.text for caption in layout.captions] == ["Across the left end, at 1/10 scale"]
    assert (lengths(layout)["D0"], lengths(layout)["W1"]) == (5000, 1000)
    assert max(line.start[1] for line in layout.lines if line.part) < 0  # clear of the truss
    assert lengths(lay_out(truss() + BRACES, one_scale=True))["W1"] == 10_000


def test_a_structure_in_space_opens_oblique_and_has_plan_and_elevations():
    bars = truss() + truss(y=6000) + BRACES
    assert list(views_of(bars)) == ["oblique", "front", "side", "plan"]
    seen = {view: [lengths(lay_out(bars, view))[mark] for mark in ("D0", "W1")] for view in ("front", "side", "plan")}
    assert seen == {"front": [5000, 8000], "side": [4000, 10_000], "plan": [3000, 6000]}
    assert lengths(lay_out(bars))["D0"] == 5000


def test_a_model_whose_y_is_up_is_turned_and_a_bar_without_its_joints_is_left_out():
    joints, bars = {"A": [0, 0, 0], "B": [1, 2, 3]}, {"1": ["A", "B"], "2": ["A", "C"]}
    assert placed(joints, bars, "y") == {"1": ((0, 0, 0), (1, -3, 2))}


RESULTS = [("pass", 0.5), ("pass", 0.6), ("pass", 0.9), ("pass", 0.95), ("fail", 0.3), ("incomplete", 0.3)]
RESULTS += [(UNSIZED, None), ("refused", None), ("", None)]
FORCES = [(0, 0), (5, 0), (5, 1), (1, 5), (0, 5)]
VARIED = [
    bar._replace(group=f"Group {n % 7}", verdict=RESULTS[n % 9][0], utilisation=RESULTS[n % 9][1])._replace(
        tension=FORCES[n % 5][0], compression=FORCES[n % 5][1]
    )
    for n, bar in enumerate(truss())
]


@pytest.mark.parametrize(("key", "count"), [("utilisation", 9), ("force", 5), ("group", 7)])
def test_no_two_pens_differ_in_colour_alone(key, count):
    assert len({(pen.width, pen.dashes) for pen in colouring_of(VARIED, key).legend}) == count


def test_a_bar_that_does_not_pass_never_looks_as_if_it_did():
    colours = colouring_of(VARIED)
    shown = [(colours.pen(bar).meaning, colours.value(bar)) for bar in VARIED[2:6]]
    assert shown == [("0.7 to 0.9", "0.90"), ("0.9 to 1", "0.95"), ("Fails", "0.30 fails"), ("Incomplete", "0.30 ?")]
    assert colours.value(VARIED[4]._replace(utilisation=1.002)) == "1.002 fails"


def test_forces_are_written_in_the_units_asked_for_with_the_greater_first():
    bar = truss()[0]._replace(tension=10, compression=444.82)
    assert [colouring_of([bar], "force", *units).value(bar) for units in ((), (US,))] == ["−445 +10", "−100 +2.2"]


def test_labels_keep_outside_the_chords_and_give_way_when_there_is_no_room():
    layout = lay_out(truss())
    at = {label.bar.mark: label.at for label in labels_of(layout, 200)}
    assert len(at) == 16 and at["B1"][1] < 0 and at["T1"][1] > 4000
    assert {label.text for label in labels_of(layout, 200, lambda bar: "x" * 60)} == at.keys()
    assert labels_of(layout, 5000) == []


def test_the_printed_diagram_names_every_bar_and_group_as_text():
    bars = [bar._replace(group="<b>&Webs\x0b") if bar.group == "D" else bar for bar in truss()]
    svg = diagram_svg(bars)
    ElementTree.fromstring(svg)
    text = PdfReader(BytesIO(HTML(string=svg).write_pdf())).pages[0].extract_text()
    assert all(words in text for words in ("B2 (1)", "D1 (3)", "(3) <b>&Webs", "4 bars", "Elevation, to scale"))


@pytest.mark.parametrize("end", [(0, 0, 0), (0, 0, 3000), (3000, 0, 0), (1e9, 1e9, 1e9)])
@pytest.mark.parametrize("key", ["utilisation", "group", "force"])
def test_one_bar_of_any_length_can_be_drawn(end, key):
    assert ElementTree.fromstring(diagram_svg([Bar("T1", (0, 0, 0), end)], key)).get("viewBox").startswith("0 0 700 ")


@pytest.mark.parametrize(("up", "apex"), [("z", [1000, 0, 500]), ("y", [1000, 500, 0])])
def test_a_flat_truss_is_drawn_upright_whichever_axis_is_vertical(up, apex):
    shape = outline_of({"A": [0, 0, 0], "B": apex}, {"1": ["A", "B"], "2": ["A", "unknown"]}, up)
    assert (shape["path"], shape["caption"]) == (
        "M0.0 260.0L520.0 0.0",
        "Elevation, to scale: 1 bar and 2 joints, 1 × 0.5 m overall",
    )
