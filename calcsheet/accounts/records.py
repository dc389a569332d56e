"""The record of changes to accounts: writing it, telling the person, and reading it."""

from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from calcsheet.accounts.models import AccountRecord, Happening, User
from calcsheet.accounts.notices import notify

RECENT = timedelta(days=30)
SEEN = "record-seen"  # in the session, so that whoever takes over an account cannot dismiss the news for its owner
_NEWS = [Happening.CHANGED, Happening.LINK_MADE, Happening.RESET, Happening.DEACTIVATED, Happening.REACTIVATED]


def record(what: Happening, *, person: User | None = None, by: User | None = None, detail: str = "") -> AccountRecord:
    return AccountRecord.objects.create(person=person, by=by, what=what, detail=detail)


def tell(person: User, entry: AccountRecord) -> None:
    """By e-mail, to the address that `person` holds: after a change of address, that should be the old one too."""
    lines = [f"Your account {person.username}: {str(entry).lower()}, {entry.cause}.", entry.detail]
    lines.append("If you did not expect this, tell the head of your office. The whole record is under Office.")
    notify(person, f"Your Calcsheet account: {str(entry).lower()}", "\n\n".join(filter(None, lines)) + "\n")


def records() -> QuerySet[AccountRecord]:
    return AccountRecord.objects.select_related("person", "by").order_by("-pk")


def latest_of(person: User) -> QuerySet[AccountRecord]:
    return records().filter(person=person)[:20]


def news_for(person: User, *, seen: int = 0) -> QuerySet[AccountRecord]:
    """What others have lately done to the account."""
    lately = records().filter(person=person, what__in=_NEWS, at__gt=timezone.now() - RECENT, pk__gt=seen)
    return lately.exclude(by=person)


def reset_before(person_id: int, moment: datetime) -> AccountRecord | None:
    """The last reset shortly before that moment. Whoever made its link could have chosen the password."""
    resets = records().filter(person=person_id, what=Happening.RESET, at__range=(moment - RECENT, moment))
    return resets.exclude(by=person_id).first()
