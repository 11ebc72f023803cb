import numpy as np
import pytest

from tsos_core import InputError, detect
from tsos_core.analysis.truth import draw_seeds, truth_of
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.experiments import STUDIES, own_case, run_study, side_by_side, summarise

KARATE = load_sample("karate")
CASE = own_case("karate", KARATE, TRUTH, 2)


def test_a_row_is_what_detect_gives_on_that_trials_draw():
    rows = list(run_study(STUDIES["real"], [CASE], trials=3))
    truth = dict(zip(KARATE.nodes, KARATE.attributes[TRUTH], strict=True))
    settings = [{"stages": 1}, {}, {"prior": "diffusion"}] * 3
    for row, options in zip(rows, settings, strict=True):
        drawn = [KARATE.nodes[n] for n in draw_seeds(truth_of(KARATE, TRUTH), 2, row["trial"])]
        result = detect(KARATE, {node: truth[node] for node in drawn}, **options)
        right = [result.partition[node] == truth[node] for node in truth]
        assert row["accuracy"] == pytest.approx(100 * np.mean(right))
        assert row["seeds_after"] == len(result.stages[-1].seeds)


@pytest.mark.parametrize("name", ["delta", "stages", "tau", "seeds"])
def test_a_study_runs_each_value_of_what_it_varies(name):
    study = STUDIES[name]
    summary = summarise(study, [CASE], list(run_study(study, [CASE], trials=1)))
    each = 2 if name == "seeds" else 1
    assert summary[study.varied].tolist() == [each * v for v in study.values for _ in study.methods]


def test_the_summary_keeps_published_and_measured_apart():
    study = STUDIES["real"]
    cases = study.cases[:1]
    rows = list(run_study(study, cases, trials=4))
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
