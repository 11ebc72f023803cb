"""Likely misclicks, "Start for me", and the time that the priors and the guidance take.

python -m benchmarks.guidance
"""

import argparse
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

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
from tsos_core import Network, detect, lfr_network
from tsos_core.analysis.truth import truth_of
from tsos_core.analysis.uncertainty import uncertainty
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.guidance.misclicks import doubtful_seeds
from tsos_core.guidance.start import starting_seeds
from tsos_core.guidance.suggest import suggestions
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors import prior_of

TRIALS = 10


def misclicks(network: Network) -> tuple[float, float]:
    """With three seeds a community: the % of slips found, and of right seeds doubted with none."""
    truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(3000)
    count = truth.max() + 1
    found, false_alarms = [], []
    for prior in ("paper", "diffusion") * TRIALS:
        draw = random_draw(truth, 3 * count, random)
        seeds = seeds_of(truth, draw)
        false_alarms.append(len(doubtful_seeds(network, run(network, seeds, prior))) / len(draw))
        slip = draw[-1]
        seeds[slip] = (seeds[slip] + random.randint(1, count)) % count
        found.append(slip in dict(doubtful_seeds(network, run(network, seeds, prior))))
    return 100 * float(np.mean(found)), 100 * float(np.mean(false_alarms))


def milliseconds(work: Callable[[], object]) -> float:
    """The best of three, on the processor's clock."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def timings(network: Network, seed_count: int) -> list[float]:
    truth = truth_of(network, TRUTH).columns
    seeds = seeds_of(truth, random_draw(truth, seed_count, np.random.RandomState(0)))
    named = {network.nodes[node]: seeds[node] for node in np.flatnonzero(seeds >= 0)}
    result = detect(network, named, prior="diffusion", tau=0.8)
    prior = partial(
        prior_of, network=network, affinity=affinity_of(network), seeds=seeds, count=truth.max() + 1
    )
    # The copies have nothing cached.
    return [
        *(milliseconds(partial(prior, name)) for name in ("diffusion", "three_hop", "katz")),
        milliseconds(lambda: suggestions(network, replace(result), 3)),
        milliseconds(lambda: uncertainty(network, replace(result))),
        milliseconds(lambda: doubtful_seeds(network, result)),
        milliseconds(lambda: starting_seeds(replace(network))),
    ]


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
    print()
    works = "`diffusion`", "`three_hop`", "`katz`", "Suggest", "Uncertainty", "Misclicks", "Start"
    print_header("Milliseconds", "Seeds", *works)
    for name, count in ("karate", 5), ("LFR, 1,000 nodes", 80), ("mnist", 140):
        if wanted(name):
            network = lfr_network() if name.startswith("LFR") else load_sample(name)
            print_row(name, count, *timings(network, count))


if __name__ == "__main__":
    main()
