"""What a person does on the import, export, sizing and pack pages."""

import csv
from io import StringIO
from uuid import uuid4

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.module_loading import import_string
from django_tasks_db.models import DBTaskResult

from calcsheet.schedules.models import Run, Upload


def bring(client, job, table, name="table.csv", **options):
    """Text is pasted, bytes are a file, and a dict is files by name. Gives the upload, previewed with these options."""
    files = table if isinstance(table, dict) else {name: table}
    given = {"pasted": table} if isinstance(table, str) else {"file": [*map(SimpleUploadedFile, files, files.values())]}
    assert client.post(reverse("schedules:import", args=[job.pk]), given).status_code == 302
    upload = Upload.objects.latest("pk")
    return choose(client, upload, **options) if options else upload


def choose(client, upload, **options):
    assert client.post(upload.get_absolute_url(), upload.options | options).status_code == 302
    return Upload.objects.get(pk=upload.pk)


def confirm(client, upload, **options):
    return client.post(upload.get_absolute_url(), upload.options | {"import": upload.turn} | options, follow=True)


def imported(client, job, table, **options):
    """Gives the job's documents afterwards."""
    upload = bring(client, job, table, **options)
    assert upload.plan.get("problems") == [], upload.plan
    confirm(client, upload)
    return documents(job)


def documents(job):
    return {member.mark: member.document for member in job.members.filter(archived=False)}


def problems(upload):
    return [(row, message) for row, _, message in upload.plan["problems"]]


def start(client, job, kind, **fields):
    response = client.post(reverse(f"schedules:{kind}", args=[job.pk]), {"token": uuid4(), "which": "all"} | fields)
    assert response.status_code == 302, response.context["form"].errors
    return Run.objects.latest("pk")


def finish(run):
    """Does the queued task here, as a worker would."""
    queued = DBTaskResult.objects.get(pk=run.task_id)
    import_string(queued.task_path).call(*queued.args_kwargs["args"])
    return Run.objects.get(pk=run.pk)


def exported(client, job, file, **query):
    return client.get(reverse("schedules:export", args=[job.pk]), {"file": file} | query).getvalue()


def rows_of(content):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"))))
