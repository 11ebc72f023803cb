from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.metrics import roc_auc_score

from benchmarks.cases import found_by, random_draw, run, seeds_of
from benchmarks.suggestions import with_suggestions
from tsos_core import InputError, detect, gn_network, lfr_network, node_uncertainty, suggest_seeds
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.graph.conversion import as_network
from tsos_core.graph.louvain import louvain
from tsos_core.graph.network import adjacency
from tsos_core.guidance.misclicks import Doubt, doubtful_seeds
from tsos_core.guidance.start import starting_seeds
from tsos_core.guidance.suggest import suggestions
from tsos_core.method.uncertainty import uncertainty


def pieces(*graphs):
    return nx.disjoint_union_all(graphs)


def test_components_with_no_seed_come_first_by_size_and_at_their_centres():
    graph = pieces(nx.path_graph(3), nx.barbell_graph(9, 0), nx.empty_graph(1), nx.path_graph(5))
    assert suggest_seeds(graph, {3: "a", 20: "b"}, count=3) == [24, 1, 21]
    assert suggest_seeds(graph, {}, count=4)[1:] == [24, 1, 21]


def test_suggestions_are_the_callers_own_nodes():
    graph = nx.relabel_nodes(nx.star_graph(4), lambda node: ("node", node))
    assert suggest_seeds(graph, {}) == [("node", 0)]
    assert suggest_seeds(nx.to_scipy_sparse_array(graph), {}) == [0]
    assert suggest_seeds(nx.Graph(), {}) == []


@pytest.mark.parametrize("seeds", [{}, {"0": "a"}])
def test_before_there_are_two_communities_each_group_is_suggested(seeds):
    nodes = [*seeds, *suggest_seeds(gn_network(1), seeds, 4 - len(seeds))]
    assert sorted(int(node) // 32 for node in nodes) == [0, 1, 2, 3]


def test_a_community_with_no_seed_is_suggested():
    assert int(suggest_seeds(gn_network(2), {"0": "a", "32": "b", "64": "c"})[0]) >= 96


@pytest.mark.parametrize("name", ["dolphins", "football", "cora"])
def test_the_top_few_are_not_neighbours(name):
    network = load_sample(name)
    truth, links = truth_of(network, TRUTH).columns, adjacency(network)
    result = run(network, seeds_of(truth, random_draw(truth, 0, np.random.RandomState(0))), "paper")
    top = suggestions(network, result, 4)
    assert len(top) == 4
    assert not any(links[a.node, b.node] for a, b in combinations(top, 2))


def test_suggestions_beat_chance():
    network, random = load_sample("football"), np.random.RandomState(0)
    truth = truth_of(network, TRUTH).columns
    draw = random_draw(truth, 36, random)
    chance, ranked = (
        (found_by(run(network, seeds_of(truth, nodes), "diffusion")) == truth).mean()
        for nodes in (draw, with_suggestions(network, draw[:12]))
    )
    assert ranked > chance + 0.03


@pytest.mark.parametrize("count", [-1, 1.5, "2", True, None])
def test_a_bad_count_is_named(count):
    with pytest.raises(InputError, match="count is"):
        suggest_seeds(nx.path_graph(3), {}, count)
    with pytest.raises(InputError, match="count is"):
        starting_seeds(load_sample("karate"), 0 if count is None else count)


def test_an_unknown_seed_is_named():
    with pytest.raises(InputError, match="'x' is not a node"):
        suggest_seeds(nx.path_graph(3), {"x": "a"})


@pytest.mark.filterwarnings("error")
@settings(max_examples=120)
@given(st.integers(1, 14), st.floats(0, 1), st.integers(0, 5), st.integers(1, 16), st.randoms())
def test_all_guidance_is_defined_on_any_network(size, density, seed_count, count, random):
    graph = nx.gnp_random_graph(size, density, seed=random.randrange(1000))
    if random.random() < 0.5:
        for *_, data in graph.edges(data=True):
            data["weight"] = random.choice([0, 1e-30, 1, 5])
    network = as_network(graph)[0]
    chosen = random.sample(range(size), min(seed_count, size))
    seeds = {str(node): random.choice("abc") for node in chosen}
    result = detect(network, seeds, tau=0.5) if seeds else None

    ranked = [node for node, _ in suggestions(network, result, 99)]
    assert sorted(ranked + chosen) == list(range(size))
    assert len(starting_seeds(network)) <= size
    central = starting_seeds(network, count)
    assert len(set(central)) == len(central) == min(count, size)
    if result:
        values, stage = uncertainty(network, result), result.stages[0]
        assert ((values >= 0) & (values <= 1)).all()
        assert (values[chosen] == 0).all()
        assert (values[stage.assignment < 0] == 1).all()
        for node, column in doubtful_seeds(network, result):
            assert stage.seed_assignment[node] not in (-1, column)


@pytest.mark.parametrize("name", ["karate", "football", "cora", "coil"])
def test_louvain_is_as_good_as_networkxs(name):
    network = load_sample(name)
    matrix = adjacency(network, network.weights)
    graph, groups = nx.from_scipy_sparse_array(matrix), louvain(matrix, [1])[0]
    found = nx.utils.groups(dict(enumerate(groups))).values()
    theirs = nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=0))
    assert nx.community.modularity(graph, found) > theirs - 0.02


