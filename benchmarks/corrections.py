"""How often does correcting a wrong node make the whole answer worse?

    python -m benchmarks.corrections [--folder FOLDER]

Each trial starts from random seeds, and 20 times gives a random wrong node its true community.
"""

import argparse

import numpy as np

from benchmarks.cases import name_filter, ours, print_header, print_row, random_draw, seeds_of
from benchmarks.shapes import guidance_networks
from tsos_core import Network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH

CLICKS = 20
COSTLY = 0.02  # of accuracy


def costly_clicks(network: Network, prior: str, each: int, trial: int) -> list[bool]:
    truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(trial)
    seeds = seeds_of(truth, random_draw(truth, each * (truth.max() + 1), random))
    right, costly = ours(prior)(network, seeds) == truth, list[bool]()
    while len(costly) < CLICKS and not right.all():
        node = random.choice(np.flatnonzero(~right))
        seeds[node], before = truth[node], right.mean()
        right = ours(prior)(network, seeds) == truth
        costly.append(bool(right.mean() < before - COSTLY))
    return costly


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--trials", type=int, default=3)
    parser.add_argument("--prior", default="auto")
    options, wanted = name_filter(parser, folder=True)
    print_header("Costly clicks, %", "From one seed a community", "From three")
    pooled: dict[int, list[bool]] = {1: [], 3: []}
    for name, network in guidance_networks(wanted, options.folder).items():
        shares = []
        for each, clicks in pooled.items():
            own = [
                c
                for t in range(options.trials)
                for c in costly_clicks(network, options.prior, each, t)
            ]
            clicks += own
            shares.append(100 * sum(own) / max(len(own), 1))
        print_row(name, *shares)
    print_row("All", *(100 * sum(clicks) / max(len(clicks), 1) for clicks in pooled.values()))


if __name__ == "__main__":
    main()
