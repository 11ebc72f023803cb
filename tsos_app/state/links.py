"""The state of Explore in the page's address. See docs/formats.md."""

import base64
import zlib
from collections.abc import Mapping

from tsos_app.state.choices import choices_from_json, choices_to_json, part
from tsos_app.state.dataset import named_dataset
from tsos_app.state.examples import example
from tsos_app.state.opening import first_sight
from tsos_app.state.project import compact
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.files.json_text import load_json
from tsos_core.support.hosting import ELSEWHERE

VERSIONS = ("1", "2", "3")
OWN = "own"  # stands for work that no link can hold
LONGEST_STATE = 1900  # some mail and chat programs cut an address at about 2,000 characters
_MOST_UNPACKED = 1 << 20


def link_to(workspace: Workspace, view: View) -> dict[str, str]:
    """The query that opens this picture, or one that says that there is none."""
    recipe = workspace.dataset.recipe
    listed = len(workspace.seeds) + len(workspace.corrections)
    listed += sum(len(step.values) for step in workspace.filters)
    if recipe and listed + len(workspace.layout.groups) // 8 <= LONGEST_STATE:
        source, arguments = recipe
        stored = choices_to_json(workspace, view) | {"arguments": arguments}
        packed = zlib.compress(compact(stored), 9)
        state = base64.urlsafe_b64encode(packed).decode().rstrip("=")
        if len(state) <= LONGEST_STATE:
            return {"v": VERSIONS[-1], "network": source, "state": state}
    return {"network": OWN}


def follow(query: Mapping[str, str]) -> tuple[Workspace, View]:
    """What a link holds. One that names only a network opens it with its example seeds."""
    try:
        if "v" not in query and "state" not in query:
            return (example(query["network"]), View()) if "network" in query else first_sight()
        if query.get("v") not in VERSIONS:
            raise InputError("It is damaged, or from a newer version of TSOS Explorer.")
        stored = load_json(_unpacked(query.get("state", "")))
        dataset = named_dataset(query.get("network", ""), part(stored, "arguments", dict))
        return choices_from_json(stored, dataset)
    except InputError as error:
        way_out = "" if ELSEWHERE in str(error) else " Ask for it again."
        raise InputError(f"This link cannot be opened. {error}{way_out}") from error


def _unpacked(state: str) -> bytes:
    """zlib's checksum shows up a link that was cut or changed."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(state + "==="), _MOST_UNPACKED)
    except (ValueError, zlib.error):
        data = b""
    if not data or not unpacker.eof:
        raise InputError("It was cut short or damaged on its way.")
    return data
