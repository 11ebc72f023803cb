"""The paper's prior: similarity to the seeds within two hops."""

import numpy as np
from scipy import sparse

from tsos_core.affinity import Affinity
from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network, derived


def paper_prior(network: Network, affinity: Affinity, seeds: Ints, count: int) -> Floats:
    """The mean over a community's seeds j of G_ij² / (G_ii G_jj), where G = H²."""
    rows, diagonal = derived(network, ("two hops", affinity.source), lambda: _normalised(affinity))
    chosen = np.flatnonzero(seeds >= 0)
    similarity = (rows[chosen] @ rows).power(2)
    share = 1 / (diagonal[chosen] * np.bincount(seeds[chosen], minlength=count)[seeds[chosen]])
    mean = sparse.csr_array((share, (seeds[chosen], np.arange(len(chosen)))), (count, len(chosen)))
    evidence = (mean @ similarity).T.toarray() / diagonal[:, None]
    total = evidence.sum(axis=1, keepdims=True)
    return np.divide(evidence, total, out=np.full(evidence.shape, 1 / count), where=total > 0)


def _normalised(affinity: Affinity) -> tuple[sparse.csr_array, Floats]:
    """H with its self-loops, and the diagonal of H²."""
    loops = affinity.matrix.max(axis=1).toarray().ravel()
    looped = affinity.matrix + sparse.diags_array(np.where(loops > 0, loops, 1.0))
    scale = sparse.diags_array(looped.sum(axis=1) ** -0.5)
    rows = sparse.csr_array(scale @ looped @ scale)
    return rows, rows.power(2).sum(axis=1)
