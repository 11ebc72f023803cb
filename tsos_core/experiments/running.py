"""Runs a study trial by trial, and sums the trials up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING, Any

from tsos_core.analysis.metrics import accuracy, adjusted_rand_index, normalised_mutual_information
from tsos_core.analysis.truth import draw_seeds, match_through_seeds, truth_of
from tsos_core.experiments.cases import Case
from tsos_core.experiments.studies import Study
from tsos_core.method.detect import final_result
from tsos_core.method.settings import Settings
from tsos_core.support.progress import Progress, silent

if TYPE_CHECKING:
    import pandas as pd

QUICK_TRIALS = 3
FULL_TRIALS = 20
METRICS = {"accuracy": "Accuracy (%)", "nmi": "NMI", "ari": "ARI", "modularity": "Modularity"}

Row = dict[str, Any]


def run_study(
    study: Study, cases: Sequence[Case], trials: int, progress: Progress = silent
) -> Iterator[Row]:
    """One row a run. Trial t draws its seeds with random seed t, the same for every method.

    Trials are the outer loop, so a study that is stopped early has still seen every case.
    """
    runs = list(product(range(1, trials + 1), cases, study.values or (None,), study.methods))
    for number, (trial, case, value, method) in enumerate(runs):
        task = f"Trial {trial} of {trials}: run {number + 1:,} of {len(runs):,}"

        def report(_: str, done: float, task: str = task, number: int = number) -> None:
            progress(task, (number + done) / len(runs))

        report(task, 0)
        settings, seeds = study.methods[method], case.seeds
        if value is not None and study.varied == "seeds":
            seeds = int(value) * len(truth_of(case.load(), case.truth).names)
        elif value is not None:
            change: dict[str, Any] = {study.varied: value}
            settings = replace(settings, **change)
        row = {"network": case.network, "method": method, "trial": trial}
        yield row | _run(case, seeds, trial, settings, report)


def _run(case: Case, count: int, random_seed: int, settings: Settings, progress: Progress) -> Row:
    network = case.load()
    truth = truth_of(network, case.truth)
    drawn = draw_seeds(truth, count, random_seed)
    seeds = {network.nodes[node]: int(truth.columns[node]) for node in drawn}
    result = final_result(network, seeds, settings, progress)
    last = result.stages[-1]
    return {
        "seeds": len(seeds),
        "seeds_after": len(last.seeds),
        "tau": result.tau,
        "delta": result.delta,
        "stages": settings.stages,
        "accuracy": 100 * accuracy(last.assignment, match_through_seeds(result, truth), truth),
        "nmi": normalised_mutual_information(last.assignment, truth),
        "ari": adjusted_rand_index(last.assignment, truth),
        "modularity": last.modularity,
        "converged": all(stage.stopped == "gap" for stage in result.stages),
    }


def summarise(study: Study, cases: Sequence[Case], rows: Sequence[Row]) -> "pd.DataFrame":
    """Mean and standard deviation over the trials, and for a table the published figures.

    `source` says which a line is: "measured" here, or "published" on the authors' own draws.
    """
    import pandas as pd

    keys = list(dict.fromkeys(["network", "seeds", study.varied or "seeds", "method"]))
    lines: list[Row] = []
    for values, group in pd.DataFrame(rows).groupby(keys, sort=False) if rows else ():
        line = dict(zip(keys, values, strict=True)) | {"source": "measured", "trials": len(group)}
        for metric in METRICS:
            line |= {metric: group[metric].mean(), f"{metric}_sd": group[metric].std(ddof=0)}
        lines.append(line)
    for case in cases if study.is_table else ():
        for method, (mean, spread) in case.published.items():
            line = {"network": case.network, "seeds": case.seeds, "method": method}
            lines.append(line | {"source": "published", "accuracy": mean, "accuracy_sd": spread})
    figures = [name for metric in METRICS for name in (metric, f"{metric}_sd")]
    return pd.DataFrame(lines, columns=[*keys, "source", "trials", *figures])


def side_by_side(study: Study, summary: "pd.DataFrame", metric: str) -> "pd.DataFrame":
    """A summary as people read it: one line a case, and one column of "mean ± sd" a method."""
    import pandas as pd

    keys = list(dict.fromkeys(["network", "seeds", study.varied or "seeds"]))
    digits = 1 if metric == "accuracy" else 3
    lines: dict[tuple[Any, ...], Row] = {}
    for line in summary.dropna(subset=metric).to_dict("records"):
        case = {key: line[key] for key in keys}
        heading = line["method"] + (" (published)" if line["source"] == "published" else "")
        cell = f"{line[metric]:.{digits}f} ± {line[f'{metric}_sd']:.{digits}f}"
        lines.setdefault(tuple(case.values()), case)[heading] = cell
    return pd.DataFrame(lines.values()).fillna("")
