"""What is too large is refused by name, before it has been unpacked or parsed."""

from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest
from django.core.management import CommandError

from calcsheet.operations.backups import reading
from tests.commands import run
from tests.memory import MB, memory_below
from tests.operations.archives import parts_of
from tests.operations.store_office import OFFICES

JOBS = "tables/projects.job.jsonl"


def backup_with(folder, name, content, method=ZIP_DEFLATED):
    with ZipFile(path := folder / "large.zip", "w", method) as archive:
        for each, stored in (parts_of(OFFICES / "1.0.0.zip") | {name: content}).items():
            archive.writestr(each, stored)
    return path


@pytest.mark.parametrize(
    ("name", "unit", "said"),
    [
        (JOBS, b"{},", "3,000,000 values"),
        (JOBS, b"aaa", "more than 10 MB"),
        ("manifest.json", b"   ", "damaged"),
    ],
)
def test_a_backup_with_a_huge_part_is_refused(tmp_path, monkeypatch, name, unit, said):
    monkeypatch.setattr(reading, "MAX_ROW_BYTES", 10 * MB)
    path = backup_with(tmp_path, name, unit * 10 * MB)
    with memory_below(20), pytest.raises(CommandError, match=said), reading.opened_backup(path) as backup:
        backup.test()


def test_a_backup_that_unpacks_to_too_much_needs_its_owners_word(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MAX_UNPACKED_BYTES", MB)
    path = backup_with(tmp_path, "padding", bytes(100 * MB))
    with pytest.raises(CommandError, match=r"unpacks to more than .* --no-limit"):
        run("restore", path)
    with reading.opened_backup(path, limited=False) as backup:
        backup.test()


def test_a_backup_packed_by_an_unbounded_method_is_not_opened(tmp_path):
    with pytest.raises(CommandError, match="not a Calcsheet backup"):
        run("restore", backup_with(tmp_path, "padding", b"", ZIP_BZIP2))
