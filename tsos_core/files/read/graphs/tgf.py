"""The Trivial Graph Format: a node and its label a line, a line with #, and then the edges."""

import re

from tsos_core.columns.vocabulary import is_number
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line

_DIVIDER = re.compile(rb"\n[ \t]*#[ \t]*(?:\n|\Z)")


def fits(text: bytes, is_named: bool) -> bool:
    """Whether the lines above the # list each node once, and those below join such nodes."""
    if text.lstrip().startswith(b"#") or not (divider := _DIVIDER.search(text)):
        return False
    if is_named:
        return True
    above = [
        line.split(None, 1)[0] for line in text[: divider.start()].split(b"\n") if line.strip()
    ]
    below = [line.split()[:2] for line in text[divider.end() :].split(b"\n", 200)[:200]]
    ends = {end for pair in below for end in pair}
    return len(set(above)) == len(above) and bool(ends) and ends <= set(above)


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: TGF.")
    draft, are_edges = Draft(), False
    for number, line in lines_of(text, context):
        if line == "#":
            are_edges = True
        elif not are_edges:
            node, *label = line.split(maxsplit=1)
            draft.declare(node, {"label": label[0].strip('"')} if label else {})
        elif len(fields := line.split(maxsplit=2)) < 2:
            raise at_line(number, "an edge needs two nodes; the file may be cut off")
        else:
            is_weighted = len(fields) > 2 and is_number(fields[2])
            draft.connect(fields[0], fields[1], {"weight": fields[2]} if is_weighted else None)
    return draft
