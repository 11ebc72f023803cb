"""The automatic prior, and answers in which a node may belong to no community."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.shapes import blocks, clouds
from tests.core.method.test_wide_priors import awkward_cases
from tsos_core import InputError, detect, gn_network, lfr_network, load_sample
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH, samples
from tsos_core.graph.network import adjacency
from tsos_core.graph.partitions import RESOLUTIONS, partitions_of
from tsos_core.method.settings import PRIORS
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.uncertainty import uncertainty

GN = gn_network(3)


def members(result, name="mine"):
    return {node for node, found in result.partition.items() if found == name}


def block(number):
    return set(map(str, range(32 * number, 32 * number + 32)))


def share_right(network, nodes):
    truth = network.attributes[TRUTH]
    found = detect(network, {network.nodes[n]: truth[n] for n in nodes}, prior="auto").partition
    return np.mean([found[node] == own for node, own in zip(network.nodes, truth, strict=True)])


@pytest.mark.parametrize("name", ["karate", "football", "coil"])
def test_the_partitions_measures_agree_with_networkx(name):
    network = load_sample(name)
    graph, partitions = (
        nx.from_scipy_sparse_array(adjacency(network, network.weights)),
        partitions_of(network),
    )
    for row in (0, 5, len(RESOLUTIONS) + 8):
        groups = nx.utils.groups(dict(enumerate(partitions.groups[row])))
        assert partitions.modularity[row] == pytest.approx(
            nx.community.modularity(graph, groups.values())
        )
        for group, nodes in groups.items():
            assert partitions.size[group] * len(graph) == pytest.approx(len(nodes))
            leaving = nx.cut_size(graph, nodes, weight="weight") / nx.volume(graph, nodes, "weight")
            assert partitions.inside[group] == pytest.approx(1 - leaving, abs=1e-6)


@pytest.mark.parametrize("prior", PRIORS)
def test_one_seed_finds_its_community_and_leaves_the_rest(prior):
    result = detect(GN, {"40": "mine"}, prior=prior, exhaustive=False)
    assert members(result) == block(1)
    assert set(result.partition.values()) == {"mine", None}
    assert result.communities == ("mine", None)


@pytest.mark.parametrize("prior", PRIORS)
def test_two_of_four_communities_are_found(prior):
    result = detect(GN, {"0": "a", "1": "a", "100": "b", "101": "b"}, prior=prior, exhaustive=False)
    assert (members(result, "a"), members(result, "b")) == (block(0), block(3))


def test_a_rejected_node_takes_its_group_out():
    graph = nx.ring_of_cliques(8, 6)
    broad = detect(graph, {2: "mine"}, exhaustive=False, breadth=0.85)
    assert set(range(12)) <= members(broad)
    result = detect(graph, {2: "mine", 9: None}, exhaustive=False, breadth=0.6)
    assert members(result) >= set(range(6)) and not members(result) & set(range(6, 12))
    assert result.stages[0].seeds == {2: "mine", 9: None}


@pytest.mark.parametrize(
    ("name", "prior"), [("football", "auto"), ("cora", "auto"), ("dolphins", "paper")]
)
@pytest.mark.parametrize("count", [1, 3])
def test_broader_takes_almost_no_node_away(name, prior, count):
    network, seeds = load_sample(name), dict(list(samples()[name].seeds.items())[::5][:count])
    inside = [
        detect(network, seeds, prior=prior, exhaustive=False, breadth=breadth).stages[-1].members
        >= 0
        for breadth in np.linspace(0, 1, 9)
    ]
    for tighter, broader in zip(inside, inside[1:], strict=False):  # noqa: RUF007
        assert (tighter & ~broader).sum() <= 0.02 * tighter.sum()
    assert inside[0].mean() < 0.1 and inside[-1].all()
    assert len({int(one.sum()) for one in inside}) >= 6
    automatic = detect(network, seeds, prior=prior, exhaustive=False)
    assert np.array_equal(automatic.stages[-1].members >= 0, inside[4])


@pytest.mark.filterwarnings("error")
@settings(max_examples=150)
@given(
    awkward_cases(),
    st.sampled_from(PRIORS),
    st.booleans(),
    st.sampled_from(["auto", 0, 0.5, 1]),
    st.floats(0, 1),
)
def test_any_answer_is_sound(case, prior, exhaustive, tau, breadth):
    network, columns = case
    prior = "auto" if exhaustive else prior
    seeds = {str(n): None if k == 2 and not exhaustive else k for n, k in columns.items()}
    result = detect(network, seeds, prior=prior, exhaustive=exhaustive, tau=tau, breadth=breadth)
    ties = affinity_of(network).matrix
    assert {node: result.partition[node] for node in seeds} == seeds
    for stage in result.stages:
        assert stage.p.sum(axis=1) == pytest.approx(1)
        assert stage.gap <= 1e-3
        free = stage.seed_assignment < 0
        first, second = network.edges.T
        cut = result.affinity @ np.abs(stage.psi[first] - stage.psi[second]).sum(axis=1)
        energy = (1 - result.tau) * cut + result.tau * (cost_of(stage.p) * stage.psi)[free].sum()
        assert stage.energy == pytest.approx(energy, rel=1e-3, abs=1e-4)
        for node in np.flatnonzero(free & (stage.members >= 0)):
            assert stage.assignment[node] in stage.assignment[ties[[node]].indices]
    values = uncertainty(network, result)
    assert ((values >= 0) & (values <= 1)).all()


@pytest.mark.parametrize("exhaustive", [True, False])
def test_no_node_is_left_without_a_tie_on_heavy_tailed_weights(exhaustive):
    network = load_sample("flights")
    seeds = dict(zip(network.nodes[::44], "abcdefg", strict=True))
    result = detect(network, seeds, prior="auto", exhaustive=exhaustive)
    graph = nx.Graph(np.array(network.nodes)[network.edges].tolist())
    found = result.partition
    assert [
        n for n in graph if n not in seeds and found[n] and found[n] not in map(found.get, graph[n])
    ] == []


@pytest.mark.parametrize("network", [gn_network(6), lfr_network(0.4)], ids=["GN", "LFR"])
def test_planted_communities_are_recovered_from_one_seed_each(network):
    firsts = np.unique(truth_of(network, TRUTH).columns, return_index=True)[1]
    assert share_right(network, firsts) > 0.97


@pytest.mark.parametrize("counts", [(4, 4), (2, 20), (20, 2)])
@pytest.mark.parametrize(
    "make", [lambda r: blocks(r, [400, 100], 12, 0.2), lambda r: clouds(r, [400, 100])]
)
def test_the_number_of_seeds_is_no_evidence_of_size(make, counts):
    network = make(np.random.RandomState(0))
    assert share_right(network, [*range(counts[0]), *range(420, 420 + counts[1])]) > 0.95


def test_the_automatic_prior_reaches_along_a_path_and_ignores_other_components():
    graph = nx.disjoint_union(nx.path_graph(600), nx.cycle_graph(30))
    seeds = {0: "a", 599: "b"} | dict.fromkeys(range(600, 630, 3), "a")
    found = detect(graph, seeds, prior="auto").partition
    assert {found[n] for n in (*range(230), *range(600, 630))} == {"a"}
    assert {found[n] for n in range(370, 600)} == {"b"}


def test_the_order_of_the_seeds_does_not_matter():
    seeds = samples()["football"].seeds
    first, second = (
        detect(load_sample("football"), dict(order), prior="auto", exhaustive=False)
        for order in (seeds.items(), reversed(list(seeds.items())))
    )
    assert first.partition == second.partition


@pytest.mark.parametrize(
    ("seeds", "options", "words"),
    [
        ({"0": None}, {"exhaustive": False}, "no seeds"),
        ({"0": "a", "1": None}, {}, "has the community None"),
        ({"0": "a"}, {"exhaustive": "no"}, "exhaustive is 'no'"),
        ({"0": "a"}, {"exhaustive": False, "breadth": 2}, "breadth is 2"),
    ],
)
def test_bad_input_is_named(seeds, options, words):
    with pytest.raises(InputError, match=words):
        detect(GN, seeds, **options)


def test_nodes_that_are_plainly_other_are_not_called_doubtful():
    result = detect(GN, {"40": "mine", "41": "mine", "42": "mine"}, prior="auto", exhaustive=False)
    assert members(result) == block(1)
    assert np.median(uncertainty(GN, result)[result.stages[-1].members < 0]) < 0.2


@pytest.mark.parametrize("name", ["karate", "football", "cora"])
def test_the_automatic_delta_admits_half_of_every_community_and_no_more_of_some(name):
    result = detect(load_sample(name), samples()[name].seeds, prior="auto")
    first = result.stages[0]

    def least_share(delta):
        passes = first.pi >= (first.mean + delta * first.sigma) * (1 - 1e-9)
        return ((passes & (first.pi > 0)).sum(axis=0) / (first.pi > 0).sum(axis=0)).min()

    assert least_share(result.delta) >= 0.5 >= least_share(result.delta + 0.1)
    again = detect(load_sample(name), samples()[name].seeds, prior="auto", delta=result.delta)
    assert again.partition == result.partition
