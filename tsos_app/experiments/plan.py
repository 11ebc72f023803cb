"""The choice of an experiment, as a value and as an address.

`study`, `trials=full`, `metric` and `tau` are as in `tsos benchmark`. `networks` lists names
between commas, and `own` is the one that is open on Explore, with `seeds` seeds.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from tsos_core.experiments import METRICS, STUDIES, Study, networks

OWN = "own"  # among the networks, the one that is open on Explore
TITLES = {name: study.title for name, study in STUDIES.items()} | {networks.NAME: networks.TITLE}


@dataclass(frozen=True)
class Plan:
    """`networks` is None for the study's own choice, and `tau` for the fitted and the automatic."""

    study: str = "gn"
    full: bool = False
    networks: tuple[str, ...] | None = None
    own_seeds: int | None = None
    metric: str = "accuracy"
    tau: float | None = None

    @property
    def design(self) -> Study:
        study = STUDIES[self.study]
        return study if self.tau is None else study.at_tau(self.tau)

    @property
    def trials(self) -> int:
        return self.design.trials(self.full)

    def for_study(self, study: str) -> "Plan":
        return replace(self, study=study, networks=None, tau=None)

    @property
    def query(self) -> dict[str, str]:
        fields = {
            "study": self.study,
            "trials": "full" if self.full else None,
            "networks": None if self.networks is None else ",".join(self.networks),
            "seeds": self.own_seeds,
            "metric": None if self.metric == Plan.metric else self.metric,
            "tau": self.tau,
        }
        return {name: str(value) for name, value in fields.items() if value is not None}


def read_plan(query: Mapping[str, str]) -> tuple[Plan, list[str]]:
    """The plan in an address, and the names of the fields that it could not use."""
    faulty: list[str] = []

    def field(
        name: str, read: Callable[[str], Any], valid: Callable[[Any], bool], default: Any
    ) -> Any:
        try:
            if name not in query or valid(value := read(query[name])):
                return value if name in query else default
        except ValueError:
            pass
        faulty.append(name)
        return default

    study = field("study", str, TITLES.__contains__, Plan.study)
    known = {OWN, *(case.network for case in STUDIES[study].cases)} if study in STUDIES else set()
    plan = Plan(
        study,
        field("trials", str, ("quick", "full").__contains__, "quick") == "full",
        field(
            "networks", lambda text: tuple(filter(None, text.split(","))), known.issuperset, None
        ),
        field("seeds", int, lambda count: 1 <= count <= 10**9, None),
        field("metric", str, METRICS.__contains__, Plan.metric),
        field("tau", float, lambda tau: 0 <= tau <= 1 and study != "tau", None),
    )
    return plan, faulty
