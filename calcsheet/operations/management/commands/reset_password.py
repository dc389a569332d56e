from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.urls import reverse

from calcsheet.accounts.identities import LOST_SECRET, secret_warning
from calcsheet.accounts.models import User
from calcsheet.accounts.services import LINK_LIFETIME, link_issue
from calcsheet.operations.database import prepare_database


class Command(BaseCommand):
    help = "Print a one-time link with which a person chooses a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", metavar="USER")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        prepare_database()
        active = User.objects.filter(is_active=True)
        user = active.filter(username=User.normalize_username(username)).first()
        if user is None:
            usernames = ", ".join(active.values_list("username", flat=True)) or "nobody yet"
            raise CommandError(f"No active person has the username {username!r}. There are: {usernames}.")
        path = reverse("accounts:choose-password", args=[link_issue(user=user)])
        self.stdout.write(f"This link sets the password of {user}. It works once, within {LINK_LIFETIME.days} days:")
        self.stdout.write(f"  {settings.PUBLIC_URL or 'http://127.0.0.1:8000'}{path}")
        if not settings.PUBLIC_URL:
            self.stdout.write("If the server has another host or port, change that part of the link.")
        if secret_warning() == LOST_SECRET:
            self.stderr.write(f"The link will not work yet. {LOST_SECRET}")
