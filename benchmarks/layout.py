"""The layout's speed and quality beside igraph's: `python -m benchmarks.layout`."""

import random
import time
from dataclasses import replace

import igraph
import numpy as np
from scipy.spatial import KDTree

from benchmarks.cases import labelled_network, print_header, print_row
from tsos_core import Network, lfr_network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.layout import layout
from tsos_core.layout.spacing import CANVAS
from tsos_core.support.arrays import Floats


def by_igraph(network: Network) -> Floats:
    random.seed(0)  # igraph draws from Python's generator
    graph = igraph.Graph(len(network.nodes), network.edges.tolist())
    return np.array(
        graph.layout_fruchterman_reingold(niter=500 if len(network.nodes) < 1e4 else 50).coords
    )


def quality(network: Network, positions: Floats) -> tuple[str, str]:
    """The share of each node's 5 nearest that are of its community, and the least distance."""
    truth = truth_of(network, TRUTH).columns
    distances, nearest = KDTree(positions).query(positions, 6)
    pixels = distances[:, 1].min() / (np.ptp(positions, axis=0) / CANVAS).max()
    return f"{(truth[nearest[:, 1:]] == truth[:, None]).mean():.0%}", f"{pixels:.1f} px"


def many_components(count: int = 16_000) -> Network:
    """Weighted trees of 2 to 8 nodes, each a community."""
    chance = np.random.RandomState(0)
    sizes = chance.randint(2, 9, count)
    truth = np.repeat(np.arange(count), sizes)
    place = np.arange(len(truth)) - (sizes.cumsum() - sizes)[truth]
    later = np.flatnonzero(place)
    edges = np.column_stack([later - 1 - chance.randint(place[later]), later])
    return replace(labelled_network(edges, truth), weights=chance.uniform(1, 9, len(edges)))


def main() -> None:
    layout(load_sample("karate"))  # compiles
    layout(load_sample("polblogs"))
    print_header("Network", "Target", "Time", "Among their own", "Least distance", "igraph")
    for name, network, goal in (
        ("LFR, μ = 0.3, 1,000 nodes", lfr_network(0.3), "1 s"),
        ("LFR, μ = 0.5, 1,000 nodes", lfr_network(0.5), "1 s"),
        ("Cora, 2,485 nodes", load_sample("cora"), "5 s"),
        ("LFR, μ = 0.3, 5,000 nodes", lfr_network(0.3, size=5000), "5 s"),
        ("MNIST, 70,000 nodes", load_sample("mnist"), "30 s"),
        ("16,000 small weighted components", many_components(), "3 s"),
    ):
        cells = []
        for method in (layout, by_igraph):
            start = time.perf_counter()
            positions = method(network)
            cells.append((f"{time.perf_counter() - start:.2f} s", *quality(network, positions)))
        print_row(name, goal, *cells[0], ", ".join(cells[1]))


if __name__ == "__main__":
    main()
