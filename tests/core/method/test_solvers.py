from dataclasses import replace
from functools import partial
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.oracles import least_energy, network_of, plain_cost, seeded_networks
from tsos_core import detect
from tsos_core.datasets.samples import load_sample, samples
from tsos_core.method.steps import step4_solvers
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers import GAP
from tsos_core.method.steps.step4_solvers.iteration import iterate, pdhg, sweep
from tsos_core.method.steps.step4_solvers.iteration.kernels import (
    BATCH,
    project,
    scratch_to_project,
)
from tsos_core.method.steps.step4_solvers.ordering import bisection
from tsos_core.method.steps.step4_solvers.ordering.reordering import reordered
from tsos_core.method.steps.step4_solvers.recording import energy_terms, record_solve
from tsos_core.support.simd import LANES, LOOK_AHEAD
from tsos_core.support.threads import together

both_solvers = pytest.mark.parametrize("solver", ["pdhg", "alm"])


@both_solvers
@settings(max_examples=60)
@given(seeded_networks(), st.sampled_from([0, 1e-9, 0.02, 0.25, 0.5, 0.9, 1 - 1e-9, 1]))
def test_the_true_minimum_lies_between_bound_and_energy(solver, case, tau):
    network, seeds = case
    result = detect(network, seeds, tau=tau, stages=1, solver=solver)
    [stage] = result.stages
    problem = stage.p, stage.seed_assignment, tau
    least = least_energy(network, result.affinity, *problem)
    slack = 1e-6 * least + 1e-8
    assert stage.history.bound.max() - slack <= least <= stage.energy + slack
    assert stage.energy * (1 - stage.gap) == pytest.approx(stage.history.bound[-1])
    assert (stage.stopped == "gap") == (stage.gap <= GAP)
    assert stage.stopped == "gap" or solver == "alm"

    terms = energy_terms(network, affinity_of(network), *problem, stage.psi)
    assert sum(terms) == pytest.approx(stage.energy, rel=1e-5, abs=1e-12)
    assert stage.psi.min() >= 0
    assert stage.psi.sum(axis=1) == pytest.approx(1.0 * (stage.assignment >= 0), abs=1e-5)
    assert all(stage.partition[node] == name for node, name in seeds.items())


@both_solvers
@pytest.mark.parametrize("tau", [0.02, 0.25, 0.8])
def test_two_communities_cost_a_minimum_cut(solver, tau):
    network = load_sample("dolphins")
    result = detect(network, samples()["dolphins"].seeds, tau=tau, solver=solver)
    for stage in result.stages:
        graph = nx.Graph()
        for (first, second), w in zip(network.edges.tolist(), result.affinity, strict=True):
            graph.add_edge(first, second, capacity=2 * (1 - tau) * w)
        for node, cost in enumerate(tau * plain_cost(stage.p)):
            if (own := stage.seed_assignment[node]) >= 0:
                cost = 1e6 * (np.arange(2) != own)
            graph.add_edge("first", node, capacity=cost[1])
            graph.add_edge(node, "second", capacity=cost[0])
        cut = nx.maximum_flow_value(graph, "first", "second")
        assert (stage.stopped, stage.energy) == ("gap", pytest.approx(cut, rel=1.01 * GAP))


@pytest.mark.parametrize("tau", [0.02, 0.5])
def test_a_sparse_network_with_few_seeds_reaches_the_gap_soon(tau):
    seeds = dict(list(samples()["cora"].seeds.items())[::5])
    for stage in detect(load_sample("cora"), seeds, tau=tau).stages:
        assert stage.stopped == "gap"
        assert stage.history.iterations[-1] <= 1500


@pytest.mark.parametrize("bridge", [1e-4, 1e-9, 1e-15])
def test_a_cut_far_lighter_than_the_other_edges_reaches_the_gap(bridge):
    graph = nx.disjoint_union(nx.grid_2d_graph(9, 9), nx.grid_2d_graph(9, 9))
    graph.add_edge(80, 81, weight=bridge)
    result = detect(graph, {0: "a", 161: "b"}, tau=0.5)
    for stage in result.stages:
        assert stage.stopped == "gap"
        assert stage.energy == pytest.approx(result.affinity.min(), rel=GAP, abs=0)


@both_solvers
def test_the_limit_is_reported(monkeypatch, solver):
    monkeypatch.setattr(step4_solvers, "MOST_ITERATIONS", 10)
    monkeypatch.setattr(step4_solvers, "SMALL", np.inf)
    stage = detect(load_sample("cora"), samples()["cora"].seeds, tau=0.1, solver=solver).stages[0]
    assert (stage.stopped, stage.history.iterations.tolist()) == ("limit", [0, 10])
    assert stage.gap > GAP


@both_solvers
def test_work_cut_into_pieces_gives_the_same_answer(monkeypatch, solver):
    case = load_sample("polbooks"), samples()["polbooks"].seeds
    whole = detect(*case, tau=0.3, solver=solver).stages[-1]
    monkeypatch.setattr(iterate, "_ROWS_A_CALL", 50)
    pieces = detect(*case, tau=0.3, solver=solver).stages[-1]
    assert np.array_equal(whole.psi, pieces.psi)
    assert whole.history.bound == pytest.approx(pieces.history.bound)


def test_a_tie_goes_to_the_community_of_the_earliest_seed():
    for seeds in ({0: "z", 2: "a"}, {2: "a", 0: "z"}):
        stage = detect(nx.path_graph(3), seeds, stages=1).stages[0]
        assert stage.partition[1] == "z"
        assert stage.psi[1].tolist() == [0.5, 0.5]


