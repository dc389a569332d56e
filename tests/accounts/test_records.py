import re

import pytest
from django.db import IntegrityError, transaction
from django.test import Client

from calcsheet.accounts import services
from calcsheet.accounts.models import AccountRecord, User
from tests.conftest import PASSWORD
from tests.processes import eventually
from tests.projects.samples import check, words

BY = "Test Administrator (administrator)"


def take_over(administrator_client, person):
    """Gives a client that is signed in as the person, through a reset link."""
    link = administrator_client.post(f"/office/people/{person.pk}/link/").context["url"]
    (client := Client()).post(link, {"new_password": PASSWORD, "password_again": PASSWORD})
    return client


def test_a_reset_is_on_record_for_everyone_and_beside_the_signature(
    revision,
    administrator_client,
    checker,
    viewer_client,
):
    take_over(administrator_client, checker)
    check(revision, checker)
    page = words(viewer_client.get("/office/record/"))
    assert f"(checker) Password reset link made By {BY}" in page
    assert f"(checker) Password reset Through a link from {BY}" in page
    assert f"Test Checker’s password was reset through a link from {BY}" in words(
        viewer_client.get(revision.get_absolute_url())
    )


def test_whoever_takes_an_account_cannot_hide_it_from_its_owner(administrator_client, checker, client_for):
    intruder = take_over(administrator_client, checker)
    intruder.post("/account/seen/")
    assert "Your account has been changed" not in words(intruder.get("/"))
    assert f"password reset, through a link from {BY}" in words(client_for(User.objects.get(pk=checker.pk)).get("/"))


def test_changes_are_recorded_and_told_to_the_old_address_as_well(
    administrator_client, make_person, settings, mailoutbox, django_capture_on_commit_callbacks
):
    settings.EMAIL_HOST = "localhost"
    person = make_person("someone", email="old@example.com")
    details = {"full_name": "<b>Other", "email": "new@example.com", "role": "checker"}
    with django_capture_on_commit_callbacks(execute=True):
        for _ in range(2):
            administrator_client.post(f"/office/people/{person.pk}/", details)
    said = "Name: Test Someone → <b>Other; E-mail: old@example.com → new@example.com; Role: Engineer → Checker"
    assert person.records.get(what="changed").detail == said
    eventually(lambda: len(mailoutbox) == 2)
    assert sorted(mail.to[0] for mail in mailoutbox) == ["new@example.com", "old@example.com"]
    assert all(said in mail.body and BY in mail.body for mail in mailoutbox)
    assert "&lt;b&gt;Other; E-mail" in administrator_client.get(f"/office/people/{person.pk}/").text


def test_the_command_line_and_the_offices_name_are_recorded_too(administrator_client, engineer):
    services.link_issue(user=engineer)
    administrator_client.post("/office/details/", {"name": "New Office"})
    page = words(administrator_client.get("/office/record/"))
    assert "Password reset link made By whoever runs the server" in page
    assert f"Office renamed By {BY} Test Office → New Office" in page


def test_a_record_cannot_be_changed_or_deleted(engineer, administrator_client):
    entry = AccountRecord.objects.first()
    for attempt in (entry.delete, engineer.records.all().delete, lambda: AccountRecord.objects.update(detail="")):
        with pytest.raises(TypeError, match="never"):
            attempt()
    with pytest.raises(IntegrityError), transaction.atomic():
        entry.save()
    assert administrator_client.post("/office/record/").status_code == 405


def test_reactivating_does_not_revive_a_sign_in(administrator_client, engineer, engineer_client, client):
    for step in ("deactivate", "reactivate"):
        administrator_client.post(f"/office/people/{engineer.pk}/{step}/")
    assert engineer_client.get("/account/").status_code == 302
    client.post("/sign-in/", {"username": "engineer", "password": PASSWORD})
    assert re.search("reactivated, by .* deactivated, by", words(client.get("/account/")))
