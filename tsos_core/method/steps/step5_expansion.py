"""Step 5: which nodes are sure enough to become seeds."""

import math

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.support.arrays import Bools, Floats, Ints

_ROUNDING = 1e-9
_MOST_LEAD = 30.0
_LEAST_DELTA, _MOST_DELTA = 0.1, 8.0


def delta_by_degree(network: Network) -> float:
    """The automatic δ for the paper's π. Sparser networks have fewer candidates, so it is lower."""
    mean_degree = 2 * len(network.edges) / max(len(network.nodes), 1)
    return 3.0 if mean_degree >= 5 else 2.0 if mean_degree >= 3 else 1.0


def delta_by_confidence(pi: Floats) -> float:
    """The automatic δ for a graded π: the highest that admits half of every community.

    A small community's members all lie far above the mean of its column, which is mostly 0.
    So no fixed δ would suit both two communities and twenty.
    """
    medians = [
        (np.median(column[column > 0]) - mean) / sigma
        for column, mean, sigma in zip(pi.T, *spread_of(pi), strict=True)
        if sigma > 0
    ]
    in_tenths = math.floor(10 * min(medians, default=1.0) + _ROUNDING) / 10
    return min(max(in_tenths, _LEAST_DELTA), _MOST_DELTA)


def confidence(affinity: Affinity, coreness: Ints, seeds: Ints, count: int) -> Floats:
    """π: a node's coreness times its strongest tie to a seed of each community."""
    chosen = np.flatnonzero(seeds != NONE)
    ties = affinity.matrix[chosen]
    columns = np.repeat(seeds[chosen], np.diff(ties.indptr))
    pi = np.zeros((len(seeds), count), order="F")
    np.maximum.at(pi, (ties.indices, columns), ties.data * coreness[ties.indices])
    return pi


def graded_confidence(odds: Floats, reached: Bools, count: int) -> Floats:
    """π for the automatic prior: the log odds by which a node's likeliest community leads the next.

    It is 0 in every other column. Other, the column after `count`, gets no new seeds.
    """
    best, second = np.full((2, len(odds)), -np.inf, np.float32)
    for column in odds.T:
        np.maximum(second, np.minimum(best, column), out=second)
        np.maximum(best, column, out=best)
    lead = np.minimum(best - second, _MOST_LEAD) * (reached & np.isfinite(second))
    pi = np.zeros(odds.shape, order="F")
    pi[:, :count] = (odds[:, :count] == best[:, None]) * lead[:, None]
    return pi


def spread_of(pi: Floats) -> tuple[Floats, Floats]:
    """Each column's mean and σ. Taking σ of all columns at once would copy the table."""
    return pi.mean(axis=0), np.array([column.std() for column in pi.T])


def surest(odds: Floats, reached: Bools, count: int, delta: float) -> Ints:
    """The column of each node that would pass with these odds, else -1."""
    pi = graded_confidence(odds, reached, count)
    columns = np.full(len(pi), NONE, dtype=np.int32)
    for column, threshold in enumerate(threshold_of(*spread_of(pi), delta)):
        columns[(pi[:, column] > 0) & (pi[:, column] >= threshold)] = column
    return columns


def threshold_of(mean: Floats, sigma: Floats, delta: float) -> Floats:
    """mean + δσ, less a hair: on a regular network π can equal it, and must then pass."""
    with np.errstate(over="ignore"):
        return (mean + delta * sigma) * (1 - _ROUNDING)


def passing(pi: Floats, threshold: Floats, assignment: Ints, seeds: Ints) -> Ints:
    """The column of each node that becomes a seed, else -1."""
    free = np.flatnonzero((assignment != NONE) & (seeds == NONE))
    own = pi[free, assignment[free]]
    chosen = free[(own > 0) & (own >= threshold[assignment[free]])]
    added = np.full(len(seeds), NONE, dtype=np.int32)
    added[chosen] = assignment[chosen]
    return added
