"""What was learnt from the attributes: for the whole answer, a community and a node."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from tsos_app.canvas.sheet import Block, Cell, Table, Text, cells
from tsos_app.cards.subject import Subject
from tsos_app.ui.wording import counted, whole_percent
from tsos_core.analysis.learnt import Sign, disagreements, telling_signs
from tsos_core.method.result_table import likeliest
from tsos_core.method.stage import NONE, Learnt
from tsos_core.support.arrays import Floats

_MOST_COMMUNITIES = 40
_MOST_DISAGREEMENTS = 200
_MOST_ATTRIBUTES = 3  # that describe one community
_MOST_ON_A_CARD = 8
_MOST_CHOICES = 4
_LONGEST_SIGN = 60


def what_was_learnt(subject: Subject) -> Iterator[Block]:
    learnt = subject.stage.learnt
    if not subject.result.attributes:
        return
    if learnt is None or not learnt.shares.any():
        yield Text(f"The evidence counted for nothing in the {subject.stage_name} partition.")
        return
    yield from _shares(subject, learnt)
    yield from _signs(subject, learnt)
    yield from _disagreements(subject, learnt)


def _shares(subject: Subject, learnt: Learnt) -> Iterator[Block]:
    rows = [
        [
            *cells(learnt.attributes[place].name, learnt.attributes[place].kind.value),
            Cell(whole_percent(learnt.shares[place]), share=float(learnt.shares[place])),
        ]
        for place in np.argsort(-learnt.shares, kind="stable")
    ]
    yield Table("Evidence", cells("Used as evidence", "kind", "counted"), rows, wordy=(0, 1))
    yield Text(
        f"In the {subject.stage_name} partition, the evidence foretells "
        f"{whole_percent(learnt.explained)} of what the ties say.",
        "quiet",
    )


def _signs(subject: Subject, learnt: Learnt) -> Iterator[Block]:
    columns = [column for column in subject.columns if column != subject.stage.other]
    rows = []
    for column in columns[:_MOST_COMMUNITIES]:
        signs = _signs_in(subject, learnt, column)
        lines = [
            f"{attribute}: {', '.join(_shortened(sign.text) for sign in own)}"
            for attribute, own in groupby(signs, lambda sign: sign.attribute)
        ]
        text = "\n".join(lines[:_MOST_ATTRIBUTES]) or "nothing beyond chance"
        rows.append([subject.community_cell(column), Cell(text)])
    yield Table("Telling signs", cells("Community", "telling words and values"), rows, wordy=(0, 1))
    if len(columns) > len(rows):
        yield Text(f"These are the first {len(rows)}. The others' are on their cards.", "quiet")


def _disagreements(subject: Subject, learnt: Learnt) -> Iterator[Block]:
    nodes = disagreements(learnt)
    if not len(nodes):
        yield Text("On no node do the ties and the attributes clearly disagree.")
        return
    shown = nodes[:_MOST_DISAGREEMENTS]
    yield Text(f"Ties and attributes disagree on {counted(len(nodes), 'node')}", "heading")
    rows = [
        [
            subject.node_cell(node, "inspect"),
            subject.community_cell(learnt.by_ties[node].argmax()),
            subject.community_cell(learnt.by_attributes[node].argmax()),
        ]
        for node in shown
    ]
    title = "Clearest first" if len(shown) == len(nodes) else f"The {len(shown)} clearest"
    headings = cells(title, "its ties say", "its attributes say")
    yield Table("Disagreements", headings, rows, wordy=(0, 1, 2), style="short")


def signs_of_community(subject: Subject, column: int) -> Iterator[Block]:
    learnt = subject.stage.learnt
    if learnt is None or not (signs := _signs_in(subject, learnt, column)):
        return
    each = max(_MOST_ON_A_CARD // len({sign.attribute for sign in signs}), 1)
    rows = [
        cells(
            f"{attribute}: {_shortened(sign.text)}",
            whole_percent(sign.inside),
            whole_percent(sign.outside),
        )
        for attribute, own in groupby(signs, lambda sign: sign.attribute)
        for sign in list(own)[:each]
    ]
    headings = cells("Telling evidence", "here", "elsewhere")
    yield Table("Telling signs", headings, rows[:_MOST_ON_A_CARD])


def two_opinions(subject: Subject, node: int) -> Iterator[Block]:
    """What a node's ties say, beside what its own attributes say."""
    if (learnt := subject.stage.learnt) is None:
        return
    opinions = learnt.by_ties[node], learnt.by_attributes[node]
    by_ties, by_attributes = likeliest(np.array(opinions)).tolist()

    def said(column: int) -> str:
        return "nothing" if column == NONE else subject.names[column]

    def chance(chances: Floats, choice: int, column: int) -> Cell:
        return Cell("–" if choice == NONE else whole_percent(round(float(chances[column]), 3)))

    if by_ties == by_attributes:
        yield Text(f"Its ties and its attributes both say {said(by_ties)}.")
    else:
        yield Text(f"Its ties say {said(by_ties)}, and its attributes say {said(by_attributes)}.")
    order = sorted(
        subject.columns,
        key=lambda k: (k not in (by_ties, by_attributes), -opinions[0][k] - opinions[1][k]),
    )
    rows = [
        [
            subject.community_cell(k),
            chance(opinions[0], by_ties, k),
            chance(opinions[1], by_attributes, k),
        ]
        for k in order[:_MOST_CHOICES]
    ]
    yield Table("Two opinions", cells("Chance", "by ties", "by attributes"), rows)


def _signs_in(subject: Subject, learnt: Learnt, column: int) -> list[Sign]:
    return telling_signs(learnt, subject.stage.assignment == column, subject.workspace.labels)


def _shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_SIGN else f"{line[:_LONGEST_SIGN]}…"
