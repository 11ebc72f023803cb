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
    "presenting": bool,
}


@dataclass(frozen=True)
class View:
    step: int = REFINED
    side_by_side: bool = False
    mark_wrong: bool = False
    colour_by: str = "community"
    edge_widths: bool = False
    cut_edges: bool = False
    edge_weights: bool = False
    size_by: str = "auto"
    hidden_marks: tuple[str, ...] = ()
    community_names: bool = False
    active: int | None = None
    tool: str = "seed"
    suggest: bool = False
    presenting: bool = False
    panel: str = "Tune"
    detail: str = "Communities"
    inspected: int | None = None
    spotlight: tuple[int, ...] = ()  # slots
    isolate: bool = False

    def as_the_board_asks(self, changes: Mapping[str, Any]) -> "View":
        allowed: dict[str, Any] = {
            k: v for k, v in changes.items() if type(v) is _SET_BY_THE_BOARD.get(k)
        }
        return replace(self, **allowed)

    def for_another_network(self) -> "View":
        return replace(self, colour_by="community", active=None, inspected=None, spotlight=())
