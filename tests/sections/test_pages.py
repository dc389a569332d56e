import pytest

from sections.catalogue import packaged
from sections.models import CatalogueSection
from sections.selectors import office_catalogue
from tests.projects.samples import HTMX

ANGLE = {"name": "Mill 110x70x7", "family": "ISA", "depth": "110", "width": "70", "web": "7"}


def listed(client, **query):
    return [row.name for row in client.get("/sections/", query).context["page"]]


def address(name):
    return CatalogueSection.objects.get(name=name).get_absolute_url()


def test_list_is_searched_filtered_and_paged(viewer_client, own_angle):
    assert listed(viewer_client, text="hea200") == ["HE 200 A"]
    assert listed(viewer_client, text="100x100x10", shape="angle", family="EN-L") == ["L 100x100x10"]
    assert listed(viewer_client, own="on") == ["Mill 110x70x7"]
    first, second = listed(viewer_client, family="W"), listed(viewer_client, family="W", page=2)
    assert len({*first, *second}) == 100


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ({"stocked": "yes"}, "Nothing is stocked yet"),
        ({"own": "on"}, "no sections of its own"),
        ({"text": "ISA 101x75x8"}, "ISA 100x75x8"),
        ({"family": "timber"}, "Select a valid choice"),
    ],
)
def test_empty_list_says_what_to_do(engineer_client, query, advice):
    assert advice in engineer_client.get("/sections/", query).text


def test_names_are_options_for_a_datalist(viewer_client):
    response = viewer_client.get("/sections/names/", {"section": "wt6x20"})
    assert response.text.strip() == '<option value="WT6X20"></option>'


def test_section_page_shows_properties_and_source(viewer_client):
    text = viewer_client.get(address("W8X21")).text
    assert all(part in text for part in ("6.16", "in²", "AISC Shapes Database v16.0", "Apache-2.0", "<svg"))


def test_own_section_is_added_edited_and_removed(engineer_client):
    page = engineer_client.post("/sections/add/", ANGLE).url
    assert office_catalogue().find("Mill 110x70x7").area == pytest.approx(1211)
    form = engineer_client.get(f"{page}edit/").context["form"]
    assert (form["depth"].value(), form["area"].value()) == ("110", None)
    engineer_client.post(f"{page}edit/", ANGLE | {"name": "Mill 110x70x8", "web": "8"})
    assert office_catalogue().find("Mill 110x70x7") is None
    assert office_catalogue().find("Mill 110x70x8").area == pytest.approx(1376)
    engineer_client.post(f"{page}remove/")
    assert office_catalogue().find("Mill 110x70x8") is None


def test_own_tube_keeps_its_forming(engineer_client):
    tube = {"name": "Mill tube", "family": "IS1161", "depth": "100", "web": "5", "formed": "hot"}
    page = engineer_client.post("/sections/add/", tube).url
    assert office_catalogue().find("Mill tube").formed == "hot"
    assert "Hot finished" in engineer_client.get(page).text
    assert engineer_client.get(f"{page}edit/").context["form"]["formed"].value() == "hot"


def test_section_page_shows_what_bending_needs_and_warns_of_an_unconfirmed_row(viewer_client):
    channel = viewer_client.get(address("C15X50"))
    shown = {reading.label: reading[1:3] for reading in channel.context["tables"]["Bending and torsion"]}
    assert shown["Warping constant"] == ("492", "in⁶")
    assert shown["Shear centre, behind the back of the web"] == ("0.583", "in")
    assert "No published table confirms" not in channel.text
    assert "No published table confirms" in viewer_client.get(address("ISNT 150")).text


def test_refused_form_keeps_what_was_typed_with_the_error_at_its_field(engineer_client):
    response = engineer_client.post("/sections/add/", ANGLE | {"area": "12.11"})
    assert "about 1,210 mm²" in response.context["form"].errors["area"][0]
    assert 'value="12.11"' in response.text


def test_choosing_a_family_shows_its_figures_in_its_units(engineer_client):
    text = engineer_client.get("/sections/add/", ANGLE | {"family": "PIPE"}, headers=HTMX).text
    assert ("Outside diameter" in text, "in²" in text, 'name="width"' in text) == (True, True, False)


def test_packaged_section_cannot_be_edited_or_removed(engineer_client):
    assert engineer_client.post(f"{address('W8X21')}edit/", ANGLE).status_code == 404
    assert engineer_client.post(f"{address('W8X21')}remove/").status_code == 404


def test_stock_is_ticked_singly_and_for_every_page_of_a_filter(engineer_client):
    engineer_client.post("/sections/stock/?family=ISA&page=2", {"tick": "all"}, headers=HTMX)
    assert office_catalogue().family("stock") == packaged().family("ISA")
    engineer_client.post("/sections/stock/?shape=angle", {"tick": "none"})
    assert "1 stocked" in engineer_client.post(f"{address('W8X21')}stock/", {"stocked": "on"}).text
    assert listed(engineer_client, stocked="yes") == ["W8X21"]
    engineer_client.post(f"{address('W8X21')}stock/")
    assert office_catalogue().family("stock") == ()


def test_filter_that_is_not_understood_ticks_nothing(engineer_client):
    engineer_client.post("/sections/stock/?family=timber", {"tick": "all"})
    assert office_catalogue().family("stock") == ()


def test_viewer_only_reads(viewer_client, own_angle):
    page = own_angle.get_absolute_url()
    changes = ["/sections/add/", "/sections/import/", "/sections/stock/", f"{page}edit/", f"{page}remove/"]
    for change in (*changes, f"{page}stock/"):
        assert viewer_client.post(change, ANGLE).status_code == 403
        assert change not in viewer_client.get(page).text + viewer_client.get("/sections/?own=on").text


def test_name_stays_text(engineer_client):
    page = engineer_client.post("/sections/add/", ANGLE | {"name": '"><b>Mill', "source": "<b>Table"}).url
    for shown in (page, f"{page}edit/", "/sections/?own=on", "/sections/names/?section=mill"):
        text = engineer_client.get(shown).text
        assert ("&lt;b&gt;Mill" in text, "<b>" in text) == (True, False)
