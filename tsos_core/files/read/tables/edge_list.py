"""A table with one edge a row."""

import numpy as np
import pyarrow.compute as pc

from tsos_core.columns import vocabulary, weights
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.grid import Grid, Texts, among, encoded, is_filled, matches
from tsos_core.files.read.tables.header import MOST_TITLES, Table
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import counted, listed, quoted

_GAPS = ["NA", "NaN", "nan", "<NA>", "NULL"]


def read(table: Table, source: Column, target: Column, context: ReadContext) -> Draft:
    context.used.update(source=source.name, target=target.name)
    context.assign({source.name: "from", target.name: "to"}, "ignore")
    context.say(f"Each row is an edge from {quoted(source.name)} to {quoted(target.name)}.")
    body = _checked_rows(table, source.place, target.place, context)
    draft = Draft()
    ends = _numbered_ends(body, source, target, draft, context)
    whole = (ends[:, 0] >= 0) & (ends[:, 1] >= 0)
    is_guess = not (vocabulary.named_ends(table.headings) or context.options.source)
    if not whole.any() or (is_guess and len(ends) > 5 and whole.mean() < 0.25):
        raise InputError(
            f"{'Few rows have' if whole.any() else 'No row has'} both a {quoted(source.name)} and "
            f"a {quoted(target.name)}, so these are hardly the edges' ends. Choose other columns."
        )
    if halves := len(ends) - int(whole.sum()):
        context.say(f"Made no edge of {counted(halves, 'row')} with an end missing.")
        body, ends = body[whole], ends[whole]

    ignored = context.listed_in("ignore_columns", table.names)
    others = [c for c in table.columns if c not in (source, target) and c.name not in ignored]
    weight = _weight_column(table, others, (source, target), context)
    tie = _tie_column(weight, others, ends, len(draft.index), context)
    weight, values = tie or weight, None
    if weight and (tie or context.options.use_weights):
        way_out = "Correct it, choose another weight column, or read the file without weights"
        context.used["weight"] = weight.name
        context.assign({weight.name: "weight"})
        values = numbers_in(body, [weight.place], context, way_out, has_ticks=bool(tie))[:, 0]
    if tie and values is not None:
        tied = (values != 0) & ~np.isnan(values)
        context.say(
            f"The table lists every pair, so a 0 in {quoted(tie.name)} is no tie: "
            f"made no edge of {counted(int((~tied).sum()), 'row')}."
        )
        ends, values = ends[tied], values[tied] if (values[tied] != 1).any() else None
    if weight and values is not None:
        draft.weight = weight.name
    elif not weight and context.choices["weight"] and context.options.use_weights:
        context.say(f"Not used as weights, but can be chosen: {listed(context.choices['weight'])}.")
    draft.connect_all(ends[:, 0], ends[:, 1], values, draft.weight or "")
    return draft


def _numbered_ends(
    body: Grid, source: Column, target: Column, draft: Draft, context: ReadContext
) -> Ints:
    """Each row's two nodes as positions in the draft, or -1 for an empty cell."""
    if body.has_two_modes:
        (rows, first), (columns, second) = (encoded(body.column(c.place)) for c in (source, target))
        draft.two_modes(rows, columns)
        context.say("The network has two modes: its sources and its targets are different nodes.")
        return np.column_stack([first, np.where(second < 0, -1, second + len(rows))])
    cells = body.block([source.place, target.place])
    for floats, other in ((source, target), (target, source)):
        if _is_written_as_floats(body, floats, other):
            context.say(f"Read the ids in {quoted(floats.name)} without their “.0”.")
            cells = pc.replace_substring_regex(cells, r"^(-?\d+)\.0$", r"\1")
    if source.kind == target.kind == "whole" and _has_gaps_as_words(body, source, target):
        cells = pc.if_else(among(cells, _GAPS), "", cells)
    ids, ends = encoded(cells)
    draft.positions(ids)
    return ends.reshape(-1, 2)


def _is_written_as_floats(body: Grid, column: Column, other: Column) -> bool:
    """A data frame turns a column of ids with a gap into 1.0, 2.0, and leaves the other alone."""
    floats = sum(cell.endswith(".0") for cell in column.examples)
    if column.kind != "whole" or other.kind != "whole" or floats <= 0.7 * len(column.examples):
        return False
    return not matches(body.column(other.place), r"\.").any()


def _is_gap(cells: Texts) -> np.ndarray:
    return among(cells, _GAPS) | ~is_filled(cells)


def _has_gaps_as_words(body: Grid, source: Column, target: Column) -> bool:
    """Whether NA stands for a missing target, in a table where every other id is a number."""
    if not among(body.column(target.place), _GAPS).any():
        return False
    targets = body.column(target.place)
    return bool(
        matches(body.column(source.place), r"^-?\d+$").all()
        and (matches(targets, r"^-?\d+(\.0)?$") | _is_gap(targets)).all()
    )


def _weight_column(
    table: Table, others: list[Column], ends: tuple[Column, Column], context: ReadContext
) -> Column | None:
    likely = weights.weight_among(others, ends)
    offered = [c.name for c in others if c.kind in NUMERIC or c is likely or weights.marks_ties(c)]
    wanted = str(context.options.weight)
    if wanted.isdecimal() and wanted not in table.names and 0 < int(wanted) <= len(table.names):
        context.offer("weight", offered)
        return table.columns[int(wanted) - 1]
    name = context.chosen("weight", offered)
    return table.columns[table.names.index(name)] if name else likely


def _tie_column(
    weight: Column | None, others: list[Column], ends: Ints, size: int, context: ReadContext
) -> Column | None:
    """In a list of all pairs, the column that says which of them are tied."""
    marks = weights.tie_columns(weight, others, ends, size, bool(context.options.weight))
    if len(marks) > 1:
        names = [column.name for column in marks]
        question = f"The table lists every pair. Which column says who is tied: {listed(names)}?"
        raise context.ask(question, "weight", names)
    return marks[0] if marks else None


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
    if (
        is_split
        and not table.headings
        and (body.widths == 3).any()
        and not table.columns[3].is_time
    ):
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
