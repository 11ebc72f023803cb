"""A Sankey chart of the nodes' moves between two partitions."""

from collections.abc import Mapping, Sequence

import numpy as np

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.ui.palette import PALETTE
from tsos_core.support.arrays import Bools, Ints


def moves_chart(
    before: Ints,
    after: Ints,
    moved: Bools,
    names: Sequence[dict[int, str]],
    colours: Mapping[int, str],
) -> Figure:
    """`before` and `after` are slots, each with its names. Nodes that moved get strong bands."""
    pairs, counts = np.unique(np.column_stack([before, after, moved]), axis=0, return_counts=True)
    ends = [(side, slot) for side in (0, 1) for slot in np.unique(pairs[:, side]).tolist()]

    def colour(slot: int, opacity: float = 1) -> str:
        red, green, blue = bytes.fromhex(colours.get(slot, GREY if slot < 0 else PALETTE[slot])[1:])
        return f"rgba({red},{green},{blue},{opacity})"

    def label(side: int, slot: int) -> str:
        size = counts[pairs[:, side] == slot].sum()
        return f"{literal(names[side].get(slot, 'unreached'), 24)} ({size:,})"

    trace = {
        "type": "sankey",
        "valueformat": ",d",
        "textfont": {"shadow": "none"},
        "node": {
            "label": [label(*end) for end in ends],
            "color": [colour(slot) for _, slot in ends],
            "pad": max(2, min(14, 160 // len(ends))),
            "line": {"width": 0},
        },
        "link": {
            "source": [ends.index((0, slot)) for slot in pairs[:, 0]],
            "target": [ends.index((1, slot)) for slot in pairs[:, 1]],
            "value": counts.tolist(),
            "color": [colour(old, 0.65 if move else 0.2) for old, _, move in pairs],
        },
    }
    return figure([trace], 360)
