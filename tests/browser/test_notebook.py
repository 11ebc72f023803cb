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
