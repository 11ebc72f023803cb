"""Do wrong nodes rank as more uncertain? The AUC of `uncertainty`, beside that of 1 - max ψ.

python -m benchmarks.uncertainty
"""

import argparse

import numpy as np
from scipy.stats import mannwhitneyu

from benchmarks.cases import (
    found_by,
    name_filter,
    print_header,
    print_row,
    random_draw,
    run,
    seeds_of,
)
from benchmarks.shapes import guidance_networks
from tsos_core import Network
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.method.uncertainty import uncertainty

TRIALS = 10
PRIORS = "paper", "auto"


def areas(network: Network, prior: str) -> list[float]:
    """Both AUCs, pooled over the trials. Seeds and unreached nodes are too easy, and left out."""
    truth, random = truth_of(network, TRUTH).columns, np.random.RandomState(2000)
    scores, wrongs = [], []
    for _ in range(TRIALS):
        seeds = seeds_of(truth, random_draw(truth, 2 * (truth.max() + 1), random))
        result = run(network, seeds, prior)
        found = found_by(result)
        judged = (seeds < 0) & (found >= 0)
        both = uncertainty(network, result), 1 - result.stages[-1].psi.max(axis=1)
        scores.append(np.column_stack(both)[judged])
        wrongs.append((found != truth)[judged])
    score, wrong = np.vstack(scores), np.concatenate(wrongs)
    if not wrong.any():
        return [np.nan, np.nan]
    wins = mannwhitneyu(score[wrong], score[~wrong]).statistic
    return list(wins / (wrong.sum() * (~wrong).sum()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options, wanted = name_filter(parser, folder=True)
    print_header("Network", *(f"`{p}`: {s}" for p in PRIORS for s in ("uncertainty", "1 - max ψ")))
    rows = []
    for name, network in guidance_networks(wanted, options.folder).items():
        rows.append([area for prior in PRIORS for area in areas(network, prior)])
        print_row(name, *("none wrong" if np.isnan(area) else f"{area:.2f}" for area in rows[-1]))
    if rows:
        print_row("Mean", *(f"{area:.2f}" for area in np.nanmean(rows, axis=0)))


if __name__ == "__main__":
    main()
