"""Every node with its measures and attributes, a page at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tsos_app.canvas.sheet import Block, Buttons, Cell, Table, Text
from tsos_app.cards.subject import Subject
from tsos_app.state.view import Sorting
from tsos_app.ui.wording import amount, counted
from tsos_core.analysis.attributes import numbers_of
from tsos_core.analysis.measures import participation, strength
from tsos_core.analysis.truth import natural_order, truth_of
from tsos_core.method.result_table import seed_kinds
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Floats, Ints

PAGE = 100
_LONGEST_TEXT = 60
_SEED_KINDS = ["given", "corrected", "added", ""]


@dataclass(frozen=True)
class _Column:
    """`keys` are numbers to sort by, NaN for none. Words start from A, numbers from the top."""

    title: str
    cell: Callable[[int], Cell]
    keys: Callable[[], Any]
    is_wordy: bool = False
    is_attribute: bool = False


def _columns(subject: Subject, betweenness: Floats | None) -> list[_Column]:
    workspace, network, stage = subject.workspace, subject.network, subject.stage

    def numbers(
        title: str, values: Floats | Ints, written: Callable[[float], str] = amount
    ) -> _Column:
        return _Column(title, lambda node: Cell(written(values[node])), lambda: values)

    def own(values: Floats) -> Floats:
        return np.where(
            stage.assignment == NONE, 0, values[np.arange(len(values)), stage.assignment]
        )

    def attribute(name: str) -> _Column:
        texts, values = workspace.attributes[name], numbers_of(network, name)

        def ranks() -> Floats:
            groups = truth_of(network, name)
            return np.where(groups.known, groups.columns, np.nan) if values is None else values

        def cell(node: int) -> Cell:
            text = texts[node]
            return Cell(text[:_LONGEST_TEXT] + "…" if len(text) > _LONGEST_TEXT else text)

        return _Column(name, cell, ranks, values is None, is_attribute=True)

    def alphabetical() -> Ints:
        labels = workspace.labels
        return np.argsort(sorted(range(len(labels)), key=lambda node: natural_order(labels[node])))

    places, kinds = np.argsort([*subject.columns, len(subject.slots)]), seed_kinds(subject.result)
    two_places = "{:.2f}".format
    return [
        _Column("name", subject.node_cell, alphabetical, True),
        _Column(
            "community",
            lambda n: subject.community_cell(stage.assignment[n]),
            lambda: places[stage.assignment],
            True,
        ),
        numbers("degree", network.degrees),
        *([numbers("strength", strength(network))] if subject.unit == "weight" else []),
        numbers("inside", subject.inside),
        numbers("betweenness", np.zeros(len(kinds)), lambda _: "…")
        if betweenness is None
        else numbers("betweenness", betweenness),
        numbers("uncertainty", subject.uncertainty, two_places),
        *map(attribute, workspace.short_attributes),
        numbers("spread", participation(subject.ties), two_places),
        numbers("coreness", subject.result.coreness),
        numbers("ψ", own(stage.psi), two_places),
        numbers("π", own(stage.pi)),
        _Column(
            "seed",
            lambda node: Cell(kinds[node]),
            lambda: [_SEED_KINDS.index(kind) for kind in kinds],
            True,
        ),
    ]


def node_table(subject: Subject, betweenness: Floats | None = None) -> Iterator[Block]:
    """Without `betweenness`, which can take a while, that column waits for it."""
    sorting, columns = subject.view.sorting, _columns(subject, betweenness)
    titles = [column.title for column in columns]
    by = sorting.column if sorting.column < len(columns) else Sorting.column
    by = titles.index("inside") if by < 0 else by
    rises = columns[by].is_wordy != sorting.reversed
    keys = np.asarray(columns[by].keys(), dtype=float)
    order = np.lexsort((-subject.inside, keys if rises else -keys))
    only = subject.slots.index(sorting.slot) if sorting.slot in subject.slots else None
    if only is not None:
        order = order[subject.stage.assignment[order] == only]
    lit = (
        subject.row_of_lit(order)
        if sorting.page is None and subject.view.inspected is not None
        else None
    )
    page = min(sorting.page or (lit or 0) // PAGE, max(len(order) - 1, 0) // PAGE)
    shown = order[page * PAGE :][:PAGE].tolist()

    whose = counted(len(order), "node") + ("" if only is None else f" of {subject.names[only]}")
    rows = f"{page * PAGE + 1:,} to {page * PAGE + len(shown):,} of " if len(order) > PAGE else ""
    yield Text(
        f"{rows}{whose}, in the {subject.stage_name} partition. Click a heading to sort, a name to "
        f"light it, or a node to find its row. “Inside” is its {subject.unit} in "
        "its own community.",
        "quiet",
    )
    turns = {"Previous": page > 0, "Next": (page + 1) * PAGE < len(order)}
    buttons = [
        Cell(w, {"type": "sort", "page": page + (1 if w == "Next" else -1)})
        for w, can in turns.items()
        if can
    ]
    if only is not None:
        buttons.append(Cell("All nodes", {"type": "table", "slot": None}))
    yield Buttons(buttons)
    headings = [
        Cell(
            title + (" ▲" if rises else " ▼") * (k == by),
            {"type": "sort", "column": k, "reversed": k == by and not sorting.reversed},
            is_users_own=columns[k].is_attribute,
        )
        for k, title in enumerate(titles)
    ]
    yield Table(
        "Nodes",
        headings,
        [[column.cell(node) for column in columns] for node in shown],
        subject.row_of_lit(np.array(shown)),
        [k for k, column in enumerate(columns) if column.is_wordy],
        "tall",
    )
