"""How far a job has come from its analysis to its issue, and which step is next."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import Count, Q
from django.template.defaultfilters import date, pluralize
from django.utils.timezone import localtime

from calcsheet.accounts.models import User
from calcsheet.projects.models import Job, Status, Verdict
from calcsheet.schedules.models import Structure
from calcsheet.schedules.selectors import standing_issue

WORTH_GROUPING = 6  # bars that are not yet designed
_TITLES = {"group": "Group", "size": "Size", "sign": "Sign and send", "check": "Check", "issue": "Issue"}
_ROUTES = {
    "group": "schedules:groups",
    "size": "schedules:size",
    "sign": "projects:sign-many",
    "issue": "schedules:pack",
}


class Step(NamedTuple):
    key: str
    state: str
    done: bool
    open: bool  # to this person

    @property
    def title(self) -> str:
        return _TITLES[self.key]

    @property
    def route(self) -> str:
        return _ROUTES[self.key]


class Steps(NamedTuple):
    all: list[Step]
    next: Step | None


def steps_of(job: Job, user: User, tally: Mapping[str, int]) -> Steps | None:
    """None for a job that came from no analysis: its members are worked on one by one."""
    if not Structure.objects.filter(job=job).exists() or tally["all"] < 2:
        return None
    may_change = user.may_edit and not job.archived
    counts = job.members.filter(archived=False).aggregate(
        groups=Count("pk", filter=~Q(bars=[])), unsized=Count("pk", filter=Q(awaits_sizing=True))
    )
    steps = [
        _grouping(tally["all"], counts["groups"], may_change),
        _sizing(tally, counts["unsized"], may_change),
        _signing(tally, may_change),
        _checking(tally, user.may_check and not job.archived),
        _issuing(job),
    ]
    # Grouping is optional, so it is passed over once the members have sections.
    passed_over = {"group": counts["unsized"] < WORTH_GROUPING}
    # So are gaps, once their sheets have been signed with a reason.
    is_signed = not (tally[Status.DRAFT] or tally[Status.CHANGED] or tally["differing"])
    passed_over["size"] = is_signed and tally[Verdict.PASS] + tally[Verdict.INCOMPLETE] == tally["all"]
    waiting = (step for step in steps if not (step.done or passed_over.get(step.key)))
    return Steps(steps, next(waiting, None))


def _grouping(members: int, groups: int, may_change: bool) -> Step:
    if not groups:
        return Step("group", f"{members:,} bars, no groups", False, may_change)
    alone = f", {members - groups:,} alone" if members > groups else ""
    return Step("group", f"{groups:,} group{pluralize(groups)}{alone}", True, may_change)


def _sizing(tally: Mapping[str, int], unsized: int, may_change: bool) -> Step:
    short = tally["all"] - tally[Verdict.PASS]
    if unsized:
        return Step("size", f"{unsized:,} to size", False, may_change)
    return Step(
        "size", f"{short:,} {pluralize(short, 'does,do')} not pass" if short else "all pass", not short, may_change
    )


def _signing(tally: Mapping[str, int], may_change: bool) -> Step:
    unsigned = tally[Status.DRAFT] + tally[Status.CHANGED] + tally["differing"]
    counts = {"to sign": unsigned, "returned": tally[Status.RETURNED], "to send": tally[Status.MADE]}
    state = ", ".join(f"{count:,} {words}" for words, count in counts.items() if count)
    return Step("sign", state or "all signed", not state, may_change)


def _checking(tally: Mapping[str, int], may_check: bool) -> Step:
    done = tally[Status.CHECKED] == tally["all"]
    state = "all checked" if done else f"{tally[Status.CHECKED]:,} of {tally['all']:,} checked"
    return Step("check", state, done, may_check and tally[Status.SENT] > 0)


def _issuing(job: Job) -> Step:
    issue, stands = standing_issue(job)
    if issue and stands:
        return Step("issue", f"{issue}, {date(localtime(issue.at), 'j M Y')}", True, True)
    return Step("issue", f"not as in {issue}" if issue else "not issued", False, True)
