import unicodedata
from string import ascii_uppercase
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from calcsheet.accounts.models import User
from calcsheet.projects.fields import OrderedJSONField


class Paper(models.TextChoices):
    A4 = "a4", "A4"
    LETTER = "letter", "Letter"


class Verdict(models.TextChoices):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    REFUSED = "refused", "Cannot be calculated"  # valid when saved, but its section has gone or a rule has changed


class Status(models.TextChoices):
    """Where a member's sheet stands. A revision has one of the last four."""

    DRAFT = "draft"
    CHANGED = "changed", "Changed since signing"
    MADE = "made", "Signed by maker"
    SENT = "sent", "With checker"
    RETURNED = "returned"
    CHECKED = "checked"


class Job(models.Model):
    number = models.CharField("job number", max_length=30)
    # Folded here, as databases differ on É and é. Where an older office has both, the later key has a second line.
    number_key = models.TextField(unique=True, editable=False)
    title = models.CharField(max_length=120)
    client = models.CharField(max_length=100, blank=True)
    about = models.TextField(blank=True)  # shown on the job's page, and never printed
    code = models.CharField("default code", max_length=30)
    paper = models.CharField(max_length=10, default=Paper.A4.value)
    restricted = models.BooleanField(default=False)  # to `people` and the administrators
    people = models.ManyToManyField(User, related_name="+", blank=True)
    archived = models.BooleanField(default=False)
    active_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.number} {self.title}"

    def save(self, *args: Any, **options: Any) -> None:
        if self.number_key.partition("\n")[0] != (key := self.key_of(self.number)):
            self.number_key = key
        super().save(*args, **options)

    def get_absolute_url(self) -> str:
        return reverse("projects:job", args=[self.pk])

    @staticmethod
    def key_of(number: str) -> str:
        return " ".join(unicodedata.normalize("NFKC", number).casefold().split())


class Member(models.Model):
    job = models.ForeignKey(Job, models.PROTECT, related_name="members")
    document = OrderedJSONField()
    version = models.PositiveIntegerField(default=1)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)
    archived = models.BooleanField(default=False)
    awaits_sizing = models.BooleanField(default=False)  # its section is only a trial, and it has no end

    # The rest follows from the document, so that lists need no engine: see summaries.py.
    mark = models.CharField(max_length=60)
    mark_key = models.TextField()
    sort_key = models.TextField()
    description = models.TextField(blank=True)
    code = models.CharField(max_length=30)
    units = models.CharField(max_length=2)  # the document's; the figures below are always SI
    section = models.TextField()
    verdict = models.CharField(max_length=12)
    utilisation = models.FloatField(null=True)
    governs = models.TextField()
    force = models.FloatField(null=True)  # tension, kN
    compression = models.FloatField(null=True)  # kN
    mass = models.FloatField(null=True)  # kg/m, all pieces
    length = models.FloatField(null=True)  # mm
    bars = OrderedJSONField(default=list)  # a group's: see bars.py. The forces and length are then the greatest
    document_digest = models.CharField(max_length=32)
    result_digest = models.CharField(max_length=32)
    basis = models.CharField(max_length=32)  # the engine and catalogue that gave these

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["job", "mark_key"], condition=models.Q(archived=False), name="one_live_member_of_a_mark"
            )
        ]
        indexes = [models.Index(fields=["job", "sort_key"])]

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("editor:member", args=[self.pk])

    @property
    def piece(self) -> str:
        """The name of its section, without the count that leads a pair's."""
        return self.section.removeprefix("2 × ")


class Revision(models.Model):
    """What a maker signed. Only its progress through review changes afterwards."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    letter = models.CharField(max_length=8)
    reason = models.CharField(max_length=200)
    justification = models.TextField(blank=True)  # for signing a sheet that does not pass
    version = models.PositiveIntegerField()  # of the member
    mark = models.CharField(max_length=60)
    document = OrderedJSONField()
    sections = OrderedJSONField()  # the properties used, the member's own section first
    result = OrderedJSONField()
    document_digest = models.CharField(max_length=32)
    result_digest = models.CharField(max_length=32)
    engine_version = models.CharField(max_length=30)
    title_block = OrderedJSONField()  # the office's and the job's words, as printed
    authors = models.ManyToManyField(User, related_name="+")  # whose work it is, and so who may not check it
    maker = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_by = models.CharField(max_length=100)  # as printed
    made_at = models.DateTimeField()

    status = models.CharField(max_length=12, default=Status.MADE.value)
    superseded = models.BooleanField(default=False)
    checker = models.ForeignKey(User, models.PROTECT, related_name="+", null=True)  # has, returned or signed it
    sent_at = models.DateTimeField(null=True)
    checked_by = models.CharField(max_length=100, blank=True)  # as printed
    checked_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["member", "number"], name="one_revision_of_a_number"),
            models.UniqueConstraint(
                fields=["member"], condition=models.Q(superseded=False), name="one_latest_revision"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.mark} Rev {self.letter}"

    def get_absolute_url(self) -> str:
        return reverse("projects:revision", args=[self.pk])

    @staticmethod
    def letter_for(number: int) -> str:
        """A to Z, then AA."""
        before, last = divmod(number - 1, len(ascii_uppercase))
        return (Revision.letter_for(before) if before else "") + ascii_uppercase[last]


class Sheet(models.Model):
    """A revision's bulk, in a table of its own so that no list loads it."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="sheet")
    content = OrderedJSONField()  # for a web page: see content.py
    pdf = models.BinaryField()
    made_size = models.PositiveIntegerField()  # the checker only appends, so this many bytes are the maker's file

    def __str__(self) -> str:
        return str(self.revision)


