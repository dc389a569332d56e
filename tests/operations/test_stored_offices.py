"""What each release stored still opens, whole."""

from base64 import b64decode

import pytest
from django.apps import apps
from django.core.management import call_command

from calcsheet import __version__
from calcsheet.accounts.models import User
from calcsheet.projects.models import Job, Member, Revision, Verdict
from calcsheet.schedules.models import PackFile, Run
from tests.conftest import PASSWORD
from tests.operations.archives import stored_rows
from tests.operations.store_office import OFFICES
from tests.projects.samples import check


def test_this_version_has_stored_an_office():
    assert (OFFICES / f"{__version__}.zip").exists(), "Run: python -m tests.operations.store_office"


@pytest.mark.parametrize("path", sorted(OFFICES.glob("*.zip")), ids=lambda path: path.stem)
def test_a_stored_office_opens_and_its_work_goes_on(transactional_db, client, path, tmp_path, capsys):
    call_command("restore", path)
    stored = stored_rows(path)
    for label, rows in stored.items():
        assert apps.get_model(label)._base_manager.count() >= len(rows), label

    client.post("/sign-in/", {"username": "engineer", "password": PASSWORD})
    for model in (Job, Member, Revision, Run):
        assert {client.get(each.get_absolute_url()).status_code for each in model.objects.all()} == {200}
    assert not Member.objects.filter(verdict=Verdict.REFUSED).exists()

    assert {bytes(each.content) for each in PackFile.objects.all()} == {
        b64decode(row["content"]) for row in stored["schedules.packfile"]
    }

    for job in Job.objects.all():
        call_command("export", job.number, tmp_path)
    sheets = sorted(tmp_path.glob("*.pdf"))
    assert {each.read_bytes() for each in sheets} == {b64decode(row["pdf"]) for row in stored["projects.sheet"]}

    checked = sum(row["status"] == "checked" for row in stored["projects.revision"])
    check(Revision.objects.get(mark="D2"), User.objects.get(username="checker"))
    call_command("export", "J-2", tmp_path, "--replace")
    for sheet in sheets:
        call_command("verify", sheet)
    assert capsys.readouterr().out.count("Verified: made and checked") == checked + 1
