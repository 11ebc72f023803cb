"""Which column holds the edges' strengths, and which says whether a pair is tied at all."""

from collections.abc import Sequence

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.support.arrays import Ints

TICKS = {"1": ["x", "true", "yes", "✓"], "0": ["false", "no", "."]}  # as matrices are filled in


def weight_among(others: Sequence[Column], ends: tuple[Column, Column]) -> Column | None:
    """The column whose heading says so, or else the only one whose numbers could be strengths."""
    numeric = {column.name: column for column in others if column.kind in NUMERIC}
    by_name = {column.name: column for column in others}
    if sure := vocabulary.first_named(by_name, vocabulary.WEIGHTS[:7]):
        return by_name[sure]
    if named := vocabulary.weight_among([n for n, c in numeric.items() if not c.is_year]):
        return numeric[named]
    has_header = any(column.heading for column in (*ends, *others))
    likely = [
        column
        for column in list(numeric.values())[:50]
        if (column.word if has_header else column.place > max(end.place for end in ends))
        and _could_be_strength(column, ends)
    ]
    is_third = not has_header and bool(likely) and likely[0].place == 2
    return likely[0] if len(likely) == 1 or is_third else None


def _could_be_strength(column: Column, ends: tuple[Column, Column]) -> bool:
    numbers = column.numbers
    if column.is_time or column.is_year or not vocabulary.could_be_strength(column.heading):
        return False
    if not len(numbers):
        return True  # written as in 1.234,5
    zeros = numbers == 0
    if zeros.mean() > 0.5 or (zeros.any() and np.isin(numbers, (0, 1)).all()):
        return False  # a flag, or something else that would wipe out the ties
    if column.kind == "whole" and len(numbers) >= 6 and column.is_counter:
        return False
    if len(numbers) >= 20 and len(column.values) > 1:
        commonest = np.unique(numbers, return_counts=True)[1].max() / len(numbers)
        if (np.diff(numbers) >= 0).all() and commonest < 0.2 and not column.heading:
            return False  # the clock of a log
        for end in ends:  # such as the sender's age
            pairs = len(np.unique((end.codes << 32) + column.codes))
            if column.kind == "whole" and pairs == len(end.values) < len(numbers) / 2:
                return False
    return True


def tie_columns(
    weight: Column | None, others: Sequence[Column], ends: Ints, size: int, is_chosen: bool = False
) -> list[Column]:
    """In a list of all pairs, the columns that could say which of them are tied."""
    is_settled = weight and (is_chosen or weight.word in vocabulary.WEIGHTS)
    marks = list(filter(marks_ties, [weight] if weight and is_settled else others[:50]))
    return marks if marks and _lists_all_pairs(ends, size) else []


def _lists_all_pairs(ends: Ints, size: int) -> bool:
    """Whether the rows are a matrix in long form: whole, as a triangle, or with two modes.

    Several such matrices may follow one another, as when each class of a school was surveyed.
    """
    if len(ends) < 6 or (len(ends) > 10_000 and not _is_in_a_block(ends, len(ends) // 2)):
        return False
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    is_mistyped = np.bincount(ends.ravel(), minlength=size) == 1
    first, second = ends[(ends[:, 0] != ends[:, 1]) & ~is_mistyped[ends].any(axis=1)].T
    pairs = np.minimum(first, second), np.maximum(first, second)
    listed = sparse.csr_array((np.ones(len(first), dtype=bool), pairs), shape=(size, size))
    count, blocks = connected_components(listed, directed=False)
    sources, targets = np.unique(first), np.unique(second)
    if np.isin(sources, targets).any():
        sizes = np.bincount(blocks)
        possible = int(sizes @ (sizes - 1)) // 2
    else:
        heights, widths = (np.bincount(blocks[n], minlength=count) for n in (sources, targets))
        possible = (
            int(heights @ widths) if min(heights.max(initial=0), widths.max(initial=0)) > 1 else 0
        )
    is_dense = listed.nnz >= size - int(is_mistyped.sum()) and len(first) > 0.6 * len(ends)
    return is_dense and listed.nnz >= 0.95 * possible > 0


def _is_in_a_block(ends: Ints, row: int) -> bool:
    """A quick look: whether the row's target is listed with the same nodes as one of its peers."""
    first, second = ends.T

    def partners(node: int) -> Ints:
        return np.union1d(second[first == node], first[second == node])

    source, target = ends[row]
    peers = np.setdiff1d(partners(source), [target])
    if not len(peers):
        return True
    own, other = partners(target), partners(peers[len(peers) // 2])
    return 2 * len(np.intersect1d(own, other)) >= max(len(own), len(other))


def marks_ties(column: Column) -> bool:
    """Whether it has 0, or "no", for some pairs, and something else for others."""
    if column.kind in NUMERIC:
        is_measure = vocabulary.could_be_strength(column.heading)
        return is_measure and 0 < int(np.count_nonzero(column.numbers)) < len(column.numbers)
    words = {cell.lower() for cell in column.examples}
    return bool(words & set(TICKS["0"])) and words <= {*TICKS["0"], *TICKS["1"]}
