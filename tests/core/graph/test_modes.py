"""Two modes, and the ties between those who share a record."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms import bipartite

from tsos_core import InputError
from tsos_core.files.project_format import network_from_json, network_to_json
from tsos_core.graph import projection
from tsos_core.graph.conversion import as_network
from tsos_core.graph.modes import modes_of
from tsos_core.graph.subnetwork import subnetwork

WOMEN = nx.davis_southern_women_graph()


def test_two_modes_need_an_attribute_that_every_edge_crosses():
    modes = modes_of(as_network(WOMEN)[0])
    assert np.bincount(modes.sides).tolist() == [18, 14]
    spoilt = WOMEN.copy()
    spoilt.add_edge("E1", "E2")
    assert modes_of(as_network(spoilt)[0]) is None
    assert modes_of(as_network(nx.path_graph(6))[0]) is None


@pytest.mark.parametrize("weighting", projection.WEIGHTINGS)
def test_shared_ties_are_those_of_networkx_in_blocks_of_any_size(weighting, monkeypatch):
    monkeypatch.setattr(projection, "_PAIRS_A_BLOCK", 40)
    women = WOMEN.graph["top"]
    records = bipartite.biadjacency_matrix(WOMEN, WOMEN.graph["bottom"], women).astype(float)

    def cosine(graph, one, two):
        return len(set(graph[one]) & set(graph[two])) / (len(graph[one]) * len(graph[two])) ** 0.5

    oracle = {
        "count": bipartite.weighted_projected_graph(WOMEN, women),
        "discounted": bipartite.collaboration_weighted_projected_graph(WOMEN, women),
        "cosine": bipartite.generic_weighted_projected_graph(WOMEN, women, cosine),
    }[weighting]
    blocks = list(projection.shared_ties(records, weighting))
    edges, weights = map(np.concatenate, zip(*blocks, strict=True))
    assert len(blocks) > 1 and len(edges) == len(oracle.edges)
    assert weights == pytest.approx([oracle[women[u]][women[v]]["weight"] for u, v in edges])


def test_records_follow_the_network_into_a_part_and_a_project():
    records = projection.records_of(np.array([0, 0, 0, 1, 1]), np.array([0, 1, 1, 1, 2]), 2, 3)
    network = replace(as_network(nx.path_graph(3))[0], records=records)
    part = subnetwork(network, np.array([False, True, True]))
    stored = network_to_json(part)
    assert network_from_json(stored).records.toarray().tolist() == [[1, 0], [1, 1]]
    with pytest.raises(InputError, match="does not exist"):
        network_from_json(stored | {"records": [[0, 2]]})
