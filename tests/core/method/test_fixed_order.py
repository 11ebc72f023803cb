"""With the automatic prior, the order of a file's rows does not matter, and names hardly do."""

import networkx as nx
import numpy as np
import pytest

from benchmarks.shapes import topics
from tsos_core import Network, detect, load_sample, node_uncertainty
from tsos_core.graph.canonical import canonical
from tsos_core.method.uncertainty import dissent_on

NETWORKS = {
    "topics": lambda: topics(np.random.RandomState(0), [8, 6, 4]),
    "cora": lambda: load_sample("cora"),
    "lesmis": lambda: load_sample("lesmis"),
    "grid": lambda: of_graph(nx.grid_2d_graph(7, 7)),
    "ring of cliques": lambda: of_graph(nx.ring_of_cliques(5, 6)),
    "pieces": lambda: of_graph(nx.disjoint_union_all([nx.balanced_tree(2, 3)] * 3)),
}


def of_graph(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    ids = tuple(map(str, graph))
    return Network(ids, ids, np.array(graph.edges))


def shuffled(network, seed, rename=lambda node: node):
    """The same network with its nodes, its edges and their ends in another order."""
    random = np.random.default_rng(seed)
    order, rows = random.permutation(len(network.nodes)), random.permutation(len(network.edges))
    ids = tuple(rename(network.nodes[node]) for node in order)
    return Network(
        ids,
        ids,
        random.permuted(np.argsort(order)[network.edges[rows]], axis=1),
        None if network.weights is None else network.weights[rows],
        attributes={
            name: tuple(cells[node] for node in order) for name, cells in network.attributes.items()
        },
    )


def seeds_on(network):
    return {
        node: number % 3 for number, node in enumerate(network.nodes[3 :: len(network.nodes) // 5])
    }


@pytest.mark.parametrize("name", NETWORKS)
def test_the_canonical_copy_is_the_same_network_whatever_the_order_and_the_names(name):
    network = NETWORKS[name]()
    ordered = canonical(network)
    assert np.array_equal(
        np.sort(ordered.order[ordered.network.edges], axis=1)[ordered.edge_rank],
        np.sort(network.edges, axis=1),
    )
    for seed in range(3):
        renamed = shuffled(network, seed, lambda node: f"n{node[::-1]}")
        assert np.array_equal(canonical(renamed).network.edges, ordered.network.edges)
        assert canonical(shuffled(network, seed)).network.nodes == ordered.network.nodes


@pytest.mark.parametrize("exhaustive", [True, False])
@pytest.mark.parametrize("name", NETWORKS)
def test_shuffled_rows_give_the_very_same_answer(name, exhaustive):
    network = NETWORKS[name]()
    options = {"prior": "auto", "exhaustive": exhaustive}
    results = [detect(one, seeds_on(network), **options) for one in (network, shuffled(network, 1))]
    for first, second in zip(results[0].stages, results[1].stages, strict=True):
        assert (first.partition, first.added) == (second.partition, second.added)
        assert first.energy == second.energy
    assert node_uncertainty(results[0]) == node_uncertainty(results[1])


def test_shuffled_rows_give_the_same_answer_with_attributes():
    flights = load_sample("flights")
    options = {"prior": "auto", "attributes": ["airport", "state", "latitude", "longitude"]}
    seeds = {"SEA": "west", "BOS": "east", "DFW": "south"}
    first, second = (detect(one, seeds, **options) for one in (flights, shuffled(flights, 1)))
    assert first.partition == second.partition
    assert first.attribute_shares == second.attribute_shares


def test_renaming_the_nodes_changes_hardly_any():
    cora = load_sample("cora")
    seeds = seeds_on(cora)
    renamed = shuffled(cora, 2, lambda node: node[::-1] + "x")
    before = detect(cora, seeds, prior="auto").partition
    after = detect(
        renamed, {node[::-1] + "x": k for node, k in seeds.items()}, prior="auto"
    ).partition
    assert np.mean([after[node[::-1] + "x"] != k for node, k in before.items()]) < 0.005


def test_a_result_is_in_the_callers_order_of_nodes_edges_and_communities():
    network = shuffled(load_sample("football"), 3)
    seeds = {node: f"of {node}" for node in network.nodes[:6]}
    result = detect(network, seeds, prior="auto")
    assert result.communities == tuple(seeds.values())
    expected = detect(network, seeds).affinity
    assert result.affinity == pytest.approx(expected)
    for stage in result.stages:
        assert stage.assignment[:6].tolist() == stage.p[:6].argmax(axis=1).tolist() == [*range(6)]
        assert np.array_equal(stage.psi.argmax(axis=1), stage.assignment)
        assert stage.mean == pytest.approx(stage.pi.mean(axis=0))
        assert stage.sigma == pytest.approx(stage.pi.std(axis=0))


def test_the_nodes_that_one_more_edge_moves_are_those_on_which_the_runs_disagree():
    cora = load_sample("cora")
    seeds = seeds_on(cora)
    result = detect(cora, seeds, prior="auto")
    grown = Network(cora.nodes, cora.labels, np.vstack([cora.edges, [[0, 1000]]]))
    moved = detect(grown, seeds, prior="auto").stages[-1].assignment != result.stages[-1].assignment
    for doubt in (dissent_on(cora, result), np.array([*node_uncertainty(result).values()])):
        assert doubt[moved].mean() > doubt[~moved].mean() + 0.15
