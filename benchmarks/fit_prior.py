"""Fit the automatic prior's weights, and test them on networks that they were not fitted to.

    python -m benchmarks.fit_prior ties FOLDER...          (reads all_seeded.json)
    python -m benchmarks.fit_prior belonging FOLDER...     (some_seeded.json)
    python -m benchmarks.fit_prior attributes FOLDER...    (with_attributes.json)

`benchmarks/labelled.py` describes the folders. The networks are dealt into folds. For each fold,
the weights are fitted to fresh draws of seeds on the other folds, and `detect` is then scored on
the fold's stored draws. Last comes a fit to all the networks, to be copied into `weights.py`.

Whether a term earns its place takes two steps. A second table gives what the left-out networks lose
when each weight is set to 0. A term that loses much may still be covered by the others, so
`--without` fits them again with its weight held at 0.
"""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np

from benchmarks.cases import print_header, print_row
from benchmarks.labelled import Labelled, read_cases
from benchmarks.prior_trials import AttributeTrial, BelongingTrial, TieTrial
from tsos_core import lfr_network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.method.steps.step2_priors import automatic
from tsos_core.method.steps.step2_priors.automatic.weights import (
    FITTED,
    AttributeWeights,
    BelongingWeights,
    TieWeights,
)
from tsos_core.support.arrays import Floats

Trial = Callable[[Any], float]  # weights → score
_MIXINGS = 0.45, 0.5, 0.55
_NUDGE, _RATE = 0.2, 0.05  # as shares of each weight's starting value


class Part(NamedTuple):
    """Every fit sets out from the same round numbers, and never from an earlier fit."""

    listing: str
    start: Any
    trial: Callable[[Labelled, int, np.random.RandomState], Trial]
    draws: int
    steps: int
    batch: int = 24  # trials a step


def _attribute_trial(labelled: Labelled, number: int, random: np.random.RandomState) -> Trial:
    draw = labelled.some_communities if number % 5 == 4 else labelled.every_community
    return AttributeTrial(labelled, draw(number, random))


PARTS = {
    "ties": Part(
        "all_seeded.json",
        TieWeights(0.5, 4, 4, 3, 3, 2, 0.25, 0.25, 1.5),
        lambda one, number, random: TieTrial(one, one.every_community(number, random)),
        draws=20,
        steps=100,
    ),
    "belonging": Part(
        "some_seeded.json",
        BelongingWeights(-2, 0.5, 0.5, 1, 1, -2, 1, 2, 1, 1.5),
        lambda one, number, random: BelongingTrial(one, one.some_communities(number, random)),
        draws=120,
        steps=300,
        batch=48,
    ),
    "attributes": Part(
        "with_attributes.json",
        AttributeWeights(5, 1.5, 0.3, 1, 0.25, 0.2, 15, 1.2, 0.5, 1.5, 0.8),
        _attribute_trial,
        draws=20,
        steps=20,
        batch=60,
    ),
}


