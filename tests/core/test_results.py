"""A result as a frame, a file and a summary."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tsos_core import (
    InputError,
    detect,
    load_sample,
    node_positions,
    node_uncertainty,
    read_network,
    read_seeds,
    write_result,
)


@pytest.fixture(scope="module")
def club():
    graph = nx.karate_club_graph()
    graph.add_node(34, source="letters", target="none")
    return graph


@pytest.mark.parametrize("exhaustive", [True, False])
def test_the_frame_is_the_exported_table_which_loads_as_seeds_only(club, tmp_path, exhaustive):
    result = detect(club, {0: 7, 33: 9}, exhaustive=exhaustive)
    frame, path = result.to_frame(), tmp_path / "result.csv"
    assert dict(zip(frame["node"], frame["community"], strict=True)) == result.partition
    assert frame["club"][33] == "Officer"
    assert frame["uncertainty"].tolist() == pytest.approx(
        list(node_uncertainty(result).values()), abs=1e-3
    )
    write_result(result, path)
    pd.testing.assert_frame_equal(
        pd.read_csv(path), pd.read_csv(io.StringIO(frame.to_csv(index=False)))
    )
    members = {node: str(name) for node, name in result.partition.items() if name is not None}
    assert read_seeds(path, club).seeds == members
    with pytest.raises(InputError, match="lists nodes"):
        read_network(path)


def test_a_graph_file_has_the_colours_and_the_layout(club, tmp_path):
    result, path = detect(club, {0: "a", 33: "b"}), tmp_path / "result.graphml"
    write_result(result, path, colours={"a": "#112233"})
    nodes = nx.read_graphml(path).nodes
    assert (nodes["0"]["color"], nodes["33"]["community"]) == ("#112233", "b")
    np.testing.assert_allclose([nodes["5"]["x"], nodes["5"]["y"]], node_positions(club)[5])
    for where, colours in (
        (tmp_path / "a.pdf", None),
        (path, {"a": "red"}),
        (path / "a.csv", None),
    ):
        with pytest.raises(InputError):
            write_result(result, where, colours=colours)


def test_a_network_and_a_result_print_as_a_summary():
    assert (
        repr(load_sample("karate"))
        == "<Network of 34 nodes and 78 edges, with the attributes “community”>"
    )
    summary = repr(detect([(1, 2), (2, 3), (4, 5), (6, 7)], {1: "a", 4: "b"}))
    assert summary.startswith("<Result: 2 communities among 7 nodes ('a' 3, 'b' 2, 2 in none); tau")
