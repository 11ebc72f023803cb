"""Two pieces of work at once. The kernels release the interpreter's lock, so each gets a core."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

WORTH_A_THREAD = 200_000  # rows of lanes: about a millisecond of a kernel's work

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
