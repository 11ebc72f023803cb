"""Where the nodes of a workspace are drawn, by its layout and its narrowing."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.drawing import Drawing, can_be_drawn, drawing_at, drawing_of, has_positions
from tsos_app.session.cache import Cache
from tsos_app.state.workspace import Layout, Workspace
from tsos_core.analysis.attributes import numbers_of
from tsos_core.graph.network import Network, derived
from tsos_core.layout import layout
from tsos_core.layout.grouped import grouped_layout
from tsos_core.layout.spacing import CANVAS
from tsos_core.method.settings import AUTO
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress, silent

_LONGITUDES = ("longitude", "lon", "lng", "long")
_LATITUDES = ("latitude", "lat")


def drawing_for(workspace: Workspace, progress: Progress = silent) -> Drawing:
    network, choice = workspace.network, workspace.layout
    if choice.kind == AUTO and not workspace.filters:
        return drawing_of(network, progress)
    drawings: Cache[Drawing] = derived(network, "drawings", lambda: Cache(4, 1 << 28))
    if (drawing := drawings.get(choice)) is None:
        drawing = drawing_at(network, _positions(workspace, progress))
        drawings.put(choice, drawing, 40 * len(network.edges))
    return drawing


def _positions(workspace: Workspace, progress: Progress) -> Floats:
    """Narrowing leaves the nodes where they were, unless they are laid out afresh."""
    network, whole, choice = workspace.network, workspace.dataset.network, workspace.layout
    is_drawable = can_be_drawn(whole)
    if workspace.is_laid_out_afresh or not is_drawable:
        return layout(network, progress)
    if workspace.filters:
        everyone = drawing_for(replace(workspace, filters=()), progress).positions
        return everyone[[whole.index[node] for node in network.nodes]]
    if choice.kind == "attributes":
        return _by_attributes(whole, choice)
    if choice.kind == "grouped":
        return grouped_layout(
            whole, np.array(choice.groups), drawing_of(whole, progress).positions, progress
        )
    if choice.kind in ("ours", "afresh") and has_positions(whole):
        return layout(whole, progress)
    return drawing_of(whole, progress).positions


def map_axes(network: Network) -> tuple[str, str] | None:
    """The attributes that hold longitude and latitude, if there are such."""

    def find(words: tuple[str, ...], most: float) -> str | None:
        for name in network.attributes:
            values = numbers_of(network, name) if name.strip().casefold() in words else None
            if values is not None and np.nanmax(np.abs(values)) <= most:
                return name
        return None

    across, up = find(_LONGITUDES, 360), find(_LATITUDES, 90)
    return (across, up) if across and up else None


def _by_attributes(network: Network, choice: Layout) -> Floats:
    """Larger values go right and up. Nodes that lack either stand in a row underneath."""
    nothing = np.full(len(network.nodes), np.nan)
    x, y = (nothing if (v := numbers_of(network, name)) is None else v for name in choice.axes)
    known = np.isfinite(x) & np.isfinite(y)
    points = np.zeros((len(x), 2))
    if known.any():
        points[known] = np.column_stack([x[known], -y[known]])
        if choice.axes == map_axes(network):
            points[known, 0] = _unwrapped(x[known]) * np.cos(np.radians(np.median(y[known])))
        else:
            points[known] /= np.abs(points[known]).max(axis=0).clip(1e-300)
            points[known] *= CANVAS / np.ptp(points[known], axis=0).clip(1e-12)
    low, high = (
        (points[known].min(axis=0), points[known].max(axis=0)) if known.any() else ([0, 0], [1, 0])
    )
    points[~known, 0] = np.linspace(low[0], high[0], (~known).sum())
    points[~known, 1] = high[1] + 0.06 * (high[0] - low[0] or 1)
    return points


def _unwrapped(longitudes: Floats) -> Floats:
    """Cut at the widest empty stretch of the globe, and not at the date line."""
    ordered = np.sort(longitudes % 360)
    west = np.roll(ordered, -1)[np.diff(ordered, append=ordered[0] + 360).argmax()]
    return (longitudes % 360 - west) % 360
