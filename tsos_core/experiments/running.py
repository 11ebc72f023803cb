"""Runs a study trial by trial, and sums the trials up."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING, Any

from tsos_core.analysis.metrics import accuracy, adjusted_rand_index, normalised_mutual_information
from tsos_core.analysis.truth import draw_seeds, match_through_seeds, truth_of
from tsos_core.experiments.cases import Case
from tsos_core.experiments.studies import FITTED_TSOS, FITTED_TVRF, Study
from tsos_core.method.detect import final_result
from tsos_core.method.settings import AUTO, Settings
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import counted

if TYPE_CHECKING:
    import pandas as pd

METRICS = {"accuracy": "Accuracy (%)", "nmi": "NMI", "ari": "ARI", "modularity": "Modularity"}

Row = dict[str, Any]
Run = tuple[int, Case, float | None, str]  # a trial, a case, the varied value, and a method


def planned_runs(
    study: Study, cases: Sequence[Case], trials: int, slow_trials: int | None = None
) -> list[Run]:
    """Trials are the outer loop, so a study that is stopped early has still seen every case."""
    return [
        (trial, case, value, method)
        for trial, case, value in product(range(1, trials + 1), cases, study.values or (None,))
        if not case.slow or trial <= (slow_trials or trials)
        for method in study.methods_for(case)
    ]


def whole_trials(runs: Sequence[Run], rows: Sequence[Row]) -> Sequence[Row]:
    """The rows so far, less those of the trial that is under way."""
    if len(rows) == len(runs):
        return rows
    return [row for row in rows if row["trial"] < runs[len(rows)][0]]


def trials_in(rows: Sequence[Row]) -> str:
    """Such as "20 trials (5 on mnist)"."""
    most = {row["network"]: row["trial"] for row in rows}
    trials = max(most.values(), default=0)
    fewer = "".join(f" ({count} on {name})" for name, count in most.items() if count < trials)
    return counted(trials, "trial") + fewer


def run_study(
    study: Study,
    runs: Sequence[Run],
    progress: Progress = silent,
    known: dict[Hashable, Row] | None = None,
) -> Iterator[Row]:
    """One row a run. Trial t draws its seeds with random seed t, the same for every method.

    Studies that share `known` make the runs that they have in common only once.
    """
    known = {} if known is None else known
    for number, (trial, case, value, method) in enumerate(runs):
        task = f"Trial {trial} of {runs[-1][0]}: run {number + 1:,} of {len(runs):,}"

        def report(_: str, done: float, task: str = task, number: int = number) -> None:
            progress(task, (number + done) / len(runs))

        report(task, 0)
        settings, seeds = study.methods[method], case.seeds
        if value is not None and study.varied == "seeds":
            seeds = int(value) * len(truth_of(case.load(), case.truth).names)
        elif value is not None:
            change: dict[str, Any] = {study.varied: value}
            settings = replace(settings, **change)
        if (key := (case.network, seeds, trial, settings)) not in known:
            known[key] = _run(case, seeds, trial, settings, report)
        yield {"network": case.network, "method": method, "trial": trial} | known[key]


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
    records = summary.dropna(subset=metric).to_dict("records")
    for line in sorted(records, key=lambda line: line["source"] != "published"):
        case = {key: line[key] for key in keys}
        heading = line["method"] + (" (published)" if line["source"] == "published" else "")
        cell = f"{line[metric]:.{digits}f} ± {line[f'{metric}_sd']:.{digits}f}"
        lines.setdefault(tuple(case.values()), case)[heading] = cell
    return pd.DataFrame(lines.values()).fillna("")


def heading_of(study: Study, column: str) -> tuple[str, str]:
    """A method, or a column of `side_by_side`, as its group and its name in that group."""
    if column.endswith(" (published)"):
        return "Published", column.split()[0]
    if column not in study.methods:
        return "", {"tau": "τ", "delta": "δ"}.get(column, column)
    settings = study.methods[column]
    group = "Automatic τ" if settings.tau == AUTO else f"τ = {settings.tau:g}"
    if column in (FITTED_TVRF, FITTED_TSOS):
        return f"As in the paper, {group}", column.split()[0]
    name = column if settings.prior == "paper" else column.removeprefix("TSOS with our ")
    return "" if study.varied == "tau" else group, name
