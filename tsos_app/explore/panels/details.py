"""Tables and charts of the whole answer."""

import numpy as np
import pandas as pd
import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.grids import confusion_chart
from tsos_app.charts.moves import moves_chart
from tsos_app.explore.panels.methods import show_methods
from tsos_app.explore.panels.tau_delta import show_map
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import Answer, slot_list, slots_of, with_names
from tsos_app.session.comparing import DETAIL
from tsos_app.session.pinning import pinned
from tsos_app.session.visit import Visit
from tsos_app.state.view import REFINED
from tsos_app.ui.widgets import bind, figures, say
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.communities import profiles
from tsos_core.analysis.metrics import adjusted_rand_index, normalised_mutual_information
from tsos_core.files.write import node_table
from tsos_core.method.result import Result, Stage

_MOST_ROWS = 100_000


def show_details(visit: Visit, answer: Answer) -> None:
    views = {"Communities": _communities, "Nodes": _nodes, "Moves": _moves, "Truth": _truth}
    views[DETAIL] = show_methods
    detail = visit.view.detail
    st.pills(
        "Detail",
        [*views, "τ–δ map"],
        default=detail,
        required=True,
        label_visibility="collapsed",
        **bind("detail", detail, lambda new: visit.look(detail=new)),
    )
    if detail not in views and visit.workspace.seeds:
        show_map(visit, answer)
    elif answer.settled:
        views[detail](visit, answer.settled)
    else:
        say(answer.why_missing)


def _stage_on_screen(visit: Visit, result: Result) -> tuple[str, Stage]:
    refined = visit.view.step == REFINED and len(result.stages) > 1
    return ("refined", result.stages[-1]) if refined else ("initial", result.stages[0])


def _communities(visit: Visit, result: Result) -> None:
    workspace, view = visit.workspace, visit.view
    shown, stage = _stage_on_screen(visit, result)
    columns = {slot: column for column, slot in enumerate(slot_list(result))}
    slots = [slot for slot in workspace.names if slot in columns]
    found = profiles(workspace.network, stage.assignment, len(columns))
    seeds = np.bincount(list(workspace.seeds.values()))
    table = pd.DataFrame(
        {
            "community": workspace.names[slot],
            "size": (profile := found[columns[slot]]).size,
            "seeds": seeds[slot],
            "density": profile.density,
            "conductance": profile.conductance,
            "most central": ", ".join(workspace.network.labels[node] for node in profile.central),
        }
        for slot in slots
    )
    say(f"The {shown} partition. Tick a row to light it up.", "quiet")
    key = f"communities-{hash(tuple(slots))}"
    number = st.column_config.NumberColumn
    st.dataframe(
        table,
        key=key,
        hide_index=True,
        placeholder="–",
        row_height=28,
        height=min(37 + 28 * len(slots), 380),
        column_config={
            "size": number(width=52),
            "seeds": number(width=52),
            "density": number(format="%.3f", width=60, help="The share of its pairs that are tied"),
            "conductance": number(
                format="%.3f", width=90, help="The share of its ties that leave it"
            ),
        },
        selection_default={
            "selection": {"rows": [slots.index(s) for s in view.spotlight if s in slots]}
        },
        on_select=lambda: visit.look(
            spotlight=tuple(slots[row] for row in st.session_state[key].selection.rows)
        ),
    )
    st.toggle(
        "Hide the other communities",
        view.isolate,
        **bind("isolate", view.isolate, lambda on: visit.look(isolate=on)),
    )


def _nodes(visit: Visit, result: Result) -> None:
    table = node_table(visit.workspace.network, with_names(result, visit.workspace))
    cut = (
        f" These are the first {_MOST_ROWS:,}; Save has them all."
        if len(table) > _MOST_ROWS
        else ""
    )
    say(f"Click a heading to sort.{cut}", "quiet")
    st.dataframe(table.head(_MOST_ROWS), hide_index=True, row_height=28, height=440)


def _moves(visit: Visit, result: Result) -> None:
    workspace, pin = visit.workspace, pinned(visit)
    first, last = (slots_of(result, result.stages[end].assignment) for end in (0, -1))
    before, old_names = (pin.slots, pin.names) if pin else (first, workspace.names)
    moved = (pin.successors(result)[before] if pin else before) != last
    ends = "the pinned result (left) to this one" if pin else "Initial (left) to Refined"
    say(f"From {ends}: {counted(int(moved.sum()), 'node')} moved.", "quiet")
    show_chart(moves_chart(before, last, moved, (old_names, workspace.names)), "moves")
    figures(
        ["Stage", "seeds", "modularity", "energy", "gap", "iterations"],
        (
            [
                str(number),
                f"{len(stage.seeds):,}",
                f"{stage.modularity:z.3f}",
                f"{stage.energy:.4g}",
                f"{100 * stage.gap:.3f} %",
                f"{stage.history.iterations[-1]:,}",
            ]
            for number, stage in enumerate(result.stages, 1)
        ),
    )


def _truth(visit: Visit, result: Result) -> None:
    workspace, truth = visit.workspace, visit.workspace.truth
    if truth is None or not truth.known.any():
        say(
            "No true communities are known. Under Data, a node "
            "attribute can be chosen as the truth."
        )
        return
    shown, stage = _stage_on_screen(visit, result)
    say(
        f"The {shown} partition. Your communities are matched to the true ones by their seeds (✓).",
        "quiet",
    )
    show_chart(confusion_chart(with_names(result, workspace), stage.assignment, truth), "confusion")
    figures(
        ["Stage", "accuracy", "NMI", "ARI"],
        (
            [
                str(number),
                percent(score_of(workspace, result, stage) or 0),
                f"{normalised_mutual_information(stage.assignment, truth):.3f}",
                f"{adjusted_rand_index(stage.assignment, truth):z.3f}",
            ]
            for number, stage in enumerate(result.stages, 1)
        ),
    )
