"""The nearest-neighbour network of a table of feature vectors."""

from numbers import Integral
from typing import Any

import numpy as np
from numba import njit
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, silent

MOST_POINTS = 1_000_000
MOST_POINTS_COMPARED = 200_000  # beyond a tree's dimensions, every pair is compared
MOST_LINKS = 10_000_000

_TREE_DIMENSIONS = 10
_EXACT_WORK = 5e10  # points² × dimensions, up to which no shortcut is worth its risk
_TRIAL_POINTS = 256
_TRIAL_RECALL = 0.995
_SMALLEST_WEIGHT = 1e-12  # the kernel can underflow, and a weight of 0 would be no tie
_ROWS, _COLUMNS = 512, 2048


def nearest_neighbour_network(
    features: Any, neighbours: int = 10, *, progress: Progress = silent
) -> Network:
    """Join each point to its nearest neighbours by Euclidean distance.

    An edge has the weight ``exp(-4 d² / (σ_i σ_j))``, where σ is a point's distance to the last
    of its neighbours. Large inputs of many dimensions are searched along their principal
    components, with enough of them to find 99.5 % of the neighbours of a sample of the points.
    The distances that give the weights are always exact.

    Parameters
    ----------
    features : array of shape (points, dimensions)
        Used as given: scale the columns first if their units differ.
    neighbours : int
        With fewer points than this, each is joined to all the others.
    progress : callable, optional
        Called with a few words and the share done.

    Returns
    -------
    Network
        Its nodes are "0", "1", ... in the order of the rows.

    Examples
    --------
    >>> nearest_neighbour_network([[0.0], [1.0], [5.0], [7.0]], 1).edges.tolist()
    [[0, 1], [2, 3]]
    """
    if isinstance(neighbours, bool) or not isinstance(neighbours, Integral) or neighbours < 1:
        raise InputError(f"neighbours is {neighbours!r}. Give a whole number from 1 up.")
    points = _as_points(features)
    size, count = len(points), min(int(neighbours), len(points) - 1)
    most = MOST_POINTS if points.shape[1] <= _TREE_DIMENSIONS else MOST_POINTS_COMPARED
    if size > most or size * count > MOST_LINKS:
        raise InputError(
            f"{size:,} points with {count:,} neighbours each are past the limit of {most:,} points "
            f"or {MOST_LINKS:,} edges. Use fewer points or fewer neighbours."
        )
    points = _centred(points)
    everyone = np.arange(size)
    nearest, squares = _closest(points, everyone, _candidates(points, count, progress), count)
    reach = np.sqrt(squares[:, -1])
    # A point with `count` copies has a reach of 0, so the other end's stands in for it.
    scale = reach[:, None] * np.where(reach[nearest] > 0, reach[nearest], reach[:, None])
    ratio = np.divide(squares, scale, out=np.zeros_like(squares), where=scale > 0)
    weights = np.maximum(np.exp(-4 * ratio), _SMALLEST_WEIGHT)
    ends = np.repeat(everyone, count), nearest.ravel()
    matrix = sparse.csr_array((weights.ravel(), ends), shape=(size, size))
    upper = sparse.triu(matrix.maximum(matrix.T), k=1, format="csr").tocoo()
    ids = tuple(map(str, range(size)))
    return Network(ids, ids, np.column_stack([upper.row, upper.col]), upper.data)


def _as_points(features: Any) -> np.ndarray:
    try:
        points = np.asarray(features.toarray() if sparse.issparse(features) else features)
    except ValueError:
        raise InputError("The features' rows differ in length. Give one number a column.") from None
    if points.dtype.kind not in "biuf" or points.ndim < 2 or len(points) < 2 or not points.size:
        raise InputError(
            f"The features are {points.dtype} in the shape {points.shape}. "
            "Give a table of numbers with one point a row, and at least two rows."
        )
    points = points.reshape(len(points), -1)
    if not (finite := np.isfinite(points).all(axis=1)).all():
        raise InputError(
            f"Row {np.argmin(finite)} of the features (counted from 0) has a missing or infinite "
            "value. Fill it in, or drop the row."
        )
    return points


