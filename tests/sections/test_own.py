import math

import pytest

from calcsheet.engine.refusal import Refusal
from sections.catalogue import FAMILIES, packaged
from sections.entry import figures_for
from sections.own import OwnSection
from tests.sections.samples import entry

BEAM = {"family": "ISMB", "depth": 200, "width": 100, "web": 5.7, "flange": 10}
TUBE = {"family": "RHS", "depth": 100, "width": 50, "web": 5, "toe_radius": 7.5, "root_radius": 5}


def test_square_cornered_angle_is_computed_from_its_dimensions():
    section = entry().section()
    assert section.area == pytest.approx((110 + 70 - 7) * 7)
    assert section.cy == pytest.approx((110 * 7 * 55 + 63 * 7 * 3.5) / 1211)
    assert section.computed


def test_published_area_is_kept_and_sets_the_mass():
    section = entry(area=1220).section()
    assert (section.area, section.mass) == (1220, pytest.approx(9.577))


def test_sloping_flanges_reproduce_ismb_200():
    section = entry(**BEAM, root_radius=11, toe_radius=5.5, flange_slope=8).section()
    assert (section.area, section.r_min) == pytest.approx((3080, 21.0), rel=0.005)


def test_least_radius_and_lesser_inertia_set_each_other():
    assert entry(**BEAM, area=3080, iy=136e4).section().r_min == pytest.approx(21.01, abs=0.01)
    assert entry(**BEAM, area=3080, r_min=21).section().iy == pytest.approx(3080 * 21**2)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_real_sections_pass_the_consistency_checks(family):
    names = [figure.name for figure in figures_for(family.shape) if figure.name != "flange_slope"]
    sections = packaged().family(family.key)
    for published in (*sections[::10], sections[-1]):
        figures = {name: getattr(published, name) for name in names}
        section = OwnSection(name="Copy", family=family, figures=figures).section()
        assert (section.area, section.r_min, section.computed) == (published.area, published.r_min, False)


@pytest.mark.parametrize(
    ("figures", "field"),
    [
        ({"name": " - "}, "name"),
        ({"name": "Two\nlines"}, "name"),
        ({"name": "x" * 61}, "name"),
        ({"depth": None}, "depth"),
        ({"depth": 1e9}, "depth"),
        ({"web": 0}, "web"),
        ({"web": math.nan}, "web"),
        ({"web": 70}, "web"),
        ({"width": 120}, "width"),
        ({"flange": 7}, "flange"),
        ({"root_radius": -1}, "root_radius"),
        ({"root_radius": 64}, "root_radius"),
        ({"toe_radius": 8}, "toe_radius"),
        ({"area": 12.11}, "area"),
        ({"area": 0}, "area"),
        ({"area": math.inf}, "area"),
        ({"mass": 95}, "mass"),
        ({"r_min": 20.4}, "r_min"),
        ({"cx": 36.2}, "cx"),
        (BEAM | {"flange": 100}, "flange"),
        (BEAM | {"flange_slope": 98}, "flange_slope"),
        (BEAM | {"flange": 3, "flange_slope": 10}, "flange_slope"),
        (BEAM | {"iy": 136e4, "r_min": 23}, "r_min"),
        (TUBE | {"web": 25}, "web"),
        (TUBE | {"toe_radius": None}, "toe_radius"),
        (TUBE | {"toe_radius": 20}, "toe_radius"),
        (TUBE | {"root_radius": 9}, "root_radius"),
        ({"family": "CHS", "width": None, "web": 55}, "web"),
    ],
)
def test_impossible_or_contradictory_figures_are_refused_by_name(figures, field):
    with pytest.raises(Refusal) as refused:
        entry(**figures).section()
    assert [fault.field for fault in refused.value.faults] == [field]


def test_a_published_inertia_lowers_what_bends_with_it():
    """ISMB 200 with its slope left out: the table has 27.3 and 46.0 cm3, where parallel flanges give 33 and 51."""
    section = entry(**BEAM, area=3080, iy=136e4).section()
    assert section.elastic_y == pytest.approx(27.3e3, rel=0.01)
    assert 0.85 * 46.0e3 < section.plastic_y <= 46.0e3


def test_an_i_with_neither_fillets_nor_an_area_is_welded():
    given = ({}, {"area": 3080}, {"root_radius": 11})
    assert [entry(**BEAM, **figures).section().welded for figures in given] == [True, False, False]
