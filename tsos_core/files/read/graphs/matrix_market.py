"""MatrixMarket, sparse or dense. Nodes are numbered from 1, as in the file."""

import re
from itertools import islice

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.counts import check_complete, count_in, numbers_of
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.files.read.tables.delimited import read_grid
from tsos_core.files.read.tables.numbers import numbers_in
from tsos_core.files.read.tables.shapes import read_table


def fits(start: bytes, is_named: bool) -> bool:
    """Whether a file that has lost its banner still begins with the size of a square matrix."""
    return is_named and bool(re.match(rb"(?:\s|%[^\n]*)*+(\d+)[ \t]+\1[ \t]+\d+ *\n", start))


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: MatrixMarket.")
    found = re.match(rb"(?i)\s*%+ ?MatrixMarket(.*)", text)
    banner = found[1].decode().lower() if found else ""
    if "complex" in banner:
        raise InputError("The matrix holds complex numbers. Save their real parts or magnitudes.")
    lines = lines_of(text, context, comments=("%", "#"))
    is_dense = "array" in banner
    number, line = next(lines, (0, ""))
    if not line:
        raise incomplete("it ends before the matrix's size")
    if not is_dense and (hidden := _commented_size(text, number, line)):
        number, line = number - 1, hidden
    elif not is_dense and (len(line.split()) == 2 or "." in line):
        context.say("The matrix's size is missing, so its entries are read as a list of edges.")
        return read_table(read_grid(re.sub(rb"(?m)^[ \t]*%.*", b"", text), context), context)
    sizes = [count_in(field, number) for field in line.replace(",", " ").split()]
    if len(sizes) != (2 if is_dense else 3):
        raise at_line(number, "the size needs rows, columns and, for a sparse matrix, entries")
    limits.check_edges(sum(sizes[2:]))
    draft = Draft()
    if sizes[0] == sizes[1]:
        rows = columns = draft.positions(numbered(sizes[0]))
    else:
        rows, columns = draft.two_modes(numbered(sizes[0]), numbered(sizes[1]))
        context.say("The matrix is not square, so its rows and its columns are different nodes.")
    if not is_dense:
        is_empty = not list(islice(lines, 1))
        entries = np.zeros((0, 2)) if is_empty else _entries(text, number, sizes, context)
        check_complete(len(entries), sizes[2], "the matrix")
        row, column = entries[:, :2].astype(np.int64).T - 1
        weights = entries[:, 2] if entries.shape[1] > 2 and (entries[:, 2] != 1).any() else None
        draft.connect_all(rows[row], columns[column], weights)
    elif re.search("symmetric|hermitian", banner) and sizes[0] == sizes[1]:
        limits.check_cells(sizes[0] ** 2)
        half = np.triu(np.ones(sizes, dtype=bool), k=int("skew" in banner))
        matrix = np.zeros(sizes)
        matrix[half] = numbers_of(lines, int(half.sum()), "the matrix")
        draft.connect_matrix(rows, columns, matrix)
    else:
        values = numbers_of(lines, sizes[0] * sizes[1], "the matrix")
        draft.connect_matrix(rows, columns, values.reshape(sizes, order="F"))
    return draft


def _commented_size(text: bytes, number: int, line: str) -> str | None:
    """The size, if someone made it a comment so that the file would pass for an edge list."""
    *above, rest = text.split(b"\n", number - 1)
    comments = b"\n".join(above).rstrip()
    if not (
        found := re.search(rb"(?m)^[ \t]*[%#]+[ \t]*(\d+[ \t]+\d+[ \t]+(\d{1,12}))\Z", comments)
    ):
        return None
    entries = len(re.findall(rb"(?m)^[ \t]*\d", rest))
    is_size = line.split()[2:] == [str(entries - 1)] and entries != int(found[2])
    return None if is_size else found[1].decode()


def _entries(text: bytes, size_line: int, sizes: list[int], context: ReadContext) -> np.ndarray:
    """Row, column and perhaps value."""
    quiet = ReadContext(context.options, context.progress)
    grid = read_grid(re.sub(rb"(?m)^[ \t]*[%#].*", b"", text), quiet)
    grid = grid[grid.lines > size_line]
    if grid.ends_early or grid.width < 2:
        raise incomplete("its last entry stops short")
    entries = numbers_in(grid, list(range(min(grid.width, 3))), quiet, "Correct that line")
    ends = entries[:, :2]
    inside = ((ends >= 1) & (ends <= sizes[:2]) & (ends % 1 == 0)).all(axis=1)
    if not inside.all():
        fault = f"the entry lies outside the {sizes[0]:,} by {sizes[1]:,} matrix"
        raise at_line(grid.lines[np.argmin(inside)], fault)
    return entries
