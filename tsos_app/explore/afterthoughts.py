"""What is worked out after a click has been answered: the verdicts, and then the dials' strips.

The browser asks for them once the user has paused. Each asking runs only the small fragment here,
so a click never queues behind a run of the whole page.
"""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import streamlit as st

from tsos_app.canvas.component import asked_for_afterthoughts, mount_afterthoughts
from tsos_app.scenes.dials import bars_of
from tsos_app.scenes.verdicts import by_chance, verdicts_by_slot
from tsos_app.session.answers import Answer
from tsos_app.session.assessing import assessed, known_assessment
from tsos_app.session.jobs import Job
from tsos_app.session.spare_time import spare_time
from tsos_app.session.sweeps import MOST_EDGES, Sweeps, sweeping
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_core.method.result import Result
from tsos_core.support.progress import Progress


def drop_outdated_afterthoughts(visit: Visit) -> None:
    """Before the new answer is begun, so that it has the processor to itself."""
    job = visit.scratch.afterthoughts
    if job and job.key != (visit.workspace.question, _wants_strips(visit)):
        job.cancelled, visit.scratch.afterthoughts = True, None


def show_afterthoughts(visit: Visit, answer: Answer, was_assessed: bool) -> None:
    """If the page was drawn before it `was_assessed`, it may have to be drawn again."""
    workspace, result, wants_strips = visit.workspace, answer.settled, _wants_strips(visit)

    @st.fragment
    def tell() -> None:
        news: dict[str, Any] = {"about": answer.id, "pending": False, "bars": {}, "verdicts": {}}
        if result is None or visit.workspace is not workspace:
            mount_afterthoughts(news)
            return
        job = visit.scratch.afterthoughts
        if asked_for_afterthoughts(answer.id) and (job is None or job.cancelled):
            job = visit.scratch.afterthoughts = Job(
                (workspace.question, wants_strips),
                lambda progress: _thinking(workspace, result, wants_strips, progress),
                can_wait=True,
            )
        news["pending"] = not (job and job.wait_exactly(0)) or job.cancelled
        for dial, counts in ((job and job.latest) or {}).items():
            news["bars"][dial] = asdict(bars_of(dial, counts, workspace, result))
        if assessment := known_assessment(result):
            news["verdicts"] = verdicts_by_slot(result, assessment)
            is_on_screen = visit.view.panel == "Card" or visit.view.shows("Overview")
            news["redraw"] = not was_assessed and (is_on_screen or bool(by_chance(result)))
        mount_afterthoughts(news)

    tell()


def _wants_strips(visit: Visit) -> bool:
    shows_dials = visit.view.presenting or visit.view.panel == "Tune"
    return shows_dials and len(visit.workspace.network.edges) <= MOST_EDGES


def _thinking(
    workspace: Workspace, result: Result, wants_strips: bool, progress: Progress
) -> Iterator[Sweeps]:
    if known_assessment(result) is None:
        with spare_time(workspace.network, progress) as pausing:
            assessed(result, pausing)
    if wants_strips:
        yield from sweeping(workspace, result, progress)
