"""A small network as SVG, for the question sheet, which has no board to draw it."""

from collections.abc import Mapping
from html import escape

import numpy as np

from tsos_app.canvas.scene import Overlay, Picture
from tsos_app.ui.palette import PALETTE
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Floats

_WIDTH, _TALLEST, _MARGIN = 520, 300, 50
_MOST_NAMED = 40
_PLAIN, _INK, _RED, _ACCENT = "#f1f3f6", "#1c2330", "#d11a2a", "#3552c4"


def picture_as_svg(
    network: Network, positions: Floats, picture: Picture, seeds: Mapping[int, int], crosses: bool
) -> str:
    span = np.ptp(positions, axis=0)
    scale = min((_WIDTH - 2 * _MARGIN) / span[0], _TALLEST / span[1])
    places = ((positions - positions.min(axis=0)) * scale + _MARGIN).round(1)
    radius = 10 if len(places) <= _MOST_NAMED else 4
    cut = set() if picture.marked_edges is None else set(picture.marked_edges)
    overlay = picture.overlay or Overlay()
    lit_edges, lit_nodes = dict(overlay.lit_edges), dict(overlay.lit_nodes)
    parts = []
    for edge, ((x, y), (u, v)) in enumerate(places[network.edges]):
        width = 1 if picture.edge_widths is None else 0.6 + picture.edge_widths[edge] / 60
        look = f'stroke="#99a" stroke-width="{width:.1f}"'
        if edge in cut:
            look = f'stroke="{_RED}" stroke-width="2.5"'
        elif edge in lit_edges:
            look = f'stroke="{_light(lit_edges[edge])}" stroke-width="7" opacity="0.5"'
        parts.append(f'<path d="M{x} {y}L{u} {v}" {look}/>')
        if picture.edge_texts:
            parts.append(_text((x + u) / 2, (y + v) / 2 - 8, picture.edge_texts[edge]))
    for node, (x, y) in enumerate(places):
        fill = PALETTE[seeds[node]] if node in seeds else _colour(picture, node)
        look = f'fill="{fill}" stroke="{_INK}" stroke-width="0.7"'
        if node in lit_nodes:
            light = _light(lit_nodes[node])
            parts.append(f'<circle cx="{x}" cy="{y}" r="20" fill="{light}" opacity="0.4"/>')
        if node in seeds:
            parts.append(_polygon(x, y, [1.8 * radius, radius] * 5, look))
        elif picture.added is not None and node in picture.added:
            parts.append(_polygon(x, y, [1.4 * radius] * 4, look))
        else:
            parts.append(f'<circle cx="{x}" cy="{y}" r="{radius}" {look}/>')
        if len(places) <= _MOST_NAMED:
            parts.append(_text(x, y, network.labels[node], "#fff" if fill == PALETTE[0] else _INK))
        if crosses and picture.wrong is not None and node in picture.wrong:
            parts.append(f'<path d="M{x + 6} {y - 14}l8 8m0 -8l-8 8" stroke="{_RED}"/>')
    for node, note in overlay.notes:
        x, y = places[node]
        parts += [_text(x, y + 27 + 13 * row, line) for row, line in enumerate(note.split("\n"))]
    height = round(span[1] * scale + 2 * _MARGIN)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" '
        'style="background:#fff" font-family="sans-serif" font-size="12" text-anchor="middle">'
        f"{''.join(parts)}</svg>"
    )


def _light(slot: int | None) -> str:
    return _ACCENT if slot is None else PALETTE[slot]


def _colour(picture: Picture, node: int) -> str:
    if picture.shades is not None:
        return picture.shade_colours[picture.shades[node]] if picture.shades[node] >= 0 else _PLAIN
    if picture.slots is not None and picture.slots[node] >= 0:
        return PALETTE[picture.slots[node]]
    return _PLAIN


def _polygon(x: float, y: float, radii: list[float], look: str) -> str:
    turns = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    corners = zip(x + np.sin(turns) * radii, y - np.cos(turns) * radii, strict=True)
    return f'<polygon points="{" ".join(f"{u:.1f},{v:.1f}" for u, v in corners)}" {look}/>'


def _text(x: float, y: float, text: str, colour: str = _INK) -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" fill="{colour}">{escape(text)}</text>'
