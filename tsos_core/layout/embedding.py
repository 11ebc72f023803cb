"""A picture of one component: edges pull and all nodes push, with the forces of t-SNE.

Those forces fade with distance, so the few edges between two communities cannot pull them together.
"""

from functools import lru_cache

import numpy as np
from numba import njit
from scipy import fft, sparse
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress

TASK = "Laying out the network"
_EVENED_UP_TO = 200
_EXACT_UP_TO = 600  # nodes; above this the push comes from a mesh
_MOST_SHARED = 4
_PIVOTS = 24
_STEPS = 400


def embed(size: int, edges: Ints, strengths: Floats, progress: Progress) -> Floats:
    """(size, 2) points for a connected network."""
    links = sparse.csr_array((np.ones(len(edges)), tuple(edges.T)), shape=(size, size))
    links = (links + links.T).sorted_indices()
    # Two neighbours with neighbours in common are likely to be of one community.
    shared = _shared_neighbours(
        links.indptr.astype(np.int64), links.indices.astype(np.int32), edges
    )
    strengths = strengths * (1 + 2 * shared)
    degree = np.bincount(edges.ravel(), np.repeat(strengths, 2))
    pulls = strengths * (1 / degree[edges]).mean(axis=1)
    mass = np.bincount(edges.ravel(), np.repeat(pulls, 2)).astype(float)
    points = _start(links, progress)
    velocity = np.zeros_like(points)
    # A strong pull first gathers each community, and a weaker one then gives its nodes room.
    gathering = np.interp(np.arange(_STEPS) / _STEPS, [0, 0.3, 0.6], [4, 3, 1.5])
    for step, strength in enumerate(gathering):
        if step % 4 == 0:
            progress(TASK, step / _STEPS)
        push = _exact_push(points) if size <= _EXACT_UP_TO else _mesh_push(points)
        _move(points, velocity, push, edges, pulls, mass, strength)
    return _evened(points, dijkstra(links)) if size <= _EVENED_UP_TO else points


def _evened(points: Floats, hops: Floats) -> Floats:
    """Stress majorisation towards a blend of the picture's distances and the network's.

    In a small picture every edge is seen, and edges of like length are easier to follow.
    """
    drawn = cdist(points, points)
    share = 0.7 * min(1, 40 / len(points))
    wanted = share * hops / hops.mean() + (1 - share) * drawn / drawn.mean()
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=hops > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    for _ in range(60):
        springs = weights * wanted / np.maximum(cdist(points, points), 1e-9)
        points = inverse @ (springs.sum(axis=1)[:, None] * points - springs @ points)
    return points


def _start(links: sparse.csr_array, progress: Progress) -> Floats:
    """Classical scaling of the distances to a few far-apart nodes: it unfolds paths and grids."""
    size = links.shape[0]
    distances, nearest = [], np.full(size, np.inf)
    for _ in range(min(_PIVOTS, size)):
        progress(TASK, 0)
        distances.append(dijkstra(links, indices=nearest.argmax()))
        nearest = np.minimum(nearest, distances[-1])
    squares = np.array(distances).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    points = squares @ np.linalg.eigh(squares.T @ squares)[1][:, -2:]
    points /= points.std()
    return points + np.random.default_rng(0).normal(0, min(0.05, 10 / size), points.shape)


@njit(nogil=True, cache=True)
def _shared_neighbours(starts: Ints, neighbours: Ints, edges: Ints) -> Ints:
    """For each edge, up to `_MOST_SHARED`. Each node's neighbours are in order."""
    shared = np.empty(len(edges), np.int32)
    for edge in range(len(edges)):
        i, j = edges[edge, 0], edges[edge, 1]
        if starts[i + 1] - starts[i] > starts[j + 1] - starts[j]:
            i, j = j, i
        found, low = 0, starts[j]
        for slot in range(starts[i], starts[i + 1]):
            high = starts[j + 1] - 1
            while low < high:
                middle = (low + high) // 2
                if neighbours[middle] < neighbours[slot]:
                    low = middle + 1
                else:
                    high = middle
            found += neighbours[low] == neighbours[slot]
            if found == _MOST_SHARED:
                break
        shared[edge] = found
    return shared


