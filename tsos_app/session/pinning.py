"""A result kept aside, to see what a change does to it."""

from dataclasses import dataclass

import numpy as np
import scipy

from tsos_app.session.answers import slot_list, slots_of
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_core.method.result import Result
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints


@dataclass(frozen=True, eq=False)
class Pin:
    """The slots of the final partition and of the user's seeds, and the names at the time."""

    slots: Ints
    seeds: Ints
    names: dict[int, str]

    def successors(self, result: Result) -> Ints:
        """By pinned slot (the negative ones too), the one that stands for it now, or an unused one.

        A community that kept a seed is itself. When seeds are replaced, slots are handed out anew,
        so the others are matched by their members.
        """
        seeds = slots_of(result, result.stages[0].seed_assignment)
        kept = np.unique(seeds[(seeds == self.seeds) & (seeds >= 0)])
        before, now = (
            np.setdiff1d(list(self.names), kept),
            np.setdiff1d(slot_list(result), [*kept, OTHER]),
        )
        shared = np.zeros((MOST_COMMUNITIES - OTHER,) * 2)
        np.add.at(shared, (self.slots, slots_of(result, result.stages[-1].assignment)), 1)
        rows, columns = scipy.optimize.linear_sum_assignment(
            shared[np.ix_(before, now)], maximize=True
        )
        successors = np.full(MOST_COMMUNITIES - OTHER, MOST_COMMUNITIES)
        successors[kept], successors[before[rows]] = kept, now[columns]
        successors[[NONE, OTHER]] = NONE, OTHER
        return successors

    def moved(self, result: Result) -> Ints:
        now = slots_of(result, result.stages[-1].assignment)
        return np.flatnonzero(self.successors(result)[self.slots] != now)


def pin_of(result: Result, names: dict[int, str]) -> Pin:
    first, last = result.stages[0], result.stages[-1]
    return Pin(slots_of(result, last.assignment), slots_of(result, first.seed_assignment), names)


def pin(visit: Visit, result: Result) -> None:
    visit.pages["pin"] = pin_of(result, visit.workspace.names)


def pinned(visit: Visit) -> Pin | None:
    return visit.pages.get("pin")


def unpin(visit: Visit) -> None:
    visit.pages.pop("pin", None)


def differing_from_saved(workspace: Workspace, result: Result) -> Ints:
    """The nodes that an opened project had elsewhere, for as long as its question is unchanged."""
    if workspace.saved is None or workspace.saved[0] != workspace.question or not result.complete:
        return np.array([], dtype=int)
    return np.flatnonzero(workspace.saved[1] != slots_of(result, result.stages[-1].assignment))
