from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.db import connection
from django.test import Client
from django.utils import timezone

from calcsheet.accounts import notices, services
from calcsheet.accounts.models import User
from calcsheet.accounts.selectors import administrators
from tests.commands import run
from tests.conftest import PASSWORD
from tests.processes import eventually

NEW = "block shear governs"
CHOSEN = {"new_password": NEW, "password_again": NEW}


def invite(client, **changes):
    person = {"full_name": "New Person", "username": "new", "email": "new@example.com", "role": "checker"}
    return client.post("/office/people/invite/", person | changes)


def test_invited_person_chooses_a_password_once_and_can_sign(administrator_client, client):
    link = invite(administrator_client).context["url"]
    assert client.post(link, CHOSEN).url == "/"
    assert "New Person" in client.get("/account/").text
    assert services.identity_unlock(User.objects.get(username="new"), NEW).certificate
    assert Client().post(link, CHOSEN).status_code == 404


def test_username_is_unique_whatever_its_case(administrator_client, engineer):
    errors = invite(administrator_client, username="ENGINEER").context["form"].errors
    assert errors == {"username": ["Someone already has this username."]}


def test_link_dies_when_replaced_expired_or_its_holder_deactivated(administrator, engineer):
    replaced, token = services.link_issue(user=engineer), services.link_issue(user=engineer)
    assert (services.link_holder(replaced), services.link_holder(token)) == (None, engineer)
    User.objects.update(link_expires=timezone.now())
    assert services.link_holder(token) is None
    token = services.link_issue(user=engineer)
    for active in (False, True):
        services.person_set_active(user=engineer, active=active)
        assert services.link_holder(token) is None


@pytest.mark.parametrize("server", ["", "mail.example.com"])
def test_link_is_mailed_only_with_smtp(
    administrator_client, settings, mailoutbox, django_capture_on_commit_callbacks, server
):
    settings.EMAIL_HOST, settings.PUBLIC_URL = server, "https://calc.example.com"
    with django_capture_on_commit_callbacks(execute=True):
        link = invite(administrator_client).context["url"]
    assert link.startswith("https://calc.example.com/account/link/")
    eventually(lambda: len(mailoutbox) >= bool(server))
    assert [(mail.to, link in mail.body) for mail in mailoutbox] == [(["new@example.com"], True)] * bool(server)


def test_broken_mail_server_does_not_stop_the_invitation(
    administrator_client, settings, monkeypatch, caplog, django_capture_on_commit_callbacks
):
    def refuse(*arguments):
        raise ConnectionRefusedError

    settings.EMAIL_HOST = "mail.example.com"
    monkeypatch.setattr(notices, "send_mail", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        assert "/account/link/" in invite(administrator_client).text
    eventually(lambda: "could not be sent" in caplog.text)


def test_reset_gives_a_new_key_and_signs_other_browsers_out(administrator_client, engineer, engineer_client, client):
    client.post(administrator_client.post(f"/office/people/{engineer.pk}/link/").context["url"], CHOSEN)
    assert services.identity_unlock(engineer, NEW).certificate != engineer.certificate
    assert engineer_client.get("/account/").status_code == 302


def test_deactivated_person_is_shut_out_until_reactivated(administrator_client, engineer, engineer_client, client):
    credentials = {"username": "engineer", "password": PASSWORD}
    administrator_client.post(f"/office/people/{engineer.pk}/deactivate/")
    assert engineer_client.get("/account/").status_code == 302
    assert client.post("/sign-in/", credentials).status_code == 200
    with pytest.raises(services.PasswordRefused, match="deactivated"):
        services.identity_unlock(engineer, PASSWORD)
    administrator_client.post(f"/office/people/{engineer.pk}/reactivate/")
    assert client.post("/sign-in/", credentials).status_code == 302


def test_new_role_applies_at_once(administrator_client, engineer, engineer_client):
    administrator_client.post(f"/office/people/{engineer.pk}/", {"full_name": "Promoted", "role": "administrator"})
    assert engineer_client.get("/office/details/").status_code == 200


def test_last_administrator_stays_even_if_another_is_invited(administrator_client, administrator):
    invite(administrator_client, role="administrator")
    address = f"/office/people/{administrator.pk}/"
    assert "must keep one" in administrator_client.post(address, {"full_name": "Same", "role": "viewer"}).text
    assert "must keep one" in administrator_client.post(address + "deactivate/", follow=True).text
    assert list(administrators()) == [administrator]


def test_two_administrators_cannot_deactivate_each_other_at_once(transactional_db, make_person):
    together = Barrier(2)

    def deactivate(user):
        together.wait()
        with suppress(ValidationError):
            services.person_set_active(user=user, active=False)
        connection.close()

    with ThreadPoolExecutor(2) as threads:
        list(threads.map(deactivate, [make_person(name, "administrator") for name in ("one", "two")]))
    assert administrators().count() == 1


def test_command_lets_a_locked_out_administrator_back_in(administrator, client):
    for _ in range(5):
        client.post("/sign-in/", {"username": "administrator", "password": "forgotten"})
    printed = run("reset_password", "Administrator")
    client.post(next(word for word in printed.split() if word.startswith("http")), CHOSEN)
    assert Client().post("/sign-in/", {"username": "administrator", "password": NEW}).status_code == 302
    with pytest.raises(CommandError, match="There are: administrator"):
        run("reset_password", "nobody")


def test_command_warns_that_its_link_needs_the_lost_secret(administrator, settings, capsys):
    run("reset_password", "administrator")
    assert capsys.readouterr().err == ""
    settings.SECRET_KEY = "another machine's"
    run("reset_password", "administrator")
    assert "will not work yet" in capsys.readouterr().err
