"""Suggested seeds against random ones.

    python -m benchmarks.suggestions [--folder FOLDER]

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
from tsos_core.datasets.samples import TRUTH
from tsos_core.support.arrays import Ints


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
    parser.add_argument("--trials", type=int, default=5)
    parser.add_argument("--prior", default="auto", help="the prior that is then scored")
    options, wanted = name_filter(parser, folder=True)
    print_header("Network", "Seeds", "Random", "Suggested", "Gain")
    gains = {}
    for name, network in guidance_networks(wanted, options.folder).items():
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
    values = list(gains.values())
    print(f"\nThe mean gain is {np.mean(values):+.1f}, and the least {min(values):+.1f}.")


if __name__ == "__main__":
    main()
