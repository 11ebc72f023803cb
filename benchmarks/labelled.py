"""Folders of labelled networks, with their stored draws of seeds and the peers' figures.

Each network is a folder with edges.csv.gz and nodes.csv.gz (id, community). Its attributes are the
further columns, or else features.npz, a sparse matrix with the table's rows. A JSON file lists the
cases: a `network`, its `draws` as ids with spaces between them, and the `peers`' figures on those.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from benchmarks.cases import found_by, random_draw
from tsos_core import Network, detect, read_network
from tsos_core.support.arrays import Ints

FEWEST_MEMBERS = 8  # of a community that is sought alone
_SEEDS_EACH = 3


class StoredCase(NamedTuple):
    draws: list[Ints]
    peers: dict[str, float]

    @property
    def best_peer(self) -> float:
        return max(self.peers.values())


@dataclass(eq=False)
class Labelled:
    """The network never holds the truth."""

    name: str
    network: Network
    truth: Ints
    attributes: Any = None
    cases: list[StoredCase] = field(default_factory=list)

    def every_community(self, number: int, random: np.random.RandomState) -> Ints:
        """A fresh draw: by turns one seed a community, and five times as many."""
        count = int(self.truth.max() + 1) * (5 if number % 2 else 1)
        return random_draw(self.truth, min(count, len(self.truth) // 3), random)

    def some_communities(self, number: int, random: np.random.RandomState) -> Ints:
        """A fresh draw: three seeds each, by turns in one community and in half of them."""
        large = np.flatnonzero(np.bincount(self.truth) >= FEWEST_MEMBERS)
        sought = random.choice(large, max(len(large) // 2, 1) if number % 2 else 1, replace=False)
        members = (np.flatnonzero(self.truth == community) for community in sought)
        return np.concatenate([random.choice(own, _SEEDS_EACH, replace=False) for own in members])

    def scores(
        self, draws: Sequence[Ints], exhaustive: bool, **options: Any
    ) -> tuple[float, float]:
        """Of `detect`'s initial and refined partitions, each a mean over the draws."""
        rows = []
        for draw in draws:
            seeds = {self.network.nodes[node]: int(self.truth[node]) for node in draw}
            result = detect(self.network, seeds, exhaustive=exhaustive, **options)
            found = found_by(result, 0), found_by(result)
            rows.append([score(one, self.truth, self.truth[draw], exhaustive) for one in found])
        initial, refined = np.mean(rows, axis=0)
        return float(initial), float(refined)


def score(found: Ints, truth: Ints, seeded: Ints, exhaustive: bool) -> float:
    """The percentage of nodes right, or else the mean F1 of the `seeded` communities."""
    if exhaustive:
        return 100 * float(np.mean(found == truth))
    sought, count = np.unique(seeded), int(truth.max()) + 1
    right = np.bincount(truth[found == truth], minlength=count)
    given = np.bincount(found[found >= 0], minlength=count)
    return 200 * float(np.mean(right[sought] / (given + np.bincount(truth))[sought]))


def read_cases(folders: Sequence[Path], listing: str) -> list[Labelled]:
    """The networks that the file `listing` of each folder names."""
    found: dict[Path, Labelled] = {}
    for folder in folders:
        for entry in json.loads((folder / listing).read_text(encoding="utf-8")):
            if (path := folder / entry["network"]) not in found:
                found[path] = _read(path)
            index = found[path].network.index
            draws = [np.array([index[node] for node in draw.split()]) for draw in entry["draws"]]
            found[path].cases.append(StoredCase(draws, entry["peers"]))
    return list(found.values())


def _read(folder: Path) -> Labelled:
    network = read_network(folder / "edges.csv.gz")
    table = pd.read_csv(folder / "nodes.csv.gz", dtype=str, keep_default_na=False).set_index("id")
    rows = table.index.get_indexer(list(network.nodes))
    truth = np.unique(table.pop("community").to_numpy(str)[rows], return_inverse=True)[1]
    matrix = folder / "features.npz"
    attributes = sparse.load_npz(matrix)[rows] if matrix.exists() else table.iloc[rows]
    return Labelled(folder.name, network, truth, attributes)
