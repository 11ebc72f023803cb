from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from tests.core.oracles import network_of
from tsos_core import InputError, detect
from tsos_core.datasets.samples import TRUTH, load_sample, samples
from tsos_core.method import memory, tau_search
from tsos_core.method.detect import detect_in_stages
from tsos_core.method.settings import PRIORS, Settings
from tsos_core.method.steps import step6_refinement
from tsos_core.method.tau_search import trial


def example(name):
    return load_sample(name), samples()[name].seeds


def same(first, second):
    return first.tau == second.tau and all(
        np.array_equal(one.psi, other.psi) and one.energy == other.energy
        for one, other in zip(first.stages, second.stages, strict=True)
    )


@pytest.mark.parametrize("solver", ["pdhg", "alm"])
def test_the_karate_club(solver):
    network, seeds = example("karate")
    truth = dict(zip(network.nodes, network.attributes[TRUTH], strict=True))
    result = detect(network, seeds, solver=solver)
    initial, refined = result.stages
    assert (result.tau, result.delta) == (0.25, 2)
    assert sum(initial.partition[node] == truth[node] for node in truth) == 22
    assert initial.energy == pytest.approx(4.945, abs=0.005)
    assert initial.added == {"6": "Mr. Hi", "7": "Mr. Hi", "30": "Officer"}
    assert refined.seeds == {**seeds, **initial.added}
    assert [node for node in truth if result.partition[node] != truth[node]] == ["9"]
    assert refined.energy == pytest.approx(8.55, abs=0.01)
    pi = [initial.pi[network.index[node]].max() for node in ("6", "7", "30", "34")]
    assert pi == pytest.approx([1.5885, 1.5885, 10.3075, 1.1474], abs=1e-4)
    assert (pi[3] - initial.mean[1]) / initial.sigma[1] == pytest.approx(0.46, abs=0.005)


@pytest.mark.parametrize("name", ["karate", "polbooks", "polblogs"])
def test_the_automatic_tau_is_the_best_tried_and_repeats_when_given(name):
    result = detect(*example(name))
    assert result.stages[-1].modularity == pytest.approx(max(result.tau_trials.values()))
    assert same(result, detect(*example(name), tau=result.tau))


def test_the_search_stops_at_a_collapse():
    trials = detect(*example("polblogs")).tau_trials
    assert trials[0.1] < 0.01
    assert 0.02 not in trials


def test_neither_the_order_of_the_seeds_nor_other_threads_matter():
    network, seeds = example("football")
    orders = [np.random.default_rng(turn).permutation(list(seeds)).tolist() for turn in range(8)]
    fresh = replace(network)
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda order: detect(fresh, {i: seeds[i] for i in order}), orders)
    assert all(same(result, detect(network, seeds)) for result in results)


@pytest.mark.parametrize("stages", [1, 3, 500])
def test_each_stage_has_the_seeds_that_the_one_before_added(stages):
    result = detect(*example("polbooks"), stages=stages, tau=0.5)
    assert len(result.stages) == stages
    assert result.stages[0].seeds == example("polbooks")[1]
    for before, after in zip(result.stages, result.stages[1:], strict=False):
        assert after.seeds == before.seeds | before.added


def test_a_confidence_that_equals_the_threshold_passes():
    # Half of the nodes have the same π and the rest 0, so that mean + σ is that π.
    for pairs in range(1, 30):
        graph = nx.Graph((node, node + pairs) for node in range(pairs))
        nx.set_edge_attributes(graph, 0.1, "weight")
        result = detect(graph, dict.fromkeys(range(pairs), "a"), delta=1, affinity="weights")
        assert len(result.stages[0].added) == pairs


