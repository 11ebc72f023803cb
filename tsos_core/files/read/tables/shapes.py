"""Decides whether a table is an edge list, a matrix, an adjacency list or feature vectors."""

import re

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import SHAPES, ReadContext
from tsos_core.files.read.tables import adjacency_list, edge_list, features, header, matrix
from tsos_core.files.read.tables.delimited import read_grid
from tsos_core.files.read.tables.grid import Grid, among, is_filled
from tsos_core.files.read.tables.header import Table
from tsos_core.files.read.tables.matrix_detection import is_matrix
from tsos_core.support.wording import quoted

_SHAPES_BY_SUFFIX = {".adjlist": "adjacency", ".edgelist": "edges", ".edges": "edges"}


def read(text: bytes, context: ReadContext) -> Draft:
    return read_table(read_grid(text, context), context, context.suffix)


def read_table(grid: Grid, context: ReadContext, suffix: str = "") -> Draft:
    options = context.options
    context.offer("shape", SHAPES)
    grid = header.without_marked_comments(grid, context)
    if not len(grid):
        raise InputError("The file is empty but for comments or separators. Export it again.")
    shape = options.shape or ("edges" if options.source or options.target else None)
    if shape in (None, "matrix"):
        grid = matrix.without_totals(grid, context)
    is_listing = suffix == ".adjlist" or grid.has_colons
    is_labelled = shape in (None, "matrix") and matrix.matching_labels(grid)
    named = None if is_labelled or options.header is False else header.named_header(grid, context)
    if shape is None and named is None and not is_labelled and not is_listing:
        _refuse_prose(grid)
    grid = header.below_titles(grid, context, 0 if is_labelled or is_listing else named)
    if named is None and not is_listing and shape in (None, "edges"):
        grid = _without_size_line(grid, context)
    if shape is None and named is None:
        shape = "adjacency" if is_listing else "matrix" if is_matrix(grid, context) else None
    if shape == "matrix":
        context.used["shape"] = shape
        return matrix.read(grid, context)
    has_header = True if named is not None else False if is_listing else None
    table = header.table_of(grid, context, has_header)
    if shape is None:
        is_named = vocabulary.named_ends(table.headings) or not len(table.body)
        shape = "edges" if is_named else _list_shape(table, context, _SHAPES_BY_SUFFIX.get(suffix))
    context.used["shape"] = shape
    readers = {"edges": edge_list, "adjacency": adjacency_list, "features": features}
    return readers[shape].read(table, context)


def _refuse_prose(grid: Grid) -> None:
    rows = grid.sample
    cells = [cell for row in rows for cell in row if cell]
    if grid.separator == " ":
        marks = sum(
            bool(re.search(r"[^\W\d]{3}[.,!?:;]$|^=+$|\w\(|^[{}]$", cell)) for cell in cells
        )
        is_prose = marks * 3 >= len(rows) and marks * 25 > len(cells)
        is_prose &= len({len(row) for row in rows}) > 1 or (len(rows) < 3 and grid.width > 2)
        is_prose |= all(row[0].endswith(":") for row in rows)

    else:
        ends = [cell for row in rows for cell in row[:2] if cell]
        is_prose = sum(cell.count(" ") > 3 for cell in ends) * 3 > len(ends) == len(set(ends))
    is_prose |= len(rows) == 1 and grid.width > 3 and not any(map(vocabulary.is_number, cells))
    if is_prose and grid.separator:
        raise InputError(
            "The file holds running text or headings only. If it is a table, choose its shape."
        )


def _without_size_line(grid: Grid, context: ReadContext) -> Grid:
    """Some edge lists begin with their number of nodes, or of nodes and edges."""
    first, rest = grid.row(0), grid[1:]
    if len(rest) < 3 or len(first) > 3 or not all(re.fullmatch(r"[0-9]{1,9}", c) for c in first):
        return grid
    counts = [int(cell) for cell in first]
    if rest.widths.min() != rest.width or (len(first) > 1 and counts[-1] != len(rest)):
        return grid
    ids = rest.block([0, 1]).unique().to_pylist()
    if not all(re.fullmatch(r"[0-9]{1,9}", node) for node in ids):
        return grid
    largest = max(map(int, ids))
    fits = counts[0] in (largest, largest + 1, len(ids))
    if len(first) == rest.width:  # it could be an edge, unless it is out of character
        fits &= counts[-1] > largest if len(first) == 2 else counts[0] == counts[1]
    if fits:
        context.say(f"Skipped the first line, {quoted(' '.join(first))}, as the network's size.")
    return rest if fits else grid


