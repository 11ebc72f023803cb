"""How near a partition is to the truth. Nodes of unknown community are left out."""

import numpy as np

from tsos_core.analysis.truth import Truth, overlap, wrong_nodes
from tsos_core.support.arrays import Floats, Ints


def accuracy(assignment: Ints, matched: Ints, truth: Truth) -> float:
    """The share of nodes, seeds included, in their true community. An unreached node is wrong."""
    known = int(truth.known.sum())
    return (known - int(wrong_nodes(assignment, matched, truth).sum())) / max(known, 1)


def mean_f1(assignment: Ints, matched: Ints, truth: Truth, count: int) -> float:
    """Over the first `count` communities: twice the members that are right, over found plus true.

    Where most nodes are rightly left out, accuracy would be high for any small answer.
    """
    table = overlap(assignment, len(matched), truth)[:count]
    true_sizes = np.append(np.bincount(truth.columns[truth.known], minlength=table.shape[1]), 0)
    right = np.where(matched[:count] < 0, 0, table[np.arange(count), matched[:count]])
    return float(
        np.mean(2 * right / np.maximum(table.sum(axis=1) + true_sizes[matched[:count]], 1))
    )


def normalised_mutual_information(assignment: Ints, truth: Truth) -> float:
    """Mutual information over the mean of the two entropies. The unreached count as one group."""
    table = _table(assignment, truth)
    apart = _entropy(table.sum(axis=0)) + _entropy(table.sum(axis=1))
    return max(2 * (apart - _entropy(table.ravel())) / apart, 0.0) if apart > 0 else 1.0


def adjusted_rand_index(assignment: Ints, truth: Truth) -> float:
    """Agreement on pairs of nodes: 0 by chance, 1 at best. The unreached count as one group."""
    table = _table(assignment, truth)
    rows, columns = _pairs(table.sum(axis=1)), _pairs(table.sum(axis=0))
    expected = rows * columns / max(_pairs(table.sum(keepdims=True)), 1)
    room = (rows + columns) / 2 - expected
    return (_pairs(table) - expected) / room if room > 0 else 1.0


def _table(assignment: Ints, truth: Truth) -> Floats:
    return overlap(assignment + 1, int(assignment.max()) + 2, truth).astype(float)


def _entropy(counts: Floats) -> float:
    shares = counts[counts > 0] / counts.sum()
    return float(-(shares * np.log(shares)).sum())


def _pairs(counts: Floats) -> float:
    return float((counts * (counts - 1)).sum() / 2)
