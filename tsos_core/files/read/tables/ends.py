"""Turns an edge list's two columns into nodes: with gaps, with lists, or of two modes."""

from itertools import product

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tsos_core.columns import lists, two_modes, vocabulary
from tsos_core.columns.column import Column
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.grid import Grid, Texts, among, encoded, matches
from tsos_core.graph.modes import MODE
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import listed, quoted


def numbered_ends(
    body: Grid, source: Column, target: Column, draft: Draft, context: ReadContext
) -> tuple[Grid, Ints]:
    """A row for each edge, and its two nodes as positions in the draft, or -1 for a gap."""
    body, cells = _with_lists_spread(body, source, target, context)
    for floats, other in ((source, target), (target, source)):
        if _is_written_as_floats(body, floats, other):
            context.say(f"Read the ids in {quoted(floats.name)} without their “.0”.")
            cells = pc.replace_substring_regex(cells, r"^(-?\d+)\.0$", r"\1")
    cells = without_gaps(cells, body, context)
    names = ("row", "column") if body.has_two_modes else (source.name, target.name)
    if _are_numbered_apart(body, source, target, context):
        (rows, first), (columns, second) = encoded(cells[::2]), encoded(cells[1::2])
        draft.two_modes(rows, columns, names)
        return body, np.column_stack([first, np.where(second < 0, -1, second + len(rows))])
    ids, ends = encoded(cells)
    draft.positions(ids)
    ends = ends.reshape(-1, 2)
    if context.options.two_mode is None:
        sides = two_modes.sides_of(ends, len(ids), source, target)
        if sides is not None:
            draft.attributes[MODE] = {node: names[side] for node, side in enumerate(sides.tolist())}
            context.used["two_mode"] = True
    return body, ends


def _are_numbered_apart(body: Grid, source: Column, target: Column, context: ReadContext) -> bool:
    """Whether person 1 and event 1 are two nodes."""
    answer = True if context.projected_mode else context.options.two_mode
    if answer is None:
        answer = body.has_two_modes or two_modes.are_numbered_apart(source, target)
    context.offer("two_mode", (False, True), answer)
    if answer is None:
        raise context.ask(
            f"Is the same number in {quoted(source.name)} and in {quoted(target.name)} the same "
            "node, or are they two kinds of node, each with its own numbers?",
            "two_mode",
            (False, True),
        )
    return answer


def _with_lists_spread(
    body: Grid, source: Column, target: Column, context: ReadContext
) -> tuple[Grid, Texts]:
    """The cells of the two ends in turn. A row comes once for each name that it lists."""
    given = context.options.separator
    marks = [
        given or lists.separator_of_ends(*pair) for pair in ((source, target), (target, source))
    ]
    used = next((mark for mark in marks if mark != lists.NO_SEPARATOR), None)
    if given or used:
        context.offer("separator", lists.SEPARATORS, given or used)
    if used is None:
        return body, body.block([source.place, target.place])
    rows: list[int] = []
    cells: list[str] = []
    columns = (body.column(column.place).to_pylist() for column in (source, target))
    for row, pair in enumerate(zip(*columns, strict=True)):
        sources, targets = (names or [""] for names in map(lists.names_in, pair, marks))
        limits.check_edges(len(rows) + len(sources) * len(targets))
        for edge in product(sources, targets):
            rows.append(row)
            cells += edge
    context.say("Some cells list several nodes, and each of them gets the row's edge.")
    return body[np.array(rows)], pa.array(cells, pa.string())


def _is_written_as_floats(body: Grid, column: Column, other: Column) -> bool:
    """A data frame turns a column of ids with a gap into 1.0, 2.0, and leaves the other alone."""
    floats = sum(cell.endswith(".0") for cell in column.examples)
    if column.kind != "whole" or other.kind != "whole" or floats <= 0.7 * len(column.examples):
        return False
    return not matches(body.column(other.place), r"\.").any()


def without_gaps(cells: Texts, grid: Grid, context: ReadContext) -> Texts:
    """With "" for NA and the like, which would be a hub that ties strangers together."""
    is_gap = among(cells, list(vocabulary.GAPS))
    if not is_gap.any():
        return cells
    gaps = cells.filter(is_gap).unique().to_pylist()
    if context.options.keep_na is None:
        ids = cells[:20_000].unique().to_pylist()
        names = [gap for gap in gaps if _is_a_name(gap, ids) or (gap == "NA" and grid.quotes_na)]
    else:
        names = gaps if context.options.keep_na else []
    gaps = [gap for gap in gaps if gap not in names]
    context.offer("keep_na", (False, True), not gaps)
    if names:
        context.say(f"Kept as a name, though it could stand for a missing one: {listed(names)}.")
    if gaps:
        context.say(f"Taken for a missing name, and not for a node: {listed(gaps)}.")
    return pc.if_else(among(cells, gaps), "", cells)


def _is_a_name(gap: str, ids: list[str]) -> bool:
    """NA is Namibia among other codes of two capitals, and nan is a word among words."""
    if not gap.isalpha():
        return False
    others = [node for node in ids if node and node not in vocabulary.GAPS]
    if {"None", "null"} <= set(others):  # no program writes its gaps in three ways
        return True
    if gap.islower():
        alike = [node for node in others if node.isalpha() and node.islower()]
    else:
        alike = [n for n in others if n.isalpha() and n.isupper() and len(n) == len(gap)]
    return 2 * len(alike) > len(others)
