import csv
import json
from html import unescape

import pytest
from django.urls import reverse

from calcsheet.editor.examples import starting_document
from calcsheet.editor.models import Annex
from tests.editor.posting import typed
from tests.projects.samples import HTMX, change, diagonal, words


@pytest.fixture
def send(engineer_client, member):
    def post(route="editor:edit", document=None, headers=HTMX, **changes):
        address = reverse(route, args=[member.pk] if route == "editor:edit" else [])
        return engineer_client.post(address, typed(document or diagonal(), **changes), headers=headers)

    return post


def test_typing_updates_the_results_and_neither_saves_nor_redraws_the_form(send, member):
    response = send(load__design="260")
    assert all(text in words(response) for text in ("Fail", "against 260.0 kN", "Not saved"))
    assert b'id="fields"' not in response.content
    member.refresh_from_db()
    assert member.version == 1


@pytest.mark.parametrize("change", [{"method": "lrfd"}, {"code": "is800-2007"}])
def test_an_asd_force_does_not_become_a_factored_one_without_a_word(send, change):
    document = starting_document("aisc360-22", "D1") | {"method": "asd", "load": {"design": 20}}
    assert "ASD tension" in words(send(document=document, headers={}))
    assert "given as ASD, and is now read as factored" in words(send(document=document, **change))


@pytest.mark.parametrize(
    ("change", "said"),
    [({"load": "actions"}, "Give at least one load."), ({"load__design": "20 t"}, "not a number of N, kN, MN")],
)
def test_a_load_that_cannot_be_used_is_told_what_would_do(send, change, said):
    assert said in words(send(**change))


def test_saving_stores_the_document_and_saving_it_again_changes_nothing(send, member):
    for version in (1, 2):
        assert send(load__design="240", save="", version=version).status_code == 200
    member.refresh_from_db()
    assert (member.version, member.document) == (2, {"format": 1} | diagonal(force=240))


def test_a_refused_save_keeps_what_was_typed_with_the_error_beside_it(send, member):
    response = send(headers={}, end__lines__0__gauge="97", description="Typed <here>", save="")
    assert response.status_code == 422
    assert b'id="id_end.lines.0.gauge_error">These holes do not lie within the long leg' in response.content
    assert b'value="Typed &lt;here&gt;"' in response.content
    assert "Pass" not in words(response)


def test_the_second_to_save_sees_both_versions_and_may_keep_theirs(send, member, checker):
    change(member, checker, force=100)
    response = send(length="3000", save="")
    assert response.status_code == 409
    assert all(text in words(response) for text in ("Test Checker saved", "2800 mm 3000 mm", "100 kN 250 kN"))
    assert b'name="version" value="1"' in response.content
    assert send(length="3000", save="2").status_code == 200
    member.refresh_from_db()
    assert (member.version, member.document["length"]) == (3, 3000)


def test_a_new_member_needs_a_mark_of_its_own(engineer_client, job, member):
    address = reverse("editor:new", args=[job.pk])
    assert "already has a member marked" in words(engineer_client.post(address, typed(diagonal(), save="")))
    response = engineer_client.post(address, typed(diagonal(), mark="D2", save=""))
    assert response.url == job.members.get(mark="D2").get_absolute_url()


def test_a_member_whose_section_has_gone_still_opens(engineer_client, member):
    member.document["section"] = "OWN 1"
    member.save()
    response = engineer_client.get(member.get_absolute_url())
    assert "No section is called “OWN 1”" in words(response)
    assert b'name="end.lines.0.gauge" value="50"' in response.content


def test_a_viewer_reads_but_cannot_save(viewer_client, member):
    assert "Read only" in words(viewer_client.get(member.get_absolute_url()))
    assert viewer_client.post(reverse("editor:edit", args=[member.pk]), typed(diagonal(), save="")).status_code == 403


@pytest.mark.parametrize(
    "limits",
    [
        {},
        {"family": "rods"},
        {"family": "IS1161"},
        {"family": "ISMC", "fastening": "welded"},
        {"arrangement": "star"},
        {"fastening": "any_bolts"},
    ],
)
def test_a_sized_candidate_can_be_adopted_and_passes(send, limits):
    candidates = send("editor:size", **{f"sizing-{name}": text for name, text in limits.items()}).context["candidates"]
    assert len(candidates) == 5
    response = send(adopt=candidates[0].document)
    assert words(response).startswith("Pass")
    assert response.context["form"].document()["section"] == json.loads(candidates[0].document)["section"]


def test_a_failing_member_is_offered_a_cure(send):
    assert f'hx-post="{reverse("editor:cures")}"' in send(load__design="290").content.decode()
    response = send("editor:cures", load__design="290")
    assert "Try: Add one bolt" in words(response)
    cure = response.context["cures"][0]
    assert cure.about.text == "Add one bolt"
    assert "Pass Resistance" in words(send(adopt=cure.document))


def test_a_strut_is_sized_to_the_utilisation_asked_for(send):
    asked = {"load__design": "", "load__compression": "90", "sizing-utilisation": "0.7"}
    candidates = send("editor:size", **asked).context["candidates"]
    assert candidates and all(0 < each.about.utilisation <= 0.7 for each in candidates)
    assert "Greatest utilisation: Give a value from" in words(
        send("editor:size", **asked | {"sizing-utilisation": "2"})
    )


def test_sizing_says_what_stops_it(send):
    assert "“wide” is not a number" in words(send("editor:size", **{"sizing-max_depth": "wide"}))
    response = send("editor:size", **{"sizing-max_depth": "30"})
    assert not response.context["candidates"]
    assert response.context["sizing"].reason in unescape(response.content.decode())


def test_the_codes_are_compared_side_by_side(send):
    text = words(send("editor:compare"))
    assert all(each in text for each in ("IS 800:2007", "AISC 360-22", "Eurocode 3", "254.5 kN", "taken as A325"))


def test_an_offices_annex_is_copied_into_a_member_and_flagged(send, checker_client):
    factors = {"name": "Test annex", "gamma_m0": 1.05, "gamma_m2": 1.3, "gamma_m2_joint": 1.35}
    assert checker_client.post(reverse("editor:annex-new"), factors | {"gamma_m0": 0.5}).status_code == 422
    checker_client.post(reverse("editor:annex-new"), factors)
    response = send(document=diagonal(code="en1993-2005"), use_annex=Annex.objects.get().pk)
    assert "γM0 is set to 1.05 (Test annex)" in words(response)


@pytest.mark.parametrize(
    "odd",
    [
        {"kept": "[" * 5000},
        {"kept": '{"end.lines": "9999", "x": 1}'},
        {"adopt": "{}"},
        {"remove_line": "²"},
        {"code": "x"},
        {"mark": "\0"},
    ],
)
def test_a_damaged_form_is_answered(engineer_client, member, odd):
    assert engineer_client.post(reverse("editor:edit", args=[member.pk]), typed(diagonal()) | odd).status_code == 200


def test_a_selection_table_is_a_page_and_a_csv(viewer_client):
    assert "277.2 184.4 225.2 150.2" in words(viewer_client.get(reverse("editor:tables")))
    response = viewer_client.get(reverse("editor:tables"), {"family": "L", "steel": "A36", "pair": "on", "csv": 1})
    rows = {row["Section"].upper(): row for row in csv.DictReader(response.content.decode("utf-8-sig").splitlines())}
    assert float(rows["2L4X4X1/2"]["Yield, LRFD (kip)"]) == pytest.approx(0.9 * 36 * 7.5)
