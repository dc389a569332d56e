"""Setting one value for the ticked members."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from calcsheet.accounts.access import Rule, SignedInRequest, requires
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.wording import listed
from calcsheet.projects.access import job_for
from calcsheet.projects.models import Job, Member, Verdict
from calcsheet.projects.services.members import EditConflict, MembersRefused, summaries_refresh
from calcsheet.projects.views.members import NONE_TICKED
from calcsheet.schedules.forms.values import ValueForm
from calcsheet.schedules.selectors import members_among
from calcsheet.schedules.services.values import values_set
from calcsheet.schedules.values import Setting, settings_for, try_settings, value_in
from calcsheet.schedules.views.ticks import ticked_in
from sections.selectors import office_catalogue

_MOST_ROWS = 200
_CHANGED_MEANWHILE = (
    "Someone has changed these members meanwhile, so nothing was saved. They are shown as they now are."
)


@requires(Rule.EDIT)
def set_value(request: SignedInRequest, pk: int) -> HttpResponse:
    """`do` is preview; set, which saves all or none; or others, which leaves out those that refuse the value."""
    job, ticked, catalogue = job_for(request.user, pk), ticked_in(request), office_catalogue()
    summaries_refresh(job=job)
    if not (members := members_among(job, ticked) if ticked else []):
        messages.error(request, NONE_TICKED)
        return redirect(job)
    action = request.POST.get("do")
    form = ValueForm(request.POST or request.GET, members, catalogue, bound=bool(action))
    path, settings = form.key.path, [Setting(member) for member in members]
    seen = " ".join(f"{member.pk}.{member.version}" for member in members)
    if form.is_valid():
        settings = settings_for(members, path, form.text, catalogue)
        if action == "others":
            try_settings(settings, path, catalogue)
        if action in ("set", "others") and request.POST.get("seen") != seen:
            form.add_error(None, _CHANGED_MEANWHILE)
        elif action in ("set", "others") and _saved(request, job, form, settings, leaving=action == "others"):
            return redirect(job)
        try_settings(settings, path, catalogue)
    context = {"job": job, "form": form, "ticked": " ".join(ticked), "seen": seen}
    return render(request, "schedules/values.html", context | _shown(settings, path))


def _saved(request: SignedInRequest, job: Job, form: ValueForm, settings: list[Setting], leaving: bool) -> bool:
    refused = [each.member.mark for each in settings if each.refusal]
    if refused and not leaving:
        return False
    try:
        saved = values_set(job=job, user=request.user, path=form.key.path, settings=settings)
    except MembersRefused:
        return False  # the preview says why
    except EditConflict:
        form.add_error(None, _CHANGED_MEANWHILE)
        return False
    except Refusal as refusal:
        form.add_error(None, refusal.faults[0].message)
        return False
    done = f"{form.label}: {'removed from' if form.text is None else 'set for'} {_marks(saved)}."
    messages.success(request, done if saved else "Nothing needed changing.")
    if refused:
        messages.warning(request, f"Left as they were: {listed(refused)}.")
    if failing := [member for member in saved if member.verdict == Verdict.FAIL and not member.awaits_sizing]:
        messages.warning(request, f"Now failing: {_marks(failing)}.")
    return True


def _marks(members: list[Member]) -> str:
    return listed([member.mark for member in members])


def _shown(settings: list[Setting], path: str) -> dict[str, Any]:
    """Those that refuse the value come first, and then those that it would fail."""
    ordered = sorted(settings, key=lambda each: (not each.refusal, getattr(each.result, "verdict", "") != "fail"))
    return {
        "rows": [
            (each, value_in(each.member.document, path), each.document and value_in(each.document, path))
            for each in ordered[:_MOST_ROWS]
        ],
        "count": len(settings),
        "unlisted": max(0, len(settings) - _MOST_ROWS),
        "refused": [each.member.mark for each in settings if each.refusal],
        "changing": sum(bool(each.document) for each in settings),
        "signed": sum(getattr(each.member, "letter", None) is not None for each in settings),
    }
