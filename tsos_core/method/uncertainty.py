"""How far to trust the community of each node.

ψ is nearly always 0 or 1. The automatic prior's odds are graded, so they speak for its own answers,
and serve as a second opinion on those of any other prior.
"""

from weakref import WeakKeyDictionary

import numpy as np
from scipy.special import expit

from tsos_core.graph.network import Network
from tsos_core.method.fixed_order import FixedOrder
from tsos_core.method.outcome import Outcome
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors import StagePriors
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, silent

_opinions: WeakKeyDictionary[Stage, Floats] = WeakKeyDictionary()


def uncertainty(network: Network, result: Outcome, stage: Stage | None = None) -> Floats:
    """From 0 to 1 a node: about how often one like it is wrong, in the last stage or in `stage`.

    It is 0 for the user's seeds, and 1 where no seed reaches.
    """
    stage = stage or result.stages[-1]
    opinion = stage.p if stage.learnt else opinion_on(network, result)
    values = error_rate(margin(opinion, stage.assignment))
    values[stage.assignment == NONE] = 1
    values[result.stages[0].seed_assignment != NONE] = 0
    return values


def opinion_on(network: Network, result: Outcome, progress: Progress = silent) -> Floats:
    """The automatic prior from the user's own seeds, computed once a result."""
    first = result.stages[0]
    if result.prior == AUTO:
        return result.stages[-1].p if first.learnt else first.p
    if first not in _opinions:
        count = len(result.communities) - (first.other is not None)
        p = automatic_prior(network, first.seed_assignment, count, result.breadth, progress)
        _opinions[first] = read_only(p.astype(np.float32))
    return _opinions[first]


def automatic_prior(
    network: Network,
    seeds: Ints,
    count: int,
    breadth: float | None = None,
    progress: Progress = silent,
) -> Floats:
    """As in a first stage, with a column for Other where there is a `breadth`."""
    settings = Settings(
        prior=AUTO, exhaustive=breadth is None, breadth=AUTO if breadth is None else breadth
    )
    order = FixedOrder(network, seeds, count)
    priors = StagePriors(order.network, affinity_of(order.network, "uniform"), settings, count)
    return order.restored_table(priors.p(order.seeds, None, progress))


def margin(p: Floats, assignment: Ints) -> Floats:
    """The log odds of each node's community against the likeliest other one."""
    rows, others, least = np.arange(len(p)), p.copy(), 1e-20
    others[rows, assignment] = 0
    return np.log((p[rows, assignment] + least) / (others.max(axis=1) + least), dtype=float)


def error_rate(margins: Floats) -> Floats:
    """About how often a node with such a margin was wrong, on the networks that it was fitted to.

    The odds themselves are far too sure: neighbours who agree may be wrong together. They
    cannot be trusted against an answer either, so a margin counts as -2 at least.
    """
    return expit(1 - 4.8 * np.arcsinh(np.maximum(margins, -2) / 13))
