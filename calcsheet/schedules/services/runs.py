"""Starting long work, and keeping its record. A task may be run again from the start at any moment."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.engine.refusal import Refusal
from calcsheet.projects.models import Job
from calcsheet.projects.services.locking import changing
from calcsheet.schedules.models import Kind, Run
from calcsheet.schedules.selectors import may_cancel
from calcsheet.schedules.services.pacing import now_and_then


class _AlreadyFinished(Exception):
    """It was cancelled; or a worker that was given up for dead, or its successor, got there first."""


def run_start(*, job: Job, user: User, kind: Kind, token: UUID, request: dict[str, Any], task: Any) -> Run:
    """`request` lists its "members". Asked twice with one token, it starts one run. Raises Refusal."""
    with changing(job, user, even_if_archived=kind == Kind.PACK):
        details = {"job": job, "person": user, "kind": kind, "request": request, "total": len(request["members"])}
        run, is_new = Run.objects.get_or_create(token=token, defaults=details)
        if is_new:
            run.task_id = task.enqueue(run.pk).id
            run.save(update_fields=["task_id"])
    return run


def run_cancel(*, run: Run, user: User) -> bool:
    """Nothing that it has done is stored. False if it had already ended."""
    if not may_cancel(run, user):
        raise PermissionDenied("Only whoever started this, or an administrator, can cancel it.")
    waiting = Run.objects.filter(pk=run.pk, finished_at=None)
    return bool(waiting.update(error=f"Cancelled by {user}.", finished_at=timezone.now()))


def run_perform(pk: int, work: Callable[[Run], None]) -> None:
    waiting = Run.objects.filter(pk=pk, finished_at=None)
    try:
        if run := waiting.select_related("job", "person").first():
            work(run)
    except _AlreadyFinished:
        pass
    except Refusal as refusal:
        waiting.update(error=refusal.faults[0].message, finished_at=timezone.now())
    except PermissionDenied:
        waiting.update(error="Whoever started this can no longer change the job.", finished_at=timezone.now())


def progress_of(run: Run) -> Callable[[int], None]:
    """Gives a function to call with the number of members done. It ends the work if that has been cancelled."""

    def report(done: int) -> None:
        if not Run.objects.filter(pk=run.pk, finished_at=None).update(done=done):
            raise _AlreadyFinished

    return now_and_then(report)


@contextmanager
def finishing(run: Run) -> Iterator[None]:
    """One transaction for whatever the work stores, and for the `report` that it sets on the run."""
    with transaction.atomic():
        if not Run.objects.filter(pk=run.pk, finished_at=None).update(finished_at=timezone.now(), done=run.total):
            raise _AlreadyFinished
        yield
        run.save(update_fields=["report"])
