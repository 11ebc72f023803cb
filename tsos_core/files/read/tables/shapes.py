"""Decides whether a table is an edge list, a matrix, an adjacency list or feature vectors."""

import re

import numpy as np

from tsos_core.columns import readings, vocabulary
from tsos_core.columns.column import Column
from tsos_core.columns.pairs import overlap
from tsos_core.columns.readings import Candidate
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import (
    SHAPES,
    Ambiguous,
    ListsNodes,
    ReadContext,
    column_called,
)
from tsos_core.files.read.tables import (
    adjacency_list,
    edge_list,
    features,
    header,
    matrix,
    neo4j,
    nominations,
)
from tsos_core.files.read.tables.delimited import read_grid
from tsos_core.files.read.tables.grid import Grid, among, is_filled
from tsos_core.files.read.tables.header import Table
from tsos_core.files.read.tables.matrix_detection import is_matrix
from tsos_core.files.read.tables.together import records
from tsos_core.support.wording import listed, quoted


def read(text: bytes, context: ReadContext) -> Draft:
    return read_table(read_grid(text, context), context, context.suffix)


def read_table(grid: Grid, context: ReadContext, suffix: str = "") -> Draft:
    options = context.options
    context.offer("shape", SHAPES)
    grid = header.without_marked_comments(grid, context)
    if not len(grid):
        raise InputError("The file is empty but for comments or separators. Export it again.")
    if options.together is not None:
        return records.read(_table_of_records(grid, context), context)
    shape = options.shape or ("edges" if options.source or options.target else None)
    is_open = shape is None and options.project is None and options.header is not False
    if is_open and len(grid) > 1 and records.is_bibliography(grid):
        raise records.question_about_bibliography(header.with_header(grid), context)
    if shape in (None, "matrix"):
        grid = matrix.without_totals(grid, context)
    is_listing = suffix == ".adjlist" or grid.has_colons
    is_labelled = shape in (None, "matrix") and matrix.matching_labels(grid)
    named = None if is_labelled or options.header is False else header.named_header(grid, context)
    if shape is None and named is None and not is_labelled and not is_listing:
        _refuse_prose(grid)
    starts_at_once = is_labelled or is_listing or grid.has_header
    grid = header.below_titles(grid, context, 0 if starts_at_once else named)
    if named is None and not is_listing and shape in (None, "edges"):
        grid = _without_size_line(grid, context)
    context.preview = Table(grid).preview()
    if shape is None and named is None:
        if is_listing:
            shape = "adjacency"
        elif is_matrix(grid, context):
            shape = "matrix"
    if shape == "matrix":
        context.used["shape"] = shape
        return matrix.read(grid, context)
    has_header = None  # not known yet
    if named is not None or _is_heading(options.project, grid.row(0)):
        has_header = True
    elif is_listing:
        has_header = False
    table = header.table_of(grid, context, has_header)
    if neo4j.is_export(table):
        return neo4j.read(table, context)
    is_named = vocabulary.named_ends(table.headings) or not len(table.body)
    context.preview = table.preview()
    if shape is None and options.project is not None:
        shape = "edges"
    lists_neighbours = shape is None and not is_named and _lists_neighbours(table, context, suffix)
    may_be_survey = shape == "adjacency" or (
        shape is None and not is_named and not lists_neighbours
    )
    if may_be_survey and (survey := nominations.survey_in(table)):
        context.used["shape"] = "adjacency"
        return nominations.read(table, survey, context)
    if lists_neighbours:
        shape = "adjacency"
    if shape == "adjacency":
        context.used["shape"] = shape
        return adjacency_list.read(table, context)
    context.preview = table.preview("edges")
    ends = None if shape == "features" else _ends(table, context, suffix, shape == "edges")
    context.used["shape"] = "edges" if ends else "features"
    if ends:
        return edge_list.read(table, *ends, context)
    context.preview = table.preview("features")
    return features.read(table, context)


def _table_of_records(grid: Grid, context: ReadContext) -> Table:
    """It begins at the row that names the column to tie. One given by its number may have none."""
    wanted = context.options.together
    rows = grid.sample[: header.MOST_TITLES]
    start = next((at for at, row in enumerate(rows) if _is_heading(wanted, row)), 0)
    grid = header.below_titles(grid, context, start)
    return header.table_of(grid, context, None if str(wanted).isdecimal() else True)


def _is_heading(wanted: str | None, row: list[str]) -> bool:
    word = str(wanted).strip().casefold()
    return wanted is not None and not word.isdecimal() and word in map(str.casefold, row)


