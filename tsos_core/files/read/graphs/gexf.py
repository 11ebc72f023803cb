"""GEXF 1.0 to 1.3. Of an attribute that changes over time, the last value is kept."""

from tsos_core.files.read.common.draft import Draft


class Gexf:
    title = "GEXF"

    def __init__(self) -> None:
        self.draft = Draft()
        self.titles: dict[tuple[str, str], str] = {}  # (class, id) → title
        self.defaults: dict[str, dict[str, str]] = {}
        self.attribute_class, self.attribute = "node", ""
        self.open: list[tuple[str, tuple[str, ...], dict[str, str]]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "attributes":
            self.attribute_class = attributes.get("class", "node").lower()
        elif tag == "attribute":
            self.attribute = attributes.get("title") or attributes["id"]
            self.titles[self.attribute_class, attributes["id"]] = self.attribute
        elif tag == "node":
            self.draft.position(attributes["id"])
            self.open.append((tag, (attributes["id"],), {"label": attributes.get("label", "")}))
        elif tag == "edge":
            values = {"weight": attributes["weight"]} if "weight" in attributes else {}
            self.open.append((tag, (attributes["source"], attributes["target"]), values))
        elif self.open:
            kind, _, values = self.open[-1]
            if tag == "attvalue":
                key = attributes.get("id") if "for" not in attributes else None
                key = key or attributes["for"]
                values[self.titles.get((kind, key), key)] = attributes.get("value", "")
            elif tag == "position" and kind == "node":
                values.update(x=attributes.get("x", ""), y=attributes.get("y", ""))

    def end(self, tag: str, text: str) -> None:
        if tag == "default" and self.attribute:
            self.defaults.setdefault(self.attribute_class, {})[self.attribute] = text
        elif tag in ("node", "edge"):
            _, ids, values = self.open.pop()
            values = self.defaults.get(tag, {}) | values
            if tag == "edge":
                values.pop("networkx_key", None)
                self.draft.connect(ids[0], ids[1], values)
            else:
                if values["label"] == ids[0]:
                    del values["label"]
                self.draft.declare(ids[0], values)
