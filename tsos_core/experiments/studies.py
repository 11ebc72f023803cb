"""What each experiment compares, and on which networks."""

from collections.abc import Mapping
from dataclasses import dataclass

from tsos_core.experiments.cases import FEWEST, GN, LFR, REAL, Case
from tsos_core.method.settings import Settings

DIFFUSION = "TSOS with our diffusion prior"
_BOTH_PRIORS = {"TSOS": Settings(), DIFFUSION: Settings(prior="diffusion")}
_TABLE = {"TVRF": Settings(stages=1), **_BOTH_PRIORS}


@dataclass(frozen=True)
class Study:
    """`varied` is a setting that takes each of `values`, or "seeds": so many a true community."""

    title: str
    question: str
    cases: tuple[Case, ...]
    methods: Mapping[str, Settings]
    varied: str = ""
    values: tuple[float, ...] = ()
    is_table: bool = False

    def default_cases(self, full: bool) -> tuple[Case, ...]:
        """The quick setting leaves MNIST out, since each run on it takes seconds."""
        return tuple(case for case in self.cases if full or not case.slow)


def _table(title: str, networks: str, cases: tuple[Case, ...]) -> Study:
    question = f"Does the second stage (TSOS) improve on the first alone (TVRF), on {networks}?"
    return Study(title, question, cases, _TABLE, is_table=True)


STUDIES = {
    "gn": _table("GN networks", "four equal planted communities", GN),
    "lfr": _table("LFR networks", "about 30 unequal planted communities", LFR),
    "real": _table("Real networks", "real data", REAL),
    "delta": Study(
        "Accuracy by δ", "How much does the bar for new seeds matter?",
        FEWEST, _BOTH_PRIORS, "delta", (0, 1, 2, 3, 5, 8),
    ),
    "stages": Study(
        "Accuracy by stages", "Is there anything to gain after the second stage?",
        FEWEST, _BOTH_PRIORS, "stages", (1, 2, 3, 4, 5),
    ),
    "expansion": Study(
        "Expansion by trial", "How many seeds does expansion add, and what do they bring?",
        FEWEST, {name: _TABLE[name] for name in ("TVRF", "TSOS")},
    ),
    "tau": Study(
        "Accuracy by τ", "Is there one τ that suits every network?",
        FEWEST, _BOTH_PRIORS, "tau", (0.02, 0.1, 0.25, 0.5, 0.65, 0.8, 0.9),
    ),
    "seeds": Study(
        "Accuracy by seeds", "What is one more label worth?",
        FEWEST, _BOTH_PRIORS, "seeds", (1, 2, 3, 5, 8),
    ),
}  # fmt: skip
