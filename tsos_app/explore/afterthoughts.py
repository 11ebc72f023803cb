"""What is worked out after a click has been answered, and reaches the board by a way of its own.

The browser asks for it once the user has paused. Each asking runs only the small fragment here, so
a click never queues behind a run of the whole page.
"""

from collections.abc import Iterator
from dataclasses import asdict

import streamlit as st

from tsos_app.canvas.component import asked_for_afterthoughts, mount_afterthoughts
from tsos_app.scenes.dials import bars_of
from tsos_app.session.answers import Answer
from tsos_app.session.jobs import Job
from tsos_app.session.sweeps import MOST_EDGES, Sweeps, sweeping
from tsos_app.session.visit import Visit
from tsos_core.support.progress import Progress


def drop_outdated_afterthoughts(visit: Visit) -> None:
    """Before the new answer is begun, so that it has the processor to itself."""
    job = visit.scratch.afterthoughts
    if job and job.key != visit.workspace.question:
        job.cancelled, visit.scratch.afterthoughts = True, None


def show_afterthoughts(visit: Visit, answer: Answer) -> None:
    workspace, result, view = visit.workspace, answer.settled, visit.view
    shows_dials = view.presenting or view.panel == "Tune"
    is_wanted = result is not None and shows_dials and len(workspace.network.edges) <= MOST_EDGES
    about = answer.id

    def work(progress: Progress) -> Iterator[Sweeps]:
        assert result
        return sweeping(workspace, result, progress)

    @st.fragment
    def tell() -> None:
        job = visit.scratch.afterthoughts
        is_asked = is_wanted and visit.workspace is workspace and asked_for_afterthoughts(about)
        if is_asked and (job is None or job.cancelled):
            job = visit.scratch.afterthoughts = Job(workspace.question, work, can_wait=True)
        has_ended = job is not None and job.wait_exactly(0) and not job.cancelled
        bars = {}
        if result and job and job.latest:
            for dial, counts in job.latest.items():
                bars[dial] = asdict(bars_of(dial, counts, workspace, result))
        mount_afterthoughts({"about": about, "pending": is_wanted and not has_ended, "bars": bars})

    tell()
