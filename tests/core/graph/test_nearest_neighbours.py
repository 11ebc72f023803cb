import numpy as np
import pytest
from scipy.spatial.distance import cdist

from tsos_core import InputError, nearest_neighbour_network
from tsos_core.graph import nearest_neighbours
from tsos_core.graph.network import adjacency


def by_definition(points, count):
    distances = cdist(points, points)
    np.fill_diagonal(distances, np.inf)
    reach = np.sort(distances)[:, count - 1]
    kernel = np.exp(-4 * distances**2 / np.outer(reach, reach))
    weights = np.where(distances <= reach[:, None], kernel, 0)
    return np.maximum(weights, weights.T)


def matrix_of(points, count):
    network = nearest_neighbour_network(points, count)
    return adjacency(network, network.weights).toarray()


@pytest.mark.parametrize("dimensions", [1, 3, 40])
@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-200, 0), (1e200, 0), (1, 1e7)])
def test_the_kernel_in_any_unit(dimensions, scale, shift):
    points = np.random.default_rng(0).normal(size=(300, dimensions))
    found = matrix_of(points * scale + shift, 6)
    np.testing.assert_allclose(found, by_definition(points, 6), atol=1e-5)


@pytest.mark.parametrize("decay", [0, 1])
def test_the_reduced_search_finds_the_edges_whatever_the_spectrum(monkeypatch, decay):
    monkeypatch.setattr(nearest_neighbours, "_EXACT_WORK", 0)
    points = np.random.default_rng(1).normal(size=(2100, 100)) / np.arange(1, 101) ** decay
    assert (matrix_of(points, 5)[by_definition(points, 5) > 0] > 0).mean() >= 0.99


@pytest.mark.parametrize("dimensions", [2, 20])
def test_duplicate_points_are_tied_with_weight_one(dimensions):
    matrix = matrix_of(np.vstack([np.zeros((12, dimensions)), np.ones(dimensions)]), 3)
    assert set(matrix[:12, :12].ravel()) == {0, 1}
    assert not matrix.diagonal().any()
    np.testing.assert_allclose(matrix[12][matrix[12] > 0], [np.exp(-4)] * 3)


def test_few_points_are_all_joined():
    assert len(nearest_neighbour_network(np.eye(4), 10).edges) == 6


@pytest.mark.parametrize(
    ("features", "count", "cause"),
    [
        ([[0, 1], [np.nan, 2]], 1, "Row 1"),
        ([[0, 1], [2]], 1, "differ in length"),
        ([["a"], ["b"]], 1, "numbers"),
        ([[0, 1]], 1, "two rows"),
        ([[0], [1]], 0, "neighbours is 0"),
        (np.zeros((5000, 1)), 4000, "limit"),
    ],
)
def test_refusals(features, count, cause):
    with pytest.raises(InputError, match=cause):
        nearest_neighbour_network(features, count)
