"""All that a student has set in a step, kept as the text of its address.

Stored links rely on these fields. One that makes no sense is left out, with a message.
Three more are about the whole lesson: `path=short` takes the short path, `embed=true` shows a step
with no navigation, and `sheet=short` or `sheet=full` is a path's question sheet.

case : one of the step's examples. In the sandbox: triangles, barbell, star, path or blank.
reveal : 1 for the answer in place of the question.
guess : the prediction, which is a choice, an edge, or node ids joined by dots.
node, edge, stage : the chosen node, the chosen edge (1-32), and the open tab, from 1.
tau, delta, each, mu : the sliders.
seeds, blue : clicked seeds, and the members coloured blue in step 1, as ids joined by dots.
switched : the members whose colour was switched in step 4a, likewise.
hints, method, part : the challenge's open hint, the method beside ours, the sandbox's open part.
net : the sandbox's drawing, as in A100.200_B300.200_AB2.5. Each node's letter comes with x and y on
    a sheet of 1000 by 800, and then each edge's letters with its weight, unless that is 1.
blue, orange, painted : in the sandbox, the letters of the seeds, and of one's own cut's blue nodes.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

import streamlit as st

from tsos_app.session.visit import Visit
from tsos_core.graph.network import Network

_FIELDS = (
    *("case", "reveal", "guess", "node", "edge", "stage", "seeds", "hints", "method"),
    *("tau", "delta", "each", "mu", "net", "blue", "orange", "painted", "part", "switched"),
)


def path_of(visit: Visit) -> str:
    return visit.pages.get("lesson path", "full")


def is_embedded() -> bool:
    """Streamlit takes `embed` out of the address that it hands over."""
    return bool(st.context.is_embedded)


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
        path = {} if (name := path_of(self.visit)) == "full" else {"path": name}
        embed = {"embed": "true"} if is_embedded() else {}
        return urlencode({"step": self.step, **self.fields, **path, **embed})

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
