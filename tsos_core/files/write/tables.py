"""A table as CSV or xlsx."""

import codecs
import io
import re
from typing import TYPE_CHECKING, Any

from tsos_core.errors import InputError
from tsos_core.files.formulas import defused, to_cell

if TYPE_CHECKING:
    import pandas as pd

_MOST_SHEET_ROWS = 2**20 - 1
_NEEDS_QUOTES = re.compile(r'[,"\n\r]|^[#%/|\s]|\s$')


def table_csv(frame: "pd.DataFrame") -> bytes:
    """UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    columns = [map(_csv_cell, column) for column in _columns(frame)]
    rows = zip(*columns, strict=True)
    return "".join(",".join(row) + "\n" for row in rows).encode(errors="replace")


def spreadsheet_csv(frame: "pd.DataFrame") -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for the machine's code page."""
    return codecs.BOM_UTF8 + table_csv(frame)


def _csv_cell(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = defused(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def table_xlsx(frame: "pd.DataFrame") -> bytes:
    """One sheet, in which text is always stored as text and never as a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    if len(frame) > _MOST_SHEET_ROWS:
        raise InputError(f"A sheet holds at most {_MOST_SHEET_ROWS:,} rows. Export as CSV instead.")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("nodes")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, to_cell(value))
        text.data_type = "s"
        return text if value else None

    for row in zip(*_columns(frame), strict=True):
        sheet.append([cell(value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _columns(frame: "pd.DataFrame") -> list[list[Any]]:
    """Each column's heading and then its values, with None for a missing one."""
    return [
        [str(name), *column.astype(object).where(column.notna(), None).tolist()]
        for name, column in frame.items()
    ]
