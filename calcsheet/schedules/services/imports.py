"""Holding a table for its preview, and importing it. Each is done in its own request, which another can cancel."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from django.db.models import F, QuerySet
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.engine.refusal import refuse
from calcsheet.projects.models import Job, Member
from calcsheet.projects.services.locking import changing
from calcsheet.projects.services.members import summaries_refresh
from calcsheet.projects.services.preparing import Edit, MembersRefused, Prepared, members_moved
from calcsheet.schedules.importing.files import File, source_of
from calcsheet.schedules.importing.plan import Plan, plan_import
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.importing.structure import Learnt
from calcsheet.schedules.models import Upload
from calcsheet.schedules.outcomes import note_saved
from calcsheet.schedules.selectors import structure_of
from calcsheet.schedules.services.pacing import now_and_then
from calcsheet.schedules.trial import without_label

KEPT_FOR = timedelta(days=7)

Stored = tuple[str, int, str]  # a file's name, its size, and the day that it was saved if that is known


class PreviewOutdated(Exception):
    """Nothing was imported, because it would not have done what the preview showed."""


class _Cancelled(Exception):
    pass


def upload_create(
    *, job: Job, user: User, name: str, data: bytes, options: dict[str, Any], files: Sequence[Stored] = ()
) -> Upload:
    """With no name, the data is pasted text in UTF-8. `files` says how it divides, if it is more than that or dated."""
    Upload.objects.filter(at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
    table = {"name": name, "data": data, "files": list(files)}
    upload = job.uploads.create(person=user, options=options, plan=Plan(unread=True), **table)  # so it can be cancelled
    with suppress(_Cancelled):
        plan = _plan(upload, options)
        if _waiting(upload).update(plan=plan):
            upload.plan = plan
    return upload


def upload_preview(*, upload: Upload, options: dict[str, Any]) -> None:
    with suppress(_Cancelled):
        _waiting(upload).update(options=options, plan=_plan(upload, options), turn=F("turn") + 1)


def upload_cancel(*, upload: Upload) -> bool:
    """Stops whatever is reading or importing it, and any import that waits to begin. False if it has been imported."""
    waiting = Upload.objects.filter(pk=upload.pk, imported_at=None)
    return bool(waiting.update(cancellations=F("cancellations") + 1, turn=F("turn") + 1))


def upload_import(*, upload: Upload, user: User, turn: str) -> None:
    """All or nothing, and only once. Raises PreviewOutdated, or Refusal."""
    with suppress(_Cancelled):
        _import(upload, user, turn)


def _import(upload: Upload, user: User, turn: str) -> None:
    job, held = upload.job, Upload.objects.filter(pk=upload.pk)
    if not held.filter(turn=upload.turn, imported_at=None).exists():  # a plan is too large to hold twice for nothing
        upload = held.defer("data").get()
    plan: Plan = upload.plan
    if upload.imported_at:
        return
    if str(upload.turn) != turn:
        raise PreviewOutdated
    if plan.get("unread"):
        raise refuse("table", "Nothing was imported, because the table has not been read.")
    if "question" in plan or plan.get("doubt") or plan["problems"]:
        raise refuse("table", "Nothing was imported, because the table has problems.")
    versions, learnt = dict(plan["versions"]), plan.get("learnt")
    prepared = _prepared(upload, user)
    with changing(job, user):
        if not held.filter(turn=upload.turn, imported_at=None).update(data=b"", imported_at=timezone.now()):
            if _waiting(upload).exists():
                raise PreviewOutdated
            return
        if members_moved(job, versions):
            raise PreviewOutdated
        try:
            prepared.store()
        except MembersRefused:
            raise PreviewOutdated from None
        if learnt:
            _keep(learnt, job)
    # Only the report is left, and it reads well enough without this.
    with suppress(KeyError):  # a member has been renamed or archived already
        note_saved(plan["outcomes"], job)
    report = {name: part for name, part in plan.items() if name != "learnt"}
    held.update(plan=report | {"documents": [], "versions": []})


def _waiting(upload: Upload) -> QuerySet[Upload]:
    """Its row, unless it has been imported, or cancelled since it was fetched."""
    return Upload.objects.filter(pk=upload.pk, imported_at=None, cancellations=upload.cancellations)


def _watch(upload: Upload) -> Callable[[], None]:
    def require_waiting() -> None:
        if not _waiting(upload).exists():
            raise _Cancelled

    return now_and_then(require_waiting)


def _plan(upload: Upload, options: dict[str, Any]) -> Plan:
    summaries_refresh(job=upload.job)
    data, brought = bytes(upload.data), timezone.localtime(upload.at).date()
    files, start = [], 0
    for name, size, saved in upload.files or [(upload.name, len(data), "")]:
        content, start = data[start : start + size], start + size
        day = date.fromisoformat(saved) if saved else brought
        files.append(
            File(name, content if name else content.decode(), source_of(name, "saved" if saved else "imported", day))
        )
    return plan_import(files, Settings.of(options), upload.job, _watch(upload))


def _keep(learnt: Learnt, job: Job) -> None:
    structure = structure_of(job)
    structure.up = learnt["up"] if learnt["joints"] else structure.up
    structure.joints |= learnt["joints"]
    structure.bars |= learnt["bars"]
    structure.cases |= learnt["cases"]
    structure.save()


def _prepared(upload: Upload, user: User) -> Prepared:
    plan: Plan = upload.plan
    versions = dict(plan["versions"])
    edits: list[Edit] = []
    added: list[dict[str, Any]] = []
    awaiting: set[int] = set()
    for outcome, document in zip(plan["outcomes"], plan["documents"], strict=True):
        if pk := outcome["member"]:
            edits.append(Edit(Member(pk=pk), without_label(document), versions[pk], outcome["awaits_sizing"]))
            continue
        if outcome["awaits_sizing"]:
            awaiting.add(len(added))
        added.append(without_label(document))
    return Prepared(
        job=upload.job,
        user=user,
        edits=edits,
        documents=added,
        note=f"Imported from {upload}",
        awaiting=awaiting,
        from_file=True,
        tick=_watch(upload),
    )
