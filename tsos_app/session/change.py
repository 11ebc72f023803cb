"""The last change that the user made, with the answers before and after it."""

from dataclasses import dataclass

from tsos_app.state.history import History
from tsos_app.state.workspace import Workspace
from tsos_core.method.result import Result


@dataclass(frozen=True, eq=False)
class Solved:
    workspace: Workspace
    result: Result


@dataclass(frozen=True, eq=False)
class Change:
    """`steps` of undo lead back from `after` to `before`."""

    before: Solved
    after: Solved
    steps: int


@dataclass(eq=False)
class ChangeWatch:
    """Sees each settled answer. Undo, and a change of network, make no `Change`."""

    _last: Solved | None = None
    _change: Change | None = None

    def see(self, history: History, result: Result) -> None:
        before, now = self._last, Solved(history.present, result)
        if before and before.workspace is now.workspace:
            return
        self._last, self._change = now, None
        if before and before.workspace.network is now.workspace.network:
            for steps, earlier in enumerate(reversed(history.past), 1):
                if earlier is before.workspace:
                    self._change = Change(before, now, steps)
                    break

    def leading_to(self, workspace: Workspace) -> Change | None:
        change = self._change
        return change if change and change.after.workspace is workspace else None
