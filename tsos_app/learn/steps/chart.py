"""A small chart whose words are the page's own, so that they grow with a projector's screen.

Plotly sets its text in pixels, and the server does not know the screen.
"""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

import streamlit as st

from tsos_app.charts import GREY

Point = tuple[float, float]


@dataclass(frozen=True)
class Curve:
    points: Sequence[Point]
    colour: str = GREY
    width: float = 2.5


@dataclass(frozen=True)
class Label:
    """`side` is where the text lies from its point: "above", "below", "left", "right" or "on"."""

    point: Point
    text: str
    side: str = "on"
    colour: str = "inherit"


def show_chart(
    description: str,
    curves: Sequence[Curve],
    labels: Sequence[Label],
    x_ticks: Mapping[float, str],
    top: float,
) -> None:
    """x runs from 0 to 1, and y from 0 to `top`."""

    def place(point: Point) -> Point:
        return round(100 * point[0], 2), round(100 - 100 * point[1] / top, 2)

    lines = "".join(
        f'<polyline points="{" ".join(f"{x},{y}" for x, y in map(place, curve.points))}" '
        f'stroke="{curve.colour}" stroke-width="{curve.width}" vector-effect="non-scaling-stroke"/>'
        for curve in (Curve([(0, top), (0, 0), (1, 0)], width=2), *curves)
    )
    picture = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" fill="none" '
        f'preserveAspectRatio="none">{lines}</svg>'
    )
    ticks = [Label((x, 0), text, "below") for x, text in x_ticks.items()]
    ticks += [Label((0, y), f"{y:g}", "left") for y in (0, top / 2, top)]
    words = "".join(
        '<span class="{}" style="left:{}%;top:{}%;color:{}">{}</span>'.format(
            label.side, *place(label.point), label.colour, escape(label.text)
        )
        for label in (*ticks, *labels)
    )
    source = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
    st.html(
        f'<div class="small-chart"><img alt="{escape(description)}" src="{source}">{words}</div>'
    )
