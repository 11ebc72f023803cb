"""Measures of nodes and attributes, against networkx and scikit-learn."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics as oracle

from tests.core.oracles import graphs, network_of
from tsos_core import Network, load_sample
from tsos_core.analysis import measures
from tsos_core.analysis.attributes import categories_of, explanatory_power, numbers_of
from tsos_core.analysis.metrics import mean_f1
from tsos_core.analysis.traits import traits_of, values_of
from tsos_core.analysis.truth import Truth, wrong_nodes
from tsos_core.graph.network import adjacency
from tsos_core.graph.subnetwork import subnetwork

NOVEL = load_sample("lesmis")
GRAPH = nx.from_scipy_sparse_array(adjacency(NOVEL, NOVEL.weights))
COLUMNS = np.arange(77) % 4
PARTS = [np.flatnonzero(column == COLUMNS).tolist() for column in range(4)]


def with_attributes(**attributes):
    ids = tuple(map(str, range(len(next(iter(attributes.values()))))))
    texts = {name: tuple(map(str, values)) for name, values in attributes.items()}
    return Network(ids, ids, np.zeros((0, 2)), attributes=texts)


@given(graphs())
def test_node_betweenness(graph):
    expected = nx.betweenness_centrality(graph, normalized=False)
    assert measures.node_betweenness(network_of(graph)) == pytest.approx(
        list(expected.values()), abs=1e-5
    )


def test_strength_and_participation():
    assert measures.strength(NOVEL).tolist() == [
        total for _, total in GRAPH.degree(weight="weight")
    ]
    ties = measures.ties_by_column(NOVEL, COLUMNS, 4)
    for node in GRAPH:
        into = np.array(
            [nx.cut_size(GRAPH, [node], set(part) - {node}, "weight") for part in PARTS]
        )
        assert ties[[node]].toarray()[0].tolist() == into.tolist()
        assert measures.participation(ties)[node] == pytest.approx(
            1 - ((into / into.sum()) ** 2).sum()
        )


def test_ties_between_communities():
    found = measures.ties_between(NOVEL, COLUMNS, 4)
    assert found[0, 2] == found[2, 0] == nx.cut_size(GRAPH, PARTS[0], PARTS[2], "weight")
    assert found[1, 1] == GRAPH.subgraph(PARTS[1]).size("weight")


def test_a_subnetwork_is_networkx_s_subgraph():
    part = subnetwork(NOVEL, COLUMNS > 0, NOVEL.weights > 1)
    expected = GRAPH.subgraph(np.flatnonzero(COLUMNS > 0))
    assert {
        (frozenset(part.nodes[n] for n in edge), w)
        for edge, w in zip(part.edges, part.weights, strict=True)
    } == {
        (frozenset((NOVEL.nodes[a], NOVEL.nodes[b])), w)
        for a, b, w in expected.edges(data="weight")
        if w > 1
    }


@given(
    st.integers(6, 3000), st.integers(2, 5), st.integers(2, 30), st.floats(0, 1), st.integers(0, 99)
)
def test_explanatory_power_is_adjusted_mutual_information(size, count, values, noise, random_seed):
    random = np.random.RandomState(random_seed)
    columns = np.arange(size) % count
    own = np.where(random.rand(size) < noise, random.randint(values, size=size), columns % values)
    power = explanatory_power(columns, count, Truth(own, ("",) * values))
    assert power == pytest.approx(oracle.adjusted_mutual_info_score(columns, own), abs=1e-7)


def test_numbers_are_cut_into_fifths_and_names_are_no_categories():
    network = with_attributes(
        age=["", *range(100)], name=[f"n{i}" for i in range(101)], odd=["1", "inf", *"2" * 99]
    )
    assert categories_of(with_attributes(user_id=range(50)), "user_id") is None
    ages = categories_of(network, "age")
    assert ages.names == ("0 to 19", "20 to 39", "40 to 59", "60 to 79", "80 to 99")
    assert np.bincount(ages.columns + 1).tolist() == [1, 20, 20, 20, 20, 20]
    assert categories_of(network, "name") is None and numbers_of(network, "odd") is None


def test_a_trait_is_what_chance_does_not_explain():
    network = with_attributes(
        kind=["gov"] * 16 + ["tv"] * 69 + ["gov"] * 15, coin="ab" * 50, rare=["x", *"y" * 99]
    )
    values = {name: values_of(network, name) for name in network.attributes}
    assert traits_of(np.arange(100) < 20, values) == [("kind", "gov", 0.8, 0.31)]


def test_co_authors_are_marked_out_by_single_keywords_and_not_by_the_cells_that_they_share():
    papers = [author // 4 for author in range(100)]
    topics = ["Bees", "bees", "Bees", "Bees", *["ants"] * 21]
    keywords = [f"{topics[paper]}; insects; site {paper % 7}; Insects" for paper in papers]
    network = with_attributes(
        keywords=[*keywords, ""],
        titles=[*(f"What we saw of the insects on day {paper}" for paper in papers), ""],
    )
    assert values_of(network, "titles") is None
    members = (np.arange(101) < 20) | (np.arange(101) == 100)
    assert traits_of(members, {"keywords": values_of(network, "keywords")}) == [
        ("keywords", "Bees", 0.8, 0.16)
    ]


@given(st.lists(st.tuples(st.integers(-1, 2), st.integers(0, 3)), min_size=1, max_size=40))
def test_the_score_of_an_answer_with_other_is_scikit_learn_s_f1(pairs):
    found, true = np.array(pairs).T
    truth, matched = Truth(true, tuple("abcd")), np.array([3, 1, -1])
    named = np.append(matched, -1)[found]
    expected = oracle.f1_score(true, named, labels=[3, 1], average="macro", zero_division=0)
    assert mean_f1(found, matched, truth, 2) == pytest.approx(expected)
    wanted = np.where(np.isin(true, [3, 1]), true, -1)
    assert np.array_equal(wrong_nodes(found, matched, truth, other=2), named != wanted)
