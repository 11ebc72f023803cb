"""Step 5: which nodes are sure enough to become seeds."""

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.support.arrays import Floats, Ints

_ROUNDING = 1e-9
_HIGHEST_DELTA = 10


def automatic_delta(network: Network, prior: str = "paper", seeds_each: float = 1.0) -> float:
    """Sparser networks have fewer candidates, so they get a lower bar.

    The automatic prior gains nothing from a weakly tied seed, and a wrong one can never be mended.
    Its bar lies a little over the typical π of a seed's neighbour, given how many seeds
    a community has on average.
    """
    mean_degree = 2 * len(network.edges) / max(len(network.nodes), 1)
    if prior == AUTO:
        candidates = seeds_each * max(mean_degree, 1) / len(network.nodes)
        return float(min(max(round(1.3 / candidates**0.5), 1), _HIGHEST_DELTA))
    return 3.0 if mean_degree >= 5 else 2.0 if mean_degree >= 3 else 1.0


def confidence(affinity: Affinity, coreness: Ints, seeds: Ints, count: int) -> Floats:
    """π: a node's coreness times its strongest tie to a seed of each community."""
    chosen = np.flatnonzero(seeds != NONE)
    ties = affinity.matrix[chosen]
    columns = np.repeat(seeds[chosen], np.diff(ties.indptr))
    pi = np.zeros((len(seeds), count), order="F")
    np.maximum.at(pi, (ties.indices, columns), ties.data * coreness[ties.indices])
    return pi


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
