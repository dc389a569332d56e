from types import SimpleNamespace

import pytest
from django.db import OperationalError, connection
from django.template.loader import render_to_string

from calcsheet.operations import health

pytestmark = pytest.mark.django_db


def test_health_follows_the_database(client):
    def unreachable(*arguments):
        raise OperationalError

    assert client.get("/health").json() == {"status": "ok"}
    with connection.execute_wrapper(unreachable):
        assert client.get("/health").status_code == 503


def test_health_follows_the_disk(client, monkeypatch):
    def over_quota(**options):
        raise OSError(122, "Disk quota exceeded")

    monkeypatch.setattr(health.tempfile, "TemporaryFile", over_quota)
    assert client.get("/health").status_code == 503
    monkeypatch.setattr(health.shutil, "disk_usage", lambda folder: SimpleNamespace(free=4096))
    response = client.get("/health")
    assert (response.status_code, response.json()) == (503, {"status": "disk full"})


@pytest.mark.parametrize(("address", "status"), [("/sign-in/", 200), ("/nowhere/", 404)])
def test_pages_forbid_inline_and_foreign_code(client, office, address, status):
    response = client.get(address)
    assert response.status_code == status
    assert response["Content-Security-Policy"].startswith("default-src 'self';")
    assert "unsafe" not in response["Content-Security-Policy"]


def test_unknown_host_is_told_which_setting_to_change(client):
    response = client.get("/sign-in/", headers={"Host": "other.example.com"})
    assert response.status_code == 400
    assert "CALCSHEET_HOSTS" in response.text


def test_fault_page_needs_no_request_or_database(django_assert_num_queries):
    with django_assert_num_queries(0):
        assert "Something went wrong" in render_to_string("500.html")
