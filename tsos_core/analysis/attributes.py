"""How the nodes' attributes go with a partition."""

import re

import numpy as np
from scipy.special import gammaln

from tsos_core.analysis.truth import Truth, overlap, truth_of
from tsos_core.graph.network import Network, derived
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Floats, Ints

FEW_VALUES = 12  # with more, numbers are cut into ranges
_RANGES = 5
_MOST_VALUES = 5000
_MOST_WORDS = 15  # in the usual cell of a column that is no long text; a title has fewer
_MOST_LETTERS = 200  # likewise, for scripts with no spaces
_MOST_WORDS_OF_A_GROUP = 7  # in its usual name, where there are many groups
_SAMPLE = 100


def numbers_of(network: Network, attribute: str) -> Floats | None:
    """NaN where a node has no value. None unless every value is a finite number."""

    def compute() -> Floats | None:
        groups = truth_of(network, attribute)
        try:
            numbers = np.array([*map(float, groups.names), np.nan])
        except ValueError:
            return None
        return numbers[groups.columns] if groups.names and np.isfinite(numbers[:-1]).all() else None

    return derived(network, ("numbers", attribute), compute)


def is_long_text(network: Network, attribute: str) -> bool:
    """Such as an abstract, which is evidence, but too long to name, colour or group a node."""

    def compute() -> bool:
        filled = [text for text in network.attributes[attribute] if text]
        sample = filled[:: len(filled) // _SAMPLE + 1]
        long = {t for t in sample if len(t.split()) > _MOST_WORDS or len(t) > _MOST_LETTERS}
        return len(long) > len(sample) / 2

    return derived(network, ("long text", attribute), compute)


def categories_of(network: Network, attribute: str) -> Truth | None:
    """The values as groups, and numbers as fifths. None where they group nothing.

    That is so of names and ids, and of the titles that a paper's authors all share.
    """

    def compute() -> Truth | None:
        groups, numbers = truth_of(network, attribute), numbers_of(network, attribute)
        if numbers is not None and len(groups.names) > FEW_VALUES:
            return None if _are_ids(attribute, numbers[groups.known]) else _ranges(numbers, groups)
        is_shared = 1 < len(groups.names) <= max(groups.known.sum() / 2, 2)
        if not is_shared or len(groups.names) > _MOST_VALUES:
            return None
        usual_words = np.median([len(name.split()) for name in groups.names])
        are_phrases = len(groups.names) > FEW_VALUES and usual_words > _MOST_WORDS_OF_A_GROUP
        return None if are_phrases else groups

    return derived(network, ("categories", attribute), compute)


def _are_ids(attribute: str, numbers: Floats) -> bool:
    """Whole numbers that hardly repeat, under a heading such as user_id."""
    is_named = re.search(r"(?:^|[\W_])(?i:id)$|[a-z]I[dD]$", attribute) is not None
    return is_named and not (numbers % 1).any() and len(np.unique(numbers)) > 0.95 * len(numbers)


def _ranges(numbers: Floats, groups: Truth) -> Truth:
    known = numbers[groups.known]
    bars = np.unique(np.quantile(known, np.arange(1, _RANGES) / _RANGES, method="lower"))
    columns = np.full(len(numbers), NONE)
    columns[groups.known] = np.unique(np.searchsorted(bars, known), return_inverse=True)[1]
    spans = (numbers[columns == column] for column in range(columns.max() + 1))
    ends = (dict.fromkeys(_short(end) for end in (span.min(), span.max())) for span in spans)
    return Truth(columns, tuple(map(" to ".join, ends)))


def _short(number: float) -> str:
    return f"{number:.0f}" if 1000 <= abs(number) < 1e7 else f"{number:.4g}"


def adjusted_mutual_information(table: Ints) -> float:
    """Of a table of counts: 0 for what chance would give, and 1 where rows and columns match."""
    table = table[table.any(axis=1)][:, table.any(axis=0)]
    if min(table.shape) < 2:
        return 0.0
    rows, columns, total = table.sum(axis=1), table.sum(axis=0), int(table.sum())
    apart = _entropy(rows) + _entropy(columns)
    expected = _expected_information(rows, columns, total)
    room = apart / 2 - expected
    return (apart - _entropy(table.ravel()) - expected) / room if room > 1e-12 else 0.0


def _entropy(counts: Ints) -> float:
    shares = counts[counts > 0] / counts.sum()
    return float(-(shares * np.log(shares)).sum())


def _expected_information(rows: Ints, columns: Ints, total: int) -> float:
    """Each cell is hypergeometric. Counts over eight deviations from its mean add nothing."""
    log_factorial = gammaln(np.arange(total + 1) + 1)
    sizes, repeats = np.unique(columns, return_counts=True)
    expected = 0.0
    for row, times in zip(*np.unique(rows, return_counts=True), strict=True):
        mean = row * sizes / total
        reach = 8 * np.sqrt(mean) + 12
        low = np.maximum(np.maximum(row + sizes - total, 1), (mean - reach).astype(int))
        lengths = np.maximum(
            np.minimum(np.minimum(row, sizes), (mean + reach).astype(int)) - low + 1, 0
        )
        size, weight = sizes.repeat(lengths), repeats.repeat(lengths)
        cell = np.arange(lengths.sum()) + (low - lengths.cumsum() + lengths).repeat(lengths)
        above = (row, size, total - row, total - size)
        below = (total, cell, row - cell, size - cell, total - row - size + cell)
        chance = np.exp(sum(log_factorial[n] for n in above) - sum(log_factorial[n] for n in below))
        expected += (
            times * (weight * chance * cell * np.log(total * cell / (row * size))).sum() / total
        )
    return float(expected)


def explanatory_power(assignment: Ints, count: int, groups: Truth) -> float:
    """Over the nodes that have both a column and a value."""
    return adjusted_mutual_information(overlap(assignment, count, groups))
