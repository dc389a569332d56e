"""Long work tells of itself after every member, and the database is asked far less often."""

import time
from collections.abc import Callable
from typing import ParamSpec

Arguments = ParamSpec("Arguments")

SECONDS_BETWEEN_CALLS = 0.5


def now_and_then(action: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Passes on the first call, and then only those that come well after the last."""
    due = 0.0

    def paced(*arguments: Arguments.args, **options: Arguments.kwargs) -> None:
        nonlocal due
        if time.monotonic() >= due:
            action(*arguments, **options)
            due = time.monotonic() + SECONDS_BETWEEN_CALLS

    return paced
