"""Girvan and Newman's benchmark."""

import numpy as np

from tsos_core.datasets.planted_partition import (
    check_scale,
    pair_counts,
    planted_network,
    random_stream,
)
from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.support.checks import check_number


def gn_network(
    z_out: float = 3.0,
    *,
    size: int = 128,
    degree: float = 16.0,
    communities: int = 4,
    random_seed: int = 0,
) -> Network:
    """A Girvan–Newman network: equal communities, with edges placed uniformly at random.

    Parameters
    ----------
    z_out : the mean number of a node's edges that leave its community.
    size : the number of nodes. Where it does not divide evenly, sizes differ by one.
    degree : the mean degree. It and `z_out` are met to the nearest edge.
    communities : how many there are.
    random_seed : the same arguments give the same network in every release.

    Returns
    -------
    Network : with ids from "0", and the truth in ``attributes["community"]``. Settings that no
        GN network can have raise an `InputError`.

    Examples
    --------
    >>> gn_network(6, random_seed=1)
    <Network of 128 nodes and 1,024 edges>
    """
    check_scale(size, degree, least_size=4, least_degree=0)
    check_number("communities", communities, 2, size // 2, whole=True)
    check_number("z_out", z_out, 0, degree)
    random = random_stream(random_seed)
    size, degree, z_out = int(size), float(degree), float(z_out)
    sizes = (size + np.arange(communities, dtype=np.int64)[::-1]) // int(communities)
    between = round(size * z_out / 2)
    inside = round(size * degree / 2) - between
    room_inside, room_between = pair_counts(sizes)
    if inside > room_inside:
        raise InputError(
            f"A community of {sizes[-1]:,} nodes cannot give each {degree - z_out:g} neighbours "
            "inside it. Lower the degree, or raise z_out or the size."
        )
    if between > room_between:
        raise InputError(
            f"There are too few nodes outside a community for z_out = {z_out:g}. "
            "Lower z_out, or raise the size."
        )
    return planted_network(random, sizes, (inside, between))