def _projected_column(table: Table, context: ReadContext) -> Column | None:
    """None also where the user means a mode that the nodes' attributes name."""
    if context.options.project is None or table.body.has_two_modes:
        return None
    try:
        context.projected_mode = column_called(context.options.project, table.names, "")
    except InputError:
        return None
    return table.columns[table.names.index(context.projected_mode)]


def _ends(
    table: Table, context: ReadContext, suffix: str, are_edges: bool
) -> tuple[Column, Column] | None:
    """The columns of the source and the target, or None for a table of features."""
    if not len(table.body):
        raise InputError("The table has a header but no edges below it. Export it again.")
    names = table.names
    context.offer("target", names)
    source, target = (
        table.columns[names.index(name)] if (name := context.chosen(option, names)) else None
        for option in ("source", "target")
    )
    if (kept := _projected_column(table, context)) and kept not in (source, target):
        if source and target:
            raise InputError(
                f"{quoted(kept.name)} is neither the source nor the target, so the network cannot "
                "be projected onto it. Choose one of those two."
            )
        source, target = (source, kept) if source else (kept, target)
    if source and target:
        if source is target:
            raise InputError(
                f"{quoted(source.name)} is both source and target. Choose two columns."
            )
        return source, target
    ignored = context.listed_in("ignore_columns", names)
    columns = [column for column in table.columns if column.name not in ignored]
    if sum(column.filled > 0 for column in columns[:50]) < 2:
        raise InputError(
            "The file has one column, but an edge needs two: a source and a target. "
            "Separate them with a comma, semicolon, tab or space."
        )
    if source:
        return source, readings.partner_of(source, columns, is_source=True)
    if target:
        return readings.partner_of(target, columns, is_source=False), target
    is_told = are_edges or suffix in (".edgelist", ".edges") or table.body.has_two_modes
    best, *rivals = readings.weighed(columns, are_edges=is_told)
    if best.ends is None and features.holds_features(table) and not rivals:
        return None
    has_no_ends = (best.ends is None and not rivals) or best.points < 0
    if has_no_ends and not are_edges and (question := records.question_about_lists(table, context)):
        raise question
    if best.ends is None and not rivals:
        raise ListsNodes(
            f"The table lists nodes but has no edges: {listed(names)} include no source and "
            "target. Open the edge table and add this one as its node table, choose the two "
            "columns, or read the rows as features."
        )
    if best.points < 0 and not (are_edges and len(columns) == 2):
        raise InputError(
            f"The table has no source and target: no two of {listed(names)} hold nodes. "
            "Choose the two columns, or export the table again with both."
        )
    if not vocabulary.named_ends(table.headings) or len(names) > 3:
        context.offer("together", records.list_columns(table))
    if rivals:
        raise _question(table, [best, *rivals], context)
    return best.ends


def _question(table: Table, candidates: list[Candidate], context: ReadContext) -> Ambiguous:
    pairs = [candidate.ends for candidate in candidates if candidate.ends]
    ways = [f"an edge from {quoted(one.name)} to {quoted(two.name)}" for one, two in pairs[:3]]
    if len(pairs) == len(candidates):
        question = (
            f"Is each row {', or '.join(ways)}? Choose the source and the target, which may also "
            "be two other columns."
        )
        return context.ask(question, "source", list(dict.fromkeys(p[0].name for p in pairs)))
    if features.holds_features(table):
        question = f"Is each row {ways[0]}, or a point with features?"
        return context.ask(question, "shape", ("edges", "features"))
    question = (
        f"Is each row {ways[0]}, or one node? If the table lists nodes, open the edge table and "
        "add this one as its node table."
    )
    return context.ask(question, "shape", ("edges",))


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
        sentences = sum(cell.count(" ") > 3 for cell in ends)
        is_prose = sentences > len(ends) / 3 and len(set(ends)) == len(ends)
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


def _lists_neighbours(table: Table, context: ReadContext, suffix: str) -> bool:
    if len(table.columns) < 2:
        return False
    first, second = table.columns[:2]
    if second.word in vocabulary.NEIGHBOURS and first.is_key:
        return True
    stems = {column.word.rstrip("0123456789") for column in table.columns[1:]}
    is_series = len(table.headings) > 2 and len(stems) == 1 and "real" not in table.kinds
    if is_series and first.is_key and overlap(first, second) > 0.2:
        # name, friend 1, friend 2; but not an edge's own number and then its two ends
        is_numbered = first.word in vocabulary.ROW_NUMBERS and first.is_counter
        return not is_numbered or (first.word == "id" and len(table.headings) > 3)
    is_ragged = table.body.width > 2 and not table.headings
    return (
        is_ragged and suffix not in (".edgelist", ".edges") and _is_adjacency_list(table, context)
    )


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
    is_distinct = len(heads.unique()) == len(heads)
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
