"""Our own prior: a long diffusion from the seeds, sharpened by a mean-field step."""

import numpy as np
from scipy.special import log_softmax, softmax

from tsos_core.arrays import Floats, Ints
from tsos_core.network import Network
from tsos_core.priors.walk import walk_of
from tsos_core.progress import Progress
from tsos_core.result import NONE


def diffusion_prior(network: Network, seeds: Ints, count: int, progress: Progress) -> Floats:
    """Reaches every node that has a path to a seed."""
    walk = walk_of(network)
    chosen = np.flatnonzero(seeds != NONE)
    strength = np.where(walk.strength > 0, walk.strength, 1.0)[:, None]
    source = np.zeros((len(seeds), count))
    source[chosen, seeds[chosen]] = 1 / np.bincount(seeds[chosen])[seeds[chosen]]
    heat = source = source / strength
    for done in range(100):
        progress("Computing the prior", done / 130)
        heat = 0.99 * (walk.steps @ heat) + source
    spread = heat.std(axis=1, keepdims=True)
    log_start = log_softmax(heat / np.where(spread > 0, spread, 1), axis=1)
    scale = np.sqrt(walk.weights.power(2).sum(axis=1))[:, None]
    scale[scale == 0] = 1
    p = np.exp(log_start)
    for done in range(30):
        progress("Computing the prior", (100 + done) / 130)
        p[chosen] = seeds[chosen, None] == np.arange(count)
        expected = np.outer(walk.strength, walk.strength @ p) / strength.sum()
        p = (p + softmax(4 * (walk.weights @ p - expected) / scale + 0.3 * log_start, axis=1)) / 2
    p[~np.isin(walk.components, walk.components[chosen])] = 1 / count
    return p
