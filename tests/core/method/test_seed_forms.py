"""Seeds as a vector, a Series, or community → nodes."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tsos_core import InputError, detect, suggest_seeds

GRAPH = nx.barbell_graph(3, 0)
NAMED = nx.relabel_nodes(GRAPH, dict(enumerate("abcdef")))


@pytest.mark.parametrize(
    "seeds",
    [
        [0, -1, -1, -1, -1, 1],
        np.array([0, -1, -1, -1, -1, 1]),
        np.array([0, np.nan, np.nan, -1, np.nan, 1]),
        (0, None, None, None, None, 1),
        pd.Series([0, -1, -1, -1, -1, 1]),
        pd.Series([1, None, 0], index=[5, 2, 0], dtype="Int64"),
        {0: [0], 1: np.array([5])},
        {0: {0}, 1: range(5, 6)},
    ],
    ids=lambda seeds: type(seeds).__name__,
)
def test_every_form_means_the_same(seeds):
    given = detect(GRAPH, seeds).stages[0].seeds
    assert given == {0: 0, 5: 1}
    assert {type(name) for name in given.values()} == {int}
    assert suggest_seeds(GRAPH, seeds, 2) == suggest_seeds(GRAPH, given, 2)


def test_a_vector_follows_the_nodes_and_a_series_its_index():
    labels, expected = ["x", None, None, None, None, "y"], {"a": "x", "f": "y"}
    for seeds in (
        labels,
        pd.Series(labels),
        pd.Series(labels, list(NAMED))[::-1],
        {"x": ("a",), "y": ("f",)},
    ):
        assert detect(NAMED, seeds).stages[0].seeds == expected
    assert detect(list(GRAPH.edges)[::-1], labels).stages[0].seeds == {0: "x", 5: "y"}


@pytest.mark.parametrize(
    "seeds",
    [
        {0: -1, 5: 1},
        pd.Series({0: -1, 2: 0, 5: 1}),
        pd.Series([-1, -1, -1, 1, 1, 1]),
        {0: (1, 2), 5: (3,)},
    ],
    ids=str,
)
def test_what_was_a_community_s_name_still_is(seeds):
    assert detect(GRAPH, seeds).stages[0].seeds == dict(seeds.items())


def test_one_community_in_a_vector_leaves_the_others_unlabelled():
    vector = pd.Series([1, -1, -1, -1, -1, -1])
    assert detect(GRAPH, vector, exhaustive=False).stages[0].seeds == {0: 1}


@pytest.mark.parametrize(
    ("seeds", "message"),
    [
        ([0, 1], "2 labels for 6 nodes"),
        ({"x": [0], "y": [0]}, "both 'x' and 'y'"),
        ({"x": [9]}, "9 is not a node"),
        (np.eye(6), "type ndarray"),
        ([-1] * 6, "no seeds"),
    ],
)
def test_bad_seeds_are_named(seeds, message):
    with pytest.raises(InputError, match=message):
        detect(GRAPH, seeds)
