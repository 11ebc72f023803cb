"""The work that the visitor's browser keeps, as far as the server knows of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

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


@dataclass(eq=False)
class Shelf:
    """What the browser holds, and what it is asked to do.

    Attributes
    ----------
    ids : a workspace's identity → the entry that it is written to, for those that are kept.
    wanted : the entry that the browser is asked to hand over.
    unwanted : those that it is asked to delete.
    networks : the keys of the networks that it holds.
    problems : entry → why it cannot be written.
    heard : the number of its last message.
    """

    entries: dict[str, Entry] = field(default_factory=dict)
    ids: dict[str, str] = field(default_factory=dict)
    wanted: str | None = None
    unwanted: set[str] = field(default_factory=set)
    networks: frozenset[str] = frozenset()
    problems: dict[str, str] = field(default_factory=dict)
    heard: int = 0
    _noted: dict[str, str] = field(default_factory=dict)

    def id_of(self, workspace: Workspace) -> str | None:
        return self.ids.get(workspace.identity)

    def place(self, workspace: Workspace, stamp: str = "") -> str:
        """Choose the work's entry: one that holds just this already, or else a new one."""
        twins = (entry.id for entry in self.entries.values() if entry.stamp == stamp)
        self.ids[workspace.identity] = next(twins, None) or new_identity()
        return self.ids[workspace.identity]

    def newest_first(self) -> list[Entry]:
        return sorted(self.entries.values(), key=lambda entry: -entry.saved)

    def note(self, entry: Entry) -> None:
        """The browser is about to write this. One that was deleted stays so until it changes."""
        if self._noted.get(entry.id) != entry.stamp and entry.id not in self.problems:
            self._noted[entry.id] = entry.stamp
            if entry.id not in self.entries or self.entries[entry.id].stamp != entry.stamp:
                self.entries[entry.id] = entry

    def delete(self, entry: str) -> None:
        self.entries.pop(entry, None)
        self.unwanted.add(entry)
        self.problems = {}  # there may be room now

    def hear(self, told: Mapping[str, Any]) -> None:
        self.heard = told["number"]
        listed = [entry for entry in map(_entry, told["entries"]) if entry]
        self.unwanted &= {entry.id for entry in listed}
        self.entries = {entry.id: entry for entry in listed if entry.id not in self.unwanted}
        self.networks = frozenset(entry.network for entry in listed)


def _entry(stored: Any) -> Entry | None:
    try:
        return Entry(
            text(stored, "id"),
            text(stored, "title"),
            part(stored, "seeds", int),
            min(max(part(stored, "saved", int, float), 1e6), 1e10),
            part(stored, "size", int),
            text(stored, "stamp"),
            text(stored, "network"),
        )
    except InputError:
        return None