def _list_shape(table: Table, context: ReadContext, named_shape: str | None) -> str:
    if vocabulary.plain(table.heading(1)) in vocabulary.NEIGHBOURS and edge_list.is_distinct(
        table, 0
    ):
        return "adjacency"
    stems = {vocabulary.plain(heading).rstrip("0123456789") for heading in table.headings[1:]}
    is_series = len(table.headings) > 2 and len(stems) == 1 and "real" not in table.kinds
    if is_series and edge_list.is_distinct(table, 0) and edge_list.overlap(table, 0, 1) > 0.2:
        return "adjacency"  # name, friend 1, friend 2
    if named_shape:
        return named_shape
    if table.body.width > 2 and not table.headings and _is_adjacency_list(table, context):
        return "adjacency"
    return "features" if _is_feature_table(table, context) else "edges"


def _is_adjacency_list(table: Table, context: ReadContext) -> bool:
    body, kinds = table.body[:100_000], table.kinds
    is_numbered = kinds[0] == "whole"
    if "real" in kinds or any(kind not in (kinds[0], "empty") for kind in kinds[1:3]):
        return False
    cells, _ = body.flattened()
    columns = np.arange(len(cells)) - np.repeat(np.cumsum(body.widths) - body.widths, body.widths)
    heads, extra = body.column(0), cells.filter((columns > 1) & is_filled(cells))
    if not len(extra):
        return False
    known = among(extra, body.block([0, 1])).mean()
    is_distinct = edge_list.is_distinct(table, 0)
    lengths = set(body.widths.tolist())
    if len(lengths) == 1:
        if is_numbered:  # of equal rows, only those that list different nodes of the first column
            is_varied = all(len(set(row)) == len(row) for row in body.sample)
            return body.width > 3 and is_distinct and is_varied and bool(among(extra, heads).all())
        return is_distinct and known > 0.5 and bool(among(body.column(1), heads).any())
    if is_distinct:
        is_linked = among(heads, cells.filter(columns > 0)).mean() > 0.25
        could_be_weights = is_numbered and lengths == {2, 3}
        could_be_kinds = known == 0 and body.width == 3 and len(extra.unique()) < len(extra)
        if (is_linked or body.separator != " ") and not could_be_weights and not could_be_kinds:
            return True
    elif body.width <= 4 if is_numbered else body.separator != " " and known == 0:
        return False
    raise context.ask(
        "Is each row one edge, or a node and then its neighbours? The rows differ in length. "
        "If names hold spaces, separate the columns with commas or tabs.",
        "shape",
        ("edges", "adjacency"),
    )


def _is_feature_table(table: Table, context: ReadContext) -> bool:
    kinds, columns = table.kinds, features.feature_columns(table)
    if len(columns) < 2:
        return False
    headings = [vocabulary.plain(heading) for heading in table.headings]
    has_ids = features.id_column(table) is not None
    if has_ids and (kinds[1] == "text" or set(headings[1:]) & {"degree", "modularityclass"}):
        is_named = headings[1:2] and headings[1] in vocabulary.LABELS
        return len(columns) > 5 and not is_named and not edge_list.overlap(table, 0, 1)
    first, second = columns[:2]
    if first <= 1 and "real" in (kinds[first], kinds[second]) and kinds[:2] != ["whole", "whole"]:
        if first == 1 and not has_ids and kinds[1] == "whole" and len(columns) < 4:
            return False  # such as user, item, rating
        if table.headings and has_ids:
            is_series = len({table.heading(column).rstrip("0123456789") for column in columns}) == 1
            return len(columns) > 3 or is_series or not headings[0]
        # Ids such as 1.1 and 2.3 stand in both columns, and come up again and again.
        return edge_list.overlap(table, first, second) < 0.4 or len(columns) > 3
    if len(columns) > 7 and first <= 1:
        loops = sum(row[0] == row[1] for row in table.body.sample if len(row) > 1)
        if (
            first == 0
            and loops * 20 < len(table.body.sample)
            and edge_list.overlap(table, 0, 1) > 0.3
        ):
            question = "Are the first two columns an edge's ends, or is every column a feature?"
            raise context.ask(question, "shape", ("edges", "features"))
        return True
    is_unrelated = first == 0 and len(columns) > 3 and not edge_list.overlap(table, 0, 1)
    return (
        is_unrelated and bool(table.headings) and not vocabulary.looks_like_headings(*headings[:2])
    )
