"""Makes pictures fit the canvas, with room to click on every node. The unit is that room."""

from itertools import count

import numpy as np
from scipy.spatial import KDTree

from tsos_core.layout.embedding import TASK
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress

CANVAS = np.array([900.0, 520.0])
# By the number of nodes. A tiny component stays tight, so that it is seen to be one piece.
_AREA_A_NODE = (3, 30, 300), (0.6, 3.5, 5.5)
_MOST_STRETCH = 1.6
_MARGIN = 2.3  # between components
_REACH = 1.2  # nodes push a little further than they must, so that the pushing ends
_LONGEST_MOVE = 0.4
_CROWD = 60  # the most nodes in a unit square that pushing alone is left to part
_ROUNDS = 80  # of pushing nodes apart, after which the picture also grows until they fit


def spread(points: Floats, progress: Progress) -> Floats:
    """(count, size, 2) pictures with their long axes level, and no two nodes closer than 1."""
    size = points.shape[1]
    points = points - points.mean(axis=1, keepdims=True)
    points = points @ np.linalg.eigh(points.swapaxes(1, 2) @ points)[1][..., ::-1]
    points *= np.where(points[:, :1] > 0, -1, 1)  # an eigenvector's sign is arbitrary
    points = _reined_in(points)
    width, height = np.ptp(points, axis=1).T
    height = np.maximum(height, width / size)
    stretch = np.clip(CANVAS[0] / CANVAS[1] * height / width, 0.75, _MOST_STRETCH)
    scale = np.sqrt(size * np.interp(size, *_AREA_A_NODE) / (stretch * width * height))
    points *= np.column_stack([stretch * scale, scale])[:, None]
    return _parted(_thinned(points), progress)


def _reined_in(points: Floats) -> Floats:
    """A few far-flung nodes must not shrink the picture of all the others."""
    low, high = np.quantile(points, [0.01, 0.99], axis=1, keepdims=True)
    inner, leeway = np.clip(points, low, high), 0.15 * (high - low) + 1e-12
    return inner + leeway * np.tanh((points - inner) / leeway)


def _side_by_side(points: Floats) -> Floats:
    """All the pictures' points in one list, too far apart for any two pictures to touch."""
    shifts = np.arange(len(points)) * np.ceil(np.ptp(points) + 2 * _REACH)
    return (points + shifts[:, None, None] * [1, 0]).reshape(-1, 2)


def _thinned(points: Floats) -> Floats:
    """Scatters heaps of nodes, such as a hub's leaves, which would make too many close pairs."""
    random = np.random.default_rng(0)
    while True:
        cells = np.floor(_side_by_side(points)) @ [1, 1j]
        _, cell, crowds = np.unique(cells, return_inverse=True, return_counts=True)
        radius = np.where(crowds > _CROWD, 0.6 * np.sqrt(crowds), 0.01)[cell]
        points = points + radius.reshape(len(points), -1, 1) * random.uniform(
            -1, 1, points[0].shape
        )
        if crowds.max() <= _CROWD:
            return points


def _parted(points: Floats, progress: Progress) -> Floats:
    """Pushes apart the nodes that are too close, by small moves that keep them among their own."""
    size, crowded = points.shape[1], np.arange(len(points))
    for turn in count():
        progress(TASK, min(turn / _ROUNDS, 1))
        places = _side_by_side(points[crowded])
        tree = KDTree(places, balanced_tree=False)
        first, second = tree.query_pairs(_REACH, output_type="ndarray").T
        apart = places[first] - places[second]
        distance = np.maximum(np.hypot(*apart.T), 1e-9)
        if not len(still := np.unique(first[distance < 1] // size)):
            break
        pushes = apart.T * (0.6 * (_REACH - distance) / distance)
        move = np.column_stack(
            [
                np.bincount(first, push, len(places)) - np.bincount(second, push, len(places))
                for push in pushes
            ]
        )
        move /= np.maximum(np.hypot(*move.T) / _LONGEST_MOVE, 1)[:, None]
        crowded = crowded[still]
        points[crowded] += move.reshape(-1, size, 2)[still]
        if turn > _ROUNDS:
            points[crowded] *= 1.02
    return points - points.min(axis=1, keepdims=True)


def pack(pictures: list[Floats]) -> Floats:
    """The pictures' points in their order, set in the rows that fill the canvas best."""
    boxes = np.array([picture.max(axis=0) for picture in pictures]) + _MARGIN
    order = np.lexsort((-boxes[:, 0], -boxes[:, 1]))
    even = np.sqrt(boxes.prod(axis=1).sum() * CANVAS[0] / CANVAS[1])
    widths = np.unique(np.maximum(even * np.linspace(0.9, 1.5, 13), boxes[:, 0].max()))
    corners = np.empty_like(boxes)
    corners[order] = min(
        (_rows(boxes[order], width) for width in widths),
        key=lambda trial: ((trial + boxes[order]).max(axis=0) / CANVAS).max(),
    )
    return np.concatenate(pictures) + np.repeat(corners, list(map(len, pictures)), axis=0)


def _rows(boxes: Floats, most: float) -> Floats:
    """Corners for boxes of falling height. In a row, low boxes stack beside the tall ones."""
    corners = []
    top = bottom = left = right = level = 0.0
    for width, height in boxes.tolist():
        if level + height > bottom or left + width > most:
            left, level = right, top
            if left + width > most or bottom == 0:
                top, bottom = bottom, bottom + height
                left, right, level = 0.0, 0.0, top
        corners.append((left, level))
        level, right = level + height, max(right, left + width)
    return np.array(corners)
