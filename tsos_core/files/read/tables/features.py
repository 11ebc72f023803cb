"""A table of feature vectors, one a row, which becomes a nearest-neighbour network."""

from collections.abc import Mapping, Sequence

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.edge_list import is_distinct
from tsos_core.files.read.tables.header import NUMERIC, Table
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.graph.nearest_neighbours import nearest_neighbour_network
from tsos_core.support.wording import counted

_CLASSES = (
    *vocabulary.LABELS,
    *vocabulary.COMMUNITIES,
    "labels",
    "target",
    "species",
    "digit",
    "outcome",
)


def id_column(table: Table) -> int | None:
    heading = vocabulary.plain(table.heading(0))
    is_named = bool(table.headings) and heading in (*vocabulary.IDS, *vocabulary.ROW_NUMBERS)
    firsts = [row[0] for row in table.body.sample]
    is_counter = (
        firsts in (numbered(len(firsts), 0), numbered(len(firsts)))
        and "real" in table.kinds[1:2]
        and len(table.kinds) > 2
    )
    is_id = is_named or is_counter or table.kinds[0] == "text"
    return 0 if is_id and is_distinct(table, 0) and all(firsts) else None


def feature_columns(table: Table) -> list[int]:
    """The numeric columns, but for ids and classes."""
    headings = [vocabulary.plain(table.heading(column)) for column in range(len(table.names))]
    classes = _CLASSES if "x" in headings else (*_CLASSES, "y")
    ids = id_column(table)
    return [
        column
        for column, kind in enumerate(table.kinds)
        if kind in NUMERIC
        and column != ids
        and not (kind == "whole" and headings[column] in (*classes, *vocabulary.IDS))
    ]


def read(table: Table, context: ReadContext) -> Draft:
    body = table.body
    columns = feature_columns(table) if len(body) else []
    if not columns:
        raise InputError("The table has no columns of numbers to use as features.")
    points = numbers_in(body, columns, context, "Features are numbers. Correct it")
    if (gaps := np.isnan(points).any(axis=1)).any():
        raise at_line(
            body.lines[np.argmax(gaps)], "a feature is missing", "Fill it in, or drop the row"
        )
    ids = id_column(table)
    taken = {ids, *columns}
    others = {
        name: body.column(column).to_pylist()
        for column, name in enumerate(table.names)
        if column not in taken
    }
    return draft_of(points, None if ids is None else body.column(ids).to_pylist(), others, context)


def draft_of(
    points: np.ndarray,
    ids: list[str] | None,
    attributes: Mapping[str, Sequence[str]],
    context: ReadContext,
) -> Draft:
    count = min(context.options.neighbours, max(len(points) - 1, 1))
    context.offer("neighbours", sorted({3, 5, 10, 15, 20, 30, 50, count}), count)
    draft = Draft()
    draft.positions(ids or numbered(len(points), first=0))
    if len(draft.index) < len(points):
        raise InputError("Two rows have the same id. Give each row an id of its own.")
    network = nearest_neighbour_network(points, count, progress=context.progress)
    draft.weight = "similarity"
    draft.connect_all(network.edges[:, 0], network.edges[:, 1], network.weights, draft.weight)
    for name, texts in attributes.items():
        # Among feature vectors a label is a class, and no display name.
        is_class = vocabulary.plain(name) == "label" and len(set(texts)) < len(texts)
        draft.attributes["class" if is_class and "class" not in attributes else name] = dict(
            enumerate(texts)
        )
    context.say(
        f"Each row is a point with {counted(points[0].size, 'feature')}, joined to its "
        f"{counted(count, 'nearest neighbour')}{'' if ids else '. Nodes are numbered from 0'}."
    )
    return draft
