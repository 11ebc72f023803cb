from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

from tests.core.oracles import network_of
from tsos_core import InputError, lfr_network
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.layout import layout

SHAPES = {
    "two nodes": nx.empty_graph(2),
    "no edges": nx.empty_graph(500),
    "an edge": nx.path_graph(2),
    "three in a row": nx.path_graph(3),
    "triangle": nx.complete_graph(3),
    "clique": nx.complete_graph(250),
    "small star": nx.star_graph(12),
    "star": nx.star_graph(3000),
    "path": nx.path_graph(900),
    "grid": nx.grid_2d_graph(30, 30),
    "bipartite": nx.complete_bipartite_graph(3, 700),
    "crumbs": nx.gnm_random_graph(1000, 600, seed=1),
}


def room(positions):
    """The least distance, as a share of that on an even grid over the canvas."""
    nearest = KDTree(positions).query(positions, 2)[0][:, 1].min()
    return nearest / np.sqrt(900 * 520 / len(positions))


def among_their_own(positions, truth):
    truth = np.array(truth)
    return (truth[KDTree(positions).query(positions, 4)[1][:, 1:]] == truth[:, None]).mean()


@pytest.mark.parametrize("name", SHAPES)
def test_any_shape_fits_the_canvas_with_room_to_click(name):
    network = network_of(SHAPES[name])
    positions = layout(network)
    assert (np.abs(positions) / [450, 260]).max() == pytest.approx(1)
    assert room(positions) > 0.2
    assert np.array_equal(positions, layout(replace(network)))


@pytest.mark.parametrize("size", [0, 1])
def test_fewer_than_two_nodes(size):
    assert layout(network_of(nx.empty_graph(size))).tolist() == [[0, 0]] * size


@pytest.mark.parametrize("odd", [0, -1, 1e308, 1e-300, np.nan])
def test_any_weights(odd):
    weights = np.where(np.arange(78) % 2, odd, 1.0)
    assert room(layout(replace(load_sample("karate"), weights=weights))) > 0.3


@pytest.mark.parametrize("size", [300, 1000])
def test_communities_lie_apart_along_a_level_axis(size):
    network = lfr_network(0.3, size=size)
    positions = layout(network)
    assert among_their_own(positions, network.attributes[TRUTH]) > 0.97
    assert np.ptp(positions[:, 0]) > 1.3 * np.ptp(positions[:, 1])


def test_components_do_not_overlap():
    graph = SHAPES["crumbs"]
    positions = layout(network_of(graph))
    parts = [positions[list(nodes)] for nodes in nx.connected_components(graph)]
    low, high = (np.array([end(part, axis=0) for part in parts]) for end in (np.min, np.max))
    meet = ((low[:, None] <= high) & (high[:, None] >= low)).all(axis=2)
    assert meet.sum() == len(parts)


def test_progress_rises():
    shares = []
    layout(network_of(SHAPES["crumbs"]), lambda task, done: shares.append(done))
    assert len(shares) > 10
    assert (np.diff([0, *shares, 1]) >= -1e-9).all()


@pytest.mark.parametrize(
    "name", [name for name in samples() if TRUTH in load_sample(name).attributes]
)
def test_samples_have_good_positions_and_true_seeds(name):
    network = load_sample(name)
    truth = network.attributes[TRUTH]
    assert room(network.positions) > 0.3
    assert among_their_own(network.positions, truth) > 0.7
    assert all(truth[network.index[node]] == own for node, own in samples()[name].seeds.items())
    assert set(samples()[name].seeds.values()) == set(truth)


def test_an_unknown_sample_is_named():
    with pytest.raises(InputError, match=r"no sample 'other'.*karate"):
        load_sample("other")


def test_many_small_components_are_each_drawn_in_one_piece(monkeypatch):
    monkeypatch.setattr("tsos_core.layout._PAIRS_A_BATCH", 300)
    sizes = np.random.RandomState(0).randint(1, 9, 120)
    graph = nx.disjoint_union_all(
        nx.random_labeled_tree(size, seed=turn) for turn, size in enumerate(sizes.tolist())
    )
    # Shuffled, so that neither a component's nodes nor its edges come together.
    nodes, chance = np.random.RandomState(1).permutation(len(graph)), np.random.RandomState(2)
    edges = nodes[chance.permutation(np.array(graph.edges))]
    network = replace(network_of(graph), edges=edges, weights=chance.uniform(1, 9, len(edges)))
    positions, component = layout(network), np.repeat(np.arange(120), sizes)[np.argsort(nodes)]
    distances, nearest = KDTree(positions).query(positions, 2)
    joined = network.degrees > 0
    assert distances[:, 1].min() > 5
    assert (component[nearest[joined, 1]] == component[joined]).mean() > 0.95
    assert np.hypot(*np.subtract(*positions[edges.T]).T).max() < 4 * distances[:, 1].min()
