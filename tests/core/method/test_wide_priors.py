"""The diffusion, three-hop and Katz priors."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from benchmarks.cases import random_draw, seeds_of
from benchmarks.shapes import blocks
from tsos_core import Network, detect, gn_network, lfr_network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.graph.conversion import as_network
from tsos_core.graph.random_walk import averaged, diffused, walk_of
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors import prior_of
from tsos_core.method.steps.step2_priors.mean_field import resolution_for, softmax

WIDE = ["diffusion", "three_hop", "katz"]


def network_of(size, edges, weights=None):
    ids = tuple(map(str, range(size)))
    return Network(ids, ids, np.array(edges, dtype=int), weights)


def prior(name, network, seeds, **more):
    columns = np.full(len(network.nodes), -1)
    columns[list(seeds)] = list(seeds.values())
    return prior_of(name, network, affinity_of(network), columns, columns.max() + 1, **more)


@st.composite
def awkward_cases(draw):
    """Small networks with isolated nodes, pieces, and weights that are 0 or far apart."""
    size = draw(st.integers(1, 12))
    pairs = [(i, j) for i in range(size) for j in range(i)]
    edges = draw(st.lists(st.sampled_from(pairs), unique=True, max_size=18)) if pairs else []
    weights = [draw(st.sampled_from([0, 1e-30, 0.5, 1, 7, 1e30])) for _ in edges]
    nodes = draw(st.lists(st.integers(0, size - 1), unique=True, min_size=1))
    count = draw(st.integers(1, len(nodes)))
    network = network_of(size, edges, np.array(weights) if draw(st.booleans()) else None)
    return network, {node: place % count for place, node in enumerate(nodes)}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", WIDE)
@settings(max_examples=150)
@given(awkward_cases())
def test_rows_are_chances_of_the_communities_that_reach_them(name, case):
    network, seeds = case
    p = prior(name, network, seeds)
    assert (p >= 0).all()
    assert p.sum(axis=1) == pytest.approx(1)
    graph = nx.from_scipy_sparse_array(affinity_of(network).matrix)
    for piece in nx.connected_components(graph):
        present = sorted({seeds[node] for node in piece if node in seeds})
        rows = p[sorted(piece - set(seeds))]
        if not present:
            assert (rows == 1 / p.shape[1]).all()
        elif name == "diffusion":
            assert rows[:, present].sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "similarity"),
    [
        ("three_hop", lambda w: w + w @ w + w @ w @ w),
        ("katz", lambda w: np.linalg.inv(np.eye(34) - 0.9 * w) - np.eye(34)),
    ],
)
def test_the_wider_priors_match_their_dense_formulas(name, similarity):
    network = load_sample("karate")
    w = affinity_of(network).matrix.toarray()
    q = similarity(w / np.sqrt(np.outer(w.sum(axis=1), w.sum(axis=1))))
    expected = np.column_stack([q[:, [0, 16]].mean(axis=1), q[:, 26]])
    expected /= expected.sum(axis=1, keepdims=True)
    assert prior(name, network, {0: 0, 16: 0, 26: 1}) == pytest.approx(expected, abs=2e-3)


def test_three_hops_are_three():
    p = prior("three_hop", as_network(nx.path_graph(9))[0], {0: 0, 8: 1})
    assert p[3:6].tolist() == [[1, 0], [0.5, 0.5], [0, 1]]


@pytest.mark.parametrize("count", [1, 3, 16, 17, 40])
def test_the_kernel_is_the_sparse_product(count):
    walk = walk_of(load_sample("coil"))
    values = np.random.RandomState(0).normal(size=(1500, count))
    expected = walk.weights @ values / walk.strength[:, None]
    assert averaged(walk, values) == pytest.approx(expected, abs=1e-5)


def test_the_accelerated_diffusion_solves_its_equation():
    walk = walk_of(load_sample("dolphins"))
    source = np.eye(62, 2, dtype=np.float32)
    exact = np.linalg.solve(np.eye(62) - 0.99 * walk.steps.toarray(), source)
    assert diffused(walk, source, 0.99, 70, lambda done: None) == pytest.approx(exact, rel=2e-3)


def test_softmax_is_scipys():
    values = np.random.RandomState(0).normal(0, 200, (50, 4))
    assert softmax(values) == pytest.approx(special.softmax(values, axis=1), abs=1e-12)


def test_the_resolution_is_a_part_of_the_fitted_one_and_at_least_the_density_between():
    assert resolution_for(0.75, 0.25) == pytest.approx(0.45 * (3 - 1 / 3) / np.log(9))
    assert resolution_for(0.5, 0.25) == pytest.approx(2 / 3)
    assert resolution_for(0.25, 0.25) == resolution_for(1, 1) == 1


def test_faint_communities_do_not_merge():
    network, random = gn_network(7, random_seed=1), np.random.RandomState(0)
    truth = truth_of(network, TRUTH).columns
    for _ in range(20):
        seeds = {node: truth[node] for node in random_draw(truth, 12, random)}
        assert (prior("diffusion", network, seeds).argmax(axis=1) == truth).mean() > 0.85


def test_diffusion_reaches_along_a_path_of_any_length():
    p = prior("diffusion", as_network(nx.path_graph(600))[0], {0: 0, 599: 1})
    assert (p[:290, 0] > 0.9).all()
    assert (p[310:, 1] > 0.9).all()


def test_diffusion_follows_the_weights_in_any_unit():
    path = [(i, i + 1) for i in range(7)]
    weights = np.array([9.0, 1, 9, 9, 9, 9, 9])
    p, scaled = (
        prior("diffusion", network_of(8, path, weights * unit), {0: 0, 7: 1})
        for unit in (1, 1e-200)
    )
    assert p.argmax(axis=1).tolist() == [0, 0, 1, 1, 1, 1, 1, 1]
    assert scaled == pytest.approx(p, abs=1e-5)


def test_diffusion_ignores_the_order_of_nodes_and_communities():
    network, place = load_sample("polbooks"), np.random.RandomState(0).permutation(105)
    seeds = {0: 0, 8: 1, 12: 1, 40: 1, 84: 2}
    moved = {place[node]: 2 - column for node, column in seeds.items()}
    again = prior("diffusion", network_of(105, place[network.edges]), moved)
    assert again[place, ::-1] == pytest.approx(prior("diffusion", network, seeds), abs=1e-3)


@pytest.mark.parametrize(
    ("network", "seed_count"),
    [
        (gn_network(6), 4),
        (lfr_network(0.5), 40),
        (blocks(np.random.RandomState(0), [450, 50], 12, 0.2), 4),
        (blocks(np.random.RandomState(0), [300, 100, 50, 25], 12, 0.2), 100),
    ],
    ids=["GN", "LFR", "one large, one small", "unequal with many seeds"],
)
def test_diffusion_recovers_planted_communities(network, seed_count):
    truth = truth_of(network, TRUTH).columns
    seeds = seeds_of(truth, random_draw(truth, seed_count, np.random.RandomState(0)))
    given = {node: column for node, column in enumerate(seeds) if column >= 0}
    assert (prior("diffusion", network, given).argmax(axis=1) == truth).mean() > 0.97


def test_many_seeds_in_one_community_do_not_swamp_the_others():
    seeds = dict.fromkeys(range(16), 0) | {32: 1, 64: 2, 96: 3}
    assert prior("diffusion", gn_network(4), seeds).argmax(axis=1).tolist() == [
        node // 32 for node in range(128)
    ]


@pytest.mark.parametrize("name", WIDE)
def test_progress_only_advances(name):
    shares = []
    seeds = {0: 0, 16: 0, 21: 0, 26: 1}
    prior(name, load_sample("karate"), seeds, progress=lambda task, done: shares.append(done))
    assert len(shares) >= 3
    assert [0, *shares, 1] == sorted([0, *shares, 1])


@pytest.mark.parametrize("name", WIDE)
def test_detect_takes_each_prior(name):
    graph = nx.barbell_graph(5, 0)
    graph.add_node("alone")
    expected = {node: "ab"[node // 5] for node in range(10)} | {"alone": None}
    assert detect(graph, {0: "a", 9: "b"}, prior=name).partition == expected


def test_seeds_in_other_components_do_not_tilt_this_one():
    graph = nx.disjoint_union(nx.path_graph(30), nx.cycle_graph(30))
    seeds = {0: 0, 29: 1} | dict.fromkeys(range(30, 60, 3), 0)
    p = prior("diffusion", as_network(graph)[0], seeds)
    assert (p[:14, 0] > 0.5).all()
    assert (p[16:30, 1] > 0.5).all()
