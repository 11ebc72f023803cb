"""From a file's bytes to a network: unpack, recognise the format by content, read and build."""

import os
import re
from codecs import BOM_UTF8
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from tsos_core.errors import InputError
from tsos_core.formats import limits
from tsos_core.formats.archives import ZIP, File, unpack, zip_kind
from tsos_core.formats.builder import build
from tsos_core.formats.draft import Draft
from tsos_core.formats.options import Account, Reading, ReadOptions, quoted
from tsos_core.formats.text import as_utf8
from tsos_core.network import Network
from tsos_core.progress import Progress, silent

FilePath = str | os.PathLike[str]

_NO_OVERRIDES = ReadOptions()
_GAP = rb"(?:\s+|(?:#|%|//)[^\n]*|/\*.*?\*/)*+"  # spaces and comments
# Module → how its format begins. Each has `read(text, account)`, and is imported when needed.
# Repeats are possessive, or a long table could keep a pattern backtracking for hours.
_SIGNATURES = {
    "matrix_market": rb"\s*+%++ ?MatrixMarket",
    "xml_graphs": rb"\s*+<(?:\?xml|!|(?:\w++:)?(?:graphml|gexf|html)\b|\w++[^>]*+>\s*+<.*</)",
    "json_graphs": _GAP + rb'(?:\{\s*+(?:["}]|\Z)|\[\s*+(?:[\[{\]"]|\Z|[-+.\d\s,]++\]\s*+\Z))',
    "pajek": _GAP + rb"\* ?(?:vertices|network)\b",
    "gdf": _GAP + rb"(?:node|edge)def ?>",
    "ucinet": rb"\s*+dl[\s,]++(?:n[rcm]?\s*+[=\d]|(?:format|title|labels)\b)",
    "dot": _GAP + rb'(?:strict\s++)?(?:di)?graph\b\s*+(?>"[^"]*"|[^\s{\[,;]*)' + _GAP + rb"\{",
    "gml": _GAP + rb'(?>\w+\s+(?:"[^"]*"|[-+.\w]+)' + _GAP + rb"){0,20}?graph\s*+\[",
    "networkx_edges": _GAP + rb"[^\n{]++(?<=[ \t,;|])\{(?:'[^\n]*)?\} *+(?:\n|\Z)",
}
# These have no opening of their own, or may have lost it. Each also has `fits(start, is_named)`.
_SUFFIXES = {"sif": ".sif", "matrix_market": ".mtx", "lgl": ".lgl", "multiline_adjacency": ""}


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
    """Read a file as `read_network` does, with the account of how it was read."""
    reading = read_bytes(file_bytes(path), Path(path).name, options, progress)
    if node_table is None:
        return reading
    added = attach_node_table(reading.network, file_bytes(node_table), Path(node_table).name)
    return replace(reading, network=added.network, lines=reading.lines + added.lines)


def read_bytes(
    data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES, progress: Progress = silent
) -> Reading:
    """Read an upload or pasted text. `name` matters only where the content leaves a doubt."""
    account = Account(options, progress)
    network = _read(File(data, name), account)
    used = {option: value for option, value in account.used.items() if value is not None}
    choices = {option: values for option, values in account.choices.items() if values}
    return Reading(network, tuple(account.lines), replace(options, **used), choices)


def choices_for(
    data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES
) -> Mapping[str, tuple[Any, ...]]:
    """The overrides to offer for a file that was refused, as in `Reading.choices`."""
    account = Account(options)
    with suppress(InputError):
        _read(File(data, name), account)
    return {option: values for option, values in account.choices.items() if values}


def attach_node_table(
    network: Network, data: bytes, name: str, options: ReadOptions = _NO_OVERRIDES
) -> Reading:
    """The network with names, positions and attributes from a table with one node a row.

    Rows are matched by id or by name. The nodes and edges stay as they are.
    """
    from tsos_core.formats.tables import node_table

    account = Account(options)
    network = node_table.attach(network, File(data, name), account)
    return Reading(network, tuple(account.lines))


def file_bytes(path: FilePath) -> bytes:
    try:
        with open(path, "rb") as file:
            limits.check_file_size(os.fstat(file.fileno()).st_size)
            return file.read(limits.MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"Cannot open “{os.fspath(path)}”: {error.strerror}. Check the path."
        ) from None


def _read(file: File, account: Account) -> Network:
    file, beside = unpack(file, account)
    found = _draft(file, account)
    if isinstance(found, Network):
        return found
    if beside:
        from tsos_core.formats.tables import node_table

        grids = node_table.grids_in(beside, Account())
        if not any(node_table.add_listed(found, g, quoted(beside.name), account) for g in grids):
            account.say(f"Not read, as it lists none of the nodes: {quoted(beside.name)}.")
    account.progress("Merging edges", 1.0)
    return build(found, account)


def _draft(file: File, account: Account) -> Draft | Network:
    if file.data.startswith(ZIP) and zip_kind(file.data) == "workbook":
        return _module("tables.workbook").read(file.data, account)
    if file.data.startswith((*ZIP, b"\x93NUMPY")):
        return _module("numpy_arrays").read(file.data, account)
    if len(file.data) > limits.MOST_FILE_BYTES and not _format_of(file.data, file.suffix):
        limits.check_lines(file.data)  # before decoding makes a copy of it
    text = as_utf8(file.data, account)
    if module := _format_of(text, file.suffix):
        return _module(module).read(text, account)
    grid = _module("tables.delimited").read_grid(text, account)
    return _module("tables.shapes").read_table(grid, account, file.suffix)


def _format_of(text: bytes, suffix: str) -> str | None:
    """The module that reads the text, or None for a table."""
    start = text[: 2**16].removeprefix(BOM_UTF8)
    for module, signature in _SIGNATURES.items():
        if re.match(signature, start, re.IGNORECASE | re.DOTALL):
            return module
    return next((m for m, own in _SUFFIXES.items() if _module(m).fits(start, suffix == own)), None)


def _module(name: str) -> Any:
    return import_module(f"{__package__}.{name}")
