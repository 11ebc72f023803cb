"""An attribute → features. This needs no seed, so it is done once.

A number or a place is cut up at two scales, since nobody knows beforehand whether the decade or
the day, the continent or the town, tells the communities apart.
"""

import math

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from tsos_core.attributes.attribute import Attribute, indicators
from tsos_core.attributes.features import Bins, Embedding, Features
from tsos_core.attributes.kinds import Kind
from tsos_core.graph.random_walk import ratio
from tsos_core.support.arrays import Floats, Ints

_DIMENSIONS = 32  # more would hold more noise than a few seeds can see through
_SKETCH, _POWER_STEPS = 64, 4
_COARSE_RANGES = 5
_NEAREST_REGIONS = 3
_K_MEANS_STEPS = 5
_MOST_FILLED = 0.3  # of a matrix's cells, for it to count as words


def encoded(attribute: Attribute, order: Ints, groups: Ints) -> list[Features]:
    """The rows come in `order`, and so do `groups`. What says nothing has no features."""
    found: list[Features] = []
    if attribute.terms is not None:
        terms = attribute.terms[order]
        if attribute.kind == Kind.CATEGORY:
            found = [Bins(terms, groups)]
        else:
            found = [Embedding(_embedded(_weighted(terms)), groups)]
    elif attribute.numbers is not None:
        numbers, root = attribute.numbers[order], math.sqrt(len(order))
        if attribute.kind == Kind.MATRIX:
            found = [Embedding(_embedded(_standardised(numbers)), groups)]
        elif attribute.kind == Kind.PLACE:
            found = [Bins(_regions(numbers, int(count)), groups) for count in (root / 2, root * 3)]
        else:
            found = [Bins(_ranges(numbers, int(count)), groups) for count in (_COARSE_RANGES, root)]
    return [features for features in found if features.known.any()]


def on_the_globe(places: Floats) -> Floats:
    """Latitudes and longitudes as points on a sphere of radius 1, which has no date line."""
    latitude, longitude = np.radians(places).T
    across = np.cos(latitude)
    return np.column_stack(
        [across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)]
    )


def _ranges(numbers: Floats, count: int) -> sparse.csr_array:
    """By rank, so that units and outliers do not matter. A node is shared between two ranges."""
    nodes, count = np.flatnonzero(~np.isnan(numbers)), max(count, 2)
    _, values, repeats = np.unique(numbers[nodes], return_inverse=True, return_counts=True)
    middle_rank = repeats.cumsum() - repeats / 2
    position = middle_rank[values] / max(len(nodes), 1) * (count - 1)
    lower, upper_share = position.astype(int), position % 1
    shares = np.concatenate([1 - upper_share, upper_share]).astype(np.float32)
    cells = np.tile(nodes, 2), np.concatenate([lower, lower + 1])
    return sparse.csr_array((shares, cells), shape=(len(numbers), count))


def _regions(places: Floats, count: int) -> sparse.csr_array:
    """The regions come from k-means. A node is shared among the nearest, by their closeness."""
    nodes = np.flatnonzero(~np.isnan(places).any(axis=1))
    points = on_the_globe(places[nodes])
    distinct = np.unique(points, axis=0)
    if len(distinct) < _NEAREST_REGIONS:
        codes = np.full(len(places), -1)
        codes[nodes] = np.unique(points, axis=0, return_inverse=True)[1].ravel()
        return indicators(codes)
    centres = np.random.default_rng(0).permutation(distinct)[: max(count, _NEAREST_REGIONS)]
    for _ in range(_K_MEANS_STEPS):
        members = indicators(KDTree(centres).query(points)[1]).T
        sizes = members.sum(axis=1)
        used = np.flatnonzero(sizes)
        centres[used] = (members @ points)[used] / sizes[used, None]
    distances, nearest = KDTree(centres).query(points, _NEAREST_REGIONS)
    closeness = (distances + 1e-6) ** -3
    shares = (closeness / closeness.sum(axis=1, keepdims=True)).astype(np.float32)
    cells = nodes.repeat(_NEAREST_REGIONS), nearest.ravel()
    return sparse.csr_array((shares.ravel(), cells), shape=(len(places), len(centres)))


def _weighted(terms: sparse.csr_array) -> sparse.csr_array:
    """TF-IDF for what looks like counts of words. Other columns get the same spread instead."""
    size, width = terms.shape
    users = np.bincount(terms.indices, minlength=width)
    shared = np.flatnonzero(users > 1)
    if not len(shared):
        return sparse.csr_array((size, 0), dtype=np.float32)
    terms, users = terms[:, shared], users[shared]
    if terms.data.min() < 0 or terms.nnz > _MOST_FILLED * size * width:
        terms = terms @ sparse.diags_array(1 / abs(terms).max(axis=0).toarray().ravel())
        variance = terms.power(2).mean(axis=0) - terms.mean(axis=0) ** 2
        scale = ratio(1, np.sqrt(np.where(variance > 1e-6, variance, 0)))
        return sparse.csr_array(terms @ sparse.diags_array(scale), dtype=np.float32)
    terms.data = np.log1p(terms.data) * np.log(size / users)[terms.indices]
    lengths = np.sqrt(terms.power(2).sum(axis=1))
    terms.data = ratio(terms.data, lengths.repeat(np.diff(terms.indptr))).astype(np.float32)
    terms.eliminate_zeros()
    return terms


def _standardised(numbers: Floats) -> Floats:
    """Each column with mean 0 and deviation 1. A gap becomes the mean."""
    known = np.isfinite(numbers)
    values = np.where(known, numbers, 0)
    values = ratio(values, np.abs(values).max(axis=0))  # so that no square overflows
    counts = known.sum(axis=0)
    values = (values - ratio(values.sum(axis=0), counts)) * known
    deviation = np.sqrt(ratio((values * values).sum(axis=0), counts))
    return ratio(values, np.where(deviation > 1e-9, deviation, 0)).astype(np.float32)


def _embedded(matrix: sparse.csr_array | Floats) -> Floats:
    """Each row's direction in the first principal components, less the mean direction.

    They come from a randomised SVD (Halko, Martinsson and Tropp, 2011). The mean is taken off
    after each product, so a sparse matrix is never made dense.
    """
    size, width = matrix.shape
    known = np.asarray((matrix != 0).sum(axis=1)) > 0
    if known.sum() < 2:
        return np.zeros((size, 1), np.float32)

    def centred(rows: Floats) -> Floats:
        return (rows - rows[known].mean(axis=0)) * known[:, None]

    basis = np.random.default_rng(0).standard_normal((width, min(_SKETCH, width)), np.float32)
    for _ in range(_POWER_STEPS):
        basis = np.linalg.qr(matrix.T @ centred(matrix @ basis))[0]
    sketch = centred(matrix @ basis)
    axes = np.linalg.eigh(sketch.T @ sketch)[1][:, ::-1][:, :_DIMENSIONS]
    points = sketch @ axes
    lengths = np.linalg.norm(points, axis=1, keepdims=True)
    directions = ratio(points, np.where(lengths > 1e-5, lengths, 0))
    return np.ascontiguousarray(centred(directions), np.float32)
