"""A table of feature vectors, one a row, which becomes a nearest-neighbour network."""

from collections.abc import Mapping, Sequence

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import MOST_COMPARED, NUMERIC, Column
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.header import Table
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.graph.nearest_neighbours import nearest_neighbour_network
from tsos_core.graph.thumbnails import thumbnails_of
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
_IDS = (*vocabulary.IDS, *filter(None, vocabulary.ROW_NUMBERS))
_THINGS = ("room", "site", "sample", "specimen", "plot", "unit", "subject", "patient", "station")
# Places and centralities describe the nodes of a network that is in another file.
_OF_NODES = {
    "x", "y", "lat", "latitude", "lon", "lng", "longitude", "degree", "indegree", "outdegree",
    "centrality", "betweenness", "closeness", "pagerank", "modularityclass", "coreness",
    "eccentricity", "community",
}  # fmt: skip


def id_column(table: Table) -> Column | None:
    """A column that lists each row once, and is headed as ids, is text, or counts the rows."""
    for column in table.columns[:MOST_COMPARED]:
        if len(column.values) < len(column.cells):
            continue
        if column.place == 0 and _is_catalogue_number(column, table):
            return column
        if column.kind == "real":
            continue
        words = vocabulary.words_of(column.heading)
        is_named = column.word in _IDS or words[-1:] in (["id"], ["ids"], ["no"], ["code"])
        rest = table.kinds[1:]
        is_first = column.place == 0 and (
            column.kind == "text"
            or (bool(table.headings) and not column.word)
            or (len(rest) > 1 and column.is_counter and ("real" in rest or len(table.body) > 5))
            or (len(rest) > 1 and _is_serial(column) and set(rest) <= {"real", "text"})
        )
        if is_named or is_first:
            return column
    return None


def _is_catalogue_number(column: Column, table: Table) -> bool:
    """Such as room 1.004: headed as a thing, or rising in a format that no measurement has."""
    if len(table.columns) < 3 or not column.heading or column.kind not in NUMERIC:
        return False
    if column.word in (*_THINGS, *vocabulary.IDS):
        return True
    if column.kind != "real" or len(column.numbers) < 10 or (np.diff(column.numbers) <= 0).any():
        return False
    own, *others = (
        {len(cell.partition(".")[2]) for cell in one.examples}
        for one in table.columns[:MOST_COMPARED]
    )
    is_a_measure = vocabulary.measures(column.heading)
    return len(own) == 1 and all(max(own) > max(o, default=0) for o in others) and not is_a_measure


def _is_serial(column: Column) -> bool:
    """Whole numbers that only ever rise, or are too long to be a measurement."""
    numbers = column.numbers
    return len(numbers) > 5 and bool((np.diff(numbers) > 0).all() or numbers.min() >= 10**5)


def feature_columns(table: Table, ids: Column | None) -> list[Column]:
    """The numeric columns, but for ids and classes."""
    words = {column.word for column in table.columns}
    others = (*_CLASSES, *_IDS, *(() if "x" in words else ("y",)))
    return [
        column
        for column, kind in zip(table.columns, table.kinds, strict=True)
        if kind in NUMERIC
        and column is not ids
        and not (table.headings and not column.word and column.is_counter)
        and not (kind == "whole" and column.word in others)
        and not (kind == "whole" and vocabulary.words_of(column.heading)[-1:] == ["id"])
    ]


def holds_features(table: Table) -> bool:
    """Whether rows that are no edges are points, rather than a node table."""
    ids = id_column(table)
    measures = feature_columns(table, ids)
    measures = measures if len(measures) > 15 else [c for c in measures if not c.is_time]
    if len(measures) < 2 or table.kinds == ["whole", "whole", "real"]:
        return False
    codes = [c for c in measures[:16] if len(c.values) < 5 and c.is_class_code]
    if ids and ids.kind != "real" and len(measures) < min(2 * len(codes), 16):
        return False  # the coded answers of a survey
    if len(measures) > 7:
        return sum(column.word in _OF_NODES for column in table.columns) < 2
    reals = sum(column.kind == "real" for column in measures)
    if ids is None:
        return len(measures) * 2 > len(table.columns) - 1 and (reals > 0 or len(measures) > 3)
    if any(set(vocabulary.words_of(column.heading)) & _OF_NODES for column in measures):
        stems = {column.word.rstrip("0123456789") for column in measures}
        return len(stems) == 1  # x1, x2
    texts = [c for c in table.columns if c.kind == "text" and c is not ids]
    is_series = len({column.word.rstrip("0123456789") for column in measures}) == 1
    if len(texts) > 1 or any(text.is_key for text in texts):
        return False
    return len(measures) > 5 or reals > 2 or (is_series and reals > 0)


def read(table: Table, context: ReadContext) -> Draft:
    body, names = table.body, table.names
    chosen = context.chosen("id_column", names)
    ids = table.columns[names.index(chosen)] if chosen else id_column(table)
    ignored = context.listed_in("ignore_columns", names)
    aside = {*ignored, *context.listed_in("attribute_columns", names)}
    aside.add(context.chosen("name_column", names) or "")
    ids = None if ids and ids.name in aside else ids
    columns = [c for c in feature_columns(table, ids) if c.name not in aside] if len(body) else []
    roles = {column.name: "feature" for column in columns} | dict.fromkeys(ignored, "ignore")
    context.assign(roles | ({ids.name: "id"} if ids else {}), "attribute")
    if not columns:
        raise InputError("The table has no columns of numbers to use as features.")
    places = [column.place for column in columns]
    points = numbers_in(body, places, context, "Features are numbers. Correct it")
    if (gaps := np.isnan(points).any(axis=1)).any():
        raise at_line(
            body.lines[np.argmax(gaps)], "a feature is missing", "Fill it in, or drop the row"
        )
    others = {
        column.name: body.column(column.place).to_pylist()
        for column in table.columns
        if column is not ids and column.name not in roles
    }
    draft = draft_of(points, body.column(ids.place).to_pylist() if ids else None, others, context)
    draft.columns = names
    return draft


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
    draft.weight, draft.images = "similarity", thumbnails_of(points)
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
