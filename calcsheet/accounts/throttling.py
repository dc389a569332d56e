"""Slowing the guessing of passwords. Counts are rows in the database, so every process sees the same ones."""

import hashlib
import math
from collections.abc import Callable
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from calcsheet.accounts.models import FailedAttempt
from calcsheet.engine.wording import counted

WINDOW = timedelta(minutes=10)
ACCOUNT_LIMIT = 5
ADDRESS_LIMIT = 50


class PasswordRefused(ValidationError):
    """The password is wrong, or has been wrong too often. Add it to a form's field, or show its `message`."""


class Throttled(PasswordRefused):
    pass


def password_accepted(check: Callable[[], bool], *, purpose: str, username: str, address: str = "") -> bool:
    """Run `check` unless there have been too many failures. Never call this inside a transaction."""
    account = _key(purpose, username)
    limits = {account: ACCOUNT_LIMIT} | ({_key("address", address): ADDRESS_LIMIT} if address else {})
    _refuse_if_over(limits)
    accepted = check()
    # Guesses sent together all pass the first test; those that finish past the limit learn nothing.
    _refuse_if_over(limits)
    if accepted:
        if (failures := FailedAttempt.objects.filter(key=account)).exists():  # or the write lock is not needed
            failures.delete()
        return True
    with transaction.atomic(durable=True):  # a caller's rollback would forget the failure
        FailedAttempt.objects.filter(at__lt=timezone.now() - WINDOW).delete()
        FailedAttempt.objects.bulk_create(FailedAttempt(key=key) for key in limits)
    return False


def forgive(username: str) -> None:
    FailedAttempt.objects.filter(key__in=[_key("sign-in", username), _key("signing", username)]).delete()


def _refuse_if_over(limits: dict[str, int]) -> None:
    since = timezone.now() - WINDOW
    for key, limit in limits.items():
        if oldest := FailedAttempt.objects.filter(key=key, at__gt=since).order_by("-at")[limit - 1 :].first():
            minutes = math.ceil((oldest.at - since).total_seconds() / 60)
            raise Throttled(f"Too many wrong passwords. Try again in {counted(minutes, 'minute')}.")


def _key(purpose: str, name: str) -> str:
    # Hashed, since people type passwords into the username box.
    return hashlib.sha256(f"{purpose}:{name}".encode(errors="replace")).hexdigest()
