"""A table with one edge a row."""

import numpy as np

from tsos_core.columns import vocabulary, weights
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import NO_COLUMN, ReadContext, at_line
from tsos_core.files.read.tables.ends import numbered_ends
from tsos_core.files.read.tables.grid import Grid, among
from tsos_core.files.read.tables.header import MOST_TITLES, Table, refuse_wide_rows
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.graph.distances import lists_most_pairs
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import counted, listed, quoted


def read(table: Table, source: Column, target: Column, context: ReadContext) -> Draft:
    context.used.update(source=source.name, target=target.name)
    context.assign({source.name: "from", target.name: "to"}, "ignore")
    context.say(f"Each row is an edge from {quoted(source.name)} to {quoted(target.name)}.")
    body = _checked_rows(table, source.place, target.place, context)
    draft = Draft()
    body, ends = numbered_ends(body, source, target, draft, context)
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
    if context.options.weight == NO_COLUMN and NO_COLUMN not in table.names:
        context.offer("weight", [c.name for c in others if c.kind in NUMERIC], NO_COLUMN)
        weight = tie = None
    else:
        weight = _weight_column(table, others, (source, target), context)
        tie = _tie_column(weight, others, ends, len(draft.index), context)
    if not tie and not weight and context.options.weight is None:
        _ask_about_distances(others, ends, len(draft.index), context)
    weight, values = tie or weight, None
    if weight and (tie or context.options.use_weights):
        way_out = "Correct it, choose another weight column, or read the file without weights"
        context.used["weight"] = weight.name
        context.assign({weight.name: "weight"})
        values = numbers_in(body, [weight.place], context, way_out, has_ticks=bool(tie))[:, 0]
    if tie and values is not None:
        tied = (values != 0) & ~np.isnan(values)
        context.say(
            f"The column {quoted(tie.name)} says which pairs are tied, so a 0 or a no in it is no "
            f"tie: made no edge of {counted(int((~tied).sum()), 'row')}."
        )
        ends, values = ends[tied], values[tied] if (values[tied] != 1).any() else None
    if weight and values is not None:
        draft.weight = weight.name
    elif not weight and context.choices["weight"] and context.options.use_weights:
        context.say(f"Not used as weights, but can be chosen: {listed(context.choices['weight'])}.")
    if not tie and (flags := [c.name for c in others[:50] if weights.is_yes_or_no(c)]):
        context.say(
            f"Rows with a no in {listed(flags)} are edges too. To leave them out, choose that "
            "column as the weight."
        )
    draft.connect_all(ends[:, 0], ends[:, 1], values, draft.weight or "")
    return draft


def _weight_column(
    table: Table, others: list[Column], ends: tuple[Column, Column], context: ReadContext
) -> Column | None:
    likely = weights.weight_among(others, ends)
    if likely is None and context.options.distances:
        likely = next((c for c in others if vocabulary.names_distances(c.heading)), None)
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
    """In a list of pairs, the column that says which of them are tied."""
    marks = weights.tie_columns(weight, others, ends, size, bool(context.options.weight))
    if len(marks) > 1:
        names = [column.name for column in marks]
        if not context.options.use_weights:
            return None
        question = f"Which column says whether a pair is tied: {listed(names)}, or none of them?"
        raise context.ask(question, "weight", [*names, NO_COLUMN])
    is_open = not marks and weight is None and context.options.use_weights
    if is_open and (doubtful := weights.doubtful_tie_column(others, ends, size)):
        question = (
            f"Most pairs have a no in {quoted(doubtful.name)}. Are only those with a yes tied?"
        )
        raise context.ask(question, "weight", [doubtful.name, NO_COLUMN])
    return marks[0] if marks else None


def _ask_about_distances(others: list[Column], ends: Ints, size: int, context: ReadContext) -> None:
    """Without its distances, a list of all pairs would say nothing at all."""
    names = [c.name for c in others if c.kind in NUMERIC and vocabulary.names_distances(c.heading)]
    if not names or not context.options.use_weights:
        return
    context.offer("distances", (False, True), context.options.distances)
    if context.options.distances is None and lists_most_pairs(ends, size):
        question = f"Every pair has a {quoted(names[0])}. Does a smaller one mean a stronger tie?"
        raise context.ask(question, "distances", (True, False))


def _checked_rows(table: Table, source: int, target: int, context: ReadContext) -> Grid:
    body = table.body
    if body.ends_early and (table.headings or len(body) > 10):
        way_out = "If the file is complete, end that line with a line break"
        raise at_line(body.lines[-1], "the row stops short, so the file looks cut off", way_out)
    refuse_wide_rows(table)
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
