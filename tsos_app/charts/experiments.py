"""Charts of an experiment's trials, each with their spread."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from tsos_app.charts import GREY, Figure, figure, literal
from tsos_app.ui.palette import PALETTE
from tsos_core.experiments import METRICS, Row, Study
from tsos_core.experiments.studies import DIFFUSION

_COLOURS = {"TVRF": PALETTE[1], "TSOS": PALETTE[0], DIFFUSION: PALETTE[2]}
_AXES = {"tau": "τ", "delta": "δ", "stages": "stages", "seeds": "seeds"}


def _series(
    lines: pd.DataFrame, x: Sequence[Any], metric: str, name: str, colour: str
) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": name,
        "x": list(x),
        "y": lines[metric].tolist(),
        "error_y": {
            "array": lines[f"{metric}_sd"].tolist(),
            "color": colour,
            "thickness": 1.3,
            "width": 3,
        },
        "marker": {"color": colour, "size": 6 if colour == _COLOURS[DIFFUSION] else 10},
        "hovertemplate": "%{y:.4g} ± %{error_y.array:.2g}",
    }


def table_chart(summary: pd.DataFrame, metric: str) -> Figure:
    """Filled marks were measured here; hollow ones are the paper's."""
    cases = list(dict.fromkeys(zip(summary["network"], summary["seeds"], strict=True)))
    order = [(method, source) for method in _COLOURS for source in ("published", "measured")]
    groups = dict(list(summary.dropna(subset=metric).groupby(["method", "source"])))
    shown = [key for key in order if key in groups]
    traces = []
    for place, (method, source) in enumerate(shown):
        lines = groups[method, source]
        shift = 0.13 * (place - (len(shown) - 1) / 2)
        x = [
            cases.index(case) + shift for case in zip(lines["network"], lines["seeds"], strict=True)
        ]
        trace = _series(lines, x, metric, f"{method}, {source}", _COLOURS[method])
        trace["marker"] |= (
            {"symbol": "square-open", "line": {"width": 2}} if source == "published" else {}
        )
        traces.append(trace | {"mode": "markers"})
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
    """One network's score against the setting that the study varies."""
    traces = [
        _series(lines, lines[study.varied], metric, str(method), _COLOURS[str(method)])
        | {"mode": "lines+markers", "line": {"dash": "dot" if method == DIFFUSION else "solid"}}
        for method, lines in summary.groupby("method", sort=False)
    ]
    axis = {
        "title": {"text": _AXES[study.varied]},
        "tickvals": sorted(set(summary[study.varied])),
        "zeroline": False,
    }
    return figure(
        traces, 255, showlegend=True, xaxis=axis, yaxis={"title": {"text": METRICS[metric]}}
    )


def expansion_chart(rows: Sequence[Row], metric: str) -> Figure:
    """One network's trials: the scores above, and the seeds before and after expansion below."""
    traces: list[dict[str, Any]] = []
    for method, seeds in (("TVRF", "seeds before"), ("TSOS", "seeds after")):
        own = [row for row in rows if row["method"] == method]
        common = {"x": [row["trial"] for row in own], "marker": {"color": _COLOURS[method]}}
        scores, counts = ([row[name] for row in own] for name in (metric, "seeds_after"))
        traces.append(
            common
            | {
                "type": "scatter",
                "mode": "lines+markers",
                "name": method,
                "y": scores,
                "yaxis": "y2",
            }
        )
        traces.append(common | {"type": "bar", "name": seeds, "y": counts, "opacity": 0.7})
    return figure(
        traces,
        270,
        xaxis={"title": {"text": "trial"}, "dtick": 1},
        yaxis={"title": {"text": "seeds"}, "domain": [0, 0.42]},
        yaxis2={"title": {"text": METRICS[metric]}, "domain": [0.5, 1], "fixedrange": True},
    )
