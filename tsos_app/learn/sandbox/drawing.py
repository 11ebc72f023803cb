"""What is in the sandbox: a sketch, its seeds and the student's own cut."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from string import ascii_uppercase

from tsos_app.learn.examples import PAPER
from tsos_app.state.dataset import drawn_dataset
from tsos_app.state.sketch import SHEET, Sketch, read_sketch
from tsos_app.state.workspace import Community, Workspace
from tsos_core.errors import InputError

SIDES = (Community(0, "Blue"), Community(1, "Orange"))
STARTS = {  # a title, the nodes, the edges, and the blue and the orange seed
    "triangles": (
        "Two triangles",
        "A100.200_B100.600_C360.400_D640.400_E900.200_F900.600",
        "AB_AC_BC_CD_DE_DF_EF",
        "AF",
    ),
    "barbell": (
        "Barbell",
        "A0.400_B180.80_C180.720_D320.400_E500.250_F680.400_G820.80_H820.720_I1000.400",
        "AB_AC_AD_BC_BD_CD_DE_EF_FG_FH_FI_GH_GI_HI",
        "AI",
    ),
    "star": (
        "Star",
        "A500.400_B160.400_C330.110_D670.110_E840.400_F670.690_G330.690",
        "AB_AC_AD_AE_AF_AG",
        "BE",
    ),
    "path": (
        "Path",
        "A40.550_B190.250_C345.550_D500.250_E655.550_F810.250_G960.550",
        "AB_BC_CD_DE_EF_FG",
        "AG",
    ),
    "blank": ("Blank sheet", "", "", ""),
}
_TYPED_EDGE = re.compile(r"([A-Z])[-–]?([A-Z])[:=]?([0-9]*\.?[0-9]+)?")


@dataclass(frozen=True)
class Drawing:
    """`blue` and `orange` are the seeds. In the student's cut, `painted` are blue too."""

    sketch: Sketch
    blue: str = ""
    orange: str = ""
    painted: str = ""

    @property
    def fields(self) -> dict[str, str]:
        """For an address. Names of nodes that are gone are left out, and no seed has two sides."""
        nodes = sorted(self.sketch.places)
        return {
            "net": self.sketch.text,
            "blue": "".join(node for node in nodes if node in self.blue),
            "orange": "".join(n for n in nodes if n in self.orange and n not in self.blue),
            "painted": "".join(node for node in nodes if node in self.painted),
        }

    @property
    def workspace(self) -> Workspace:
        dataset, fields = drawn_dataset(self.sketch), self.fields
        index = dataset.network.index
        seeds = {
            index[n]: slot for slot, side in enumerate(("blue", "orange")) for n in fields[side]
        }
        return Workspace(dataset, SIDES, seeds, PAPER)

    def with_next_seed(self, node: str) -> "Drawing":
        """From no seed to blue, to orange, and back."""
        if node in self.blue:
            return replace(self, blue=self.blue.replace(node, ""), orange=self.orange + node)
        if node in self.orange:
            return replace(self, orange=self.orange.replace(node, ""))
        return replace(self, blue=self.blue + node)

    def with_painted(self, node: str) -> "Drawing":
        if node in self.blue + self.orange:
            raise InputError(f"{node} is a seed, so its colour is fixed. Change it with Seed.")
        return replace(self, painted="".join(set(self.painted) ^ {node}))

    @property
    def typed(self) -> str:
        """The edges as one would type them."""
        return " ".join(
            e if w == 1 else f"{e}:{w:g}" for e, w in sorted(self.sketch.weights.items())
        )

    def with_typed(self, text: str) -> "Drawing":
        """These edges only. A node that is new takes a free place on a ring."""
        sketch = replace(self.sketch, weights={})
        for word in re.findall(r"[^\s,;]+", text.upper()):
            if not (edge := _TYPED_EDGE.fullmatch(word)):
                raise InputError(f"{word!r:.30} is no edge. Write two letters, as in AB or AB:2.5.")
            for node in (edge[1], edge[2]):
                sketch = (
                    sketch if node in sketch.places else sketch.placed(node, *_free_place(sketch))
                )
            sketch = sketch.tied(edge[1], edge[2], float(edge[3] or 1))
        return replace(self, sketch=sketch)


def _free_place(sketch: Sketch) -> tuple[float, float]:
    turns = [2 * math.pi * step / len(ascii_uppercase) for step in range(len(ascii_uppercase))]
    ring = [(SHEET[0] * (1 - math.cos(t)) / 2, SHEET[1] * (1 - math.sin(t)) / 2) for t in turns]
    taken = sketch.places.values()
    return max(ring, key=lambda place: min((math.dist(place, at) for at in taken), default=0))


def start_from(name: str) -> Drawing:
    _, nodes, edges, seeds = STARTS[name]
    return Drawing(read_sketch(f"{nodes}_{edges}"), *seeds)


def read_drawing(fields: Mapping[str, str]) -> Drawing:
    names = (fields.get(name, "") for name in ("blue", "orange", "painted"))
    return Drawing(read_sketch(fields.get("net", "")), *names)
