"""Answers a study's question in sentences, from its runs and with their uncertainty."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.special import stdtrit

from tsos_core.experiments.cases import Case
from tsos_core.experiments.running import Row
from tsos_core.experiments.studies import AUTO_PRIOR, FITTED_TSOS, FITTED_TVRF, Study
from tsos_core.method.settings import AUTO
from tsos_core.support.wording import counted

Scores = dict[tuple[str, int], dict[int, float]]  # (network, seeds) → trial → score
SeedCounts = dict[str, list[tuple[int, dict[int, float]]]]  # network → seeds, and trial → score
_UNCLEAR = "Not clearly."
_ENOUGH_FOR_HARM = 5  # trials, to say that more labels hurt


@dataclass(frozen=True)
class Estimate:
    """A mean, and half of its interval; that is infinite after one trial."""

    mean: float
    margin: float

    @property
    def is_clear(self) -> bool:
        return abs(self.mean) > self.margin + 1e-9


def estimate(scores: Scores, level: float = 0.95) -> Estimate:
    """The mean over the cases, with Student's interval over the trials.

    One network's cases share their draws, so they are averaged trial by trial first.
    """
    networks: dict[str, list[dict[int, float]]] = defaultdict(list)
    for (network, _), trials in scores.items():
        networks[network].append(trials)
    samples = []
    for cases in networks.values():
        shared = set.intersection(*map(set, cases))
        samples.append(np.array([sum(case[t] for case in cases) for t in shared]) / len(scores))
    mean, sizes = float(sum(map(np.mean, samples))), np.array(list(map(len, samples)))
    if sizes.min() < 2:
        return Estimate(mean, np.inf)
    variances = np.array([sample.var(ddof=1) for sample in samples]) / sizes
    if variances.sum() < 1e-20:
        return Estimate(mean, 0.0)
    freedom = variances.sum() ** 2 / np.sum(variances**2 / (sizes - 1))  # Welch and Satterthwaite's
    return Estimate(mean, float(stdtrit(freedom, (1 + level) / 2) * variances.sum() ** 0.5))


def _less(after: Scores, before: Scores) -> Scores:
    """Trial by trial, since every method gets the same draws."""
    return {
        case: {trial: score - before[case][trial] for trial, score in trials.items()}
        for case, trials in after.items()
    }


@dataclass(frozen=True)
class _Runs:
    study: Study
    cases: Sequence[Case]
    rows: Sequence[Row]
    metric: str

    def scores(self, method: str, value: float | None = None, column: str = "") -> Scores:
        found: Scores = defaultdict(dict)
        for row in self.rows:
            if row["method"] == method and (value is None or row[self.study.varied] == value):
                found[row["network"], row["seeds"]][row["trial"]] = row[column or self.metric]
        return found

    def amount(self, found: Estimate) -> str:
        digits = 1 if self.metric == "accuracy" else 3
        margin = f" ± {found.margin:.{digits}f}" if np.isfinite(found.margin) else ""
        unit = " points" if self.metric == "accuracy" else ""
        return f"{abs(found.mean):.{digits}f}{margin}{unit}"

    def effect(self, differences: Scores) -> str:
        """Such as "gains 2.0 ± 0.5 points"."""
        found = estimate(differences)
        if found.is_clear:
            return f"{'gains' if found.mean > 0 else 'loses'} {self.amount(found)}"
        amount = self.amount(found)
        sign = "−" if found.mean < 0 else "+"
        if float(amount.split()[0]) == 0:  # as it is rounded
            sign = ""
        return f"makes no clear difference ({sign}{amount})"

    def step(self, low: float, high: float) -> str:
        return self.effect(_less(self.scores("TSOS", high), self.scores("TSOS", low)))

    def stage_pairs(self) -> Iterable[tuple[str, str, str]]:
        """How τ was set, and the methods with one stage and with two."""
        methods = self.study.methods
        if FITTED_TSOS in methods:
            yield f"As in the paper (τ = {methods[FITTED_TSOS].tau})", FITTED_TVRF, FITTED_TSOS
        tau = methods["TSOS"].tau
        yield "With automatic τ" if tau == AUTO else f"At τ = {tau:g}", "TVRF", "TSOS"


def conclusion(study: Study, cases: Sequence[Case], rows: Sequence[Row], metric: str) -> str:
    """A line for each finding. `rows` are whole trials."""
    by_setting: dict[str, Callable[[_Runs], Iterable[str]]] = {
        "delta": _delta,
        "stages": _stages,
        "tau": _tau,
        "seeds": _seeds,
    }
    sentences = _table if study.is_table else by_setting.get(study.varied, _expansion)
    return "\n".join(sentences(_Runs(study, cases, rows, metric)))


def short_answer(study: Study, rows: Sequence[Row], metric: str) -> str:
    """Our yes or no to the study's question, for the paper's prior. `rows` are whole trials."""
    runs = _Runs(study, (), rows, metric)
    if study.varied == "tau":
        best_single, _, _, loss = _best_taus(runs)
        if estimate(loss).is_clear:
            return "No. Even the best single τ is clearly behind on some network."
        return f"On these runs, yes: τ = {best_single:g} is nowhere clearly behind."
    if study.varied == "delta":
        change = estimate(_less(runs.scores("TSOS", 8), runs.scores("TSOS", 3)))
        if change.is_clear:
            return f"Yes. A higher bar does {'better' if change.mean > 0 else 'worse'}."
        return _UNCLEAR
    if study.varied == "stages":
        return _yes_or_no(estimate(_less(runs.scores("TSOS", 5), runs.scores("TSOS", 2))))
    if study.varied == "seeds":
        gains = _gains_from_seeds(_by_seed_count(runs))
        return _UNCLEAR if _is_too_soon(gains) else _yes_or_no(estimate(gains))
    answers = {
        setting: _yes_or_no(estimate(_less(runs.scores(second), runs.scores(first))))
        for setting, first, second in runs.stage_pairs()
    }
    if len(set(answers.values())) == 1:
        return next(iter(answers.values()))
    each = (f"{setting}: {answer.lower()}" for setting, answer in answers.items())
    return f"It depends on τ. {' '.join(each)}"


def _yes_or_no(gain: Estimate) -> str:
    if not gain.is_clear:
        return _UNCLEAR
    return "Yes, on average." if gain.mean > 0 else "No, it does worse."


def distances(
    cases: Sequence[Case], rows: Sequence[Row], first: str, second: str
) -> dict[str, float]:
    """How far these two methods' mean accuracies are from the published TVRF and TSOS."""
    found = {}
    for case in cases:
        for (name, (published, _)), method in zip(
            case.published.items(), (first, second), strict=False
        ):
            key = case.network, case.seeds, method
            if own := [
                r["accuracy"] for r in rows if (r["network"], r["seeds"], r["method"]) == key
            ]:
                found[f"{name} on {case.network} with {case.seeds} seeds"] = abs(
                    float(np.mean(own)) - published
                )
    return found


