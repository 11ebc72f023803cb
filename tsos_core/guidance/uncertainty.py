"""How far to trust the community of each node.

ψ is nearly always 0 or 1. The diffusion prior's odds are graded, so they serve as a second opinion
on any result, whichever prior it came from.
"""

from weakref import WeakKeyDictionary

import numpy as np
from scipy.special import expit

from tsos_core.graph.network import Network
from tsos_core.method.result import NONE, Result
from tsos_core.method.steps.step2_priors.diffusion import diffusion_prior
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import silent

_margins: WeakKeyDictionary[Result, Floats] = WeakKeyDictionary()


def uncertainty(network: Network, result: Result) -> Floats:
    """From 0 to 1 a node, for the final partition: 0 for the user's seeds, 1 where unreached."""
    values = error_rate(margin_of(network, result))
    values[result.stages[-1].assignment == NONE] = 1
    values[result.stages[0].seed_assignment != NONE] = 0
    return values


def margin_of(network: Network, result: Result) -> Floats:
    """The `margin` of the final partition, computed once a result."""
    if result not in _margins:
        seeds = result.stages[0].seed_assignment
        p = diffusion_prior(network, seeds, len(result.communities), silent)
        _margins[result] = read_only(margin(p, result.stages[-1].assignment))
    return _margins[result]


def margin(p: Floats, assignment: Ints) -> Floats:
    """The log odds of each node's community against the likeliest other one."""
    own = assignment[:, None] == np.arange(p.shape[1])
    least = 1e-20
    return np.log(((p * own).sum(axis=1) + least) / ((p * ~own).max(axis=1) + least))


def error_rate(margins: Floats) -> Floats:
    """About how often a node with such a margin was wrong, on the networks that it was fitted to.

    The odds themselves are far too sure: neighbours who agree may be wrong together.
    """
    return expit(-1.2 * np.arcsinh(margins / 4) - 0.25)
