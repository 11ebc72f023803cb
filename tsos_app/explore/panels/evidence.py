"""Beside the prior: the attributes that it may learn from."""

from collections.abc import Callable

from tsos_app.canvas.component import show_sheet
from tsos_app.canvas.scene import Notice
from tsos_app.cards.evidence import evidence_list
from tsos_app.session.answers import Answer
from tsos_app.session.candidates import candidates_for, fair_candidates
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace


def show_evidence(visit: Visit, answer: Answer) -> None:
    """Nothing, where the nodes have nothing to learn from."""
    workspace, candidates = visit.workspace, candidates_for(visit)
    if candidates is None or not (fair_candidates(visit) or workspace.evidence):
        return
    opened = visit.scratch.shows_evidence
    show_sheet("evidence", [evidence_list(workspace, candidates, answer.result, opened)])


def change_answer_column(
    visit: Visit, column: str | None, verb: Callable[[Workspace], Workspace]
) -> None:
    """A change that makes a column the truth or the seeds. Its tick was not meant for that."""
    was_ticked = column in visit.workspace.evidence
    visit.change(lambda now: verb(now).without_evidence([column]))
    if was_ticked and column not in visit.workspace.evidence:
        visit.notice = Notice(
            f"“{column}” is no longer evidence, as it would give the answer away."
        )
