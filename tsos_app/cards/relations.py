"""How the communities relate: ties against chance, what carries one tie, and the brokers."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tsos_app.canvas.sheet import Block, Buttons, Cell, Folded, Table, Text, cells
from tsos_app.cards.subject import Subject, largest, within
from tsos_app.scenes.verdicts import the_test, times
from tsos_app.state.view import REFINED
from tsos_app.ui.palette import blend
from tsos_app.ui.wording import amount, counted, listed
from tsos_core.analysis.measures import brokerage, participation
from tsos_core.assessment.verdicts import Assessment
from tsos_core.graph.modes import by_mode
from tsos_core.graph.network import own_weights
from tsos_core.support.arrays import Ints

_MOST_COLUMNS, _MOST_ROWS, _MOST_EDGES, _BROKERS_IN_VIEW = 16, 10, 100, 4
_AS_BY_CHANCE, _FEWER, _MORE, _INK = "#d3d7de", "#7fb0e6", "#f0924a", "#10141b"


class Broker(NamedTuple):
    node: int
    spread: float
    reaches: list[str]


def relations(subject: Subject) -> Iterator[Block]:
    """Of the last stage, whichever is on the screen, since that is the one that is tested."""
    subject = replace(subject, view=replace(subject.view, step=REFINED))
    tie, shows_other = subject.view.tie, subject.view.overview_has_other
    if tie and set(tie) <= set(subject.slots):
        yield from _carriers(subject, *map(subject.slots.index, tie))
        return
    columns = [k for k in subject.columns if shows_other or k != subject.stage.other]
    yield from _brokers(subject, columns)
    yield Text("Ties against chance", "heading")
    if subject.assessment is None:
        yield Text("These figures need a test on hidden ties, which is on its way.", "quiet")
    else:
        yield from _matrix(subject, subject.assessment, columns)
    if subject.stage.other is not None:
        other = subject.names[subject.stage.other]
        event = {"type": "view", "changes": {"overview_has_other": not shows_other}}
        yield Buttons([Cell(f"Leave {other} out" if shows_other else f"Show {other} too", event)])


def _matrix(subject: Subject, assessment: Assessment, shown: list[int]) -> Iterator[Block]:
    kept = largest(subject.sizes.astype(float), np.array(shown), _MOST_COLUMNS)
    columns, times_chance = [k for k in shown if k in kept], assessment.times_chance

    def cell(a: int, b: int) -> Cell:
        if not subject.between[a, b]:
            return Cell("")
        event = {"type": "tie", "slots": [subject.slots[a], subject.slots[b]]}
        if np.isnan(lift := times_chance[a, b]):
            return Cell("?", event)
        distance = min(abs(np.log2(max(lift, 0.01))) / 3, 1)
        paper = blend(_AS_BY_CHANCE, _MORE if lift > 1 else _FEWER, distance)
        return Cell(times(lift) if lift >= 0.95 else f"{lift:.2f}"[1:], event, shade=(paper, _INK))

    headings = [
        Cell(""),
        *(Cell(str(n), colour=subject.colours[k]) for n, k in enumerate(columns, 1)),
    ]
    rows = [
        [
            Cell(f"{n} {subject.names[a]}", subject.community_cell(a).event, subject.colours[a]),
            *(cell(a, b) for b in columns),
        ]
        for n, a in enumerate(columns, 1)
    ]
    yield Text(
        "1 is what chance would give. An empty cell has no ties, and ? has too few to tell. Click "
        "a cell to see who carries its ties.",
        "quiet",
    )
    yield Table("Ties against chance", headings, rows, style="matrix")
    if np.count_nonzero(subject.sizes[shown]) > len(columns):
        yield Text(f"These are the {len(columns)} largest communities.", "quiet")
    yield Text(
        f"{the_test(assessment)} Only what was hidden is counted, since the ties that chose a "
        "community always make it look dense.",
        "quiet",
    )


def brokers_among(subject: Subject, columns: list[int], nodes: Ints) -> list[Broker]:
    """The nodes whose ties reach most evenly into these communities, though they be in none."""
    ties = subject.ties[:, columns]
    spread = participation(ties)
    brokers = []
    for node in largest(brokerage(ties), nodes, _MOST_ROWS).tolist():
        own = ties[[node]].toarray()[0]
        reached = [subject.names[columns[k]] for k in largest(own, np.arange(len(own)), len(own))]
        brokers.append(Broker(node, float(spread[node]), reached))
    return brokers


def _brokers(subject: Subject, columns: list[int]) -> Iterator[Block]:
    for mode, nodes in by_mode(subject.network, np.arange(len(subject.network.nodes))).items():
        yield from _brokers_of_mode(subject, brokers_among(subject, columns, nodes), mode)


def _brokers_of_mode(subject: Subject, brokers: list[Broker], mode: str) -> Iterator[Block]:
    rows = [
        [subject.node_cell(node, "inspect"), *cells(f"{spread:.2f}", listed(reached, 2))]
        for node, spread, reached in brokers
    ]
    if not rows:
        return
    title = within("Brokers", mode)
    yield Table(title, cells(title, "spread", "reaches"), rows[:_BROKERS_IN_VIEW], wordy=(0, 2))
    how = Text(
        f"A broker has ties into several communities. They are ranked by their spread times the "
        f"root of their {subject.unit}.",
        "quiet",
    )
    more = [Table(within("More brokers", mode), [], rows[_BROKERS_IN_VIEW:], wordy=(0, 2))]
    yield Folded(
        within("More on brokers", mode), [*more, how] if rows[_BROKERS_IN_VIEW:] else [how]
    )


def _carriers(subject: Subject, first: int, second: int) -> Iterator[Block]:
    network, found = subject.network, subject.between
    ends, weights = subject.stage.assignment[network.edges], own_weights(network)
    edges = np.flatnonzero((np.sort(ends) == sorted((first, second))).all(axis=1))
    pairs = np.where(ends[edges, :1] == first, network.edges[edges], network.edges[edges, ::-1])
    carried = np.bincount(pairs.ravel(), weights[edges].repeat(2), len(network.nodes)).astype(float)
    names = subject.names[first], subject.names[second]
    yield Buttons([Cell("All ties", {"type": "tie", "slots": None})])
    yield Text(f"Inside {names[0]}" if first == second else " and ".join(names), "title")
    weight = ""
    if subject.unit == "weight":
        weight = f", of weight {amount(found[first, second])} in all"
    lift = subject.assessment.times_chance[first, second] if subject.assessment else np.nan
    tested = (
        "" if np.isnan(lift) else f" In the test on hidden ties, it is {lift:.2g} times chance."
    )
    yield Text(f"{counted(len(edges), 'edge')}{weight}.{tested}")
    for column in dict.fromkeys((first, second)) if len(edges) else ():
        nodes = largest(
            carried, np.flatnonzero(subject.stage.assignment == column), _MOST_ROWS // 2
        )
        rows = [
            [
                subject.node_cell(n, "inspect"),
                Cell(amount(carried[n]), share=carried[n] / carried.max()),
            ]
            for n in nodes
        ]
        title = f"Carried in {subject.names[column]} by"
        yield Table(title, cells(title, subject.unit), rows)
    order = np.lexsort((-carried[pairs].sum(axis=1), -weights[edges]))[:_MOST_EDGES]
    is_weighted = subject.unit == "weight"
    rows = [
        [
            *(subject.node_cell(n, "inspect") for n in pairs[i]),
            *([Cell(amount(weights[edges[i]]))] if is_weighted else []),
        ]
        for i in order
    ]
    title = "Edges" if len(order) == len(edges) else f"The first {len(order)} edges"
    if rows:
        headings = cells(title, "to", "weight") if is_weighted else cells(title, "to")
        yield Table("Edges", headings, rows, wordy=(0, 1))
