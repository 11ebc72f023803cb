"""METIS: the numbers of nodes and edges, and then line i lists the neighbours of node i."""

import re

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


def fits(text: bytes, is_named: bool) -> bool:
    """Its first line could be an edge, so the counts must be right and every edge listed twice."""
    if not (header := _HEADER.match(text)) or not 1 < int(header[1]) <= limits.MOST_NODES:
        return False
    size, count = int(header[1]), int(header[2])
    is_possible = size <= text.count(b"\n") <= 2 * size + 200 and 4 * count <= len(text)
    if is_named and not is_possible:  # a cut-off one is to be refused, and not read as a table
        return len({len(line.split()) for line in text[header.end() :].split(b"\n", 50)[:-1]}) > 1
    try:
        return is_possible and bool(_parsed(text, ReadContext()))
    except InputError:
        return (
            is_named and len({len(line.split()) for line in text.split(b"\n", 50)[:-1]} - {0}) > 1
        )


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: METIS.")
    return _parsed(text, context)


def _parsed(text: bytes, context: ReadContext) -> Draft:
    header = _HEADER.match(text)
    assert header
    size, count, flags = int(header[1]), int(header[2]), (header[3] or b"").zfill(3)
    limits.check_edges(count)
    has_size, has_own_weights, has_weights = (flag == ord("1") for flag in flags)
    skipped = has_size + has_own_weights * int(header[4] or 1)
    below = enumerate(text[header.end() :].decode().split("\n"), header[0].count(b"\n") + 1)
    lines = [(number, line) for number, line in below if not line.startswith("%")]
    filled = [(number, line) for number, line in lines if line.strip()]
    # An empty line is a node with no neighbours, unless all the nodes are there without it.
    lines = filled if len(filled) >= size else lines[:size]
    check_complete(len(lines), size, "the list of nodes")
    draft, rows = Draft(), []
    draft.positions(numbered(size))
    for node, (number, line) in enumerate(lines):
        if node % 20_000 == 0:
            context.progress("Reading", node / size)
        fields = [count_in(field, number) for field in line.split()[skipped:]]
        others = fields[:: 1 + has_weights]
        is_sound = all(0 < other <= size for other in others) and max(fields, default=0) < 2**62
        if not is_sound or (has_weights and len(fields) % 2):
            raise at_line(number, f"it does not list neighbours among the {size:,} nodes")
        rows.append(np.array(fields, dtype=np.int64).reshape(-1, 1 + has_weights))
    entries = np.concatenate(rows)
    check_complete(len(entries), 2 * count, "the list of neighbours")
    sources, targets = np.repeat(np.arange(size), list(map(len, rows))), entries[:, 0] - 1
    if not np.array_equal(np.sort(sources * size + targets), np.sort(targets * size + sources)):
        raise InputError("The METIS file lists an edge at only one of its ends. Export it again.")
    once = sources < targets
    weights = entries[once, 1].astype(float) if has_weights else None
    draft.connect_all(sources[once], targets[once], weights)
    return draft
