from argparse import ArgumentParser
from http.client import HTTPException
from subprocess import SubprocessError
from typing import Any

from django.core.management import BaseCommand, CommandError

from calcsheet.console.text import columns
from calcsheet.operations.printing import require_pango
from calcsheet.verification.benchmarks.office import office_figures
from calcsheet.verification.benchmarks.server import BenchmarkFailed
from calcsheet.verification.benchmarks.timing import seconds, yardstick
from calcsheet.verification.benchmarks.truss import truss_figures


class Command(BaseCommand):
    help = "Time checks, sizings, sheets and a truss; with --office, a busy server too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--office", action="store_true", help="also load a throwaway server on 127.0.0.1, for two or three minutes"
        )

    def handle(self, *args: Any, office: bool, **options: Any) -> None:
        require_pango()
        from calcsheet.verification.benchmarks.alone import engine_figures, sheet_figures  # slow to load

        figures = [*engine_figures(), *sheet_figures()]
        try:
            figures.extend(truss_figures())
            figures.extend(office_figures() if office else ())
        except (BenchmarkFailed, HTTPException, OSError, SubprocessError) as error:
            raise CommandError(f"The benchmark stopped: {error}") from error
        finally:
            self.stdout.write(columns([("Work", "Measured", "Target", ""), *(each.row for each in figures)], "<>><"))
        self.stdout.write(f"Y is the time of sum(i * i for i in range(1_000_000)): {seconds(yardstick):.3f} s here.")
