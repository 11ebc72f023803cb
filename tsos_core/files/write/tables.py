"""A result with one node a row, as a data frame, CSV or xlsx."""

import io
import re
from typing import TYPE_CHECKING, Any

import numpy as np

from tsos_core.analysis.uncertainty import uncertainty
from tsos_core.errors import InputError
from tsos_core.files.formulas import defused
from tsos_core.files.write.markup import printable
from tsos_core.graph.network import Network
from tsos_core.method.result import NONE, Result, Stage
from tsos_core.support.arrays import Floats, Ints

if TYPE_CHECKING:
    import pandas as pd

_MOST_SHEET_ROWS = 2**20 - 1
_NEEDS_QUOTES = re.compile(r'[,"\n\r]|^[#%/|\s]|\s$')


def node_table(network: Network, result: Result) -> "pd.DataFrame":
    """One row a node.

    Returns
    -------
    pandas.DataFrame
        With the columns node, community ("" for none), name, community_stage_1 and on,
        seed ("given", "added" or ""), psi, pi and coreness, then psi and pi of the earlier
        stages, degree, uncertainty, and the node's own attributes. ψ and π are those for the
        community that the node has in that stage. Where a node may belong to none, a column
        `status` after uncertainty says "member", "other" or "unreached".
    """
    import pandas as pd

    last = result.stages[-1]
    columns: dict[str, Any] = {
        "node": network.nodes,
        "community": community_names(result, last.assignment),
        "name": network.labels,
    }
    for number, stage in enumerate(result.stages, 1):
        columns[f"community_stage_{number}"] = community_names(result, stage.assignment)
    columns["seed"] = seed_kinds(result)
    columns["psi"], columns["pi"] = _own(last.psi, last.assignment), _own(last.pi, last.assignment)
    columns["coreness"] = result.coreness
    for number, stage in enumerate(result.stages[:-1], 1):
        columns[f"psi_stage_{number}"] = _own(stage.psi, stage.assignment)
        columns[f"pi_stage_{number}"] = _own(stage.pi, stage.assignment)
    columns["degree"] = network.degrees
    columns["uncertainty"] = uncertainty(network, result).round(3)
    if last.other is not None:
        columns["status"] = statuses(last)
    for name, values in network.attributes.items():
        while name in columns:
            name = f"original_{name}"
        columns[name] = values
    return pd.DataFrame(columns)


def statuses(stage: Stage) -> list[str]:
    kinds = np.select([stage.assignment == NONE, stage.members == NONE], [2, 1])
    return np.array(["member", "other", "unreached"])[kinds].tolist()


def community_names(result: Result, assignment: Ints) -> list[str]:
    names = ["" if name is None else str(name) for name in (*result.communities, None)]
    return [names[column] for column in assignment.tolist()]


def seed_kinds(result: Result) -> list[str]:
    given, final = (result.stages[stage].seed_assignment != NONE for stage in (0, -1))
    return np.where(given, "given", np.where(final, "added", "")).tolist()


def _own(values: Floats, assignment: Ints) -> Floats:
    return np.where(assignment == NONE, np.nan, values[np.arange(len(values)), assignment])


def table_csv(frame: "pd.DataFrame") -> bytes:
    """UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    columns = [map(_csv_cell, column) for column in _columns(frame)]
    rows = zip(*columns, strict=True)
    return "".join(",".join(row) + "\n" for row in rows).encode(errors="replace")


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
        text = WriteOnlyCell(sheet, printable(value))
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
