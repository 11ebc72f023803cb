"""The ways in which seeds are listed. Each becomes a table of node and community."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from tsos_core.columns import vocabulary
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import numbered
from tsos_core.files.read.common.options import LAYOUTS, ReadContext
from tsos_core.files.read.tables.finder import Finder
from tsos_core.files.read.tables.grid import Grid, batched, grid_of
from tsos_core.files.read.tables.header import Table
from tsos_core.files.read.tables.node_table import table_about
from tsos_core.support.wording import counted

_MEMBERS = ("members", "nodes", "seeds", "ids", "vertices", "member")
_Listed = Iterable[tuple[int, str, str]]  # line, node, community


def seeds_table(grid: Grid, finder: Finder, context: ReadContext) -> Table:
    is_pajek = bool(re.match(r"(?i)\*\s*(vertices|partition)", grid.row(0)[0]))
    while len(grid) > 1 and grid.row(0)[0].startswith("*") and is_pajek:
        grid = grid[1:]
    table = table_about(grid, finder, context, for_seeds=True)
    context.preview = table.preview("seeds")
    options = context.options
    is_told = options.id_column or options.community_column
    context.offer("layout", LAYOUTS)
    layout = options.layout or (
        "table" if is_told else _layout(grid, table, finder, is_pajek, context)
    )
    context.used["layout"] = layout
    if layout == "table":
        return _split_by_spaces(table, finder) if grid.separator == " " else table
    if layout == "vector":
        context.say("Each line is the community of one node, in the order of the nodes.")
        listed = _vector(grid, finder)
    elif layout == "rows":
        context.say("Each row lists the nodes of one community.")
        listed = _rows(table.body if _is_headed(table) else grid, finder)
    else:
        context.say("Each column lists the nodes of one community.")
        listed = _columns(grid, finder)
    rows = ((int(line), [node, community]) for line, node, community in listed)
    del context.choices["header"]
    return Table(grid_of(batched(rows)), ("node", "community"))


def _is_headed(table: Table) -> bool:
    known = (*vocabulary.IDS, *vocabulary.LABELS, *vocabulary.COMMUNITIES, *_MEMBERS)
    return any(column.word in known for column in table.columns)


def _layout(grid: Grid, table: Table, finder: Finder, is_pajek: bool, context: ReadContext) -> str:
    if grid.width == 1:
        cells = grid.column(0).to_pylist()
        if any(len(_members(cell, finder)) > 1 for cell in cells[:50]):
            return "rows"
        is_full = len(cells) - len(finder.nodes) in (0, 1) and len(set(cells)) < len(finder.nodes)
        if is_pajek or (is_full and _counted_from(finder) is not None):
            return "vector"
        if is_full:
            question = "Do these lines give the nodes' communities, in the network's own order?"
            raise context.ask(question, "layout", ("vector",))
        return "table"
    is_headed = _is_headed(table)
    rows = table.body.sample if is_headed else grid.sample
    if rows and all(len(row) <= 2 for row in rows):
        lists = [_members(row[-1], finder) for row in rows if len(row) == 2]
        if any(len(nodes) > 1 for nodes in lists):
            return "rows"
    if is_headed and grid.width <= len(table.headings):
        return "table"

    def are_nodes(cells: list[str]) -> bool:
        """Different nodes, that is: numbered communities are nodes too, but they repeat."""
        cells = [cell for cell in cells if cell]
        return len(cells) > 1 and finder.count(cells) > 0.8 * len(cells)

    below = [cell for row in rows[1:] for cell in row]
    if not any(map(finder.knows, rows[0])) and len(rows) > 1 and are_nodes(below):
        codes = table.columns[-1]
        if grid.width == 2 and codes.kind == "whole" and len(set(grid.widths.tolist())) == 1:
            if len(codes.numbers) and codes.numbers.max() <= len(codes.values):
                return "table"
            question = "Is each row a node and its community, or each column a community's nodes?"
            raise context.ask(question, "layout", ("table", "columns"))
        return "columns"
    tails = [cell for row in rows for cell in row[1:]]
    is_ragged = len({len(row) for row in rows}) > 1
    if grid.width > 2 and is_ragged and all(map(finder.knows, tails[:200])):
        return "rows"
    return "rows" if grid.width > 2 and are_nodes(tails) else "table"


def _members(cell: str, finder: Finder) -> list[str]:
    """The nodes that share a cell, as in "1, 2, 3" or "['a', 'b']"."""
    if not finder.knows(cell):
        for mark in (";", "|", ",", None):
            parts = [part.strip(" '\"") for part in cell.strip("[]{}()").split(mark)]
            parts = [part for part in parts if part]
            if parts and sum(map(finder.knows, parts[:50])) * 2 > len(parts[:50]):
                return parts
    return [cell]


def _rows(grid: Grid, finder: Finder) -> _Listed:
    rows = [grid.row(number) for number in range(len(grid))]
    firsts = [row[0] for row in rows]
    later = {node for row in rows for cell in row[1:] for node in _members(cell, finder)}
    is_named = grid.width > 1 and (
        grid.has_colons
        or grid.width == 2
        or sum(map(finder.knows, firsts)) * 2 <= len(firsts)
        or (firsts in (numbered(len(rows), 0), numbered(len(rows))) and bool(later & set(firsts)))
    )
    for number, (line, row) in enumerate(zip(grid.lines, rows, strict=True), 1):
        name = row[0] if is_named else f"Community {number}"
        for cell in filter(None, row[is_named:]):
            yield from ((line, node, name) for node in _members(cell, finder))


def _columns(grid: Grid, finder: Finder) -> _Listed:
    is_named = not any(map(finder.knows, grid.row(0)))
    table = Table(grid[is_named:], tuple(grid.row(0)) if is_named else ())
    for place, name in enumerate(table.names):
        cells = zip(table.body.lines, table.body.column(place).to_pylist(), strict=True)
        yield from ((line, node, name) for line, node in cells if node)


def _counted_from(finder: Finder) -> int | None:
    """0 or 1, if the nodes' ids count up from there."""
    size = len(finder.nodes)
    return next((n for n in (0, 1) if finder.ids.keys() == set(numbered(size, n))), None)


