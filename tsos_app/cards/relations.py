"""How the communities relate: ties against chance, what carries one tie, and the brokers."""

from collections.abc import Iterator

import numpy as np

from tsos_app.canvas.sheet import Block, Buttons, Cell, Table, Text, cells
from tsos_app.cards.subject import Subject, largest
from tsos_app.ui.palette import blend
from tsos_app.ui.wording import amount, counted, listed
from tsos_core.analysis.measures import brokerage, participation
from tsos_core.graph.network import own_weights

_MOST_COLUMNS, _MOST_ROWS, _MOST_EDGES = 16, 10, 100
_PALE, _FEWER, _MORE, _INK = "#f4f5f7", "#7fb0e6", "#f0924a", "#10141b"


def relations(subject: Subject) -> Iterator[Block]:
    tie = subject.view.tie
    if tie and set(tie) <= set(subject.slots):
        yield from _carriers(subject, *map(subject.slots.index, tie))
        return
    yield Text(
        f"The {subject.stage_name} partition. Each number is the {subject.unit} between two "
        "communities, as a multiple of what chance would give. Click one, or a "
        "line in the picture.",
        "quiet",
    )
    yield from _matrix(subject)
    yield from _brokers(subject)


def _matrix(subject: Subject) -> Iterator[Block]:
    found, by_chance = subject.between
    kept = largest(subject.sizes.astype(float), np.arange(len(found)), _MOST_COLUMNS)
    columns = [k for k in subject.columns if k in kept]

    def cell(a: int, b: int) -> Cell:
        if not found[a, b]:
            return Cell("·")
        times = found[a, b] / by_chance[a, b]
        paper = blend(_PALE, _MORE if times > 1 else _FEWER, min(abs(np.log2(times)) / 4, 1))
        text = (
            f"{times:.0f}"
            if times >= 10
            else f"{times:.1f}"
            if times >= 0.95
            else f"{max(times, 0.01):.2f}"[1:]
        )
        event = {"type": "tie", "slots": [subject.slots[a], subject.slots[b]]}
        return Cell(text, event, shade=(paper, _INK))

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
    yield Table("Ties against chance", headings, rows, style="matrix")
    if np.count_nonzero(subject.sizes) > len(columns):
        yield Text(f"These are the {len(columns)} largest communities.", "quiet")


def _brokers(subject: Subject) -> Iterator[Block]:
    ties, spread = subject.ties, participation(subject.ties)
    nodes = largest(brokerage(ties), np.arange(len(spread)), _MOST_ROWS)
    rows = []
    for node in nodes:
        own = ties[[node]].toarray()[0]
        reached = [subject.names[k] for k in largest(own, np.arange(len(own)), len(own))]
        numbers = cells(f"{spread[node]:.2f}", amount(own.sum()), listed(reached, 3))
        rows.append([subject.node_cell(node, "inspect"), *numbers])
    if rows:
        yield Table(
            "Brokers", cells("Brokers", "spread", subject.unit, "reaches"), rows, wordy=(0, 3)
        )
        yield Text(
            "Spread is 0 if all of a node's ties go to one community, and nears 1 "
            "as they go evenly "
            f"to many. Brokers are ranked by spread times the root of their {subject.unit}.",
            "quiet",
        )


def _carriers(subject: Subject, first: int, second: int) -> Iterator[Block]:
    network, (found, by_chance) = subject.network, subject.between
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
    yield Text(
        f"{counted(len(edges), 'edge')}{weight}. Chance would give "
        f"{amount(by_chance[first, second])}."
    )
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
