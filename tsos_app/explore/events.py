"""Applies what the user did on the board, or in a sheet."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from tsos_app.canvas.component import FOR_ANY_NETWORK
from tsos_app.explore import proposing
from tsos_app.explore.splitting import widen
from tsos_app.session.advice import confirm, note_click
from tsos_app.session.answers import slots_of, stage_shown
from tsos_app.session.candidates import candidates_for
from tsos_app.session.new_version import carry_over
from tsos_app.session.pinning import unpin
from tsos_app.session.placing import drawing_for, map_axes
from tsos_app.session.visit import Visit
from tsos_app.state.naming import seeded_by_hand
from tsos_app.state.narrowing import Filter, with_step
from tsos_app.state.view import Sorting
from tsos_app.state.workspace import Layout, Workspace
from tsos_core.method.settings import ALL, AUTO

Event = Mapping[str, Any]
_TUNED_ON_THE_BOARD = ("exhaustive", "breadth", "tau", "delta")


def take_board_events(visit: Visit) -> None:
    if visit.awaits_tab:  # the board repeats them until the work that they meant is back
        return
    nodes = visit.workspace.network.nodes
    for event in visit.channel("explore").events():
        # An undo earlier in the same batch may have brought another network back.
        if visit.workspace.network.nodes is nodes or event["type"] in FOR_ANY_NETWORK:
            apply_event(visit, event)


def apply_event(visit: Visit, event: Event) -> None:
    _change_the_work(visit, event)
    _change_the_view(visit, event)


def _change_the_work(visit: Visit, event: Event) -> None:
    workspace = visit.workspace
    nodes = range(len(workspace.network.nodes))
    match event:
        case {"type": "seed", "nodes": list(chosen), "slot": int() | None as target}:
            chosen = [node for node in chosen if node in nodes]
            visit.change(lambda now: seeded_by_hand(now, chosen, target))
            note_click(visit, chosen if len(chosen) == 1 else ())
            if len(chosen) == 1 and visit.view.shows("Nodes"):
                _light(visit, chosen[0])
        case {"type": "correct", "node": int(node), "slot": int(slot)} if node in nodes:
            visit.change(lambda now: now.with_correction(node, slot))
        case {"type": "undo"}:
            visit.travel(visit.history.undone())
        case {"type": "redo"}:
            visit.travel(visit.history.redone())
        case {"type": "clear"}:
            visit.change(Workspace.cleared)
        case {"type": "tune", "settings": dict(asked)}:
            settings = {name: asked[name] for name in _TUNED_ON_THE_BOARD if name in asked}
            visit.change(lambda now: now.tuned(**settings))
        case {"type": "evidence", "title": str(title), "ticked": bool(ticked)}:
            _tick(visit, title, ticked)
        case {"type": "add_community", "slot": int(slot)}:
            visit.change(lambda now: now.with_community(slot))
            visit.look(active=slot)
        case {"type": "remove_community", "slot": int(slot)}:
            visit.change(lambda now: now.without_community(slot))
        case {"type": "rename_community", "slot": int(slot), "name": str(name)}:
            visit.change(lambda now: now.renamed(slot, name))
        case {"type": "recolour_community", "slot": int(slot), "colour": str(colour)}:
            visit.change(lambda now: now.recoloured(slot, colour))
        case {"type": "merge", "slot": int(slot), "into": int(into)}:
            visit.change(lambda now: now.merged(slot, into))
            visit.look(active=into)
        case {"type": "move", "node": int(node), "x": x, "y": y} if node in nodes:
            place = drawing_for(workspace).from_board((x, y))
            visit.change(lambda now: now.with_moved(node, place))
        case {"type": "narrow_to", "slot": int(slot)}:
            narrow_to_community(visit, slot)
        case {"type": "narrow_to", "node": int(node)} if node in nodes:
            narrow(visit, Filter("around", 1, workspace.network.nodes[node]))
        case {"type": "widen", "place": int(step)} if 0 <= step < len(workspace.filters):
            widen(visit, step)
        case {"type": "action", "name": str(name)}:
            _act(visit, name)


def _change_the_view(visit: Visit, event: Event) -> None:
    view, nodes = visit.view, range(len(visit.workspace.network.nodes))
    match event:
        case {"type": "view", "changes": dict(changes)}:
            visit.view = view.as_the_board_asks(changes)
        case {"type": "inspect", "node": int(node)} if node in nodes and not view.shows("Nodes"):
            visit.look(inspected=node, panel="Card", card="node")
        case {"type": "inspect" | "light", "node": int(node)} if node in nodes:
            _light(visit, node)
        case {"type": "inspect"}:
            visit.look(inspected=None)
        case {"type": "card", "slot": int(slot)}:
            visit.look(
                active=slot, panel="Card", card="community", inspected=None, presenting=False
            )
        case {"type": "table", "slot": int() | None as only}:
            visit.look(panel="Details", detail="Nodes", sorting=Sorting(slot=only))
        case {"type": "sort", "column": int(column), "reversed": bool(turned)}:
            visit.look(sorting=Sorting(column, turned, view.sorting.slot, page=0))
        case {"type": "sort", "page": int(page)} if page >= 0:
            visit.look(sorting=replace(view.sorting, page=page))
        case {"type": "evidence_list", "opened": bool(opened)}:
            visit.scratch.shows_evidence = opened
        case {"type": "attribute", "name": str(name)}:
            visit.look(attribute=name)
        case {"type": "tie", "slots": [int(first), int(second)]}:
            visit.look(tie=(first, second))
        case {"type": "tie"}:
            visit.look(tie=None)
        case {"type": "edge", "edge": int(edge)} if ties := visit.scratch.overview_ties:
            visit.look(tie=ties[edge] if edge < len(ties) else None)


def _tick(visit: Visit, title: str, ticked: bool) -> None:
    """A ticked column that is not on offer, as from a file, goes by its own name."""
    offered = {one.title: one.columns for one in candidates_for(visit) or ()}
    columns = offered.get(title, (title,))
    verb = Workspace.with_evidence if ticked else Workspace.without_evidence
    visit.change(lambda now: verb(now, columns))


def _light(visit: Visit, node: int) -> None:
    """The node table turns to the node's page."""
    visit.look(inspected=node, sorting=replace(visit.view.sorting, page=None))