def _centred(points: np.ndarray) -> Floats:
    """Around 0 and of size about 1. The kernel ignores both, but the search's rounding does not."""
    centred = points.astype(float, order="C")
    for _ in range(2):
        largest = max(centred.max(), -centred.min())
        np.ldexp(centred, -np.frexp(largest)[1], out=centred)  # a power of two rounds nothing
        centred -= np.median(centred[:: len(centred) // 500 + 1], axis=0)
    return centred


def _candidates(points: Floats, count: int, progress: Progress) -> Ints:
    """For each point, some points among which its nearest are."""
    size, dimensions = points.shape
    if dimensions <= _TREE_DIMENSIONS:
        return _from_tree(points, count, progress)
    everyone = np.arange(size)
    enough = min(size, count + 5)
    if size * size * dimensions > _EXACT_WORK:
        progress("Finding principal components", 0.0)
        trial = everyone[:: max(1, size // _TRIAL_POINTS)]
        _, true = _closest(points, trial, _search(points, trial, enough, silent), count)
        sample = points[:: size // 4000 + 1]
        axes = _principal_axes(sample - sample.mean(axis=0))
        wider = min(size, 3 * count + 20)
        for kept in (32, 64, 96, 128, 192, 256, 384, 512):
            progress("Finding principal components", kept / 512)
            reduced = (points @ axes[:, :kept]).astype(np.float32)
            _, found = _closest(points, trial, _search(reduced, trial, wider, silent), count)
            if (found <= true[:, -1:]).mean() >= _TRIAL_RECALL:
                return _search(reduced, everyone, wider, progress)
            if kept >= axes.shape[1]:
                break
    return _search(points, everyone, enough, progress)


def _principal_axes(sample: Floats) -> Floats:
    if sample.shape[1] <= len(sample):
        return np.linalg.eigh(sample.T @ sample)[1][:, ::-1]
    return np.linalg.qr(sample.T @ np.linalg.eigh(sample @ sample.T)[1][:, :-513:-1])[0]


def _from_tree(points: Floats, count: int, progress: Progress) -> Ints:
    from scipy.spatial import KDTree

    tree, found = KDTree(points), []
    for start in range(0, len(points), 4 * _ROWS):
        progress("Finding neighbours", start / len(points))
        found.append(tree.query(points[start : start + 4 * _ROWS], count + 1)[1])
    return np.concatenate(found)


def _search(points: Floats, queries: Ints, count: int, progress: Progress) -> Ints:
    """Compare the queries with all points, in tiles that fit the cache."""
    halves = np.einsum("ij,ij->i", points, points) / 2
    found = np.zeros((len(queries), count), dtype=np.int32)
    scores = np.full(found.shape, np.inf)
    for start in range(0, len(queries), _ROWS):
        progress("Finding neighbours", start / len(queries))
        rows = slice(start, start + _ROWS)
        block = points[queries[rows]]
        for first in range(0, len(points), _COLUMNS):
            tile = slice(first, first + _COLUMNS)
            _keep_best(block @ points[tile].T, halves[tile], first, scores[rows], found[rows])
    return found


@njit(nogil=True, cache=True)
def _keep_best(products: Floats, halves: Floats, first: int, scores: Floats, found: Ints) -> None:
    """|y|²/2 - x·y ranks the points y by their distance from x. Each row stays sorted."""
    last = scores.shape[1] - 1
    for row in range(products.shape[0]):
        worst = scores[row, last]
        for column in range(products.shape[1]):
            score = halves[column] - products[row, column]
            if score < worst:
                place = last
                while place > 0 and scores[row, place - 1] > score:
                    scores[row, place] = scores[row, place - 1]
                    found[row, place] = found[row, place - 1]
                    place -= 1
                scores[row, place], found[row, place] = score, first + column
                worst = scores[row, last]


def _closest(points: Floats, queries: Ints, candidates: Ints, count: int) -> tuple[Ints, Floats]:
    """The nearest other points among the candidates, and their exact squared distances."""
    squares = np.empty(candidates.shape)
    step = max(1, 2**17 // (candidates.shape[1] * points.shape[1]))
    for start in range(0, len(queries), step):
        rows = slice(start, start + step)
        offsets = points[candidates[rows]]
        offsets -= points[queries[rows], None]
        squares[rows] = np.einsum("ijk,ijk->ij", offsets, offsets)
    squares[candidates == queries[:, None]] = np.inf
    order = np.lexsort((candidates, squares))[:, :count]
    return np.take_along_axis(candidates, order, 1), np.take_along_axis(squares, order, 1)
