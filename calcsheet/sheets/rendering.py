"""Templates to PDFs, one or many.

A command or a script sets a few sheets itself, which is quicker than starting a process, and many in the pool. A server
or a worker calls `render_elsewhere`, and then sets none itself.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain, islice
from threading import RLock
from typing import Any, TypeVar, overload

from django.template.loader import render_to_string

from calcsheet import environment
from calcsheet.sheets import shelf
from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.pool import Pool
from calcsheet.sheets.subscripts import without_boxes

Label = TypeVar("Label")
Submit = Callable[[Manuscript], Future[bytes]]

_WORTH_A_POOL = 4  # sheets

_elsewhere: Submit | None = None
_under_way: dict[str, Future[bytes]] = {}
_lock = RLock()


def compose(
    template: str, context: Mapping[str, Any], *, paper: str = "a4", attachments: Mapping[str, bytes] | None = None
) -> Manuscript:
    """The template is styled by static/css/sheet.css."""
    return Manuscript(without_boxes(render_to_string(template, dict(context))), str(paper), dict(attachments or {}))


def render_pdf(
    template: str, context: Mapping[str, Any], *, paper: str = "a4", attachments: Mapping[str, bytes] | None = None
) -> bytes:
    return render(replace(compose(template, context, paper=paper, attachments=attachments), urgent=True))


def render(manuscript: Manuscript) -> bytes:
    return _start(manuscript, _typesetter(many=False)).result()


@overload
def render_many(items: Iterable[tuple[Label, Manuscript | bytes]]) -> Iterator[tuple[Label, bytes]]: ...
@overload
def render_many(items: Iterable[tuple[Label, Manuscript | bytes | None]]) -> Iterator[tuple[Label, bytes | None]]: ...
def render_many(items: Iterable[tuple[Label, Manuscript | bytes | None]]) -> Iterator[tuple[Label, bytes | None]]:
    """Each label with its PDF, in the order given. What is not a manuscript passes through as it is.

    `items` is read in the caller's thread and only a few ahead, so a generator of any length takes little memory, and
    someone else's sheet never queues behind more than those few.
    """
    items = iter(items)
    first = list(islice(items, _WORTH_A_POOL))
    submit = _typesetter(many=len(first) == _WORTH_A_POOL)
    started: deque[tuple[Label, Future[bytes] | bytes | None]] = deque()

    def oldest() -> tuple[Label, bytes | None]:
        label, pdf = started.popleft()
        return label, pdf.result() if isinstance(pdf, Future) else pdf

    for label, source in chain(first, items):
        started.append((label, _start(source, submit) if isinstance(source, Manuscript) else source))
        if len(started) > 2 * pool().size:
            yield oldest()
    while started:
        yield oldest()


def render_elsewhere(submit: Submit | None = None) -> None:
    """From now on, every sheet goes to `submit`, or else to the pool."""
    global _elsewhere
    _elsewhere = submit or pool().submit
    pool().gives_way = True


def warm_up() -> None:
    """Starts the pool, so that it loads its libraries and fonts while the caller works out what to set."""
    for _ in range(pool().size if pool().size > 1 else 0):
        pool().submit(Manuscript("<p>A <b>first</b> page"))


def _typesetter(*, many: bool) -> Submit:
    return _elsewhere or (pool().submit if pool().is_ready or (many and pool().size > 1) else _here)


@cache
def pool() -> Pool:
    return Pool(environment.typesetters())


def _start(manuscript: Manuscript, submit: Submit) -> Future[bytes]:
    if not manuscript.keep:
        return submit(manuscript)
    key = shelf.key_of(manuscript)
    with _lock:
        if key in _under_way:
            return _under_way[key]
        kept: Future[bytes] = Future()
        if pdf := shelf.fetch(key):
            kept.set_result(pdf)
            return kept
        setting = submit(manuscript)
        _under_way[key] = kept
    setting.add_done_callback(lambda _: _keep(key, setting, kept))
    return kept


def _keep(key: str, setting: Future[bytes], kept: Future[bytes]) -> None:
    error = setting.exception()
    if error is None:
        shelf.store(key, setting.result())
    with _lock:
        del _under_way[key]
    if error is None:
        kept.set_result(setting.result())
    else:
        kept.set_exception(error)


def _here(manuscript: Manuscript) -> Future[bytes]:
    from calcsheet.sheets.typesetting import typeset  # WeasyPrint's time and memory are spent only where it is used

    with _lock:
        return _one_thread().submit(typeset, manuscript)


@cache
def _one_thread() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(1, "typesetter")


def _forget_threads() -> None:
    pool.cache_clear()
    _one_thread.cache_clear()
    _under_way.clear()


with suppress(AttributeError):  # Windows has no fork
    os.register_at_fork(after_in_child=_forget_threads)
