"""Long work can be cancelled from its page, and then stores nothing."""

import pytest
from django.urls import reverse

from calcsheet.projects.services import preparing
from calcsheet.schedules.importing import documents as drafting
from calcsheet.schedules.models import PackFile, Upload
from calcsheet.schedules.services import pacing, runs
from tests.projects.samples import words
from tests.schedules.steps import bring, choose, confirm, documents, finish, start

TABLE = "Mark,Section,Length (m),Tension (kN)\n" + "".join(f"N{number},ISA 75x75x6,2,50\n" for number in range(4))


def address(run):
    return reverse("schedules:cancel", args=[run.job_id, run.pk])


@pytest.mark.parametrize("kind", ["size", "pack"])
def test_work_cancelled_before_its_turn_is_never_done(engineer_client, job, member, kind):
    before, run = documents(job), start(engineer_client, job, kind)
    assert address(run) in engineer_client.get(run.get_absolute_url()).content.decode()
    assert "Cancelled by Test Engineer. Nothing was changed." in words(engineer_client.post(address(run), follow=True))
    assert (finish(run).report, documents(job), PackFile.objects.count()) == (None, before, 0)


@pytest.mark.parametrize(("cancelled_at", "steps"), [(1, [0, 1]), (2, [0, 1, 2])])
def test_work_under_way_stops_at_its_next_step(engineer_client, job, member, monkeypatch, cancelled_at, steps):
    monkeypatch.setattr(pacing, "SECONDS_BETWEEN_CALLS", 0)
    run, done = start(engineer_client, job, "size"), []

    def work(run):
        report = runs.progress_of(run)
        for step in range(3):
            report(step)
            done.append(step)
            if step == cancelled_at:
                engineer_client.post(address(run))
        with runs.finishing(run):
            done.append("stored")

    runs.run_perform(run.pk, work)
    assert done == steps


def test_only_its_starter_or_an_administrator_cancels(
    engineer_client, checker_client, administrator_client, job, member
):
    run = start(engineer_client, job, "size")
    assert address(run) not in checker_client.get(run.get_absolute_url()).content.decode()
    assert checker_client.post(address(run)).status_code == 403
    assert "Cancelled by Test Administrator." in words(administrator_client.post(address(run), follow=True))


def test_finished_work_stands(engineer_client, job, member):
    run = finish(start(engineer_client, job, "size"))
    assert "already finished" in words(engineer_client.post(address(run), follow=True))
    run.refresh_from_db()
    assert run.report and not run.error


def cancel_upload(client, upload):
    return words(client.post(reverse("schedules:upload-cancel", args=[upload.job_id, upload.pk]), follow=True))


def cancel_first_reading(client, job, latest=0):
    return client.post(reverse("schedules:import-cancel", args=[job.pk]), {"latest": latest}, follow=True)


def interrupt(monkeypatch, module, at, action):
    """Does `action` while the module checks its member number `at`. Gives the marks that it has checked."""
    monkeypatch.setattr(pacing, "SECONDS_BETWEEN_CALLS", 0)
    check, marks = module.check, []

    def interrupted(document, catalogue):
        marks.append(document["mark"])
        if len(marks) == at:
            action()
        return check(document, catalogue)

    monkeypatch.setattr(module, "check", interrupted)
    return marks


@pytest.mark.parametrize("at", [2, 4])
def test_a_cancelled_import_stops_and_stores_nothing_and_can_be_made_later(engineer_client, job, monkeypatch, at):
    upload, said = bring(engineer_client, job, TABLE), []
    checked = interrupt(monkeypatch, preparing, at, lambda: said.append(cancel_upload(engineer_client, upload)))
    confirm(engineer_client, upload)
    assert "Cancelled. Nothing was imported." in said[0] and "Import 4 members" in said[0]
    assert (len(checked), documents(job), job.events.count()) == (at, {}, 1)
    confirm(engineer_client, Upload.objects.get())
    assert len(documents(job)) == 4


def test_an_import_that_is_cancelled_before_its_turn_is_never_made(engineer_client, job):
    upload = bring(engineer_client, job, TABLE)
    cancel_upload(engineer_client, upload)
    confirm(engineer_client, upload)
    assert documents(job) == {}


def test_a_finished_import_stands(engineer_client, job):
    upload = bring(engineer_client, job, TABLE)
    confirm(engineer_client, upload)
    said = cancel_upload(engineer_client, upload)
    assert "had already been imported" in said and "4 added" in said and len(documents(job)) == 4


@pytest.mark.parametrize("at", [2, 4])
def test_a_cancelled_first_reading_keeps_the_table(engineer_client, job, monkeypatch, at):
    checked = interrupt(monkeypatch, drafting, at, lambda: cancel_first_reading(engineer_client, job))
    upload = bring(engineer_client, job, TABLE)
    assert len(checked) == at and "has not been read" in words(engineer_client.get(upload.get_absolute_url()))
    assert "because the table has not been read" in words(confirm(engineer_client, upload)) and not documents(job)
    confirm(engineer_client, Upload.objects.get())
    assert len(documents(job)) == 4


def test_a_cancelled_second_reading_keeps_the_first(engineer_client, job, monkeypatch):
    upload = bring(engineer_client, job, TABLE)
    interrupt(monkeypatch, drafting, 2, lambda: cancel_upload(engineer_client, upload))
    after = choose(engineer_client, upload, steel="E350")
    assert (after.options["steel"], after.plan) == ("E250", upload.plan)


def test_cancelling_touches_no_earlier_table_and_nobody_else_s(engineer_client, administrator_client, job):
    upload = bring(engineer_client, job, TABLE)
    assert engineer_client.get(reverse("schedules:import", args=[job.pk])).context["latest"] == upload.pk
    for client, latest in ((engineer_client, upload.pk), (engineer_client, "x"), (administrator_client, 0)):
        assert cancel_first_reading(client, job, latest).status_code == 204
    assert administrator_client.post(reverse("schedules:upload-cancel", args=[job.pk, upload.pk])).status_code == 404
    assert Upload.objects.get().cancellations == 0
