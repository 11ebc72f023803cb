"""A table with one record a row. Those who stand together in a cell become tied."""

import numpy as np

from tsos_core.columns import bibliography, lists, vocabulary
from tsos_core.columns.column import Column
from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import (
    Ambiguous,
    ListsRecords,
    ReadContext,
    column_called,
)
from tsos_core.files.read.tables.grid import Grid
from tsos_core.files.read.tables.header import Table, with_header
from tsos_core.files.read.tables.together.members import members_of
from tsos_core.files.read.tables.together.people import attributes_of
from tsos_core.files.read.tables.together.spellings import with_spellings_settled
from tsos_core.graph.projection import records_of
from tsos_core.support.wording import counted, listed, quoted

_MOST_TRIED = 100  # columns


def is_bibliography(grid: Grid) -> bool:
    """An author and a title alone may be the two ends of an edge, so it takes more than that."""
    headings = grid.row(0)[:400]
    fields = bibliography.fields_among(headings)
    if (ends := vocabulary.named_ends(headings)) and min(ends) < 3:
        return False
    if {"title", "pages"} <= fields:
        return True
    if "authors" not in fields or fields.isdisjoint(("title", "journal")):
        return False
    authors = column_of("authors", with_header(grid))
    has_coauthors = authors and lists.separator_in(authors.examples) != lists.NO_SEPARATOR
    return len(fields) > 4 or bool(has_coauthors)


def column_of(field: str, table: Table) -> Column | None:
    """The likeliest column for a field of a bibliography, of those that are not empty."""
    names = bibliography.columns_for(field, table.names)
    columns = (table.columns[table.names.index(name)] for name in names)
    return next((column for column in columns if column.filled), None)


def _holds_lists(column: Column) -> bool:
    if column.kind != "text":
        return False
    separator = lists.separator_in(column.examples)
    return lists.lists_names(column.examples, separator)


def list_columns(table: Table) -> list[str]:
    """Those whose cells list names. In a bibliography, the usual ones are enough."""
    if len(bibliography.fields_among(table.names[:400])) > 2:
        known = (column_of(field, table) for field in bibliography.TIED)
        if names := [column.name for column in known if column]:
            return list(dict.fromkeys(names))
    return [column.name for column in table.columns[:_MOST_TRIED] if _holds_lists(column)]


def question_about_bibliography(table: Table, context: ReadContext) -> InputError:
    context.preview = table.preview()
    what = f"The file is a bibliography of {counted(len(table.body), 'record')}"
    if not (names := list_columns(table)):
        return InputError(
            f"{what}, with no authors or keywords to tie. Export it again with those fields."
        )
    choice = f"Which: {listed(names)}?" if len(names) > 1 else f"Tie its {quoted(names[0])}?"
    question = f"{what}. Those who share a record can be tied. {choice}"
    return context.ask(question, "together", names)


def question_about_lists(table: Table, context: ReadContext) -> Ambiguous | None:
    """For a table that holds no edges, if it has lists to make some from."""
    context.offer("together", names := list_columns(table))
    is_node_table = any(c.word in ("id", "ids", "node", "label") for c in table.columns[:2])
    if not names or (is_node_table and not any(map(vocabulary.names_people, names))):
        return None
    context.preview = table.preview()
    return ListsRecords(
        f"The table has no source and target, but the cells of {listed(names)} hold lists. Tie "
        "those who share a row? If the table describes nodes, open the edge table and add this "
        "one as its node table.",
        "together",
        names,
    )


def read(table: Table, context: ReadContext, separator: str | None = None) -> Draft:
    """`separator` is given where the format fixes it."""
    context.preview = table.preview()
    context.choices.pop("shape", None)
    context.offer("together", list_columns(table))
    column = _chosen_column(table, str(context.options.together))
    context.used["together"] = column.name
    context.assign({column.name: "tied"}, "ignore")
    context.say(f"Each row is a record, and those who share one in {quoted(column.name)} are tied.")
    names, rows, members = members_of(table, column, separator, context)
    names, members = with_spellings_settled(names, members, context)
    records = records_of(rows, members, len(table.body), len(names))
    if np.diff(records.indptr).max(initial=0) < 2:
        raise InputError(
            f"No cell of {quoted(column.name)} lists two names, so there is nothing to tie. Choose "
            "another column or separator. If each row is one membership, project onto this column."
        )
    draft = Draft()
    draft.positions(names)
    draft.records = records
    about = {field: column_of(field, table) for field in ("title", "year", "keywords")}
    cells = {
        field: table.body.column(other.place).to_pylist()
        for field, other in about.items()
        if other and other is not column
    }
    for name, texts in attributes_of(records, cells).items():
        draft.attributes[name] = dict(enumerate(texts))
    return draft


def _chosen_column(table: Table, wanted: str) -> Column:
    """By its heading or number, or by what a bibliography's field is usually called."""
    field = wanted.strip().casefold()
    is_field = wanted not in table.names and field in bibliography.TIED
    if is_field and (column := column_of(field, table)):
        return column
    return table.columns[table.names.index(column_called(wanted, table.names, "to tie together"))]
