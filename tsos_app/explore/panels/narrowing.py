"""The form for one more step of narrowing."""

from typing import TypeVar

import numpy as np
import streamlit as st

from tsos_app.explore.events import narrow, narrow_to_community
from tsos_app.session.answers import Answer, slot_list
from tsos_app.session.visit import Visit
from tsos_app.state.narrowing import Filter, narrowed, with_step
from tsos_app.state.workspace import Layout, Workspace
from tsos_app.ui.widgets import choose, say
from tsos_app.ui.wording import counted
from tsos_core.analysis.truth import truth_of
from tsos_core.errors import InputError
from tsos_core.graph.coreness import coreness

Value = TypeVar("Value")
_MOST_VALUES = 2000


def show_narrowing(visit: Visit, answer: Answer) -> None:
    workspace = visit.workspace
    kinds = {
        "degree": "Nodes of at least a degree",
        "core": "Nodes of at least a coreness",
        "weight": "Edges of at least a weight",
        "strongest": "Each node's strongest ties",
        "significant": "Ties that are significant for a node",
        "positive": "Positive ties only",
        "component": "The largest component",
        "attribute": "Some values of an attribute",
        "around": "The surroundings of a node",
        "community": "One community",
    }
    weights = workspace.dataset.network.weights
    lacks = {
        "strongest": weights is None,
        "significant": weights is None,
        "positive": workspace.network.weights is None or (workspace.network.weights >= 0).all(),
        "weight": workspace.network.weights is None or not len(workspace.network.edges),
        "attribute": not workspace.short_attributes,
        "community": answer.settled is None,
    }
    kinds = {kind: title for kind, title in kinds.items() if not lacks.get(kind)}
    kind = _remembered(visit, "Keep", kinds)
    if kind == "community" and answer.settled:
        names = {
            s: name
            for s, name in workspace.names_and_other.items()
            if s in slot_list(answer.settled)
        }
        slot = _remembered(visit, "Community", names)
        st.button("Narrow", type="primary", on_click=narrow_to_community, args=(visit, slot))
    elif step := _step(visit, kind):
        try:
            part = narrowed(workspace.dataset.network, with_step(workspace.filters, step))
        except InputError as error:
            say(str(error))
        else:
            st.button("Narrow", type="primary", on_click=narrow, args=(visit, step))
            say(
                f"That leaves {counted(len(part.nodes), 'node')} and "
                f"{counted(len(part.edges), 'edge')}."
            )
    if workspace.filters and not workspace.is_laid_out_afresh:
        st.button("Lay out again", on_click=visit.change, args=(_laid_out_again,))
    say(
        "The method runs on what is left. Each step stands above the network, where it can be "
        "removed, and seeds outside it are kept for when they return.",
        "quiet",
    )


def _laid_out_again(workspace: Workspace) -> Workspace:
    return workspace.laid_out(Layout("afresh"))


def _remembered(visit: Visit, label: str, options: dict[Value, str]) -> Value:
    menus = visit.scratch.narrowing_menus
    return choose(label, options, menus.get(label), lambda new: menus.update({label: new}))


def _step(visit: Visit, kind: str) -> Filter | None:
    workspace = visit.workspace
    network = workspace.network
    if kind == "weight" and network.weights is not None:
        start = float(np.quantile(network.weights, 0.5, method="higher"))
        return Filter(kind, st.number_input("Least weight", value=start, format="%g"))
    if kind == "strongest":
        return Filter(kind, st.number_input("Ties that each node keeps", 1, None, 10))
    if kind == "significant":
        level = st.number_input("Level of significance", 0.0001, 1.0, 0.05, 0.01, "%g")
        say("A tie stays if it holds more of a node's strength than chance would give it.", "quiet")
        return Filter(kind, level)
    if kind in ("degree", "core"):
        most = int((network.degrees if kind == "degree" else coreness(network)).max())
        title = "Least degree" if kind == "degree" else "Least coreness"
        return Filter(kind, st.number_input(title, 0, None, min(2, most)))
    if kind == "attribute":
        name = _remembered(visit, "Attribute", {name: name for name in workspace.short_attributes})
        groups = truth_of(network, name)
        sizes = np.bincount(groups.columns[groups.known])
        commonest = np.argsort(-sizes, kind="stable")[:_MOST_VALUES]
        options = [groups.names[value] for value in np.sort(commonest)]
        if not groups.known.all():
            options.append("")
        values = st.multiselect(
            "Values",
            options,
            format_func=lambda v: v or "(no value)",
            accept_new_options=len(groups.names) > _MOST_VALUES,
        )
        return Filter(kind, name=name, values=tuple(values)) if values else None
    if kind == "around":
        inspected = visit.view.inspected
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            text = st.text_input(
                "Node",
                "" if inspected is None else workspace.labels[inspected],
                placeholder="A name or an id",
            )
            steps = st.number_input("Steps", 1, 20, 1, width=90)
        try:
            return Filter(kind, steps, network.nodes[workspace.find(text)]) if text else None
        except InputError as error:
            say(str(error))
            return None
    return Filter(kind)
