import json
import stat
from concurrent.futures import ThreadPoolExecutor
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import CommandError
from django.db import connection

from calcsheet.accounts.identities import identity_unlock, office_identity
from calcsheet.accounts.models import Office, User
from calcsheet.operations.backups import tables
from sections.models import CatalogueSection
from tests.commands import run
from tests.conftest import PASSWORD
from tests.operations.archives import parts_of
from tests.processes import another_office, calcsheet


def everything():
    """Every stored row, apart from the two things that a restore renews."""
    rows = {
        model._meta.label_lower: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
        if model._meta.label_lower not in tables.LEFT_OUT
    }
    del rows["accounts.office"][0]["locked_key"], rows["sections.cataloguestamp"]
    return rows


def rewritten(path, name, change):
    with ZipFile(copy := path.with_name("rewritten.zip"), "w") as archive:
        for each, content in parts_of(path).items():
            archive.writestr(each, change(content) if each == name else content)
    return copy


@pytest.fixture
def backup(transactional_db, engineer, engineer_client, tmp_path):
    Office.objects.update(logo=bytes(range(256)), name="कार्यालय\n")
    CatalogueSection.objects.filter(name="ISA 100x75x8").update(stocked=True)
    own = CatalogueSection.objects.values().get(stocked=True) | {"id": None, "own": True, "given": {"depth": 100.5}}
    CatalogueSection.objects.create(**own)
    run("backup", tmp_path / "office.zip")
    return tmp_path / "office.zip"


def test_restore_puts_back_every_row_but_only_when_told_to_replace(backup, make_person, engineer_client):
    before = everything()
    make_person("later")
    with pytest.raises(CommandError, match="--replace"):
        run("restore", backup)
    assert User.objects.count() == 2
    run("restore", backup, "--replace")
    assert everything() == before
    assert engineer_client.get("/account/").status_code == 302


def test_office_moves_to_a_machine_with_another_secret_and_back(backup, tmp_path, engineer, make_person):
    before, machine = everything(), another_office(tmp_path / "machine")
    assert calcsheet("restore", backup, **machine).stderr == ""
    assert calcsheet("backup", tmp_path / "second.zip", **machine).stderr == ""
    run("restore", tmp_path / "second.zip", "--replace")
    assert everything() == before
    assert identity_unlock(engineer, PASSWORD).certificate == engineer.certificate
    assert CatalogueSection.objects.filter(stocked=True).count() == 2
    assert make_person("new").pk > engineer.pk


def test_backup_of_an_older_schema_is_migrated_as_it_is_restored(backup, tmp_path):
    for app, migration in (("operations", "zero"), ("auth", "0005")):
        run("migrate", app, migration)
    try:
        run("backup", tmp_path / "older.zip")
        assert b'"operations"' not in parts_of(tmp_path / "older.zip")["manifest.json"]
        run("restore", tmp_path / "older.zip", "--replace")
        assert "[ ]" not in run("showmigrations")
        assert User.objects.get().username == "engineer"
    finally:
        run("migrate")


def test_passphrase_locks_the_offices_key(transactional_db, office, tmp_path, monkeypatch, settings):
    monkeypatch.setenv("CALCSHEET_BACKUP_PASSPHRASE", "kept in the safe")
    run("backup", path := tmp_path / "office.zip")
    assert not any(b"kept in the safe" in content for content in parts_of(path).values())
    settings.SECRET_KEY = "the secret of another machine, which is long enough"
    for wrong in ("", "a guess"):
        monkeypatch.setenv("CALCSHEET_BACKUP_PASSPHRASE", wrong)
        with pytest.raises(CommandError, match="CALCSHEET_BACKUP_PASSPHRASE"):
            run("restore", path, "--replace")
    monkeypatch.setenv("CALCSHEET_BACKUP_PASSPHRASE", "kept in the safe")
    run("restore", path, "--replace")
    assert office_identity(Office.objects.get()).certificate == office.certificate


def test_damaged_or_newer_backup_changes_nothing(backup, make_person, tmp_path):
    make_person("later")
    before, whole = everything(), backup.read_bytes()
    middle = len(whole) // 2
    flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    row_missing = rewritten(backup, "tables/accounts.user.jsonl", lambda rows: b"").read_bytes()
    for content in (b"", whole[:middle], flipped, row_missing):
        (tmp_path / "damaged.zip").write_bytes(content)
        with pytest.raises(CommandError, match="damaged"):
            run("restore", tmp_path / "damaged.zip", "--replace")
    for change in ({"format": 2}, {"migrations": [["accounts", "9999_future"]]}):
        newer = rewritten(backup, "manifest.json", lambda text, change=change: json.dumps(json.loads(text) | change))
        with pytest.raises(CommandError, match="newer Calcsheet"):
            run("restore", newer, "--replace")
    assert everything() == before


def test_backup_is_private_and_never_replaces_a_file_unasked(backup):
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    backup.write_bytes(b"something else")
    with pytest.raises(CommandError, match="exists already"):
        run("backup", backup)
    assert backup.read_bytes() == b"something else"
    assert "Keep the file private" in run("backup", backup, "--replace")
    assert "manifest.json" in parts_of(backup)


def test_failed_backup_leaves_the_earlier_one_and_no_litter(backup, monkeypatch):
    def disk_full(model, file):
        raise OSError(28, "No space left on device")

    earlier = backup.read_bytes()
    monkeypatch.setattr(tables, "dump_rows", disk_full)
    with pytest.raises(CommandError, match="No space left"):
        run("backup", backup, "--replace")
    assert [path.read_bytes() for path in backup.parent.iterdir()] == [earlier]


def test_work_goes_on_during_a_backup_and_is_not_half_included(backup, monkeypatch):
    def rename():
        User.objects.update(full_name="Changed meanwhile")
        connection.close()

    def dump_after_a_change(model, file, dump_rows=tables.dump_rows):
        with ThreadPoolExecutor(1) as thread:
            thread.submit(rename).result()
        return dump_rows(model, file)

    monkeypatch.setattr(tables, "dump_rows", dump_after_a_change)
    run("backup", backup, "--replace")
    assert User.objects.get().full_name == "Changed meanwhile"
    assert b"Test Engineer" in parts_of(backup)["tables/accounts.user.jsonl"]
