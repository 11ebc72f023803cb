"""Every fitted constant of the automatic prior. `benchmarks/fit_prior.py` fits and tests them.

Most turn a clue into log odds. None depends on which network it is.
"""

from typing import NamedTuple


class TieWeights(NamedTuple):
    """Which community a node is in, by its ties."""

    long_walks: float = 0.52
    first_seed_met: float = 3.63
    vote: float = 6.44
    # How much a Louvain partition's vote is worth.
    purity: float = 3.89
    cover: float = 2.81
    # The pull of the neighbours.
    pull: float = 2.28
    pull_by_degree: float = 0.17
    any_tie: float = 0.2
    balance: float = 1.14


class BelongingWeights(NamedTuple):
    """Whether a node is in any seeded community, where it need not be."""

    bias: float = 0.15
    closeness: float = 0.8
    rivalry: float = 1.36
    # How much a candidate for the community is worth.
    fit: float = 1.71
    cohesion: float = 1.63
    usual_log_size: float = -1.68
    unusual_size: float = 1.58
    # How much one group counts within its candidate.
    group_bias: float = 2.27
    group_purity: float = 1.49
    group_density: float = 2.41


class AttributeWeights(NamedTuple):
    """How the attributes are set against the ties."""

    seeds_at_start: float = 6.11
    seeds: float = 1.44
    seeds_later: float = 0.34
    added_seeds: float = 0.85
    weak_signal: float = 0.16
    # The ties' own answer fades from 1 to `least_ties` as the attributes explain more.
    least_ties: float = 0.2
    fading: float = 11.25
    # The pull of the neighbours.
    pull: float = 1.66
    pull_by_degree: float = 0.4
    balance: float = 1.38
    size: float = 0.59


class Weights(NamedTuple):
    ties: TieWeights = TieWeights()
    belonging: BelongingWeights = BelongingWeights()
    attributes: AttributeWeights = AttributeWeights()


FITTED = Weights()
