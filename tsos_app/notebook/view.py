"""`tsos_app.show`, and the view that it returns."""

import atexit
import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
import webbrowser
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from tsos_app.state.choices import choices_from_json
from tsos_app.state.dataset import Dataset
from tsos_app.state.project import MOST_EDGES, project_bytes
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.files.project_format import network_from_json
from tsos_core.graph.conversion import as_network
from tsos_core.method.detect import final_result
from tsos_core.method.result import Result
from tsos_core.method.seeds import as_seeds
from tsos_core.method.stage import NONE

_HOST = "127.0.0.1"
_MOST_SECONDS_TO_START = 300
# Services whose kernels run on another machine than the browser, by a variable that each sets.
_REMOTE_SERVICES = {
    "KAGGLE_KERNEL_RUN_TYPE": "Kaggle",  # before Colab, on whose image it is built
    "COLAB_RELEASE_TAG": "Colab",
    "BINDER_SERVICE_HOST": "Binder",
    "JUPYTERHUB_USER": "JupyterHub",
    "JUPYTERHUB_SERVICE_PREFIX": "JupyterHub",
    "DATABRICKS_RUNTIME_VERSION": "Databricks",
}


def show(network: Any, seeds: Any = None, *, height: int = 720) -> "AppView":
    """Open the app on a network: in the cell of a notebook, or from a script in the browser.

    The app listens on 127.0.0.1, and runs until the view is closed or this Python ends. So it
    cannot load where the kernel is on another machine, as on Colab or JupyterHub, and says so.

    Parameters
    ----------
    network, seeds : as for `tsos_core.detect`. There need be no seeds.
    height : of the frame in a notebook, in pixels.

    Returns
    -------
    AppView : its `seeds` and `result` follow what is clicked.

    Raises
    ------
    InputError : where the network or a seed cannot be used.
    """
    view = AppView(network, {} if seeds is None else seeds)
    ipython = sys.modules.get("IPython")
    if service := _remote_service():
        print(
            f"TSOS Explorer cannot load in a cell on {service}. It is at {view.url} on the "
            "kernel's machine, which your browser cannot reach unless that is your own or you "
            "forward the port. Run this notebook on your own computer, or use tsos_core.detect, "
            "which works here.",
            file=sys.stderr,
        )
    elif hasattr(ipython and ipython.get_ipython(), "kernel"):
        from IPython.display import display

        frame = (
            f'<iframe src="{view.url}" title="TSOS Explorer" width="100%" height="{int(height)}" '
            'allow="fullscreen; clipboard-write" style="border: 1px solid #8884"></iframe>'
            f'<a href="{view.url}" target="_blank">Open it in a tab of its own</a>. '
            "If the frame stays empty, the kernel may be on another machine than this browser."
        )
        display({"text/html": frame, "text/plain": repr(view)}, raw=True)
    else:
        print(f"TSOS Explorer is at {view.url} for as long as this Python runs.", file=sys.stderr)
        threading.Thread(target=webbrowser.open, args=(view.url,), daemon=True).start()
    return view


def _remote_service() -> str | None:
    for variable, service in _REMOTE_SERVICES.items():
        if variable in os.environ:
            return service
    return "Colab" if "google.colab" in sys.modules else None


