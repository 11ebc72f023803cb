"""A pandas data frame as a network: an adjacency matrix, or a table with one edge a row."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from tsos_core.columns import readings, weights
from tsos_core.columns.column import Column, columns_of, sampled
from tsos_core.errors import InputError
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.wording import listed

_WAY_OUT = 'Keep the two columns of nodes, and call them "source" and "target"'


def is_adjacency(frame: Any) -> bool:
    """Whether the rows and the columns have the same labels, and the cells are no ids."""
    rows, columns = (list(map(str, labels)) for labels in (frame.index, frame.columns))
    if len(rows) != len(columns) or set(rows) != set(columns) or len(set(rows)) < len(rows):
        return False
    if any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return False
    # Two or three unlabelled edges make a square too.
    values = frame.to_numpy(dtype=float, na_value=0)
    is_small_and_bare = len(rows) < 4 and rows == list(map(str, range(len(rows))))
    return not is_small_and_bare or not values.diagonal().any() or bool((values == values.T).all())


def adjacency_of(frame: Any) -> np.ndarray:
    """With the columns in the order of the rows. CSV makes text of the headings, so 7 is "7"."""
    places = {str(label): place for place, label in enumerate(frame.columns)}
    order = [places[str(label)] for label in frame.index]
    return frame.to_numpy(dtype=float, na_value=0)[:, order]


def edges_of(frame: Any) -> tuple[Sequence[Hashable], Ints, Floats | None]:
    """The nodes in order of appearance, each edge's ends, and the weights."""
    import pandas as pd

    columns = _columns(frame)
    source, target = _ends(columns)
    cells = np.column_stack([_ids(frame.iloc[:, end.place]) for end in (source, target)])
    try:
        codes, nodes = pd.factorize(cells.ravel())
    except TypeError:
        raise InputError(f"A node cannot be a list or a dict. {_WAY_OUT}.") from None
    ends = codes.reshape(-1, 2)
    kept = (ends >= 0).all(axis=1)
    others = [column for column in columns if column not in (source, target)]
    weight = weights.weight_among(others, (source, target))
    marks = weights.tie_columns(weight, others, ends[kept], len(nodes))
    if len(marks) > 1:
        raise InputError(
            f"The frame lists every pair, and {listed([c.name for c in marks])} could each say who "
            'is tied. Call the right one "weight".'
        )
    values = None
    if column := (marks[0] if marks else weight):
        values = _numbers(frame.iloc[:, column.place], column.name)
        kept &= np.nan_to_num(values) != 0 if marks else True
        values = np.where(np.isnan(values), 1.0, values)[kept]
        values = None if marks and (values == 1).all() else values
    return nodes.tolist(), ends[kept].astype(np.int32), values


def _columns(frame: Any) -> list[Column]:
    rows = frame.iloc[sampled(*frame.shape)]
    names = list(map(str, frame.columns))

    def texts(place: int) -> list[str]:
        cells = rows.iloc[:, place]
        return ["" if gap else str(cell) for cell, gap in zip(cells, cells.isna(), strict=True)]

    is_bare = names == list(map(str, range(len(names))))
    return columns_of(names, () if is_bare else names, texts)


def _ends(columns: list[Column]) -> tuple[Column, Column]:
    if len(columns) < 2 or not columns[0].cells:
        raise InputError("The frame has no edges. Give it a row for each, with two nodes in it.")
    best, *rivals = readings.weighed(columns)
    if len(columns) == 2 and not columns[0].heading:
        return columns[0], columns[1]
    if best.ends is None or rivals or best.points < 0:
        raise InputError(
            f"No two of the frame's columns, {listed([c.name for c in columns])}, are clearly the "
            f"ends of edges. {_WAY_OUT}. For features, use nearest_neighbour_network."
        )
    return best.ends


def _ids(column: Any) -> np.ndarray:
    """A gap makes floats of a column of whole numbers, and this makes them whole again."""
    if column.dtype.kind == "f" and (known := column.dropna()).abs().max() < 2**53:
        column = column.astype("Int64") if (known % 1 == 0).all() else column
    return column.astype(object).to_numpy()


def _numbers(column: Any, name: str) -> Floats:
    ticks = {mark: number for number, marks in weights.TICKS.items() for mark in marks}
    if column.dtype.kind not in "biuf":
        column = column.astype(object).map(lambda cell: ticks.get(str(cell).lower(), cell))
    try:
        return column.to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise InputError(
            f"The weights in the column {name!r} are not all numbers. Correct them, or drop it."
        ) from None
