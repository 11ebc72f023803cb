"""Memory on MNIST, and growth with size: `python -m benchmarks.core_scale`.

It needs the `peers` extra.
"""

import multiprocessing
import time
from collections import deque
from collections.abc import Mapping
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
import psutil

from benchmarks.cases import labelled_network, print_header, print_row
from benchmarks.peers import poisson
from benchmarks.timing import Silence, seconds
from tsos_core import Network, detect
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.graph.simplify import simplify
from tsos_core.method.detect import detect_in_stages
from tsos_core.method.memory import bytes_needed
from tsos_core.method.settings import Settings

_COMMUNITIES = 10


def planted(edges: int) -> tuple[Network, Mapping[str, str]]:
    """Mean degree 15, a fifth of the edges at random, and one node in a hundred as a seed."""
    random, size = np.random.RandomState(0), edges // 75 * _COMMUNITIES
    ends = random.randint(size, size=(edges, 2))
    inside = ends[edges // 5 :]
    inside[:, 1] += inside[:, 0] % _COMMUNITIES - inside[:, 1] % _COMMUNITIES
    truth = np.arange(size) % _COMMUNITIES
    network = labelled_network(simplify(ends, None, size)[0], truth)
    return network, {str(node): str(truth[node]) for node in range(size // 100)}


def long_network(shape: str, edges: int, count: int) -> tuple[Network, Mapping[str, int]]:
    """A path, ladder or grid, and a seed for each community, at the same places at any size."""
    places = np.random.RandomState(0).random((count, 2))
    sides = {"path": (edges + 1, 1), "ladder": (edges // 3, 2)}.get(shape)
    length, width = sides or (round((edges / 2) ** 0.5),) * 2
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(length, width))
    network = labelled_network(np.array(graph.edges), np.zeros(len(graph), int))
    nodes = (places * [length, width]).astype(int) @ [width, 1]
    return network, {str(node): column for column, node in enumerate(nodes)}


def long_growth() -> None:
    """One τ and the paper's prior. Uniform affinity, since betweenness is sampled at one size."""
    print_header("Network", "Seeds", "20,000 edges", "200,000 edges", "Growth (target: 13-fold)")
    for shape in ("path", "ladder", "grid"):
        for count in (2, 4):
            runs = (
                partial(detect, *long_network(shape, edges, count), tau=0.5, affinity="uniform")
                for edges in (20_000, 200_000)
            )
            small, large = (seconds(run, repeats=3) for run in runs)
            print_row(shape, count, f"{small:.3f} s", f"{large:.3f} s", f"{large / small:.1f}-fold")


def measure(case: str | int, settings: Settings) -> dict[str, float]:
    """Meant for a new process, whose memory it watches."""
    detect(load_sample("cora"), samples()["cora"].seeds, prior=settings.prior)  # loads the kernels
    process = psutil.Process()
    idle = peak = process.memory_info().rss
    network, seeds = (
        (load_sample(case), samples()[case].seeds) if isinstance(case, str) else planted(case)
    )
    start, spent, silence = time.perf_counter(), time.process_time(), Silence()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(deque, detect_in_stages(network, seeds, settings, silence), 1)
        while not running.done():
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
    taken, spent = time.perf_counter() - start, time.process_time() - spent
    [result] = running.result()
    right = np.array(list(result.partition.values())) == network.attributes[TRUTH]
    return {
        "seconds": taken,
        "processor": spent,
        "peak": peak / 1e6,
        "added": (peak - idle) / 1e6,
        "foreseen": bytes_needed(network, len(result.communities), settings.stages) / 1e6,
        "silence": silence.longest,
        "right": 100 * float(right.mean()),
    }


def report(title: str, case: str | int, settings: Settings) -> dict[str, float]:
    """The middle one of three runs, by time."""
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        runs = [pool.submit(measure, case, settings).result() for _ in range(3)]
    found = sorted(runs, key=lambda run: run["seconds"])[1]
    megabytes = (f"{found[name]:,.0f}" for name in ("peak", "added", "foreseen"))
    times = found["seconds"], found["processor"]
    print_row(title, *times, *megabytes, f"{found['silence']:.2f}", found["right"])
    return found


def peer_seconds(edges: int) -> float:
    network, seeds = planted(edges)
    columns = np.full(len(network.nodes), -1)
    columns[list(map(int, seeds))] = list(map(int, seeds.values()))
    return seconds(partial(poisson, network, columns), repeats=2)


def main() -> None:
    long_growth()
    print_header(
        "Run",
        "Seconds",
        "Processor seconds",
        "Peak MB",
        "Over idle, MB",
        "Foreseen MB",
        "Longest silence, s",
        "% right",
    )
    for prior in ("paper", "auto"):
        report(f"MNIST, {prior} prior (target: 1,000 MB)", "mnist", Settings(prior=prior))
    for affinity in ("auto", "uniform"):
        small, large = (
            report(f"{edges:,} edges, {affinity} affinity", edges, Settings(0.8, affinity=affinity))
            for edges in (500_000, 5_000_000)
        )
        names = "seconds", "processor", "peak", "added"
        growth = (f"{large[name] / small[name]:.1f}-fold" for name in names)
        print_row("Growth (target: 13-fold)", *growth, "", "", "")
    before, after = map(peer_seconds, (500_000, 5_000_000))
    print(f"\nPoisson learning: {before:.1f} s and {after:.1f} s, {after / before:.1f}-fold")


if __name__ == "__main__":
    main()
