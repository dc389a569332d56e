"""Signing many sheets with one password, as their maker or their checker, and following it."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django_htmx.http import HttpResponseClientRedirect, HttpResponseClientRefresh

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.accounts.expiry import is_htmx
from calcsheet.accounts.models import Role, User
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.wording import counted
from calcsheet.projects.access import job_for
from calcsheet.projects.batch_forms import BatchForm, CheckManyForm, MakeManyForm
from calcsheet.projects.batches import poll_delay, progress_of_batch
from calcsheet.projects.independence import checkers_of
from calcsheet.projects.models import Batch, Job
from calcsheet.projects.offers import Offer, offers_to_checker, offers_to_maker
from calcsheet.projects.posted import whole_number
from calcsheet.projects.reviews import open_comments_among, round_of
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.batches import batch_of_token, batch_start, batch_stop
from calcsheet.projects.services.members import summaries_refresh
from calcsheet.projects.services.signing import FIRST_REASON
from calcsheet.projects.views.common import ticked


@requires(Rule.EDIT)
def sign_many(request: SignedInRequest, pk: int) -> HttpResponse:
    """With no member named, it offers all that need signing. `after` names a batch to go on with."""
    job, user = job_for(request.user, pk), request.user
    summaries_refresh(job=job)
    after, members, named = _earlier(request, job), members_of(job), "member" in request.GET
    if after:
        members = members.filter(pk__in=after.sheets.values("member"))
    elif named:
        members = members.filter(pk__in=ticked(request, job))
    offers = offers_to_maker(job, members.select_related("job", "saved_by"), user, named=named)
    comments = open_comments_among(job, {offer.member.pk for offer in offers.sheets if not offer.signed})
    own_work = {
        person: [offer.member for offer in offers.sheets if person.pk in offer.authors]
        for person in checkers_of(job, but=[user.pk])
    }
    barred = [person.pk for person, own in own_work.items() if own and len(own) == len(offers.sheets)]
    checkers = checkers_of(job, but=[user.pk, *barred])
    form = MakeManyForm(request.POST or None, checkers, job, offers.sheets, comments)
    if started := _start(request, job, form, "reason", "checker"):
        return redirect(started)
    form.initial = _typed_for(after) if after else _suggested(offers.sheets, checkers)
    context = {
        "job": job,
        "form": form,
        "offers": offers,
        "checkers": checkers,
        "comments": comments,
        "own_work": {person: own for person, own in own_work.items() if own},
    }
    return render(request, "projects/sign_many.html", context)


@requires(Rule.CHECK)
def check_many(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    ready, lapsed = offers_to_checker(job, request.user)
    comments = open_comments_among(job, {revision.member_id for revision in ready})
    form = CheckManyForm(request.POST or None, job, comments)
    if started := _start(request, job, form, as_checker=True):
        return redirect(started)
    ticks = set(form.ticks)
    context = {
        "job": job,
        "form": form,
        "rows": [(revision, str(revision.pk) in ticks or not form.is_bound) for revision in ready],
        "lapsed": lapsed,
        "comments": comments,
        "unread": round_of(request.user, job).filter(accepted=False).only("mark", "letter"),  # type: ignore[misc]
    }
    return render(request, "projects/check_many.html", context)


@requires(Rule.EDIT)
def follow(request: SignedInRequest, pk: int, batch: int) -> HttpResponse:
    """Posting to it stops the batch."""
    job = job_for(request.user, pk)
    found = get_object_or_404(job.batches.select_related("person", "checker"), pk=batch)
    if request.method == "POST":
        batch_stop(batch=found, user=request.user)
        return redirect(found)
    progress = progress_of_batch(found)
    context: dict[str, Any] = {"job": job, "batch": found, "progress": progress, "delay": poll_delay()}
    if not is_htmx(request):
        sheets = found.sheets.select_related("member", "revision").order_by("signed", "-note", "pk")
        shown = ["batch", "signed", "note", "member__mark", "revision__letter", "revision__status"]
        shown += ["revision__superseded"]
        return render(request, "projects/batch.html", context | {"sheets": sheets.only(*shown)})
    if progress.running:
        return render(request, "projects/batch_progress.html", context)
    if not progress.complete or found.person != request.user:
        return HttpResponseClientRefresh()
    sent = f"for {found.checker} to check" if found.checker else "with no checker chosen yet"
    role = "checker" if found.as_checker else f"maker, {sent}"
    messages.success(request, f"You have signed {counted(progress.total, 'sheet')} as {role}.")
    return HttpResponseClientRedirect(job.get_absolute_url())


def _start(request: SignedInRequest, job: Job, form: BatchForm, *more: str, as_checker: bool = False) -> Batch | None:
    if not form.is_valid():
        # By a second click, the first may have signed enough to make the form look wrong.
        token = form.cleaned_data.get("token") if form.is_bound else None
        return batch_of_token(job, request.user, token) if token else None
    given = {name: form.cleaned_data[name] for name in ("password", "token", "sheets", "over_comments", *more)}
    try:
        return batch_start(job=job, user=request.user, as_checker=as_checker, **given)
    except Refusal as refusal:
        form.refuse(refusal)
        return None


def _earlier(request: SignedInRequest, job: Job) -> Batch | None:
    after = whole_number(request.GET.get("after", ""))
    return job.batches.filter(pk=after, person=request.user, as_checker=False).first() if after else None


def _typed_for(batch: Batch) -> dict[str, Any]:
    justifications = batch.sheets.values_list("member", "justification")
    typed = {f"justification-{member}": text for member, text in justifications}
    return typed | {"reason": batch.reason, "checker": batch.checker_id}


def _suggested(offers: list[Offer], checkers: QuerySet[User]) -> dict[str, Any]:
    """The checker who had most of these before, or the only one there is, administrators apart."""
    before = Counter(offer.latest.checker_id for offer in offers if offer.latest and offer.latest.checker_id)
    choices = [pk for pk, _ in before.most_common(1)] or [
        each.pk for each in checkers.filter(role=Role.CHECKER) or checkers
    ]
    first_issue = not any(offer.latest and not offer.signed for offer in offers)
    return {"reason": FIRST_REASON if first_issue else "", "checker": choices[0] if len(choices) == 1 else None}