@pytest.mark.parametrize("network", [gn_network(5), lfr_network(0.2), load_sample("karate")])
def test_a_start_has_one_seed_in_each_community(network):
    truth = truth_of(network, TRUTH).columns
    assert sorted(truth[starting_seeds(network, len(set(truth)))]) == sorted(set(truth))


def test_crumbs_are_no_communities():
    graph = pieces(nx.empty_graph(30), *[nx.path_graph(2)] * 5, nx.barbell_graph(40, 0))
    network = as_network(graph)[0]
    assert len(starting_seeds(network)) == 2
    assert sorted(node // 40 for node in starting_seeds(network, 2)) == [1, 2]


def test_any_count_up_to_the_limit_is_met():
    network = lfr_network(0.1)
    for count in (1, 5, 60, 256):
        nodes = starting_seeds(network, count)
        assert len(set(nodes)) == count
        assert len(set(truth_of(network, TRUTH).columns[nodes])) == min(
            count, truth_of(network, TRUTH).columns.max() + 1
        )


@pytest.mark.parametrize("prior", ["paper", "diffusion"])
def test_a_slip_is_pointed_out_and_right_seeds_are_not(prior):
    network = gn_network(3)
    seeds = {str(node): node // 32 for node in range(0, 128, 16)}
    assert doubtful_seeds(network, detect(network, seeds, prior=prior)) == []
    slipped = detect(network, seeds | {"100": 1}, prior=prior)
    assert doubtful_seeds(network, slipped) == [Doubt(100, 3)]


def test_a_communitys_only_seed_is_no_slip():
    network = gn_network(3)
    seeds = {str(node): node // 32 for node in range(0, 128, 16)} | {"100": "new"}
    assert doubtful_seeds(network, detect(network, seeds)) == []


@pytest.mark.parametrize("prior", ["paper", "diffusion"])
def test_wrong_nodes_rank_as_more_uncertain(prior):
    network = gn_network(7.5)
    truth = truth_of(network, TRUTH).columns
    seeds = seeds_of(truth, random_draw(truth, 12, np.random.RandomState(0)))
    result = run(network, seeds, prior)
    free = seeds < 0
    assert (
        roc_auc_score((found_by(result) != truth)[free], uncertainty(network, result)[free]) > 0.8
    )


@pytest.mark.parametrize("exhaustive", [True, False])
@pytest.mark.parametrize("seeds", [{0: "a"}, {0: "a", 33: "b"}])
def test_each_reason_is_true_of_its_node(exhaustive, seeds):
    parts = [nx.karate_club_graph(), nx.star_graph(18), nx.path_graph(2), nx.empty_graph(1)]
    graph = nx.disjoint_union_all(parts)
    result = detect(graph, seeds, prior="auto", exhaustive=exhaustive)
    doubt = list(node_uncertainty(result).values())
    found = suggestions(result.network, result, 30)
    assert found[0] == (34, "No seed reaches the 19 nodes in this part of the network.")
    for node, reason in found:
        assert "well connected" not in reason or graph.degree[node] >= 3
        assert "No seed reaches" not in reason or not nx.has_path(graph, 0, node)
        assert "could well" not in reason or doubt[node] >= 0.25
