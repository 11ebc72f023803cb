"""Which network: a sample, a generator, a file or pasted lines."""

import streamlit as st

from tsos_app.explore.loading import Refusal, load_example, load_file
from tsos_app.explore.panels.overrides import show_overrides
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import GENERATORS, Upload
from tsos_app.state.links import OWN
from tsos_app.ui.widgets import bind, say, uploader
from tsos_app.ui.wording import counted
from tsos_core.datasets.samples import samples

_PASTE = "paste"


def show_source(visit: Visit) -> None:
    dataset = visit.workspace.dataset
    titles = {name: sample.title for name, sample in samples().items()}
    titles |= {name: generator.title for name, generator in GENERATORS.items()}
    titles[_PASTE] = "Paste a few lines…"
    if not dataset.source:
        # Streamlit knows a choice by its label, so no two may read the same.
        taken = dataset.title in titles.values()
        titles = {OWN: dataset.title + " (yours)" * taken} | titles

    def choose(source: str) -> None:
        if source in (*GENERATORS, _PASTE):
            visit.look(panel="Data")
        if source not in (OWN, _PASTE):
            load_example(visit, source)

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        current = dataset.source or OWN
        choice = bind("network", current, choose, titles)
        st.selectbox(
            "Network",
            titles,
            list(titles).index(current),
            titles.__getitem__,
            label_visibility="collapsed",
            **choice,
        )
        uploader(
            "network",
            "Upload a network or a project file",
            lambda data, name: load_file(visit, Upload(data, name)),
            label_visibility="collapsed",
            width=90,
        )
    network = dataset.network
    size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), 'edge')}."
    say(
        dataset.description if dataset.source in samples() else f"{size} {dataset.description}",
        "quiet",
    )
    if refusal := visit.scratch.get("refusal"):
        _show_refusal(visit, refusal)


def _show_refusal(visit: Visit, refusal: Refusal) -> None:
    question = refusal.question
    outcome = "needs your decision" if question else "was not loaded, and your work is as it was"
    say(f"{refusal.upload.name} {outcome}.\n{refusal.message}", "problem")
    choices = (
        {question.option: question.choices} if question and question.option else refusal.choices
    )
    show_overrides(visit, "refused", refusal.upload, refusal.upload.options, choices)
    st.button("Dismiss", on_click=lambda: visit.scratch.pop("refusal", None))
