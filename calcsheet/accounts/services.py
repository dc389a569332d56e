"""Changing the office and its people. A refusal is a ValidationError, worded for the person who asked."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.hashers import check_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from calcsheet.accounts.identities import identity_issue, identity_unlock
from calcsheet.accounts.models import Happening, Office, Role, User
from calcsheet.accounts.notices import notify
from calcsheet.accounts.records import record, tell
from calcsheet.accounts.selectors import administrators
from calcsheet.accounts.throttling import PasswordRefused, forgive, password_accepted
from calcsheet.datafolder import require_long_secret
from calcsheet.signing import Identity, create_office_identity, lock_key

__all__ = [
    "LINK_LIFETIME",
    "PasswordRefused",
    "identity_unlock",
    "link_holder",
    "link_issue",
    "notify",
    "office_create",
    "office_set_up",
    "office_update",
    "password_change",
    "password_reset",
    "password_set_by_link",
    "person_authenticate",
    "person_create",
    "person_invite",
    "person_set_active",
    "person_update",
    "setup_token",
]

LINK_LIFETIME = timedelta(days=7)
PASSWORD_FIELDS = ["password", "certificate", "locked_key", "link_digest", "link_expires"]


def office_create(*, name: str) -> Office:
    """Create the office and its certificate authority. If there is an office already, give that one unchanged."""
    if not Office.objects.exists():
        require_long_secret(str(settings.SECRET_KEY))
    identity = create_office_identity(name)
    key = lock_key(identity, str(settings.SECRET_KEY))
    details = {"name": name, "certificate": identity.certificate, "locked_key": key}
    return Office.objects.get_or_create(id=1, defaults=details)[0]


@transaction.atomic
def office_update(*, name: str, logo: bytes | None, by: User | None = None) -> None:
    """`logo` is a PNG, empty for none, or None to keep the present one."""
    if name != (before := Office.objects.select_for_update().values_list("name", flat=True).get()):
        record(Happening.OFFICE_RENAMED, by=by, detail=f"{before} → {name}")
    Office.objects.update(name=name, **({} if logo is None else {"logo": logo}))


def setup_token() -> str:
    """Proof of having started the server. It opens nothing once the office has an administrator."""
    return salted_hmac("calcsheet.setup", "token", algorithm="sha256").hexdigest()[:24]


@transaction.atomic
def office_set_up(*, name: str, username: str, full_name: str, password: str) -> User:
    office_create(name=name)  # `demo` may have made one, with no administrator
    _lock_office()
    if administrators().exists():
        raise ValidationError("The office has already been set up.")
    Office.objects.update(name=name)
    return person_create(username=username, full_name=full_name, role=Role.ADMINISTRATOR, password=password)


def person_create(*, username: str, full_name: str, role: str, password: str, email: str = "") -> User:
    with transaction.atomic():
        user = person_invite(username=username, full_name=full_name, role=role, email=email)
        _store_password(user, password, identity_issue(user))
    return user


@transaction.atomic
def person_invite(*, username: str, full_name: str, role: str, email: str = "", by: User | None = None) -> User:
    """Add someone who has no password, and so no key, until they follow a link."""
    _lock_office()
    user = User(username=User.normalize_username(username), full_name=full_name, role=role, email=email)
    user.set_unusable_password()
    user.full_clean()
    user.save()
    record(Happening.ADDED, person=user, by=by, detail=", ".join(filter(None, _details(user).values())))
    return user


@transaction.atomic
def person_update(*, user: User, full_name: str, email: str, role: str, by: User | None = None) -> None:
    _lock_office()
    before = User.objects.get(pk=user.pk)
    User.objects.filter(pk=user.pk).update(full_name=full_name, email=email, role=Role(role))
    _require_an_administrator()
    after = User.objects.get(pk=user.pk)
    changes = [
        f"{label}: {was or 'none'} → {now or 'none'}"
        for (label, was), now in zip(_details(before).items(), _details(after).values(), strict=True)
        if was != now
    ]
    if changes:
        entry = record(Happening.CHANGED, person=after, by=by, detail="; ".join(changes))
        for addressee in {each.email: each for each in (before, after)}.values():
            tell(addressee, entry)


@transaction.atomic
def person_set_active(*, user: User, active: bool, by: User | None = None) -> None:
    """Either way, every sign-in and link of theirs ends for good."""
    _lock_office()
    moved = User.objects.filter(pk=user.pk).exclude(is_active=active)
    if moved.update(is_active=active, link_digest="", link_expires=None, sign_in_round=F("sign_in_round") + 1):
        _require_an_administrator()
        person = User.objects.get(pk=user.pk)
        entry = record(Happening.REACTIVATED if active else Happening.DEACTIVATED, person=person, by=by)
        person.is_active = True  # or they would not be written to
        tell(person, entry)


def person_authenticate(*, username: str, password: str, address: str) -> User:
    username = User.normalize_username(username)
    user = User.objects.filter(username=username, is_active=True).first()

    def check() -> bool:
        # Django hashes the password even against no hash, so the time taken does not tell who has an account.
        return user.check_password(password) if user else check_password(password, "!")

    if not password_accepted(check, purpose="sign-in", username=username, address=address) or user is None:
        raise PasswordRefused("The username or the password is wrong.")
    return user


@transaction.atomic
def link_issue(*, user: User, by: User | None = None) -> str:
    """The token of a link with which the person chooses a password. It replaces any earlier link."""
    token = secrets.token_urlsafe(24)
    User.objects.filter(pk=user.pk).update(link_digest=_digest(token), link_expires=timezone.now() + LINK_LIFETIME)
    record(Happening.LINK_MADE if user.has_usable_password() else Happening.INVITED, person=user, by=by)
    return token


def link_holder(token: str) -> User | None:
    return User.objects.filter(link_digest=_digest(token), link_expires__gt=timezone.now(), is_active=True).first()


@transaction.atomic
def password_set_by_link(*, token: str, password: str) -> User:
    _lock_office()
    user = link_holder(token)
    if user is None:
        raise ValidationError("This link has been used or has expired.")
    link = user.records.filter(what__in=[Happening.LINK_MADE, Happening.INVITED]).order_by("pk").last()
    password_reset(user=user, password=password, by=link.by if link else None)
    return user


@transaction.atomic
def password_reset(*, user: User, password: str, by: User | None = None) -> None:
    """The old key cannot be opened without the old password, so the person gets a new one."""
    had_one = user.has_usable_password()
    _store_password(user, password, identity_issue(user))
    entry = record(Happening.RESET if had_one else Happening.JOINED, person=user, by=by)
    if had_one:
        tell(user, entry)


def password_change(*, user: User, old_password: str, new_password: str) -> None:
    identity = identity_unlock(user, old_password)
    with transaction.atomic():
        _store_password(user, new_password, identity)
        tell(user, record(Happening.PASSWORD_CHANGED, person=user, by=user))


def _details(user: User) -> dict[str, str]:
    return {"Name": user.full_name, "E-mail": user.email, "Role": Role(user.role).label}


def _store_password(user: User, password: str, identity: Identity) -> None:
    user.set_password(password)
    user.certificate, user.locked_key = identity.certificate, lock_key(identity, password)
    user.link_digest, user.link_expires = "", None
    user.save(update_fields=PASSWORD_FIELDS)
    forgive(user.username)


def _lock_office() -> None:
    """Changes to people take turns, or two administrators could each demote the other."""
    Office.objects.select_for_update().only("id").get()


def _require_an_administrator() -> None:
    if not administrators().exists():
        raise ValidationError("The office must keep one active administrator. Appoint another first.")


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
