"""What is worked out once an answer has settled: doubtful seeds, the next ones, and uncertainty."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_core.analysis.uncertainty import uncertainty
from tsos_core.graph.network import Network
from tsos_core.guidance.misclicks import Doubt, doubtful_seeds
from tsos_core.guidance.suggest import Suggestion, suggestions
from tsos_core.method.result import Result, Stage
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress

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
