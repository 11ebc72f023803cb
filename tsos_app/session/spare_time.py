"""Work that nobody is waiting for. It runs in the gaps between the pages' runs, of all visitors."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tsos_app.turns import is_a_page_running
from tsos_core.graph.network import Network
from tsos_core.support.progress import Progress

_WAITS_FOR = 20.0  # times as long as it has just worked, so that a busy server still gets it done
_LONGEST_WAIT = 2.0  # seconds
_GLANCE = 0.02  # seconds
_MANY_EDGES = 50_000

# One piece of work runs at a time, but that on a small network never queues behind a large one's.
_LANES = threading.Lock(), threading.Lock()


@contextmanager
def spare_time(network: Network, progress: Progress) -> Iterator[Progress]:
    """Waits for its turn, and gives a `progress` that pauses the work while any page runs."""
    lane = _LANES[len(network.edges) > _MANY_EDGES]
    while not lane.acquire(timeout=5 * _GLANCE):
        progress("Waiting", 0.0)
    resumed = time.monotonic()

    def pausing(task: str, done: float) -> None:
        nonlocal resumed
        progress(task, done)
        now = time.monotonic()
        until = now + min(_WAITS_FOR * (now - resumed), _LONGEST_WAIT)
        while is_a_page_running() and (left := until - time.monotonic()) > 0:
            time.sleep(min(left, _GLANCE))
            progress(task, done)
        resumed = time.monotonic()

    try:
        yield pausing
    finally:
        lane.release()
