"""The product as it is installed: from a wheel, and from a git URL, run from another folder."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.browser.driver import ROOT, running_app
from tests.browser.looking import reads

EDGES = "source,target\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n"


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_tsos_works_from_any_folder(route, tmp_path, new_tab):
    source = f"git+{ROOT.as_uri()}"
    if route == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
        [source] = tmp_path.glob("*.whl")
    # The dependencies are borrowed from this environment, which has just installed the same list.
    home = tmp_path / "home"
    venv.create(home)
    places = {"base": home, "platbase": home}
    scripts, packages = (
        Path(sysconfig.get_path(kind, "venv", places)) for kind in ("scripts", "purelib")
    )
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        scripts / Path(sys.executable).name,
        "install",
        "--no-deps",
        source,
    )
    assert {path.name for path in packages.iterdir() if "-info" not in path.name} == {
        "tsos_app",
        "tsos_core",
    }
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    (tmp_path / "edges.csv").write_text(EDGES)
    (tmp_path / "seeds.csv").write_text("node,community\na,left\nf,right\n")
    tsos = str(scripts / ("tsos.exe" if os.name == "nt" else "tsos"))
    printed = run(tsos, "detect", "edges.csv", "--seeds", "seeds.csv", cwd=tmp_path)
    assert [line.split(",")[1] for line in printed.splitlines()[1:]] == ["left"] * 3 + ["right"] * 3

    with running_app("edges.csv", command=[tsos], folder=tmp_path) as server:
        tab = new_tab(url=server.url)
        assert tab.click("a")["seeds"] == {"a": "a"}
        assert tab.page.get_by_test_id("stAppDeployButton").count() == 0
        assert tab.choose("Network", "Karate club")["partition"]["1"] == "Mr. Hi"
        tab.page.get_by_role("link", name="Terms").click()
        reads(tab, "where we depart from it")
        tab.page.goto("about:blank")
