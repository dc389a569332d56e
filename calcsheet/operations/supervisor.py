"""Keeping one worker process alive beside the server, and no longer than the server."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

import django

from calcsheet.children import give_way, pipes_to_parent, start_child, stop_child
from calcsheet.operations.lending import Borrowed, Line, lend
from calcsheet.sheets.rendering import pool, render_elsewhere

logger = logging.getLogger(__name__)

RESTART_SECONDS = 2


@contextmanager
def supervised_worker() -> Iterator[None]:
    stop = Event()
    supervisor = Thread(target=_supervise, args=(stop,))
    supervisor.start()
    try:
        yield
    finally:
        stop.set()
        supervisor.join()


def _supervise(stop: Event) -> None:
    from calcsheet.operations import worker  # the new process imports this module before Django is set up

    while not stop.is_set():
        worker_id = worker.new_worker_id()
        process = start_child(__name__, worker_id)
        give_way(process)
        assert process.stdin and process.stdout
        lending = Thread(target=lend, args=(pool(), Line(process.stdout, process.stdin)))
        lending.start()
        while process.poll() is None and not stop.wait(0.2):
            pass
        process.kill()
        lending.join()
        stop_child(process)
        worker.forget(worker_id)
        if not stop.wait(RESTART_SECONDS):
            logger.warning("The worker stopped with exit code %s. Starting another.", process.returncode)


def _work(worker_id: str) -> None:
    typesetters = Borrowed(Line(*pipes_to_parent()))
    django.setup()
    from calcsheet.operations import worker

    render_elsewhere(typesetters.submit)
    worker.work(worker_id, until=typesetters.listen)


if __name__ == "__main__":
    _work(sys.argv[1])
