"""From a file's bytes to a network, in a line: unpack, decode, recognise, parse, build."""

import io
import os
from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.build import build, described
from tsos_core.files.read.common.containers import File
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import Ambiguous, ReadContext, Reading, ReadOptions
from tsos_core.files.read.decode import as_utf8, decode
from tsos_core.files.read.formats import ARRAYS, JSON, PARQUET, WORKBOOK, is_binary, recognise
from tsos_core.files.read.unpack import unpack
from tsos_core.graph.network import Network
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import listed, quoted

if TYPE_CHECKING:
    from tsos_core.files.read.tables.grid import Grid

FilePath = str | os.PathLike[str]
Source = FilePath | IO[bytes] | IO[str]

_NO_OVERRIDES = ReadOptions()
_OF_NODE_COLUMNS = ("id_column", "name_column", "attribute_columns", "ignore_columns")
_OF_ANY_TABLE = ("encoding", "header", "sheet")


def read_network(path: Source, *, node_table: Source | None = None, **overrides: Any) -> Network:
    """Read a network from a table, a workbook, a graph format or feature vectors.

    The format is recognised by its content, also inside .gz and .zip. Self-loops are dropped,
    repeated edges add up, and the two directions of an edge merge by the stronger weight.

    Parameters
    ----------
    path : str, path or open file
    node_table : str, path or open file, optional
        A table with one node a row, which adds names, positions and attributes.
    **overrides
        What is otherwise decided from the content: `member` (of an archive), `sheet`, `shape`
        ("edges", "matrix", "adjacency" or "features"), `header` (bool), the columns `source`,
        `target` and `weight`, `encoding` and `decimal`. Also `use_weights=True`, and
        `neighbours=10` for feature vectors. `id_column`, `name_column`, `attribute_columns` and
        `ignore_columns` apply to the node table if there is one, and else to the file itself.
        The node table has its own `node_table_encoding`, `node_table_header` and
        `node_table_sheet`.

        `together` names a column whose cells hold lists, or "authors" or "keywords" in a
        bibliography, and ties those who share a record. `project` names one side of two-mode data,
        and ties those who share a partner. With these go `weighting` ("count", "discounted" or
        "cosine"), `largest_record`, `separator` and `merge_spellings`. The switches `two_mode`,
        `distances` and `keep_na` say that person 1 and event 1 are two nodes, that a larger number
        is a weaker tie, and that NA is a name.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the file is missing, damaged, too large or no network, or can be read in two ways.
    """
    return read_path(path, node_table, overrides).network


def read_path(
    path: Source,
    node_table: Source | None,
    overrides: Mapping[str, Any],
    progress: Progress = silent,
) -> Reading:
    """Read a file as `read_network` does, and say how it was read."""
    own = dict(overrides)
    of_table = {option: own.pop(f"node_table_{option}", None) for option in _OF_ANY_TABLE}
    if node_table is not None:
        of_table |= {option: own.pop(option) for option in _OF_NODE_COLUMNS if option in own}
    known = [field.name for field in fields(ReadOptions)]
    if unknown := [option for option in own if option not in known]:
        raise InputError(
            f"There is no override {listed(unknown)}. Choose from: {', '.join(known)}."
        )
    file = file_at(path)
    reading = read_bytes(file.data, file.name, ReadOptions(**_for(path, own)), progress)
    if node_table is None:
        return reading
    file = file_at(node_table)
    try:
        options = ReadOptions(**_for(node_table, of_table))
        added = attach_node_table(reading.network, file.data, file.name, options)
    except Ambiguous as question:
        if question.option in _OF_ANY_TABLE:
            question.option = f"node_table_{question.option}"
        raise
    return replace(reading, network=added.network, lines=reading.lines + added.lines)


def _for(source: Source, overrides: dict[str, Any]) -> dict[str, Any]:
    """A file that was opened as text has been decoded already."""
    return overrides | {"encoding": "utf-8"} if isinstance(source, io.TextIOBase) else overrides


def read_bytes(
    data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES, progress: Progress = silent
) -> Reading:
    """Read an upload or pasted text. `name` matters only where the content leaves a doubt."""
    context = ReadContext(options, progress)
    with context.recorded():
        network = _read(File(data, name), context)
    return Reading(**vars(context.decisions()), network=network)


