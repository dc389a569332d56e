"""Timing in yardsticks, so that figures from different machines can be compared."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

ROUNDS = 9


def yardstick() -> int:
    return sum(i * i for i in range(1_000_000))


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """Of this process's CPU time, which other programs disturb less than the clock's."""
    start = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - start) / repeats


def in_yardsticks(work: Callable[[], object], repeats: int = 1) -> float:
    """Warm, and the median of nine rounds, each beside a yardstick of its own."""
    work()
    return statistics.median(seconds(work, repeats) / seconds(yardstick) for _ in range(ROUNDS))


def waited(work: Callable[[], object]) -> float:
    """In yardsticks, by the clock. A shared machine's speed drifts, so they are taken before and after."""
    before = [seconds(yardstick) for _ in range(3)]
    start = time.perf_counter()
    work()
    taken = time.perf_counter() - start
    return taken / statistics.mean([*before, *(seconds(yardstick) for _ in range(3))])


class Figure(NamedTuple):
    title: str
    measured: float
    unit: str
    target: float | None = None

    @property
    def row(self) -> tuple[str, str, str, str]:
        measured = f"{self.measured:.0f}" if self.measured >= 100 else f"{self.measured:.3g}"
        if self.target is None:
            return self.title, f"{measured} {self.unit}", "", ""
        verdict = "met" if self.measured <= self.target else "not met"
        return self.title, f"{measured} {self.unit}", f"{self.target:g} {self.unit}", verdict
