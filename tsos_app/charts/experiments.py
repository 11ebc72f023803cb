"""Charts of an experiment's trials, each with their spread."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.ui.palette import PALETTE
from tsos_core.experiments import METRICS, Row, Study
from tsos_core.experiments.running import heading_of
from tsos_core.experiments.studies import AUTO_PRIOR, DIFFUSION, FITTED_TSOS, FITTED_TVRF

_COLOURS = {
    FITTED_TVRF: PALETTE[1],
    FITTED_TSOS: PALETTE[1],
    "TVRF": PALETTE[0],
    "TSOS": PALETTE[0],
    DIFFUSION: PALETTE[3],
    AUTO_PRIOR: PALETTE[2],
}
_AXES = {"tau": "τ", "delta": "δ", "stages": "stages", "seeds": "seeds"}


def _marker(method: str, colour: str) -> dict[str, Any]:
    """Hollow for one stage, and filled for two."""
    symbol = {DIFFUSION: "square", AUTO_PRIOR: "diamond"}.get(method, "circle")
    if method.startswith("TVRF"):
        return {"color": colour, "size": 8, "symbol": "circle-open", "line": {"width": 2}}
    return {"color": colour, "size": 9 if symbol == "circle" else 7, "symbol": symbol}


def _name(study: Study, method: str) -> str:
    group, name = heading_of(study, method)
    return (
        f"{name}, {group[0].lower()}{group[1:].split(',')[0]}"
        if "TVRF" in study.methods and " " not in name
        else name
    )


def table_chart(study: Study, summary: pd.DataFrame, metric: str) -> Figure:
    """Each case's means and standard deviations, with the published ones first and in grey."""
    cases = list(dict.fromkeys(zip(summary["network"], summary["seeds"], strict=True)))
    order = [("TVRF", "published"), ("TSOS", "published"), *((m, "measured") for m in _COLOURS)]
    groups = dict(list(summary.dropna(subset=metric).groupby(["method", "source"])))
    shown = [key for key in order if key in groups]
    traces = []
    for place, (method, source) in enumerate(shown):
        lines, published = groups[method, source], source == "published"
        shift, colour = (
            0.11 * (place - (len(shown) - 1) / 2),
            GREY if published else _COLOURS[method],
        )
        places = map(cases.index, zip(lines["network"], lines["seeds"], strict=True))
        spread = {
            "array": lines[f"{metric}_sd"].tolist(),
            "color": colour,
            "thickness": 1,
            "width": 0,
        }
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": _name(study, f"{method} (published)" if published else method),
                "x": [x + shift for x in places],
                "y": lines[metric].tolist(),
                "error_y": spread,
                "marker": _marker(method, colour),
                "hovertemplate": "%{y:.4g} ± %{error_y.array:.2g}",
            }
        )
    names = [f"{literal(network, 24)}<br>{seeds} seeds" for network, seeds in cases]
    bands = [
        {
            "type": "rect",
            "yref": "paper",
            "x0": x - 0.5,
            "x1": x + 0.5,
            "y0": 0,
            "y1": 1,
            "fillcolor": GREY,
            "opacity": 0.09,
            "line": {"width": 0},
            "layer": "below",
        }
        for x in range(0, len(cases), 2)
    ]
    ticks = {
        "tickvals": list(range(len(cases))),
        "ticktext": names,
        "range": [-0.5, len(cases) - 0.5],
    }
    return figure(
        traces or [{"type": "scatter"}],
        340,
        shapes=bands,
        showlegend=True,
        xaxis=ticks | {"showgrid": False, "zeroline": False},
        yaxis={"title": {"text": METRICS[metric]}},
    )


def study_chart(study: Study, summary: pd.DataFrame, metric: str) -> Figure:
    """One network's score against the setting that the study varies, in its 95 % band."""
    traces: list[dict[str, Any]] = []
    for method, lines in summary.groupby("method", sort=False):
        x, colour, trials = (
            lines[study.varied].tolist(),
            _COLOURS[str(method)],
            lines["trials"].min(),
        )
        means = lines[metric].to_numpy()
        if trials > 1:
            margin = (
                stdtrit(trials - 1, 0.975) * lines[f"{metric}_sd"].to_numpy() / (trials - 1) ** 0.5
            )
            best = 100 if metric == "accuracy" else 1
            outline = np.concatenate([means + margin, (means - margin)[::-1]]).clip(
                min(means.min(), 0), best
            )
            band = {"x": x + x[::-1], "y": outline.tolist(), "fill": "toself", "fillcolor": colour}
            traces.append(
                band | {"mode": "none", "opacity": 0.14, "showlegend": False, "hoverinfo": "skip"}
            )
        traces.append(
            {
                "mode": "lines+markers",
                "name": "the paper's prior" if method == "TSOS" else _name(study, str(method)),
                "x": x,
                "y": means.tolist(),
                "marker": _marker(str(method), colour),
                "line": {"color": colour, "dash": "solid" if method == "TSOS" else "dot"},
                "hovertemplate": "%{y:.4g}",
            }
        )
    axis = {
        "title": {"text": _AXES[study.varied]},
        "tickvals": sorted(set(summary[study.varied])),
        "zeroline": False,
    }
    return figure(
        traces, 255, showlegend=True, xaxis=axis, yaxis={"title": {"text": METRICS[metric]}}
    )


def expansion_chart(study: Study, rows: Sequence[Row], metric: str) -> Figure:
    """One case's trials: the scores above, and below the seeds of the first two methods."""
    traces: list[dict[str, Any]] = []
    for place, method in enumerate(study.methods):
        own = [row for row in rows if row["method"] == method]
        trials, colour = [row["trial"] for row in own], _COLOURS[method]
        line = {"color": colour, "width": 1.3, "dash": "dot" if place % 2 == 0 else "solid"}
        scores = {"x": trials, "y": [row[metric] for row in own], "yaxis": "y2", "line": line}
        marker = _marker(method, colour) | {"size": 6}
        traces.append(
            scores | {"mode": "lines+markers", "name": _name(study, method), "marker": marker}
        )
        if place < 2:
            bars = {"type": "bar", "x": trials, "y": [row["seeds_after"] for row in own]}
            name, fill = ("seeds after", colour) if place else ("seeds before", GREY)
            traces.append(
                bars | {"name": name, "marker": {"color": fill}, "opacity": 0.7, "legendrank": 2000}
            )
    return figure(
        traces,
        320,
        legend={"orientation": "h", "x": 0, "y": 1.08, "yanchor": "bottom"},
        xaxis={"title": {"text": "trial"}, "dtick": 1},
        yaxis={"title": {"text": "seeds"}, "domain": [0, 0.35]},
        yaxis2={"title": {"text": METRICS[metric]}, "domain": [0.43, 1], "fixedrange": True},
    )
