"""The reduction and the cuts, against the linear programme and against networkx."""

from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.oracles import graphs, least_energy, network_of, seeded_networks
from tsos_core import detect
from tsos_core.method import memory
from tsos_core.method.steps import step4_solvers, step6_refinement
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers import GAP, Problem, solve
from tsos_core.method.steps.step4_solvers.recording import energy_terms
from tsos_core.method.steps.step4_solvers.shortcuts import cuts, maximum_flow
from tsos_core.method.steps.step4_solvers.shortcuts.reduction import reduced

TAUS = st.sampled_from([0, 1e-9, 0.02, 0.1, 0.25, 0.5, 0.9, 1])


@pytest.fixture(autouse=True)
def reorder_even_small_networks(monkeypatch):
    monkeypatch.setattr("tsos_core.graph.ordering._IN_CACHE", 0)


@st.composite
def problems(draw, most_communities=20):
    """Few seeds, and a prior that is flat at some nodes and anything up to sharp at the others."""
    network, named = draw(seeded_networks(most_communities))
    random, size = np.random.default_rng(draw(st.integers(0, 999))), len(network.nodes)
    count, seeds = max(named.values()) + 1, np.full(size, -1, np.int32)
    for node, column in list(named.items())[: draw(st.integers(1, 6))]:
        seeds[int(node)] = column
    odds = random.normal(0, draw(st.sampled_from([0.3, 3])), (size, count))
    odds[random.random(size) < draw(st.sampled_from([0, 0.5, 1]))] = 0
    affinity = affinity_of(network)
    p = np.exp(odds * affinity.reached_from(seeds >= 0)[:, None])
    p /= p.sum(axis=1, keepdims=True)
    return Problem(network, affinity, cost_of(p), seeds), p


def energy_of(problem, p, tau, psi):
    return sum(energy_terms(problem.network, problem.affinity, p, problem.seeds, tau, psi))


@pytest.mark.parametrize("cut_at", [0, 10, np.inf])
@settings(max_examples=60)
@given(problems(), TAUS)
def test_the_true_minimum_lies_between_bound_and_energy(cut_at, case, tau):
    problem, p = case
    with patch.multiple(step4_solvers, SMALL=0, iterations_before_cuts=lambda *_: cut_at):
        found = solve(problem, tau, "pdhg")
    least = least_energy(problem.network, problem.affinity.values, p, problem.seeds, tau)
    slack, energy = 1e-6 * least + 1e-8, found.history.energy[-1]
    assert found.history.bound.max() - slack <= least <= energy + slack
    assert found.stopped == "gap"
    assert energy * (1 - GAP) <= least + slack
    assert energy_of(problem, p, tau, found.psi) == pytest.approx(energy, rel=1e-5, abs=1e-12)
    assert found.psi.sum(axis=1) == pytest.approx(1.0 * problem.reached, abs=1e-5)
    assert (found.assignment == problem.seeds)[problem.seeds >= 0].all()
    assert np.array_equal(found.assignment >= 0, problem.reached)


@given(problems(), TAUS)
def test_any_answer_to_the_rest_costs_the_same_once_it_is_unfolded(case, tau):
    problem, p = case
    reduction = reduced(problem, tau)
    rest, count = reduction.rest, p.shape[1]
    blend = np.random.default_rng(0).dirichlet(np.ones(count), len(reduction.kept))
    first, second = blend[rest.graph.ends()]
    cut = rest.graph.weights @ np.abs(first - second).sum(axis=1)
    expected = rest.settled + (rest.cost * blend).sum() + rest.room * cut
    found = energy_of(problem, p, tau, reduction.psi(blend))
    assert found == pytest.approx(expected, rel=1e-5, abs=1e-12)
    columns, rows = blend.argmax(axis=1), np.eye(count)
    assert np.array_equal(rows[reduction.assignment(columns)], reduction.psi(rows[columns]))


@given(problems(most_communities=2), TAUS)
def test_two_communities_need_no_iteration(case, tau):
    with patch.multiple(step4_solvers, SMALL=0, iterations_before_cuts=lambda *_: 0):
        found = solve(case[0], tau, "pdhg")
    assert (found.history.iterations.tolist(), found.stopped) == ([0], "gap")


