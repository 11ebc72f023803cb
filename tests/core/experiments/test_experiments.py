import networkx as nx
import numpy as np
import pytest
from scipy import stats

from tsos_core import InputError, detect
from tsos_core.analysis.truth import draw_seeds, truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.experiments import (
    STUDIES,
    networks,
    own_case,
    planned_runs,
    run_study,
    side_by_side,
    summarise,
)
from tsos_core.experiments.conclusions import conclusion, distances, estimate, short_answer
from tsos_core.experiments.recorded import recorded_runs
from tsos_core.experiments.running import whole_trials
from tsos_core.experiments.studies import FITTED_TSOS, FITTED_TVRF

KARATE = load_sample("karate")
CASE = own_case("karate", KARATE, TRUTH, 2)


def rows_of(study, cases, trials):
    return list(run_study(study, planned_runs(study, cases, trials)))


def test_a_row_is_what_detect_gives_on_that_trials_draw():
    rows = rows_of(STUDIES["real"], [CASE], 3)
    truth = dict(zip(KARATE.nodes, KARATE.attributes[TRUTH], strict=True))
    fitted = [{"tau": 0.25, "stages": 1}, {"tau": 0.25}]
    settings = [*fitted, {"stages": 1}, {}, {"prior": "diffusion"}, {"prior": "auto"}] * 3
    for row, options in zip(rows, settings, strict=True):
        drawn = [KARATE.nodes[n] for n in draw_seeds(truth_of(KARATE, TRUTH), 2, row["trial"])]
        result = detect(KARATE, {node: truth[node] for node in drawn}, **options)
        right = [result.partition[node] == truth[node] for node in truth]
        assert row["accuracy"] == pytest.approx(100 * np.mean(right))
        assert row["seeds_after"] == len(result.stages[-1].seeds)


@pytest.mark.parametrize("name", ["delta", "stages", "tau", "seeds"])
def test_a_study_runs_each_value_of_what_it_varies(name):
    study = STUDIES[name]
    summary = summarise(study, [CASE], rows_of(study, [CASE], 1))
    each = 2 if name == "seeds" else 1
    assert summary[study.varied].tolist() == [each * v for v in study.values for _ in study.methods]


def test_one_tau_takes_the_place_of_both():
    rows = rows_of(STUDIES["lfr"].at_tau(0.99), [CASE], 1)
    assert [row["method"] for row in rows[:2]] == ["TVRF", "TSOS"]
    assert {row["tau"] for row in rows} == {0.99}


def test_the_summary_keeps_published_and_measured_apart():
    study = STUDIES["real"]
    cases = study.cases[:1]
    rows = rows_of(study, cases, 4)
    scores = [row["accuracy"] for row in rows if row["method"] == "TSOS"]
    [line] = side_by_side(study, summarise(study, cases, rows), "accuracy").to_dict("records")
    assert line["TSOS"] == f"{np.mean(scores):.1f} ± {np.std(scores):.1f}"
    assert line["TSOS (published)"] == "96.3 ± 3.1"
    assert "TSOS (published)" not in side_by_side(study, summarise(study, cases, rows), "nmi")


def test_only_the_full_setting_has_mnist():
    names = [
        {case.network for case in STUDIES["real"].default_cases(full)} for full in (False, True)
    ]
    assert names[1] - names[0] == {"mnist"}


def test_a_truth_that_is_not_there_is_refused():
    with pytest.raises(InputError, match=r"no attribute 'club'.*community"):
        own_case("karate", KARATE, "club")


def test_a_trial_that_is_under_way_is_left_out():
    runs, rows = planned_runs(STUDIES["gn"], [CASE], 2), rows_of(STUDIES["gn"], [CASE], 2)
    assert [len(whole_trials(runs, rows[:count])) for count in (0, 5, 6, 11, 12)] == [
        0,
        0,
        6,
        6,
        12,
    ]


def test_an_interval_is_student_s_and_one_network_s_cases_count_once():
    values = dict(enumerate(np.random.RandomState(0).normal(1, 2, 9)))
    low, high = stats.ttest_1samp(list(values.values()), 0).confidence_interval()
    for scores in ({("a", 1): values}, {("a", 1): values, ("a", 2): values}):
        found = estimate(scores)
        assert (found.mean - found.margin, found.mean + found.margin) == pytest.approx((low, high))
    others = {0: 3.0, 1: 9.0, 2: 4.0}
    welch = stats.ttest_ind(list(values.values()), list(others.values()), equal_var=False)
    found = estimate({("a", 1): values, ("b", 1): others})
    assert 4 * found.margin == pytest.approx(np.ptp(welch.confidence_interval()))
    assert not estimate({("a", 1): {1: 50.0}}).is_clear


