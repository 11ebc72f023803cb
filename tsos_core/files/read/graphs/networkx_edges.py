"""An edge list as networkx writes it, with a Python dict after each pair. Nothing is evaluated."""

import re

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line

_START = re.compile(r"[ \t,;|]\{(?=['}])")
_ITEM = re.compile(
    r"""'([^']*)':\s*(?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|(\{[^{}]*\}|\[[^\[\]]*\]|[^,})]*))"""
)


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: a networkx edge list.")
    draft = Draft()
    separator = None
    for number, line in lines_of(text, context):
        found = _START.search(line)
        if line.startswith("# ") or (line[0] == "#" and not found):
            continue
        if found and not line.endswith("}"):
            raise at_line(number, "the edge's attributes never close, so the file looks cut off")
        if found:
            separator = found[0][0] if found[0][0] != " " else None
        ends = [end.strip() for end in line[: found.start() if found else None].split(separator)]
        if len(ends) != 2 or not all(ends):
            way_out = "If names hold spaces, write the file with delimiter=','"
            raise at_line(number, "an edge needs exactly two nodes", way_out)
        draft.connect(ends[0], ends[1], values_in(line[found.end() :]) if found else None)
    return draft


def values_in(literal: str) -> dict[str, str]:
    return {key: "".join(value) for key, *value in _ITEM.findall(literal)}
