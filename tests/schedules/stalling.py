"""The `calcsheet` command, but long work stops for good after its first member, so that it can be killed mid-way."""

import sys
from threading import Event

from calcsheet.cli import main
from calcsheet.schedules.services import pacing

PROGRAM = [sys.executable, "-m", "tests.schedules.stalling"]


def stalling(report):
    def report_and_stall(done):
        report(done)
        if done:
            Event().wait()

    return report_and_stall


if __name__ == "__main__":
    pacing.now_and_then = stalling
    main()
