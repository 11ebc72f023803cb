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

_LINGER = 1.2  # seconds, after which the progress is shown again; under RESEND_MS in channel.js
_GLANCE = 0.02  # seconds between looks at the browser


def wait_for(visit: Visit, job: Job[Any], patience: float = PATIENCE) -> bool:
    """Whether the job has ended."""
    if not job.running:
        return True
    now = job, visit.workspace, visit.view
    before, had_value = visit.scratch.get("awaited", ((None,), False))
    is_alone = visit.jobs.running() == [job]
    if is_alone and all(map(operator.is_, now, before)) and visit.channel("explore").polled:
        until = time.monotonic() + _LINGER
        while time.monotonic() < until and (had_value or job.latest is None):
            if browser_has_spoken() or job.wait_exactly(_GLANCE):
                break
    else:
        job.wait(patience)
    visit.scratch["awaited"] = now if is_alone else (None,), job.latest is not None
    return not job.running
