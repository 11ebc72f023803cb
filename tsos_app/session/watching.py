"""Keeps the page up with what changes by itself: a job, or a notebook's work in another tab."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.ui.widgets import say


def watch(job: Job[Any], draw: Callable[[Job[Any]], None]) -> None:
    """Draw what a job has so far, again and again with its progress, until it ends."""

    @st.fragment(run_every=1.0)
    def watching() -> None:
        if job.wait(0):
            st.rerun()
        st.progress(min(max(job.done, 0.0), 1.0), job.task)
        draw(job)

    if job.running:
        watching()
        return
    if job.error:
        say(str(job.error), "problem")
    draw(job)


def watch_other_tabs(visit: Visit) -> None:
    """A notebook's cell and its tab have separate storage, so only the server can tell them."""

    @st.fragment(run_every=1.0)
    def watching() -> None:
        if visit.is_behind:
            st.rerun()

    if visit.shared:
        watching()
