import copy
import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from tests.core.oracles import network_of
from tsos_core import InputError, Network, detect, edge_betweenness, read_seeds
from tsos_core.datasets.samples import load_sample
from tsos_core.graph.conversion import as_network

LINKS = [(0, 1, 1), (0, 1, 2), (1, 0, 2.5), (1, 1, 9), (2, 1, 4)]


def edges_of(graph):
    network, _ = as_network(graph)
    weights = [None] * len(network.edges) if network.weights is None else network.weights
    return {tuple(sorted(ends)): w for ends, w in zip(network.edges.tolist(), weights, strict=True)}


@pytest.mark.parametrize(
    ("kind", "weight"), [(nx.MultiDiGraph, 3), (nx.MultiGraph, 5.5), (nx.DiGraph, 2.5)]
)
def test_repeats_add_up_and_directions_merge_by_the_larger(kind, weight):
    graph = kind()
    graph.add_weighted_edges_from(LINKS)
    before = copy.deepcopy(graph)
    assert edges_of(graph) == {(0, 1): weight, (1, 2): 4}
    assert detect(graph, {0: "a", 2: "b"}).affinity_source == "weights"
    assert nx.utils.graphs_equal(graph, before)
    assert edges_of(kind([link[:2] for link in LINKS])) == {(0, 1): None, (1, 2): None}


@pytest.mark.parametrize("form", ["coo_array", "csr_matrix", "csc_array", "lil_array", "dok_array"])
def test_a_matrix_follows_the_same_rule(form):
    rows, columns, values = zip(*LINKS, (0, 2, 0), strict=True)
    matrix = getattr(sparse, form)(sparse.coo_array((values, (rows, columns)), shape=(4, 4)))
    stored = matrix.nnz
    assert edges_of(matrix) == {(0, 1): 3, (1, 2): 4}
    assert detect(matrix, {np.int64(0): "a"}).partition == {0: "a", 1: "a", 2: "a", 3: None}
    assert matrix.nnz == stored
    assert edges_of(matrix.astype(bool)) == {(0, 1): None, (1, 2): None}


TIES = [("a", "b", 2.0), ("b", "c", 0.5), ("c", "a", 1.0), ("c", "d", 3.0)]
TABLE = pd.DataFrame(TIES, columns=["source", "target", "weight"])
SQUARE = nx.to_pandas_adjacency(nx.from_pandas_edgelist(TABLE, edge_attr=True))


