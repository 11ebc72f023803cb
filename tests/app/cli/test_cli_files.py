"""tsos detect and tsos inspect."""

import csv
import io
import sys
from pathlib import Path

import pytest

from tsos_app.cli import main, terminal
from tsos_core import detect, read_network, read_seeds

EDGES = "from,to,calls\na,b,3\nb,c,3\na,c,3\nc,d,1\nd,e,3\ne,f,3\nd,f,3\ng,g,1\n"
SPLIT = dict(zip("abcdefg", [*"LLLRRR", ""], strict=True))
DETECT = ["detect", "edges.csv", "--seeds", "seeds.csv"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("edges.csv").write_text(EDGES)
    Path("seeds.csv").write_text("node,community\na,L\nf,R\nzed,R\n")


def partition(text):
    return {row["node"]: row["community"] for row in csv.DictReader(io.StringIO(text))}


def test_the_result_is_printed_and_warnings_go_to_stderr(capsys):
    assert main(DETECT) == 0
    out, err = capsys.readouterr()
    assert out.startswith("node,community,")
    assert partition(out) == SPLIT
    assert "“zed”" in err and "1 node unreached" in err


def test_each_setting_has_a_flag(capsys):
    settings = {
        "tau": 0.3,
        "delta": 0.5,
        "stages": 3,
        "prior": "katz",
        "affinity": "uniform",
        "solver": "alm",
    }
    assert main([*DETECT, *(f"--{name}={value}" for name, value in settings.items())]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    stage = detect(read_network("edges.csv"), {"a": "L", "f": "R"}, **settings).stages[2]
    assert float(rows[2]["pi"]) == stage.pi[2, stage.assignment[2]]
    assert rows[2]["community_stage_3"] == stage.partition["c"]


@pytest.mark.parametrize("name", ["out.csv", "out.XLSX", "out.graphml", "out.gexf"])
def test_the_extension_chooses_the_format(name):
    assert main([*DETECT, "--out", name]) == 0
    if name.endswith(("ml", "gexf")):
        network = read_network(name)
        assert network.attributes["community"] == tuple(SPLIT.values())
        assert network.positions.shape == (7, 2)
    else:
        assert read_seeds(name, read_network("edges.csv")).seeds | {"g": ""} == SPLIT


def test_seeds_from_a_node_table(capsys):
    Path("nodes.csv").write_text("id,side\na,L\nb,\nf,R\n")
    assert main(["detect", "edges.csv", "--node-table", "nodes.csv", "--seeds-from", "side"]) == 0
    assert partition(capsys.readouterr().out) == SPLIT


def test_a_feature_table(capsys):
    Path("points.csv").write_text("u,v,kind\n0.1,0,p\n0.2,0,\n5.5,5,\n5.6,5,q\n")
    assert main(["detect", "points.csv", "--neighbours", "1", "--seeds-from", "kind"]) == 0
    assert partition(capsys.readouterr().out) == {"0": "p", "1": "p", "2": "q", "3": "q"}


def test_inspect_says_how_the_file_was_read(capsys):
    assert main(["inspect", "edges.csv"]) == 0
    out = capsys.readouterr().out
    assert out.startswith("7 nodes and 7 edges, weights from 1 to 3.")
    assert "“calls”" in out and "1 self-loop" in out
    assert main(["inspect", "edges.csv", "--no-weights"]) == 0
    assert "unweighted" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["inspect", "unsure.csv"], "Answer with --header or --no-header"),
        (["inspect", "absent.csv"], "absent.csv"),
        ([*DETECT, "--tau", "2"], "tau is 2"),
        ([*DETECT, "--out", "out.pdf"], ".graphml"),
        ([*DETECT, "--out", "absent/out.csv"], "folder"),
        ([*DETECT, "--out", "edges.csv"], "overwrite"),
    ],
)
def test_a_fault_is_a_message(capsys, words, cause):
    Path("unsure.csv").write_text("Kto,Komu\na,b\nb,c\n")
    assert main(words) == 2
    assert cause in capsys.readouterr().err


def test_progress_shows_only_on_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "_SECONDS_BETWEEN_UPDATES", 0)
    main(DETECT)
    assert "\r" not in capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(DETECT)
    assert "\rReading: 0%" in capsys.readouterr().err


def test_a_question_about_the_node_table_or_the_seeds_names_its_own_flag(capsys):
    Path("seeds.csv").write_text("id,sex,side\na,f,L\nb,m,L\ne,f,R\nf,m,R\n")
    Path("nodes.csv").write_bytes("id,城市\na,北京\nb,上海\n".encode("gbk"))
    words = [*DETECT, "--node-table", "nodes.csv"]
    for answer in (["--node-table-encoding", "gbk"], ["--seeds-community-column", "side"]):
        assert main(words) == 2
        assert " ".join(answer) in capsys.readouterr().err
        words += answer
    assert main([*words, "--name-column", "2"]) == 0
    assert "a,L,北京" in capsys.readouterr().out
