"""An attribute's values in each community, as stacked bars."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.ui.palette import blend
from tsos_core.analysis.truth import Truth
from tsos_core.support.arrays import Ints

_MOST_ROWS = 20
_MOST_VALUES = 8
# Any hue would be taken for a community's, so values that are none's get greys and patterns.
_GREYS = ("#c5cad3", "#7d8696")
_PATTERNS = ("", "", "/", "/", ".", ".", "x", "x")
_LOW_TO_HIGH = ("#dfe3ea", "#4a5363")


def attribute_chart(
    table: Ints, names: Sequence[str], colours: Sequence[str], groups: Truth, is_ordered: bool
) -> Figure:
    """`table` counts each value in each named community. A last bar has all of them together."""
    rows = np.sort(np.argsort(-table.sum(axis=1), kind="stable")[:_MOST_ROWS])
    counts = np.vstack([table[rows], table.sum(axis=0)])
    labels = [*(literal(names[row], 20) for row in rows), "All"]
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    shown = np.sort(np.argsort(-shares.sum(axis=0), kind="stable")[:_MOST_VALUES])
    markers = _shades(len(shown)) if is_ordered else _markers(table, shown, colours)
    bars = [(groups.names[value], counts[:, value], markers[n]) for n, value in enumerate(shown)]
    if len(shown) < len(groups.names):
        rest = counts.sum(axis=1) - counts[:, shown].sum(axis=1)
        bars.append(("the rest", rest, {"color": GREY, "opacity": 0.25}))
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
            "marker": marker,
        }
        for name, numbers, marker in bars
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


def _shades(count: int) -> list[dict[str, Any]]:
    return [{"color": blend(*_LOW_TO_HIGH, share)} for share in np.linspace(0, 1, count).tolist()]


def _markers(table: Ints, values: Ints, colours: Sequence[str]) -> list[dict[str, Any]]:
    """A value takes a community's colour if each of the two is mostly found with the other."""
    markers: list[dict[str, Any]] = []
    greys = 0
    for value in values:
        home = int(table[:, value].argmax())
        if table[home].argmax() == value:
            markers.append({"color": colours[home]})
        else:
            markers.append({"color": _GREYS[greys % 2], "pattern": {"shape": _PATTERNS[greys]}})
            greys += 1
    return markers
