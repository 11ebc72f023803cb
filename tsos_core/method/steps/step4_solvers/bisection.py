"""Splits an iteration between two threads that never touch the same row.

Places are cut into a low half and a high one. One thread does the edges across the cut, and then
the high half. The other does the low half, and waits for those edges before it comes to the first
place that has any. The split depends on the network alone, and so does the answer.
"""

from dataclasses import dataclass

import numpy as np

from tsos_core.support.arrays import Ints

_TRIED = np.linspace(0.2, 0.8, 25)  # the shares of the edges that begin in the low half
_NODE_WORK = 3  # a node takes about as long as this many edges
_MOST_ACROSS = 0.25  # of the edges; with more, as in a random network, one thread is quicker
_WORTHWHILE = 0.85  # the longer thread's share of the work, at most


@dataclass(frozen=True, eq=False)
class Bisection:
    """Places from `border` up to `cut` may have edges across, which begin at their `stops`."""

    border: int
    cut: int
    stops: Ints


def bisection_of(starts: Ints, targets: Ints) -> Bisection | None:
    """The cut that ends soonest, or None where too many edges would cross any."""
    count, size = int(starts[-1]), len(starts) - 1
    targets = targets[:count]
    tied = np.flatnonzero(starts[1:] > starts[:-1])
    if not len(tied):
        return None
    reach = np.maximum.accumulate(targets[starts[tied + 1] - 1])  # each place's are sorted
    least, best = _WORTHWHILE * (count + _NODE_WORK * size), None
    for cut in np.searchsorted(starts, _TRIED * count).tolist():
        first = int(np.searchsorted(reach, cut))
        border = min(int(tied[first]), cut) if first < len(tied) else cut
        inner, low = int(starts[border]), int(starts[cut])
        across = int(np.count_nonzero(targets[inner:low] >= cut))
        before = inner + _NODE_WORK * border
        after = low - inner - across + _NODE_WORK * (cut - border)
        high = count - low + _NODE_WORK * (size - cut)
        longer = max(max(before, across) + after, across + high)
        if longer < least and across <= _MOST_ACROSS * count:
            least, best = longer, (border, cut)
    if best is None:
        return None
    border, cut = best
    crossing = np.append(0, np.cumsum(targets[starts[border] : starts[cut]] >= cut))
    stops = starts[1:].copy()
    stops[border:cut] -= np.diff(crossing[starts[border : cut + 1] - starts[border]]).astype(
        stops.dtype
    )
    return Bisection(border, cut, stops)
