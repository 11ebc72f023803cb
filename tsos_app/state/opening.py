"""What a visitor sees first: the karate club, or the file that `tsos` was started with."""

from pathlib import Path

from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.project import is_project, open_project
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace, example
from tsos_core.files.project_format import READ_AS_NETWORK
from tsos_core.files.read import read_bytes
from tsos_core.files.read.reader import file_bytes, plain_bytes
from tsos_core.support.progress import Progress, silent

_given: list[tuple[Workspace, View]] = []
_followed: list[tuple[str, ...]] = []  # the nodes of a notebook's network


def opened(upload: Upload, progress: Progress = silent) -> tuple[Workspace, View]:
    """A project file as it was saved, or a network with no seeds yet."""
    if is_project(upload.data):
        return open_project(upload.data)
    reading = read_bytes(upload.data, upload.name, upload.options, progress)
    if READ_AS_NETWORK in reading.lines:  # it was packed, or saved again in another encoding
        return open_project(plain_bytes(upload.data, upload.name, upload.options))
    return Workspace(Dataset(reading.network, upload.name, upload=upload, reading=reading)), View()


def open_with(path: Path) -> None:
    _given[:] = [opened(Upload(file_bytes(path), path.name))]


def follow_work(workspace: Workspace, view: View) -> None:
    """For a notebook: start with this, and from then on with the latest work on its nodes."""
    _given[:], _followed[:] = [(workspace, view)], [workspace.dataset.network.nodes]


def note_change(workspace: Workspace) -> None:
    if _followed and workspace.dataset.network.nodes == _followed[0]:
        _given[:] = [(workspace, _given[0][1])]


def is_in_notebook() -> bool:
    return bool(_followed)


def first_sight() -> tuple[Workspace, View]:
    return _given[0] if _given else (example("karate"), View())
