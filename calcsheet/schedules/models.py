from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calcsheet.projects.fields import OrderedJSONField
from calcsheet.projects.models import Job


class Upload(models.Model):
    """A table on its way into a job. Only whoever brought it can see it."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="uploads")
    person = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100, blank=True)  # empty for pasted text
    data = models.BinaryField()  # the files, end to end; emptied once imported
    files = OrderedJSONField(default=list)  # each one's name, size and date; empty where `data` is all one
    options = OrderedJSONField()
    plan = OrderedJSONField()
    turn = models.PositiveIntegerField(default=1)  # counts previews, so that only the one on the screen is imported
    cancellations = models.PositiveIntegerField(default=0)  # work on it stops when this rises
    at = models.DateTimeField(default=timezone.now)
    imported_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name or "a pasted table"

    def get_absolute_url(self) -> str:
        return reverse("schedules:upload", args=[self.job_id, self.pk])


class Structure(models.Model):
    """What a job keeps of its analysis, beyond each member's forces."""

    job = models.OneToOneField(Job, models.PROTECT, related_name="structure")
    up = models.CharField(max_length=1, default="z")  # the vertical axis
    joints = OrderedJSONField(default=dict)  # by name: x, y and z in mm
    bars = OrderedJSONField(default=dict)  # by the key of a mark: the joints at its start and its end
    cases = OrderedJSONField(default=dict)  # by name: whether it is "used", and its "cause", as they were confirmed

    def __str__(self) -> str:
        return f"Structure of {self.job}"


class Kind(models.TextChoices):
    SIZE = "size", "Sizing"
    PACK = "pack", "Calculation pack"


class Run(models.Model):
    """Long work on a job. What it makes is stored in the transaction that sets `finished_at`."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="runs")
    person = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10)
    token = models.UUIDField(unique=True)  # of the form that started it, so that a double click starts one
    task_id = models.CharField(max_length=64)
    request = OrderedJSONField()
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField()
    report = OrderedJSONField(null=True)
    error = models.TextField(blank=True)
    at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return Kind(self.kind).label

    def get_absolute_url(self) -> str:
        return reverse("schedules:run", args=[self.job_id, self.pk])


class PackFile(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="files")
    suffix = models.CharField(max_length=3)  # pdf; zip, of the signed sheets; or dxf, a ZIP of the drawings
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "suffix"], name="one_pack_file_of_a_kind")]

    def __str__(self) -> str:
        return f"{self.run} ({self.suffix})"


class Issue(models.Model):
    """A pack that has been issued. Neither it nor its run's files ever change or go."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="issues")
    run = models.OneToOneField(Run, models.PROTECT, related_name="issue")
    number = models.PositiveIntegerField()
    letter = models.CharField(max_length=8)
    purpose = models.CharField(max_length=120, blank=True)
    issued_by = models.CharField(max_length=100)  # as printed
    at = models.DateTimeField()
    record = OrderedJSONField()  # what it held, for the next to be compared with: see pack/changes.py

    class Meta:
        constraints = [models.UniqueConstraint(fields=["job", "number"], name="one_issue_of_a_number")]

    def __str__(self) -> str:
        return f"Issue {self.letter}"