def fitted(start: Any, trials: Sequence[Trial], steps: int, batch: int) -> Any:
    """Climbs the mean score with Adam. A weight that starts at 0 stays there.

    A score moves in jumps, so each slope is taken between two random nudges of all the weights
    at once (Spall's SPSA). The answer is the mean of the second half of the way.
    """
    random, scale = np.random.RandomState(0), np.abs(np.array(start, float))
    weights, path = np.array(start, float), []
    momentum, energy = np.zeros_like(weights), np.zeros_like(weights)

    def slope(trial: Trial) -> Floats:
        signs = random.choice([-1, 1], len(weights))
        up, down = (
            start._make((weights + by * signs * scale).tolist()) for by in (_NUDGE, -_NUDGE)
        )
        return signs * (trial(up) - trial(down))

    for step in range(1, steps + 1):
        gradient = sum(slope(trials[pick]) for pick in random.randint(len(trials), size=batch))
        momentum += 0.2 * (gradient - momentum)
        energy += 0.02 * (gradient**2 - energy)
        usual_size = np.sqrt(energy / (1 - 0.98**step)) + 1e-9
        weights = weights + _RATE * scale * momentum / (1 - 0.8**step) / usual_size
        path.append(weights)
    return start._make(np.mean(path[steps // 2 :], axis=0).round(2).tolist())


def generated(random_seed: int) -> list[Labelled]:
    """Real networks seldom have many small and well mixed communities, so these join every fit."""
    networks = {f"LFR {mu}": lfr_network(mu, random_seed=random_seed) for mu in _MIXINGS}
    return [Labelled(name, one, truth_of(one, TRUTH).columns) for name, one in networks.items()]


def rows_of(labelled: Labelled, name: str, weights: Any) -> list[list[float]]:
    """For each stored case: the ties alone, the initial and refined scores, and the best peer's."""
    rows = []
    with patch.object(automatic, "FITTED", FITTED._replace(**{name: weights})):
        for case in labelled.cases:
            draws = case.draws
            stages = alone = labelled.scores(draws, name != "belonging", prior="auto")
            if name == "attributes":
                stages = labelled.scores(draws, True, prior="auto", attributes=labelled.attributes)
            rows.append([alone[1], *stages, case.best_peer])
    return rows


def mean_score(weights: Any, trials: Sequence[Trial]) -> float:
    return float(np.mean([trial(weights) for trial in trials]))


def losses_without_each(weights: Any, trials: Sequence[Trial]) -> list[float]:
    """For each weight, how far the mean score falls when it alone is set to 0."""
    whole = mean_score(weights, trials)
    return [whole - mean_score(weights._replace(**{name: 0}), trials) for name in weights._fields]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--folds", type=int, default=4)
    parser.add_argument("--without", nargs="+", default=[], metavar="WEIGHT")
    options = parser.parse_args()
    part, random = PARTS[options.part], np.random.RandomState(1)
    start = part.start._replace(**dict.fromkeys(options.without, 0))
    networks = read_cases(options.folders, part.listing)
    trials = {one: [part.trial(one, n, random) for n in range(part.draws)] for one in networks}

    always = generated(random_seed=100) if options.part == "ties" else []
    trials |= {one: [part.trial(one, n, random) for n in range(part.draws)] for one in always}

    def fitted_to(chosen: Sequence[Labelled]) -> Any:
        own_trials = [trial for one in (*chosen, *always) for trial in trials[one]]
        return fitted(start, own_trials, part.steps, part.batch)

    print_header("Left out", "Ties alone", "Initial", "Refined", "Best peer")
    rows, losses, fresh = [], [], []
    for fold in range(options.folds):
        left_out = networks[fold :: options.folds]
        weights = fitted_to([one for one in networks if one not in left_out])
        for one in left_out:
            fresh.append(mean_score(weights, trials[one]))
            if not options.without:
                losses.append(losses_without_each(weights, trials[one]))
            for row in rows_of(one, options.part, weights):
                rows.append(row)
                print_row(one.name, *row)
    if rows:
        alone, initial, refined, peer = np.array(rows).T
        print(
            f"\nLead over the best peer: {np.mean(refined - peer):+.2f}. "
            f"Refining: {np.mean(refined - initial):+.2f}. Over the ties alone: "
            f"{np.mean(refined - alone):+.2f}, and at worst {np.min(refined - alone):+.1f}."
        )
        print(f"On their fresh draws, which are more, the trials score {np.mean(fresh):.2f}.")
    if losses:
        print()
        print_header("Weight set to 0", "Mean loss", "Its standard error")
        for name, lost in zip(start._fields, np.array(losses).T, strict=True):
            print_row(name, f"{lost.mean():.2f}", f"{lost.std(ddof=1) / len(lost) ** 0.5:.2f}")
    weights = fitted_to(networks)
    print(f"\nFitted to all: {weights}")
    if always:
        others = generated(random_seed=200)
        unseen = [part.trial(one, n, random) for one in others for n in range(part.draws)]
        print(f"On other generated networks, these score {mean_score(weights, unseen):.2f}.")


if __name__ == "__main__":
    main()
