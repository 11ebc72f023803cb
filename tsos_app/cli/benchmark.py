"""Rerun the paper's experiments, or the same studies on a network of your own."""

import argparse
from collections.abc import Hashable
from pathlib import Path
from textwrap import fill

import pandas as pd

from tsos_app.cli.terminal import terminal_progress
from tsos_core import InputError, read_network
from tsos_core.experiments import (
    FULL_TRIALS,
    METRICS,
    STUDIES,
    Case,
    Row,
    Study,
    networks,
    own_case,
    planned_runs,
    run_study,
    side_by_side,
    summarise,
)
from tsos_core.experiments.conclusions import conclusion, short_answer
from tsos_core.experiments.running import trials_in
from tsos_core.experiments.studies import FITTED_TSOS
from tsos_core.files.write import table_csv

_NAMES = [*STUDIES, networks.NAME]
_WIDTH = 100
_TABLES = [name for name, study in STUDIES.items() if study.is_table]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "studies",
        nargs="*",
        metavar="STUDY",
        help=f"{', '.join(_NAMES)} or all; default: the first three",
    )
    add(
        "--full",
        action="store_true",
        help=f"{FULL_TRIALS} trials, and fewer on MNIST; otherwise a few, without MNIST",
    )
    add("--trials", type=int, help="another number of trials, on every network")
    add(
        "--tau",
        type=_tau,
        help="one τ from 0 to 1, or auto, in place of both the fitted and the automatic one",
    )
    add("--only", nargs="+", metavar="NAME", help="only the networks whose names begin so")
    add("--metric", choices=METRICS, default="accuracy", help="the one to print")
    add("--out", type=Path, metavar="CSV", help="write every run, with all four metrics")
    own = parser.add_argument_group("on your own network")
    own.add_argument("--network", type=Path, metavar="FILE")
    own.add_argument("--node-table", type=Path, metavar="FILE", help="adds node attributes")
    own.add_argument("--truth", default="community", metavar="ATTRIBUTE", help="default: community")
    own.add_argument("--seed-count", type=int, help="seeds a trial; default: 4 %% of the nodes")


def _tau(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def run(arguments: argparse.Namespace) -> int:
    names = list(_NAMES) if "all" in arguments.studies else arguments.studies
    if unknown := [name for name in names if name not in _NAMES]:
        raise InputError(
            f"There is no study {unknown[0]!r}. Choose from: {', '.join(_NAMES)}, all."
        )
    if arguments.trials is not None and arguments.trials < 1:
        raise InputError(f"--trials is {arguments.trials}. Give a number from 1 up.")
    if arguments.tau is not None and "tau" in arguments.studies:
        raise InputError("The study tau tries every τ itself. Leave out --tau, or that study.")
    own = None
    if arguments.network:
        network = read_network(arguments.network, node_table=arguments.node_table)
        own = own_case(arguments.network.name, network, arguments.truth, arguments.seed_count)
    studies = {
        name: STUDIES[name] if arguments.tau is None else STUDIES[name].at_tau(arguments.tau)
        for name in names or (["real"] if own else _TABLES)
        if name in STUDIES
    }
    plan = {name: [own] if own else _cases(study, arguments) for name, study in studies.items()}
    if plan and not any(plan.values()):
        raise InputError(
            "No network of these studies has such a name. Leave out --only to see them."
        )

    every_run: list[Row] = []
    known: dict[Hashable, Row] = {}
    for name, cases in plan.items():
        if not cases:
            continue
        study = studies[name]
        trials = arguments.trials or study.trials(arguments.full)
        runs = planned_runs(study, cases, trials, arguments.trials or study.slow_trials)
        with terminal_progress() as progress:
            rows = list(run_study(study, runs, progress, known))
        _print_study(study, cases, rows, arguments.metric)
        every_run += [{"study": name} | row for row in rows]
        if arguments.out:
            arguments.out.write_bytes(table_csv(pd.DataFrame(every_run)))
    if networks.NAME in arguments.studies or (
        networks.NAME in names and not (own or arguments.only)
    ):
        print(f"\n{networks.TITLE}, beside the paper's {networks.SOURCE}")
        print(networks.network_table().to_string(index=False))
        print(fill(networks.network_conclusion(), _WIDTH))
    return 0


def _print_study(study: Study, cases: list[Case], rows: list[Row], metric: str) -> None:
    print(f"\n{study.title}: {METRICS[metric]}, mean ± sd over {trials_in(rows)}")
    table = side_by_side(study, summarise(study, cases, rows), metric)
    if not study.is_table and not study.varied:
        table = pd.DataFrame(rows)[
            ["network", "trial", "method", "seeds", "seeds_after", metric]
        ].round(3)
    print(table.to_string(index=False))
    paper = f"The paper ({study.source})" if study.source else "The paper"
    notes = [f"{paper}: {study.claim}"]
    if FITTED_TSOS in study.methods:
        notes.append("It gives no τ, so we fitted one to its figures.")
    print(fill(" ".join(notes), _WIDTH))
    print(fill(f"{study.question} {short_answer(study, rows, metric)}", _WIDTH))
    print(
        fill(f"{conclusion(study, cases, rows, metric)} (± is a 95 % interval.)", _WIDTH),
        flush=True,
    )


def _cases(study: Study, arguments: argparse.Namespace) -> list[Case]:
    if not arguments.only:
        return list(study.default_cases(arguments.full))
    beginnings = tuple(name.casefold() for name in arguments.only)
    return [case for case in study.cases if case.network.casefold().startswith(beginnings)]
