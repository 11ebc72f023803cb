"""Ties the nodes that share a record: the authors of a paper, or the directors of a company."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from tsos_core.support.arrays import Floats, Ints

WEIGHTINGS = ("count", "discounted", "cosine")
_PAIRS_A_BLOCK = 2_000_000


def records_of(rows: Ints, members: Ints, count: int, size: int) -> sparse.csr_array:
    """A row for each record and a column for each node. A node that is listed twice counts once."""
    records = sparse.csr_array((np.ones(len(rows)), (rows, members)), shape=(count, size))
    records.data[:] = 1
    return records


def shared_ties(records: sparse.csr_array, weighting: str) -> Iterator[tuple[Ints, Floats]]:
    """The edges and their weights, a block at a time, so that a caller can stop at a limit.

    "count" is the number of shared records. "discounted" counts a record of k nodes as 1/(k - 1),
    after Newman (2001). "cosine" divides the count by the geometric mean of the two nodes' own
    numbers of records.
    """
    sizes = np.diff(records.indptr)
    by_node = records.T.tocsr()
    own_counts = np.diff(by_node.indptr).astype(float)
    pairs_so_far = np.cumsum(np.minimum(by_node @ sizes, records.shape[1]))
    starts = np.flatnonzero(np.diff(pairs_so_far // _PAIRS_A_BLOCK, prepend=-1)).tolist()
    if weighting == "discounted":
        by_node.data = 1 / np.maximum(sizes - 1, 1)[by_node.indices]
    for start, end in zip(starts, [*starts[1:], records.shape[1]], strict=True):
        shared = (by_node[start:end] @ records).sorted_indices().tocoo()
        is_upper = shared.row + start < shared.col
        first, second = shared.row[is_upper] + start, shared.col[is_upper]
        weights = shared.data[is_upper]
        if weighting == "cosine":
            weights = weights / np.sqrt(own_counts[first] * own_counts[second])
        yield np.column_stack([first, second]).astype(np.int32), weights