def test_cost_is_the_clipped_log_odds_and_ignores_rounding():
    p = np.array([[0.2, 0.8, 0.0], [0.1 + 0.2, 0.3, 0.4], [0.4, np.nextafter(0.4, 1), 0.2]])
    assert cost_of(p) == pytest.approx(plain_cost(p), abs=1e-12)
    assert cost_of(p)[2, :2].tolist() == [0, 0]


@given(
    st.integers(0, 999),
    st.integers(1, 40),
    st.integers(1, BATCH),
    st.sampled_from([1e-7, 0.1, 1, 1e20]),
)
def test_projection_matches_the_sorting_method(seed, count, size, scale):
    blocks = -(-count // LANES)
    psi = np.full((size + 2, blocks * LANES), -1e30, np.float32)
    psi[:, :count] = np.random.default_rng(seed).normal(size=(size + 2, count)).round(1) * scale
    expected = psi.astype(float)
    rows = expected[1:-1] - expected[1:-1].max(axis=1, keepdims=True)
    levels = (-np.sort(-rows).cumsum(axis=1) - 1) / np.arange(1, blocks * LANES + 1)
    expected[1:-1] = np.maximum(rows - levels.max(axis=1, keepdims=True), 0)
    project(1, size + 1, count, psi.ravel(), scratch_to_project(blocks))
    assert psi == pytest.approx(expected, abs=1e-6)


@both_solvers
@pytest.mark.parametrize("most_frames", [5, 60])
def test_a_recording_holds_real_iterates_and_ends_at_the_answer(solver, most_frames):
    graph = nx.disjoint_union(nx.les_miserables_graph(), nx.path_graph(2))
    network = network_of(graph)
    stage = detect(network, {"0": 0, "25": 1, "60": 2}, tau=0.1, solver=solver).stages[0]
    seeds = stage.seed_assignment
    problem = network, affinity_of(network), stage.p, seeds, 0.1
    film = record_solve(*problem, solver, most_frames)

    last = stage.history.iterations[-1]
    assert len(film.iterations) == min(most_frames, last + 1)
    assert (film.iterations[0], film.iterations[-1]) == (0, last)
    assert (np.diff(film.iterations) > 0).all()
    assert np.array_equal(film.psi[-1], stage.psi)
    assert (film.energy[-1], film.stopped) == (stage.energy, "gap")
    assert (np.abs(film.flow) <= film.capacity[:, None]).all()
    assert not film.psi[:, -2:].any()
    assert film.energy == pytest.approx(
        [sum(energy_terms(*problem, psi)) for psi in film.psi], 1e-5
    )
    for flow, bound in zip(film.flow[:-1], film.bound, strict=False):
        price = 0.1 * plain_cost(stage.p) * (seeds < 0)[:, None]
        np.add.at(price, network.edges[:, 0], flow)
        np.subtract.at(price, network.edges[:, 1], flow)
        own = price[np.arange(len(seeds)), seeds]
        assert np.where(seeds < 0, price.min(axis=1), own).sum() == pytest.approx(bound, abs=1e-4)


@both_solvers
def test_a_replay_takes_the_same_steps_as_the_solve(solver):
    network = load_sample("polbooks")
    stage = detect(network, {"0": 0, "50": 1, "71": 2}, tau=0.05, solver=solver).stages[0]
    problem = network, affinity_of(network), stage.p, stage.seed_assignment, 0.05
    film = record_solve(*problem, solver, most_frames=10_000)
    checked = stage.history.iterations[:-1]
    assert len(checked) > 2
    assert np.maximum.accumulate(film.bound[checked]).tolist() == stage.history.bound[:-1].tolist()


@pytest.mark.parametrize("name", ["polblogs", "cora"])
def test_two_threads_reach_the_same_minimum_and_the_same_bits_as_one(monkeypatch, name):
    case = load_sample(name), samples()[name].seeds
    monkeypatch.setattr(bisection, "_WORTHWHILE", 1)
    monkeypatch.setattr(step4_solvers, "SMALL", np.inf)
    case = replace(case[0]), case[1]
    assert reordered(case[0], affinity_of(case[0])).bisection is not None
    whole = detect(*case, tau=0.3, stages=1).stages[0]
    monkeypatch.setattr(iterate, "WORTH_A_THREAD", 0)
    monkeypatch.setattr(iterate, "_ROWS_A_CALL", 200)
    halved = detect(*case, tau=0.3, stages=1).stages[0]
    assert halved.stopped == "gap"
    assert halved.energy == pytest.approx(whole.energy, rel=GAP)
    [twenty] = whole.history.bound[whole.history.iterations == halved.history.iterations[0]]
    assert halved.history.bound[0] == pytest.approx(twenty, rel=1e-4)

    monkeypatch.setattr(pdhg, "together", partial(together, worthwhile=False))
    in_turn = detect(*case, tau=0.3, stages=1).stages[0]
    assert np.array_equal(in_turn.history.bound, halved.history.bound)


@given(seeded_networks())
def test_the_halves_share_no_row(case):
    graph = reordered(case[0], affinity_of(case[0]))
    if (halves := graph.bisection) is not None:
        lower, higher = graph.ends()
        across = (lower < halves.cut) & (higher >= halves.cut)
        assert np.array_equal(np.flatnonzero(across), halves.across[:-LOOK_AHEAD])


def test_the_sweep_looks_ahead_only_to_edges_that_exist():
    # Nodes and edges are listed in one array, so it may still hold numbers that are no edge's.
    listed = np.full(3 + LOOK_AHEAD, 189, np.uint32)
    edges = SimpleNamespace(sources=np.array([0, 1, 2]), targets=np.array([1, 2, 3]))
    count = sweep._list_moving_edges(0, 3, 4, edges, np.array([0, 0, 1, -4]), listed)
    assert listed[:count].tolist() == [1, 2]
    assert listed[count : count + LOOK_AHEAD].max() < 3
