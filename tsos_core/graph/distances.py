"""Numbers that grow as a tie weakens: how to tell them, and the strengths that they stand for."""

import numpy as np

from tsos_core.errors import InputError
from tsos_core.support.arrays import Floats, Ints

_JUDGED = 150  # nodes
_FEWEST = 4
_FEWEST_TO_CORRELATE = 8


def as_strengths(ends: Ints, distances: Floats, size: int) -> Floats:
    """1 at no distance, and a half at the usual distance from a node to its nearest neighbour."""
    if (distances < 0).any():
        raise InputError(
            f"A distance cannot be negative, as {distances.min():g} is. Read the numbers as "
            "strengths, or correct them."
        )
    is_apart = (distances > 0) & (ends[:, 0] != ends[:, 1])
    nearest = np.full(size, np.inf)
    for end in ends[is_apart].T:
        np.minimum.at(nearest, end, distances[is_apart])
    usual = np.median(nearest[np.isfinite(nearest)]) if is_apart.any() else 1.0
    with np.errstate(over="ignore"):
        return 1 / (1 + (distances / usual) ** 2)


def lists_most_pairs(ends: Ints, size: int) -> bool:
    return size >= _FEWEST and _some_of(ends, np.ones(len(ends)), size) is not None


def look_like_distances(ends: Ints, values: Floats, size: int) -> bool:
    """Every pair has one, a node has none to itself, and nodes with like rows have a small one."""
    if size < _FEWEST or (values < 0).any() or values[ends[:, 0] == ends[:, 1]].any():
        return False
    if (matrix := _some_of(ends, values, size)) is None:
        return False
    upper = np.triu_indices(len(matrix), 1)
    if len(np.unique(matrix[upper])) < 3 or (matrix[upper] == 0).mean() > 0.05:
        return False
    matrix /= matrix.max()
    detours = (matrix[:, :, None] + matrix[None]).min(axis=1)
    is_metric = bool((matrix <= 1.01 * detours).all())
    if len(matrix) < _FEWEST_TO_CORRELATE:
        return is_metric
    squares = ((matrix[:, None] - matrix[None]) ** 2).sum(axis=2)
    unlikeness = np.sqrt((squares - 2 * matrix**2).clip(0))  # but for the two nodes' own columns
    with np.errstate(invalid="ignore", divide="ignore"):
        agreement = np.corrcoef(matrix[upper], unlikeness[upper])[0, 1]
    return bool(agreement > (0.15 if is_metric else 0.5))


def _some_of(ends: Ints, values: Floats, size: int) -> Floats | None:
    """The symmetric matrix among nodes from all over, unless many of their pairs are not listed."""
    if len(ends) < 0.45 * size * (size - 1):
        return None
    chosen = np.unique(np.linspace(0, size - 1, _JUDGED).astype(int))
    places = np.full(size, -1, np.int32)
    places[chosen] = np.arange(len(chosen))
    is_among = (places[ends] >= 0).all(axis=1)
    matrix = np.full((len(chosen), len(chosen)), np.nan)
    matrix[tuple(places[ends[is_among]].T)] = values[is_among]
    matrix = np.fmax(matrix, matrix.T)
    np.fill_diagonal(matrix, 0)
    return None if np.isnan(matrix).mean() > 0.05 else np.nan_to_num(matrix)
