from dataclasses import replace

import pytest
from django.db import transaction

from calcsheet.engine.refusal import Refusal
from sections.catalogue import FAMILIES, packaged
from sections.loading import packaged_load
from sections.models import CatalogueSection, SectionFamily
from sections.selectors import office_catalogue, section_names, sections_matching
from sections.services import section_remove, section_save, stock_set
from tests.sections.samples import entry

pytestmark = pytest.mark.django_db


def stock(*names):
    stock_set(rows=CatalogueSection.objects.filter(name__in=names), stocked=True)


def stocked_names():
    return [section.name for section in office_catalogue().family("stock")]


def test_migrating_loads_every_packaged_section():
    assert list(SectionFamily.objects.values_list("key", flat=True)) == list(FAMILIES)
    assert {row.as_section() for row in CatalogueSection.objects.all()} == set(packaged())


def test_loading_again_changes_nothing():
    before = list(CatalogueSection.objects.values())
    packaged_load(sections=packaged())
    assert list(CatalogueSection.objects.values()) == before


def test_upgrade_refreshes_packaged_rows_and_keeps_ticks_and_own_sections(own_angle):
    stock("ISMC 200")
    packaged_load(sections=[replace(s, area=2850) if s.name == "ISMC 200" else s for s in packaged()])
    channel = CatalogueSection.objects.get(name="ISMC 200")
    assert (channel.area, channel.stocked) == (2850, True)
    assert CatalogueSection.objects.get(own=True).as_section() == own_angle.as_section()


def test_own_section_stays_the_one_found_when_a_release_adds_its_name():
    packaged_load(sections=[section for section in packaged() if section.name != "ISA 100x75x8"])
    row = section_save(entry=entry("isa 100*75*8", depth=100, width=75, web=8, area=1350))
    packaged_load(sections=packaged())
    assert office_catalogue().find("ISA 100x75x8").area == 1350
    assert list(sections_matching(text="ISA 100x75x8")) == [row]
    assert len(office_catalogue().family("ISA")) == len(packaged().family("ISA"))

    section_save(entry=entry("isa 100*75*8", depth=100, width=75, web=8, area=1340), row=row)
    assert office_catalogue().find("ISA 100x75x8").area == 1340
    section_remove(row=row)
    assert office_catalogue().find("ISA 100x75x8") == packaged().find("ISA 100x75x8")


def test_section_that_a_release_drops_is_kept_only_if_stocked():
    stock("ISMC 200")
    packaged_load(sections=[section for section in packaged() if section.family != "ISMC"])
    kept = CatalogueSection.objects.get(family="ISMC")
    assert (kept.name, kept.own, kept.stocked, kept.given["area"]) == ("ISMC 200", True, True, 2840)


def test_stock_spans_families_and_includes_own_sections_lightest_first():
    assert "stock" not in office_catalogue().family_names()
    stock("W8X21", "ISA 50x50x5")
    section_save(entry=entry(stocked=True))
    assert stocked_names() == ["ISA 50x50x5", "Mill 110x70x7", "W8X21"]
    assert "stock" in office_catalogue().family_names()


def test_own_section_joins_its_family_and_says_whose_it_is(own_angle):
    section = office_catalogue().find("mill 110 × 70 × 7")
    assert section in office_catalogue().family("ISA")
    assert section.source == "The office's own section (Mill table)"


def test_fresh_catalogue_costs_one_query(own_angle, django_assert_num_queries):
    first = office_catalogue()
    with django_assert_num_queries(1):
        assert office_catalogue() is first


def test_change_that_was_rolled_back_is_forgotten():
    with transaction.atomic():
        stock("W8X21")
        assert stocked_names() == ["W8X21"]
        transaction.set_rollback(True)
    stock("IPE 200")
    assert stocked_names() == ["IPE 200"]


@pytest.mark.parametrize("name", ["isa 75 x 100 x 8", "MILL 110*70*7"])
def test_name_in_use_is_refused(own_angle, name):
    with pytest.raises(Refusal, match="already has"):
        section_save(entry=entry(name))


def test_packaged_section_cannot_be_removed():
    section_remove(row=CatalogueSection.objects.get(name="W8X21"))
    assert CatalogueSection.objects.filter(name="W8X21").exists()


def test_names_complete_what_is_typed_or_come_near_it(own_angle):
    assert section_names("isa 100x75", 2) == ["ISA 100x75x6", "ISA 100x75x8"]
    assert section_names("mill") == ["Mill 110x70x7"]
    assert section_names("ISA 101x75x8", 1) == ["ISA 100x75x8"]
