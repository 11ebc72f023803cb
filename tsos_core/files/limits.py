"""How large an input may be, and the checks that refuse a larger one."""

from tsos_core.errors import InputError
from tsos_core.support.hosting import ELSEWHERE, IS_PUBLIC, limit

MOST_FILE_BYTES = limit(200 << 20, public=10 << 20)
MOST_UNPACKED_BYTES = limit(1 << 30, public=30 << 20)
MOST_NODES = limit(1_000_000, public=30_000)
MOST_EDGES = limit(10_000_000, public=200_000)
MOST_CELLS = limit(100_000_000, public=2_000_000)
MOST_LINE_BYTES = 2**24
MOST_DEPTH = 64
MOST_JSON_MEMORY = limit(1_500_000_000, public=120_000_000)
_WHY = f" {ELSEWHERE}" if IS_PUBLIC else ""


def check_file_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MOST_FILE_BYTES >> 20} MB. "
            f"Compress it as .gz or .zip, or leave out columns that are not needed.{_WHY}"
        )


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise InputError(
            f"Unpacked, the file is larger than the limit of {MOST_UNPACKED_BYTES >> 20:,} MB. "
            f"Use a smaller part of the network.{_WHY}"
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
            f"Use a smaller part of the network.{_WHY}"
        )
