"""How far to trust each feature: a multinomial regression whose weights cannot be negative.

Its targets come from the ties, which are often wrong. A plain regression would blame that on the
attributes, and trust a nearly perfect one only as far as the ties agree with it. So each target
is allowed to be a blind guess, and EM works out which ones are.
"""

from typing import NamedTuple

import numpy as np

from tsos_core.support.arrays import Floats

_STEPS = 5  # each is one of EM and one of Newton's method
_RIDGE, _RIDGE_BY_NODE = 0.003, 10.0  # the second keeps a small network from trusting chance


class Trust(NamedTuple):
    """A weight for each feature, and an offset for each community, which give log likelihoods.

    `gain` is what they save in predicting a node's community, in nats. `explained` is that as a
    share of what there was to save.
    """

    weights: Floats
    offsets: Floats
    gain: float
    explained: float


def trust_in(scores: Floats, targets: Floats, importance: Floats, guessed: Floats) -> Trust:
    """`scores` is (features, communities, nodes), and `targets` is (communities, nodes).

    `guessed` is the chance that each node's target is a blind guess.
    """
    importance = (importance / importance.sum()).astype(np.float32)
    targets = targets * importance
    shares = targets.sum(axis=1, keepdims=True) + 1e-6
    ridge = _RIDGE + _RIDGE_BY_NODE / len(importance)
    weights, intercepts = np.zeros(len(scores), np.float32), np.log(shares)

    def chances() -> Floats:
        odds = np.einsum("f,fkn->kn", weights, scores) + intercepts
        powers = np.exp(np.maximum(odds - odds.max(axis=0), -30))
        return powers / powers.sum(axis=0)

    def with_guesses(predicted: Floats) -> Floats:
        return (1 - guessed) * predicted + guessed * shares

    for _ in range(_STEPS):
        predicted = chances()
        believed = targets * (1 - guessed) * predicted / with_guesses(predicted)
        belief = believed.sum(axis=0)
        expected = np.einsum("fkn,kn->fn", scores, predicted)
        gradient = expected @ belief - np.einsum("fkn,kn->f", scores, believed) + ridge * weights
        spread = (scores - expected[:, None]) * np.sqrt(predicted * belief)
        spread = spread.reshape(len(scores), -1)
        hessian = np.einsum("fi,gi->fg", spread, spread) + ridge * np.eye(len(scores))
        free = (weights > 0) | (gradient < 0)  # the others would go below 0
        weights[free] -= np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        np.maximum(weights, 0, out=weights)
        intercepts += np.log(shares / (chances() @ importance + 1e-6)[:, None])

    entropy = float(-(shares * np.log(shares)).sum())
    gain = max(entropy + float((targets * np.log(with_guesses(chances()))).sum()), 0)
    offsets = (intercepts - np.log(shares)).ravel()
    return Trust(weights, offsets, gain, min(gain / max(entropy, 1e-3), 1))
