"""Was my file understood? Its first rows, each column's role above it, and what that gives."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from tsos_app.explore.loading import accept_trial, close_trial, preview_file
from tsos_app.explore.panels.overrides import (
    ROLES,
    TAKEN_BY_ROLES,
    show_overrides,
    with_role,
    words_for,
)
from tsos_app.session.trials import NETWORK, NODES, SEEDS, Trial
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_app.ui.widgets import bind, dialog, say
from tsos_app.ui.wording import counted
from tsos_core.files.read import Ambiguous, Preview, ReadOptions
from tsos_core.files.read.common.options import NO_COLUMN

_PURPOSES = {NETWORK: "Network", NODES: "Node table", SEEDS: "Seeds"}
_ANSWERS = {
    ("header", True): "It names the columns",
    ("header", False): "It is data",
    ("shape", "edges"): "Each row is an edge",
    ("shape", "adjacency"): "A node and its neighbours",
    ("shape", "matrix"): "A matrix",
    ("shape", "features"): "Features",
    ("decimal", "."): "A point",
    ("decimal", ","): "A comma",
    ("layout", "table"): "A node in each row",
    ("layout", "columns"): "A community in each column",
    ("layout", "vector"): "Yes, in that order",
    ("distances", True): "They are distances",
    ("distances", False): "They are strengths",
    ("two_mode", True): "Two kinds of node",
    ("two_mode", False): "The same node",
    ("weight", NO_COLUMN): "None: every row is a tie",
}


def show_preview(visit: Visit) -> None:
    if visit.scratch.preview:
        title = "How the file is read"
        dialog(title, "large", lambda: _show_trial(visit), lambda: close_trial(visit))


def _show_trial(visit: Visit) -> None:
    # A choice in here reruns only the dialog, but it is the page that follows a file's reading.
    trial = visit.scratch.preview
    if trial is None or visit.scratch.preview_changed:
        visit.scratch.preview_changed = False
        st.rerun()
    decisions, preview = trial.decisions, trial.decisions.preview

    def read_again(upload: Upload, purpose: str = trial.purpose) -> None:
        visit.scratch.preview_changed = True
        preview_file(visit, upload, purpose, trial.waiting)

    with st.container(horizontal=True, vertical_alignment="center", key="preview-head"):
        say(trial.upload.name, "heading")
        st.segmented_control(
            "Read the file as",
            _PURPOSES,
            format_func=_PURPOSES.__getitem__,
            default=trial.purpose,
            required=True,
            label_visibility="collapsed",
            **bind(
                "purpose",
                trial.purpose,
                partial(read_again, Upload(trial.upload.data, trial.upload.name)),
            ),
        )
    if trial.refusal:
        say(str(trial.refusal), "question" if trial.asks else "problem")
    if isinstance(question := trial.refusal, Ambiguous):
        with st.container(horizontal=True, gap="xsmall"):
            for place, choice in enumerate(question.choices):
                if label := _answer(question.option, choice):
                    options = replace(trial.upload.options, **{question.option: choice})
                    key, upload = f"reply-{place}", _with(trial, options)
                    st.button(label, key, on_click=read_again, args=(upload,))
    if preview:
        with st.container(horizontal=True, wrap=False, gap=None, key="preview-table"):
            for place in range(len(preview.names)):
                _show_column(trial, preview, place, read_again)
    taken = TAKEN_BY_ROLES if preview and preview.kind else ()
    choices = {option: v for option, v in decisions.choices.items() if option not in taken}
    show_overrides("preview", trial.upload, decisions.used, choices, read_again)
    if trial.workspace:
        say(" ".join(decisions.lines), "quiet")

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        say(_outcome(trial), "outcome")
        st.button("Cancel", on_click=close_trial, args=(visit,))
        is_ready = trial.workspace is not None and visit.jobs.get("loading") is None
        st.button(
            "Use this reading",
            type="primary",
            disabled=not is_ready,
            on_click=accept_trial,
            args=(visit,),
        )


def _answer(option: str, choice: Any) -> str | None:
    """A button's label is Markdown, so each mark in the user's heading is escaped."""
    heading = re.sub(r"([^\w\s]|_)", r"\\\1", " ".join(str(choice).split())[:60])
    if option == "together":
        return f"Tie {heading}"
    if option == "weight" and choice != NO_COLUMN:
        return f"Go by {heading}"
    if option == "largest_record":
        return words_for(option, choice).capitalize()
    return _ANSWERS.get((option, choice))


def _with(trial: Trial, options: ReadOptions) -> Upload:
    return Upload(trial.upload.data, trial.upload.name, options)


def _outcome(trial: Trial) -> str:
    preview = trial.decisions.preview
    if trial.workspace is None:
        return "Your work is as it was."
    if preview and preview.outcome:
        return f"{counted(preview.height, 'row')} → {preview.outcome}"
    network = trial.workspace.network
    return f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), 'edge')}"


def _show_column(
    trial: Trial, preview: Preview, place: int, read_again: Callable[[Upload], None]
) -> None:
    name, roles = preview.names[place], ROLES.get(preview.kind, ())
    role = preview.roles.get(name)

    def assign(new: str) -> None:
        read_again(_with(trial, with_role(trial.upload.options, trial.decisions, name, new)))

    with st.container(gap="xxsmall", key=f"column-{place}"):
        if roles:
            st.selectbox(
                f"Role of column {place + 1}",
                roles,
                roles.index(role) if role in roles else None,
                placeholder="role?",
                label_visibility="collapsed",
                **bind(f"role-{place}", role, assign, (trial, name)),
            )
        head, *cells = map(escape, [name, *(row[place] for row in preview.rows)])
        body = "".join(f'<li title="{cell}">{cell}</li>' for cell in cells)
        st.html(f'<ul class="cells role-{role}"><li title="{head}">{head}</li>{body}</ul>')
