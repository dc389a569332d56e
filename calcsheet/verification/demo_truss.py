"""The demonstration's truss, taken through the same services as any job: import, group, size, and issue."""

from dataclasses import replace
from pathlib import Path
from typing import Any
from uuid import uuid4

from calcsheet.accounts.models import User
from calcsheet.engine.sizing.families import RODS
from calcsheet.engine.structure import USUAL_UTILISATION
from calcsheet.projects.models import Job
from calcsheet.projects.selectors import members_of
from calcsheet.schedules.forms.importing import first_options
from calcsheet.schedules.grouping.documents import group_document
from calcsheet.schedules.grouping.draft import Draft
from calcsheet.schedules.models import Kind, Run
from calcsheet.schedules.selectors import structure_of
from calcsheet.schedules.services.groups import groups_save
from calcsheet.schedules.services.imports import upload_create, upload_import
from calcsheet.schedules.services.packs import pack_make
from calcsheet.schedules.services.sizing import members_size
from sections.selectors import office_catalogue

TABLES = [Path(__file__).with_name("truss") / name for name in ("forces.csv", "geometry.csv")]
_CHORDS_HELD = {"Top chord": "2.42 m", "Bottom chord": "4.8 m"}  # by a purlin at each joint, and a tie at every other
_WALL_BRACE = "WB"


def truss_design(*, job: Job, user: User) -> None:
    contents = {path.name: path.read_bytes() for path in TABLES}
    files = [(name, len(content), "") for name, content in contents.items()]
    name, data = " and ".join(contents), b"".join(contents.values())
    upload = upload_create(job=job, user=user, name=name, data=data, options=first_options(job), files=files)
    upload_import(upload=upload, user=user, turn=str(upload.turn))
    _group(job, user)
    members = [(member.pk, member.version) for member in members_of(job)]
    wishes = {"standard": True, "utilisation": USUAL_UTILISATION}
    members_size(_run(job, user, Kind.SIZE, {"members": members, "wishes": wishes}))


def truss_issue(*, job: Job, user: User) -> None:
    revisions = {str(pk): revision for pk, revision in members_of(job).values_list("pk", "revision_id")}  # type: ignore[misc]
    request = {"members": [*map(int, revisions)], "revisions": revisions, "checked_only": False}
    pack_make(_run(job, user, Kind.PACK, request | {"letter": "A", "purpose": "A demonstration"}))


def _group(job: Job, user: User) -> None:
    draft = Draft(list(members_of(job)), structure_of(job), office_catalogue())
    draft.propose_at_first(ticked=())
    for group in draft.groups:
        if group.bars[0].link.mark.startswith(_WALL_BRACE):
            group.choices = replace(group.choices, name="Wall braces", role="slack_brace", family=RODS)
        elif group.choices.is_chord:
            group.choices = replace(group.choices, held=_CHORDS_HELD[group.choices.name])
    made = [group_document(group, draft) for group in draft.groups]
    for group, (document, _) in zip(draft.groups, made, strict=True):
        if group.choices.family == RODS:
            document["pretensioned"] = True
    groups_save(job=job, user=user, draft=draft, made=made)


def _run(job: Job, user: User, kind: Kind, request: dict[str, Any]) -> Run:
    """The record of work that is done here and now, so that no worker is needed."""
    details = {"token": uuid4(), "task_id": str(uuid4()), "request": request, "total": len(request["members"])}
    return Run.objects.create(job=job, person=user, kind=kind, **details)
