"""What is worked out once an answer has settled: doubtful seeds, the next ones, and uncertainty."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from tsos_app.state.visit import Visit
from tsos_app.work.answers import Answer
from tsos_core.arrays import Floats
from tsos_core.guidance import Doubt, Suggestion, doubtful_seeds, suggestions, uncertainty
from tsos_core.network import Network
from tsos_core.progress import Progress
from tsos_core.result import Result, Stage

POINTERS = 3


@dataclass(frozen=True, eq=False)
class Advice:
    doubts: Sequence[Doubt] = ()
    pointers: Sequence[Suggestion] = ()
    uncertainty: Mapping[Stage, Floats] | None = None
    pending: bool = False


def advice_for(visit: Visit, answer: Answer) -> Advice:
    if answer.job or answer.error:
        return Advice()
    network, result = visit.workspace.network, answer.result
    suggest, unsure = visit.view.suggest, visit.view.colour_by == "uncertainty"

    def work(progress: Progress) -> Advice:
        return Advice(
            doubtful_seeds(network, result) if result else (),
            suggestions(network, result, POINTERS) if suggest else (),
            _by_stage(network, result) if result and unsure else None,
        )

    job = visit.jobs.compute("advice", (network, result, suggest, unsure), work)
    running = job.running
    return job.latest or Advice(pending=running)


def _by_stage(network: Network, result: Result) -> dict[Stage, Floats]:
    initial = replace(result, stages=result.stages[:1])
    return {one.stages[-1]: uncertainty(network, one) for one in (initial, result)}
