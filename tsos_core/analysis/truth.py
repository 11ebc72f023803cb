"""Known communities. They score an answer and supply example seeds; the method never sees them."""

import re
from dataclasses import dataclass

import numpy as np
import scipy

from tsos_core.errors import InputError
from tsos_core.graph.network import Network, derived
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Bools, Ints


@dataclass(frozen=True, eq=False)
class Truth:
    """Each node's place in `names`, or -1 where its community is not known."""

    columns: Ints
    names: tuple[str, ...]

    @property
    def known(self) -> Bools:
        return self.columns != NONE


def truth_of(network: Network, attribute: str) -> Truth:
    """An attribute's values as groups, in natural order: 2 comes before 10."""

    def compute() -> Truth:
        values = network.attributes[attribute]
        names = sorted(set(values) - {""}, key=natural_order)
        places = {name: place for place, name in enumerate(names)} | {"": NONE}
        return Truth(np.array([places[value] for value in values], dtype=np.int32), tuple(names))

    return derived(network, ("truth", attribute), compute)


def natural_order(text: str) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold()), text


def draw_seeds(truth: Truth, count: int, random_seed: int) -> list[int]:
    """One node at random from each true community, and the rest at random from all of them."""
    known = np.flatnonzero(truth.known)
    if not len(known):
        raise InputError("No node has a true community. Choose another attribute as the truth.")
    # Each community's first node in one random order is a uniform draw from it.
    order = np.random.RandomState(random_seed).permutation(known)
    firsts = np.unique(truth.columns[order], return_index=True)[1]
    rest = np.random.RandomState([random_seed, 1]).permutation(np.delete(order, firsts))
    return [*order[firsts].tolist(), *rest[: max(count - len(firsts), 0)].tolist()]


def overlap(columns: Ints, count: int, truth: Truth) -> Ints:
    """How many nodes of each of `count` communities (rows) are in each true one."""
    table = np.zeros((count, len(truth.names)), dtype=np.int64)
    both = (columns != NONE) & truth.known
    np.add.at(table, (columns[both], truth.columns[both]), 1)
    return table


def match_through_seeds(result: Result, truth: Truth) -> Ints:
    """The true community that each of the result's stands for, or -1.

    The matching is one to one and honours as many of the user's seeds as it can, so splitting a
    true community is not rewarded. Only a tie between seeds is settled by the partition.
    """
    count = len(result.communities)
    votes = overlap(result.stages[0].seed_assignment, count, truth)
    if (other := result.stages[0].other) is not None:
        votes[other] = 0
    members = overlap(result.stages[-1].assignment, count, truth)
    worth = np.where(votes > 0, votes * (len(truth.columns) + 1) + members, 0)
    rows = np.flatnonzero(worth.any(axis=1))
    columns = np.array([worth[row].argmax() for row in rows], dtype=int)
    # Usually each prefers a different one. The app can then start without scipy.optimize.
    if len(set(columns)) < len(columns):
        rows, columns = scipy.optimize.linear_sum_assignment(worth, maximize=True)
    matched = np.full(count, NONE)
    matched[rows] = np.where(votes[rows, columns] > 0, columns, NONE)
    return matched


def wrong_nodes(assignment: Ints, matched: Ints, truth: Truth, other: int | None = None) -> Bools:
    """Nodes of known community that are in another one, or unreached.

    With a column for `other`, a node is rightly left out if no community stands for its own.
    """
    wrong = truth.known & (np.append(matched, NONE)[assignment] != truth.columns)
    if other is None:
        return wrong
    return wrong & ~(np.isin(assignment, (other, NONE)) & ~np.isin(truth.columns, matched))
