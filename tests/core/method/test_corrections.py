import networkx as nx
import numpy as np
import pytest

from tsos_core import InputError, detect, load_sample, node_uncertainty

KARATE = load_sample("karate")
SEEDS = {"17": "Mr. Hi", "27": "Officer"}


@pytest.mark.parametrize("prior", ["paper", "auto"])
@pytest.mark.parametrize("node", ["9", "30", "6"])
def test_a_correction_moves_its_node_and_no_other(prior, node):
    plain = detect(KARATE, SEEDS, prior=prior)
    [elsewhere] = set(SEEDS.values()) - {plain.partition[node]}
    result = detect(KARATE, SEEDS, prior=prior, corrections={node: elsewhere})
    for before, after in zip(plain.stages, result.stages, strict=True):
        assert after.partition == before.partition | {node: elsewhere}
        assert np.array_equal(after.psi.argmax(axis=1), after.assignment)
        assert node not in after.seeds and node not in after.added
    graph = nx.Graph([(KARATE.nodes[a], KARATE.nodes[b]) for a, b in KARATE.edges])
    groups = [{n for n in graph if result.partition[n] == name} for name in SEEDS.values()]
    assert result.stages[-1].modularity == pytest.approx(nx.community.modularity(graph, groups))
    assert node_uncertainty(result)[node] == 0
    assert result.to_frame().set_index("node")["seed"][node] == "corrected"


def test_a_node_can_be_corrected_out_of_every_community():
    result = detect(KARATE, SEEDS, exhaustive=False, corrections={"6": None})
    assert result.partition == detect(KARATE, SEEDS, exhaustive=False).partition | {"6": None}


@pytest.mark.parametrize(
    ("corrections", "words"),
    [
        ({"99": "Officer"}, "not a node"),
        ({"17": "Officer"}, "both a seed and a correction"),
        ({"9": "Third"}, "has no seed"),
        ({"9": None}, "has no seed"),
        (["9"], "no mapping"),
    ],
)
def test_a_bad_correction_is_named(corrections, words):
    with pytest.raises(InputError, match=words):
        detect(KARATE, SEEDS, corrections=corrections)
