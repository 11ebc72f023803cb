"""Attributes as evidence: accuracy, the order of the rows, speed and memory.

    python -m benchmarks.attributes                  (speed and memory, on a generated network)
    python -m benchmarks.attributes --folder FOLDER  (the rest; see benchmarks/labelled.py)

It needs the `peers` extra. `benchmarks/fit_prior.py` gives the accuracy on networks left out.
"""

import argparse
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse

from benchmarks.cases import name_filter, print_header, print_row, seeds_of
from benchmarks.core_scale import planted
from benchmarks.labelled import Labelled, read_cases
from benchmarks.peers import poisson
from benchmarks.timing import seconds
from tsos_core import Network, detect
from tsos_core.support.arrays import Ints

_DRAWS = 10


def accuracy(networks: list[Labelled]) -> None:
    titles = "ties alone", "initial", "refined"
    print_header("Network", *(f"{seeded}: {t}" for seeded in ("All", "Some") for t in titles))
    rows = []
    for one in networks:
        random, row = np.random.RandomState(7), []
        for draw, exhaustive in ((one.every_community, True), (one.some_communities, False)):
            scores = partial(one.scores, [draw(n, random) for n in range(_DRAWS)], exhaustive)
            row += [scores(prior="auto")[1], *scores(prior="auto", attributes=one.attributes)]
        rows.append(row)
        print_row(one.name, *row)
    print_row("Mean", *np.mean(rows, axis=0))


def moved(one: Labelled, draw: Ints, rename: bool, random: np.random.RandomState) -> float:
    """The percentage of nodes that change when the rows are shuffled, on the ties alone."""
    network, size = one.network, len(one.truth)
    order, rows = random.permutation(size), random.permutation(len(network.edges))
    names = np.array(network.nodes, object)[random.permutation(size) if rename else slice(None)]
    weights = None if network.weights is None else network.weights[rows]
    ids = tuple(names[order])
    shuffled = Network(ids, ids, np.argsort(order)[network.edges[rows]], weights)
    before = detect(network, {network.nodes[n]: one.truth[n] for n in draw}, prior="auto").partition
    after = detect(shuffled, {names[n]: one.truth[n] for n in draw}, prior="auto").partition
    changes = (before[old] != after[new] for old, new in zip(network.nodes, names, strict=True))
    return 100 * sum(changes) / size


def order_and_speed(networks: list[Labelled]) -> None:
    print_header(
        *("Network", "Moved by shuffling, %", "And renaming, %"),
        *("A click on the ties, ms", "With attributes, ms", "Poisson learning, ms"),
    )
    for one in networks:
        random, draws = np.random.RandomState(7), one.cases[-1].draws
        changes = [
            np.mean([moved(one, d, rename, random) for d in draws]) for rename in (False, True)
        ]
        seeds = {one.network.nodes[node]: one.truth[node] for node in draws[0]}
        click = partial(detect, one.network, seeds, prior="auto")
        peer = partial(poisson, one.network, seeds_of(one.truth, draws[0]))
        works = click, partial(click, attributes=one.attributes), peer
        times = (round(1000 * seconds(work, repeats=4)) for work in works)
        print_row(one.name, *(f"{change:.2f}" for change in changes), *times)


def wide_matrix() -> None:
    """100,000 nodes, each with 50 of 50,000 words. A tenth of them go with its community."""
    from sklearn.decomposition import TruncatedSVD

    network, seeds = planted(750_000)
    random, size, width = np.random.RandomState(0), len(network.nodes), 50_000
    used = random.randint(width, size=(size, 50))
    used[:, :5] = used[:, :5] % 100 * 10 + np.arange(size)[:, None] % 10
    cells = np.arange(size).repeat(50), used.ravel()
    matrix = sparse.csr_array((np.ones(used.size), cells), shape=(size, width))
    ours = partial(detect, network, seeds, prior="auto", attributes=matrix)
    peer = partial(TruncatedSVD(32).fit_transform, matrix)
    print_header("100,000 nodes by 50,000 words", "Seconds", "Peak of the arrays, MB")
    for name, work in (("First answer", ours), ("Next answer", ours), ("scikit-learn's SVD", peer)):
        tracemalloc.start()
        start = time.perf_counter()
        work()
        print_row(name, time.perf_counter() - start, tracemalloc.get_traced_memory()[1] // 10**6)
        tracemalloc.stop()


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    options, wanted = name_filter(parser, folder=True)
    if options.folder is None:
        wide_matrix()
        return
    folder: Path = options.folder
    networks = [one for one in read_cases([folder], "with_attributes.json") if wanted(one.name)]
    accuracy(networks)
    order_and_speed(networks)


if __name__ == "__main__":
    main()
