"""Tables with one node a row: attributes beside a network, or seeds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files.formulas import restored
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.common.vocabulary import folded
from tsos_core.files.read.tables.grid import Grid, batched, grid_of
from tsos_core.files.read.tables.header import MOST_TITLES, Table, with_header
from tsos_core.graph.network import Network
from tsos_core.support.wording import counted, listed, quoted

_KEYS = (*vocabulary.IDS, *vocabulary.LABELS)


@dataclass(frozen=True)
class NodeRows:
    """For each row: its line, what it calls its node, that node's position, and its other cells."""

    lines: list[int]
    keys: list[str]
    nodes: list[int | None]
    columns: dict[str, list[str]]


class Finder:
    """Looks nodes up by id or name: as typed first, then ignoring case and spacing."""

    def __init__(self, nodes: Sequence[str], labels: Sequence[str]) -> None:
        self.texts = nodes, labels
        self.ids, self.names = _positions(nodes), _positions(labels)
        self.loose: dict[str, int | None] | None = None

    def find_all(self, keys: Sequence[str], by_name: bool = False) -> list[int | None]:
        """Where ids and names overlap, a column is read as the kind that it matches better."""
        lead = sum(key in self.names for key in keys) - sum(key in self.ids for key in keys)
        is_named = lead > 0 or (lead == 0 and by_name)
        first, second = (self.names, self.ids) if is_named else (self.ids, self.names)
        return [
            first[key] if key in first else second[key] if key in second else self._loosely(key)
            for key in keys
        ]

    def knows(self, key: str) -> bool:
        return key in self.names or self.find_all([key])[0] is not None

    def _loosely(self, key: str) -> int | None:
        if self.loose is None:
            ids, names = (_positions(list(map(folded, texts))) for texts in self.texts)
            self.loose = names | ids
        # A data frame with a gap in a column of ids writes 17 as 17.0.
        whole = re.sub(r"^(\d+)\.0$", r"\1", key)
        return self.loose.get(folded(key), self.loose.get(whole)) if key else None


def _positions(texts: Sequence[str]) -> dict[str, int | None]:
    """Text → position, or None where several nodes share the text."""
    positions: dict[str, int | None] = {}
    for position, text in enumerate(texts):
        positions[text] = None if text in positions else position
    return positions


def rows_about(network: Network, grids: list[Grid], name: str, for_seeds: bool = False) -> NodeRows:
    finder = Finder(network.nodes, network.labels)
    grids = [grid for grid in grids if len(grid)]
    tables = [grid for grid in grids if not _lists_edges(grid)]
    if grids and not tables:
        raise InputError(f"{quoted(name)} lists edges. Choose a table with one node a row.")
    unknown: list[str] = []
    for grid in tables:
        rows = _rows(grid, finder, for_seeds)
        if any(node is not None for node in rows.nodes):
            return rows
        unknown += filter(None, rows.keys[:3])
    found = f"such as {listed(unknown[:3])}" if unknown else "it has no rows"
    raise InputError(
        f"Nothing in {quoted(name)} ({found}) is the id of a node, or the name of just one. "
        f"Use ids such as {listed(network.nodes[:3])}."
    )


def columns_by_node(
    network: Network, grids: list[Grid], file_name: str, context: ReadContext
) -> dict[str, list[str]]:
    """Each further column of a node table, with one text for each node of the network."""
    rows = rows_about(network, grids, file_name)
    columns = {name: [""] * len(network.nodes) for name in rows.columns}
    first_rows: dict[int, int] = {}
    for row, node in enumerate(rows.nodes):
        if node is not None:
            is_repeat = first_rows.setdefault(node, row) != row
            for name, cells in rows.columns.items():
                if is_repeat and columns[name][node] != cells[row]:
                    fault = f"{quoted(rows.keys[row])} comes again, with another {quoted(name)}"
                    raise at_line(rows.lines[row], fault, "Keep one row for each node")
                columns[name][node] = cells[row]
    context.say(
        f"The node table describes {len(first_rows):,} of the {len(network.nodes):,} nodes."
    )
    unknown = [key for key, node in zip(rows.keys, rows.nodes, strict=True) if node is None and key]
    if unknown:
        context.say(f"Left out, as they match no single node of the network: {listed(unknown)}.")
    return columns


