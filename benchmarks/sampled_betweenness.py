"""What sampling betweenness costs in accuracy: `python -m benchmarks.sampled_betweenness`.

The networks are small enough for the exact values. Each estimate is given to `detect` as weights.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.cases import (
    Case,
    fixed_cases,
    found_by,
    mean_accuracy,
    print_header,
    print_row,
    random_draw,
)
from tsos_core import Network, detect, lfr_network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.graph.betweenness import sampled_betweenness
from tsos_core.support.arrays import Floats, Ints


def solved(betweenness: Floats, tau: float, network: Network, seeds: Ints) -> Ints:
    named = {network.nodes[node]: int(seeds[node]) for node in np.flatnonzero(seeds >= 0)}
    return found_by(detect(replace(network, weights=1 / betweenness), named, tau=tau))


def drawn(name: str, network: Network, count: int) -> Case:
    random = np.random.RandomState(0)
    return Case(
        name,
        network,
        [random_draw(truth_of(network, TRUTH).columns, count, random) for _ in range(5)],
    )


def mnist_part(size: int) -> Network:
    whole = load_sample("mnist")
    attributes = {name: texts[:size] for name, texts in whole.attributes.items()}
    edges = whole.edges[whole.edges.max(axis=1) < size]
    return Network(whole.nodes[:size], whole.labels[:size], edges, attributes=attributes)


def main() -> None:
    taus = {"cora": 0.1, "polblogs": 0.5, "lfr_mu0.4": 0.65, "lfr_mu0.5": 0.65}
    cases = [(case, taus[case.name]) for case in fixed_cases(taus.__contains__)]
    cases.append((drawn("LFR, μ = 0.4", lfr_network(0.4, size=5000), 300), 0.65))
    cases.append((drawn("MNIST, unweighted part", mnist_part(25_000), 140), 0.25))
    print_header("Network", "Nodes", "Seeds", "τ", "Exact", "192 sources", "64 sources")
    for case, tau in cases:
        size = len(case.network.nodes)
        estimates = (sampled_betweenness(case.network, most) for most in (size, 192, 64))
        scores = (mean_accuracy(case, partial(solved, values, tau)) for values in estimates)
        print_row(case.name, f"{size:,}", len(case.draws[0]), f"{tau:g}", *scores)


if __name__ == "__main__":
    main()
