"""Makes any list of edges undirected and simple."""

from collections.abc import Callable

import numpy as np

from tsos_core.errors import InputError
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.wording import counted


def simplify(
    ends: Ints,
    weights: Floats | None,
    size: int,
    say: Callable[[str], None] = lambda line: None,
    counts_repeats: bool = False,
) -> tuple[Ints, Floats | None]:
    """Drop loops, add up repeats, then merge the two directions by the stronger. Order is kept.

    With `counts_repeats`, edges with no weights get their numbers of repeats, if there are any.
    """
    proper = ends[:, 0] != ends[:, 1]
    if loops := len(ends) - int(proper.sum()):
        say(f"Dropped {counted(loops, 'self-loop')}.")
        ends, weights = ends[proper], None if weights is None else weights[proper]
    if not len(ends):
        return ends, None
    first, second = ends.T
    # Sorted by this key, an edge's repeats lie together, and its reverse comes next.
    keys = (np.minimum(first, second).astype(np.int64) * size + np.maximum(first, second)) * 2
    keys += first > second
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    arcs = np.flatnonzero(np.diff(keys, prepend=-1))
    pairs = np.flatnonzero(np.diff(keys[arcs] // 2, prepend=-1))
    earliest = np.minimum.reduceat(order[arcs], pairs)
    if repeats := len(keys) - len(arcs):
        how = "" if weights is None else ", adding up the weights"
        if weights is None and counts_repeats:
            how, weights = (
                ", so that a weight counts how often an edge is listed",
                np.ones(len(keys)),
            )
        say(f"Merged {counted(repeats, 'repeated edge')}{how}.")
    if mutual := len(arcs) - len(pairs):
        how = "" if weights is None else ", keeping the larger weight"
        say(f"Merged the two directions of {counted(mutual, 'edge')}{how}.")
    as_in_file = np.argsort(earliest)
    if weights is not None:
        with np.errstate(over="ignore", invalid="ignore"):
            sums = np.add.reduceat(weights[order], arcs)
            highest, lowest = np.maximum.reduceat(sums, pairs), np.minimum.reduceat(sums, pairs)
            # Hostility one way is not outweighed by mild liking the other.
            weights = np.where(-lowest >= highest, lowest, highest)[as_in_file]
        if not np.isfinite(weights).all():
            raise InputError(
                "The weights of a repeated edge are too large to add. Scale them down."
            )
        for kind, count in (("negative", (weights < 0).sum()), ("zero", (weights == 0).sum())):
            if count:
                say(f"Found {counted(int(count), f'{kind} weight')}.")
    return ends[earliest[as_in_file]], weights
