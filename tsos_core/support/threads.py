"""Two pieces of work at once. The kernels release the interpreter's lock, so each gets a core."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from tsos_core.support.progress import Progress

WORTH_A_THREAD = 200_000  # rows of lanes: about a millisecond of a kernel's work
_PATIENCE = 0.05  # seconds between reports while the caller has only to wait

First = TypeVar("First")
Second = TypeVar("Second")


class _Caller(threading.local):
    """Each has a partner of its own, so that no visitor waits behind another.

    The partner lasts as long as its caller: starting one for each piece would cost what it saves.
    """

    partner: ThreadPoolExecutor
    process = 0  # threads do not outlive a fork
    paired = False


_caller = _Caller()


def together(
    here: Callable[[], First], beside: Callable[[], Second], worthwhile: bool = True
) -> tuple[First, Second]:
    """Both values. Only `here` may report progress, and only `here` may wait for the other.

    Where it is not `worthwhile`, or both cores are in use already, `beside` simply runs first.
    """
    if not worthwhile or _caller.paired:
        second = beside()
        return here(), second
    if _caller.process != os.getpid():
        _caller.partner = ThreadPoolExecutor(
            1, initializer=setattr, initargs=(_caller, "paired", True)
        )
        _caller.process = os.getpid()
    other, _caller.paired = _caller.partner.submit(beside), True
    try:
        return here(), other.result()
    finally:
        _caller.paired = False
        wait([other])


class _Stopped(Exception):
    """Ends the partner's work once its caller's has failed or been cancelled."""


def two_at_a_time(works: Sequence[Callable[[Progress], object]], progress: Progress) -> None:
    """Does them all, each on one core, which wastes less than sharing each between the two.

    Only the caller reports progress. Its partner pauses while it does, and stops if it raises.
    """
    waiting, reporting, ended = iter(works), threading.Lock(), threading.Event()
    stopped, last_task = threading.Event(), "Working"
    begun: list[object] = []

    def take_turns(report: Progress) -> None:
        for work in waiting:
            begun.append(work)
            work(report)

    def report(task: str, _: float) -> None:
        nonlocal last_task
        with reporting:
            progress(last_task := task, (len(begun) - 1) / len(works))

    def heed(*_: object) -> None:
        with reporting:
            if stopped.is_set():
                raise _Stopped

    def here() -> None:
        try:
            take_turns(report)
            while not ended.wait(_PATIENCE):
                report(last_task, 1)
        finally:
            stopped.set()

    def beside() -> None:
        try:
            take_turns(heed)
        finally:
            ended.set()

    together(here, beside)