def _vector(grid: Grid, finder: Finder) -> _Listed:
    """An edge list mentions its nodes in any order, so numbered nodes go by their numbers."""
    size, first = len(finder.nodes), _counted_from(finder)
    cells = grid.column(0).to_pylist()
    extra = len(cells) - size
    if extra != 0 and not (extra == 1 and cells[0] not in cells[1:]):
        raise InputError(
            f"The file gives {counted(len(cells), 'line')} for {counted(size, 'node')}. "
            "Give one line for each node, or two columns: node and community."
        )
    nodes = finder.nodes if first is None else numbered(size, first)
    return zip(grid.lines[extra:], nodes, islice(cells, extra, None), strict=True)


def _split_by_spaces(table: Table, finder: Finder) -> Table:
    """In "Mill Lane North Side" the node is the longest beginning that the network knows."""
    body = table.body
    if body.width <= max(len(table.headings), 2):
        return table
    rows = []
    for number in range(len(body)):
        row = body.row(number)
        cuts = range(min(len(row) - 1, 10), 0, -1)
        cut = next((cut for cut in cuts if finder.knows(" ".join(row[:cut]))), 1)
        rows.append([" ".join(row[:cut]), *row[cut:]])
    if len(table.headings) == 2 or _is_one_name([row[1:] for row in rows if row[1:]]):
        rows = [[row[0], " ".join(row[1:])] for row in rows]
    return replace(table, body=grid_of(batched(zip(body.lines.tolist(), rows, strict=True))))


def _is_one_name(rests: list[list[str]]) -> bool:
    """Whether the words after each node are a community's name, rather than further columns."""
    if not rests or all(vocabulary.is_number(rest[0]) for rest in rests):
        return False
    firsts, wholes = {rest[0] for rest in rests}, set(map(tuple, rests))
    if any(re.search(r"\d[.,]\d", word) for rest in rests for word in rest):
        return False
    is_ragged = len(set(map(len, rests))) > 1
    if 1 < len({rest[-1] for rest in rests}) <= len(wholes) / 2 and len(wholes) == len(rests):
        return False  # a name, and then its community
    return len(firsts) in (1, len(wholes)) or (is_ragged and len(wholes) * 2 <= len(rests))
