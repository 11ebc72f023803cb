"""The ties that matter in a weighted network: the positive, the strongest or the significant.

Where nearly every pair is tied, the many weak ties outweigh the few strong ones. Then a walk from
any seed is everywhere after one step, and a picture has no shape.
"""

from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.conversion import as_network
from tsos_core.graph.distances import as_strengths
from tsos_core.graph.network import Network, cut_from, derived
from tsos_core.support.arrays import Bools, Floats
from tsos_core.support.wording import counted

_MOST_KEPT = 10  # ties a node, unless the user says
_FEWEST_NODES = 16  # in a smaller network every tie can be seen
_DENSE = 1 / 3  # of all pairs are tied
_NEARLY_COMPLETE = 0.9


@dataclass(frozen=True, eq=False)
class Thinning:
    """`network` has the same nodes, and the edges that are `kept`. `remark` tells the user."""

    network: Network
    kept: Bools
    remark: str


def backbone(
    network: Any,
    *,
    strongest: int | None = None,
    significance: float | None = None,
    distances: bool = False,
) -> Network:
    """The network with all its nodes, but without its negative ties and perhaps its weak ones.

    Parameters
    ----------
    network : a weighted one, in any form that `detect` takes. Its nodes become text.
    strongest : keeps each node's so many strongest ties, and any that equal the last of them.
    significance : a level such as 0.05. Keeps the ties that hold more of either end's strength
        than chance would give them, by the disparity filter of Serrano, Boguñá and Vespignani.
    distances : whether the weights are distances, which then become strengths first.

    Examples
    --------
    >>> ties = [("a", "b", 9), ("c", "d", 8), ("b", "c", 2), ("a", "d", -5)]
    >>> backbone(ties, strongest=1).weights.tolist()
    [9.0, 8.0]
    """
    graph, _ = as_network(network)
    if graph.weights is None:
        raise InputError("The network has no weights, so no tie is weaker. Give it weights.")
    if distances:
        graph = replace(graph, weights=as_strengths(graph.edges, graph.weights, len(graph.nodes)))
    graph = with_edges(graph, positive_ties(graph))
    if significance is not None:
        graph = with_edges(graph, significant_ties(graph, significance))
    return graph if strongest is None else with_edges(graph, strongest_ties(graph, strongest))


def with_edges(network: Network, kept: Bools) -> Network:
    if kept.all():
        return network
    weights = None if network.weights is None else network.weights[kept]
    return cut_from(network, replace(network, edges=network.edges[kept], weights=weights))


def _weights(network: Network) -> Floats:
    return np.ones(len(network.edges)) if network.weights is None else network.weights


def positive_ties(network: Network) -> Bools:
    return _weights(network) > 0


def strongest_ties(network: Network, count: int) -> Bools:
    """Those among the strongest of either end. Equal ties all stay, so no order can matter."""
    if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
        raise InputError(f"strongest is {count!r}. Give a whole number from 1 up.")
    weights, degrees = _weights(network), network.degrees
    if not len(weights):
        return np.zeros(0, bool)
    at_ends = np.repeat(weights, 2)
    by_node = at_ends[np.lexsort((-at_ends, network.edges.ravel()))]
    last_kept = np.cumsum(degrees) - degrees + np.minimum(degrees, min(count, len(weights))) - 1
    least = by_node[last_kept]
    return (weights >= least[network.edges].min(axis=1)) & (weights > 0)


def significant_ties(network: Network, level: float) -> Bools:
    """Chance is to break a node's strength at random into as many pieces as it has ties."""
    if isinstance(level, bool) or not isinstance(level, Real) or not 0 < float(level) <= 1:
        raise InputError(f"significance is {level!r}. Give a level above 0 and up to 1, as 0.05.")
    weights, ends, size = _weights(network).clip(0), network.edges, len(network.nodes)
    weights = weights / (weights.max(initial=0) or 1)
    strengths = np.bincount(ends.ravel(), np.repeat(weights, 2), size).clip(1e-300)
    degrees = np.bincount(ends[weights > 0].ravel(), minlength=size)
    p_values = (1 - weights[:, None] / strengths[ends]) ** (degrees[ends] - 1)
    kept = p_values.min(axis=1) < level
    if not kept.any():
        raise InputError(
            f"No tie is significant at {level:g}, since each node's ties are too much alike. "
            "Raise the level, or keep each node's strongest ties."
        )
    return kept


def automatic_count(network: Network) -> int | None:
    """How many ties each node keeps, if the network is so dense that the weights are its shape."""
    size, weights = len(network.nodes), network.weights
    if weights is None or size < _FEWEST_NODES or not len(weights) or np.ptp(weights) == 0:
        return None
    mean_degree = 2 * len(weights) / size
    density = mean_degree / (size - 1)
    is_dense = density >= _NEARLY_COMPLETE or (density >= _DENSE and mean_degree > 2 * _MOST_KEPT)
    return min(_MOST_KEPT, round(size**0.5)) if is_dense else None


def thinned(network: Network, count: int | None) -> Thinning | None:
    """Without negative ties, and with each node's `count` strongest. None if all ties stay."""

    def compute() -> Thinning | None:
        is_negative = _weights(network) < 0
        kept = ~is_negative if count is None else strongest_ties(network, count)
        if kept.all():
            return None
        remarks = []
        if negatives := int(is_negative.sum()):
            remarks.append(f"Left out {counted(negatives, 'negative tie')}.")
        if count is not None:
            remarks.append(
                f"Kept each node's {counted(count, 'strongest tie')}, which are "
                f"{int(kept.sum()):,} of the {counted(len(kept), 'edge')}."
            )
        return Thinning(with_edges(network, kept), kept, " ".join(remarks))

    return None if network.weights is None else derived(network, ("thinned", count), compute)


def automatically_thinned(network: Network) -> Network:
    thinning = thinned(network, automatic_count(network))
    return thinning.network if thinning else network
