"""Tables with one node a row: attributes beside a network, or seeds."""

from dataclasses import dataclass, replace

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.errors import InputError
from tsos_core.files.formulas import restored
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.finder import Finder
from tsos_core.files.read.tables.grid import Grid
from tsos_core.files.read.tables.header import MOST_TITLES, Table, could_head, with_header
from tsos_core.support.wording import counted, listed, quoted

_KEYS = (*vocabulary.IDS, *vocabulary.LABELS)
_MOST_KEYS_TRIED = 40


@dataclass(frozen=True)
class NodeRows:
    """For each row: what it calls its node, and that node's position."""

    table: Table
    key: Column
    keys: list[str]
    nodes: list[int | None]

    @property
    def others(self) -> list[Column]:
        """Without the rows' own numbers, which R and pandas put first under no heading."""
        is_headed = bool(self.table.headings)
        return [
            column
            for column in self.table.columns
            if column is not self.key
            and (column.heading or not is_headed or column.place > self.key.place)
        ]


def cells_of(table: Table, column: Column) -> list[str]:
    cells = table.body.column(column.place).to_pylist()
    return [restored(c) if c[:1] == "'" else c for c in cells] if table.body.separator else cells


def about_nodes(grids: list[Grid], name: str, context: ReadContext) -> list[Grid]:
    grids = [grid for grid in grids if len(grid)]
    tables = [grid for grid in grids if context.options.id_column or not _lists_edges(grid)]
    if grids and not tables:
        context.preview = with_header(grids[0]).preview("nodes")
        raise InputError(f"{quoted(name)} lists edges. Choose a table with one node a row.")
    return tables


def no_match(name: str, unknown: list[str], finder: Finder) -> InputError:
    found = f"such as {listed(unknown[:3])}" if unknown else "it has no rows"
    return InputError(
        f"Nothing in {quoted(name)} ({found}) is the id of a node, or the name of just one. "
        f"Use ids such as {listed(finder.nodes[:3])}."
    )


def columns_by_node(
    finder: Finder, grids: list[Grid], file_name: str, context: ReadContext
) -> tuple[dict[str, list[str]], list[str]]:
    """Each further column of a node table, with one text for each node, and all its columns."""
    unknown: list[str] = []
    for grid in about_nodes(grids, file_name, context):
        rows = rows_of(table_about(grid, finder, context), finder, context, "nodes")
        if rows and any(node is not None for node in rows.nodes):
            break
        unknown += filter(None, rows.keys[:3] if rows else ())
    else:
        raise no_match(file_name, unknown, finder)
    context.assign({column.name: "attribute" for column in rows.others}, "ignore")
    ignored = context.listed_in("ignore_columns", rows.table.names)
    given = {c.name: cells_of(rows.table, c) for c in rows.others if c.name not in ignored}
    columns = {name: [""] * len(finder.nodes) for name in given}
    first_rows: dict[int, int] = {}
    for row, node in enumerate(rows.nodes):
        if node is not None:
            is_repeat = first_rows.setdefault(node, row) != row
            for name, cells in given.items():
                if is_repeat and columns[name][node] != cells[row]:
                    fault = f"{quoted(rows.keys[row])} comes again, with another {quoted(name)}"
                    raise at_line(rows.table.body.lines[row], fault, "Keep one row for each node")
                columns[name][node] = cells[row]
    outcome = f"{len(first_rows):,} of {counted(len(finder.nodes), 'node')} matched"
    context.assign({}, outcome=outcome)
    context.say(f"{outcome}, by the column {quoted(rows.key.name)}.")
    unknown = [key for key, node in zip(rows.keys, rows.nodes, strict=True) if node is None and key]
    if unknown:
        count = counted(len(unknown), "row")
        context.say(f"Left out {count} with no single node in the network: {listed(unknown, 3)}.")
    return columns, rows.table.names


def add_listed(draft: Draft, grid: Grid, name: str, context: ReadContext) -> bool:
    """Add the nodes of a table that came with the edges, unless it is about other things."""
    if not len(grid) or _lists_edges(grid):
        return False
    nodes = list(draft.index)
    finder = Finder(nodes, nodes, is_exact=True)
    own = ReadContext(replace(ReadContext().options, id_column=context.options.id_column))
    try:
        rows = rows_of(table_about(grid, finder, own), finder, own, "nodes")
    finally:
        context.offer("id_column", own.choices.get("id_column", ()), own.used.get("id_column"))
    if rows is None or all(node is None for node in rows.nodes):
        return False
    columns = {column.name: cells_of(rows.table, column) for column in rows.others}
    for row, key in enumerate(rows.keys):
        if key:
            draft.declare(key, {name: cells[row] for name, cells in columns.items()})
    context.say(f"{name} lists {counted(len(draft.declared), 'node')}.")
    return True


def _lists_edges(grid: Grid) -> bool:
    """A node may have an origin and a destination of its own, but then it has an id too."""
    words = list(map(vocabulary.plain, grid.row(0)))
    ends = vocabulary.named_ends(grid.row(0))
    if not ends or tuple(words[:3]) == vocabulary.OWN_TABLE:
        return False
    return "source" in words or (words[0] not in _KEYS and min(ends) < 2)


