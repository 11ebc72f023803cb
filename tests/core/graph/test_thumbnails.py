import numpy as np
import pytest
from sklearn.datasets import load_digits

from tsos_core import InputError, load_sample
from tsos_core.files.project_format import network_from_json, network_to_json
from tsos_core.graph.subnetwork import subnetwork
from tsos_core.graph.thumbnails import thumbnails_of

DIGITS = load_digits().images[:300]


@pytest.mark.parametrize(
    "points",
    [
        DIGITS,
        DIGITS.reshape(-1, 64),
        DIGITS[:, None],
        np.stack([DIGITS] * 3, axis=3),
        DIGITS.repeat(8, 1).repeat(8, 2),
    ],
    ids=["square", "flat", "channel first", "colour", "large"],
)
def test_images_are_seen_in_any_usual_shape(points):
    small = thumbnails_of(points)
    step = small.shape[1] // 8
    assert small[:, ::step, ::step] == pytest.approx(DIGITS * 255 / 16, abs=0.51)


def test_other_vectors_of_a_square_length_are_no_images():
    random = np.random.RandomState(0)
    assert thumbnails_of(random.normal(size=(200, 64))) is None
    assert thumbnails_of(DIGITS.reshape(-1, 64)[:, random.permutation(64)]) is None
    assert thumbnails_of(np.zeros((5, 64))) is None


def test_images_stay_with_their_nodes_in_a_part_and_in_a_project():
    digits = load_sample("mnist")
    ones = subnetwork(
        digits, (np.array(digits.attributes["community"]) == "1") & (np.arange(70_000) < 900)
    )
    assert ones.images.shape[1:] == (14, 14) and ones.images.mean() < 0.7 * digits.images.mean()
    stored = network_to_json(ones)
    assert np.array_equal(network_from_json(stored).images, ones.images)
    for damage in ({"height": 15}, {"greys": "!"}, {"width": 10**9}):
        with pytest.raises(InputError, match="images"):
            network_from_json(stored | {"images": stored["images"] | damage})