@given(graphs(most=60), st.integers(0, 999), st.sampled_from([1, 10**6]), st.booleans())
def test_the_maximum_flow_is_that_of_networkx(graph, seed, work_a_call, as_if_long):
    random, ends = np.random.default_rng(seed), np.array(graph.edges, int).reshape(-1, 2).T
    spare = random.integers(0, 6, ends.size).astype(float)
    excess = random.integers(-20, 21, len(graph)) * (random.random(len(graph)) < 0.4) * 1.0
    peer = nx.empty_graph(["source", "sink"], nx.DiGraph)
    peer.add_weighted_edges_from(zip(ends.T.ravel(), ends[::-1].T.ravel(), spare, strict=True))
    for node, amount in enumerate(excess):
        peer.add_edge(*(("source", node) if amount > 0 else (node, "sink")), weight=abs(amount))
    most = nx.maximum_flow_value(peer, "source", "sink", capacity="weight")

    left, arcs = excess.copy(), maximum_flow.arcs_of(ends, len(graph))
    long = {"_PLAIN_WORK": 0, "_LONG_WALK": 0, "_NARROWER": 0.6} if as_if_long else {}
    with patch.multiple(maximum_flow, _WORK_A_CALL=work_a_call, **long):
        tree, _ = maximum_flow.send(arcs, spare, left, 10**9, lambda: None)
    assert excess.clip(min=0).sum() - left.clip(min=0).sum() == most
    assert spare.min(initial=0) >= 0
    filling = {"sink", *np.flatnonzero(tree == maximum_flow.FILLING).tolist()}
    into = [
        w for tail, head, w in peer.edges(data="weight") if head in filling and tail not in filling
    ]
    assert sum(into) == most


@pytest.mark.parametrize("count", [2, 4])
@pytest.mark.parametrize(
    "graph",
    [nx.path_graph(3000), nx.ladder_graph(1000), nx.random_labeled_tree(2000, seed=0)],
    ids=["path", "ladder", "tree"],
)
def test_a_long_thin_network_needs_no_iteration(graph, count):
    chosen = np.random.RandomState(0).choice(len(graph), count, replace=False).tolist()
    for stage in detect(graph, {node: node for node in chosen}, tau=0.5).stages:
        assert (stage.history.iterations[-1], stage.stopped) == (0, "gap")


@pytest.mark.parametrize("most_work", [1, cuts._MOST_WORK])
def test_a_grid_reaches_the_gap_even_if_the_cuts_are_broken_off(monkeypatch, most_work):
    network, seeds = network_of(nx.grid_2d_graph(25, 25)), {"30": 0, "333": 1, "590": 2, "70": 3}
    plain = detect(network, seeds, tau=0.5, stages=1, solver="alm").stages[0]
    monkeypatch.setattr(cuts, "_MOST_WORK", most_work)
    [stage] = detect(network, seeds, tau=0.5, stages=1).stages
    assert stage.stopped == "gap"
    assert plain.history.bound[-1] <= stage.energy * (1 + 1e-6) <= plain.energy * (1 + 2 * GAP)


@pytest.mark.parametrize("shape", [nx.path_graph, nx.ladder_graph])
def test_an_even_chain_is_cut_near_the_middle(shape):
    graph = shape(400)
    found = detect(graph, {0: "a", len(graph) - 1: "b"}, tau=0.5, affinity="uniform").partition
    assert list(found.values()).count("a") == pytest.approx(len(graph) / 2, abs=4)


def test_a_cut_far_lighter_than_the_other_edges_is_not_lost_in_rounding():
    graph = nx.disjoint_union(nx.grid_2d_graph(30, 30), nx.grid_2d_graph(30, 30))
    graph.add_edge(899, 900, weight=1e-15)
    result = detect(graph, {0: "a", 1799: "b"}, tau=0.5)
    assert result.stages[-1].stopped == "gap"
    assert result.stages[-1].energy == pytest.approx(result.affinity.min(), rel=GAP, abs=0)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("prior", ["paper", "diffusion", "auto"])
