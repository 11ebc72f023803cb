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
_FEW_ROWS = 256  # for texts that must be spelled out to be measured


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
    _check_declared_sizes(facts)
    _check_texts(data, facts)
    # pandas stores a frame's index last, though it is shown first.
    index = _index_columns(file.schema_arrow)
    order = sorted(range(len(names)), key=lambda at: names[at] not in index)
    yield from batched([(1, ["" if "__index_level_" in names[at] else names[at] for at in order])])
    line, size = 2, 0
    for batch in file.iter_batches(max(_BATCH_CELLS // max(len(names), 1), 1)):
        context.progress("Reading", line / (facts.num_rows + 2))
        cells = pa.concat_arrays([_texts(batch.column(at)) for at in order])
        size += cells.nbytes
        limits.check_unpacked_size(size)
        by_row = np.arange(len(cells)).reshape(len(names), -1).T.ravel()
        offsets = np.arange(0, len(cells) + 1, len(names), dtype=np.int32)
        yield pa.ListArray.from_arrays(offsets, cells.take(by_row)), line + np.arange(len(batch))
        line += len(batch)


def _index_columns(schema: pa.Schema) -> list[str]:
    try:
        named = list(schema.pandas_metadata["index_columns"])
    except (TypeError, KeyError, ValueError):  # it was not written by pandas
        named = []
    return [name for name in schema.names if name in named or name.startswith("__index_level_")]


def _check_declared_sizes(facts: parquet.FileMetaData) -> None:
    limits.check_edges(facts.num_rows)
    groups = [facts.row_group(number) for number in range(facts.num_row_groups)]
    limits.check_unpacked_size(sum(group.total_byte_size for group in groups))
    values = fixed_bytes = 0
    for place, column in enumerate(facts.schema):
        count = sum(group.column(place).num_values for group in groups)  # a list has many a row
        values += max(count, facts.num_rows)
        if column.physical_type == "FIXED_LEN_BYTE_ARRAY":
            fixed_bytes += count * column.length
    limits.check_cells(values)
    limits.check_unpacked_size(fixed_bytes)


def _check_texts(data: bytes, facts: parquet.FileMetaData) -> None:
    """A text that many rows share is stored once, so a small file can unpack to any size."""
    places = [at for at, column in enumerate(facts.schema) if column.physical_type == "BYTE_ARRAY"]
    size = 0
    for number in range(facts.num_row_groups if places else 0):
        chunks = [facts.row_group(number).column(place) for place in places]
        paths = [chunk.path_in_schema for chunk in chunks]
        shared = [chunk.path_in_schema for chunk in chunks if _has_dictionary(chunk)]
        has_prefixes = any("DELTA_BYTE_ARRAY" in chunk.encodings for chunk in chunks)
        rows = _FEW_ROWS if has_prefixes else _BATCH_CELLS
        file = parquet.ParquetFile(pa.BufferReader(data), metadata=facts, read_dictionary=shared)
        for batch in file.iter_batches(rows, row_groups=[number], columns=paths):
            size += sum(map(_spelled_out_bytes, batch.columns))
            limits.check_unpacked_size(size)


def _has_dictionary(chunk: parquet.ColumnChunkMetaData) -> bool:
    """pyarrow cannot keep one that gives way to a delta encoding."""
    encodings = " ".join(chunk.encodings)
    return "DICTIONARY" in encodings and "DELTA" not in encodings


def _spelled_out_bytes(column: Any) -> int:
    kind = column.type
    if pa.types.is_dictionary(kind):
        lengths = pc.binary_length(column.dictionary)
        return pc.sum(lengths.take(column.indices)).as_py() or 0
    if pa.types.is_struct(kind):
        return sum(map(_spelled_out_bytes, column.flatten()))
    if pa.types.is_nested(kind):
        return _spelled_out_bytes(column.values)
    return column.nbytes


def _texts(column: Any) -> Any:
    if pa.types.is_floating(column.type):
        column = pc.if_else(pc.is_nan(column), None, column.cast(pa.float64()))
        if pc.all(pc.equal(pc.floor(column), column)).as_py():  # ids, in a column with a gap
            column = column.cast(pa.int64()) if pc.max(pc.abs(column)).as_py() < 2**53 else column
    try:
        return column.cast(pa.string()).fill_null("")
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        return pa.array(map(text_of, column.to_pylist()), pa.string())
