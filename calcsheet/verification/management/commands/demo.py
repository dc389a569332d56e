from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError

from calcsheet.engine.refusal import Refusal
from calcsheet.operations.database import explained_failure, prepare_database
from calcsheet.operations.printing import require_pango
from calcsheet.projects.models import Job


class Command(BaseCommand):
    help = "Add a checked truss, the job DEMO with the worked examples, and two accounts to try."

    def handle(self, *args: Any, **options: Any) -> None:
        require_pango()
        from calcsheet.verification.demonstration import (  # needs Pango
            JOB_NUMBER,
            SIGNED_MARK,
            TRUSS_NUMBER,
            demo_create,
        )

        prepare_database()
        if Job.objects.filter(number__iexact=JOB_NUMBER).exists():
            self.stdout.write(f"There is a job {JOB_NUMBER} already, so nothing was changed.")
            self.stdout.write("If a demo account's password is lost, use `reset-password`.")
            return
        self.stdout.write("Sizing a truss and signing its sheets. This can take a minute.")
        self.stdout.flush()
        try:
            with explained_failure():
                passwords = demo_create()
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        except Refusal as refusal:
            raise CommandError(f"The demo could not be finished. {refusal.faults[0].message}") from refusal
        lines = [
            f"Added the job {TRUSS_NUMBER}: a roof truss that is sized, checked and issued.",
            f"Added the job {JOB_NUMBER}. {SIGNED_MARK} is made and checked.",
            "Many examples check only part of a member, so they show as incomplete or as failing on a detail.",
            "",
            "Run `serve` and sign in. These passwords are not shown again:",
            *(f"  {username:<16}{password}" for username, password in passwords.items()),
            "",
            "Both accounts can change any open job. Deactivate them before real work starts.",
        ]
        self.stdout.write("\n".join(lines))
