"""How the network was made or read, and what is known about its nodes."""

from dataclasses import replace
from functools import partial

import streamlit as st

from tsos_app.explore.loading import load_example, load_file, load_node_table
from tsos_app.explore.panels.evidence import change_answer_column
from tsos_app.explore.panels.overrides import show_overrides
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import GENERATORS, PASTED, Upload
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import bind, say, uploader
from tsos_core.analysis.truth import truth_of
from tsos_core.errors import InputError
from tsos_core.method.settings import MOST_COMMUNITIES

_MOST_TRUE_COMMUNITIES = 8 * MOST_COMMUNITIES


def show_data(visit: Visit, answer: Answer) -> None:
    workspace = visit.workspace
    dataset = workspace.dataset
    if dataset.source in GENERATORS:
        _show_sliders(visit, dataset.source)
    if dataset.upload and dataset.reading:
        say("How the file was read", "heading")
        say("\n".join(dataset.reading.lines))
        reading = dataset.reading
        weighted = dataset.network.weights is not None or not reading.used.use_weights
        choices = {**reading.choices, **({"use_weights": (True, False)} if weighted else {})}
        show_overrides("read", dataset.upload, reading.used, choices, partial(load_file, visit))

    truth, short = workspace.truth_attribute, workspace.short_attributes
    attributes = [None, *(n for n in workspace.network.attributes if n in short or n == truth)]

    def choose_truth(place: int) -> None:
        change_answer_column(visit, attributes[place], partial(_with_truth, attributes[place]))

    st.selectbox(
        "True communities, to score against",
        range(len(attributes)),
        attributes.index(truth),
        lambda place: f"By “{attributes[place]}”" if place else "Not known",
        **bind("truth", attributes.index(truth), choose_truth, attributes),
    )
    uploader("nodes", "Add attributes from a node table", partial(load_node_table, visit))
    with st.form("paste", border=False):
        st.text_area(
            "Paste a network, one edge a line", placeholder="oak, elm\nelm, ash, 2.5", key="pasted"
        )
        st.form_submit_button("Load these lines", on_click=_load_pasted, args=(visit,))


def _load_pasted(visit: Visit) -> None:
    load_file(visit, Upload(st.session_state.pasted.encode(errors="replace"), PASTED))


def _with_truth(attribute: str | None, workspace: Workspace) -> Workspace:
    if attribute is not None:
        count = len(truth_of(workspace.network, attribute).names)
        if not 0 < count <= _MOST_TRUE_COMMUNITIES:
            raise InputError(f"“{attribute}” has {count:,} values. Choose one that names groups.")
    return replace(workspace, truth_attribute=attribute)


def _show_sliders(visit: Visit, source: str) -> None:
    def turn(name: str, value: float) -> None:
        load_example(visit, source, {**visit.workspace.dataset.arguments, name: value})

    for name, slider in GENERATORS[source].sliders.items():
        value = type(slider.start)(visit.workspace.dataset.arguments[name])
        binding = bind(f"{source}-{name}", value, partial(turn, name))
        st.slider(slider.label, slider.low, slider.high, value, slider.step, "%g", **binding)
