"""Likely misclicks, and "Start for me".

python -m benchmarks.guidance
"""

import argparse

import numpy as np

from benchmarks.cases import (
    name_filter,
    print_header,
    print_row,
    random_draw,
    run,
    seeds_of,
)
from benchmarks.shapes import guidance_networks
from tsos_core import Network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.guidance.misclicks import doubtful_seeds
from tsos_core.guidance.start import starting_seeds

TRIALS = 10


def misclicks(network: Network) -> tuple[float, float]:
    """With three seeds a community: the % of slips found, and of right seeds doubted with none."""
    truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(3000)
    count = truth.max() + 1
    found, false_alarms = [], []
    for prior in ("paper", "auto") * TRIALS:
        draw = random_draw(truth, 3 * count, random)
        seeds = seeds_of(truth, draw)
        false_alarms.append(len(doubtful_seeds(network, run(network, seeds, prior))) / len(draw))
        slip = draw[-1]
        seeds[slip] = (seeds[slip] + random.randint(1, count)) % count
        found.append(slip in dict(doubtful_seeds(network, run(network, seeds, prior))))
    return 100 * float(np.mean(found)), 100 * float(np.mean(false_alarms))


def main() -> None:
    _, wanted = name_filter(argparse.ArgumentParser(description=__doc__.splitlines()[0]))
    print_header(
        "Network", "Slips found, %", "False alarms, %", "True K", "Proposed K", "Communities hit"
    )
    for name, network in guidance_networks(wanted).items():
        truth = truth_of(network, TRUTH).columns
        count = int(truth.max()) + 1
        hit = len(set(truth[starting_seeds(network, count)]))
        print_row(name, *misclicks(network), count, len(starting_seeds(network)), hit)


if __name__ == "__main__":
    main()
