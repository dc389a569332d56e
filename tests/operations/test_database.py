import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from calcsheet.operations.database import prepare_database

pytestmark = pytest.mark.django_db


def test_migrations_match_the_models(capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes" in capsys.readouterr().out


def test_database_of_a_newer_release_is_left_alone():
    MigrationRecorder(connection).record_applied("accounts", "9999_future")
    with pytest.raises(CommandError, match="newer Calcsheet"):
        prepare_database()
