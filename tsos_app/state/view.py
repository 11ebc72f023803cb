"""How the work is looked at. Changing it changes no answer, so undo passes over it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

STEPS = ("Seeds", "Initial", "Expanded", "Refined")
SEEDS, INITIAL, EXPANDED, REFINED = range(4)
MARKS = ("names", "seeds", "added", "changed", "halos")  # each can be switched off
_SET_BY_THE_BOARD = {
    "step": int,
    "active": int,
    "tool": str,
    "side_by_side": bool,
    "mark_wrong": bool,
    "suggest": bool,
    "community_names": bool,
    "presenting": bool,
    "hold_lit": bool,
    "overview_has_other": bool,
}


@dataclass(frozen=True)
class Sorting:
    """Of the node table. Column -1 is its own choice, and page None the one with the lit node."""

    column: int = -1
    reversed: bool = False
    slot: int | None = None
    page: int | None = None


@dataclass(frozen=True)
class View:
    step: int = REFINED
    side_by_side: bool = False
    mark_wrong: bool = False
    colour_by: str = "community"
    edge_widths: bool = False
    cut_edges: bool = False
    edge_weights: bool | None = None  # None draws them if they are very uneven
    size_by: str = "auto"
    hidden_marks: tuple[str, ...] = ()
    community_names: bool = False
    hold_lit: bool = False  # the nodes that changed, which are otherwise lit only for a moment
    active: int | None = None
    tool: str = "seed"
    suggest: bool = False
    presenting: bool = False
    panel: str = "Tune"
    detail: str = "Communities"
    inspected: int | None = None
    part: str = "Look"  # of the View panel
    card: str = "community"  # or "node"
    sorting: Sorting = Sorting()
    attribute: str | None = None  # that Details charts
    tie: tuple[int, int] | None = None  # the two slots that the overview lists
    overview_has_other: bool = False

    @property
    def shows_refined(self) -> bool:
        return self.step == REFINED

    def shows(self, detail: str) -> bool:
        return (self.panel, self.detail) == ("Details", detail) and not self.presenting

    def as_the_board_asks(self, changes: Mapping[str, Any]) -> "View":
        allowed: dict[str, Any] = {
            k: v for k, v in changes.items() if type(v) is _SET_BY_THE_BOARD.get(k)
        }
        if isinstance(hidden := changes.get("hidden_marks"), list):
            allowed["hidden_marks"] = tuple(mark for mark in MARKS if mark in hidden)
        if "active" in allowed and self.panel == "Card":
            allowed |= {"card": "community", "inspected": None}
        return replace(self, **allowed)

    def for_another_network(self) -> "View":
        fresh = replace(self, colour_by="community", size_by="auto", sorting=Sorting(), tie=None)
        return replace(fresh, active=None, inspected=None)
