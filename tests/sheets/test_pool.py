"""Setting sheets in other processes, and setting a draft only once."""

import os
import signal
import subprocess
import sys
from concurrent.futures import Future
from io import BytesIO
from threading import Event

import pytest
from pypdf import PdfReader

from calcsheet.sheets import pool as pools
from calcsheet.sheets import rendering, shelf
from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.pool import Pool, TypesettingFailed
from calcsheet.sheets.rendering import render, render_many
from tests.processes import ROOT, eventually, is_running

UNGUARDED_SCRIPT = """
import time
from calcsheet.sheets.manuscripts import Manuscript
from calcsheet.sheets.rendering import pool, render_many

print("begun")
print([label for label, pdf in render_many((n, Manuscript(f"<p>{n}")) for n in range(5)) if pdf.startswith(b"%PDF")])
print(*(each.process.pid for each in pool()._idle), flush=True)
time.sleep(120)
"""


def text_of(pdf):
    return PdfReader(BytesIO(pdf)).pages[0].extract_text()


@pytest.fixture
def children(monkeypatch):
    started, start = [], pools.start_child
    monkeypatch.setattr(pools, "start_child", lambda *given: started.append(start(*given)) or started[-1])
    yield started
    for child in started:
        pools.stop_child(child)


@pytest.fixture
def asked(monkeypatch, tmp_path):
    """The manuscripts that reach a typesetter, which answers each with its own HTML."""
    manuscripts = []

    def submit(manuscript):
        manuscripts.append(manuscript)
        pdf = Future()
        pdf.set_result(manuscript.html.encode())
        return pdf

    monkeypatch.setattr(rendering, "_elsewhere", submit)
    monkeypatch.setattr(shelf, "_room", 0)
    monkeypatch.setenv("CALCSHEET_DATA", str(tmp_path))
    return manuscripts


def test_a_killed_typesetter_is_replaced_and_no_sheet_is_lost(children, monkeypatch):
    pool, order, start, released = Pool(1), [], pools.start_child, Event()

    def start_and_hold(*given):
        child = start(*given)
        released.wait()  # so that the first sheet is not set before the kill, nor before the others are queued
        return child

    monkeypatch.setattr(pools, "start_child", start_and_hold)
    try:
        pdfs = {"first": pool.submit(Manuscript("<p>first"))}
        eventually(lambda: children)[0].kill()
        pdfs |= {word: pool.submit(Manuscript(f"<p>{word}", urgent=word == "urgent")) for word in ("second", "urgent")}
        for word, pdf in pdfs.items():
            pdf.add_done_callback(lambda _, word=word: order.append(word))
    finally:
        released.set()
    assert all(word in text_of(pdf.result()) for word, pdf in pdfs.items())
    assert (order[:2], len(children)) == (["first", "urgent"], 2)


def test_an_idle_typesetter_gives_back_its_memory(children, monkeypatch):
    monkeypatch.setattr(pools, "IDLE_SECONDS", 0.01)
    assert "rest" in text_of(Pool(2).submit(Manuscript("<p>rest")).result())
    [child] = children
    eventually(lambda: child.returncode is not None)


def test_a_fault_in_a_typesetter_is_reported(children):
    with pytest.raises(TypesettingFailed, match="KeyError: 'foolscap'"):
        Pool(1).submit(Manuscript("<p>x", paper="foolscap")).result()


def test_a_typesetter_that_hangs_is_given_up(children, monkeypatch):
    monkeypatch.setattr(pools, "LONGEST_SECONDS", 0)
    with pytest.raises(TypesettingFailed, match="stopped twice"):
        Pool(1).submit(Manuscript("<p>x")).result()
    assert [child.returncode for child in children] == [-signal.SIGKILL] * 2


