"""Whether real communities stand out, and whether chance ones do.

    python -m benchmarks.verdicts                  (networks with no communities)
    python -m benchmarks.verdicts FOLDER...        (real ones too; reads all_seeded.json)

The real networks get their first stored draw of true seeds. They are then rewired, which keeps
each node's degree, with their weights shuffled, and get the same seeds.
"""

import argparse
import random as python_random
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

from benchmarks.cases import print_header, print_row
from benchmarks.labelled import read_cases
from tsos_core import Network, assess, detect
from tsos_core.graph.conversion import as_network
from tsos_core.guidance.start import starting_seeds

Random = np.random.RandomState


def rewired(network: Network, random: Random) -> Network:
    python_random.seed(int(random.randint(2**31)))
    graph = igraph.Graph(len(network.nodes), network.edges.tolist())
    graph.rewire(10 * graph.ecount())
    weights = None if network.weights is None else random.permutation(network.weights)
    return replace(network, edges=np.array(graph.get_edgelist()), weights=weights)


def even(random: Random) -> nx.Graph:
    size = int(random.choice([100, 300, 1000, 3000]))
    return nx.gnm_random_graph(size, int(size * random.choice([1.5, 2, 4, 10])), random)


def uneven(random: Random) -> nx.Graph:
    size = int(random.choice([100, 300, 1000, 3000]))
    return nx.barabasi_albert_graph(size, int(random.choice([2, 3, 6])), random)


def two_mode(random: Random) -> nx.Graph:
    popularity = random.pareto(2, 60) + 1
    events = random.choice(60, 1200, p=popularity / popularity.sum())
    return nx.Graph(
        (f"p{p}", f"e{e}") for p, e in zip(random.randint(400, size=1200), events, strict=True)
    )


def projection(random: Random) -> nx.Graph:
    records = (random.choice(600, 2 + random.poisson(2), replace=False) for _ in range(400))
    return nx.Graph(pair for record in records for pair in combinations(record.tolist(), 2))


def complete(random: Random) -> nx.Graph:
    """Weights go by the product of two nodes' sizes, with noise."""
    sizes = random.lognormal(0, random.choice([0.1, 1]), 100)
    weights = np.triu(np.outer(sizes, sizes) * random.lognormal(0, 0.7, (100, 100)), 1)
    return nx.from_numpy_array(weights + weights.T)


def correlations(random: Random) -> nx.Graph:
    """Of 150 series of pure noise."""
    series = random.standard_normal((150, int(random.choice([12, 40, 300]))))
    return nx.from_numpy_array(np.corrcoef(series) * (1 - np.eye(150)))


WITH_NO_COMMUNITIES: list[Callable[[Random], nx.Graph]] = [
    even,
    uneven,
    two_mode,
    projection,
    complete,
    correlations,
]


def on_chance(trials: int) -> None:
    print_header(
        "Random networks", "Start for me offers nothing", "Four groups asked for stand out"
    )
    for make in WITH_NO_COMMUNITIES:
        nothing, passed = 0, []
        for trial in range(trials):
            network = as_network(make(Random(trial)))[0]
            nothing += not starting_seeds(network)
            seeds = {network.nodes[node]: node for node in starting_seeds(network, 4)}
            passed += assess(detect(network, seeds, prior="auto"))["stands_out"].tolist()
        print_row(make.__name__, f"{nothing} of {trials}", f"{sum(passed)} of {len(passed)}")


def on_real_networks(folders: list[Path]) -> None:
    print_header(
        "Network", "Communities", "Stand out", "Of five or more", "Stand out", "Rewired", "Seconds"
    )
    rows = []
    for one in read_cases(folders, "all_seeded.json"):
        seeds = {one.network.nodes[node]: one.truth[node] for node in one.cases[0].draws[0]}
        result, started = detect(one.network, seeds, prior="auto"), time.perf_counter()
        table = assess(result)
        real, is_large = table["stands_out"], table["size"] >= 5
        seconds = time.perf_counter() - started
        by_chance = assess(detect(rewired(one.network, Random(0)), seeds, prior="auto"))
        rows.append(
            [
                len(real),
                real.sum(),
                is_large.sum(),
                real[is_large].sum(),
                by_chance["stands_out"].sum(),
            ]
        )
        print_row(one.name, *rows[-1], seconds)
    print_row("All", *np.sum(rows, axis=0), "")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--trials", type=int, default=10)
    options = parser.parse_args()
    on_chance(options.trials)
    if options.folders:
        on_real_networks(options.folders)


if __name__ == "__main__":
    main()
