"""A bounded pool of typesetting processes, started as they are needed and stopped when they are idle."""

import atexit
import pickle
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import count
from queue import PriorityQueue
from threading import Lock, Timer

from calcsheet.children import give_way, start_child, stop_child
from calcsheet.sheets.manuscripts import Manuscript

IDLE_SECONDS = 60.0
LONGEST_SECONDS = 600.0
_ATTEMPTS = 2
_MOST_SHEETS = 200  # for one process, so that whatever the libraries leak stays small
_LARGE_HTML = 400_000  # characters; a process never gives back the memory that so many took


class TypesettingFailed(Exception):
    """No PDF was made."""


class Pool:
    def __init__(self, size: int) -> None:
        self.size = size
        self.gives_way = False  # to the process that owns it
        self._threads = ThreadPoolExecutor(size, "pool")
        self._waiting: PriorityQueue[tuple[bool, int, Manuscript, Future[bytes]]] = PriorityQueue()
        self._arrivals = count()
        self._idle: dict[_Typesetter, Timer] = {}
        self._lock = Lock()
        atexit.register(self.rest)

    def submit(self, manuscript: Manuscript) -> Future[bytes]:
        """First come, first served, and the urgent before the rest."""
        pdf: Future[bytes] = Future()
        self._waiting.put((not manuscript.urgent, next(self._arrivals), manuscript, pdf))
        self._threads.submit(self._set_next)
        return pdf

    @property
    def is_ready(self) -> bool:
        """A process is running and free."""
        return bool(self._idle)

    def rest(self) -> None:
        """Stop the idle processes now."""
        for typesetter in list(self._idle):
            self._retire(typesetter)

    def _set_next(self) -> None:
        _, _, manuscript, pdf = self._waiting.get()
        try:
            pdf.set_result(self._set(manuscript))
        except Exception as error:
            pdf.set_exception(error)

    def _set(self, manuscript: Manuscript) -> bytes:
        for _ in range(_ATTEMPTS):
            typesetter = self._take()
            answer = typesetter.ask(manuscript)
            if isinstance(answer, bytes) and typesetter.sheets < _MOST_SHEETS and len(manuscript.html) < _LARGE_HTML:
                self._give_back(typesetter)
            else:
                typesetter.stop()
            if isinstance(answer, bytes):
                return answer
            if answer:
                raise TypesettingFailed(answer)
        raise TypesettingFailed("The process that sets sheets stopped twice. The machine may be short of memory.")

    def _take(self) -> "_Typesetter":
        with self._lock:
            while self._idle:
                typesetter, timer = self._idle.popitem()  # the last used, so that one which is not needed can rest
                timer.cancel()
                if typesetter.process.poll() is None:
                    return typesetter
                typesetter.stop()
        typesetter = _Typesetter()
        if self.gives_way:
            give_way(typesetter.process)
        return typesetter

    def _give_back(self, typesetter: "_Typesetter") -> None:
        timer = Timer(IDLE_SECONDS, self._retire, [typesetter])
        timer.daemon = True
        with self._lock:
            self._idle[typesetter] = timer
            timer.start()

    def _retire(self, typesetter: "_Typesetter") -> None:
        with self._lock:
            if timer := self._idle.pop(typesetter, None):
                timer.cancel()
                typesetter.stop()


class _Typesetter:
    def __init__(self) -> None:
        self.process, self.sheets = start_child("calcsheet.sheets.typesetter"), 0

    def ask(self, manuscript: Manuscript) -> bytes | str | None:
        """The PDF; or what went wrong; or nothing, if the process died or hung."""
        assert self.process.stdin and self.process.stdout
        deadline = Timer(LONGEST_SECONDS, self.process.kill)
        deadline.daemon = True
        deadline.start()
        self.sheets += 1
        try:
            pickle.dump(manuscript, self.process.stdin)
            self.process.stdin.flush()
            answer: bytes | str = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        finally:
            deadline.cancel()
        return answer

    def stop(self) -> None:
        stop_child(self.process)
