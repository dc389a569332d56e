"""A bound on what a refusal may cost."""

import tracemalloc
from contextlib import contextmanager

MB = 1_000_000


@contextmanager
def memory_below(megabytes):
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < megabytes * MB
    finally:
        tracemalloc.stop()
