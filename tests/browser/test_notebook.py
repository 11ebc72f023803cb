"""The app, opened from Python."""

import re
import socket
import threading
import time
import webbrowser
from urllib.parse import urlparse

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

import tsos_app
from tests.browser.driver import ROOT, TIMEOUT_MS


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlparse(url).port)) == 0


def test_a_view_follows_the_clicks_with_the_caller_s_own_objects(new_tab, monkeypatch):
    opened = threading.Event()
    monkeypatch.setattr(webbrowser, "open", lambda url: opened.set())
    graph = nx.relabel_nodes(nx.barbell_graph(4, 0), {0: (0, "x"), 6: "7"})
    with tsos_app.show(graph, {(0, "x"): 10, 7: 20}) as view:
        assert opened.wait(TIMEOUT_MS / 1000)
        assert view.seeds == {(0, "x"): 10, 7: 20}
        tab = new_tab(url=view.url)
        drawn = tab.click("1")["partition"]
        assert view.seeds == {(0, "x"): 10, 1: 10, 7: 20}
        assert list(view.result.partition) == list(graph)
        assert [str(name) for name in view.result.partition.values()] == [
            str(drawn[node]) for node in ("(0, 'x')", *"12345", "7", "7 (7)")
        ]
        assert "1" in new_tab(url=view.url).shown()["seeds"]
    assert not is_listening(view.url)
    assert view.seeds[1] == 10


def test_a_cell_and_its_tab_show_one_piece_of_work(new_tab, monkeypatch):
    monkeypatch.setattr(webbrowser, "open", lambda url: None)
    with tsos_app.show(nx.karate_club_graph(), {0: "a", 33: "b"}) as view:
        cell, tab = new_tab(url=view.url), new_tab(url=view.url)
        for node in "123":
            tab.click(node)
        tab.page.close()
        cell.click("4")
        assert set(view.seeds) == {0, 33, 1, 2, 3, 4}

        tab = new_tab(url=view.url)
        cell.press("Undo")
        tab.settle("!('4' in shown.seeds)")  # without being touched
        tab.press("Undo")
        cell.page.reload()
        assert set(cell.settle()["seeds"]) == {"0", "33", "1", "2"}
        cell.press("Redo")
        assert set(view.seeds) == {0, 33, 1, 2, 3}

        tab.choose("Network", "Dolphins")
        cell.settle("Object.keys(shown.partition).length === 62")
        assert set(view.seeds) == {0, 33, 1, 2, 3}


@pytest.mark.parametrize(
    ("variable", "service"), [("COLAB_RELEASE_TAG", "Colab"), ("JUPYTERHUB_USER", "JupyterHub")]
)
def test_a_kernel_on_another_machine_is_told_why_there_is_no_app(
    monkeypatch, capsys, variable, service
):
    monkeypatch.setenv(variable, "set")
    with tsos_app.show(nx.path_graph(3), {0: "a"}) as view:
        assert view.seeds == {0: "a"}
    said = capsys.readouterr().err
    assert f"cannot load in a cell on {service}" in said
    assert "tsos_core.detect" in said


def test_bad_seeds_start_nothing():
    with pytest.raises(ValueError, match="not a node"):
        tsos_app.show([(1, 2)], {3: "a"})


def test_the_example_notebook_runs_and_its_app_ends_with_the_kernel():
    notebook = nbformat.read(ROOT / "docs/examples/karate.ipynb", as_version=4)
    place = {"metadata": {"path": str(ROOT)}}
    NotebookClient(notebook, resources=place, shutdown_kernel="immediate").execute()
    shown = [output.data for cell in notebook.cells for output in cell.get("outputs", ())]
    url = re.search(r'<iframe src="(http://127.0.0.1:\d+)"', shown[1]["text/html"])[1]
    assert shown[2]["text/plain"] == "{0: 'Mr. Hi', 33: 'Officer'}"
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while is_listening(url):
        assert time.monotonic() < deadline
        time.sleep(0.1)
