"""The work that needs no seed, done while the user looks at the picture."""

from collections.abc import Hashable
from dataclasses import dataclass

from tsos_app.session.jobs import Job
from tsos_app.session.warm_up import load_automatic_kernels
from tsos_app.state.workspace import Workspace
from tsos_core.method.memory import has_room
from tsos_core.method.preparation import prepare
from tsos_core.method.settings import AUTO
from tsos_core.support.progress import Progress

_LOOKS_FOR = 300.0  # seconds that a user may look at a picture, asking nothing of the server
_FEWEST_COMMUNITIES = 2


@dataclass(eq=False)
class Preparation:
    """It outlasts the clicks, whose jobs wait for it, so that none begins its work again."""

    _job: Job[None] | None = None
    _of_ties: Hashable = None

    def ensure(self, workspace: Workspace) -> Job[None]:
        """Other attributes wait for the work on the same ties. Other ties cancel it."""
        network, settings = workspace.network_with_evidence, workspace.settings
        of_ties = network, settings.prior == AUTO, settings.is_classic, settings.affinity
        key, before = (of_ties, settings.attributes), self._job
        if before and before.key == key and not before.cancelled:
            return before
        if of_ties != self._of_ties:
            self.cancel()

        def work(progress: Progress) -> list[None]:
            if has_room(network, _FEWEST_COMMUNITIES, settings.stages):
                prepare(network, settings, progress)
            if settings.prior == AUTO and not workspace.seeds:
                load_automatic_kernels()
            return []

        self._job, self._of_ties = Job(key, work, after=self._job), of_ties
        self._job.abandoned_after = _LOOKS_FOR
        return self._job

    def cancel(self) -> None:
        job, self._job = self._job, None
        while job:
            job.cancelled, job = True, job.after
