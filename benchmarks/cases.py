"""Labelled networks with seed draws, and how a method is scored on them."""

import argparse
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from tsos_core import Network, Result, detect, read_network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.support.arrays import Floats, Ints

DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Case:
    """A network, and the positions of the seeds in each trial."""

    name: str
    network: Network
    draws: list[Ints]
    published: float | None = None


def fixed_cases(wanted: Callable[[str], bool] = lambda name: True) -> list[Case]:
    """The settings of the paper's three tables and four more, each with its stored draws."""
    cases = []
    for entry in json.loads((DATA / "draws.json").read_text(encoding="utf-8")):
        if wanted(name := entry["network"]):
            network = load_sample(name) if name in samples() else _planted(name)
            draws = [np.array([network.index[n] for n in draw.split()]) for draw in entry["draws"]]
            cases.append(Case(name, network, draws, entry.get("published")))
    return cases


@cache
def _planted(name: str) -> Network:
    with np.load(DATA / "planted.npz") as arrays:
        return labelled_network(arrays[f"{name}.edges"].T, arrays[f"{name}.truth"])


def networks_in(folder: Path) -> dict[str, Network]:
    """Each subfolder has edges.csv.gz, and nodes.csv.gz with the columns id and community."""
    return {
        edges.parent.name: read_network(edges, node_table=edges.with_name("nodes.csv.gz"))
        for edges in sorted(folder.glob("*/edges.csv.gz"))
    }


def labelled_network(edges: Ints, truth: Ints, weights: Floats | None = None) -> Network:
    ids = tuple(map(str, range(len(truth))))
    return Network(ids, ids, edges, weights, attributes={TRUTH: tuple(map(str, truth.tolist()))})


def random_draw(truth: Ints, count: int, random: np.random.RandomState) -> Ints:
    """One node at random from each community, and then others at random up to `count`."""
    order = random.permutation(len(truth))
    firsts = np.unique(truth[order], return_index=True)[1]
    return np.concatenate([order[firsts], np.delete(order, firsts)[: max(count - len(firsts), 0)]])


def seeds_of(truth: Ints, draw: Ints) -> Ints:
    """The true community of each drawn node, and -1 for the rest."""
    seeds = np.full(len(truth), -1)
    seeds[draw] = truth[draw]
    return seeds


def run(network: Network, seeds: Ints, prior: str) -> Result:
    """`detect` at its defaults. The communities are named by their numbers in `seeds`."""
    named = {network.nodes[node]: int(seeds[node]) for node in np.flatnonzero(seeds >= 0)}
    return detect(network, named, prior=prior)


def found_by(result: Result, stage: int = -1) -> Ints:
    """A partition of `run`, in the numbers of its seeds; -1 where a node is in none."""
    return np.array([*filter(lambda name: name is not None, result.communities), -1])[
        result.stages[stage].members
    ]


def ours(prior: str) -> Callable[[Network, Ints], Ints]:
    return lambda network, seeds: found_by(run(network, seeds, prior))


def mean_accuracy(case: Case, method: Callable[[Network, Ints], Ints]) -> float:
    """The percentage of all nodes, seeds included, that are in their true community."""
    truth = truth_of(case.network, TRUTH).columns
    # Some peers may move a seed. They are not marked down for that.
    trials = (seeds_of(truth, draw) for draw in case.draws)
    right = [(method(case.network, seeds) == truth) | (seeds >= 0) for seeds in trials]
    return 100 * float(np.mean(right))


def print_row(*cells: object) -> None:
    """A line of a Markdown table, with one decimal for floats."""
    texts = (f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print_row(*["---"] * len(titles))


def name_filter(
    parser: argparse.ArgumentParser, folder: bool = False
) -> tuple[argparse.Namespace, Callable[[str], bool]]:
    """Parses the command line with `--only` and `--skip`, and tells which networks they leave."""
    parser.add_argument("--only", nargs="+", default=[""], help="networks whose names start so")
    parser.add_argument("--skip", nargs="+", default=[], help="likewise, to leave out")
    if folder:
        parser.add_argument("--folder", type=Path, help="labelled networks, in place of our own")
    options = parser.parse_args()
    only, skip = tuple(options.only), tuple(options.skip)
    return options, lambda name: name.startswith(only) and not name.startswith(skip)
