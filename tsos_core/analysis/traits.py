"""The values that mark a community out, of attributes that the method did not use."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import scipy  # which loads `stats` on first use, as that takes half a second
from scipy import sparse

from tsos_core.analysis.attributes import categories_of
from tsos_core.analysis.truth import Truth, truth_of
from tsos_core.attributes.attribute import indicators
from tsos_core.columns import lists
from tsos_core.graph.network import Network, derived
from tsos_core.support.arrays import Bools

_SAMPLE = 300
_MOST_OF_ONE_ATTRIBUTE = 3
_LEAST_EXCESS = 0.05
_SIGNIFICANCE = 0.05


class Values(NamedTuple):
    """`held` has a row for each node, with 1 in the column of each value that it has."""

    held: sparse.csr_array
    names: Sequence[str]


class Trait(NamedTuple):
    """A value's share among a community's members that have one, and among all such nodes."""

    attribute: str
    value: str
    inside: float
    overall: float


def values_of(network: Network, attribute: str) -> Values | None:
    """Each node's category, or its items where the cells hold lists, such as keywords."""

    def compute() -> Values | None:
        cells = truth_of(network, attribute)
        sample = cells.names[:: len(cells.names) // _SAMPLE + 1]
        separator = lists.separator_in(sample)
        if separator in lists.SURE and lists.lists_names(sample, separator):
            return _items(cells, separator)
        groups = categories_of(network, attribute)
        return None if groups is None else Values(indicators(groups.columns), groups.names)

    return derived(network, ("values", attribute), compute)


def _items(cells: Truth, separator: str) -> Values:
    """Case is ignored, and an item is shown in its commonest spelling."""
    listed = [lists.names_in(cell, separator) for cell in cells.names]
    spellings: dict[str, str] = {}
    for item, _ in Counter(item for items in listed for item in items).most_common():
        spellings.setdefault(item.casefold(), item)
    places = {key: place for place, key in enumerate(spellings)}
    rows = [sorted({places[item.casefold()] for item in items}) for items in listed]
    rows.append([])  # for the nodes with no value, whose cell is numbered -1
    columns = np.array([place for row in rows for place in row], dtype=np.int32)
    starts = np.cumsum([0, *map(len, rows)])
    ones = np.ones(len(columns), np.float32)
    by_cell = sparse.csr_array((ones, columns, starts), shape=(len(rows), len(places)))
    return Values(by_cell[cells.columns], list(spellings.values()))


def traits_of(members: Bools, attributes: Mapping[str, Values]) -> list[Trait]:
    """The values that are commoner among the members than by chance, the most telling first."""
    found = []
    for attribute, (held, names) in attributes.items():
        known = np.diff(held.indptr) > 0
        everywhere, inside = (held.T @ nodes.astype(float) for nodes in (known, members))
        total, size = known.sum(), (known & members).sum()
        share, usual = inside / max(size, 1), everywhere / total
        for value in np.argsort(usual - share, kind="stable")[:_MOST_OF_ONE_ATTRIBUTE]:
            chance = scipy.stats.hypergeom.sf(inside[value] - 1, total, everywhere[value], size)
            if share[value] > usual[value] + _LEAST_EXCESS and chance * len(names) < _SIGNIFICANCE:
                found.append(Trait(attribute, names[value], share[value], usual[value]))
    return sorted(found, key=lambda trait: trait.overall - trait.inside)
