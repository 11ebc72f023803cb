"""Time and fidelity of the nearest-neighbour network, beside scikit-learn's exact search.

Without a file, the points are generated in the size of MNIST.
"""

import argparse
import time
from pathlib import Path

import numpy as np
from sklearn.neighbors import NearestNeighbors

from tsos_core import nearest_neighbour_network
from tsos_core.datasets.samples import load_sample
from tsos_core.graph.network import adjacency

CHECKED_POINTS = 2000


def generated(size: int = 70_000, dimensions: int = 784) -> np.ndarray:
    """Ten clusters, with a spread that falls off from one direction to the next as in images."""
    random = np.random.default_rng(0)
    points = random.normal(size=(10, dimensions))[random.integers(10, size=size)]
    points += random.normal(size=(size, dimensions))
    return points / (1 + np.arange(dimensions) / 10) ** 1.2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cloud", nargs="?", type=Path, help="an .npz with the array `features`")
    parser.add_argument("--neighbours", type=int, default=10)
    parser.add_argument("--sample", help="the sample network that the points should give again")
    arguments = parser.parse_args()
    points = np.load(arguments.cloud)["features"] if arguments.cloud else generated()
    count = arguments.neighbours

    start, start_cpu = time.perf_counter(), time.process_time()
    network = nearest_neighbour_network(points, count)
    seconds, cpu = time.perf_counter() - start, time.process_time() - start_cpu
    matrix = adjacency(network, network.weights)

    checked = np.random.default_rng(1).permutation(len(points))[:CHECKED_POINTS]
    floats = points.astype(np.float32)
    peer = NearestNeighbors(n_neighbors=count + 1, algorithm="brute").fit(floats)
    start = time.perf_counter()
    exact = peer.kneighbors(floats[checked], return_distance=False)[:, 1:]
    peer_seconds = (time.perf_counter() - start) * len(points) / len(checked)
    recall = (matrix[np.repeat(checked, count), exact.ravel()] > 0).mean()

    print(f"| {len(points):,} points, {points[0].size} features, k = {count} | Target | Measured |")
    print("| --- | --- | --- |")
    print(f"| Time | 120 s | {seconds:.1f} s ({cpu:.1f} s of CPU) |")
    print(
        f"| scikit-learn, exact, scaled up from {len(checked):,} points | | {peer_seconds:.1f} s |"
    )
    print(f"| Those points' exact neighbours that are edges | 98 % | {100 * recall:.2f} % |")
    if arguments.sample:
        sample = load_sample(arguments.sample)
        ends = np.array(sample.nodes, dtype=int)[sample.edges]
        found = matrix[ends[:, 0], ends[:, 1]]
        error = np.abs(found - sample.weights)[found > 0]
        print(f"| The sample's edges that are found | 98 % | {100 * (found > 0).mean():.2f} % |")
        print(f"| Edges, against the sample's {len(ends):,} | | {len(network.edges):,} |")
        print(f"| Median difference in weight | | {np.median(error):.1g} |")


if __name__ == "__main__":
    main()
