"""Suggested seeds against random ones, with the diffusion prior.

    python -m benchmarks.suggestions

Each trial starts from one random seed a community, and adds twice as many again, one at a time.
"""

import argparse

import numpy as np

from benchmarks.cases import (
    Case,
    mean_accuracy,
    name_filter,
    ours,
    print_header,
    print_row,
    random_draw,
)
from benchmarks.shapes import guidance_networks
from tsos_core import Network, suggest_seeds
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, samples
from tsos_core.support.arrays import Ints

IN_TARGET = "football", "cora", "coil"  # and every generated network


def with_suggestions(network: Network, start: Ints) -> Ints:
    """The user answers each suggestion with the node's true community."""
    names = network.attributes[TRUTH]
    seeds = {network.nodes[node]: names[node] for node in start}
    for _ in range(2 * len(start)):
        (node,) = suggest_seeds(network, seeds)
        seeds[str(node)] = names[network.index[str(node)]]
    return np.array([network.index[node] for node in seeds])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--trials", type=int, default=20)
    parser.add_argument("--prior", default="diffusion", help="the prior that is then scored")
    options, wanted = name_filter(parser)
    print_header("Network", "Seeds", "Random", "Suggested", "Gain")
    gains = {}
    for name, network in guidance_networks(wanted).items():
        truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(1000)
        count = truth.max() + 1
        by_chance = [random_draw(truth, 3 * count, random) for _ in range(options.trials)]
        suggested = [with_suggestions(network, draw[:count]) for draw in by_chance]
        chance, ranked = (
            mean_accuracy(Case(name, network, draws), ours(options.prior))
            for draws in (by_chance, suggested)
        )
        gains[name] = ranked - chance
        print_row(name, 3 * count, chance, ranked, f"{gains[name]:+.1f}")
    counted = [gain for name, gain in gains.items() if name in IN_TARGET or name not in samples()]
    print()
    print_header("Gain", "Target", "Measured")
    if counted:
        mean = f"{np.mean(counted):+.1f}"
        print_row("Mean over football, Cora, COIL and the generated networks", "+3", mean)
    if gains:
        print_row("Least on any network", "-1", f"{min(gains.values()):+.1f}")


if __name__ == "__main__":
    main()
