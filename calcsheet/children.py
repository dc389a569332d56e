"""Processes of our own that talk to their parent through their input and output.

They are plain subprocesses. Those of `multiprocessing` would run the caller's script again unless it had a `__main__`
guard, and would need one more process to clear up after them.
"""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO

_NICER = 5


def child_command(module: str, *arguments: str) -> list[str]:
    return [sys.executable, "-P", "-m", module, *arguments]


def child_environment() -> dict[str, str]:
    """It must find what this process found, however this one's path came about, and whatever its folder is now."""
    found = [*(str(Path(path).absolute()) for path in sys.path if path), str(Path(__file__).resolve().parent.parent)]
    return os.environ | {"PYTHONPATH": os.pathsep.join(found)}


def start_child(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    """The child should end when its input does, which is when its parent does, even if that is killed."""
    return subprocess.Popen(
        child_command(module, *arguments),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=child_environment(),
        process_group=0 if os.name == "posix" else None,  # Ctrl+C is for its parent
    )


def give_way(child: subprocess.Popen[bytes]) -> None:
    """When processors are short, the parent goes first: it has people waiting at their keyboards."""
    with suppress(AttributeError, OSError):  # Windows has no such call, and the child may have ended
        os.setpriority(os.PRIO_PROCESS, child.pid, os.getpriority(os.PRIO_PROCESS, 0) + _NICER)


def stop_child(child: subprocess.Popen[bytes]) -> None:
    child.kill()
    child.wait()
    for pipe in filter(None, (child.stdin, child.stdout)):
        with suppress(OSError):
            pipe.close()


def pipes_to_parent() -> tuple[IO[bytes], IO[bytes]]:
    """For the child: what it reads, and what it writes. Whatever a library prints cannot then pass for an answer."""
    outgoing = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    return sys.stdin.buffer, outgoing
