"""The user's choices as JSON: the part that links and project files share. See docs/formats.md."""

from dataclasses import asdict
from typing import Any

from tsos_app.state.dataset import Dataset
from tsos_app.state.view import STEPS, View
from tsos_app.state.workspace import Community, Workspace
from tsos_core.errors import InputError
from tsos_core.method.settings import MOST_COMMUNITIES, Settings

MOST_STAGES = 10
_SWITCHES = ("side_by_side", "mark_wrong", "edge_widths", "cut_edges")


def choices_to_json(workspace: Workspace, view: View) -> dict[str, Any]:
    nodes = workspace.network.nodes
    seeds: dict[int, list[str]] = {slot: [] for slot in workspace.names}
    for node, slot in sorted(workspace.seeds.items()):
        seeds[slot].append(nodes[node])
    return {
        "communities": [
            {"slot": slot, "name": name, "seeds": seeds[slot]}
            for slot, name in workspace.names.items()
        ],
        "settings": asdict(workspace.settings),
        "truth": workspace.truth_attribute,
        "moved": {nodes[node]: list(place) for node, place in sorted(workspace.moved.items())},
        "view": {
            "stage": STEPS[min(max(view.step, 0), len(STEPS) - 1)],
            "colour_by": view.colour_by,
            **{name: getattr(view, name) for name in _SWITCHES},
        },
    }


def choices_from_json(stored: Any, dataset: Dataset) -> tuple[Workspace, View]:
    """Checks every field, since anyone can write a link or a file."""
    communities: list[Community] = []
    seeds: dict[int, int] = {}
    for entry in part(stored, "communities", list):
        community = Community(part(entry, "slot", int), part(entry, "name", str))
        if not 0 <= community.slot < MOST_COMMUNITIES or not community.name.strip():
            raise InputError("A community has no name, or no valid colour slot.")
        if any(community.slot == c.slot or community.name == c.name for c in communities):
            raise InputError(f"The community “{community.name}” is listed twice.")
        communities.append(community)
        seeds |= {_node(node, dataset): community.slot for node in part(entry, "seeds", list)}

    given = part(stored, "settings", dict)
    settings = Settings(**{k: part(given, k, str, int, float) for k in asdict(Settings())})
    if settings.stages > MOST_STAGES:
        raise InputError(f"It asks for {settings.stages} stages; the app runs up to {MOST_STAGES}.")
    truth = part(stored, "truth", str, type(None))
    if truth is not None and truth not in dataset.network.attributes:
        raise InputError(f"Its truth, “{truth}”, is no attribute of the network.")
    moved = {_node(n, dataset): _place(at) for n, at in part(stored, "moved", dict).items()}

    seen = part(stored, "view", dict)
    if part(seen, "stage", str) not in STEPS:
        raise InputError(f"Its stage is none of {', '.join(STEPS)}.")
    view = View(
        step=STEPS.index(seen["stage"]),
        colour_by=part(seen, "colour_by", str),
        **{name: part(seen, name, bool) for name in _SWITCHES},
    )
    return Workspace(dataset, tuple(communities), seeds, settings, truth, moved), view


def part(stored: Any, name: str, *kinds: type) -> Any:
    """A field of a JSON object, which must be of one of these kinds."""
    if not isinstance(stored, dict) or name not in stored or type(stored[name]) not in kinds:
        raise InputError(f"Its “{name}” is missing or damaged.")
    return stored[name]


def _node(node: Any, dataset: Dataset) -> int:
    if not isinstance(node, str) or node not in dataset.network.index:
        raise InputError(f"It names a node, {node!r:.60}, that the network does not have.")
    return dataset.network.index[node]


def _place(place: Any) -> tuple[float, float]:
    match place:
        case [int() | float() as x, int() | float() as y] if abs(x) < 1e30 and abs(y) < 1e30:
            return float(x), float(y)
    raise InputError("The place of a moved node is not two numbers.")
