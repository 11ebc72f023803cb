"""How long a run of Explore waits for a job.

Each run costs the server and the browser a tenth of a second, which they take from the job. So a
run that has nothing new to show waits until it has, or until the user does something.
"""

import operator
import time
from typing import Any

from tsos_app.canvas.component import browser_has_spoken
from tsos_app.session.jobs import PATIENCE, Job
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
    now, channel = (job, visit.workspace, visit.view), visit.channel("explore")
    before, had_value = visit.scratch.get("awaited", ((None,), False))
    if not job.running:
        if before[0] is job:
            del visit.scratch["awaited"]
        return True
    is_alone = visit.jobs.running() == [job]
    if is_alone and channel.polled and all(map(operator.is_, now, before)):
        _linger(job, _LINGER, had_value)
    elif not job.wait(patience) and is_alone and channel.clicked and previews:
        _linger(job, _AFTER_A_CLICK - patience, had_value=False)
    visit.scratch["awaited"] = now if is_alone and job.running else (None,), job.latest is not None
    return not job.running


def _linger(job: Job[Any], seconds: float, had_value: bool) -> None:
    until = time.monotonic() + seconds
    while time.monotonic() < until and (had_value or job.latest is None):
        if browser_has_spoken() or job.wait_exactly(_GLANCE):
            return
