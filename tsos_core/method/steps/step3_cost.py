"""Step 3: what it costs to put each node in each community."""

import numpy as np

from tsos_core.support.arrays import Floats

_CLIP = 0.001
_SAME_COST = 1e-9


def cost_of(p: Floats) -> Floats:
    """M: the log odds against each community, less the row's least."""
    cost = np.clip(p, _CLIP, 1 - _CLIP, dtype=float)
    np.reciprocal(cost, out=cost)
    cost -= 1
    np.log(cost, out=cost)
    cost -= cost.min(axis=1, keepdims=True)
    cost[cost < _SAME_COST] = 0
    return cost
