"""Searches for the pars of the lesson's challenge, and writes tsos_app/learn/steps/pars.json.

python -m benchmarks.challenge_pars    # about three minutes
"""

import json
from dataclasses import asdict
from pathlib import Path

import numpy as np

from tsos_app.learn.examples import paper_example, true_sides
from tsos_app.learn.steps import par
from tsos_app.learn.steps.par import Course, fewest_possible, wrong_with
from tsos_core.analysis.truth import draw_seeds

GOALS = {
    "dolphins": ("Dolphins", 62),
    "karate": ("Karate", 34),
    "polbooks": ("Books", 95),
    "football": ("Football", 110),
}
STARTS, SWAPS, RANDOM_GAMES = 4, 400, 21


def search(source: str, goal: int) -> list[int]:
    """From the fewest seeds that could do, up: swap one seed at a time while that is no worse."""
    truth, random = true_sides(paper_example(source)), np.random.RandomState(0)
    size = len(truth.columns)
    for count in range(fewest_possible(source, goal), size + 1):
        for start in range(STARTS):
            drawn = draw_seeds(truth, count, start)
            nodes = sorted(drawn, key=lambda n: -np.sum(truth.columns == truth.columns[n]))[:count]
            wrong = wrong_with(source, nodes)
            for _ in range(SWAPS):
                if size - wrong.sum() >= goal:
                    return sorted(nodes)
                new = int(random.choice(np.flatnonzero(wrong) if random.rand() < 0.5 else size))
                if new not in nodes:
                    swapped = [*random.permutation(nodes)[1:].tolist(), new]
                    if (now := wrong_with(source, swapped)).sum() <= wrong.sum():
                        nodes, wrong = swapped, now
    raise RuntimeError("No seeds reach the goal.")


def random_clicks(source: str, goal: int, game: int) -> int:
    size = len(paper_example(source).network.nodes)
    order = np.random.RandomState(game).permutation(size).tolist()
    counts = range(1, size + 1)
    return next(n for n in counts if size - wrong_with(source, order[:n]).sum() >= goal)


def main() -> None:
    found = {}
    for source, (title, goal) in GOALS.items():
        seeds = [paper_example(source).network.nodes[node] for node in search(source, goal)]
        games = [random_clicks(source, goal, game) for game in range(RANDOM_GAMES)]
        found[source] = asdict(Course(title, goal, seeds, int(np.median(games))))
        print(source, found[source], flush=True)
    Path(par.__file__).with_name("pars.json").write_text(json.dumps(found, indent=1) + "\n")


if __name__ == "__main__":
    main()
