"""How large an input may be, and the checks that refuse a larger one."""

import json
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.settings import MOST_COMMUNITIES as MOST_COMMUNITIES

MOST_FILE_BYTES = 200 * 2**20
MOST_UNPACKED_BYTES = 2**30
MOST_NODES = 1_000_000
MOST_EDGES = 10_000_000
MOST_CELLS = 100_000_000
MOST_LINE_BYTES = 2**24
MOST_DEPTH = 64
MOST_JSON_MEMORY = 1_500_000_000

_STRUCTURE = b'[]{}"'
_OTHER_BYTES = bytes(sorted(set(range(256)) - set(_STRUCTURE)))
_BLOCK = 2**22


def check_file_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MOST_FILE_BYTES >> 20} MB. "
            "Compress it as .gz or .zip, or leave out columns that are not needed."
        )


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise InputError(
            f"Unpacked, the file is larger than the limit of {MOST_UNPACKED_BYTES >> 30} GB. "
            "Use a smaller part of the network."
        )


def check_nodes(count: int) -> None:
    _check(count, MOST_NODES, "nodes")


def check_edges(count: int) -> None:
    _check(count, MOST_EDGES, "edges")


def check_lines(table: bytes) -> None:
    """Refuse a table by its line count, with some room for titles and comments."""
    if (lines := table.count(b"\n") - 1000) > MOST_EDGES:
        check_edges(lines - table.count(b"\n\n") - table.count(b"\n\r\n"))


def check_cells(count: int) -> None:
    _check(count, MOST_CELLS, "values")


def check_depth(depth: int) -> None:
    if depth > MOST_DEPTH:
        raise InputError(
            f"The file is nested deeper than the limit of {MOST_DEPTH} levels. "
            "Export the network again, as a flat list of nodes and edges."
        )


def _check(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(
            f"The file has more {what} than the limit of {most:,}. "
            "Use a smaller part of the network."
        )


def load_json(data: bytes) -> Any:
    """Parse UTF-8 JSON, unless it is nested too deeply or would take too much memory.

    Raises
    ------
    InputError
        With the line, where the text is not JSON or ends too early.
    """
    # Bytes that Python needs for a dict, a list and an item, as well as the text itself.
    memory = 184 * data.count(b"{") + 56 * data.count(b"[") + 40 * data.count(b",")
    if memory + 3 * len(data) > MOST_JSON_MEMORY:
        raise InputError(
            "The file is past the limit for JSON, which is about 3,000,000 edges. "
            "Save the edges as CSV."
        )
    _check_json_depth(data)
    try:
        return json.loads(data.decode("utf-8-sig"), strict=False)
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos : error.pos + 100].strip()
        if not rest or not error.doc.rstrip().endswith(("}", "]")):
            raise InputError(
                f"The file is incomplete: the JSON ends too early, at line {error.lineno}. "
                "Download or export it again."
            ) from None
        raise InputError(
            f"Line {error.lineno} is not valid JSON ({error.msg}, column {error.colno}). "
            "Correct it, or export the file again."
        ) from None
    except ValueError:
        raise InputError(
            "The file is not JSON in UTF-8, or holds a number that is too long. Export it again."
        ) from None


def _check_json_depth(data: bytes) -> None:
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _OTHER_BYTES)
    depth = quotes = 0
    for start in range(0, len(marks), _BLOCK):
        block = np.frombuffer(marks[start : start + _BLOCK], dtype=np.uint8)
        seen = quotes + np.cumsum(block == ord('"'))
        steps = np.isin(block, list(b"[{")).astype(np.int8) - np.isin(block, list(b"]}"))
        depths = depth + np.cumsum(steps * (seen % 2 == 0))
        check_depth(int(depths.max()))
        depth, quotes = int(depths[-1]), int(seen[-1])
