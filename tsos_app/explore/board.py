"""Explore's board: what it asks for, and what it is given to show."""

from dataclasses import replace
from typing import Any, TypeVar
from urllib.parse import urlencode

import numpy as np

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import (
    MOST_DRAWN_EDGES,
    MOST_DRAWN_NODES,
    Drawing,
    can_be_drawn,
)
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Effect, Pointer, Scene, Spotlight, Story
from tsos_app.explore.autosave import Saving, notices_about
from tsos_app.explore.proposing import offer_of
from tsos_app.scenes.effects import effect_of
from tsos_app.scenes.looks import facts_of, sizes_of
from tsos_app.scenes.notices import notices_for
from tsos_app.scenes.other_methods import beside_others
from tsos_app.scenes.overview import Overview, overview_of
from tsos_app.scenes.story import story_of
from tsos_app.session.advice import Advice, advice_for
from tsos_app.session.answers import Answer, slot_list, slots_of, stage_shown
from tsos_app.session.candidates import read_candidates
from tsos_app.session.comparing import DETAIL, Comparison, compare
from tsos_app.session.jobs import Job
from tsos_app.session.memo import Memo
from tsos_app.session.pinning import pinned
from tsos_app.session.placing import drawing_for
from tsos_app.session.scratch import Looks
from tsos_app.session.visit import Visit
from tsos_app.session.waiting import wait_for
from tsos_app.state.links import OWN
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_core.analysis.nodes import neighbours_of
from tsos_core.graph.network import Network
from tsos_core.method.result import Result

Value = TypeVar("Value")

_ALWAYS = ("chips", "editing", "toolbar", "tabs", "scope", "hints")
FEATURES = (*_ALWAYS, "seeding", "drag", "side_by_side")
_IN_OVERVIEW = (*_ALWAYS, "overview", "edges")
_A_MOMENT = 0.04  # seconds, in which a small network's attributes are read
HINT = "Pick one, then click nodes to make them its seeds."
_TOO_LARGE = (
    f"Networks of over {MOST_DRAWN_NODES:,} nodes or {MOST_DRAWN_EDGES:,} edges are not drawn. "
    "Give seeds under Seeds, and read the answer under Details."
)


def start_drawing(visit: Visit) -> Job[Drawing] | None:
    workspace = visit.workspace
    network = workspace.network
    if not can_be_drawn(network) or visit.awaits_tab:
        return None
    key = network, workspace.layout
    return visit.jobs.compute("drawing", key, lambda progress: drawing_for(workspace, progress))


def show_board(
    visit: Visit,
    answer: Answer,
    laying_out: Job[Drawing] | None,
    loading: Job[Any] | None,
    saving: Saving,
) -> None:
    workspace, view = visit.workspace, visit.view
    dressing = _dress(visit) if laying_out else None
    waiting = [loading] if loading else []
    waiting += [job for job in (laying_out, dressing) if job and job.running]
    is_drawn = not waiting and not visit.awaits_tab
    waiting += [answer.job] if answer.job else []
    is_reading = is_drawn and _is_reading_attributes(visit, may_wait=not waiting)
    drawing = _latest(visit, visit.scratch.drawing, laying_out)
    looks = _latest(visit, visit.scratch.looks, dressing) or {}
    advice, comparison, offer = advice_for(visit, answer), _comparison(visit), offer_of(visit)
    link = visit.address()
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
    notices = notices_about(visit, saving)
    notices += notices_for(visit, answer, advice, has_link=link["network"] != OWN)
    is_awaited = advice.pending or comparison.pending or saving.is_packing or visit.awaits_tab
    is_awaited |= is_reading
    whole = workspace.dataset.network

    scene = Scene(
        features=FEATURES + (("truth",) if workspace.truth else ()),
        view=view,
        communities=() if visit.awaits_tab else workspace.communities,
        seeds={} if visit.awaits_tab else workspace.marked,
        moved=drawing.moves_on_board(workspace.moved) if drawing else (),
        other=None if workspace.settings.exhaustive else workspace.names_and_other[OTHER],
        breadth=workspace.settings.breadth,
        hidden_slots=sorted(set(workspace.outside.seeds.values())),
        filters=workspace.filter_titles,
        remaining=_remaining(workspace.network, whole),
        family=f"{id(whole.nodes):x}",
        hint=HINT,
        message=message,
        notices=[offer.notice(workspace)] if offer else notices,
        answer=answer.id,
        effect=None if offer else _effect(visit),
        corrections=list(workspace.corrected.items()),
        pointers=[Pointer(one.node, one.reason) for one in advice.pointers],
        doubted=[doubt.node for doubt in advice.doubts],
        spotlight=Spotlight(offer.members, slot=offer.slot) if offer else _spotlight(visit, answer),
        ringed=offer.seed if offer else None,
        can_undo=bool(visit.history.past),
        can_redo=bool(visit.history.future),
        pending=bool(waiting) or is_awaited,
        stale=answer.stale or loading is not None,
        task=task,
        done=job.done if job else 0.0,
        query=None if visit.awaits_tab else urlencode(link),
    )
    graph, overview = drawing.payload if drawing else None, None
    if view.shows("Overview") and (result := answer.result) and _is_current(workspace, result):
        places = drawing.positions if drawing else None
        overview = overview_of(workspace, result, places, view.overview_has_other)
        graph, looks, scene = overview.graph, {"sizes": overview.sizes}, _over(scene, overview)
    visit.scratch.overview_ties = overview.ties if overview else ()
    story = None if visit.awaits_tab else _story(visit, answer, advice, comparison, overview)
    visit.channel("explore").show(scene, graph, story, **looks)
    if is_drawn:
        visit.scratch.preparation.ensure(workspace)
    elif laying_out and laying_out.running and not answer.job:
        visit.scratch.preparation.cancel()  # a new picture goes first


