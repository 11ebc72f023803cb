"""A part of a network, as a network of its own."""

from dataclasses import replace

import numpy as np

from tsos_core.graph.network import Network, cut_from
from tsos_core.support.arrays import Bools


def subnetwork(network: Network, nodes: Bools, edges: Bools | None = None) -> Network:
    """These nodes in their old order, and those of these edges that join two of them."""
    kept = nodes[network.edges].all(axis=1) & (True if edges is None else edges)
    chosen = np.flatnonzero(nodes).tolist()

    def picked(texts: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(texts[node] for node in chosen)

    part = replace(
        network,
        nodes=picked(network.nodes),
        labels=picked(network.labels),
        edges=(np.cumsum(nodes) - 1)[network.edges[kept]],
        weights=None if network.weights is None else network.weights[kept],
        positions=None if network.positions is None else network.positions[nodes],
        images=None if network.images is None else network.images[nodes],
        records=None if network.records is None else network.records[:, chosen],
        attributes={name: picked(values) for name, values in network.attributes.items()},
    )
    return cut_from(network, part)
