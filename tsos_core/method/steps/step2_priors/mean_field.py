"""The diffusion prior's last step: each node leans toward its neighbours' communities."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from tsos_core.graph.random_walk import Walk, averaged, one_hot
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.threads import WORTH_A_THREAD, together

ROUNDS, BLURRED_ROUNDS = 16, 2
PULL = 5.5  # of the neighbours, by the square root of their number
MEMORY = 0.3  # of the evidence from diffusion
BALANCE = 0.45  # of the fitted resolution; all of it splits large communities
STEP = 0.75  # under 1, or two neighbours may swap their communities for ever


class _End(NamedTuple):
    p: Floats
    inside: float
    by_chance: float
    resolution: float


def best_mean_field(
    walk: Walk,
    seeds: Ints,
    reached: Bools,
    starts: Sequence[Floats],
    report: Callable[[float], None],
) -> Floats:
    """Chances under a Potts model, from the start that ends with the least energy.

    There are one or two starts, of log odds by node and community. Unreached rows come out as 0.
    """
    held = np.flatnonzero(~reached | (seeds != NONE))
    fixed = one_hot(seeds[held], starts[0].shape[1])
    volume = walk.strength * reached
    volume = (volume / (volume.sum() or 1)).astype(np.float32)
    pull = (PULL * np.sqrt(walk.ties)).astype(np.float32)[:, None]

    def settle(evidence: Floats, report: Callable[[float], None]) -> _End:
        p, memory = softmax(evidence), MEMORY * evidence
        p[held] = fixed
        for done in range(ROUNDS):
            report(done / ROUNDS)
            field = averaged(walk, p)
            shares = np.einsum("i,ik->k", volume, p)
            inside = float((volume * np.einsum("ik,ik->i", p, field)).sum())
            by_chance = float(shares @ shares)
            resolution = resolution_for(inside, by_chance, blurred=done < BLURRED_ROUNDS)
            field -= resolution * shares
            field *= pull
            field += memory
            p += STEP * (softmax(field) - p)
            p[held] = fixed
        return _End(p, inside, by_chance, resolution)

    if len(starts) == 1:
        return settle(starts[0], report).p
    ends = together(
        lambda: settle(starts[0], report),
        lambda: settle(starts[1], lambda done: None),
        walk.steps.nnz >= WORTH_A_THREAD,
    )
    return max(ends, key=lambda end: end.inside - ends[1].resolution * end.by_chance).p


def resolution_for(inside: float, by_chance: float, blurred: bool = False) -> float:
    """How hard to hold back the larger communities, as a resolution of modularity.

    The first rounds are `blurred`: they overstate the floor, which would even out the sizes.
    """
    fitted, between = densities(inside, by_chance)
    if fitted == between:
        return between
    return BALANCE * fitted if blurred else max(BALANCE * fitted, between)


def densities(inside: float, by_chance: float) -> tuple[float, float]:
    """The logarithmic mean of the densities within and between communities, and the second.

    `inside` is the share of the weight within communities, and `by_chance` its expected value. At
    the first resolution, modularity is a planted partition's likelihood; under the second, any
    two communities merge.
    """
    within = max(inside, 1e-3) / max(by_chance, 1e-3)
    between = max(1 - inside, 1e-3) / max(1 - by_chance, 1e-3)
    if math.isclose(within, between):
        return between, between
    return (within - between) / math.log(within / between), between


def softmax(values: Floats) -> Floats:
    """By row, and quickest where each column is in one piece."""
    powers = values - values.max(axis=1, keepdims=True)
    np.exp(np.maximum(powers, -30, out=powers), out=powers)  # smaller numbers are slow
    powers /= np.einsum("ik->i", powers)[:, None]
    return powers