class Recheck(models.Model):
    """Whether a revision that was signed as passing still passes, so that thousands can be listed at once."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="recheck")
    basis = models.CharField(max_length=32)  # the engine and catalogue that were asked
    lapsed = models.BooleanField(default=False)  # the rest is empty unless it has
    verdict = models.CharField(max_length=12, blank=True)
    reasons = models.TextField(blank=True)  # one to a line

    def __str__(self) -> str:
        return str(self.revision)


class Comment(models.Model):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    step = models.PositiveIntegerField(null=True)  # an index into the working; none for the sheet as a whole
    step_title = models.TextField(blank=True)
    parent = models.ForeignKey("self", models.PROTECT, related_name="answers", null=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Acceptance(models.Model):
    """A checker has read a revision and means to sign it. It is no signature, and appears on no sheet."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="acceptances")
    person = models.ForeignKey(User, models.PROTECT, related_name="+")
    version = models.PositiveIntegerField()  # of the member, when the sheet was read
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "person"], name="one_acceptance_by_a_person")]

    def __str__(self) -> str:
        return str(self.revision)


class Batch(models.Model):
    """Sheets that one person signs with one password. Only their progress is stored, never the means to go on."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="batches")
    person = models.ForeignKey(User, models.PROTECT, related_name="+")
    token = models.UUIDField(unique=True)  # the form's, so that a second click finds the first one's batch
    as_checker = models.BooleanField(default=False)
    reason = models.CharField(max_length=200, blank=True)
    checker = models.ForeignKey(User, models.PROTECT, related_name="+", null=True)  # to send the sheets to
    alive_at = models.DateTimeField(default=timezone.now)
    stop_asked = models.BooleanField(default=False)
    ended = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Signing as {'checker' if self.as_checker else 'maker'}"

    def get_absolute_url(self) -> str:
        return reverse("projects:batch", args=[self.job_id, self.pk])


class BatchSheet(models.Model):
    """One sheet of a batch, as it was shown. It waits until it is signed or has a note."""

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="sheets")
    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    version = models.PositiveIntegerField()
    fingerprint = models.CharField(max_length=32, blank=True)  # of a maker's draft
    justification = models.TextField(blank=True)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+", null=True)  # to check, or once made
    signed = models.BooleanField(default=False)
    note = models.TextField(blank=True)  # why it was skipped, or signed and not sent

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.member)


class Action(models.TextChoices):
    JOB_CREATED = "job-created", "Created the job"
    JOB_CHANGED = "job-changed", "Changed the job"
    JOB_ARCHIVED = "job-archived", "Archived the job"
    JOB_RESTORED = "job-restored", "Restored the job"
    ADDED = "added"
    SAVED = "saved", "Changed"
    CREDITED = "credited", "Worked on the original"
    ARCHIVED = "archived"
    RESTORED = "restored"
    MADE = "made", "Signed as maker"
    SENT = "sent", "Sent for checking"
    COMMENTED = "commented"
    RETURNED = "returned"
    CHECKED = "checked", "Signed as checker"
    PACK_ISSUED = "pack-issued", "Issued the pack"


class Event(models.Model):
    """One line of a job's history."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="events")
    member = models.ForeignKey(Member, models.PROTECT, related_name="events", null=True)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+", null=True)
    version = models.PositiveIntegerField(null=True)  # of the member, where this made one
    work = models.CharField(max_length=32, blank=True, db_index=True)  # that version's: see authorship.py
    person = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=20)
    detail = models.TextField(blank=True)
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return Action(self.action).label
