"""Splits a column of lists into the names that each row holds."""

import re
from array import array

import numpy as np

from tsos_core.columns import bibliography, lists
from tsos_core.columns.column import Column
from tsos_core.columns.vocabulary import GAPS
from tsos_core.files import limits
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.header import Table, refuse_wide_rows
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import listed

_JUDGED_CELLS = 2000
# These would tie strangers together.
_NOBODY = re.compile(
    r"(?i)\[?(no author (name|id) (available|found)|anonymous|anon\.|et al\.?|others|…|\.{3}|-+)]?"
)
_ADDRESS = re.compile(r"\([^\s()@]++@[^\s()]++\)")


def members_of(
    table: Table, column: Column, separator: str | None, context: ReadContext
) -> tuple[list[str], Ints, Ints]:
    """The distinct names, and for each mention of one its row and its place among them."""
    cells = _cells_of(table, column)
    if column.name in bibliography.columns_for("authors", table.names):
        cells = _without_addresses(cells, context)
    separator = context.options.separator or separator or lists.separator_in(_sample_of(cells))
    context.offer("separator", lists.SEPARATORS, separator)
    cells = _without_full_stops(cells, separator)
    is_from_lens = column.heading == "Author/s"
    index: dict[str, int] = {}
    members, sizes = array("i"), array("i")
    for row, cell in enumerate(cells):
        if row % 5000 == 0:
            context.progress("Reading the lists", row / len(cells))
        names = lists.names_in(cell, separator)
        if is_from_lens:  # which writes "null" for an unknown first name
            names = [name.removeprefix("null ") for name in names]
        members.extend([index.setdefault(name, len(index)) for name in names])
        sizes.append(len(names))
        limits.check_nodes(len(index))
    rows = np.repeat(np.arange(len(cells)), sizes)
    return _without_placeholders(list(index), rows, np.frombuffer(members, np.int32), context)


def _cells_of(table: Table, column: Column) -> list[str]:
    body = table.body
    if len(table.headings) == 1 and body.separator:  # a lone list was split as if it were a row
        mark = ", " if body.separator == "," else body.separator
        return [mark.join(body.row(row)) for row in range(len(body))]
    refuse_wide_rows(table)
    return body.column(column.place).to_pylist()


def _without_addresses(cells: list[str], context: ReadContext) -> list[str]:
    """Some indexes add one to the corresponding author, who would then be two people."""
    bare = [_ADDRESS.sub("", cell) if cell and "@" in cell else cell for cell in cells]
    if bare != cells:
        context.say("Left out the e-mail addresses after the authors' names.")
    return bare


def _without_full_stops(cells: list[str], separator: str) -> list[str]:
    """PubMed ends each list with one, so a last author would be another person than elsewhere."""
    judged = [lists.names_in(cell, separator) for cell in _sample_of(cells)]
    last = [names[-1].endswith(".") for names in judged if names]
    others = [name.endswith(".") for names in judged for name in names[:-1]]
    if others and np.mean(last) > 0.9 and np.mean(others) < 0.1:
        return [cell and cell.rstrip().removesuffix(".") for cell in cells]
    return cells


def _sample_of(cells: list[str]) -> list[str]:
    filled = [cell for cell in cells if cell]
    return filled[:: len(filled) // _JUDGED_CELLS + 1]


def _without_placeholders(
    names: list[str], rows: Ints, members: Ints, context: ReadContext
) -> tuple[list[str], Ints, Ints]:
    is_nobody = np.array([name in GAPS or bool(_NOBODY.fullmatch(name)) for name in names], bool)
    if not is_nobody.any():
        return names, rows, members
    context.offer("keep_na", (False, True), bool(context.options.keep_na))
    if context.options.keep_na:
        return names, rows, members
    context.say(f"Left out, as no names: {listed([names[at] for at in is_nobody.nonzero()[0]])}.")
    kept = ~is_nobody[members]
    places = np.cumsum(~is_nobody) - 1
    return [names[at] for at in np.flatnonzero(~is_nobody)], rows[kept], places[members[kept]]
