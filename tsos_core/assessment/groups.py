"""Which of Louvain's groups stand out. Each is judged by its counterparts in the five folds."""

from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np
from scipy import sparse

from tsos_core.assessment.chance import Tally
from tsos_core.assessment.correlations import are_correlations, p_against_noise
from tsos_core.assessment.folds import FOLDS, Basis, best_basis, folds_of
from tsos_core.assessment.verdicts import SIGNIFICANT, stand_out
from tsos_core.graph.canonical import canonical
from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import Network, derived
from tsos_core.graph.partitions import NATURAL_LEVELS, RESOLUTIONS, partitions_of
from tsos_core.graph.random_walk import walk_of
from tsos_core.support.arrays import Bools, Ints
from tsos_core.support.progress import Progress, silent

_MOST_JUDGED = 256  # of the groups at one level, the largest
_LEAST_OVERLAP = 0.25  # Jaccard's, between a group and its counterpart


@dataclass(frozen=True, eq=False)
class Level:
    """Each node's group at one of `RESOLUTIONS`, and whether each group stands out."""

    groups: Ints
    stands_out: Bools


def groups_at(network: Network, level: int = NATURAL_LEVELS[-1]) -> Ints:
    """Each node's group, numbered from 0, in the best Louvain partition at this level."""
    ordered = canonical(network)
    partitions = partitions_of(ordered.network)
    rows = np.flatnonzero(partitions.level == level)
    groups = partitions.groups[rows[partitions.modularity[rows].argmax()]]
    return groups[ordered.rank] - groups.min()


def judged_levels(network: Network, progress: Progress = silent) -> tuple[Level, ...]:
    """From fine to coarse. They are computed once a network."""
    return derived(network, "judged levels", lambda: _judged(network, progress))


def _judged(network: Network, progress: Progress) -> tuple[Level, ...]:
    whole = [groups_at(network, level) for level in range(len(RESOLUTIONS))]
    matched: list[dict[Basis, list[Tally]]] = [{} for _ in whole]
    overall: list[dict[Basis, list[Tally]]] = [{} for _ in whole]
    for number, fold in enumerate(folds_of(network)):
        progress("Testing the groups", number / FOLDS)
        ordered = canonical(fold.network)
        again = louvain(walk_of(ordered.network).weights, RESOLUTIONS)[:, ordered.rank]
        for level, groups in enumerate(whole):
            columns = _largest_only(again[level])
            counterparts, is_alike = _counterparts(groups, columns)
            for basis, hidden in fold.hidden.items():
                tally = hidden.tally(columns, int(columns.max()) + 1)
                matched[level].setdefault(basis, []).append(tally.picked(counterparts, is_alike))
                overall[level].setdefault(basis, []).append(tally.summed())
    levels = map(_level, whole, matched, overall)
    if are_correlations(network):
        return tuple(_beyond_noise(network, level) for level in levels)
    return tuple(levels)


def _beyond_noise(network: Network, level: Level) -> Level:
    p_value = p_against_noise(network, level.groups, len(level.stands_out))
    return Level(level.groups, level.stands_out & (p_value < SIGNIFICANT / len(RESOLUTIONS)))


def _level(
    groups: Ints, matched: dict[Basis, list[Tally]], overall: dict[Basis, list[Tally]]
) -> Level:
    """Among many groups one will pass by luck, so the bar is higher unless they pass together."""
    sizes = np.bincount(groups)
    totals = {basis: reduce(add, own) for basis, own in matched.items()}
    basis, p_value = best_basis(totals)
    together = len(overall) * reduce(add, overall[basis]).p_value[0] < SIGNIFICANT / 2
    bar = SIGNIFICANT if together else SIGNIFICANT / len(RESOLUTIONS) / len(sizes)
    return Level(groups, stand_out(totals[basis], p_value, sizes, bar))


def _largest_only(groups: Ints) -> Ints:
    """Numbered by size, with -1 for the rest."""
    places = np.argsort(np.argsort(-np.bincount(groups), kind="stable"))
    return np.where(places < _MOST_JUDGED, places, -1)[groups]


def _counterparts(groups: Ints, columns: Ints) -> tuple[Ints, Bools]:
    """For each group, the column that overlaps it most, and whether that is enough."""
    placed = columns >= 0
    shape = groups.max() + 1, columns.max() + 1
    shared = sparse.coo_array((np.ones(placed.sum()), (groups[placed], columns[placed])), shape)
    shared.sum_duplicates()
    either = np.bincount(groups)[shared.row] + np.bincount(columns[placed])[shared.col]
    overlaps = sparse.csr_array((shared.data / (either - shared.data), shared.coords), shape)
    return overlaps.argmax(axis=1).ravel(), overlaps.max(axis=1).toarray().ravel() >= _LEAST_OVERLAP
