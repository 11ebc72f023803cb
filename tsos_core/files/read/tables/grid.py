"""Rows of text cells, which may differ in length. Held in Arrow arrays, so a million are cheap."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tsos_core.files import limits
from tsos_core.support.arrays import Bools, Ints

Texts = Any  # a pyarrow array of strings
Batch = tuple[Any, Ints]  # a pyarrow array of lists of strings, and each list's line number

_BATCH_CELLS = 200_000
_ENCODED_CELLS = 2**21
_TRIMMED = " \t\n\x0b\x0c\xa0\u2007\u2009\u202f\u3000\u200b\ufeff"


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells are trimmed, and there is no empty row.

    Attributes
    ----------
    starts, widths : where each row begins in `cells`, and its length up to its last filled cell.
    lines : each row's line in the file.
    separator : between the cells; "" in a workbook.
    comment : the cells of the last comment above the table, which may be its header.
    ends_early : the last row is short of cells and has no line end.
    has_colons : the rows were typed as "a: b, c".
    has_two_modes : KONECT's "% bip" says that each of the two ends has a numbering of its own.
    has_header : the format itself says that the first row names the columns.
    quotes_na : NA is written in quotes, as R writes a name and never a gap.
    """

    cells: Texts
    starts: Ints
    widths: Ints
    lines: Ints
    separator: str = ""
    comment: tuple[str, ...] = ()
    ends_early: bool = False
    has_colons: bool = False
    has_two_modes: bool = False
    has_header: bool = False
    quotes_na: bool = False

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | Bools | Ints) -> "Grid":
        return replace(
            self, starts=self.starts[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    @cached_property
    def width(self) -> int:
        return int(self.widths.max(initial=0))

    @cached_property
    def sample(self) -> list[list[str]]:
        """The first rows, to guess from."""
        count = min(len(self), 500, max(3, 100_000 // max(self.width, 1)))
        return [self.row(row) for row in range(count)]

    def row(self, row: int) -> list[str]:
        return self.cells.slice(self.starts[row], self.widths[row]).to_pylist()

    def column(self, column: int) -> Texts:
        return self.block([column])

    def block(self, columns: Iterable[int]) -> Texts:
        """The cells of some columns, row by row, with "" where a row is too short."""
        wanted = np.fromiter(columns, dtype=np.int32)
        limits.check_cells(len(wanted) * len(self))
        absent = (wanted >= self.widths[:, None]).ravel()
        at = pa.array((self.starts[:, None] + wanted).ravel(), mask=absent)
        return self.cells.take(at).fill_null("")

    def flattened(self) -> tuple[Texts, Ints]:
        """Every cell in reading order, and its row."""
        rows = np.repeat(np.arange(len(self), dtype=np.int32), self.widths)
        shift = self.starts - (np.cumsum(self.widths) - self.widths)
        return self.cells.take(np.arange(len(rows)) + shift[rows]), rows


def grid_of(batches: Iterable[Batch]) -> Grid:
    """Join batches of rows, leaving out the empty rows and the empty columns on the left."""
    pieces, parts, total, count, margin = [], [], 0, 0, limits.MOST_CELLS
    for rows, lines in batches:
        cells = pc.utf8_trim(rows.flatten(), _TRIMMED)
        offsets = rows.offsets.to_numpy()
        filled = np.flatnonzero(is_filled(cells))
        bounds = np.searchsorted(filled, offsets)
        kept = np.flatnonzero(np.diff(bounds))
        starts = offsets[kept]
        margin = int((filled[bounds[kept]] - starts).min(initial=margin))
        parts.append((starts + total, filled[bounds[kept + 1] - 1] + 1 - starts, lines[kept]))
        pieces.append(cells)
        total, count = total + len(cells), count + len(kept)
        limits.check_cells(total)
        limits.check_edges(count - 1)
    if not count:
        return Grid(pa.array([], pa.string()), *np.zeros((3, 0), dtype=np.int32))
    starts, widths, lines = (np.concatenate(p, dtype=np.int32) for p in zip(*parts, strict=True))
    cells = pa.concat_arrays(pieces)
    del pieces, rows
    release_memory()
    return Grid(cells, starts + margin, widths - margin, lines)


def release_memory() -> None:
    """Arrow keeps what it has freed, where NumPy and Python cannot use it."""
    pa.default_memory_pool().release_unused()


def batched(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Batch]:
    """Batches from (line number, cells)."""
    cells: list[str] = []
    lines: list[int] = []
    offsets = [0]

    def batch() -> Batch:
        lists = pa.ListArray.from_arrays(
            pa.array(offsets, pa.int32()), pa.array(cells, pa.string())
        )
        return lists, np.array(lines, dtype=np.int32)

    for line, row in rows:
        cells += row
        offsets.append(len(cells))
        lines.append(line)
        if len(cells) + len(lines) > _BATCH_CELLS:
            yield batch()
            cells, offsets, lines = [], [0], []
    yield batch()


def grid_of_rows(rows: Iterable[Iterable[str]], **facts: Any) -> Grid:
    return replace(grid_of(batched(enumerate(map(list, rows), 1))), **facts)


def flags(booleans: Any) -> Bools:
    return booleans.to_numpy(zero_copy_only=False)


def is_filled(texts: Texts) -> Bools:
    return pc.binary_length(texts).to_numpy() > 0


def matches(texts: Texts, pattern: str) -> Bools:
    return flags(pc.match_substring_regex(texts, pattern))


def among(texts: Texts, others: Texts | list[str]) -> Bools:
    others = pa.array(others, pa.string()) if isinstance(others, list) else others
    return flags(pc.is_in(texts, value_set=others))


def encoded(texts: Texts) -> tuple[list[str], Ints]:
    """The distinct ids in order of appearance, and each cell's place among them (-1 if empty)."""
    ids = pa.array([""])
    places = np.empty(len(texts), dtype=np.int32)
    # In steps, so that too many nodes are refused before they fill the memory.
    for start in range(0, len(texts), _ENCODED_CELLS):
        step = slice(start, start + _ENCODED_CELLS)
        coded = pa.concat_arrays([ids, texts[step]]).dictionary_encode()
        places[step] = coded.indices[len(ids) :].to_numpy() - 1
        ids = coded.dictionary
        limits.check_nodes(len(ids) - 1)
    release_memory()
    return ids[1:].to_pylist(), places
