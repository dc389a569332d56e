"""A lost or short secret, a damaged database, and a database that is in use."""

import sqlite3
from contextlib import closing
from io import StringIO

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client

from calcsheet.accounts.identities import office_identity, secret_warning
from calcsheet.accounts.models import FormerKey, Office, User
from calcsheet.accounts.services import office_create
from calcsheet.operations import damage
from calcsheet.operations.occupancy import shared_use, sole_use
from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.members import member_create
from calcsheet.signing import certificate_pem, lock_key
from tests.commands import run
from tests.operations.store_office import OFFICES
from tests.processes import another_office, calcsheet, running, this_office
from tests.projects.samples import check, diagonal, make, words

NEW_SECRET = "a secret that was made after the first one had been lost"


def test_with_the_secret_lost_backups_go_on_and_an_older_one_gives_back_the_key(
    transactional_db, office, administrator, engineer, client_for, make_person, settings, tmp_path
):
    run("backup", older := tmp_path / "older.zip")
    make_person("later")
    settings.SECRET_KEY = NEW_SECRET
    assert "recover-key" in words(client_for(administrator).get("/"))
    assert "recover-key" not in words(client_for(engineer).get("/"))

    call_command("backup", keyless := tmp_path / "keyless.zip", stdout=StringIO(), stderr=(warned := StringIO()))
    assert "not the office's key" in warned.getvalue()
    run("restore", keyless, "--replace")
    with pytest.raises(CommandError, match="lacks the key"):
        run("recover_key", keyless)
    with pytest.raises(CommandError, match="another office"):
        run("recover_key", OFFICES / "1.0.0.zip")

    run("recover_key", older)
    assert office_identity(Office.objects.get()).certificate == office.certificate
    assert User.objects.filter(username="later").exists()
    assert "recover-key" not in words(client_for(administrator).get("/"))


def test_under_a_new_key_old_sheets_verify_and_half_signed_ones_are_finished(
    plain_pages,
    job,
    office,
    engineer,
    checker,
    make_person,
    settings,
    tmp_path,
):
    old, half, new = (member_create(job=job, user=engineer, document=diagonal(mark)) for mark in "ABC")
    old, half = check(make(old, engineer), checker), make(half, engineer)
    with pytest.raises(CommandError, match="nothing to recover"):
        run("recover_key", "--new")
    settings.SECRET_KEY = NEW_SECRET
    run("recover_key", "--new")
    assert bytes(Office.objects.get().certificate) != office.certificate
    for revision in (old, check(half, checker), check(make(new, engineer), make_person("invited", "checker"))):
        (tmp_path / "sheet.pdf").write_bytes(pdf := stored_pdf(revision))
        assert "Verified: made and checked" in run("verify", tmp_path / "sheet.pdf")
        assert "Genuine: made and" in Client().post("/verify/", {"pdf": SimpleUploadedFile("sheet.pdf", pdf)}).text
    former = Client().get(f"/office/certificate.crt?former={FormerKey.objects.get().pk}")
    assert former.text == certificate_pem(office.certificate)


def test_a_new_office_refuses_a_short_secret(db, settings, tmp_path):
    settings.SECRET_KEY = "x"
    with pytest.raises(ImproperlyConfigured, match="CALCSHEET_SECRET_KEY"):
        office_create(name="Office")
    served = calcsheet("serve", "--port=0", CALCSHEET_SECRET_KEY="x", **another_office(tmp_path))
    assert (served.returncode, "shorter than 32" in served.stderr) == (2, True)


def test_an_office_with_a_short_secret_starts_and_can_change_it_as_it_is_told(
    transactional_db, office, administrator, client_for, settings, tmp_path
):
    Office.objects.update(locked_key=lock_key(office_identity(office), "x"))
    settings.SECRET_KEY = "x"
    with running("serve", "--port=0", "--no-worker", CALCSHEET_SECRET_KEY="x", **this_office()) as server:
        assert "short enough to be guessed" in server.printed
        run("backup", path := tmp_path / "office.zip")
        with pytest.raises(CommandError, match="Stop it first"):
            run("restore", path, "--replace")
    assert "recover-key office.zip" in words(client_for(administrator).get("/"))
    run("restore", path, "--replace")
    settings.SECRET_KEY = "y"
    for command in (["recover_key", path], ["restore", path, "--replace"]):
        with pytest.raises(ImproperlyConfigured, match="shorter than 32"):
            run(*command)
    settings.SECRET_KEY = NEW_SECRET
    run("recover_key", path)
    assert secret_warning() == ""


def test_servers_share_the_database_but_not_with_a_restore(transactional_db):
    with shared_use(), shared_use(), pytest.raises(CommandError, match="Stop it first"), sole_use():
        pass
    with sole_use(), pytest.raises(CommandError, match="being restored"), shared_use():
        pass


def test_restore_replaces_a_file_that_is_no_database_and_keeps_it(tmp_path):
    (database := tmp_path / "office.sqlite3").write_bytes(junk := b"not a database" * 1000)
    refused = calcsheet("restore", OFFICES / "1.0.0.zip", **another_office(tmp_path))
    assert "--replace" in refused.stderr and database.read_bytes() == junk
    restored = calcsheet("restore", OFFICES / "1.0.0.zip", "--replace", **another_office(tmp_path))
    assert (restored.stderr, "Restored Stored Office" in restored.stdout) == ("", True)
    assert [kept.read_bytes() for kept in tmp_path.glob("*.damaged-*")] == [junk]


@pytest.mark.parametrize("spoil", [lambda whole: whole[:9000], lambda whole: whole[:8192] + bytes(len(whole) - 8192)])
def test_a_spoilt_file_goes_back_if_the_restore_fails(transactional_db, tmp_path, monkeypatch, spoil):
    if connection.vendor != "sqlite":
        pytest.skip("PostgreSQL keeps its own files")
    with closing(sqlite3.connect(path := tmp_path / "office.sqlite3")) as database, database:
        database.execute("CREATE TABLE work AS SELECT zeroblob(50000)")
    path.write_bytes(spoilt := spoil(path.read_bytes()))
    with monkeypatch.context() as patch:  # undone before the test's own database is flushed
        patch.setitem(connection.settings_dict, "NAME", path)
        with pytest.raises(ZeroDivisionError), damage.damaged_file_set_aside() as kept:
            assert kept.read_bytes() == spoilt
            path.write_bytes(b"half restored")
            raise ZeroDivisionError
        connection.close()
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [spoilt]


def test_restore_replaces_a_database_that_has_lost_tables(transactional_db, engineer, tmp_path):
    run("backup", path := tmp_path / "office.zip")
    with connection.cursor() as cursor:
        for table in ("projects_comment", "django_migrations"):
            cursor.execute(f"DROP TABLE {table}")
    run("restore", path, "--replace")
    assert User.objects.get() == engineer and "[ ]" not in run("showmigrations")
