"""A table with one edge a row."""

import re
from itertools import combinations

import numpy as np
import pyarrow.compute as pc

from tsos_core.errors import InputError
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.grid import Grid, among, encoded
from tsos_core.files.read.tables.header import MOST_TITLES, NUMERIC, Table
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.support.wording import counted, listed, quoted

_MOST_ROWS_COMPARED = 200_000

_EARLIEST_TIMESTAMP = 10**8


def read(table: Table, context: ReadContext) -> Draft:
    if not len(table.body):
        raise InputError("The table has a header but no edges below it. Export it again.")
    source, target = _ends(table, context)
    names = table.names
    context.used.update(source=names[source], target=names[target])
    context.say(f"Each row is an edge from {quoted(names[source])} to {quoted(names[target])}.")
    body = _checked_rows(table, source, target, context)
    weight = _weight_column(table, (source, target), context)
    draft = Draft()
    if body.has_two_modes:
        (rows, first), (columns, second) = (encoded(body.column(end)) for end in (source, target))
        draft.two_modes(rows, columns)
        ends = np.column_stack([first, np.where(second < 0, -1, second + len(rows))])
        context.say("The network has two modes: its sources and its targets are different nodes.")
    else:
        ids, ends = encoded(body.block([source, target]))
        draft.positions(ids)
        ends = ends.reshape(-1, 2)
    whole = (ends[:, 0] >= 0) & (ends[:, 1] >= 0)
    if not whole.any():
        raise InputError(
            f"No row has both a {quoted(names[source])} and a {quoted(names[target])}, so there "
            "are no edges. Choose other columns."
        )
    is_guess = not (vocabulary.named_ends(table.headings) or context.options.source)
    if is_guess and len(ends) > 5 and whole.mean() < 0.25:
        raise InputError(
            f"Few rows have both a {quoted(names[source])} and a {quoted(names[target])}, so these "
            "are hardly the edges' ends. Choose the source and the target."
        )
    if halves := len(ends) - int(whole.sum()):
        context.say(f"Made no edge of {counted(halves, 'row')} with an end missing.")
    weights = None
    if weight is not None and context.options.use_weights:
        way_out = "Correct it, choose another weight column, or read the file without weights"
        weights = numbers_in(body[whole], [weight], context, way_out)[:, 0]
        draft.weight = names[weight]
    draft.connect_all(ends[whole, 0], ends[whole, 1], weights, draft.weight or "")
    return draft


def overlap(table: Table, first: int, second: int) -> float:
    """The share of two columns' distinct values that stand in both."""
    rows = table.body[:_MOST_ROWS_COMPARED]
    one, two = (pc.unique(rows.column(column)) for column in (first, second))
    shared = int((among(one, two) & ~among(one, [""])).sum())
    return shared / max(len(one) + len(two) - shared, 1)


def is_distinct(table: Table, column: int) -> bool:
    cells = table.body[:_MOST_ROWS_COMPARED].column(column)
    return len(pc.unique(cells)) == len(cells)


def _ends(table: Table, context: ReadContext) -> tuple[int, int]:
    names = table.names
    context.offer("target", names)
    chosen = [context.chosen(option, names) for option in ("source", "target")]
    given = [names.index(name) for name in chosen if name is not None]
    if len(given) == 2:
        if given[0] == given[1]:
            raise InputError(f"{quoted(chosen[0])} is both source and target. Choose two columns.")
        return given[0], given[1]
    filled = [column for column, kind in enumerate(table.kinds) if kind != "empty"]
    ends = vocabulary.named_ends(table.headings)
    if not ends and len(filled) < 2 <= len(names):
        filled = [0, 1]  # of nodes that are called NA, None and the like
    if len(filled) < 2 and not ends:
        raise InputError(
            "The file has one column, but an edge needs two: a source and a target. "
            "Separate them with a comma, semicolon, tab or space."
        )
    if given:
        alike = sorted(filled[:10], key=lambda column: -overlap(table, given[0], column))
        order = [*(ends or ())[:: -1 if chosen[0] else 1], *alike]
        other = next(column for column in order if column != given[0])
        return (given[0], other) if chosen[0] else (other, given[0])
    return ends or _guessed_ends(table, filled, context)


