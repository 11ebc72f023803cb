"""Pajek's .net and .paj: numbered vertices, then arcs, edges, lists of neighbours or matrices."""

import re
from collections.abc import Iterator
from itertools import groupby, islice

import numpy as np

from tsos_core.files import limits
from tsos_core.files.read.common.counts import count_in, numbers_of
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.files.read.common.vocabulary import number_in
from tsos_core.support.wording import quoted

Lines = Iterator[tuple[int, str]]

_FIELD = re.compile(r'"((?:[^"\\]|\\"(?!\s|$)|\\)*+)"|(\S+)')
_TIES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_DRAWING = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "ic", "bc", "lc", "shape")
_VALUES = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: Pajek.")
    network = _Network()
    column, is_later, has_ties = None, False, False
    for number, keyword, rest, lines in _sections(text, context):
        if keyword in _VALUES:
            column = rest.strip('" ') or keyword if keyword in _VALUES[:2] else ""
        elif keyword == "network":
            is_later, column = bool(network.draft.index), None
            if is_later:
                context.say(f"Only the first network is read, not {quoted(rest)}.")
        elif column is not None:
            if column and not is_later:
                network.add_values(column, lines)
        elif is_later:
            continue
        elif keyword == "vertices":
            network.add_vertices(number, rest, lines)
        elif keyword in _TIES and network.draft.index:
            has_ties = True
            if keyword == "matrix":
                network.add_matrix(number, lines)
            else:
                network.add_ties(lines, is_list=keyword.endswith("list"))
        elif keyword != "description":
            raise at_line(number, f"{quoted('*' + keyword)} is unknown, or comes before *Vertices")
    if not has_ties and 0 < len(network.described) < len(network.draft.index):
        raise incomplete("it ends within the list of vertices")
    return network.draft


def _sections(text: bytes, context: ReadContext) -> Iterator[tuple[int, str, str, Lines]]:
    """Each starred line's number, keyword and remainder, and the lines below it."""
    heading = 0, ""

    def section_of(entry: tuple[int, str]) -> tuple[int, str]:
        nonlocal heading
        heading = entry if entry[1].startswith("*") else heading
        return heading

    lines = lines_of(text, context, comments=("%", "#", "//", "/*"))
    for (number, line), group in groupby(lines, section_of):
        if found := re.match(r"\*\s*([A-Za-z]*)(.*)", line):
            yield number, found[1].lower(), found[2].strip(), islice(group, 1, None)


def _fields(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [bare or text.replace('\\"', '"') for text, bare in _FIELD.findall(line)]


def _vertex_fields(line: str) -> list[str]:
    """A label with spaces may have been typed without its quotes."""
    fields = _fields(line)
    has_more = any(number_in(f) is not None or f in _DRAWING or f[:1] == "[" for f in fields[2:])
    return fields if has_more or '"' in line else line.split(maxsplit=1)


class _Network:
    def __init__(self) -> None:
        self.draft = Draft()
        self.described: dict[str, str] = {}  # id → label, of the vertices that have a line
        self.by_label: dict[str, str] = {}
        self.first_mode = 0

    def add_vertices(self, number: int, counts: str, lines: Lines) -> None:
        if self.draft.index:
            raise at_line(number, "*Vertices comes twice", "Save each network in its own file")
        sizes = [count_in(field, number) for field in counts.split("%")[0].split()[:2] or [""]]
        limits.check_nodes(sizes[0])
        rows = [(at, _vertex_fields(line)) for at, line in lines]
        draft = self.draft
        draft.positions(numbered(sizes[0], first=0 if rows and rows[0][1][0] == "0" else 1))
        for at, (node, *rest) in rows:
            node = self._vertex(node, at)
            self.described[node] = rest[0] if rest else ""
            draft.describe(draft.index[node], _vertex_values(rest))
        self.by_label = {label: node for node, label in self.described.items()}
        if sizes[1:] and 0 < sizes[1] < sizes[0]:
            self.first_mode = sizes[1]
            draft.attributes["mode"] = {n: "1" if n < sizes[1] else "2" for n in range(sizes[0])}

    def add_ties(self, lines: Lines, is_list: bool) -> None:
        for number, line in lines:
            fields = _fields(line)
            if fields[0].endswith(":"):  # the number of a relation
                fields = fields[1:]
            if len(fields) < 2 - is_list:
                raise at_line(number, "an edge needs two vertices; the file may be cut off")
            source = self._vertex(fields[0], number)
            # After the ends comes a weight, or else drawing options such as "c Blue".
            has_weight = not is_list and len(fields) > 2 and not fields[2][:1].isalpha()
            is_timed = has_weight and fields[2].startswith("[")
            values = {"weight": fields[2]} if has_weight and not is_timed else None
            for target in fields[1 : None if is_list else 2]:
                self.draft.connect(source, self._vertex(target, number), values)

    def add_matrix(self, number: int, lines: Lines) -> None:
        nodes = np.arange(len(self.draft.index))
        rows, columns = np.split(nodes, [self.first_mode]) if self.first_mode else (nodes, nodes)
        values = numbers_of(lines, len(rows) * len(columns), f"the matrix of line {number}")
        self.draft.connect_matrix(rows, columns, values.reshape(len(rows), -1))

    def add_values(self, name: str, lines: Lines) -> None:
        values = [field for _, line in lines for field in line.split()]
        if len(values) == len(self.draft.index):
            self.draft.attributes[name] = dict(enumerate(values))

    def _vertex(self, field: str, number: int) -> str:
        for node in (field, field.lstrip("0")):
            if node in self.draft.index:
                return node
        if field not in self.by_label:
            count = len(self.draft.index)
            raise at_line(number, f"{quoted(field)} is not one of the {count:,} vertices")
        return self.by_label[field]


def _vertex_values(fields: list[str]) -> dict[str, str]:
    """A label, up to three coordinates, perhaps a shape, then pairs of key and value."""
    values = {"label": fields[0]} if fields else {}
    rest = fields[1:]
    for axis in "xyz":
        if rest and number_in(rest[0]) is not None:
            values[axis] = rest.pop(0)
    values.pop("z", None)
    rest = [field for field in rest if not field.startswith("[")]
    rest = rest[len(rest) % 2 :]
    return dict(zip(rest[::2], rest[1::2], strict=True)) | values
