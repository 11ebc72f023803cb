"""Ways to get seeds other than clicking, and the table of them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.explore.loading import load_seeds
from tsos_app.explore.panels.evidence import change_answer_column
from tsos_app.explore.proposing import start_for_me
from tsos_app.scenes.story import added_seeds
from tsos_app.session.answers import Answer, slots_of
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_app.ui.widgets import bind, say, uploader
from tsos_app.ui.wording import counted
from tsos_core.files.read import seeds_from_attribute
from tsos_core.method.result import Result
from tsos_core.method.settings import MOST_COMMUNITIES

_MOST_ROWS = 5000


def show_seeds(visit: Visit, answer: Answer) -> None:
    workspace = visit.workspace
    _show_table(visit)
    result = answer.settled
    added = len(added_seeds(result)) if result else 0
    st.button(
        f"Adopt the {counted(added, 'added seed')}" if added else "No added seeds to adopt",
        key="adopt",
        disabled=not added,
        on_click=visit.change,
        args=(partial(_adopted, result),) if result else None,
        width="stretch",
    )
    st.space("xsmall")
    say("Or replace all the seeds", "heading")
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        most = min(MOST_COMMUNITIES, len(workspace.network.nodes))
        count = st.number_input("Communities", 1, most, None, placeholder="Propose a number")
        st.button("Start for me", on_click=start_for_me, args=(visit, count), width=120)
    if workspace.truth:
        _show_draw(visit)
    if attributes := list(workspace.short_attributes):
        st.selectbox(
            "From a node attribute",
            attributes,
            None,
            placeholder="Each value is a community",
            **bind(
                "seed-attribute",
                None,
                lambda name: change_answer_column(visit, name, partial(_from_attribute, name)),
            ),
        )
    uploader("seeds", "From a file with the columns node and community", partial(load_seeds, visit))


def _adopted(result: Result, workspace: Workspace) -> Workspace:
    nodes = added_seeds(result)
    slots = slots_of(result, result.stages[-1].seed_assignment[nodes])
    for slot in set(slots.tolist()):
        workspace = workspace.seeded(nodes[slots == slot].tolist(), slot)
    return workspace


def _from_attribute(attribute: str, workspace: Workspace) -> Workspace:
    seeds = seeds_from_attribute(workspace.network, attribute)
    by_place = {workspace.network.index[node]: name for node, name in seeds.items()}
    return replace(workspace.with_named_seeds(by_place), seed_attribute=attribute)


def _show_draw(visit: Visit) -> None:
    size = len(visit.workspace.network.nodes)
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        amount = st.number_input("At random", 0.0, None, 10.0, 1.0, "%g", key="draw-amount")
        unit = st.selectbox(
            "Unit", ["seeds", "%"], label_visibility="collapsed", key="draw-unit", width=90
        )
        random_seed = st.number_input("Random seed", 0, 2**31, 0, key="draw-seed")
    count = round(amount * size / 100 if unit == "%" else amount)
    st.button(
        "Draw from the truth, one a community at least",
        on_click=lambda: visit.change(lambda now: now.with_drawn_seeds(count, random_seed)),
        width="stretch",
    )


def _show_table(visit: Visit) -> None:
    import pandas as pd  # late, since the first picture does without it

    workspace = visit.workspace
    marked = workspace.marked
    names = workspace.names if workspace.settings.exhaustive else workspace.names_and_other
    if len(workspace.seeds) > _MOST_ROWS or not names:
        say(
            f"The table takes 1 to {_MOST_ROWS:,} seeds, and needs a community. Use a file instead."
        )
        return
    nodes = sorted(marked, key=lambda node: (marked[node] == OTHER, marked[node], node))
    table = pd.DataFrame(
        [(workspace.labels[n], names[marked[n]]) for n in nodes],
        columns=["node", "community"],
        dtype=str,
    )
    active = names.get(visit.view.active or 0, next(iter(names.values())))
    key = f"seed-table-{hash((workspace.network, workspace.communities, *marked.items()))}"

    def take_edits() -> None:
        # A replaced table can be heard once more, and its rows then mean other nodes.
        if visit.workspace.marked == marked:
            visit.change(partial(edited, nodes, st.session_state[key]))

    st.data_editor(
        table,
        key=key,
        num_rows="dynamic",
        hide_index=True,
        height=178,
        row_height=28,
        column_config={
            "node": st.column_config.TextColumn("node", help="An id or a name", width=135),
            "community": st.column_config.SelectboxColumn(
                options=list(names.values()), default=active, width=135
            ),
        },
        on_change=take_edits,
    )


def edited(nodes: list[int], edits: Mapping[str, Any], workspace: Workspace) -> Workspace:
    """The workspace after the editor's changes to a table whose rows were `nodes`."""
    slots = {name: slot for slot, name in workspace.names_and_other.items()}
    changed = {int(row): cells for row, cells in edits["edited_rows"].items()}
    rows = [
        {
            "node": workspace.network.nodes[nodes[row]],
            "community": workspace.names_and_other[workspace.marked[nodes[row]]],
        }
        | cells
        for row, cells in changed.items()
        if row not in edits["deleted_rows"]
    ]
    workspace = workspace.seeded((nodes[row] for row in (*changed, *edits["deleted_rows"])), None)
    for row in (*rows, *edits["added_rows"]):
        if row.get("node") and row.get("community") in slots:
            workspace = workspace.seeded([workspace.find(row["node"])], slots[row["community"]])
    return workspace
