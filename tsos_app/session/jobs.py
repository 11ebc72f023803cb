"""Work on a thread of its own, which a newer request cancels."""

import logging
import os
import sys
import threading
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import Any, Generic, TypeVar

from tsos_app.session.rationing import check_share
from tsos_app.turns import crowding, has_a_backlog
from tsos_core.errors import InputError
from tsos_core.support.progress import Progress

Value = TypeVar("Value")

PATIENCE = 0.3  # seconds that a run of the page waits for news before it shows progress
LEFT_RUNNING = 3600.0  # for `abandoned_after`, where the user may well wait on another page
_SMALL = 0.06  # seconds of the processor, after which a job gives way to those that have had less
_FRESH = 2.0  # seconds after which a job has no more claim to go first, for it may be blocked
_WAITS_FOR = 3.0  # times as long as it has just worked: a large job keeps a quarter of its speed
_LONGEST_WAIT = 3.0  # seconds to which a crowd may stretch a page's patience
_GLANCE = 0.05  # seconds after which a job that waits for another sees if it is still wanted
_RATIONED_EVERY = 0.25  # seconds of the processor
_NICENESS = 6  # a quarter of a page's share of a core that both want
_logger = logging.getLogger(__name__)


class _Cancelled(Exception):
    pass


class _SmallJobs:
    """Those of all visitors, so that a click need not share the cores with a long run."""

    def __init__(self) -> None:
        self._began: dict[object, float] = {}
        self._changed = threading.Condition()

    def __len__(self) -> int:
        with self._changed:
            return sum(time.monotonic() - began < _FRESH for began in self._began.values())

    def enter(self, job: object) -> None:
        with self._changed:
            self._began[job] = time.monotonic()

    def leave(self, job: object) -> None:
        with self._changed:
            if self._began.pop(job, None) is not None:
                self._changed.notify_all()

    def let_pass(self, seconds: float) -> None:
        with self._changed:
            self._changed.wait_for(lambda: not len(self), seconds)


_small_jobs = _SmallJobs()


def _give_way_to_pages() -> None:
    """Only on Linux has each thread a priority of its own, which its helpers inherit."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)


class Job(Generic[Value]):
    """Runs a generator, once the job `after` has ended. `latest` is the last value that it gave.

    No other job ever gives way to one that `can_wait`.
    """

    def __init__(
        self,
        key: Hashable,
        work: Callable[[Progress], Iterable[Value]],
        after: "Job[Any] | None" = None,
        can_wait: bool = False,
    ) -> None:
        self.key, self.after = key, after
        self.latest: Value | None = None
        self.error: InputError | None = None
        self.task, self.done = "", 0.0
        self.cancelled = False
        self.asked = self._began = time.monotonic()
        self.abandoned_after = 20.0  # seconds with nobody asking, as when the tab was closed
        self._ended = threading.Event()
        self._worked = 0.0
        if not can_wait:
            _small_jobs.enter(self)
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def wait(self, seconds: float = PATIENCE) -> bool:
        """Whether it has ended.

        In a crowd it waits longer: to ask again takes a run of the page, which adds to the load.
        """
        patience = max(len(_small_jobs), 10 * crowding())
        return self.wait_exactly(max(seconds, min(seconds * patience, _LONGEST_WAIT)))

    def wait_exactly(self, seconds: float) -> bool:
        self.asked = time.monotonic()
        return self._ended.wait(seconds)

    def stop(self) -> None:
        """End it, but keep what it has given so far."""
        self.cancelled |= self.running
        self.wait(1.0)

    def _progress(self, task: str, done: float) -> None:
        now = time.monotonic()
        self.cancelled |= now - self.asked > self.abandoned_after
        if self.cancelled:
            raise _Cancelled
        self.task, self.done = task, done
        if now - self._began < _SMALL:  # the processor's clock is slow to read
            return
        worked, self._worked = self._worked, time.thread_time()
        if worked <= _SMALL < self._worked:
            _give_way_to_pages()
        if int(self._worked / _RATIONED_EVERY) > int(worked / _RATIONED_EVERY):
            check_share(self._worked)
        if self._worked > _SMALL:
            _small_jobs.leave(self)
            pause = min(_WAITS_FOR * (self._worked - worked), PATIENCE)
            if has_a_backlog():
                time.sleep(pause)
            else:
                _small_jobs.let_pass(pause)

    def _await_turn(self) -> None:
        if self.after and self.after.running:
            _small_jobs.leave(self)  # or the other would give way to a job that waits for it
            while not self.after.wait_exactly(_GLANCE):
                self._progress(self.after.task, 0.0)
            _small_jobs.enter(self)
        self.after = None

    def _run(self, work: Callable[[Progress], Iterable[Value]]) -> None:
        try:
            self._await_turn()
            for value in work(self._progress):
                self.latest = value
                self._progress(self.task, self.done)
        except _Cancelled:
            pass
        except InputError as error:
            self.error = error.with_traceback(None)
        except MemoryError:
            self.error = InputError(
                "The memory ran out. Try a smaller network, or fewer communities."
            )
        except Exception as error:
            _logger.exception("A job failed")
            self.error = InputError(
                f"This failed through a fault of ours ({type(error).__name__}). Your work is as it "
                "was, and the server's log has the details for a bug report."
            )
        finally:
            _small_jobs.leave(self)
            self._ended.set()


class Jobs:
    """One visitor's jobs: at most one of each name."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job[Any]] = {}

    def ensure(
        self,
        name: str,
        key: Hashable,
        work: Callable[[Progress], Iterable[Value]],
        after: Job[Any] | None = None,
    ) -> Job[Value]:
        """The job for this key. It is started, and an older one cancelled, where that is needed."""
        job = self._jobs.get(name)
        if job is None or job.key != key or job.cancelled:
            self.cancel(name)
            job = self._jobs[name] = Job(key, work, after)
        job.asked = time.monotonic()
        return job

    def compute(self, name: str, key: Hashable, work: Callable[[Progress], Value]) -> Job[Value]:
        """`ensure` for work with one value, which a new job is given a moment to reach."""
        before = self._jobs.get(name)
        job = self.ensure(name, key, lambda progress: [work(progress)])
        if job is not before:
            job.wait()
        return job

    def running(self) -> list[Job[Any]]:
        return [job for job in self._jobs.values() if job.running]

    def get(self, name: str) -> Job[Any] | None:
        return self._jobs.get(name)

    def cancel(self, name: str) -> None:
        if job := self._jobs.pop(name, None):
            job.cancelled = True
