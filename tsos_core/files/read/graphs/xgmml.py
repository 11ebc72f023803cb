"""XGMML, as Cytoscape writes it. The graphs inside groups are flattened."""

from tsos_core.files.read.common.draft import Draft

_OWN = ("SUID", "selected", "shared name", "canonicalName")  # Cytoscape's bookkeeping


class Xgmml:
    title = "XGMML"

    def __init__(self) -> None:
        self.draft = Draft()
        self.tags: list[str] = []
        self.open: list[tuple[tuple[str, ...], dict[str, str]]] = []  # ids, and values

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.tags[-1] if self.tags else ""
        self.tags.append(tag)
        if tag in ("node", "edge"):
            ids: tuple[str, ...] = ()
            keys = ["source", "target"] if tag == "edge" else ["id"]
            has_link = any(key.endswith("href") for key in attributes)
            if keys[0] in attributes or not has_link:  # else it is declared elsewhere
                ids = tuple(attributes[key] for key in keys)
            inline = ("label", "name") if tag == "node" else ("weight",)
            self.open.append((ids, {key: attributes[key] for key in inline if key in attributes}))
        elif tag == "att" and parent in ("node", "edge") and "value" in attributes:
            name = attributes.get("name", "")
            if name and name not in _OWN and not name.startswith("__"):
                self.open[-1][1][name] = attributes["value"]
        elif (tag, parent) in (("graphics", "node"), ("center", "graphics")) and self.open:
            self.open[-1][1].update({axis: attributes[axis] for axis in "xy" if axis in attributes})

    def end(self, tag: str, text: str) -> None:
        self.tags.pop()
        if tag in ("node", "edge"):
            ids, values = self.open.pop()
            if len(ids) == 2:
                self.draft.connect(ids[0], ids[1], values)
            elif ids:
                if values.get("name") == values.get("label"):
                    values.pop("name", None)
                self.draft.declare(ids[0], values)
