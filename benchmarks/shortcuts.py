"""What each shortcut in the solver and the search for τ saves: `python -m benchmarks.shortcuts`.

A cell is the share of the time without the shortcut that it saves, and a star says that the result
differs without it. This needs two idle cores.
"""

import math
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any
from unittest.mock import patch

from benchmarks.cases import print_header, print_row
from benchmarks.core_scale import long_network, planted
from tsos_core import Result, detect
from tsos_core.datasets.samples import load_sample, samples
from tsos_core.method import tau_search
from tsos_core.method.detect import detect_in_stages
from tsos_core.method.settings import Settings
from tsos_core.method.steps import step4_solvers as solvers
from tsos_core.method.steps.step4_solvers.ordering.reordering import ReorderedGraph
from tsos_core.method.steps.step4_solvers.shortcuts import maximum_flow
from tsos_core.method.tau_search import look_ahead, trial

_REPEATS = 5
_LONG = 4  # seconds, from which one run is enough
_WITHOUT: dict[str, AbstractContextManager[Any]] = {
    "Cuts": patch.object(solvers, "iterations_before_cuts", lambda *_: math.inf),
    "Reduction and cuts": patch.object(solvers, "SMALL", math.inf),
    "Wide paths first": patch.object(maximum_flow, "_PLAIN_WORK", 10**6),
    "Sweep on two threads": patch.object(ReorderedGraph, "bisection", property(lambda _: None)),
    "Skipped checks": patch.object(solvers, "_FAR_OFF", math.inf),
    "Look-ahead": patch.object(tau_search, "looked_ahead", lambda *_: []),
    "Look-ahead of two": patch.object(look_ahead, "_FAR_AHEAD", (0.25,)),
    "Breaking off": patch.object(tau_search, "against", lambda *_: trial.never),
    "Tidied checks": patch.object(trial, "_TIDY_ITERATIONS", math.inf),
    "Putting off two τ": patch.object(tau_search, "_PUT_OFF", ()),
    "Judging by one stage": patch.object(tau_search, "stages_to_judge", len),
}


@dataclass(frozen=True)
class Timed:
    """The seconds until the end, and until the first whole preview at the τ that won."""

    seconds: float
    preview: float
    result: Result


def timed(case: tuple[Any, Any], start: Result | None = None) -> Timed:
    began = time.perf_counter()
    previews: dict[float, float] = {}
    for result in detect_in_stages(*case, Settings(), start=start):
        if len(result.stages) == Settings().stages:
            previews.setdefault(result.tau, time.perf_counter() - began)
    return Timed(time.perf_counter() - began, previews[result.tau], result)


def saving(case: tuple[Any, Any], switch: AbstractContextManager[Any]) -> str:
    """With and without in turns, so that a slow spell of the machine slows both."""
    usual, without = [], []
    for _ in range(_REPEATS):
        usual.append(timed(case))
        with switch:
            without.append(timed(case))
        if without[0].seconds > _LONG:
            break
    share = 1 - min(run.seconds for run in usual) / min(run.seconds for run in without)
    one, other = usual[0].result, without[0].result
    is_same = one.partition == other.partition and one.tau_trials == other.tau_trials
    return f"{share:.0%}" if is_same else f"{share:.0%} *"


def main() -> None:
    cases: dict[str, tuple[Any, Any]] = {
        name: (load_sample(name), samples()[name].seeds) for name in ("cora", "mnist")
    }
    cases |= {shape: long_network(shape, 6000, 4) for shape in ("ladder", "grid")}
    cases["planted"] = planted(500_000)
    for case in cases.values():
        detect(*case)  # what depends on the network alone is known at a click
    print_header("Shortcut", *cases)
    for name, switch in _WITHOUT.items():
        print_row(name, *(saving(case, switch) for case in cases.values()))

    network, seeds = cases["mnist"]
    start = detect(network, dict(list(seeds.items())[1:]))
    print_header("One more seed on MNIST", "Seconds to the winner's preview", "To the end")
    for name, earlier in (("Each τ in its turn", None), ("The last winner first", start)):
        runs = [timed(cases["mnist"], earlier) for _ in range(_REPEATS)]
        print_row(name, min(run.preview for run in runs), min(run.seconds for run in runs))


if __name__ == "__main__":
    main()
