"""Applies what the user did on the board."""

from collections.abc import Mapping
from typing import Any

from tsos_app.canvas.component import FOR_ANY_NETWORK
from tsos_app.canvas.drawing import drawing_of
from tsos_app.explore.loading import start_for_me
from tsos_app.session.pinning import unpin
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_core.method.settings import AUTO


def take_board_events(visit: Visit) -> None:
    nodes = visit.workspace.network.nodes
    for event in visit.channel("explore").events():
        # An undo earlier in the same batch may have brought another network back.
        if visit.workspace.network.nodes is nodes or event["type"] in FOR_ANY_NETWORK:
            apply_event(visit, event)


def apply_event(visit: Visit, event: Mapping[str, Any]) -> None:
    nodes = range(len(visit.workspace.network.nodes))
    match event:
        case {"type": "seed", "nodes": list(chosen), "slot": int() | None as target}:
            visit.change(lambda now: now.seeded((n for n in chosen if n in nodes), target))
        case {"type": "view", "changes": dict(changes)}:
            visit.view = visit.view.as_the_board_asks(changes)
        case {"type": "undo"}:
            visit.travel(visit.history.undone())
        case {"type": "redo"}:
            visit.travel(visit.history.redone())
        case {"type": "clear"}:
            visit.change(Workspace.cleared)
        case {"type": "add_community", "slot": int(slot)}:
            visit.change(lambda now: now.with_community(slot))
            visit.look(active=slot)
        case {"type": "remove_community", "slot": int(slot)}:
            visit.change(lambda now: now.without_community(slot))
        case {"type": "rename_community", "slot": int(slot), "name": str(name)}:
            visit.change(lambda now: now.renamed(slot, name))
        case {"type": "move", "node": int(node), "x": x, "y": y} if node in nodes:
            place = drawing_of(visit.workspace.network).from_board((x, y))
            visit.change(lambda now: now.with_moved(node, place))
        case {"type": "inspect", "node": int(node)} if node in nodes:
            visit.look(inspected=node, panel="Node")
        case {"type": "inspect"}:
            visit.look(inspected=None)
        case {"type": "action", "name": str(name)}:
            _act(visit, name)


def _act(visit: Visit, action: str) -> None:
    """The button of a notice."""
    match action.split(":"):
        case ["automatic_tau"]:
            visit.change(lambda now: now.tuned(tau=AUTO))
        case ["diffusion"]:
            visit.change(lambda now: now.tuned(prior="diffusion"))
        case ["betweenness"]:
            visit.change(lambda now: now.tuned(affinity="betweenness"))
        case ["unseed", node]:
            visit.change(lambda now: now.seeded([int(node)], None))
        case ["start"]:
            start_for_me(visit)
        case ["suggest"]:
            visit.look(suggest=True)
        case ["unpin"]:
            unpin(visit)
        case ["seeds" | "data" | "save" as panel]:
            visit.look(panel=panel.title(), presenting=False)
