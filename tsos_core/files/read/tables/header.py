"""Finds where a table begins below its titles and comments, and whether it has a header."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow.compute as pc

from tsos_core.columns.column import NUMERIC, Column, columns_of, kind_of, sampled
from tsos_core.columns.vocabulary import (
    MISSING,
    is_number,
    looks_like_headings,
    named_ends,
    plain,
)
from tsos_core.files.read.common.options import Preview, ReadContext, at_line
from tsos_core.files.read.tables.grid import Grid, among, matches
from tsos_core.support.wording import counted, listed

MOST_TITLES = 30
_PREVIEWED_ROWS, _PREVIEWED_COLUMNS = 6, 40


@dataclass(frozen=True, eq=False)
class Table:
    """The rows below the header, and the header's cells (none if there is no header)."""

    body: Grid
    headings: tuple[str, ...] = ()

    @cached_property
    def names(self) -> list[str]:
        """A distinct name for each column."""
        names: dict[str, None] = {}
        for column in range(max(self.body.width, len(self.headings))):
            name = self.heading(column) or f"column {column + 1}"
            while name in names:
                name = f"{name} ({column + 1})"
            names[name] = None
        return list(names)

    @cached_property
    def kinds(self) -> list[str]:
        """What each column mostly holds: "whole", "real", "text" or "empty"."""
        rows = self.body.sample
        kinds = [kind_of([r[c] for r in rows if c < len(r)]) for c in range(len(self.names))]
        for column, kind in enumerate(kinds[:50]):
            if kind == "empty" and len(self.body) > len(rows):
                kinds[column] = kind_of(pc.unique(self.body.column(column))[:500].to_pylist())
        return kinds

    @cached_property
    def columns(self) -> list[Column]:
        rows = self.body[sampled(len(self.body), len(self.names))]
        return columns_of(self.names, self.headings, lambda place: rows.column(place).to_pylist())

    def preview(self, kind: str = "") -> Preview:
        names = self.names[:_PREVIEWED_COLUMNS]
        rows = [
            [cell[:200] for cell in (*row, *[""] * len(names))[: len(names)]]
            for row in self.body.sample[:_PREVIEWED_ROWS]
        ]
        return Preview(kind, names, rows, len(self.body))

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""


def refuse_wide_rows(table: Table) -> None:
    wide = table.body.widths > len(table.headings)
    if table.headings and table.body.separator and wide.any():
        raise at_line(
            table.body.lines[np.argmax(wide)],
            f"the row has more cells than the header's {len(table.headings)}",
            "Name every column, and put quotes around a value that holds the separator",
        )


def without_marked_comments(grid: Grid, context: ReadContext) -> Grid:
    """Drops the rows that begin with # or %, unless these marks begin the nodes' names."""
    first = grid.column(0)
    marked = matches(first, "^[#%]")
    if not grid.separator or not marked.any():
        return grid
    leading = np.logical_and.accumulate(marked)
    widths = grid.widths if marked.all() else grid.widths[~marked]
    fits = (grid.widths >= widths.min()) & (grid.widths <= widths.max())
    second = grid.column(1)
    if marked.all() or (matches(second, r"^[#%]\S") & fits).any():
        is_data = fits
    else:
        # "#a,b" is an edge that was commented out, if a is a node.
        bare = pc.utf8_slice_codeunits(first, 1)
        is_data = fits & ~among(bare, first) & ~among(bare, second) & matches(first, r"^.\D")
        is_data &= ~leading | among(first, first.filter(~leading))
        if grid.separator == " ":
            is_data &= among(second, grid[~marked].block([0, 1]))
    comments = marked & ~is_data
    if leading.any():
        last = int(leading.sum()) - 1
        row = grid.row(last)
        heads_table = last + 1 < len(grid) and could_head(row, grid[last + 1 :])
        comments[last] &= not (named_ends(row) or row[0] == "#" or heads_table)
    if comments.any():
        context.say(f"Skipped {counted(int(comments.sum()), 'line')} that # or % marks as comment.")
    return grid[~comments]


def could_head(comment: Sequence[str], below: Grid) -> bool:
    """Whether a line that # marks has a heading for each column, as BioGRID's and others do."""
    if (
        below.separator == " "
        or len(comment) < max(below.width, 3)
        or len(comment) > below.width + 2
    ):
        return False
    is_worded = all(cell and not is_number(cell) for cell in comment)
    return is_worded and not _recurs(below, list(comment))


