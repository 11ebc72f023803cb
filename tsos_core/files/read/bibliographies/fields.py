"""The fields that are kept of each record, as a table."""

from collections.abc import Iterable, Mapping, Sequence

from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.grid import grid_of_rows
from tsos_core.files.read.tables.header import Table
from tsos_core.files.read.tables.together import records

Record = Mapping[str, Sequence[str]]  # field → its values

FIELDS = (
    "authors", "title", "year", "journal", "keywords", "index keywords", "full names", "editors",
    "institutions", "references",
)  # fmt: skip


def read_records(found: Iterable[Record], context: ReadContext) -> Draft:
    rows = (["; ".join(record.get(field, ())) for field in FIELDS] for record in found)
    grid = grid_of_rows([FIELDS, *rows])
    if len(grid) < 2:
        raise InputError("The bibliography holds no records. Export it again.")
    table = Table(grid[1:], FIELDS)
    if context.options.together is None:
        raise records.question_about_bibliography(table, context)
    return records.read(table, context, separator=";")
