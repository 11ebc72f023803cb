import hashlib

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tsos_core import InputError, gn_network, lfr_network


def truth(network):
    return np.array(network.attributes["community"], dtype=int) - 1


def leaving(network):
    first, second = truth(network)[network.edges.T]
    return first != second


def assert_simple(network, size):
    graph = nx.Graph(network.edges.tolist())
    assert graph.number_of_edges() == len(network.edges)
    assert nx.number_of_selfloops(graph) == 0
    assert network.nodes == tuple(map(str, range(size)))
    assert set(graph) <= set(range(size))
    assert network.positions is None


@pytest.mark.parametrize("z_out", [0, 1, 3, 6.5, 16])
def test_gn_has_the_degree_and_the_mixing_asked_for(z_out):
    network = gn_network(z_out)
    assert_simple(network, 128)
    assert np.bincount(truth(network)).tolist() == [32] * 4
    assert network.degrees.mean() == 16
    assert 2 * leaving(network).sum() / 128 == z_out


def test_gn_gives_every_pair_of_a_kind_the_same_chance():
    seen = np.zeros((10, 10))
    for random_seed in range(1500):
        network = gn_network(1, size=10, degree=3, communities=2, random_seed=random_seed)
        seen[tuple(network.edges.T)] += 1 / 1500
    pairs = np.triu_indices(10, 1)
    expected = np.where(pairs[0] // 5 == pairs[1] // 5, 10 / 20, 5 / 25)
    assert seen[pairs] == pytest.approx(expected, abs=0.05)


def test_gn_can_be_complete():
    assert len(gn_network(9, size=12, degree=11).edges) == 66


@pytest.mark.parametrize("mu", [0.1, 0.3, 0.5, 0.8])
def test_lfr_mixes_each_node_as_asked(mu):
    network = lfr_network(mu)
    assert network.degrees.mean() == 15
    assert leaving(network).mean() == pytest.approx(mu)
    own = np.bincount(network.edges[leaving(network)].ravel(), minlength=1000) / network.degrees
    assert own.mean() == pytest.approx(mu, abs=0.01)
    assert own.std() < 0.05


def test_lfr_follows_its_power_laws():
    network = lfr_network(size=20_000)
    degrees, sizes = network.degrees, np.bincount(truth(network))
    values = np.arange(8, 45)
    assert np.polyfit(np.log(values), np.log(np.bincount(degrees)[values]), 1)[0] == pytest.approx(
        -2, abs=0.15
    )
    assert (sizes.min(), sizes.max()) == (20, 50)
    assert sizes.mean() == pytest.approx(31 / (1 / np.arange(20, 51)).sum(), abs=1)


@settings(max_examples=60)
@given(st.floats(0, 1), st.integers(0, 200), st.floats(2, 40), st.integers(0, 2**32 - 1))
def test_lfr_is_exact_to_the_edge_at_any_setting(mu, extra, degree, random_seed):
    size = max(40, round(degree * 8 / 3) + 1) + extra
    network = lfr_network(mu, size=size, degree=degree, random_seed=random_seed)
    assert_simple(network, size)
    assert abs(len(network.edges) - size * degree / 2) <= 0.5
    assert abs(leaving(network).sum() - mu * len(network.edges)) <= 0.5


def digest(network):
    text = repr((network.edges.tolist(), network.attributes["community"]))
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("generator", "arguments", "expected"),
    [
        (gn_network, {}, "dc10657300128fab"),
        (
            gn_network,
            {"z_out": 5.5, "size": 1001, "degree": 12, "random_seed": 7},
            "98cdf5730ef851d2",
        ),
        (lfr_network, {}, "5f576c5396deb9c5"),
        (
            lfr_network,
            {"mu": 0.05, "size": 300, "degree": 24.5, "random_seed": 7},
            "352130cf833b2bb1",
        ),
    ],
)
def test_shared_links_keep_their_networks(generator, arguments, expected):
    """If this fails, undo the change: links hold only the arguments."""
    assert digest(generator(**arguments)) == expected


@pytest.mark.parametrize("generator", [gn_network, lfr_network])
def test_the_random_seed_matters_and_the_type_of_a_number_does_not(generator):
    assert digest(generator(random_seed=1)) != digest(generator(random_seed=2))
    plain = generator(size=200, degree=10)
    assert digest(generator(size=np.int16(200), degree=np.float32(10))) == digest(plain)


@pytest.mark.parametrize(
    ("generator", "arguments", "words"),
    [
        (gn_network, {"z_out": 17}, "z_out is 17"),
        (gn_network, {"z_out": "3"}, "z_out is '3'"),
        (gn_network, {"size": 40}, "community of 10 nodes"),
        (gn_network, {"size": 12, "degree": 11, "z_out": 10}, "too few nodes outside"),
        (gn_network, {"size": 128.5}, "whole number"),
        (gn_network, {"communities": 1}, "communities is 1"),
        (gn_network, {"size": 10**6, "degree": 1000}, "degree is 1000"),
        (gn_network, {"random_seed": -1}, "random_seed is -1"),
        (lfr_network, {"mu": float("nan")}, "mu is nan"),
        (lfr_network, {"mu": 1.1}, "from 0 to 1"),
        (lfr_network, {"size": 39}, "size is 39"),
        (lfr_network, {"size": 60, "degree": 30}, "Raise the size to 80"),
        (lfr_network, {"degree": True}, "degree is True"),
    ],
)
def test_impossible_settings_are_named(generator, arguments, words):
    with pytest.raises(InputError, match=words):
        generator(**arguments)
