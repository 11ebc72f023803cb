"""A table in which each row is a node and then its neighbours."""

import re

import numpy as np

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.ends import without_gaps
from tsos_core.files.read.tables.grid import batched, encoded, grid_of
from tsos_core.files.read.tables.header import Table


def read(table: Table, context: ReadContext) -> Draft:
    body = table.body
    if table.headings and body.width == 2:
        body = grid_of(batched(_spread(table)))
    cells, rows = body.flattened()
    ids, nodes = encoded(without_gaps(cells, body, context))
    firsts = np.cumsum(body.widths) - body.widths
    if (nodes[firsts] < 0).any():
        raise at_line(body.lines[np.argmin(nodes[firsts])], "the row has neighbours but no node")
    is_neighbour = nodes >= 0
    is_neighbour[firsts] = False
    draft = Draft()
    draft.positions(ids)
    draft.connect_all(nodes[firsts][rows[is_neighbour]], nodes[is_neighbour])
    context.say("The table is an adjacency list: each row is a node and then its neighbours.")
    return draft


def _spread(table: Table) -> list[tuple[int, list[str]]]:
    """Rows whose neighbours share one cell, as in "b; c" or "['b', 'c']"."""
    nodes, lists = (table.body.column(column).to_pylist() for column in (0, 1))
    mark = next((mark for mark in ";|," if any(mark in cell for cell in lists)), None)
    if mark is None and any(" " in node for node in nodes):
        mark = "\0"  # spaces belong to the names, so nothing is split
    rows = []
    for line, node, cell in zip(table.body.lines.tolist(), nodes, lists, strict=True):
        if re.fullmatch(r"\[.*\]|\{.*\}", cell):
            rows.append((line, [node, *(part.strip(" '\"") for part in cell[1:-1].split(","))]))
        else:
            rows.append((line, [node, *cell.split(mark)]))
    return rows
