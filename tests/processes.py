"""Running the real program in processes of its own."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from django.db import connection

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = [sys.executable, str(ROOT / "manage.py")]


def this_office():
    """The variables that point a process at the test's database. The test needs `transactional_db`."""
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        return {"DATABASE_URL": f"sqlite:///{name}"}
    return {"DATABASE_URL": urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()}


def another_office(folder):
    """The variables for a machine with a SQLite database and a secret of its own."""
    return {"CALCSHEET_DATA": str(folder), "DATABASE_URL": ""}


def calcsheet(*arguments, **variables):
    command = [*PROGRAM, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=120)


@contextmanager
def running(*arguments, program=None, **variables):
    """Start `serve` or `worker` and wait until it is ready. The process gains `printed`, and a server `url`."""
    command = [*(program or PROGRAM), *arguments]
    with subprocess.Popen(command, env=os.environ | variables, stdout=subprocess.PIPE, text=True) as run:
        try:
            run.printed = ""
            while "Ctrl+C" not in run.printed:
                line = run.stdout.readline()
                assert line, f"It ended after printing: {run.printed}"
                run.printed += line
            if address := re.search(r"serving at (\S+)/", run.printed):
                run.url = address[1]
            yield run
        finally:
            run.terminate()


def eventually(condition):
    deadline = time.monotonic() + 90
    while not (result := condition()):
        assert time.monotonic() < deadline, "It did not come about."
        time.sleep(0.1)
    return result


def is_running(pid):
    """An orphan that has ended may wait for ever to be reaped, as in a container."""
    try:
        os.kill(int(pid), 0)
        return sys.platform != "linux" or ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except (ProcessLookupError, FileNotFoundError):
        return False
