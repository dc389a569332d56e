"""Opening a member, checking it as it is typed, and saving it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRedirect, trigger_client_event

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.accounts.expiry import is_htmx
from calcsheet.editor.drafts import Draft, opened_draft, posted_draft
from calcsheet.editor.examples import starting_document
from calcsheet.editor.models import Annex
from calcsheet.editor.panels import panels_of
from calcsheet.editor.results import results_of
from calcsheet.engine.refusal import Refusal
from calcsheet.projects.access import job_for, member_for
from calcsheet.projects.changes import document_changes
from calcsheet.projects.models import Job, Member
from calcsheet.projects.posted import whole_number
from calcsheet.projects.selectors import free_mark
from calcsheet.projects.services.members import EditConflict, member_create, member_save


@requires(Rule.SIGNED_IN)
@never_cache  # or Back would show the form as it was before its last save
@require_safe
def member(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = member_for(request.user, pk)
    return _show(request, stored.job, stored, opened_draft(stored.document, stored=True), stored.version)


@requires(Rule.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    if request.method != "POST":
        return _show(request, job, None, opened_draft(starting_document(job.code, free_mark(job)), stored=False))
    draft = posted_draft(request.POST, None)
    if "save" in request.POST and draft.calculation:
        try:
            created = member_create(job=job, user=request.user, document=draft.document)
        except Refusal as refusal:
            draft.form.add_faults(refusal.faults)
        else:
            address = created.get_absolute_url()
            return HttpResponseClientRedirect(address) if is_htmx(request) else redirect(address)
    return _show(request, job, None, draft)


@requires(Rule.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = member_for(request.user, pk)
    if request.method != "POST":
        return redirect(stored)
    draft = posted_draft(request.POST, stored.document)
    # The button that overwrites someone's change names the version that its user was shown.
    version = whole_number(request.POST.get("save") or request.POST.get("version", "")) or 0
    if "save" in request.POST and draft.calculation:
        try:
            if draft.unsaved:
                stored = member_save(member=stored, user=request.user, document=draft.document, version=version)
        except Refusal as refusal:
            draft.form.add_faults(refusal.faults)
        except EditConflict as conflict:
            stored = conflict.member
        else:
            return _saved(request, stored, draft)
    return _show(request, stored.job, stored, draft, version)


def _saved(request: SignedInRequest, stored: Member, draft: Draft) -> HttpResponse:
    if not is_htmx(request):
        messages.success(request, f"Saved {stored.mark}.")
        return redirect(stored)
    draft.stored = stored.document
    return trigger_client_event(_show(request, stored.job, stored, draft, stored.version), "saved", after="settle")


def _show(request: SignedInRequest, job: Job, stored: Member | None, draft: Draft, version: int = 0) -> HttpResponse:
    form, live, unsaved = draft.form, request.method == "POST" and is_htmx(request), draft.unsaved
    overtaken = stored is not None and stored.version != version and unsaved
    saving = "save" in request.POST
    context: dict[str, Any] = results_of(draft) | {
        "job": job,
        "member": stored,
        "version": version if overtaken or not stored else stored.version,
        "form": form,
        "problems": draft.problems,
        "unsaved": unsaved,
        "saving": saving,
        "overtaken": overtaken,
        "differences": document_changes(stored.document, draft.document) if stored and overtaken else [],
        "locked": not request.user.may_edit or job.archived or bool(stored and stored.archived),
        "address": reverse("editor:edit", args=[stored.pk]) if stored else reverse("editor:new", args=[job.pk]),
    }
    rewritten = any(request.POST.get(name, "") != form.entries[name] for name in form.fields)
    if not live or rewritten or form.layout.notices or request.POST.get("layout") != form.signature:
        context |= {"panels": panels_of(form), "annexes": Annex.objects.all() if "annex" in form.fields else []}
    status = 200 if not saving else 422 if form.errors else 409 if overtaken else 200
    return render(request, "editor/update.html" if live else "editor/member.html", context, status=status)
