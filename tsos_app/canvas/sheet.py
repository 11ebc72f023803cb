"""Lists and tables for a panel, whose rows lead back to the board. js/controls/sheet.js draws them.

An `event` is sent by the board when its text is clicked, like any gesture on the network.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Event = Mapping[str, Any]


@dataclass(frozen=True)
class Cell:
    """`colour` is a dot before the text, `share` a bar behind it, and `shade` its paper and ink.

    The terms in a heading explain themselves, unless it `is_users_own`.
    """

    text: str
    event: Event | None = None
    colour: str | None = None
    share: float | None = None
    shade: tuple[str, str] | None = None
    is_users_own: bool = False


@dataclass(frozen=True)
class Text:
    """`style` is "title", "heading", "quiet" or none."""

    text: str
    style: str = ""
    colour: str | None = None
    kind: str = "text"


@dataclass(frozen=True)
class Table:
    """`wordy` columns are set left. `style` is "tall", "short" or "matrix" to scroll."""

    label: str
    headings: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    marked: int | None = None
    wordy: Sequence[int] = (0,)
    style: str = ""
    kind: str = "table"


@dataclass(frozen=True)
class Buttons:
    buttons: Sequence[Cell]
    kind: str = "buttons"


@dataclass(frozen=True)
class Menu:
    label: str
    options: Sequence[Cell]
    kind: str = "menu"


@dataclass(frozen=True)
class Tick:
    """Its event is sent with `ticked`, the new state. `share` is a bar behind the `note`."""

    text: str
    ticked: bool
    event: Event
    note: str = ""
    share: float | None = None


@dataclass(frozen=True)
class Ticks:
    label: str
    ticks: Sequence[Tick]
    kind: str = "ticks"


@dataclass(frozen=True)
class Folded:
    """Blocks that a click on the label unfolds. The event is sent with `opened`, the new state."""

    label: str
    blocks: Sequence["Block"]
    note: str = ""
    opened: bool = False
    event: Event | None = None
    kind: str = "folded"


@dataclass(frozen=True)
class Image:
    node: int
    kind: str = "image"


@dataclass(frozen=True)
class Copyable:
    """One line of text, with a button that copies it."""

    label: str
    text: str
    kind: str = "copyable"


@dataclass(frozen=True)
class Strip:
    """The room under a dial, which explore/afterthoughts.py fills with bars."""

    dial: str
    symbol: str
    highest: float
    help: str
    kind: str = "strip"


Block = Strip | Copyable | Text | Table | Buttons | Menu | Ticks | Folded | Image


def cells(*texts: str) -> list[Cell]:
    return list(map(Cell, texts))
