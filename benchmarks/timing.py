"""Clocks for the speed benchmarks."""

import time
from collections.abc import Callable


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least wall-clock time, which is the one that other work disturbed least."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


class Silence:
    """A `Progress` that keeps the longest time between two calls."""

    def __init__(self) -> None:
        self.last, self.longest = time.perf_counter(), 0.0

    def __call__(self, task: str, done: float) -> None:
        now = time.perf_counter()
        self.last, self.longest = now, max(self.longest, now - self.last)
