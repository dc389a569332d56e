"""Sending sheets to a checker, commenting on them, and accepting or returning them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.accounts.notices import notify
from calcsheet.engine.refusal import refuse
from calcsheet.engine.wording import counted, listed
from calcsheet.projects.access import people_of
from calcsheet.projects.authorship import authors_of_revision
from calcsheet.projects.independence import checkers_of, why_not_check, why_not_return, why_stale
from calcsheet.projects.models import Acceptance, Action, Comment, Event, Job, Member, Revision, Status
from calcsheet.projects.reviews import open_comments
from calcsheet.projects.services.locking import changing
from calcsheet.projects.services.members import BATCH


class Sending(NamedTuple):
    sent: list[str]  # marks
    left: dict[str, list[str]]  # marks, by the reason that they were not sent


def sheets_send(*, job: Job, user: User, members: Iterable[Member], checker: User) -> Sending:
    """Put each member's latest revision in the checker's inbox, if it can go there. Raises Refusal."""
    wanted = [member.pk for member in members]
    judged = {_state(*pair): _why_not_send(*pair, checker) for pair in _with_latest(job, wanted)}  # it runs the engine
    with changing(job, user):
        if not checkers_of(job).contains(checker):
            raise refuse("checker", f"{checker} cannot check sheets in this job.")
        sending, moved = Sending([], {}), []
        for member, revision in _with_latest(job, wanted):
            state = _state(member, revision)
            if why_not := judged[state] if state in judged else _why_not_send(member, revision, checker):
                sending.left.setdefault(why_not, []).append(member.mark)
            elif revision:
                sending.sent.append(member.mark)
                if (revision.status, revision.checker_id) != (Status.SENT, checker.pk):
                    moved.append(revision)
        if moved:
            sent = Revision.objects.filter(pk__in=[revision.pk for revision in moved])
            sent.update(status=Status.SENT, checker=checker, sent_at=timezone.now())
            Event.objects.bulk_create((record(each, user, Action.SENT, f"To {checker}") for each in moved), BATCH)
            subject = f"{job.number}: {counted(len(moved), 'sheet')} to check"
            body = f"{user} has sent you {listed([str(each) for each in moved], 20)} of job {job} to check."
            notify(checker, subject, body + _link(reverse("projects:inbox")))
    return sending


def revision_accept(*, revision: Revision, user: User, version: int, note: str = "") -> None:
    """Mark the revision as read, beside that version of its member, to be signed later. Raises Refusal."""
    if why_not := why_not_check(reloaded(revision), user):  # signing asks again
        raise refuse("revision", why_not)
    with changing(revision.member.job, user):
        revision = reloaded(revision)
        if why_not := why_not_return(revision, user):
            raise refuse("revision", why_not)
        if revision.member.version != version:
            raise refuse("version", "The member has been changed since you opened this page, so nothing was accepted.")
        Acceptance.objects.filter(revision__member=revision.member, person=user).delete()
        Acceptance.objects.create(revision=revision, person=user, version=version)
        if note:
            comment_add(revision=revision, user=user, text=note)


def revision_return(*, revision: Revision, user: User, note: str = "") -> Revision:
    """Give the sheet back to its maker. The note becomes a comment. Raises Refusal."""
    with changing(revision.member.job, user):
        revision = reloaded(revision)
        if why_not := why_not_return(revision, user):
            raise refuse("revision", why_not)
        if note:
            _comment(revision, user, note)
        elif not open_comments(revision.member).exists():
            raise refuse("note", "Say what needs attention, here or in a comment on a step.")
        Acceptance.objects.filter(revision__member=revision.member).delete()
        if revision.status != Status.RETURNED:
            revision.status, revision.checker = Status.RETURNED, user
            revision.save(update_fields=["status", "checker"])
            record(revision, user, Action.RETURNED, note).save()
            tell_maker([revision], f"{user} has returned", note)
    return revision


def comment_add(
    *, revision: Revision, user: User, text: str, step: int | None = None, parent: Comment | None = None
) -> Comment:
    """On one step of the working, on the whole sheet, or in answer to `parent`. Raises Refusal."""
    lines = revision.sheet.content["lines"]
    if step is not None and not 0 <= step < len(lines):
        raise refuse("step", "This sheet has no such step.")
    if parent and (parent.revision_id != revision.pk or parent.parent_id):
        raise refuse("parent", "This sheet has no such comment.")
    with changing(revision.member.job, user):
        title = "" if step is None else lines[step]["title"]
        comment, added = _comment(revision, user, text, step=step, step_title=title, parent=parent)
        if added:
            record(revision, user, Action.COMMENTED, f"{title}: {text}" if title else text).save()
    return comment


def reloaded(revision: Revision) -> Revision:
    return Revision.objects.select_related("member__job", "maker", "checker").get(pk=revision.pk)


def record(revision: Revision, user: User, action: Action, detail: str = "") -> Event:
    """A line for the history, not yet saved."""
    member = revision.member
    return Event(job_id=member.job_id, member=member, revision=revision, person=user, action=action, detail=detail)


def tell_maker(revisions: Sequence[Revision], news: str, note: str = "") -> None:
    """In one notice. They are of one job and one maker."""
    first, job = revisions[0], revisions[0].member.job
    if people_of(job).contains(first.maker):
        what, place = (first, first) if len(revisions) == 1 else (f"{len(revisions)} sheets", job)
        body = f"{news} {listed([str(each) for each in revisions], 20)} of job {job}." + (f"\n\n{note}" if note else "")
        notify(first.maker, f"{job.number}: {news} {what}", body + _link(place.get_absolute_url()))


def _with_latest(job: Job, wanted: list[int]) -> Iterator[tuple[Member, Revision | None]]:
    members = job.members.in_bulk(wanted)
    revisions = Revision.objects.filter(member__in=members, superseded=False).defer("sections")
    latest = {each.member_id: each for each in revisions}
    for member in sorted(members.values(), key=lambda member: member.sort_key):
        if revision := latest.get(member.pk):
            revision.member = member
        yield member, revision


def _state(member: Member, revision: Revision | None) -> tuple[object, ...]:
    return member.pk, member.version, member.archived, revision and (revision.pk, revision.status)


def _why_not_send(member: Member, revision: Revision | None, checker: User) -> str:
    if member.archived:
        return "archived"
    if revision is None:
        return "not yet signed by the maker"
    if revision.document_digest != member.document_digest:
        return "changed since signing"
    if revision.status == Status.CHECKED:
        return "already checked"
    if checker.pk in authors_of_revision(revision):
        return f"{checker}’s own work"
    return "no longer passing" if why_stale(revision) else ""


def _comment(
    revision: Revision,
    user: User,
    text: str,
    step: int | None = None,
    step_title: str = "",
    parent: Comment | None = None,
) -> tuple[Comment, bool]:
    """Sent twice running, a comment is kept once."""
    last = revision.comments.last()
    if last and (last.author_id, last.text, last.step, last.parent) == (user.pk, text, step, parent):
        return last, False
    return revision.comments.create(author=user, text=text, step=step, step_title=step_title, parent=parent), True


def _link(path: str) -> str:
    return f"\n\n{settings.PUBLIC_URL}{path}\n" if settings.PUBLIC_URL else "\n"
