import json

import pytest
from django.core.management import CommandError, call_command

from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.members import member_create, members_create, members_set_archived
from tests.processes import another_office, calcsheet
from tests.projects.samples import change, check, diagonal, make


def files_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_export_writes_documents_and_every_signed_revision(job, revision, member, engineer, tmp_path):
    member = change(member, engineer, force=240)
    second = make(member, engineer, reason="Lighter deck")
    gone = member_create(job=job, user=engineer, document=diagonal("D2"))
    members_set_archived(job=job, user=engineer, members=[gone], archived=True)
    call_command("export", "j-101", tmp_path / "out")
    files = files_in(tmp_path / "out")
    assert json.loads(files.pop("J-101_D1.json")) == member.document
    assert json.loads(files.pop("archived/J-101_D2.json")) == gone.document
    assert files == {"J-101_D1_Rev-A.pdf": stored_pdf(revision), "J-101_D1_Rev-B.pdf": stored_pdf(second)}


def test_any_marks_give_distinct_files_inside_the_folder(job, engineer, tmp_path):
    marks = ["../../up", "a/b", "A\\B", "a:b", "a-b~2", "...", "छत 1", "𠀀" * 60, "𠀀" * 59]
    members_create(job=job, user=engineer, documents=[diagonal(mark) for mark in marks])
    call_command("export", "J-101", tmp_path / "out")
    files = files_in(tmp_path)
    assert sorted(json.loads(content)["mark"] for content in files.values()) == sorted(marks)
    assert len({name.lower() for name in files}) == len(marks)
    assert all(name.startswith("out/J-101_") and name.count("/") == 1 for name in files)
    assert "out/J-101_छत-1.json" in files


def test_export_overwrites_a_different_file_only_when_told(member, engineer, tmp_path):
    for _ in range(2):
        call_command("export", "J-101", tmp_path)
    change(member, engineer, force=240)
    with pytest.raises(CommandError, match="exists and differs"):
        call_command("export", "J-101", tmp_path)
    call_command("export", "J-101", tmp_path, "--replace")
    assert json.loads(files_in(tmp_path)["J-101_D1.json"])["load"] == {"design": 240}


def test_export_explains_a_wrong_job_or_folder(member, tmp_path):
    with pytest.raises(CommandError, match=r"no job “J-1”\. The office has J-101"):
        call_command("export", "J-1", tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(CommandError, match="cannot be written"):
        call_command("export", "J-101", tmp_path / "file")


def test_a_restored_backup_exports_the_same_bytes_which_still_verify(
    transactional_db, member, engineer, checker, tmp_path
):
    check(make(member, engineer), checker)
    make(change(member, engineer, force=240.5), engineer, reason="Lighter deck")
    call_command("export", "J-101", tmp_path / "before")
    call_command("backup", tmp_path / "office.zip")

    elsewhere = another_office(tmp_path / "elsewhere")
    for command in (("restore", tmp_path / "office.zip"), ("export", "J-101", tmp_path / "after")):
        done = calcsheet(*command, **elsewhere)
        assert done.returncode == 0, done.stderr
    assert len(files_in(tmp_path / "before")) == 3
    assert files_in(tmp_path / "after") == files_in(tmp_path / "before")
    assert (
        "Verified: made and checked" in calcsheet("verify", tmp_path / "after/J-101_D1_Rev-A.pdf", **elsewhere).stdout
    )
    assert "Verified: made, but NOT" in calcsheet("verify", tmp_path / "after/J-101_D1_Rev-B.pdf", **elsewhere).stdout
