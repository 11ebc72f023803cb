"""UCINET's DL: full and half matrices, edge lists and node lists, with one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from tsos_core.columns.vocabulary import folded
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.counts import check_complete, numbers_of
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.support.wording import quoted

Rows = Iterator[tuple[int, list[str]]]

_FIELD = re.compile(r""""([^"]*)"|'([^']*)'(?![^\s,])|([^\s,]+)""")
_DATA = re.compile(rb"(?i)(?<![^\s,])data *:")
_LABELS = re.compile(r"(?i)\b(?:(row|col)(?:umn)?s?\s+|(matrix|level)\s+)?labels\s*:")
_EMBEDDED = re.compile(r"(?i)\b(?:(row|col)(?:umn)?s?\s+)?(?:labels\s*=?\s*)?embedded\s*:?")
_SETTING = re.compile(r"(?i)\b(?:(n[rcm]?)\s*[=\s]\s*([0-9]{1,100})|format\s*[=\s]\s*([a-z]\w*))")
_LAYOUTS = {
    "fm": "fullmatrix", "full": "fullmatrix", "lh": "lowerhalf", "uh": "upperhalf",
    "el1": "edgelist1", "el2": "edgelist2", "edgelist": "edgelist1",
    "nl1": "nodelist1", "nl2": "nodelist2", "nodelist": "nodelist1",
}  # fmt: skip


@dataclass
class _Side:
    """The rows or the columns: `count` nodes from position `first`, and their labels so far."""

    first: int
    count: int
    labels: list[str] = field(default_factory=list)
    by_label: dict[str, int] = field(default_factory=dict)
    by_folded: dict[str, int] = field(default_factory=dict)
    ignores_case: bool = False  # as UCINET does, if there are more spellings than nodes

    def name(self, label: str) -> int:
        self.labels.append(label)
        self.by_folded.setdefault(folded(label), len(self.labels) - 1)
        return self.by_label.setdefault(label, len(self.labels) - 1)

    def find(self, text: str, line: int, is_label: bool) -> int:
        if not is_label and re.fullmatch("[0-9]{1,9}", text):
            place = int(text) - 1
        elif text in self.by_label:
            place = self.by_label[text]
        elif (self.ignores_case or len(self.labels) >= self.count) and (
            folded(text) in self.by_folded
        ):
            place = self.by_folded[folded(text)]
        else:
            place = self.name(text)
        if not 0 <= place < self.count:
            raise at_line(line, f"{quoted(text)} is not among the header's {self.count:,} nodes")
        return self.first + place


def read(text: bytes, context: ReadContext) -> Draft:
    if not (data := _DATA.search(text)):
        raise incomplete("the DL header is not followed by “data:”")
    header = text[: data.start()].decode()
    settings = {
        (key or "format").lower(): count or layout.lower()
        for key, count, layout in _SETTING.findall(header)[::-1]
    }
    layout = settings.get("format", "fullmatrix")
    layout = _LAYOUTS.get(layout, layout)
    if layout not in (*_LAYOUTS.values(), "nodelist1b"):
        raise InputError(f"The DL format {quoted(layout)} cannot be read. Export it as edgelist1.")
    context.say(f"Format: UCINET DL ({layout}).")
    rows, columns, embedded = _sides(header, settings, layout)
    if embedded and layout.endswith("list1"):
        most = 2 if layout.startswith("edge") else None
        rests = lines_of(text[data.end() :], context)
        spellings = {label for _, line in rests for label in _fields(line)[:most]}
        rows.ignores_case = len(spellings) > rows.count
    draft = Draft()
    draft.positions(numbered(columns.first + columns.count))
    above = header.count("\n")
    lines = ((above + n, _fields(line)) for n, line in lines_of(text[data.end() :], context))
    matrices = int(settings.get("nm", 1))
    if "list" in layout:
        _read_lists(draft, lines, layout, (rows, columns), embedded)
    else:
        has_diagonal = not re.search(r"(?i)diag\w*\s*=?\s*(absent|no)\b", header)
        mask = _written_cells(layout, rows.count, columns.count, has_diagonal)
        _read_matrices(draft, lines, mask, matrices, (rows, columns), embedded)
    if matrices > 1:
        context.say(f"The file's {matrices} relations are added up.")
    for mode, side in (("row", rows), ("column", columns)):
        for place, label in enumerate(side.labels[: side.count]):
            draft.describe(side.first + place, {"label": label})
        for place in range(side.count if columns.first else 0):
            draft.describe(side.first + place, {"mode": mode})
    # Unless the data give nodes by number, their labels are their ids.
    labels = draft.attributes.get("label", {})
    named = {labels.get(position, node): position for node, position in draft.index.items()}
    if len(named) == len(draft.index) and (embedded or "list" not in layout):
        draft.index = named
    return draft


