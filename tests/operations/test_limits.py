"""What is too large is refused by name, before it has been unpacked or parsed."""

import json
import tracemalloc
from contextlib import contextmanager
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest
from django.core.management import CommandError

from calcsheet.engine.refusal import Refusal
from calcsheet.operations.backups import reading
from calcsheet.projects.files import MOST_MEMBERS, documents_in
from tests.commands import run
from tests.operations.archives import parts_of
from tests.operations.store_office import OFFICES
from tests.projects.samples import diagonal

MB = 1_000_000
JOBS = "tables/projects.job.jsonl"


@contextmanager
def memory_below(megabytes):
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < megabytes * MB
    finally:
        tracemalloc.stop()


def backup_with(folder, name, content, method=ZIP_DEFLATED):
    with ZipFile(path := folder / "large.zip", "w", method) as archive:
        for each, stored in (parts_of(OFFICES / "1.0.0.zip") | {name: content}).items():
            archive.writestr(each, stored)
    return path


@pytest.mark.parametrize("unit", [b"{},", b"[],", b'"ab",', b"[["])
def test_json_of_too_many_values_is_refused_unparsed(unit):
    content = b"[" + unit * (24 * MB // len(unit)) + b"0]"
    with memory_below(1), pytest.raises(Refusal, match="more than 1,000,000 values"):
        documents_in(content)


def test_the_most_members_fit_with_a_dozen_cases_each():
    cases = [{"name": f"C{number}", "force": 100, "moment_x": 1, "moment_y": 1} for number in range(12)]
    assert len(documents_in(json.dumps([diagonal(load={"cases": cases})] * MOST_MEMBERS).encode())) == MOST_MEMBERS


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


def test_verify_reads_no_more_than_the_page_would(tmp_path):
    with (path := tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(1000 * MB)
    with memory_below(40), pytest.raises(CommandError, match="larger than 25 MB"):
        run("verify", path)
