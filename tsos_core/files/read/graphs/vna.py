"""NetDraw's VNA: tables of node data, node properties and tie data, each with its headings."""

import re

from tsos_core.columns.vocabulary import number_in
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line

_SECTION = re.compile(r"(?i)\*\s*(node|tie)\s+(data|properties)")
_FIELD = re.compile(r'"([^"]*)"|([^\s,]+)')


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: VNA.")
    draft, section = Draft(), ""
    headings: list[str] = []
    for number, line in lines_of(text, context):
        if found := _SECTION.match(line):
            section, headings = " ".join(found.groups()).lower(), []
            continue
        fields = ["".join(parts) for parts in _FIELD.findall(line)]
        if not headings or not fields or section in ("", "tie properties"):
            headings = headings or fields
            continue
        if len(fields) > len(headings):
            fault = f"the row has more than its {len(headings)} fields"
            raise at_line(number, fault, "Put quotes around a value that holds a space")
        ids = 2 if section == "tie data" else 1
        values = dict(zip(headings[ids:], fields[ids:], strict=False))
        if section == "node data":
            draft.declare(fields[0], values)
        elif section == "node properties":
            values = {"label" if k.lower() == "shortlabel" else k: v for k, v in values.items()}
            draft.describe(draft.position(fields[0]), values)
        elif len(fields) < 2:
            raise at_line(number, "a tie needs two nodes; the file may be cut off")
        elif values and all(number_in(value) == 0 for value in values.values()):
            draft.positions(fields[:2])  # each column is a relation, and 0 is no tie in it
        else:
            draft.connect(fields[0], fields[1], values)
    return draft
