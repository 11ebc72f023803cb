"""Graphviz's DOT: chains of edges, groups, defaults and clusters."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.support.wording import quoted

Defaults = dict[str, dict[str, str]]

_TOKEN = re.compile(
    rb"""(?:\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)*+(?:
        (?P<mark>->|--|[{}\[\]=;,:+])
        | "(?P<string>(?:[^"\\]++|\\.)*+)"
        | (?P<word>-?[\d.]+[eE][-+]\d+|-?[\w.\x80-\xff]+)
        | (?P<html><) | (?P<stray>\S) | (?P<end>\Z)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile(rb"[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: DOT.")
    return _Parser(text, context).graph()


class _Parser:
    """Recursive descent. `kind` is the next token's mark, its keyword, "id" or "end"."""

    def __init__(self, text: bytes, context: ReadContext) -> None:
        self.text, self.context, self.offset = text, context, 0
        self.draft = Draft()
        self.tokens = self._tokens()
        self.kind, self.value = next(self.tokens)

    def graph(self) -> Draft:
        self._accept("strict")
        if not self._accept("graph"):
            self._expect("digraph")
        self._accept("id")
        self._block({"node": {}, "edge": {}}, depth=1)
        if self.kind in ("graph", "digraph", "strict"):
            raise InputError("The DOT file holds more than one graph. Save each on its own.")
        self._accept(";")
        self._expect("end")
        return self.draft

    def _tokens(self) -> Iterator[tuple[str, str]]:
        while token := _TOKEN.match(self.text, self.offset):
            if token.end() >> 18 != self.offset >> 18:
                self.context.progress("Reading", self.offset / len(self.text))
            kind, self.offset = token.lastgroup or "end", token.end()
            value = token[kind].decode()
            if kind == "string":
                yield "id", value.replace("\\\n", "").replace('\\"', '"')
            elif kind == "word":
                yield value.lower() if value.lower() in _KEYWORDS else "id", value
            elif kind == "html":
                yield "id", self._html()
            else:
                yield value if kind == "mark" else kind, value

    def _html(self) -> str:
        depth, start = 1, self.offset
        for angle in _ANGLE.finditer(self.text, start):
            depth += 1 if angle[0] == b"<" else -1
            if not depth:
                self.offset = angle.end()
                markup = self.text[start : angle.start()].decode()
                return " ".join(html.unescape(re.sub("<[^<>]*>", " ", markup)).split())
        raise incomplete("an HTML label never closes")

    def _accept(self, kind: str) -> bool:
        if found := self.kind == kind:
            self.kind, self.value = next(self.tokens)
        return found

    def _expect(self, kind: str) -> str:
        value = self.value
        if not self._accept(kind):
            line = self.text.count(b"\n", 0, self.offset) + 1
            if self.kind == "end" or not self.text.rstrip(b" \n;").endswith(b"}"):
                raise incomplete(f"the DOT ends too early, or is broken at line {line}")
            way_out = "Put quotes around a name that holds anything but letters and digits"
            raise at_line(line, f"{quoted(value)} does not belong here", way_out)
        return value

    def _id(self) -> str:
        value = self._expect("id")
        while self._accept("+"):
            value += self._expect("id")
        return value

    def _block(self, inherited: Defaults, depth: int) -> list[str]:
        """The statements between braces. Returns the nodes that they mention."""
        limits.check_depth(depth)
        defaults = {kind: dict(values) for kind, values in inherited.items()}
        members: dict[str, None] = {}
        self._expect("{")
        while not self._accept("}"):
            if (kind := self.kind) in ("graph", "node", "edge"):
                self._accept(kind)
                defaults.get(kind, {}).update(self._attributes())
            elif not self._accept(";") and not self._accept(","):
                members.update(dict.fromkeys(self._statement(defaults, depth)))
        return list(members)

    def _statement(self, defaults: Defaults, depth: int) -> list[str]:
        groups = [self._operand(defaults, depth)]
        while self._accept("->") or self._accept("--"):
            groups.append(self._operand(defaults, depth))
        values = self._attributes()
        for node in groups[0] if len(groups) == 1 else ():
            self._describe(node, values)
        for sources, targets in pairwise(groups):
            limits.check_edges(len(sources) * len(targets))
            for source in sources:
                for target in targets:
                    self.draft.connect(source, target, defaults["edge"] | values)
        return [node for group in groups for node in group]

    def _operand(self, defaults: Defaults, depth: int) -> list[str]:
        """A subgraph's nodes, or a list of nodes, or none for a setting such as rankdir=LR."""
        if self._accept("subgraph") or self.kind == "{":
            name = self._id() if self.kind == "id" else ""
            nodes = self._block(defaults, depth + 1) if self.kind == "{" else []
            for node in nodes if name.startswith("cluster") else ():
                clusters = self.draft.attributes.setdefault("cluster", {})
                clusters.setdefault(self.draft.index[node], name)
            return nodes
        nodes = []
        while not nodes or (self._accept(",") and self.kind == "id"):
            node = self._id()
            if self._accept("="):
                self._id()
                break
            while self._accept(":"):  # a port
                self._id()
            if node not in self.draft.index:
                self._describe(node, defaults["node"])
            nodes.append(node)
        return nodes

    def _attributes(self) -> dict[str, str]:
        values = {}
        while self._accept("["):
            while not self._accept("]"):
                if not self._accept(",") and not self._accept(";"):
                    name = self._id()
                    values[name] = self._id() if self._accept("=") else "true"
        return values

    def _describe(self, node: str, values: dict[str, str]) -> None:
        values = dict(values)
        if "label" in values:
            label = re.sub(r"\\[nlr]", " ", values["label"]).replace("\\N", node).strip()
            values["label"] = "" if label == node else label
        if "pos" in values:
            values.update(zip("xy", values.pop("pos").rstrip("!").split(","), strict=False))
        self.draft.describe(self.draft.position(node), values)
