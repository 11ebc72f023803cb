"""The answer to the visitor's present choices, or the best that there is while it is computed."""

from collections import deque
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from tsos_app.session.cache import Cache
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.session.waiting import wait_for
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_core.graph.network import fingerprint
from tsos_core.method.corrections import with_corrections
from tsos_core.method.detect import detect_in_stages
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Ints
from tsos_core.support.hosting import limit
from tsos_core.support.progress import Progress, silent

# Keyed by the whole question, so an entry is only ever seen by someone who could compute it.
_RESULTS: Cache[Result] = Cache(most_entries=64, most_bytes=limit(200 << 20, public=40 << 20))


@dataclass(frozen=True, eq=False)
class Answer:
    """`result` names communities by slot, so that renaming one computes nothing.

    While `job` runs, the result is a preview or, if `stale`, the answer to an earlier question.
    """

    result: Result | None = None
    job: Job[Result] | None = None
    stale: bool = False
    error: str = ""

    @property
    def settled(self) -> Result | None:
        return None if self.job else self.result

    @property
    def id(self) -> str:
        return f"{id(self.settled):x}" if self.settled else ""

    @property
    def why_missing(self) -> str:
        """For a panel to say in place of a settled result."""
        if self.job:
            return "The answer is on its way."
        return self.error or "There is no answer until there are seeds."


def solving(
    workspace: Workspace, progress: Progress = silent, start: Result | None = None
) -> Iterator[Result]:
    """Previews, and last the answer."""
    if (result := _RESULTS.get(workspace.question_to_solve)) is None:
        for result in solving_afresh(workspace, progress, start):
            if not result.complete:
                yield corrected(result, workspace)
        assert result is not None
        _keep(workspace.question_to_solve, result)
    if workspace.corrected:
        result = _RESULTS.get(workspace.question) or corrected(result, workspace)
        _keep(workspace.question, result)
    yield result


def solving_afresh(
    workspace: Workspace, progress: Progress, start: Result | None = None
) -> Iterator[Result]:
    """Without the corrections, and past the cache, which is for what users ask for themselves."""
    network, seeds = workspace.network_with_evidence, _by_id(workspace, workspace.marked)
    return detect_in_stages(network, seeds, workspace.settings, progress, start=start)


def corrected(result: Result, workspace: Workspace) -> Result:
    return with_corrections(result, _by_id(workspace, workspace.corrected))


def _by_id(workspace: Workspace, slots: Mapping[int, int]) -> dict[str, int | None]:
    nodes = workspace.network.nodes
    return {nodes[node]: None if slot == OTHER else slot for node, slot in slots.items()}


def _keep(question: Hashable, result: Result) -> None:
    bytes_a_cell = 32 if result.stages[-1].learnt else 24
    columns = bytes_a_cell * len(result.stages) * len(result.communities)
    _RESULTS.put(question, result, len(result.nodes) * (100 + columns) + 8 * len(result.affinity))


def solved(workspace: Workspace, progress: Progress = silent) -> Result:
    """The answer, for a caller who can wait."""
    return deque(solving(workspace, progress), maxlen=1)[0]


def answer_for(visit: Visit) -> Answer:
    answer = _present_answer(visit)
    visit.scratch.settled = answer.settled
    if answer.settled:
        visit.scratch.changes.see(visit.history, answer.settled)
    return answer


def _present_answer(visit: Visit) -> Answer:
    workspace = visit.workspace
    if not workspace.seeds or visit.awaits_tab:
        visit.jobs.cancel("answer")
        visit.scratch.last_answer.forget()
        return Answer()
    network = fingerprint(workspace.network)
    last = visit.scratch.last_answer.get(network)
    question = workspace.question
    is_known = _RESULTS.get(workspace.question_to_solve) is not None
    preparing = None if is_known else visit.scratch.preparation.ensure(workspace)
    job = visit.jobs.ensure("answer", question, lambda p: solving(workspace, p, last), preparing)
    ended = wait_for(visit, job, previews=True)
    if job.error:
        return Answer(error=str(job.error))
    latest = job.latest
    visit.scratch.last_answer.put(network, latest or last)
    if ended and latest and latest.complete:
        return Answer(latest)
    return Answer(latest or last, job, stale=latest is None)


def slots_of(result: Result, columns: Ints) -> Ints:
    """Columns of a result as slots; -1 stays -1."""
    return np.array([*slot_list(result), NONE], dtype=np.int16)[columns]


def final_slots(workspace: Workspace, progress: Progress = silent) -> Ints:
    result = solved(workspace, progress)
    return slots_of(result, result.stages[-1].assignment)


def with_names(result: Result, workspace: Workspace) -> Result:
    """The same result with the user's names in place of slots, as exports want it."""
    names = tuple(map(workspace.names.get, slot_list(result)))
    stages = tuple(replace(stage, communities=names) for stage in result.stages)
    return replace(result, communities=names, stages=stages)


def slot_list(result: Result) -> list[int]:
    """The slot of each column."""
    return [OTHER if slot is None else cast("int", slot) for slot in result.communities]


def stage_shown(result: Result, view: View) -> Stage:
    """The stage whose colours are on the screen."""
    return result.stages[-1 if view.shows_refined else 0]
