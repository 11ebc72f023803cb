"""A result kept aside, to see what a change does to it."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linear_sum_assignment

from tsos_app.session.answers import slot_list, slots_of
from tsos_app.session.visit import Visit
from tsos_core.method.result import NONE, Result
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.support.arrays import Ints


@dataclass(frozen=True, eq=False)
class Pin:
    """The slots of the final partition and of the user's seeds, and the names at the time."""

    slots: Ints
    seeds: Ints
    names: dict[int, str]

    def successors(self, result: Result) -> Ints:
        """By pinned slot (-1 too), the slot that stands for it now, or one that does not exist.

        A community that kept a seed is itself. When seeds are replaced, slots are handed out anew,
        so the others are matched by their members.
        """
        seeds = slots_of(result, result.stages[0].seed_assignment)
        kept = np.unique(seeds[(seeds == self.seeds) & (seeds != NONE)])
        before, now = np.setdiff1d(list(self.names), kept), np.setdiff1d(slot_list(result), kept)
        shared = np.zeros((MOST_COMMUNITIES + 1,) * 2)
        np.add.at(shared, (self.slots, slots_of(result, result.stages[-1].assignment)), 1)
        rows, columns = linear_sum_assignment(shared[np.ix_(before, now)], maximize=True)
        successors = np.full(MOST_COMMUNITIES + 1, MOST_COMMUNITIES)
        successors[kept], successors[before[rows]], successors[NONE] = kept, now[columns], NONE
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
