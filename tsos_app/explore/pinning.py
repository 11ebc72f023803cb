"""A result kept aside, to see what a change does to it."""

from dataclasses import dataclass

import numpy as np

from tsos_app.state.visit import Visit
from tsos_app.work.answers import slots_of
from tsos_core.arrays import Ints
from tsos_core.result import Result


@dataclass(frozen=True, eq=False)
class Pin:
    slots: Ints
    names: dict[int, str]

    def moved(self, result: Result) -> Ints:
        return np.flatnonzero(self.slots != slots_of(result, result.stages[-1].assignment))


def pin(visit: Visit, result: Result) -> None:
    visit.pages["pin"] = Pin(slots_of(result, result.stages[-1].assignment), visit.workspace.names)


def pinned(visit: Visit) -> Pin | None:
    return visit.pages.get("pin")


def unpin(visit: Visit) -> None:
    visit.pages.pop("pin", None)
