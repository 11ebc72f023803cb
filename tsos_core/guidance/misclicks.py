"""Seeds that look like a slip of the hand."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.graph.random_walk import averaged, one_hot, ratio, walk_of
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.diffusion import diffusion_prior
from tsos_core.method.uncertainty import margin
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import silent

SUSPECT_SHARE = 0.2
SURE_MARGIN = 8.0  # in log odds


class Doubt(NamedTuple):
    """A seed, and the column of the community that its surroundings point to."""

    node: int
    column: int


def doubtful_seeds(
    network: Network, result: Result, among: Collection[int] | None = None
) -> list[Doubt]:
    """The user's seeds that disagree with their surroundings, the most doubtful first.

    A wrong seed colours its own neighbourhood, so the partition only names suspects. They are
    then left out, and the other seeds must place them elsewhere with long odds. `among` are
    the only seeds that may be doubted, where the user has vouched for the rest.
    """
    first = result.stages[0]
    seeds = np.where(first.seed_assignment == first.other, NONE, first.seed_assignment)
    count = len(result.communities) - (first.other is not None)
    chosen = np.flatnonzero(seeds != NONE)
    if count < 2 or len(chosen) == count or (among is not None and not among):
        return []
    shares = _rival_shares(network, result, chosen)
    order = np.argsort(shares, kind="stable")
    # Each community keeps its best placed seed, or nothing would speak for it.
    order = np.delete(order, np.unique(seeds[chosen[order]], return_index=True)[1])
    suspects = chosen[order[shares[order] > SUSPECT_SHARE]]
    if among is not None:
        suspects = suspects[np.isin(suspects, list(among))]
    if not len(suspects):
        return []
    others = seeds.copy()
    others[suspects] = NONE
    p = diffusion_prior(network, others, count, silent)[suspects]
    margins = margin(p, seeds[suspects])
    return [
        Doubt(int(suspects[place]), int(p[place].argmax()))
        for place in np.argsort(margins, kind="stable")
        if margins[place] < -SURE_MARGIN
    ]


def _rival_shares(network: Network, result: Result, chosen: Ints) -> Floats:
    """Two steps from each seed: the strongest other community's share, beside the seed's own."""
    walk, stage, count = walk_of(network), result.stages[-1], len(result.communities)
    around = averaged(walk, averaged(walk, one_hot(stage.members, count)))[chosen]
    own = one_hot(stage.seed_assignment[chosen], count)
    rival = (around * (1 - own)).max(axis=1)
    return ratio(rival, rival + (around * own).sum(axis=1))