def table_about(grid: Grid, finder: Finder, context: ReadContext, for_seeds: bool = False) -> Table:
    """The header is the last row above the first known node that looks like one."""
    header, start = _header_row(grid, finder, for_seeds)
    wanted = True if grid.has_header and context.options.header is None else context.options.header
    if wanted is not None:
        header = (start if header is None else header) if wanted else None
    context.offer("header", (True, False), header is not None)
    if header is not None:
        table = with_header(grid[header:])
    else:  # Infomap names its columns in a comment
        is_named = len(grid.comment) == grid.width and (
            _names_keys(grid.comment) or could_head(grid.comment, grid)
        )
        table = Table(grid[start:], grid.comment if is_named else ())
    firsts = table.body.column(0).to_pylist()
    kept = [not cell.startswith(("#", "%")) or finder.knows(cell) for cell in firsts]
    return replace(table, body=table.body[np.array(kept, dtype=bool)])


def _names_keys(row: tuple[str, ...] | list[str]) -> bool:
    return any(vocabulary.plain(cell) in _KEYS for cell in row)


def _header_row(grid: Grid, finder: Finder, for_seeds: bool) -> tuple[int | None, int]:
    """The header's row, if any, and the first row below the titles."""
    header, start = None, 0
    for number, row in enumerate(grid.sample[:MOST_TITLES]):
        plain = {vocabulary.plain(cell) for cell in row}
        if _names_keys(row) and plain & {*vocabulary.COMMUNITIES, "x"}:
            return number, start
        is_marked = row[0].startswith(("#", "%"))
        if is_marked and could_head(row, grid[number + 1 :]):
            return number, start
        is_row = len(row) > 1 and not is_marked
        is_worded = is_row and not any(map(vocabulary.is_number, row)) and _names_keys(row)
        if any(finder.knows(restored(cell)) for cell in row[:_MOST_KEYS_TRIED] if cell) and not (
            is_worded and number == start and not finder.knows(restored(row[0]))
        ):
            break
        looks_so = is_row and (not row[0] or vocabulary.looks_like_headings(*row[:2]))
        if (header is None and looks_so) or (_names_keys(row) and (header is None or is_row)):
            header = number
            if is_row and len(row) == grid.width and _names_keys(row):
                break
        elif not is_row and start == number:
            start += 1
    else:
        start = 0
    if header is None and start < len(grid) - 1:
        first, below = grid.row(start), Table(grid[start + 1 :])
        is_unknown = not any(finder.knows(cell) for cell in first[:_MOST_KEYS_TRIED] if cell)
        if is_unknown and not vocabulary.is_number(first[0]):
            # Above seeds it may be a node that is not found, but not with words above numbers.
            pairs = zip(first[1:], below.kinds[1:], strict=False)
            differs = any(kind in NUMERIC and not vocabulary.is_number(c) for c, kind in pairs)
            is_alone = not any(set(first[1:]) & set(row) for row in below.body.sample)
            is_alone &= len(first) > 2 and grid.separator != " "
            header = start if not for_seeds or differs or is_alone else None
    return header, start


def rows_of(table: Table, finder: Finder, context: ReadContext, kind: str) -> NodeRows | None:
    if not table.names:
        return None
    context.preview = table.preview(kind)
    chosen = context.chosen("id_column", table.names)
    key = table.columns[table.names.index(chosen)] if chosen else _key(table, finder, context)
    context.used["id_column"] = key.name
    context.assign({key.name: "id"})
    keys = cells_of(table, key)
    return NodeRows(table, key, keys, finder.find_all(keys, key.word in vocabulary.LABELS))


def _key(table: Table, finder: Finder, context: ReadContext) -> Column:
    """The column that names most nodes. Numbers match by chance, so they need more than that."""
    taken = context.listed_in("ignore_columns", table.names)
    taken += context.listed_in("attribute_columns", table.names)
    taken += [str(context.options.name_column), str(context.options.community_column)]
    columns = [c for c in table.columns[:_MOST_KEYS_TRIED] if c.name not in taken] or table.columns
    columns = [c for c in columns if c.word not in vocabulary.COMMUNITIES or c.is_key] or columns
    counts = {column: finder.count(cells_of(table, column)) for column in columns}

    def rank(column: Column) -> int:
        words = vocabulary.words_of(column.heading)
        if column.word in _KEYS:
            return 3 if column.word in vocabulary.IDS else 2
        if (table.headings and not column.word) or vocabulary.describes(column.heading):
            return -1
        return int(not set(words).isdisjoint(("id", "code", "node")))

    expected = max(columns[:2] if not any(rank(c) > 0 for c in columns) else columns, key=rank)

    def is_credible(column: Column) -> bool:
        if column is expected or column.kind not in NUMERIC or rank(column) > 0:
            return (
                column is expected
                or column.word not in vocabulary.COMMUNITIES
                or (not counts[expected])
            )
        if vocabulary.describes(column.heading) or not column.is_key:
            return False
        if not counts[expected] and len(expected.values) < expected.filled:
            return True  # what comes first names no node, and repeats as communities do
        is_whole_match = counts[column] == len(finder.nodes) and counts[column] > 2
        return is_whole_match or (counts[column] >= 5 and counts[column] > 2 * counts[expected])

    credible = list(filter(is_credible, columns))
    best = max(credible, key=lambda column: (counts[column], rank(column), column is expected))
    for rival in credible:
        is_level = counts[rival] == counts[best] and rank(rival) == rank(best)
        is_serious = counts[rival] > 1 and rank(rival) > 0
        if is_level and is_serious and finder.find_all(rival.cells) != finder.find_all(best.cells):
            names = [best.name, rival.name]
            question = f"Which column holds the nodes' ids: {listed(names)}? They match equally."
            raise context.ask(question, "id_column", names)
    return best
