"""Every fitted constant of the automatic prior. `benchmarks/fit_prior.py` fits and tests them.

Most turn a clue into log odds. None depends on which network it is.
"""

from typing import NamedTuple


class TieWeights(NamedTuple):
    """Which community a node is in, by its ties."""

    long_walks: float = 0.62
    first_seed_met: float = 2.07
    vote: float = 4.25
    # How much a Louvain partition's vote is worth.
    purity: float = 3.21
    cover: float = 2.53
    # The pull of the neighbours.
    pull: float = 2.73
    pull_by_degree: float = 0.26
    any_tie: float = 0.22
    balance: float = 2.21


class BelongingWeights(NamedTuple):
    """Whether a node is in any seeded community, where it need not be."""

    bias: float = -1.72
    vote: float = 9.45
    closeness: float = 0.42
    rivalry: float = 0.81
    pull: float = 1.15
    # How much a candidate for the community is worth.
    fit: float = 0.94
    cohesion: float = 1.5
    usual_log_size: float = -2.57
    unusual_size: float = 0.75
    # How much one group counts within its candidate.
    group_bias: float = 2.1
    group_purity: float = 1.49
    group_density: float = 2.29


class AttributeWeights(NamedTuple):
    """How the attributes are set against the ties."""

    seeds_at_start: float = 4.0
    seeds: float = 1.5
    seeds_later: float = 0.3
    added_seeds: float = 0.9
    neighbours_attributes: float = 0.3
    weak_signal: float = 0.23
    # The ties' own answer fades from `ties` to `least_ties` as the attributes explain more.
    ties: float = 0.8
    least_ties: float = 0.18
    fading: float = 11.0
    # The pull of the neighbours.
    pull: float = 1.2
    pull_by_degree: float = 0.47
    balance: float = 1.8
    size: float = 0.73


class Weights(NamedTuple):
    ties: TieWeights = TieWeights()
    belonging: BelongingWeights = BelongingWeights()
    attributes: AttributeWeights = AttributeWeights()


FITTED = Weights()
