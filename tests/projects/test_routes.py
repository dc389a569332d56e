"""Every route of the whole project, walked by those who should get nowhere.

A new route fails here until its view states a rule and, if its address names a record, `records` can supply one.
"""

import re
from uuid import uuid4

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import get_resolver

from calcsheet.accounts.access import Rule
from calcsheet.editor.models import Annex
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create
from calcsheet.projects.services.review import comment_add, sheets_send
from calcsheet.schedules.forms.importing import first_options
from calcsheet.schedules.models import PackFile
from calcsheet.schedules.services.imports import upload_create
from calcsheet.schedules.services.runs import run_start
from calcsheet.schedules.tasks import make_pack
from sections.models import CatalogueSection
from tests.accounts.routes import views
from tests.conftest import PASSWORD
from tests.projects.samples import diagonal, make

PUBLIC = {
    "^health/?$",
    "setup/",
    "sign-in/",
    "sign-out/",
    "account/link/<slug:token>/",
    "office/certificate.crt",
    "verify/",
}
IN_A_JOB = ("jobs/<", "members/<", "revisions/<")
SECRET = "Hushed"
ROUTES = dict(views(get_resolver().url_patterns))


@pytest.fixture
def records(plain_pages, engineer, checker, viewer):
    """A job that is closed to outsiders, by the words that come before each parameter of an address."""
    job = job_create(user=engineer, number=f"{SECRET}-1", title=SECRET, restricted=True, people=[checker, viewer])
    member = member_create(job=job, user=engineer, document=diagonal(SECRET))
    revision = make(member, engineer)
    sheets_send(job=job, user=engineer, members=[member], checker=checker)
    comment_add(revision=revision, user=checker, text=SECRET)
    run = run_start(job=job, user=engineer, kind="pack", token=uuid4(), request={"members": []}, task=make_pack)
    PackFile.objects.bulk_create(
        PackFile(run=run, suffix=suffix, content=SECRET.encode()) for suffix in ("pdf", "zip", "dxf")
    )
    upload = upload_create(job=job, user=engineer, name=SECRET, data=b"Mark\nT1\n", options=first_options(job))
    return {
        "jobs": job.pk,
        "members": member.pk,
        "revisions": revision.pk,
        "work": run.pk,
        "signing": job.batches.create(person=engineer, token=uuid4(), ended=True).pk,
        "import": upload.pk,
        "people": engineer.pk,
        "sections": CatalogueSection.objects.first().pk,
        "annexes": Annex.objects.create(name="Annex", gamma_m0=1, gamma_m2=1.25, gamma_m2_joint=1.25).pk,
        "carry-on": "unknown",
        "link": "unknown",
        "manual": "jobs",
    }


def walk(client, records, routes=ROUTES):
    """Each route's answers to GET and POST, and whether they wrote anything. Every write is then undone."""
    form = {"member": records["members"], "job": records["jobs"], "q": "hush", "text": "Hello", "password": PASSWORD}
    for route in routes:
        address = "/" + re.sub(r"([\w-]+)/<[^>]+>", lambda part: f"{part[1]}/{records[part[1]]}", route).strip("^?$")
        for ask in (client.get, client.post):
            with transaction.atomic(), CaptureQueriesContext(connection) as queries:
                response = ask(address, form)
                transaction.set_rollback(True)
            writes = [
                each["sql"]
                for each in queries
                if re.match(r'(INSERT|UPDATE|DELETE)(?!.*"django_session")', each["sql"])
            ]
            yield route, response, writes


def guarded_by(*rules):
    return [route for route, view in ROUTES.items() if view.access_rule in rules]


def test_only_the_listed_routes_are_public():
    assert set(guarded_by(Rule.PUBLIC)) == PUBLIC


def test_a_stranger_is_sent_to_sign_in_from_everywhere_else(client, records):
    for route, response, writes in walk(client, records):
        assert not writes, route
        assert SECRET.encode() not in response.getvalue(), route
        assert route in PUBLIC or response.url.startswith("/sign-in/"), route


def test_a_viewer_reads_but_changes_nothing(viewer_client, records):
    forbidden = guarded_by(Rule.EDIT, Rule.CHECK, Rule.ADMINISTER)
    for route, response, writes in walk(viewer_client, records, ROUTES.keys() - PUBLIC):
        assert not writes, route
        if route in forbidden:
            assert response.status_code == 403, route
        elif route.startswith(IN_A_JOB) and response.request["REQUEST_METHOD"] == "GET":
            assert response.status_code in (200, 302), route


@pytest.mark.parametrize("role", ["viewer", "engineer", "checker"])
def test_to_an_outsider_the_job_does_not_exist(make_person, client_for, records, role):
    for route, response, writes in walk(client_for(make_person("outsider", role)), records, ROUTES.keys() - PUBLIC):
        assert SECRET.encode() not in response.getvalue(), route
        if route.startswith(IN_A_JOB):
            assert response.status_code in (403, 404, 405) and not writes, route


def test_the_same_addresses_are_found_by_those_in_the_job(engineer_client, checker_client, records):
    checkers_own = guarded_by(Rule.CHECK)
    in_a_job = [route for route in ROUTES if route.startswith(IN_A_JOB) and route not in checkers_own]
    for route, response, _ in (*walk(engineer_client, records, in_a_job), *walk(checker_client, records, checkers_own)):
        assert response.status_code not in (403, 404), route
