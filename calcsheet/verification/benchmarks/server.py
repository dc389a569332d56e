"""A real server with a throwaway office, on 127.0.0.1, and the means of visiting and watching it."""

import json
import os
import re
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Timer
from typing import Any, NamedTuple
from urllib.parse import urlencode

import calcsheet

LONGEST_SECONDS = 600  # after which the server is stopped, and so the benchmark
COMMAND = (sys.executable, "-c", "from calcsheet.cli import main; main()")
_TOKEN = "b" * 32


class BenchmarkFailed(Exception):
    pass


class Answer(NamedTuple):
    text: str
    location: str


@dataclass(frozen=True)
class Server:
    pid: int
    port: int
    database: Path
    seats: dict[str, Any]  # see seeding.py

    def ask(
        self, seat: dict[str, Any], path: str, form: Any = None, *, htmx: bool = False, status: int = 200
    ) -> Answer:
        headers = {"Cookie": f"sessionid={seat['session']}; csrftoken={_TOKEN}", "X-CSRFToken": _TOKEN}
        headers |= {"Content-Type": "application/x-www-form-urlencoded"} | ({"HX-Request": "true"} if htmx else {})
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=LONGEST_SECONDS)) as line:
            line.request("POST" if form else "GET", path, form and urlencode(form, doseq=True), headers)
            response = line.getresponse()
            if response.status != status:
                raise BenchmarkFailed(f"{path} answered {response.status}, and not {status}.")
            return Answer(response.read().decode(errors="replace"), response.headers.get("Location", ""))

    def count(self, query: str, *values: Any) -> int:
        with closing(sqlite3.connect(self.database, timeout=60)) as database:
            return int(database.execute(f"SELECT count(*) FROM {query}", values).fetchone()[0])

    def wait_for(self, count: int, query: str, *values: Any) -> None:
        while self.count(query, *values) < count:
            self.ask(self.seats["editor"], "/health")  # fails once the server has been stopped
            time.sleep(0.25)

    def seconds_locked_out(self) -> float:
        """How long a writer who came now would wait for SQLite's write lock."""
        start = time.perf_counter()
        with closing(sqlite3.connect(self.database, timeout=0)) as database:
            while time.perf_counter() - start < LONGEST_SECONDS:
                with suppress(sqlite3.OperationalError):
                    database.execute("BEGIN IMMEDIATE")
                    break
                time.sleep(0.005)
            return time.perf_counter() - start

    def megabytes(self) -> tuple[float, float]:
        """Of the server and every process under it: with the pages that they share counted once, and counted in each.

        Both are nought except on Linux.
        """
        kibibytes, waiting = Counter[str](), [self.pid]
        while waiting:
            with suppress(OSError):
                process = Path(f"/proc/{waiting.pop()}")
                for name, size in re.findall(r"^(Pss|Rss): +(\d+)", (process / "smaps_rollup").read_text(), re.M):
                    kibibytes[name] += int(size)
                for thread in (process / "task").iterdir():
                    with suppress(OSError):
                        waiting += map(int, (thread / "children").read_text().split())
        return kibibytes["Pss"] * 1024 / 1e6, kibibytes["Rss"] * 1024 / 1e6


def apart_from_the_office(folder: Path) -> dict[str, Any]:
    """Options for a process that takes none of this shell's office: not its database, its secret or its mail."""
    variables = {name: value for name, value in os.environ.items() if not name.startswith("CALCSHEET_")}
    variables |= {"CALCSHEET_DATA": str(folder), "DATABASE_URL": "", "DJANGO_SETTINGS_MODULE": "calcsheet.settings"}
    return {"env": variables, "cwd": Path(calcsheet.__file__).parent.parent, "text": True}


@contextmanager
def serving(*, signers: int, packed: int) -> Iterator[Server]:
    with TemporaryDirectory(prefix="calcsheet-benchmark-", ignore_cleanup_errors=True) as folder:
        where = apart_from_the_office(Path(folder))
        seeding = [sys.executable, "-m", f"{__package__}.seeding", str(signers), str(packed)]
        seats = json.loads(subprocess.check_output(seeding, timeout=LONGEST_SECONDS, **where))
        with subprocess.Popen([*COMMAND, "serve", "--port=0"], stdout=subprocess.PIPE, **where) as process:
            deadline = Timer(LONGEST_SECONDS, process.kill)
            deadline.start()
            try:
                assert process.stdout
                if not (port := re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())):
                    raise BenchmarkFailed("The server did not start.")
                yield Server(process.pid, int(port[1]), Path(folder) / "office.sqlite3", seats)
            finally:
                deadline.cancel()
                process.terminate()
