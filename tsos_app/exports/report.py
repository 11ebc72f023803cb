"""One offline page that prints well: the figure, the communities, the members and the methods."""

from dataclasses import replace
from typing import Any

import numpy as np

from tsos_app.canvas.scene import Story
from tsos_app.cards.community import marks_of
from tsos_app.cards.learnt import signs_in_words
from tsos_app.cards.relations import brokers_among
from tsos_app.cards.subject import Subject, largest
from tsos_app.exports.methods import methods_paragraph, references_in
from tsos_app.exports.with_board import rendered
from tsos_app.scenes.story import story_of
from tsos_app.scenes.verdicts import LIMIT, p_in_words, the_test, times
from tsos_app.session.answers import solved
from tsos_app.session.assessing import assessed
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted, listed, whole_percent
from tsos_core.assessment.verdicts import FIRM, Assessment, Verdict
from tsos_core.graph.modes import by_mode
from tsos_core.method.stage import NONE

_LEADERS = 5


def report(workspace: Workspace, view: View) -> bytes:
    result = solved(workspace)
    assessment, subject = assessed(result), Subject(workspace, result, View())
    plain = replace(View(), size_by=view.size_by, edge_weights=view.edge_weights)
    story = Story(story_of(workspace, result, plain, rated=False).steps[-1:])
    columns = [column for column in subject.columns if column != subject.stage.other]
    methods = methods_paragraph(workspace, result, assessment)
    brokers = [
        (
            workspace.labels[node],
            subject.names[subject.stage.assignment[node]],
            spread,
            listed(names),
        )
        for nodes in by_mode(subject.network, np.arange(len(result.nodes))).values()
        for node, spread, names in brokers_among(subject, columns, nodes)
    ]
    page = rendered(
        "report.html",
        workspace,
        story,
        plain,
        summary=_summary(subject, assessment, columns),
        communities=[_community(subject, assessment, column) for column in columns],
        test=f"{the_test(assessment)} “Times chance” counts only what was hidden. {LIMIT}",
        brokers=brokers,
        members=[_members(subject, assessment, column) for column in (*subject.columns, NONE)],
        methods=methods,
        references=references_in(methods),
    )
    return page.encode()


def _summary(subject: Subject, assessment: Assessment, columns: list[int]) -> str:
    standing = sum(assessment.verdicts[column] == Verdict.STANDS_OUT for column in columns)
    nodes, members = counted(len(subject.network.nodes), "node"), subject.sizes[columns].sum()
    communities = counted(len(columns), "community", "communities")
    stand = "stands" if standing == 1 else "stand"
    placed = f"Of {nodes}, {members:,} are in {communities}"
    return f"{placed}, of which {standing} {stand} out from chance."


def _community(subject: Subject, assessment: Assessment, column: int) -> dict[str, Any]:
    members = np.flatnonzero(subject.stage.assignment == column)
    modes = by_mode(subject.network, members).values()
    leaders = [node for nodes in modes for node in largest(subject.inside, nodes, _LEADERS)]
    signs = [f"{line} (used as evidence)" for line in signs_in_words(subject, column)]
    return {
        "name": subject.names[column],
        "colour": subject.colours[column],
        "size": f"{len(members):,}",
        "verdict": assessment.verdicts[column].value,
        "lift": times(assessment.lift[column]),
        "p": p_in_words(assessment.p_value[column]),
        "stability": whole_percent(assessment.stability[column]),
        "leaders": "; ".join(subject.workspace.labels[node] for node in leaders),
        "signs": [*signs, *marks_of(subject, column)],
    }


def _members(subject: Subject, assessment: Assessment, column: int) -> dict[str, Any]:
    """The best tied first. Each has a mark: a seed, in the loose fringe, or none."""
    workspace, nodes = subject.workspace, np.flatnonzero(subject.stage.assignment == column)
    is_named = column not in (NONE, subject.stage.other)
    marked = workspace.marked

    def mark(node: int) -> str:
        if node in marked:
            return "seed"
        return "fringe" if is_named and assessment.returns[node] < FIRM - 1e-9 else ""

    ranked = nodes[np.argsort(-subject.inside[nodes], kind="stable")].tolist()
    return {
        "name": subject.names[column],
        "colour": subject.colours[column],
        "nodes": [(workspace.labels[node], mark(node)) for node in ranked],
    }
