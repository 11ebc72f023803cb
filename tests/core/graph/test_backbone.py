"""Dense and signed networks: which ties count, for the method and for the layout."""

import networkx as nx
import numpy as np
import pytest

from tsos_core import InputError, assess, backbone, detect, node_positions

RANDOM = np.random.default_rng(0)
GROUPS = np.arange(90) % 3
OWN = RANDOM.normal(size=(3, 80))[GROUPS] + RANDOM.normal(size=(90, 80))
SIGNED = np.corrcoef(OWN)
ALL_POSITIVE = np.corrcoef(OWN + 3 * RANDOM.normal(size=80))


def pairs(network):
    return {frozenset(edge) for edge in network.edges.tolist()}


def test_each_node_keeps_its_strongest_ties_and_those_that_equal_them():
    nearest = np.argsort(-SIGNED, axis=1)[:, 1:5]
    expected = {frozenset((node, other)) for node in range(90) for other in nearest[node]}
    assert pairs(backbone(SIGNED, strongest=4)) == expected
    assert len(backbone(2 * (1 - np.eye(5)), strongest=1).edges) == 10
    assert pairs(backbone(1 - SIGNED.round(12), strongest=4, distances=True)) == expected


def test_the_significant_ties_are_those_of_the_disparity_filter():
    graph = nx.convert_node_labels_to_integers(nx.les_miserables_graph())

    def p_value(node, weight):
        return (1 - weight / graph.degree(node, "weight")) ** (graph.degree(node) - 1)

    ties = graph.edges(data="weight")
    expected = {frozenset((u, v)) for u, v, w in ties if min(p_value(u, w), p_value(v, w)) < 0.1}
    assert pairs(backbone(graph, significance=0.1)) == expected
    with pytest.raises(InputError, match="too much alike"):
        backbone(ALL_POSITIVE, significance=0.05)


@pytest.mark.parametrize("matrix", [SIGNED, ALL_POSITIVE])
def test_one_seed_finds_its_group_and_the_result_says_how(matrix):
    result = detect(matrix, {0: "a"}, prior="auto", exhaustive=False)
    assert [node for node, name in result.partition.items() if name] == list(range(0, 90, 3))
    assert "9 strongest ties" in result.remark
    assert ("negative" in result.remark) == (matrix is SIGNED)
    assert len(result.affinity) == len(result.network.edges) == 90 * 89 // 2
    assert len(result.to_frame()) == 90 and assess(result)["stands_out"].all()


def test_the_user_and_the_other_priors_can_have_every_tie():
    seeds = {0: "a", 1: "b"}
    assert detect(ALL_POSITIVE, seeds, prior="auto", strongest="all").affinity.all()
    assert detect(ALL_POSITIVE, seeds).affinity.all()
    assert "3 strongest" in detect(SIGNED, seeds, strongest=3).remark
    with pytest.raises(InputError, match="leaves negative ties out"):
        detect(SIGNED, seeds)
    for wrong in (0, 2.5, True, None, "most"):
        with pytest.raises(InputError, match="strongest is"):
            detect(SIGNED, seeds, strongest=wrong)


def test_the_picture_shows_the_groups_whatever_the_order_of_the_rows():
    places = np.array(list(node_positions(ALL_POSITIVE).values()))
    backwards = np.array(list(node_positions(ALL_POSITIVE[::-1, ::-1]).values()))
    assert places == pytest.approx(backwards[::-1], abs=1)
    nearest = np.linalg.norm(places[:, None] - places, axis=2).argsort(axis=1)[:, 1:6]
    assert (GROUPS[nearest] == GROUPS[:, None]).mean() > 0.95
