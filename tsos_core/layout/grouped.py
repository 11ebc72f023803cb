"""Layouts that go by communities: each one's members together, and one point for each."""

from dataclasses import replace

import numpy as np

from tsos_core.graph.network import Network, own_weights
from tsos_core.graph.subnetwork import subnetwork
from tsos_core.layout import layout
from tsos_core.layout.spacing import CANVAS
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent

_GAP = 1.18  # between two discs, as a multiple of their radii
_ROUNDS = 300


def grouped_layout(
    network: Network, groups: Ints, positions: Floats, progress: Progress = silent
) -> Floats:
    """Each group laid out by itself in a disc, near where `positions` had it."""
    groups = np.unique(groups, return_inverse=True)[1]
    sizes = np.bincount(groups)
    radii = np.sqrt(sizes + 2.0)
    centres = apart(centres_of(positions, groups, len(sizes)), radii)
    bare = replace(
        network, attributes={}, images=None, positions=None, weights=own_weights(network)
    )
    placed, shares = np.zeros((len(groups), 2)), np.append(0, sizes.cumsum()) / len(groups)
    for group, centre in enumerate(centres):
        members = groups == group
        points = layout(subnetwork(bare, members), part_of(progress, *shares[group : group + 2]))
        placed[members] = centre + radii[group] * _in_a_disc(points)
    return placed


def centres_of(positions: Floats, groups: Ints, count: int) -> Floats:
    sizes = np.maximum(np.bincount(groups, minlength=count), 1)
    return np.column_stack([np.bincount(groups, axis, count) / sizes for axis in positions.T])


def apart(points: Floats, radii: Floats) -> Floats:
    """Discs packed close without touching, each keeping its side of the others."""
    turns = np.arange(len(points)) * 2.4
    points = points - points.mean(axis=0)
    points = points / (np.abs(points).max() or 1) + 1e-3 * np.column_stack(
        [np.cos(turns), np.sin(turns)]
    )
    points *= np.sqrt((radii**2).sum())
    needed = _GAP * (radii[:, None] + radii) * (1 - np.eye(len(radii)))
    # Drawn in harder from above and below, the whole takes the canvas's shape.
    inward = 0.02 * (CANVAS.min() / CANVAS) ** 2
    for done in range(_ROUNDS):
        if done < _ROUNDS * 2 / 3:
            points *= 1 - inward
        offsets = points[:, None] - points
        distances = np.hypot(offsets[..., 0], offsets[..., 1]) + 1e-9
        points += 0.45 * np.einsum("ij,ijk->ik", np.maximum(needed / distances - 1, 0), offsets)
    return points


def _in_a_disc(points: Floats) -> Floats:
    """Directions and the order of distances stay, and the unit disc is filled evenly."""
    points = points / (np.ptp(points, axis=0) + 1e-9)
    points -= np.median(points, axis=0)
    distances = np.hypot(*points.T)
    even = np.sqrt(np.argsort(np.argsort(distances, kind="stable")) / len(points))
    angles = np.arctan2(points[:, 1], points[:, 0])
    return even[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
