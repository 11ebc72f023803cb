"""Progress on a terminal's last line."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tsos_core.support.progress import Progress, silent

_SECONDS_BETWEEN_UPDATES = 0.2


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """Writes to stderr if that is a terminal, and clears the line afterwards."""
    if not sys.stderr.isatty():
        yield silent
        return
    width, shown_at = 0, time.monotonic()

    def show(task: str, done: float) -> None:
        nonlocal width, shown_at
        if time.monotonic() - shown_at >= _SECONDS_BETWEEN_UPDATES:
            line = f"{task}: {done:.0%}"
            width, shown_at = max(width, len(line)), time.monotonic()
            print(f"\r{line:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print(f"\r{' ' * width}\r" if width else "", end="", file=sys.stderr, flush=True)
