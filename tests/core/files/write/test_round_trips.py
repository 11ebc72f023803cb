"""What is exported reads back the same, here and in other libraries."""

import io

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tsos_core import Network, detect
from tsos_core.datasets.samples import load_sample
from tsos_core.files.read import read_bytes, read_seed_bytes
from tsos_core.files.write import gexf, graphml, node_table, table_csv, table_xlsx

AWKWARD = ["=1+1", "</script><b>x</b>", "007", 'a,"b"', "'=x", "# é\nz", "NA", "-5", "@a;b"]
TYPED = st.text("ab1é図 ,;\t\"'#%=+-@<&|", min_size=1, max_size=6).map(str.strip).filter(bool)
NAMES = st.lists(
    st.sampled_from(AWKWARD) | TYPED,
    min_size=7,
    max_size=7,
    unique=True,
)
POSITIONS = np.arange(10).reshape(5, 2) / 3


def solved(names):
    """A path of four nodes with a seed at each end, and one node that is unreached."""
    nodes, (first, second) = tuple(names[:5]), names[5:]
    attributes = {"community": ("p", "", "q", "q", "")}
    network = Network(nodes, nodes[::-1], [[0, 1], [1, 2], [2, 3]], [2, 0.1, 3], None, attributes)
    result = detect(network, {nodes[0]: first, nodes[3]: second}, tau=0.5)
    return network, result, {first: "#ff8000", second: "#0000ff"}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(NAMES)
@example(AWKWARD[:7])
@example(AWKWARD[:1:-1])
def test_everything_reads_back(names):
    network, result, colours = solved(names)
    for write in (table_csv, table_xlsx):
        found = read_seed_bytes(write(node_table(network, result)), "result", network)
        assert found.seeds == {node: name for node, name in result.partition.items() if name}
    for write in (graphml, gexf):
        again = read_bytes(write(network, result, colours, POSITIONS), "result").network
        assert (again.nodes, again.labels) == (network.nodes, network.labels)
        assert again.attributes["community"] == tuple(n or "" for n in result.partition.values())
        assert again.attributes["original_community"] == network.attributes["community"]
        np.testing.assert_array_equal(again.edges, network.edges)
        np.testing.assert_array_equal(again.weights, network.weights)
        np.testing.assert_array_equal(again.positions, POSITIONS)


def test_formulas_stay_text():
    network, result, _ = solved(AWKWARD[:7])
    frame = node_table(network, result)
    assert table_csv(frame).splitlines()[1].startswith(b"'=1+1,")
    cell = openpyxl.load_workbook(io.BytesIO(table_xlsx(frame))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_networkx_and_igraph_read_the_graphs(tmp_path):
    network, result, colours = solved(AWKWARD[:7])
    (tmp_path / "g").write_bytes(graphml(network, result, colours, POSITIONS))
    graph = nx.read_graphml(tmp_path / "g")
    node = graph.nodes["=1+1"]
    assert (node["community"], node["color"], node["g"], node["y"]) == (
        AWKWARD[5],
        "#ff8000",
        128,
        1 / 3,
    )
    other = igraph.Graph.Read_GraphML(str(tmp_path / "g"))
    assert (other.vs["id"], other.es["weight"]) == (list(network.nodes), [2, 0.1, 3])
    graph = nx.read_gexf(io.BytesIO(gexf(network, result, colours, POSITIONS)))
    drawing = graph.nodes["=1+1"]["viz"]
    assert (drawing["color"]["g"], drawing["position"]["y"]) == (128, 1 / 3)
    assert dict(graph.nodes(data="community")) == result.partition


def test_the_table_of_the_karate_club():
    network = load_sample("karate")
    result = detect(network, {"17": "Mr. Hi", "27": "Officer"}, tau=0.25, delta=2)
    table = pd.read_csv(io.BytesIO(table_csv(node_table(network, result))), index_col="node")
    assert sorted(table.index[table["seed"] == "given"]) == [17, 27]
    assert sorted(table.index[table["seed"] == "added"]) == [6, 7, 30]
    assert table.loc[30, "pi_stage_1"] == pytest.approx(10.3075, abs=1e-3)
    assert table["community"].equals(table["community_stage_2"])
    cores = nx.core_number(nx.karate_club_graph())
    assert table["coreness"].to_dict() == {node + 1: core for node, core in cores.items()}