def _table(runs: _Runs) -> Iterable[str]:
    for number, (setting, first, second) in enumerate(runs.stage_pairs()):
        gains = _less(runs.scores(second), runs.scores(first))
        each = [estimate({case: trials}) for case, trials in gains.items()]
        helps, hurts = (sum(e.is_clear and sign * e.mean > 0 for e in each) for sign in (1, -1))
        yield (
            f"{setting}, the second stage {runs.effect(gains)} on average; it clearly helps in "
            f"{helps} of {counted(len(each), 'case')}, and hurts in {hurts}."
        )
        apart = distances(runs.cases, runs.rows, first, second)
        if number == 0 and apart and runs.metric == "accuracy":
            published = [case.published for case in runs.cases if case.published]
            gain = np.mean([figures["TSOS"][0] - figures["TVRF"][0] for figures in published])
            farthest = max(apart, key=apart.__getitem__)
            yield (
                f"The paper's gain is {gain:.1f}. Our means are "
                f"{np.mean(list(apart.values())):.1f} "
                f"points from its own on average, and {apart[farthest]:.1f} at most ({farthest})."
            )
    ours = _less(runs.scores(AUTO_PRIOR), runs.scores("TSOS"))
    yield f"Over that, our automatic prior {runs.effect(ours)}."


def _delta(runs: _Runs) -> Iterable[str]:
    yield f"With the paper's prior, raising δ from 0 to 3 {runs.step(0, 3)} on average."
    yield f"Raising it from 3 to 8 {runs.step(3, 8)}."


def _stages(runs: _Runs) -> Iterable[str]:
    yield f"With the paper's prior, the second stage {runs.step(1, 2)} on average."
    yield f"Going on from two stages to five {runs.step(2, 5)}."