@pytest.mark.parametrize("prior", PRIORS)
@pytest.mark.parametrize("solver", ["pdhg", "alm"])
@pytest.mark.parametrize("tau", [0, "auto", 1])
class TestAwkwardNetworks:
    @pytest.fixture
    def run(self, prior, solver, tau):
        return lambda *case, **more: detect(*case, prior=prior, solver=solver, tau=tau, **more)

    def test_one_community_takes_all_that_it_reaches(self, run):
        result = run(nx.disjoint_union(nx.path_graph(9), nx.path_graph(2)), {3: "a"})
        assert list(result.partition.values()) == ["a"] * 9 + [None] * 2
        assert result.stages[-1].energy == 0

    def test_nodes_with_no_path_to_a_seed_are_unreached(self, run):
        graph = nx.disjoint_union_all([nx.barbell_graph(3, 0), nx.path_graph(3), nx.empty_graph(2)])
        result = run(graph, {0: "a", 5: "b", 10: "c"})
        assert list(result.partition.values()) == [*"aaabbb", None, None, None, None, "c"]
        for stage in result.stages:
            assert not stage.psi[6:10].any()
            assert not set(stage.added) & {6, 7, 8, 9}

    def test_no_edges(self, run):
        result = run(nx.empty_graph(3), {0: "a", 1: "b"})
        assert result.partition == {0: "a", 1: "b", 2: None}
        assert (result.stages[-1].gap, result.stages[-1].modularity) == (0, 0)

    def test_every_node_a_seed(self, run):
        seeds = {node: node % 3 for node in range(7)}
        assert run(nx.cycle_graph(7), seeds).partition == seeds

    def test_a_weight_of_zero_is_no_tie(self, run):
        network = network_of(nx.path_graph(5), [1, 2, 0, 1])
        assert list(run(network, {"0": "a"}).partition.values()) == [*"aaa", None, None]
        nothing = network_of(nx.path_graph(3), [0, 0])
        assert list(run(nothing, {"0": "a"}).partition.values()) == [*"aaa"]
        found = run(nothing, {"0": "a"}, affinity="weights").partition
        assert list(found.values()) == ["a", None, None]

    @pytest.mark.parametrize("unit", [1e-300, 1, 1e307])
    def test_the_unit_of_the_weights_does_not_matter(self, run, unit):
        network = network_of(nx.path_graph(6), unit * np.array([9, 8, 1, 8, 9]))
        assert list(run(network, {"0": "a", "5": "b"}).partition.values()) == [*"aaabbb"]


@pytest.mark.parametrize("solver", ["pdhg", "alm"])
def test_a_far_corner_is_not_left_behind_where_the_gap_cannot_see_it(solver):
    graph = nx.barbell_graph(20, 0)
    nx.set_edge_attributes(graph, 1.0, "weight")
    nx.add_path(graph, range(39, 400), weight=1e-6)
    partition = detect(graph, {0: "a", 38: "b"}, tau=0.5, solver=solver).partition
    assert list(partition.values()) == ["a"] * 20 + ["b"] * 380


def test_previews_come_first_and_the_complete_result_last():
    *previews, result = detect_in_stages(*example("karate"), Settings())
    assert [(one.tau, len(one.stages)) for one in previews] == [
        (0.9, 1), (0.9, 2), (0.5, 2), (0.25, 2)
    ]  # fmt: skip
    assert result.complete and not any(one.complete for one in previews)
    results = detect_in_stages(*example("karate"), Settings(tau=0.5, stages=2))
    assert [(len(one.stages), one.complete) for one in results] == [(1, False), (2, True)]


@pytest.mark.parametrize("little", [0, 1])
@pytest.mark.parametrize("earlier", [0.9, 0.65, 0.38, 0.25, 0.1, 0.02])
@pytest.mark.parametrize("name", ["cora", "polblogs"])
def test_a_start_is_previewed_first_and_leaves_the_search_alone(monkeypatch, name, earlier, little):
    monkeypatch.setattr(tau_search, "LARGE", 0)
    monkeypatch.setattr(trial, "_FAIR_ITERATIONS", 20)
    monkeypatch.setattr(trial, "LITTLE_CHANGE", little)
    network, seeds = example(name)
    start = detect(network, dict(list(seeds.items())[1:]), tau=earlier)
    start = replace(start, tau_trials=dict.fromkeys([0.9, 0.5, 0.25, 0.1, 0.02, 0.38, 0.18], 0.0))
    first, *_, result = detect_in_stages(network, seeds, Settings(), start=start)
    assert (first.tau, len(first.stages), first.complete) == (earlier, 1, False)
    assert all(first.partition[node] == community for node, community in seeds.items())
    unaided = detect(network, seeds)
    assert same(result, unaided)
    assert list(result.tau_trials.items()) == list(unaided.tau_trials.items())


@pytest.mark.parametrize("name", ["cora", "polblogs"])
def test_a_start_from_the_same_search_adds_no_work(monkeypatch, name):
    monkeypatch.setattr(tau_search, "LARGE", 0)
    solve, solved = step6_refinement.solve, []
    monkeypatch.setattr(
        step6_refinement, "solve", lambda *a, **k: solved.append(k["tau"]) or solve(*a, **k)
    )
    start = detect(*example(name))
    unaided, solved[:] = sorted(solved), []
    list(detect_in_stages(*example(name), Settings(), start=start))
    assert sorted(solved) == unaided


