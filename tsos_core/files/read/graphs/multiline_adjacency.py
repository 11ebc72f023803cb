"""networkx's multiline adjacency list: a node and its degree, then one neighbour a line."""

import re
from itertools import islice

from tsos_core.files.read.common.counts import check_complete, count_in
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.graphs.networkx_edges import values_in

# It would pass for an edge list, were it not for the dict after a neighbour.
_START = re.compile(
    rb"(?:#[^\n]*+\n)*+(?:[^\n{]+[ \t,;|]0\n)*+[^\n{]+([ \t,;|])\d++\n[^\n{]+\1\{[^\n]*\}\n"
)


def fits(start: bytes, is_named: bool) -> bool:
    return bool(_START.match(start))


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: a networkx multiline adjacency list.")
    draft, start = Draft(), _START.match(text[: 2**16])
    separator = start[1].decode() if start else " "
    lines = lines_of(text, context, comments=("#",))
    for number, line in lines:
        node, _, degree = line.rpartition(separator)
        draft.position(node)
        count = count_in(degree, number)
        neighbours = list(islice(lines, min(count, len(text))))
        check_complete(len(neighbours), count, f"the list of line {number}")
        for at, entry in neighbours:
            neighbour, _, values = entry.partition(separator + "{")
            if not values.endswith("}"):
                raise at_line(at, "a neighbour and its attributes belong here")
            draft.connect(node, neighbour, values_in("{" + values))
    return draft
