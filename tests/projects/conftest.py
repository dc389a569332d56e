from io import BytesIO

import pytest
from django.db import connection
from pypdf import PdfWriter

from calcsheet.engine.calculation import Calculation
from calcsheet.projects.services import signing
from calcsheet.projects.services.jobs import job_create
from calcsheet.projects.services.members import member_create
from tests.projects.samples import diagonal, make


@pytest.fixture
def job(engineer):
    return job_create(user=engineer, number="J-101", title="Footbridge", client="County Council")


@pytest.fixture
def member(job, engineer):
    return member_create(job=job, user=engineer, document=diagonal())


@pytest.fixture
def plain_pages(monkeypatch):
    """A blank page stands in for the typeset sheet, which is slow to make. It is still really signed."""
    page = BytesIO()
    writer = PdfWriter()
    writer.add_blank_page(595, 842)
    writer.write(page)
    monkeypatch.setattr(signing, "render", lambda *_: page.getvalue())


@pytest.fixture
def revision(plain_pages, member, engineer):
    return make(member, engineer)


@pytest.fixture
def locked_checks(transactional_db, monkeypatch):
    """For each calculation that is begun, whether a transaction was open."""
    seen, begin = [], Calculation.__init__

    def watched(*arguments, **options):
        seen.append(connection.in_atomic_block)
        begin(*arguments, **options)

    monkeypatch.setattr(Calculation, "__init__", watched)
    return seen
