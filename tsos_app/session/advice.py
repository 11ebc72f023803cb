"""What is worked out once an answer has settled: doubtful seeds, the next ones, and uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass

from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.session.waiting import wait_for
from tsos_core.guidance.misclicks import Doubt
from tsos_core.guidance.suggest import Suggestion, suggestions
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.progress import Progress

POINTERS = 3
_PATIENCE = 0.04  # seconds; the colours should not wait long for the advice


@dataclass(frozen=True, eq=False)
class Advice:
    """`rated` says that the answer's uncertainty is at hand."""

    doubts: Sequence[Doubt] = ()
    pointers: Sequence[Suggestion] = ()
    rated: bool = False
    pending: bool = False


def advice_for(visit: Visit, answer: Answer) -> Advice:
    """Only what the user has asked to see is waited for. Doubts come as an afterthought."""
    visit.scratch.questioned = ()
    if answer.job or answer.error:
        return Advice()
    network, result, suggest = visit.workspace.network, answer.result, visit.view.suggest
    doubts = known_doubts(visit, answer)
    visit.scratch.questioned = [doubt.node for doubt in doubts]
    if not suggest and visit.view.colour_by != "uncertainty":
        visit.jobs.cancel("advice")
        return Advice(doubts)

    def work(progress: Progress) -> list[Sequence[Suggestion]]:
        if result:
            uncertainty(network, result, progress=progress)
        return [suggestions(network, result, POINTERS) if suggest else ()]

    job = visit.jobs.ensure("advice", (network, result, suggest), work)
    ended = wait_for(visit, job, _PATIENCE)
    return Advice(doubts, job.latest or (), rated=job.latest is not None, pending=not ended)


def known_doubts(visit: Visit, answer: Answer) -> list[Doubt]:
    found = visit.scratch.doubts.get(answer.settled) or ()
    return [doubt for doubt in found if doubt.node in unconfirmed(visit)]


def unconfirmed(visit: Visit) -> frozenset[int]:
    """The seeds that may be slips: clicked here, and not kept since. Loaded ones are meant."""
    return visit.pages.get("unconfirmed", frozenset())


def note_click(visit: Visit, nodes: Sequence[int]) -> None:
    """To click on past a question about a seed is to keep that seed."""
    questioned, visit.scratch.questioned = visit.scratch.questioned, ()
    visit.pages["unconfirmed"] = unconfirmed(visit).difference(questioned).union(nodes)


def confirm(visit: Visit, node: int) -> None:
    visit.pages["unconfirmed"] = unconfirmed(visit) - {node}
