"""What goes wrong only with another code page, less memory, or an unusual name."""

import bz2
import codecs
import gzip
import io
import runpy
import sys
import zipfile
from dataclasses import replace

import pytest

from tsos_app.cli import detect, main
from tsos_app.exports import DOWNLOADS
from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.opening import opened
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core import Network, read_seeds
from tsos_core.graph.network import fingerprint

MAKE = {download.title: download.make for download in DOWNLOADS}


def path_of(*nodes):
    network = Network(nodes, nodes, [[n, n + 1] for n in range(len(nodes) - 1)], None, None, {})
    workspace = Workspace(Dataset(network, "path")).tuned(exhaustive=True, tau=0.5)
    return workspace.seeded([0], 0).seeded([len(nodes) - 1], 1)


def in_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True))
    return sys.stdout.buffer


def test_commands_print_in_a_code_page_that_lacks_their_letters(monkeypatch, tmp_path):
    printed, out = in_code_page(monkeypatch), tmp_path / "b.csv"
    assert main(["benchmark", "delta", "--only", "dolph", "--trials", "1", "--out", str(out)]) == 0
    assert rb"\u03b4" in printed.getvalue()
    assert out.read_bytes().startswith(b"study,")
    (tmp_path / "ties.csv").write_text("source,target,図\na,b,1\n", encoding="utf-8")
    assert main(["inspect", str(tmp_path / "ties.csv")]) == 0


def test_the_script_prints_utf8_and_no_formula(monkeypatch, tmp_path):
    workspace = path_of("図", "-3", "é", "=1+1").renamed(1, "@b")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "project.tsos.json").write_bytes(MAKE["Project"](workspace, View()))
    (tmp_path / "script.py").write_bytes(MAKE["Python"](workspace, View()))
    printed = in_code_page(monkeypatch)
    runpy.run_path("script.py")
    lines = printed.getvalue().decode().splitlines()
    assert (lines[1], lines[2][:3], lines[4]) == ("図,Community 1", "-3,", "'=1+1,'@b")


def test_running_out_of_memory_gets_a_message(monkeypatch, capsys):
    monkeypatch.setattr(detect, "read", lambda _: bytearray(2**60))
    assert main(["detect", "ties.csv", "--seeds-from", "side"]) == 2
    assert "The memory ran out" in capsys.readouterr().err


@pytest.mark.parametrize("title", ["CSV", "Excel"])
def test_odd_ids_and_names_load_back_as_seeds(title):
    workspace = path_of("a\x01b", "a\x02b", "é\rf", "_x0001_", "_x0041_", "ab").renamed(0, "x\x07y")
    data = MAKE[title](workspace, View())
    assert data.startswith(codecs.BOM_UTF8) == (title == "CSV")
    seeds = read_seeds(io.BytesIO(data), workspace.network).seeds
    assert tuple(seeds) == workspace.network.nodes
    assert seeds["a\x01b"] == "x\x07y"


def zipped(data):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("project.tsos.json", data)
    return stream.getvalue()


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, zipped, lambda data: data.decode().encode("utf-16")]
)
def test_a_packed_project_keeps_its_choices(pack):
    before = path_of("a", "b", "c").renamed(0, "Left")
    after, view = opened(Upload(pack(MAKE["Project"](before, View(step=1))), "work"))
    assert (replace(after, dataset=before.dataset), view.step) == (before, 1)


def test_ids_that_join_to_the_same_text_are_told_apart():
    assert fingerprint(path_of("a\0b", "c").network) != fingerprint(path_of("a", "b\0c").network)
