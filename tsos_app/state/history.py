"""Undo and redo."""

from dataclasses import dataclass
from functools import cached_property

from tsos_app.state.workspace import Workspace
from tsos_core.support.hosting import limit

MOST_STEPS = 200
MOST_BYTES = limit(1 << 30, public=30 << 20)


@dataclass(frozen=True)
class History:
    present: Workspace
    past: tuple[Workspace, ...] = ()
    future: tuple[Workspace, ...] = ()

    def then(self, workspace: Workspace) -> "History":
        """One step on. The oldest steps go when there are too many, but never the last one."""
        if workspace == self.present:
            return self
        history = History(workspace, (*self.past, self.present)[-MOST_STEPS:])
        while len(history.past) > 1 and history.size_in_bytes > MOST_BYTES:
            history = History(workspace, history.past[1:])
        return history

    def undone(self) -> "History":
        if not self.past:
            return self
        return History(self.past[-1], self.past[:-1], (self.present, *self.future))

    def redone(self) -> "History":
        if not self.future:
            return self
        return History(self.future[0], (*self.past, self.present), self.future[1:])

    @cached_property
    def size_in_bytes(self) -> int:
        steps = (*self.past, self.present, *self.future)
        datasets = {step.dataset for step in steps}
        return sum(d.size_in_bytes() for d in datasets) + sum(50 * len(s.seeds) for s in steps)
