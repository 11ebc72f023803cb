"""A survey in which each row is a chooser, with the people they chose and facts about them."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from tsos_core.columns import lists, vocabulary
from tsos_core.columns.column import Column
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.ends import without_gaps
from tsos_core.files.read.tables.grid import encoded
from tsos_core.files.read.tables.header import Table
from tsos_core.support.wording import listed, quoted

_MOST_TRIED = 100  # columns
_MOSTLY = 0.6  # of those who are chosen have a row of their own


@dataclass(frozen=True)
class Survey:
    """`choices` has each column of choices, with the separator within its cells."""

    chooser: Column
    choices: dict[Column, str]


def survey_in(table: Table) -> Survey | None:
    """A timestamp, a number or a class may come before the chooser."""
    columns = table.columns[:_MOST_TRIED] if table.headings else []
    for chooser in columns[:4]:
        is_nearly_key = len(chooser.values) > 0.85 * len(chooser.cells)  # some answer twice
        if not is_nearly_key or chooser.is_time or chooser.kind not in ("text", "whole"):
            continue
        known = set(chooser.cells)
        found = ((c, _separator_of_choices(c, chooser, known)) for c in columns if c is not chooser)
        choices = {column: separator for column, separator in found if separator}
        if _are_one_question(choices):
            return Survey(chooser, choices)
    return None


def _separator_of_choices(column: Column, chooser: Column, known: set[str]) -> str | None:
    if not column.examples or 2 * (column.codes == chooser.codes).sum() > column.filled:
        return None
    is_numbered = chooser.kind == "whole"
    if is_numbered and not _is_headed_as_choice(column):
        return None  # small numbers are among the ids in any case
    for separator in dict.fromkeys([lists.NO_SEPARATOR, lists.separator_in(column.examples), ","]):
        names = [name for cell in column.examples for name in lists.names_in(cell, separator)]
        has_lists = separator == lists.NO_SEPARATOR and _has_lists_of(column, known)
        if not has_lists and sum(name in known for name in names) > _MOSTLY * len(names):
            return separator
    return None


def _has_lists_of(column: Column, known: set[str]) -> bool:
    unknown = [cell for cell in column.examples if cell not in known]
    parts = (lists.names_in(cell, mark) for cell in unknown for mark in ";|,")
    return any(len(known.intersection(names)) > 1 for names in parts)


def _is_headed_as_choice(column: Column) -> bool:
    words = {word.removesuffix("s") for word in vocabulary.words_of(column.heading)}
    return not words.isdisjoint(("choice", "friend", "nomination", "nominee", "alter", "pick"))


def _are_one_question(choices: dict[Column, str]) -> bool:
    """A manager and a mentor are two networks, and the user is asked which is meant."""
    if any(separator != lists.NO_SEPARATOR for separator in choices.values()):
        return True
    if len(choices) < 2:
        return False
    stems = {column.word.rstrip("0123456789") for column in choices}
    are_asked = all(_is_headed_as_choice(column) or "?" in column.heading for column in choices)
    return len(stems) == 1 or are_asked or len(choices) > 2


def read(table: Table, survey: Survey, context: ReadContext) -> Draft:
    body, ignored = table.body, context.listed_in("ignore_columns", table.names)
    choosers = body.column(survey.chooser.place).to_pylist()
    choices = {
        column: mark for column, mark in survey.choices.items() if column.name not in ignored
    }
    rows, chosen = [], []
    for column, separator in choices.items():
        for row, cell in enumerate(body.column(column.place).to_pylist()):
            names = lists.names_in(cell, separator)
            chosen += names
            rows += [row] * len(names)
    ids, nodes = encoded(without_gaps(pa.array(choosers + chosen, pa.string()), body, context))
    draft = Draft()
    draft.positions(ids)
    sources, targets = nodes[np.array(rows, int)], nodes[len(choosers) :]
    is_whole = (sources >= 0) & (targets >= 0)
    draft.connect_all(sources[is_whole], targets[is_whole])
    for column in table.columns:
        if column is not survey.chooser and column not in survey.choices:
            cells = zip(nodes.tolist(), body.column(column.place).to_pylist(), strict=False)
            draft.attributes[column.name] = {node: cell for node, cell in cells if node >= 0}
    names = [column.name for column in choices]
    context.assign({survey.chooser.name: "from"} | dict.fromkeys(names, "to"), "attribute")
    context.say(f"Each row ties its {quoted(survey.chooser.name)} to those in {listed(names)}.")
    return draft
