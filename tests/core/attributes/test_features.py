"""The features' scores and their weights, against slow and literal oracles."""

import numpy as np
import pytest
from scipy import optimize, sparse, special

from tsos_core.attributes.attribute import Attribute
from tsos_core.attributes.encoding import encoded
from tsos_core.attributes.features import Bins, Embedding, Examples
from tsos_core.attributes.kinds import Kind
from tsos_core.method.steps.step2_priors.automatic.trust import trust_in

SIZE, COUNT = 40, 4  # the last column has no example


def drawn(seed):
    random = np.random.default_rng(seed)
    columns, roles = random.integers(0, COUNT - 1, SIZE), random.integers(0, 4, SIZE)
    given, added = (np.where(is_one, columns, -1) for is_one in (roles == 0, roles > 1))
    examples = Examples(given.astype(np.int32), added.astype(np.int32), COUNT)
    return random, examples, random.permutation(np.arange(SIZE) % 5)


def heard_by(node, column, examples, groups):
    """The user's seeds but for the node itself, and the added seeds of other groups."""
    return [
        other
        for other in range(SIZE)
        if (examples.given[other] == column and other != node)
        or (examples.added[other] == column and groups[other] != groups[node])
    ]


@pytest.mark.parametrize("seed", range(5))
def test_an_embedding_scores_the_direction_of_the_examples_outside_the_group(seed):
    random, examples, groups = drawn(seed)
    points = random.normal(size=(SIZE, 6)).astype(np.float32)
    scores = Embedding(points, groups).scores(examples)
    for node, column in np.ndindex(SIZE, COUNT):
        total = points[heard_by(node, column, examples, groups)].sum(axis=0)
        expected = 10 * points[node] @ total / (np.linalg.norm(total) or 1)
        assert scores[node, column] == pytest.approx(expected, rel=2e-3, abs=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_bins_score_the_overlap_with_the_examples_outside_the_group(seed):
    random, examples, groups = drawn(seed)
    shares = random.dirichlet([0.3] * 5, SIZE).astype(np.float32)
    shares[:3] = 0
    scores, overlap = Bins(sparse.csr_array(shares), groups).scores(examples), shares @ shares.T
    for node in range(SIZE):
        heard = [heard_by(node, column, examples, groups) for column in range(COUNT)]
        total, usual = sum(map(len, heard)), np.delete(overlap[node], node).mean()
        found = np.array([overlap[node, own].mean() if own else usual for own in heard])
        assert scores[node] == pytest.approx(
            np.log((total * found + 4) / (total * usual + 4)), abs=1e-4
        )


def features_of(kind, **parts):
    size = next(iter(parts.values())).shape[0]
    return encoded(Attribute("a", kind, ("a",), **parts), np.arange(size), np.arange(size))


def test_the_embedding_is_that_of_an_exact_svd():
    random = np.random.default_rng(0)
    numbers = random.normal(size=(300, 32)) @ random.normal(size=(32, 90))
    numbers += 0.01 * random.normal(size=numbers.shape)
    (embedding,) = features_of(Kind.MATRIX, numbers=numbers)
    left, values, _ = np.linalg.svd((numbers - numbers.mean(0)) / numbers.std(0))
    points = left[:, :32] * values[:32]
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points -= points.mean(axis=0)
    assert embedding.points @ embedding.points.T == pytest.approx(points @ points.T, abs=1e-3)


def test_a_numbers_unit_and_outliers_do_not_matter():
    numbers = np.random.default_rng(0).normal(size=50)
    numbers[7] = np.nan
    plain, skewed = (features_of(Kind.NUMBER, numbers=n) for n in (numbers, np.exp(40 * numbers)))
    for first, second in zip(plain, skewed, strict=True):
        assert np.array_equal(first.shares.toarray(), second.shares.toarray())
        assert first.shares.sum(axis=1) == pytest.approx(1.0 - np.isnan(numbers))


def test_places_on_either_side_of_the_date_line_are_near():
    random = np.random.default_rng(0)
    longitudes = np.concatenate([[179.9, -179.9, 0.1], random.uniform(-180, 180, 200)])
    coarse, _ = features_of(Kind.PLACE, numbers=np.column_stack([0 * longitudes, longitudes]))
    east, west, far = coarse.shares[:3].toarray()
    assert east == pytest.approx(west, abs=0.05) and east @ far == 0


def regression_case(weights, guessed, size=4000):
    random = np.random.default_rng(1)
    scores = random.normal(size=(len(weights), 3, size)).astype(np.float32)
    odds = np.tensordot(weights, scores, 1) + random.gumbel(size=(3, size))
    columns = np.where(random.random(size) < guessed, random.integers(0, 3, size), odds.argmax(0))
    return scores, np.eye(3, dtype=np.float32)[columns].T, np.ones(size)


def test_the_regression_agrees_with_a_general_optimiser():
    scores, targets, importance = regression_case([1.0, 0.3, 0.0, -0.5], guessed=0)

    def loss(values):
        odds = np.tensordot(values[:4], scores, 1) + values[4:, None]
        surprise = -(targets * special.log_softmax(odds, axis=0)).sum(axis=0).mean()
        return surprise + (0.003 + 10 / len(importance)) * values[:4] @ values[:4] / 2

    best = optimize.minimize(loss, np.zeros(7), bounds=[(0, None)] * 4 + [(None, None)] * 3)
    trust = trust_in(scores, targets, importance, 0 * importance)
    assert trust.weights == pytest.approx(best.x[:4], abs=0.01)
    assert trust.weights[3] == 0


def test_guessed_targets_do_not_make_a_good_feature_look_poor():
    scores, targets, importance = regression_case([1.0], guessed=0.5)
    plain, allowing = (trust_in(scores, targets, importance, g * importance) for g in (0, 0.5))
    assert plain.weights[0] < 0.5 < 0.7 < allowing.weights[0] < 1.1
