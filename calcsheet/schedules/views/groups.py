"""Arranging a job's bars in groups."""

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.wording import counted
from calcsheet.projects.access import job_for
from calcsheet.projects.models import Job, Verdict
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.members import summaries_refresh
from calcsheet.schedules.forms.groups import (
    LOOSE,
    NEW,
    GroupForm,
    ProposingForm,
    layout_of,
    made_by,
    restore,
    ticked_bars,
)
from calcsheet.schedules.grouping.diagram import diagram_of
from calcsheet.schedules.grouping.draft import Draft
from calcsheet.schedules.selectors import structure_of
from calcsheet.schedules.services.groups import CHANGED_MEANWHILE, groups_save
from calcsheet.schedules.views.ticks import ticked_in
from sections.selectors import office_catalogue


@requires(Rule.EDIT)
def groups(request: SignedInRequest, pk: int) -> HttpResponse:
    job = job_for(request.user, pk)
    summaries_refresh(job=job)
    draft = Draft(list(members_of(job)), structure_of(job), office_catalogue())
    if request.method != "POST":
        draft.propose_at_first(ticked_in(request))
        return _page(request, job, draft)
    restored = restore(draft, request.POST)
    if restored is None:
        messages.warning(request, "The job's groups were saved meanwhile. Here they are as they stand now.")
        return redirect("schedules:groups", pk)
    places, is_current = restored
    if "propose" in request.POST:
        proposing = ProposingForm(request.POST)
        if proposing.is_valid():
            is_afresh = proposing.cleaned_data["scope"] == "all"
            draft.propose(list(draft.bars.values()) if is_afresh else draft.loose, proposing.cleaned_data["most"])
        return _page(request, job, draft, proposing=proposing)
    if request.POST.get("target") or "save" not in request.POST:
        return _page(request, job, draft, problem=_move(draft, places, request.POST))
    if not is_current:
        return _page(request, job, draft, problem=CHANGED_MEANWHILE)
    return _save(request, job, draft)


def _move(draft: Draft, places: list[int], data: QueryDict) -> str:
    """Gives what is wrong, if anything."""
    bars, target = ticked_bars(draft, places, data), data.get("target", "")
    by_place = dict(zip(map(str, places), draft.groups, strict=True))
    if not bars or target not in (NEW, LOOSE, *by_place):
        return "Tick some bars, and choose where they are to go."
    if target == NEW:
        draft.split_off(bars)
    elif target == LOOSE:
        draft.loosen(bars)
    else:
        draft.move(bars, by_place[target])
    return ""


def _save(request: SignedInRequest, job: Job, draft: Draft) -> HttpResponse:
    forms = _forms(request.POST, draft)
    made = made_by(forms, draft)
    if made is None:
        return _page(request, job, draft, forms=forms, problem="Nothing was saved.")
    try:
        groups_save(job=job, user=request.user, draft=draft, made=made)
    except Refusal as refusal:
        return _page(request, job, draft, problem=refusal.faults[0].message)
    bars = sum(len(group.bars) for group in draft.groups)
    messages.success(request, f"Saved {counted(len(made), 'group')}, with {counted(bars, 'bar')}.")
    is_designed = not job.members.filter(archived=False).exclude(verdict=Verdict.PASS).exists()
    return redirect(job) if is_designed else redirect("schedules:size", job.pk)


def _forms(data: QueryDict | None, draft: Draft) -> list[GroupForm]:
    return [GroupForm(data, index, group, draft.catalogue) for index, group in enumerate(draft.groups)]


def _page(
    request: SignedInRequest,
    job: Job,
    draft: Draft,
    *,
    problem: str = "",
    forms: list[GroupForm] | None = None,
    proposing: ProposingForm | None = None,
) -> HttpResponse:
    joining = {bar.member for group in draft.groups for bar in group.bars if bar.is_loose}
    forms, loose = forms or _forms(None, draft), draft.loose
    context = {
        "job": job,
        "draft": draft,
        "forms": forms,
        "problem": problem,
        "asked": [form for form in forms if form.is_unanswered()],
        "layout": layout_of(draft),
        "loose": loose,
        "diagram": diagram_of(draft),
        "ticked": {*request.POST.getlist("bar")} if problem else (),
        "signed": [member.mark for member in draft.members if member in joining and getattr(member, "letter", None)],
        "proposing": proposing or ProposingForm(initial={"scope": "loose" if loose else "all"}),
    }
    return render(request, "schedules/groups.html", context)
