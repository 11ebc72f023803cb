"""How far to trust the community of each node."""

import numpy as np

from tsos_core.arrays import Floats
from tsos_core.network import Network
from tsos_core.priors.walk import walk_of
from tsos_core.result import NONE, Result


def uncertainty(network: Network, result: Result) -> Floats:
    """From 0 to 1 a node, for the final partition: 0 for the user's seeds, 1 where unreached."""
    steps, assignment = walk_of(network).steps, result.stages[-1].assignment
    around = steps @ (steps @ (assignment[:, None] == np.arange(len(result.communities))))
    values = np.clip(1 - around[np.arange(len(assignment)), assignment], 0, 1)
    values[assignment == NONE] = 1
    values[result.stages[0].seed_assignment != NONE] = 0
    return values
