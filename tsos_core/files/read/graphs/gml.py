"""GML: nested lists of keys and values. Ids stay as typed, and labels may repeat."""

import html
import re

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.support.wording import quoted

# One match is a key with its value or opening bracket, or a closing bracket, or a fault.
_ENTRY = re.compile(
    rb"""(?:\s+|\#[^\n]*)*+(?:
        ([^\s\[\]"]++)\s*+(?: (\[) | "((?:[^"\\]++|\\"(?![ \t]*(?:\n|\]))|\\)*+)" | ([^\s\[\]"]+) )
        | (\]) | (\S) | \Z
    )""",
    re.VERBOSE,
)
_REFERENCE = re.compile(r"&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|\w+);")


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: GML.")
    draft = Draft()
    open_lists: list[tuple[str, dict[str, str]]] = []
    graphs = 0
    for count, entry in enumerate(_ENTRY.finditer(text)):
        key, opens, string, bare, closes, stray = entry.groups()
        if count % 100_000 == 0:
            context.progress("Reading", entry.start() / len(text))
        if opens:
            open_lists.append((key.decode().lower(), {}))
            limits.check_depth(len(open_lists))
            graphs += len(open_lists) == 1 and open_lists[0][0] == "graph"
            if graphs > 1:
                raise InputError("The GML file holds more than one graph. Save each on its own.")
        elif key and open_lists:
            value = bare.decode() if bare else _unescaped(string.decode())
            open_lists[-1][1][key.decode()] = value
        elif closes and open_lists:
            name, values = open_lists.pop()
            if len(open_lists) == 1 and name in ("node", "edge"):
                if fault := _add(draft, name, values):
                    raise at_line(text.count(b"\n", 0, entry.end()) + 1, fault)
            elif len(open_lists) > 1 and name in ("graphics", "center", "labelgraphics"):
                _inherit(open_lists[-1][1], values, is_label=name == "labelgraphics")
        elif closes or stray:
            line = text.count(b"\n", 0, entry.end()) + 1
            if stray and not text.rstrip().endswith(b"]"):
                raise incomplete(f"the GML ends too early, at line {line}")
            found = text[entry.end() - 1 : entry.end() + 40].decode(errors="ignore")
            raise at_line(line, f"{quoted(found)} is not a key with a value")
    if open_lists:
        raise incomplete(f"the GML ends before {quoted(open_lists[-1][0])} is closed")
    return draft


def _unescaped(text: str) -> str:
    text = text.replace('\\"', '"')
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text


def _inherit(node: dict[str, str], drawing: dict[str, str], is_label: bool) -> None:
    for key, name in (("text", "label"),) if is_label else (("x", "x"), ("y", "y")):
        if key in drawing:
            node.setdefault(name, drawing[key])


def _add(draft: Draft, kind: str, values: dict[str, str]) -> str | None:
    """Add a node or an edge, or say what is wrong with it."""
    own = {key.lower(): key for key in values if key.lower() in ("id", "source", "target")}
    if kind == "node":
        node = values.pop(own["id"]) if "id" in own else values.get("label")
        if node is None:
            return "a node has no id"
        draft.declare(node, values)
    elif "source" in own and "target" in own:
        source, target = values.pop(own["source"]), values.pop(own["target"])
        values.pop(own.get("id", "id"), None)
        draft.connect(source, target, values)
    else:
        return "an edge lacks its source or its target"
    return None
