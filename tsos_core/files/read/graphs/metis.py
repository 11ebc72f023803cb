"""METIS: the numbers of nodes and edges, and then line i lists the neighbours of node i."""

import re
from dataclasses import dataclass

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.counts import check_complete, count_in
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.options import ReadContext, at_line

_HEADER = re.compile(
    rb"(?:\s+|%[^\n]*)*+(\d{1,12})[ \t]+(\d{1,12})"
    rb"(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,3}))?)?[ \t]*\n"
)


@dataclass(frozen=True)
class _Header:
    """A node's line has `own_fields` numbers about the node, and then those of its neighbours."""

    nodes: int
    edges: int
    own_fields: int
    has_weights: bool
    end: int

    @property
    def neighbour_fields(self) -> int:
        return 2 if self.has_weights else 1


def _header_of(text: bytes) -> _Header | None:
    if not (found := _HEADER.match(text)):
        return None
    flags = (found[3] or b"").zfill(3)
    has_size, has_own_weights, has_weights = (flag == ord("1") for flag in flags)
    own_fields = 1 if has_size else 0
    if has_own_weights:
        own_fields += int(found[4] or 1)
    return _Header(int(found[1]), int(found[2]), own_fields, has_weights, found.end())


def fits(text: bytes, is_named: bool) -> bool:
    """Its first line could be an edge, so the counts must be right and every edge listed twice."""
    header = _header_of(text)
    if header is None or header.nodes < 2:
        return False
    has_a_line_each = header.nodes <= text.count(b"\n") <= 2 * header.nodes + 200
    if not has_a_line_each or 4 * header.edges > len(text):
        # A cut-off one is to be refused, and not read as a table.
        return is_named and _is_no_table(text[header.end :])
    if header.nodes > limits.MOST_NODES or header.edges > limits.MOST_EDGES:
        is_sound = _has_its_counts(text, header)  # enough for `read` to name the limit
    else:
        is_sound = _can_be_read(text)
    return is_sound or (is_named and len(_widths(text) - {0}) > 1)


def _widths(text: bytes) -> set[int]:
    """The numbers of fields on the first whole lines."""
    return {len(line.split()) for line in text.split(b"\n", 50)[:-1]}


def _is_no_table(text: bytes) -> bool:
    widths = _widths(text)
    return len(widths) > 1 or widths == {1}


def _can_be_read(text: bytes) -> bool:
    try:
        read(text, ReadContext())
    except InputError:
        return False
    return True


def _has_its_counts(text: bytes, header: _Header) -> bool:
    lines = _node_lines(text, header)
    fields = sum(len(line.split()) for _, line in lines)
    expected = header.nodes * header.own_fields + 2 * header.edges * header.neighbour_fields
    return len(lines) == header.nodes and fields == expected


def _node_lines(text: bytes, header: _Header) -> list[tuple[int, bytes]]:
    """Each with its number in the file."""
    first = text.count(b"\n", 0, header.end) + 1
    below = enumerate(text[header.end :].split(b"\n"), first)
    lines = [(number, line) for number, line in below if not line.startswith(b"%")]
    filled = [(number, line) for number, line in lines if line.strip()]
    # An empty line is a node with no neighbours, unless all the nodes are there without it.
    return filled if len(filled) >= header.nodes else lines[: header.nodes]


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: METIS.")
    header = _header_of(text)
    assert header
    size = header.nodes
    limits.check_nodes(size)
    limits.check_edges(header.edges)
    lines = _node_lines(text, header)
    check_complete(len(lines), size, "the list of nodes")
    draft, rows = Draft(), []
    draft.positions(numbered(size))
    for node, (number, line) in enumerate(lines):
        if node % 20_000 == 0:
            context.progress("Reading", node / size)
        fields = [count_in(field, number) for field in line.decode().split()[header.own_fields :]]
        others = fields[:: header.neighbour_fields]
        is_sound = all(0 < other <= size for other in others) and max(fields, default=0) < 2**62
        if not is_sound or len(fields) % header.neighbour_fields:
            raise at_line(number, f"it does not list neighbours among the {size:,} nodes")
        rows.append(np.array(fields, dtype=np.int64).reshape(-1, header.neighbour_fields))
    entries = np.concatenate(rows)
    check_complete(len(entries), 2 * header.edges, "the list of neighbours")
    sources, targets = np.repeat(np.arange(size), list(map(len, rows))), entries[:, 0] - 1
    if not np.array_equal(np.sort(sources * size + targets), np.sort(targets * size + sources)):
        raise InputError("The METIS file lists an edge at only one of its ends. Export it again.")
    once = sources < targets
    weights = entries[once, 1].astype(float) if header.has_weights else None
    draft.connect_all(sources[once], targets[once], weights)
    return draft
