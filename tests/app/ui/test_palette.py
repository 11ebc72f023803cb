import numpy as np
import pytest
from scipy.spatial.distance import pdist

from tsos_app.ui.palette import AMOUNT, ON_DARK, OTHER_COLOUR, PALETTE

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISION = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
UNREACHED = "#b3b7be"


def cielab(colours, vision):
    rgb = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]) / 255
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    xyz = (linear @ np.transpose(VISION[vision])).clip(0, 1) @ (TO_XYZ / TO_XYZ.sum(1)[:, None]).T
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
def test_twelve_communities_and_the_unreached_can_be_told_apart(vision):
    assert pdist(cielab([*PALETTE[:12], UNREACHED], vision)).min() > 15


@pytest.mark.parametrize("vision", VISION)
def test_on_a_dark_page_they_can_be_told_apart_too(vision):
    colours = [ON_DARK.get(colour, colour) for colour in (*PALETTE[:12], OTHER_COLOUR)]
    assert pdist(cielab(colours, vision)).min() > 14


def test_on_a_dark_page_every_community_is_brighter_than_other():
    colours = [ON_DARK.get(colour, colour) for colour in (*PALETTE, OTHER_COLOUR)]
    *communities, other = cielab(colours, "normal")[:, 0]
    assert min(communities) > other + 15


@pytest.mark.parametrize("vision", VISION)
def test_more_is_darker(vision):
    assert (np.diff(cielab(AMOUNT, vision)[:, 0]) < 0).all()


def test_no_two_slots_share_a_colour():
    assert len(set(PALETTE)) == len(PALETTE) == 256
