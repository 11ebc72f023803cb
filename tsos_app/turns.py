"""Pages take turns, in the order in which they were asked for.

Python runs one thread at a time. With dozens at once, each spends most of its time waiting to go
on, and all are answered late. In a queue, a crowd only adds the time of those ahead.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

_AT_ONCE = 2  # so that one page can draw while another's job is in a kernel
_BACKLOG = 2  # waiting pages, from which one at a time gets through them sooner
_TURN = 0.12  # seconds, after which a page goes on, but no longer keeps the next one waiting
_RECENT = 5.0  # seconds
_FEW_RUNS, _MANY_RUNS = 25, 75  # in that time

_lock = threading.Lock()
_queue: deque[threading.Event] = deque()
_running: dict[threading.Event, float] = {}  # when each began
_beginnings: deque[float] = deque(maxlen=_MANY_RUNS)


@contextmanager
def turn() -> Iterator[None]:
    ticket = threading.Event()
    with _lock:
        _queue.append(ticket)
    try:
        _call_the_next()
        while not ticket.wait(_TURN):
            _call_the_next()
        yield
    finally:
        with _lock:
            _running.pop(ticket, None)
        _call_the_next()


def _call_the_next() -> None:
    with _lock:
        now = time.monotonic()
        at_once = 1 if has_a_backlog() else _AT_ONCE
        while _queue and sum(now - began < _TURN for began in _running.values()) < at_once:
            ticket = _queue.popleft()
            _running[ticket] = now
            _beginnings.append(now)
            ticket.set()


def is_a_page_running() -> bool:
    return bool(_running)


def has_a_backlog() -> bool:
    return len(_queue) >= _BACKLOG


def has_company() -> bool:
    """Whether another page is running or waiting, besides the caller's."""
    return len(_running) + len(_queue) > 1


def crowding() -> float:
    """From 0, while the server has a few visitors, to 1 in a full hall."""
    with _lock:
        runs = sum(time.monotonic() - began < _RECENT for began in _beginnings)
    return max(runs - _FEW_RUNS, 0) / (_MANY_RUNS - _FEW_RUNS)
