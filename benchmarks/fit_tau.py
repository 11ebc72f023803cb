"""The fixed τ that brings our means nearest to each of the paper's three tables.

python -m benchmarks.fit_tau gn lfr    # about three minutes
python -m benchmarks.fit_tau real      # about five, with 2 trials on MNIST
"""

import argparse
from dataclasses import replace

import numpy as np

from benchmarks.cases import print_header, print_row
from tsos_core.experiments import STUDIES, planned_runs, run_study
from tsos_core.experiments.conclusions import distances

GRIDS = {
    "gn": (0.5, 0.65, 0.8, 0.9, 0.95, 0.99, 0.999),
    "lfr": (0.8, 0.9, 0.95, 0.98, 0.99, 0.999),
    "real": (0.15, 0.2, 0.25, 0.35, 0.5, 0.9),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", choices=GRIDS)
    for name in parser.parse_args().tables:
        print_header(name, "mean distance", "largest")
        for tau in GRIDS[name]:
            study = STUDIES[name].at_tau(tau)
            study = replace(study, methods={m: study.methods[m] for m in ("TVRF", "TSOS")})
            rows = list(run_study(study, planned_runs(study, study.cases, 20, slow_trials=2)))
            apart = list(distances(study.cases, rows, "TVRF", "TSOS").values())
            print_row(f"τ = {tau}", f"{np.mean(apart):.2f}", max(apart))


if __name__ == "__main__":
    main()
