"""The five ways of hiding a fifth of a network. The order of its file's rows plays no part."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tsos_core.assessment.chance import Hidden, HiddenRecords, HiddenTies, Tally
from tsos_core.assessment.records import inferred_records
from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import Network, adjacency, derived, own_weights
from tsos_core.support.arrays import Bools, Floats, Ints

FOLDS = 5
_CAPPED = 0.9  # the quantile at which weights are cut off, or a few ties would be all the evidence


class Basis(Enum):
    """What is hidden and counted."""

    TIES = "ties"
    WEIGHT = "weight"
    RECORDS = "records"


@dataclass(frozen=True, eq=False)
class Fold:
    """The network with a fifth hidden, and each kind of evidence that the fifth holds."""

    network: Network
    hidden: Mapping[Basis, Hidden]


def folds_of(network: Network) -> Iterator[Fold]:
    """One at a time, since each holds a whole network."""
    bare = Network(network.nodes, network.nodes, network.edges, network.weights)
    records = records_of(network)
    if records is not None and len(network.edges):
        return _hiding_records(bare, records)
    return _hiding_ties(bare, canonical(network).edge_rank, sides_of(network))


def best_basis(tallies: Mapping[Basis, Tally]) -> tuple[Basis, Floats]:
    """The evidence that shows the most, and its p-values, raised since there was a choice."""

    def excess(basis: Basis) -> float:
        total = tallies[basis].summed()
        return float((total.found - total.expected)[0] / np.sqrt(total.variance[0] + 1e-300))

    # Ties are easier to explain, and serve wherever they show nearly as much.
    basis = max(
        tallies, key=lambda one: excess(one) - abs(excess(one)) * 0.2 * (one == Basis.WEIGHT)
    )
    return basis, np.minimum(len(tallies) * tallies[basis].p_value, 1)


def records_of(network: Network) -> sparse.csr_array | None:
    """Those that the network was made from, or else those that its cliques give away."""

    def compute() -> sparse.csr_array | None:
        ordered = canonical(network)
        if network.records is not None:
            records = sparse.csr_array(network.records, dtype=float)
            records = records[records.sum(axis=1) > 1]
            # By their members, so that the order of the file's rows plays no part.
            marks = np.random.RandomState(0).randint(2**31, size=len(ordered.rank))[ordered.rank]
            return records[np.argsort(records @ marks, kind="stable")]
        records = inferred_records(ordered.network)
        return None if records is None else records[:, ordered.rank]

    return derived(network, "records to hide", compute)


def sides_of(network: Network) -> Bools | None:
    """If every edge joins two sides, each node's. It is on one if walks to it are all even."""

    def compute() -> Bools | None:
        ordered = canonical(network)
        links = adjacency(ordered.network)
        doubled = sparse.block_array([[None, links], [links, None]])
        even, odd = connected_components(doubled, directed=False)[1].reshape(2, -1)
        if (even == odd).any():
            return None
        # Each component's smaller side goes with the others', as events are fewer than people.
        sizes = np.bincount(even, minlength=2 * len(even))
        return ((sizes[even] < sizes[odd]) | ((sizes[even] == sizes[odd]) & (even < odd)))[
            ordered.rank
        ]

    return derived(network, "sides", compute)


def _dealt(count: int) -> Ints:
    return np.random.RandomState(0).permutation(count) % FOLDS


def _with_edges(network: Network, kept: Bools, weights: Floats | None) -> Network:
    return replace(
        network, edges=network.edges[kept], weights=None if weights is None else weights[kept]
    )


def _hiding_ties(network: Network, ranks: Ints, sides: Bools | None) -> Iterator[Fold]:
    weights, fold_of = own_weights(network), _dealt(len(ranks))[ranks]
    values = {Basis.TIES: np.ones(len(weights))}
    if len(weights) and np.ptp(weights) > 0:
        positive = weights[weights > 0]
        cap = np.quantile(positive, _CAPPED)
        values[Basis.WEIGHT] = np.minimum(weights, cap if cap > positive.min() else np.inf)
    for fold in range(FOLDS):
        kept = _with_edges(network, fold_of != fold, network.weights)
        gone = _with_edges(network, fold_of == fold, None)
        in_view = adjacency(kept)
        hidden = {
            basis: HiddenTies(
                adjacency(gone, own[fold_of == fold]), in_view, sides, basis == Basis.WEIGHT
            )
            for basis, own in values.items()
        }
        yield Fold(kept, hidden)


def _hiding_records(network: Network, records: sparse.csr_array) -> Iterator[Fold]:
    """A tie keeps the share of its weight that comes from the records in view."""

    def shared(some: sparse.csr_array) -> Floats:
        return sparse.csr_array(some.T @ some)[network.edges[:, 0], network.edges[:, 1]]

    fold_of, in_all = _dealt(records.shape[0]), shared(records)
    for fold in range(FOLDS):
        gone = records[fold_of == fold]
        share = 1 - shared(gone) / np.maximum(in_all, 1)
        weights = None if network.weights is None else network.weights * share
        yield Fold(_with_edges(network, share > 0, weights), {Basis.RECORDS: HiddenRecords(gone)})
