"""What is worked out after a click has been answered, and reaches the board by a way of its own.

In turn: doubtful seeds, how sure each node is, the verdicts, and the dials' strips. The browser
asks for them once the user has paused. Each asking runs only the small fragment here, so a click
never queues behind a run of the whole page.
"""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import streamlit as st

from tsos_app.canvas.component import Payload, asking_for_afterthoughts, mount_afterthoughts
from tsos_app.canvas.encoding import pack
from tsos_app.scenes.dials import bars_of
from tsos_app.scenes.sureness import sureness_of
from tsos_app.scenes.verdicts import by_chance, verdicts_by_slot
from tsos_app.session.advice import known_doubts, unconfirmed
from tsos_app.session.answers import Answer
from tsos_app.session.assessing import assessed, known_assessment
from tsos_app.session.jobs import Job
from tsos_app.session.spare_time import spare_time
from tsos_app.session.sweeps import MOST_EDGES, Sweeps, sweeping
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_app.turns import crowding
from tsos_app.ui.widgets import changes_heard, is_a_button_pressed
from tsos_core.guidance.misclicks import Doubt, doubtful_seeds
from tsos_core.method.result import Result
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.progress import Progress

_PAUSE, _PAUSE_IN_A_CROWD = 350, 6000  # milliseconds before the browser asks, or asks again


@dataclass(frozen=True)
class _Thoughts:
    """`sureness` is of the first stage and the last."""

    doubts: list[Doubt]
    sureness: Payload | None = None
    sweeps: Sweeps = field(default_factory=dict)


def drop_outdated_afterthoughts(visit: Visit) -> None:
    """Before the new answer is begun, so that it has the processor to itself."""
    job = visit.scratch.afterthoughts
    if job and job.key != _key(visit):
        job.cancelled, visit.scratch.afterthoughts = True, None


def show_afterthoughts(visit: Visit, answer: Answer, was_assessed: bool) -> None:
    """If the page was drawn before it `was_assessed`, it may have to be drawn again."""
    workspace, result, heard = visit.workspace, answer.settled, changes_heard()
    is_page_drawn = False

    @st.fragment
    def tell() -> None:
        # Streamlit sends a control's change along with an asking of the same moment, and then
        # runs only this fragment.
        has_changed = visit.workspace is not workspace or changes_heard() != heard
        if is_page_drawn and (has_changed or is_a_button_pressed()):
            st.rerun()
        news: dict[str, Any] = {"about": answer.id, "pending": False, "bars": {}, "verdicts": {}}
        news["pause"] = _PAUSE + crowding() * (_PAUSE_IN_A_CROWD - _PAUSE)
        if result:
            news |= _news(visit, answer, result, was_assessed)
        mount_afterthoughts(news)

    tell()
    is_page_drawn = True


def _news(visit: Visit, answer: Answer, result: Result, was_assessed: bool) -> dict[str, Any]:
    workspace, job = visit.workspace, visit.scratch.afterthoughts
    asking = asking_for_afterthoughts(answer.id)
    if asking and (job is None or job.cancelled):
        clicked, wants_strips = unconfirmed(visit), _wants_strips(visit)
        job = visit.scratch.afterthoughts = Job(
            _key(visit),
            lambda progress: _thinking(workspace, result, clicked, wants_strips, progress),
            can_wait=True,
        )
    news: dict[str, Any] = {"pending": job is None or not job.wait_exactly(0) or job.cancelled}
    reasons_to_redraw = []
    if job and (thoughts := job.latest):
        visit.scratch.doubts.put(result, thoughts.doubts)
        if len(known_doubts(visit, answer)) > len(visit.scratch.questioned):
            reasons_to_redraw.append("doubts")
        news["sureness"] = None if asking and asking["has_sureness"] else thoughts.sureness
        news["bars"] = {
            dial: asdict(bars_of(dial, counts, workspace, result))
            for dial, counts in thoughts.sweeps.items()
        }
    if assessment := known_assessment(result):
        news["verdicts"] = verdicts_by_slot(result, assessment)
        is_on_screen = visit.view.panel == "Card" or visit.view.shows("Overview")
        if not was_assessed and (is_on_screen or by_chance(result)):
            reasons_to_redraw.append("verdicts")
    return news | {"redraw": " ".join(reasons_to_redraw)}


def _key(visit: Visit) -> object:
    return visit.workspace.question, _wants_strips(visit)


def _wants_strips(visit: Visit) -> bool:
    shows_dials = visit.view.presenting or visit.view.panel == "Tune"
    return shows_dials and len(visit.workspace.network.edges) <= MOST_EDGES


def _thinking(
    workspace: Workspace,
    result: Result,
    clicked: frozenset[int],
    wants_strips: bool,
    progress: Progress,
) -> Iterator[_Thoughts]:
    network, ends = workspace.network, (result.stages[0], result.stages[-1])
    with spare_time(network, progress) as pausing:
        thoughts = _Thoughts(doubtful_seeds(network, result, clicked))
        yield thoughts
        uncertainty(network, result, progress=pausing)
        thoughts = replace(
            thoughts, sureness=pack([sureness_of(network, result, one) for one in ends])
        )
    yield thoughts
    if known_assessment(result) is None:
        with spare_time(network, progress) as pausing:
            assessed(result, pausing)
    for sweeps in sweeping(workspace, result, progress) if wants_strips else ():
        yield replace(thoughts, sweeps=sweeps)
