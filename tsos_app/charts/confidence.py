"""Each candidate's π against its community's threshold."""

import numpy as np

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.state.workspace import Workspace
from tsos_core.analysis.nodes import candidates
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE

_MOST_COMMUNITIES = 12
_MOST_POINTS = 100
_CROWD = 100
_MOST_NAMED = 10


def confidence_chart(
    workspace: Workspace, result: Result, active: int | None, height: int
) -> Figure:
    """One strip a community. Where there are many, it shows the dozen with the active one."""
    stage, labels = result.stages[0], workspace.labels
    slots = [slot for slot in workspace.names if slot in result.communities]
    page = slots.index(active) // _MOST_COMMUNITIES if active is not None and active in slots else 0
    slots = slots[page * _MOST_COMMUNITIES :][:_MOST_COMMUNITIES]
    nodes, values = candidates(stage)
    points: dict[bool, list[tuple[float, float, str, str]]] = {True: [], False: []}
    bars: list[tuple[float | None, float | None]] = []
    for place, slot in enumerate(slots):
        column = result.communities.index(slot)
        own = np.flatnonzero(stage.assignment[nodes] == column)
        own = own[np.argsort(-values[own], kind="stable")]
        own = own[:: len(own) // _MOST_POINTS + 1]  # evenly, so that both sides of the bar show
        for rank, i in enumerate(own):
            x = place + 0.76 * ((rank + 0.5) / len(own) - 0.5)
            added = bool(stage.added_assignment[nodes[i]] != NONE)
            points[added].append((x, float(values[i]), labels[nodes[i]], workspace.colours[slot]))
        level = float(stage.threshold[column])
        bars += [(place - 0.45, level), (place + 0.45, level), (None, None)]

    named, is_crowded = len(nodes) <= _MOST_NAMED, len(nodes) > _CROWD
    rim = 0 if is_crowded else 1  # grey rims would be all that one sees of a crowd
    traces = [
        {
            "type": "scatter",
            "showlegend": False,
            "mode": "markers+text" if named else "markers",
            "x": [point[0] for point in chosen],
            "y": [point[1] for point in chosen],
            "text": [literal(point[2], 10) for point in chosen],
            "hovertext": [f"{literal(point[2])}: π = {point[1]:.4g}" for point in chosen],
            "hoverinfo": "text",
            "textposition": "top center",
            "cliponaxis": False,
            "marker": {
                "symbol": "diamond" if added else "circle-open",
                "size": 11 if named else 5 if is_crowded else 7,
                "color": [point[3] for point in chosen],
                "line": {"width": rim if added else 1 + rim / 2, "color": GREY},
            },
        }
        for added, chosen in points.items()
    ]
    threshold = {
        "type": "scatter",
        "name": "the bar",
        "mode": "lines",
        "x": [x for x, _ in bars],
        "y": [y for _, y in bars],
        "line": {"color": GREY, "width": 2.5},
        "hovertemplate": "the bar: %{y:,.4~g}<extra></extra>",
    }
    keys = [
        {
            "type": "scatter",
            "mode": "markers",
            "x": [None],
            "y": [None],
            "name": name,
            "marker": {"symbol": symbol, "color": GREY, "size": 9},
        }
        for name, symbol in (("added", "diamond"), ("not added", "circle-open"))
    ]
    top = (
        max([*(y or 0 for _, y in bars), *(p[1] for chosen in points.values() for p in chosen)])
        or 1
    )
    names = [literal(workspace.names[slot], 14) if len(slots) <= 3 else "" for slot in slots]
    return figure(
        [threshold, *traces, *keys],
        height,
        xaxis={
            "tickvals": list(range(len(slots))),
            "ticktext": names,
            "showgrid": False,
            "zeroline": False,
        },
        yaxis={
            "title": {"text": "π", "standoff": 4},
            "range": [-0.05 * top, (1.25 if named else 1.08) * top],
        },
    )