def made_up_rows(name, score, trials):
    """Their accuracy is `score(value, method)`, plus a little noise."""
    study, noise = STUDIES[name], np.random.RandomState(0)
    return [
        {"network": "karate", "seeds": 2, "seeds_after": 6, "trial": trial, "method": method}
        | {study.varied: value, "accuracy": score(value, method) + noise.normal(0, 0.01)}
        for trial, _, value, method in planned_runs(study, [CASE], trials)
    ]


def made_up(name, score, trials):
    return conclusion(STUDIES[name], [CASE], made_up_rows(name, score, trials), "accuracy")


@pytest.mark.parametrize(
    ("name", "score", "answer"),
    [
        ("gn", lambda _, m: 5 * m.startswith("TSOS"), "Yes, on average."),
        ("gn", lambda _, m: 5 * m.startswith("TVRF"), "No, it does worse."),
        ("gn", lambda _, m: 5 * (m in (FITTED_TSOS, "TVRF")), "It depends on τ."),
        ("delta", lambda delta, _: -delta, "Yes. A higher bar does worse."),
        ("stages", lambda *_: 50, "Not clearly."),
        ("tau", lambda tau, _: -abs(tau - 0.5), "On these runs, yes: τ = 0.5"),
        ("seeds", lambda seeds, _: seeds, "Yes, on average."),
    ],
)
def test_the_short_answer_follows_the_figures(name, score, answer):
    assert short_answer(STUDIES[name], made_up_rows(name, score, 8), "accuracy").startswith(answer)


def test_the_tau_study_sees_the_collapse_that_the_lesson_shows():
    rows = recorded_runs("tau")
    assert short_answer(STUDIES["tau"], rows, "accuracy").startswith("No.")
    low = [r for r in rows if (r["network"][:2], r["method"], r["tau"]) == ("GN", "TSOS", 0.1)]
    assert np.mean([row["accuracy"] for row in low]) < 40


@pytest.mark.parametrize(
    ("name", "score", "words"),
    [
        (
            "gn",
            lambda _, m: 5 * (m == FITTED_TSOS),
            "gains 5.0 ± 0.0 points on average; it clearly helps in 1",
        ),
        ("gn", lambda _, m: 2 * (m == "TVRF"), "automatic τ, the second stage loses 2.0"),
        ("gn", lambda *_: 50, "makes no clear difference"),
        ("delta", lambda delta, _: -delta, "from 3 to 8 loses 5.0"),
        ("stages", lambda stages, _: stages, "two stages to five gains 3.0"),
        ("expansion", lambda *_: 50, "3.0 times as many seeds"),
        ("tau", lambda tau, _: -abs(tau - 0.5), "τ = 0.5 does best"),
        ("seeds", lambda seeds, _: 2 * seeds, "for 7 more labels: 2 a label"),
        ("seeds", lambda seeds, _: -5 * (seeds == 3), "clearly hurt on karate from 2 to 3 seeds."),
    ],
)
def test_a_conclusion_follows_the_figures(name, score, words):
    assert words in made_up(name, score, 8)
    assert "±" not in made_up(name, score, 1)


def test_three_trials_never_say_that_more_labels_hurt():
    assert "At no step" in made_up("seeds", lambda seeds, _: seeds - 5 * (seeds == 3), 3)
    assert "loses" not in made_up("seeds", lambda seeds, _: -seeds, 3)


@pytest.mark.parametrize("name", STUDIES)
def test_the_recorded_runs_are_whole_and_can_be_repeated(name):
    study, stored = STUDIES[name], recorded_runs(name)
    runs = planned_runs(
        study, study.default_cases(True), study.trials(full=True), study.slow_trials
    )
    assert [(r["trial"], r["network"], r["method"]) for r in stored] == [
        (t, c.network, m) for t, c, _, m in runs
    ]
    # Our own priors may improve. With the paper's, a solver may pick another cut within its gap.
    quick = [i for i, run in enumerate(runs) if not run[1].slow and "our" not in run[3]]
    chosen = np.random.RandomState(0).choice(quick, 5)
    again = [row["accuracy"] for row in run_study(study, [runs[i] for i in chosen])]
    assert again == pytest.approx([stored[i]["accuracy"] for i in chosen], abs=1.5)


@pytest.mark.parametrize("name", ["gn", "lfr"])
def test_the_fitted_tau_is_nearer_the_paper_than_the_automatic_one(name):
    fitted, automatic = (
        np.mean(list(distances(STUDIES[name].cases, recorded_runs(name), *pair).values()))
        for pair in ((FITTED_TVRF, FITTED_TSOS), ("TVRF", "TSOS"))
    )
    assert fitted < 2 and automatic > 1.5 * fitted


def test_the_clustering_coefficient_is_networkx_s_over_the_nodes_that_have_one():
    dolphins = load_sample("dolphins")
    graph = nx.Graph(dolphins.edges.tolist())
    tied = [node for node in graph if graph.degree[node] > 1]
    assert networks.clustering(dolphins) == pytest.approx(nx.average_clustering(graph, tied))
    assert round(networks.clustering(dolphins), 3) == 0.303
