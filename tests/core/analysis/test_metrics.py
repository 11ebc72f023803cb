import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics as oracle

from tsos_core import detect
from tsos_core.analysis.metrics import accuracy, adjusted_rand_index, normalised_mutual_information
from tsos_core.analysis.truth import Truth, draw_seeds, match_through_seeds, truth_of, wrong_nodes
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import adjacency

PAIRS = st.lists(st.tuples(st.integers(-1, 3), st.integers(-1, 3)), min_size=1, max_size=40)
KARATE = load_sample("karate")
CLUBS = truth_of(KARATE, TRUTH)


@given(PAIRS.filter(lambda pairs: any(true >= 0 for _, true in pairs)))
def test_scores_agree_with_scikit_learn_on_the_labelled_nodes(pairs):
    found, true = np.array(pairs).T
    truth, known = Truth(true, tuple("abcd")), true >= 0
    both = true[known], found[known]
    assert accuracy(found, np.arange(4), truth) == pytest.approx(oracle.accuracy_score(*both))
    assert adjusted_rand_index(found, truth) == pytest.approx(oracle.adjusted_rand_score(*both))
    expected = oracle.normalized_mutual_info_score(*both)
    assert normalised_mutual_information(found, truth) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("name", ["football", "coil"])
def test_modularity_agrees_with_networkx_and_igraph(name):
    network = load_sample(name)
    columns = truth_of(network, TRUTH).columns
    graph = nx.from_scipy_sparse_array(adjacency(network, network.weights))
    groups = [np.flatnonzero(columns == k) for k in range(columns.max() + 1)]
    weights = None if network.weights is None else network.weights.tolist()
    by_igraph = igraph.Graph(network.edges.tolist()).modularity(columns.tolist(), weights)
    assert modularity(network, columns) == pytest.approx(nx.community.modularity(graph, groups))
    assert modularity(network, columns) == pytest.approx(by_igraph)


@pytest.mark.parametrize("names", [("Mr. Hi", "Officer"), ("Officer", "Mr. Hi"), (2, 1)])
def test_communities_are_matched_through_their_seeds_whatever_their_names(names):
    result = detect(KARATE, {"27": names[1], "17": names[0]})
    wrong = wrong_nodes(result.stages[-1].assignment, match_through_seeds(result, CLUBS), CLUBS)
    assert [KARATE.nodes[node] for node in np.flatnonzero(wrong)] == ["9"]


def test_splitting_a_true_community_is_not_rewarded():
    result = detect(KARATE, {"17": "a", "1": "b", "2": "b", "34": "c"})
    matched = dict(zip(result.communities, match_through_seeds(result, CLUBS), strict=True))
    assert matched == {"a": -1, "b": 0, "c": 1}


def test_a_community_is_never_matched_to_one_that_none_of_its_seeds_is_in():
    result = detect(KARATE, {"17": "a", "3": "b"})
    assert sorted(match_through_seeds(result, CLUBS)) == [-1, 0]


@given(st.integers(0, 130), st.integers(0, 1000))
def test_a_draw_covers_every_community_and_grows_by_adding_to_itself(count, random_seed):
    truth = truth_of(load_sample("football"), TRUTH)
    drawn = draw_seeds(truth, count, random_seed)
    assert len(set(drawn)) == len(drawn) == min(max(count, 12), 115)
    assert set(truth.columns[drawn]) == set(range(12))
    assert draw_seeds(truth, count + 5, random_seed)[: len(drawn)] == drawn
