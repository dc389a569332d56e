"""Store a small office, with every kind of record, for later versions to open.

    python -m tests.operations.store_office

Its keys and passwords are made for the tests, and guard nothing.
"""

import os
from io import BytesIO
from pathlib import Path
from uuid import uuid4

import django
from django.core.management import call_command
from PIL import Image

from calcsheet import __version__

OFFICES = Path(__file__).parent / "offices"


def add_office():
    from calcsheet.accounts.services import office_create, office_update, person_create
    from calcsheet.editor.models import Annex
    from sections.services import section_save
    from tests.conftest import PASSWORD
    from tests.sections.samples import entry

    office_create(name="Stored Office")
    Image.new("RGB", (60, 20), "navy").save(logo := BytesIO(), "PNG")
    office_update(name="Stored Office", logo=logo.getvalue())
    section_save(entry=entry(source="Mill table", stocked=True))
    Annex.objects.create(name="Test annex", gamma_m0=1.05, gamma_m2=1.25, gamma_m2_joint=1.35)
    return [
        person_create(username=role, full_name=f"Test {role.title()}", role=role, password=PASSWORD)
        for role in ("engineer", "checker", "administrator", "viewer")
    ]


def add_examples(maker):
    from calcsheet.projects.services.jobs import job_create
    from calcsheet.projects.services.members import members_create
    from calcsheet.verification.report import examples

    job = job_create(user=maker, number="J-1", title="Every kind of member", paper="letter")
    members_create(job=job, user=maker, documents=[example["member"] for example in examples()])


def add_reviewed_job(maker, checker):
    """D1 is returned and then checked, D2 waits for its checker, and D3 is archived."""
    from calcsheet.projects.services.jobs import job_create
    from calcsheet.projects.services.members import members_create, members_set_archived
    from calcsheet.projects.services.review import comment_add, revision_return, sheets_send
    from tests.projects.samples import change, check, diagonal, make

    job = job_create(user=maker, number="J-2", title="पैदल पुल", restricted=True, people=[checker])
    documents = [diagonal(), diagonal("D2", 150, section="Mill 110x70x7"), diagonal("D3")]
    first, second, third = members_create(job=job, user=maker, documents=documents)
    returned, _ = make(first, maker), make(second, maker)
    sheets_send(job=job, user=maker, members=[first, second], checker=checker)
    question = comment_add(revision=returned, user=checker, text="The analysis now gives 240 kN.", step=1)
    revision_return(revision=returned, user=checker)
    comment_add(revision=returned, user=maker, text="Changed in Rev B.", parent=question)
    check(make(change(first, maker, force=240), maker, reason="New analysis"), checker)
    members_set_archived(job=job, user=maker, members=[third], archived=True)
    return job


def add_pack_and_upload(job, maker):
    from calcsheet.schedules.forms.importing import first_options
    from calcsheet.schedules.models import Kind
    from calcsheet.schedules.services.imports import upload_create
    from calcsheet.schedules.services.runs import run_start
    from calcsheet.schedules.tasks import make_pack

    request = {"members": [job.members.get(mark="D1").pk], "checked_only": True}
    make_pack.call(run_start(job=job, user=maker, kind=Kind.PACK, token=uuid4(), request=request, task=make_pack).pk)
    upload_create(job=job, user=maker, name="a.csv", data=b"Mark,Tension (kN)\nD1,230", options=first_options(job))


def add_truss(maker, checker):
    """Imported, grouped and sized. Its top chord is signed in a batch, accepted, checked and issued."""
    from calcsheet.projects.drafts import draft_of
    from calcsheet.projects.models import BatchSheet
    from calcsheet.projects.services.batches import batch_start
    from calcsheet.projects.services.jobs import job_create
    from calcsheet.projects.services.review import revision_accept
    from calcsheet.schedules.models import Kind
    from calcsheet.schedules.services.runs import run_start
    from calcsheet.schedules.tasks import make_pack
    from calcsheet.verification.demo_truss import truss_design
    from tests.conftest import PASSWORD
    from tests.processes import eventually
    from tests.projects.samples import check

    job = job_create(user=maker, number="J-3", title="A truss")
    truss_design(job=job, user=maker)
    chord = job.members.get(mark="Top chord")
    sheets = [BatchSheet(member=chord, version=chord.version, fingerprint=draft_of(chord).fingerprint)]
    batch_start(job=job, user=maker, password=PASSWORD, token=uuid4(), sheets=sheets, checker=checker)
    eventually(job.batches.filter(ended=True).exists)
    revision = chord.revisions.get()
    revision_accept(revision=revision, user=checker, version=chord.version)
    check(revision, checker)
    request = {"members": [chord.pk], "revisions": {str(chord.pk): revision.pk}, "checked_only": False}
    request |= {"letter": "A", "purpose": "For construction"}
    make_pack.call(run_start(job=job, user=maker, kind=Kind.PACK, token=uuid4(), request=request, task=make_pack).pk)
    assert job.issues.exists()


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from calcsheet.operations.database import prepare_database

    prepare_database()
    maker, checker, *_ = add_office()
    add_examples(maker)
    add_pack_and_upload(add_reviewed_job(maker, checker), maker)
    add_truss(maker, checker)
    call_command("backup", OFFICES / f"{__version__}.zip")


if __name__ == "__main__":
    main()
