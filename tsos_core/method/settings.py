"""The settings of a run, checked once at the door."""

import sys
from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np

from tsos_core.errors import InputError

AUTO = "auto"
ALL = "all"
PRIORS = (AUTO, "paper", "diffusion", "three_hop", "katz")
AFFINITIES = (AUTO, "betweenness", "weights", "uniform")
SOLVERS = ("pdhg", "alm")
MOST_COMMUNITIES = 256
AUTOMATIC_BREADTH = 0.5  # the middle of its range


@dataclass(frozen=True)
class Settings:
    """The keyword arguments of `detect`, as one hashable value. `attributes` are names."""

    tau: float | str = AUTO
    delta: float | str = AUTO
    stages: int = 2
    prior: str = "paper"
    affinity: str = AUTO
    solver: str = "pdhg"
    exhaustive: bool = True
    breadth: float | str = AUTO
    attributes: tuple[str, ...] = ()
    strongest: int | str = AUTO

    def __post_init__(self) -> None:
        for name in ("tau", "breadth"):
            if not _auto_or_within(value := getattr(self, name), 0, 1):
                raise InputError(f'{name} is {value!r}. Give a number from 0 to 1, or "auto".')
        if not isinstance(self.exhaustive, bool | np.bool_):
            raise InputError(f"exhaustive is {self.exhaustive!r}. Give True or False.")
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
        is_count = isinstance(self.strongest, Integral) and not isinstance(self.strongest, bool)
        if not (int(self.strongest) > 0 if is_count else str(self.strongest) in (AUTO, ALL)):
            raise InputError(
                f'strongest is {self.strongest!r}. Give a whole number from 1 up, "all" or "auto".'
            )
        if self.attributes:
            self.check_takes_attributes()

    def check_takes_attributes(self) -> None:
        if self.prior != AUTO:
            raise InputError(
                f"The prior {self.prior!r} goes by the ties alone, and cannot use attributes. "
                'Choose the prior "auto", or give no attributes.'
            )

    @property
    def used_breadth(self) -> float:
        return AUTOMATIC_BREADTH if self.breadth == AUTO else float(self.breadth)

    @property
    def is_classic(self) -> bool:
        """Whether τ is searched for, and the prior goes to the solver just as it is."""
        return self.exhaustive and self.prior != AUTO


def _auto_or_within(value: object, low: float, high: float) -> bool:
    if isinstance(value, str):
        return value == AUTO
    if isinstance(value, bool) or not isinstance(value, Real):
        return False
    return not value < low and value <= high
