"""The core's speed beside its peers: `python -m benchmarks.core_speed [FOLDER]`.

It needs the `peers` extra. FOLDER adds networks of your own: a subfolder each, with edges.csv.gz,
and nodes.csv.gz with the columns id and community.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

from benchmarks.cases import (
    fixed_cases,
    found_by,
    networks_in,
    print_header,
    print_row,
    random_draw,
    seeds_of,
)
from benchmarks.core_scale import long_network
from benchmarks.peers import poisson
from benchmarks.timing import seconds
from tsos_core import Network, detect, edge_betweenness
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.graph.conversion import as_network

_FIRST_RUN = "import tsos_core as t; t.detect(t.load_sample('karate'), {'1': 0, '34': 1})"
_SEEDS_EACH = 5


def in_turns(repeats: int, *works: Callable[[], object]) -> list[float]:
    """The least time of each. In turns, so that a slow spell of the machine slows them all."""
    return np.min([[seconds(work) for work in works] for _ in range(repeats)], axis=0).tolist()


def afresh(work: Callable[[Network], object], network: Network) -> None:
    """On a copy, for which nothing is cached."""
    work(replace(network))


def fixed_draw(name: str, count: int) -> tuple[Network, np.ndarray, dict[str, int]]:
    """The network, and its first stored draw of `count` seeds as columns and by id."""
    case = next(one for one in fixed_cases(name.__eq__) if len(one.draws[0]) == count)
    columns = seeds_of(truth_of(case.network, TRUTH).columns, case.draws[0])
    return case.network, columns, {case.network.nodes[i]: int(columns[i]) for i in case.draws[0]}


def first_run() -> None:
    with tempfile.TemporaryDirectory() as empty:
        command, variables = [sys.executable, "-c", _FIRST_RUN], {"NUMBA_CACHE_DIR": empty}
        run = partial(subprocess.check_call, command, env=os.environ | variables)
        print_row("A new process solves karate, compiling", "8 s", f"{seconds(run):.1f} s", "")
        print_row("The same, compiled", "", f"{seconds(run):.1f} s", "")


def clicks(networks: dict[str, Network]) -> None:
    """What depends on the network alone is already known at a click, but not in a first run."""
    print_header(
        "Network", "Edges", "auto", "Of Poisson's time (target: 2)", "With Other", "paper",
        "diffusion", "Poisson", "auto, first run",
    )  # fmt: skip
    for name, network in networks.items():
        truth = truth_of(network, TRUTH).columns
        draw = random_draw(truth, _SEEDS_EACH * (truth.max() + 1), np.random.RandomState(0))
        run = partial(detect, seeds={network.nodes[node]: truth[node] for node in draw})
        auto, *others, peer = in_turns(
            4,
            partial(run, network, prior="auto"),
            partial(run, network, prior="auto", exhaustive=False),
            partial(run, network, prior="paper"),
            partial(run, network, prior="diffusion"),
            partial(poisson, network, seeds_of(truth, draw)),
        )
        first = seconds(partial(afresh, partial(run, prior="auto"), network), repeats=2)
        times = [f"{1000 * taken:,.0f} ms" for taken in (auto, *others, peer, first)]
        print_row(name, f"{len(network.edges):,}", times[0], f"{auto / peer:.2f}", *times[1:])


def long_networks() -> None:
    """With the paper's prior and automatic τ, and the affinity known."""
    print_header("Network", "Seeds", "Time", "An edge, against Cora (target: 5)", "Greatest gap")
    cora = load_sample("cora"), samples()["cora"].seeds
    for shape in ("path", "ladder", "grid"):
        for count in (2, 4, 8):
            network, seeds = long_network(shape, 6000, count)
            gap = max(stage.gap for stage in detect(network, seeds).stages)
            ours, usual = in_turns(3, partial(detect, network, seeds), partial(detect, *cora))
            ratio = ours / len(network.edges) / (usual / len(cora[0].edges))
            cells = f"{ours:.2f} s", f"{ratio:.2f}", f"{gap:.4f}"
            print_row(f"A {shape} of {len(network.edges):,} edges", count, *cells)


def betweenness() -> None:
    network, _ = as_network(nx.gnm_random_graph(5000, 35_000, seed=1))
    graph = igraph.Graph(len(network.nodes), network.edges.tolist())
    np.testing.assert_allclose(edge_betweenness(network), graph.edge_betweenness(), rtol=1e-9)
    ours = seconds(lambda: edge_betweenness(replace(network)), repeats=3)
    peer = seconds(graph.edge_betweenness, repeats=3)
    print_row(
        "Exact betweenness, 5,000 nodes, 35,000 edges",
        "2.5 times as fast",
        f"{ours:.2f} s, {peer / ours:.1f} times as fast",
        f"igraph {peer:.2f} s",
    )


def mnist() -> None:
    network, columns, seeds = fixed_draw("mnist", 140)
    truth = truth_of(network, TRUTH).columns
    right = (poisson(network, columns) == truth).mean()
    for tau, prior, goal in (
        (0.25, "paper", "3 times as fast"),
        ("auto", "paper", "as fast"),
        ("auto", "diffusion", ""),
        ("auto", "auto", ""),
    ):
        run = partial(detect, seeds=seeds, tau=tau, prior=prior)
        ours, peer = in_turns(4, partial(afresh, run, network), partial(poisson, network, columns))
        print_row(
            f"MNIST, 140 seeds, τ = {tau}, {prior} prior, nothing cached",
            goal,
            f"{ours:.2f} s, {peer / ours:.2f} times as fast, "
            f"{(found_by(run(network)) == truth).mean():.1%} right",
            f"Poisson {peer:.2f} s, {right:.1%} right",
        )


def main() -> None:
    own = networks_in(Path(sys.argv[1])) if sys.argv[1:] else {}
    clicks({name: load_sample(name) for name in ("football", "polblogs", "cora")} | own)
    long_networks()
    print_header("Work", "Target", "Measured", "Peer")
    mnist()
    betweenness()
    first_run()


if __name__ == "__main__":
    main()