def named_header(grid: Grid, context: ReadContext) -> int | None:
    """The row that names an edge's two ends, in the usual words or in the user's."""
    options = context.options
    wanted = {str(name).casefold() for name in (options.source, options.target) if name}
    for number, row in enumerate(grid.sample[:MOST_TITLES]):
        if not any(map(is_number, wanted)) and wanted and wanted <= {c.casefold() for c in row}:
            return number
        if (ends := named_ends(row)) and not _is_among_data(grid, number, ends[0]):
            is_usual = plain(row[ends[0]]) in ("source", "from")
            if (is_usual and number == 0) or _types_differ(grid[number:]):
                return number
            # In a network of words, or of "node1" and "node2", these are nodes like any other.
            cells = grid.block(ends)
            own = among(cells, [row[end] for end in ends]).reshape(-1, 2)
            is_series = _share_of_pattern(row[ends[0]], grid.sample, ends[0]) > 0.5
            if (own[:, 0] == own[:, 1]).all() and not (is_series and len(grid) > 2):
                return number
    return None


def _is_among_data(grid: Grid, number: int, column: int) -> bool:
    """Whether a row with the words Source and Target is data like the rows around it."""
    rows = grid.sample
    row = rows[number]
    same = [other for other in rows if other[column : column + 1] == [row[column]]]
    if len(row) > 2 and len(same) * 4 > len(rows) and any(other != row for other in same):
        return True
    is_inside = number > 0 and sum(map(bool, rows[number - 1])) >= len(row) > 2
    return (
        is_inside
        and grid.lines[number] == grid.lines[number - 1] + 1
        and (not _types_differ(grid[number:]) and sum(map(bool, rows[0])) >= len(row))
    )


def below_titles(grid: Grid, context: ReadContext, count: int | None = None) -> Grid:
    count = _count_titles(grid) if count is None else count
    if count:
        titles = [" ".join(filter(None, row)) for row in grid.sample[:count]]
        context.say(f"Skipped above the table: {listed(titles, 3)}.")
    return grid[count:] if count else grid


