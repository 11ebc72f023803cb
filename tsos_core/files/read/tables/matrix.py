"""An adjacency matrix with or without labels, or a two-mode matrix."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from tsos_core.columns.column import kind_of
from tsos_core.columns.vocabulary import TOTAL, is_number
from tsos_core.columns.weights import TICKS
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.grid import Grid
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.support.wording import quoted

MOST_SIDE = 10_000  # a larger square has more cells than the limit


@dataclass(frozen=True)
class Labels:
    """Those above the columns and left of the rows. Either list may be empty."""

    columns: list[str]
    rows: list[str]


def matching_labels(grid: Grid) -> Labels | None:
    """The labels, if the first row and the first column name the same nodes."""
    top = grid.row(0)
    if not 2 < len(grid) <= MOST_SIDE + 1 or len(top) not in (len(grid), len(grid) - 1):
        return None
    has_corner = len(top) == len(grid)
    rows = grid[1:].column(0).to_pylist()
    if (has_corner and is_number(top[0])) or sorted(rows) != sorted(top[has_corner:]):
        return None
    ticks = {mark for marks in TICKS.values() for mark in marks}
    inner = [cell for row in grid.sample[1:] for cell in row[1:] if cell.lower() not in ticks]
    is_narrow = not has_corner and all(map(is_number, top)) and grid.width != len(grid)
    return None if is_narrow or kind_of(inner) == "text" else Labels(top[has_corner:], rows)


def without_totals(grid: Grid, context: ReadContext) -> Grid:
    """A labelled matrix without its last row or column of sums. Any other table stays as it is."""
    row, column = (bool(TOTAL.fullmatch(c)) for c in (grid.row(len(grid) - 1)[0], grid.row(0)[-1]))
    inner = grid[: len(grid) - row]
    if not (row or column) or len(inner) < 3 or (matching_labels(grid) and not (row and column)):
        return grid
    inner = replace(inner, widths=np.minimum(inner.widths, max(grid.width - column, 1)))
    if not matching_labels(inner):
        return grid
    context.say("Skipped the matrix's totals.")
    return inner


def is_counting(top: list[str], grid: Grid) -> bool:
    """Whether the first row numbers the columns of a square below it."""
    is_square = len(top) > 2 and len(top) == len(grid) - 1
    return is_square and top in (numbered(len(top), 0), numbered(len(top)))


def read(grid: Grid, context: ReadContext) -> Draft:
    labels = matching_labels(grid) or _labels(grid, context.options.header)
    context.offer("header", (True, False), bool(labels.columns))
    body = grid[1:] if labels.columns else grid
    margin = int(bool(labels.rows))
    count = len(labels.columns) or body.width - margin
    _check_rows(body, margin, count, labels)
    way_out = "A matrix holds numbers only. Correct it, or choose another shape"
    matrix = numbers_in(body, list(range(margin, margin + count)), context, way_out, has_ticks=True)
    draft = Draft()
    is_square = count == len(body)
    is_one_mode = not (labels.rows and labels.columns) or set(labels.rows) == set(labels.columns)
    is_told_apart = context.options.two_mode or context.options.project is not None
    shares_nodes = set(labels.rows) & set(labels.columns) and not all(map(is_number, labels.rows))
    # R turns the labels 1, 2 into the headings X1, X2 or V1, V2, and "a b" into a.b.
    is_renamed = [_stem(name) for name in labels.rows] == [_stem(name) for name in labels.columns]
    if is_square and (is_one_mode or is_renamed) and not context.options.two_mode:
        names = labels.rows or labels.columns or numbered(count, first=0)
        rows = draft.positions(names)
        columns = draft.positions(labels.columns) if labels.columns and is_one_mode else rows
        how = "" if labels.rows or labels.columns else ", with nodes numbered from 0"
        context.say(f"The table is an adjacency matrix{how}.")
    elif shares_nodes and not is_told_apart:
        rows, columns = draft.positions(labels.rows), draft.positions(labels.columns)
        context.say("The table is an adjacency matrix whose rows and columns share some nodes.")
    else:
        rows, columns = draft.two_modes(
            labels.rows or numbered(len(body), first=0), labels.columns or numbered(count, first=0)
        )
        if labels.rows and labels.columns and context.options.project == grid.row(0)[0]:
            context.projected_mode = "row"  # by the heading in the corner
        context.say("The table is a two-mode matrix: its rows and its columns are different nodes.")
    draft.connect_matrix(rows, columns, matrix)
    return draft


def _stem(label: str) -> str:
    return "".join(filter(str.isalnum, label)).lstrip("XV").casefold()


def _labels(grid: Grid, has_header: bool | None) -> Labels:
    top = grid.row(0)
    if has_header is None:
        has_header = not top[0] or kind_of(top[1:]) == "text" or is_counting(top, grid)
    body = grid[1:] if has_header else grid
    first = body.column(0).to_pylist()
    has_margin = kind_of(first[:500]) == "text"
    if has_header:
        has_margin |= not top[0] or body.width == len(top) + 1 or len(top) == len(body) + 1
    has_corner = has_margin and body.width <= len(top)
    return Labels(top[has_corner:] if has_header else [], first if has_margin else [])


def _check_rows(body: Grid, margin: int, count: int, labels: Labels) -> None:
    if not len(body) or count < 1:
        raise InputError("The table has no numbers to make a matrix of. Choose another shape.")
    for names in (labels.rows, labels.columns):
        for name, uses in Counter(names).most_common(1):
            if uses > 1 or "" in names:
                fault = f"the label {quoted(name)} twice" if uses > 1 else "an empty label"
                raise InputError(f"The matrix has {fault}. Give each node a label of its own.")
    if len(labels.rows) < count and labels.rows and labels.rows == labels.columns[: len(body)]:
        raise InputError(
            f"The matrix is incomplete: it has {count} columns but ends after {len(body)} rows. "
            "Export it again."
        )
    uneven = body.widths > margin + count
    uneven[-1] |= body.ends_early
    is_lower = (np.diff(body.widths) == 1).all()
    if body.separator == " " and not is_lower:  # spaces cannot mark an empty cell
        uneven |= body.widths < margin + count
    if uneven.any():
        fault = f"the row does not have the {count} entries of the matrix"
        raise at_line(body.lines[np.argmax(uneven)], fault)
