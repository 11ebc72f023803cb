"""The settings of a run, checked once at the door."""

import sys
from dataclasses import dataclass
from numbers import Integral, Real

from tsos_core.errors import InputError

AUTO = "auto"
PRIORS = ("paper", "diffusion", "three_hop", "katz")
AFFINITIES = (AUTO, "betweenness", "weights", "uniform")
SOLVERS = ("pdhg", "alm")
MOST_COMMUNITIES = 256


@dataclass(frozen=True)
class Settings:
    """The keyword arguments of `detect`, as one hashable value."""

    tau: float | str = AUTO
    delta: float | str = AUTO
    stages: int = 2
    prior: str = "paper"
    affinity: str = AUTO
    solver: str = "pdhg"

    def __post_init__(self) -> None:
        if not _auto_or_within(self.tau, 0, 1):
            raise InputError(f'tau is {self.tau!r}. Give a number from 0 to 1, or "auto".')
        if not _auto_or_within(self.delta, 0, sys.float_info.max):
            raise InputError(f'delta is {self.delta!r}. Give a number from 0 up, or "auto".')
        if (
            isinstance(self.stages, bool)
            or not isinstance(self.stages, Integral)
            or self.stages < 1
        ):
            raise InputError(f"stages is {self.stages!r}. Give a whole number from 1 up.")
        for name, choices in (("prior", PRIORS), ("affinity", AFFINITIES), ("solver", SOLVERS)):
            if (value := getattr(self, name)) not in choices:
                raise InputError(f"{name} is {value!r}. Choose one of: {', '.join(choices)}.")


def _auto_or_within(value: object, low: float, high: float) -> bool:
    if isinstance(value, str):
        return value == AUTO
    if isinstance(value, bool) or not isinstance(value, Real):
        return False
    return not value < low and value <= high