def attach_node_table(
    network: Network, data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES
) -> Reading:
    """The network with names, positions and attributes from a table with one node a row.

    Rows are matched by id or by name. The nodes and edges stay as they are.
    """
    from tsos_core.files.read.tables.finder import Finder
    from tsos_core.files.read.tables.node_table import columns_by_node

    context = ReadContext(options)
    with context.recorded():
        grids = grids_in(File(data, name), context)
        finder = Finder(network.nodes, network.labels)
        columns, in_file = columns_by_node(finder, grids, name, context)
        network = described(network, columns, context, in_file)
    return Reading(**vars(context.decisions()), network=network)


def file_at(source: Any) -> File:
    """The content and the name of a path, or of an open file from where it stands."""
    if isinstance(source, str | os.PathLike) or (isinstance(source, bytes) and b"\n" not in source):
        return File(file_bytes(path := os.fsdecode(source)), Path(path).name)
    if not callable(getattr(source, "read", None)):
        raise InputError(
            f"A value of type {type(source).__name__} is no file. Give a path or an open file. "
            "A graph, a data frame or an array can be given to detect as it is."
        )
    try:
        data = _read_to_limit(source)
    except (OSError, ValueError, TypeError, EOFError) as error:
        way_out = "Give its path, or open it for reading in binary mode"
        raise InputError(f"Cannot read the open file: {error}. {way_out}.") from None
    name = getattr(source, "name", None)
    return File(data, Path(name).name if isinstance(name, str) else "the file")


def file_bytes(path: FilePath) -> bytes:
    try:
        with open(path, "rb") as file:
            limits.check_file_size(os.fstat(file.fileno()).st_size)
            return _read_to_limit(file)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(
            f"Cannot open “{os.fspath(path)[:500]}”: {cause}. Check the path."
        ) from None


def _read_to_limit(file: Any) -> bytes:
    """In pieces, since `read` takes all the memory that it is asked for before it starts."""
    whole = io.BytesIO()
    while (room := limits.MOST_FILE_BYTES + 1 - whole.tell()) > 0:
        if not (piece := file.read(min(room, 2**20))):
            break
        whole.write(piece.encode() if isinstance(piece, str) else piece)
    return whole.getvalue()


def _read(packed: File, context: ReadContext) -> Network:
    file, beside = unpack(packed, context)
    file = decode(file, context)
    found = recognise(file).parse(file, context)
    if isinstance(found, Network):
        return found
    if beside:
        _add_listed_nodes(found, beside, context)
    context.progress("Merging edges", 1.0)
    return build(found, context)


def plain_bytes(data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES) -> bytes:
    """A file's content as its parser gets it: unpacked, and in UTF-8 if it is text."""
    context = ReadContext(options)
    return decode(unpack(File(data, name), context)[0], context).data


def _add_listed_nodes(draft: Draft, table: File, context: ReadContext) -> None:
    from tsos_core.files.read.tables.node_table import add_listed

    grids = grids_in(table, ReadContext())
    if not any(add_listed(draft, grid, quoted(table.name), context) for grid in grids):
        context.say(f"Not read, as it lists none of the nodes: {quoted(table.name)}.")


def grids_in(packed: File, context: ReadContext, for_seeds: bool = False) -> list["Grid"]:
    """The tables in a file about nodes: a text's one, or a workbook's with the likeliest first."""
    from tsos_core.files.read.graphs import arrays, json_graphs, numpy_arrays
    from tsos_core.files.read.tables import delimited, grid, parquet, records, workbook

    file, _ = unpack(packed, context)
    if WORKBOOK.fits(file):
        return workbook.sheets_about_nodes(file.data, context, for_seeds)
    if PARQUET.fits(file):
        return [parquet.parquet_grid(file.data, context)]
    if is_binary(file):
        found = numpy_arrays.arrays_in(file.data)[0].values() if ARRAYS.fits(file) else ()
        vectors = [arrays.texts_of(array) for array in found if array.ndim == 1]
        if len(vectors) != 1:
            raise InputError("The file holds no single list of nodes. Save that list as CSV.")
        return [grid.grid_of_rows([text or "NA"] for text in vectors[0])]
    text = as_utf8(file.data, context)
    if JSON.fits(File(text, file.name)):
        return [records.grid_about_nodes(json_graphs.document_in(text))]
    return [delimited.read_grid(text, context, is_about_nodes=True)]
