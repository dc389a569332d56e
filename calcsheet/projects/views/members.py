"""A job's members, and what can be done to several at once."""

from django.contrib import messages
from django.db.models import F, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django.views.decorators.vary import vary_on_headers

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.engine.refusal import Refusal, quoted
from calcsheet.engine.wording import listed
from calcsheet.projects.access import job_for, jobs_for, member_for
from calcsheet.projects.bars import bars_in
from calcsheet.projects.files import documents_in
from calcsheet.projects.forms import BringInForm, CopyForm, MemberFilterForm
from calcsheet.projects.models import Job, Member
from calcsheet.projects.selectors import members_matching, members_of, tally
from calcsheet.projects.services.copying import Arrival, members_bring_in
from calcsheet.projects.services.members import members_set_archived, summaries_refresh
from calcsheet.projects.views.common import page_of, report, ticked

NONE_TICKED = "Tick at least one member first."


@requires(Rule.SIGNED_IN)
@vary_on_headers("HX-Target")
def member_list(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    summaries_refresh(job=job)
    form, archived = MemberFilterForm(request.GET), "archived" in request.GET
    members, only = _filtered(members_of(job, archived=archived).defer("document"), form), "only" in request.GET
    if only:
        members = members.filter(pk__in=ticked(request, job))
    filtered = only or any(form.value(name) for name in ("q", "verdict", "status"))
    matching = set(members.values_list("pk", flat=True)) if filtered else None
    if request.headers.get("HX-Target") == "diagram":
        return render(request, "projects/job_diagram.html", {"job": job, "matching": matching})
    page = page_of(request, members)
    context = {
        "job": job,
        "form": form,
        "page": page,
        "filtered": filtered,
        "matching": matching,
        "only": only,
        "elsewhere": sorted(matching - {member.pk for member in page}) if only and matching else [],
        "tally": tally(job),
        "archived": archived,
        "may_change": request.user.may_edit and not job.archived,
        "just_archived": ticked(request, job, "undo").filter(archived=True).only("mark", "job"),
    }
    return render(request, "projects/job.html", context)


@requires(Rule.SIGNED_IN)
def bar_rows(request: SignedInRequest, pk: int) -> HttpResponse:
    member = member_for(request.user, pk)
    return render(request, "projects/bar_rows.html", {"member": member, "bars": bars_in(member)})


@requires(Rule.EDIT)
@require_POST
def set_archived(request: SignedInRequest, pk: int, archived: bool) -> HttpResponse:
    job = job_for(request.user, pk)
    if not (members := list(ticked(request, job))):
        messages.error(request, NONE_TICKED)
        return redirect(job)
    try:
        members_set_archived(job=job, user=request.user, members=members, archived=archived)
    except Refusal as refusal:
        report(request, refusal)
        return redirect(job)
    if archived:
        return redirect(reverse("projects:job", args=[pk], query={"undo": [member.pk for member in members]}))
    messages.success(request, f"Restored {listed([member.mark for member in members])}.")
    return redirect(job)


@requires(Rule.EDIT)
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    if not (members := list(ticked(request, job))):
        messages.error(request, NONE_TICKED)
        return redirect(job)
    form = CopyForm(request.POST or None, jobs_for(request.user).filter(archived=False).order_by("-active_at"), job)
    if form.is_valid():
        target, documents = form.cleaned_data["job"], [member.document for member in members]
        # The target's history may be read by people to whom a restricted job does not exist.
        note = "Copied from another job" if job.restricted and job != target else f"Copied from job {job.number}"
        awaiting = {index for index, member in enumerate(members) if member.awaits_sizing}
        try:
            arrival = members_bring_in(
                job=target, user=request.user, documents=documents, note=note, awaiting=awaiting, originals=members
            )
        except Refusal as refusal:
            form.refuse(refusal)
        else:
            return _arrived(request, target, arrival)
    return render(request, "projects/copy.html", {"job": job, "members": members, "form": form})


@requires(Rule.EDIT)
def bring_in(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    form = BringInForm(request.POST, request.FILES) if request.method == "POST" else BringInForm()
    if form.is_valid():
        upload = form.cleaned_data["file"]
        try:
            documents, note = documents_in(upload.read()), f"From the file {quoted(upload.name)}"
            return _arrived(request, job, members_bring_in(job=job, user=request.user, documents=documents, note=note))
        except Refusal as refusal:
            form.refuse(refusal)
    return render(request, "projects/bring_in.html", {"job": job, "form": form})


def _filtered(members: QuerySet[Member], form: MemberFilterForm) -> QuerySet[Member]:
    wanted = {name: form.value(name) for name in ("verdict", "status") if form.value(name)}
    if wanted.get("status") == "differs":
        wanted["differs"] = bool(wanted.pop("status"))
    members = members_matching(members, form.value("q")).filter(**wanted)
    return members.order_by(F("utilisation").desc(nulls_last=True), "pk") if form.value("order") else members


def _arrived(request: SignedInRequest, job: Job, arrival: Arrival) -> HttpResponse:
    messages.success(request, f"Added {listed([member.mark for member in arrival.members])} to job {job.number}.")
    if arrival.renamed:
        renamed = listed([f"{asked or 'one with no mark'} is now {given}" for asked, given in arrival.renamed])
        messages.warning(request, f"Each member of a job needs a mark of its own, so {renamed}.")
    return redirect(job)
