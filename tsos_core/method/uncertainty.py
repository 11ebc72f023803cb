"""How far to trust the community of each node.

ψ is nearly always 0 or 1. The automatic prior's odds are graded, so they speak for its own answers,
and serve as a second opinion on those of any other prior.
"""

from typing import NamedTuple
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
from tsos_core.method.steps.step2_priors.automatic.dissent import dissent
from tsos_core.support.arrays import Floats, Ints, read_only
from tsos_core.support.progress import Progress, part_of, silent


class Curve(NamedTuple):
    """The log odds that a node is wrong. `benchmarks/fit_uncertainty.py` fits them."""

    intercept: float
    by_margin: float
    by_dissent: float


ON_TIES = Curve(intercept=1.27, by_margin=-4.2, by_dissent=0.19)
WITH_OTHER = Curve(intercept=0.46, by_margin=-7.78, by_dissent=0.3)
WITH_ATTRIBUTES = Curve(intercept=0.65, by_margin=-3.51, by_dissent=0.87)

_opinions: WeakKeyDictionary[Stage, Floats] = WeakKeyDictionary()
_dissents: WeakKeyDictionary[Stage, Floats] = WeakKeyDictionary()


def uncertainty(
    network: Network, result: Outcome, stage: Stage | None = None, progress: Progress = silent
) -> Floats:
    """From 0 to 1 a node: about how often one like it is wrong, in the last stage or in `stage`.

    It is 0 for the user's seeds and corrections, and 1 where a node has no answer.
    """
    stage = stage or result.stages[-1]
    opinion = stage.p if stage.learnt else opinion_on(network, result, part_of(progress, 0, 0.4))
    values = error_rate(
        margin(opinion, stage.assignment),
        dissent_on(network, result, part_of(progress, 0.4, 1)),
        _curve_for(stage),
    )
    values[stage.assignment == NONE] = 1
    values[result.stages[0].seed_assignment != NONE] = 0
    if stage.corrected is not None:
        values[stage.corrected] = 0
    return values


def opinion_on(network: Network, result: Outcome, progress: Progress = silent) -> Floats:
    """The automatic prior from the user's own seeds, computed once a result."""
    first = result.stages[0]
    if result.prior == AUTO:
        return result.stages[-1].p if first.learnt else first.p
    if first not in _opinions:
        network = _ties(network, result)
        p = automatic_prior(network, first.seed_assignment, _count(first), result.breadth, progress)
        _opinions[first] = read_only(p.astype(np.float32))
    return _opinions[first]


def dissent_on(network: Network, result: Outcome, progress: Progress = silent) -> Floats:
    """The `dissent` among Louvain's runs, given the user's own seeds. Computed once a result."""
    first = result.stages[0]
    if first not in _dissents:
        order = FixedOrder(_ties(network, result), first.seed_assignment, _count(first))
        has_other = first.other is not None
        shares = dissent(order.network, order.seeds, _count(first), has_other, progress)
        _dissents[first] = order.restored_nodes(shares)
    return _dissents[first]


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


def softened(margins: Floats) -> Floats:
    """The odds themselves are far too sure, since neighbours who agree may be wrong together.

    They cannot be trusted against an answer either, so a margin counts as -2 at least.
    """
    return np.arcsinh(np.maximum(margins, -2) / 13)


def error_rate(margins: Floats, dissents: Floats | float = 0.0, curve: Curve = ON_TIES) -> Floats:
    """About how often such a node was wrong, on the networks that the curve was fitted to."""
    odds = curve.intercept + curve.by_margin * softened(margins) + curve.by_dissent * dissents
    return expit(odds)


def _ties(network: Network, result: Outcome) -> Network:
    return result._thinning.network if result._thinning else network


def _curve_for(stage: Stage) -> Curve:
    if stage.learnt:
        return WITH_ATTRIBUTES
    return ON_TIES if stage.other is None else WITH_OTHER


def _count(stage: Stage) -> int:
    return len(stage.communities) - (stage.other is not None)
