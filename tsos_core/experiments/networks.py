"""The paper's table of network statistics, beside the same figures for our copies."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.graph.network import Network, adjacency

if TYPE_CHECKING:
    import pandas as pd

NAME, TITLE, SOURCE = "networks", "Network statistics", "Table III"
QUESTION = "Are our networks the paper's?"
TERMS = (
    "The clustering coefficient is the share of the pairs of a node's neighbours that are tied, "
    "averaged over the nodes that have two or more."
)
_FIGURES = ("nodes", "edges", "communities", "mean degree", "clustering")
_PUBLISHED = {
    "dolphins": (62, 159, 2, 5.129, 0.303),
    "polbooks": (105, 441, 3, 8.4, 0.488),
    "football": (115, 613, 12, 10.66, 0.403),
    "coil": (1500, 3750, 6, 5, None),
    "mnist": (70000, 350000, 10, 10, None),
}
_NEIGHBOURS = {"coil": 5, "mnist": 10}


def clustering(network: Network) -> float:
    ties, degrees = adjacency(network), network.degrees.astype(float)
    closed = (ties @ ties).multiply(ties).sum(axis=1)
    return float(np.mean(closed[degrees > 1] / (degrees * (degrees - 1))[degrees > 1]))


@cache
def _measured(name: str) -> tuple[float | None, ...]:
    network = load_sample(name)
    nodes, edges = len(network.nodes), len(network.edges)
    closed = None if name in _NEIGHBOURS else clustering(network)
    return nodes, edges, len(truth_of(network, TRUTH).names), 2 * edges / nodes, closed


def _cells(figures: tuple[float | None, ...]) -> list[str]:
    forms = (",", ",", ",", ".2f", ".3f")
    return ["–" if x is None else format(x, form) for x, form in zip(figures, forms, strict=True)]


def network_table() -> "pd.DataFrame":
    import pandas as pd

    lines = [
        [name, source, *_cells(figures)]
        for name, published in _PUBLISHED.items()
        for source, figures in (("published", published), ("ours", _measured(name)))
    ]
    return pd.DataFrame(lines, columns=["network", "source", *_FIGURES])


def _agreeing() -> list[str]:
    return [name for name in _PUBLISHED if _cells(_measured(name)) == _cells(_PUBLISHED[name])]


def network_answer() -> str:
    return f"Yes, for {len(_agreeing())} of the {len(_PUBLISHED)}."


def network_conclusion() -> str:
    same, shares = _agreeing(), []
    for name, count in _NEIGHBOURS.items():
        network = load_sample(name)
        choices = len(network.nodes) * count
        shares.append(f"{2 * (choices - len(network.edges)) / choices:.0%} in {name}")
    return (
        f"Every figure agrees for {', '.join(same[:-1])} and {same[-1]}. For "
        f"{' and '.join(_NEIGHBOURS)} the paper's "
        f"edge "
        "counts are exactly nodes × neighbours / 2, which would hold if each image were among the "
        "nearest of all its own nearest. Of those choices, only "
        f"{' and '.join(shares)} are mutual. We keep an edge if either end chooses it, and so have "
        f"more."
    ).replace("%", "\N{NO-BREAK SPACE}%")
