"""From a node's odds of belonging to any community, to the column of Other."""

import numpy as np

from tsos_core.method.settings import AUTOMATIC_BREADTH
from tsos_core.support.arrays import Bools, Floats

NEVER = -1e4  # the log odds of a node that no seed of a community can reach
SURE = 30.0
_REMOTENESS = 0.3


def at_breadth(odds: Floats, lift: Floats, free: Bools, breadth: float) -> Floats:
    """The odds, shifted so that more or fewer of the `free` nodes belong.

    Far from the seeds the odds level out. There the walks' `lift` says who would come next.
    """
    odds = odds - (odds < 0) * _REMOTENESS * np.log1p(1 / (lift + 1e-30))
    if breadth != AUTOMATIC_BREADTH and free.any():
        odds -= _bar(odds[free], breadth)
    return odds


def with_other(p: Floats, odds: Floats, reached: Bools) -> Floats:
    """A last column for Other, against which each node's likeliest community has these odds."""
    other = p.max(axis=1) * np.exp(-np.clip(odds, -SURE, SURE))
    both = np.vstack([p.T, other]).T
    both[~reached] = 1
    return both / both.sum(axis=1, keepdims=True)


def odds_with_other(among: Floats, belonging: Floats, reached: Bools) -> Floats:
    """`with_other` for log odds."""
    behind = among - among.max(axis=1, keepdims=True)
    return np.vstack([behind.T, np.where(reached, -belonging, 0)], dtype=np.float32).T


def _bar(odds: Floats, breadth: float) -> float:
    """The odds that a member must beat. Each step of breadth multiplies the members alike."""
    ranked = np.sort(odds)[::-1]
    bars = np.concatenate([ranked[:1] + 4, (ranked[1:] + ranked[:-1]) / 2, ranked[-1:] - 4])
    usual = int((odds > 0).sum())
    bars[usual] = 0
    ends = np.log1p([0, usual, len(odds)])
    members = np.expm1(np.interp(breadth, [0, AUTOMATIC_BREADTH, 1], ends))
    return float(np.interp(members, np.arange(len(bars)), bars))
