"""What holds for every sketch: it is plain SVG, and all of it can be read."""

import random
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from calcsheet.engine.document.end_keys import END_NAMES
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.shapes import SHAPE_NAMES
from calcsheet.sheets.sketches import sketch
from tests.sheets.sketches.generated import random_member
from tests.sheets.sketches.reading import SVG, Drawing, advances
from tests.sheets.sketches.samples import SAMPLES, calculated


def test_the_samples_cover_every_shape_and_end():
    members = [calculated(document).member for document in SAMPLES.values()]
    assert {member.section.shape for member in members} == set(SHAPE_NAMES)
    assert {member.end_type for member in members} == {"", *END_NAMES}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sketch_is_small_plain_svg_with_a_title(name):
    drawing = Drawing(SAMPLES[name])
    elements = list(drawing.root.iter())
    assert drawing.root.get("role") == "img"
    assert drawing.calculation.section.name in drawing.root.find(f"{SVG}title").text
    assert {each.tag.removeprefix(SVG) for each in elements} - {"tspan"} == {"svg", "title", "g", "path", "text"}
    assert not [each for each in elements if {"style", "id", "class"} & set(each.attrib)]
    assert len([each for each in elements if each.tag != f"{SVG}tspan"]) < 80
    assert drawing.width == 680
    assert drawing.height < 440


@pytest.mark.parametrize("name", SAMPLES)
def test_labels_are_clear_of_each_other_the_steel_and_the_frame(name):
    assert Drawing(SAMPLES[name]).faults() == []


@pytest.mark.parametrize("seed", range(4))
def test_generated_members_have_clear_labels_in_a_small_frame(seed):
    generator, drawn = random.Random(seed), 0
    for _ in range(100):
        document = random_member(generator)
        try:
            drawing = Drawing(document)
        except Refusal:
            continue
        drawn += 1
        assert drawing.faults() == [], document
        assert drawing.width < 800 and drawing.height < 560, document
    assert drawn > 40


@pytest.mark.parametrize("name", ['</text><script>alert("&")</script>', "W" * 80, "कोण\x0b 100"])
def test_a_sections_name_stays_text_and_inside_the_frame(name, monkeypatch):
    calculation = calculated(SAMPLES["angle with lug"])
    calculation.section = replace(calculation.section, name=name)
    calculation.member.end.lug.section = replace(calculation.member.end.lug.section, name=name)
    monkeypatch.setattr("tests.sheets.sketches.reading.calculated", lambda _: calculation)
    drawing = Drawing({})
    assert "".join(name.split()) in "".join("".join(drawing.texts).split())
    assert not list(drawing.root.iter(f"{SVG}script"))
    assert drawing.faults() == []


def test_every_label_has_its_letters_in_the_packaged_font():
    for document in SAMPLES.values():
        letters = "".join(ElementTree.fromstring(sketch(calculated(document))).itertext())
        assert set(letters) <= set(advances(False))
