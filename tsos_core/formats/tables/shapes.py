"""Decides whether a table is an edge list, a matrix, an adjacency list or feature vectors."""

import re

import numpy as np

from tsos_core.errors import InputError
from tsos_core.formats import words
from tsos_core.formats.draft import Draft
from tsos_core.formats.options import SHAPES, Account, quoted
from tsos_core.formats.tables import adjacency_list, edge_list, features, header, matrix
from tsos_core.formats.tables.grid import Grid, among, is_filled
from tsos_core.formats.tables.header import NUMERIC, Table, kind_of

_SHAPES_BY_SUFFIX = {".adjlist": "adjacency", ".edgelist": "edges", ".edges": "edges"}


def read_table(grid: Grid, account: Account, suffix: str = "") -> Draft:
    options = account.options
    account.offer("shape", SHAPES)
    grid = header.without_marked_comments(grid, account)
    if not len(grid):
        raise InputError("The file is empty but for comments or separators. Export it again.")
    shape = options.shape or ("edges" if options.source or options.target else None)
    is_matrix = shape in (None, "matrix") and matrix.matching_labels(grid)
    named = None if is_matrix or options.header is False else header.named_header(grid, account)
    if shape is None and named is None and not is_matrix:
        _refuse_prose(grid)
    grid = header.below_titles(grid, account, 0 if is_matrix else named)
    if named is None and shape in (None, "edges"):
        grid = _without_size_line(grid, account)
    if shape is None and named is None:
        shape = "adjacency" if suffix == ".adjlist" else _matrix_shape(grid, account)
    if shape == "matrix":
        account.used["shape"] = shape
        return matrix.read(grid, account)
    has_header = True if named is not None else False if suffix == ".adjlist" else None
    table = header.table_of(grid, account, has_header)
    if shape is None:
        is_named = words.named_ends(table.headings) or not len(table.body)
        shape = "edges" if is_named else _list_shape(table, account, _SHAPES_BY_SUFFIX.get(suffix))
    account.used["shape"] = shape
    readers = {"edges": edge_list, "adjacency": adjacency_list, "features": features}
    return readers[shape].read(table, account)


def _refuse_prose(grid: Grid) -> None:
    rows = grid.sample
    cells = [cell for row in rows for cell in row if cell]
    if grid.separator == " ":
        marks = sum(
            bool(re.search(r"[^\W\d]{3}[.,!?:;]$|^=+$|\w\(|^[{}]$", cell)) for cell in cells
        )
        is_prose = marks * 3 >= len(rows) and marks * 25 > len(cells) and grid.width > 2
        is_prose &= len({len(row) for row in rows}) > 1 or len(rows) < 3
    else:
        ends = [cell for row in rows for cell in row[:2] if cell]
        is_prose = sum(cell.count(" ") > 3 for cell in ends) * 3 > len(ends) == len(set(ends))
    if is_prose and grid.separator:
        raise InputError(
            "The file holds running text, not a network. If it is a table after all, choose its shape."
        )


def _without_size_line(grid: Grid, account: Account) -> Grid:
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
        account.say(f"Skipped the first line, {quoted(' '.join(first))}, as the network's size.")
    return rest if fits else grid


