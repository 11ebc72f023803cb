"""Splits an iteration between two threads that never touch the same row.

Places are cut into a low half and a high one. The few edges across the cut are done first, and then
each thread does a half. The split depends on the network alone, and so does the answer.
"""

from dataclasses import dataclass

import numpy as np

from tsos_core.support.arrays import Ints
from tsos_core.support.simd import LOOK_AHEAD

_TRIED = np.linspace(0.3, 0.7, 41)  # the low half's shares of the work
_NODE_WORK = 3  # a node takes about as long as this many edges
_WORTHWHILE = 0.85  # the share of the work that is not saved, at most


@dataclass(frozen=True, eq=False)
class Bisection:
    """The low half ends before the place `cut`. `across` ends in `LOOK_AHEAD` spare entries."""

    cut: int
    across: Ints


def bisection_of(starts: Ints, targets: Ints) -> Bisection | None:
    """The cut that ends soonest, or None where too many edges would cross any."""
    size, targets = len(starts) - 1, targets[: starts[-1]]
    # For a cut before each place: the work below it, and the edges that begin below but end above.
    work = starts + _NODE_WORK * np.arange(size + 1)
    ended = np.append(0, np.bincount(targets, minlength=size).cumsum())
    across = starts - ended
    cuts = np.searchsorted(work, _TRIED * work[-1])
    low_work, high_work = work[cuts] - across[cuts], work[-1] - work[cuts]
    times = across[cuts] + np.maximum(low_work, high_work)
    if times.min() > _WORTHWHILE * work[-1]:
        return None
    cut = int(cuts[times.argmin()])
    crossing = np.flatnonzero(targets[: starts[cut]] >= cut)
    return Bisection(cut, np.append(crossing, [0] * LOOK_AHEAD).astype(np.uint32))
