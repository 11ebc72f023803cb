"""Judges each community of a result: whether it stands out, and how stable it is."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import reduce
from operator import add

import numpy as np

from tsos_core.analysis.measures import ties_by_column
from tsos_core.assessment.chance import Tally, members_of
from tsos_core.assessment.correlations import are_correlations, p_against_noise
from tsos_core.assessment.folds import FOLDS, Basis, best_basis, folds_of, records_of, sides_of
from tsos_core.attributes.table import moved_table
from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import Network, own_weights
from tsos_core.graph.random_walk import ratio
from tsos_core.method.detect import final_result
from tsos_core.method.result import Result
from tsos_core.method.result_table import ties_of
from tsos_core.method.settings import ALL, AUTO, Settings
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

SIGNIFICANT, SUGGESTIVE = 0.01, 0.05  # p-values
LEAST_STRENGTH = 0.02  # in a large network, a trifle can be significant
FIRM = 0.8  # of the repeats, in which a member of the core comes back
_FEWEST_MEMBERS = 4
_FEWEST_TIES = 15  # inside a community, for a lack of evidence to count against it
_FEWEST_FOR_A_RATIO = 7  # ties, found and expected together
_FEWEST_OF_A_MODE = 3
_RESEEDINGS = 5


class Verdict(Enum):
    STANDS_OUT = "stands out"
    WEAK = "weak"
    CHANCE = "no more than chance"
    TOO_SMALL = "too small to tell"
    TOO_LARGE = "too large to tell"


@dataclass(frozen=True, eq=False)
class Assessment:
    """Of the last stage. Arrays go by its columns, and have nothing to say of Other.

    Attributes
    ----------
    of_correlations : whether `p_value` also sets each community against the groups in noise.
    found, by_chance : (K, K) what was hidden between each pair, and what chance would give.
    unit : what one usual tie adds to those.
    stability : the mean overlap (Jaccard's) between a community and the same one found again.
    returns : for each node, the share of the `repeats` in which it came back to its community.
    """

    basis: Basis
    of_correlations: bool
    verdicts: tuple[Verdict, ...]
    sizes: Ints
    found: Floats
    by_chance: Floats
    unit: float
    p_value: Floats
    stability: Floats
    returns: Floats
    repeats: int

    @property
    def times_chance(self) -> Floats:
        """NaN where too little was hidden there for the ratio to mean anything."""
        is_enough = (self.found + self.by_chance >= _FEWEST_FOR_A_RATIO * self.unit) & (
            self.by_chance > 0
        )
        return np.where(is_enough, ratio(self.found, self.by_chance), np.nan)

    @property
    def lift(self) -> Floats:
        found, by_chance = self.found.diagonal(), self.by_chance.diagonal()
        return np.where(by_chance > 0, ratio(found, by_chance), np.nan)


def assessment_of(result: Result, progress: Progress = silent) -> Assessment:
    network, last, count = ties_of(result), result.stages[-1], len(result.communities)
    given, repeats = result.stages[0].seed_assignment, []
    tallies: dict[Basis, list[Tally]] = {}
    tables: dict[Basis, list[Floats]] = {}
    for number, fold in enumerate(folds_of(network)):
        report = part_of(progress, 0.8 * number / FOLDS, 0.8 * (number + 1) / FOLDS)
        repeats.append(columns := found_again(result, fold.network, given, report))
        for basis, hidden in fold.hidden.items():
            tallies.setdefault(basis, []).append(hidden.tally(columns, count))
            tables.setdefault(basis, []).append(np.array(hidden.between(columns, count)))
    for seeds in _other_seeds(network, result):
        repeats.append(found_again(result, network, seeds, part_of(progress, 0.8, 0.8)))

    totals = {basis: reduce(add, own) for basis, own in tallies.items()}
    basis, p_value = best_basis(totals)
    if of_correlations := are_correlations(network):
        p_value = np.maximum(p_value, p_against_noise(network, last.assignment, count))
    sizes = np.bincount(last.assignment + 1, minlength=count + 1)[1:]
    found, by_chance = np.sum(tables[basis], axis=0)
    return Assessment(
        basis=basis,
        of_correlations=of_correlations,
        verdicts=_verdicts(network, last.assignment, sizes, totals[basis], p_value),
        sizes=sizes,
        found=found,
        by_chance=by_chance,
        unit=float(np.median(own_weights(network))) if basis == Basis.WEIGHT else 1.0,
        p_value=p_value,
        stability=np.mean([_overlap(last.assignment, one, count) for one in repeats], axis=0),
        returns=np.mean([one == last.assignment for one in repeats], axis=0),
        repeats=len(repeats),
    )


def stand_out(tally: Tally, p_value: Floats, sizes: Ints, bar: float = SIGNIFICANT) -> Bools:
    is_large_enough = (sizes >= _FEWEST_MEMBERS) & (tally.strength >= LEAST_STRENGTH)
    return (p_value < bar) & (tally.found > tally.by_degree) & is_large_enough


def _verdicts(
    network: Network, assignment: Ints, sizes: Ints, tally: Tally, p_value: Floats
) -> tuple[Verdict, ...]:
    ends = assignment[network.edges]
    inside = np.bincount(ends[ends[:, 0] == ends[:, 1], 0] + 1, minlength=len(sizes) + 1)[1:]
    if (records := records_of(network)) is not None:  # the ties of one record are one observation
        held = records @ members_of(assignment, len(sizes))
        inside = (held > 1).sum(axis=0)[:-1]
    elif (sides := sides_of(network)) is not None:  # and so are those of one event
        members = members_of(assignment, len(sizes))
        fewer = np.minimum(sides @ members.astype(int), ~sides @ members.astype(int))[:-1]
        inside = np.where(fewer < _FEWEST_OF_A_MODE, 0, inside)
    cases = {
        Verdict.STANDS_OUT: stand_out(tally, p_value, sizes),
        Verdict.TOO_SMALL: (sizes < _FEWEST_MEMBERS) | (inside < _FEWEST_TIES),
        Verdict.WEAK: (p_value < SUGGESTIVE) & (tally.found > tally.by_degree),
        Verdict.TOO_LARGE: np.count_nonzero(network.degrees) - sizes < _FEWEST_MEMBERS,
        Verdict.CHANCE: np.ones(len(sizes), bool),
    }
    return tuple(next(v for v, holds in cases.items() if holds[k]) for k in range(len(sizes)))


def found_again(result: Result, network: Network, seeds: Ints, progress: Progress) -> Ints:
    """By the result's columns, with its settings. Nothing that it worked out from ties is used."""
    whole, other = ties_of(result), result.stages[0].other
    affinity = result.affinity_source.removeprefix("sampled ")
    if result.prior == AUTO and affinity == "betweenness" and network is not whole:
        affinity = "uniform"  # it moves few nodes here, and would take most of the time
    settings = Settings(
        tau=result.tau,
        delta=result.delta,
        stages=len(result.stages),
        prior=result.prior,
        affinity=affinity,
        exhaustive=other is None,
        breadth=AUTO if result.breadth is None else result.breadth,
        strongest=ALL,
    )
    table = result._table
    if table and network is not whole:
        table = moved_table(table, whole, network)
    chosen = np.flatnonzero(seeds != NONE).tolist()
    named = {network.nodes[n]: None if seeds[n] == other else int(seeds[n]) for n in chosen}
    again = final_result(network, named, settings, progress, rows=table)
    columns = [other if name is None else name for name in again.communities]
    return np.array([*columns, NONE])[again.stages[-1].assignment]


def _other_seeds(network: Network, result: Result) -> Iterator[Ints]:
    """As many members as each community had seeds. Like a user, it prefers well-tied ones."""
    given, last = result.stages[0].seed_assignment, result.stages[-1]
    ties = ties_by_column(network, last.assignment, len(result.communities))
    inside = ties[np.arange(len(given)), np.maximum(last.assignment, 0)]
    chances = (inside / (inside.max() or 1) + 1e-9) * np.where(given == NONE, 1, 1e-12)
    random, rank = np.random.RandomState(0), canonical(network).rank
    for _ in range(_RESEEDINGS):
        # The nodes whose clocks ring first are a weighted sample without replacement.
        order = np.argsort(random.exponential(size=len(given))[rank] / chances)
        seeds = np.where(given == last.other, given, NONE)
        for column in range(len(result.communities) - (last.other is not None)):
            members = order[last.assignment[order] == column]
            seeds[members[: np.count_nonzero(given == column)]] = column
        yield seeds


def _overlap(first: Ints, second: Ints, count: int) -> Floats:
    def sizes(columns: Ints) -> Ints:
        return np.bincount(columns + 1, minlength=count + 1)[1:]

    both = sizes(first[first == second])
    return both / np.maximum(sizes(first) + sizes(second) - both, 1)
