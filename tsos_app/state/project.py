"""The project file: a network and all the choices made on it. See docs/formats.md."""

import json
import re
from dataclasses import replace

from tsos_app.state.choices import choices_from_json, choices_to_json, part
from tsos_app.state.dataset import Dataset
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.files.json_text import load_json
from tsos_core.files.project_format import (
    FORMAT,
    VERSION,
    network_from_json,
    network_to_json,
    version_of,
)
from tsos_core.support.arrays import Floats

MOST_EDGES = 3_000_000  # a larger one could be saved, but is past the limit for reading JSON
_MARK = re.compile(rb'"format"\s*:\s*"%b"' % FORMAT.encode())


def project_bytes(workspace: Workspace, view: View, positions: Floats | None) -> bytes:
    """With the positions that were drawn, so that a later layout cannot change the picture."""
    stored = {
        "format": FORMAT,
        "version": VERSION,
        "title": workspace.dataset.title,
        "description": workspace.dataset.description,
        "choices": choices_to_json(workspace, view),
        "network": network_to_json(replace(workspace.network, positions=positions)),
    }
    return json.dumps(stored, separators=(",", ":")).encode()


def is_project(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{" and _MARK.search(data) is not None


def open_project(data: bytes) -> tuple[Workspace, View]:
    try:
        stored = load_json(data)
        version_of(stored)
        network = network_from_json(part(stored, "network", dict))
        dataset = Dataset(network, part(stored, "title", str), part(stored, "description", str))
        return choices_from_json(part(stored, "choices", dict), dataset)
    except InputError as error:
        raise InputError(f"This project file cannot be opened. {error}") from error
