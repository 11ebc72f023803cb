"""Which columns can be evidence. Reading them all takes a while, so a job does it."""

from tsos_app.canvas.scene import Notice
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.state.evidence import Candidate, candidates_of
from tsos_app.ui.wording import listed


def read_candidates(visit: Visit) -> Job[tuple[Candidate, ...]]:
    """Of the whole network, so that the list stays as it is when the network is narrowed."""
    network, apart = visit.workspace.dataset.network, visit.workspace.answer_columns
    return visit.jobs.ensure(
        "candidates", (network, apart), lambda progress: [candidates_of(network, apart, progress)]
    )


def candidates_for(visit: Visit) -> tuple[Candidate, ...] | None:
    """None until they have been read. A hidden truth is not among them."""
    workspace, job = visit.workspace, visit.jobs.get("candidates")
    key = workspace.dataset.network, workspace.answer_columns
    if job is None or job.running or job.key != key:
        return None
    hidden = workspace.truth_attribute if workspace.truth_hidden else None
    return tuple(one for one in job.latest or () if hidden not in one.columns)


def fair_candidates(visit: Visit) -> list[Candidate]:
    """Those that do not give the answer away."""
    given_away = visit.workspace.answer_columns
    return [one for one in candidates_for(visit) or () if given_away.isdisjoint(one.columns)]


def offer_of_evidence(visit: Visit) -> Notice | None:
    """Once for each of the user's files. It stands until the work next changes."""
    workspace, dataset = visit.workspace, visit.workspace.dataset
    titles = [one.title for one in fair_candidates(visit)]
    if not titles or workspace.evidence or not (dataset.upload or dataset.node_tables):
        return None
    files = workspace.identity, len(dataset.node_tables)
    if files not in (told := visit.pages.get("told_of_evidence", frozenset())):
        visit.pages["told_of_evidence"] = told | {files}
        visit.scratch.evidence_offered_on = workspace
    if visit.scratch.evidence_offered_on is not workspace:
        visit.scratch.evidence_offered_on = None
        return None
    text = f"Besides the ties, the prior can learn from {listed(titles)}."
    return Notice(text, action="evidence", label="Choose attributes")
