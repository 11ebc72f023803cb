"""What one piece of work may take of a public server. Elsewhere, these ask nothing."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tsos_core.errors import InputError
from tsos_core.method.memory import bytes_free
from tsos_core.support.hosting import ELSEWHERE, IS_PUBLIC
from tsos_core.support.progress import Progress

MOST_SECONDS = 90  # of the processor
_RESERVE = 120e6  # bytes, for the other visitors' clicks
_BYTES_A_BYTE, _FOR_THE_LARGEST_FILE = 90, 200e6  # which reading, drawing and solving take
READING, EXPERIMENT = threading.Lock(), threading.Lock()


def check_share(seconds: float) -> None:
    """Ends a long job that has had its time, or that the memory is running out for."""
    if IS_PUBLIC and seconds > MOST_SECONDS:
        raise InputError(f"This was stopped after {MOST_SECONDS} seconds of work. {ELSEWHERE}")
    _check_memory(_RESERVE)


def check_room_for(file_bytes: int) -> None:
    """Small files still get in when large ones have filled the server."""
    _check_memory(_RESERVE + min(_BYTES_A_BYTE * file_bytes, _FOR_THE_LARGEST_FILE))


def _check_memory(needed: float) -> None:
    if IS_PUBLIC and bytes_free() < needed:
        gc.collect()
        if bytes_free() < needed:
            raise InputError(f"The server's memory is too full for this. Try later. {ELSEWHERE}")


@contextmanager
def one_at_a_time(lane: threading.Lock, progress: Progress) -> Iterator[None]:
    if not IS_PUBLIC:
        yield
        return
    while not lane.acquire(timeout=0.2):
        progress("Waiting for another visitor's turn to end", 0.0)
    try:
        yield
    finally:
        lane.release()
