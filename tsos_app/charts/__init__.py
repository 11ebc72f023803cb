"""Plotly charts, as plain dictionaries: they cost nothing until one is shown."""

from collections.abc import Sequence
from html import escape
from importlib import import_module
from typing import Any

import streamlit as st

from tsos_app.ui.palette import ON_DARK

Figure = dict[str, Any]
GREY = "#8b95a5"  # readable on the light page and on the dark one


def literal(text: object, most: int = 60) -> str:
    """A user's text for Plotly, which would read tags in it."""
    text = str(text)
    if len(text) > most:  # long names often differ only at their ends
        text = text[: most - most // 3 - 1] + "…" + text[-(most // 3) :]
    return escape(text, quote=False)


def figure(traces: Sequence[dict[str, Any]], height: int, **layout: Any) -> Figure:
    for axis in ("xaxis", "yaxis"):
        layout[axis] = {"fixedrange": True, "automargin": True} | layout.get(axis, {})
    common = {
        "height": height,
        "margin": {"l": 4, "r": 4, "t": 8, "b": 4},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
    }
    return {"data": list(traces), "layout": common | layout}


def _on_dark(part: Any, key: str = "") -> Any:
    """With the communities' colours as the board draws them on a dark page."""
    if isinstance(part, dict):
        return {name: _on_dark(value, name) for name, value in part.items()}
    if isinstance(part, list) and key in ("data", "color"):
        return [_on_dark(item, key) for item in part]
    return ON_DARK.get(part, part) if key == "color" and isinstance(part, str) else part


def show_chart(chart: Figure, key: str, **options: Any) -> None:
    import_module("pandas")  # Plotly would use it half loaded, if another thread were loading it
    height = chart["layout"]["height"]
    if st.context.theme.type == "dark":
        chart = _on_dark(chart)
    st.plotly_chart(chart, key=key, height=height, config={"displayModeBar": False}, **options)