def narrow(visit: Visit, step: Filter) -> None:
    visit.change(lambda now: now.narrowed(with_step(now.filters, step)))


def narrow_to_community(visit: Visit, slot: int) -> None:
    """Its members are those on the screen now, and stay so while it is split."""
    workspace, result = visit.workspace, visit.scratch.settled
    if result is None or slot not in workspace.names_and_other:
        return
    members = np.flatnonzero(slots_of(result, stage_shown(result, visit.view).assignment) == slot)
    ids = tuple(workspace.network.nodes[node] for node in members)
    narrow(visit, Filter("community", name=workspace.names_and_other[slot], values=ids))
    visit.look(panel="Tune")


def _act(visit: Visit, action: str) -> None:
    """The button of a notice."""
    match action.split(":"):
        case ["automatic_tau"]:
            visit.change(lambda now: now.tuned(tau=AUTO))
        case ["best_prior"]:
            visit.change(lambda now: now.tuned(prior=AUTO))
        case ["evidence"]:
            visit.look(panel="Tune", presenting=False)
            visit.scratch.shows_more, visit.scratch.shows_evidence = False, True
            visit.scratch.evidence_offered_on = None
        case ["leave_out"]:
            visit.change(lambda now: now.tuned(exhaustive=False))
        case ["breadth", way]:
            present = visit.workspace.settings.used_breadth
            breadth = min(max(present + (0.2 if way == "broader" else -0.2), 0), 1)
            visit.change(lambda now: now.tuned(breadth=round(breadth, 3)))
        case ["card", community]:
            _change_the_view(visit, {"type": "card", "slot": int(community)})
        case ["free_corrections"]:
            visit.change(lambda now: replace(now, corrections={}))
        case ["reading"]:
            visit.look(panel="Data", presenting=False)
        case ["narrowing"]:
            visit.look(panel="View", part="Narrow", presenting=False)
            visit.scratch.narrowing_menus["Keep"] = "strongest"
        case ["positive"]:
            narrow(visit, Filter("positive"))
        case ["all_ties"]:
            visit.change(lambda now: now.tuned(strongest=ALL))
        case ["map"] if axes := map_axes(visit.workspace.dataset.network):
            visit.change(lambda now: now.laid_out(Layout("attributes", axes)))
        case ["unseed", node]:
            visit.change(lambda now: seeded_by_hand(now, [int(node)], None))
        case ["alone", node] if (slot := visit.workspace.marked.get(int(node))) is not None:
            visit.change(lambda now: now.with_correction(int(node), slot))
        case ["take_back"] if change := visit.scratch.changes.leading_to(visit.workspace):
            for _ in range(change.steps):
                visit.travel(visit.history.undone())
        case ["keep", node]:
            confirm(visit, int(node))
        case ["start"]:
            proposing.start_for_me(visit)
        case ["find"]:
            proposing.find_another(visit)
        case ["adopt"]:
            proposing.adopt(visit)
        case ["decline"]:
            visit.scratch.offer = None
        case ["suggest"]:
            visit.look(suggest=True)
        case ["reopen", entry]:
            visit.ask_for(entry)
        case ["carry_over"]:
            carry_over(visit)
        case ["unpin"]:
            unpin(visit)
        case ["seeds" | "save" as panel]:
            visit.look(panel=panel.title(), presenting=False)
