"""The DXF drawings, read back as a CAD program would read them."""

import math
import random
import subprocess
import sys
from contextlib import suppress
from io import StringIO

import ezdxf.bbox
import pytest

from calcsheet.engine.refusal import Refusal
from calcsheet.engine.units import SI, US
from calcsheet.sheets.diagram import Bar
from calcsheet.sheets.dxf import end_drawing, key_drawing
from tests.processes import ROOT
from tests.sheets.sketches.generated import random_member
from tests.sheets.sketches.samples import ANGLE, GUSSET, LEG, SAMPLES, bolted, calculated, member


def opened(content):
    file = ezdxf.read(StringIO(content.decode()))
    auditor = file.audit()
    assert not auditor.errors and not auditor.fixes
    return file


def drawn(document, mark="T1", title=()):
    return opened(end_drawing(calculated(document), mark, title))


def on(file, layer, kind="*"):
    return list(file.modelspace().query(f'{kind}[layer=="{layer}"]'))


def words(file, layer):
    return " ".join(each.dxf.text for each in on(file, layer, "TEXT"))


def measured(file):
    return [round(each.get_measurement(), 4) for each in on(file, "DIMENSIONS")]


def corners(polyline):
    xs, ys = zip(*polyline.get_points("xy"), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


@pytest.mark.parametrize("name", SAMPLES)
def test_every_end_is_drawn_on_named_layers_with_its_notes(name):
    file = drawn(SAMPLES[name])
    layers = {each.dxf.layer for each in file.modelspace()}
    assert {"MEMBER", "NOTES", "TITLE"} <= layers and "0" not in layers
    assert all(measured(file)) and bool(measured(file)) != (name in ("socket", "swaged", "bare cable"))


def test_random_ends_are_drawn():
    generator, count = random.Random(7), 0
    for _ in range(60):
        with suppress(Refusal):
            document = random_member(generator)
            assert on(drawn(document), "MEMBER"), document
            count += 1
    assert count > 20


def test_holes_are_full_size_and_where_the_document_puts_them():
    file = drawn(SAMPLES["staggered"])
    holes = {(*each.dxf.center.vec2, each.dxf.radius) for each in on(file, "HOLES", "CIRCLE")}
    rows = {-40: (40, 120, 200), -100: (80, 160, 240), -160: (40, 120, 200)}
    assert holes == {(x, y, 11) for y, xs in rows.items() for x in xs}
    assert corners(on(file, "GUSSET")[0])[1:] == pytest.approx((-230, 290, 30))  # 260 wide, 50 beyond the last hole
    assert {40, 50, 60, 80, 260, 200, 10, 16} <= set(measured(file)) and file.units == ezdxf.units.MM


def test_a_member_in_inches_is_drawn_in_inches():
    file = drawn(SAMPLES["inches"])
    assert {each.dxf.radius for each in on(file, "HOLES", "CIRCLE")} == {13 / 32}
    assert {1.5, 3, 2.25, 2.5, 1.25, 0.625} <= set(measured(file)) and file.units == ezdxf.units.IN


def test_a_splice_has_holes_on_both_sides_and_a_slot_its_whole_length():
    assert sorted({each.dxf.center.x for each in on(drawn(SAMPLES["splice"]), "HOLES")}) == [
        -175,
        -110,
        -45,
        45,
        110,
        175,
    ]
    box = ezdxf.bbox.extents(on(drawn(SAMPLES["slots across"]), "HOLES")[:1])
    assert tuple(box.size.vec2) == pytest.approx((22, 70), abs=0.01)


def test_welds_have_their_lengths_and_symbols():
    file = drawn(SAMPLES["welded angle"])
    heel, toe = map(corners, on(file, "WELDS")[:2])
    assert (*heel, *toe) == pytest.approx((0, 0, 220, 6, 0, -106, 110, -100))
    assert words(file, "WELD-SYMBOLS") == "z6 220 z6 110"


def test_an_eyebars_arcs_meet():
    head, upper, lower = on(drawn(SAMPLES["eyebar"]), "MEMBER", "ARC")
    assert head.start_point.isclose(upper.start_point) and head.end_point.isclose(lower.end_point)
    assert (upper.end_point.y, lower.start_point.y) == pytest.approx((1.5, -1.5))


def test_a_drawing_states_what_the_calculation_requires_and_whether_it_fails():
    document = member(ANGLE, bolted(LEG, gusset=GUSSET), length=2000, load={"design": 900})
    file = drawn(document, title=["DRAFT, not issued"])
    whitmore = 2 * 130 * math.tan(math.radians(30))
    assert f"The gusset must be at least {whitmore:.1f} mm wide" in words(file, "NOTES")
    assert "DRAFT, not issued" in words(file, "TITLE") and "FAILS" in words(file, "TITLE")


def test_a_mark_stays_text():
    title = words(drawn(SAMPLES["angle"], "Ü%%c\n0\nEOF ^J \\U+00D8 \\P"), "TITLE")
    assert "Ü%%%%%%c 0 EOF ^ J \\U+005CU+00D8 \\P" in title


@pytest.mark.parametrize(("units", "span"), [(SI, 5080), (US, 200)])
def test_the_key_diagram_is_full_size_with_a_layer_for_each_group(units, span):
    left, apex, right = (0, 0, 0), (2540, 0, 1270), (5080, 0, 0)
    bars = [Bar("R1", left, apex, "Rafters"), Bar("R2", apex, right, "Rafters"), Bar("T", left, right)]
    file = opened(key_drawing(bars, {"Rafters": "2 × L", "T": "A rod"}, units, []))
    [tie] = on(file, "BARS")
    assert tie.dxf.start.distance(tie.dxf.end) == pytest.approx(span) and len(on(file, "GROUP-01")) == 2
    assert sorted(measured(file)) == [span / 4, span / 2, span / 2, span]
    assert words(file, "MARKS") == "R1 (1) R2 (1) T" and "(1) Rafters: 2 × L" in words(file, "NOTES")


def test_the_server_loads_no_dxf_library_until_it_draws():
    script = "import django, sys; django.setup(); import calcsheet.urls; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
