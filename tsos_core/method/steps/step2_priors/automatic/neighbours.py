"""How a node's neighbours sway it: the mean field of a Potts model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tsos_core.graph.random_walk import Walk, averaged, one_hot
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.mean_field import densities
from tsos_core.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Neighbours:
    """`pull` grows with the degree, to the power `by_degree`. `balance` holds large ones back."""

    walk: Walk
    reached: Bools
    pull: float
    by_degree: float
    balance: float
    any_tie: float = 0.0

    def sway(self, beliefs: Floats) -> Floats:
        """Log odds for each node and community, from the beliefs of its neighbours."""
        around = averaged(self.walk, beliefs)
        shares = self._volume @ beliefs
        inside = float(self._volume @ np.einsum("ik,ik->i", beliefs, around))
        # A large community has many of every node's neighbours by chance, as in modularity.
        _, density_between = densities(inside, float(shares @ shares))
        sway = around - self.balance * density_between * shares
        if self.any_tie:  # the first tie to a community says more than the tenth
            sway += self.any_tie * np.log(around + 0.1)
        return sway * self._pulls

    @cached_property
    def _volume(self) -> Floats:
        strength = self.walk.strength * self.reached
        return (strength / (strength.sum() or 1)).astype(np.float32)

    @cached_property
    def _pulls(self) -> Floats:
        pulls = self.pull * np.maximum(self.walk.ties, 1) ** self.by_degree
        return np.where(self.walk.ties > 0, pulls, 0).astype(np.float32)[:, None]


def hold(beliefs: Floats, seeds: Ints) -> Floats:
    """Makes each seed sure of its community, in place."""
    chosen = np.flatnonzero(seeds != NONE)
    beliefs[chosen] = one_hot(seeds[chosen], beliefs.shape[1])
    return beliefs
