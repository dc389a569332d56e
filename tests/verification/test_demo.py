"""The demonstration, from the command and from an empty office's button."""

import re
from io import BytesIO

import pytest
from django.core.management import call_command
from django.db import connection
from pypdf import PdfReader

from calcsheet import signing
from calcsheet.accounts.models import Office, User
from calcsheet.projects.models import Job, Revision
from calcsheet.projects.selectors import members_of
from calcsheet.schedules.drawing import drawing_of
from calcsheet.schedules.models import PackFile
from calcsheet.verification import demonstration, report
from calcsheet.verification.management.commands import demo
from tests.projects.conftest import plain_pages
from tests.projects.samples import words

__all__ = ["plain_pages"]


def test_the_command_adds_a_finished_truss_and_the_examples_once(db, plain_pages, client, capsys, monkeypatch):
    monkeypatch.setattr(demo, "prepare_database", lambda: None)
    call_command("demo")
    passwords = dict(re.findall(r"(demo-\w+) +(\w{16})", capsys.readouterr().out))
    assert len(set(passwords.values())) == 2 and not any(user.may_administer for user in User.objects.all())

    examples, truss = Job.objects.get(number="DEMO"), Job.objects.get(number="DEMO-TRUSS")
    assert examples.members.count() == len(report.examples())
    assert (
        "Block shear: source 265.2, reworked by a model 442.5" in examples.members.get(mark="IS-4.1").document["notes"]
    )
    assert "Block shear: source 254.5, Calcsheet 254.5 kN." in examples.members.get(mark="IS-4.8").description
    signed = Revision.objects.get(member__job=examples)
    verified = signing.verify(bytes(signed.sheet.pdf), bytes(Office.objects.get().certificate))
    assert verified.ok and [signature.username for signature in verified.signatures] == list(passwords)

    bars, groups = drawing_of(truss).bars, members_of(truss)
    assert len(bars) == 45 and all(bar.verdict == "pass" and bar.utilisation <= 0.9 for bar in bars)
    assert len(groups) <= 8 and {group.status for group in groups} == {"checked"}
    pack = PackFile.objects.get(run__issue__job=truss, suffix="pdf")
    assert "Warehouse roof truss" in PdfReader(BytesIO(pack.content)).pages[0].extract_text()

    for username, password in passwords.items():
        page = client.post("/sign-in/?next=/", {"username": username, "password": password}, follow=True)
        assert page.context["job"] == truss and page.context["steps"].next is None
    assert "They are not designs." in words(client.get(examples.get_absolute_url()))

    call_command("demo")
    assert "nothing was changed" in capsys.readouterr().out and User.objects.count() == 2


def test_an_empty_office_offers_the_demo_and_is_left_with_no_open_account(
    administrator, administrator_client, engineer_client, monkeypatch
):
    monkeypatch.setattr(demonstration, "_fill", lambda demo: None)
    assert "Add the demo" in words(administrator_client.get("/"))
    assert "Add the demo" not in words(engineer_client.get("/"))
    assert engineer_client.post("/verification/demo/").status_code == 403
    assert administrator_client.post("/verification/demo/", follow=True).context["job"].number == "DEMO-TRUSS"
    assert list(User.objects.filter(username__startswith="demo").values_list("is_active", flat=True)) == [False, False]
    page = administrator_client.post("/verification/demo/", follow=True)
    assert "no demo was added" in words(page) and "Add the demo" not in words(page) and Job.objects.count() == 2


def test_the_command_holds_no_lock_on_an_office_in_use(transactional_db, engineer, monkeypatch):
    locked = []
    monkeypatch.setattr(demonstration, "_fill", lambda demo: locked.append(connection.in_atomic_block))
    passwords = demonstration.demo_create()
    assert locked == [False] and User.objects.filter(username__in=passwords, is_active=True).count() == 2


def interrupted(demo):
    raise KeyboardInterrupt


def test_an_interrupted_command_leaves_no_open_account(administrator, monkeypatch):
    monkeypatch.setattr(demonstration, "_fill", interrupted)
    with pytest.raises(KeyboardInterrupt):
        demonstration.demo_create()
    assert list(User.objects.filter(is_active=True)) == [administrator]


def test_an_interrupted_command_leaves_no_half_made_office(db, monkeypatch):
    monkeypatch.setattr(demonstration, "_fill", interrupted)
    with pytest.raises(KeyboardInterrupt):
        demonstration.demo_create()
    assert not (Office.objects.exists() or Job.objects.exists() or User.objects.exists())
