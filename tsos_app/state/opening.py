"""What a visitor sees first: the karate club, or the file that `tsos` was started with."""

from dataclasses import dataclass
from pathlib import Path

from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.dense import with_first_steps
from tsos_app.state.examples import example
from tsos_app.state.history import History
from tsos_app.state.project import is_project, open_project
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.files.project_format import READ_AS_NETWORK
from tsos_core.files.read import read_bytes
from tsos_core.files.read.reader import file_bytes, plain_bytes
from tsos_core.support.progress import Progress, silent


@dataclass(eq=False)
class SharedWork:
    """A notebook's one piece of work, which its cell and all its tabs show and change.

    `on_given_nodes` is the latest step on the notebook's own network, should another be opened.
    """

    history: History
    on_given_nodes: Workspace

    def move_to(self, history: History) -> None:
        self.history = history
        if history.present.dataset.network.nodes == self.on_given_nodes.dataset.network.nodes:
            self.on_given_nodes = history.present


_given: list[tuple[Workspace, View]] = []
_shared: list[SharedWork] = []
opening_remarks: list[str] = []  # what the command wants the first screen to say


def opened(upload: Upload, progress: Progress = silent) -> tuple[Workspace, View]:
    """A project file as it was saved, or a network with no seeds yet."""
    if is_project(upload.data):
        return open_project(upload.data)
    reading = read_bytes(upload.data, upload.name, upload.options, progress)
    if READ_AS_NETWORK in reading.lines:  # it was packed, or saved again in another encoding
        return open_project(plain_bytes(upload.data, upload.name, upload.options))
    dataset = Dataset(reading.network, upload.name, upload=upload, reading=reading)
    return with_first_steps(Workspace(dataset)), View()


def open_with(path: Path) -> None:
    _given[:] = [opened(Upload(file_bytes(path), path.name))]


def share_work(workspace: Workspace) -> SharedWork:
    """For a notebook: every visit to this server is to the same work."""
    _shared[:] = [SharedWork(History(workspace), workspace)]
    return _shared[0]


def shared_work() -> SharedWork | None:
    return _shared[0] if _shared else None


def first_sight() -> tuple[Workspace, View]:
    if _shared:
        return _shared[0].history.present, View()
    return _given[0] if _given else (example("karate"), View())