def _matrix_shape(grid: Grid, account: Account) -> str | None:
    """ "matrix", or None for a table that is not one."""
    if matrix.matching_labels(grid):
        return "matrix"
    rows = grid.sample
    if grid.width < 2 or kind_of([cell for row in rows[1:] for cell in row[1:]]) not in NUMERIC:
        return None
    top = rows[0]
    is_counting = (
        top in ([str(n + start) for n in range(len(grid) - 1)] for start in (0, 1))
        if len(top) == len(grid) - 1
        else False
    )
    has_top = not top[0] or kind_of(top[1:]) == "text" or (is_counting and len(top) > 3)
    body = rows[has_top:]
    has_margin = not top[0] or kind_of([row[0] for row in body]) == "text"
    inner = [[words.number_in(cell or "0") for cell in row[has_margin:]] for row in body]
    height, width = len(grid) - has_top, grid.width - has_margin
    if width < 2 or any(value is None for row in inner for value in row):
        return None
    values = np.array([row + [0] * (width - len(row)) for row in inner], dtype=float)
    is_binary = bool(np.isin(values, (0, 1)).all())
    if has_margin and len({row[0] for row in body}) < len(body):
        return None
    if height == width:
        is_full = all(len(row) == width for row in inner) or grid.separator != " "
        is_lower = [len(row) for row in inner] == list(range(1, len(inner) + 1))
        corner = np.nan_to_num(values[:, : len(values)])
        diagonal = corner.diagonal()
        is_symmetric = np.array_equal(corner, corner.T) and (width > 4 or not np.ptp(diagonal))
        is_hollow = not diagonal.any() and (is_full or is_lower)
        if (is_binary and is_full) or is_hollow or (is_symmetric and width > 2):
            return "matrix"
        if width > 4 and is_full and not (has_top and values.all()):
            if (values == 0).mean() > 0.3 and min(map(len, inner)) > width / 2:
                return "matrix"
            if min(map(len, inner)) == width:
                question = "Is this square table of numbers an adjacency matrix, or features?"
                raise account.ask(question, "shape", ("matrix", "features", "edges"))
    if has_top and has_margin and (values >= 0).all() and (values % 1 == 0).all():
        is_sparse = (values == 0).mean() > 0.3
        is_plain_corner = words.plain(top[0]) not in (*words.IDS, *words.LABELS)
        if body[0][0] in top or (is_binary and (not top[0] or (width > 2 and is_plain_corner))):
            return "matrix"
        if is_sparse and width > 2:
            question = "Is this a two-mode matrix that ties its rows to its columns, or features?"
            raise account.ask(question, "shape", ("matrix", "features"))
    if is_binary and not has_top and width > 3:
        raise account.ask(
            f"Is this table of 0 and 1 a two-mode matrix, or features? With {height:,} rows and "
            f"{width:,} columns it is no adjacency matrix, unless the file is cut off.",
            "shape",
            ("matrix", "features"),
        )
    return None


def _list_shape(table: Table, account: Account, named_shape: str | None) -> str:
    if words.plain(table.heading(1)) in words.NEIGHBOURS and edge_list.is_distinct(table, 0):
        return "adjacency"
    if named_shape:
        return named_shape
    if table.body.width > 2 and not table.headings and _is_adjacency_list(table, account):
        return "adjacency"
    return "features" if _is_feature_table(table) else "edges"


def _is_adjacency_list(table: Table, account: Account) -> bool:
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
        if (is_linked or body.separator != " ") and (lengths != {2, 3} or not is_numbered):
            if known > 0 or body.width > 3 or len(extra.unique()) == len(extra):
                return True
    elif body.width <= 4 if is_numbered else body.separator != " " and known == 0:
        return False
    raise account.ask(
        "Is each row one edge, or a node and then its neighbours? The rows differ in length. "
        "If names hold spaces, separate the columns with commas or tabs.",
        "shape",
        ("edges", "adjacency"),
    )


def _is_feature_table(table: Table) -> bool:
    kinds, columns = table.kinds, features.feature_columns(table)
    if len(columns) < 2:
        return False
    headings = [words.plain(heading) for heading in table.headings]
    has_ids = features.id_column(table) is not None
    if has_ids and (kinds[1] == "text" or set(headings[1:]) & {"degree", "modularityclass"}):
        is_named = headings[1:2] and headings[1] in words.LABELS
        return len(columns) > 5 and not is_named and not edge_list.overlap(table, 0, 1)
    first, second = columns[:2]
    if first <= 1 and "real" in (kinds[first], kinds[second]) and kinds[:2] != ["whole", "whole"]:
        if table.headings and has_ids:
            return len(columns) > 2 or not headings[0]
        # Ids such as 1.1 and 2.3 stand in both columns, and come up again and again.
        return edge_list.overlap(table, first, second) < 0.4 or len(columns) > 3
    if len(columns) > 7 and first <= 1:
        return True
    is_unrelated = first == 0 and len(columns) > 3 and not edge_list.overlap(table, 0, 1)
    return is_unrelated and bool(table.headings) and not words.looks_like_headings(*headings[:2])
