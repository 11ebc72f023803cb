"""What a sample of a column's cells says about it."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.support.arrays import Floats, Ints

NUMERIC = ("whole", "real")
MOST_COMPARED = 16  # columns, each with every other

_SAMPLE_CELLS = 80_000
_DATE = re.compile(
    r"\d{4}[-/]\d\d?[-/]\d|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d\b|\d\d?:\d\d(?!\w)"
)
_STAMP = re.compile(r"([6-9]\d{8}|1\d{9}(\d{3})?)(\.\d+)?$|(19|20)\d\d[01]\d[0-3]\d$")


class Column:
    """Nothing is computed until it is asked for, as a table may have thousands of columns."""

    def __init__(
        self,
        place: int,
        name: str,
        heading: str,
        fetch: Callable[[int], list[str]],
        numbering: dict[str, int],
    ) -> None:
        """`numbering` is shared by a table's columns, so that equal cells get equal codes."""
        self.place, self.name, self.heading = place, name, heading
        self.word = vocabulary.plain(heading)
        self._fetch, self._numbering = fetch, numbering

    @cached_property
    def cells(self) -> list[str]:
        return self._fetch(self.place)

    @cached_property
    def examples(self) -> list[str]:
        """Some filled cells, from top to bottom."""
        cells = [cell for cell in self.cells if cell]
        cells = cells[:: len(cells) // 300 + 1]
        return [cell for cell in cells if cell.casefold() not in vocabulary.MISSING]

    @cached_property
    def kind(self) -> str:
        return kind_of(self.examples)

    @cached_property
    def codes(self) -> Ints:
        """A number for each cell, and 0 for an empty one. 2 and 2.0 are the same here."""
        cells, numbering = self.cells, self._numbering
        if self.kind == "whole":
            cells = [cell.removesuffix(".0") for cell in cells]
        return np.array([numbering.setdefault(cell, len(numbering)) for cell in cells], np.int64)

    @cached_property
    def values(self) -> Ints:
        """The distinct codes of the filled cells."""
        return np.unique(self.codes[self.codes > 0])

    @cached_property
    def filled(self) -> int:
        return int(np.count_nonzero(self.codes))

    @cached_property
    def numbers(self) -> Floats:
        """Those of the cells that hold one."""
        numbers = np.array([vocabulary.number_in(c.replace("−", "-")) for c in self.cells], float)
        return numbers[~np.isnan(numbers)]

    @property
    def is_key(self) -> bool:
        """Whether it lists each thing once. A long list may have a few slips."""
        return len(self.values) > 0.95 * len(self.cells)

    @cached_property
    def is_counter(self) -> bool:
        """Whether it merely numbers the rows."""
        start = self.cells[:50]
        counts = ([str(first + row) for row in range(len(start))] for first in (0, 1))
        return self.is_key and start in counts

    @cached_property
    def is_time(self) -> bool:
        pattern = _STAMP if self.kind in NUMERIC else _DATE
        return bool(self.examples) and all(map(pattern.match, self.examples))

    @cached_property
    def is_year(self) -> bool:
        years = [cell for cell in self.examples if re.fullmatch(r"(1[5-9]|20)\d\d(\.0)?", cell)]
        return len(years) > 0.9 * len(self.examples)

    @cached_property
    def is_class_code(self) -> bool:
        """Whether it holds a few small numbers, each many times, as numbered classes are."""
        count = len(self.values)
        most = min(self.filled / 2, 2 * self.filled**0.5)
        if self.kind != "whole" or not 1 < count <= most:
            return False
        return len(self.numbers) > 0 and self.numbers.max() <= 2 * count


def columns_of(
    names: Sequence[str], headings: Sequence[str], fetch: Callable[[int], list[str]]
) -> list[Column]:
    """`fetch` gives the cells of a column in the `sampled` rows, as text."""
    numbering = {"": 0}
    return [
        Column(place, name, headings[place] if place < len(headings) else "", fetch, numbering)
        for place, name in enumerate(names)
    ]


def sampled(height: int, width: int) -> Ints:
    """The rows to judge by: a run from the top, and others from all over, in case it is sorted."""
    count = max(_SAMPLE_CELLS // max(width, 4), 200)
    if height <= count:
        return np.arange(height)
    spread = np.linspace(count // 2, height - 1, count // 2).astype(np.int64)
    return np.concatenate([np.arange(count // 2), spread])


def kind_of(cells: list[str]) -> str:
    """What they mostly hold: "whole", "real", "text" or "empty"."""
    cells = [cell for cell in cells if cell.casefold() not in vocabulary.MISSING]
    numbers = [cell for cell in cells if vocabulary.is_number(cell)]
    if len(numbers) * 2 <= len(cells):
        return "text" if cells else "empty"
    return "whole" if all(map(_is_whole, numbers)) else "real"


def _is_whole(number: str) -> bool:
    try:
        return number.isdigit() or float(number.replace(",", ".")).is_integer()
    except ValueError:
        return False
