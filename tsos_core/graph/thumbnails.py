"""Small pictures for nodes whose feature vectors are images."""

import math

import numpy as np

from tsos_core.support.arrays import Floats, Ints

_LONGEST_SIDE, _SHORTEST_SIDE = 32, 8
_MOST_PIXELS = 16_000_000  # of all the thumbnails together
_SMOOTH = 0.15  # the correlation of neighbouring pixels, across and down
_TRIED = 200


def thumbnails_of(points: Floats | Ints) -> Ints | None:
    """(n, height, width) greys, or None if the points are no images.

    An array of three or four axes is taken for images, in grey or in colour. A row of a square
    length is one if its values go with those above and beside them, as pixels do.
    """
    images = points
    if points.ndim == 4 and min(points.shape[1], points.shape[3]) <= 4:
        images = np.moveaxis(points, 1, 3) if points.shape[3] > 4 else points
    elif points.ndim == 2 and (side := math.isqrt(points.shape[1])) ** 2 == points.shape[1]:
        images = points.reshape(len(points), side, side)
    elif points.ndim != 3:
        return None
    count, height, width = images.shape[:3]
    if (
        not count
        or min(height, width) < _SHORTEST_SIDE
        or (points.ndim == 2 and not _is_smooth(images))
    ):
        return None
    step = math.ceil(
        max(max(height, width) / _LONGEST_SIDE, (count * height * width / _MOST_PIXELS) ** 0.5)
    )
    rows, columns = height // step, width // step
    if min(rows, columns) < _SHORTEST_SIDE // 2:
        return None
    colours = images.reshape(count, height, width, -1)[:, : rows * step, : columns * step, :3]
    greys = colours.reshape(count, rows, step, columns, step, -1).mean(
        axis=(2, 4, 5), dtype=np.float32
    )
    greys = np.nan_to_num(greys - np.nanmin(greys), posinf=0)
    return np.rint(greys * (255 / (greys.max() or 1))).astype(np.uint8)


def _is_smooth(images: Floats | Ints) -> bool:
    tried = images[:_TRIED].astype(float)
    tried -= tried.mean(axis=0)
    tried -= tried.mean(axis=(1, 2), keepdims=True)
    variance = (tried * tried).mean()
    across, down = (
        (tried[:, :, 1:] * tried[:, :, :-1]).mean(),
        (tried[:, 1:] * tried[:, :-1]).mean(),
    )
    return bool(min(across, down) > max(_SMOOTH * variance, across / 2) > 0)
