"""All that a student has set in a step, kept as the text of its address. See docs/formats.md."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from tsos_app.session.visit import Visit
from tsos_core.graph.network import Network

_FIELDS = (
    *("case", "reveal", "guess", "node", "edge", "stage", "seeds", "hints", "method"),
    *("tau", "delta", "each", "mu", "net", "blue", "orange", "painted", "part"),
)


@dataclass
class Address:
    """Anyone can write one, so each reading checks its field. `dropped` names the faulty ones."""

    visit: Visit
    step: str
    dropped: list[str] = field(default_factory=list)

    @property
    def fields(self) -> Mapping[str, str]:
        return self.visit.pages.get(f"lesson {self.step}", {})

    @property
    def query(self) -> str:
        return urlencode({"step": self.step, **self.fields})

    def replace(self, fields: Mapping[str, str]) -> None:
        known = {name: fields[name] for name in _FIELDS if name in fields}
        self.visit.pages[f"lesson {self.step}"] = known

    def set(self, **changes: str | None) -> None:
        """None takes a field out."""
        changed = {**self.fields, **changes}
        self.replace({name: text for name, text in changed.items() if text is not None})

    def drop(self, name: str) -> None:
        self.dropped.append(name)
        self.set(**{name: None})

    def choice(self, name: str, options: Collection[str], default: str = "") -> str:
        if name in self.fields and self.fields[name] not in options:
            self.drop(name)
        return self.fields.get(name, default)

    def number(self, name: str, low: float, high: float, start: float, step: float) -> float:
        """The nearest of a slider's stops."""
        try:
            value = float(self.fields.get(name, start))
        except ValueError:
            value = float("nan")
        if not low <= value <= high:
            self.drop(name)
            value = start
        return type(start)(round(low + round((value - low) / step) * step, 6))

    def nodes(self, name: str, network: Network) -> list[int]:
        ids = dict.fromkeys(filter(None, self.fields.get(name, "").split(".")))
        if not all(node in network.index for node in ids):
            self.drop(name)
            return []
        return [network.index[node] for node in ids]

    def set_nodes(self, name: str, network: Network, nodes: Iterable[int]) -> None:
        self.set(**{name: ".".join(network.nodes[node] for node in nodes) or None})
