"""Tells a matrix from the other tables of numbers, or asks where it could be either."""

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import NUMERIC, kind_of
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.grid import Grid
from tsos_core.files.read.tables.matrix import is_counting, matching_labels
from tsos_core.support.arrays import Floats

_EITHER = ("matrix", "features")


def is_matrix(grid: Grid, context: ReadContext) -> bool:
    if matching_labels(grid):
        return True
    rows = grid.sample
    top = rows[0]
    if kind_of([cell for row in rows[1:] for cell in row[1:]]) not in NUMERIC:
        return False
    has_top = not top[0] or kind_of(top[1:]) == "text" or is_counting(top, grid)
    body = rows[1:] if has_top else rows
    margin = [row[0] for row in body]
    has_margin = not top[0] or kind_of(margin) == "text"
    has_margin |= has_top and grid.width == len(top) + 1  # R gives the rows' names no heading
    height = len(grid) - 1 if has_top else len(grid)
    width = grid.width - 1 if has_margin else grid.width
    if width < 2 or (has_margin and len(set(margin)) < len(margin)):
        return False
    if (
        has_top
        and has_margin
        and width > 2
        and margin == top[1 : len(margin) + 1]
        and not any(map(vocabulary.is_number, top))
    ):
        return True  # with rows missing, which reading it reports
    inner = [[vocabulary.number_in(cell or "0") for cell in row[has_margin:]] for row in body]
    if any(value is None for row in inner for value in row):
        return False
    values = np.nan_to_num(np.array([row + [0] * (width - len(row)) for row in inner], dtype=float))
    lengths = [len(row) for row in inner]
    is_full = min(lengths) == width or (grid.separator != " " and (has_top or has_margin))
    is_binary = bool(np.isin(values, (0, 1)).all())
    if height == width:
        is_lower = lengths == list(range(1, len(inner) + 1))
        is_hollow = not values.diagonal().any()
        if (is_lower and is_hollow) or (
            is_full and (is_binary or is_hollow or _is_symmetric(values))
        ):
            return True
        if width > 4 and is_full and (values == 0).mean() > 0.3:
            return True
        if width > 4 and is_full and not has_top:
            question = "Is this square table of numbers an adjacency matrix, or features?"
            raise context.ask(question, "shape", (*_EITHER, "edges"))
    if has_top and has_margin and (values >= 0).all() and (values % 1 == 0).all():
        names_ids = vocabulary.plain(top[0]) in (*vocabulary.IDS, *vocabulary.LABELS)
        if context.options.project is not None and width > 2:
            return True
        if is_binary and (not top[0] or (width > 2 and not names_ids)):
            return True
        if (values == 0).mean() > 0.3 and width > 2:
            question = "Is this a two-mode matrix that ties its rows to its columns, or features?"
            raise context.ask(question, "shape", _EITHER)
    is_cut = height < width and len(values) > 2 and _is_symmetric(values[:-1])
    if width > 3 and (is_cut or (is_binary and not has_top)):
        raise context.ask(
            f"Is this table a two-mode matrix, or features? With {height:,} rows and {width:,} "
            "columns it is no adjacency matrix, unless the file is cut off.",
            "shape",
            _EITHER,
        )
    return False


def _is_symmetric(values: Floats) -> bool:
    """A short edge list can be symmetric by chance, but hardly with an even diagonal."""
    corner = values[:, : len(values)]
    is_telling = len(corner) > 4 or (len(corner) > 2 and len(set(corner.diagonal())) == 1)
    return is_telling and np.array_equal(corner, corner.T)
