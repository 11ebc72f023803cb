"""The two wider similarities that the paper's closing section proposes, with no constants.

W is the affinity scaled by its row sums, D^-1/2 w D^-1/2. Its largest eigenvalue is then 1, so
β and α mean the same on every network.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from tsos_core.graph.network import Network, derived
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress

BETA = 1.0
ALPHA = 0.9
KATZ_TERMS = 66  # the next term is under a thousandth of the first


def three_hop_prior(
    network: Network, affinity: Affinity, seeds: Ints, count: int, progress: Progress
) -> Floats:
    """The mean over a community's seeds of W + W² + βW³."""
    return _series_prior(network, affinity, seeds, count, (1.0, 1.0, BETA), progress)


def katz_prior(
    network: Network, affinity: Affinity, seeds: Ints, count: int, progress: Progress
) -> Floats:
    """The mean over a community's seeds of (I - αW)^-1 - I = αW + α²W² + ..."""
    factors = [ALPHA**hops for hops in range(1, KATZ_TERMS + 1)]
    return _series_prior(network, affinity, seeds, count, factors, progress)


def _series_prior(
    network: Network,
    affinity: Affinity,
    seeds: Ints,
    count: int,
    factors: Sequence[float],
    progress: Progress,
) -> Floats:
    matrix = derived(network, ("scaled affinity", affinity.source), lambda: _scaled(affinity))
    chosen = np.flatnonzero(seeds != NONE)
    walks = np.zeros((len(seeds), count))
    walks[chosen, seeds[chosen]] = 1 / np.bincount(seeds[chosen])[seeds[chosen]]
    evidence = np.zeros_like(walks)
    for done, factor in enumerate(factors):
        progress("Computing the prior", done / len(factors))
        walks = matrix @ walks
        evidence += factor * walks
    total = evidence.sum(axis=1, keepdims=True)
    return np.divide(evidence, total, out=np.full(evidence.shape, 1 / count), where=total > 0)


def _scaled(affinity: Affinity) -> sparse.csr_array:
    strength = affinity.matrix.sum(axis=1)
    scale = sparse.diags_array(np.where(strength > 0, strength, 1.0) ** -0.5)
    return sparse.csr_array(scale @ affinity.matrix @ scale)
