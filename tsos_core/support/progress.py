"""How a long computation says where it is, and how it is cancelled."""

from collections.abc import Callable

# Called with a few words for the user and the share done, from 0 to 1, on the calling thread and
# at least every few tenths of a second. To cancel the work, raise from it.
Progress = Callable[[str, float], None]


def silent(task: str, done: float) -> None:
    """The `Progress` of a caller who is not watching."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The `Progress` for a piece of work that takes the whole from `start` to `end`."""
    return lambda task, done: progress(task, start + (end - start) * done)
