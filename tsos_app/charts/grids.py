"""The two heat maps: a partition against the truth, and a score by τ and δ."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from tsos_app.charts import Figure, figure, literal
from tsos_app.ui.palette import AMOUNT
from tsos_core.analysis.truth import Truth, match_through_seeds, overlap
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints

_MOST_WRITTEN = 16
_LEAST_SPAN = 0.15  # of the map's colours, so that a trifling difference looks like one
_MOST_NAMED = 24  # past this the names would overlap, and hovering gives them


def _axis(title: str, names: Sequence[str], **more: Any) -> dict[str, Any]:
    ticks = {"tickvals": list(range(len(names))), "ticktext": list(names)}
    more["showticklabels"] = len(names) <= _MOST_NAMED
    return {"title": {"text": title}, "showgrid": False, "zeroline": False, **ticks, **more}


def _heat(values: Any, text: Any, **more: Any) -> dict[str, Any]:
    scale = [[place / (len(AMOUNT) - 1), colour] for place, colour in enumerate(AMOUNT)]
    look = {"colorscale": scale, "showscale": False, "xgap": 2, "ygap": 2}
    return {"type": "heatmap", "z": values, "text": text, "texttemplate": "%{text}", **look, **more}


def confusion_chart(result: Result, assignment: Ints, truth: Truth) -> Figure:
    """Rows are the user's communities, in the order of the true ones that they stand for."""
    count = len(result.communities)
    matched = np.append(match_through_seeds(result, truth), NONE)
    table = overlap(np.where(assignment == NONE, count, assignment), count + 1, truth)
    rows = sorted(
        range(count + bool(table[count].any())), key=lambda k: (matched[k] == NONE, matched[k])
    )
    titles = ["Other" if name is None else name for name in (*result.communities, "unreached")]
    names = [titles[row] for row in rows]
    written = max(len(rows), len(truth.names)) <= _MOST_WRITTEN
    tick = " ✓" if len(truth.names) <= 7 else "✓"
    text = [
        [
            f"{n}{tick * bool(matched[row] == column)}" if n and written else ""
            for column, n in enumerate(table[row])
        ]
        for row in rows
    ]
    hover = [
        [
            f"{n:,} in {literal(name)}, truly {literal(true)}"
            for true, n in zip(truth.names, table[row], strict=True)
        ]
        for name, row in zip(names, rows, strict=True)
    ]
    values = [[int(n) or None for n in table[row]] for row in rows]
    return figure(
        [
            _heat(
                values,
                text,
                hovertext=hover,
                hoverinfo="text",
                hoverongaps=False,
                zmin=0,
                zmax=int(table.max()),
            )
        ],
        min(400, 130 + 45 * len(rows)),
        xaxis=_axis("true community", [literal(name, 14) for name in truth.names]),
        yaxis=_axis("yours", [literal(name, 16) for name in names], autorange="reversed"),
    )


def map_chart(
    taus: Sequence[float],
    deltas: Sequence[float],
    scores: Mapping[tuple[float, float], float | None],
    as_percent: bool,
    used: tuple[float, float] | None,
) -> Figure:
    """A heat map takes no clicks, so a transparent point lies on each cell."""
    values = [[scores.get((tau, delta)) for tau in taus] for delta in deltas]
    text = [
        ["" if v is None else f"{100 * v:.1f}" if as_percent else f"{v:z.3f}" for v in row]
        for row in values
    ]
    known = [score for score in scores.values() if score is not None] or [0.0]
    lowest = min(*known, max(known) - _LEAST_SPAN)
    cells = [(x, y) for x in range(len(taus)) for y in range(len(deltas))]
    targets = {
        "type": "scatter",
        "mode": "markers",
        "x": [x for x, _ in cells],
        "y": [y for _, y in cells],
        "hovertext": [f"τ = {taus[x]:g}, δ = {deltas[y]:g}" for x, y in cells],
        "hoverinfo": "text",
        "marker": {"symbol": "square", "size": 54, "color": "rgba(0,0,0,0)"},
    }
    frames = [
        {
            "type": "rect",
            "x0": x - 0.5,
            "x1": x + 0.5,
            "y0": y - 0.5,
            "y1": y + 0.5,
            "line": {"color": "#22c3d6", "width": 4},
        }
        for x, y in cells
        if (taus[x], deltas[y]) == used
    ]
    return figure(
        [_heat(values, text, hoverinfo="skip", zmin=lowest, zmax=max(known)), targets],
        390,
        showlegend=False,
        shapes=frames,
        xaxis=_axis("τ", [f"{tau:g}" for tau in taus], range=[-0.55, len(taus) - 0.45]),
        yaxis=_axis("δ", [f"{delta:g}" for delta in deltas], range=[-0.55, len(deltas) - 0.45]),
    )
