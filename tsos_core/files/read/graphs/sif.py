"""Cytoscape's simple interaction format: a source, a kind of tie, and any number of targets."""

from tsos_core.columns.vocabulary import is_number, named_ends
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line

_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}


def fits(start: bytes, is_named: bool) -> bool:
    """Whether the second field is a kind of tie."""
    separator = "\t" if b"\t" in start else None
    lines = start.decode(errors="ignore").split("\n")[:200]
    rows = [line.strip().split(separator) for line in lines if not line.startswith("#")]
    kinds = {row[1].strip() for row in rows if len(row) > 2}
    if is_named:
        return bool(kinds) and not any(map(is_number, kinds)) and not named_ends(rows[0])
    return bool(kinds) and kinds <= _USUAL_KINDS and all(len(row) != 2 for row in rows[:-1])


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: SIF.")
    # With a tab anywhere in the file, spaces belong to the names.
    separator = "\t" if b"\t" in text else None
    draft = Draft()
    for number, line in lines_of(text, context, comments=("# ",)):
        source, *rest = (field.strip() for field in line.split(separator))
        if len(rest) == 1:
            raise at_line(number, "there is a source and a kind of tie, but no target")
        draft.position(source)
        for target in filter(None, rest[1:]):
            draft.connect(source, target)
    return draft
