"""Fit the curve from a node's margin and dissent to its uncertainty, and test it.

    python -m benchmarks.fit_uncertainty FOLDER...                 (reads all_seeded.json)
    python -m benchmarks.fit_uncertainty FOLDER... --other         (the same, with some seeded)
    python -m benchmarks.fit_uncertainty FOLDER... --attributes    (with_attributes.json)

Each network is scored with a curve that was fitted to all the others. The AUC is the chance that a
wrong node is more uncertain than a right one. The last line is for `method/uncertainty.py`.
"""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit
from scipy.stats import mannwhitneyu

from benchmarks.cases import found_by, print_header, print_row
from benchmarks.labelled import FEWEST_MEMBERS, Labelled, read_cases
from tsos_core import detect
from tsos_core.method.uncertainty import Curve, dissent_on, margin, opinion_on, softened
from tsos_core.support.arrays import Floats

_DRAWS = 8


def observations(labelled: Labelled, attributes: Any, exhaustive: bool) -> Floats:
    """A row for each node that is no seed: 1, its margin, its dissent, and whether it is wrong."""
    network, truth, random, rows = labelled.network, labelled.truth, np.random.RandomState(2), []
    for number in range(_DRAWS):
        draw = (labelled.every_community if exhaustive else labelled.some_communities)(
            number, random
        )
        right = np.where(np.isin(truth, truth[draw]), truth, -1)
        seeds = {network.nodes[node]: int(truth[node]) for node in draw}
        result = detect(network, seeds, prior="auto", attributes=attributes, exhaustive=exhaustive)
        margins = softened(margin(opinion_on(network, result), result.stages[-1].assignment))
        clues = np.ones(len(truth)), margins, dissent_on(network, result)
        rows.append(np.delete(np.column_stack([*clues, found_by(result) != right]), draw, axis=0))
    return np.vstack(rows)


def fitted(tables: list[Floats]) -> Floats:
    """A logistic regression in which every network counts alike."""
    rows = np.vstack(tables)
    weights = np.concatenate([np.full(len(table), 1 / len(table)) for table in tables])
    clues, wrong = rows[:, :-1], rows[:, -1]

    def loss(curve: Floats) -> tuple[float, Floats]:
        odds = clues @ curve
        losses, slopes = np.logaddexp(0, odds) - wrong * odds, expit(odds) - wrong
        return float(weights @ losses), (weights * slopes) @ clues

    bounds = (None, None), (None, None), (0, None)  # dissent may never make a node surer
    return minimize(loss, np.zeros(len(bounds)), jac=True, bounds=bounds).x


def area(doubt: Floats, wrong: Floats) -> float:
    wins = mannwhitneyu(doubt[wrong > 0], doubt[wrong == 0]).statistic
    return float(100 * wins / (wrong.sum() * (1 - wrong).sum()))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--attributes", action="store_true")
    parser.add_argument("--other", action="store_true")
    options = parser.parse_args()
    listing = "with_attributes.json" if options.attributes else "all_seeded.json"
    tables = {
        one.name: observations(
            one, one.attributes if options.attributes else None, not options.other
        )
        for one in read_cases(options.folders, listing)
        if np.bincount(one.truth).max() >= FEWEST_MEMBERS
    }
    print_header("Left out", "AUC of the margin, %", "With dissent", "Expected wrong, %", "Wrong")
    rows = []
    for name, table in tables.items():
        curve = fitted([other for other in tables.values() if other is not table])
        doubt, wrong = expit(table[:, :-1] @ curve), table[:, -1]
        areas = area(-table[:, 1], wrong), area(doubt, wrong)
        rows.append([*areas, 100 * doubt.mean(), 100 * wrong.mean()])
        print_row(name, *rows[-1])
    print_row("Mean", *np.mean(rows, axis=0))
    print(f"\nFitted to all: {Curve(*fitted(list(tables.values())).round(2).tolist())}")


if __name__ == "__main__":
    main()
