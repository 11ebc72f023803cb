"""What commit b00c265 added. The files in its folder were written by it: never edit them."""

import io
import json
import runpy
from dataclasses import fields
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import tsos_app
import tsos_core
from tests.released.interface import attributes_of, parameters_of
from tsos_app.cli import main
from tsos_app.notebook.view import AppView
from tsos_core.files.read import ReadOptions

FOLDER = Path(__file__).parent / "b00c265"
EARLIER = FOLDER.with_name("4444b3f")
RELEASED = json.loads((FOLDER / "interface.json").read_text(encoding="utf-8"))
HALVES = dict(enumerate("aaabbb"))


def test_the_notebook_s_call_and_view_are_still_there():
    assert parameters_of(tsos_app.show)[: len(RELEASED["show"])] == RELEASED["show"]
    assert set(RELEASED["view"]) <= set(attributes_of(AppView))


def test_every_override_of_a_reading_is_still_there():
    assert set(RELEASED["reading_overrides"]) <= {field.name for field in fields(ReadOptions)}


@pytest.mark.parametrize(
    "seeds",
    [{"a": [0], "b": [5]}, ["a", None, None, None, None, "b"], pd.Series({0: "a", 5: "b"})],
)
def test_every_form_of_seeds_and_edges_is_still_taken(seeds):
    graph = nx.barbell_graph(3, 0)
    for given in (list(graph.edges), nx.to_pandas_edgelist(graph), nx.to_numpy_array(graph)):
        assert tsos_core.detect(given, seeds, prior="auto").partition == HALVES


def test_a_result_is_still_saved_placed_and_doubted(tmp_path):
    graph = nx.barbell_graph(3, 0)
    result = tsos_core.detect(graph, {0: "a", 5: None}, prior="auto", exhaustive=False)
    assert result.communities == ("a", None)
    assert result.stages[-1].members.tolist() == [0, 0, 0, -1, -1, -1]
    assert [place.shape for place in tsos_core.node_positions(graph).values()] == [(2,)] * 6
    doubt = tsos_core.node_uncertainty(result)
    assert doubt[0] == doubt[5] == 0 < doubt[2] < 1
    tsos_core.write_result(result, tmp_path / "out.graphml", colours={"a": "#102030"})
    assert nx.read_graphml(tmp_path / "out.graphml").nodes["1"]["community"] == "a"


def test_the_command_s_table_has_the_same_columns_and_values(capfdbinary):
    words = [str(EARLIER / "ties.csv"), "--seeds", str(EARLIER / "seeds.csv")]
    assert main(["detect", *words, "--no-exhaustive", "--breadth", "0.6"]) == 0
    then = pd.read_csv(FOLDER / "detect.csv")
    now = pd.read_csv(io.BytesIO(capfdbinary.readouterr().out))
    assert list(now.columns[: then.shape[1]]) == list(then.columns)
    # The uncertainty comes from the automatic prior, which may improve.
    kept = then.columns.drop("uncertainty")
    pd.testing.assert_frame_equal(now[kept], then[kept])


def test_an_exported_script_prints_what_it_printed(capsys):
    runpy.run_path(str(FOLDER / "reproduce-other.py.txt"))
    assert capsys.readouterr().out == (FOLDER / "reproduce-other.csv").read_text(encoding="utf-8")