@pytest.mark.parametrize(
    "graph",
    [
        TIES,
        [[a, b, {"weight": weight}] for a, b, weight in TIES],
        TABLE,
        TABLE[["weight", "target", "source"]],
        TABLE.set_axis(["wer", "wen", "Stunden"], axis=1).assign(Jahr=[2001, 2003, 2001, 2010]),
        pd.DataFrame(TIES),
        TABLE.to_numpy(),
        SQUARE,
        SQUARE[list("dcba")],
        SQUARE.stack().reset_index(),
        igraph.Graph.TupleList(TIES, weights=True),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_the_networks_that_people_have(graph):
    network, nodes = as_network(graph)
    found = zip(network.edges.tolist(), network.weights, strict=True)
    assert {(*sorted(nodes[end] for end in ends), w) for ends, w in found} == {
        (*sorted(ends), weight) for *ends, weight in TIES
    }
    assert detect(graph, {"a": 1, "d": 2}).partition["b"] == 1


@pytest.mark.parametrize(
    "graph",
    [
        nx.to_numpy_array(nx.path_graph(4)),
        nx.to_numpy_array(nx.path_graph(4)).tolist(),
        np.array([[0, 1, 2], [1, 2, 3]]),
        np.array([[0, 1], [1, 2], [2, 3]]),
        nx.path_graph(4).edges,
        igraph.Graph([(0, 1), (1, 2), (2, 3)]),
        pd.DataFrame({"from": [0, 1, 2, 3], "to": [1, 2, 3, None]}),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_numbered_nodes_stay_numbers(graph):
    assert edges_of(graph) == dict.fromkeys([(0, 1), (1, 2), (2, 3)])
    assert [(type(node), node) for node in as_network(graph)[1]] == [(int, n) for n in range(4)]


def test_seeds_are_read_as_the_caller_s_own_nodes():
    assert read_seeds(io.StringIO("node,side\n0,a\n3,b\n"), nx.path_graph(4)).seeds == {
        0: "a",
        3: "b",
    }


def test_a_missing_weight_is_one():
    graph = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {}), (2, 3, {"weight": None})])
    assert edges_of(graph) == {(0, 1): 3, (1, 2): 1, (2, 3): 1}


def test_the_caller_s_own_objects_come_back():
    graph = nx.Graph([(1, "1"), ((2, 3), frozenset())])
    result = detect(graph, {"1": ("a", 1), (2, 3): 0})
    assert result.partition == {1: ("a", 1), "1": ("a", 1), (2, 3): 0, frozenset(): 0}


def test_betweenness_follows_the_graph_s_own_order_of_edges():
    graph = nx.Graph([("d", "c"), ("a", "b"), ("e", "d"), ("b", "b"), ("c", "b"), ("c", "x")])
    expected = nx.edge_betweenness_centrality(graph, normalized=False)
    assert edge_betweenness(graph) == pytest.approx(
        [expected[a, b] for a, b in graph.edges if a != b]
    )
    assert len(edge_betweenness(nx.Graph())) == len(edge_betweenness(sparse.csr_array((0, 0)))) == 0


@pytest.mark.parametrize("weights", [[2, -1.5], [-1.5, -1.5], [2, np.nan], [2, np.inf]])
def test_weights_that_are_no_strengths_are_refused_unless_unused(weights):
    network = network_of(nx.path_graph(3), weights)
    for affinity in ("auto", "weights"):
        with pytest.raises(InputError, match=rf"'1'.* weight {weights[1]}.*betweenness or uniform"):
            detect(network, {"0": "a"}, affinity=affinity)
    for affinity in ("betweenness", "uniform"):
        result = detect(network, {"0": "a"}, affinity=affinity)
        assert set(result.partition.values()) == {"a"}
        assert result.stages[0].modularity == pytest.approx(0)


@pytest.mark.parametrize(
    ("network", "seeds", "message"),
    [
        (nx.path_graph(3), {}, "no seeds"),
        (nx.Graph(), {}, "no seeds"),
        (nx.Graph(), {0: "a"}, "has no nodes"),
        (nx.path_graph(3), {7: "a"}, "seed 7 is not a node"),
        (nx.path_graph(3), {"1": "a"}, "of type int: write 1"),
        (load_sample("karate"), {17: "a"}, "is text: write '17'"),
        (nx.path_graph(3), [0, 1], "Give a dict"),
        (nx.path_graph(3), {0: None}, "community None"),
        (nx.path_graph(3), {0: np.nan}, "community nan"),
        (nx.path_graph(3), {0: ["a"]}, r"community \['a'\]"),
        (nx.path_graph(300), {node: node for node in range(257)}, "limit is 256"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), {0: "a"}, "between 0 and 1 is not a finite"),
        (sparse.csr_array([[0, np.nan], [0, 0]]), {0: "a"}, "between 0 and 1 is not a finite"),
        (sparse.csr_array((2, 3)), {0: "a"}, "square"),
        (sparse.csr_array([[0, 1j], [1j, 0]]), {0: "a"}, "real numbers"),
        (None, {0: "a"}, "type NoneType"),
        ([1, 2, 3], {0: "a"}, "holds 1"),
        ([(0, 1, 2, 3)], {0: "a"}, "no pair"),
        (np.ones((5, 4)), {0: "a"}, "nearest_neighbour_network"),
        (pd.DataFrame({"id": range(9), "dept": [0, 1, 2] * 3}), {0: "a"}, "clearly the ends"),
        (TABLE.assign(weight="heavy"), {"a": 0}, "not all numbers"),
        ("edges.csv", {0: "a"}, "type str.*read_network"),
    ],
)
def test_bad_input_is_named(network, seeds, message):
    with pytest.raises(InputError, match=message):
        detect(network, seeds)


@pytest.mark.parametrize(
    ("edges", "weights", "message"),
    [
        ([[0, 2]], None, "names no node"),
        ([[0, -1]], None, "names no node"),
        ([[0, 1]], [1, 2], "do not match"),
        ([[0, 1], [1, 0]], None, "repeated"),
        ([[1, 1]], None, "self-loop"),
    ],
)
def test_a_network_made_by_hand_is_checked(edges, weights, message):
    with pytest.raises(InputError, match=message):
        detect(Network(("a", "b"), ("a", "b"), edges, weights), {"a": 0})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("tau", value) for value in (-0.1, 1.1, np.nan, "0.5", True, None)],
        *[("delta", value) for value in (-1, np.inf, 10**400)],
        *[("stages", value) for value in (0, 1.5, True, 10**12)],
        *[(name, "other") for name in ("prior", "affinity", "solver")],
        ("affinity", "weights"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_settings_are_named(name, value):
    with pytest.raises(InputError, match=name):
        detect(nx.path_graph(3), {0: "a"}, **{name: value})
