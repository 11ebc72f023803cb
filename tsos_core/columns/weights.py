"""Which column holds the edges' strengths, and which says whether a pair is tied at all."""

from collections.abc import Sequence

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.support.arrays import Ints

TICKS = {"1": ["x", "true", "yes", "✓"], "0": ["false", "no", "."]}  # as matrices are filled in
_MOST_TRIED = 50  # columns


def weight_among(others: Sequence[Column], ends: tuple[Column, Column]) -> Column | None:
    """The column whose heading says so, or else the only one whose numbers could be strengths."""
    numeric = {column.name: column for column in others if column.kind in NUMERIC}
    by_name = {column.name: column for column in others}
    if sure := vocabulary.first_named(by_name, vocabulary.SURE_WEIGHTS):
        return by_name[sure]
    not_years = [name for name, column in numeric.items() if not column.is_year]
    if named := vocabulary.weight_among(not_years):
        return numeric[named]
    candidates = list(numeric.values())[:_MOST_TRIED]
    has_header = any(column.heading for column in (*ends, *others))
    if has_header:  # a column with no heading among those that have one numbers the rows
        candidates = [column for column in candidates if column.word]
    else:
        last_end = max(end.place for end in ends)
        candidates = [column for column in candidates if column.place > last_end]
    likely = [column for column in candidates if _could_be_strength(column, ends)]
    if not likely:
        return None
    is_bare_third = not has_header and likely[0].place == 2  # as in "u v weight time"
    return likely[0] if len(likely) == 1 or is_bare_third else None


def _could_be_strength(column: Column, ends: tuple[Column, Column]) -> bool:
    numbers = column.numbers
    if column.is_time or column.is_year or not vocabulary.could_be_strength(column.heading):
        return False
    if not len(numbers):
        return True  # written as in 1.234,5
    is_zero = numbers == 0
    is_flag = is_zero.any() and np.isin(numbers, (0, 1)).all()
    most_zeros = 0.5 if column.heading or column.place == 2 else 0.1
    if is_flag or is_zero.mean() > most_zeros:  # as weights, these would wipe out the ties
        return False
    if column.kind == "whole" and len(numbers) >= 6 and column.is_counter:
        return False
    if len(numbers) < 20 or len(column.values) <= 1:  # too little to tell more from
        return True
    return not _is_a_clock(column) and not any(_describes(end, column) for end in ends)


def _is_a_clock(column: Column) -> bool:
    """As in a log: it never falls, and does not stand still for long."""
    numbers = column.numbers
    _, counts = np.unique(numbers, return_counts=True)
    commonest = counts.max() / len(numbers)
    return not column.heading and bool((np.diff(numbers) >= 0).all() and commonest < 0.2)


def _describes(end: Column, column: Column) -> bool:
    """Whether it is the same in all of a node's several rows, as the sender's age is."""
    nodes = len(end.values)
    pairs = len(np.unique((end.codes << 32) + column.codes))
    return column.kind == "whole" and pairs == nodes and nodes < len(column.numbers) / 2


def tie_columns(
    weight: Column | None, others: Sequence[Column], ends: Ints, size: int, is_chosen: bool = False
) -> list[Column]:
    """In a list of pairs, the columns that could say which of them are tied."""
    candidates = others[:_MOST_TRIED]
    if is_chosen and weight and is_yes_or_no(weight):
        return [weight]
    answers = [c for c in candidates if is_yes_or_no(c) and vocabulary.names_a_tie(c.heading)]
    if answers and not is_chosen and not (weight and weight.word in vocabulary.WEIGHTS):
        return answers
    if weight and (is_chosen or weight.word in vocabulary.WEIGHTS):
        candidates = [weight]
    marks = [column for column in candidates if marks_ties(column)]
    if len(marks) > 1 and any(column.is_time for column in candidates):
        return []  # the rows are fixtures, and a score of 0 is still a meeting
    return marks if marks and _lists_all_pairs(ends, size) else []


def doubtful_tie_column(others: Sequence[Column], ends: Ints, size: int) -> Column | None:
    """Mostly a no, beside pairs that are each listed once, as where some pairs were tested."""
    flags = [column for column in others[:_MOST_TRIED] if is_yes_or_no(column)]
    if len(flags) != 1 or len(ends) < 6 or vocabulary.qualifies_a_tie(flags[0].heading):
        return None
    noes = np.mean([cell.lower() in TICKS["0"] for cell in flags[0].examples])
    pairs = np.unique(ends[:, 0].astype(np.int64) * size + ends[:, 1])
    return flags[0] if 0.5 < noes < 1 and len(pairs) == len(ends) else None


def _lists_all_pairs(ends: Ints, size: int) -> bool:
    """Whether the rows are a matrix in long form: whole, as a triangle, or with two modes.

    Several such matrices may follow one another, as when each class of a school was surveyed.
    """
    if len(ends) < 6:
        return False
    if len(ends) > 10_000 and not _is_in_a_block(ends, row=len(ends) // 2):
        return False
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    # In a matrix every node is in several rows, so one that is in a single row is a slip.
    is_slip = np.bincount(ends.ravel(), minlength=size) == 1
    is_sound = (ends[:, 0] != ends[:, 1]) & ~is_slip[ends].any(axis=1)
    first, second = ends[is_sound].T
    pairs = np.minimum(first, second), np.maximum(first, second)
    listed = sparse.csr_array((np.ones(len(first), dtype=bool), pairs), shape=(size, size))
    has_cycles = listed.nnz >= size - int(is_slip.sum())
    if not has_cycles or len(first) <= 0.6 * len(ends):
        return False
    _, blocks = connected_components(listed, directed=False)
    possible = _possible_pairs(np.unique(first), np.unique(second), blocks)
    return possible > 0 and listed.nnz >= 0.95 * possible


def _possible_pairs(sources: Ints, targets: Ints, blocks: Ints) -> int:
    """How many pairs the matrices would hold. `blocks` has the matrix that each node is in."""
    sizes = np.bincount(blocks)
    has_one_mode = np.isin(sources, targets).any()
    if has_one_mode:
        return int(sizes @ (sizes - 1)) // 2
    heights = np.bincount(blocks[sources], minlength=len(sizes))
    widths = np.bincount(blocks[targets], minlength=len(sizes))
    if heights.max(initial=0) <= 1 or widths.max(initial=0) <= 1:
        return 0  # a single row is a star, and no matrix
    return int(heights @ widths)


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
    return is_yes_or_no(column)


def is_yes_or_no(column: Column) -> bool:
    words = {cell.lower() for cell in column.examples}
    return bool(words & set(TICKS["0"])) and words <= {*TICKS["0"], *TICKS["1"]}
