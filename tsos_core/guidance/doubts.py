"""Seeds that look like a slip of the hand."""

from typing import NamedTuple

import numpy as np

from tsos_core.network import Network
from tsos_core.priors.walk import walk_of
from tsos_core.result import NONE, Result


class Doubt(NamedTuple):
    """A seed, and the column of the community that its surroundings point to."""

    node: int
    column: int


def doubtful_seeds(network: Network, result: Result) -> list[Doubt]:
    """The user's seeds that disagree with their surroundings."""
    seeds, assignment = result.stages[0].seed_assignment, result.stages[-1].assignment
    chosen = np.flatnonzero(seeds != NONE)
    steps = walk_of(network).steps
    around = steps[chosen] @ (steps @ (assignment[:, None] == np.arange(len(result.communities))))
    return [
        Doubt(int(node), int(row.argmax()))
        for node, row in zip(chosen, around, strict=True)
        if row.max() > 0.6 and row.argmax() != seeds[node] and (seeds == seeds[node]).sum() > 1
    ]