class AppView:
    """The running app, and what has been done in it. After `close`, it keeps the last state.

    Attributes
    ----------
    url : where the app is.
    """

    def __init__(self, graph: Any, seeds: Any) -> None:
        network, nodes = as_network(graph)
        if not nodes or len(network.edges) > MOST_EDGES:
            raise InputError(f"Give a network with some nodes, and up to {MOST_EDGES:,} edges.")
        given = as_seeds(nodes, seeds, exhaustive=False)
        communities = [name for name in given.communities if name is not None]
        self._nodes = dict(zip(_distinct_texts(nodes), nodes, strict=True))
        self._communities = dict(zip(_distinct_texts(communities), communities, strict=True))
        workspace = Workspace(Dataset(replace(network, nodes=tuple(self._nodes)), "From Python"))
        names = list(self._communities)
        marked = {at: k for at, k in enumerate(given.columns.tolist()) if k != NONE}
        if named := {at: names[k] for at, k in marked.items() if k < len(names)}:
            workspace = workspace.with_named_seeds(named)
        self._workspace = replace(workspace, rejected=frozenset(marked.keys() - named.keys()))
        self._solved: tuple[Hashable, Result] | None = None
        self._asking, self._asked = threading.Lock(), 0
        self._start(project_bytes(self._workspace, View(), network.positions))

    @property
    def seeds(self) -> dict[Any, Any]:
        """Your own nodes → their communities, as clicked so far. None marks a rejected node."""
        seeds = self._latest().named_seeds()
        return {self._nodes[node]: self._community(name) for node, name in seeds.items()}

    @property
    def result(self) -> Result | None:
        """What the app shows for those seeds and its settings, or None while it has no seeds."""
        workspace = self._latest()
        if not workspace.seeds:
            return None
        key = workspace.question, workspace.communities, workspace.dataset
        if self._solved is None or self._solved[0] != key:
            seeds = {n: self._community(name) for n, name in workspace.named_seeds().items()}
            result = final_result(workspace.network_with_evidence, seeds, workspace.settings)
            nodes = tuple(self._nodes[node] for node in workspace.network.nodes)
            stages = tuple(replace(stage, nodes=nodes) for stage in result.stages)
            self._solved = key, replace(result, nodes=nodes, stages=stages)
        return self._solved[1]

    def close(self) -> None:
        """Stop the app."""
        self._latest()
        self._stop()

    def __enter__(self) -> "AppView":
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<TSOS Explorer{f' at {self.url}' if self._process.poll() is None else ', closed'}>"

    def _community(self, name: str | None) -> Any:
        return name if name is None else self._communities.get(name, name)

    def _start(self, project: bytes) -> None:
        with socket.create_server((_HOST, 0)) as probe:
            port = probe.getsockname()[1]
        self.url = f"http://{_HOST}:{port}"
        # This very copy of the packages, also where only sys.path leads to it.
        paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
        with tempfile.TemporaryFile() as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.server", str(os.getpid()), str(port)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, paths))},
                start_new_session=True,  # interrupting a cell does not stop the app
            )
            atexit.register(self._stop)  # which also keeps a view alive that has no name
            self._send(project)
            if not self._comes_up(port):
                self._stop()
                log.seek(0)
                raise RuntimeError(f"The app did not start:\n{log.read().decode(errors='replace')}")

    def _comes_up(self, port: int) -> bool:
        deadline = time.monotonic() + _MOST_SECONDS_TO_START
        while self._process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError), socket.create_connection((_HOST, port), timeout=5) as link:
                link.sendall(f"GET /_stcore/health HTTP/1.0\r\nHost: {_HOST}\r\n\r\n".encode())
                if b" 200 " in link.recv(64):
                    return True
            time.sleep(0.05)
        return False

    def _stop(self) -> None:
        atexit.unregister(self._stop)
        self._process.kill()
        with suppress(OSError, ValueError):
            self._process.communicate()

    def _send(self, line: bytes) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(line + b"\n")
            self._process.stdin.flush()

    def _latest(self) -> Workspace:
        """An interrupted cell may have left an answer unread, so answers are numbered."""
        with self._asking:
            if self._process.poll() is None:
                self._asked += 1
                self._send(b"%d" % self._asked)
                for answer in map(json.loads, self._process.stdout or ()):
                    dataset = self._workspace.dataset
                    if "network" in answer:
                        dataset = replace(dataset, network=network_from_json(answer["network"]))
                    self._workspace, _ = choices_from_json(answer["choices"], dataset)
                    if answer["question"] == self._asked:
                        break
            return self._workspace


def _distinct_texts(things: Sequence[Hashable]) -> list[str]:
    """The app knows nodes and communities as text, in which 1 and "1" would be the same."""
    texts: dict[str, None] = {}
    for place, thing in enumerate(things):
        text = str(thing) or "(empty)"
        while text in texts:
            text = f"{text} ({place})"
        texts[text] = None
    return list(texts)
