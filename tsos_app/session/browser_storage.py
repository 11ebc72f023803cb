"""What the server knows of the work that the visitor's browser keeps. See explore/autosave.py."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from tsos_app.state.choices import part, text
from tsos_app.state.workspace import Workspace, new_identity
from tsos_core.errors import InputError


@dataclass(frozen=True)
class Entry:
    """One piece of work. `saved` is in seconds since 1970, and `network` is a key or ""."""

    id: str
    title: str
    seeds: int
    saved: float
    size: int
    stamp: str
    network: str


@dataclass(frozen=True)
class Request:
    """The browser does each once, in their order."""

    kind: Literal["open", "delete"]
    id: str


@dataclass(eq=False)
class BrowserStorage:
    """The browser's last report, and what has been asked of it.

    Attributes
    ----------
    ids : a workspace's identity → the entry that it is written to, for those that are kept.
    requests, done : all that was asked in this visit, and how many of those the browser has done.
    wanted : the entry that is to be opened, until that has succeeded or failed.
    networks : the keys of the networks that the browser holds, written or not.
    problems : entry → "full", "refused" or "deleted".
    heard : the number of the last report.
    """

    entries: dict[str, Entry] = field(default_factory=dict)
    ids: dict[str, str] = field(default_factory=dict)
    requests: list[Request] = field(default_factory=list)
    done: int = 0
    wanted: str | None = None
    networks: frozenset[str] = frozenset()
    problems: dict[str, str] = field(default_factory=dict)
    heard: int = 0

    def id_of(self, workspace: Workspace) -> str | None:
        return self.ids.get(workspace.identity)

    def newest_first(self) -> list[Entry]:
        return sorted(self.entries.values(), key=lambda entry: -entry.saved)

    def entry_stamped(self, stamp: str) -> str | None:
        """One that holds just this work already."""
        return next((entry.id for entry in self.entries.values() if entry.stamp == stamp), None)

    def assign(self, workspace: Workspace, entry: str) -> None:
        """Other work loses its claim to it, or an undo could write older work over newer."""
        for identity in self._writing_to(entry):
            del self.ids[identity]
        self.ids[workspace.identity] = entry

    def expect(self, entry: Entry) -> None:
        """The browser is handed this, and reports only if it cannot write it."""
        if entry.id in self.problems or entry.id in self._being_deleted():
            return
        if entry.id not in self.entries or self.entries[entry.id].stamp != entry.stamp:
            self.entries[entry.id] = entry

    def open(self, entry: str) -> None:
        self.wanted = entry
        self.requests.append(Request("open", entry))

    def delete(self, entry: str) -> None:
        self.entries.pop(entry, None)
        self.requests.append(Request("delete", entry))

    def hear(self, report: Mapping[str, Any]) -> None:
        self.heard, self.done = report["number"], report["done"]
        self.networks = frozenset(report["networks"])
        listed = filter(None, map(_entry, report["entries"]))
        going = self._being_deleted()
        self.entries = {entry.id: entry for entry in listed if entry.id not in going}
        self.problems = {}
        if report["problem"] == "taken":
            for identity in self._writing_to(report["entry"]):
                self.ids[identity] = new_identity()
        elif report["problem"]:
            self.problems[report["entry"]] = report["problem"]

    def _writing_to(self, entry: str) -> list[str]:
        return [identity for identity, own in self.ids.items() if own == entry]

    def _being_deleted(self) -> set[str]:
        return {request.id for request in self.requests[self.done :] if request.kind == "delete"}


def _entry(stored: Any) -> Entry | None:
    try:
        return Entry(
            text(stored, "id"),
            text(stored, "title"),
            part(stored, "seeds", int),
            min(max(part(stored, "saved", int, float), 1e6), 1e10),  # a date that can be shown
            part(stored, "size", int),
            text(stored, "stamp"),
            text(stored, "network"),
        )
    except InputError:
        return None
