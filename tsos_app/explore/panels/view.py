"""How the network looks, where its nodes are, and how much of it is shown."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from tsos_app.canvas.drawing import has_positions
from tsos_app.explore.panels.evidence import change_answer_column
from tsos_app.explore.panels.narrowing import show_narrowing
from tsos_app.scenes.colouring import colourings, draws_weights
from tsos_app.scenes.looks import sizings
from tsos_app.session.answers import Answer, slots_of, stage_shown
from tsos_app.session.placing import map_axes
from tsos_app.session.visit import Visit
from tsos_app.state.view import MARKS
from tsos_app.state.workspace import Layout
from tsos_app.ui.widgets import bind, choose, say
from tsos_core.analysis.attributes import numbers_of
from tsos_core.method.stage import NONE

_MARK_TITLES = dict(
    zip(
        MARKS,
        ("Names", "Your seeds", "Added seeds", "Changed nodes", "Confidence halos"),
        strict=True,
    )
)


def show_view(visit: Visit, answer: Answer) -> None:
    parts = {"Look": _show_look, "Layout": _show_layout, "Narrow": show_narrowing}
    part = visit.view.part
    st.segmented_control(
        "Part",
        parts,
        default=part,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **bind("part", part, lambda new: visit.look(part=new)),
    )
    parts[part](visit, answer)


def _show_look(visit: Visit, answer: Answer) -> None:
    workspace, view = visit.workspace, visit.view
    names: dict[str | None, str] = {None: "Their own", "": "Their ids"}
    namers = [*workspace.short_attributes, workspace.name_attribute]
    names |= {name: f"“{name}”" for name in namers if name and name in workspace.attributes}
    edges = {"": "All alike", "weights": "Weight", "affinity": "Affinity w"}
    if workspace.network.weights is None:
        del edges["weights"]
    with st.container(horizontal=True, gap="xsmall"):
        half = partial(choose, width=152)
        half(
            "Colour nodes by",
            colourings(workspace),
            view.colour_by,
            lambda new: visit.look(colour_by=new),
        )
        half("Size nodes by", sizings(workspace), view.size_by, lambda new: visit.look(size_by=new))
        half(
            "Names",
            names,
            workspace.name_attribute,
            lambda new: visit.change(lambda now: replace(now, name_attribute=new)),
        )
        by_weights = "weights" if draws_weights(workspace.network, view) else ""
        half(
            "Edge width",
            edges,
            "affinity" if view.edge_widths else by_weights,
            lambda new: visit.look(edge_widths=new == "affinity", edge_weights=new == "weights"),
        )

    def tick(title: str, value: bool, change: Callable[[bool], object]) -> None:
        st.checkbox(title, value, width=152, **bind(f"tick-{title}", value, change))

    def show_mark(mark: str, on: bool) -> None:
        hidden = set(visit.view.hidden_marks) - {mark} | ({mark} if not on else set())
        visit.look(hidden_marks=tuple(one for one in MARKS if one in hidden))

    with st.container(horizontal=True, gap="xsmall", key="ticks"):
        tick("Community names", view.community_names, lambda on: visit.look(community_names=on))
        for mark, title in _MARK_TITLES.items():
            tick(
                title.replace("Names", "Node names"),
                mark not in view.hidden_marks,
                partial(show_mark, mark),
            )
        tick("Cut edges", view.cut_edges, lambda on: visit.look(cut_edges=on))
        if workspace.truth_attribute is not None:
            tick("Hide the truth", workspace.truth_hidden, partial(_hide_truth, visit))


def _hide_truth(visit: Visit, hidden: bool) -> None:
    """As evidence, it would show in what was learnt."""
    truth = visit.workspace.truth_attribute
    change_answer_column(visit, truth, lambda now: replace(now, truth_hidden=hidden))


def _show_layout(visit: Visit, answer: Answer) -> None:
    workspace = visit.workspace
    whole, now = workspace.dataset.network, workspace.layout
    numeric = [name for name in workspace.attributes if numbers_of(whole, name) is not None]
    on_a_map = map_axes(whole)
    own = Layout("ours") if has_positions(whole) else Layout()
    layouts = {"By its ties": own}
    if workspace.filters or now.kind == "afresh":
        layouts["By the ties that narrowing leaves"] = Layout("afresh")
    if has_positions(whole):
        layouts = {"The positions that it came with": Layout()} | layouts
    if on_a_map:
        layouts["Map: longitude and latitude"] = Layout("attributes", on_a_map)
    is_scatter = now.kind == "attributes" and now.axes != on_a_map
    pairs = (
        Layout("attributes", (x, y))
        for x in numeric
        for y in numeric
        if x != y and (x, y) != on_a_map
    )
    if scatter := (now if is_scatter else next(pairs, None)):
        layouts["Two attributes as x and y"] = scatter
    grouped = _grouped(visit, answer)
    if now.kind == "grouped" or grouped:
        layouts["Grouped by community"] = now if now.kind == "grouped" else grouped or now

    def lay_out(layout: Layout) -> None:
        visit.change(lambda old: old.laid_out(layout))

    titles = list(layouts)
    title = next((title for title in titles if layouts[title] == now), titles[0])
    st.radio(
        "Place the nodes",
        titles,
        titles.index(title),
        **bind("layout", title, lambda new: lay_out(layouts[new]), titles),
    )
    if is_scatter:
        options = {name: name for name in numeric}
        with st.container(horizontal=True, gap="xsmall"):
            choose(
                "Across",
                options,
                now.axes[0],
                lambda x: lay_out(replace(now, axes=(x, now.axes[1]))),
                width=152,
            )
            choose(
                "Up",
                options,
                now.axes[1],
                lambda y: lay_out(replace(now, axes=(now.axes[0], y))),
                width=152,
            )
    if now.kind == "attributes":
        say("Nodes that lack either value stand in a row underneath.", "quiet")
    if now.kind == "grouped" and grouped:
        st.button("Group them again", disabled=grouped == now, on_click=lay_out, args=(grouped,))
    if workspace.is_laid_out_afresh and workspace.is_one_community:
        say("One community by itself is always laid out by its own ties.", "quiet")
    say("Nodes move only when you choose here, or drag them.", "quiet")


def _grouped(visit: Visit, answer: Answer) -> Layout | None:
    """By the communities on the screen. Nodes that narrowing hides form one more group."""
    workspace, result = visit.workspace, answer.settled
    if result is None:
        return None
    whole = workspace.dataset.network
    groups = np.full(len(whole.nodes), NONE)
    shown = [whole.index[node] for node in workspace.network.nodes] if workspace.filters else ...
    groups[shown] = slots_of(result, stage_shown(result, visit.view).assignment)
    return Layout("grouped", groups=tuple(groups.tolist()))
