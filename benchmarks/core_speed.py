"""The core's speed beside its peers: `python -m benchmarks.core_speed`. Needs the `peers` extra."""

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from functools import partial

import igraph
import networkx as nx
import numpy as np

from benchmarks.cases import fixed_cases, found_by, print_header, print_row, seeds_of
from benchmarks.peers import poisson
from benchmarks.timing import seconds
from tsos_core import Network, detect, edge_betweenness
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.graph.conversion import as_network
from tsos_core.method.detect import detect_in_stages
from tsos_core.method.settings import Settings

_CLICKS = {"karate": "20 ms", "football": "20 ms", "polblogs": "250 ms", "cora": "", "coil": ""}
_FIRST_RUN = (
    "from tsos_core import detect, samples as s; detect(s.load_sample('karate'), {'1': 0, '34': 1})"
)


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


def clicks() -> None:
    lfr, _, lfr_seeds = fixed_draw("lfr_mu0.3", 40)
    cases = [
        (name, goal, load_sample(name), samples()[name].seeds) for name, goal in _CLICKS.items()
    ]
    for name, goal, network, seeds in [*cases, ("LFR, 30 communities", "200 ms", lfr, lfr_seeds)]:
        detect(network, seeds)
        taken = seconds(partial(detect, network, seeds), repeats=7)
        print_row(f"One click, default settings: {name}", goal, f"{1000 * taken:.0f} ms", "")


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
    detect(load_sample("karate"), samples()["karate"].seeds, prior="diffusion")  # compiles
    for tau, prior, goal in (
        (0.25, "paper", "0.5 of the peer's time; goal 0.2"),
        ("auto", "paper", "2 times the peer's time"),
        ("auto", "diffusion", "2 times the peer's time"),
    ):
        run = partial(detect, seeds=seeds, tau=tau, prior=prior)
        # In turns, so that a slow spell of the machine slows both.
        turns = [
            (seconds(partial(run, replace(network))), seconds(partial(poisson, network, columns)))
            for _ in range(5)
        ]
        ours, peer = np.min(turns, axis=0)
        result = run(network)
        print_row(
            f"MNIST, 140 seeds, τ = {tau}, {prior} prior, nothing cached",
            goal,
            f"{ours:.2f} s, {ours / peer:.2f} times the peer's, "
            f"{(found_by(result) == truth).mean():.1%} right",
            f"Poisson {peer:.2f} s, {right:.1%} right",
        )
        if tau == "auto":
            more = seeds | {network.nodes[0]: int(truth[0])}
            previews = detect_in_stages(network, more, Settings(prior=prior), start=result)
            first, second = (seconds(partial(next, previews)) for _ in range(2))
            found = f"{first:.2f} s; both stages {first + second:.2f} s"
            print_row(f"One more seed, {prior} prior, to a first answer", "1 s", found, "")


def main() -> None:
    print_header("Work", "Target", "Measured", "Peer")
    first_run()
    clicks()
    betweenness()
    mnist()


if __name__ == "__main__":
    main()
