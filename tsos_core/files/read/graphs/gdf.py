"""GDF: a table of nodes after nodedef>, and one of edges after edgedef>."""

import re

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line

_DEFINITION = re.compile(r"(?i)(node|edge)def ?>")
_FIELD = re.compile(
    r"""\s*(?:"((?>""|\\"|[^"])*?)"|'((?>\\'|''|[^']|'(?!\s*(?:,|$)))*?)')\s*(?:,|$)|([^,]*)(?:,|$)"""
)
_COLUMN = re.compile(
    r"(?is)(.*?)(?:\s+(?:varchar|char|text|string|(?:tiny|small|big)?int(?:eger)?|long|double|float"
    r"|real|bool(?:ean)?|date(?:time)?)(?:\s*\(\d+\))?)?(?:\s+default\s+(.*))?"
)


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: GDF.")
    draft = Draft()
    kind = ""
    names: list[str] = []
    defaults: dict[str, str] = {}
    for number, line in lines_of(text, context):
        if definition := _DEFINITION.match(line):
            kind = definition[1].lower()
            columns = [
                c for f in _fields(line[definition.end() :]) if (c := _COLUMN.fullmatch(f[:200]))
            ]
            names = [column[1].strip("'\"") for column in columns]
            defaults = {n: c[2].strip("'\"") for n, c in zip(names, columns, strict=True) if c[2]}
            continue
        if not kind or line.startswith("# "):
            continue
        fields = _fields(line)
        if any(fields[len(names) :]):
            fault = f"the row has more than its {len(names)} fields"
            raise at_line(number, fault, "Put quotes around a value that holds a comma")
        given = {name: field for name, field in zip(names, fields, strict=False) if field}
        ids = [given.pop(name, "") for name in _id_columns(kind, names)]
        needed = 2 if kind == "edge" else 1
        if len(ids) < needed or not all(ids):
            raise at_line(number, f"the {kind} lacks a node's name; the file may be cut off")
        if kind == "node":
            draft.declare(ids[0], defaults | given)
        else:
            draft.connect(ids[0], ids[1], defaults | given)
    return draft


def _id_columns(kind: str, names: list[str]) -> list[str]:
    wanted = ["name"] if kind == "node" else ["node1", "node2"]
    found = [name for word in wanted for name in names if name.lower() == word]
    is_first = kind == "node" and names[:1] and names[0].lower() == "id"
    return found if len(found) == len(wanted) and not is_first else names[: len(wanted)]


def _fields(line: str) -> list[str]:
    """A value may stand in double or single quotes."""
    if '"' not in line and "'" not in line:
        return [field.strip() for field in line.split(",")]
    return [
        re.sub(r'["\\]"', '"', double) + re.sub(r"['\\]'", "'", single) + bare.strip()
        for double, single, bare in _FIELD.findall(line)
    ]
