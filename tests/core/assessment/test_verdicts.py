from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy import sparse, stats

from benchmarks.verdicts import WITH_NO_COMMUNITIES, rewired
from tsos_core import InputError, Network, assess, backbone, detect, load_sample
from tsos_core.assessment.chance import HiddenRecords, HiddenTies
from tsos_core.assessment.folds import Basis, folds_of, records_of, sides_of
from tsos_core.assessment.verdicts import assessment_of
from tsos_core.datasets.samples import samples
from tsos_core.graph.conversion import as_network
from tsos_core.graph.network import adjacency
from tsos_core.guidance.groups import new_groups
from tsos_core.guidance.start import starting_seeds

FOOTBALL = load_sample("football")


def verdicts(graph, seeds, **settings):
    return assess(detect(graph, seeds, prior="auto", **settings))


def projected(records, size):
    rows = sparse.csr_array(np.array([np.isin(np.arange(size), one) for one in records], float))
    shared = sparse.triu(rows.T @ rows, 1).tocoo()
    ids = tuple(map(str, range(size)))
    return Network(ids, ids, np.column_stack(shared.coords), shared.data, records=rows)


def test_real_communities_stand_out_and_rewired_ones_do_not():
    seeds = samples()["football"].seeds
    real = verdicts(FOOTBALL, seeds)
    assert list(real)[:6] == ["community", "size", "lift", "p_value", "stands_out", "stability"]
    assert real["stands_out"].dtype == bool and real["stands_out"][real["size"] > 7].all()
    by_chance = verdicts(rewired(FOOTBALL, np.random.RandomState(0)), seeds)
    assert not by_chance["stands_out"].any() and by_chance["lift"].median() < 1.3
    assert by_chance["stability"].median() < 0.5 < real["stability"].median()


@pytest.mark.parametrize("make", WITH_NO_COMMUNITIES, ids=lambda make: make.__name__)
def test_a_random_network_is_offered_nothing_and_its_groups_do_not_stand_out(make):
    network = as_network(make(np.random.RandomState(21)))[0]
    assert starting_seeds(network) == []
    assert list(new_groups(network, np.ones(len(network.nodes), bool))) == []
    seeds = {network.nodes[node]: node for node in starting_seeds(network, 4)}
    assert not verdicts(network, seeds)["stands_out"].any()


def test_the_karate_club_is_offered_its_two_sides():
    karate = load_sample("karate")
    assert sorted(karate.nodes[node] for node in starting_seeds(karate)) == ["1", "34"]


def test_communities_that_only_the_weights_show_stand_out():
    random, side = np.random.RandomState(0), np.arange(60) % 2
    weights = np.triu(random.rand(60, 60) + (side == side[:, None]), 1)
    for strongest, basis in (("all", Basis.WEIGHT), (10, Basis.TIES)):
        result = detect(
            weights + weights.T, {0: "even", 1: "odd"}, prior="auto", strongest=strongest
        )
        assert assessment_of(result).basis == basis and assess(result)["stands_out"].all()


def test_correlated_series_stand_out_even_when_only_their_strongest_ties_are_kept():
    random, group = np.random.RandomState(0), np.arange(120) % 4
    series = 0.6 * random.standard_normal((4, 60))[group] + random.standard_normal((120, 60))
    network = backbone(np.corrcoef(series) * (1 - np.eye(120)), strongest=10)
    result = detect(network, {node: node for node in network.nodes[:4]}, prior="auto")
    assert assessment_of(result).of_correlations and assess(result)["stands_out"].all()
    assert len(starting_seeds(network)) == 4


def test_the_members_of_one_event_are_too_few_events_to_tell():
    graph = nx.Graph([(person, f"e{person % 2}") for person in range(80)] + [(0, "e1"), (1, "e0")])
    assert set(verdicts(graph, {2: "a", 3: "b"})["verdict"]) == {"too small to tell"}


def test_two_mode_communities_stand_out():
    random = np.random.RandomState(0)
    graph = nx.Graph((p, f"e{2 * random.randint(15) + p % 2}") for p in list(range(150)) * 3)
    graph.add_edges_from([(0, "e1"), (1, "e0")])
    sides = sides_of(as_network(graph)[0])
    assert sides.tolist() == [isinstance(node, str) for node in graph]
    table = verdicts(graph, {2: "even", 3: "odd"})
    assert table["stands_out"].all() and table["lift"].between(1.7, 2.3).all()