def _fields(line: str) -> list[str]:
    return ["".join(parts) for parts in _FIELD.findall(line)]


def _sides(header: str, settings: dict[str, str], layout: str) -> tuple[_Side, _Side, set[str]]:
    sizes = [int(settings.get(key, settings.get("n", 0))) for key in ("nr", "nc")]
    if not all(sizes):
        raise InputError("The DL header gives no size. Add n = the number of nodes after “dl”.")
    limits.check_nodes(max(sizes))
    embedded = {side.lower() for side in _EMBEDDED.findall(header)}
    embedded = {"row", "col"} if "" in embedded else embedded
    _, *parts = _LABELS.split(_EMBEDDED.sub(" ", header))
    labels: dict[str, list[str]] = {}
    for side, other, listing in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        if other:
            continue
        listing = re.split(r"(?im)^\s*(?:format|diagonal|n[rcm]?)\s*=", listing)[0]
        for name in [side.lower()] if side else ["row", "col"]:
            labels[name] = _labels(listing, sizes[1] if name == "col" else sizes[0])
    differ = len(labels) == 2 and len({frozenset(map(folded, s)) for s in labels.values()}) > 1
    is_two_mode = sizes[0] != sizes[1] or layout.endswith("2") or differ
    rows = _Side(0, sizes[0])
    columns = _Side(sizes[0], sizes[1]) if is_two_mode else rows
    for name, side in (("row", rows), ("col", columns)):
        for label in () if side.labels else labels.get(name, ()):
            side.name(label)
    return rows, columns, embedded


def _labels(listing: str, count: int) -> list[str]:
    """Spaces end a label, unless only commas or line ends give the right number of them."""
    by_comma = [part.strip(' \t"') for part in re.split("[,\n]", listing) if part.strip()]
    for labels in (_fields(listing), by_comma):
        if len(labels) == count:
            return labels
    if len(labels := _fields(listing)) > count:
        raise InputError(
            f"The DL file has {len(labels):,} labels for {count:,} nodes. "
            "Put quotes around a label that holds a space."
        )
    return labels


def _read_lists(
    draft: Draft, lines: Rows, layout: str, sides: tuple[_Side, _Side], embedded: set[str]
) -> None:
    (rows, columns), nodes = sides, list(draft.index)
    data = ((number, fields) for number, fields in lines if fields and fields[0] not in "!|")
    for count, (number, fields) in enumerate(data):
        if layout == "nodelist1b":  # a row begins with its length, and stands for the next node
            fields[0] = str(count % rows.count + 1)
        source = nodes[rows.find(fields[0], number, "row" in embedded)]
        is_edge = layout.startswith("edge")
        values = {"weight": fields[2]} if is_edge and len(fields) > 2 else None
        for target in fields[1 : 2 if is_edge else None]:
            draft.connect(source, nodes[columns.find(target, number, "col" in embedded)], values)


def _written_cells(layout: str, height: int, width: int, has_diagonal: bool) -> np.ndarray:
    limits.check_cells(height * width)
    mask = np.ones((height, width), dtype=bool)
    if not has_diagonal:
        np.fill_diagonal(mask, False)
    if layout == "lowerhalf":
        return np.tril(mask)
    return np.triu(mask) if "upper" in layout else mask


def _read_matrices(
    draft: Draft,
    lines: Rows,
    mask: np.ndarray,
    count: int,
    sides: tuple[_Side, _Side],
    embedded: set[str],
) -> None:
    """A row may run over several lines, so the fields are counted and the lines are not."""
    limits.check_cells(count * mask.size)
    fields = ((number, text) for number, row in lines for text in row if text not in ("!", "|"))

    def take(wanted: int) -> list[tuple[int, str]]:
        taken = [entry for _, entry in zip(range(wanted), fields, strict=False)]
        check_complete(len(taken), wanted, "the last row of the matrix")
        return taken

    rows, columns = sides
    for _ in range(count):
        row_nodes, column_nodes = (np.arange(side.count) + side.first for side in sides)
        if "col" in embedded:
            column_nodes = np.array([columns.find(t, n, True) for n, t in take(columns.count)])
        matrix = np.zeros(mask.shape)
        for row, written in enumerate(mask):
            for number, label in take(int("row" in embedded)):
                row_nodes[row] = rows.find(label, number, True)
            length = int(written.sum())
            matrix[row, written] = numbers_of(take(length), length, "the row")
        draft.connect_matrix(row_nodes, column_nodes, matrix, is_weighted=count > 1)
    for number, _ in fields:
        raise at_line(number, "the matrix has more entries than the header says")
