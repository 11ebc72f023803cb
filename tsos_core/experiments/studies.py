"""What each experiment compares, on which networks, and what the paper says of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from tsos_core.experiments.cases import FEWEST, GN, LFR, REAL, TWO_COUNTS, Case
from tsos_core.method.settings import AUTO, Settings

FULL_TRIALS = 20
# The paper gives no τ. These bring our means nearest to its tables: see benchmarks/fit_tau.py.
# The fits are broad: 0.99, anything from 0.95 to 0.99, and 0.2 do nearly as well.
FITTED_TAU = {"gn": 0.999, "lfr": 0.98, "real": 0.25}

FITTED_TVRF, FITTED_TSOS = "TVRF as in the paper", "TSOS as in the paper"
DIFFUSION, AUTO_PRIOR = "TSOS with our diffusion prior", "TSOS with our automatic prior"
_GENERATED = (GN[4], LFR[4])  # mixed enough for τ to matter
_STAGES = {"TVRF": Settings(stages=1), "TSOS": Settings()}
_PRIORS = {"TSOS": Settings(), AUTO_PRIOR: Settings(prior=AUTO)}


@dataclass(frozen=True)
class Study:
    """`varied` is a setting that takes each of `values`, or "seeds": so many a true community.

    `source` is where the paper has it, and `claim` what it says there. A slow case gets
    `slow_trials` at most; where that is 0, it runs only if it is asked for by name.
    """

    title: str
    question: str
    source: str
    claim: str
    terms: str
    cases: tuple[Case, ...]
    methods: Mapping[str, Settings]
    varied: str = ""
    values: tuple[float, ...] = ()
    is_table: bool = False
    quick_trials: int = 3
    slow_trials: int = 0

    def default_cases(self, full: bool) -> tuple[Case, ...]:
        """The quick setting leaves MNIST out, since each run on it takes seconds."""
        return tuple(case for case in self.cases if not case.slow or (full and self.slow_trials))

    def trials(self, full: bool) -> int:
        return FULL_TRIALS if full else self.quick_trials

    def methods_for(self, case: Case) -> list[str]:
        """Where a setting varies, a slow case runs only the paper's prior."""
        return ["TSOS"] if case.slow and self.varied else list(self.methods)

    def at_tau(self, tau: float | str) -> "Study":
        """With this τ for every method, in place of both the fitted and the automatic one."""
        kept = (name for name in self.methods if name not in (FITTED_TVRF, FITTED_TSOS))
        return replace(self, methods={name: replace(self.methods[name], tau=tau) for name in kept})


def _fitted(table: str) -> dict[str, Settings]:
    tau = FITTED_TAU[table]
    return {FITTED_TVRF: Settings(tau, stages=1), FITTED_TSOS: Settings(tau)}


def _table(
    name: str, title: str, source: str, claim: str, terms: str, cases: tuple[Case, ...]
) -> Study:
    question = f"Does the second stage improve on the first, on {title.replace('Real', 'real')}?"
    methods = _fitted(name) | _STAGES | {DIFFUSION: Settings(prior="diffusion")} | _PRIORS
    return Study(
        title, question, source, claim, terms, cases, methods, is_table=True, slow_trials=5
    )


STUDIES = {
    "gn": _table(
        "gn",
        "GN networks",
        "Table I",
        "TSOS is never behind TVRF, and its lead is largest on the hardest network.",
        "A GN (Girvan–Newman) network has four planted communities of 32 nodes. Of a node's 16 "
        "ties, Z_out lead to other communities.",
        GN,
    ),
    "lfr": _table(
        "lfr",
        "LFR networks",
        "Table II",
        "TSOS is ahead of TVRF at every μ, and by more as μ grows.",
        "An LFR (Lancichinetti–Fortunato–Radicchi) network has 1,000 nodes in about 30 planted "
        "communities of unequal size. The share μ of a node's ties lead to other communities.",
        LFR,
    ),
    "real": _table(
        "real",
        "Real networks",
        "Table IV",
        "TSOS is never behind TVRF, and gains most with few seeds: 62 points on MNIST with 70. No "
        "τ that we tried repeats that leap.",
        "COIL's photographs and MNIST's handwritten digits are each tied to the most similar ones. "
        "The other networks are as they were observed.",
        REAL,
    ),
    "delta": Study(
        "Accuracy by δ",
        "Does it matter how high the bar for new seeds is, past δ = 3?",
        "Figure 5",
        "Raising δ past 3 brings little.",
        "A node becomes a seed if its confidence is δ standard deviations over the mean, so a "
        "higher δ adds fewer.",
        FEWEST,
        _PRIORS,
        "delta",
        (0, 1, 2, 3, 5, 8),
        slow_trials=3,
    ),
    "stages": Study(
        "Accuracy by stages",
        "Is there anything to gain after the second stage?",
        "Figure 4",
        "Stages after the second bring little, with few seeds or with more.",
        "A stage is one solve, and seeds are added between each and the next. The seed counts are "
        "those of Table IV, which has only one for football; 24 is our choice.",
        (*TWO_COUNTS, FEWEST[-1]),
        _PRIORS,
        "stages",
        (1, 2, 3, 4, 5),
    ),
    "expansion": Study(
        "Expansion by trial",
        "Do the seeds that expansion adds improve the answer?",
        "Figure 6",
        "On MNIST, expansion multiplies the seeds, and TSOS is both higher and steadier than TVRF.",
        "Expansion turns the surest nodes of the first answer into seeds for the second.",
        (*REAL[-2:], *FEWEST[:-1]),
        _fitted("real") | _STAGES,
        slow_trials=5,
    ),
    "tau": Study(
        "Accuracy by τ",
        "Is there one τ that suits every network?",
        "",
        "It gives no value for τ.",
        "τ is the weight of the prior, and 1 − τ that of a short border. GN and LFR are generated "
        "networks, with planted communities.",
        (*_GENERATED, *FEWEST),
        _PRIORS,
        "tau",
        (0.02, 0.1, 0.25, 0.5, 0.65, 0.8, 0.9),
    ),
    # One label more is worth less than the luck of a draw, and three trials would hide it.
    "seeds": Study(
        "Accuracy by seeds",
        "Do more seeds give a better answer?",
        "",
        "Its tables have two seed counts at most, and more seeds never do worse there.",
        "Each trial keeps its seeds and draws more at random, from 1 to 8 times as many as there "
        "are communities.",
        FEWEST,
        _PRIORS,
        "seeds",
        (1, 2, 3, 5, 8),
        quick_trials=10,
    ),
}
