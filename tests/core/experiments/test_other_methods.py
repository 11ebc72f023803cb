import networkx as nx
import numpy as np
import pytest

from tsos_core import Network, load_sample
from tsos_core.experiments.other_methods import OTHER_METHODS, best_match, can_manage, partition_by

CLUB = load_sample("karate")


def network_of(size, edges, weights=None):
    names = tuple(map(str, range(size)))
    return Network(names, names, np.array(edges), weights)


@pytest.mark.parametrize("method", OTHER_METHODS)
def test_each_method_splits_a_barbell(method):
    found = partition_by(method, network_of(10, list(nx.barbell_graph(5, 0).edges)), {0: 0, 9: 1})
    assert found.tolist() == [0] * 5 + [1] * 5


@pytest.mark.parametrize("method", OTHER_METHODS)
def test_each_method_takes_a_network_with_no_edges(method):
    found = partition_by(method, network_of(3, []), {0: 4, 1: 7})
    assert found.tolist() == ([4, 7, -1] if method == "harmonic" else [0, 1, 2])


def test_girvan_and_newman_s_split_of_the_club():
    found = partition_by("girvan-newman", CLUB, {0: 0, 33: 1})
    smaller = [1, 2, 4, 5, 6, 7, 8, 11, 12, 13, 14, 17, 18, 20, 22]
    assert (np.flatnonzero(found == 1) + 1).tolist() == smaller
    assert partition_by("girvan-newman", CLUB, {0: 0, 33: 1, 5: 2}).max() == 2


def test_the_harmonic_function_is_the_solution_of_its_equations():
    network, seeds = load_sample("dolphins"), [3, 39]
    laplacian = nx.laplacian_matrix(nx.Graph(network.edges.tolist()), range(62)).toarray()
    laplacian[seeds] = np.eye(62)[seeds]
    values = np.linalg.solve(laplacian, np.eye(62)[39])
    assert (partition_by("harmonic", network, {3: 0, 39: 1}) == (values > 0.5)).all()


def test_the_harmonic_function_follows_weights_and_leaves_the_unreached_out():
    network = network_of(5, [(0, 1), (1, 2), (2, 3), (3, 4)], np.array([1, 3, 0, 1.0]))
    assert partition_by("harmonic", network, {0: 5, 2: 2}).tolist() == [5, 2, 2, -1, -1]


def test_groups_are_matched_one_to_one():
    groups, reference = np.array([0, 0, 0, 1, 1, 2, 2, -1]), np.array([4, 4, 1, 4, 4, -1, -1, 1])
    assert best_match(groups, reference).tolist() == [1, 4, -1]


def test_girvan_and_newman_is_kept_to_small_networks():
    able = [m for m in OTHER_METHODS if can_manage(m, load_sample("cora"))]
    assert set(OTHER_METHODS) - set(able) == {"girvan-newman"}
    assert can_manage("girvan-newman", load_sample("football"))
