import networkx as nx
import numpy as np
import pytest

from tsos_core import detect, gn_network
from tsos_core.analysis.communities import is_collapsed, profiles
from tsos_core.analysis.nodes import candidates, forces_on
from tsos_core.analysis.truth import draw_seeds, truth_of
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.graph.network import adjacency

KARATE = load_sample("karate")


@pytest.mark.parametrize("name", ["football", "coil"])
def test_profiles_agree_with_networkx(name):
    network = load_sample(name)
    columns = truth_of(network, TRUTH).columns
    graph = nx.from_scipy_sparse_array(adjacency(network, network.weights))
    for column, profile in enumerate(profiles(network, columns, columns.max() + 1)):
        inside = graph.subgraph(np.flatnonzero(columns == column).tolist())
        strengths = dict(inside.degree(weight="weight"))
        assert profile.size == len(inside)
        assert profile.density == pytest.approx(nx.density(inside))
        assert profile.conductance == pytest.approx(nx.conductance(graph, inside, weight="weight"))
        assert strengths[profile.central[0]] == pytest.approx(max(strengths.values()))


def test_the_whole_network_has_no_conductance_and_an_empty_community_no_density():
    whole, empty = profiles(KARATE, np.zeros(34, dtype=int), 2)
    assert np.isnan([whole.conductance, empty.density, empty.conductance]).all()


def test_the_strongest_tie_to_a_seed_explains_pi():
    result = detect(KARATE, samples()["karate"].seeds)
    for stage in result.stages:
        for node in range(34):
            forces = forces_on(KARATE, result, stage, node)
            assert result.coreness[node] * forces.strongest_tie == pytest.approx(
                stage.pi[node], rel=1e-5
            )
            assert forces.pull.sum() == pytest.approx(
                result.affinity[(KARATE.edges == node).any(axis=1)].sum()
            )
    nodes, values = candidates(result.stages[0])
    found = {KARATE.nodes[node]: value for node, value in zip(nodes, values, strict=True)}
    assert found == pytest.approx({"6": 1.5885, "7": 1.5885, "30": 10.3075, "34": 1.1474}, abs=1e-4)


@pytest.mark.parametrize(("tau", "collapsed"), [(0.05, True), (0.8, False)])
def test_a_small_tau_is_seen_to_collapse(tau, collapsed):
    network = gn_network(6)
    truth = truth_of(network, TRUTH)
    seeds = {network.nodes[node]: truth.columns[node] for node in draw_seeds(truth, 4, 0)}
    assert is_collapsed(detect(network, seeds, tau=tau).stages[-1]) is collapsed


@pytest.mark.parametrize("name", ["karate", "dolphins", "polbooks", "football", "polblogs"])
def test_a_good_answer_is_not_called_collapsed(name):
    assert not is_collapsed(detect(load_sample(name), samples()[name].seeds).stages[-1])
