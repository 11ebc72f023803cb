"""Choose the seeds with which each sample opens from the app's list, and write showcases.toml.

    python -m sample_graphs.choose_showcases

Of many random draws, it keeps the one on which refining gains most and still ends well. These seeds
are chosen with the truth in view, to show the second stage at work. They say nothing of accuracy.
"""

import json
from typing import NamedTuple

import numpy as np

from tsos_core import detect, load_sample
from tsos_core.analysis.metrics import accuracy
from tsos_core.analysis.truth import match_through_seeds, truth_of
from tsos_core.datasets.samples import FOLDER, TRUTH


class Search(NamedTuple):
    seeds_each: int
    draws: int
    prior: str = "paper"
    evidence: tuple[str, ...] = ()


# The karate club keeps the paper's own seeds, with which refining already gains.
SEARCHES = {
    "dolphins": Search(1, 200),
    "polbooks": Search(1, 200),
    "football": Search(1, 200),
    "polblogs": Search(2, 60),
    "cora": Search(3, 60, "auto", ("words",)),
    "coil": Search(6, 40),
    "mnist": Search(3, 12),
}
_LEAST_GAIN = 0.01


def best_seeds(name: str, search: Search) -> dict[str, str] | None:
    network, random = load_sample(name), np.random.RandomState(0)
    truth = truth_of(network, TRUTH)
    members = [np.flatnonzero(truth.columns == column) for column in range(len(truth.names))]
    draws, scores = [], []
    for _ in range(search.draws):
        drawn = np.concatenate([random.choice(own, search.seeds_each, False) for own in members])
        seeds = {network.nodes[node]: truth.names[truth.columns[node]] for node in drawn}
        result = detect(network, seeds, prior=search.prior, attributes=list(search.evidence))
        matched = match_through_seeds(result, truth)
        draws.append(seeds)
        scores.append([accuracy(stage.assignment, matched, truth) for stage in result.stages])
    initial, refined = np.array(scores).T
    gains = np.where(refined >= np.median(refined), refined - initial, 0)
    best = int(gains.argmax())
    print(
        f"{name}: {initial[best]:.1%} to {refined[best]:.1%}, "
        f"and on average {initial.mean():.1%} to {refined.mean():.1%}"
    )
    return draws[best] if gains[best] >= _LEAST_GAIN else None


def main() -> None:
    entries = ["# Written by choose_showcases.py."]
    for name, search in SEARCHES.items():
        if seeds := best_seeds(name, search):
            pairs = ", ".join(f'{node} = "{community}"' for node, community in seeds.items())
            settings = f'prior = "{search.prior}"\nevidence = {json.dumps(search.evidence)}'
            entries.append(f"[{name}]\n{settings}\nseeds = {{ {pairs} }}")
    (FOLDER / "showcases.toml").write_text("\n\n".join(entries) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
