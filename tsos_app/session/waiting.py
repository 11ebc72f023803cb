"""How long a run of Explore waits for a job.

Each run costs the server and the browser a tenth of a second, which they take from the job. So a
run that has nothing new to show waits until it has, or until the user does something.
"""

import time
from typing import Any

from tsos_app.canvas.component import browser_has_spoken
from tsos_app.session.jobs import PATIENCE, Job
from tsos_app.session.scratch import Awaited
from tsos_app.session.visit import Visit

_LINGER = 1.5  # seconds, after which the progress is shown again; under RESEND_MS in channel.js
_AFTER_A_CLICK = 0.6  # seconds, during which the board marks its colours as out of date by itself
_GLANCE = 0.02  # seconds between looks at the browser


def wait_for(
    visit: Visit, job: Job[Any], patience: float = PATIENCE, previews: bool = False
) -> bool:
    """Whether the job has ended. Its first value is news too, but later ones can wait.

    A job that gives `previews` gets a little longer after a click, to reach its first.
    """
    before, channel = visit.scratch.awaited, visit.channel("explore")
    if not job.running:
        if before and before.job is job:
            visit.scratch.awaited = None
        return True
    is_alone = visit.jobs.running() == [job]
    if is_alone and channel.polled and before and _is_unchanged(before, visit, job):
        _linger(job, _LINGER, before.had_value)
    elif not job.wait(patience) and is_alone and channel.clicked and previews:
        _linger(job, _AFTER_A_CLICK - patience, had_value=False)
    awaited = Awaited(job, visit.workspace, visit.view, had_value=job.latest is not None)
    visit.scratch.awaited = awaited if is_alone and job.running else None
    return not job.running


def _is_unchanged(before: Awaited, visit: Visit, job: Job[Any]) -> bool:
    return before.job is job and before.workspace is visit.workspace and before.view is visit.view


def _linger(job: Job[Any], seconds: float, had_value: bool) -> None:
    until = time.monotonic() + seconds
    while time.monotonic() < until and (had_value or job.latest is None):
        if browser_has_spoken() or job.wait_exactly(_GLANCE):
            return
