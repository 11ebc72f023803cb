"""Rerun the paper's experiments, or the same studies on a network of your own."""

import argparse
from pathlib import Path

import pandas as pd

from tsos_app.cli.terminal import terminal_progress
from tsos_core import InputError, read_network
from tsos_core.experiments import (
    FULL_TRIALS,
    METRICS,
    QUICK_TRIALS,
    STUDIES,
    Case,
    Study,
    own_case,
    run_study,
    side_by_side,
    summarise,
)
from tsos_core.files.write import table_csv

_TABLES = [name for name, study in STUDIES.items() if study.is_table]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "studies",
        nargs="*",
        metavar="STUDY",
        help=f"{', '.join(STUDIES)} or all; default: the first three",
    )
    add(
        "--full",
        action="store_true",
        help=f"{FULL_TRIALS} trials and MNIST, not {QUICK_TRIALS} without it",
    )
    add("--trials", type=int, help="another number of trials")
    add("--only", nargs="+", metavar="NAME", help="only the networks whose names begin so")
    add("--metric", choices=METRICS, default="accuracy", help="the one to print")
    add("--out", type=Path, metavar="CSV", help="write every run, with all four metrics")
    own = parser.add_argument_group("on your own network")
    own.add_argument("--network", type=Path, metavar="FILE")
    own.add_argument("--node-table", type=Path, metavar="FILE", help="adds node attributes")
    own.add_argument("--truth", default="community", metavar="ATTRIBUTE", help="default: community")
    own.add_argument("--seed-count", type=int, help="seeds a trial; default: 4 %% of the nodes")


def run(arguments: argparse.Namespace) -> int:
    names = list(STUDIES) if "all" in arguments.studies else arguments.studies
    if unknown := [name for name in names if name not in STUDIES]:
        raise InputError(
            f"There is no study {unknown[0]!r}. Choose from: {', '.join(STUDIES)}, all."
        )
    trials = (
        (FULL_TRIALS if arguments.full else QUICK_TRIALS)
        if arguments.trials is None
        else arguments.trials
    )
    if trials < 1:
        raise InputError(f"--trials is {trials}. Give a number from 1 up.")
    own = None
    if arguments.network:
        network = read_network(arguments.network, node_table=arguments.node_table)
        own = own_case(arguments.network.name, network, arguments.truth, arguments.seed_count)
    plan = {
        name: [own] if own else _cases(STUDIES[name], arguments)
        for name in names or (["real"] if own else _TABLES)
    }
    if not any(plan.values()):
        raise InputError(
            "No network of these studies has such a name. Leave out --only to see them."
        )

    every_run = []
    for name, cases in plan.items():
        if not cases:
            continue
        study = STUDIES[name]
        with terminal_progress() as progress:
            rows = list(run_study(study, cases, trials, progress))
        print(f"\n{study.title}: {METRICS[arguments.metric]}, mean ± sd over {trials} trials")
        table = side_by_side(study, summarise(study, cases, rows), arguments.metric)
        if name == "expansion":
            table = pd.DataFrame(rows)[
                ["network", "trial", "method", "seeds", "seeds_after", arguments.metric]
            ].round(3)
        print(table.to_string(index=False), flush=True)
        every_run += [{"study": name} | row for row in rows]
        if arguments.out:
            arguments.out.write_bytes(table_csv(pd.DataFrame(every_run)))
    return 0


def _cases(study: Study, arguments: argparse.Namespace) -> list[Case]:
    if not arguments.only:
        return list(study.default_cases(arguments.full))
    beginnings = tuple(name.casefold() for name in arguments.only)
    return [case for case in study.cases if case.network.casefold().startswith(beginnings)]
