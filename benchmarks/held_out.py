"""Accuracy on generated networks of other shapes than the paper's, with few seeds and with many.

python -m benchmarks.held_out
"""

from collections.abc import Callable, Iterator

import numpy as np

from benchmarks.accuracy import compare
from benchmarks.cases import Case, random_draw
from benchmarks.shapes import shapes
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH

TRIALS = 5


def shaped_cases(wanted: Callable[[str], bool]) -> Iterator[Case]:
    for name, network in shapes().items():
        if wanted(name):
            truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(0)
            communities = truth.max() + 1
            for count in (2 * communities, max(len(truth) // 10, 5 * communities)):
                yield Case(
                    name, network, [random_draw(truth, count, random) for _ in range(TRIALS)]
                )


if __name__ == "__main__":
    compare(__doc__, shaped_cases)
