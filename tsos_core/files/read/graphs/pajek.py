"""Pajek's .net and .paj: numbered vertices, then arcs, edges, lists of neighbours or matrices."""

import re
from collections.abc import Iterator
from itertools import groupby, islice

import numpy as np

from tsos_core.columns.vocabulary import number_in
from tsos_core.files import limits
from tsos_core.files.read.common.counts import count_in, numbers_of
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ListsNodes, ReadContext, at_line, incomplete
from tsos_core.support.wording import quoted

Lines = Iterator[tuple[int, str]]

_FIELD = re.compile(r'"((?:[^"\\]|\\"(?!\s|$)|\\)*+)"|(\S+)')
_TIES = ("edges", "arcs", "links", "edgeslist", "arcslist", "bipartite")
# Infomap's layers and states. For each: where the two ends and the weight stand in a line.
_LAYERED = {"intra": (1, 2, 3), "multilayer": (1, 3, 4), "multiplex": (1, 3, 4)}
_SHAPES = (
    "ellipse", "box", "diamond", "triangle", "cross", "empty", "circle", "house", "man", "woman",
    "star", "square", "rectangle",
)  # fmt: skip
_KEYS = (
    "ic", "bc", "lc", "bw", "lr", "la", "lphi", "fos", "font", "x_fact", "y_fact", "s_size", "phi",
    "r", "q", "shape", "sh", "url",
)  # fmt: skip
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
        elif keyword in ("vertices", "nodes"):
            network.add_vertices(number, rest, lines)
        elif keyword == "states":
            network.add_states(lines)
            context.say("The states of each node are merged into it.")
        elif keyword == "matrix" and network.draft.index:
            has_ties = True
            network.add_matrix(number, lines)
        elif keyword in (*_TIES, *_LAYERED):
            has_ties = True
            network.add_ties(lines, keyword)
            if keyword in _LAYERED:
                context.say("The layers are added up.")
        elif keyword not in ("description", "inter"):
            raise at_line(number, f"{quoted('*' + keyword)} is unknown, or comes before *Vertices")
    if not has_ties and network.is_partition:
        raise ListsNodes(
            "The file is a Pajek partition (.clu), which lists nodes but has no edges. Open its "
            "network, and give this file as the seeds."
        )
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
    if line.count('"') > 2 and (fields := _with_inner_quotes(line)):
        return fields
    fields = _fields(line)
    has_more = any(
        number_in(f) is not None or f in (*_SHAPES, *_KEYS[:3], "shape") or f[:1] == "["
        for f in fields[2:]
    )
    return fields if has_more or '"' in line else line.split(maxsplit=1)


def _with_inner_quotes(line: str) -> list[str]:
    """The label ends at the first quote before a space that closes no quote within it."""
    node, _, rest = line.partition('"')
    if len(node.split()) != 1 or '\\"' in rest:
        return []
    quotes = [found.start() for found in re.finditer('"', rest)]
    end = next((at for at in quotes[::2] if rest[at + 1 : at + 2].strip() == ""), quotes[-1])
    return [node.strip(), rest[:end], *_fields(rest[end + 1 :])]


class _Network:
    def __init__(self) -> None:
        self.draft = Draft()
        self.described: dict[str, str] = {}  # id → label, of the vertices that have a line
        self.by_label: dict[str, str] = {}
        self.states: dict[str, str] = {}  # Infomap's state → its vertex
        self.first_mode = 0
        self.is_counted = self.is_partition = False

    def add_vertices(self, number: int, counts: str, lines: Lines) -> None:
        if self.draft.index:
            raise at_line(number, "*Vertices comes twice", "Save each network in its own file")
        fields = re.split("[%#]", counts)[0].split()[:2]
        sizes = [count_in(field, number) for field in fields]
        limits.check_nodes(sum(sizes[:1]))
        rows = [(at, _vertex_fields(line)) for at, line in lines]
        draft, ids = self.draft, [row[0].lstrip("0") or "0" for _, row in rows]
        self.is_partition = len(set(ids)) < len(ids) and all(len(row) == 1 for _, row in rows)
        if self.is_partition:
            return
        # Infomap needs no count, and takes any numbers as ids.
        is_listed = sizes[:1] == [len(set(ids))] and all(map(str.isdecimal, ids))
        self.is_counted = bool(sizes)
        first = 0 if "0" in ids else 1
        if not sizes or (is_listed and max(map(float, ids)) > first + sizes[0] - 1):
            draft.positions(list(dict.fromkeys(ids)))
        else:
            draft.positions(numbered(sizes[0], first))
        for at, (node, *rest) in rows:
            node = self._vertex(node, at)
            self.described[node] = rest[0] if rest else ""
            draft.describe(draft.index[node], _vertex_values(rest))
        self.by_label = {label: node for node, label in self.described.items()}
        if sizes[1:] and 0 < sizes[1] < sizes[0]:
            self.first_mode = sizes[1]
            draft.attributes["mode"] = {n: "1" if n < sizes[1] else "2" for n in range(sizes[0])}

    def add_states(self, lines: Lines) -> None:
        for number, line in lines:
            if len(fields := _fields(line)) < 2:
                raise at_line(number, "a state needs its vertex; the file may be cut off")
            self.states[fields[0]] = self._vertex(fields[1], number)

    def add_ties(self, lines: Lines, keyword: str) -> None:
        is_list = keyword.endswith("list")
        for number, line in lines:
            fields = _fields(line)
            if fields[0].endswith(":"):  # the number of a relation
                fields = fields[1:]
            if keyword in _LAYERED:
                fields = [fields[at] for at in _LAYERED[keyword] if at < len(fields)]
            fields[:2] = [self.states.get(field, field) for field in fields[:2]]
            if len(fields) < (1 if is_list else 2):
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
        if not self.is_counted and field.isdecimal():
            self.draft.position(field)
            return field
        if field not in self.by_label:
            count = len(self.draft.index)
            raise at_line(number, f"{quoted(field)} is not one of the {count:,} vertices")
        return self.by_label[field]


def _vertex_values(fields: list[str]) -> dict[str, str]:
    """A label, and then in any order: coordinates, a shape, and pairs of key and value."""
    values: dict[str, str] = {}
    rest = [field for field in fields[1:] if not field.startswith("[")]
    numbers, at = [], 0
    while at < len(rest):
        if number_in(rest[at]) is not None:
            numbers.append(rest[at])
        elif rest[at].lower() not in _SHAPES and at + 1 < len(rest):
            is_shape = at == len(numbers) and rest[at + 1] in _KEYS and rest[at] not in _KEYS
            if not is_shape:
                values[rest[at]] = rest[at + 1]
                at += 1
        at += 1
    if len(numbers) > 1:  # a single number is Infomap's weight of the node
        values |= {"x": numbers[0], "y": numbers[1]}
    return values | ({"label": fields[0]} if fields else {})
