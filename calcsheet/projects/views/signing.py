"""The maker's steps: signing a sheet, and sending sheets to a checker."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.accounts.models import User
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.wording import listed
from calcsheet.projects.access import job_for, member_for
from calcsheet.projects.authorship import authors_of, section_changes
from calcsheet.projects.content import content_of
from calcsheet.projects.drafts import Draft, draft_of
from calcsheet.projects.forms import MakeForm, SendForm
from calcsheet.projects.independence import checkers_of
from calcsheet.projects.models import Job, Member, Revision, Status
from calcsheet.projects.reviews import comparisons, earlier_threads, open_comments
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.members import summaries_refresh
from calcsheet.projects.services.review import sheets_send
from calcsheet.projects.services.signing import FIRST_REASON, revision_make
from calcsheet.projects.views.common import report, ticked


@requires(Rule.EDIT)
def sign(request: SignedInRequest, pk: int) -> HttpResponse:
    member = member_for(request.user, pk)
    authors = authors_of(member) | {request.user.pk}
    checkers = checkers_of(member.job, but=authors)
    form = MakeForm(request.POST or None, checkers)
    if form.is_valid():
        try:
            return redirect(_make(request, member, **form.cleaned_data))
        except Refusal as refusal:
            form.refuse(refusal)
    try:
        draft = draft_of(member_for(request.user, pk))
    except Refusal as refusal:
        report(request, refusal)
        return redirect(member.job)
    if draft.latest and draft.repeats(draft.latest) and not form.is_bound:
        messages.info(request, f"Nothing has changed since Rev {draft.latest.letter} was signed.")
        return redirect(draft.latest)
    form.initial = {"checker": draft.latest.checker_id} if draft.latest else {"reason": FIRST_REASON}
    context = {
        "form": form,
        "checkers": checkers,
        "other_authors": User.objects.filter(pk__in=authors - {request.user.pk}),
    }
    return render(request, "projects/sign.html", context | _shown(request, draft))


@requires(Rule.EDIT)
def send(request: SignedInRequest, pk: int) -> HttpResponse:
    """With no member named, it offers all that this person has signed and not yet sent."""
    job = job_for(request.user, pk)
    summaries_refresh(job=job)
    named = "member" in request.POST or "member" in request.GET
    wanted: dict[str, Any] = (
        {"pk__in": ticked(request, job)} if named else {"status": Status.MADE, "latest__maker": request.user}
    )
    members = list(members_of(job).filter(**wanted).defer("document"))
    checkers = checkers_of(job)
    form = SendForm(request.POST or None, checkers)
    if form.is_valid() and members:
        try:
            _send(request, job, members, form.cleaned_data["checker"])
        except Refusal as refusal:
            form.refuse(refusal)
        else:
            return redirect(job)
    context = {"job": job, "members": members, "named": named, "form": form, "checkers": checkers}
    return render(request, "projects/send.html", context)


def _make(request: SignedInRequest, member: Member, checker: User | None, **signed: Any) -> Revision:
    revision = revision_make(member=member, user=request.user, **signed)
    messages.success(request, f"You have signed {revision} as its maker.")
    if checker:
        try:
            _send(request, member.job, [member], checker)
        except Refusal as refusal:  # the signature stands
            report(request, refusal)
    return revision


def _send(request: SignedInRequest, job: Job, members: list[Member], checker: User) -> None:
    sent, left = sheets_send(job=job, user=request.user, members=members, checker=checker)
    if sent:
        messages.success(request, f"Sent {listed(sent)} to {checker}.")
    for reason, marks in left.items():
        messages.warning(request, f"Not sent, {reason}: {listed(marks)}.")


def _shown(request: SignedInRequest, draft: Draft) -> dict[str, Any]:
    member = draft.member
    return {
        "job": member.job,
        "member": member,
        "draft": draft,
        "saved_since": request.method == "GET" and request.GET.get("version") not in (None, str(member.version)),
        "content": content_of(draft.calculation),
        "comparisons": comparisons(member, draft.number, member.document, draft.result),
        "section_changes": section_changes(member, member.document),
        "earlier_threads": earlier_threads(member, draft.number),
        "comments": list(open_comments(member)),
        "may_comment": not member.job.archived,
    }
