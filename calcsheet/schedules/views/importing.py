"""Importing a table: choose it, look at the preview, import."""

from typing import Any

from django.contrib import messages
from django.db.models import Max
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.engine.refusal import Refusal
from calcsheet.exchange import limits
from calcsheet.exchange.spreadsheets import write_csv, write_xlsx
from calcsheet.projects.access import job_for
from calcsheet.projects.models import Job
from calcsheet.schedules.exporting import TEMPLATE
from calcsheet.schedules.forms.importing import MOST_PASTED_BYTES, OptionsForm, SentAfterForm, TableForm, first_options
from calcsheet.schedules.importing.plan import MOST_MEMBERS, MOST_PROBLEMS
from calcsheet.schedules.importing.settings import Settings
from calcsheet.schedules.models import Upload
from calcsheet.schedules.selectors import structure_of
from calcsheet.schedules.services.imports import (
    PreviewOutdated,
    upload_cancel,
    upload_create,
    upload_import,
    upload_preview,
)
from calcsheet.schedules.views.files import download
from calcsheet.schedules.views.outcomes import outcomes_context
from calcsheet.sheets.diagram import outline_of

_LIMITS = {
    "file": limits.MAX_BYTES // limits.MEGABYTE,
    "unpacked": limits.MAX_UNPACKED_BYTES // limits.MEGABYTE,
    "pasted": MOST_PASTED_BYTES // limits.MEGABYTE,
    "rows": f"{limits.MAX_ROWS:,}",
    "members": f"{MOST_MEMBERS:,}",
}
_LOOK_AGAIN = "so nothing was imported. Look at the preview as it is now, then import."


@requires(Rule.EDIT)
def choose(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    form = (
        TableForm(request.POST, request.FILES)
        if request.method == "POST"
        else TableForm(initial=_to_edit(request, job))
    )
    if form.is_valid():
        return redirect(upload_create(job=job, user=request.user, options=first_options(job), **form.table()))
    structure = structure_of(job)
    context = {
        "job": job,
        "form": form,
        "limits": _LIMITS,
        "latest": job.uploads.filter(person=request.user).aggregate(pk=Max("pk", default=0))["pk"],
        "shape": outline_of(structure.joints, structure.bars, structure.up),
    }
    return render(request, "schedules/import.html", context)


@requires(Rule.EDIT)
def preview(request: SignedInRequest, pk: int, upload: int) -> HttpResponse:
    job = job_for(request.user, pk)
    held = get_object_or_404(job.uploads.defer("data"), pk=upload, person=request.user)
    posted = request.method == "POST"
    form = OptionsForm(request.POST if posted else None, held.options, held.plan)
    if posted and held.imported_at:
        return redirect(held)
    if posted and form.is_valid():
        _act(request, held, form.options())
        return redirect(held)
    context = {"job": job, "upload": held, "plan": held.plan, "form": form, "most_problems": MOST_PROBLEMS}
    context |= outcomes_context(request, held.plan.get("outcomes", []))
    return render(request, "schedules/imported.html" if held.imported_at else "schedules/preview.html", context)


@requires(Rule.EDIT)
@require_POST
def cancel(request: SignedInRequest, pk: int, upload: int) -> HttpResponse:
    held = job_for(request.user, pk).uploads.only("job")
    return _cancel(request, get_object_or_404(held, pk=upload, person=request.user))


@requires(Rule.EDIT)
@require_POST
def cancel_first_reading(request: SignedInRequest, pk: int) -> HttpResponse:
    """The page that sent the table cannot know its upload, so it names the latest that there was before."""
    held, form = job_for(request.user, pk).uploads.only("job"), SentAfterForm(request.POST)
    sent = held.filter(person=request.user, pk__gt=form.cleaned_data["latest"]) if form.is_valid() else held.none()
    found = sent.order_by("pk").last()
    # If it has not arrived, the browser has given up sending it, and with no content it keeps the page as it was typed.
    return _cancel(request, found) if found else HttpResponse(status=204)


@requires(Rule.SIGNED_IN)
def template(request: HttpRequest, suffix: str) -> HttpResponseBase:
    content = write_csv(TEMPLATE) if suffix == "csv" else write_xlsx({"Schedule": TEMPLATE})
    return download(content, suffix, "schedule-template")


def _cancel(request: SignedInRequest, upload: Upload) -> HttpResponse:
    if upload_cancel(upload=upload):
        messages.info(request, "Cancelled. Nothing was imported.")
    else:
        messages.warning(request, "This had already been imported, so it was not cancelled.")
    return redirect(upload)


def _to_edit(request: SignedInRequest, job: Job) -> dict[str, str]:
    """A table that was pasted earlier, to be mended."""
    wanted, pasted = request.GET.get("edit"), job.uploads.filter(person=request.user, name="").only("pk", "job")
    found = next((each for each in pasted if str(each.pk) == wanted), None)
    return {"pasted": bytes(found.data).decode()} if found else {}


def _act(request: SignedInRequest, upload: Upload, options: dict[str, Any]) -> None:
    turn = request.POST.get("import")
    if turn and Settings.of(options) != Settings.of(upload.options):
        messages.warning(request, f"You have changed a choice, {_LOOK_AGAIN}")
    elif turn:
        try:
            return upload_import(upload=upload, user=request.user, turn=turn)
        except PreviewOutdated:
            messages.warning(request, f"The job or the preview has changed meanwhile, {_LOOK_AGAIN}")
        except Refusal as refusal:
            messages.error(request, refusal.faults[0].message)
    return upload_preview(upload=upload, options=options)
