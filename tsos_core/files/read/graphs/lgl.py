"""Large Graph Layout files, as igraph writes them: "# node", then one neighbour a line."""

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line


def fits(start: bytes, is_named: bool) -> bool:
    """Only its name tells it from an edge list with comments."""
    return is_named and start.lstrip().startswith(b"#")


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: LGL.")
    draft, node = Draft(), ""
    for number, line in lines_of(text, context):
        name, *rest = line.removeprefix("#").split() or [""]
        if not name or len(rest) > (0 if line.startswith("#") else 1):
            raise at_line(number, "a node, or a neighbour and its weight, belongs here")
        if line.startswith("#"):
            draft.position(node := name)
        else:
            draft.connect(node, name, {"weight": rest[0]} if rest else None)
    return draft
