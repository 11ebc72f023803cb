"""The project file: a network and all the choices made on it. See docs/formats.md."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from tsos_app.state.choices import are_slots, choices_from_json, choices_to_json, part, text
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
from tsos_core.support.arrays import Floats, Ints

MOST_EDGES = 3_000_000  # a larger one could be saved, but is past the limit for reading JSON
_MARK = re.compile(rb'"format"\s*:\s*"%b"' % FORMAT.encode())


def project_bytes(
    workspace: Workspace, view: View, positions: Floats | None, partition: Ints | None = None
) -> bytes:
    """With the whole network's `positions` as drawn, and the final `partition` as slots.

    A later release may lay out or answer differently. The first cannot then change the picture,
    and the second is pointed out.
    """
    network = network_to_json(replace(workspace.dataset.network, positions=positions))
    return compact(project_head(workspace, view, partition) | {"network": network})


def project_head(workspace: Workspace, view: View, partition: Ints | None) -> dict[str, Any]:
    """All but the network."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": workspace.dataset.title,
        "description": workspace.dataset.description,
        "choices": choices_to_json(workspace, view),
        "partition": None if partition is None else partition.tolist(),
    }


def compact(stored: Any) -> bytes:
    return json.dumps(stored, separators=(",", ":")).encode()


def is_project(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{" and _MARK.search(data) is not None


def open_project(data: bytes) -> tuple[Workspace, View]:
    try:
        stored = load_json(data)
        version_of(stored)
        return work_from(stored, own_dataset(stored, part(stored, "network", dict)))
    except InputError as error:
        raise InputError(f"This project file cannot be opened. {error}") from error


def own_dataset(head: Any, network: Any) -> Dataset:
    return Dataset(network_from_json(network), text(head, "title"), text(head, "description"))


def work_from(head: Any, dataset: Dataset) -> tuple[Workspace, View]:
    workspace, view = choices_from_json(part(head, "choices", dict), dataset)
    if head.get("partition") is None:
        return workspace, view
    slots = part(head, "partition", list)
    if len(slots) != len(workspace.network.nodes) or not are_slots(slots):
        raise InputError("Its “partition” is damaged.")
    return replace(workspace, saved=(workspace.question, np.array(slots, np.int16))), view