@njit(nogil=True, cache=True)
def _move(
    points: Floats,
    velocity: Floats,
    force: Floats,
    edges: Ints,
    pulls: Floats,
    mass: Floats,
    strength: float,
) -> None:
    for edge in range(len(edges)):
        i, j = edges[edge, 0], edges[edge, 1]
        dx, dy = points[i, 0] - points[j, 0], points[i, 1] - points[j, 1]
        pull = strength * pulls[edge] / (1 + dx * dx + dy * dy)
        force[i, 0] -= pull * dx
        force[i, 1] -= pull * dy
        force[j, 0] += pull * dx
        force[j, 1] += pull * dy
    for i in range(len(points)):
        for axis in range(2):
            velocity[i, axis] = 0.85 * velocity[i, axis] + force[i, axis] / (strength * mass[i])
            points[i, axis] += velocity[i, axis]


@njit(nogil=True, cache=True, fastmath=True)
def _exact_push(points: Floats) -> Floats:
    size = len(points)
    push = np.empty((size, 2))
    total = -1.0 * size
    for i in range(size):
        x = y = 0.0
        for j in range(size):
            dx, dy = points[i, 0] - points[j, 0], points[i, 1] - points[j, 1]
            nearness = 1 / (1 + dx * dx + dy * dy)
            total += nearness
            x += nearness * nearness * dx
            y += nearness * nearness * dy
        push[i, 0], push[i, 1] = x, y
    for i in range(size):
        push[i, 0] *= size / total
        push[i, 1] *= size / total
    return push


def _mesh_push(points: Floats) -> Floats:
    """The same push, from the nodes' density on a mesh and one convolution."""
    size = len(points)
    cells = 64 if size <= 1500 else 128 if size <= 20_000 else 256
    low = points.min()
    # Few distinct widths, so that the kernels' transforms can be kept.
    width = 1.25 ** np.ceil(np.log((points.max() - low) / (cells - 2)) / np.log(1.25))
    places = (points - low) / width
    density = np.zeros((cells, cells), np.float32)
    _deposit(places, density)
    shape = 2 * cells, 2 * cells
    fields = fft.irfft2(fft.rfft2(density, shape) * _kernels(cells, width), shape)[
        :, :cells, :cells
    ]
    total = max(float((fields[2] * density).sum()) - size, size)
    return _sample(places, np.ascontiguousarray(fields[:2])) * (size / total)


@lru_cache(maxsize=8)
def _kernels(cells: int, width: float) -> np.ndarray:
    offsets = fft.fftfreq(2 * cells, 1 / (2 * cells * width)).astype(np.float32)
    dx, dy = offsets[:, None], offsets[None, :]
    nearness = 1 / (1 + dx**2 + dy**2)
    return fft.rfft2(np.stack([dx * nearness**2, dy * nearness**2, nearness]))


@njit(nogil=True, cache=True)
def _deposit(places: Floats, density: Floats) -> None:
    for i in range(len(places)):
        x, y = int(places[i, 0]), int(places[i, 1])
        right, up = places[i, 0] - x, places[i, 1] - y
        density[x, y] += (1 - right) * (1 - up)
        density[x, y + 1] += (1 - right) * up
        density[x + 1, y] += right * (1 - up)
        density[x + 1, y + 1] += right * up


@njit(nogil=True, cache=True)
def _sample(places: Floats, fields: Floats) -> Floats:
    push = np.empty((len(places), 2))
    for i in range(len(places)):
        x, y = int(places[i, 0]), int(places[i, 1])
        right, up = places[i, 0] - x, places[i, 1] - y
        for axis in range(2):
            near = (1 - up) * fields[axis, x, y] + up * fields[axis, x, y + 1]
            far = (1 - up) * fields[axis, x + 1, y] + up * fields[axis, x + 1, y + 1]
            push[i, axis] = (1 - right) * near + right * far
    return push
