"""Running a command in the test's own process."""

from io import StringIO

from django.core.management import call_command


def run(*arguments):
    """Gives what it printed."""
    call_command(*arguments, stdout=(printed := StringIO()))
    return printed.getvalue()
