"""Where to click next."""

import math
from collections.abc import Hashable, Iterator, Mapping
from itertools import count as numbers
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from tsos_core.assessment.groups import groups_at
from tsos_core.graph.backbone import automatically_thinned
from tsos_core.graph.conversion import as_network
from tsos_core.graph.network import Network
from tsos_core.graph.random_walk import Walk, walk_of
from tsos_core.guidance.groups import centres, loyalty_of
from tsos_core.method.result import Result
from tsos_core.method.seeds import as_seeds
from tsos_core.method.stage import NONE
from tsos_core.method.uncertainty import (
    automatic_prior,
    error_rate,
    margin,
    opinion_on,
    uncertainty,
)
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.checks import check_number

WALK_STEPS = 10
OWN_WORTH = 5.0  # of settling the node itself, against the doubt met on a walk from it
_FEWEST_IN_A_GROUP = 3
_FEWEST_TIES = 3  # of a node that is called well connected
_IN_DOUBT = 0.25  # an uncertainty
FRESH_PICKS = 10  # after so many, the scores are no longer recomputed for each pick


class Suggestion(NamedTuple):
    """A node worth labelling, and why."""

    node: int
    reason: str


def suggest_seeds(network: Any, seeds: Any, count: int = 1) -> list[Hashable]:
    """The nodes most worth labelling next.

    A component with no seed comes first, the larger the sooner. Then come the nodes whose labels
    would settle the most doubt, spread over the network.

    Parameters
    ----------
    network, seeds : as for `detect`. There need be no seeds.
    count : how many nodes to give.

    Returns
    -------
    list : the caller's own nodes, best first. None is a seed, so there may be under `count`.

    Raises
    ------
    InputError : where the network, a seed or the count cannot be used.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = nx.disjoint_union(nx.path_graph(3), nx.star_graph(4))
    >>> suggest_seeds(graph, {0: "left", 2: "right"}, count=2)
    [3, 1]
    """
    check_number("count", count, 0, math.inf, whole=True)
    graph, nodes = as_network(network)
    graph = automatically_thinned(graph)
    rejects = isinstance(seeds, Mapping) and any(name is None for name in seeds.values())
    given = as_seeds(nodes, seeds, exhaustive=not rejects)
    margins = None
    if len(given.communities) > 1:
        p = automatic_prior(graph, given.columns, len(given.communities))
        margins = margin(p, p.argmax(axis=1))
    return [nodes[node] for node, _ in _first(graph, given.columns, margins, count)]


def suggestions(network: Network, result: Result | None, count: int) -> list[Suggestion]:
    """Up to `count` nodes that are no seeds, best first. `result` is None with no seeds."""
    if result is None:
        return _first(network, np.full(len(network.nodes), NONE), None, count)
    margins, last = None, result.stages[-1]
    if len(result.communities) > 1:
        margins = margin(opinion_on(network, result), last.assignment)
    seeds = result.stages[0].seed_assignment
    if last.corrected is not None:
        seeds = np.where(last.corrected, last.assignment, seeds)
    if last.other is not None:
        seeds = np.where(_in_minor_parts(network, seeds), 0, seeds)
    return _first(network, seeds, margins, count, uncertainty(network, result))


def _in_minor_parts(network: Network, seeds: Ints) -> Bools:
    """With Other, an unreached crumb is no fault. Only the largest unreached part counts."""
    parts = walk_of(network).components
    is_unreached = ~np.isin(parts, parts[seeds != NONE])
    sizes = np.bincount(parts[is_unreached], minlength=1)
    return is_unreached & ((parts != sizes.argmax()) | (sizes.max() < _FEWEST_IN_A_GROUP))


def _first(
    network: Network, seeds: Ints, margins: Floats | None, count: int, shown: Floats | None = None
) -> list[Suggestion]:
    """The reasons go by the uncertainty that the user is `shown`."""
    free = seeds == NONE
    return list(islice(_ranked(network, free, margins, shown), min(count, int(free.sum()))))


def _ranked(
    network: Network, free: Bools, margins: Floats | None, shown: Floats | None
) -> Iterator[Suggestion]:
    """Every free node in turn. With under two communities there are no `margins` to go by."""
    walk = walk_of(network)
    beside_a_pick = np.zeros_like(free)

    def picked(node: int, reason: str) -> Suggestion:
        free[node] = False
        beside_a_pick[walk.steps.indices[slice(*walk.steps.indptr[node : node + 2])]] = True
        return Suggestion(node, reason)

    for node in _centres_with_no_seed(walk, walk.components, free):
        size = np.count_nonzero(walk.components == walk.components[node])
        part = f"the {size:,} nodes in this part of the network" if size > 1 else "this node"
        yield picked(node, f"No seed reaches {part}.")
    doubt: Floats
    if margins is None:
        groups = groups_at(network)
        for node in _centres_with_no_seed(walk, groups, free):
            is_a_group = np.count_nonzero(groups == groups[node]) >= _FEWEST_IN_A_GROUP
            if is_a_group and not beside_a_pick[node]:
                yield picked(node, "It is central in a group that has no seed yet.")
        doubt, torn = np.ones(len(free)), np.zeros(len(free))
    else:
        doubt, torn = error_rate(margins), OWN_WORTH * expit(-margins / 2)

    aptness = _aptness(walk, groups_at(network))
    for picks in numbers():
        if picks < FRESH_PICKS:
            reach = _doubt_within_reach(walk, doubt * ~beside_a_pick, free) * aptness
        spread_out = free & ~beside_a_pick
        node = int(np.where(spread_out if spread_out.any() else free, reach + torn, -1).argmax())
        yield picked(node, _reason(walk, node, None if margins is None else shown))


def _reason(walk: Walk, node: int, doubt: Floats | None) -> str:
    """Says only what is so of this node. With no `doubt`, there is no answer to be in doubt."""
    neighbours = walk.steps.indices[slice(*walk.steps.indptr[node : node + 2])]
    is_well_connected = len(neighbours) >= max(_FEWEST_TIES, walk.ties.mean())
    if doubt is None:
        return "It is well connected." if is_well_connected else "It has no label yet."
    if len(neighbours) and doubt[neighbours].mean() >= _IN_DOUBT:
        how = "is well connected" if is_well_connected else "lies"
        return f"It {how} in a region that the seeds leave in doubt."
    if doubt[node] >= _IN_DOUBT:
        return "It could well belong to another community."
    return "Little is in doubt around it, but its label would settle the most."


def _centres_with_no_seed(walk: Walk, groups: Ints, free: Bools) -> list[int]:
    unseeded = ~np.isin(groups, groups[~free])
    if not unseeded.any():
        return []
    nodes = centres(walk, groups)
    return nodes[unseeded[nodes]].tolist()


def _doubt_within_reach(walk: Walk, doubt: Floats, free: Bools) -> Floats:
    """The doubt that a walk gathers before it meets a seed."""
    gathered = own = (doubt * free).astype(np.float32)
    for _ in range(WALK_STEPS):
        gathered = (walk.steps @ gathered + own) * free
    return gathered


def _aptness(walk: Walk, groups: Ints) -> Floats:
    """A hub's label goes further, but one with ties to every group would mislead. About 1."""
    loyalty = loyalty_of(walk, groups)
    return (walk.strength / (walk.strength.mean() or 1)) ** 0.25 * loyalty / (loyalty.mean() or 1)
