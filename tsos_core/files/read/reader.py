"""From a file's bytes to a network, in a line: unpack, decode, recognise, parse, build."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.build import build, described
from tsos_core.files.read.common.containers import ZIP, File
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, Reading, ReadOptions
from tsos_core.files.read.decode import as_utf8, decode
from tsos_core.files.read.formats import recognise
from tsos_core.files.read.unpack import unpack
from tsos_core.graph.network import Network
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import quoted

if TYPE_CHECKING:
    from tsos_core.files.read.tables.grid import Grid

FilePath = str | os.PathLike[str]

_NO_OVERRIDES = ReadOptions()


def read_network(
    path: FilePath, *, node_table: FilePath | None = None, **overrides: Any
) -> Network:
    """Read a network from a table, a workbook, a graph format or feature vectors.

    The format is recognised by its content, also inside .gz and .zip. Self-loops are dropped,
    repeated edges add up, and the two directions of an edge merge by the larger weight.

    Parameters
    ----------
    path : str or path
    node_table : str or path, optional
        A table with one node a row, which adds names, positions and attributes.
    **overrides
        What is otherwise decided from the content: `member` (of an archive), `sheet`, `shape`
        ("edges", "matrix", "adjacency" or "features"), `header` (bool), the columns `source`,
        `target` and `weight`, `encoding` and `decimal`. Also `use_weights=True`, and
        `neighbours=10` for feature vectors.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the file is missing, damaged, too large or no network, or can be read in two ways.
    """
    return read_path(path, ReadOptions(**overrides), node_table).network


def read_path(
    path: FilePath,
    options: ReadOptions = _NO_OVERRIDES,
    node_table: FilePath | None = None,
    progress: Progress = silent,
) -> Reading:
    """Read a file as `read_network` does, and say how it was read."""
    reading = read_bytes(file_bytes(path), Path(path).name, options, progress)
    if node_table is None:
        return reading
    added = attach_node_table(reading.network, file_bytes(node_table), Path(node_table).name)
    return replace(reading, network=added.network, lines=reading.lines + added.lines)


def read_bytes(
    data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES, progress: Progress = silent
) -> Reading:
    """Read an upload or pasted text. `name` matters only where the content leaves a doubt."""
    context = ReadContext(options, progress)
    network = _read(File(data, name), context)
    used = {option: value for option, value in context.used.items() if value is not None}
    choices = {option: values for option, values in context.choices.items() if values}
    return Reading(network, tuple(context.lines), replace(options, **used), choices)


def choices_for(
    data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES
) -> Mapping[str, tuple[Any, ...]]:
    """The overrides to offer for a file that was refused, as in `Reading.choices`."""
    context = ReadContext(options)
    with suppress(InputError):
        _read(File(data, name), context)
    return {option: values for option, values in context.choices.items() if values}


def attach_node_table(
    network: Network, data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES
) -> Reading:
    """The network with names, positions and attributes from a table with one node a row.

    Rows are matched by id or by name. The nodes and edges stay as they are.
    """
    from tsos_core.files.read.tables import node_table

    context = ReadContext(options)
    grids = grids_in(File(data, name), context)
    columns = node_table.columns_by_node(network, grids, name, context)
    return Reading(described(network, columns, context), tuple(context.lines))


def file_bytes(path: FilePath) -> bytes:
    try:
        with open(path, "rb") as file:
            limits.check_file_size(os.fstat(file.fileno()).st_size)
            return file.read(limits.MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"Cannot open “{os.fspath(path)}”: {error.strerror}. Check the path."
        ) from None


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


def _add_listed_nodes(draft: Draft, table: File, context: ReadContext) -> None:
    from tsos_core.files.read.tables.node_table import add_listed

    grids = grids_in(table, ReadContext())
    if not any(add_listed(draft, grid, quoted(table.name), context) for grid in grids):
        context.say(f"Not read, as it lists none of the nodes: {quoted(table.name)}.")


def grids_in(packed: File, context: ReadContext, for_seeds: bool = False) -> list["Grid"]:
    """The tables in a file about nodes: a text's one, or a workbook's with the likeliest first."""
    from tsos_core.files.read.tables.delimited import read_grid
    from tsos_core.files.read.tables.workbook import sheets_about_nodes

    file, _ = unpack(packed, context)
    if file.data.startswith(ZIP):
        return sheets_about_nodes(file.data, context, for_seeds)
    return [read_grid(as_utf8(file.data, context), context, is_about_nodes=True)]