def test_giving_up_on_a_collapse_saves_work_and_keeps_the_answer(monkeypatch):
    patient, hasty = [], []
    *_, full = detect_in_stages(*example("polblogs"), Settings(), lambda *at: patient.append(at))
    monkeypatch.setattr(tau_search, "LARGE", 0)
    monkeypatch.setattr(trial, "_FAIR_ITERATIONS", 20)
    *_, short = detect_in_stages(*example("polblogs"), Settings(), lambda *at: hasty.append(at))
    assert same(full, short)
    assert len(hasty) < len(patient)


@pytest.mark.parametrize(
    ("name", "little", "tried"),
    [("polblogs", 0, [0.9, 0.5, 0.25, 0.1, 0.38]), ("dolphins", 0, [0.65, 0.8]), ("coil", 1, [])],
)
def test_short_cuts_still_give_a_whole_run_at_the_chosen_tau(monkeypatch, name, little, tried):
    monkeypatch.setattr(tau_search, "LARGE", 0)
    monkeypatch.setattr(trial, "LITTLE_CHANGE", little)
    result = detect(*example(name))
    assert set(tried) <= set(result.tau_trials)
    assert (0.8 in result.tau_trials) == (result.tau > 0.5)
    assert result.tau_trials[result.tau] == result.stages[-1].modularity
    assert same(result, detect(*example(name), tau=result.tau))
    judged = detect(*example(name), tau=0.5).stages[0 if little else -1]
    assert result.tau_trials[0.5] == judged.modularity


def test_progress_rises_and_raising_from_it_cancels():
    network, seeds = example("football")
    shares = []
    *_, whole = detect_in_stages(
        replace(network), seeds, Settings(), lambda _, at: shares.append(at)
    )
    assert (np.diff([0, *shares, 1]) >= -1e-9).all()
    for calls in (0, 1, 3, len(shares) // 2):
        fresh, left = replace(network), iter(range(calls))

        def cancel(task, done, left=left):
            if next(left, None) is None:
                raise TimeoutError

        with pytest.raises(TimeoutError):
            list(detect_in_stages(fresh, seeds, Settings(), cancel))
        assert same(detect(fresh, seeds), whole)


def test_a_run_that_would_not_fit_is_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(memory, "bytes_free", lambda: 100e6)
    network, calls = network_of(nx.path_graph(20_000)), []
    seeds = {str(node): node for node in range(200)}
    with pytest.raises(InputError, match=r"200 communities.*0\.10 GB are free.*fewer"):
        next(detect_in_stages(network, seeds, Settings(), lambda *at: calls.append(at)))
    assert not calls


def test_a_container_s_limit_counts(monkeypatch, tmp_path):
    monkeypatch.setattr(memory, "_CONTAINER", tmp_path)
    (tmp_path / "memory.stat").write_text("anon 400\nfile 9000\n")
    (tmp_path / "memory.max").write_text("1000\n")
    assert memory.bytes_free() == 600
    (tmp_path / "memory.max").write_text("max\n")
    assert memory.bytes_free() > 1e6


def test_a_result_cannot_be_changed():
    result = detect(*example("karate"))
    parts = [result, *result.stages, *(stage.history for stage in result.stages)]
    arrays = [one for part in parts for one in vars(part).values() if isinstance(one, np.ndarray)]
    assert len(arrays) > 20
    assert not any(array.flags.writeable for array in arrays)


def test_automatic_tau_does_not_merge_two_cliques_for_the_sake_of_modularity():
    graph = nx.disjoint_union_all([nx.complete_graph(size) for size in (8, 8, 40)])
    graph.add_edges_from((i, 8 + (i + step) % 8) for i in range(8) for step in range(3))
    graph.add_edge(0, 16)
    seeds = {1: "a", 9: "b", 20: "c"}
    merged = detect(graph, seeds, prior="diffusion", affinity="uniform", tau=0.02)
    chosen = detect(graph, seeds, prior="diffusion", affinity="uniform")
    assert merged.stages[-1].modularity > chosen.stages[-1].modularity
    assert list(chosen.partition.values()) == ["a"] * 8 + ["b"] * 8 + ["c"] * 40
