"""Pictures of components: edges pull and all nodes push, with the forces of t-SNE.

Those forces fade with distance, so the few edges between two communities cannot pull them together.
"""

from functools import lru_cache

import numpy as np
from numba import njit
from scipy import fft, sparse
from scipy.sparse.csgraph import dijkstra

from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress

TASK = "Laying out the network"
EVENED_UP_TO = 200  # nodes; larger components come one at a time
_EXACT_UP_TO = 600  # nodes; above this the push comes from a mesh
_MOST_SHARED = 4
_PIVOTS = 24
_STEPS = 400


def embed(count: int, size: int, edges: Ints, strengths: Floats, progress: Progress) -> Floats:
    """(count, size, 2) points for connected networks whose nodes are numbered through."""
    links = sparse.csr_array((np.ones(len(edges)), tuple(edges.T)), shape=(count * size,) * 2)
    links = (links + links.T).sorted_indices()
    # Two neighbours with neighbours in common are likely to be of one community.
    shared = _shared_neighbours(
        links.indptr.astype(np.int64), links.indices.astype(np.int32), edges
    )
    strengths = strengths * (1 + 2 * shared)
    degree = np.bincount(edges.ravel(), np.repeat(strengths, 2))
    pulls = strengths * (1 / degree[edges]).mean(axis=1)
    mass = np.bincount(edges.ravel(), np.repeat(pulls, 2)).astype(float)
    pictures = _start(count, links, progress)
    points, velocity = pictures.reshape(-1, 2), np.zeros((count * size, 2))
    # A strong pull first gathers each community, and a weaker one then gives its nodes room.
    gathering = np.interp(np.arange(_STEPS) / _STEPS, [0, 0.3, 0.6], [4, 3, 1.5])
    for step, strength in enumerate(gathering):
        if step % 4 == 0:
            progress(TASK, step / _STEPS)
        push = _exact_push(points, size) if size <= _EXACT_UP_TO else _mesh_push(points)
        _move(points, velocity, push, edges, pulls, mass, strength)
    if size > EVENED_UP_TO:
        return pictures
    hops = [_hops(links, np.full(count, node)) for node in range(size)]
    return _evened(pictures, np.stack(hops, axis=1))


def _hops(links: sparse.csr_array, sources: Ints) -> Floats:
    """(count, size): the distances within each network from one of its nodes."""
    count = len(sources)
    firsts = np.arange(0, links.shape[0], links.shape[0] // count)
    return dijkstra(links, indices=firsts + sources, min_only=True).reshape(count, -1)


def _evened(points: Floats, hops: Floats) -> Floats:
    """Stress majorisation towards a blend of the picture's distances and the network's.

    In a small picture every edge is seen, and edges of like length are easier to follow.
    """
    size, drawn = points.shape[1], np.linalg.norm(points[:, :, None] - points[:, None], axis=3)
    share = 0.7 * min(1, 40 / size)
    wanted = share * hops / hops.mean(axis=(1, 2), keepdims=True)
    wanted += (1 - share) * drawn / drawn.mean(axis=(1, 2), keepdims=True)
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=hops > 0)
    inverse = np.linalg.inv(np.eye(size) * weights.sum(axis=2, keepdims=True) - weights + 1)
    stiffness = weights * wanted
    for _ in range(60):
        points = inverse @ _springs(points, stiffness)
    return points


@njit(nogil=True, cache=True, error_model="numpy")
def _springs(points: Floats, stiffness: Floats) -> Floats:
    forces = np.empty_like(points)
    for picture in range(len(points)):
        own = points[picture]
        for i in range(len(own)):
            x = y = 0.0
            for j in range(len(own)):
                dx, dy = own[i, 0] - own[j, 0], own[i, 1] - own[j, 1]
                spring = stiffness[picture, i, j] / max(np.sqrt(dx * dx + dy * dy), 1e-9)
                x, y = x + spring * dx, y + spring * dy
            forces[picture, i, 0], forces[picture, i, 1] = x, y
    return forces


def _start(count: int, links: sparse.csr_array, progress: Progress) -> Floats:
    """Classical scaling of the distances to a few far-apart nodes: it unfolds paths and grids."""
    size = links.shape[0] // count
    distances, nearest = [], np.full((count, size), np.inf)
    for _ in range(min(_PIVOTS, size)):
        progress(TASK, 0)
        distances.append(_hops(links, nearest.argmax(axis=1)))
        nearest = np.minimum(nearest, distances[-1])
    squares = np.stack(distances, axis=1).swapaxes(1, 2) ** 2
    squares -= squares.mean(axis=1, keepdims=True)
    squares -= squares.mean(axis=2, keepdims=True)
    points = squares @ np.linalg.eigh(squares.swapaxes(1, 2) @ squares)[1][..., -2:]
    points /= points.std(axis=(1, 2), keepdims=True)
    return points + np.random.default_rng(0).normal(0, min(0.05, 10 / size), (size, 2))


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


@njit(nogil=True, cache=True, fastmath=True, error_model="numpy")
def _exact_push(points: Floats, size: int) -> Floats:
    """Within each run of `size` points."""
    push = np.empty((len(points), 2))
    for first in range(0, len(points), size):
        own, total = points[first : first + size], -1.0 * size
        for i in range(size):
            x = y = 0.0
            for j in range(size):
                dx, dy = own[i, 0] - own[j, 0], own[i, 1] - own[j, 1]
                nearness = 1 / (1 + dx * dx + dy * dy)
                total += nearness
                x += nearness * nearness * dx
                y += nearness * nearness * dy
            push[first + i, 0], push[first + i, 1] = x, y
        for i in range(first, first + size):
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
