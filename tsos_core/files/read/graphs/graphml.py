"""GraphML, also as yEd and Cytoscape write it. Nested graphs are flattened."""

from dataclasses import dataclass, field

from tsos_core.errors import InputError
from tsos_core.files.read.common.draft import Draft


@dataclass
class _Element:
    """A node or an edge that is still open."""

    ids: tuple[str, ...]
    values: dict[str, str] = field(default_factory=dict)


class GraphML:
    title = "GraphML"

    def __init__(self) -> None:
        self.draft = Draft()
        self.names: dict[tuple[str, str], str] = {}  # (what the key is for, its id) → its name
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.key = ("", "")
        self.open: list[_Element] = []
        self.data: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.data:  # inside <data>, only yEd's drawing is of interest
            if tag == "geometry" and self.open and len(self.open[-1].ids) == 1:
                self._place(attributes)
            if tag == "data":
                self.data.append("")
        elif tag == "data":
            self.data.append(attributes["key"])
        elif tag == "key":
            self.key = attributes.get("for", "all"), attributes["id"]
            is_drawing = "yfiles.type" in attributes
            self.names[self.key] = attributes.get("attr.name", "" if is_drawing else self.key[1])
        elif tag == "node":
            self.draft.position(attributes["id"])
            self.open.append(_Element((attributes["id"],), _inline(attributes, "label", "name")))
        elif tag == "edge":
            ends = attributes["source"], attributes["target"]
            self.open.append(_Element(ends, _inline(attributes, "weight")))
        elif tag == "hyperedge":
            raise InputError("The GraphML has hyperedges. Export it with two ends to each edge.")

    def end(self, tag: str, text: str) -> None:
        if tag == "data":
            key = self.data.pop()
            if self.open and text and not self.data:
                kind = "node" if len(self.open[-1].ids) == 1 else "edge"
                if name := self.names.get((kind, key), self.names.get(("all", key), key)):
                    self.open[-1].values[name] = text
        elif self.data:
            if tag in ("nodelabel", "label.text") and self.open and text:
                self.open[-1].values.setdefault("label", text)
        elif tag == "default":
            for kind, defaults in self.defaults.items():
                if self.key[0] in (kind, "all") and self.names.get(self.key):
                    defaults[self.names[self.key]] = text
        elif tag == "node":
            node = self.open.pop()
            self.draft.declare(node.ids[0], self.defaults["node"] | node.values)
        elif tag == "edge":
            edge = self.open.pop()
            self.draft.connect(edge.ids[0], edge.ids[1], self.defaults["edge"] | edge.values)

    def _place(self, box: dict[str, str]) -> None:
        """yEd gives a node's corner and size."""
        for axis, side in (("x", "width"), ("y", "height")):
            try:
                centre = float(box[axis]) + float(box.get(side, 0)) / 2
            except (KeyError, ValueError):
                return
            self.open[-1].values.setdefault(axis, str(centre))


def _inline(attributes: dict[str, str], *names: str) -> dict[str, str]:
    """Values that a script wrote into the tag itself."""
    return {name: attributes[name] for name in names if name in attributes}
