"""The demonstration: a truss that is checked and issued, and the worked examples, one of them checked."""

import secrets
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction

from calcsheet.accounts.models import Office, Role, User
from calcsheet.accounts.services import office_create, person_create, person_set_active
from calcsheet.projects.models import Job, Member
from calcsheet.projects.selectors import members_of
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import members_create
from calcsheet.projects.services.review import sheets_send
from calcsheet.projects.services.signing import Checking, Making, Signer, signer_unlock
from calcsheet.verification.demo_examples import example_documents
from calcsheet.verification.demo_truss import truss_design, truss_issue

JOB_NUMBER, TRUSS_NUMBER = "DEMO", "DEMO-TRUSS"
SIGNED_MARK = "IS-4.8"
_CLIENT = "Not for construction"
_ABOUT_THE_TRUSS = (
    "Calcsheet's own model of a 24 m Pratt truss. The demo accounts signed it; no engineer has. "
    f"Job {JOB_NUMBER} has the published worked examples."
)
_ABOUT_THE_EXAMPLES = (
    "These are examples from textbooks and design guides, entered as their sources give them. They are not designs. "
    "Many give no load or only part of a connection, so they are incomplete, and some fail a check that their source "
    "did not make. Under each mark is the source's own figure, where it prints one, beside Calcsheet's on the day "
    "that this job was added. The member's notes have the rest, and Verification works them all afresh."
)


class _Demo(NamedTuple):
    examples: Job
    truss: Job
    maker: Signer
    checker: Signer
    passwords: dict[str, str]


def demo_create() -> dict[str, str]:
    """Gives the two new accounts' passwords by username. Signing in with either opens the truss. Raises Refusal."""
    if Office.objects.exists():
        demo = _added(by=None)
    else:
        with transaction.atomic():  # whole or not at all, since nobody can be waiting for the lock
            office_create(name="Demonstration Office")
            _fill(demo := _begin())
    User.objects.filter(username__in=demo.passwords).update(start_page=demo.truss.get_absolute_url())
    return demo.passwords


def demo_add(*, by: User) -> Job:
    """Its two accounts end deactivated. Raises Refusal."""
    demo = _added(by=by)
    _deactivate(demo, by)
    return demo.truss


def _added(by: User | None) -> _Demo:
    """To an office that may be in use, so it is locked for no longer than any other work would lock it."""
    demo = _begin()
    try:
        _fill(demo)
    except BaseException:
        with suppress(ValidationError):  # an office with no administrator; nobody has been told the passwords
            _deactivate(demo, by)
        raise
    return demo


def _deactivate(demo: _Demo, by: User | None) -> None:
    for signer in (demo.maker, demo.checker):
        person_set_active(user=signer.user, active=False, by=by)


@transaction.atomic
def _begin() -> _Demo:
    maker, maker_password = _account("demo-maker", "Demo Maker", Role.ENGINEER)
    checker, checker_password = _account("demo-checker", "Demo Checker", Role.CHECKER)

    def job(number: str, title: str, about: str) -> Job:
        return job_create(user=maker, number=number, title=title, client=_CLIENT, about=about)

    return _Demo(
        job(JOB_NUMBER, "Published worked examples", _ABOUT_THE_EXAMPLES),
        job(TRUSS_NUMBER, "Warehouse roof truss", _ABOUT_THE_TRUSS),
        signer_unlock(maker, maker_password),
        signer_unlock(checker, checker_password),
        {maker.username: maker_password, checker.username: checker_password},
    )


def _fill(demo: _Demo) -> None:
    user = demo.maker.user
    members = members_create(job=demo.examples, user=user, documents=example_documents(), note="A worked example")
    _sign(demo, demo.examples, [member for member in members if member.mark == SIGNED_MARK])
    truss_design(job=demo.truss, user=user)
    _sign(demo, demo.truss, list(members_of(demo.truss)))
    truss_issue(job=demo.truss, user=user)


def _sign(demo: _Demo, job: Job, members: Sequence[Member]) -> None:
    makings = [Making(member.pk, demo.maker, member.version, None, "", "", 0) for member in members]
    with ThreadPoolExecutor(2) as helpers:
        files = list(helpers.map(Making.signed_pdf, makings))
    revisions = [making.store(pdf) for making, pdf in zip(makings, files, strict=True)]
    sheets_send(job=job, user=demo.maker.user, members=members, checker=demo.checker.user)
    for revision in revisions:
        checking = Checking(revision, demo.checker, 0)
        checking.store(checking.signed_pdf())


def _account(stem: str, full_name: str, role: Role) -> tuple[User, str]:
    username, number, password = stem, 1, secrets.token_hex(8)
    while User.objects.filter(username=username).exists():
        number += 1
        username = f"{stem}-{number}"
    return person_create(username=username, full_name=full_name, role=role, password=password), password