@pytest.mark.parametrize("has_groups", [True, False])
def test_a_dense_projection_is_judged_by_its_records(has_groups):
    random = np.random.RandomState(0)
    pools = [np.arange(40), np.arange(40, 80)] if has_groups else [np.arange(80)] * 2
    network = projected([random.choice(pools[n % 2], 8, False) for n in range(80)], 80)
    result = detect(network, {"0": "a", "79": "b"}, prior="auto")
    assert assessment_of(result).basis == Basis.RECORDS
    assert assess(result)["stands_out"].tolist() == [has_groups] * 2


@pytest.mark.parametrize("graph", [nx.ring_of_cliques(6, 8), nx.karate_club_graph()])
def test_plain_communities_are_not_taken_for_records(graph):
    assert records_of(as_network(graph)[0]) is None


def test_the_folds_hide_every_edge_once():
    whole, folds = adjacency(FOOTBALL), list(folds_of(FOOTBALL))
    assert (sum(fold.hidden[Basis.TIES].hidden for fold in folds) != whole).nnz == 0
    assert all(
        (adjacency(f.network) + f.hidden[Basis.TIES].hidden != whole).nnz == 0 for f in folds
    )


def test_chance_agrees_with_shuffling_the_ends_of_the_hidden_ties():
    random, columns = np.random.RandomState(0), (np.arange(400) < 100).astype(int)
    network = as_network(nx.barabasi_albert_graph(400, 2, 0))[0]
    nothing = sparse.csr_array((400, 400))
    tally = HiddenTies(adjacency(network), nothing, None, False).tally(columns, 2)
    ends = columns[network.edges.ravel()]
    inside = [random.permutation(ends).reshape(-1, 2).all(axis=1).sum() for _ in range(3000)]
    assert tally.found[1] == columns[network.edges].all(axis=1).sum()
    assert tally.expected[1] == pytest.approx(np.mean(inside), rel=0.03)
    assert tally.variance[1] == pytest.approx(np.var(inside), rel=0.12)


def test_chance_agrees_with_dealing_the_records_out_again():
    random, columns = np.random.RandomState(0), (np.arange(900) < 300).astype(int)
    starts = np.cumsum([0, *random.choice([2, 3, 7], 200)])

    def tally(nodes):
        return HiddenRecords(
            sparse.csr_array((np.ones(len(nodes)), nodes, starts), (200, 900))
        ).tally(columns, 2)

    nodes = random.permutation(900)[: starts[-1]]
    found = [tally(random.permutation(nodes)).found[1] for _ in range(400)]
    assert tally(nodes).expected[1] == pytest.approx(np.mean(found), rel=0.02)
    assert tally(nodes).variance[1] == pytest.approx(stats.tvar(found), rel=0.25)


def test_the_order_of_the_rows_plays_no_part():
    seeds, order = samples()["football"].seeds, np.random.RandomState(0).permutation(613)
    shuffled = replace(FOOTBALL, edges=FOOTBALL.edges[order, ::-1])
    first, second = (verdicts(network, seeds) for network in (FOOTBALL, shuffled))
    assert first["lift"].tolist() == pytest.approx(second["lift"].tolist(), nan_ok=True)


@pytest.mark.parametrize(
    ("graph", "seeds", "settings", "wanted"),
    [
        (nx.empty_graph(3), {0: "a", 1: "b"}, {}, ["too small to tell"] * 2),
        (nx.path_graph(2), {0: "a"}, {"exhaustive": False}, ["too small to tell"]),
        (nx.barbell_graph(3, 0), {0: "a", 5: "b"}, {}, ["too small to tell"] * 2),
        (nx.karate_club_graph(), {0: "all"}, {}, ["too large to tell"]),
        (nx.barbell_graph(9, 0), {0: "a", 17: None}, {"exhaustive": False}, ["stands out"]),
    ],
)
def test_awkward_cases_get_a_verdict(graph, seeds, settings, wanted):
    assert verdicts(graph, seeds, **settings)["verdict"].tolist() == wanted


def test_attributes_are_used_again():
    cora, chosen = load_sample("cora"), samples()["cora"].showcase
    result = detect(cora, chosen.seeds, prior="auto", attributes=["words"])
    without = assess(replace(result, _table=None))
    assert assess(result)["stability"].mean() > without["stability"].mean() + 0.05


def test_what_is_no_result_is_refused():
    with pytest.raises(InputError, match="no result"):
        assess({"a": 1})
