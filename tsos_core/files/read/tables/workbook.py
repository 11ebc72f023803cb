"""A workbook with a sheet of edges, and perhaps one of nodes."""

import datetime
import io
import json
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from tsos_core.columns import vocabulary
from tsos_core.columns.vocabulary import names_edges, names_nodes
from tsos_core.errors import InputError
from tsos_core.files.formulas import from_cell
from tsos_core.files.read.common.containers import ZIP, zip_kind
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.isolated import converted
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables import matrix, node_table
from tsos_core.files.read.tables.grid import Grid, batched, grid_of, grid_of_rows
from tsos_core.files.read.tables.header import MOST_TITLES
from tsos_core.files.read.tables.shapes import read_table
from tsos_core.support.wording import listed, quoted

_MOST_ROWS = 2**20  # of any sheet
_NOTES = re.compile(r"(?i)read ?me|notes?$|about|info|legend|meta|instruction|summary|metrics")


class Workbook:
    """An .xlsx, through openpyxl: it streams, and shows the formats that pad ids such as 007."""

    def __init__(self, data: bytes, context: ReadContext) -> None:
        from openpyxl import load_workbook

        self.context = context
        with _damage_reported():
            _refuse_entities(data)
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            self.sheets = {sheet.title: sheet for sheet in book.worksheets}
        self.names = list(self.sheets)
        self.visible = [name for name in self.names if self.sheets[name].sheet_state == "visible"]

    def grid(self, name: str, rows: int = _MOST_ROWS) -> Grid:
        return grid_of(batched(islice(self._rows(name), rows)))

    def _rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        sheet = self.sheets[name]
        with _damage_reported():
            expected = sheet.max_row or _MOST_ROWS
            sheet.reset_dimensions()  # some programs state them wrongly
            rows = sheet.iter_rows()
        for number in range(1, _MOST_ROWS + 1):
            with _damage_reported():
                if (row := next(rows, None)) is None:
                    return
                cells = [_text(cell) for cell in row]
            if number % 2000 == 0:
                self.context.progress("Reading", min(number / expected, 1))
            yield number, cells


class OtherWorkbook:
    """An .xls, .xlsb or .ods, through calamine."""

    def __init__(self, data: bytes) -> None:
        if (stored := converted("workbook", data)) is None:
            raise InputError(
                "The file is no workbook, or is damaged, incomplete, too large or locked with a "
                "password. Save it again, as .xlsx or CSV."
            )
        self.sheets = json.loads(stored)
        self.names = list(self.sheets)
        self.visible = [name for name in self.names if self.sheets[name]["visible"]]

    def grid(self, name: str, rows: int = _MOST_ROWS) -> Grid:
        return grid_of_rows(map(_shown, row) for row in self.sheets[name]["rows"][:rows])


def _opened(data: bytes, context: ReadContext) -> Workbook | OtherWorkbook:
    is_xlsx = data.startswith(ZIP) and zip_kind(data) == "workbook"
    return Workbook(data, context) if is_xlsx else OtherWorkbook(data)


def fits(data: bytes, is_named: bool) -> bool:
    return not data.startswith(ZIP) or zip_kind(data).endswith("workbook")


def read(data: bytes, context: ReadContext) -> Draft:
    book = _opened(data, context)
    tops = {name: top for name in book.names if len(top := book.grid(name, 4 * MOST_TITLES))}
    if not tops:
        raise InputError("The workbook is empty. Choose one that holds a table of edges.")
    name = context.chosen("sheet", list(tops)) or _edge_sheet(book, tops, context)
    context.used["sheet"] = name
    context.say(f"Format: a workbook, sheet {quoted(name)}.")
    grid = book.grid(name)
    if isinstance(book, Workbook):
        _refuse_uncomputed(data, book.sheets[name], grid)
    draft = read_table(grid, context)
    others = [other for other in tops if other != name and _lists_nodes(other, tops[other])]
    for other in sorted(others, key=lambda other: not names_nodes(other)):
        if node_table.add_listed(draft, book.grid(other), f"The sheet {quoted(other)}", context):
            del tops[other]
            break
    if unread := [other for other in tops if other != name]:
        context.say(f"Sheets not read: {listed(unread)}.")
    return draft


def sheets_about_nodes(data: bytes, context: ReadContext, for_seeds: bool) -> list[Grid]:
    """Every sheet, with the likeliest first."""
    book = _opened(data, context)
    if chosen := context.chosen("sheet", book.names):
        return [book.grid(chosen)]
    names = sorted(
        book.names, key=lambda n: (not for_seeds or "seed" not in n.lower(), not names_nodes(n))
    )
    return [book.grid(name) for name in names]


def _edge_sheet(book: Workbook | OtherWorkbook, tops: dict[str, Grid], context: ReadContext) -> str:
    tables = [name for name, top in tops.items() if top.width > 1] or list(tops)
    headed = [name for name in tables if any(map(vocabulary.named_ends, tops[name].sample[:-1]))]
    tables = headed or tables
    for is_likely in (
        lambda name: name in book.visible,
        lambda name: names_edges(name),
        lambda name: headed or matrix.matching_labels(tops[name]),
        lambda name: not names_nodes(name) and not _NOTES.search(name),
        lambda name: not _lists_nodes(name, tops[name]),
    ):
        tables = list(filter(is_likely, tables)) or tables
    if len(tables) > 1:
        raise context.ask(f"Which sheet holds the edges: {listed(tables)}?", "sheet", tables)
    return tables[0]


def _lists_nodes(name: str, top: Grid) -> bool:
    if any(map(vocabulary.named_ends, top.sample[:3])):
        return False
    firsts = {vocabulary.plain(row[0]) for row in top.sample[:3]}
    return names_nodes(name) or not firsts.isdisjoint((*vocabulary.IDS, *vocabulary.LABELS))


def _text(cell: Any) -> str:
    """A cell as the sheet shows it, with 007 where the format pads it."""
    text = _shown(cell.value)
    if isinstance(cell.value, str) or not text.isdigit():
        return text
    return text.zfill(0 if cell.number_format.strip("0") else len(cell.number_format))


def _shown(value: Any) -> str:
    """101, and not 101.0."""
    if value is None or isinstance(value, str):
        return from_cell(value or "")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, int | float) and abs(value) < 1e16 and value == int(value):
        return str(int(value))
    return str(value)


def _refuse_entities(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            with archive.open(name) as part:
                if name.endswith(".xml") and b"<!ENTITY" in part.read(4096):
                    raise InputError("The workbook defines XML entities. Save it again from Excel.")


def _refuse_uncomputed(data: bytes, sheet: Any, grid: Grid) -> None:
    """A script can write a formula without its value, which would pass for an empty cell."""
    pattern = rb'<c r="([A-Z]+)(\d+)"[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
    with _damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        start = archive.open(sheet._worksheet_path).read(2**24)
    for found in re.finditer(pattern, start):
        if b't="str"' not in found[0] and int(found[2]) <= grid.lines[-1]:
            fault = f"column {found[1].decode()} has a formula whose value was never saved"
            raise at_line(int(found[2]), fault, "Open the workbook in a spreadsheet and save it")


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except MemoryError:
        raise
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise InputError("The workbook is damaged or incomplete. Save it again.") from None