def _guessed_ends(table: Table, filled: list[int], context: ReadContext) -> tuple[int, int]:
    """Two columns that hold the same nodes, or else the first two."""
    kinds = table.kinds
    columns = [c for c in filled[:10] if not _is_time(table, c)]
    columns = columns if len(columns) >= 2 else filled
    is_numbered = (
        table.headings and vocabulary.plain(table.heading(columns[0])) in vocabulary.ROW_NUMBERS
    )
    if is_numbered and len(columns) > 2 and is_distinct(table, columns[0]):
        is_tree = vocabulary.plain(table.heading(columns[0])) == "id"
        if not is_tree or overlap(table, columns[1], columns[2]):
            columns = columns[1:]
    first, second = columns[:2]
    is_plain_pair = len(columns) == 2 and not table.headings
    if is_plain_pair or (overlap(table, first, second) and not _describes(table, second)):
        return first, second
    for one, two in combinations(columns, 2):
        if kinds[one] == kinds[two] != "real" and not _describes(table, two):
            share = overlap(table, one, two)
            if share and kinds[one] == "text":
                return one, two
            if share > 0.3 and one != first and not is_distinct(table, first):
                raise context.ask(
                    f"Which column holds the sources? {listed([table.names[first]])} comes first, "
                    f"but {listed([table.names[one], table.names[two]])} hold the same numbers. "
                    "Choose the source and the target.",
                    "source",
                    table.names,
                )
    is_listing = bool(table.headings) or (len(table.body) > 2 and is_distinct(table, second))
    if is_listing and is_distinct(table, first):
        raise InputError(
            f"The table lists nodes but has no edges: {listed(table.names)} include no source and "
            "target. Open the edge table and add this one as its node table, choose the two "
            "columns, or read the rows as features."
        )
    headings = [vocabulary.plain(table.heading(column)) for column in (first, second)]
    is_half = headings[0] in ("source", "from", "target", "to") and _describes(table, second)
    if is_half or headings[1] in vocabulary.WEIGHTS[:7] or kinds[second] == "real" != kinds[first]:
        raise InputError(
            f"The table has no source and target: {quoted(table.names[second])} does not hold "
            "nodes. Choose the two columns, or export the table again with both."
        )
    return first, second


def _describes(table: Table, column: int) -> bool:
    """Whether the heading says that the column is about the row's node, and not another node."""
    heading = vocabulary.plain(table.heading(column))
    return heading in (
        *vocabulary.LABELS,
        *vocabulary.COMMUNITIES,
        "degree",
        "size",
        "age",
        "x",
        "y",
    )


def _is_time(table: Table, column: int) -> bool:
    cells = [row[column] for row in table.body.sample if column < len(row) and row[column]]
    if all(re.match(r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}", cell) for cell in cells):
        return True
    is_extra = column > 1 and table.kinds[column] in NUMERIC
    return is_extra and all((vocabulary.number_in(c) or 0) >= _EARLIEST_TIMESTAMP for c in cells)


def _checked_rows(table: Table, source: int, target: int, context: ReadContext) -> Grid:
    body = table.body
    if body.ends_early and (table.headings or len(body) > 10):
        way_out = "If the file is complete, end that line with a line break"
        raise at_line(body.lines[-1], "the row stops short, so the file looks cut off", way_out)
    if table.headings and body.separator:
        wide = body.widths > len(table.headings)
        if wide.any():
            raise at_line(
                body.lines[np.argmax(wide)],
                f"the row has more cells than the header's {len(table.headings)}",
                "Name every column, and put quotes around a value that holds the separator",
            )
    is_split = body.separator == "," and table.kinds[2:] == ["whole", "whole"]
    if is_split and not table.headings and (body.widths == 3).any() and not _is_time(table, 3):
        way_out = "If that is a decimal comma, put the number in quotes; otherwise add a header"
        raise at_line(
            body.lines[np.argmax(body.widths)], "the row has a cell more than others", way_out
        )
    body = _without_footnotes(body, context)
    last = [*body.row(len(body) - 1), *[""] * len(table.names)]
    if not (last[source] and last[target]) and vocabulary.TOTAL.fullmatch(next(filter(None, last))):
        context.say("Skipped the row of totals.")
        body = body[:-1]
    if table.heading(source) and table.heading(target):
        again = among(body.column(source), [table.heading(source)])
        if (
            again.any()
            and (again := again & among(body.column(target), [table.heading(target)])).any()
        ):
            context.say(f"Skipped {counted(int(again.sum()), 'repeat')} of the header.")
            body = body[~again]
    return body


def _without_footnotes(body: Grid, context: ReadContext) -> Grid:
    """Sentences below the table, set off by an empty row, are no nodes."""
    end = len(body)
    while end > max(1, len(body) - MOST_TITLES) and body.widths[end - 1] == 1:
        end -= 1
        note = body.row(end)[0]
        if body.lines[end] > body.lines[end - 1] + 1 and (": " in note or note.count(" ") > 2):
            notes = body[end:].column(0).to_pylist()
            context.say(f"Skipped below the table: {listed(notes, 3)}.")
            return body[:end]
    return body


def _weight_column(table: Table, ends: tuple[int, int], context: ReadContext) -> int | None:
    names = table.names
    others = [column for column in range(len(names)) if column not in ends]
    numeric = [column for column in others if table.kinds[column] in NUMERIC]
    named = vocabulary.first_named((names[column] for column in others), vocabulary.WEIGHTS[:7])
    wanted = str(context.options.weight)
    if wanted.isdecimal() and wanted not in names and 0 < int(wanted) <= len(names):
        context.offer("weight", [names[column] for column in numeric])
        return int(wanted) - 1
    offered = [names[column] for column in others if column in numeric or names[column] == named]
    name = context.chosen("weight", offered) or named or vocabulary.weight_among(offered)
    if name:
        return names.index(name)
    likely = [
        c for c in numeric if not _is_time(table, c) and vocabulary.could_be_strength(names[c])
    ]
    likely = [
        c
        for c in likely
        if (vocabulary.plain(table.heading(c)) if table.headings else c > max(ends))
    ]
    if len(likely) == 1 or (not table.headings and likely[:1] == [2]):
        return likely[0]
    if offered and context.options.use_weights:
        context.say(f"Not used as weights, but can be chosen: {listed(offered)}.")
    return None
