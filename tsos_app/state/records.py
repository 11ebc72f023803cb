"""Work as the browser keeps it: a project file in two gzipped parts. See docs/formats.md.

The network is written once, and the head at every change. A sample is named, as in a link.
"""

import base64
import gzip
import hashlib
from dataclasses import dataclass, replace
from typing import Any

from tsos_app.state.choices import part
from tsos_app.state.dataset import named_dataset
from tsos_app.state.project import MOST_EDGES, compact, own_dataset, project_head, work_from
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.files.json_text import load_json
from tsos_core.files.project_format import network_to_json, version_of
from tsos_core.files.read.reader import plain_bytes
from tsos_core.graph.network import Network, fingerprint
from tsos_core.support.arrays import Floats, Ints

MOST_MEGABYTES = 16  # it comes back as base64, in one of Streamlit's messages of up to 25 MB
_TOO_LARGE = f"It is larger than {MOST_MEGABYTES} MB when packed."


@dataclass(frozen=True)
class PackedNetwork:
    """`key` stands for all of the text, and `content` for the network wherever it is drawn."""

    text: str
    key: str
    content: str


@dataclass(frozen=True)
class Record:
    """`stamp` is equal for the same work, however it is looked at."""

    head: str
    stamp: str
    network: PackedNetwork | None


def packed_network(network: Network, positions: Floats | None) -> PackedNetwork:
    if len(network.edges) > MOST_EDGES:
        raise InputError(f"It has over {MOST_EDGES:,} edges.")
    text = _packed(network_to_json(replace(network, positions=positions)))
    _check_size(text)
    content = [fingerprint(network), network.labels, dict(network.attributes)]
    return PackedNetwork(text, _digest(text), _digest(content))


def record_of(
    workspace: Workspace, view: View, partition: Ints | None, network: PackedNetwork | None
) -> Record:
    """`network` is needed for the user's own data only."""
    head, recipe = project_head(workspace, view, partition), workspace.dataset.recipe
    if recipe:
        head["source"], head["arguments"] = recipe
    chosen = {name: value for name, value in head["choices"].items() if name != "view"}
    text = _packed(head)
    _check_size(text, network.text if network else "")
    stamp = _digest([head["title"], chosen, network.content if network else recipe])
    return Record(text, stamp, network)


def open_record(head: str, network: str | None) -> tuple[Workspace, View]:
    try:
        stored = _unpacked(head)
        version_of(stored)
        if network is not None:
            return work_from(stored, own_dataset(stored, _unpacked(network)))
        recipe = part(stored, "source", str), part(stored, "arguments", dict)
        return work_from(stored, named_dataset(*recipe))
    except InputError as error:
        raise InputError(f"The work that this browser kept cannot be opened. {error}") from error


def _packed(stored: Any) -> str:
    return base64.b64encode(gzip.compress(compact(stored), 3, mtime=0)).decode()


def _unpacked(text: str) -> Any:
    try:
        data = base64.b64decode(text)
    except ValueError:
        raise InputError("It is damaged.") from None
    return load_json(plain_bytes(data, "work.json.gz"))


def packed_size(*texts: str) -> int:
    """In bytes, before base64."""
    return sum(map(len, texts)) * 3 // 4


def _check_size(*texts: str) -> None:
    if packed_size(*texts) > MOST_MEGABYTES * 1e6:
        raise InputError(_TOO_LARGE)


def _digest(value: Any) -> str:
    return hashlib.blake2b(compact(value), digest_size=12).hexdigest()
