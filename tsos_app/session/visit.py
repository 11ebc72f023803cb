"""One visitor's place in the app. It changes; the values that it holds do not."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tsos_app.canvas.component import Channel
from tsos_app.canvas.scene import Notice
from tsos_app.session.cache import Cache
from tsos_app.session.jobs import Jobs
from tsos_app.state import links
from tsos_app.state.history import History
from tsos_app.state.opening import first_sight, note_change
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError

EXPLORE = ""  # the path of the first page


@dataclass(frozen=True)
class Kept:
    """What outlives a reload."""

    history: History
    view: View
    pages: Mapping[str, Any]


KEPT: Cache[Kept] = Cache(most_entries=500, most_bytes=2 << 30)


@dataclass(eq=False)
class Visit:
    """`pages` holds what pages keep beyond a reload, and `scratch` what they can redo."""

    key: str = field(default_factory=secrets.token_urlsafe)
    history: History = field(default_factory=lambda: History(first_sight()[0]))
    view: View = field(default_factory=View)
    pages: dict[str, Any] = field(default_factory=dict)
    scratch: dict[str, Any] = field(default_factory=dict)
    jobs: Jobs = field(default_factory=Jobs)
    notice: Notice | None = None
    page: str | None = None
    arrival: Mapping[str, str] = field(default_factory=dict)
    linked: tuple[Workspace, View] | None = None
    resumed: bool = False
    channels: dict[str, Channel] = field(default_factory=dict)

    @property
    def workspace(self) -> Workspace:
        return self.history.present

    @property
    def awaits_tab(self) -> bool:
        """True while only the browser can say whether this is a reload of the user's own work."""
        return not self.resumed and self.arrival.get("network") == links.OWN

    def channel(self, name: str) -> Channel:
        return self.channels.setdefault(name, Channel(name, self.key))

    def change(self, verb: Callable[[Workspace], Workspace]) -> None:
        """One step that can be undone. If it is refused, the work stays and a notice says why."""
        try:
            self.travel(self.history.then(verb(self.workspace)))
        except InputError as error:
            self.notice = Notice(str(error), "error")

    def travel(self, history: History) -> None:
        if history.present.network.nodes != self.workspace.network.nodes:
            is_part = history.present.dataset.network.nodes == self.workspace.dataset.network.nodes
            self.view = (
                replace(self.view, inspected=None) if is_part else self.view.for_another_network()
            )
            self.scratch.pop("settled", None)
            self.pages.pop("pin", None)
            self.pages.pop("unconfirmed", None)
            self.jobs.cancel("loading")
        self.history, self.notice = history, None
        note_change(history.present)

    def look(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)

    def open(self, workspace: Workspace, view: View) -> None:
        self.change(lambda _: workspace)
        self.view = replace(view, presenting=self.view.presenting)

    def arrive(self, page: str, query: Mapping[str, str]) -> None:
        """On coming to a page, from outside or from another page."""
        first, self.page, self.arrival = self.page is None, page, query
        if page != EXPLORE:
            return
        if query.get("network") == links.OWN:
            self._return_to_own_work()
            return
        if first or {"v", "network", "state"} & set(query):
            try:
                self.linked = links.follow(query)
                self.open(*self.linked)
            except InputError as error:
                self.notice = Notice(str(error), "error")
        if first:
            self.history = History(self.workspace)

    def _return_to_own_work(self) -> None:
        """The browser's Back and Forward can lead to an address that holds nothing itself."""
        for workspace in reversed((*self.history.past, self.workspace)):
            if links.link_to(workspace, self.view)["network"] == links.OWN:
                self.travel(self.history.then(workspace))
                return

    def resume(self, kept: Kept | None) -> None:
        """Take up what this tab did before it was reloaded. A different link goes on top of it."""
        if self.resumed:
            return
        if kept is None and self.awaits_tab and not self.history.past:
            self.notice = Notice(
                "This address belongs to work that no link can hold, and that this tab does not "
                "have. Open its project file, or upload the network again.",
                "warning",
            )
        self.resumed = True
        if kept is None or self.history.past:
            return
        self.history, self.view = kept.history, kept.view
        self.pages = {**kept.pages, **self.pages}
        if self.linked and self.arrival != links.link_to(self.workspace, self.view):
            self.open(*self.linked)
        elif self.arrival.get("network") == links.OWN:
            self._return_to_own_work()

    def kept(self) -> Kept:
        return Kept(self.history, self.view, dict(self.pages))