def add_listed(draft: Draft, grid: Grid, name: str, context: ReadContext) -> bool:
    """Add the nodes of a table that came with the edges, unless it is about other things."""
    if not len(grid) or _lists_edges(grid):
        return False
    nodes = list(draft.index)
    finder = Finder(nodes, nodes)
    finder.loose = {}  # within one file, ids are exact
    rows = _rows(grid, finder, for_seeds=False)
    if all(node is None for node in rows.nodes):
        return False
    for row, key in enumerate(rows.keys):
        if key:
            draft.declare(key, {name: cells[row] for name, cells in rows.columns.items()})
    context.say(f"{name} lists {counted(len(draft.declared), 'node')}.")
    return True


def _lists_edges(grid: Grid) -> bool:
    """A node may have an origin and a destination of its own, but then its id comes first."""
    top = grid.row(0)
    ends = vocabulary.named_ends(top)
    return bool(ends) and not (
        vocabulary.plain(top[0]) in _KEYS and "source" not in map(vocabulary.plain, top)
    )


def _rows(grid: Grid, finder: Finder, for_seeds: bool) -> NodeRows:
    table = _table(grid, finder, for_seeds)
    if for_seeds and grid.separator == " " and table.body.width > 2 >= len(table.headings):
        table = replace(table, body=_rejoined(table.body, finder))
    columns = [table.body.column(column).to_pylist() for column in range(len(table.names))]
    if grid.separator:
        columns = [[restored(c) if c[:1] == "'" else c for c in cells] for cells in columns]
    if not columns:
        return NodeRows([], [], [], {})
    key = _key_column(table, columns, finder)
    nodes = finder.find_all(columns[key], vocabulary.plain(table.heading(key)) in vocabulary.LABELS)
    others = {
        name: columns[column]
        for column, name in enumerate(table.names)
        if column != key and (table.heading(column) or not table.headings or column > key)
    }
    return NodeRows(table.body.lines.tolist(), columns[key], nodes, others)


def _table(grid: Grid, finder: Finder, for_seeds: bool) -> Table:
    """The header is the last row above the first known node that looks like one."""
    header, start = None, 0
    for number, row in enumerate(grid.sample[:MOST_TITLES]):
        plain = {vocabulary.plain(cell) for cell in row}
        is_certain = plain & set(_KEYS) and plain & {*vocabulary.COMMUNITIES, "x"}
        if is_certain:
            header = number
            break
        if any(finder.knows(restored(cell)) for cell in row[:3] if cell):
            break
        is_row = len(row) > 1 and not row[0].startswith(("#", "%"))
        if plain & set(_KEYS) or (
            header is None and is_row and (not row[0] or vocabulary.looks_like_headings(*row[:2]))
        ):
            header = number
        elif not is_row and start == number:
            start += 1
    else:
        start = 0
    if header is None and not for_seeds and start < len(grid) - 1:
        first = grid.row(start)
        is_unknown = not any(finder.knows(cell) for cell in first[:3] if cell)
        header = start if is_unknown and not vocabulary.is_number(first[0]) else None
    table = Table(grid[start:]) if header is None else with_header(grid[header:])
    firsts = table.body.column(0).to_pylist()
    kept = [not cell.startswith(("#", "%")) or finder.knows(cell) for cell in firsts]
    return replace(table, body=table.body[np.array(kept, dtype=bool)])


def _key_column(table: Table, columns: list[list[str]], finder: Finder) -> int:
    def matches(column: int) -> int:
        return len(set(finder.find_all(columns[column][:1000])) - {None})

    headings = [vocabulary.plain(table.heading(column)) for column in range(len(columns))]
    named = [column for column, heading in enumerate(headings) if heading in _KEYS]
    if named and any(matches(column) for column in named):
        return max(named, key=matches)
    first = int(
        bool(table.headings) and not headings[0] and len(columns) > 2 and matches(1) >= matches(0)
    )
    # Numbered communities can pass for ids, so only a column of text takes over from the first.
    texts = [
        c
        for c, kind in enumerate(table.kinds[:10])
        if kind == "text" and headings[c] not in vocabulary.COMMUNITIES
    ]
    return named[0] if named else first if matches(first) else max([first, *texts], key=matches)


def _rejoined(body: Grid, finder: Finder) -> Grid:
    """In "Mill Lane North Side" the node is the longest beginning that the network knows."""
    rows = []
    for number, line in enumerate(body.lines.tolist()):
        row = body.row(number)
        cuts = range(min(len(row) - 1, 10), 0, -1)
        cut = next((cut for cut in cuts if finder.knows(" ".join(row[:cut]))), 1)
        rows.append((line, [" ".join(row[:cut]), " ".join(row[cut:])]))
    return grid_of(batched(rows))
