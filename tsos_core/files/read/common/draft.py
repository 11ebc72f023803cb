"""Nodes and edges as a reader finds them, before the builder makes them a simple network."""

import math
import re
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from tsos_core.columns.vocabulary import number_in
from tsos_core.files import limits
from tsos_core.graph.modes import MODE
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.wording import encodable


@dataclass
class EdgeValues:
    """One numeric edge attribute, on the edges that have it."""

    edges: array = field(default_factory=lambda: array("i"))
    numbers: array = field(default_factory=lambda: array("d"))
    fault: tuple[int, object] | None = None  # the first edge whose value is no number


class Draft:
    """Nodes are numbered as they first appear. Attributes include names and positions."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.declared: set[int] = set()
        self.redeclared: list[str] = []
        self.attributes: dict[str, dict[int, str]] = {}
        self.ends = array("i")
        self.values: dict[str, EdgeValues] = {}
        self.weight: str | None = None  # set by a reader that has chosen the weight itself
        self.images: Ints | None = None
        self.columns: Sequence[str] = ()  # of the table that the attributes come from
        self.records: sparse.csr_array | None = None  # in place of edges, who is in which record
        self.zeros: Ints | None = None  # the pairs with 0 in a full matrix, which may be distances
        self.bare_ids: dict[str, str] = {}  # of the nodes that had their mode put before their id

    def position(self, node: str) -> int:
        position = self.index.get(node)
        if position is None:
            position = self.index[node] = len(self.index)
            limits.check_nodes(position + 1)
        return position

    def positions(self, nodes: Sequence[str]) -> Ints:
        if not self.index:  # a million at once, unless some repeat
            index = dict(zip(nodes, range(len(nodes)), strict=True))
            if len(index) == len(nodes):
                limits.check_nodes(len(index))
                self.index = index
                return np.arange(len(index), dtype=np.int32)
        return np.fromiter(map(self.position, nodes), dtype=np.int32)

    def declare(self, node: str, attributes: Mapping[str, object]) -> int:
        """Add a node from the file's list of nodes."""
        position = self.position(node)
        if position in self.declared:
            self.redeclared.append(node)
        self.declared.add(position)
        self.describe(position, attributes)
        return position

    def describe(self, position: int, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            if text := text_of(value):
                self.attributes.setdefault(name, {})[position] = text

    def connect(self, source: str, target: str, values: Mapping[str, object] | None = None) -> None:
        edge = len(self.ends) // 2
        limits.check_edges(edge + 1)
        self.ends.append(self.position(source))
        self.ends.append(self.position(target))
        for name, value in values.items() if values else ():
            column = self.values.get(name) or self.values.setdefault(name, EdgeValues())
            if (number := number_in(value)) is None:
                column.fault = column.fault or (edge, value)
            elif not math.isnan(number):
                column.edges.append(edge)
                column.numbers.append(number)

    def connect_all(
        self, sources: Ints, targets: Ints, weights: Floats | None = None, name: str = "weight"
    ) -> None:
        """Add edges between positions. A weight of NaN is a missing one."""
        first = len(self.ends) // 2
        limits.check_edges(first + len(sources))
        self.ends.frombytes(np.column_stack([sources, targets]).astype(np.int32).tobytes())
        if weights is not None:
            given = np.flatnonzero(~np.isnan(weights))
            column = self.values.setdefault(name, EdgeValues())
            column.edges.frombytes((first + given).astype(np.int32).tobytes())
            column.numbers.frombytes(weights[given].astype(float).tobytes())

    def connect_matrix(
        self, rows: Ints, columns: Ints, matrix: Floats, is_weighted: bool = False
    ) -> None:
        """An edge for each entry that is not 0 or missing. A matrix of 0 and 1 is unweighted."""
        present = (matrix != 0) & ~np.isnan(matrix)
        limits.check_edges(int(present.sum()))
        if present.mean() > 0.8:
            row, column = (matrix == 0).nonzero()
            self.zeros = np.column_stack([rows[row], columns[column]])
        row, column = present.nonzero()
        weights = matrix[present]
        is_weighted |= bool((weights != 1).any())
        self.connect_all(rows[row], columns[column], weights if is_weighted else None)

    def two_modes(
        self, rows: list[str], columns: list[str], names: tuple[str, str] = ("row", "column")
    ) -> tuple[Ints, Ints]:
        """Nodes for a matrix whose rows and columns are different things, even if named alike."""
        if not set(rows).isdisjoint(columns):
            bare = rows + columns
            kinds = [re.sub(r"(?<=\w)([ _.](?i:id)|I[Dd])$", "", name) for name in names]
            one, two = kinds if kinds[0] != kinds[1] else names
            rows, columns = [f"{one} {n}" for n in rows], [f"{two} {n}" for n in columns]
            self.bare_ids = dict(zip(rows + columns, bare, strict=True))
        limits.check_nodes(len(rows) + len(columns))
        first, second = self.positions(rows), self.positions(columns)
        self.attributes[MODE] = dict.fromkeys(first.tolist(), names[0])
        self.attributes[MODE].update(dict.fromkeys(second.tolist(), names[1]))
        return first, second


def text_of(value: object) -> str:
    """A value as attribute text: "" for none, and for a nested structure."""
    if isinstance(value, str):
        # JSON and character references can spell half a surrogate pair, which cannot be saved.
        return encodable(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        texts = list(map(text_of, value))
        return ("; " if any("," in text for text in texts) else ", ").join(texts)
    return "" if value is None or isinstance(value, dict) or value != value else str(value)


def numbered(count: int, first: int = 1) -> list[str]:
    """Ids for nodes that a file only counts."""
    limits.check_nodes(count)
    return list(map(str, range(first, first + count)))
