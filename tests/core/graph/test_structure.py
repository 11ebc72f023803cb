"""What depends on the network alone, and the paper's prior."""

import os
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from tests.core.oracles import graphs, network_of, seeded_networks
from tsos_core import detect, edge_betweenness
from tsos_core.datasets.samples import load_sample, samples
from tsos_core.graph import betweenness
from tsos_core.graph.betweenness import sampled_betweenness
from tsos_core.graph.coreness import coreness
from tsos_core.graph.long_betweenness import long_betweenness
from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import components
from tsos_core.graph.ordering import close_order, length_of
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors import paper


@given(graphs(most=50))
def test_betweenness_and_coreness_match_networkx(graph):
    expected = nx.edge_betweenness_centrality(graph, normalized=False)
    assert edge_betweenness(graph) == pytest.approx([expected[edge] for edge in graph.edges], 1e-12)
    assert coreness(network_of(graph)).tolist() == list(nx.core_number(graph).values())


def test_more_shortest_paths_than_a_float_can_count():
    layers = 700  # 3 ** 700 paths
    graph = nx.tensor_product(
        nx.path_graph(layers), nx.Graph([(i, j) for i in "abc" for j in "abc"])
    )
    network = network_of(graph)
    apart = np.arange(1, layers)
    all_distances = 9 * ((layers - apart) * apart).sum() + 3 * 2 * layers
    assert edge_betweenness(network).sum() == pytest.approx(all_distances)


def test_betweenness_does_not_depend_on_the_cores(monkeypatch):
    monkeypatch.setattr(betweenness, "_WORK_A_CALL", 1)
    found = []
    for cores in (1, 3):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        found.append(edge_betweenness(nx.gnm_random_graph(200, 700, seed=1)))
    assert np.array_equal(*found)


def test_a_sample_estimates_large_components_and_is_exact_on_small_ones():
    large = nx.connected_watts_strogatz_graph(1500, 8, 0.05, seed=1)
    network = network_of(nx.disjoint_union(large, nx.path_graph(4)))
    estimate, exact = sampled_betweenness(network, 128), edge_betweenness(network)
    assert estimate[-3:] == pytest.approx([3, 4, 3])
    assert estimate.min() >= 1
    assert estimate.sum() == pytest.approx(exact.sum(), rel=0.05)
    assert np.corrcoef(estimate, exact)[0, 1] > 0.95


def test_large_networks_get_sampled_betweenness_and_say_so(monkeypatch):
    graph = nx.planted_partition_graph(2, 300, 0.05, 0.002, seed=1)
    exact = edge_betweenness(graph)
    monkeypatch.setattr(betweenness, "EXACT_UP_TO", 1e6)
    monkeypatch.setattr(betweenness, "_SAMPLED_WORK", 1)
    network = network_of(graph)
    result = detect(network, {"0": 0, "1": 0, "300": 1, "301": 1})
    assert result.affinity_source == "sampled betweenness"
    assert np.isfinite(result.affinity).all()
    assert (result.stages[-1].assignment == np.arange(600) // 300).mean() > 0.95
    assert np.array_equal(edge_betweenness(network), exact)


@settings(max_examples=40)
@given(seeded_networks())
def test_prior_confidence_and_modularity_match_their_dense_definitions(case):
    network, seeds = case
    result = detect(network, seeds, tau=0.5, delta=1, stages=1)
    stage, size = result.stages[0], len(network.nodes)
    w = np.zeros((size, size))
    w[tuple(network.edges.T)] = result.affinity
    w += w.T
    looped = w + np.diag(np.where(w.any(axis=1), w.max(axis=1), 1))
    h = looped / np.sqrt(np.outer(looped.sum(axis=1), looped.sum(axis=1)))
    g = h @ h
    q = g**2 / np.outer(g.diagonal(), g.diagonal())
    groups = [stage.seed_assignment == column for column in range(len(result.communities))]
    p = np.column_stack([q[:, group].mean(axis=1) for group in groups])
    p[~p.any(axis=1)] = 1
    assert stage.p == pytest.approx(p / p.sum(axis=1, keepdims=True))

    pi = np.column_stack([result.coreness * w[:, group].max(axis=1) for group in groups])
    assert stage.pi == pytest.approx(pi)
    assert stage.threshold == pytest.approx(pi.mean(axis=0) + pi.std(axis=0))

    if result.affinity.any():
        graph = nx.from_numpy_array(w if result.affinity_source == "weights" else 1 * (w > 0))
        labels = np.arange(size) % 3
        parts = [np.flatnonzero(labels == label).tolist() for label in range(3)]
        assert modularity(network, labels) == pytest.approx(nx.community.modularity(graph, parts))


def test_the_prior_is_the_same_in_pieces(monkeypatch):
    network = load_sample("football")
    seeds = detect(network, samples()["football"].seeds).stages[-1].seed_assignment
    whole = paper.paper_prior(network, affinity_of(network), seeds, 12)
    monkeypatch.setattr(paper, "_WORK_A_CALL", 300)
    assert np.array_equal(whole, paper.paper_prior(network, affinity_of(network), seeds, 12))


def test_the_close_order_has_every_node_once_and_keeps_groups_together():
    graph = nx.disjoint_union(nx.connected_caveman_graph(100, 12), nx.empty_graph(5))
    shuffled = np.random.RandomState(0).permutation(len(graph))
    network = replace(network_of(graph), edges=shuffled[np.array(graph.edges)])
    order = close_order(network)
    assert sorted(order) == list(range(len(graph)))
    assert np.quantile(np.ptp(np.argsort(order)[network.edges], axis=1), 0.95) < 24


def test_a_tail_does_not_make_a_network_long():
    assert length_of(network_of(nx.path_graph(401))) == 200
    assert length_of(network_of(nx.lollipop_graph(200, 40))) == 0


@given(graphs())
def test_betweenness_with_the_trees_peeled_off_is_that_of_networkx(graph):
    expected = nx.edge_betweenness_centrality(graph, normalized=False)
    found = long_betweenness(network_of(graph), lambda done: None)
    assert found == pytest.approx([expected[edge] for edge in graph.edges])


def test_a_long_network_has_the_same_betweenness_by_either_way():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(300, 5))
    graph.add_edges_from((node, 1500 + node) for node in range(0, 1500, 7))
    network = network_of(graph)
    expected = sampled_betweenness(network, len(graph))
    assert edge_betweenness(network) == pytest.approx(expected, rel=1e-9)


@given(graphs())
def test_components_are_those_of_networkx_in_the_order_of_their_first_nodes(graph):
    found = components(network_of(graph))
    place = {node: number for number, node in enumerate(graph)}
    parts = sorted(sorted(map(place.get, part)) for part in nx.connected_components(graph))
    assert [np.flatnonzero(found == label).tolist() for label in range(found.max() + 1)] == parts
