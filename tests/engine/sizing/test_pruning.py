"""The search against one that prunes nothing: every lighter section, with every end that sizing could offer."""

import random

import pytest

from calcsheet.engine.result import answer
from calcsheet.engine.sizing.layouts.bolt_rules import RuleBook
from calcsheet.engine.sizing.layouts.bolting import layouts
from calcsheet.engine.sizing.layouts.fitting import Fitting
from calcsheet.engine.sizing.layouts.welding import seams
from calcsheet.engine.sizing.search.family import Search
from tests.engine.sizing.requests import CATALOGUE, CODES, WELDED, request


def every_end(fitting):
    """Each with its gusset, or None where the request fixes that."""
    if fitting.bounds.member.end_type == "bolted":
        for layout in layouts(fitting, RuleBook(fitting.request)):
            spacings = layout.spacings
            for count in range(2, layout.most + 1):
                series = {spacings.tightest, *spacings.up_to(spacings.widest), *spacings.strongest(count - 1)}
                for spacing in (each for each in series if spacings.lap(each, count - 1) <= fitting.reach):
                    yield from ((layout.end(gauges, count, spacing), layout.gusset) for gauges in set(layout.pattern))
    else:
        for seam in seams(fitting):
            yield from ((seam.end(size, each), seam.gusset) for size in seam.sizes for each in seam.lengths(size)[::-3])


def problem(seed):
    chance = random.Random(seed)
    code = list(CODES)[seed % len(CODES)]
    _, force, length, open_sections, tubes = CODES[code]
    family = chance.choice([*open_sections, open_sections[0], open_sections[0], *tubes])
    diameter = chance.choice([0.625, 0.75, 0.875] if code.startswith("aisc") else [16, 20, 24])
    end = WELDED if family in tubes or chance.random() < 0.25 else {"bolt": {"diameter": diameter}}
    given = request(
        family, round(force * chance.uniform(0.3, 1.6)), end, code, length=length * chance.uniform(0.6, 1.8)
    )
    given["sizing"] = {"lugs": False, "max_connection_length": chance.choice([None, None, length / 8, length / 11])}
    if family == open_sections[0]:
        given["arrangement"] = chance.choice(["single", "single", "back_to_back", "star"])
    return given


def just_lighter(given, count):
    """For each of the `count` sections just lighter than the answer, whether each of its ends makes it pass."""
    search = Search(given, CATALOGUE)
    mass = search.lightest(1).candidates[0].calculation.section.mass
    lighter = [choice for choice in search.request.choices if choice.section.mass < mass][-count:]
    return {
        fitting.section.name: [fitting.attempt_thickening(*end).passes for end in every_end(fitting)]
        for fitting in map(search.fitting, lighter)
    }


# Three for each code. Those left out have no lighter section, or none with room for an end.
@pytest.mark.parametrize("seed", [0, 1, 2, 5, 9, 11, 12, 13, 14, 16, 17, 21, 26, 27, 28, 34, 36, 37])
def test_pruning_misses_no_lighter_section(seed):
    tried = just_lighter(problem(seed), 3)
    assert sum(map(len, tried.values())) > 50
    assert [name for name, passes in tried.items() if any(passes)] == []


def passes_on_a_plain_grid(given, section):
    """Shares nothing with the search: one line of M20s, at any buildable gauge."""
    for on, leg in (("long_leg", section.depth), ("short_leg", section.width)):
        for gauge in (each for each in range(5, int(leg) - 25, 5) if each >= section.web + 25):
            for count, pitch in ((3, 60), (3, 90), (5, 60), (5, 90), (8, 75), (8, 110)):
                lines = [{"on": on, "gauge": gauge, "end": 50, "pitch": pitch, "count": count}]
                end = {**given["end"], "lines": lines, "gusset": {"thickness": 16}}
                result = answer({**given, "section": section.name, "end": end}, CATALOGUE)
                if result.get("verdict") == "pass" and result["checks"]["slenderness"]["status"] == "pass":
                    return True
    return False


@pytest.mark.parametrize(("code", "force"), [("is800-2007", 120), ("is800-2007", 330), ("en1993-2005", 250)])
def test_no_lighter_angle_passes_on_a_plain_grid_of_ends(code, force):
    given = request("ISA", force, code=code)
    mass = Search(given, CATALOGUE).lightest(1).candidates[0].mass
    lighter = [section for section in CATALOGUE.family("ISA") if section.mass < mass][-6:]
    assert len(lighter) == 6
    assert [section.name for section in lighter if passes_on_a_plain_grid(given, section)] == []


def test_trying_one_bar_first_loses_no_section_of_a_group(monkeypatch):
    """Under Eurocode 3, whose factor for shear lag rules out many angles that would not yield."""
    pulls = {"A": 150, "B": 420, "C": 300}
    bars = [{"mark": mark, "length": 3500 + pull, "load": {"design": pull}} for mark, pull in pulls.items()]
    end = {"bolt": {"diameter": 20}}
    given = {"code": "en1993-2005", "steel": "S275", "section": {"family": "angles"}, "end": end, "bars": bars}
    answers, tears = [], Fitting.tears_one_bar

    def lightest(screen):
        monkeypatch.setattr(Fitting, "tears_one_bar", screen)
        return [each.name for each in Search(given, CATALOGUE).lightest(3).candidates]

    quick = lightest(lambda *trial: answers.append(tears(*trial)) or answers[-1])
    assert set(answers) == {True, False}
    assert len(quick) == 3 and quick == lightest(lambda *trial: False)