def _effect(visit: Visit) -> Effect | None:
    """Worked out once, for the stage that was on the screen when the answer came."""
    if (change := visit.scratch.changes.leading_to(visit.workspace)) is None:
        return None
    if (known := visit.scratch.effect.get(change)) is None:
        known = (effect_of(change, visit.view),)
        visit.scratch.effect.put(change, known)
    return known[0]


def _is_reading_attributes(visit: Visit, may_wait: bool) -> bool:
    job = read_candidates(visit)
    return not wait_for(visit, job, _A_MOMENT) if may_wait else job.running


def _dress(visit: Visit) -> Job[Looks]:
    workspace, size_by = visit.workspace, visit.view.size_by
    key = workspace.name_attribute, workspace.truth_attribute, workspace.truth_hidden, size_by
    return visit.jobs.compute(
        "looks",
        (workspace.network, key),
        lambda progress: {
            "facts": facts_of(workspace),
            "sizes": sizes_of(workspace, size_by, progress),
        },
    )


def _latest(visit: Visit, memo: Memo[Value], job: Job[Value] | None) -> Value | None:
    """The job's value or, while it runs, the one before it for the same nodes."""
    nodes = visit.workspace.network.nodes
    if job and job.latest:
        memo.put(nodes, job.latest)
    return memo.get(nodes) if job else None


def _comparison(visit: Visit) -> Comparison:
    """It is kept for the panel, which must show the same as the board."""
    view, comparison = visit.view, Comparison()
    if (view.panel, view.detail) == ("Details", DETAIL) and visit.workspace.seeds:
        comparison = compare(visit.jobs, visit.workspace, visit.pages.get("methods", ["louvain"]))
    visit.scratch.comparison = comparison
    return comparison


def _is_current(workspace: Workspace, result: Result) -> bool:
    """An answer that is out of date may still have a community that was removed."""
    return set(slot_list(result)) <= set(workspace.names_and_other)


def _over(scene: Scene, overview: Overview) -> Scene:
    """Without all that points at a node of the network."""
    tie = set(scene.view.tie or ())
    return replace(
        scene,
        features=_IN_OVERVIEW,
        view=replace(scene.view, side_by_side=False, tool="pick", community_names=False),
        moved=(),
        effect=scene.effect and replace(scene.effect, nodes=scene.effect.nodes[:0]),
        corrections=(),
        pointers=(),
        doubted=(),
        spotlight=None,
        ringed=None,
        family="",
        chosen_edge=next(
            (edge for edge, ends in enumerate(overview.ties) if set(ends) == tie), None
        ),
    )


def _story(
    visit: Visit, answer: Answer, advice: Advice, comparison: Comparison, overview: Overview | None
) -> Payload:
    """Packed again only when something in it has changed."""
    workspace, view, pin, result = visit.workspace, visit.view, pinned(visit), answer.result
    key = (
        (workspace.network, workspace.truth_attribute, workspace.truth_hidden, workspace.settings),
        (len(workspace.seeds), workspace.communities, result, pin, advice.rated),
        (view.colour_by, view.edge_widths, view.edge_weights, view.cut_edges, comparison.key),
        overview and (view.overview_has_other, overview.picture.edge_widths is None),
    )
    if (packed := visit.scratch.story.get(key)) is None:
        story = story_of(workspace, result, view, pin, advice.rated)
        story = beside_others(story, workspace, comparison)
        if overview:
            story = overview.told(story)
        elif not can_be_drawn(workspace.network):
            story = Story([replace(step, pictures=()) for step in story.steps])
        packed = pack(story)
        visit.scratch.story.put(key, packed)
    return packed


def _spotlight(visit: Visit, answer: Answer) -> Spotlight | None:
    """Only while the panel that asked for it is open, so that a dimmed picture explains itself."""
    workspace, view, result = visit.workspace, visit.view, answer.result
    if view.presenting or not (view.panel == "Card" or view.shows("Nodes")):
        return None
    if view.inspected is not None:
        neighbours, _ = neighbours_of(workspace.network, view.inspected)
        return Spotlight(np.append(neighbours, view.inspected), view.inspected)
    slot = workspace.active_slot(view.active) if view.panel == "Card" else view.sorting.slot
    if result is None or slot not in slot_list(result):
        return None
    members = np.flatnonzero(slots_of(result, stage_shown(result, view).assignment) == slot)
    return Spotlight(members) if len(members) else None


def _remaining(part: Network, whole: Network) -> str:
    if len(part.nodes) == len(whole.nodes) and len(part.edges) < len(whole.edges):
        return f"{len(part.edges):,} of {len(whole.edges):,} edges"
    return f"{len(part.nodes):,} of {len(whole.nodes):,} nodes"
