from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from calcsheet.engine.refusal import quoted
from calcsheet.engine.wording import counted, listed
from calcsheet.operations.database import explained_failure, require_office, upgrade_database
from calcsheet.projects.models import Job


class Command(BaseCommand):
    help = "Write a job's member documents and signed PDFs to a folder."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("number", metavar="JOB_NO")
        parser.add_argument("folder", metavar="DIR", type=Path)
        parser.add_argument("--replace", action="store_true", help="overwrite files in DIR that differ")

    def handle(self, *args: Any, number: str, folder: Path, replace: bool, **options: Any) -> None:
        require_office()
        upgrade_database()
        try:
            with explained_failure():
                names = _write(_job(number), folder, replace)
        except OSError as error:
            raise CommandError(f"{error.filename or folder} cannot be written: {error.strerror}.") from error
        sheets = sum(name.endswith(".pdf") for name in names)
        documents = len(names) - sheets
        self.stdout.write(
            f"Wrote {counted(documents, 'member document')} and {counted(sheets, 'signed PDF')} to {folder}."
        )


def _job(number: str) -> Job:
    exact, folded = Job.objects.filter(number=number.strip()), Job.objects.filter(number_key=Job.key_of(number))
    if job := exact.first() or folded.first():
        return job
    known = listed(list(Job.objects.order_by("-active_at").values_list("number", flat=True)))
    raise CommandError(f"There is no job {quoted(number)}." + (f" The office has {known}." if known else ""))


def _write(job: Job, folder: Path, replace: bool) -> list[str]:
    # Not at the top: `--help` loads every command, and this loads the PDF libraries.
    from calcsheet.projects.exporting import job_files

    if folder.is_dir() and not replace:
        for name, content in job_files(job):
            if (path := folder / name).exists() and path.read_bytes() != content:
                raise CommandError(f"{path} exists and differs. Choose another folder, or add --replace.")
    folder.mkdir(parents=True, exist_ok=True)
    names = []
    for name, content in job_files(job):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
        names.append(name)
    return names
