"""Shows a job's progress in the page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from tsos_app.session.jobs import Job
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
