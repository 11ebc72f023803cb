"""A Parquet table, through pyarrow."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft, text_of
from tsos_core.files.read.common.options import ReadContext, incomplete
from tsos_core.files.read.tables.grid import Batch, Grid, batched, grid_of
from tsos_core.files.read.tables.shapes import read_table

_BATCH_CELLS = 500_000


def read(data: bytes, context: ReadContext) -> Draft:
    return read_table(parquet_grid(data, context), context)


def parquet_grid(data: bytes, context: ReadContext) -> Grid:
    context.say("Format: Parquet.")
    try:
        return replace(grid_of(_batches(data, context)), has_header=True)
    except (pa.ArrowException, OSError, UnicodeDecodeError):
        raise incomplete("the Parquet table is cut off or damaged") from None


def _batches(data: bytes, context: ReadContext) -> Iterator[Batch]:
    file = parquet.ParquetFile(pa.BufferReader(data))
    facts, names = file.metadata, file.schema_arrow.names
    limits.check_edges(facts.num_rows)
    limits.check_cells(facts.num_rows * len(names))
    groups = map(facts.row_group, range(facts.num_row_groups))
    limits.check_unpacked_size(sum(group.total_byte_size for group in groups))
    # pandas stores a frame's index last, though it is shown first.
    order = sorted(range(len(names)), key=lambda at: not names[at].startswith("__index_level_"))
    yield from batched([(1, ["" if "__index_level_" in names[at] else names[at] for at in order])])
    line, size = 2, 0
    for batch in file.iter_batches(max(_BATCH_CELLS // max(len(names), 1), 1)):
        context.progress("Reading", line / (facts.num_rows + 2))
        cells = pa.concat_arrays([_texts(batch.column(at)) for at in order])
        limits.check_unpacked_size(size := size + cells.nbytes)
        by_row = np.arange(len(cells)).reshape(len(names), -1).T.ravel()
        offsets = np.arange(0, len(cells) + 1, len(names), dtype=np.int32)
        yield pa.ListArray.from_arrays(offsets, cells.take(by_row)), line + np.arange(len(batch))
        line += len(batch)


def _texts(column: Any) -> Any:
    if pa.types.is_floating(column.type):
        column = pc.if_else(pc.is_nan(column), None, column.cast(pa.float64()))
        if pc.all(pc.equal(pc.floor(column), column)).as_py():  # ids, in a column with a gap
            column = column.cast(pa.int64()) if pc.max(pc.abs(column)).as_py() < 2**53 else column
    try:
        return column.cast(pa.string()).fill_null("")
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        return pa.array(map(text_of, column.to_pylist()), pa.string())
