from typing import Any, NoReturn, TypeVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac

Row = TypeVar("Row", bound=models.Model)


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator"
    ENGINEER = "engineer"
    CHECKER = "checker"
    VIEWER = "viewer"


class Office(models.Model):
    """The one office that this database holds, and its certificate authority."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    name = models.CharField("office name", max_length=100)
    logo = models.BinaryField(default=b"")  # PNG
    certificate = models.BinaryField()  # DER
    locked_key = models.BinaryField()  # by the server's secret

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_office")]

    def __str__(self) -> str:
        return self.name


class FormerKey(models.Model):
    """An authority that the office has replaced. It certifies nobody new, and what was signed under it stays valid."""

    certificate = models.BinaryField()  # DER
    replaced_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Replaced at {self.replaced_at}"


class User(AbstractBaseUser):
    # Certificates name the username, so it never changes.
    username = models.CharField(
        max_length=64,
        unique=True,
        validators=[RegexValidator(r"^[\w.@+-]+\Z", "Use letters, digits and . @ + - _ only, with no spaces.")],
        error_messages={"unique": "Someone already has this username."},
    )
    full_name = models.CharField(max_length=100)
    email = models.EmailField("e-mail", blank=True)
    role = models.CharField(max_length=16, choices=Role, default=Role.ENGINEER)
    is_active = models.BooleanField(default=True)
    certificate = models.BinaryField(default=b"")  # DER
    locked_key = models.BinaryField(default=b"")  # by this person's password
    link_digest = models.CharField(max_length=64, blank=True, editable=False)  # of the link that sets a password
    link_expires = models.DateTimeField(null=True, editable=False)
    sign_in_round = models.PositiveIntegerField(default=0, editable=False)  # raising it ends every sign-in
    start_page = models.CharField(max_length=100, blank=True, editable=False)  # after signing in, if not the jobs

    objects = BaseUserManager["User"]()

    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["full_name", "username"]

    def __str__(self) -> str:
        return self.full_name

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    def get_session_auth_hash(self) -> str:
        by_password = super().get_session_auth_hash()
        if not self.sign_in_round:
            return by_password
        return salted_hmac(f"calcsheet.round.{self.sign_in_round}", by_password, algorithm="sha256").hexdigest()

    @property
    def may_edit(self) -> bool:
        return self.is_active and self.role in (Role.ENGINEER, Role.CHECKER, Role.ADMINISTRATOR)

    @property
    def may_check(self) -> bool:
        return self.is_active and self.role in (Role.CHECKER, Role.ADMINISTRATOR)

    @property
    def may_administer(self) -> bool:
        return self.is_active and self.role == Role.ADMINISTRATOR


class AddOnly(models.QuerySet[Row]):
    def update(self, **values: Any) -> NoReturn:
        raise TypeError("A record is never changed.")

    def delete(self) -> NoReturn:
        raise TypeError("A record is never deleted.")


class Record(models.Model):
    """A line that is written once, and then stays as it is."""

    at = models.DateTimeField(default=timezone.now)
    detail = models.TextField(blank=True)

    objects = AddOnly.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **options: Any) -> None:
        options["force_insert"] = True
        super().save(*args, **options)

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise TypeError("A record is never deleted.")


class Happening(models.TextChoices):
    ADDED = "added", "Account created"
    CHANGED = "changed", "Details changed"
    INVITED = "invited", "Invitation link made"
    JOINED = "joined", "First password chosen"
    LINK_MADE = "link-made", "Password reset link made"
    RESET = "reset", "Password reset"
    PASSWORD_CHANGED = "password-changed", "Password changed"
    DEACTIVATED = "deactivated"
    REACTIVATED = "reactivated"
    OFFICE_RENAMED = "office-renamed", "Office renamed"
    KEY_RECOVERED = "key-recovered", "Office’s key recovered"
    KEY_REPLACED = "key-replaced", "Office’s key replaced"


class AccountRecord(Record):
    """Something that bears on who can sign in whose name."""

    person = models.ForeignKey(User, models.PROTECT, related_name="records", null=True)  # none: the office itself
    by = models.ForeignKey(User, models.PROTECT, related_name="+", null=True)  # none: whoever runs the server
    what = models.CharField(max_length=20)

    def __str__(self) -> str:
        return Happening(self.what).label

    @property
    def agent(self) -> str:
        """With the username, which unlike the name cannot be changed."""
        return f"{self.by} ({self.by.username})" if self.by else "whoever runs the server"

    @property
    def cause(self) -> str:
        """Who made a link is known, but not who used it."""
        is_by_link = self.what in (Happening.RESET, Happening.JOINED)
        return f"{'through a link from' if is_by_link else 'by'} {self.agent}"


class FailedAttempt(models.Model):
    """A wrong password, remembered for a few minutes."""

    key = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"{self.key} at {self.at}"
