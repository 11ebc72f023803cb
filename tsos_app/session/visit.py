"""One visitor's place in the app. It changes; the values that it holds do not."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tsos_app.canvas.component import Channel
from tsos_app.canvas.scene import Notice
from tsos_app.session.browser_storage import BrowserStorage
from tsos_app.session.cache import Cache
from tsos_app.session.jobs import Jobs
from tsos_app.session.scratch import Scratch
from tsos_app.state import links
from tsos_app.state.history import History
from tsos_app.state.opening import SharedWork, first_sight, shared_work
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.support.hosting import limit

EXPLORE = ""  # the path of the first page
NOT_HERE = Notice(
    "This address stands for work that this browser does not keep. Open its project file, or "
    "upload the network again.",
    "warning",
)


@dataclass(frozen=True)
class Kept:
    """What outlives a reload."""

    history: History
    view: View
    pages: Mapping[str, Any]
    records: Mapping[str, str]


KEPT: Cache[Kept] = Cache(most_entries=500, most_bytes=limit(2 << 30, public=60 << 20))


@dataclass(eq=False)
class Visit:
    """`pages` holds what pages keep beyond a reload, and `scratch` what they can redo."""

    key: str = field(default_factory=secrets.token_urlsafe)
    history: History = field(default_factory=lambda: History(first_sight()[0]))
    view: View = field(default_factory=View)
    pages: dict[str, Any] = field(default_factory=dict)
    scratch: Scratch = field(default_factory=Scratch)
    jobs: Jobs = field(default_factory=Jobs)
    storage: BrowserStorage = field(default_factory=BrowserStorage)
    shared: SharedWork | None = field(default_factory=shared_work)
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
        """True while only the browser can say what the work is."""
        is_own = self.arrival.get("network") == links.OWN
        return self.storage.wanted is not None or (is_own and not self.resumed)

    def channel(self, name: str) -> Channel:
        return self.channels.setdefault(name, Channel(name, self.key))

    def change(self, verb: Callable[[Workspace], Workspace]) -> None:
        """One step that can be undone. If it is refused, the work stays and a notice says why."""
        self.catch_up()
        try:
            self.travel(self.history.then(verb(self.workspace)))
        except InputError as error:
            self.notice = Notice(str(error), "error")

    def travel(self, history: History) -> None:
        self._show(history)
        if self.shared:
            self.shared.move_to(history)

    @property
    def is_behind(self) -> bool:
        """Whether a notebook's work has been changed in another tab."""
        return self.shared is not None and self.shared.history is not self.history

    def catch_up(self) -> None:
        if self.shared and self.is_behind:
            self._show(self.shared.history)

    def _show(self, history: History) -> None:
        if history.present.network.nodes != self.workspace.network.nodes:
            is_part = history.present.dataset.network.nodes == self.workspace.dataset.network.nodes
            self.view = (
                replace(self.view, inspected=None) if is_part else self.view.for_another_network()
            )
            self.scratch.settled = None
            self.pages.pop("pin", None)
            self.pages.pop("unconfirmed", None)
            self.jobs.cancel("loading")
        self.history, self.notice = history, None

    def look(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)

    def open(self, workspace: Workspace, view: View) -> None:
        self.change(lambda _: workspace)
        self.view = replace(view, presenting=self.view.presenting)

    def ask_for(self, entry: str) -> None:
        """Open work that the browser keeps, once it has handed it over."""
        self.jobs.cancel("loading")
        self.storage.open(entry)

    def address(self) -> dict[str, str]:
        """The link or, for work that none can hold, its entry in the browser."""
        link, entry = links.link_to(self.workspace, self.view), self.storage.id_of(self.workspace)
        return link | {"work": entry} if entry and link["network"] == links.OWN else link

    def arrive(self, page: str, query: Mapping[str, str]) -> None:
        """On coming to a page, from outside or from another page."""
        first = self.page is None
        self.page, self.arrival = page, query
        self.catch_up()
        if page == EXPLORE:
            self._follow(query, first)

    def _follow(self, query: Mapping[str, str], first: bool) -> None:
        if query.get("network") == links.OWN:
            self.linked = None
            if self.resumed or not first:
                self._return_to_own_work(query.get("work"))
            return
        if first or {"v", "network", "state"} & set(query):
            self.storage.wanted = None
            try:
                self.linked = links.follow(query)
                self.open(*self.linked)
            except InputError as error:
                self.notice = Notice(str(error), "error")
        if first and not self.shared:
            self.history = History(self.workspace)

    def _return_to_own_work(self, entry: str | None) -> None:
        """A reload, a bookmark, Back and Forward all lead to an address that holds nothing."""
        for workspace in reversed((*self.history.past, self.workspace)):
            is_own = links.link_to(workspace, self.view)["network"] == links.OWN
            if is_own and entry in (None, self.storage.id_of(workspace)):
                self.travel(self.history.then(workspace))
                return
        if entry:
            self.ask_for(entry)
        else:
            self.notice = NOT_HERE

    def resume(self, kept: Kept | None, last: Mapping[str, str] | None = None) -> None:
        """Take up what this tab did before. A different link goes on top of it.

        `last` is Explore's address as the tab last had it, where it did not arrive with that.
        """
        if self.resumed:
            return
        self.resumed = True
        if self.history.past and not self.shared:
            return
        if kept:
            self.history, self.view = kept.history, kept.view
            self.pages = {**kept.pages, **self.pages}
            self.storage.ids = dict(kept.records)
        if self.shared:
            self.catch_up()
        elif last is not None:
            if not kept:
                self._follow(last, first=True)
        elif self.arrival.get("network") == links.OWN:
            self._return_to_own_work(self.arrival.get("work"))
        elif kept and self.linked and self.arrival != self.address():
            self.open(*self.linked)

    def kept(self) -> Kept:
        return Kept(self.history, self.view, dict(self.pages), self.storage.ids)
