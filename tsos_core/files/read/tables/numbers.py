"""Cells → numbers, with decimal commas and marks between thousands."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tsos_core.columns.vocabulary import MISSING
from tsos_core.columns.weights import TICKS
from tsos_core.files.read.common.options import DECIMALS, ReadContext, at_line
from tsos_core.files.read.tables.grid import Grid, Texts, among, matches, release_memory
from tsos_core.support.arrays import Floats
from tsos_core.support.wording import quoted

_PLAIN = r"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$"
_BLOCK_CELLS = 2**21


def numbers_in(
    grid: Grid, columns: list[int], context: ReadContext, way_out: str, has_ticks: bool = False
) -> Floats:
    """(rows, columns) finite numbers, with NaN where a cell is empty or says NA."""
    numbers = np.empty((len(grid), len(columns)))
    step = max(1, _BLOCK_CELLS // max(len(columns), 1))
    for start in range(0, len(grid) if columns else 0, step):
        part = grid[start : start + step]
        cells = part.block(columns)
        for number, marks in TICKS.items() if has_ticks else ():
            cells = pc.if_else(among(pc.utf8_lower(cells), marks), number, cells)

        def place(cell: int, part: Grid = part) -> int:
            return int(part.lines[cell // len(columns)])

        values = _parsed(cells, grid.separator, context, place)
        if (faults := np.flatnonzero(np.isinf(values))).size:
            fault = f"{quoted(cells[faults[0]].as_py())} is not a finite number"
            raise at_line(place(faults[0]), fault, way_out)
        numbers[start : start + step] = values.reshape(len(part), -1)
    release_memory()
    return numbers


def _parsed(
    cells: Texts, separator: str, context: ReadContext, place: Callable[[int], int]
) -> Floats:
    """With infinity for a cell that is no number."""
    decimal = context.options.decimal or context.used.get("decimal")
    if decimal != "," and separator != ";":
        try:
            return pc.cast(cells, pa.float64()).to_numpy()
        except pa.ArrowInvalid:
            pass
    cells = pc.replace_substring(pc.utf8_normalize(cells, "NFKC"), "−", "-")
    grouped = matches(cells, r"^[-+]?\d{1,3}([ '’]\d{3})+([.,]\d+)?$")
    cells = pc.if_else(grouped, pc.replace_substring_regex(cells, "[ '’]", ""), cells)
    if decimal or matches(cells, r"\d[.,]|[.,]\d").any():
        decimal = decimal or _decimal_mark(cells, separator, context, place)
        if decimal == "," and context.used.get("decimal") != ",":
            context.say("Numbers have a decimal comma.")
        context.offer("decimal", DECIMALS, decimal)
        thousands = "," if decimal == "." else "."
        grouped = matches(cells, rf"^[-+]?[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{decimal}]\d*)?$")
        cells = pc.if_else(grouped, pc.replace_substring(cells, thousands, ""), cells)
        if decimal == ",":
            cells = pc.replace_substring(cells, ",", ".")
    blanks = pc.if_else(among(pc.utf8_lower(cells), list(MISSING)), "nan", "inf")
    return pc.cast(pc.if_else(matches(cells, _PLAIN), cells, blanks), pa.float64()).to_numpy()


def _decimal_mark(
    cells: Texts, separator: str, context: ReadContext, place: Callable[[int], int]
) -> str:
    """A number such as 0,5 settles it. 1,234 alone does not."""
    doubtful = matches(cells, r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")
    for mark, other in (",.", ".,"):
        ending = matches(cells, rf"^[-+]?[\d{other}]*[{mark}]\d+([eE][-+]?\d+)?$") & ~doubtful
        if ending.any() or matches(cells, rf"^[-+]?\d{{1,3}}([{other}]\d{{3}}){{2,}}$").any():
            return mark
    commas = matches(cells, ",")
    # Where commas may be decimal, whole numbers beside 1.234 suggest that its point is not.
    if (doubtful & commas).any() or (
        separator == ";" and doubtful.any() and matches(cells, r"^\d+$").any()
    ):
        first = int(np.argmax(doubtful))
        raise context.ask(
            f"Is the decimal mark a point or a comma? Line {place(first)} has "
            f"{quoted(cells[first].as_py())}, which can be read both ways.",
            "decimal",
            DECIMALS,
        )
    return "."
