import csv
import io
import runpy

import networkx as nx
import pytest

from tsos_app.cli import main
from tsos_app.exports import DOWNLOADS
from tsos_app.session.answers import solved, with_names
from tsos_app.session.trials import NODES, tried
from tsos_app.state.dataset import PASTED, Upload
from tsos_app.state.examples import example
from tsos_app.state.narrowing import Filter
from tsos_app.state.opening import opened
from tsos_app.state.view import View
from tsos_app.ui.palette import PALETTE
from tsos_core.files.read import ReadOptions

MAKE = {download.title: download.make for download in DOWNLOADS}
TABLE = b"from,to,other\na,b,c\nb,c,d\nc,a,e\nc,d,a\nd,e,b\ne,f,a\nf,d,b\n"
AWKWARD_NAME = "'''\"\"\"); raise SystemExit #"


def uploaded(name, **options):
    workspace, _ = opened(Upload(TABLE, name, ReadOptions(**options)))
    return workspace.seeded([0], 0).seeded([4], 1).renamed(0, AWKWARD_NAME)


def with_node_table(workspace):
    table = Upload(b"id,degree\na,BA\nb,BA\nc,BA\nd,MSc\ne,MSc\nf,MSc\n", "nodes.csv")
    return tried(table, NODES, workspace).workspace.with_evidence(["degree"])


@pytest.mark.parametrize(
    "workspace",
    [
        example("karate").with_correction(8, 0),
        example("dolphins").tuned(tau=0.3, prior="katz", stages=3),
        example("gn", {"z_out": 7.0, "random_seed": 3}),
        uploaded("it's.csv", target="other"),
        uploaded(PASTED),
        example("flights").with_evidence(["latitude", "longitude"]),
        example("flights").with_evidence(["state", "node names"]),
        with_node_table(uploaded("it's.csv")),
        with_node_table(uploaded("it's.csv")).narrowed([Filter("around", 2, "a")]),
    ],
    ids=[
        "corrected",
        "sample",
        "generated",
        "upload",
        "pasted",
        "place",
        "names",
        "node table",
        "narrowed",
    ],
)
def test_the_script_reproduces_the_result(workspace, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "it's.csv").write_bytes(TABLE)
    for download in DOWNLOADS:
        (tmp_path / download.file_name).write_bytes(download.make(workspace, View()))
    runpy.run_path("reproduce.py")
    _, *rows = csv.reader(io.StringIO(capsys.readouterr().out))
    assert {node: name or None for node, name in rows} == with_names(
        solved(workspace), workspace
    ).partition


def test_graph_files_hold_the_names_colours_and_dragged_places():
    workspace = example("karate").renamed(1, "<b>&").with_moved(26, (12.0, -7.0))
    node = nx.read_gexf(io.BytesIO(MAKE["GEXF"](workspace, View()))).nodes["27"]
    assert node["community"] == "<b>&"
    assert bytes(node["viz"]["color"][channel] for channel in "rgb").hex() == PALETTE[1][1:]
    assert node["viz"]["position"]["x"] == 12


def test_benchmark_prints_the_table_and_writes_every_run(tmp_path, capsys):
    out = tmp_path / "runs.csv"
    assert (
        main(["benchmark", "real", "tau", "--only", "dolph", "--trials", "2", "--out", str(out)])
        == 0
    )
    assert "96.3 ± 3.1" in capsys.readouterr().out
    assert len(list(csv.DictReader(out.open()))) == 2 * 2 * 6 + 2 * 7 * 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["benchmark", "everything"], "no study 'everything'"),
        (["benchmark", "--only", "x"], "No network"),
        (["missing.csv"], "Cannot open “missing.csv”"),
        (["--port", "70000"], "Give another --port"),
    ],
)
def test_a_bad_command_gets_a_message(words, message, capsys):
    assert main(words) == 2
    assert message in capsys.readouterr().err