def _expansion(runs: _Runs) -> Iterable[str]:
    for setting, first, second in runs.stage_pairs():
        after, before = runs.scores(second), runs.scores(first)
        seeds = runs.scores(second, column="seeds_after")
        growth = np.mean(
            [np.mean(list(trials.values())) / case[1] for case, trials in seeds.items()]
        )
        steadier = sum(
            np.std(list(after[c].values())) < np.std(list(before[c].values())) - 1e-9 for c in after
        )
        yield (
            f"{setting}, expansion leaves {growth:.1f} times as many seeds on average, and the "
            f"second "
            f"stage {runs.effect(_less(after, before))}. Its trials vary less than the first's in "
            f"{steadier} of {counted(len(after), 'case')}."
        )


def _best_taus(runs: _Runs) -> tuple[float, float, dict[tuple[str, int], float], Scores]:
    """The best and worst τ over all cases, each case's best, and the first's largest shortfall."""
    by_tau = {tau: runs.scores("TSOS", tau) for tau in runs.study.values}
    cases = list(next(iter(by_tau.values())))
    means = {(tau, c): np.mean(list(by_tau[tau][c].values())) for tau in by_tau for c in cases}
    best = {case: max(by_tau, key=lambda tau: means[tau, case]) for case in cases}
    totals = {tau: sum(means[tau, case] for case in cases) for tau in by_tau}
    overall, worst = max(totals, key=totals.__getitem__), min(totals, key=totals.__getitem__)
    case = max(cases, key=lambda case: means[best[case], case] - means[overall, case])
    return overall, worst, best, _less({case: by_tau[overall][case]}, by_tau[best[case]])


def _tau(runs: _Runs) -> Iterable[str]:
    overall, worst, best, loss = _best_taus(runs)
    if len(set(best.values())) == 1:
        yield f"With the paper's prior, τ = {overall:g} does best on every network here."
    else:
        [case], low, high = loss, min(best.values()), max(best.values())
        yield f"With the paper's prior, the best τ runs from {low:g} to {high:g}, by network."
        yield (
            f"The best single one is {overall:g}. It falls shortest on {case[0]}, where it "
            f"{runs.effect(loss)} against τ = {best[case]:g}."
        )
    yield f"Going from {overall:g} to the worst, {worst:g}, {runs.step(overall, worst)} on average."


def _by_seed_count(runs: _Runs) -> SeedCounts:
    by_count: SeedCounts = defaultdict(list)
    for (network, seeds), trials in sorted(runs.scores("TSOS").items()):
        by_count[network].append((seeds, trials))
    return by_count


def _gains_from_seeds(by_count: SeedCounts) -> Scores:
    """From each network's fewest seeds to its most."""
    return _less(*({(n, 0): c[at][1] for n, c in by_count.items()} for at in (-1, 0)))


def _is_too_soon(gains: Scores) -> bool:
    return estimate(gains).mean < 0 and min(map(len, gains.values())) < _ENOUGH_FOR_HARM


def _seeds(runs: _Runs) -> Iterable[str]:
    by_count = _by_seed_count(runs)
    gains = _gains_from_seeds(by_count)
    labels = np.mean([counts[-1][0] - counts[0][0] for counts in by_count.values()])
    found = estimate(gains)
    if _is_too_soon(gains):
        yield "So few trials cannot tell: a label is worth less than the luck of a draw. Run more."
        return
    yield (
        f"With the paper's prior, going from the fewest seeds to the most {runs.effect(gains)} on "
        f"average, for {labels:.0f} more labels"
        + (f": {found.mean / labels:.2g} a label." if found.is_clear and labels else ".")
    )
    steps = {
        f"{network} from {low} to {high} seeds": _less(
            {(network, 0): after}, {(network, 0): before}
        )
        for network, counts in by_count.items()
        for (low, before), (high, after) in pairwise(counts)
    }
    # Of so many steps one would often look like a loss by chance, so each gets a wider interval.
    harmful = [
        name
        for name, step in steps.items()
        if min(map(len, step.values())) >= _ENOUGH_FOR_HARM
        and (found := estimate(step, 1 - 0.05 / len(steps))).is_clear
        and found.mean < 0
    ]
    if harmful:
        yield f"More labels clearly hurt on {' and on '.join(harmful)}."
    else:
        yield "At no step do more labels clearly hurt: a dip may be the luck of the draws."
