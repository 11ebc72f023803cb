"""Explore's board: what it asks for, and what it is given to show."""

from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import numpy as np

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import (
    MOST_DRAWN_EDGES,
    MOST_DRAWN_NODES,
    Drawing,
    can_be_drawn,
    drawing_of,
)
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Pointer, Scene, Spotlight, Story
from tsos_app.scenes.notices import notices_for
from tsos_app.scenes.other_methods import beside_others
from tsos_app.scenes.story import story_of
from tsos_app.session.advice import Advice, advice_for
from tsos_app.session.answers import Answer, slots_of
from tsos_app.session.comparing import Comparison, comparison_for
from tsos_app.session.jobs import Job
from tsos_app.session.pinning import pinned
from tsos_app.session.visit import Visit
from tsos_app.state.links import OWN, link_to
from tsos_app.state.view import REFINED
from tsos_core.analysis.nodes import neighbours_of

FEATURES = ("chips", "editing", "seeding", "drag", "toolbar", "tabs", "side_by_side")
HINT = "Pick one, then click nodes to make them its seeds."
_TOO_LARGE = (
    f"Networks of over {MOST_DRAWN_NODES:,} nodes or {MOST_DRAWN_EDGES:,} edges are not drawn. "
    "Give seeds under Seeds, and read the answer under Details."
)


def start_drawing(visit: Visit) -> Job[Drawing] | None:
    network = visit.workspace.network
    if not can_be_drawn(network) or visit.awaits_tab:
        return None
    return visit.jobs.compute("drawing", network, lambda progress: drawing_of(network, progress))


def show_board(
    visit: Visit, answer: Answer, laying_out: Job[Drawing] | None, loading: Job[Any] | None
) -> None:
    workspace = visit.workspace
    waiting = [loading] if loading else []
    waiting += [laying_out] if laying_out and laying_out.running else []
    waiting += [answer.job] if answer.job else []
    drawing = laying_out.latest if laying_out else None
    advice = advice_for(visit, answer)
    comparison = comparison_for(visit)
    link = link_to(workspace, visit.view)
    job = waiting[0] if waiting else None

    if visit.awaits_tab:
        message = "Looking for your work…"
    elif laying_out is None:
        message = _TOO_LARGE
    else:
        message = str(laying_out.error or "Placing the nodes…")
    task = job.task if job else ""
    if job and job is answer.job:
        task = f"{'Out of date' if answer.stale else 'Preview'}. {task}" if answer.result else task

    scene = Scene(
        features=FEATURES + (("truth",) if workspace.truth else ()),
        view=visit.view,
        communities=() if visit.awaits_tab else workspace.communities,
        seeds={} if visit.awaits_tab else workspace.seeds,
        moved=drawing.moves_on_board(workspace.moved) if drawing else (),
        hint=HINT,
        message=message,
        notices=list(notices_for(visit, answer, advice, has_link=link["network"] != OWN)),
        pointers=[Pointer(one.node, one.reason) for one in advice.pointers],
        doubted=[doubt.node for doubt in advice.doubts],
        spotlight=_spotlight(visit, answer),
        can_undo=bool(visit.history.past),
        can_redo=bool(visit.history.future),
        pending=bool(waiting) or advice.pending or comparison.pending or visit.awaits_tab,
        stale=answer.stale or loading is not None,
        task=task,
        done=job.done if job else 0.0,
        query=None if visit.awaits_tab else urlencode(link),
    )
    story = None if visit.awaits_tab else _story(visit, answer, advice, comparison)
    visit.channel("explore").show(scene, drawing.payload if drawing else None, story)


def _story(visit: Visit, answer: Answer, advice: Advice, comparison: Comparison) -> Payload:
    """Packed again only when something in it has changed."""
    workspace, view, pin = visit.workspace, visit.view, pinned(visit)
    key = (
        (workspace.dataset, workspace.truth_attribute, workspace.settings.stages),
        (
            len(workspace.seeds),
            workspace.communities,
            answer.result,
            pin,
            advice.uncertainty is None,
        ),
        (view.colour_by, view.edge_widths, view.cut_edges, comparison.key),
    )
    if visit.scratch.get("story", (None,))[0] != key:
        story = story_of(workspace, answer.result, view, pin, advice.uncertainty)
        story = beside_others(story, workspace, comparison)
        if not can_be_drawn(workspace.network):
            story = Story([replace(step, pictures=()) for step in story.steps])
        visit.scratch["story"] = key, pack(story)
    return visit.scratch["story"][1]


def _spotlight(visit: Visit, answer: Answer) -> Spotlight | None:
    """Only while the panel that asked for it is open, so that a dimmed picture explains itself."""
    view, result = visit.view, answer.result
    if view.presenting:
        return None
    if view.panel == "Node" and view.inspected is not None:
        neighbours, _ = neighbours_of(visit.workspace.network, view.inspected)
        return Spotlight(np.append(neighbours, view.inspected), view.inspected)
    if (view.panel, view.detail) == ("Details", "Communities") and view.spotlight and result:
        stage = result.stages[-1 if view.step == REFINED else 0]
        members = np.isin(slots_of(result, stage.assignment), view.spotlight)
        return Spotlight(np.flatnonzero(members), isolate=view.isolate) if members.any() else None
    return None
