"""What commit 4444b3f offered. The files in its folder were written by it: never edit them."""

import csv
import io
import runpy
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import tsos_core
from tsos_app.cli import main

FOLDER = Path(__file__).parent / "4444b3f"


def test_every_override_of_a_reading_is_still_taken():
    network = tsos_core.read_network(
        FOLDER / "ties.csv",
        node_table=FOLDER / "seeds.csv",
        member=None,
        sheet=None,
        shape="edges",
        header=True,
        source="to",
        target="1",
        weight="year",
        encoding="utf-8",
        decimal=".",
        use_weights=True,
        neighbours=10,
    )
    assert [network.nodes[end] for end in network.edges[0]] == ["007", "Zoë"]
    assert network.weights[0] == 2001
    assert network.attributes["community"][network.index["ash"]] == "wood"
    found = tsos_core.read_seeds(FOLDER / "seeds.csv", network, encoding="utf-8")
    assert (found.seeds, found.unknown) == ({"Zoë": "Café", "ash": "wood"}, ())


def test_graphs_matrices_and_features_are_still_taken():
    graph, halves = nx.barbell_graph(3, 0), dict(enumerate("aaabbb"))
    for given in (graph, sparse.csr_matrix(nx.to_numpy_array(graph))):
        assert tsos_core.detect(given, {0: "a", 5: "b"}).partition == halves
        assert tsos_core.edge_betweenness(given).max() == pytest.approx(9)
        assert set(tsos_core.suggest_seeds(given, {0: "a", 5: "b"}, count=9)) == {1, 2, 3, 4}
    points = np.array([[0, 0], [0, 1], [9, 0], [9, 1]])
    assert tsos_core.nearest_neighbour_network(points, 1).edges.tolist() == [[0, 1], [2, 3]]


def test_the_command_s_table_begins_with_the_same_bytes_and_columns(capfdbinary):
    assert main(["detect", str(FOLDER / "ties.csv"), "--seeds", str(FOLDER / "seeds.csv")]) == 0
    then, now = (FOLDER / "detect.csv").read_bytes(), capfdbinary.readouterr().out
    assert now.startswith(then.splitlines()[0])
    assert b"\r" not in now
    old_rows, new_rows = (list(csv.reader(io.StringIO(data.decode()))) for data in (then, now))
    for old, new in zip(old_rows, new_rows, strict=True):
        assert list(map(_cell, new[: len(old)])) == pytest.approx(list(map(_cell, old)))


def _cell(text):
    return float(text) if "." in text and text[0].isdigit() else text


@pytest.mark.parametrize("name", ["sample", "generated", "upload"])
def test_an_exported_script_prints_what_it_printed(name, monkeypatch, capsys):
    monkeypatch.chdir(FOLDER)
    runpy.run_path(f"reproduce-{name}.py.txt")
    assert capsys.readouterr().out == Path(f"reproduce-{name}.csv").read_text(encoding="utf-8")
