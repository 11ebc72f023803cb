"""An attribute's values in each community, as stacked bars."""

from collections.abc import Sequence

import numpy as np

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.ui.palette import AMOUNT
from tsos_core.analysis.truth import Truth
from tsos_core.support.arrays import Ints

_MOST_ROWS = 20
# Paler than the communities' colours, which they do not stand for.
_VALUE_COLOURS = (
    "#8dd3c7",
    "#bebada",
    "#fb9a8f",
    "#80b1d3",
    "#fdc98a",
    "#b3de69",
    "#fccde5",
    "#c9a27e",
)


def attribute_chart(table: Ints, names: Sequence[str], groups: Truth, is_ordered: bool) -> Figure:
    """`table` counts each value in each named community. A last bar has all of them together."""
    rows = np.sort(np.argsort(-table.sum(axis=1), kind="stable")[:_MOST_ROWS])
    counts = np.vstack([table[rows], table.sum(axis=0)])
    labels = [*(literal(names[row], 20) for row in rows), "All"]
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    shown = np.sort(np.argsort(-shares.sum(axis=0), kind="stable")[: len(_VALUE_COLOURS)])
    steps = np.linspace(0, len(AMOUNT) - 1, len(shown)).astype(int)
    colours = [AMOUNT[step] for step in steps] if is_ordered else _VALUE_COLOURS
    bars = [(groups.names[value], counts[:, value], colours[n]) for n, value in enumerate(shown)]
    if len(shown) < len(groups.names):
        bars.append(("the rest", counts.sum(axis=1) - counts[:, shown].sum(axis=1), GREY))
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": literal(name, 24),
            "x": (numbers / np.maximum(counts.sum(axis=1), 1)).tolist(),
            "y": list(range(len(labels))),
            "hovertext": [
                f"{n:,} of {whole:,}: {literal(name)}"
                for n, whole in zip(numbers, counts.sum(axis=1), strict=True)
            ],
            "hoverinfo": "text",
            "marker": {"color": colour},
        }
        for name, numbers, colour in bars
    ]
    return figure(
        traces,
        110 + 24 * len(labels),
        barmode="stack",
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"},
        xaxis={"tickformat": ".0%", "range": [0, 1]},
        yaxis={"tickvals": list(range(len(labels))), "ticktext": labels, "autorange": "reversed"},
    )
