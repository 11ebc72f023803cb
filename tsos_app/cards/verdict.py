"""On a community's card: whether it is real, and which of its members are firm."""

from collections.abc import Iterator

import numpy as np

from tsos_app.canvas.sheet import Block, Cell, Folded, Table, Text, cells
from tsos_app.cards.subject import Subject
from tsos_app.scenes.verdicts import LIMIT, evidence_for, the_test
from tsos_app.ui.wording import counted, whole_percent
from tsos_core.assessment.verdicts import FIRM, Assessment, Verdict
from tsos_core.support.arrays import Ints

_MOST_LISTED = 100


def verdict_on(subject: Subject, column: int) -> Iterator[Block]:
    if column == subject.stage.other:
        return
    if subject.stage is not subject.result.stages[-1]:
        yield Text("Whether it is real is tested on the last stage, Refined.", "quiet")
        return
    if (assessment := subject.assessment) is None:
        yield Text("Is it real? The test is on its way.", "heading")
        return
    verdict = assessment.verdicts[column]
    yield Text(f"Is it real? {verdict.value.capitalize()}", "heading")
    yield Text(f"{the_test(assessment)} {evidence_for(assessment, column)}")
    if verdict in (Verdict.STANDS_OUT, Verdict.WEAK):
        yield Text(LIMIT, "quiet")
    yield from _stability(subject, assessment, column)


def _stability(subject: Subject, assessment: Assessment, column: int) -> Iterator[Block]:
    members = np.flatnonzero(subject.stage.assignment == column)
    returns = assessment.returns[members]
    is_firm = returns >= FIRM - 1e-9
    core = members[is_firm][np.argsort(-subject.inside[members[is_firm]], kind="stable")]
    fringe = members[~is_firm][np.argsort(returns[~is_firm], kind="stable")]
    yield Text(
        f"We found it again {assessment.repeats} times, with some ties hidden or from other seeds. "
        f"On average it overlapped with this one by {whole_percent(assessment.stability[column])}."
    )
    least = round(FIRM * assessment.repeats)
    yield from _listed(subject, assessment, "Firm core", core, f"back {least} times or more")
    yield from _listed(subject, assessment, "Loose fringe", fringe, "back less often")


def _listed(
    subject: Subject, assessment: Assessment, title: str, nodes: Ints, which: str
) -> Iterator[Block]:
    rows = [
        [subject.node_cell(node), Cell(f"{round(assessment.returns[node] * assessment.repeats)}")]
        for node in nodes[:_MOST_LISTED]
    ]
    heading = "Member" if len(rows) == len(nodes) else f"The first {len(rows)}"
    if rows:
        table = Table(title, cells(heading, "times back"), rows, style="short")
        yield Folded(title, [table], f"{counted(len(nodes), 'member')}, {which}")
