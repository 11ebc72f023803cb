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
_MOST_SIGNS = 8  # likewise, shared among them
_MOST_CHOICES = 4
_LONGEST_SIGN = 60
_WEAK = 0.05


def what_was_learnt(subject: Subject) -> Iterator[Block]:
    learnt = subject.stage.learnt
    if not subject.result.attributes:
        return
    if learnt is None or not learnt.shares.any():
        yield Text(f"The evidence counted for nothing in the {subject.stage_name} partition.")
        return
    yield from _shares(subject, learnt)
    yield from _signs(subject)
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
    yield Text(f"In the {subject.stage_name} partition. {strength_of(learnt)}", "quiet")


def strength_of(learnt: Learnt) -> str:
    """The shares sum to 100 % however little the attributes say, so this must stand by them."""
    share = whole_percent(learnt.explained)
    if learnt.explained < _WEAK:
        return f"In all, the evidence is weak: it foretells {share} of what the ties say."
    return f"In all, the evidence foretells {share} of what the ties say."


def signs_in_words(subject: Subject, column: int) -> list[str]:
    """A line for each attribute that was evidence, with the community's telling values."""
    learnt = subject.stage.learnt
    signs = _signs_in(subject, learnt, column) if learnt else []
    return [
        f"{own[0].attribute}: {', '.join(_shortened(sign.text) for sign in own)}"
        for own in _first_of_each_attribute(signs)
    ]


def _signs(subject: Subject) -> Iterator[Block]:
    columns = [column for column in subject.columns if column != subject.stage.other]
    rows = []
    for column in columns[:_MOST_COMMUNITIES]:
        text = "\n".join(signs_in_words(subject, column)) or "nothing beyond chance"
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
    headings = cells(title, "the ties say", "its attributes say")
    yield Table("Disagreements", headings, rows, wordy=(0, 1, 2), style="short")


def signs_of_community(subject: Subject, column: int) -> Iterator[Block]:
    learnt = subject.stage.learnt
    if learnt is None or not (signs := _signs_in(subject, learnt, column)):
        return
    rows = [
        cells(
            f"{sign.attribute}: {_shortened(sign.text)}",
            whole_percent(sign.inside),
            whole_percent(sign.outside),
        )
        for own in _first_of_each_attribute(signs)
        for sign in own
    ]
    headings = cells("Telling evidence", "here", "elsewhere")
    yield Table("Telling signs", headings, rows)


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
        yield Text(f"The ties alone say {said(by_ties)}, and its own attributes say the same.")
    else:
        own = said(by_attributes)
        yield Text(f"The ties alone say {said(by_ties)}, and its own attributes say {own}.")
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


def _first_of_each_attribute(signs: list[Sign]) -> list[list[Sign]]:
    groups = [list(own) for _, own in groupby(signs, lambda sign: sign.attribute)]
    groups = groups[:_MOST_ATTRIBUTES]
    return [own[: _MOST_SIGNS // len(groups)] for own in groups]


def _shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_SIGN else f"{line[:_LONGEST_SIGN]}…"