def test_a_plain_script_needs_no_guard_and_leaves_no_orphans_when_killed(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED_SCRIPT)
    variables = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    variables |= {"PYTHONPATH": str(ROOT), "CALCSHEET_TYPESETTERS": "2", "CALCSHEET_DATA": str(tmp_path / "data")}
    command = [sys.executable, "script.py"]
    with subprocess.Popen(command, cwd=tmp_path, env=variables, stdout=subprocess.PIPE, text=True) as script:
        begun, labels, pids = (script.stdout.readline().strip() for _ in range(3))
        script.kill()
    assert (begun, labels, len(pids.split())) == ("begun", "[0, 1, 2, 3, 4]", 2)
    eventually(lambda: not any(map(is_running, pids.split())))
    assert not (tmp_path / "data").exists()


def test_a_few_sheets_start_no_process(children):
    rendering.pool().rest()
    pdfs = dict(render_many((word, Manuscript(f"<p>{word}")) for word in ("one", "two")))
    assert all(word in text_of(pdf) for word, pdf in pdfs.items())
    assert (list(pdfs), children) == (["one", "two"], [])


def test_many_are_read_only_a_few_ahead_and_come_back_in_order(asked):
    sources = {0: None, 1: b"signed"}
    pdfs = render_many((n, sources.get(n, Manuscript(str(n)))) for n in range(1000))
    assert [next(pdfs) for _ in range(4)] == [(0, None), (1, b"signed"), (2, b"2"), (3, b"3")]
    assert len(asked) <= 6


def test_a_draft_is_set_again_only_when_something_in_it_changes(asked):
    drafts = [Manuscript("a", keep=True), Manuscript("b", keep=True), Manuscript("a", "letter", keep=True)]
    drafts += [Manuscript("a", attachments={"member.json": b"{}"}, keep=True)]
    assert [render(each) for each in drafts * 2] == [b"a", b"b", b"a", b"a"] * 2
    assert asked == drafts


def test_a_draft_asked_for_twice_at_once_is_set_once(asked):
    setting, draft = Future(), Manuscript("a", keep=True)
    both = [rendering._start(draft, lambda given: asked.append(given) or setting) for _ in range(2)]
    setting.set_result(b"pdf")
    assert ([each.result() for each in both], len(asked)) == ([b"pdf"] * 2, 1)


def test_a_sheet_to_be_signed_is_not_kept(asked, tmp_path):
    assert [render(Manuscript("a")) for _ in range(2)] == [b"a", b"a"]
    assert (len(asked), list(tmp_path.iterdir())) == (2, [])


def test_a_spoilt_or_unwritable_shelf_costs_only_time(asked, tmp_path):
    draft = Manuscript("whole", keep=True)
    render(draft)
    [kept] = (tmp_path / "drafts").iterdir()
    kept.write_bytes(kept.read_bytes()[:-1])
    assert render(draft) == b"whole"
    kept.unlink()
    kept.parent.rmdir()
    kept.parent.write_text("not a folder")
    assert (render(draft), len(asked)) == (b"whole", 3)


def test_nothing_is_kept_on_a_disk_that_is_nearly_full(asked, tmp_path, monkeypatch):
    monkeypatch.setattr(shelf, "LEAST_FREE_BYTES", 1e18)
    assert render(Manuscript("a", keep=True)) == b"a"
    assert list((tmp_path / "drafts").iterdir()) == []


def test_the_shelf_is_bounded_and_the_longest_unused_give_way(asked, tmp_path, monkeypatch):
    monkeypatch.setattr(shelf, "MOST_BYTES", 3500)
    a, b, c, d = (Manuscript(letter * 1000, keep=True) for letter in "abcd")
    for age, draft in enumerate((a, b, c)):
        render(draft)
        os.utime(tmp_path / "drafts" / shelf.key_of(draft), (age, age))
    for draft in (a, d, a, c, b):
        render(draft)
    assert asked == [a, b, c, d, b]
    assert sum(path.stat().st_size for path in (tmp_path / "drafts").iterdir()) <= 3500


@pytest.mark.parametrize("gives_way", [False, True])
def test_a_servers_typesetters_give_way_to_its_pages(children, gives_way):
    pool = Pool(1)
    pool.gives_way = gives_way
    pool.submit(Manuscript("<p>One")).result()
    own, childs = (os.getpriority(os.PRIO_PROCESS, pid) for pid in (0, children[0].pid))
    assert childs == (min(own + 5, 19) if gives_way else own)