@pytest.mark.parametrize("kind", ["a few at 1e-18", "half at 1e-30", "p-values", "Gaussian"])
def test_weights_too_light_to_show_in_a_sum_leave_the_solver_sound(kind, prior):
    graph = nx.planted_partition_graph(20, 50, 0.14, 0.002, seed=0)
    chance = np.random.default_rng(0).random(graph.number_of_edges())
    weights = {
        "a few at 1e-18": np.where(chance < 0.05, 1e-18, 1),
        "half at 1e-30": np.where(chance < 0.5, 1e-30, 1),
        "p-values": 10 ** (-300 * chance**8),
        "Gaussian": np.exp(-100 * chance**2),
    }[kind]
    seeds = {str(node): node // 50 for node in range(0, 1000, 25)}
    result = detect(network_of(graph, weights), seeds, prior=prior)
    for stage in result.stages:
        assert stage.stopped == "gap"
        assert np.isfinite(stage.history.energy).all()


def test_a_node_that_is_charged_for_a_weightless_edge_keeps_a_free_column():
    graph = nx.complete_graph(4)
    graph.add_edges_from([(0, 4), (0, 5)])
    network = network_of(graph, [1e-18 if 4 in edge or 5 in edge else 1 for edge in graph.edges])
    seeds = np.array([-1, -1, -1, -1, 0, 1], np.int32)
    rest = reduced(Problem(network, affinity_of(network), np.zeros((6, 2)), seeds), 0.5).rest
    assert rest.cost.min(axis=1).tolist() == [0] * 4


@pytest.mark.parametrize(("affinity", "most"), [("uniform", 100), ("betweenness", 1000)])
def test_the_cuts_take_a_bounded_number_of_steps_an_edge_on_a_ladder(monkeypatch, affinity, most):
    steps = []

    def counted(*arguments):
        tree, work = maximum_flow.send(*arguments)
        steps.append(work)
        return tree, work

    monkeypatch.setattr(cuts, "send", counted)
    network = network_of(nx.convert_node_labels_to_integers(nx.grid_2d_graph(15_000, 2)))
    chosen = np.random.RandomState(1).choice(30_000, 8, replace=False)
    detect(network, {str(node): node for node in chosen}, tau=0.5, stages=1, affinity=affinity)
    assert 0 < sum(steps) < most * len(network.edges)


def solved_taus(monkeypatch, network, seeds):
    taus = []

    def spy(problem, tau, **options):
        taus.append(tau)
        return solve(problem, tau, **options)

    with monkeypatch.context() as patched:
        patched.setattr(step6_refinement, "solve", spy)
        return detect(network, seeds), set(taus)


@pytest.mark.parametrize("draw", range(3))
def test_a_tau_that_the_search_does_not_solve_has_the_first_answer(monkeypatch, draw):
    network = network_of(nx.grid_2d_graph(30, 10))
    chosen = np.random.RandomState(draw).choice(300, 3, replace=False)
    seeds = {str(node): column for column, node in enumerate(chosen)}
    result, solved = solved_taus(monkeypatch, network, seeds)
    first = detect(network, seeds, tau=0.9)
    assert set(result.tau_trials) - solved == {0.8, 0.65, 0.5}
    for tau in (0.8, 0.65, 0.5):
        assert result.tau_trials[tau] == first.stages[-1].modularity
        for stage in first.stages:
            problem = stage.p, stage.seed_assignment, tau
            energy = sum(energy_terms(network, affinity_of(network), *problem, stage.psi))
            assert energy * (1 - GAP) <= least_energy(network, first.affinity, *problem) * (
                1 + 1e-6
            )
    assert result.tau in solved
    assert list(result.tau_trials)[:5] == [0.9, 0.8, 0.65, 0.5, 0.25]
    assert result.partition == detect(network, seeds, tau=result.tau).partition


def test_the_search_solves_them_all_where_a_lighter_prior_changes_the_answer(monkeypatch):
    # The seed in the corner is cheap to cut off, and only a heavy prior keeps its neighbours.
    graph, seeds = nx.ladder_graph(200), {0: "a", 10: "b"}
    for edge in graph.edges:
        graph.edges[edge]["weight"] = 0.1 if 0 in edge else 1 if edge[0] % 200 < 12 else 0.001
    assert [detect(graph, seeds, tau=tau).partition[1] for tau in (0.9, 0.25)] == ["a", "b"]
    result, solved = solved_taus(monkeypatch, graph, seeds)
    assert set(result.tau_trials) <= solved
    assert 0.8 in solved


@pytest.mark.parametrize("plainly", [False, True])
@given(problems(), TAUS)
def test_a_tidied_check_has_the_energy_of_its_assignment(plainly, case, tau):
    (problem, p), checks = case, []
    with patch.multiple(step4_solvers, SMALL=0, iterations_before_cuts=lambda *_: np.inf):
        solve(problem, tau, "pdhg", enough=checks.append, plainly=plainly)
    rows = np.eye(p.shape[1] + 1, p.shape[1])
    for check in checks[:3]:
        rounded, tidied = energy_of(problem, p, tau, rows[check.assignment()]), check.tidied
        expected = energy_of(problem, p, tau, rows[tidied.assignment()])
        assert tidied.energy == pytest.approx(expected, rel=1e-5, abs=1e-12)
        assert expected <= rounded * (1 + 1e-6) + 1e-12


def test_the_search_solves_one_tau_at_a_time_where_memory_is_short(monkeypatch):
    network, seeds = network_of(nx.ladder_graph(200)), {"10": "a", "150": "b"}
    roomy, few = solved_taus(monkeypatch, network, seeds)
    monkeypatch.setattr(memory, "_ALWAYS_FITS", 0)
    monkeypatch.setattr(memory, "bytes_free", lambda: memory.bytes_needed(network, 2, 2, True))
    result, solved = solved_taus(monkeypatch, network, seeds)
    assert few < solved == set(result.tau_trials)
    assert result.partition == roomy.partition