def _count_titles(grid: Grid) -> int:
    rows = grid.sample
    if len(rows) < 3:
        return 0
    filled = [sum(map(bool, row)) for row in rows]
    usual = Counter(filled[len(rows) // 2 :]).most_common(1)[0][0]
    is_even = len(set(filled[len(rows) // 2 :])) == 1
    is_numeric = all(is_number(cell) for row in rows[len(rows) // 2 :] for cell in row if cell)
    titles = 0
    for number, row in enumerate(rows[: min(MOST_TITLES, len(rows) - 2)]):
        text = next(filter(None, row))
        is_prose = grid.separator == " " and (is_numeric or is_even) and filled[number] != usual
        is_sparse = filled[number] == 1 or (is_even and filled[number] < usual - 1)
        if is_number(text) or not (is_sparse or is_prose) or (len(row) > 1 and not row[0]):
            break
        if _recurs(grid[number + 1 :], [text]):
            break
        below = rows[number + 1]
        has_gap = grid.lines[number + 1] > grid.lines[number] + 1
        has_header = len(below) > 1 and (not below[0] or _types_differ(grid[number + 1 :]))
        if has_gap or has_header or is_numeric or text.count(" ") > 2:
            titles = number + 1
    return titles


def table_of(grid: Grid, context: ReadContext, has_header: bool | None) -> Table:
    """Split off the header, if the user, the caller or else the content says that there is one."""
    context.offer("header", (True, False))
    if context.options.header is not None:
        has_header = context.options.header
    elif has_header is None:
        has_header = grid.has_header or _has_header(grid, context)
    context.used["header"] = has_header
    if not has_header:
        is_header = len(grid.comment) == grid.width and (
            named_ends(grid.comment) or could_head(grid.comment, grid)
        )
        return Table(grid, grid.comment if is_header else ())
    return with_header(grid)


def with_header(grid: Grid) -> Table:
    headings, body = grid.row(0), grid[1:]
    headings[0] = headings[0].lstrip("#% ") or headings[0]
    # R's write.table gives the column of row names no heading.
    if len(body) and body.widths.min() == len(headings) + 1:
        first = body.column(0)
        is_counted = matches(first, r"^\d+$").all() and len(pc.unique(first)) == len(first)
        ends = named_ends(headings)
        shared = among(body.column(1), first).mean()
        is_index = first.to_pylist()[:3] == ["1", "2", "3"][: len(first)] or not shared
        if headings[0] and ((is_counted and is_index) or (not ends and grid.separator == " ")):
            headings.insert(0, "")
    if len(body) and grid.separator != " " and body.lines[0] == grid.lines[0] + 1:
        written = min(body.starts[0] - grid.starts[0], body.width)
        headings += [""] * (written - len(headings))  # the last columns' headings are blank
    return Table(body, tuple(headings))


def _has_header(grid: Grid, context: ReadContext) -> bool:
    first, rest = grid.row(0), grid[1:]
    if len(grid) < 2 or len(first) < 2:
        return False
    below = Table(rest)
    if first == [str(n) for n in range(grid.width)]:  # as pandas names unnamed columns
        return "whole" not in below.kinds[:2] and not _recurs(rest, first[:2])
    if not first[0] and all(row[0] for row in rest.sample):
        return True
    if first[0].isalpha() and below.kinds[0] == "text" and below.columns[0].is_time:
        return True
    if any(map(is_number, first)) and not _types_differ(grid):
        return False
    if len(first) > 2 and len(rest) > 4 and sum(kind in NUMERIC for kind in below.kinds) > 1:
        return _types_differ(grid)
    if _recurs(rest, first[:2]):
        return False
    if _types_differ(grid):
        return True
    pattern = re.sub(r"\d+", "0", first[0])
    if "0" in pattern and _share_of_pattern(first[0], rest.sample, 0) > 0.5:
        return False
    if looks_like_headings(first[0], first[1]) or _stands_out(first, rest.sample):
        return True
    if len(first) > 2 and _is_alone_above_classes(first, rest.sample):
        return True
    uses = Counter(cell for row in rest.sample for cell in row[:2])
    alone = sum(all(uses[cell] == 1 for cell in row[:2]) for row in rest.sample)
    if alone * 4 >= len(rest.sample) or len(set(grid.widths[:500].tolist())) > 2:
        return False
    raise context.ask(
        f"Is the first row a header? {listed(first[:2])} come up nowhere else, so they could be "
        "the names of columns or two more nodes.",
        "header",
        (True, False),
    )


def _stands_out(first: list[str], rows: list[list[str]]) -> bool:
    """Whether the first two cells lack a trait that all the cells below them share."""
    cells = [cell for row in rows for cell in row[:2] if cell]
    traits: tuple[Callable[[str], object], ...] = (
        len,
        str.isupper,
        str.islower,
        lambda cell: cell[:1].isupper(),
        lambda cell: any(map(str.isdigit, cell)),
        lambda cell: " " in cell,
        lambda cell: "@" in cell or "/" in cell,
    )
    for trait in traits if len(cells) >= 10 else ():
        usual, count = Counter(map(trait, cells)).most_common(1)[0]
        if count >= 0.97 * len(cells) and usual not in map(trait, first[:2]):
            return True
    return False


def _is_alone_above_classes(first: list[str], rows: list[list[str]]) -> bool:
    """Whether a further column repeats a few values, of which the first row has none."""
    for column, cell in enumerate(first[2:50], 2):
        below = Counter(row[column] for row in rows if column < len(row) and row[column])
        is_few = below and min(below.values()) > 1 and len(below) * 2 < len(rows)
        if is_few and cell and cell not in below and not is_number(cell):
            return True
    return False


def _types_differ(grid: Grid) -> bool:
    """Whether the first row has words above the columns of numbers."""
    kinds = Table(grid[1:]).kinds
    above = [c for c, kind in zip(grid.row(0), kinds, strict=False) if kind in NUMERIC and c]
    words = [cell for cell in above if not is_number(cell) and cell.casefold() not in MISSING]
    return len(words) * 2 > len(above) or (len(above) > 4 and bool(words))


def _recurs(grid: Grid, cells: list[str]) -> bool:
    wanted = [cell for cell in cells if cell]
    return any(among(grid.column(c), wanted).any() for c in range(min(grid.width, 8)))


def _share_of_pattern(cell: str, rows: list[list[str]], column: int) -> float:
    """How many of a column's cells are `cell` with other digits."""
    pattern = re.sub(r"\d+", "0", cell)
    cells = [row[column] for row in rows if column < len(row) and row[column] != cell]
    return sum(re.sub(r"\d+", "0", other) == pattern for other in cells) / max(len(cells), 1)
