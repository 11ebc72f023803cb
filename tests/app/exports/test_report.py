import html
import re
import runpy
import tomllib
from pathlib import Path

import pytest

import tsos_core
from tsos_app.cli import main
from tsos_app.exports.report import report
from tsos_app.exports.script import reproducing_script
from tsos_app.scenes.verdicts import times
from tsos_app.state.examples import example
from tsos_app.state.narrowing import Filter
from tsos_app.state.view import View

NOVEL = example("lesmis").renamed(0, "<script>alert(1)</script>").narrowed([Filter("degree", 2)])
ROOT = Path(__file__).parents[3]


def text_of(page, part):
    inner = re.search(rf'<(\w+) id="{part}">(.*?)</\1>', page, re.DOTALL)[2]
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", inner)).split())


def test_every_number_in_the_report_is_the_library_s():
    page = report(NOVEL, View()).decode()
    result = tsos_core.detect(NOVEL.network, NOVEL.named_seeds(), prior="auto", exhaustive=False)
    for row in tsos_core.assess(result).itertuples():
        wanted = f"{row.community} {row.size} {row.verdict} {times(row.lift)}"
        assert wanted in text_of(page, "communities")
    methods = text_of(page, "methods")
    for words in (
        f"τ was {result.tau:g} (automatic)",
        f"δ was {result.delta:g} (automatic)",
        f"(degree ≥ 2), which left {len(NOVEL.network.nodes)} nodes",
        "Enjolras for “The students”",
        "not part of the published method",
        tsos_core.__version__,
    ):
        assert words in methods
    assert "@misc{bai2018variational" in page and "@article{blondel2008fast" in page
    assert "<script>alert" not in page


def test_the_paper_s_method_is_not_called_ours():
    page = report(example("karate").tuned(tau=0.3, solver="alm"), View()).decode()
    methods = text_of(page, "methods")
    assert "The prior was the published one" in methods and "0.3 (set by us)" in methods
    assert "Louvain" not in methods and "chambolle" not in page


def test_the_script_says_when_its_answer_differs(tmp_path, capsys):
    script, path = reproducing_script(example("karate"), View()).decode(), tmp_path / "again.py"
    for text, differs in ((script, False), (script.replace("'27':", "'2':"), True)):
        path.write_text(text, encoding="utf-8")
        runpy.run_path(str(path))
        assert ("differs from the one that version" in capsys.readouterr().err) == differs


def test_there_is_one_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.split()[-1] == tsos_core.__version__
    assert f"\nversion: {tsos_core.__version__}\n" in (ROOT / "CITATION.cff").read_text()
    assert "version" in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dynamic"]


def test_the_command_gives_the_verdicts(tmp_path, capsys):
    (tmp_path / "seeds.csv").write_text("node,community\nMyriel,bishop\nEnjolras,students\n")
    edges = ROOT / "sample_graphs/lesmis/edges.csv.gz"
    assert main(["detect", str(edges), "--seeds", str(tmp_path / "seeds.csv"), "--assess"]) == 0
    printed = capsys.readouterr()
    assert re.search(r"students .* stands out", printed.err) and "stands out" not in printed.out
